"""The low end of the spectrum through a sparse factorisation.

The slowest modes are found one by one. If the rest still span a wide range, each probe runs
twice: on L, which resolves the high end, and on its pseudo-inverse, which resolves the low end. A
smooth blend joins the two.
"""

import inspect
import math
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh, splu

from ...support.arguments import Floats
from ...support.progress import Progress
from ..measure import Measure
from .lanczos import Lanczos, centred
from .sampling import (
    FEWEST_STEPS,
    INVERSE_FLOOR,
    MOST_PROBES,
    PILOT_PROBES,
    Estimate,
    pooled,
    probes_needed,
)

SLOW_MODES = 48
# Factoring ends in a dense block about as large as the cut that halves the network.
WIDEST_CUT = 3000
MOST_UNBLENDED_STEPS = 200
# With m steps the blend's edge sits (RESOLUTION/m)² from a run's far end: an error near 2e-4.
RESOLUTION = 3.0
# A run has converged if its last quarter changed Σ 1/λ by less than this share.
TRUNCATION = 0.003


def factoring_is_affordable(laplacian: sparse.csr_array) -> bool:
    """Guess the cut from the widest layer of a breadth-first search, or the number of cycles."""
    size = laplacian.shape[0]
    cycles = (laplacian.nnz - size) // 2 - size + 1
    layers = dijkstra(abs(laplacian), indices=size - 1, unweighted=True).astype(int)
    return size >= 8 and bool(min(cycles, np.bincount(layers).max()) <= WIDEST_CUT)


def estimate_with_inverse(
    laplacian: sparse.csr_array,
    top: float,
    bound: float,
    random: np.random.Generator,
    progress: Progress,
) -> Estimate | None:
    """None if the factorisation or the search for slow modes breaks down."""
    size = laplacian.shape[0]
    progress("factoring the Laplacian", slow=size > 200_000)
    try:
        solve = _pseudo_inverse(laplacian, progress)
        operator = LinearOperator(laplacian.shape, solve, dtype=float)
        start = centred(random.standard_normal(size))
        wanted = min(SLOW_MODES, size // 4)
        # Before scipy 1.17, ARPACK restarts from a generator of its own.
        seeded = {"rng": random} if "rng" in inspect.signature(eigsh).parameters else {}
        inverses, vectors = eigsh(operator, wanted, v0=start, tol=1e-9, maxiter=40, **seeded)
    except (ArpackError, RuntimeError):
        return None
    exact = np.sort(1 / inverses)
    if exact[0] < INVERSE_FLOOR * top:
        return None
    slow_modes = np.ascontiguousarray(vectors.T)

    def deflated(vector: Floats) -> Floats:
        return centred(vector - (slow_modes @ vector) @ slow_modes)

    spread = top / exact[-1]
    high_steps = min(max(MOST_UNBLENDED_STEPS, math.ceil(10 * spread**0.25)), 2000)
    edge = top * (RESOLUTION / high_steps) ** 2
    low_steps = min(max(8, math.ceil(RESOLUTION * math.sqrt(edge / exact[-1]))), 1000)
    if edge < exact[-1]:  # With the slow modes gone, steps on L reach the low end by themselves.
        high_steps, low_steps = max(math.ceil(RESOLUTION * math.sqrt(spread)), FEWEST_STEPS), 0
    fine: list[Measure] = []
    coarse: list[Measure] = []
    probes = PILOT_PROBES
    while len(fine) < probes:
        progress(f"probe {len(fine) + 1} of {probes}")
        start = deflated(random.standard_normal(size))
        high, low = Lanczos(laplacian.dot, centred, start), Lanczos(solve, deflated, start)
        for run, steps in ((high, high_steps), (low, low_steps)):
            while run.steps < steps and not run.exhausted:
                run.step()
        for rules, share in ((fine, 1.0), (coarse, 0.75)):
            rule = high.gauss_rule(share)
            rules.append(_blend(rule, low.gauss_rule(share), edge) if low_steps else rule)
        if len(fine) == PILOT_PROBES:
            needed = probes_needed(pooled(fine, size - 1 - wanted), exact_sum=inverses.sum())
            probes = min(needed, MOST_PROBES)
    sampled, rougher = (pooled(rules, size - 1 - wanted) for rules in (fine, coarse))
    total, check = (inverses.sum() + m.weights @ (1 / m.values) for m in (sampled, rougher))
    converged = bool(abs(check / total - 1) < TRUNCATION)
    return Estimate(exact, sampled, rougher, len(fine), top, bound, converged)


def _pseudo_inverse(laplacian: sparse.csr_array, progress: Progress) -> Callable[[Floats], Floats]:
    # With one node held at zero, the rest of L is positive definite and needs no pivoting.
    factors = splu(
        laplacian[1:, 1:].tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )

    def solve(vector: Floats) -> Floats:
        progress("solving for the slow modes")
        return centred(np.r_[0, factors.solve(vector[1:] - vector.mean())])

    return solve


def _blend(high: Measure, low: Measure, edge: float) -> Measure:
    """`low` is a rule in 1/λ. Each rule keeps its side of 1/(1 + (λ/edge)²)."""
    above, below = np.maximum(high.values, 1e-30), 1 / np.maximum(low.values, 1e-30)
    weights = np.r_[
        high.weights / (1 + (edge / above) ** 2), low.weights / (1 + (below / edge) ** 2)
    ]
    return Measure(np.r_[above, below], weights)
