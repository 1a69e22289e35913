"""What an edge's other columns or attributes say: its weight, its relation, whether it is on."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from ..support.arguments import Floats
from ..support.notes import note
from .ends import SAMPLE, Column, counts_rows
from .entries import Entries, Refusal
from .labels import clean_label, is_number

DIRECTIONS = {"directed": True, "undirected": False, "mutual": False, "double": False}
# Attributes whose values are looked into. Some files give each edge one of its own.
_INSPECTED = 100
_BOOKKEEPING = re.compile(r"id|index|unnamed: 0|key|networkx_key|edge id|suid|_.*", re.I)
_RELATION = re.compile(r"(edge.?)?(relation(ship)?|interaction|kind|layer|type)", re.I)
_SWITCH = re.compile(r"in.?service|br.?status", re.I)
_MAYBE_SWITCH = re.compile(r"(.*[\W_])?(status|state|active|enabled|closed|online)", re.I)
_ON = re.compile(r"1(\.0*)?|true|yes|on", re.I)
_OFF = re.compile(r"0(\.0*)?|f|false|falsch|faux|n|no|off|open|out.*|inactive|disabled", re.I)


@dataclass
class Attributes:
    """What edges carry besides their ends: a table's other columns, or a graph's attributes."""

    names: Mapping[Any, str]  # By their keys, which in a table are their places.
    column: Column
    fallback: Any = None  # The key of the weights, if none is named so.

    @classmethod
    def of_table(cls, header: Sequence[str], ends: Sequence[int], column: Column) -> "Attributes":
        """A column without a name goes by its number from 1, unless it is the rows' index."""
        skipped = (*ends, 0) if any(header) and not header[0] else ends
        names = {at: name or f"{at + 1}" for at, name in enumerate(header) if at not in skipped}
        # V3, or pandas's 2, is no more of a name than none.
        third = min(ends) + 2
        is_unnamed = third == max(ends) + 1 and re.fullmatch(r"[VX]?\d", names.get(third, ""))
        return cls(names, column, third if is_unnamed and holds_numbers(column(third)) else None)

    def weight(self, asked: Any, option: str = "--weight NAME") -> Any:
        """The key of the weights; None for unit weights. Messages advise the `option`."""
        if asked is None:
            return None
        alike = self._called(str(asked)) or (self._called("weights") if asked == "weight" else [])
        found = [key for key in alike if self.names[key] == str(asked)] or alike
        if len(found) > 1:
            raise Refusal(f"the weights could be {self._listed(found)}; rename all but one")
        if asked == "weight" and (rest := self._listed(key for key in alike if key not in found)):
            note(f"took the weights from 'weight'; to use {rest}, pass {option}")
        if not found and asked != "weight":
            cause = f"the weight {asked!r} names no column or edge attribute"
            raise Refusal(f"{cause}; there are: {self._listed(self.names) or 'none'}")
        if found or self.fallback is not None:
            return found[0] if found else self.fallback
        if unused := self._listed(filter(self.may_be_weight, islice(self.names, _INSPECTED))):
            note(f"every edge has weight 1; to use the numbers in {unused}, pass {option}")
        return None

    def may_be_weight(self, key: Any) -> bool:
        is_other = _SWITCH.fullmatch(self.names[key]) or self._is_bookkeeping(key)
        return not is_other and holds_numbers(self.column(key))

    def apply_switches(self, weights: Floats, weight: Any) -> None:
        """Zero the edges that are out of service, and tell of doubtful switches and relations."""
        for at, (key, name) in enumerate(self.names.items()):
            if key == weight or name.lower() == "directed":
                continue
            is_status = _SWITCH.fullmatch(name) or _MAYBE_SWITCH.fullmatch(name)
            is_spare = at < _INSPECTED and not self._is_bookkeeping(key)
            if _RELATION.fullmatch(name):
                note_relations(
                    {x for x in _filled(self.column(key)) if x.lower() not in DIRECTIONS}
                )
            elif is_status or (is_spare and _is_on_or_off(self.column(key))):
                _switch_off(weights, name, self.column(key))

    def note_neighbours(self, entries: Entries, weight: Any) -> None:
        """For a table with no header, whose unused columns may hold further neighbours."""
        for key in islice((key for key in self.names if key != weight), _INSPECTED):
            cells = set(map(clean_label, islice(_filled(self.column(key)), SAMPLE)))
            nodes = cells.intersection(entries.labels)
            # Numbers match nodes by chance, unless they vary and no node has a second row.
            is_telling = any(isinstance(node, str) for node in nodes) or (
                len(nodes) > 2 and np.bincount(entries.first).max() == 1
            )
            if is_telling and len(nodes) > len(cells) / 2:
                note(
                    f"column {self.names[key]} is not used, but repeats the names of nodes; if the "
                    "rows list neighbours, rewrite them with one edge to a row"
                )
                return

    def _is_bookkeeping(self, key: Any) -> bool:
        numbers_rows = key == 0 and counts_rows(self.column(0), 0, 1)
        return numbers_rows or bool(_BOOKKEEPING.fullmatch(self.names[key]))

    def _called(self, wanted: str) -> list[Any]:
        plain = wanted.strip().casefold()
        return [key for key, name in self.names.items() if name.strip().casefold() == plain]

    def _listed(self, keys: Iterable[Any]) -> str:
        shown = [f"{self.names[key]!r:.40}" for key in islice(keys, 16)]
        return ", ".join(shown if len(shown) <= 15 else [*shown[:15], "…"])


def holds_numbers(values: Iterable[Any]) -> bool:
    return any(map(is_number, islice(_filled(values), SAMPLE)))


def note_relations(relations: set[str]) -> None:
    if len(relations) > 1:
        some = ", ".join(f"{name!r:.40}" for name in sorted(relations)[:3])
        note(f"the edges of {len(relations):,} relations, such as {some}, are read as one network")


def note_unweighted(bare: int, edges: int, line: int | None = None) -> None:
    if bare:
        where = f" (first on line {line})" if line else ""
        note(f"{bare:,} of {edges:,} edges have no weight{where}, and get weight 1")


def _is_on_or_off(values: Iterable[Any]) -> bool:
    seen = set()
    for value in _filled(values):
        if value not in seen and not (_ON.fullmatch(value) or _OFF.fullmatch(value)):
            return False
        seen.add(value)
    return any(map(_ON.fullmatch, seen))


def _switch_off(weights: Floats, name: str, values: Iterable[Any]) -> None:
    """A vaguer name than in_service only warns."""
    off = np.fromiter((bool(_OFF.fullmatch(str(value).strip())) for value in values), bool)
    share = f"{off.sum():,} of {off.size:,} edges"
    if off.any() and _SWITCH.fullmatch(name):
        note(f"left out {share}, which {name!r} switches off")
        weights[off] = 0
    elif off.any():
        note(f"{name!r:.60} may switch off {share}, yet they count; if it does, name it in_service")


def _filled(values: Iterable[Any]) -> Iterator[str]:
    """As text, without the blanks, which in a data frame are NaN or None."""
    kept = (x for x in values if isinstance(x, str) or str(x) not in ("nan", "None", "<NA>"))
    return filter(None, (str(value).strip() for value in kept))
