"""A framed chapter, run cell by cell as readers do, by %run, and as a script."""

import asyncio
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from nbformat.v4 import new_code_cell, new_notebook
from traitlets.config import Config

from book_builder.notebooks.framing import frame
from memory_consensus.companion import outcome

CHECK = """\
with claim("sum", "exact", "Adding.") as check:
    check.that(total < {bound}, "it is small")"""
CHAPTER = [
    new_code_cell("n = 6  # from 2 to 20\nseed = 1  # from 0", metadata={"tags": ["parameters"]}),
    new_code_cell("from memory_consensus.companion.checks import claim\ntotal = n + seed"),
    new_code_cell(CHECK.format(bound=30)),
    new_code_cell(CHECK.format(bound=10)),
    new_code_cell("assert total != 8", metadata={"tags": ["solution"]}),
]
NOTEBOOK = frame(new_notebook(cells=CHAPTER), "sums", "")
WHOLE = [cell.source for cell in NOTEBOOK.cells if cell.cell_type == "code"]
BEGIN, PARAMETERS, GUARD, SETUP, LOOSE, TIGHT, SOLUTION, END = WHOLE
PASS = "reached the end: 2 checks passed"


def with_line(line):
    return [BEGIN, f"{PARAMETERS}\n{line}", *WHOLE[2:]]


class Reader:
    """A shell of its own, and the coloured line that it shows."""

    def __init__(self, shell):
        self.shell, self.line = shell, ""
        shell.display_pub.publish = self._publish

    def _publish(self, data, metadata=None, *, transient=None, **_):
        if transient and transient.get("display_id"):
            self.line = data["text/plain"]

    def run(self, *sources):
        """The line, after the last cell or the first error."""
        for source in sources:
            if not self.shell.run_cell(source, store_history=True).success:
                break
        return self.line


@pytest.fixture
def reader(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(outcome, "this_run", outcome._Run())
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # A shell replaces it.
    config = Config({"HistoryManager": {"enabled": False}})
    shell = InteractiveShell.instance(config=config, ipython_dir=str(tmp_path))
    yield Reader(shell)
    shell.cleanup()
    InteractiveShell.clear_instance()


@pytest.mark.parametrize(
    "cells",
    [
        WHOLE,
        WHOLE + WHOLE,
        WHOLE + WHOLE[1:],
        WHOLE + WHOLE[2:],
        [*WHOLE, END],
        [*WHOLE[:5], LOOSE, *WHOLE[5:]],
        [BEGIN, "n = 3\nseed = 0", *WHOLE[2:]],
        [*WHOLE[:3], SETUP.replace("n + seed", "n - seed"), *WHOLE[4:]],
        [*WHOLE[:2], "mine = 3", *WHOLE[2:5], "print(mine)", *WHOLE[5:], "mine"],
        [*WHOLE[:4], f"{LOOSE}\n{TIGHT}", SOLUTION, END],
        with_line("seeds = [0, 1]\nseed = seeds[0]"),
        with_line("%time n = 3"),
        [*WHOLE, "n = 6"],
        [*WHOLE, "no_such_name"],
        [*WHOLE, "n = = 6"],
    ],
)
def test_a_whole_run_is_green_and_counts_each_check_once(reader, cells):
    assert PASS in reader.run(*cells)


@pytest.mark.parametrize(
    ("cells", "advice"),
    [
        ([BEGIN, END], "“Cell 2 of 7” was left out"),
        ([BEGIN, TIGHT], "“Cell 2 of 7” was left out"),
        (WHOLE[:-2], "not complete"),
        ([*WHOLE[:2], *WHOLE[3:]], "“Cell 2 of 7” was left out"),
        ([*WHOLE[:4], TIGHT, LOOSE, SOLUTION, END], "“Cell 5 of 7” was left out"),
        ([*WHOLE[:4], "print('in its place')", *WHOLE[5:]], "“Cell 4 of 7” was left out"),
        ([*WHOLE, SETUP, END], "“Cell 4 of 7” was left out"),
        ([*WHOLE, f"{PARAMETERS}\nn = 3", END], "“Cell 2 of 7” was left out"),
        ([*WHOLE, f"{PARAMETERS}\nn = 3", GUARD, END], "“Cell 3 of 7” was left out"),
        ([*WHOLE, "n = 3", "n = 6", END], "was left out"),
        ([*WHOLE[:4], "seed = 2", *WHOLE[4:]], "Set seed in the cell of parameters"),
        ([*WHOLE, "del n"], "Set n in the cell of parameters"),
    ],
)
def test_any_other_run_is_grey_and_says_what_to_do(reader, capsys, cells, advice):
    reader.run(*cells[:-1])
    capsys.readouterr()
    line = reader.run(cells[-1])
    assert advice in line
    assert line.endswith("Run All Cells.")
    assert "reached the end" not in line + capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("n = 12", "“it is small” is false"),
        ("n = 7", "AssertionError"),
        ("n = 1", "n must be a whole number from 2 to 20, not 1"),
        ("n = = 1", "SyntaxError"),
        ("sead = 4", "no parameter 'sead' (did you mean 'seed'?)"),
        ("N = 4", "no parameter 'N' (did you mean 'n'?)"),
    ],
)
def test_a_failure_is_red_until_it_is_mended(reader, line, cause):
    reader.run(*WHOLE)
    assert cause in reader.run(*with_line(line)[1:])
    assert reader.run("print(1)", END).startswith("✗")
    assert not reader.run(PARAMETERS).startswith("✗")
    assert PASS in reader.run(*WHOLE[2:])


