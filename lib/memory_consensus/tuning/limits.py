"""Limits on a design's speed and gain margin, and the gains that they leave."""

import math
from typing import NamedTuple

import numpy as np

from network_spectra.spectrum import Spectrum
from network_spectra.support.bisection import first_false

from ..protocol.settling import FASTEST_RATE, SETTLED, decays_faster, rescaled
from ..protocol.stability import mode_limit
from ..support.parameters import Bools, Floats, checked, one_number, positive

# Limits are made stricter by this share, so that round-off cannot break them.
ROUND_OFF_GUARD = 1e-9
# Far beyond any use, and far below where a gain would underflow.
MARGIN_LIMIT = 1e12


class Limits(NamedTuple):
    """Disagreement must die out faster than exp(−rate·t), and β may grow `margin`-fold."""

    rate: float = 0.0
    margin: float = 1.0

    @classmethod
    def of(cls, max_settling_steps: float | None, min_gain_margin: float) -> "Limits":
        margin = gain_margin("min_gain_margin", min_gain_margin)
        if max_settling_steps is None or (
            np.ndim(max_settling_steps) == 0 and max_settling_steps == math.inf
        ):
            return cls(0.0, margin)
        steps = one_number("max_settling_steps", positive("max_settling_steps", max_settling_steps))
        return cls(min(SETTLED / steps * (1 + ROUND_OFF_GUARD), FASTEST_RATE), margin)

    @np.errstate(all="ignore")
    def gains(self, modes: Spectrum, alpha: Floats, theta: Floats) -> tuple[Floats, Floats]:
        """The ends of the open interval of β that obey both limits; they may be crossed."""
        log_growth, scaled_alpha = rescaled(alpha, theta, self.rate)
        # In one call, since its cost is in its steps and not in its size.
        scaled_limit, limit = mode_limit(np.array([scaled_alpha, alpha]), theta)
        highest = 1 + np.exp(-log_growth) * (scaled_limit - 1)
        if self.margin > 1:
            highest = np.minimum(highest, limit / self.margin * (1 - ROUND_OFF_GUARD))
        return self._lowest(modes, alpha, theta), highest / modes.lambda_n_bound

    def feasible_alpha(self, modes: Spectrum, theta: Floats) -> Floats:
        """An α that leaves some gain at this depth, if any α below 1 does."""
        fast = _double_root_alpha(theta, self.rate)
        if self.margin == 1 or not self.rate:
            return fast

        # Between the α that bears the most gain and the one that bears it at speed, raising α
        # eases the limit on speed and tightens the one on the margin.
        def top_mode(alpha: Floats) -> Floats:
            return self._lowest(modes, alpha, theta) * modes.lambda_n_bound

        def is_too_slow(alpha: Floats) -> Bools:
            # Only overshoot counts: if λn = λ2, a sluggish top mode is on the limit itself.
            top = top_mode(alpha)
            return (top > 1) & ~decays_faster(top, alpha, theta, self.rate)

        safe = _double_root_alpha(theta, 0.0)
        first_fast = first_false(is_too_slow, safe, fast)
        last_safe = first_false(
            lambda alpha: decays_faster(self.margin * top_mode(alpha), alpha, theta, 0), safe, fast
        )
        return (first_fast + last_safe) / 2

    def are_attainable(self, modes: Spectrum, depths: Floats) -> bool:
        alphas = np.r_[1.0, self.feasible_alpha(modes, depths)]
        low, high = self.gains(modes, alphas, np.r_[1.0, depths])
        return bool((low < high).any())

    def _lowest(self, modes: Spectrum, alpha: Floats, theta: Floats) -> Floats:
        """The gain at which the slowest mode is just fast enough."""
        return np.asarray(-np.expm1(-rescaled(alpha, theta, self.rate)[0]) / modes.lambda_2)


class TooFast(ValueError):
    """No setting obeys both limits. `fastest` is the least limit on settling that can be met."""

    def __init__(self, fastest: float, margin: float, greatest_margin: float | None) -> None:
        self.fastest = _rounded(fastest, up=True)
        design = f"design with a gain margin of {margin:g}" if margin > 1 else "design"
        advice = f"the fastest attainable takes {self.fastest:.12g} steps, so allow at least that"
        if greatest_margin:
            advice += f", or ask for a margin of at most {max(_rounded(greatest_margin), 1):.12g}"
        super().__init__(f"no {design} settles that fast; {advice}")

    def __reduce__(self) -> tuple[type[ValueError], tuple[str]]:
        return ValueError, (str(self),)  # So that it can leave a worker process.


def gain_margin(name: str, value: float) -> float:
    rule = f"a number from 1 to {MARGIN_LIMIT:g}"
    return one_number(name, checked(name, value, rule, lambda x: (x >= 1) & (x <= MARGIN_LIMIT)))


def require_attainable(modes: Spectrum, depths: Floats, limits: Limits) -> None:
    if limits.are_attainable(modes, depths):
        return

    def strictest_attainable(name: str, easy: float, hard: float) -> float:
        def holds(value: Floats) -> bool:
            return limits._replace(**{name: float(value)}).are_attainable(modes, depths)

        return float(first_false(holds, np.array(easy), np.array(hard)))

    blames_margin = limits.margin > 1 and Limits(limits.rate).are_attainable(modes, depths)
    greatest_margin = strictest_attainable("margin", 1.0, limits.margin) if blames_margin else None
    fastest = SETTLED / strictest_attainable("rate", 0.0, limits.rate)
    raise TooFast(fastest, limits.margin, greatest_margin)


@np.errstate(all="ignore")
def _double_root_alpha(theta: Floats, rate: float) -> Floats:
    """The α at which an odd depth bears the most gain: a double root then sits at −exp(−rate)."""
    # A hair below, so that at great depth it does not round to the memoryless 1.
    return np.asarray(1 / (1 + np.exp(-theta * rate) / (theta + 1)) - 1e-15)


def _rounded(limit: float, *, up: bool = False) -> float:
    """To five digits, and to the side on which the quoted limit can be met."""
    unit = 10.0 ** (math.floor(math.log10(limit)) - 4)
    units = math.ceil(limit / unit * (1 + 1e-8)) if up else math.floor(limit / unit * (1 - 1e-8))
    return units * unit
