"""Progress lines for long work."""

import logging
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 3.0


class Progress:
    """Says what is going on, but only once the work has taken a while, and not too often."""

    def __init__(self, task: str) -> None:
        self.task = task
        self.start = self.last = time.monotonic()

    def __call__(self, detail: str, *, slow: bool = False) -> None:
        """`slow` announces a long step that cannot report for itself."""
        now = time.monotonic()
        if slow or now - self.last >= QUIET_SECONDS:
            self.last = now
            # The lowest level that Python shows with no logging set up.
            logger = logging.getLogger("memory_consensus")
            logger.warning("%s: %s (%.0f s)", self.task, detail, now - self.start)


@contextmanager
def clock_on_terminal() -> Iterator[None]:
    """Count the seconds on one line, which also covers steps that cannot report for themselves."""
    start, done = time.monotonic(), threading.Event()

    def tick() -> None:
        while not done.wait(1.0):
            print(f"working ({time.monotonic() - start:.0f} s)", end="\r", file=sys.stderr)
        print(" " * 20, end="\r", file=sys.stderr)

    clock = threading.Thread(target=tick, daemon=True)
    if sys.stderr.isatty():
        clock.start()
    try:
        yield
    finally:
        done.set()
        if clock.ident:
            clock.join()
