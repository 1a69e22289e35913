"""The paper's numbered equations: each has one anchor, and leads to its check or to its code."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nbformat import NotebookNode

from memory_consensus.support.records import EVIDENCE

from . import listings
from .errors import BuildError
from .ledger import equation_check_anchor, records_in
from .outline import OUTLINE, Item
from .staging import PAGE_LINK, linked_page

INDEX = "book/paper-index"
_ANCHOR = "paper-eq-"
_DISPLAY = re.compile(r"(?ms)^\$\$\n(.*?)\n\$\$$")
_NUMBER = re.compile(r"\\tag\{(\d+)\}")


@dataclass(frozen=True)
class Equation:
    number: int
    page: str  # The one page that has its anchor and its checks.
    evidence: str | None  # The strongest among the checks that name it.
    code: Sequence[str]


def settle(
    outline: Sequence[Item], sources: Mapping[str, str], notebooks: Mapping[str, NotebookNode]
) -> dict[int, Equation]:
    """Raise unless each equation is shown, and has a check on its page or code that exists."""
    named = [
        (number, page, record.evidence)
        for page, notebook in notebooks.items()
        for cell in notebook.cells
        for record in records_in(cell)
        for number in record.equations
    ]
    equations = {}
    for item in (item for item in outline if item.equation):
        kinds = [kind for *place, kind in named if place == [item.equation, item.page]]
        strongest = min(kinds, key=EVIDENCE.index, default=None)
        equations[item.equation] = Equation(item.equation, item.page, strongest, item.code)
    faults = [
        f"{page}.md: a check names equation ({number}), which is not in {OUTLINE}"
        for number, page, _ in named
        if number not in equations
    ]
    faults += [
        f"{each.page}.md: equation ({each.number}) has neither a check nor code; "
        f"give a check on this page equations=[{each.number}], or name its code in {OUTLINE}"
        for each in equations.values()
        if not (each.evidence or each.code)
    ]
    if faults := [*faults, *_misnumbered(equations, sources)]:
        raise BuildError("\n".join(faults))
    return equations


def _misnumbered(equations: Mapping[int, Equation], sources: Mapping[str, str]) -> Iterator[str]:
    """Another page may repeat an equation, but may not give its number to a different formula."""
    shown = [
        (int(tag[1]), page, "".join(formula.split()).replace(".", "").replace(",", ""))
        for page, source in sources.items()
        for formula in _DISPLAY.findall(source)
        if (tag := _NUMBER.search(formula))
    ]
    originals = {}
    for each in equations.values():
        found = [formula for *place, formula in shown if place == [each.number, each.page]]
        if len(found) == 1:
            originals[each.number] = found[0]
        else:
            yield f"{each.page}.md: show equation ({each.number}) once, not {len(found)} times"
    for number, page, formula in shown:
        if number not in equations or originals.get(number, formula) != formula:
            yield f"{page}.md: this is not the paper's equation ({number}), so give it a letter"


def for_site(markdown: str, page: str, equations: Mapping[int, Equation]) -> str:
    """Anchor the equations that belong to this page, and resolve the links to any equation."""

    def display(match: re.Match[str]) -> str:
        if r"\tag" not in match[0]:
            return match[0]
        # Sphinx wraps a formula that has \\ in an environment that allows no \tag.
        formula = match[0].replace("\\\\", r"\cr ")
        tag = _NUMBER.search(formula)
        if not tag or (equation := equations[int(tag[1])]).page != page:
            return formula
        return (
            f'<div class="paper-equation" id="{_ANCHOR}{equation.number}">\n\n{formula}\n\n'
            f'<p class="equation-links">{links(equation, page)}</p>\n</div>'
        )

    def link(match: re.Match[str]) -> str:
        """Sphinx resolves links to headings only."""
        if not (fragment := match[3] or "").startswith(f"#{_ANCHOR}"):
            return match[0]
        target = linked_page(match, page)
        if (target, fragment) not in {(x.page, f"#{_ANCHOR}{n}") for n, x in equations.items()}:
            raise BuildError(f"{page}.md: {target}.md has no anchor {fragment}")
        return f'<a href="{match[2]}.html{fragment}">{match[1]}</a>'

    return PAGE_LINK.sub(link, _DISPLAY.sub(display, markdown))


def address(item: Item) -> str:
    """An item's place as the target of a Markdown link, from the top of book/."""
    page, mark, heading = item.link.partition("#")
    return f"{page}.md#{_ANCHOR}{item.equation}" if item.equation else f"{page}.md{mark}{heading}"


def links(equation: Equation, page: str) -> str:
    """A badge that leads to the equation's check, and a link to each piece of its code."""

    def href(target: str, anchor: str) -> str:
        return f"{posixpath.relpath(target, posixpath.dirname(page))}.html#{anchor}"

    parts = [
        f'<a href="{href(INDEX, listings.anchor(name))}" title="Show the code of {name}">'
        f"<code>{name.rpartition('.')[2]}</code></a>"
        for name in equation.code
    ]
    parts = [f"<span>code: {', '.join(parts)}</span>"] if parts else []
    if equation.evidence:
        check = href(equation.page, equation_check_anchor(equation.number))
        parts.append(
            f'<a class="verdict holds" href="{check}" title="Go to the check of equation '
            f'({equation.number})">recomputed · {equation.evidence}</a>'
        )
    return " ".join(parts)
