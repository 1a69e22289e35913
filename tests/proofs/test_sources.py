"""The proofs' source, as the book reads it without Coq."""

import re

from book_builder.evidence import formal
from places import ROOT

FOLDER = ROOT / formal.FOLDER


def text_of(module):
    return (FOLDER / f"{module}.v").read_text(encoding="utf-8")


def test_every_theorem_is_read_whole_and_without_its_proof():
    text = text_of(formal.STATEMENTS)
    statements = formal.read_statements(FOLDER)
    assert list(statements) == re.findall(r"(?m)^Theorem (\w+)", text)
    for statement in statements.values():
        assert f"*)\n{statement.source}\nProof.\n" in text
        assert "Proof." not in statement.source


def test_every_definition_is_read_whole():
    text = "\n".join(map(text_of, formal.DEFINITIONS)) + "\n"
    definitions = formal.read_definitions(FOLDER)
    assert len(definitions) == len(re.findall(r"(?m)^(Definition|Fixpoint|Record|Notation) ", text))
    for definition in definitions.values():
        assert f"*)\n{definition.source}\n\n" in text


def test_the_statements_use_no_word_from_a_file_of_proofs():
    proofs = set(formal.imports(FOLDER)) - {formal.STATEMENTS, *formal.DEFINITIONS}
    pattern = r"(?m)^(?:Definition|Fixpoint|Record) (\w+)"
    private = {name for module in proofs for name in re.findall(pattern, text_of(module))}
    assert "variance" in private
    for statement in formal.read_statements(FOLDER).values():
        assert private.isdisjoint(re.findall(r"\w+", statement.source)), statement.name


def test_the_definitions_load_no_file_of_proofs():
    imports = formal.imports(FOLDER)
    assert (imports["Definitions"], imports["Formulas"]) == (set(), {"Definitions"})


def test_the_documentation_names_every_file_and_statement():
    page = (ROOT / "docs" / "proofs.md").read_text(encoding="utf-8")
    names = [*formal.read_statements(FOLDER), *(f"{name}.v" for name in formal.imports(FOLDER))]
    assert [name for name in names if f"`{name}`" not in page] == []
