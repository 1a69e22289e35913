"""The Lanczos recurrence from one probe, and what its polynomials rule out.

If p_0, p_1, … are the orthonormal polynomials that it builds, the probe's share in any eigenvalue
beyond t, outside the rule's nodes, is at most 1/Σ p_k(t)². A random probe has a share near 1/n in
every eigenvalue. So once that bound is far below 1/n, no eigenvalue hides there.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.linalg import eigh_tridiagonal, eigvalsh_tridiagonal

from ...support.arguments import Floats
from ...support.bisection import first_false
from ..measure import Measure
from .sampling import PLAIN_FLOOR

# n times the share that may stay unseen. A given mode has less with a chance near 1% for one
# probe, and near 1e-4 for two.
UNSEEN_AT_ZERO = 1e-4
# The chance that λn exceeds its bound.
RISK = 1e-9


def centred(vector: Floats) -> Floats:
    vector -= vector.mean()
    return vector


def _inner(left: Floats, right: Floats) -> float:
    # Not BLAS, whose own threads would fight the probes' threads.
    return float(np.einsum("i,i", left, right))


class Lanczos:
    """`project` removes, at every step, what round-off lets back in."""

    def __init__(
        self, apply: Callable[[Floats], Floats], project: Callable[[Floats], Floats], start: Floats
    ) -> None:
        self.apply, self.project, self.size = apply, project, start.size
        self.current = start / math.sqrt(_inner(start, start))
        self.previous = np.zeros_like(start)
        self.diagonal: list[float] = []
        self.couplings = [0.0]
        self.exhausted = False

    @property
    def steps(self) -> int:
        return len(self.diagonal)

    def step(self) -> None:
        following = self.apply(self.current)
        self.previous *= self.couplings[-1]
        following -= self.previous
        self.diagonal.append(_inner(self.current, following))
        following -= np.multiply(self.current, self.diagonal[-1], out=self.previous)
        following = self.project(following)
        norm, largest = math.sqrt(_inner(following, following)), max(self.diagonal)
        self.exhausted = norm <= 1e-13 * largest
        self.couplings.append(max(norm, 1e-16 * largest))
        following /= self.couplings[-1]
        self.previous, self.current = self.current, following

    def gauss_rule(self, share: float = 1.0) -> Measure:
        """The rule from the first `share` of the steps."""
        steps = self.steps if self.exhausted else math.ceil(share * self.steps)
        matrix = self.diagonal[:steps], self.couplings[1:steps]
        try:
            nodes, vectors = eigh_tridiagonal(*matrix)
        except np.linalg.LinAlgError:  # Older scipy's default can fail on clustered nodes.
            nodes, vectors = eigh_tridiagonal(*matrix, lapack_driver="stev")
        return Measure(nodes, vectors[0] ** 2)

    def unseen(self, point: float) -> float:
        """n/Σ p_k(point)²."""
        before, value, total = 0.0, 1.0, 1.0
        for k, entry in enumerate(self.diagonal):
            following = (point - entry) * value - self.couplings[k] * before
            before, value = value, following / self.couplings[k + 1]
            total += value * value
            if total > 1e100:
                break
        return self.size / total

    def clears_zero(self) -> bool:
        return self.unseen(0.0) <= UNSEEN_AT_ZERO

    def reaches_zero(self) -> bool:
        """Whether the rule has resolved the low end of the spectrum."""
        if not (self.exhausted or self.clears_zero()):
            return False
        nodes = eigvalsh_tridiagonal(self.diagonal, self.couplings[1:-1], lapack_driver="sterf")
        return bool(nodes[0] > PLAIN_FLOOR * nodes[-1])


def upper_bound(runs: Sequence[Lanczos]) -> float:
    """A value that the top eigenvalue exceeds with a chance below RISK, from two or more runs."""
    top = np.array(max(run.gauss_rule().values[-1] for run in runs))
    # Summed over two probes, n times the share is χ² with two degrees: below x with chance x/2.
    return float(
        first_false(lambda t: sum(run.unseen(float(t)) for run in runs) > 2 * RISK, top, 4 * top)
    )
