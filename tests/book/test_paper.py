"""The book can be followed with the paper open, and its checks in view can be read."""

import ast
import re

import nbformat
import pytest

from book_builder.contents import chapters, pages, read_chapter, source_of
from book_builder.errors import BuildError
from book_builder.evidence import equations
from book_builder.evidence.ledger import BEYOND, records_in
from book_builder.evidence.outline import read_outline
from book_builder.pages.equation_display import INDEX
from memory_consensus.support.records import RECORD_KEY
from places import ROOT, built_ledger, built_site

NUMBERS = range(1, 35)
RESULTS = [page for page in chapters(ROOT) if re.search("lemma|theorem|corollary", page)]


def html_of(page):
    return (built_site() / f"{page}.html").read_text(encoding="utf-8")


def executed(page):
    return nbformat.read(built_site().parent / "work" / f"{page.rpartition('/')[2]}.ipynb", 4)


def test_each_equation_has_its_anchor_on_exactly_one_page():
    anchors = [n for page in pages(ROOT) for n in re.findall(r'id="paper-eq-(\d+)"', html_of(page))]
    assert sorted(map(int, anchors)) == list(NUMBERS)


def test_without_its_checks_each_equation_that_has_no_code_stops_the_build():
    outline = read_outline(ROOT)
    with pytest.raises(BuildError) as failure:
        equations.match_equations(
            outline, {page: source_of(ROOT, page) for page in pages(ROOT)}, {}
        )
    refused = re.findall(r"equation \((\d+)\) has neither", str(failure.value))
    definitions = {3, 6, 8, 9, 10, 11, 12, 13, 14, 16, 23}
    assert set(map(int, refused)) == set(NUMBERS) - definitions


def test_the_outline_has_every_numbered_part_of_the_paper():
    numbered = {
        "Section": "I II III IV IV-A IV-B V V-A V-B V-C V-D V-E VI",
        "Appendix": "A B C D",
        "Definition": "1 2",
        "Lemma": "1 2 3 4 5 6",
        "Theorem": "1 2",
        "Corollary": "1 2",
        "Table": "I II",
        "Figure": "1 2 3 4 5",
    }
    names = [item.name for item in read_outline(ROOT)]
    for kind, labels in numbered.items():
        assert [name.split()[1] for name in names if name.startswith(f"{kind} ")] == labels.split()


def test_the_index_has_every_verdict_on_the_paper_and_the_home_page_leads_to_it():
    index = html_of(INDEX)
    for entry in built_ledger():
        is_listed = f'href="{entry["link"].removeprefix("book/")}"' in index
        assert is_listed == (entry["place"] != BEYOND), entry["id"]
    assert "(paper-index.md)" in source_of(ROOT, "book/index")


def test_no_proof_borrows_from_a_later_page():
    place = {x["id"]: pages(ROOT).index(x["link"].partition(".html")[0]) for x in built_ledger()}
    borrowed = [
        (entry["id"], name)
        for entry in built_ledger()
        for check in entry["checks"]
        for name in (*check["premises"], *check["lemmas"])
    ]
    assert borrowed
    assert [(user, name) for user, name in borrowed if place[name] > place[user]] == []
    assert place["closed-form"] < place["theorem-2"] and place["lemma-2"] < place["corollary-1"]


@pytest.mark.parametrize("page", RESULTS)
def test_the_check_in_view_needs_only_numpy_and_the_symbolic_ones_are_folded(page):
    cells = [cell for cell in executed(page).cells if any(records_in(cell))]
    (shown,) = [cell for cell in cells if "hide-input" not in cell.metadata.tags]
    names = {node.id for node in ast.walk(ast.parse(shown.source)) if isinstance(node, ast.Name)}
    assert "np" in names and not names & {"mc", "paper", "oracles", "sp"}
    assert all(record.verdict and record.evidence == "numeric" for record in records_in(shown))
    for output in (out for cell in cells for out in cell.outputs):
        if RECORD_KEY in output.get("metadata", {}):
            assert "\n" not in output.data["text/plain"] and "<br" not in output.data["text/html"]


def test_from_scratch_hides_nothing_and_meets_the_library_only_at_its_end():
    chapter = read_chapter(ROOT, "book/model/from-scratch")
    *own, last = [cell for cell in chapter.cells if cell.cell_type == "code"]
    assert {tag for cell in (*own, last) for tag in cell.metadata.get("tags", [])} == {"parameters"}
    imported = re.findall(r"(?m)^(?:import|from) (\w+)", "\n".join(cell.source for cell in own))
    assert set(imported) == {"numpy", "scipy", "networkx"}
    assert "mc.h2_metric" in last.source
