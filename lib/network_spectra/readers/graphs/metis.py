"""METIS: a size line, then each node's neighbours on a line of its own."""

import re
from array import array

import numpy as np
from scipy import sparse

from ...checking.labels import is_whole
from ..cells import Cells
from ..listing import Listing, Refusal, require_count, require_within_limits
from ..numbers import node_numbers, reals
from ..source import numbered_lines


def read_metis(text: str) -> Listing:
    rows = ((n, row.split()) for n, row in numbered_lines(text) if not row.lstrip().startswith("%"))
    top, size = next(((line, row) for line, row in rows if row), (1, []))
    flags = "".join(size[2:3]).zfill(3)
    if not (2 <= len(size) <= 4 and all(map(is_whole, size)) and re.fullmatch("[01]{3}", flags)):
        raise Refusal(
            "expected METIS's line 'nodes edges [flags]'; if not METIS, pass --format", top
        )
    nodes, edges = int(size[0]), int(size[1])
    require_within_limits(nodes, 2 * edges, top)
    if nodes > text.count("\n"):
        raise Refusal(
            f"the file declares {nodes:,} nodes but has fewer lines; is it cut short?", top
        )
    # The three flags announce a node's size, its weights (at least one), and the edges' weights.
    skipped = int(flags[0]) + int(flags[1]) * max(int(size[3]) if len(size) > 3 else 1, 1)
    stride = 1 + int(flags[2])
    neighbours, values = Cells(), Cells()
    lines, places, degrees, place = array("i"), array("i"), array("i"), -1
    for place, (line, row) in enumerate(rows):
        if not row:
            continue
        if len(lines) == nodes or len(neighbours) > 2 * edges:
            raise Refusal(f"it goes on past its {nodes:,} nodes and {edges:,} edges", line)
        if len(row[skipped:]) % stride:
            raise Refusal("a neighbour has no weight", line)
        neighbours.extend(row[skipped::stride])
        values.extend(row[skipped + 1 :: 2] if stride == 2 else ())
        lines.append(line)
        places.append(place)
        degrees.append(len(row[skipped:]) // stride)
    # A blank line is a node without neighbours, unless the count shows that it is only spacing.
    is_spacing = len(lines) >= nodes or max(places, default=0) >= nodes
    found = len(lines) if is_spacing else min(place + 1 + text.endswith("\n"), nodes)
    last = lines[-1] if lines else top
    require_count(found, nodes, "nodes", last)
    first = np.repeat(np.arange(nodes, dtype=np.int32) if is_spacing else places, degrees)
    entry_lines = np.repeat(lines, degrees)
    second = node_numbers(neighbours, 1, nodes, entry_lines.item)
    weights = reals(values, entry_lines.item) if stride == 2 else np.ones(first.size, np.int8)
    del neighbours, values
    require_count(first.size, 2 * edges, "edge ends (two for each edge)", last)
    lists = sparse.csr_array((weights, (first, second)), shape=(nodes, nodes))
    if (unmatched := (lists != lists.T).nonzero()[0]).size:
        line = entry_lines.item(first.searchsorted(unmatched[0]))
        raise Refusal("an edge differs between its two nodes' lines", line)
    del lists
    once, source = first <= second, "the neighbour lists" if stride == 2 else None
    entries = first[once], second[once], weights[once].astype(float)
    return Listing(range(1, nodes + 1), *entries, False, "METIS", source, entry_lines[once].item)
