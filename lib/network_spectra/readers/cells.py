"""Millions of short strings, in little more room than their text."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

# Cells packed at once. A string of its own costs each some sixty bytes.
BATCH = 4096


class Cells:
    """A list of strings that only grows. They hold no NUL, which no text file does."""

    def __init__(self, cells: Iterable[str] = ()) -> None:
        self._packed: list[str] = []
        self._loose: list[str] = []
        self._packed_count = 0
        remaining = iter(cells)
        while batch := list(islice(remaining, BATCH)):
            self.extend(batch)

    def extend(self, cells: Iterable[str]) -> None:
        self._loose += cells
        if len(self._loose) >= BATCH:
            self._packed.append("\0".join(self._loose))
            self._packed_count += len(self._loose)
            self._loose = []

    def __len__(self) -> int:
        return self._packed_count + len(self._loose)

    def __iter__(self) -> Iterator[str]:
        return chain(chain.from_iterable(batch.split("\0") for batch in self._packed), self._loose)

    def __getitem__(self, at: int) -> str:
        """Slow: for the one cell that a message quotes."""
        return next(islice(self, at, None))
