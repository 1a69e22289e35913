"""The best α, β and θ for a network, over the whole stability region."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF, Network, Spectrum, spectrum

from ..protocol.metric import h2_metric, h2_stderr
from ..protocol.settling import SETTLED, settling_steps
from ..protocol.stability import gain_limit
from ..support import DEPTH_LIMIT
from ..support.parameters import Floats, count
from .limits import Limits, require_attainable
from .tuner import Tuner

# Values of ρ this close are a tie: the search resolves little more.
TIE = 1e-10
# Every depth up to here is tuned. Past it, the best ρ is smooth along odd and along even depths,
# so a ladder of depths is tuned and then narrowed down.
EVERY_DEPTH_UP_TO = 16
LADDER_RATIO, NARROWING_POINTS = 1.5, 10


class Setting(NamedTuple):
    """One choice of alpha, beta and theta, with its rho and its settling steps."""

    alpha: float
    beta: float
    theta: int
    h2: float
    settling_steps: float


@dataclass(frozen=True)
class Design:
    """What `design` found.

    Attributes
    ----------
    alpha, beta, theta : float, float, int
        The setting.
    h2, h2_stderr, settling_steps : float
        How it performs. `h2_stderr` is 0 unless the spectrum is estimated.
    gain_margin : float
        The gain limit over β: the factor by which the weights may grow before consensus is lost.
    memoryless, h2_memoryless : Setting, float
        The best setting at α = 1, with the same margin but no limit on settling, and its ρ.
    by_depth : tuple of Setting
        The best setting at each depth that was tuned.
    """

    alpha: float
    beta: float
    theta: int
    h2: float
    settling_steps: float
    gain_margin: float
    h2_memoryless: float
    h2_stderr: float
    memoryless: Setting = field(repr=False)
    by_depth: tuple[Setting, ...] = field(repr=False)


def design(
    network: Network,
    max_depth: int = 10,
    max_settling_steps: float | None = None,
    *,
    min_gain_margin: float = 1,
) -> Design:
    """Return the alpha, beta and theta with the least rho, as sought in Sections V-D and V-E.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `spectrum`.
    max_depth : int
        The greatest depth allowed, up to 100,000. Ties go to the least memory. In `fading.design`
        and `rules.design` the second argument is a time instead, so pass it by name.
    max_settling_steps : float, optional
        Only settings whose `settling_steps` is at most this compete.
    min_gain_margin : float
        Only settings whose gain could grow by this factor, from 1, compete. The setting with the
        least ρ can have very little margin, so for a design to deploy give one, such as 1.25.

    Returns
    -------
    Design
        The setting, how it performs, and its rivals.

    Raises
    ------
    ValueError
        If no setting obeys both limits, with the limits that can be met; or if an argument is
        not allowed.

    See Also
    --------
    optimal_depth : The best depth at a given α and β.

    Examples
    --------
    >>> import networkx as nx
    >>> best = design(nx.star_graph(19), max_depth=1)
    >>> round(best.alpha, 4), round(best.h2, 4), round(best.h2_memoryless, 4)
    (0.6133, 55.3871, 104.7244)
    """
    max_depth = count("max_depth", max_depth, most=DEPTH_LIMIT)
    limits = Limits.of(max_settling_steps, min_gain_margin)
    modes = spectrum(network)
    memoryless = best_without_memory(modes, limits.margin)
    by_depth = _deadbeat(modes, limits.margin) or _tune_depths(modes, max_depth, limits)
    # Without a limit on speed, an even depth never beats the next odd one.
    rivals = [s for s in by_depth if limits.rate or s.theta % 2 or s.theta == max_depth]
    if memoryless.settling_steps * limits.rate <= SETTLED:
        rivals.insert(0, memoryless)
    best = rivals[_first_best(np.array([setting.h2 for setting in rivals]))]
    margin = gain_limit(modes, alpha=best.alpha, theta=best.theta) / best.beta
    stderr = h2_stderr(modes, alpha=best.alpha, beta=best.beta, theta=best.theta)
    return Design(*best, margin, memoryless.h2, stderr, memoryless, by_depth)


def best_without_memory(modes: Spectrum, least_margin: float) -> Setting:
    deadbeat, one = _deadbeat(modes, least_margin), np.ones(1)
    if deadbeat and deadbeat[0].alpha == 1:
        return deadbeat[0]
    gain, _ = Tuner(modes, Limits(margin=least_margin)).best_gain(one, one)
    return _settings(modes, one, gain, one)[0]


def _deadbeat(modes: Spectrum, least_margin: float) -> tuple[Setting, ...]:
    """If λ2 = λn, one gain wipes out every mode, and memory can add only to its margin."""
    if modes.lambda_2 >= modes.lambda_n * (1 - EIGENVALUE_ROUND_OFF):
        one, beta = np.ones(1), 1 / modes.lambda_n
        for alpha in (1, 2 / 3):  # No memory, and the α that bears the most gain.
            if least_margin <= gain_limit(modes, alpha=alpha, theta=1) / beta:
                return _settings(modes, alpha * one, beta * one, one)
    return ()


def _tune_depths(modes: Spectrum, max_depth: int, limits: Limits) -> tuple[Setting, ...]:
    tuner = Tuner(modes, limits)
    pending = depth_ladder(max_depth)
    require_attainable(modes, pending, limits)
    tuned = np.empty((4, 0))
    while pending.size:
        tuned = np.c_[tuned, np.array([pending, *tuner.best_pair(pending)])]
        tuned = tuned[:, tuned[0].argsort()]
        depths, least = tuned[0], tuned[3]
        parities = [depths % 2 == parity for parity in ((0, 1) if limits.rate else (1,))]
        nearby = [_around_best(depths[same], least[same]) for same in parities if same.any()]
        pending = np.setdiff1d(np.concatenate(nearby), depths)
    theta, alpha, beta, _ = tuned[:, np.isfinite(tuned[3])]
    return _settings(modes, alpha, beta, theta)


def depth_ladder(max_depth: int) -> Floats:
    rungs = np.round(EVERY_DEPTH_UP_TO * LADDER_RATIO ** np.arange(30))
    depths = np.r_[1:EVERY_DEPTH_UP_TO, rungs, rungs + 1, max_depth - 1, max_depth]
    return np.unique(depths[(depths >= 1) & (depths <= max_depth)])


def _around_best(depths: Floats, least: Floats) -> Floats:
    """Depths of the same parity, spread between the best one's two neighbours."""
    at = _first_best(least)
    low, high = depths[max(at - 1, 0)], depths[min(at + 1, depths.size - 1)]
    return np.asarray(low + 2 * np.round(np.linspace(0, (high - low) / 2, NARROWING_POINTS)))


def _first_best(values: Floats) -> int:
    return int(np.argmax(values <= values.min() * (1 + TIE)))


def _settings(modes: Spectrum, alpha: Floats, beta: Floats, theta: Floats) -> tuple[Setting, ...]:
    metric = h2_metric(modes, alpha=alpha, beta=beta, theta=theta)
    steps = settling_steps(modes, alpha=alpha, beta=beta, theta=theta)
    columns = (alpha, beta, theta.astype(int), metric, steps)
    return tuple(
        Setting(*row) for row in zip(*(column.tolist() for column in columns), strict=True)
    )
