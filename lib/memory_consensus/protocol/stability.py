"""Where the agents reach consensus."""

from __future__ import annotations

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF, Network, Spectrum, spectrum
from network_spectra.support.bisection import first_false

from ..support.parameters import (
    Bools,
    Floats,
    Scalar,
    broadcast,
    checked_setting,
    memory_factor,
    unwrap,
    whole,
)
from .mode import is_odd, odd_depth_is_stable


@overload
def reaches_consensus(network: Network, *, alpha: Scalar, beta: Scalar, theta: Scalar) -> bool: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def reaches_consensus(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> Bools: ...
def reaches_consensus(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> bool | Bools:
    """Return whether the agents, without noise, agree from every initial history (Lemma 5).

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
    bool or ndarray
        A gain within round-off of the stability boundary counts as outside it.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    See Also
    --------
    gain_limit : The gain at which consensus is lost.

    Examples
    --------
    >>> import networkx as nx
    >>> reaches_consensus(nx.complete_graph(4), alpha=0.5, beta=0.6, theta=[1, 2])
    array([ True, False])
    """
    alpha, beta, theta = checked_setting(alpha, beta, theta)
    return unwrap(is_stable(spectrum(network), alpha, beta, theta))


@overload
def gain_limit(network: Network, *, alpha: Scalar, theta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def gain_limit(network: Network, *, alpha: ArrayLike, theta: ArrayLike) -> Floats: ...
def gain_limit(network: Network, *, alpha: ArrayLike, theta: ArrayLike) -> float | Floats:
    """Return the gain at which consensus is lost: the boundary of Lemma 5's consensus region.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory.
    theta : int or array_like
        The memory depth in steps, from 1.

    Returns
    -------
    float or ndarray
        2/λn at even depths and at α = 0 or 1, and otherwise more, up to 4/λn.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    See Also
    --------
    reaches_consensus : True for every smaller gain.

    Examples
    --------
    >>> import networkx as nx
    >>> gain_limit(nx.complete_graph(10), alpha=0.5, theta=[1, 2, 3]).round(5)
    array([0.3    , 0.2    , 0.22361])
    """
    alpha, theta = broadcast(alpha=memory_factor(alpha), theta=whole("theta", theta))
    return unwrap(np.asarray(mode_limit(alpha, theta) / spectrum(network).lambda_n_bound))


def mode_limit(alpha: Floats, theta: Floats) -> Floats:
    """The least βλ at which a mode is unstable."""
    two = np.full(np.broadcast(alpha, theta).shape, 2.0)
    extended = is_odd(theta) & (alpha > 0) & (alpha < 1)
    if not extended.any():
        return two
    limit = first_false(lambda d: odd_depth_is_stable(d, alpha, theta), two, two + 2)
    return np.where(extended, limit, two)


@np.errstate(over="ignore")
def is_stable(modes: Spectrum, alpha: Floats, beta: Floats, theta: Floats) -> Bools:
    """The stable values of βλ form an interval from 0, so the largest eigenvalue decides."""
    d = beta * modes.lambda_n_bound * (1 + EIGENVALUE_ROUND_OFF)
    if np.all(d < 2):
        return np.ones(np.broadcast(d, alpha, theta).shape, bool)
    return np.asarray((d < 2) | (is_odd(theta) & odd_depth_is_stable(d, alpha, theta)))