@pytest.mark.parametrize(
    ("cells", "place"),
    [
        (with_line("n = 12"), "It stopped in “Cell 5 of 7”"),
        (with_line("n = = 1"), "It stopped in the cell of parameters"),
        ([*WHOLE[:4], "no_such_name"], "It stopped in cell [5]"),
    ],
)
def test_a_failure_names_its_cell_as_the_cells_first_line_does(reader, cells, place):
    assert place in reader.run(*cells)
    assert TIGHT.startswith("# Cell 5 of 7\n")


def test_the_first_cell_counts_though_no_hook_follows_it(reader):
    """JupyterLite runs a cell that awaits in this way."""
    with ThreadPoolExecutor() as pool:  # A browser test may have left a loop in this thread.
        pool.submit(asyncio.run, reader.shell.run_cell_async(BEGIN, transformed_cell=BEGIN))
    assert PASS in reader.run(*WHOLE[1:])


def test_a_misspelt_name_cannot_be_stepped_over(reader):
    reader.run(*with_line("sead = 4"))
    assert "'sead'" in reader.run(SETUP, *WHOLE[2:])


@pytest.mark.parametrize(
    ("line", "cause"), [("seed = = 2", "SyntaxError"), ("seed = two", "'two' is not defined")]
)
def test_parameters_that_failed_cannot_be_stepped_over(reader, line, cause):
    """A busy JupyterLab, too, can run the next cells after an error."""
    assert cause in reader.run(*with_line(line))
    for cell in WHOLE[2:]:
        assert cause in reader.run(cell)
    assert PASS in reader.run(*WHOLE[1:])


def test_a_readers_own_cell_that_stops_the_run_is_red_until_it_is_mended(reader):
    assert "NameError" in reader.run(*WHOLE[:4], "no_such_name")
    assert "not complete" in reader.run("total")
    assert PASS in reader.run(*WHOLE[4:])


def test_a_new_run_forgets_the_chapters_variables_and_keeps_the_readers(reader):
    reader.run(*WHOLE, "mine = 3", BEGIN)
    assert {"mine", "n", "total"} & set(reader.shell.user_ns) == {"mine"}


def test_a_frame_without_marks_still_reports(reader):
    begin = "from memory_consensus.companion.outcome import this_run\nthis_run.begin()"
    released = [begin, *(cell.source for cell in CHAPTER), "this_run.end()"]
    assert PASS in reader.run(*released)
    assert "Run All Cells" in reader.run("n = 3")
    assert reader.run(*released[:3], "1 / 0").startswith("✗")
    assert reader.run(*released[3:]).startswith("✗")


@pytest.mark.parametrize("file", ["sums.ipynb", "sums.py"])
def test_percent_run_leaves_the_caller_alone(reader, capsys, tmp_path, file):
    nbformat.write(NOTEBOOK, tmp_path / "sums.ipynb")
    (tmp_path / "sums.py").write_text("\n\n".join(WHOLE), encoding="utf-8")
    assert reader.run(f"%run {file}", "mine = [n]", f"%run {file}") == ""
    assert reader.shell.user_ns["mine"] == [6]
    assert capsys.readouterr().out.count(PASS) == 2
    assert reader.shell.custom_exceptions == ()


def as_script(folder, cells, **environment):
    (folder / "sums.py").write_text("\n\n".join(cells), encoding="utf-8")
    return subprocess.run(
        [sys.executable, folder / "sums.py"],
        env=os.environ | {"PYTHONUTF8": "1"} | environment,
        capture_output=True,
        encoding="utf-8",
    )


def test_a_script_prints_its_checks_in_words(tmp_path):
    ran = as_script(tmp_path, WHOLE)
    assert ran.returncode == 0, ran.stderr
    assert ran.stdout.startswith("✓ Adding.")
    assert PASS in ran.stdout


def test_a_script_fails_with_its_check(tmp_path):
    ran = as_script(tmp_path, with_line("n = 12"))
    assert ran.returncode == 1
    assert "“it is small” is false" in ran.stderr


def test_a_script_does_not_run_without_assertions(tmp_path):
    ran = as_script(tmp_path, with_line("n = 7"), PYTHONOPTIMIZE="1")
    assert ran.returncode == 1
    assert "unset PYTHONOPTIMIZE" in ran.stderr


def test_a_notebook_without_assertions_stays_red_though_every_cell_runs(tmp_path):
    driver = f"""\
from IPython.core.interactiveshell import InteractiveShell
for cell in {with_line("n = 7")!r}:
    InteractiveShell.instance().run_cell(cell)"""
    ran = as_script(tmp_path, [driver], PYTHONOPTIMIZE="1", IPYTHONDIR=str(tmp_path))
    assert "reached the end" not in ran.stdout
    assert "unset PYTHONOPTIMIZE" in ran.stdout.rpartition("✗")[2]
