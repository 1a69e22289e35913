import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from book_builder.errors import BuildError
from book_builder.evidence.ledger import settle_claims
from book_builder.pages.markers import fill
from memory_consensus.support.records import RECORD_KEY, Record


def settled(*claims, **listed_with):
    """Each claim is its id, its evidence and the claims that it rests on."""
    records = [Record(name, "holds", kind, "", 1, None, (), on) for name, kind, *on in claims]
    outputs = [new_output("display_data", metadata={RECORD_KEY: r._asdict()}) for r in records]
    listed = [
        {"id": r.id, "statement": "", "place": "Here", "chapter": "page"}
        | listed_with.get(r.id, {})
        for r in records
    ]
    return settle_claims(listed, {"page": new_notebook(cells=[new_code_cell(outputs=outputs)])})


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ([("a", "proved", "b"), ("b", "numeric")], "rests on b, which is not proved"),
        ([("a", "proved", "b"), ("b", "proved", "a")], "go in a circle"),
    ],
)
def test_a_proof_needs_proved_premises(claims, message):
    with pytest.raises(BuildError, match=message):
        settled(*claims)


def in_order(**records_by_page):
    """Settle pages in this order. Each claim's chapter is the first page that has it."""
    notebooks, chapter_of = {}, {}
    for page, records in records_by_page.items():
        outputs = [new_output("display_data", metadata={RECORD_KEY: r._asdict()}) for r in records]
        notebooks[page] = new_notebook(cells=[new_code_cell(outputs=outputs)])
        chapter_of = {record.id: page for record in records} | chapter_of
    listed = [{"id": x, "statement": "", "place": "", "chapter": y} for x, y in chapter_of.items()]
    return {entry.id: entry for entry in settle_claims(listed, notebooks)}


PROOF = Record("a", "holds", "proved", "", 1, None)


@pytest.mark.parametrize("kind", ["premises", "lemmas"])
def test_a_proof_may_not_borrow_from_a_later_page(kind):
    borrower = PROOF._replace(id="b", **{kind: ["a"]})
    assert set(in_order(first=[PROOF], second=[borrower])) == {"a", "b"}
    with pytest.raises(BuildError, match="the proof of b borrows a from a later page, second"):
        in_order(first=[borrower], second=[PROOF])


@pytest.mark.parametrize("back", ["premises", "lemmas"])
def test_a_proof_may_not_go_via_a_claim_that_borrows_it(back):
    first, second = PROOF._replace(lemmas=["b"]), PROOF._replace(id="b")
    assert set(in_order(page=[first, second])) == {"a", "b"}
    with pytest.raises(BuildError, match="go in a circle"):
        in_order(page=[first, second._replace(**{back: ["a"]})])


def test_a_proof_may_not_go_via_itself():
    with pytest.raises(BuildError, match="go in a circle: a, a"):
        in_order(page=[PROOF._replace(lemmas=["a"])])


def test_a_proof_may_go_via_a_tested_lemma_but_not_via_a_conjecture():
    proof, lemma = PROOF._replace(lemmas=["b"]), PROOF._replace(id="b", evidence="numeric")
    assert set(in_order(page=[lemma, proof])) == {"a", "b"}
    with pytest.raises(BuildError, match="the proof of a goes via b, which is a conjecture"):
        in_order(page=[lemma._replace(verdict="conjecture"), proof])


def test_a_claim_may_be_stated_early_and_proved_late():
    tested = PROOF._replace(evidence="numeric")
    entry = in_order(first=[tested], second=[PROOF])["a"]
    assert (entry.chapter, entry.evidence, entry.link) == ("first", "proved", "second.html#check-a")
    assert len(entry.checks) == 2
    with pytest.raises(BuildError, match="borrows a from a later page, second"):
        in_order(first=[tested, PROOF._replace(id="b", premises=["a"])], second=[PROOF])


def test_what_is_true_by_definition_is_not_counted():
    entries = settled(
        ("a", "proved", "b"), ("b", "proved"), ("c", "numeric"), c={"by_definition": True}
    )
    text = fill("<!-- insert: tally --> <!-- verdict: c -->", "page", entries, {})
    assert "2 claims tested here, 2 hold" in text
    assert "true by definition" in text


def test_a_proof_goes_only_via_listed_lemmas():
    record = Record("a", "holds", "proved", "", 1, None, lemmas=["lemma-9"])
    output = new_output("display_data", metadata={RECORD_KEY: record._asdict()})
    listed = [{"id": "a", "statement": "", "place": "Here", "chapter": "page"}]
    with pytest.raises(BuildError, match="via lemma-9"):
        settle_claims(listed, {"page": new_notebook(cells=[new_code_cell(outputs=[output])])})


@pytest.mark.parametrize(
    "marker",
    [
        "<!-- insert: tally-->",
        "<!--insert: tally -->",
        "<!-- insert:tally -->",
        "<!-- insrt: tally -->",
        "<!-- Verdict: a -->",
        "<!-- verdict a -->",
        "<!-- verdict: a b -->",
        "<!-- verdict:\na -->",
        "<!-- verdict: a ->",
    ],
)
def test_a_mistyped_marker_is_refused(marker):
    with pytest.raises(BuildError, match=r"page\.md: a comment must be exactly"):
        fill(f"Before. {marker} After.", "page", settled(("a", "numeric")), {})
