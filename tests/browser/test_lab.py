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
from book_builder.notebooks import lab
from book_builder.pages.publishing import GITHUB, Repository, binder
from commands import copy_checkout, new_environment, run
from memory_consensus.support.records import RECORD_KEY
from places import DATA, ROOT, built_site, serving

MINUTES = 60_000
QUICK_CHAPTER = "book/results/lemma-1"
IN_BINDERS_IMAGE = ["jupyterlab==4.4.*", "notebook==7.*", "ipywidgets==8.*"]
NOT_ON_BINDER = ("JUPYTER", "IPYTHON", "PYTHONPATH", "XDG_", "GITHUB_")
FALSE_CLAIM = 'with claim("sum", "exact", "Two and two make five.") as check: check.equal(2 + 2, 5)'
# What is pinned to the foot of the notebook's window, if it is a run's outcome.
BANNER = """() => {
    const { content } = getComputedStyle(document.querySelector(".jp-NotebookPanel"), "::after");
    return /^"[✓✗]/.test(content) && content;
}"""
SAYS = """(words) => getComputedStyle(document.querySelector(".jp-NotebookPanel"), "::after")
    .content.includes(words)"""


@pytest.fixture(scope="module")
def with_pyodide(tmp_path_factory):
    """The built book's address, with its lab made again to serve a Pyodide of its own."""
    if not (pyodide := os.environ.get("TEST_PYODIDE")):
        pytest.skip("TEST_PYODIDE does not name a copy of Pyodide")
    work = tmp_path_factory.mktemp("lab")
    copy = shutil.copytree(
        built_site(), work / "site", ignore=shutil.ignore_patterns(lab.LAB_FOLDER)
    )
    own = lab.build_lab(work, Path(pyodide)).rename(copy / lab.LAB_FOLDER)
    for part in ("files", "api/contents"):
        shutil.copytree(built_site() / lab.LAB_FOLDER / part, own / part, dirs_exist_ok=True)
    with serving(copy) as address:
        yield address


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


@pytest.fixture
def desktop(browser):
    context, foreign = browser.new_context(viewport={"width": 1280, "height": 900}), []

    def refuse(route):
        foreign.append(route.request.url)
        route.abort()

    context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), refuse)
    context.set_default_timeout(2 * MINUTES)
    yield context.new_page()
    context.close()
    assert foreign == []


def open_in_lab(page, address, chapter):
    page.goto(f"{address}/{chapter}.html")
    page.get_by_role("link", name="Run in your browser").first.click()
    page.get_by_text(re.compile(r"Pyodide\) \| (Unknown|Idle)")).wait_for()


def open_locally(page, local_lab, name):
    page.goto(local_lab[1].format(name))
    page.get_by_text(re.compile(r"ipykernel\) \| Idle")).wait_for()


def open_cells(page):
    """The editors that are not folded. The first has the parameters."""
    return page.locator(".jp-CodeCell .cm-content:visible")


def add_line(editor, line):
    editor.click()
    editor.press("ControlOrMeta+End")
    editor.page.keyboard.insert_text(f"\n{line}")


def set_parameter(page, line):
    add_line(open_cells(page).first, line)


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item).first.click()


def outcome_of_run_all(page):
    """The words of the banner, once this run has ended."""
    earlier = page.locator("p[id^=run-]").evaluate_all("(lines) => lines.map(({ id }) => id)")
    choose(page, "Run", "Run All Cells")
    for name in earlier:
        page.locator(f"#{name}").wait_for(state="detached")
    return page.wait_for_function(BANNER, polling=250, timeout=10 * MINUTES).json_value()


def save(page):
    choose(page, "File", re.compile(r"^Save (Notebook|Markdown File)$"))
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0, timeout=MINUTES)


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
def test_each_run_shows_its_own_outcome(desktop, request, where):
    if where == "JupyterLite":
        open_in_lab(desktop, request.getfixturevalue("with_pyodide"), QUICK_CHAPTER)
    else:
        open_locally(desktop, request.getfixturevalue("local_lab"), where)
    expect(desktop.locator("strong", has_text="Run All Cells")).to_be_in_viewport()
    passed = f"reached the end: {checks_in_the_build(QUICK_CHAPTER)} checks passed"
    assert passed in outcome_of_run_all(desktop)
    expect(desktop.locator(".jp-Cell").last).to_contain_text(passed)
    solution = desktop.locator(".jp-OutputArea details").first
    expect(solution.locator("p").first).to_be_hidden()
    solution.get_by_text("Show the solution").click()
    expect(solution.locator("p").first).to_be_visible()

    for editor, line, why in [
        (open_cells(desktop).last, FALSE_CLAIM, "got 4, expected exactly 5"),
        (open_cells(desktop).first, "open('mistyped.csv')", "FileNotFoundError"),
        (open_cells(desktop).first, "seed = = 2", "SyntaxError"),
    ]:
        add_line(editor, line)
        outcome = outcome_of_run_all(desktop)
        assert all(part in outcome for part in ("✗", line[:10], why)), outcome
        expect(desktop.locator(".jp-Notebook")).not_to_contain_text("reached the end")
        expect(desktop.locator(".jp-KernelStatus-success")).to_be_hidden()
        error = desktop.locator("[data-mime-type='application/vnd.jupyter.stderr']", has_text=why)
        expect(error).not_to_contain_text("Traceback")
        editor.click()
        editor.press("ControlOrMeta+z")
    assert passed in outcome_of_run_all(desktop)


