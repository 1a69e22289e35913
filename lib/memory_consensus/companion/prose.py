"""Prose and tables whose numbers come from the computation."""

from collections.abc import Iterable
from textwrap import dedent

from IPython.display import Markdown

from ._output import display


def say(markdown: str) -> None:
    """Show Markdown. In a cell tagged `prose` it becomes part of the page's own text."""
    display(Markdown(dedent(markdown).strip()))


def table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Show a Markdown table, with floats to six digits."""

    def line(cells: Iterable[object]) -> str:
        texts = (f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells)
        return "| " + " | ".join(text.replace("|", r"\|") for text in texts) + " |"

    titles = list(header)
    say("\n".join([line(titles), line("---" for _ in titles), *map(line, rows)]))
