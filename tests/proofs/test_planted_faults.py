"""A false definition or statement still parses, and then a proof fails."""

import re
import shutil
from functools import cache

import pytest

from book_builder.evidence import coq_sources, formal
from book_builder.evidence.coq_sources import ProofError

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
    "μ with α for 1 − α": (
        "Formulas",
        ": R := (1 - α) * φ.",
        ": R := α * φ.",
        "ExplicitForms.variance_by_rates",
    ),
    "an explicit form upside down": (
        "Formulas",
        "numerator (φ i) / denominator (φ i)",
        "denominator (φ i) / numerator (φ i)",
        "ExplicitForms.rho_from_fractions",
    ),
    "α exchanged with 1 − α in the protocol": (
        "Model",
        "α * local_update G β (x t) i + (1 - α) * local_update",
        "(1 - α) * local_update G β (x t) i + α * local_update",
        "Modes.modes_make_trajectory",
    ),
    "agents that move away from their neighbours": (
        "Model",
        "x i + β * (∑",
        "x i - β * (∑",
        "Modes.local_update_by_laplacian",
    ),
    "the worst depth called the best": (
        "Model",
        "ρ θ <= ρ other",
        "ρ other <= ρ θ",
        "Depth.best_depth_up_to_tie",
    ),
    "an identity with a full row": (
        "Notation",
        "then 1 else 0.",
        "then 1 else 1.",
        "Sums.sum_identity",
    ),
    "a circle of another radius": (
        "ComplexNumbers",
        "(cos υ, sin υ)",
        "(2 * cos υ, 2 * sin υ)",
        "Powers.circle_modulus",
    ),
    "a diagonal matrix that ignores its entries": (
        "Matrices",
        "then d i else",
        "then 1 else",
        "Rotations.diagonal_as_identity",
    ),
    "columns that are not of length 1": (
        "Matrices",
        "U i k * U i l = identity",
        "U i k * U i l = 2 * identity",
        "Rotations.identity_is_orthogonal",
    ),
    "a rotation without the transpose": (
        "Matrices",
        "U i k * (∑",
        "U k i * (∑",
        "Rotations.rotation_is_diagonal",
    ),
    "a product that conjugates": (
        "Matrices",
        "M i j * snd (x j)",
        "- M i j * snd (x j)",
        "Rotations.times_scale",
    ),
    "a negative definite block": (
        "Matrices",
        "x k * M k l * x l",
        "- x k * M k l * x l",
        "Spectrum.modes_are_positive_definite",
    ),
    "a path along edges of weight 0": (
        "Graph",
        "0 < weight",
        "0 <= weight",
        "Spectrum.level_along_path",
    ),
    "a graph that joins only its first two agents": (
        "Graph",
        "j ∈ [1, size G] -> i <> j",
        "j ∈ [1, 2] -> i <> j",
        "Spectrum.connected_form_is_positive",
    ),
    "a Ψ that adds the mean": (
        "Graph",
        "identity i j - 1 /",
        "identity i j + 1 /",
        "Spectrum.Ψ_scales_columns",
    ),
    "a rotated Ψ that keeps the mean": (
        "Graph",
        "if k =? 1 then 0 else 1",
        "if k =? 2 then 0 else 1",
        "Section2.lemma_1",
    ),
    "an expectation that is not linear": (
        "Noise",
        "(a * m + m')",
        "(a * m * m')",
        "SteadyVariance.mean_scale",
    ),
    "noise that is not white": (
        "Noise",
        "(identity s t * identity i j)",
        "(identity i j)",
        "SteadyVariance.coordinate_noise_is_white",
    ),
    "noise that all agents share": (
        "Noise",
        "(identity s t * identity i j)",
        "(identity s t)",
        "SteadyVariance.coordinate_noise_is_white",
    ),
    "noise with a bias": (
        "Noise",
        "(fun o => ω o t i) 0",
        "(fun o => ω o t i) 1",
        "SteadyVariance.coordinate_noise_is_white",
    ),
    "a protocol that the noise does not reach": (
        "Noise",
        " i + ω o t i).",
        " i).",
        "SteadyVariance.steady_disagreement_is_sum_of_variances",
    ),
    "the mean square of one agent's state": (
        "Noise",
        "squared_error G (x o t)",
        "x o t 1%nat ^ 2",
        "SteadyVariance.steady_disagreement_is_sum_of_variances",
    ),
    "the states as the output": (
        "Transfer",
        "output := Ψ G",
        "output := identity",
        "Frequency.full_norm",
    ),
    "a rotated system that sees the mean": (
        "Transfer",
        "output := Ψ_bar",
        "output := identity",
        "Frequency.rotated_norm",
    ),
    "a reduced system that keeps the mean": (
        "Transfer",
        "λ (k + 1)%nat",
        "λ k",
        "Frequency.reduced_norm",
    ),
    "a resolvent without memory": (
        "Transfer",
        "updated O i",
        "updated θ i",
        "Frequency.resolvent_in_coordinates",
    ),
    "a transfer matrix without the output": (
        "Transfer",
        "times (width Σ) (output Σ) (P θ) i",
        "P θ i",
        "Frequency.modal_transfer_is_transfer_matrix",
    ),
    "an integral over half the circle": (
        "Transfer",
        "      0 (2 * PI) (2",
        "      0 PI (2",
        "Frequency.norm_by_modes",
    ),
    "a reversed inequality in Corollary 2": (
        "Section4BDepth",
        "  ρ (θ + 2)%nat <= ρ θ.",
        "  ρ θ <= ρ (θ + 2)%nat.",
        "Section4BDepth.corollary_2_even_depths",
    ),
    "the limit as the paper prints it": (
        "Section5",
        "1 / sqrt (1 - φ i ^ 2)).",
        "2 / (2 - φ i ^ 2)).",
        "Section5.depth_limit",
    ),
    "a best depth that rises": ("Beyond", "(θ' <= θ)%nat", "(θ <= θ')%nat", "Beyond.never_rises"),
    "the shallowest depth at small gains": (
        "MainResult",
        "best_depth ρ deepest deepest",
        "best_depth ρ deepest 1",
        "MainResult.main_result",
    ),
}


