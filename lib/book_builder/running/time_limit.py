"""A limit on a kernel's time that does not count its wait for a busy processor."""

import threading
from contextlib import suppress

import psutil

TICK_SECONDS = 1.0


class TimeLimit:
    """From `watch` until `stop`, kill a process once it has used that many seconds."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.was_reached = False
        self._stopped = threading.Event()

    def watch(self, pid: int) -> None:
        threading.Thread(target=self._enforce, args=[pid], daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()

    def _enforce(self, pid: int) -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(pid)
            used, before = 0.0, _processor_seconds(process)
            while used < self.seconds:
                if self._stopped.wait(TICK_SECONDS):
                    return
                now = _processor_seconds(process)
                # A process that did no work at all is stuck or asleep, and its whole tick counts.
                used += min(now - before, TICK_SECONDS) if now > before else TICK_SECONDS
                before = now
            self.was_reached = True
            process.kill()


def _processor_seconds(process: psutil.Process) -> float:
    times = process.cpu_times()
    return float(times.user + times.system)
