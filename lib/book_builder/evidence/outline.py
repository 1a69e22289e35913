"""Read `book/paper.yml`: the parts of the paper in its own order, and their places in the book."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..contents import read_yaml
from ..errors import BuildError

OUTLINE = "book/paper.yml"
EQUATION_ANCHOR = "paper-eq-"


@dataclass(frozen=True)
class Item:
    """A section, statement, table, figure or numbered equation of the paper."""

    heading: str  # The index lists it under this.
    about: str
    link: str  # A page under book/, and perhaps one of its headings: "model/model#the-rule".
    name: str = ""
    equation: int = 0
    code: Sequence[str] = ()  # The dotted names of what implements it.

    @property
    def page(self) -> str:
        return f"book/{self.link.partition('#')[0]}"

    @property
    def anchor(self) -> str:
        """The id of the very item on its page, or nothing if it is the whole page."""
        if self.equation:
            return f"{EQUATION_ANCHOR}{self.equation}"
        if self.name.startswith("Figure "):
            return f"paper-figure-{self.name.removeprefix('Figure ')}"
        return self.link.partition("#")[2]

    @property
    def title(self) -> str:
        return f"Equation ({self.equation})" if self.equation else self.name


def read_outline(root: Path) -> list[Item]:
    """A book without the file has no outline, and so may number no equation."""
    if not (root / OUTLINE).exists():
        return []
    written = read_yaml(root / OUTLINE)
    items = [
        Item(heading, **fields) for heading, part in written["parts"].items() for fields in part
    ]
    count = written["equations"]
    if [item.equation for item in items if item.equation] != list(range(1, count + 1)):
        raise BuildError(f"{OUTLINE} must list equations 1 to {count} in order, each once")
    return items
