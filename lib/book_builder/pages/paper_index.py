"""The index to the paper: its outline, with a link and the verdicts for each item."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from html import escape
from itertools import groupby

from ..evidence.equations import Equation
from ..evidence.ledger import Entry
from ..evidence.outline import Item
from .equation_display import INDEX, equation_links, place_in_book
from .listings import folded_code


def index_inserts(
    outline: Sequence[Item], entries: Sequence[Entry], equations: Mapping[int, Equation]
) -> dict[str, str]:
    """The text for the two `<!-- insert: name -->` markers of the index."""
    tables = [
        f"## {heading}\n\n| In the paper | Verdict |\n|---|---|\n"
        + "\n".join(_row(item, entries, equations) for item in items)
        for heading, items in groupby(outline, key=lambda item: item.heading)
    ]
    return {"paper-index": "\n\n".join(tables), "paper-code": _code(equations)}


def _row(item: Item, entries: Sequence[Entry], equations: Mapping[int, Equation]) -> str:
    if item.equation:
        name = f"Equation ({item.equation})"
        verdicts = equation_links(equations[item.equation], INDEX)
    else:
        name = f"**{item.name}**"
        verdicts = _claims_at(item, entries)
    return f"| [{name}]({place_in_book(item)}): {item.about} | {verdicts} |"


def _claims_at(item: Item, entries: Sequence[Entry]) -> str:
    """The claims whose place names this item, each with what it says."""
    return "<br>".join(
        f"<!-- verdict: {entry.id} --> <small>{escape(entry.labelled_statement)}</small>"
        for entry in entries
        if item.name in entry.place.split(", ")
    )


def _code(equations: Mapping[int, Equation]) -> str:
    implemented = defaultdict(list)
    for equation in equations.values():
        for name in equation.code:
            implemented[name].append(f"({equation.number})")
    return "\n\n".join(
        folded_code(name, f"{', '.join(numbers)}: <code>{name}</code>")
        for name, numbers in implemented.items()
    )
