"""The spectrum of a large network as a weighted sample: stochastic Lanczos quadrature.

For a random z of squared length N in the space of disagreements, zᵀf(L)z has the mean Σ f(λ), and
Lanczos steps from z give a Gauss rule for it. The rules of several probes, pooled, serve every f.
A variance has a pole at λ = 0. Where plain steps cannot resolve it, or a few slow modes would
dominate the sampling error, `inverse` takes over the low end.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import Thread

import numpy as np
from scipy import sparse

from ...support.arguments import Floats
from ...support.progress import Progress
from ..measure import Measure
from .inverse import estimate_with_inverse, factoring_is_affordable
from .lanczos import Lanczos, centred, upper_bound
from .sampling import (
    FEWEST_STEPS,
    MOST_PROBES,
    PILOT_PROBES,
    Estimate,
    pooled,
    probes_needed,
)

PILOT_STEPS, MOST_STEPS = 400, 4000
# Plain sampling is kept if MOST_PROBES bring Σ 1/λ within this standard error.
TOLERABLE_STDERR = 0.003


def estimate(laplacian: sparse.csr_array, seed: int) -> Estimate:
    progress = Progress("estimating the spectrum")
    scale = float(laplacian.diagonal().max())
    laplacian = _hubs_first(laplacian) / scale
    size = laplacian.shape[0]
    plain_random, inverse_random = np.random.default_rng(seed).spawn(2)

    def probes(how_many: int) -> list[Lanczos]:
        starts = (centred(plain_random.standard_normal(size)) for _ in range(how_many))
        return [Lanczos(laplacian.dot, centred, start) for start in starts]

    def measure(runs: list[Lanczos], share: float = 1.0) -> Measure:
        return pooled([run.gauss_rule(share) for run in runs], size - 1)

    runs = probes(PILOT_PROBES)
    _advance(runs, PILOT_STEPS, progress)
    top = float(measure(runs).values.max())
    bound = max(top, min(upper_bound(runs), _degree_bound(laplacian)))
    resolved = all(run.reaches_zero() for run in runs)
    if not resolved or probes_needed(measure(runs), TOLERABLE_STDERR) > MOST_PROBES:
        found = None
        if factoring_is_affordable(laplacian):
            found = estimate_with_inverse(laplacian, top, bound, inverse_random, progress)
        if found:
            return found.scaled(scale)
        _advance(runs, MOST_STEPS, progress)
    if all(run.reaches_zero() for run in runs):
        wanted = min(probes_needed(measure(runs)), MOST_PROBES)
        while len(runs) < wanted:
            runs += probes(PILOT_PROBES)
            _advance(runs[-PILOT_PROBES:], MOST_STEPS, progress, f"{len(runs)} of {wanted} probes")
    fine = measure(runs)
    converged = all(run.reaches_zero() for run in runs)
    top = min(float(fine.values.max()), bound)
    found = Estimate(np.empty(0), fine, measure(runs, 0.75), len(runs), top, bound, converged)
    return found.scaled(scale)


def _advance(
    runs: list[Lanczos], most: int, progress: Callable[[str], None], label: str = ""
) -> None:
    def advance(run: Lanczos) -> None:
        while not run.exhausted and run.steps < most and not stopped:
            if run.steps >= FEWEST_STEPS and run.clears_zero():
                break
            run.step()
            progress(f"{label or 'first probes'}, step {run.steps}")

    stopped = False
    if not _has_threads():
        for run in runs:
            advance(run)
        return
    # Sparse products release the interpreter's lock. Each run's arithmetic stays its own.
    with ThreadPoolExecutor(PILOT_PROBES) as pool:
        try:
            list(pool.map(advance, runs))
        finally:
            stopped = True  # So that Ctrl-C need not wait for the threads.


def _has_threads() -> bool:
    """Python in a browser has none."""
    try:
        Thread().start()
    except RuntimeError:
        return False
    return True


def _hubs_first(laplacian: sparse.csr_array) -> sparse.csr_array:
    """Most products read the hubs' entries, which then share a part of the cache."""
    order = np.argsort(-np.diff(laplacian.indptr), kind="stable")
    index = np.int32 if laplacian.nnz < 2**31 else np.int64
    position = np.empty(order.size, index)
    position[order] = np.arange(order.size)
    rows = laplacian[order]
    arrays = (rows.data, position[rows.indices], rows.indptr.astype(index))
    return sparse.csr_array(arrays, shape=laplacian.shape)


def _degree_bound(laplacian: sparse.csr_array) -> float:
    """λn is at most the greatest sum of two neighbours' degrees."""
    degrees: Floats = laplacian.diagonal()
    neighbours = np.where(laplacian.data < 0, degrees[laplacian.indices], 0)
    return float((degrees + np.maximum.reduceat(neighbours, laplacian.indptr[:-1])).max())
