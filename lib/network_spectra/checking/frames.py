"""A data frame: anything with `columns` that it can be indexed by, as in pandas or polars."""

from typing import Any

import numpy as np

from ..support.notes import note
from .edges import is_square, square_is_edges, table_entries
from .ends import Ends, named_ends
from .entries import Entries
from .labels import clean_label, column_order, is_number, match_key


def frame_entries(frame: Any, weight: Any, ends: Ends | None) -> Entries | None:
    """None if it is a matrix."""
    keys = list(frame.columns)
    header = list(map(str, keys))
    if ends is None and (_has_label_column(frame) or _is_only_numbers(frame, header)):
        return None
    if len(set(header)) < len(header):
        raise ValueError("two columns of the frame have the same name; rename one")
    rows = list(zip(*(frame[key] for key in keys), strict=True))
    if ends is None and rows and is_square(rows):
        is_named = named_ends(header, surely=True) and list(getattr(frame, "index", ())) != keys
        if not is_named and not square_is_edges(rows, False):
            return None
    return table_entries(header, rows, weight, ends)


def frame_matrix(frame: Any) -> Any:
    """Its numbers, with the columns in the order of the rows' labels."""
    keys, labels = list(frame.columns), getattr(frame, "index", ())
    if _has_label_column(frame):
        labels, keys, frame = frame[keys[0]], keys[1:], frame[keys[1:]]
    rows, columns = list(map(clean_label, labels)), list(map(clean_label, keys))
    is_unlabelled = list(range(len(keys))) in (rows, columns) and set(rows) != set(columns)
    if len(rows) != len(keys) or rows == columns or is_unlabelled:
        return frame
    try:
        return frame[[keys[at] for at in column_order(rows, columns)]]
    except ValueError as error:
        if not set(map(match_key, rows)).isdisjoint(map(match_key, columns)):
            raise
        note(f"{error}, so all are matched by position; for a bipartite network, list its edges")
        return frame


def _has_label_column(frame: Any) -> bool:
    """Most of the first column's cells name the other columns."""
    keys = list(frame.columns)
    if len(keys) < 3 or len(frame[keys[0]]) != len(keys) - 1 or keys == list(range(len(keys))):
        return False
    rows, columns = (
        {match_key(clean_label(x)) for x in each} for each in (frame[keys[0]], keys[1:])
    )
    return len(rows & columns) > len(columns) / 2


def _is_only_numbers(frame: Any, header: list[str]) -> bool:
    """In other than an edge's two or three columns, and with none named as an end."""
    if named_ends(header) or len(set(header)) == len(header) in (2, 3):
        return False
    top = np.asarray(frame)[:1].flat
    return len(header) < 2 or all(not isinstance(cell, str) or is_number(cell) for cell in top)
