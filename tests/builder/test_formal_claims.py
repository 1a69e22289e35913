"""A book of one chapter and one Coq theorem, built with Coq and without it."""

import json
import os
import shutil
from pathlib import Path

import nbformat
import pytest

from book_builder.command import main
from book_builder.evidence.coq_installation import HOW_TO_INSTALL
from book_builder.evidence.coq_sources import Declaration
from book_builder.evidence.formal_claims import FormalProof, check_if_possible
from book_builder.evidence.ledger import Entry
from book_builder.pages import formal_display, markers
from small_book import edit

PROGRAMS = ("coqc", "coqchk", "rocq")
REJECTING = """#!/bin/sh
case "$*" in
  --version) echo "The Coq Proof Assistant, version 8.99" ;;
  *Probe.v) ;;
  *) echo "Error: Tactic failure."; exit 1 ;;
esac
"""
THEOREM = "Theorem two_and_two : 2 + 2 = 4."
FILES = {
    "_toc.yml": "format: jb-book\nroot: book/sums\nchapters: [{file: book/formal-proofs}]\n",
    "book/claims.yml": "sums: [{id: sum, place: Here, statement: Four., coq: two_and_two}]",
    "book/formal-proofs.md": "# Proofs\n\n<!-- insert: coq:four -->\n\n<!-- insert: coq-files -->",
    "book/proofs/definitions/Four.v": "(* A number. *)\nDefinition four := 4.\n",
    "book/proofs/_CoqProject": "definitions/Four.v\nstatements/Sum.v\n",
    "book/proofs/statements/Sum.v": f"(* A sum. *)\n{THEOREM}\nProof.\n  reflexivity.\nQed.\n",
}
STATEMENT = "Two and two make four. <!-- verdict: sum -->"


@pytest.fixture
def book(book):
    """The small book, with a formal proof of its claim."""
    for name, text in FILES.items():
        (book / name).parent.mkdir(parents=True, exist_ok=True)
        (book / name).write_text(text, encoding="utf-8")
    boxed = f'<!-- insert: coq-summary -->\n\n<div class="statement">\n\n{STATEMENT}\n\n</div>'
    edit(book / "book/sums.md", STATEMENT, boxed)
    return book


@pytest.fixture
def without_coq(monkeypatch):
    folders = os.environ["PATH"].split(os.pathsep)
    others = [x for x in folders if not any(shutil.which(name, path=x) for name in PROGRAMS)]
    monkeypatch.setenv("PATH", os.pathsep.join(others))


@pytest.fixture
def install(without_coq, tmp_path_factory, monkeypatch):
    """Puts scripts on the path in place of Coq's programs."""
    if os.name != "posix":
        pytest.skip("the stand-ins for Coq are shell scripts")
    folder = tmp_path_factory.mktemp("bin")
    monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)

    def write(script, *names):
        for name in names:
            (folder / name).write_text(script, encoding="utf-8")
            (folder / name).chmod(0o755)

    return write


def built(book, *options):
    """The claim's record, its page, and the text of its download."""
    assert main(["build", *options]) == 0
    site = book / "_build/html"
    (entry,) = json.loads((site / "claims.json").read_text())
    page = (site / "book/sums.html").read_text(encoding="utf-8")
    assert THEOREM in page and "reflexivity" not in page
    assert 'href="sums.html#formal-sum"' in page and page.count('id="formal-sum"') == 1
    about = (site / "book/formal-proofs.html").read_text(encoding="utf-8")
    assert "Definition four := 4." in about and 'href="proofs/statements/Sum.v"' in about
    assert THEOREM in (site / "book/proofs/statements/Sum.v").read_text()
    cells = nbformat.read(site / "_sources/book/sums.ipynb", 4).cells
    download = "\n".join(cell.source for cell in cells)
    assert "<!--" not in download and "<details" not in download
    return entry, page, download