def run_one(cell):
    cell.click()
    choose(cell.page, "Run", re.compile("^Run Selected Cell and Do not Advance$"))


def expect_line(page, words):
    page.wait_for_function(SAYS, arg=words, polling=100)


@pytest.mark.parametrize("where", ["JupyterLite", "download.ipynb"])
def test_green_is_earned_and_kept(desktop, request, where):
    if where == "JupyterLite":
        open_in_lab(desktop, request.getfixturevalue("with_pyodide"), QUICK_CHAPTER)
    else:
        open_locally(desktop, request.getfixturevalue("local_lab"), where)
    passed = f"reached the end: {checks_in_the_build(QUICK_CHAPTER)} checks passed"
    code = desktop.locator(".jp-CodeCell")
    first, last = (code.filter(has_text=f"How this run {x}") for x in ("is going", "ended"))
    parameters = code.nth(1).locator(".cm-content")

    run_one(first)
    run_one(last)
    expect_line(desktop, "“# Cell 2 of")
    assert passed in outcome_of_run_all(desktop)

    add_line(parameters, "seed = 5")
    expect_line(desktop, "A cell was edited after it ran")
    run_one(parameters)
    expect_line(desktop, "is not complete")
    run_one(last)
    expect_line(desktop, "was left out")

    add_line(parameters, "sead = 5")
    assert "did you mean 'seed'" in outcome_of_run_all(desktop)
    add_line(parameters, "seed = sead")
    choose(desktop, "Run", "Run Selected Cell and All Below")
    expect_line(desktop, passed)

    last.click()
    # JupyterLab does not always show a cell's own toolbar.
    toolbar = desktop.locator(".jp-NotebookPanel-toolbar")
    toolbar.get_by_role("button", name="Insert a cell below").click()
    expect(code.last).not_to_contain_text("How this run")
    add_line(code.last.locator(".cm-content"), "no_such_name")
    run_one(code.last)
    expect(code.last).to_contain_text("NameError")
    expect_line(desktop, passed)


def test_jupyterlab_saves_the_readers_change_and_nothing_else(desktop, local_lab):
    chapter = local_lab[0] / "copy.md"
    shutil.copy(ROOT / f"{QUICK_CHAPTER}.md", chapter)
    before = chapter.read_text(encoding="utf-8")
    open_locally(desktop, local_lab, chapter.name)
    set_parameter(desktop, "added = 1")
    assert "reached the end" in outcome_of_run_all(desktop)
    save(desktop)
    after = chapter.read_text(encoding="utf-8")
    assert after != before == after.replace("\nadded = 1", "")


@pytest.mark.slow
def test_binder_starts_and_its_link_opens_a_chapter_as_a_notebook(desktop, on_binder):
    link = binder(Repository(GITHUB, "example", "book"))
    open_locally(desktop, on_binder, re.search(r"urlpath=lab/tree/([^)]+)", link)[1])
    assert "reached the end" in outcome_of_run_all(desktop)


def test_the_way_back_leads_to_the_page(desktop, with_pyodide):
    open_in_lab(desktop, with_pyodide, QUICK_CHAPTER)
    with desktop.expect_popup() as opened:
        desktop.get_by_role("link", name="Back to this chapter's page").click()
    expect(opened.value).to_have_url(f"{with_pyodide}/{QUICK_CHAPTER}.html")


def test_a_theorem_passes_with_another_parameter(desktop, with_pyodide):
    open_in_lab(desktop, with_pyodide, "book/results/theorem-2")
    set_parameter(desktop, "symbolic_depth = 5")
    passed = results(run_all(desktop))
    assert "From depth 3 on, the covariances solve every row." in passed
    assert any(what.startswith("Up to depth 5, a general solver") for what in passed)


def test_a_reader_uploads_a_network(desktop, with_pyodide):
    open_in_lab(desktop, with_pyodide, "book/practice/your-network")
    with desktop.expect_file_chooser() as chooser:
        desktop.get_by_title("Upload Files").click()
    chooser.value.set_files(DATA / "towns.gexf")
    desktop.locator(".jp-DirListing").get_by_text("towns.gexf").wait_for()
    set_parameter(desktop, 'network_file = "towns.gexf"')
    assert "6 nodes, 7 edges" in nbformat.writes(run_all(desktop))


@pytest.mark.skipif(not os.environ.get("EVERY_CHAPTER"), reason="set EVERY_CHAPTER=1 to run it")
@pytest.mark.parametrize("chapter", chapters(ROOT))
def test_every_chapter_runs(desktop, with_pyodide, chapter):
    open_in_lab(desktop, with_pyodide, chapter)
    assert len(results(run_all(desktop))) == checks_in_the_build(chapter)


def test_from_a_file_the_link_says_how_to_serve_the_book(browser, site):
    page = browser.new_page()
    page.goto((built_site() / "book/results/lemma-1.html").as_uri())
    page.get_by_role("link", name="Run in your browser").first.click()
    expect(page.locator("#in-your-browser")).to_contain_text("python -m http.server")
    page.close()
