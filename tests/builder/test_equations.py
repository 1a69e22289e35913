"""The paper's equations and its index, on a book of two pages."""

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from book_builder.errors import BuildError
from book_builder.evidence import equations
from book_builder.evidence.ledger import Entry
from book_builder.evidence.outline import Item, read_outline
from book_builder.pages import listings, paper_index
from book_builder.pages.equation_display import anchor_equations
from memory_consensus.support.records import RECORD_KEY, Record

PAGE, OTHER = "book/part/page", "book/other"
SUM, PRODUCT = "$$\n2 + 2 = 4. \\tag{1}\n$$", "$$\nx = y \\\\ z \\tag{2}\n$$"
OUTLINE = [
    Item("Section I", "a lemma", "part/page#the-lemma", name="Lemma 1"),
    Item("Section I", "a sum", "part/page", equation=1),
    Item("Section I", "a definition", "part/page", equation=2, code=["memory_consensus.paper.eta"]),
]


def checking(*numbers, evidence="numeric"):
    record = Record("a", None, evidence, "", 1, None, equations=numbers)
    output = new_output("display_data", metadata={RECORD_KEY: record._asdict()})
    return new_code_cell(outputs=[output])


def settled(text=f"{SUM}\n\n{PRODUCT}", other="", checks=None):
    checks = {PAGE: [checking(1)]} if checks is None else checks
    notebooks = {page: new_notebook(cells=cells) for page, cells in checks.items()}
    return equations.match_equations(OUTLINE, {PAGE: text, OTHER: other}, notebooks)


def test_an_equation_has_the_strongest_evidence_that_names_it():
    found = settled(checks={PAGE: [checking(1), checking(1, evidence="exact")]})
    assert [each.evidence for each in found.values()] == ["exact", None]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"checks": {}}, r"equation \(1\) has neither a check nor code"),
        ({"checks": {OTHER: [checking(1)]}}, r"equation \(1\) has neither"),
        ({"checks": {PAGE: [checking(1, 3)]}}, r"a check names equation \(3\)"),
        ({"text": SUM}, r"show equation \(2\) once, not 0 times"),
        ({"text": f"{SUM}\n\n{SUM}\n\n{PRODUCT}"}, r"show equation \(1\) once, not 2 times"),
        ({"other": SUM.replace("4", "5")}, r"other.md: this is not the paper's equation \(1\)"),
        ({"other": SUM.replace("{1}", "{3}")}, r"other.md: this is not the paper's equation \(3\)"),
    ],
)
def test_a_fault_is_named(change, message):
    with pytest.raises(BuildError, match=message):
        settled(**change)


def test_another_page_may_repeat_an_equation_without_its_anchor():
    repeated = SUM.replace("4.", "4 ,")
    found = settled(other=repeated)
    shown = anchor_equations(repeated, OTHER, found)
    assert "2 + 2 = 4 , \\tag{1}" in shown and "paper-eq-1" not in shown
    own = anchor_equations(SUM, PAGE, found)
    assert 'id="paper-eq-1"' in own and 'href="page.html#check-eq-1"' in own


def test_a_link_must_name_the_page_with_the_anchor():
    link = anchor_equations("[(1)](part/page.md#paper-eq-1)", OTHER, settled())
    assert link == '<a href="part/page.html#paper-eq-1">(1)</a>'
    with pytest.raises(BuildError, match="has no anchor #paper-eq-1"):
        anchor_equations("[(1)](../other.md#paper-eq-1)", PAGE, settled())


def test_the_index_has_the_links_the_verdicts_and_the_code():
    entry = Entry("a", "So.", "Lemma 1, Appendix A", PAGE, "holds", "exact", 1, 0, "", [], "")
    texts = paper_index.index_inserts(OUTLINE, [entry], settled())
    lemma, asserted, defined = texts["paper-index"].splitlines()[-3:]
    assert "(part/page.md#the-lemma)" in lemma and "<!-- verdict: a -->" in lemma
    assert "(part/page.md#paper-eq-1)" in asserted and "recomputed · numeric" in asserted
    assert "#code-memory_consensus-paper-eta" in defined and "recomputed" not in defined
    assert 'id="code-memory_consensus-paper-eta"' in texts["paper-code"]
    assert "def eta(" in texts["paper-code"]


@pytest.mark.parametrize("name", ["memory_consensus.paper.gone", "memory_consensus.__version__"])
def test_code_that_does_not_exist_stops_the_build(name):
    with pytest.raises(BuildError, match="no function or class named"):
        listings.folded_code(name, "")


def test_the_outline_may_not_leave_an_equation_out(tmp_path):
    (tmp_path / "book").mkdir()
    listed = "equations: 2\nparts: {I: [{equation: 1, about: a sum, link: page}]}"
    (tmp_path / "book/paper.yml").write_text(listed)
    with pytest.raises(BuildError, match="must list equations 1 to 2"):
        read_outline(tmp_path)
