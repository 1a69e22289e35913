"""Bisection on many problems at once. Unlike scipy's solvers, it needs only a yes or a no."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .arguments import Floats


def first_false(holds: Callable[[Floats], Any], low: Floats, high: Floats) -> Floats:
    """The least double in (low, high] at which `holds` fails, or `high`; 0 ≤ low ≤ high."""
    # Such doubles sort as their bits do, so this ends at full precision on any scale.
    below, above = np.asarray(low).view(np.int64), np.asarray(high).view(np.int64)
    for _ in range(int(np.max(above - below, initial=0)).bit_length()):
        middle = np.asarray(above - (above - below) // 2)
        inside = holds(middle.view(np.float64)) & (middle < above)
        below, above = np.where(inside, middle, below), np.where(inside, above, middle)
    return above.view(np.float64)
