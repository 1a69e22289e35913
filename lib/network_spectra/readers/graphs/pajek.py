"""Pajek: sections of vertices, arcs and edges.

networkx's reader stumbles on comments, on an *Arcs section beside *Edges, and on the list forms.
"""

import re
from array import array
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np

from ...checking.attributes import note_relations, note_unweighted
from ...checking.labels import is_number, is_whole
from ...support.notes import note
from ..cells import Cells
from ..listing import Listing, Refusal, names_or_numbers, require_count, require_within_limits
from ..numbers import node_numbers, reals
from ..source import numbered_lines
from ..tables.splitting import words

# Drawing options and time intervals, which may follow an edge that has no weight.
_OPTION = re.compile(r"[wcpsal]|ap|l[prc]|la|lphi|fos|font|[hak][12]|\[.*", re.I)
_TIMED_EDGE = re.compile(r'^[ \t]*+\d++[ \t:]++\d[^"\n]*\[\d', re.M)
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
# What a project keeps beside its networks. Each has a *Vertices line of its own.
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")

Row = tuple[int, list[str]]


def read_pajek(text: str, weighted: bool) -> Listing:
    sections = groupby(_first_network(text), key=itemgetter(0))
    (top, size), vertices = next(sections, ((1, [""]), iter(())))
    if size[0].lower() != "*vertices" or len(size) < 2 or not is_whole(size[1]):
        raise Refusal("expected a *Vertices line with their number first", top)
    nodes, left = int(size[1]), int(size[2]) if len(size) > 2 and is_whole(size[2]) else 0
    require_within_limits(nodes, 0, top)
    names, line = {}, top
    for _, (line, row) in vertices:
        if row and not (is_whole(row[0]) and 1 <= int(row[0]) <= nodes):
            raise Refusal(f"{row[0]!r:.60} is not a node number from 1 to {nodes}", line)
        if row:
            names[int(row[0])] = "".join(row[1:2]).strip()

    starts, stops, values, lines, directed = Cells(), Cells(), Cells(), array("i"), array("b")
    relations, bare = set(), 0
    for (_, heading), section in sections:
        rows, keyword = (row for _, row in section), heading[0].lower()
        are_arcs = keyword.startswith("*arcs") or (keyword == "*matrix" and not left)
        for line, start, stop, value, relation in _entries(heading, rows, nodes, left):
            bare += not value
            starts.extend([start])
            stops.extend([stop])
            values.extend([value if value and (weighted or is_number(value)) else "1"])
            lines.append(line)
            directed.append(are_arcs)
            relations.add(relation)
    if not lines:
        raise Refusal("it lists no *Edges or *Arcs; is the file cut short?", line)
    note_relations(relations)
    if weighted and bare < len(lines):
        note_unweighted(bare, len(lines))
    if _TIMED_EDGE.search(text):
        note("the network changes over time; the edges of all times are read together")
    first, second = (node_numbers(cells, 1, nodes, lines.__getitem__) for cells in (starts, stops))
    labels = names_or_numbers(names, range(1, nodes + 1))
    entries = first, second, reals(values, lines.__getitem__), np.asarray(directed, bool)
    source = "the edges' values" if bare < len(lines) else None
    return Listing(labels, *entries, "Pajek", source, lines.__getitem__)


def _first_network(text: str) -> Iterator[tuple[Row, Row]]:
    """Each row with its section's heading. The heading's own row is empty."""
    heading: Row | None = None
    in_other_object = False
    for line, raw in numbered_lines(text):
        raw = raw.strip()
        if not raw or raw.startswith(("%", "#")):
            continue
        if not raw.startswith("*"):
            if heading:
                yield heading, (line, words(raw))
            continue
        row = words("*" + raw[1:].lstrip().replace(":", " :", 1))
        keyword = row[0].lower()
        if keyword in _LINKS or (keyword == "*vertices" and not heading and not in_other_object):
            heading = line, row
            yield heading, (line, [])
        elif not heading:
            in_other_object = keyword in _OTHER_OBJECTS
        elif keyword == "*network" or keyword in _OTHER_OBJECTS:
            note(f"read the first network only, up to line {line}")
            return
        else:
            raise Refusal(f"unknown section {row[0]!r:.40}", line)


def _entries(
    heading: list[str], rows: Iterator[Row], nodes: int, left: int
) -> Iterator[tuple[int, str, str, str, str]]:
    """Line, ends, any weight and relation. A two-mode network has `left` nodes on one side."""
    keyword = heading[0].lower()
    number = re.match(r":\s*(\d+)", " ".join(heading[1:]))
    relation, cells, width = number[1] if number else "0", 0, max(nodes - left, 1)
    for line, row in rows:
        if keyword == "*matrix":
            for at, cell in enumerate(row, start=cells):
                if cell != "0":
                    yield line, str(at // width + 1), str(left + at % width + 1), cell, relation
            cells += len(row)
            continue
        own = row.pop(0)[:-1] if len(row) > 1 and row[0].endswith(":") else relation
        if keyword.endswith("list"):
            yield from ((line, row[0], other, "", own) for other in row[1:])
        elif len(row) == 1:
            raise Refusal("an edge needs two node numbers", line)
        elif row:
            has_weight = len(row) > 2 and not _OPTION.fullmatch(row[2])
            yield line, row[0], row[1], row[2] if has_weight else "", own
    if keyword == "*matrix":
        require_count(cells, (left or nodes) * width, "matrix entries", line)
