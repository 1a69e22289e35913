"""The paper's rule and fading memory, tuned afresh for real links.

As on perfect links, their speed is the long-run one: the steps in which the slowest mode shrinks a
hundredfold, here in root mean square and in the worst case.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from heapq import heappop, heappush
from itertools import takewhile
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
CANDIDATES_AT_ONCE = 48
# Values of ρ this close are a tie, which goes to the least memory.
TIE = 1e-3
# A rate is found to about this share, by which a limit on it is made stricter.
SLACK = 1e-6
# Scores arrays of α and β, which its first argument turns into rules.
Objective = Callable[[Callable[..., Weights], Floats, Floats], Score]
Parameters = tuple[float, float, int]  # α, β and θ.
NO_MEMORY = 0  # In place of a depth.


class Winner(NamedTuple):
    """The best setting at one depth, over the delays that its evaluator tries."""

    rho: float
    theta: int
    setting: Parameters
    evaluator: CandidateEvaluator


def no_memory(evaluator: CandidateEvaluator) -> Parameters:
    """The setting with the least ρ at α = 1, at any speed."""
    return depths(evaluator, NO_MEMORY, None)[0]


def depths(
    evaluator: CandidateEvaluator, max_depth: int, steps: float | None, *, only_best: bool = False
) -> list[Parameters]:
    """The setting with the least ρ that settles within `steps`, then the same at each depth."""
    found = _by_rho(evaluator, [NO_MEMORY, *map(int, depth_ladder(max_depth))], _rate(steps))
    if not (first := next(found, None)):
        # The grids may have missed a narrow region around the fastest setting.
        fastest = _fastest(evaluator, max_depth)
        _require_in_time(evaluator, paper_weights(*fastest), steps)
        return [fastest, fastest]
    highest_tie = first.rho * (1 + TIE)
    others = takewhile(lambda each: each.rho <= highest_tie, found) if only_best else found
    fit = sorted([first, *others], key=lambda each: each.theta)
    best = next(each.setting for each in fit if each.rho <= highest_tie)
    by_depth = {each.setting[2]: each.setting for each in fit}  # Depth 1 replaces no memory.
    return [best, *by_depth.values()]


def _by_rho(evaluator: CandidateEvaluator, thetas: list[int], rate: float) -> Iterator[Winner]:
    """The best setting at each depth that has one, from the least ρ up.

    A deep memory resonates with some delays. So each depth is tuned for the greatest delay, and
    then again with its winner's worst delay added, until none is worse. That can only raise ρ.
    """
    queue: list[Winner] = []
    progress = Progress("designing for your links")

    def tune(theta: int, using: CandidateEvaluator) -> None:
        progress(f"depth {theta}")
        score, setting = _tuned(using, partial(_rho_in_time, using, rate), theta)
        if score.is_feasible:
            heappush(queue, Winner(score.cost.item(), theta, setting, using))

    for theta in thetas:
        tune(theta, evaluator.trying(evaluator.links.delays[-1:]))
    while queue:
        winner = heappop(queue)
        rule = paper_weights(*winner.setting)
        if stricter := winner.evaluator.with_worst_delay(rule, rate):
            tune(winner.theta, stricter)
        elif evaluator.confirms(rule, rate):
            yield winner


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


def _fastest(evaluator: CandidateEvaluator, max_depth: int) -> Parameters:
    shallow = range(NO_MEMORY, min(max_depth, evaluator.links.delays[-1] + 2) + 1)
    tuned = (_tuned(evaluator, partial(_time_constant, evaluator), theta) for theta in shallow)
    confirmed = (each for each in tuned if evaluator.confirms(paper_weights(*each[1])))
    return min((score.cost.item(), setting) for score, setting in confirmed)[1]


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
    """ρ where a setting obeys both limits. If its gain is only too small, the cost is 1/β."""
    rules, links = weights(alpha[..., None], beta[..., None]), evaluator.sampled_links
    has_margin = evaluator.has_margin(rules)
    is_fit = has_margin
    if rate:  # Otherwise a finite ρ shows as much.
        is_fit = has_margin & decays(rules, evaluator.extremes, links, rate).all(axis=-1)
    # A real root slower than the rate turns P negative there.
    slowest, _ = loop_polynomials(rules, (1 - links.loss) * evaluator.modes.lambda_2, 0, rate)
    costs = np.where(has_margin & (slowest.at_one[..., 0] <= 0), 1 / beta, np.inf)
    fit = np.flatnonzero(is_fit)
    for part in blocks(fit.size, CANDIDATES_AT_ONCE):
        some = weights(alpha.flat[fit[part]][:, None], beta.flat[fit[part]][:, None])
        costs.flat[fit[part]] = evaluator.h2(some).max(axis=0)
    return Score(costs, is_fit & (costs < np.inf))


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
