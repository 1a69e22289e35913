"""Any linear rule as three lists of weights, and the one loop that runs agents by it."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np

from ..support.parameters import Floats


@dataclass(frozen=True)
class Weights:
    """As in `rules.Rule`, but unchecked. In a search each weight is an array of candidates."""

    own: tuple[Any, ...]
    neighbours: tuple[Any, ...]
    misses: tuple[Any, ...] = ()


def paper_weights(alpha: Any, beta: Any, theta: int) -> Weights:
    gap = (0.0,) * (theta - 1)
    return Weights((alpha, *gap, 1 - alpha), (alpha * beta, *gap, (1 - alpha) * beta))


def fading_weights(alpha: Any, beta: Any) -> Weights:
    return Weights((1.0,), (alpha * beta,), (alpha - 1,))


def momentum_weights(alpha: Any, c: Any, s: Any, p: Any) -> Weights:
    return Weights((1 + p, -p), (s + c, -c * p), (alpha - 1 - p, (1 - alpha) * p))


@np.errstate(over="ignore", invalid="ignore")  # Without consensus, overflow is the answer.
def run(
    coupling: Any,
    rule: Weights,
    states: Floats,
    noise: Iterable[Any] = repeat(0.0),
    *,
    delay: int = 0,
    arrivals: Iterable[Any] = repeat(True),
    errors: Iterable[Any] = repeat(0.0),
    past: Iterable[Floats] = (),
    last_aim: Floats | None = None,
) -> Floats:
    """Fill in `states` from its first row, and return it. `coupling` is L.

    For each step, `arrivals` says if its round arrives, and `errors` has the readings' errors.
    The agents start at rest, unless they had `past` states, oldest first, or a `last_aim`.
    """
    # The recent values of each kind, newest first.
    reach = max(len(rule.own), len(rule.neighbours), len(rule.misses), delay + 1)
    zeros: list[Any] = [0.0] * reach
    readings, disagreements, misses = (deque(zeros, reach) for _ in range(3))
    kinds = ((readings, rule.own), (disagreements, rule.neighbours), (misses, rule.misses))
    terms = [(recent, lag, w) for recent, weights in kinds for lag, w in enumerate(weights) if w]
    aim: Any = last_aim
    inputs = zip(range(len(states) - 1), noise, arrivals, errors, strict=False)
    for t, noise_now, has_arrived, error in inputs:
        reading = states[t] + error
        if t == 0:
            readings.extend([reading] * reach)
            aim = reading if aim is None else aim
            for state in past:
                readings.appendleft(state)
                disagreements.appendleft(-(coupling @ state))
        readings.appendleft(reading)
        disagreements.appendleft(-(coupling @ readings[delay]) if has_arrived else 0.0)
        misses.appendleft(reading - aim)
        aim = sum(weight * recent[lag] for recent, lag, weight in terms)
        states[t + 1] = aim - error + noise_now
    return states