def test_with_coq_the_claim_is_marked(book, coq):
    entry, page, download = built(book)
    assert (entry["formal"], entry["evidence"]) == ("two_and_two", "exact")
    assert ">checked by Coq<" in page and "did not check" not in page
    assert "*(in the published book: holds · exact; checked by Coq)*" in download


def test_without_coq_the_book_builds_and_says_so(book, without_coq, capsys):
    entry, page, download = built(book)
    assert (entry["formal"], entry["evidence"]) == (None, "exact")
    assert HOW_TO_INSTALL in capsys.readouterr().err
    for text in (page, download):
        assert formal_display.NOT_CHECKED in text
        assert "checked by Coq" not in text and "Coq checked" not in text


def test_another_coq_that_rejects_a_proof_names_the_way_round(book, install, capsys):
    install(REJECTING, "coqc", "coqchk")
    assert main(["build"]) == 1
    printed = capsys.readouterr().err
    for part in ("Tactic failure", "has Coq 8.99", "tested with Coq 8.16.1", "--no-proofs"):
        assert part in printed
    entry, page, _ = built(book, "--no-proofs")
    assert entry["formal"] is None and formal_display.NOT_CHECKED in page


@pytest.mark.parametrize(
    ("script", "names", "cause"),
    [
        ("#!/bin/sh\necho no libgmp >&2; exit 127", ["coqc", "coqchk"], "not work:\nno libgmp"),
        ("#!/bin/sh\nexit 3", ["coqc", "coqchk"], "ended with status 3"),
        ("#!/no/such/interpreter", ["coqc", "coqchk"], "coqc does not work"),
        ("#!/bin/sh\necho The Rocq Prover, version 9.1.0", ["rocq"], "has Rocq 9.1.0"),
        (REJECTING, ["coqc"], "need the program coqchk"),
    ],
    ids=["library", "silent", "interpreter", "rocq", "half"],
)
def test_a_coq_that_cannot_try_the_proofs_is_described(book, install, capsys, script, names, cause):
    install(script, *names)
    assert check_if_possible(book) is None
    printed = capsys.readouterr().err
    assert cause in printed and "tested with Coq" in printed and "--no-proofs" in printed
    assert "Coquelicot" not in printed


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("= 4", "= 5", "coqc failed"), ("reflexivity.\nQed", "Admitted", "and not proved")],
)
def test_a_proof_that_fails_leaves_no_site(book, coq, capsys, old, new, message):
    edit(book / "book/proofs/statements/Sum.v", old, new)
    assert main(["build"]) == 1
    assert message in capsys.readouterr().err
    assert not (book / "_build/html").exists() and not (book / "_build/claims.json").exists()


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("book/claims.yml", "two_and_two", "nine", "claim sum: the Coq statements have no"),
        ("book/claims.yml", "two_and_two", "{theorem: two_and_two, also: [ten]}", "theorem ten"),
        ("book/claims.yml", "two_and_two", "{theorem: two_and_two, partly: true}", "coq takes"),
        ("book/claims.yml", "two_and_two", "{theorem: two_and_two, in_part: true}", "which part"),
        ("book/sums.md", 'class="statement"', "", "put the verdict of sum in one"),
    ],
)
def test_a_wrong_listing_is_refused(book, without_coq, capsys, name, old, new, message):
    edit(book / name, old, new)
    assert main(["build"]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("verdict", "in_part", "words", "name"),
    [
        ("corrected", False, ">correction checked by Coq<", "some"),
        ("holds", True, ">partly checked by Coq<", None),
    ],
)
def test_the_mark_claims_no_more_than_the_theorem(verdict, in_part, words, name):
    proof = FormalProof([Declaration("some", "", "", Path())], "A note.", in_part, is_checked=True)
    entry = Entry("a", "", "", "page", verdict, "exact", 1, None, "page.html", [], "", coq=proof)
    ledger = markers.fill("<!-- insert: ledger -->", "ledger", [entry], {})
    assert words in ledger and "A note." in ledger
    assert entry.for_json()["formal"] == name
