"""One edge to a row: SNAP, KONECT, CSV, Gephi's spreadsheets and networkx's own edge lists."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from ...checking.attributes import DIRECTIONS, Attributes, note_unweighted
from ...checking.ends import Ends, choose_ends
from ...checking.labels import is_number
from ...support.arguments import Floats
from ...support.notes import note
from ..cells import Cells
from ..listing import Listing, Refusal, note_absent_nodes, require_count
from ..numbers import number_nodes, reals
from .headers import fit_header, split_header
from .table import Table

_KONECT = r"%\s*(sym|asym|bip)\b"
_KONECT_SIZE = r"%\s*(?P<edges>\d{1,30})(\s+(?P<nodes>\d{1,30})(\s+\d+)?)?$"
_SNAP_SIZE = r"#\s*Nodes:\s*(?P<nodes>\d{1,30}),?\s+Edges:\s*(?P<edges>\d{1,30})"
# What stands between two nodes in "a -- b", or in Cytoscape's "a pp b".
_LINK = re.compile(r"<?-{1,2}>?|pp|pd|interacts with", re.I)
# Years, dates such as 20240131, and Unix time in seconds, milliseconds and finer.
_TIMES = [(1900, 2100), (19e6, 21e6), *((3e8 * unit, 4e9 * unit) for unit in (1, 1e3, 1e6, 1e9))]


def declares_edges(table: Table) -> bool:
    return bool(_comment(table, _KONECT) or _comment(table, _SNAP_SIZE))


def read_edge_list(
    table: Table, weight: str | None, asked: Ends | None = None, header: list[str] | None = None
) -> Listing:
    header, body = (header, table) if header else split_header(table, asked)
    if not len(body):
        raise Refusal("there is a header but no edge", table.lines[0])
    header, body = fit_header(header, body)
    if not header and asked is None:
        is_linked = all(row[2:] and _LINK.fullmatch(row[1]) for row in body.sample)
        asked = ("1", "3") if is_linked else None
        _note_numbered_columns(body)
    width = max(_width(header, body), 2)
    names = header or [""] * width
    ends = choose_ends(names, body.column, asked, "--ends A,B")
    body.require_width(max(ends) + 1, width)
    others = Attributes.of_table(names, ends, body.column)
    column = others.weight(weight)
    if weight == "weight" and not header:
        _note_unnamed_columns(others, column)

    labels, nodes = number_nodes(partial(_end_cells, body, ends), body.lines)
    _check_declarations(body, len(labels))
    weights = np.ones(len(body)) if column is None else _weights(body, column)
    name = "" if column is None else names[column]
    source = None if column is None else f"column {repr(name) if name else column + 1}"
    entries = labels, nodes[::2], nodes[1::2], weights, _directions(names, body)
    listing = Listing(*entries, "edge list", source, body.lines.__getitem__)
    if source and weight == "weight" and not name.lower().startswith("weight"):
        _note_unlikely_weights(listing, body)
    if not header and asked is None:
        others.note_neighbours(listing, column)
    others.apply_switches(weights, column)
    return listing


def _note_numbered_columns(body: Table) -> None:
    """pandas writes 0,1,2 above columns that have no names."""
    top, *rest = body.sample
    if body.delimiter == "," and top == ["0", "1", "2"] and all("0" not in x[:2] for x in rest):
        note(f"line {body.lines[0]} is read as an edge; if it numbers the columns, remove it")


def _note_unnamed_columns(others: Attributes, chosen: int | None) -> None:
    numeric = list(filter(others.may_be_weight, islice(others.names, 20)))
    if chosen is not None and len(numeric) > 1:
        note(f"took the weights from column {chosen + 1}; choose with --weight NUMBER or none")
    elif not numeric and 2 in others.names and any(map(str.strip, others.column(2))):
        unused = "column 3 does not hold numbers and is not used, so every edge has weight 1"
        note(f"{unused}; if it names further neighbours, give each a row of its own")


def _comment(table: Table, pattern: str) -> re.Match[str] | None:
    return next(filter(None, (re.match(pattern, line, re.I) for line in table.comments)), None)


def _end_cells(body: Table, ends: tuple[int, int]) -> Iterator[str]:
    first, second = map(body.column, ends)
    if _comment(body, r"%\s*bip\b"):  # Each side numbers its own nodes from 1.
        first, second = map("left {}".format, first), map("right {}".format, second)
    elif ends == (0, 1) and body.widths.max() == 2:
        return body.cells()
    return chain.from_iterable(zip(first, second, strict=True))


def _width(header: list[str] | None, body: Table) -> int:
    """The most cells that a row may fill. Without a header, any row may add a weight."""
    if header or body.widths.max() <= body.usual_width:
        return max(len(header or ()), body.usual_width)
    if not all(map(is_number, filter(str.strip, body.column(2)))):
        return body.usual_width
    return max(body.usual_width, 4 if _comment(body, _KONECT) else 3)  # KONECT adds a time too.


def _weights(body: Table, column: int) -> Floats:
    # A row that lacks more than its weight may have lost any of its cells.
    body.require_width(column, int(body.widths.max()))
    bare = body.widths <= column
    note_unweighted(int(bare.sum()), len(body), body.lines[int(bare.argmax())])
    cells = Cells(body.column(column, missing="1"))
    return reals(cells, body.lines.__getitem__, comma_is_decimal=body.delimiter == ";")


def _check_declarations(body: Table, nodes: int) -> None:
    """Hold the rows to what KONECT's or SNAP's opening comments say of them."""
    if _comment(body, _KONECT + r"\s+dynamic"):
        for line, event in zip(body.lines, body.column(2), strict=True):
            if event.strip().startswith("-"):
                cause = "the network is dynamic, and this line removes an edge"
                raise Refusal(f"{cause}; list the edges of one moment instead", line)
    size = _comment(body, _SNAP_SIZE) or (_comment(body, _KONECT) and _comment(body, _KONECT_SIZE))
    if not size:
        return
    if len(body) < int(size["edges"]):  # More is common: some files list both directions.
        require_count(len(body), int(size["edges"]), "edges", body.lines[-1])
    sides = size[0].lstrip("%").split()[1:] if _comment(body, r"%\s*bip\b") else [size["nodes"]]
    note_absent_nodes(nodes, sum(int(side) for side in sides if side and side.isdecimal()))


def _directions(header: list[str], body: Table) -> bool | NDArray[np.bool_]:
    """Gephi's Type column says for each edge whether it is directed."""
    default = bool(_comment(body, r"%\s*asym\b|#\s*directed"))
    at = next((at for at, name in enumerate(header) if name.lower() in ("type", "directed")), None)
    if at is None:
        return default
    meaning = DIRECTIONS | {"": default}
    if header[at].lower() == "directed":
        meaning |= {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
    if cell := next((x for x in body.column(at) if x.strip().lower() not in meaning), None):
        note(f"the {header[at]} {cell!r:.60} is not Directed or Undirected; read as undirected")
    return np.fromiter((meaning.get(cell.strip().lower(), False) for cell in body.column(at)), bool)


def _note_unlikely_weights(listing: Listing, body: Table) -> None:
    """A column without a name may hold something else than weights."""
    values = np.unique(listing.weights)
    if values.size < 2 or _comment(body, _KONECT):
        return
    taken = f"{listing.weight_source} is read as weights, but looks like"
    only_grows = values.size > 10 and (listing.weights[1:] >= listing.weights[:-1]).all()
    if only_grows or any(low <= values[0] and values[-1] <= high for low, high in _TIMES):
        note(f"{taken} times; if so, pass --weight none")
        return
    # Small whole weights are the numbers of nodes too, but of only a few.
    nodes, row_for_each_node = len(listing.labels), np.bincount(listing.first).max() == 1
    is_varied = values.size * (body.usual_width if row_for_each_node else 2) > nodes
    if is_varied and values.size <= nodes and set(values.tolist()) <= set(listing.labels):
        note(f"{taken} nodes; if the rows list neighbours, rewrite them with one edge to a row")
