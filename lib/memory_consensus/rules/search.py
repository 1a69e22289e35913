"""What the designs for real links share: the cost of many candidates at once, and a search."""

from collections.abc import Callable
from copy import copy
from typing import Any, NamedTuple

import numpy as np

from network_spectra.spectrum import Spectrum
from network_spectra.spectrum.condense import condensed

from ..protocol.agents import Weights, momentum_weights
from ..support.parameters import Bools, Floats
from ..tuning.limits import ROUND_OFF_GUARD
from .links import Links
from .margins import TRIED_FRACTIONS, first_unstable
from .mode import decays, variance
from .settling import followed_modes

# Coarser than the closed form's search: it gives ρ to about three digits, enough to rank by.
BIN_WIDTH = 1.5
# The margin is tried at these fractions of its eigenvalue, and afterwards confirmed for all.
MARGIN_FRACTIONS = np.array([0.1, 0.5, 1 + ROUND_OFF_GUARD])
MOST_DELAYS = 4
# A delay that was left out matters if it raises ρ by more than this share.
NEGLIGIBLE = 0.002
Sizes = tuple[int, ...]  # Of the grids that a search takes in turn.


class CandidateEvaluator:
    """Rates candidates, whose weights are arrays that end in an axis of length 1.

    It tries only a few delays and eigenvalues, so the winner must pass `confirms`.
    """

    def __init__(self, modes: Spectrum, links: Links, margin: float) -> None:
        spread = np.linspace(0, links.delays[-1], MOST_DELAYS).round().astype(int)
        self.modes, self.margin, self.links = modes, margin, links
        self.extremes = np.array([modes.lambda_2, modes.lambda_n_bound])
        self.sampled_links = links._replace(delays=tuple(sorted(set(spread.tolist()))))
        self.eigenvalues, self.multiplicities = condensed(modes, BIN_WIDTH)

    def with_worst_delay(self, rule: Weights, rate: float) -> "CandidateEvaluator | None":
        """One that also tries the rule's worst delay, or None if no other delay does it harm."""
        rho = {}
        for delay in self.links.delays:
            one = self.trying((delay,))
            is_fast = decays(rule, self.extremes, one.sampled_links, rate).all()
            rho[delay] = one.h2(rule).item() if is_fast and one.has_margin(rule) else np.inf
        tried, worst = self.sampled_links.delays, max(rho, key=lambda delay: rho[delay])
        if rho[worst] <= (1 + NEGLIGIBLE) * max(rho[delay] for delay in tried):
            return None
        return self.trying(tuple(sorted([*tried, worst])))

    def trying(self, delays: tuple[int, ...]) -> "CandidateEvaluator":
        other = copy(self)
        other.sampled_links = self.links._replace(delays=delays)
        return other

    def confirms(self, rule: Weights, rate: float = 0.0) -> bool:
        """Whether one rule has the margin and the rate in every case, even if links fail."""
        links, top = self.links, self.modes.lambda_n_bound
        return bool(
            all(first_unstable(rule, delay) >= self.margin * top for delay in links.delays)
            and decays(rule, top * TRIED_FRACTIONS, links).all()
            and decays(rule, followed_modes(self.modes)[0], links, rate).all()
        )

    def has_margin(self, rules: Weights) -> Bools:
        tried = self.margin * self.modes.lambda_n_bound * MARGIN_FRACTIONS
        return np.asarray(decays(rules, tried, Links(self.sampled_links.delays)).all(axis=-1))

    def h2(self, rules: Weights) -> Floats:
        """A row for each delay."""
        faults, delays = (self.links.loss, self.links.reading_noise), self.sampled_links.delays
        by_delay = (variance(rules, self.eigenvalues, delay, *faults) for delay in delays)
        return np.array([variances @ self.multiplicities for variances in by_delay])

    @np.errstate(all="ignore")
    def best_alpha(self, c: Any, s: Any, p: Any) -> tuple[Floats, Floats]:
        """α and ρ for rules with momentum, or fading ones. At each delay ρ is a parabola in α."""
        low, middle, high = (self.h2(momentum_weights(a + 0 * c, c, s, p)) for a in (0, 0.5, 1))
        vertices = (3 * low - 4 * middle + high) / (4 * (low - 2 * middle + high))
        alphas = np.nan_to_num(vertices, nan=1).clip(1e-15, 1)
        worst = self.h2(momentum_weights(alphas[..., None], c, s, p)).max(axis=0)
        best = worst.argmin(axis=0)[None]
        return np.take_along_axis(alphas, best, axis=0)[0], worst.min(axis=0)


class Score(NamedTuple):
    """A feasible candidate beats any other. Among the others, a lower cost is nearer to one."""

    cost: Floats
    is_feasible: Bools


def refine_grid(
    score_of: Callable[[Floats], Score], low: Any, high: Any, sizes: Sizes
) -> tuple[Floats, Score]:
    """The best point and its score, for many problems at once, by a grid of each size in turn.

    Each grid spans the best point's neighbours in the last. `score_of` gets it along a last axis.
    """
    found, best = np.asarray(low, float), Score(np.array(np.inf), np.array(False))
    for level, size in enumerate(sizes):
        grid = np.linspace(low, high, size, axis=-1)
        if level:  # Its ends were in the last grid.
            grid = grid[..., 1:-1]
        costs, feasible = score_of(grid)
        at = np.lexsort((costs, ~feasible), axis=-1)[..., :1]
        point, cost, is_feasible = (
            np.take_along_axis(np.broadcast_to(each, costs.shape), at, axis=-1)[..., 0]
            for each in (grid, costs, feasible)
        )
        wins = np.where(is_feasible == best.is_feasible, cost <= best.cost, is_feasible)
        found = np.where(wins, point, found)
        best = Score(np.where(wins, cost, best.cost), np.logical_or(is_feasible, best.is_feasible))
        step = (high - low) / (size - 1)
        low, high = np.maximum(found - step, low), np.minimum(found + step, high)
    return found, best
