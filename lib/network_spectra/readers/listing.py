"""What every format is read into, before the input rules apply."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..checking.entries import Entries
from ..checking.entries import Refusal as Refusal
from ..support.notes import note

LineOf = Callable[[int], int | None]
NODE_LIMIT, ENTRY_LIMIT = 10_000_000, 50_000_000


@dataclass
class Listing(Entries):
    """A file's entries, of which the kth stands on line_of(k)."""

    format: str
    # Where the weights came from, such as "column 3"; None if the file gave none.
    weight_source: str | None
    line_of: LineOf = lambda _: None
    # Nested nodes, each with the group that holds it.
    nesting: Sequence[tuple[int, int]] = ()

    adder = "--combine sum"
    remedy = "pass --combine sum, mean or max"
    unweighted = "--weight none"

    def fault(self, at: int, cause: str) -> Refusal:
        return Refusal(cause, self.line_of(at))


def require_within_limits(nodes: int, entries: int, line: int | None = None) -> None:
    for claimed, limit, what in ((nodes, NODE_LIMIT, "nodes"), (entries, ENTRY_LIMIT, "entries")):
        if not 0 <= claimed <= limit:
            raise Refusal(f"it declares {claimed:,} {what}; the limit is {limit:,}", line)


def require_count(found: int, declared: int, what: str, line: int) -> None:
    if found != declared:
        hint = "; is it cut short?" if found < declared else ""
        raise Refusal(f"the file declares {declared:,} {what} but has {found:,}{hint}", line)


def note_absent_nodes(found: int, declared: int) -> None:
    if found < declared:
        note(f"the file declares {declared:,} nodes; only the {found:,} on its edges are read")


def names_or_numbers(names: Mapping[Any, str], numbers: Sequence[Any]) -> Sequence[Any]:
    """The nodes' names serve as labels only if every node has one of its own."""
    if len(names) < len(numbers):
        return numbers
    labels = [names.get(number, "") for number in numbers]
    return labels if all(labels) and len(set(labels)) == len(labels) else numbers
