"""The paper's rule and fading memory, tuned afresh for real links.

As on perfect links, their speed is the long-run one: the steps in which the slowest mode shrinks a
hundredfold, here in root mean square and in the worst case.
"""

import math
from collections.abc import Callable, Mapping
from functools import partial
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from network_spectra.support.blocks import blocks
from network_spectra.support.progress import Progress

from ..protocol.agents import Weights, fading_weights, paper_weights
from ..protocol.settling import SETTLED
from ..support.parameters import Floats
from ..tuning.design import depth_ladder
from ..tuning.limits import TooFast
from .mode import decay_rate, decays, loop_polynomials
from .search import CandidateEvaluator, Score, refine_grid
from .settling import long_run_steps

# The work for one depth grows with its square.
DEPTH_LIMIT = 100
# The gain is sought on a logarithmic scale, this far down from the most that any rule here bears.
LOG_GAINS = (-9.0, 0.0)
ALPHA_GRIDS, GAIN_GRIDS = (13, 9, 9), (13, 9, 9, 9, 9)
CANDIDATES_AT_ONCE = 128
# Values of ρ this close are a tie, which goes to the least memory.
TIE = 1e-3
# A rate is found to about this share, by which a limit on it is made stricter.
SLACK = 1e-6
# Scores arrays of α and β, which its first argument turns into rules.
Objective = Callable[[Callable[..., Weights], Floats, Floats], Score]
Parameters = tuple[float, float, int]  # α, β and θ.
NO_MEMORY = 0  # In place of a depth.
# The least ρ at each depth under looser limits, where it is known.
Floors = Mapping[int, float]
# The search that found a floor may be 1% too high, so only this share of it is trusted.
FLOOR_SHARE = 0.98


class Candidate(NamedTuple):
    """A depth's best setting over the delays that its evaluator tries, and a floor under ρ."""

    rho: float
    theta: int
    setting: Parameters | None  # None until the depth is tuned.
    evaluator: CandidateEvaluator


def no_memory(evaluator: CandidateEvaluator) -> Parameters:
    """The setting with the least ρ at α = 1, at any speed."""
    return best_depth(evaluator, NO_MEMORY, None, floors={})


def depths(evaluator: CandidateEvaluator, max_depth: int, steps: float | None) -> list[Parameters]:
    """The setting with the least ρ that settles within `steps`, then the same at each depth."""
    found = _tuned_depths(evaluator, max_depth, _rate(steps), floors={}, only_best=False)
    best = _least(found) or _fastest_if_in_time(evaluator, max_depth, steps)
    # Depth 1 replaces no memory.
    by_depth = {theta: (alpha, beta, theta) for alpha, beta, theta in found or [best]}
    return [best, *by_depth.values()]


def best_depth(
    evaluator: CandidateEvaluator, max_depth: int, steps: float | None, floors: Floors
) -> Parameters:
    """The first of `depths`, found without tuning a depth whose floor rules it out."""
    found = _tuned_depths(evaluator, max_depth, _rate(steps), floors, only_best=True)
    return _least(found) or _fastest_if_in_time(evaluator, max_depth, steps)


def _least(found: dict[Parameters, float]) -> Parameters | None:
    highest_tie = min(found.values(), default=0) * (1 + TIE)
    return next((setting for setting, rho in found.items() if rho <= highest_tie), None)


def _tuned_depths(
    evaluator: CandidateEvaluator, max_depth: int, rate: float, floors: Floors, only_best: bool
) -> dict[Parameters, float]:
    """The best setting at each depth that has one, with its ρ, from the least depth up.

    A deep memory resonates with some delays. So each depth is tuned for the greatest delay, and
    then again with its winner's worst delay added, until none is worse. That can only raise ρ.
    """
    at_first = evaluator.trying(evaluator.links.delays[-1:])
    thetas = [NO_MEMORY, *map(int, depth_ladder(max_depth))]
    starts = {theta: floors.get(theta, 0.0) * FLOOR_SHARE for theta in thetas}
    queue = sorted(Candidate(rho, theta, None, at_first) for theta, rho in starts.items())
    found, ceiling = [], math.inf
    progress = Progress("designing for your links")

    def tune(theta: int, using: CandidateEvaluator) -> None:
        progress(f"depth {theta}")
        score, setting = _tuned(using, partial(_rho_in_time, using, rate), theta)
        if score.is_feasible:
            heappush(queue, Candidate(score.cost.item(), theta, setting, using))

    while queue and queue[0].rho <= ceiling:
        rho, theta, setting, using = heappop(queue)
        if setting is None:
            tune(theta, using)
        elif stricter := using.with_worst_delay(paper_weights(*setting), rate):
            tune(theta, stricter)
        elif evaluator.confirms(paper_weights(*setting), rate):
            found.append((theta, setting, rho))
            if only_best:
                ceiling = min(ceiling, rho * (1 + TIE))
    return {setting: rho for _, setting, rho in sorted(found)}


