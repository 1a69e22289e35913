"""What a reader's notebook has around its chapter: how to run it, its ranges, and its outcome."""

import copy
import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from ..running.parameters import kinds_in, parameters_in, rules_in

_TAG = "frame"
_FOLDED = {_TAG, "hide-input", "prose", "setup", "solution"}
_OPENING = """\
1. Choose **Run → Run All Cells**. A coloured line then says how your run went.
2. Change a value in the cell of parameters, the first open cell below, and run all again.
3. {way_back} {note}"""
_BEGIN = """\
how this run is going
from memory_consensus.companion.outcome import this_run

this_run.begin(cells={cells})"""
_RANGES = """\
each parameter must be of its kind and in its range
from memory_consensus.companion.parameters import accepted
"""
_CLOSING = """\
---
**Your run** has passed only if its coloured line is green. In JupyterLab that line is at the foot
of the window, and elsewhere it is at the top and at the end of the notebook. In a browser, allow
the first run a minute."""
_END = "how this run ended\nthis_run.end()"
_BEGIN_SOLUTION, _END_SOLUTION = "this_run.begin_solution()", "this_run.end_solution()"
# A kernel is not told which cell it runs. These comments tell `this_run`, and survive an edit.
# Each is its cell's first line, which is all that a folded cell shows.
_MARK = "# Cell {number} of {cells}"
_ANY_MARK = re.compile(r"# Cell \d+ of \d+( checks these parameters)?")


def frame(chapter: NotebookNode, page: str, site_url: str, note: str = "") -> NotebookNode:
    """`site_url` is empty for an unpublished book, and `note` ends the opening lines."""
    way_back = (
        f"[Back to this chapter's page]({site_url}/{page}.html)."
        if site_url
        else f"This chapter's page is `_build/html/{page}.html`, after `make book`."
    )
    opening = _OPENING.format(way_back=way_back, note=note).strip()

    def added(name: str) -> dict[str, object]:
        return {"id": f"{_TAG}-{name}", "metadata": {"tags": [_TAG]}}

    notebook = copy.deepcopy(chapter)
    if guard := _range_guard(chapter):
        place = ["parameters" in _tags(cell) for cell in chapter.cells].index(True)
        notebook.cells.insert(place + 1, new_code_cell(guard, **added("ranges")))
    first = new_code_cell(**added("begin"))
    notebook.cells = [
        new_markdown_cell(opening, **added("opening")),
        first,
        *notebook.cells,
        new_markdown_cell(_CLOSING, **added("closing")),
        new_code_cell(_END, **added("end")),
    ]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    cells = sum("parameters" not in _tags(cell) for cell in code)
    first.source = _BEGIN.format(cells=cells)
    number = 1
    for cell in code:
        if _FOLDED & _tags(cell):
            cell.metadata["jupyter"] = {"source_hidden": True}
        if "solution" in _tags(cell):
            cell.source = f"{_BEGIN_SOLUTION}\n{cell.source}\n{_END_SOLUTION}"
        mark = _MARK.format(number=number, cells=cells)
        if "parameters" in _tags(cell):  # It is not counted, so a reader may replace all of it.
            cell.source = f"{mark} checks these parameters\n{cell.source}"
            continue
        separator = ": " if _TAG in _tags(cell) else "\n"  # The frame's cells begin with a title.
        cell.source = f"{mark}{separator}{cell.source}"
        number += 1
    return notebook


def unframe(framed: NotebookNode) -> NotebookNode:
    """The chapter again, with whatever its reader has changed."""
    notebook = copy.deepcopy(framed)
    notebook.cells = [cell for cell in notebook.cells if _TAG not in _tags(cell)]
    for cell in notebook.cells:
        cell.metadata.pop("jupyter", None)
        if cell.cell_type == "code":
            lines = cell.source.split("\n")
            cell.source = "\n".join(line for line in lines if not _is_of_the_frame(line.strip()))
    return notebook


def _is_of_the_frame(line: str) -> bool:
    return line in (_BEGIN_SOLUTION, _END_SOLUTION) or bool(_ANY_MARK.fullmatch(line))


def _range_guard(chapter: NotebookNode) -> str:
    try:
        names, rules = parameters_in(chapter), rules_in(chapter) | kinds_in(chapter)
    except SyntaxError:  # A chapter that was saved with a typo must still open.
        return ""
    calls = [f'{name} = accepted("{name}", {name}, "{rule}")' for name, rule in rules.items()]
    quoted = ", ".join(f'"{name}"' for name in names)
    return "\n".join([_RANGES, *calls, f"this_run.watch({quoted})"]) if names else ""


def _tags(cell: NotebookNode) -> set[str]:
    return set(cell.metadata.get("tags", []))
