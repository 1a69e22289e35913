"""Numbers as people write them. A doubtful one is an error, never a guess."""

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ..checking.entries import Indices
from ..checking.labels import HEXADECIMAL, is_number, is_whole, table_nodes
from ..support.arguments import Floats
from ..support.blocks import BLOCK, blocks
from ..support.notes import note
from .cells import Cells
from .listing import LineOf, Refusal

_PLAIN_NUMBERS = re.compile(r"(?:(?:0|[1-9][0-9]{0,8}),)*+")
_GROUP_MARK = re.compile(r"(?<=\d)['’ \u00a0\u202f](?=\d{3}(?!\d))")
# 1,234 or 1.234: a decimal, or a whole number in groups.
_DOUBTFUL = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+([^\d{mark}]\d*)?") for mark in ".,"
}


def reals(cells: Cells, line_of: LineOf, *, comma_is_decimal: bool = False) -> Floats:
    """Read a column. Its cells together decide whether a comma or a point marks decimals."""
    try:
        return np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        pass
    cells = Cells(_GROUP_MARK.sub("", cell.strip().replace("−", "-")).lower() for cell in cells)
    decimal = _decimal_mark(cells, line_of, comma_is_decimal)
    grouping = "," if decimal == "." else "."
    values, is_noted = np.empty(len(cells)), False
    for at, cell in enumerate(cells):
        if _GROUPED[grouping].fullmatch(cell):
            if decimal == "," and _DOUBTFUL.fullmatch(cell) and not comma_is_decimal:
                raise Refusal(f"{cell!r} stands among decimal commas; rewrite it", line_of(at))
            if _DOUBTFUL.fullmatch(cell) and not is_noted:
                note(f"read {cell} as {cell.replace(grouping, '')}, as {decimal!r} marks decimals")
                is_noted = True
            cell = cell.replace(grouping, "")
        try:
            # graph-tool writes 0x1p+1 for 2, and Fortran 1D2 for 100.
            plain = cell.replace(decimal, ".").replace("d", "e")
            values[at] = float.fromhex(cell) if HEXADECIMAL.fullmatch(cell) else float(plain)
        except (ValueError, OverflowError):
            cause = (
                f"the weight {cells[at]!r:.60} is not a number" if cell else "a weight is missing"
            )
            raise Refusal(cause, line_of(at)) from None
    return values


def node_numbers(cells: Cells, least: int, nodes: int, line_of: LineOf) -> Indices:
    """Positions from 0, for nodes that a file numbers from `least`."""
    try:
        values = np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        values = np.fromiter((float(cell) if is_whole(cell) else np.nan for cell in cells), float)
    valid = (values >= least) & (values < least + nodes) & (values == np.floor(values))
    if not valid.all():
        at = int(valid.argmin())
        cause = f"{cells[at]!r:.60} is not a node number from {least} to {least + nodes - 1}"
        raise Refusal(cause, line_of(at))
    return values.astype(np.int32) - least


def number_nodes(
    ends: Callable[[], Iterator[str]], lines: Sequence[int]
) -> tuple[Sequence[Any], Indices]:
    """The labels in order of appearance, and the place among them of each row's two `ends`."""
    numbered = _number_integers(ends(), 2 * len(lines))
    return numbered or table_nodes(ends(), len(lines), lambda at, why: Refusal(why, lines[at]))


def _number_integers(cells: Iterator[str], size: int) -> tuple[Sequence[Any], Indices] | None:
    """The same without a dict, if every cell is a plain number that is small enough to index by."""
    numbers = np.empty(size, np.int32)
    for block in blocks(size, BLOCK):
        text = ",".join(islice(cells, BLOCK)) + ","
        if not _PLAIN_NUMBERS.fullmatch(text) or text.count(",") != numbers[block].size:
            return None
        numbers[block] = np.fromstring(text, np.int32, sep=",")
    if numbers.max() > 2 * size:
        return None
    first_seen = np.full(numbers.max() + 1, size, np.int32)
    np.minimum.at(first_seen, numbers, np.arange(size, dtype=np.int32))
    order = first_seen.argsort()
    labels = array("i", order[: np.count_nonzero(first_seen < size)].data)
    return labels, order.argsort().astype(np.int32)[numbers]


def _decimal_mark(cells: Cells, line_of: LineOf, comma_is_decimal: bool) -> str:
    doubtful = None
    for at, cell in enumerate(cells):
        marks = re.findall("[.,]", cell)
        if marks and is_number(cell):
            if not _DOUBTFUL.fullmatch(cell):
                repeated = marks.count(marks[-1]) > 1
                return {",": ".", ".": ","}[marks[-1]] if repeated else str(marks[-1])
            if marks == [","] and doubtful is None:
                doubtful = at
    if doubtful is None:
        return "."
    if comma_is_decimal:
        return ","
    cell = cells[doubtful]
    raise Refusal(
        f"{cell!r} could be {cell.replace(',', '.')} or {cell.replace(',', '')}; "
        "write decimals with a point, and no thousands separator",
        line_of(doubtful),
    )