def fading(evaluator: CandidateEvaluator, steps: float | None) -> tuple[float, float]:
    """α and β of the fading memory with the least ρ that settles within `steps`."""
    _, (_, fastest, _) = _tuned(evaluator, partial(_time_constant, evaluator), NO_MEMORY)
    _require_in_time(evaluator, fading_weights(1, fastest), steps)

    def score(log_gains: Floats) -> Score:
        gains = fastest * np.exp(log_gains)[:, None]
        rules, links = fading_weights(1, gains), evaluator.sampled_links
        is_fast = decays(rules, evaluator.extremes, links, _rate(steps)).all(axis=-1)
        _, rho = evaluator.best_alpha(gains, 0, 0)
        # A gain that is too slow is nearer to being fast enough if it is greater.
        return Score(np.where(is_fast, rho, np.exp(-log_gains)), is_fast & (rho < np.inf))

    gain = fastest * math.exp(refine_grid(score, -30.0, 0.0, (31, 17, 17, 17, 17))[0])
    alpha = evaluator.best_alpha(np.full((1, 1), gain), 0, 0)[0].item()
    return alpha, gain / alpha


def _fastest_if_in_time(
    evaluator: CandidateEvaluator, max_depth: int, steps: float | None
) -> Parameters:
    """The grids for ρ may have missed a narrow region around the fastest setting."""
    shallow = range(NO_MEMORY, min(max_depth, evaluator.links.delays[-1] + 2) + 1)
    tuned = (_tuned(evaluator, partial(_time_constant, evaluator), theta) for theta in shallow)
    _, fastest = min(
        (score.cost.item(), setting)
        for score, setting in tuned
        if evaluator.confirms(paper_weights(*setting))
    )
    _require_in_time(evaluator, paper_weights(*fastest), steps)
    return fastest


def _tuned(
    evaluator: CandidateEvaluator, objective: Objective, theta: int
) -> tuple[Score, Parameters]:
    """The best score at one depth, and its setting."""
    depth = max(theta, 1)
    weights = partial(paper_weights, theta=depth)
    greatest = 4 / (evaluator.margin * evaluator.modes.lambda_n_bound)

    def best_gain(alphas: Floats) -> tuple[Floats, Score]:
        def score(log_gains: Floats) -> Score:
            alpha, beta = np.broadcast_arrays(alphas[:, None], greatest * np.exp(log_gains))
            return objective(weights, alpha, beta)

        return refine_grid(score, *LOG_GAINS, GAIN_GRIDS)

    alpha = 1.0
    if theta != NO_MEMORY:
        alpha = float(refine_grid(lambda alphas: best_gain(alphas)[1], 0.0, 1.0, ALPHA_GRIDS)[0])
    log_gain, score = best_gain(np.array([alpha]))
    return score, (alpha, greatest * math.exp(log_gain.item()), depth)


def _rho_in_time(
    evaluator: CandidateEvaluator,
    rate: float,
    weights: Callable[..., Weights],
    alpha: Floats,
    beta: Floats,
) -> Score:
    """ρ where a setting obeys both limits. Of the others, those with too small a gain lead."""
    rules, links = weights(alpha[..., None], beta[..., None]), evaluator.sampled_links
    has_margin = evaluator.has_margin(rules)
    is_fit = has_margin
    if rate:  # Otherwise a finite ρ shows as much.
        is_fit = has_margin & decays(rules, evaluator.extremes, links, rate).all(axis=-1)
    rho, fit = np.full(beta.shape, np.inf), np.flatnonzero(is_fit)
    for part in blocks(fit.size, CANDIDATES_AT_ONCE):
        some = weights(alpha.flat[fit[part]][:, None], beta.flat[fit[part]][:, None])
        rho.flat[fit[part]] = evaluator.h2(some).max(axis=0)
    # A real root slower than the rate turns P negative there. A greater gain then comes nearer.
    slowest, _ = loop_polynomials(rules, (1 - links.loss) * evaluator.modes.lambda_2, 0, rate)
    needs_more_gain = has_margin & (slowest.at_one[..., 0] <= 0)
    shortfall = np.where(needs_more_gain, 1 / beta, np.inf)
    return Score(cost=np.where(is_fit, rho, shortfall), is_feasible=rho < np.inf)


def _time_constant(
    evaluator: CandidateEvaluator, weights: Callable[..., Weights], alpha: Floats, beta: Floats
) -> Score:
    rules = weights(alpha[..., None], beta[..., None])
    rate = decay_rate(rules, evaluator.extremes, evaluator.sampled_links, halvings=16)
    has_margin = evaluator.has_margin(rules)
    return Score(np.where(has_margin, 1 / rate, np.inf), has_margin)


def _rate(steps: float | None) -> float:
    return SETTLED / steps * (1 + SLACK) if steps else 0.0


def _require_in_time(evaluator: CandidateEvaluator, rule: Weights, steps: float | None) -> None:
    if not evaluator.confirms(rule, _rate(steps)):
        fastest = long_run_steps(rule, evaluator.modes, evaluator.links)
        raise TooFast(fastest * (1 + 2 * SLACK), evaluator.margin, None)
