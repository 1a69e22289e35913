"""Run a command and set the exit status. The work is imported late, so --help answers at once."""

import io
import os
import sys
import warnings
from typing import Any

from network_spectra.support.progress import clock_on_terminal

from .options import PROGRAM, command_parser
from .text import one_line


def main(arguments: list[str] | None = None) -> int:
    """Run a command, by default the process's own. The status is 0, or 2 for bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if arguments is None:  # A notebook's `!` passes on a backend that may not be installed here.
        os.environ.pop("MPLBACKEND", None)
    options = command_parser().parse_args(arguments)
    notes: list[str] = []

    def keep(message: Any, *_: Any, **__: Any) -> None:
        notes.append(one_line(message))

    try:
        with clock_on_terminal(), warnings.catch_warnings():
            from .commands import run

            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = keep
            result = run(options, notes)
        _print(result, notes)  # Notes wait for success, so that a failure is one line.
    except (ValueError, MemoryError) as error:
        print(f"{PROGRAM}: error: {one_line(error) or 'out of memory'}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _print(result: str, notes: list[str]) -> None:
    try:
        for text in notes:
            print(f"note: {text}", file=sys.stderr)
        print(result, flush=True)
    except OSError as error:
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # Then the reader has only left.
            raise ValueError(f"cannot write the result: {error.strerror}") from None
