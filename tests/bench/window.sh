#!/usr/bin/env bash
# Measures the real window beside a bare eframe one: size, first frame, resident memory and idle load.
# Needs Linux with xdotool. With no desktop: xvfb-run -s '-noreset -screen 0 1600x1000x24' tests/bench/window.sh
set -euo pipefail
cd "$(dirname "$0")/../.."
cargo build --quiet --release --bin lcdtune --example bare_window
release=${CARGO_TARGET_DIR:-target}/release
scratch=$(mktemp -d)
export XDG_CONFIG_HOME=$scratch

"$release/lcdtune" emulate --headless --model DevDevil-204 --link "$scratch/lcd" >/dev/null 2>&1 &
display=$!
trap 'kill "$display"; wait; rm -rf "$scratch"' EXIT

# Starts a window and waits until it shows, which eframe lets it do after its first frame.
open_window() {
    local begun
    begun=$(date +%s%N)
    "$@" &
    window=$!
    until xdotool search --onlyvisible --pid "$window" >/dev/null 2>&1; do
        kill -0 "$window"
        sleep 0.005
    done
    first_frame=$((($(date +%s%N) - begun) / 1000000))
}

close_window() {
    kill "$window"
    wait "$window" || true
}

ticks() {
    awk '{ print $14 + $15 }' "/proc/$window/stat"
}

measure() {
    local name=$1 times=() before
    shift
    for _ in $(seq 21); do
        open_window "$@"
        times+=("$first_frame")
        close_window
    done
    open_window "$@"
    sleep 3
    before=$(ticks)
    sleep 20
    awk -v name="$name" -v bytes="$(stat -c %s "$1")" -v ticks="$(($(ticks) - before))" -v hertz="$(getconf CLK_TCK)" \
        -v frame="$(printf '%s\n' "${times[@]}" | sort -n | sed -n 11p)" '/^VmRSS/ {
            printf "%s: binary %.1f MB, first frame %d ms, resident %.0f MB, idle %.2f %% of a core\n",
                name, bytes / 1e6, frame, $2 / 1000, 100 * ticks / hertz / 20
        }' "/proc/$window/status"
    close_window
}

measure "Bare window" "$release/examples/bare_window"
measure "lcdtune, on the virtual display" "$release/lcdtune" --port virtual
measure "lcdtune, connected" "$release/lcdtune" --port "$scratch/lcd"
