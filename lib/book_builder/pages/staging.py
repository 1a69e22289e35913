"""Turn an executed chapter into the notebook that Sphinx renders."""

import copy
from collections.abc import Callable, Iterator
from itertools import groupby

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from memory_consensus.support.records import CAPTION_KEY, EVIDENCE, RECORD_KEY, Record
from network_spectra.support.notes import counted

from ..errors import BuildError
from ..evidence.ledger import check_anchor, equation_check_anchor, records_in
from .links import address_in_lab, relative

_PREAMBLE = {"parameters", "setup"}
_FIGURE_FILES = (("csv", "the numbers"), ("pdf", "PDF"), ("png", "PNG"))


def stage_chapter(
    executed: NotebookNode, page: str, finish: Callable[[str], str], numbers: Iterator[int]
) -> NotebookNode:
    """`finish` rewrites each piece of Markdown, and `numbers` counts the book's illustrations."""
    notebook = without_run_details(executed)
    title, _, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f'{title}\n\n<p class="run-line">{_run_link(page)}</p>\n{rest}'
    _anchor_checks(notebook.cells)
    cells = []
    for cell in _preamble_last(notebook.cells, page):
        if "prose" in cell.metadata.get("tags", []):
            texts = [out.get("data", {}).get("text/markdown") for out in cell.outputs]
            if None in texts:
                raise BuildError(f"{page}.md: a `prose` cell may only call say() and table()")
            cell = new_markdown_cell("\n\n".join(texts))
        if cell.cell_type == "markdown":
            cell.source = finish(cell.source)
        elif cell.cell_type == "code":
            _set_display(cell, page)
        cells.append(cell)
        if caption := _take_caption(cell, page, numbers):
            cells.append(new_markdown_cell(finish(caption)))
    notebook.cells = list(_with_checks_folded(cells))
    return notebook


def _anchor_checks(cells: list[NotebookNode]) -> None:
    """A badge shows the strongest evidence, so it leads to the first check with that."""
    outputs = (out for cell in cells for out in cell.get("outputs", []))
    checks = [
        (Record(**out.metadata[RECORD_KEY]), out)
        for out in outputs
        if RECORD_KEY in out.get("metadata", {})
    ]
    anchored = set()
    for record, out in sorted(checks, key=lambda pair: EVIDENCE.index(pair[0].evidence)):
        names = [check_anchor(record.id)] if record.verdict else []
        for name in [*names, *map(equation_check_anchor, record.equations)]:
            if name not in anchored:
                anchored.add(name)
                out.data["text/html"] = f'<div id="{name}">{out.data["text/html"]}</div>'


def _with_checks_folded(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """One cell of checks stays, the first with its code in view. The others fold, run by run."""
    checks = [cell for cell in cells if any(records_in(cell))]
    shown = min(checks, key=lambda cell: "hide-input" in cell.metadata.tags, default=None)
    more = ""
    for folds, group in groupby(cells, key=lambda cell: cell in checks and cell is not shown):
        run = list(group)
        if folds:
            count = sum(1 for cell in run for _ in records_in(cell))
            summary = f"<summary>{counted(count, f'{more}check')} passed</summary>"
            opening = new_markdown_cell(f'<details class="more-checks">{summary}')
            run = [opening, *run, new_markdown_cell("</details>")]
        elif shown in run:
            more = "more "
        yield from run


def _preamble_last(cells: list[NotebookNode], page: str) -> list[NotebookNode]:
    """Parameters and imports must run first, but a reader wants them last.

    A chapter that has no `setup` cell is read in the order in which it runs.
    """
    preamble = [cell for cell in cells if _PREAMBLE.intersection(cell.metadata.tags)]
    heading = new_markdown_cell(
        f"## Rerun this page\n\n{_run_link(page)} to change a parameter and check again. "
        "These cells run first."
    )
    body = [cell for cell in cells if cell not in preamble]
    setups = [cell for cell in preamble if "setup" in cell.metadata.tags]
    if not setups:
        return cells
    for later in setups[1:]:  # They are apart only so that the first picture comes sooner.
        setups[0].source += f"\n\n{later.source}"
        preamble.remove(later)
    return [*body, heading, *preamble]


def _run_link(page: str) -> str:
    """run-link.js takes the second address where the page was opened as a file."""
    lab = relative(address_in_lab(page), page)
    advice = relative("book/practice/rerun.html#in-your-browser", page)
    return f'<a class="run-link" href="{lab}" data-from-file="{advice}">Run in your browser</a>'


def _take_caption(cell: NotebookNode, page: str, numbers: Iterator[int]) -> str | None:
    """Move a picture's caption out of the cell's outputs, and give it its number or its links."""
    found = [out for out in cell.get("outputs", []) if CAPTION_KEY in out.get("metadata", {})]
    if not found:
        return None
    cell.outputs.remove(found[0])
    text = found[0].data["text/markdown"]
    if name := found[0].metadata[CAPTION_KEY]["name"]:
        address = relative(f"figures/{name}", page)
        links = (f'<a href="{address}.{suffix}">{words}</a>' for suffix, words in _FIGURE_FILES)
        text += f" Download {', '.join(links)}."
    else:
        text = f"**Illustration {next(numbers)}.** {text}"
    return f'<div class="figure-caption">\n\n{text}\n\n</div>'


def without_run_details(executed: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(executed)
    notebook.metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
        "language_info": executed.metadata.language_info,
    }
    for cell in notebook.cells:
        cell.metadata = {"tags": cell.metadata.get("tags", [])}
        if cell.cell_type == "code":
            cell.outputs = [out for out in cell.outputs if out.get("name") != "stderr"]
    return notebook


def _set_display(cell: NotebookNode, page: str) -> None:
    images = [out for out in cell.outputs if "image/png" in out.get("data", {})]
    alts = [out.metadata.get("image/png", {}).get("alt") for out in images]
    if len(alts) > 1 or not all(alts):
        raise BuildError(f"{page}.md: show one figure to a cell, with show(figure, alt)")
    subject = "code"
    if "solution" in cell.metadata.tags:
        subject = "solution"
        cell.metadata.tags += ["hide-cell", "remove-input"]  # Its code only checks its words.
    elif alts:
        subject = "plotting code"
    elif "setup" in cell.metadata.tags:
        subject = "imports and definitions"
        cell.metadata.tags.append("hide-input")
    cell.metadata["mystnb"] = {
        "code_prompt_show": f"Show the {subject}",
        "code_prompt_hide": f"Hide the {subject}",
        "image": {"alt": alts[0]} if alts else {},
    }
