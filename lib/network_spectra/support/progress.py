"""Progress lines for long work."""

import logging
import time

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