def failure_after(shared, work, changed, before, after, target):
    """Coq's message. Only the modules between the change and the target are compiled anew."""
    files, imports = coq_sources.modules_in(shared), coq_sources.imports(shared)

    @cache
    def loaded_by(module):
        return {module}.union(*map(loaded_by, imports[module]))

    affected = {module for module in loaded_by(target) if changed in loaded_by(module)}
    compiled = {path.stem for path in shared.rglob("*.vo")}
    formal.compile_modules(shared, loaded_by(target) - affected - compiled)

    shutil.copytree(shared, work, dirs_exist_ok=True)
    text = (work / files[changed]).read_text(encoding="utf-8")
    assert text.count(before) == 1
    (work / files[changed]).write_text(text.replace(before, after), encoding="utf-8")
    with pytest.raises(ProofError) as raised:
        formal.compile_modules(work, affected)
    return str(raised.value)


def failed_proof(work, message):
    """The theorem in whose proof Coq stopped, or None if it stopped outside a proof."""
    place = re.search(r'File "\./(\w+/(\w+)\.v)", lines? (\d+).*\nError', message)
    path, module, line = place.groups()
    lines = (work / path).read_text(encoding="utf-8").splitlines()
    since_last_proof = "\n".join(lines[: int(line) - 1]).rpartition("\nQed.")[2]
    theorem = re.search(r"(?ms)^(?:Lemma|Theorem|Corollary) (\w+).*^Proof\.$", since_last_proof)
    return theorem and f"{module}.{theorem[1]}"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_breaks_a_proof(shared_copy, tmp_path, fault):
    *change, proof = FAULTS[fault]
    message = failure_after(shared_copy, tmp_path, *change, target=proof.partition(".")[0])
    assert failed_proof(tmp_path, message) == proof, message
    assert not re.search("Syntax [Ee]rror|was not found", message)


@pytest.mark.parametrize("mistake", ["ρ θ <= <= ρ θ.", "ρ θ <= θ."])
def test_an_error_of_syntax_or_type_would_not_count(shared_copy, tmp_path, mistake):
    module = "Section4BDepth"
    message = failure_after(shared_copy, tmp_path, module, "  ρ θ <= memoryless.", mistake, module)
    assert failed_proof(tmp_path, message) is None
