"""A framed notebook under papermill, and what its banner says."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from book_builder.contents import chapters, read_chapter
from book_builder.notebooks.framing import frame, unframe
from book_builder.running.execute import NotebookError, execute
from places import ROOT

CHECK = """\
from memory_consensus.companion.checks import claim
with claim("sum", "exact", "Adding.") as check:
    check.equal(sum(terms), 4)"""


def framed(*sources):
    return frame(new_notebook(cells=[new_code_cell(source) for source in sources]), "sums", "")


def banners(notebook):
    """Those at the top of a run. The last cell's must say the same."""
    found = []
    for cell in notebook.cells:
        for out in cell.get("outputs", []):
            if 'class="run-' not in out.get("data", {}).get("text/html", ""):
                continue
            if "this_run.end()" in cell.source:
                assert out.data == found[-1]
            else:
                found.append(out.data)
    return found


def failure_of(notebook):
    with pytest.raises(NotebookError) as raised:
        execute(notebook, seconds=120)
    return banners(raised.value.notebook)


def test_papermill_fails_on_a_failed_check_and_the_top_says_where():
    (banner,) = failure_of(framed("terms = [2, 2]", CHECK, "terms = [2, 3]", CHECK))
    assert "after 1 check had" in banner["text/plain"]
    assert "“Cell 5 of 6”, at: check.equal(sum(terms), 4)" in banner["text/plain"]


def test_a_second_run_cannot_lean_on_the_first():
    twice = framed("terms = [2, 2]", CHECK)
    twice.cells += framed("trems = [2, 2]", CHECK).cells
    for number, cell in enumerate(twice.cells):
        cell.id = f"cell-{number}"
    first, second = (banner["text/plain"] for banner in failure_of(twice))
    assert "reached the end: 1 check passed" in first
    assert "after 0 checks had" in second
    assert "'terms' is not defined" in second


def test_a_parameter_changed_afterwards_withdraws_the_pass():
    notebook = with_parameters("n = 6")
    notebook.cells.append(new_code_cell("n = 7"))
    (banner,) = banners(execute(notebook, seconds=120))
    assert "is not complete. Set n in the cell of parameters" in banner["text/plain"]


def test_the_first_failure_stands_if_later_cells_run():
    notebook = framed("open('mistyped.csv')", CHECK, "terms = [2, 2]", CHECK)
    for cell in notebook.cells:
        cell.metadata["tags"] = ["raises-exception"]
    (banner,) = failure_of(notebook)
    assert "FileNotFoundError" in banner["text/plain"]


def test_an_errors_text_stays_text():
    (banner,) = failure_of(framed("""raise ValueError('"}</style><b>{run}')"""))
    assert banner["text/plain"].endswith('ValueError: "}</style><b>{run}')
    assert "<b>" not in banner["text/html"]
    assert banner["text/html"].count("</style>") == 1


@pytest.mark.parametrize("page", chapters(ROOT))
def test_the_frame_comes_off_without_a_trace(page):
    chapter = read_chapter(ROOT, page)
    notebook = frame(chapter, page, "")
    nbformat.validate(notebook)
    assert unframe(notebook) == chapter


def with_parameters(source):
    cells = [new_code_cell(source, metadata={"tags": ["parameters"]}), new_code_cell("1 / n")]
    return frame(new_notebook(cells=cells), "sums", "")


def test_a_readers_value_out_of_range_is_refused_with_the_range():
    notebook = with_parameters("n = 6  # agents; from 2 to 20")
    with pytest.raises(NotebookError, match="n must be a whole number from 2 to 20, not 21"):
        execute(notebook, parameters={"n": 21}, seconds=120)
    notebook.cells[2].source = "n = 0"
    (banner,) = failure_of(notebook)
    assert banner["text/plain"].endswith("n must be a whole number from 2 to 20, not 0")


@pytest.mark.parametrize(
    ("name", "message"), [("sead", r"'sead' \(did you mean 'seed'"), ("zzz", "'zzz'; there are: n")]
)
def test_papermill_cannot_pass_a_name_that_the_chapter_lacks(name, message):
    with pytest.raises(NotebookError, match=message):
        execute(with_parameters("n = 6\nseed = 1"), parameters={name: 4}, seconds=120)


def test_papermills_words_become_values():
    notebook = with_parameters("n = 6  # from 2\nkeep = True\nown = [1.0]")
    notebook.cells.append(new_code_cell("print([n, keep, own])"))
    given = {"n": 10.0, "keep": "no", "own": "[2, -1]", "PAPERMILL_INPUT_PATH": "a.ipynb"}
    executed = execute(notebook, parameters=given, seconds=120)
    assert executed.cells[-1].outputs[0].text == "[10, False, [2, -1]]\n"


def test_a_solution_is_folded_and_one_that_fails_hides_nothing_after_it():
    say = "from memory_consensus.companion.prose import say\nsay('Four.')"
    tags = [["solution"], ["solution", "raises-exception"], []]
    sources = [say, f"{say}\n1 / 0", say]
    cells = [new_code_cell(x, metadata={"tags": y}) for x, y in zip(sources, tags, strict=True)]
    with pytest.raises(NotebookError, match="ZeroDivisionError") as raised:
        execute(frame(new_notebook(cells=cells), "sums", ""), seconds=120)
    ran = [cell for cell in raised.value.notebook.cells if "Four." in cell.source]
    folded, _, in_view = (cell.outputs[0] for cell in ran)
    assert folded.data["text/markdown"].startswith("<details>")
    assert in_view.data["text/markdown"] == "Four."


def test_a_chapter_with_a_typo_still_opens():
    assert unframe(with_parameters("n = = 6")).cells[0].source == "n = = 6"
