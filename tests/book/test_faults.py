"""Keep the faults in step with the library and the proofs. `make faults` runs them."""

import ast
import re

import pytest

from book_builder.evidence.ledger import BEYOND
from faults import drawn
from faults.harmless import HARMLESS
from faults.planted import FAULTS, chapter_cells, planted
from faults.trial import PACKAGE
from memory_consensus import paper
from places import built_ledger


def test_every_formula_of_the_paper_has_a_fault():
    assert set(paper.__all__) <= {f.function for f in FAULTS if "paper/" in str(f.file)}


def test_every_proof_has_a_fault_of_its_own():
    proved = {entry["id"] for entry in built_ledger() if entry["evidence"] == "proved"}
    assert proved == {fault.proof for fault in FAULTS if fault.proof}


def test_every_proof_gives_its_symbols_a_range():
    for entry in built_ledger():
        for check in (each for each in entry["checks"] if each["evidence"] == "proved"):
            assert check["ranges"] and "plain symbol" not in str(check["ranges"]), entry["id"]


def test_the_papers_results_on_networks_name_their_lemmas():
    proved = [x for x in built_ledger() if x["evidence"] == "proved" and x["place"] != BEYOND]
    without = {x["id"] for x in proved if not any(check["lemmas"] for check in x["checks"])}
    assert without == {"lemma-2", "families-large-gain-graphs"}  # Neither concerns ρ.


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.function)
def test_the_fault_still_fits(fault):
    cells, files = planted(fault, chapter_cells()[fault.chapter])
    assert all(map(ast.parse, [*cells, *files.values()]))


def test_the_seed_decides_the_sample_and_each_change_is_one_token():
    changes = drawn.sample(20, seed=0)
    assert changes == drawn.sample(20, seed=0) != drawn.sample(20, seed=1)
    for change in changes:
        sound = ast.unparse(ast.parse((PACKAGE / change.file).read_text(encoding="utf-8")))
        before, after = (
            re.findall(r"[\w.]+|[^\w\s()]+", text.replace(" ", "\n"))
            for text in (sound, change.text())
        )
        assert sum(old != new for old, new in zip(before, after, strict=True)) == 1, change


def test_every_harmless_change_can_still_be_drawn():
    assert set(HARMLESS) <= {change.name for change in drawn.population()}
