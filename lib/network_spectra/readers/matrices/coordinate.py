"""Sparse matrices as a size line and then entries: Matrix Market and SMAT.

scipy's mmread takes "0,5" for 0 and "1D2" for 1 without a word, so the numbers are read here.
"""

from itertools import chain

import numpy as np

from ...checking.labels import is_whole
from ..cells import Cells
from ..listing import Listing, Refusal, require_count, require_within_limits
from ..numbers import node_numbers, reals
from ..tables.table import Table


def is_smat(table: Table) -> bool:
    """The size line looks like a self-loop, on a node past the last."""
    size, *entries = table.sample
    if len(size) != 3 or not all(map(is_whole, size)) or size[0] != size[1] or not entries:
        return False
    nodes = int(size[0])
    cells = (cell.strip() for row in table.after(1) for cell in row[:2])
    return all(is_whole(cell) and int(cell) < nodes for cell in cells)


def read_smat(table: Table) -> Listing:
    return _entries("SMAT", table, least=0, has_values=True, is_general=True)


def read_matrix_market(table: Table) -> Listing:
    banner = "".join(table.comments[:1]).lower().lstrip("% ").split()
    if len(banner) < 5 or banner[0] != "matrixmarket":
        raise Refusal("expected a line such as %%MatrixMarket matrix coordinate real general", 1)
    layout, field, symmetry = banner[2:5]
    if field not in ("real", "double", "integer", "unsigned-integer", "pattern"):
        raise Refusal(f"the matrix is {field}; weights must be real numbers", 1)
    if symmetry not in ("general", "symmetric") or layout not in ("coordinate", "array"):
        raise Refusal(f"a {layout} {symmetry} matrix is not an adjacency matrix", 1)
    if layout == "array":
        return _array(table, symmetry)
    commented_size = table.comments[-1].lstrip("% ").split()
    if table.widths[0] == 2 and len(commented_size) == 3:
        table = table.with_rows(chain([(table.lines[0] - 1, commented_size)], table.numbered()))
    return _entries("Matrix Market", table, 1, field != "pattern", symmetry == "general")


def _size(table: Table, length: int) -> list[int]:
    size, line = table.sample[0], table.lines[0]
    if len(size) != length or not all(map(is_whole, size)):
        raise Refusal(f"expected the matrix's size as {length} whole numbers", line)
    rows, columns, *entries = map(int, size)
    require_within_limits(max(rows, columns), entries[0] if entries else rows * columns, line)
    if rows != columns:
        raise Refusal(f"an adjacency matrix must be square, not {rows}×{columns}", line)
    return [rows, *entries]


def _entries(kind: str, table: Table, least: int, has_values: bool, is_general: bool) -> Listing:
    nodes, entries = _size(table, 3)
    body = table.after(1)
    body.require_width(2 + has_values, 2 + has_values)
    require_count(len(body), entries, "entries", table.lines[-1])
    line_of = body.lines.__getitem__
    ends = [node_numbers(Cells(body.column(at)), least, nodes, line_of) for at in (0, 1)]
    weights = reals(Cells(body.column(2)), line_of) if has_values else np.ones(entries)
    parts = range(least, least + nodes), ends[0], ends[1], weights, is_general
    source = "the matrix" if has_values else None
    return Listing(*parts, kind, source, line_of, may_be_laplacian=True)


def _array(table: Table, symmetry: str) -> Listing:
    (nodes,) = _size(table, 2)
    body = table.after(1)
    body.require_width(1, 1)
    # Entries run down the columns, which in a symmetric file begin on the diagonal.
    tops = np.arange(nodes) if symmetry == "symmetric" else np.zeros(nodes, int)
    starts = np.r_[0, np.cumsum(nodes - tops)]
    require_count(len(body), int(starts[-1]), "entries", table.lines[-1])
    lines = body.lines
    values = reals(Cells(body.column(0)), lines.__getitem__)
    places = np.flatnonzero(values)
    columns = (starts.searchsorted(places, side="right") - 1).astype(np.int32)
    rows = (places - starts[columns] + tops[columns]).astype(np.int32)
    entries = range(1, nodes + 1), rows, columns, values[places], symmetry == "general"
    origin = "Matrix Market", "the matrix", lambda at: lines[places.item(at)]
    return Listing(*entries, *origin, may_be_laplacian=True)
