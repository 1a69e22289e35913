"""The best α and β at given depths, among the settings that obey given limits."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from network_spectra.spectrum import Spectrum
from network_spectra.spectrum.condense import condensed
from network_spectra.support.blocks import BLOCK, blocks

from ..protocol.mode import variance
from ..support.parameters import Floats
from ..support.search import golden_minimum
from .limits import Limits

FACTOR_GRID = np.linspace(0, 1, 13)
# β is searched on a logistic scale, since its best value may hug an end of its interval.
LOGIT_RANGE = 24.0
# Each golden step shrinks a bracket by 0.618. A smooth minimum needs half the digits of a corner,
# which is where a limit on speed can put it. The corner of the gain limit is on the grid.
SMOOTH_STEPS, CORNER_STEPS = 24, 40
GAIN_STEPS = 36


class Tuner:
    def __init__(self, modes: Spectrum, limits: Limits) -> None:
        self.modes, self.limits = modes, limits
        self.eigenvalues, self.multiplicities = condensed(modes)

    def best_gain(self, alpha: Floats, theta: Floats) -> tuple[Floats, Floats]:
        """Return β and ρ for flat arrays of α and θ; ρ is inf where no β obeys the limits."""
        low, high = self.limits.gains(self.modes, alpha, theta)
        beta, least = high.copy(), np.full(alpha.shape, np.inf)
        feasible = np.flatnonzero(low < high)
        for part in blocks(feasible.size, BLOCK // self.eigenvalues.size):
            at = feasible[part]
            beta[at], least[at] = self._gain_between(low[at], high[at], alpha[at], theta[at])
        return beta, least

    def best_pair(self, depths: Floats) -> tuple[Floats, Floats, Floats]:
        """Return α, β and ρ for each depth, refining every local minimum on a grid of α."""
        grid = self._factor_grid(depths)
        on_grid = self.best_gain(grid.ravel(), depths.repeat(grid.shape[1]))[1].reshape(grid.shape)
        depth_of, bracket = _local_minima(grid, on_grid)
        factors, _ = golden_minimum(
            lambda alpha: self.best_gain(alpha, depths[depth_of])[1],
            *bracket,
            steps=CORNER_STEPS if self.limits.rate else SMOOTH_STEPS,
        )
        gains, minima = self.best_gain(factors, depths[depth_of])
        best = np.full((3, depths.size), np.inf)
        for at in np.argsort(-minima):  # Each depth's lowest minimum is written last.
            best[:, depth_of[at]] = factors[at], gains[at], minima[at]
        alpha, beta, least = best
        return alpha, beta, least

    def _factor_grid(self, depths: Floats) -> Floats:
        """The values of α to scan, a sorted row for each depth."""
        # Under a tight limit the feasible α lie in narrow intervals, but each holds 1 or this one.
        feasible = self.limits.feasible_alpha(self.modes, depths)[:, None]
        return np.sort(np.hstack([np.tile(FACTOR_GRID, (depths.size, 1)), feasible]), axis=1)

    def _gain_between(
        self, low: Floats, high: Floats, alpha: Floats, theta: Floats
    ) -> tuple[Floats, Floats]:
        def gain(logit: Floats, at: Any = ...) -> Floats:
            return np.asarray(low[at] + (high - low)[at] / (1 + np.exp(-logit)))

        def metric(logit: Floats, at: Any = ...) -> Floats:
            d = gain(logit, at)[..., None] * self.eigenvalues
            return variance(d, alpha[at, None], theta[at, None]) @ self.multiplicities

        # ρ has one local minimum in β. If it is still falling at a limit, that spares the search.
        bound = np.full(low.shape, LOGIT_RANGE)
        lowest, near_lowest, near_highest, highest = metric(np.outer([-1, -0.6, 0.6, 1], bound))
        at_lowest, at_highest = lowest < near_lowest, highest < near_highest
        logit, least = np.where(at_lowest, -bound, bound), np.where(at_lowest, lowest, highest)
        if (inside := ~(at_lowest | at_highest)).any():
            ends = bound[inside]
            logit[inside], least[inside] = golden_minimum(
                lambda trial: metric(trial, inside), -ends, np.zeros_like(ends), ends, GAIN_STEPS
            )
        return gain(logit), least


def _local_minima(
    grid: Floats, heights: Floats
) -> tuple[NDArray[np.intp], tuple[Floats, Floats, Floats]]:
    """The row of each local minimum along a row, and the grid's points before, at and after it."""
    padded = np.pad(heights, ((0, 0), (1, 1)), constant_values=np.inf)
    row, column = np.nonzero((heights < padded[:, :-2]) & (heights <= padded[:, 2:]))
    points = np.pad(grid, ((0, 0), (1, 1)), mode="edge")
    return row, (points[row, column], points[row, column + 1], points[row, column + 2])
