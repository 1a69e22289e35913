"""What a table holds: edges, a matrix, or something that only looks like them."""

import re
from itertools import chain

from ...checking.ends import Ends, is_header
from ...checking.labels import is_number, is_whole
from ...support.notes import note
from ..foreign import not_read
from ..listing import Listing, Refusal, note_absent_nodes, require_count
from ..matrices.coordinate import is_smat, read_smat
from .dense import is_matrix, read_matrix
from .edge_list import declares_edges, read_edge_list
from .headers import without_titles
from .table import Table

_WORD = re.compile(r"[^\s,;|'\[\]{}]+")


def read_table(whole: Table, format: str | None, weight: str | None, ends: Ends | None) -> Listing:
    if format == "sif":
        if (whole.widths != 3).any():
            raise not_read("SIF with other than one interaction on each line", "export GraphML")
        return read_edge_list(whole, weight, ends, ["source", "relation", "target"])
    table = without_titles(whole, ends)
    if format == "matrix":
        return read_matrix(table, surely=True)
    if format == "edgelist" or (format != "smat" and (ends or declares_edges(table))):
        return read_edge_list(table, weight, ends)
    if format == "smat" or is_smat(table):
        return read_smat(table)
    kind = "an adjacency list, with a node's neighbours on each line,"
    refusal = not_read(kind, "write one edge to a line; if it has that already, pass --ends A,B")
    if all(row[0].endswith(":") for row in whole.sample):
        raise refusal
    try:
        table = _without_size(table)
        if is_matrix(table):
            return read_matrix(table, surely=False)
        if _surely_lists_neighbours(table):
            raise refusal
        return read_edge_list(table, weight)
    except Refusal as fault:
        may_be_lists = weight in (None, "weight") and _may_list_neighbours(table)
        raise refusal if may_be_lists else fault from None


def _without_size(table: Table) -> Table:
    """Some lists open with their number of nodes, and perhaps of edges, on one line or two."""
    top = 2 if table.widths[:2].tolist() == [1, 1] else 1
    size, body = list(chain(*table.sample[:top])), table.after(top)
    if not len(body) or not all(map(is_whole, size)) or len(size) > 2:
        return table
    nodes, edges = int(size[0]), int(size[-1])
    is_narrower = table.widths[0] < body.widths.min()  # Then it cannot be an edge.
    lists_both_ways = is_narrower and len(body) == 2 * edges
    counts_rows = len(body) == edges or lists_both_ways
    if not (counts_rows or is_narrower):
        return table
    found = set(map(str.strip, chain(body.column(0), body.column(1))))
    if len(size) == 1:
        fits_the_body = nodes in (len(found), len(body))
    else:
        fits_the_body = counts_rows and nodes >= len(found)
        if nodes == len(found) and not counts_rows and size[1] not in found:
            require_count(len(body), edges, "edges", body.lines[-1])
    if not fits_the_body:
        return table
    if not is_narrower and nodes > len(found):
        note(f"line {table.lines[0]} is read as an edge; if it gives the size, remove it")
        return table
    if not is_narrower and set(size) <= found:
        raise Refusal(
            "this line could be an edge, or the numbers of nodes and edges; "
            "remove it, or pass --format edgelist to keep it as an edge",
            table.lines[0],
        )
    note(f"took the numbers above line {body.lines[0]} for the network's size")
    if len(size) == 2 and nodes != edges:
        note_absent_nodes(len(found), nodes)
    return body


def _neighbours(table: Table) -> dict[str, list[str]]:
    """What the first rows would list, if each were a node of its own and its neighbours."""
    rows = table.sample
    # In "a,b;c" the semicolon passed for the separator, but the comma ends the node's name.
    if all("," in row[0] and "," not in "".join(row[1:]) for row in rows):
        rows = [[*map(str.strip, row[0].split(",", 1)), *row[1:]] for row in rows]
    first_cells = {row[0] for row in rows}
    listed = {}
    for node, *rest in rows:
        # One cell may hold them all, as "b c" or "[2, 3]".
        parts = _WORD.findall(rest[0]) if len(rest) == 1 and rest[0] not in first_cells else []
        listed[node] = parts if first_cells.intersection(parts[:1]) else list(filter(None, rest))
    is_distinct = all(len({node, *row}) == len(row) + 1 for node, row in listed.items())
    return listed if is_distinct and len(first_cells - {""}) == len(rows) else {}


def _may_list_neighbours(table: Table) -> bool:
    listed, first_cells = _neighbours(table), set(map(str.strip, table.column(0)))
    further = [cell in first_cells or cell in listed for row in listed.values() for cell in row[1:]]
    return len(first_cells) == len(table) and sum(further) > len(further) / 2


def _surely_lists_neighbours(table: Table) -> bool:
    """Nodes follow the second cell. Numbers might be weights, unless the rows list each other."""
    listed = _neighbours(table)
    further = [cell for row in listed.values() for cell in row[1:] if cell in listed]
    if not further or listed.keys().isdisjoint(row[0] for row in listed.values() if row):
        return False
    are_names = not is_number(further[0]) and not is_header(table.sample[0])
    is_sure = are_names or table.widths.max() == 2 or (len(further) > 1 and _is_mutual(listed))
    return is_sure and len(set(table.column(0))) == len(table)


def _is_mutual(listed: dict[str, list[str]]) -> bool:
    return all(node in listed[x] for node, row in listed.items() for x in row if x in listed)
