"""A false definition or statement still parses, and then a proof fails."""

import re

import pytest

from book_builder.evidence import formal

# The module that is changed, the text before and after, and the proof that must then fail.
FAULTS = {
    "a sign in Table I's ψ": (
        "Formulas",
        "/ η α φ - (1 - α) * φ.",
        "/ η α φ + (1 - α) * φ.",
        "Table.first_lag_from_last",
    ),
    "a sign in Table I's χ": (
        "Formulas",
        "(1 - α) * φ ^ 2 - 1.",
        "(1 - α) * φ ^ 2 + 1.",
        "Table.last_row_holds",
    ),
    "a reversed inequality in Corollary 2": (
        "Statements",
        "  ρ (θ + 2)%nat <= ρ θ.",
        "  ρ θ <= ρ (θ + 2)%nat.",
        "Statements.corollary_2_even_depths",
    ),
    "the limit as the paper prints it": (
        "Statements",
        "1 / sqrt (1 - φ i ^ 2)).",
        "2 / (2 - φ i ^ 2)).",
        "Statements.depth_limit",
    ),
    "α exchanged with 1 − α in the protocol": (
        "Definitions",
        "α * local_update G β (x t) i + (1 - α) * local_update",
        "(1 - α) * local_update G β (x t) i + α * local_update",
        "Modes.modes_make_trajectory",
    ),
    "agents that move away from their neighbours": (
        "Definitions",
        "x i + β * (∑",
        "x i - β * (∑",
        "Modes.local_update_by_laplacian",
    ),
}


def change(work, module, before, after):
    path = work / f"{module}.v"
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1
    path.write_text(text.replace(before, after), encoding="utf-8")


def recompile(work, changed, target):
    """Only the modules that lie between the change and the target."""
    imports = formal.imports(work)

    def loaded_by(module):
        return {module}.union(*map(loaded_by, imports[module]))

    formal.compile_modules(work, [m for m in loaded_by(target) if changed in loaded_by(m)])


def failed_proof(work, message):
    """The theorem in whose proof Coq stopped, or None if it stopped outside a proof."""
    module, line = re.search(r'File "\./(\w+)\.v", line (\d+),.*\nError', message).groups()
    lines = (work / f"{module}.v").read_text(encoding="utf-8").splitlines()
    since_last_proof = "\n".join(lines[: int(line) - 1]).rpartition("\nQed.")[2]
    theorem = re.search(r"(?ms)^(?:Lemma|Theorem|Corollary) (\w+).*^Proof\.$", since_last_proof)
    return theorem and f"{module}.{theorem[1]}"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_breaks_a_proof(own_copy, fault):
    module, before, after, proof = FAULTS[fault]
    change(own_copy, module, before, after)
    with pytest.raises(formal.ProofError) as raised:
        recompile(own_copy, module, target=proof.partition(".")[0])
    message = str(raised.value)
    assert failed_proof(own_copy, message) == proof, message
    assert not re.search("Syntax [Ee]rror|was not found", message)


@pytest.mark.parametrize("mistake", ["ρ θ <= <= ρ θ.", "ρ θ <= θ."])
def test_an_error_of_syntax_or_type_would_not_count(own_copy, mistake):
    change(own_copy, "Statements", "  ρ θ <= memoryless.", mistake)
    with pytest.raises(formal.ProofError) as raised:
        recompile(own_copy, "Statements", target="Statements")
    assert failed_proof(own_copy, str(raised.value)) is None


@pytest.mark.slow
def test_an_admitted_statement_compiles_and_is_then_caught(own_copy):
    change(own_copy, "Statements", "  exact rho_unique.\nQed.", "Admitted.")
    recompile(own_copy, "Statements", target="Statements")
    with pytest.raises(formal.ProofError, match=r"not proved: \S+\.Statements\.rho_is_unique$"):
        formal.audit(own_copy)
