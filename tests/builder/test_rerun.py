"""`companion run`, and the minimal chapter with which the docs begin."""

import json
import re

import pytest

from book_builder.command import main
from places import ROOT
from small_book import edit

FIGURE = """
```{code-cell} ipython3
from memory_consensus.companion.plots import plt, publish
publish(plt.figure(), "Blank.", name="figure-3", numbers={"x": [1]}, caption="Nothing.")
```
"""


def test_a_claim_that_is_not_listed_does_not_pass(book, capsys):
    edit(book / "book/sums.md", 'claim("sum"', 'claim("other"')
    assert main(["run", "sums"]) == 1
    printed = capsys.readouterr()
    assert "claim other is not in any claims.yml" in printed.err and "Passed" not in printed.out


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ("sums: [{id: sum, statement: Four.}]", "a claim has the fields id, place, statement"),
        ("sums: [{id: sum, place: A, statement: B, verdict: holds}]", "does not fit"),
        ("sums: [sum]", "does not fit: sum"),
        ("- id: sum", "give each chapter's name"),
        ("sums:\n  id: sum", "under it a list of claims"),
        ("sums:\n- statement: It is so: always.", "claims.yml is not valid YAML"),
    ],
)
def test_a_slip_in_the_list_of_claims_is_named(book, capsys, claims, message):
    (book / "book/claims.yml").write_text(claims)
    assert main(["run", "sums"]) == 1
    assert message in capsys.readouterr().err


def test_a_figure_names_its_chapter_and_the_run_names_its_files(book, capsys):
    outline = "equations: 0\nparts: {V: [{name: Figure 3, about: a picture, link: sums#here}]}"
    (book / "book/paper.yml").write_text(outline)
    with (book / "book/sums.md").open("a") as chapter:
        chapter.write(FIGURE)
    assert main(["run", "figure-4"]) == 1
    assert main(["run", "figure-3"]) == 0
    named = {book / name for name in re.findall(r"_build\S+", capsys.readouterr().out)}
    assert named == {path for path in (book / "_build").rglob("*") if path.is_file()}
    assert {path.suffix for path in named} == {".ipynb", ".csv", ".pdf", ".png"}


def test_the_minimal_chapter_of_the_docs_builds(book):
    page = (ROOT / "docs/writing-a-chapter.md").read_text(encoding="utf-8")
    chapter = re.search(r"(?s)````markdown\n(.*?)````", page)[1]
    claims, contents = re.findall(r"(?s)```yaml\n(.*?)```", page)[:2]
    (book / "book/beyond").mkdir()
    (book / "book/beyond/two-agents.md").write_text(chapter, encoding="utf-8")
    (book / "book/beyond/claims.yml").write_text(claims, encoding="utf-8")
    edit(book / "_toc.yml", "book/sums\n", f"book/sums\nchapters:\n{contents}")
    (rerun,) = re.findall(r"(?m)^\S+ -m memory_consensus.companion (run [^#\n]*)", page)
    assert main(rerun.split()) == 0
    assert main(["build"]) == 0
    ledger = json.loads((book / "_build/claims.json").read_text(encoding="utf-8"))
    assert (ledger[-1]["id"], ledger[-1]["verdict"]) == ("two-agents", "holds")
