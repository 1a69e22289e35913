"""How fast disagreement dies out without noise.

A mode's roots lie within radius R = exp(−rate) exactly when the mode with coefficients a/R and
b/R^(θ+1) is stable. So the stability test also gives the rate, at a cost independent of θ.
"""

from __future__ import annotations

import math
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF, Network, spectrum
from network_spectra.support.bisection import first_false

from ..support.parameters import Bools, Floats, Scalar, checked_setting, unwrap
from .mode import is_odd, odd_depth_is_stable
from .stability import is_stable

# Settling means shrinking a hundredfold.
SETTLED = math.log(100)
# Past this rate exp() overflows.
FASTEST_RATE = 700.0


@overload
def settling_steps(network: Network, *, alpha: Scalar, beta: Scalar, theta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def settling_steps(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> Floats: ...
def settling_steps(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> float | Floats:
    """Return ln(0.01)/ln(r), where r is the largest modulus of any mode's roots.

    In the long run, disagreement shrinks a hundredfold in this many steps.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory.
    beta : float or array_like
        The coupling gain, above 0.
    theta : int or array_like
        The memory depth in steps, from 1.

    Returns
    -------
    float or ndarray
        The steps; inf without consensus, and 0 where every root is 0.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    Examples
    --------
    >>> import networkx as nx
    >>> round(settling_steps(nx.path_graph(2), alpha=1, beta=0.45, theta=1), 6)
    2.0
    """
    alpha, beta, theta = checked_setting(alpha, beta, theta)
    modes = spectrum(network)
    with np.errstate(all="ignore"):
        # On either side of φ = 0, r grows with |φ|: the extreme modes are the slowest.
        d = np.multiply.outer([modes.lambda_2, modes.lambda_n], beta)
        steps = SETTLED / _decay_rate(d, alpha, theta).min(axis=0)
    return unwrap(np.where(is_stable(modes, alpha, beta, theta), steps, np.inf))


@np.errstate(all="ignore")
def decays_faster(d: Floats, alpha: Floats, theta: Floats, rate: float | Floats) -> Bools:
    """Whether the mode with βλ = d dies out faster than exp(−rate·t)."""
    log_growth, scaled_alpha = rescaled(alpha, theta, rate)
    log_size = np.log1p(-np.minimum(d, 2 - d)) + log_growth
    past_two = odd_depth_is_stable(1 + np.exp(log_size), scaled_alpha, theta)
    return np.asarray((log_size < 0) | ((d > 1) & is_odd(theta) & past_two))


@np.errstate(all="ignore")
def rescaled(alpha: Floats, theta: Floats, rate: float | Floats) -> tuple[Floats, Floats]:
    """The log of the factor by which rescaling multiplies φ, and the α that it leaves."""
    from_memory = np.where(alpha < 1, (1 - alpha) * np.expm1(theta * rate), 0.0)
    return rate + np.log1p(from_memory), alpha / (1 + from_memory)


def _decay_rate(d: Floats, alpha: Floats, theta: Floats) -> Floats:
    slowest, fastest = np.zeros(d.shape), np.full(d.shape, FASTEST_RATE)
    rate = first_false(lambda trial: decays_faster(d, alpha, theta, trial), slowest, fastest)
    return np.where(np.abs(d - 1) <= EIGENVALUE_ROUND_OFF, np.inf, rate)
