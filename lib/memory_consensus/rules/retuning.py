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
from .search import CandidateEvaluator, Score, Sizes, refine_grid
from .settling import long_run_steps

# The work for one depth grows with its square.
DEPTH_LIMIT = 100
# The gain is sought on a logarithmic scale, this far down from the most that any rule here bears.
LOG_GAINS = (-9.0, 0.0)
ALPHA_GRIDS, GAIN_GRIDS = (13, 9, 9), (13, 9, 9, 9, 9)
CANDIDATES_AT_ONCE = 128
# Near the greatest speed few gains are fast enough. These shares of the rate lead the search there.
RATE_SHARES = np.reshape([1, 0.99, 0.97, 0.92, 0.8, 0.5], (-1, 1, 1, 1))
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


def depths(
    evaluator: CandidateEvaluator, max_depth: int, steps: float, floors: Floors
) -> list[Parameters]:
    """The setting with the least ρ that settles within `steps`, then the same at each depth.

    If any `floors` are known, only the depths that may be the best are tuned and returned.
    """
    found = _tuned_depths(evaluator, max_depth, _rate(steps), floors)
    if not found:  # The grids may have missed a narrow region around the fastest setting.
        fastest = _fastest(evaluator, max_depth)
        _require_in_time(evaluator, paper_weights(*fastest), steps)
        return [fastest, fastest]
    highest_tie = min(found.values()) * (1 + TIE)
    best = next(setting for setting, rho in found.items() if rho <= highest_tie)
    # Depth 1 replaces no memory.
    by_depth = {theta: (alpha, beta, theta) for alpha, beta, theta in found}
    return [best, *by_depth.values()]


def _tuned_depths(
    evaluator: CandidateEvaluator, max_depth: int, rate: float, floors: Floors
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
    grids = (*GAIN_GRIDS, 9) if rate else GAIN_GRIDS  # At a limit on speed, ρ is steep in β.
    progress = Progress("designing for your links")

    def tune(theta: int, using: CandidateEvaluator) -> None:
        progress(f"depth {theta}")
        score, setting = _tuned(using, partial(_rho_in_time, using, rate), theta, grids)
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
            if floors:
                ceiling = min(ceiling, rho * (1 + TIE))
    return {setting: rho for _, setting, rho in sorted(found)}


def fading(evaluator: CandidateEvaluator, steps: float) -> tuple[float, float]:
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


def _fastest(evaluator: CandidateEvaluator, max_depth: int) -> Parameters:
    shallow = range(NO_MEMORY, min(max_depth, evaluator.links.delays[-1] + 2) + 1)
    scored = (_tuned(evaluator, partial(_time_constant, evaluator), theta) for theta in shallow)
    times = {setting: score.cost.item() for score, setting in scored}
    confirmed = [setting for setting in times if evaluator.confirms(paper_weights(*setting))]
    return min(confirmed, key=times.__getitem__)


def _tuned(
    evaluator: CandidateEvaluator, objective: Objective, theta: int, grids: Sizes = GAIN_GRIDS
) -> tuple[Score, Parameters]:
    """The best score at one depth, and its setting."""
    depth = max(theta, 1)
    weights = partial(paper_weights, theta=depth)
    greatest = 4 / (evaluator.margin * evaluator.modes.lambda_n_bound)

    def best_gain(alphas: Floats) -> tuple[Floats, Score]:
        def score(log_gains: Floats) -> Score:
            alpha, beta = np.broadcast_arrays(alphas[:, None], greatest * np.exp(log_gains))
            return objective(weights, alpha, beta)

        return refine_grid(score, *LOG_GAINS, grids)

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
    """ρ where a setting obeys both limits. Of the others, the nearest to the rate lead."""
    rules, links = weights(alpha[..., None], beta[..., None]), evaluator.sampled_links
    has_margin = evaluator.has_margin(rules)
    # A real root slower than the rate turns P negative there.
    slowest, _ = loop_polynomials(rules, (1 - links.loss) * evaluator.modes.lambda_2, 0, rate)
    needs_more_gain, rates_missed = slowest.at_one[..., 0] <= 0, np.zeros(beta.shape, int)
    if rate:  # Otherwise a finite ρ shows as much.
        is_fast = decays(rules, evaluator.extremes, links, rate * RATE_SHARES)
        rates_missed = np.sum(~is_fast.all(axis=-1), axis=0)
        needs_more_gain |= is_fast[0, ..., -1]  # If λn is fast enough, only λ2 can be too slow.
    rho, fit = np.full(beta.shape, np.inf), np.flatnonzero(has_margin & (rates_missed == 0))
    for part in blocks(fit.size, CANDIDATES_AT_ONCE):
        some = weights(alpha.flat[fit[part]][:, None], beta.flat[fit[part]][:, None])
        rho.flat[fit[part]] = evaluator.h2(some).max(axis=0)
    tie_break = np.where(needs_more_gain, 1 / (1 + beta * evaluator.modes.lambda_n), 1)
    shortfall = np.where(has_margin, rates_missed + tie_break, np.inf)
    return Score(cost=np.where(rho < np.inf, rho, shortfall), is_feasible=rho < np.inf)


def _time_constant(
    evaluator: CandidateEvaluator, weights: Callable[..., Weights], alpha: Floats, beta: Floats
) -> Score:
    rules = weights(alpha[..., None], beta[..., None])
    rate = decay_rate(rules, evaluator.extremes, evaluator.sampled_links, halvings=16)
    has_margin = evaluator.has_margin(rules)
    return Score(np.where(has_margin, 1 / rate, np.inf), has_margin)


def _rate(steps: float) -> float:
    return SETTLED / steps * (1 + SLACK)


def _require_in_time(evaluator: CandidateEvaluator, rule: Weights, steps: float) -> None:
    if not evaluator.confirms(rule, _rate(steps)):
        fastest = long_run_steps(rule, evaluator.modes, evaluator.links)
        raise TooFast(fastest * (1 + 2 * SLACK), evaluator.margin, None)
