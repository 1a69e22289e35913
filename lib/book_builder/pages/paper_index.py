"""The index to the paper: its outline, with a link and the verdicts for each item."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from html import escape
from itertools import groupby

from docutils.nodes import make_id
from myst_parser.mdit_to_docutils.base import default_slugify

from ..evidence.equations import Equation
from ..evidence.ledger import Entry
from ..evidence.outline import Item
from .equation_display import INDEX, equation_links
from .links import relative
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


def search_script(outline: Sequence[Item], sources: Mapping[str, str]) -> str:
    """The paper's items, for search.js."""
    items = [
        {"title": item.title, "page": item.page, "anchor": _html_id(item, sources[item.page])}
        for item in outline
    ]
    return f"window.paperItems = {json.dumps(items)};\n"


def _html_id(item: Item, source: str) -> str:
    """A heading has one name in Markdown's links, and may have another in the page."""
    headings = re.findall(r"(?m)^#+ (.*)", source)
    return next((make_id(x) for x in headings if default_slugify(x) == item.anchor), item.anchor)


def _row(item: Item, entries: Sequence[Entry], equations: Mapping[int, Equation]) -> str:
    if item.equation:
        name, verdicts = item.title, equation_links(equations[item.equation], INDEX)
    else:
        name, verdicts = f"**{item.title}**", _claims_at(item, entries)
    fragment = f"#{item.anchor}" if item.anchor else ""
    if item.anchor.startswith("paper-figure-"):  # Sphinx resolves links to headings only.
        link = f'<a href="{relative(item.page, INDEX)}.html{fragment}">{name}</a>'
    else:
        link = f"[{name}]({relative(item.page, INDEX)}.md{fragment})"
    return f"| {link}: {item.about} | {verdicts} |"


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
