//! Random libraries are linked into one program under the sanitizers, and what it sends is fed to the emulator.

use std::fs;
use std::path::Path;
use std::process::Command as Process;

use super::scenario::{PollCall, PollKind, Scenario, ScenarioEvent};
use crate::emulator::{Emulator, Settings};
use crate::layout::tests::properties::{shown_dots, used_display};
use crate::layout::tests::random::Dice;
use crate::protocol::{Command, Decoded, Decoder, Device, Family, Glyph, Model, Rom};

/// One of each family, in many sizes and with every glass.
#[rustfmt::skip]
const MODELS: [&str; 9] = [
    "DevDevil-204", "VFD2041", "MOS-AP-162A", "XBoard-LCD-16x1", "MOS-AV-242", "LK404-55", "Adafruit-20x4",
    "Generic-20x2", "LK082-12",
];
const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

fn succeed(process: &mut Process) -> String {
    let output = process.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Writes the libraries and a `main.c` that makes their calls. Returns the names of the libraries' sources.
fn write_sources(scenarios: &[Scenario], folder: &Path) -> Vec<String> {
    let (mut includes, mut calls, mut sources) = (String::new(), String::new(), Vec::new());
    for Scenario {
        stem,
        library,
        calls: its_calls,
        ..
    } in scenarios
    {
        fs::write(folder.join(format!("{stem}.h")), &library.header).unwrap();
        fs::write(folder.join(format!("{stem}.c")), &library.source).unwrap();
        sources.push(format!("{stem}.c"));
        includes += &format!("#include \"{stem}.h\"\n");
        calls += its_calls;
    }
    let main = format!(
        "{}{includes}int main(void) {{\n{calls}return 0;\n}}\n",
        include_str!("caller.c")
    );
    fs::write(folder.join("main.c"), main).unwrap();
    sources
}

fn compile(folder: &Path, compiler: &str, options: &str, files: &[String]) {
    let mut process = Process::new(compiler);
    succeed(
        process
            .args(STRICT)
            .args(files)
            .args(options.split(' '))
            .current_dir(folder),
    );
}

/// What the calls print on an AVR with enough memory for them.
fn run_in_simavr(scenario: &Scenario, folder: &Path) -> String {
    let sources = write_sources(std::slice::from_ref(scenario), folder);
    fs::write(
        folder.join("board.c"),
        include_str!("../../../../tests/support/hosts/board.c"),
    )
    .unwrap();
    compile(folder, "cc", "board.c -o board -lsimavr", &[]);
    compile(
        folder,
        "avr-gcc",
        "main.c -std=gnu11 -Os -mmcu=atmega1284p -o main.elf",
        &sources,
    );
    let printed = succeed(
        Process::new(folder.join("board"))
            .args(["main.elf", "ms=60000", "processor=atmega1284p"])
            .current_dir(folder),
    );
    let bytes = printed.lines().filter(|line| line.contains(" serial "));
    bytes
        .map(|line| char::from(line.rsplit(' ').next().unwrap().parse::<u8>().unwrap()))
        .collect()
}

/// What the calls of all the scenarios print.
fn run_with_sanitizers(scenarios: &[Scenario], folder: &Path) -> String {
    let sources = write_sources(scenarios, folder);
    let compile = |compiler, options, files: &[String]| compile(folder, compiler, options, files);
    compile("g++", "-std=c++11 -fsyntax-only", &sources);
    compile("cc", "-std=c99 -c main.c", &[]);
    compile(
        "cc",
        "-std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all -o main main.o",
        &sources,
    );
    // The library has no heap, and the leak check does not work in every container.
    succeed(Process::new(folder.join("main")).env("ASAN_OPTIONS", "detect_leaks=0"))
}

struct Judge<'a> {
    scenario: &'a Scenario,
    display: Emulator,
    decoder: Decoder,
    /// The Clear of a `begin` has not come yet.
    is_beginning: bool,
}

