"""What a reader does in JupyterLite or JupyterLab, and what they see there."""

import re

from playwright.sync_api import expect

MINUTES = 60_000
QUICK_CHAPTER = "book/results/lemma-1"
KERNEL_IS_THERE = re.compile(r"Pyodide\) \| (Unknown|Idle)|ipykernel\) \| Idle")
# What is pinned to the foot of the notebook's window, if it is a run's outcome.
BANNER = """() => {
    const { content } = getComputedStyle(document.querySelector(".jp-NotebookPanel"), "::after");
    return /^"[✓✗]/.test(content) && content;
}"""
SAYS = """(words) => [...document.querySelectorAll(".jp-NotebookPanel")].some(
    (panel) => getComputedStyle(panel, "::after").content.includes(words)
)"""
COLOURS = {"rgb(85, 85, 85)": "grey", "rgb(0, 102, 74)": "green", "rgb(163, 32, 0)": "red"}


def open_in_lab(page, address, chapter):
    page.goto(f"{address}/{chapter}.html")
    page.get_by_role("link", name="Run in your browser").first.click()
    page.get_by_text(KERNEL_IS_THERE).wait_for()


def open_locally(page, local_lab, name):
    page.goto(local_lab[1].format(name))
    page.get_by_text(KERNEL_IS_THERE).wait_for()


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
    lines = page.locator("p[class^=run-]")
    earlier = lines.evaluate_all("(lines) => lines.map(({ className }) => className)")
    choose(page, "Run", "Run All Cells")
    for name in earlier:
        expect(page.locator(f".{name}")).to_have_count(0, timeout=2 * MINUTES)
    return page.wait_for_function(BANNER, polling=250, timeout=10 * MINUTES).json_value()


def save(page):
    choose(page, "File", re.compile(r"^Save (Notebook|Markdown File)$"))
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0, timeout=MINUTES)


def run_one(cell):
    cell.click()
    choose(cell.page, "Run", re.compile("^Run Selected Cell and Do not Advance$"))


def expect_line(page, words):
    page.wait_for_function(SAYS, arg=words, polling=100)


def line_colour(page):
    background = "(panel) => getComputedStyle(panel, '::after').backgroundColor"
    return COLOURS.get(page.locator(".jp-NotebookPanel").evaluate(background))
