"""Nodes and edges with named attributes, as GraphML, GEXF, GML and JSON all describe them."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import count, repeat
from typing import Any

import numpy as np

from ...checking.attributes import Attributes, holds_numbers, note_unweighted
from ...support.notes import note
from ..cells import Cells
from ..listing import Listing, Refusal, names_or_numbers
from ..numbers import reals


class Elements:
    """Collects them in any order, since an edge may come before its nodes."""

    def __init__(self, format: str) -> None:
        self.format = format
        self.places: dict[Hashable, int] = defaultdict(count().__next__)  # By first mention.
        self.declared = array("i")
        self.labels: dict[Hashable, str] = {}
        self.names: dict[Hashable, str] = {}
        self.nesting: list[tuple[Hashable, Hashable]] = []  # Nodes, each with its group.
        self.defaults: dict[str, str] = {}
        self._ends, self.lines, self._directed = array("i"), array("i"), array("b")
        # For each attribute, the edges that have it and their values.
        self._attributes: dict[str, tuple[array[int], Cells]] = {}
        self._varies_at: dict[str, int] = {}

    def add_node(self, node: Hashable, line: int, label: str = "", name: str = "") -> None:
        if node is None:
            raise Refusal("a node has no id", line)
        self.declared.append(self.places[node])
        if label:
            self.labels[node] = label
        elif name:
            self.names[node] = name

    def add_edge(
        self,
        source: Hashable,
        target: Hashable,
        directed: bool,
        attributes: Iterable[tuple[str, str]],
        line: int,
    ) -> None:
        if source is None or target is None:
            raise Refusal(f"an edge has no {'source' if source is None else 'target'}", line)
        own: dict[str, str] = {}
        for name, value in attributes:
            if own.setdefault(name, value) != value:
                self._varies_at.setdefault(name, line)
        for name, value in own.items():
            if name not in self._attributes:
                self._attributes[name] = array("i"), Cells()
            self._attributes[name][0].append(len(self.lines))
            self._attributes[name][1].extend([value])
        self._ends.extend((self.places[source], self.places[target]))
        self.lines.append(line)
        self._directed.append(directed)

    def respell_ends(self, spell: Callable[[Any], Hashable]) -> None:
        """Before any node is added. Ends that come to be spelt alike are one node."""
        former, self.places = self.places, defaultdict(count().__next__)
        moved = [self.places[spell(end)] for end in former]
        self._ends = array("i", (moved[at] for at in self._ends))

    def listing(self, weight: str | None, *, is_xml: bool, all_directed: bool = False) -> Listing:
        """Outside XML, ids are held to their declarations, and `value` may name the weight."""
        ends, lines = np.asarray(self._ends), self.lines
        known = (pair for pair in self.nesting if all(node in self.places for node in pair))
        nested = [(self.places[node], self.places[group]) for node, group in known]
        order = self._node_order(ends, {group for _, group in nested}, strict=not is_xml)
        position = np.full(len(self.places), -1, np.int32)
        position[order] = np.arange(order.size)
        ids = list(self.places)
        labels = self._labels([ids[at] for at in order.data])
        names = {name: name for name in [*self.defaults, *self._attributes]}
        values = (name for name in names if name.lower() == "value" and not is_xml)
        fallback = next((name for name in values if holds_numbers(self._values(name))), None)
        attributes = Attributes(names, self._values, fallback)
        chosen = attributes.weight(weight)
        weights = np.ones(len(lines)) if chosen is None else self._weights(chosen)
        attributes.apply_switches(weights, chosen)
        directed = all_directed or np.asarray(self._directed, bool)
        entries = labels, position[ends[::2]], position[ends[1::2]], weights, directed
        source = None if chosen is None else f"attribute {chosen!r}"
        nesting = [(position[a], position[b]) for a, b in nested if position[[a, b]].min() >= 0]
        return Listing(*entries, self.format, source, lines.__getitem__, nesting)

    def _node_order(self, ends: Any, groups: set[int], strict: bool) -> Any:
        """Nodes as they are declared, then any that only edges name, less groups with no edge."""
        ids, declared = list(self.places), np.asarray(self.declared)
        times, degrees = (np.bincount(found, minlength=len(ids)) for found in (declared, ends))
        for wrong, how in ((times > 1, "declared twice"), (times == 0, "used but not declared")):
            if wrong.any():
                at = int(wrong.argmax())
                cause = f"the node {ids[at]!r:.60} is {how}"
                if strict:
                    line = None if times[at] else self.lines[int((ends == at).argmax()) // 2]
                    raise Refusal(cause, line)
                note(f"{cause}, and counts as one node ({wrong.sum():,} in all)")
        unlinked = [at for at in groups if not degrees[at]]
        if groups:
            note(
                f"nested nodes are read as one flat network; a group without edges of its own is "
                f"left out ({len(unlinked):,} of {len(groups):,})"
            )
        firsts = np.sort(np.unique(declared, return_index=True)[1])
        order = np.r_[declared[firsts], np.flatnonzero(times == 0)]
        return order[~np.isin(order, unlinked)]

    def _labels(self, ids: list[Any]) -> Sequence[Any]:
        # igraph and graph-tool number the nodes themselves, and keep the user's names apart.
        are_serial = all(node in (at, f"n{at}") for at, node in enumerate(ids))
        return names_or_numbers(self.labels or (self.names if are_serial else {}), ids)

    def _values(self, name: str, missing: str = "") -> Iterator[str]:
        """One for every edge."""
        missing, done = self.defaults.get(name, missing), 0
        for edge, value in zip(*self._attributes.get(name, ((), ())), strict=True):
            yield from repeat(missing, edge - done)
            yield value
            done = edge + 1
        yield from repeat(missing, len(self.lines) - done)

    def _weights(self, name: str) -> Any:
        if name in self._varies_at:
            raise Refusal(
                f"an edge has several values of {name!r}, as when it changes over time; "
                "export one moment, or pass --weight none",
                self._varies_at[name],
            )
        if name not in self.defaults and self.format != "GEXF":  # GEXF leaves out a 1 by design.
            edges = len(self.lines)
            note_unweighted(edges - len(self._attributes[name][0]), edges)
        return reals(Cells(self._values(name, "1")), self.lines.__getitem__)