impl Judge<'_> {
    /// Holds one poll's bytes to the rules, command by command.
    fn take(&mut self, bytes: &[u8], poll: &PollCall, place: &str) {
        assert!(bytes.len() <= poll.room, "{place}");
        let old = shown_dots(&self.display);
        for &byte in bytes {
            self.display.feed(&[byte]);
            match self.decoder.push(byte) {
                None => continue,
                Some(Decoded::Command(Command::Clear, _)) => {
                    assert!(
                        std::mem::take(&mut self.is_beginning)
                            || poll.is_new_screen
                            || old.iter().all(|dots| *dots == Glyph::BLANK),
                        "{place}"
                    );
                }
                Some(Decoded::Command(Command::DefineGlyph { slot, .. }, _)) => {
                    assert!(self.scenario.slots.contains(slot as u8), "{place}");
                }
                Some(decoded) => assert!(
                    matches!(decoded, Decoded::Text(_) | Decoded::Command(..)),
                    "{place}"
                ),
            }
            for (cell, shown) in shown_dots(&self.display).into_iter().enumerate() {
                assert!(
                    [old[cell], poll.dots[cell], Glyph::BLANK].contains(&shown),
                    "{place}, cell {cell}: {shown:?} in place of {:?}, in {:#?}",
                    poll.dots[cell],
                    self.display.text()
                );
            }
        }
        assert_eq!(self.decoder.pending(), b"", "{place}");
    }

    /// Says whether anything was sent.
    fn poll(
        &mut self,
        poll: &PollCall,
        lines: &mut impl Iterator<Item = Vec<u8>>,
        dice: &mut Dice,
        place: &str,
    ) -> bool {
        let mut outputs: Vec<Vec<u8>> = match poll.kind {
            PollKind::Once | PollKind::EndOfFlood => vec![lines.next().unwrap()],
            _ => lines.take_while(|bytes| !bytes.is_empty()).collect(),
        };
        if poll.kind == PollKind::Lossy {
            let last = outputs.last_mut().unwrap();
            last.remove(last.len() - 1 - dice.below(last.len().min(30)));
        }
        for bytes in &outputs {
            match poll.kind {
                PollKind::Lossy | PollKind::Healing => self.display.feed(bytes),
                _ => self.take(bytes, poll, place),
            }
        }
        let shown = shown_dots(&self.display);
        let is_idle = poll.room >= 16 && outputs.concat().is_empty();
        if is_idle || matches!(poll.kind, PollKind::Drain | PollKind::Healing) {
            assert!(shown == poll.dots, "{place}: {:#?}", self.display.text());
            let mut wanted = self.display.clone();
            let controls = poll
                .controls
                .iter()
                .filter(|_| poll.kind == PollKind::Drain);
            controls.for_each(|control| wanted.feed(&control.encode(wanted.device()).unwrap()));
            let state = |display: &Emulator| {
                let Settings {
                    backlight,
                    contrast,
                    block,
                    outputs,
                    ..
                } = &display.settings;
                (
                    backlight.value,
                    contrast.value,
                    block.value,
                    Vec::from_iter(outputs.iter().map(|output| output.value)),
                    display.screen.cursor,
                )
            };
            assert_eq!(state(&self.display), state(&wanted), "{place}");
        } else if poll.kind == PollKind::EndOfFlood {
            assert!(
                poll.fixed
                    .iter()
                    .all(|&cell| shown[cell] == poll.dots[cell]),
                "{place}"
            );
        }
        !is_idle
    }
}

fn judge(scenario: &Scenario, lines: &mut impl Iterator<Item = Vec<u8>>) {
    let (device, dice) = (scenario.device, &mut Dice::new(7));
    let mut display = used_display(device, dice);
    let remember = Command::Remember(true).encode(&device).unwrap_or_default();
    display.feed(&remember);
    let mut allowed_writes = display.memory_writes;
    let mut judge = Judge {
        scenario,
        display,
        decoder: Decoder::new(device),
        is_beginning: false,
    };
    let mut said_busy = None;
    for (number, event) in scenario.events.iter().enumerate() {
        let place = format!(
            "{} on the {}, event {number}",
            scenario.stem, device.model.name
        );
        match event {
            ScenarioEvent::Begin => {
                judge.is_beginning = true;
                let saves_scroll = matches!(device.model.family, Family::A | Family::M | Family::X);
                allowed_writes += u64::from(saves_scroll);
            }
            ScenarioEvent::Refresh => {
                let before = judge.display.memory_writes;
                judge.display.feed(&remember);
                allowed_writes += judge.display.memory_writes - before;
            }
            ScenarioEvent::Busy => said_busy = Some(lines.next().unwrap() == [1]),
            ScenarioEvent::Poll(poll) => {
                let has_sent = judge.poll(poll, lines, dice, &place);
                assert!(
                    said_busy.take().is_none_or(|busy| busy == has_sent
                        || (busy
                            && poll
                                .controls
                                .iter()
                                .any(|control| matches!(control, Command::MoveTo { .. })))),
                    "{place}"
                );
                assert!(judge.display.memory_writes <= allowed_writes, "{place}");
            }
        }
    }
}

fn is_installed(programs: [&str; 2]) -> bool {
    let has_all = programs
        .iter()
        .all(|program| Process::new(program).arg("--version").output().is_ok());
    if !has_all {
        assert!(
            std::env::var_os("LCDTUNE_TEST_ALL").is_none(),
            "{programs:?} are not installed"
        );
        eprintln!("skipped: {programs:?} are not installed");
    }
    has_all
}

/// A longer search sets LCDTUNE_TEST_SEED to other numbers.
fn scenarios(models: &[&str], first_seed: u64) -> Vec<Scenario> {
    let first =
        first_seed + std::env::var("LCDTUNE_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let scenario = |(model, seed): (&&str, u64)| {
        Scenario::new(
            seed,
            Device::new(Model::find(model).unwrap(), Rom::ALL[seed as usize % 3]),
        )
    };
    models.iter().zip(first..).map(scenario).collect()
}

#[test]
fn a_library_shows_what_lcdtune_shows_and_keeps_the_rules_on_the_way() {
    if is_installed(["cc", "g++"]) {
        let scenarios = scenarios(&MODELS, 0);
        judge_all(
            &scenarios,
            &run_with_sanitizers(&scenarios, tempfile::tempdir().unwrap().path()),
        );
    }
}

#[test]
fn so_it_does_on_an_avr() {
    if is_installed(["cc", "avr-gcc"]) && Path::new("/usr/include/simavr").exists() {
        for scenario in scenarios(&MODELS[..3], 100) {
            let printed = run_in_simavr(&scenario, tempfile::tempdir().unwrap().path());
            judge_all(&[scenario], &printed);
        }
    }
}

fn judge_all(scenarios: &[Scenario], printed: &str) {
    let bytes = |line: &str| {
        line.split_whitespace()
            .map(|byte| byte.parse().unwrap())
            .collect()
    };
    let mut lines = printed.lines().map(bytes);
    for scenario in scenarios {
        judge(scenario, &mut lines);
    }
    assert_eq!(lines.next(), None);
}
