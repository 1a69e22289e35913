"""Every eigenvalue of a Laplacian, from a dense solver."""

import numpy as np
from scipy import linalg, sparse

from ..support.arguments import Floats
from ..support.notes import note

EPSILON = float(np.finfo(float).eps)
# The dense solver's error, as a share of λn.
EIGENVALUE_ROUND_OFF = 64 * EPSILON
# Shares of λn. Below the first, λ2 has lost half its digits, and every eigenvalue below the second
# is recomputed. That leaves an error near EPSILON²/REFINED_BELOW, too much below the third.
WEAK_BELOW, REFINED_BELOW, UNRELIABLE_BELOW = 1e-8, 1e-6, 1e-18


def nonzero_eigenvalues(laplacian: sparse.csr_array) -> Floats:
    """Return λ2 … λn of a connected network."""
    dense = laplacian.toarray()
    eigenvalues: Floats = np.linalg.eigvalsh(dense)[1:]
    largest = eigenvalues[-1]
    if eigenvalues[0] < WEAK_BELOW * largest:
        weak = int(np.count_nonzero(eigenvalues < REFINED_BELOW * largest))
        refined = _smallest_from_edges(dense / largest, weak)
        eigenvalues[:weak] = largest * np.maximum(refined, EPSILON**2)
        eigenvalues.sort()
    if eigenvalues[0] < UNRELIABLE_BELOW * largest:
        note(
            f"the network is connected so weakly (λ2 below {UNRELIABLE_BELOW:g}·λn) that λ2 and "
            "the metric have lost their digits; strengthen the weakest link or split it there"
        )
    return eigenvalues


def _smallest_from_edges(dense: Floats, how_many: int) -> Floats:
    """Rayleigh–Ritz with xᵀLx = Σ w·(x_i − x_j)², which a rounded degree cannot spoil."""
    # The shift lifts the zero eigenvalue above the weak ones.
    _, vectors = linalg.eigh(dense + 1 / len(dense), subset_by_index=(0, how_many - 1))
    first, second = np.nonzero(np.triu(dense, 1))
    differences = np.sqrt(-dense[first, second])[:, None] * (vectors[first] - vectors[second])
    return np.asarray(linalg.svdvals(differences)[::-1] ** 2)
