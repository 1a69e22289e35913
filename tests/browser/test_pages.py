import re
from urllib.parse import unquote, urljoin, urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from accessibility import require_accessible
from book_builder.contents import chapters, pages
from places import ROOT, SITE, built_ledger

PROSE = """() => {
    const copy = document.querySelector("article").cloneNode(true);
    copy.querySelectorAll("pre, code, script, mjx-container").forEach((part) => part.remove());
    return copy.textContent;
}"""
CUT_OFF = """(formulas) => formulas
    .filter((formula) => formula.scrollWidth > formula.clientWidth + 1)
    .map((formula) => formula.textContent)"""
# Between them these pages have each kind of markup that the book writes. A target opens its fold.
AUDITED = {
    "book/practice/explorer": "",
    "book/practice/rerun": "",
    "book/index": "",
    "book/ledger": "",
    "book/paper-index": "",
    "book/errata": "",
    "book/formal-proofs": "",
    "book/model/model": "",
    "book/model/map": "",
    "book/results/corollary-2": "",
    "book/results/theorem-2": "#check-theorem-2",
}
FROM_TOP = "(picture) => picture.getBoundingClientRect().top + scrollY"


@pytest.mark.parametrize("name", pages(ROOT))
def test_page(used_phone, site, name):
    phone = used_phone
    phone.goto(f"{site}/{name}.html")
    phone.evaluate("window.MathJax?.startup?.promise")
    expect(phone.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    # MathJax shows an unknown command in red, without an error.
    expect(phone.locator("mjx-merror, mjx-mtext[style*=red]")).to_have_count(0)
    assert not re.search(r"\$|\\[a-zA-Z(\[]|\*\*|<!--|\]\(", phone.evaluate(PROSE))

    phone.evaluate("document.querySelectorAll('article details').forEach((d) => (d.open = true))")
    assert phone.evaluate("[...document.images].every((i) => i.naturalWidth && i.alt.length > 20)")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 400
    assert phone.locator("div.math").evaluate_all(CUT_OFF) == []  # What is inside one may scroll.

    addresses = phone.locator("a[href]").evaluate_all(
        "(as) => as.map((a) => a.getAttribute('href'))"
    )
    for link in {urljoin(phone.url, address) for address in addresses}:
        if urlsplit(link).hostname == "127.0.0.1":
            path, _, fragment = unquote(link.removeprefix(f"{site}/")).partition("#")
            path, _, in_lab = path.partition("?path=")
            assert not in_lab or (SITE / "lite/files" / in_lab).is_file(), link
            if "=" in fragment:  # A setting of the explorer.
                fragment = ""
            assert (SITE / path).is_file(), link
            assert not fragment or f'id="{fragment}"' in (SITE / path).read_text("utf-8"), link

    expect(phone.locator("footer a[href$='#version-licence-and-citation']")).to_be_visible()

    phone.evaluate("document.querySelectorAll('article details').forEach((d) => (d.open = false))")
    if name in chapters(ROOT):
        checks = phone.locator(".check-passed").count()
        expect(phone.locator(".cell:has(.check-passed):visible")).to_have_count(min(checks, 1))
        counts = phone.locator(".more-checks > summary").all_text_contents()
        in_view = phone.locator(".check-passed:visible").count()
        assert sum(int(count.split()[0]) for count in counts) == checks - in_view
        phone.set_viewport_size({"width": 1280, "height": 800})
        assert phone.locator("article :is(img, canvas, svg)").first.evaluate(FROM_TOP) < 1500
        address = phone.locator("a.btn-download-source-button").evaluate("(a) => a.href")
        notebook = nbformat.reads(phone.request.get(address).text(), 4)
        assert any("parameters" in cell.metadata.get("tags", []) for cell in notebook.cells)

    if name in AUDITED:
        phone.set_viewport_size({"width": 1280, "height": 800})
        if target := AUDITED[name]:
            phone.evaluate("(target) => (location.hash = target)", target)
            expect(phone.locator(target)).to_be_visible()
        require_accessible(phone)


def test_the_explorers_complaints_are_accessible(desktop, folder):
    desktop.goto(f"{folder}/book/practice/explorer.html#scaled_gain=3.5&theta=99")
    desktop.evaluate("window.MathJax?.startup?.promise")
    require_accessible(desktop)


def test_every_claim_is_in_the_ledger(phone, site):
    phone.goto(f"{site}/book/ledger.html")
    listed = phone.locator("table.ledger code").all_text_contents()
    assert sorted(listed) == sorted(entry["id"] for entry in built_ledger())


def test_the_ledger_leads_to_a_folded_check(phone, site):
    phone.goto(f"{site}/book/ledger.html")
    phone.locator("a.verdict[href$='#check-theorem-2']").tap()
    phone.wait_for_url("**/theorem-2.html#*")
    phone.evaluate("window.MathJax.startup.promise")
    check = phone.locator(".more-checks #check-theorem-2")
    expect(check).to_be_in_viewport(ratio=0.5)
    expect(check).to_contain_text("(proved,")  # As the badge says, though a weaker check is first.


def test_a_coq_mark_in_the_ledger_opens_the_formal_statement(phone, site):
    phone.goto(f"{site}/book/ledger.html")
    phone.get_by_title("Show the formal statement of corollary-2.4").tap()
    expect(phone.get_by_text("Theorem corollary_2_best_depth")).to_be_in_viewport()


def test_a_badge_opens_its_check_and_the_code_each_time(phone, site):
    phone.goto(f"{site}/book/results/theorem-1.html")
    check = phone.locator("#check-theorem-1")
    cell = phone.locator(".cell").filter(has=check)
    for _ in range(2):
        expect(check).to_be_hidden()
        phone.locator("a.verdict[href$='#check-theorem-1']").tap()
        expect(check).to_be_in_viewport(ratio=0.5)
        expect(cell.locator(".cell_input pre")).to_be_in_viewport()
        cell.locator("summary").press("Enter")
        phone.locator(".more-checks[open] > summary").press("Enter")


@pytest.mark.parametrize(
    ("link", "target"),
    [
        ("#paper-eq-33", "details #paper-eq-33 mjx-container"),
        ("#check-eq-20", "details #check-eq-20"),
        ("-reduced_system", "details[id$=reduced_system] pre"),
    ],
)
def test_a_link_from_the_index_opens_a_fold(phone, site, link, target):
    phone.goto(f"{site}/book/paper-index.html")
    phone.evaluate("window.MathJax.startup.promise")
    phone.locator(f"article a[href$='{link}']").tap()
    expect(phone.locator(target)).to_be_in_viewport(timeout=30_000)


def test_the_sidebar_is_short_until_an_entry_is_opened(desktop, folder):
    desktop.goto(f"{folder}/book/index.html")
    entries = desktop.locator(".bd-docs-nav li > a")
    expect(entries).to_have_count(len(pages(ROOT)))
    assert entries.filter(visible=True).count() <= 26


def test_the_phone_menu_leads_to_a_chapter(phone, site):
    phone.goto(f"{site}/book/index.html")
    phone.locator(".primary-toggle:visible").tap()
    phone.get_by_role("link", name="Theorem 2: the metric").tap()
    expect(phone.locator("article h1")).to_contain_text("Theorem 2")


def test_a_screen_reader_hears_each_label_and_the_keyboard_skips_formulas(desktop, folder):
    logged = []
    desktop.on("console", lambda message: logged.append(message.text))
    desktop.goto(f"{folder}/book/results/corollary-2.html")
    desktop.evaluate("window.MathJax.startup.promise")
    tree = desktop.context.new_cdp_session(desktop).send("Accessibility.getFullAXTree")["nodes"]
    folds = [node for node in tree if node.get("role", {}).get("value") == "DisclosureTriangle"]
    names = {node["name"]["value"].strip() for node in folds}
    assert {"Show the plotting code", "Show the solution", "Pages under Reference"} <= names
    assert names.isdisjoint({"", "Toggle hidden content"})

    desktop.locator("a.run-link").first.focus()
    for _ in range(30):
        desktop.keyboard.press("Tab")
        assert desktop.evaluate("document.activeElement.localName") != "mjx-container"
    assert [text for text in logged if "invalid" in text] == []
