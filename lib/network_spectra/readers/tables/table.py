"""Rows of cells, from a text file or a sheet."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from ...checking.ends import SAMPLE
from ...checking.entries import Indices
from ..cells import Cells
from ..listing import Refusal

NumberedRows = Iterable[tuple[int, list[str]]]


@dataclass(frozen=True)
class Table:
    """Row k has widths[k] cells, and begins on lines[k]."""

    packed: Cells
    widths: Indices
    lines: Sequence[int]
    skipped_cells: int = 0
    comments: Sequence[str] = ()  # Those above the first row.
    delimiter: str | None = None
    quotes_first_cell: bool = False  # In every row, as R does.

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator[list[str]]:
        cells = self.cells()
        return (list(islice(cells, width)) for width in self.widths.data)

    def cells(self) -> Iterator[str]:
        return islice(self.packed, self.skipped_cells, None)

    def numbered(self) -> NumberedRows:
        return zip(self.lines, self, strict=True)

    def column(self, at: int, missing: str = "") -> Iterator[str]:
        if len(self) and at < self.widths.min() == self.widths.max():
            return islice(self.cells(), at, None, int(self.widths[0]))
        return (row[at] if at < len(row) else missing for row in self)

    def after(self, rows: int) -> "Table":
        skipped = self.skipped_cells + int(self.widths[:rows].sum())
        return replace(
            self, widths=self.widths[rows:], lines=self.lines[rows:], skipped_cells=skipped
        )

    def with_rows(self, rows: NumberedRows) -> "Table":
        cells, widths, lines = Cells(), array("i"), array("i")
        for line, row in rows:
            cells.extend(row)
            widths.append(len(row))
            lines.append(line)
        return replace(self, packed=cells, widths=np.asarray(widths), lines=lines, skipped_cells=0)

    def mapped(self, change: Callable[[list[str]], list[str]]) -> "Table":
        return self.with_rows(zip(self.lines, map(change, self), strict=True))

    def extended(self, batches: Iterable[list[str]], first_line: int) -> "Table":
        """With more rows as wide as the last, on successive lines. They join this one's cells."""
        before, width = len(self.packed), self.widths[-1]
        for cells in batches:
            self.packed.extend(cells)
        added = np.arange((len(self.packed) - before) // width, dtype=np.int32)
        widths, lines = np.r_[self.widths, np.full_like(added, width)], first_line + added
        return replace(self, widths=widths, lines=np.r_[self.lines, lines].data)

    @cached_property
    def sample(self) -> list[list[str]]:
        return [[cell.strip() for cell in row] for row in islice(self, SAMPLE)]

    @cached_property
    def usual_width(self) -> int:
        return commonest(self.widths[:SAMPLE].tolist())

    def require_width(self, least: int, most: int) -> None:
        if not ((self.widths < least) | (self.widths > most)).any():
            return
        for line, row in self.numbered():
            if len(row) < least or any(cell.strip() for cell in row[most:]):
                expected = least if len(row) < least else most
                cause = f"expected {expected} values on this line, found {len(row)}"
                if len(row) == 1 and not set(row[0].strip()).isdisjoint(" \t,;|"):
                    cause += "; give every line the same separator"
                raise Refusal(cause, line)


EMPTY = Table(Cells(), np.empty(0, np.int32), ())


def table_of(rows: NumberedRows) -> Table:
    """Without the blank rows, and the blank columns on the left, that a spreadsheet leaves."""
    table = EMPTY.with_rows(each for each in rows if "".join(each[1]).strip())
    if not len(table):
        raise Refusal("the table is empty")
    if any(map(str.strip, table.column(0))):
        return table
    margin = min(next(at for at, cell in enumerate(row) if cell.strip()) for row in table)
    return table.mapped(lambda row: row[margin:])


def commonest(widths: Iterable[int]) -> int:
    """On a tie, the greater."""
    counts = Counter(widths)
    return max(counts, key=lambda width: (counts[width], width))
