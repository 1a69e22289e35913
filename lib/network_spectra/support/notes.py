"""Warnings about input that was accepted."""

import sys
import warnings

# Users call the first of these packages, and it calls the second.
_LIBRARY = ("memory_consensus", "network_spectra")


class NetworkNote(UserWarning):
    """The network was accepted, with a change or a limit that its owner should know of."""


def note(message: str) -> None:
    """Warn with a NetworkNote that points at the caller's line, outside the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARY:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, NetworkNote, stacklevel=level)


def counted(number: int, noun: str) -> str:
    """As in "1 edge" and "2,000 edges"."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
