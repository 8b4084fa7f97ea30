"""The `nodecut` command. It undoes what the interpreter has done to the process, and hands over to Rust."""

import os
import signal
import sys
from typing import NoReturn

from . import _native


def main() -> NoReturn:
    run([os.path.abspath(sys.argv[0])])


def run(program: list[str]) -> NoReturn:
    """`program` has the words that start the command again, for a detached engine or a Slurm job."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _fill_closed_streams()
    if _has_coerced_locale():
        del os.environ["LC_CTYPE"]
    _native.command_line(program, sys.argv[1:])


def _fill_closed_streams() -> None:
    """Else a file of the run would take the number of a closed stream, and messages would be written into it."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def _has_coerced_locale() -> bool:
    """Python turns the C locale into a UTF-8 one (PEP 538), by which the dashboard would overrate the terminal."""
    try:
        with open("/proc/self/environ", "rb") as file:
            at_start = file.read().split(b"\0")
    except OSError:
        return False
    return "LC_CTYPE" in os.environ and b"LC_CTYPE=" + os.environb[b"LC_CTYPE"] not in at_start
