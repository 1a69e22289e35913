"""Chapters in JupyterLite and JupyterLab.

TEST_PYODIDE names an unpacked Pyodide, since tests use no network.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from book_builder.contents import chapters
from book_builder.pages.publishing import GITHUB, Repository, binder
from commands import copy_checkout, new_environment, run
from jupyter_steps import (
    KERNEL_IS_THERE,
    MINUTES,
    QUICK_CHAPTER,
    add_line,
    choose,
    expect_line,
    line_colour,
    open_cells,
    open_in_lab,
    open_locally,
    outcome_of_run_all,
    run_one,
    save,
    set_parameter,
)
from memory_consensus.support.records import RECORD_KEY
from places import DATA, ROOT, built_site, serving

IN_BINDERS_IMAGE = ["jupyterlab==4.4.*", "notebook==7.*", "ipywidgets==8.*"]
NOT_ON_BINDER = ("JUPYTER", "IPYTHON", "PYTHONPATH", "XDG_", "GITHUB_")
FALSE_CLAIM = 'with claim("sum", "exact", "Two and two make five.") as check: check.equal(2 + 2, 5)'


@pytest.fixture(scope="module")
def local_lab(tmp_path_factory):
    """JupyterLab as `make lab` starts it, on a copy of one chapter: its folder and its address."""
    home, folder = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("checkout")
    (folder / QUICK_CHAPTER).parent.mkdir(parents=True)
    shutil.copy(ROOT / f"{QUICK_CHAPTER}.md", folder / f"{QUICK_CHAPTER}.md")
    shutil.copy(built_site() / f"_sources/{QUICK_CHAPTER}.ipynb", folder / "download.ipynb")
    own = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"]
    settings = dict.fromkeys(own, str(home)) | {"JUPYTER_CONFIG_PATH": str(ROOT / ".jupyter")}
    with jupyterlab(sys.executable, folder, home, os.environ | settings) as address:
        yield folder, address


@pytest.fixture
def on_binder(tmp_path):
    """The same after Binder's own steps, from only what its image has. Its home is the checkout."""
    home = copy_checkout(tmp_path / "home")
    programs = new_environment(sys.executable, tmp_path / "environment")
    environment = {name: x for name, x in os.environ.items() if not name.startswith(NOT_ON_BINDER)}
    environment |= {"PATH": f"{programs}:{os.environ['PATH']}", "PIP_COMPILE": "no"}
    run(programs / "pip", "install", "-q", *IN_BINDERS_IMAGE, env=environment)
    run(home / ".binder/postBuild", cwd=home, env=environment)
    environment["HOME"] = str(home)
    with jupyterlab(programs / "python", home, tmp_path / "runtime", environment) as address:
        yield home, address


@contextmanager
def jupyterlab(python, folder, runtime, environment):
    """Yield the address of a file in a new server, with {} for the file's name."""
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    offline = [
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
    ]
    command = [python, "-m", "jupyterlab", *options, *offline]
    environment = environment | {"JUPYTER_RUNTIME_DIR": str(runtime)}
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        try:
            while not (runtime / f"jpserver-{server.pid}-open.html").exists():
                assert server.poll() is None
                time.sleep(0.2)
            info = json.loads((runtime / f"jpserver-{server.pid}.json").read_text())
            yield f"{info['url']}lab/tree/{{}}?reset&token={info['token']}"
        finally:
            server.terminate()


