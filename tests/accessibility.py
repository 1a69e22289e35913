"""axe-core, with all its default rules, on the part of each page that the book writes."""

from axe_playwright_python.base import AXE_SCRIPT

VIOLATIONS = """async (options) => {
    // Its own loading of style sheets would ask for an imported one at the wrong address.
    const always = { resultTypes: ["violations"], preload: false };
    const { violations } = await axe.run("article", { ...always, ...options });
    return violations.flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}"""
# The dark theme has the same markup, so only the rules about colour can answer differently.
RULES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}


def require_accessible(page):
    ids = page.locator("article [id]").evaluate_all("(parts) => parts.map(({ id }) => id)")
    assert len(ids) == len(set(ids))

    page.add_script_tag(content=AXE_SCRIPT)
    found = []
    for theme, options in RULES.items():
        page.emulate_media(color_scheme=theme)
        page.wait_for_selector(f"html[data-theme={theme}]")
        found += [f"{theme}: {fault}" for fault in page.evaluate(VIOLATIONS, options)]
    page.emulate_media(color_scheme="light")
    assert not found, "\n".join(found)
