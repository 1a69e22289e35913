"""The rule with momentum that has the least ρ and settles in time on given links.

For a rate of decay and a gain c, one s and p give the slowest mode a double root at that rate, at
the greatest delay and loss. A search over c finds the best of these, and the rate is then
moved until the agents truly settle in time. If that fails, the root is placed for no delay.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from network_spectra.spectrum import Network, Spectrum, spectrum

from ..protocol.agents import momentum_weights
from ..support.parameters import Floats, one_number, positive
from ..tuning.limits import gain_margin
from .assessment import FIGURES, Assessment
from .links import Links
from .mode import decays
from .rule import momentum
from .search import CandidateEvaluator, Score, refine_grid

# (1 + x)·exp(−x) = 0.01: a double root settles in this many of its time constants.
DOUBLE_ROOT_TIME = 6.64
# The fastest mode must die out at this share of the rate.
TOP_RATE_SHARE = 0.8
# Past these rates, 1 − p or p is lost to round-off.
SLOWEST_RATE, FASTEST_RATE = 1e-12, 15.0
GRIDS, MOST_TRIES, CLOSE_ENOUGH = (41, 17, 17), 14, 0.99


class Design(Assessment):
    """What `design` found: a rule and its `Assessment`, each figure the worst over the links.

    Attributes
    ----------
    alpha, c, s, p : float
        The rule's numbers, as `momentum` takes them.
    """

    _SHOWN = ("alpha", "c", "s", "p", *FIGURES)

    def __init__(
        self, modes: Spectrum, links: Links, alpha: float, c: float, s: float, p: float
    ) -> None:
        self.alpha, self.c, self.s, self.p = alpha, c, s, p
        super().__init__(modes, momentum(alpha, c, s, p), links)


def design(
    network: Network,
    max_settling_steps: float,
    *,
    min_gain_margin: float = 1,
    max_delay: int = 0,
    loss: float = 0,
    reading_noise: float = 0,
) -> Design:
    """Return the rule with momentum with the least rho that the search finds within the limits.

    The limits hold at every delay from 0 to `max_delay`, with that loss and with none.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    max_settling_steps : float
        The most steps in which agents who start at rest must come within 1%; finite. In
        `memory_consensus.design` the second argument is a depth instead, so pass it by name.
    min_gain_margin : float
        The least factor by which the weights could grow, from 1.
    max_delay : int
        The greatest age of the disagreement in steps, up to 30.
    loss : float
        The chance that a whole round is lost, below 1.
    reading_noise : float
        The deviation of a reading's error, in units of the noise's.

    Returns
    -------
    Design

    Raises
    ------
    ValueError
        If no rule obeys the limits, with the time that can be met; or if an argument is not
        allowed.

    Examples
    --------
    >>> import networkx as nx
    >>> best = design(nx.path_graph(20), max_settling_steps=928, min_gain_margin=1.25, max_delay=1)
    >>> round(best.h2, 1), best.settling_steps <= 928
    (19.8, True)
    """
    steps = one_number("max_settling_steps", positive("max_settling_steps", max_settling_steps))
    margin = gain_margin("min_gain_margin", min_gain_margin)
    links = Links.up_to(max_delay, loss, reading_noise)
    best = in_time_or_nearest(spectrum(network), links, margin, steps)
    none = f"the search finds no rule with momentum and a gain margin of {margin:g}"
    if best is None:
        raise ValueError(f"{none}; ask for less margin, or use fading memory")
    if best.settling_steps > steps:
        fastest = f"the fastest takes {best.settling_steps:.0f} steps, so allow at least that"
        raise ValueError(f"{none} that settles that fast; {fastest}")
    return best


def in_time_or_nearest(modes: Spectrum, links: Links, margin: float, steps: float) -> Design | None:
    """With 0 `steps`, the fastest that the search finds."""
    evaluator = CandidateEvaluator(modes, links, margin)
    delays = sorted({links.delays[-1], 0}, reverse=True)
    for delay in delays:
        tried = _approach(evaluator, delay, math.floor(min(steps, 1e30)))
        if any(each.settling_steps <= steps for each in tried):
            break
    else:  # The same whatever was asked, so that the time which an error offers can be met.
        tried = [each for delay in delays for each in _approach(evaluator, delay, 0)]
    return min(tried, key=lambda each: (max(each.settling_steps, steps), each.h2), default=None)


def _approach(evaluator: CandidateEvaluator, delay: int, steps: int) -> list[Design]:
    """The sound designs on the way to the rate that takes just these steps, or to the fastest."""
    slow, fast, found = SLOWEST_RATE, FASTEST_RATE, []
    rate = min(max(DOUBLE_ROOT_TIME / steps, slow), fast / 2) if steps else 0.0
    for _ in range(MOST_TRIES):
        if not slow <= rate < fast:
            rate = math.sqrt(slow * fast)
        best = _best_at_rate(evaluator, delay, rate)
        if best is None or not evaluator.confirms(best.rule) or best.settling_steps == math.inf:
            fast = rate
            continue
        found.append(best)
        if min(CLOSE_ENOUGH * steps, steps - 1) < best.settling_steps <= steps:
            break
        slow, fast = (rate, fast) if best.settling_steps > steps else (slow, rate)
        rate *= best.settling_steps / (steps * (1 + CLOSE_ENOUGH) / 2) if steps else math.inf
    return found


@np.errstate(all="ignore")
def _best_at_rate(evaluator: CandidateEvaluator, delay: int, rate: float) -> Design | None:
    modes, links, lag = evaluator.modes, evaluator.links, delay + 1
    slowest = (1 - links.loss) * modes.lambda_2
    # Fading memory has that rate at this gain, where s is 0. Momentum makes up for a smaller one.
    fading_gain = math.expm1(rate) * math.exp(-lag * rate) / slowest
    greatest = min(fading_gain, 2 / modes.lambda_n_bound)

    # Where λn is λ2, less delay leaves it slower than the rate.
    top_rate = TOP_RATE_SHARE * rate * math.exp(-delay * rate)

    def c_s_and_p(place: Floats) -> tuple[Any, Any, Any]:
        """P/q^lag = (1 − pq)·G + λs, with G = (1 − q)/q^lag + λc, and its slope are both 0."""
        c, q = greatest * place**3, math.exp(rate)
        g, slope = slowest * (c - fading_gain), (lag * math.expm1(rate) / q - 1) / q**lag
        return c, -(g**2) / (g + q * slope) / slowest, slope / (g + q * slope)

    def score(places: Floats) -> Score:
        c, s, p = c_s_and_p(places[:, None])
        rules = momentum_weights(1, c, s, p)
        is_fast = decays(rules, modes.lambda_n_bound, evaluator.sampled_links, top_rate)
        is_fit = is_fast[:, 0] & evaluator.has_margin(rules)
        rho = np.where(is_fit, evaluator.best_alpha(c, s, p)[1], np.inf)
        return Score(rho, rho < np.inf)

    place, best = refine_grid(score, 0.0, 1.0, GRIDS)
    if not best.is_feasible:
        return None
    c, s, p = c_s_and_p(place.reshape(1, 1))
    alpha, _ = evaluator.best_alpha(c, s, p)
    return Design(modes, links, alpha.item(), c.item(), s.item(), p.item())
