"""The entries of a graph or of rows of edges, and how to tell such rows from a matrix."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from numbers import Complex, Number, Real
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse

from ..support.notes import note
from .attributes import Attributes, note_unweighted
from .ends import Ends, choose_ends, is_header, named_ends
from .entries import Entries
from .labels import clean_label, lookalikes, numbered, table_nodes

Row = Sequence[Any]
_ABSENT = object()


def graph_entries(graph: nx.Graph, weight: Any) -> Entries:
    if two := lookalikes(graph, clean_label):
        note(f"{two}, but count as two nodes")
    index = {node: position for position, node in enumerate(graph)}
    ends, records = [], []
    for first, second, attributes in graph.edges(data=True):
        ends += [index[first], index[second]]
        records.append(attributes)
    nodes, weights = np.array(ends, np.int32), np.ones(len(records))
    entries = Entries(list(graph), nodes[::2], nodes[1::2], weights, graph.is_directed())
    _set_weights(entries, _attributes_of(records), weight)
    return entries


def row_entries(network: Any, weight: Any, ends: Ends | None = None) -> Entries | None:
    """None if `network` is no list of edges."""
    is_view = isinstance(network, nx.reportviews.OutEdgeView | nx.reportviews.OutEdgeDataView)
    if isinstance(network, nx.reportviews.OutEdgeView):
        network = list(network())  # Without a multigraph's keys, which would pass for weights.
    if not (rows := _rows(network, ends)):
        return None
    header, rows = _split_header(rows, weight, ends)
    widths = set(map(len, rows))
    if not (header or ends or widths <= {2, 3}):
        return None
    # Pairs are written as tuples, and a matrix's rows seldom are.
    are_tuples = all(isinstance(row, tuple) for row in rows)
    is_sure = header or ends or is_view or (are_tuples and isinstance(network, Iterator))
    if not is_sure and not _are_edges(rows, are_tuples):
        return None
    return table_entries(header or [""] * max(widths), rows, weight, ends, is_view)


def table_entries(
    header: list[str], rows: Sequence[Row], weight: Any, ends: Ends | None, is_view: bool = False
) -> Entries:
    """A view of a graph's edges has that graph's nodes, however alike they look."""

    def column(at: int, missing: Any = "") -> Iterator[Any]:
        return (row[at] if at < len(row) else missing for row in rows)

    def fault(at: int, cause: str) -> ValueError:
        return ValueError(f"edge {at}, counted from 0: {cause}")

    pair = (0, 1) if is_view else choose_ends(header, column, ends, "ends=(A, B) to spectrum")
    mentions = list(chain.from_iterable(zip(*map(column, pair), strict=True)))
    for at, end in enumerate(mentions):
        if not _is_node(end):
            raise fault(at // 2, f"it needs two nodes, and {end!r:.60} is none")
    size = len(rows)
    labels, nodes = numbered(mentions, 2 * size) if is_view else table_nodes(mentions, size, fault)
    if len(labels) < len(spellings := dict.fromkeys(mentions)):
        two = lookalikes(spellings, clean_label)
        note(f"{two}, and are read as one node; to keep them apart, pass a networkx graph")
    entries = Entries(labels, nodes[::2], nodes[1::2], np.ones(size), False)
    others = Attributes.of_table(header, pair, column)
    if not (any(header) or ends or is_view):
        others.note_neighbours(entries, None if weight is None else others.fallback)
    if is_plain := header == [""] * 3 and 2 not in pair:
        thirds = (x if isinstance(x, Mapping) else {"weight": x} for x in column(2, {}))
        others = _attributes_of(list(thirds))
    _set_weights(entries, others, weight)
    zeros = sum(_is_real(x) and x == 0 for x in column(2)) if is_plain and weight else 0
    if zeros:
        note(f"{zeros:,} of {size:,} edges have weight 0; a multigraph's keys are no weights")
    return entries


def _attributes_of(records: list[Mapping[Any, Any]]) -> Attributes:
    names = {key: str(key) for key in dict.fromkeys(chain.from_iterable(records))}
    return Attributes(names, lambda key, missing="": (each.get(key, missing) for each in records))


def _set_weights(entries: Entries, attributes: Attributes, asked: Any) -> None:
    """Set the weights, and tell how many edges lack one that others have."""
    key, bare = attributes.weight(asked, "weight=NAME to spectrum"), 0
    for at, value in enumerate(() if key is None else attributes.column(key, _ABSENT)):
        bare += value is _ABSENT
        try:
            if isinstance(value, Complex) and not isinstance(value, Real):
                raise TypeError
            entries.weights[at] = 1.0 if value is _ABSENT else float(value)
        except (TypeError, ValueError, OverflowError):
            cause = f"the weight between {entries.pair(at)} is {value!r:.60}"
            raise ValueError(f"{cause}; weights must be real numbers") from None
    attributes.apply_switches(entries.weights, key)
    note_unweighted(bare, entries.weights.size)


def _rows(network: Any, ends: Ends | None) -> list[Any]:
    """Empty unless every item is a row."""
    if isinstance(network, np.ndarray):
        is_table = network.ndim == 2 and (ends or network.shape[1] in (2, 3))
        return list(np.ma.filled(network, 0).tolist()) if is_table else []
    is_other = isinstance(network, nx.Graph | Mapping | str) or sparse.issparse(network)
    rows = [] if is_other or not isinstance(network, Iterable) else list(network)
    kind = Mapping if rows and isinstance(rows[0], Mapping) else (tuple, list, np.ndarray)
    return rows if all(isinstance(x, kind) and getattr(x, "ndim", 1) == 1 for x in rows) else []


def _split_header(rows: list[Any], weight: Any, ends: Ends | None) -> tuple[list[str], list[Row]]:
    """Names come from the keys of dicts, a first row, or the fields of named tuples."""
    if isinstance(rows[0], Mapping):
        keys = dict.fromkeys(chain.from_iterable(rows))
        return list(map(str, keys)), [list(map(row.get, keys)) for row in rows]
    if len(rows) > 1 and _is_header_row(list(rows[0]), rows[1:], ends):
        return list(rows[0]), rows[1:]
    fields = list(getattr(rows[0], "_fields", ()))
    is_triple = len(fields) == 3 and named_ends(fields) in (None, (0, 1)) and fields[0] != "Index"
    return [] if is_triple and weight == "weight" and not ends else fields, rows


def _is_header_row(top: list[Any], rest: list[Row], ends: Ends | None) -> bool:
    """A node may well be called "source", but then it comes back."""
    words = (cell for row in rest for cell in row if isinstance(cell, str))
    is_worded = all(isinstance(cell, str) for cell in top)
    return is_worded and is_header(top, ends) and set(top).isdisjoint(words)


def _are_edges(rows: Sequence[Row], are_tuples: bool) -> bool:
    if is_square(rows):
        return square_is_edges(rows, are_tuples)
    if are_tuples or not all(isinstance(end, Number) for row in rows for end in row[:2]):
        return True
    if not all(map(_has_whole_ends, rows)) or all(row[0] == row[1] for row in rows):
        return False
    note(f"these {len(rows):,} rows are no square matrix, so each is read as an edge")
    return True


def is_square(rows: Sequence[Row]) -> bool:
    return all(
        len(row) == len(rows) and all(isinstance(cell, Number | np.bool_) for cell in row)
        for row in rows
    )


def square_is_edges(rows: Sequence[Row], looks_like_edges: bool) -> bool:
    """Two pairs or three triples also make a matrix, and stay one if they are symmetric."""
    if len(rows) > 3 or not all(_has_whole_ends(row) and row[0] != row[1] for row in rows):
        return False
    if not all(_is_real(value) and 0 < value < np.inf for row in rows for value in row[2:]):
        return False
    matrix = np.array(rows, float)
    is_symmetric = np.allclose(matrix, matrix.T, rtol=1e-9, atol=0)
    if not looks_like_edges and not matrix.diagonal().any():
        return False
    shape = f"a {len(rows)}×{len(rows)} adjacency matrix"
    if is_symmetric:
        note(
            f"this could be {shape} or a list of {len(rows)} edges, and is read as the matrix; "
            "for the edges, pass ends=(1, 2) to spectrum"
        )
    elif not looks_like_edges:
        note(f"read as a list of {len(rows)} edges, since as {shape} it is not symmetric")
    return not is_symmetric


def _is_real(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _has_whole_ends(row: Row) -> bool:
    return all(_is_real(end) and 0 <= end < np.inf and end % 1 == 0 for end in row[:2])


def _is_node(end: Any) -> bool:
    """A missing cell is None, or unequal to itself like NaN; and a list cannot be hashed."""
    try:
        return end is not None and end in {end} and bool(end == end)
    except TypeError:
        return False
