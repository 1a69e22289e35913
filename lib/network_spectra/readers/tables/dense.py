"""An adjacency matrix written out in full, with or without labels."""

from array import array
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from ...checking.ends import SAMPLE, counts_rows, is_header
from ...checking.entries import note_totals
from ...checking.labels import clean_label, column_order, is_number, is_whole, match_key
from ...support.notes import note
from ..cells import Cells
from ..listing import Listing, Refusal
from ..numbers import reals
from .headers import commented_header
from .table import Table

# Up to this many columns, a table of numbers could also be a list of edges.
EDGE_COLUMNS = 4
_ZEROS = ("", "0", "0.0")
_TRUTH = {"true": "1", "false": "0"}
_NO_SELF_LOOP = ("-", "–", "—", "x", "na")


@dataclass
class Grid:
    """A table, parted into what would be a matrix's labels and its cells."""

    column_labels: list[Any] | None
    row_labels: list[Any] | None
    cells: Table
    size: int


def as_grid(table: Table, *, surely: bool = False) -> Grid:
    """If it is `surely` a matrix, one row or column too many must be its labels."""
    if any(cell.lower() in _TRUTH for cell in table.sample[-1]):
        table = table.mapped(lambda row: [_TRUTH.get(cell.strip().lower(), cell) for cell in row])
    top, width = table.sample[0], max(map(_filled_width, table))
    corner, *side = map(clean_label, table.column(0))
    if not _has_header(top, side, width, surely):
        if _has_word(side) or (surely and width == len(table) + 1 and _are_node_numbers(side)):
            return Grid(None, [corner, *side], table.mapped(lambda row: row[1:]), width - 1)
        return Grid(None, None, table, width)
    names, body = list(map(clean_label, top[:width])), table.after(1)
    if not _has_row_labels(top, side, width):
        return Grid(names, None, body, len(names))
    names = names if top[0] and len(top) < width else names[1:]  # R leaves out the corner.
    return Grid(names, side, body.mapped(lambda row: row[1:]), len(names))


def _has_header(top: list[str], side: list[Any], width: int, surely: bool) -> bool:
    """A header has a word after its corner, or numbers the columns of the rows below it."""
    filled = list(filter(None, top))
    return (
        _has_word(top[1:])
        or ((surely or counts_rows(filled, 0, 1)) and len(side) == len(filled))
        or (not is_number(top[0]) and _repeats_numbers(top, side))
        or (len(top) < width and side == list(map(clean_label, top)))
    )


def _has_row_labels(header: list[str], side: list[Any], width: int) -> bool:
    has_no_corner = not header[0] or len(header) < width
    is_square = len(side) + 1 == width
    return has_no_corner or _has_word(side) or (is_square and _repeats_numbers(header, side))


def _has_word(cells: list[Any]) -> bool:
    return any(cell != "" and not is_number(str(cell)) for cell in cells)


def _are_node_numbers(side: list[Any]) -> bool:
    return len(set(side)) == len(side) and all(isinstance(label, int) for label in side)


def _repeats_numbers(top: list[str], side: list[Any]) -> bool:
    """A symmetric matrix also repeats its first row down its first column, but not as labels."""
    return _are_node_numbers(side) and side == list(map(clean_label, top[1 : len(side) + 1]))


def is_matrix(table: Table) -> bool:
    """Decide between a matrix and an edge list; raise if both fit."""
    if table.usual_width <= EDGE_COLUMNS and len(table) > EDGE_COLUMNS + 1:
        return False
    enough = SAMPLE + int(table.widths.max())  # More rows than a matrix would have.
    grid = as_grid(
        table.with_rows(islice(table.numbered(), enough)) if len(table) > enough else table
    )
    if _is_labelled_as_matrix(grid):
        return True
    if is_header(table.sample[0], surely=False) or is_header(commented_header(table, None) or ()):
        return False
    if not len(grid.cells) or not _is_numeric(grid):
        return False
    is_square = len(grid.cells) == grid.size
    if grid.size > EDGE_COLUMNS:
        if is_square and _is_numbered_list(grid):
            raise Refusal(
                "column 1 counts the rows, so this square table could be a list of edges; choose "
                "the columns of their ends with --ends A,B, or else pass --format matrix"
            )
        return is_square or not grid.column_labels
    return _small_square_is_matrix(grid) if is_square else _is_matrix_cut_short(table)


