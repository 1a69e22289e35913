"""The metric ρ, the sum of the modes' variances, and its error where the spectrum is estimated."""

from __future__ import annotations

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import Network, spectrum

from ..support.parameters import Floats, Scalar, checked_setting, unwrap
from .mode import variance
from .stability import is_stable


@overload
def h2_metric(network: Network, *, alpha: Scalar, beta: Scalar, theta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def h2_metric(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> Floats: ...
def h2_metric(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> float | Floats:
    """Return the H2 metric rho, the squared H2 norm: the paper's (12) and Theorem 2.

    ρ is the agents' steady mean-square disagreement under unit noise. It is the sum of
    `mode_variance` over the eigenvalues λ2 … λn.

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
        ρ, in the parameters' broadcast shape; inf without consensus.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    See Also
    --------
    memory_consensus.paper.theorem_2 : The same number, by the paper's own formula.

    Examples
    --------
    >>> import networkx as nx
    >>> h2_metric(nx.path_graph(3), alpha=0.5, beta=0.5, theta=[1, 2]).round(4)
    array([2.3111, 2.3333])
    """
    setting = checked_setting(alpha, beta, theta)
    modes = spectrum(network)
    total = modes.total(_mode_variances, *setting)
    return unwrap(np.where(is_stable(modes, *setting), total, np.inf))


@overload
def h2_stderr(network: Network, *, alpha: Scalar, beta: Scalar, theta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def h2_stderr(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> Floats: ...
def h2_stderr(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike
) -> float | Floats:
    """Return the standard error of `h2_metric`, from sampling and truncation together.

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
        0 for an exact spectrum. For an estimate that has not converged, or one without
        consensus, inf.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    Examples
    --------
    >>> import networkx as nx
    >>> h2_stderr(nx.path_graph(3), alpha=0.5, beta=0.5, theta=1)
    0.0
    """
    setting = checked_setting(alpha, beta, theta)
    modes = spectrum(network)
    error = modes.total_stderr(_mode_variances, *setting)
    return unwrap(np.where(modes.estimated & ~is_stable(modes, *setting), np.inf, error))


def _mode_variances(eigenvalues: Floats, alpha: Floats, beta: Floats, theta: Floats) -> Floats:
    return variance(beta * eigenvalues, alpha, theta)
