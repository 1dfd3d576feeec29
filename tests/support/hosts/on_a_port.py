"""Runs exported Python as a program, with as much of pyserial as it uses.

The arguments are the program and the port.
"""

from __future__ import annotations

import os
import runpy
import select
import sys
import termios
import time
from types import ModuleType


class Serial:
    def __init__(self, name: str, _baud: int) -> None:
        self.file = os.open(name, os.O_RDWR | os.O_NOCTTY)
        self.timeout = 0.0

    def __enter__(self) -> object:
        return self

    def __exit__(self, *_: object) -> None:
        os.close(self.file)

    def write(self, data: bytes) -> None:
        os.write(self.file, data)

    def flush(self) -> None:
        termios.tcdrain(self.file)

    def reset_input_buffer(self) -> None:
        termios.tcflush(self.file, termios.TCIFLUSH)

    def read(self, size: int) -> bytes:
        data = b""
        # A busy machine is slower than any display.
        deadline = time.monotonic() + 5 * self.timeout
        while len(data) < size:
            left = max(0, deadline - time.monotonic())
            if not select.select([self.file], [], [], left)[0]:
                break
            data += os.read(self.file, size - len(data))
        return data


sys.modules["serial"] = ModuleType("serial")
vars(sys.modules["serial"])["Serial"] = Serial
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
