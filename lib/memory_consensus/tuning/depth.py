"""The best memory depth at a given α and β."""

from __future__ import annotations

from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF, Network, Spectrum, spectrum
from network_spectra.support.blocks import BLOCK, blocks

from ..protocol.mode import is_odd, root_and_decay, variance
from ..protocol.stability import is_stable
from ..support import DEPTH_LIMIT
from ..support.parameters import Floats, Scalar, broadcast, count, memory_factor, positive, unwrap

# Past this βλ the infinite-depth variance 1/D is huge or undefined, and no use as a baseline.
BASELINE_BELOW = 2 - 1e-6


@overload
def optimal_depth(network: Network, *, alpha: Scalar, beta: Scalar, max_depth: int) -> int: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def optimal_depth(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, max_depth: int
) -> NDArray[np.int64]: ...
def optimal_depth(
    network: Network, *, alpha: ArrayLike, beta: ArrayLike, max_depth: int
) -> int | NDArray[np.int64]:
    """Return the depth up to `max_depth` with the least rho (Corollary 2, for any setting).

    A tie goes to the smallest. Depths are ranked rightly even where ρ rounds to one double.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory.
    beta : float or array_like
        The coupling gain, above 0.
    max_depth : int
        The greatest depth allowed, up to 100,000.

    Returns
    -------
    int or ndarray
        The best depth for each α and β.

    Raises
    ------
    ValueError
        If no depth reaches consensus, or an argument is not allowed.

    See Also
    --------
    design : The best α and β as well.

    Examples
    --------
    >>> import networkx as nx
    >>> optimal_depth(nx.complete_graph(5), alpha=0.5, beta=[0.1, 0.2, 0.3], max_depth=10)
    array([10,  1,  1])
    """
    depths = np.arange(1.0, count("max_depth", max_depth, most=DEPTH_LIMIT) + 1)
    alpha, beta = broadcast(alpha=memory_factor(alpha), beta=positive("beta", beta))
    modes = spectrum(network)
    best = np.empty(alpha.size, np.int64)
    for rows in blocks(alpha.size, BLOCK // (depths.size * modes.eigenvalues.size)):
        factor, gain = alpha.flat[rows][:, None], beta.flat[rows][:, None]
        stable = is_stable(modes, factor, gain, depths)
        if not stable.any(axis=1).all():
            at = stable.any(axis=1).argmin()
            raise ValueError(
                f"no depth reaches consensus at alpha={factor[at, 0]:g}, beta={gain[at, 0]:g}; "
                f"every depth does for beta below 2/λn = {2 / modes.lambda_n:.6g}"
            )
        sign, log_size = np.empty((2, *stable.shape))
        for part in blocks(depths.size, BLOCK // modes.eigenvalues.size):
            sign[:, part], log_size[:, part] = _excess(modes, factor, gain, depths[part])
        # Stable depths first; among them by the excess's sign, and then by its signed size.
        order = np.lexsort((sign * log_size, sign, ~stable), axis=1)
        best[rows] = order[:, 0] + 1
    return unwrap(best.reshape(alpha.shape))


@np.errstate(all="ignore")
def _excess(modes: Spectrum, alpha: Floats, beta: Floats, theta: Floats) -> tuple[Floats, Floats]:
    """ρ less its infinite-depth limit, as a sign and the log of a size.

    The excess shrinks exponentially with depth, so ρ itself soon rounds to one double.
    """
    d = beta[..., None] * modes.eigenvalues
    d = np.where(np.abs(d - 1) <= EIGENVALUE_ROUND_OFF, 1.0, d)
    signs, log_sizes = _mode_excess(d, alpha[..., None], theta[:, None])
    # Add the modes up in units of the largest, which cannot underflow.
    log_unit = np.nan_to_num(log_sizes.max(axis=-1, keepdims=True), neginf=0.0)
    total = (signs * modes.multiplicities * np.exp(log_sizes - log_unit)).sum(axis=-1)
    return np.sign(total), np.where(total == 0, 0.0, np.log(np.abs(total)) + log_unit[..., 0])


def _mode_excess(d: Floats, alpha: Floats, theta: Floats) -> tuple[Floats, Floats]:
    """The same for one mode: h − 1/D = (2/D)·p/(1 − p), with the echo p = ±exp(−2s).

    The echo is negative, so h is below its limit, if the mode overshoots at an odd depth.
    """
    root, decay = root_and_decay(d, alpha, theta)
    signs = np.where((d > 1) & is_odd(theta), -1.0, 1.0)
    log_echo = -2 * decay
    one_less_echo = 1 - signs - signs * np.expm1(log_echo)  # Keeps its digits as p nears 1.
    log_sizes = np.log(2 / root) + log_echo - np.log(one_less_echo)
    if np.any(no_baseline := d >= BASELINE_BELOW):
        # Such a mode counts with its whole variance, at every depth alike.
        log_sizes = np.where(no_baseline, np.log(variance(d, alpha, theta)), log_sizes)
        signs = np.where(no_baseline, 1.0, signs)
    return signs, log_sizes
