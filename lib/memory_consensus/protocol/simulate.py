"""The paper's agents step by step, and the noise and history that any simulation starts from."""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.checking.laplacian import laplacian_of
from network_spectra.spectrum import Network, Spectrum

from ..support.parameters import Floats, checked, checked_setting, count
from .agents import paper_weights, run

Seed: TypeAlias = int | np.random.Generator | None

# 4 GB of doubles.
STATE_LIMIT = 500_000_000
# Up to this many agents a dense product is quicker than a sparse one.
DENSE_UP_TO = 150


def simulate(
    network: Network,
    *,
    alpha: ArrayLike,
    beta: ArrayLike,
    theta: ArrayLike,
    steps: int,
    seed: Seed = 0,
    noise: ArrayLike = 1.0,
    history: ArrayLike = 0.0,
) -> Floats:
    """Run the agents step by step, by the paper's equations (8) and (9).

    That is, x(t+1) = (I − βL)·(α·x(t) + (1−α)·x(t−θ)) + ω(t).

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
    steps : int
        How many steps to take.
    seed : int, numpy.random.Generator or None
        Draws the noise.
    noise : float or array_like
        The standard deviation of Gaussian ω, or ω itself with shape (steps, n).
    history : float or array_like
        x(−θ) … x(0) as rows, or one state that held throughout.

    Returns
    -------
    ndarray
        x(0) … x(steps) as rows; columns follow the network's node order. Arrays of α, β and θ
        add leading axes, and all meet the same noise.

    Raises
    ------
    ValueError
        If an argument is not allowed, or the result would hold more than 500 million numbers.

    See Also
    --------
    h2_metric : Their steady mean-square disagreement, without simulation.

    Examples
    --------
    >>> import networkx as nx
    >>> simulate(nx.path_graph(2), alpha=1, beta=0.25, theta=1, steps=2, noise=0, history=[0, 4])
    array([[0. , 4. ],
           [1. , 3. ],
           [1.5, 2.5]])
    """
    alpha, beta, theta = checked_setting(alpha, beta, theta)
    coupling, inputs, runs = prepare_run(network, alpha.shape, steps, seed, noise)
    for case in np.ndindex(alpha.shape):
        past = past_states(history, int(theta[case]), runs.shape[-1])
        # One state that held throughout looks the same from any depth past the last step.
        depth = int(theta[case]) if len(past) > 1 else min(int(theta[case]), len(inputs) + 1)
        rule = paper_weights(float(alpha[case]), float(beta[case]), depth)
        runs[case][0] = past[-1]
        earlier = np.broadcast_to(past, (depth + 1, past.shape[1]))[:-1]
        run(coupling, rule, runs[case], inputs, past=earlier)
    return runs


def prepare_run(
    network: Network, cases: tuple[int, ...], steps: int, seed: Seed, noise: ArrayLike
) -> tuple[Any, Floats, Floats]:
    """Return L in its quickest form, the noise of each step, and room for every case's states."""
    steps = count("steps", steps, least=0)
    laplacian = network.laplacian if isinstance(network, Spectrum) else laplacian_of(network)
    agents = laplacian.shape[0]
    if (size := max(math.prod(cases), 1) * (steps + 1) * agents) > STATE_LIMIT:
        raise ValueError(
            f"the trajectories would hold {size:,} numbers, past the limit of {STATE_LIMIT:,}; "
            "take fewer steps at a time"
        )
    coupling = laplacian.toarray() if agents <= DENSE_UP_TO else laplacian
    inputs = _noise_inputs(noise, steps, agents, seed)
    return coupling, inputs, np.empty((*cases, steps + 1, agents))


def _noise_inputs(noise: ArrayLike, steps: int, agents: int, seed: Seed) -> Floats:
    given = checked("noise", noise, "finite numbers", np.isfinite)
    if given.shape == (steps, agents):
        return given
    if given.ndim or given < 0:
        raise ValueError(
            f"noise must be one standard deviation from 0, or an array of shape {(steps, agents)}"
        )
    return given * generator(seed).standard_normal((steps, agents))


def generator(seed: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number from 0, not {seed!r}") from None


def past_states(history: ArrayLike, depth: int, agents: int) -> Floats:
    """`history` as rows: depth + 1 of them, or one that stands for all."""
    given = checked("history", history, "finite numbers", np.isfinite)
    if given.shape not in ((), (agents,), (depth + 1, agents)):
        raise ValueError(
            f"history must have shape {(agents,)} or {(depth + 1, agents)}, not {given.shape}"
        )
    return given if given.ndim == 2 else np.broadcast_to(given, (1, agents))
