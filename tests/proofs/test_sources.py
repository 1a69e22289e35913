"""The proofs' source, as the book reads it without Coq."""

import re

from book_builder.evidence import coq_sources
from book_builder.evidence.coq_sources import DEFINITIONS, STATEMENTS
from places import ROOT

FOLDER = ROOT / coq_sources.FOLDER
FILES = coq_sources.modules_in(FOLDER)
MAY_LOAD = {
    DEFINITIONS: {DEFINITIONS},
    "mathematics": {DEFINITIONS, "mathematics"},
    "paper": {DEFINITIONS, "mathematics", "paper"},
    STATEMENTS: {DEFINITIONS, "paper", STATEMENTS},
}
RELEASED = """
    lemma_2 lemma_5 consensus_at_every_depth theorem_1 lemma_6 rho_is_unique
    rho_exists_at_every_depth theorem_2_system theorem_2 corollary_1 memoryless_metric
    corollary_2_memory_helps corollary_2_even_depths corollary_2_odd_depths corollary_2_best_depth
    corollary_2_equality corollary_2 depth_limit printed_depth_limit_is_wrong closed_form
    depth_limit_for_any_alpha three_agent_example two_agent_example
"""


def text_of(*parts):
    paths = [path for path in FILES.values() if path.parts[0] in parts]
    return "".join((FOLDER / path).read_text(encoding="utf-8") + "\n" for path in paths)


def test_every_theorem_is_read_whole_and_without_its_proof():
    text = text_of(STATEMENTS)
    statements = coq_sources.read_statements(FOLDER)
    assert list(statements) == re.findall(r"(?m)^Theorem (\w+)", text)
    for statement in statements.values():
        assert f"*)\n{statement.source}\nProof.\n" in text
        assert "Proof." not in statement.source


def test_the_released_theorems_keep_their_names():
    assert set(RELEASED.split()) <= set(coq_sources.read_statements(FOLDER))


def test_every_definition_is_read_whole():
    text = text_of(DEFINITIONS)
    definitions = coq_sources.read_definitions(FOLDER)
    assert len(definitions) == len(re.findall(r"(?m)^(Definition|Fixpoint|Record|Notation) ", text))
    for definition in definitions.values():
        assert f"*)\n{definition.source}\n\n" in text


def test_the_statements_use_no_word_from_a_file_of_proofs():
    pattern = r"(?m)^(?:Definition|Fixpoint|Record) (\w+)"
    private = set(re.findall(pattern, text_of("mathematics", "paper")))
    assert "variance" in private
    for statement in coq_sources.read_statements(FOLDER).values():
        assert private.isdisjoint(re.findall(r"\w+", statement.source)), statement.name


def test_each_folder_loads_only_what_it_may():
    for module, loaded in coq_sources.imports(FOLDER).items():
        part = FILES[module].parts[0]
        assert {FILES[other].parts[0] for other in loaded} <= MAY_LOAD[part], module
        if part == "mathematics":
            assert loaded.isdisjoint({"Model", "Graph", "Noise", "Transfer", "Formulas"}), module


def test_the_documentation_names_every_file_and_statement():
    page = (ROOT / "docs" / "proofs.md").read_text(encoding="utf-8")
    names = [*coq_sources.read_statements(FOLDER), *(path.name for path in FILES.values())]
    assert [name for name in names if f"`{name}`" not in page] == []
