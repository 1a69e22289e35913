"""How much gain and delay a rule tolerates, for every eigenvalue from 0 up."""

from typing import Any

import numpy as np

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF

from ..protocol.agents import Weights
from ..support.parameters import Floats
from .links import REACH_LIMIT, Links
from .mode import decays

# Points of the half circle for each power of q, and further points towards q = 1.
POINTS_PER_POWER, SLOW_ANGLES = 16, np.geomspace(1e-13, np.pi, 320)
# With loss there is no crossing to find, so these fractions of λn are tried.
TRIED_FRACTIONS = np.r_[np.geomspace(1e-9, 0.01, 36), np.linspace(0.01, 1, 200)]


def first_unstable(rule: Weights, delay: int) -> float:
    """The least eigenvalue whose mode is unstable without loss; 0 if the slowest already are."""
    crossing = _first_crossing(rule, delay)
    # Below it no root meets the unit circle, so one eigenvalue speaks for all.
    if min(rule.own) >= 0 and rule.own[0] > 0:  # Only the root at 1 is in doubt.
        return crossing if sum(rule.neighbours) > 0 else 0.0
    return crossing if decays(rule, crossing / 2, Links((delay,))) else 0.0


def delay_margin(rule: Weights, lambda_n: float, loss: float = 0.0) -> int:
    """The most steps up to which every mode is stable, with that loss and with none."""
    for delay in range(REACH_LIMIT + 1):
        if first_unstable(rule, delay) <= lambda_n * (1 + EIGENVALUE_ROUND_OFF):
            return delay - 1
        if loss and not decays(rule, lambda_n * TRIED_FRACTIONS, Links((delay,), (loss,))).all():
            return delay - 1
    return REACH_LIMIT


@np.errstate(all="ignore")
def _first_crossing(rule: Weights, delay: int) -> float:
    """The least positive real value of −A/B on the unit circle."""
    scale = max(map(abs, rule.neighbours))  # So that no square underflows.
    own = [(lag, w) for lag, w in enumerate(rule.own, 1) if w]
    neighbours = [(lag, w / scale) for lag, w in enumerate(rule.neighbours, 1 + delay) if w]

    def ratio(angles: Floats) -> tuple[Any, Any]:
        """Its numerator and its real denominator."""
        minus_a = sum(w * np.expm1(-1j * lag * angles) for lag, w in own)
        b = sum((w * np.exp(-1j * lag * angles) for lag, w in neighbours), 0 * angles)
        return minus_a * np.conj(b), np.abs(b) ** 2

    points = POINTS_PER_POWER * (max(len(rule.own), len(rule.neighbours) + delay) + 32)
    angles = np.sort(np.r_[SLOW_ANGLES[:-1], np.linspace(0, np.pi - 1e-7, points)[1:]])
    heights = ratio(angles)[0].imag
    at = np.flatnonzero((heights[:-1] > 0) != (heights[1:] > 0))
    fixed, fixed_height, angle, height = angles[at], heights[at], angles[at + 1], heights[at + 1]
    for _ in range(8):  # False position, which starts near enough to keep one end fixed.
        step = np.nan_to_num(height * (angle - fixed) / (height - fixed_height))
        angle = np.clip(angle - step, angles[at], angles[at + 1])
        height = ratio(angle)[0].imag
    above, below = ratio(np.r_[angle, np.pi])
    values = above.real / below / scale
    # The imaginary part also turns where A or B is 0, and there the ratio need not be real.
    is_real = np.abs(above.imag) < 1e-3 * above.real
    a_is_zero = np.abs(above) < 1e-13 * np.sqrt(below) * np.r_[angle, np.pi]
    return float(values[is_real & ~a_is_zero].min(initial=np.inf))