def run_all(page):
    """Return the notebook, as the reader would download it, once every cell has run."""
    outcome = outcome_of_run_all(page)
    assert "reached the end" in outcome
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=MINUTES)
    save(page)
    with page.expect_download() as download:
        choose(page, "File", re.compile("^Download$"))
    notebook = nbformat.read(download.value.path(), 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [f"{o.ename}: {o.evalue}" for cell in code for o in cell.outputs if "ename" in o] == []
    assert all(cell.execution_count for cell in code)
    assert f": {len(results(notebook))} check" in outcome
    return notebook


def results(notebook):
    """The sentence of each check that passed."""
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    labels = (output.get("metadata", {}) for output in outputs)
    return [label[RECORD_KEY]["what"] for label in labels if RECORD_KEY in label]


def checks_in_the_build(chapter):
    executed = built_site().parent / "work" / f"{Path(chapter).name}.ipynb"
    return len(results(nbformat.read(executed, 4)))


@pytest.mark.parametrize("where", ["JupyterLite", f"{QUICK_CHAPTER}.md", "download.ipynb"])
def test_each_run_shows_its_own_outcome(tab, request, where):
    if where == "JupyterLite":
        open_in_lab(tab, request.getfixturevalue("with_pyodide"), QUICK_CHAPTER)
    else:
        open_locally(tab, request.getfixturevalue("local_lab"), where)
    expect(tab.locator("strong", has_text="Run All Cells")).to_be_in_viewport()
    passed = f"reached the end: {checks_in_the_build(QUICK_CHAPTER)} checks passed"
    assert passed in outcome_of_run_all(tab)
    for line in tab.locator("p[class^=run-]").all():  # Only the pinned one is in view.
        assert line.bounding_box()["height"] <= 1
    solution = tab.locator(".jp-OutputArea details").first
    expect(solution.locator("p").first).to_be_hidden()
    solution.get_by_text("Show the solution").click()
    expect(solution.locator("p").first).to_be_visible()

    for editor, line, why in [
        (open_cells(tab).last, FALSE_CLAIM, "got 4, expected exactly 5"),
        (open_cells(tab).first, "open('mistyped.csv')", "FileNotFoundError"),
        (open_cells(tab).first, "seed = = 2", "SyntaxError"),
    ]:
        add_line(editor, line)
        outcome = outcome_of_run_all(tab)
        assert all(part in outcome for part in ("✗", line[:10], why)), outcome
        expect(tab.locator(".jp-Notebook")).not_to_contain_text("reached the end")
        expect(tab.locator(".jp-KernelStatus-success")).to_be_hidden()
        error = tab.locator("[data-mime-type='application/vnd.jupyter.stderr']", has_text=why)
        expect(error).not_to_contain_text("Traceback")
        editor.click()
        editor.press("ControlOrMeta+z")
    assert passed in outcome_of_run_all(tab)


@pytest.mark.parametrize("where", ["JupyterLite", "download.ipynb"])
def test_green_is_earned_and_kept(tab, request, where):
    if where == "JupyterLite":
        open_in_lab(tab, request.getfixturevalue("with_pyodide"), QUICK_CHAPTER)
    else:
        open_locally(tab, request.getfixturevalue("local_lab"), where)
    passed = f"reached the end: {checks_in_the_build(QUICK_CHAPTER)} checks passed"
    code = tab.locator(".jp-CodeCell")
    first, last = (code.filter(has_text=f"how this run {x}") for x in ("is going", "ended"))
    parameters = code.nth(1).locator(".cm-content")

    run_one(first)
    run_one(last)
    expect_line(tab, "“Cell 2 of")
    assert passed in outcome_of_run_all(tab)

    add_line(parameters, "seed = 5")
    expect_line(tab, "edited, moved or deleted")
    run_one(parameters)
    expect_line(tab, "is not complete")
    run_one(last)
    expect_line(tab, "was left out")

    add_line(parameters, "sead = 5")
    assert "did you mean 'seed'" in outcome_of_run_all(tab)
    add_line(parameters, "seed = sead")
    choose(tab, "Run", "Run Selected Cell and All Below")
    expect_line(tab, passed)

    last.click()
    # JupyterLab does not always show a cell's own toolbar.
    toolbar = tab.locator(".jp-NotebookPanel-toolbar")
    toolbar.get_by_role("button", name="Insert a cell below").click()
    expect(code.last).not_to_contain_text("how this run")
    add_line(code.last.locator(".cm-content"), "no_such_name")
    run_one(code.last)
    expect(code.last).to_contain_text("NameError")
    expect_line(tab, passed)

    check = open_cells(tab).filter(has_text="with claim(").first
    add_line(check, "1 / 0")
    run_one(check)
    number = re.match(r"# (Cell \d+ of \d+)", check.inner_text())[1]
    expect_line(tab, f"It stopped in “{number}”")
    expect(tab.locator(".jp-Notebook")).not_to_contain_text("none failed")


@pytest.mark.parametrize("where", ["JupyterLite", "saved.ipynb"])
def test_green_does_not_outlive_its_run_or_a_deleted_cell(tab, request, where):
    if where == "JupyterLite":
        open_in_lab(tab, request.getfixturevalue("with_pyodide"), QUICK_CHAPTER)
    else:
        folder, _ = local_lab = request.getfixturevalue("local_lab")
        shutil.copy(folder / "download.ipynb", folder / where)
        open_locally(tab, local_lab, where)
    date = re.search(r"\d{4}-\d\d-\d\d at [\d:]+", outcome_of_run_all(tab))[0]
    assert line_colour(tab) == "green"
    set_parameter(tab, "seed = 5")
    save(tab)
    tab.reload()
    expect_line(tab, f"saved from a run of {date}")
    assert line_colour(tab) == "grey"

    tab.get_by_text(KERNEL_IS_THERE).wait_for()
    assert "reached the end" in outcome_of_run_all(tab)
    open_cells(tab).filter(has_text="with claim(").first.click()
    choose(tab, "Edit", "Delete Cell")
    expect_line(tab, "edited, moved or deleted")
    assert line_colour(tab) == "grey"


def test_a_library_that_does_not_load_gives_a_red_line(tab, lab_with_pyodide, tmp_path):
    without = shutil.ignore_patterns("memory_consensus-*.whl")
    shutil.copytree(lab_with_pyodide, tmp_path / "site", ignore=without, copy_function=os.link)
    with serving(tmp_path / "site") as address:
        open_in_lab(tab, address, QUICK_CHAPTER)
        assert "reload this page" in outcome_of_run_all(tab)
        assert line_colour(tab) == "red"
        expect(tab.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=MINUTES)


def test_jupyterlab_saves_the_readers_change_and_nothing_else(tab, local_lab):
    chapter = local_lab[0] / "copy.md"
    shutil.copy(ROOT / f"{QUICK_CHAPTER}.md", chapter)
    before = chapter.read_text(encoding="utf-8")
    open_locally(tab, local_lab, chapter.name)
    set_parameter(tab, "added = 1")
    assert "reached the end" in outcome_of_run_all(tab)
    save(tab)
    after = chapter.read_text(encoding="utf-8")
    assert after != before == after.replace("\nadded = 1", "")


@pytest.mark.slow
def test_binder_starts_and_its_link_opens_a_chapter_as_a_notebook(tab, on_binder):
    link = binder(Repository(GITHUB, "example", "book"))
    open_locally(tab, on_binder, re.search(r"urlpath=lab/tree/([^)]+)", link)[1])
    assert "reached the end" in outcome_of_run_all(tab)


def test_the_way_back_leads_to_the_page(tab, with_pyodide):
    open_in_lab(tab, with_pyodide, QUICK_CHAPTER)
    with tab.expect_popup() as opened:
        tab.get_by_role("link", name="Back to this chapter's page").click()
    expect(opened.value).to_have_url(f"{with_pyodide}/{QUICK_CHAPTER}.html")


def test_a_theorem_passes_with_another_parameter(tab, with_pyodide):
    open_in_lab(tab, with_pyodide, "book/results/theorem-2")
    set_parameter(tab, "symbolic_depth = 5")
    passed = results(run_all(tab))
    assert "From depth 3 on, the covariances solve every row." in passed
    assert any(what.startswith("Up to depth 5, a general solver") for what in passed)


def test_a_reader_uploads_a_network(tab, with_pyodide):
    open_in_lab(tab, with_pyodide, "book/practice/your-network")
    with tab.expect_file_chooser() as chooser:
        tab.get_by_title("Upload Files").click()
    chooser.value.set_files(DATA / "towns.gexf")
    tab.locator(".jp-DirListing").get_by_text("towns.gexf").wait_for()
    set_parameter(tab, 'network_file = "towns.gexf"')
    assert "6 nodes, 7 edges" in nbformat.writes(run_all(tab))


@pytest.mark.skipif(not os.environ.get("EVERY_CHAPTER"), reason="set EVERY_CHAPTER=1 to run it")
@pytest.mark.parametrize("chapter", chapters(ROOT))
def test_every_chapter_runs(tab, with_pyodide, chapter):
    open_in_lab(tab, with_pyodide, chapter)
    assert len(results(run_all(tab))) == checks_in_the_build(chapter)


def test_from_a_file_the_link_says_how_to_serve_the_book(browser, site):
    page = browser.new_page()
    page.goto((built_site() / "book/results/lemma-1.html").as_uri())
    page.get_by_role("link", name="Run in your browser").first.click()
    expect(page.locator("#in-your-browser")).to_contain_text("python -m http.server")
    page.close()