def _is_labelled_as_matrix(grid: Grid) -> bool:
    """Its rows bear its columns' labels; or most do, and read_matrix will describe the damage."""
    rows, columns = grid.row_labels or [], grid.column_labels or []
    matched = set(map(match_key, rows)) & set(map(match_key, columns))
    if len(matched) == len(rows) > 1 and _is_numeric(grid):
        return True
    return grid.size >= EDGE_COLUMNS and len(set(rows) & set(columns)) > grid.size / 2


def _is_numbered_list(grid: Grid) -> bool:
    """A matrix whose first column counts the rows is symmetric, or has no self-loops."""
    rows = grid.cells.sample
    has_loops = any("".join(row[at : at + 1]) not in _ZEROS for at, row in enumerate(rows))
    is_mirrored = counts_rows(map(clean_label, rows[0]), 0, 1)
    return counts_rows(grid.cells.column(0), 0, 1) and has_loops and not is_mirrored


def _is_matrix_cut_short(table: Table) -> bool:
    """Three rows of four that begin as a hollow, symmetric matrix does."""
    top = np.array([row[:3] for row in table.sample if len(row) == EDGE_COLUMNS])
    return top.shape == (3, 3) and bool((top == top.T).all() and set(top.diagonal()) == {"0"})


def _small_square_is_matrix(grid: Grid) -> bool:
    entries, values = _entries(grid), np.zeros((grid.size, grid.size))
    values[entries.first, entries.second] = entries.weights
    hollow, symmetric = not values.diagonal().any(), bool((values == values.T).all())
    if grid.row_labels:
        return hollow or symmetric
    if not all(is_whole(str(clean_label(cell))) for row in grid.cells.sample for cell in row[:2]):
        return True  # These cannot be the numbers of nodes.
    symmetric &= grid.size > 2  # Two edges in a row, such as 0 1 and 1 2, are so by nature.
    if grid.column_labels and hollow and symmetric:
        return True
    if hollow or (symmetric and not grid.column_labels) or grid.size == EDGE_COLUMNS:
        raise Refusal(
            f"this {grid.size}×{grid.size} table could be a list of edges or an adjacency matrix; "
            "pass --format edgelist or --format matrix",
            grid.cells.lines[0],
        )
    return False


def read_matrix(table: Table, *, surely: bool) -> Listing:
    grid = as_grid(table, surely=surely)
    if len(grid.cells) != grid.size:
        doubt = "is it cut short?" if len(grid.cells) < grid.size else "it is not square."
        raise Refusal(
            f"the matrix has {grid.size} columns but {len(grid.cells)} rows; {doubt} "
            "For a list of edges, choose the columns of their ends with --ends A,B",
            table.lines[-1],
        )
    listing = _entries(grid)
    note_totals(listing)
    if grid.row_labels and grid.column_labels:
        order = column_order(grid.row_labels, grid.column_labels)
        listing.second = np.argsort(order).astype(np.int32)[listing.second]
    elif not (grid.row_labels or grid.column_labels) and grid.size > 3:
        top = list(map(clean_label, grid.cells.sample[0][1:]))
        if isinstance(top[0], int) and counts_rows(top, top[0]):
            note("the first row is read as weights; if it holds labels, empty its first cell")
    if len(set(listing.labels)) < grid.size:
        raise Refusal("two nodes of the matrix have the same label", table.lines[0])
    return listing


def _filled_width(row: list[str]) -> int:
    return next(width for width in range(len(row), 0, -1) if row[width - 1].strip())


def _is_numeric(grid: Grid) -> bool:
    """Mostly, so that one bad cell is reported as such."""
    cells = [
        cell
        for row in grid.cells.sample[:30]
        for cell in row[:30]
        if cell and cell.lower() not in _NO_SELF_LOOP
    ]
    return sum(map(is_number, cells)) > 0.85 * len(cells)


def _entries(grid: Grid) -> Listing:
    size, table, lines = grid.size, grid.cells, grid.cells.lines
    table.require_width(size, size)
    cells, rows, columns = Cells(), array("i"), array("i")
    for at, row in enumerate(table):
        if row[at].strip().lower() in _NO_SELF_LOOP:
            row[at] = ""
        filled = [column for column in range(size) if row[column].strip() not in _ZEROS]
        cells.extend(row[column] for column in filled)
        rows.extend([at] * len(filled))
        columns.extend(filled)
    values = reals(cells, lambda at: lines[rows[at]], comma_is_decimal=table.delimiter == ";")
    labels = grid.row_labels or grid.column_labels or range(size)
    entries = labels, np.asarray(rows), np.asarray(columns), values, True
    return Listing(
        *entries, "matrix", "the matrix", lambda at: lines[rows[at]], may_be_laplacian=True
    )
