"""The built book shows what the Coq files say."""

import html
import re

from book_builder.evidence import coq_sources
from book_builder.pages import formal_display
from places import ROOT, built_ledger, built_site


def text_of(page):
    markup = (built_site() / f"{page}.html").read_text(encoding="utf-8")
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def test_the_theorems_and_corollaries_are_checked_and_shown_in_their_chapters(coq):
    checked = {entry["id"]: entry for entry in built_ledger() if entry["formal"]}
    wanted = {"theorem-1", "theorem-2", "corollary-1", *(f"corollary-2.{n}" for n in "1234")}
    assert wanted | {"lemma-1", "lemma-6", "mean-square"} <= set(checked)
    assert not {"lemma-3", "lemma-4"} & set(checked)
    statements = coq_sources.read_statements(ROOT / coq_sources.FOLDER)
    for entry in checked.values():
        assert statements[entry["formal"]].source in text_of(entry["chapter"])


def test_one_page_shows_every_definition():
    page = text_of(formal_display.PAGE)
    definitions = coq_sources.read_definitions(ROOT / coq_sources.FOLDER)
    assert "has_rho" in definitions
    assert [name for name, each in definitions.items() if each.source not in page] == []


def test_the_pages_that_judge_the_paper_say_whether_coq_ran():
    has_run = any(entry["formal"] for entry in built_ledger())
    for page in ("book/index", "book/ledger", "book/errata", formal_display.PAGE):
        assert (formal_display.NOT_CHECKED in text_of(page)) != has_run
        assert ("In this build, Coq checked" in text_of(page)) == has_run


def test_theorem_1_goes_via_lemma_5_alone():
    (theorem,) = [entry for entry in built_ledger() if entry["id"] == "theorem-1"]
    assert {name for check in theorem["checks"] for name in check["lemmas"]} == {"lemma-5"}
