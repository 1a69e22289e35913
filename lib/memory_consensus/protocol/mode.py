"""One mode's variance in closed form, over the whole stability region.

With d = βλ and φ = 1 − d, a mode obeys x(t+1) = a·x(t) + b·x(t−θ) + noise, where a = αφ and
b = (1−α)φ. Everything is computed from d, since a rounded φ loses a small d.
"""

from __future__ import annotations

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from ..support.parameters import (
    Bools,
    Floats,
    Scalar,
    broadcast,
    memory_factor,
    positive,
    unwrap,
    whole,
)


@overload
def mode_variance(beta_lambda: Scalar, *, alpha: Scalar, theta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def mode_variance(beta_lambda: ArrayLike, *, alpha: ArrayLike, theta: ArrayLike) -> Floats: ...
def mode_variance(beta_lambda: ArrayLike, *, alpha: ArrayLike, theta: ArrayLike) -> float | Floats:
    """Return the steady variance of one mode, which is one term of the sum in Theorem 2.

    For βλ < 2 it is tanh(s)/D when φ < 0 and θ is odd, and coth(s)/D otherwise, with

        D = √((1 − φ²)(1 − (2α−1)²φ²)),   2s = asinh(D/2|b|) + (θ+1)·asinh(D/2|a|).

    Parameters
    ----------
    beta_lambda : float or array_like
        The coupling gain times the mode's Laplacian eigenvalue, above 0.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory.
    theta : int or array_like
        The memory depth in steps, from 1.

    Returns
    -------
    float or ndarray
        The variance under unit noise; inf if the mode is unstable.

    Raises
    ------
    ValueError
        If a parameter is not allowed, or the shapes do not broadcast.

    See Also
    --------
    h2_metric : The sum over a network's modes.

    Examples
    --------
    >>> round(mode_variance(0.5, alpha=1, theta=1), 6)
    1.333333
    >>> mode_variance(2.5, alpha=0.5, theta=[1, 2]).round(6)
    array([2.8, inf])
    """
    d, alpha, theta = broadcast(
        beta_lambda=positive("beta_lambda", beta_lambda),
        alpha=memory_factor(alpha),
        theta=whole("theta", theta),
    )
    return unwrap(variance(d, alpha, theta))


@np.errstate(all="ignore")
def variance(d: Floats, alpha: Floats, theta: Floats) -> Floats:
    """`mode_variance` for arrays that are already checked and that broadcast together."""
    root, decay = root_and_decay(d, alpha, theta)
    odd = is_odd(theta)
    ratio = np.tanh(decay)
    result = np.asarray(np.where((d > 1) & odd, ratio, 1 / ratio) / root)
    if np.any(d >= 2):
        d, alpha, theta, odd = np.broadcast_arrays(d, alpha, theta, odd)
        past = d >= 2
        result[past] = np.where(odd[past], _past_two(d[past], alpha[past], theta[past]), np.inf)
    return result


def is_odd(theta: Floats) -> Bools:
    return np.asarray(np.asarray(theta).astype(np.int64) & 1 == 1)


@np.errstate(all="ignore")
def root_and_decay(d: Floats, alpha: Floats, theta: Floats) -> tuple[Floats, Floats]:
    """Return D and s for 0 < d < 2. Where a or b is 0, s is rightly infinite."""
    slack = _slack(d, alpha)
    root = np.sqrt(d * (2 - d)) * np.sqrt(slack * (2 - slack))
    scaled = root / (2 * np.abs(1 - d))
    # abs() because α = −0.0 is allowed, and would turn the sign of an infinity.
    decay = np.arcsinh(scaled / (1 - alpha)) + (theta + 1) * np.arcsinh(scaled / np.abs(alpha))
    return root, decay / 2


def _slack(d: Floats, alpha: Floats) -> Floats:
    """1 − |2α−1|·|φ|, without cancellation."""
    balance = 2 * np.minimum(alpha, 1 - alpha)
    return np.asarray(balance + np.abs(2 * alpha - 1) * np.minimum(d, 2 - d))


@np.errstate(all="ignore")
def odd_depth_is_stable(d: Floats, alpha: Floats, theta: Floats) -> Bools:
    """The stability test at odd θ for d ≥ 2."""
    return np.asarray((_slack(d, alpha) > 0) & (_root_and_angle(d, alpha, theta)[1] < np.pi))


def _root_and_angle(d: Floats, alpha: Floats, theta: Floats) -> tuple[Floats, Floats]:
    """E = √(−D²), and σ = atan2(E, 1 + b² − a²) + (θ+1)·atan2(E, 1 + a² − b²)."""
    slack = _slack(d, alpha)
    growth = d * (d - 2)  # φ² − 1
    root = np.sqrt(growth) * np.sqrt(slack * (2 - slack))
    tilt = (2 * alpha - 1) * growth
    memory_angle = np.arctan2(root, 2 * (1 - alpha) - tilt)
    return root, memory_angle + (theta + 1) * np.arctan2(root, 2 * alpha + tilt)


def _past_two(d: Floats, alpha: Floats, theta: Floats) -> Floats:
    """The variance at odd θ for d ≥ 2, where D = iE and tanh turns into tan."""
    root, angle = _root_and_angle(d, alpha, theta)
    at_two = (1 / (1 - alpha) + (theta + 1) / alpha) / 4
    finite = np.where(d == 2, at_two, np.tan(angle / 2) / root)
    return np.where((_slack(d, alpha) > 0) & (angle < np.pi), finite, np.inf)
