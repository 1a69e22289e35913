"""JupyterLite for a reader who comes back, perhaps after the site has been replaced.

No cell runs here, so these tests need no Pyodide.
"""

import base64
import json
import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from book_builder.notebooks import lab
from jupyter_steps import MINUTES, line_colour, save, set_parameter
from places import built_site, serving

NAME = "lemma-1.ipynb"
CORRECTION = "This sentence has been corrected."
OLD_GREEN = """<p id="run-1">✓ It reached the end</p><style>.jp-NotebookPanel:has(#run-1)::after {
    content: "✓"; background: #00664a }</style>"""
STORED = """async () => {
    const { contents } = jupyterapp.serviceManager;
    const paths = (await contents.get("")).content.map(({ path }) => path);
    const own = paths.filter((path) => path.startsWith("lemma-1"));
    const read = (path) => contents.get(path, { content: true });
    const texts = own.map(async (path) => JSON.stringify((await read(path)).content));
    return Object.fromEntries((await Promise.all(texts)).map((text, at) => [own[at], text]));
}"""


class Visitor:
    """One browser profile, and a copy of the lab that the test may change between its visits."""

    def __init__(self, page, folder, address):
        self.page, self.folder, self.address = page, folder, address
        self.notice = page.locator(".jp-toast-message")

    def opens(self, name=NAME):
        self.page.goto(f"{self.address}/lab/index.html?path={name}")
        self.page.locator(".jp-Cell .cm-content:visible").first.wait_for()

    def stored(self):
        return self.page.evaluate(STORED)

    def site_changes(self, change):
        notebook = nbformat.read(built_site() / "lite/files" / NAME, 4)
        change(notebook)
        nbformat.write(notebook, self.folder / "files" / NAME)


def corrected(notebook):
    notebook.cells[0].source += f"\n\n{CORRECTION}"
    notebook.metadata.book_digest = lab.digest(notebook.cells)


@pytest.fixture
def visitor(browser, tmp_path):
    folder = shutil.copytree(built_site() / "lite", tmp_path / "lite")
    with serving(folder) as address, browser.new_context() as profile:
        # Python is for ever on its way.
        profile.route("**/pyodide.mjs", lambda _: None)
        profile.set_default_timeout(MINUTES)
        yield Visitor(profile.new_page(), folder, address)


def as_in_an_earlier_release(visitor):
    """Its chapters had no digest, and its green line stayed green."""

    def earlier(notebook):
        del notebook.metadata["book_digest"]
        notebook.cells[1].source += "\n# As it was."
        output = nbformat.v4.new_output("display_data", {"text/html": OLD_GREEN})
        notebook.cells[1].outputs, notebook.cells[1].metadata.trusted = [output], True
        code = lab.digest(cell for cell in notebook.cells if cell.cell_type == "code")
        (visitor.folder / "lab/released-chapters.json").write_text(json.dumps({"0.1.0": [code]}))

    visitor.site_changes(earlier)
    (visitor.folder / "lab/lab-page.js").write_text("")


def site_is_replaced(visitor):
    shutil.copy(built_site() / "lite/lab/lab-page.js", visitor.folder / "lab")
    visitor.site_changes(corrected)


@pytest.mark.parametrize("is_from_earlier_release", [False, True])
def test_who_changed_nothing_gets_the_corrected_chapter(visitor, is_from_earlier_release):
    if is_from_earlier_release:
        as_in_an_earlier_release(visitor)
    visitor.opens()
    save(visitor.page)
    site_is_replaced(visitor)
    visitor.opens()
    expect(visitor.page.locator(".jp-Notebook")).to_contain_text(CORRECTION)
    if is_from_earlier_release:  # An edit to its text could not be told, so it is kept.
        expect(visitor.notice).to_contain_text("kept as lemma-1-mine-1.ipynb")
        assert "As it was." in visitor.stored()["lemma-1-mine-1.ipynb"]
    else:
        assert list(visitor.stored()) == [NAME] and not visitor.notice.count()


@pytest.mark.parametrize("is_from_earlier_release", [False, True])
def test_who_edited_is_told_and_loses_nothing(visitor, is_from_earlier_release):
    page = visitor.page
    if is_from_earlier_release:
        as_in_an_earlier_release(visitor)
    for number in (1, 2):
        visitor.opens()
        set_parameter(page, f"mine = {number}")
        save(page)
        site_is_replaced(visitor)
        visitor.opens()
        expect(visitor.notice).to_contain_text("This is your own copy")
        assert ("has changed since" in visitor.notice.inner_text()) == (number == 1)
        expect(page.locator(".jp-Notebook")).to_contain_text(f"mine = {number}")
        assert line_colour(page) is None

        set_parameter(page, "not_saved = True")
        page.get_by_role("button", name="Get the book's copy").click()
        expect(visitor.notice.filter(has_text=f"lemma-1-mine-{number}.ipynb")).to_be_visible()
        expect(page.locator(".jp-Notebook")).to_contain_text(CORRECTION)
    stored = visitor.stored()
    assert "mine = " not in stored[NAME]
    for number in (1, 2):
        assert f"mine = {number}\\nnot_saved = True" in stored[f"lemma-1-mine-{number}.ipynb"]


def test_an_upload_is_not_opened_and_keeps_its_bytes(visitor, tmp_path):
    edges = "from,to\r\nMüller,Möller\r\n".encode("cp1252")
    (upload := tmp_path / "club.csv").write_bytes(edges)
    page = visitor.page
    visitor.opens()
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").click()
    chooser.value.set_files(upload)
    page.locator(".jp-DirListing").get_by_text("club.csv").wait_for()
    save(page)
    page.evaluate("jupyterapp.commands.execute('docmanager:save-all')")
    expect(page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab")).to_have_text([NAME])
    site_is_replaced(visitor)
    visitor.opens()
    read = "jupyterapp.serviceManager.contents.get('club.csv', { content: true, format: 'base64' })"
    assert base64.b64decode(page.evaluate(read)["content"]) == edges


def test_a_link_opens_one_notebook_which_fills_a_phone(visitor):
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 800})
    visitor.opens()
    page.wait_for_timeout(1500)  # JupyterLab records its tabs half a second after they change.
    visitor.opens("lemma-2.ipynb")
    expect(page.locator(".jp-FileBrowser")).to_be_hidden()
    expect(page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab")).to_have_text(["lemma-2.ipynb"])
    assert page.evaluate("[...jupyterapp.serviceManager.sessions.running()].length") <= 1
    assert page.locator(".jp-NotebookPanel").bounding_box()["width"] > 300
    page.reload()
    expect(page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab")).to_have_text(["lemma-2.ipynb"])
