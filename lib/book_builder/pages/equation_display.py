"""Show the paper's equations: each has one anchor, and leads to its check or to its code."""

import re
from collections.abc import Mapping

from ..errors import BuildError
from ..evidence.equations import DISPLAY, NUMBER, Equation
from ..evidence.ledger import equation_check_anchor
from ..evidence.outline import EQUATION_ANCHOR
from .links import PAGE_LINK, linked_page, relative
from .listings import code_anchor

INDEX = "book/paper-index"


def anchor_equations(markdown: str, page: str, equations: Mapping[int, Equation]) -> str:
    """Anchor the equations that belong to this page, and resolve the links to any equation."""

    def display(match: re.Match[str]) -> str:
        if r"\tag" not in match[0]:
            return match[0]
        # Sphinx would wrap a formula that has \\ in an environment that allows no \tag.
        formula = f"```{{math}}\n:nowrap:\n\n\\[\n{match[1]}\n\\]\n```"
        tag = NUMBER.search(formula)
        if not tag or (equation := equations[int(tag[1])]).page != page:
            return formula
        return (
            f'<div class="paper-equation" id="{EQUATION_ANCHOR}{equation.number}">\n\n{formula}\n\n'
            f'<p class="equation-links">{equation_links(equation, page)}</p>\n</div>'
        )

    def link(match: re.Match[str]) -> str:
        """Sphinx resolves links to headings only."""
        if not (fragment := match[3] or "").startswith(f"#{EQUATION_ANCHOR}"):
            return match[0]
        target = linked_page(match, page)
        on_target = [each.number for each in equations.values() if each.page == target]
        if fragment not in (f"#{EQUATION_ANCHOR}{number}" for number in on_target):
            raise BuildError(f"{page}.md: {target}.md has no anchor {fragment}")
        return f'<a href="{match[2]}.html{fragment}">{match[1]}</a>'

    return PAGE_LINK.sub(link, DISPLAY.sub(display, markdown))


def equation_links(equation: Equation, page: str) -> str:
    """A badge that leads to the equation's check, and a link to each piece of its code."""

    def href(target: str, anchor: str) -> str:
        return relative(f"{target}.html#{anchor}", page)

    parts = [
        f'<a href="{href(INDEX, code_anchor(name))}" title="Show the code of {name}">'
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
