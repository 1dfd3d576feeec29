from __future__ import annotations

import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from serial import Serial

# A stop never reaches this thread, so it can't cut a command in two.
WRITER = ThreadPoolExecutor(max_workers=1)


class State:
    stops = 0
    is_finishing = False
    failed_inspections = 0


def steps(port: Serial) -> None:
    pass  # lcdtune: steps


# The script's Finally, which runs after a pass, a failure or a stop.
def final_steps(port: Serial) -> None:
    pass  # lcdtune: finally


def write(port: Serial, data: list[int], pause: float) -> None:
    for piece in [[byte] for byte in data] if pause else [data]:
        port.write(bytes(piece))
        port.flush()
        if pause:
            time.sleep(pause)


def send(port: Serial, data: list[int], pause: float = 0.0) -> None:
    """With a pause, the bytes go one by one, as a long write to memory needs."""
    WRITER.submit(write, port, data, pause).result()


def check(is_right: object, message: str) -> None:
    """Says why at once, because the final steps may fail too."""
    if not is_right:
        print(f"error: {message}", file=sys.stderr)
        sys.exit(1)


# lcdtune: only with questions
def is_yes(question: str) -> bool:
    while True:
        print(f"{question} [y/n]", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        check(line, f"Nobody answered: {question}")
        word = line.partition(": ")[0].strip("\ufeff \t\r\n").lower()
        if word in ("y", "yes", "n", "no"):
            return word.startswith("y")


# lcdtune: only with questions
def ask(question: str) -> None:
    check(is_yes(question), f"The answer was no: {question}")


# lcdtune: only with questions
def inspect(question: str) -> None:
    """After a no the run goes on, and fails at its end."""
    has_passed = is_yes(question)
    print(question, "yes" if has_passed else "no")
    State.failed_inspections += not has_passed


# lcdtune: only with queries
def query(port: Serial, data: list[int], length: int, subject: str) -> bytes:
    """The answer, which has at least that length."""
    port.reset_input_buffer()
    send(port, data)
    port.timeout = 0.5
    answer = port.read(length)
    port.timeout = 0.03
    while len(answer) < 1024 and (more := port.read(64)):
        answer += more
    # An idle line and an echo are no version and no module type.
    is_idle = data[1] in (0x36, 0x37) and answer in (b"\x00", b"\xff", bytes(data))
    is_whole = len(answer) >= length and not is_idle
    check(is_whole, f"{subject}: no answer. Check the cable and the baud rate.")
    print(f"{subject}: {answer.hex(' ').upper()}")
    return answer


# lcdtune: only with queries
def expect(answer: bytes, pattern: bytes, wanted: str) -> None:
    from re import DOTALL, fullmatch
    message = f"Expected {wanted}, but the display answered {answer!r}."
    check(fullmatch(pattern, answer, DOTALL), message)


def run(port: Serial) -> None:
    State.is_finishing = False
    State.failed_inspections = 0
    try:
        try:
            steps(port)
        finally:
            State.is_finishing = True
            final_steps(port)
    # lcdtune: only with Remember
    except BaseException:
        send(port, [0xFE, 0x93, 0x00])  # Remember, left on, would wear the memory out.
        raise

    finally:
        WRITER.submit(port.flush).result()  # Waits for a command that is under way.
    check(not State.failed_inspections, "An inspection failed.")


def stop(*_: object) -> None:
    """Only a second stop cuts the final steps short."""
    State.stops += 1
    if State.stops > 1 or not State.is_finishing:
        sys.exit(130)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(f"Usage: {sys.argv[0]} PORT")
    import serial  # pyserial

    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and (name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN):
            signal.signal(number, stop)
    with serial.Serial(sys.argv[1], 19200) as display:
        run(display)
