"""What the probes found, and what is known of its error."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...support.arguments import Floats
from ..measure import Measure, ModeFunction

PILOT_PROBES, MOST_PROBES = 2, 32
# However soon the low end converges, the top of the spectrum needs this many.
FEWEST_STEPS = 120
# Probes are added until Σ 1/λ has this relative standard error, or MOST_PROBES are spent.
TARGET_STDERR = 0.001
# Shares of λn below which an eigenvalue is round-off: for plain steps, and with a factorisation.
PLAIN_FLOOR, INVERSE_FLOOR = 1e-10, 1e-14


class Estimate(NamedTuple):
    exact: Floats  # The slowest eigenvalues, found one by one.
    sampled: Measure  # All the others.
    coarse: Measure  # The same from three quarters of the steps, to reveal truncation.
    probes: int
    lambda_n: float
    lambda_n_bound: float
    converged: bool

    @np.errstate(all="ignore")
    def stderr(self, mode_function: ModeFunction, *parameters: Floats) -> Floats:
        """The standard error of a sum over the modes, from sampling and truncation together."""
        total = self.sampled.total(mode_function, *parameters)
        squares = self.sampled.total(lambda *given: mode_function(*given) ** 2, *parameters)
        sampling = probe_variance(total, squares, self.sampled.weights.sum()) / self.probes
        truncation = total - self.coarse.total(mode_function, *parameters)
        return np.where(self.converged, np.sqrt(sampling + truncation**2), np.inf)

    def scaled(self, factor: float) -> "Estimate":
        """In the network's own units, with every value inside (0, λn]."""

        def inside(values: Floats) -> Floats:
            return factor * np.clip(values, 1e-16 * self.lambda_n, self.lambda_n)

        return self._replace(
            exact=inside(self.exact),
            sampled=self.sampled._replace(values=inside(self.sampled.values)),
            coarse=self.coarse._replace(values=inside(self.coarse.values)),
            lambda_n=factor * self.lambda_n,
            lambda_n_bound=factor * self.lambda_n_bound,
        )


def pooled(rules: Sequence[Measure], modes: int) -> Measure:
    """The mean of several probes' rules, each of unit mass, for this many modes."""
    values, weights = (np.concatenate(column) for column in zip(*rules, strict=True))
    return Measure(values[weights > 0], weights[weights > 0] * modes / len(rules))


def probe_variance(total: Floats, squares: Floats, modes: float) -> Floats:
    """The variance of zᵀf(L)z for z uniform on a sphere, from Σ f and Σ f²."""
    return 2 * modes / (modes + 2) * np.maximum(squares - total**2 / modes, 0)


def probes_needed(sampled: Measure, stderr: float = TARGET_STDERR, exact_sum: float = 0.0) -> int:
    inverse = 1 / np.maximum(sampled.values, 1e-16)
    total, squares = sampled.weights @ inverse, sampled.weights @ inverse**2
    variance = probe_variance(total, squares, sampled.weights.sum())
    return math.ceil(variance / (stderr * (total + exact_sum)) ** 2)
