"""One mode under any rule: its variance, and how fast it dies out.

With q for one step back, A = 1 − q·own(q), B = q^(1+delay)·neighbours(q), N = 1 + q·misses(q),
P = A + (1 − loss)·λ·B and g = loss·(1 − loss)·λ²·‖B/P‖². The mode is stable in mean square exactly
when P is stable and g < 1. With reading noise σ, its variance is then

    (‖N/P‖² + σ²·‖(1−q)·N/P − 1‖² + g·σ²) / (1 − g).

Eigenvalues, rates and weights broadcast together.
"""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from ..protocol.agents import Weights
from ..support.parameters import Bools, Floats
from .links import Links

# The logarithms of the least and the greatest rate of decay that are told apart.
LOG_RATES = (-45.0, 3.0)


class Polynomial(NamedTuple):
    """Coefficients from q⁰ up. Adding them would lose a slow mode's digits, so the sum is kept."""

    terms: Sequence[Any]
    at_one: Any


@np.errstate(all="ignore")
def variance(rule: Weights, eigenvalues: Any, delay: int, loss: float, sigma: float) -> Floats:
    """The formula above, or inf where the mode is not stable in mean square."""
    closed, feedback = loop_polynomials(rule, (1 - loss) * eigenvalues, delay)
    noise_filter = Polynomial((1.0, *rule.misses), sum(rule.misses, 1.0))  # N
    numerators = [noise_filter]
    if sigma:  # (1 − q)·N − P
        rows = zip_longest(noise_filter.terms, (0, *noise_filter.terms), closed.terms, fillvalue=0)
        numerators.append(Polynomial([now - before - p for now, before, p in rows], -closed.at_one))
    if loss:
        numerators.append(feedback)
    norms = _squared_norms(closed, numerators)
    g = loss / (1 - loss) * norms[-1] if loss else 0.0
    total = norms[0] + sigma**2 * (norms[1] + g) if sigma else norms[0]
    return np.where(g < 1, total / (1 - g), np.inf)


@np.errstate(all="ignore")
def decays(rule: Weights, eigenvalues: Any, links: Links, rate: Any = 0.0) -> Bools:
    """Whether in every case the mode's root mean square dies out faster than exp(−rate·t)."""
    holds = np.array(True)
    for delay, loss in links.cases:
        closed, feedback = loop_polynomials(rule, (1 - loss) * eigenvalues, delay, rate)
        if loss:
            holds = holds & (loss / (1 - loss) * _squared_norms(closed, [feedback])[0] < 1)
        else:
            holds = holds & _astrom(closed, [])[1]
    return holds


def decay_rate(rule: Weights, eigenvalues: Floats, links: Links, halvings: int) -> Floats:
    """That of the slowest mode along the last axis, from below."""
    low, width = np.array([LOG_RATES[0]]), LOG_RATES[1] - LOG_RATES[0]
    for _ in range(halvings):
        width /= 2
        is_faster = decays(rule, eigenvalues, links, np.exp(low + width))
        low = low + width * is_faster.all(axis=-1, keepdims=True)
    return np.asarray(np.exp(low[..., 0]))


def agreed_value_is_stable(rule: Weights) -> bool:
    """Whether A has no growing root besides the one at 1. An average has none."""
    if min(rule.own) >= 0:
        return True
    others = np.cumsum(rule.own[::-1])[::-1]  # A/(1 − q)
    return bool(_astrom(Polynomial([*others], others.sum()), [])[1])


def share_followed(rule: Weights) -> float:
    """How fast the group moves if every state gains 1 in each step: N/[A/(1 − q)] at q = 1."""
    if not agreed_value_is_stable(rule):
        return math.inf
    return math.fsum([1, *rule.misses]) / math.fsum(k * w for k, w in enumerate(rule.own, 1))


def loop_polynomials(rule: Weights, gain: Any, delay: int, rate: Any = 0.0) -> list[Polynomial]:
    """A + gain·B and gain·B, at q·exp(rate)."""
    is_scaled = np.any(rate)

    def scaled(weights: Sequence[Any], first: int) -> list[Any]:
        terms = (w * np.exp(k * rate) if is_scaled else w for k, w in enumerate(weights, first))
        return [0.0] * first + list(terms)

    own = scaled(rule.own, 1)
    feedback = scaled([gain * w for w in rule.neighbours], 1 + delay)
    closed = [1.0] + [b - a for a, b in zip_longest(own[1:], feedback[1:], fillvalue=0.0)]
    own_at_one = sum(-w * np.expm1(k * rate) for k, w in enumerate(rule.own, 1) if is_scaled)
    at_one = sum(feedback)
    return [Polynomial(closed, own_at_one + at_one), Polynomial(feedback, at_one)]


def _squared_norms(denominator: Polynomial, numerators: Sequence[Polynomial]) -> Floats:
    """Each ‖numerator/denominator‖², or inf if the denominator is unstable."""
    norms, is_stable = _astrom(denominator, numerators)
    return np.where(is_stable, norms, np.inf)


@np.errstate(all="ignore")
def _astrom(denominator: Polynomial, numerators: Sequence[Polynomial]) -> tuple[Floats, Bools]:
    """Åström's recursion, which gives those norms and tests the denominator's stability."""
    rows = [denominator, *numerators]  # The denominator must start with 1.
    # np.shape would turn each plain number into an array, which is slow in this inner loop.
    shape = np.broadcast_shapes(*{getattr(term, "shape", ()) for row in rows for term in row.terms})
    table = np.zeros((max(len(row.terms) for row in rows), len(rows), *shape))
    at_one = np.zeros(table.shape[1:])
    for place, row in enumerate(rows):
        at_one[place] = row.at_one
        for power, term in enumerate(row.terms):
            table[power, place] = term
    norms, is_stable = 0.0, np.array(True)
    while len(table) > 1:
        # Each row sheds its last coefficient, by subtracting the first row reversed.
        is_stable = is_stable & (table[0, 0] > 0)
        multipliers = table[-1] / table[0, 0]
        norms = norms + multipliers[1:] * table[-1, 1:]
        table[:-1] -= multipliers * table[:0:-1, :1]
        table = table[:-1]
        at_one = at_one - multipliers * at_one[0]
    return norms + at_one[1:] ** 2 / at_one[0], is_stable & (at_one[0] > 0)
