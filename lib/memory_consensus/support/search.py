"""Golden-section search on many problems at once.

scipy's elementwise solver needs finite values and a strict bracket. Here a function may be
infinite, or be least at an end.
"""

from collections.abc import Callable

import numpy as np

from .parameters import Floats

GOLDEN = (3 - 5**0.5) / 2


def golden_minimum(
    cost: Callable[[Floats], Floats], low: Floats, start: Floats, high: Floats, steps: int
) -> tuple[Floats, Floats]:
    """Golden-section search from `start`. Returns the best point seen, and its cost."""
    best, least = start, cost(start)
    for _ in range(steps):
        trial = best + GOLDEN * (np.where(high - best > best - low, high, low) - best)
        value = cost(trial)
        better = value < least
        best, loser = np.where(better, trial, best), np.where(better, best, trial)
        least = np.where(better, value, least)
        low, high = np.where(loser < best, loser, low), np.where(loser > best, loser, high)
    return best, least
