"""Searching the site, by the book's words and by the paper's names and numbers."""

import re

import pytest
from playwright.sync_api import expect

from book_builder.evidence.outline import read_outline
from places import ROOT, SITE

FIRST_RESULTS = """(queries) => queries.map((query) => {
    const [page, , anchor] = Search._performSearch(...Search._parseQuery(query)).at(-1) ?? [];
    return `${page}.html${anchor}`;
})"""
SPELLINGS = {
    "theorem-2.html#paper-eq-15": ["(15)", "15", "eq 15", "Eq.(15)", "eqn. 15", "equation (15)"],
    "lemma-1.html#paper-eq-1": ["(1)", "the paper's equation 1", "（１）"],
    "theorem-2.html#the-theorem": ["Theorem 2", "thm. 2", "theorem2", "Theorem II", "theorem two"],
    "theorem-2.html#table-i": ["Table I", "table 1", "TAB. I"],
    "theorem-1.html#table-ii": ["Table II", "table 2"],
    "corollary-2.html": ["Corollary 2", "cor. 2", "Corollary 2.4"],
    "corollary-2-proof.html": ["proof of Corollary 2"],
    "scale-free.html#paper-figure-5": ["Fig. 5", "figure 5b", "Fig.5(a)", "figure-5"],
    "depth.html": ["Section V-C", "§V.C", "sec. 5c"],
}


def test_search(phone, site):
    phone.goto(f"{site}/book/index.html")
    phone.locator(".search-button__button:visible").first.tap()
    phone.keyboard.type("Toeplitz")
    phone.keyboard.press("Enter")
    expect(phone.locator("#search-results").last).to_contain_text("Theorem 2")


@pytest.mark.parametrize(
    ("words", "page"),
    [
        ("H2 norm", "model/model"),
        ("marginal utility", "discussion/depth"),
        ("Jury", "results/theorem-1"),
    ],
)
def test_the_papers_words_find_their_page(phone, site, words, page):
    phone.goto(f"{site}/search.html?q={words}")
    expect(phone.locator(".search-summary").first).to_contain_text("finished", timeout=30_000)
    found = phone.locator("ul.search > li > a").evaluate_all("(as) => as.map((a) => a.pathname)")
    assert any(path.endswith(f"/book/{page}.html") for path in found[:3]), found


def test_each_item_of_the_paper_is_its_own_first_result_however_it_is_spelt(phone, site):
    phone.goto(f"{site}/search.html?q=(15)")
    expect(phone.locator("ul.search > li > a").first).to_have_text("Equation (15) of the paper")
    for place, queries in SPELLINGS.items():
        for query, found in zip(queries, phone.evaluate(FIRST_RESULTS, queries), strict=True):
            assert found.endswith(f"/{place}"), query
    outline = read_outline(ROOT)
    results = phone.evaluate(FIRST_RESULTS, [item.title for item in outline])
    for item, found in zip(outline, results, strict=True):
        page, _, anchor = found.partition("#")
        assert (page, anchor.replace("-", "")) == (
            f"{item.page}.html",
            item.anchor.replace("-", ""),
        ), item.title
        assert not anchor or f'id="{anchor}"' in (SITE / page).read_text("utf-8"), item.title
    phone.locator("ul.search > li > a").first.tap()
    expect(phone.locator("#paper-eq-15")).to_be_in_viewport(timeout=30_000)


@pytest.mark.parametrize("number", [1, 5])
def test_the_index_leads_to_the_figure_itself(phone, site, number):
    phone.goto(f"{site}/book/paper-index.html")
    phone.evaluate("window.MathJax.startup.promise")
    phone.locator("article").get_by_role("link", name=f"Figure {number}", exact=True).tap()
    phone.wait_for_url(re.compile(f"#paper-figure-{number}$"))
    phone.evaluate("window.MathJax.startup.promise")
    cell = phone.locator(f"xpath=//*[@id='paper-figure-{number}']/following::img[1]")
    expect(cell).to_be_in_viewport(timeout=30_000)
