"""axe-core, with all its default rules, on the part of each page that the book writes."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT

PAGES = [
    "practice/explorer.html",
    "practice/explorer.html#scaled_gain=3.5&theta=99",  # No consensus, and a complaint.
    "index.html",
    "ledger.html",
    "paper-index.html",
    "errata.html",
    "formal-proofs.html",
    "model/model.html",
    "model/map.html",
    "results/corollary-2.html",
    "results/theorem-2.html#check-theorem-2",  # An open fold.
]
VIOLATIONS = """async (options) => {
    const { violations } = await axe.run("article", { resultTypes: ["violations"], ...options });
    return violations.flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}"""
# The dark theme has the same markup, so only the rules about colour can answer differently.
RULES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}


@pytest.mark.parametrize("name", PAGES)
def test_page_is_accessible(desktop, folder, name):
    desktop.goto(f"{folder}/book/{name}")
    desktop.evaluate("window.MathJax?.startup?.promise")
    ids = desktop.locator("article [id]").evaluate_all("(parts) => parts.map(({ id }) => id)")
    assert len(ids) == len(set(ids))

    desktop.add_script_tag(content=AXE_SCRIPT)
    found = []
    for theme, options in RULES.items():
        desktop.emulate_media(color_scheme=theme)
        desktop.wait_for_selector(f"html[data-theme={theme}]")
        found += [f"{theme}: {fault}" for fault in desktop.evaluate(VIOLATIONS, options)]
    assert not found, "\n".join(found)
