"""A memory that fades: each agent keeps a running average in place of many old values.

    u(t) = α·(I − βL)·x(t) + (1−α)·u(t−1),    x(t+1) = u(t) + noise

A mode of u then moves as it would without memory at the gain αβ. This is not in the paper.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import Network, Spectrum, spectrum

from .protocol import settling
from .protocol.agents import fading_weights, run
from .protocol.simulate import Seed, past_states, prepare_run
from .protocol.stability import is_stable
from .support.parameters import Bools, Floats, Scalar, broadcast, memory_factor, positive, unwrap
from .tuning.limits import ROUND_OFF_GUARD, Limits, TooFast

__all__ = ["Design", "design", "h2_metric", "settling_steps", "simulate"]


@dataclass(frozen=True)
class Design:
    """What `design` found.

    Attributes
    ----------
    alpha, beta : float
        The setting.
    h2, h2_stderr, settling_steps : float
        How it performs. `h2_stderr` is 0 unless the spectrum is estimated.
    gain_margin : float
        2/(αβλn): the factor by which the weights may grow before consensus is lost.
    """

    alpha: float
    beta: float
    h2: float
    h2_stderr: float
    settling_steps: float
    gain_margin: float


@overload
def h2_metric(network: Network, *, alpha: Scalar, beta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def h2_metric(network: Network, *, alpha: ArrayLike, beta: ArrayLike) -> Floats: ...
def h2_metric(network: Network, *, alpha: ArrayLike, beta: ArrayLike) -> float | Floats:
    """Return the H2 metric rho for fading memory.

    It is Σ [1 + (α − e)²/(e·(2 − e))] over λ2 … λn, where e = αβλ.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory, and at 0 no consensus.
    beta : float or array_like
        The coupling gain, above 0.

    Returns
    -------
    float or ndarray
        ρ, in the parameters' broadcast shape; inf unless 0 < αβλn < 2.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    Examples
    --------
    >>> import networkx as nx
    >>> h2_metric(nx.path_graph(3), alpha=[1, 0.5], beta=0.5).round(4)
    array([2.6667, 2.2095])
    """
    alpha, beta = _checked(alpha, beta)
    modes = spectrum(network)
    total = modes.total(_mode_variances, alpha, beta)
    return unwrap(np.where(_reaches_consensus(modes, alpha, beta), total, np.inf))


@overload
def settling_steps(network: Network, *, alpha: Scalar, beta: Scalar) -> float: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def settling_steps(network: Network, *, alpha: ArrayLike, beta: ArrayLike) -> Floats: ...
def settling_steps(network: Network, *, alpha: ArrayLike, beta: ArrayLike) -> float | Floats:
    """Return the steps in which the slowest mode shrinks a hundredfold.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory, and at 0 no consensus.
    beta : float or array_like
        The coupling gain, above 0.

    Returns
    -------
    float or ndarray
        The same as without memory at the gain αβ; inf without consensus.

    Raises
    ------
    ValueError
        If the network or a parameter is not allowed, or the shapes do not broadcast.

    Examples
    --------
    >>> round(settling_steps([(1, 2)], alpha=0.5, beta=0.9), 6)
    2.0
    """
    alpha, beta = _checked(alpha, beta)
    moves = alpha * beta > 0
    steps = settling.settling_steps(
        network, alpha=1, beta=np.where(moves, alpha * beta, 1), theta=1
    )
    return unwrap(np.where(moves, steps, np.inf))


def simulate(
    network: Network,
    *,
    alpha: ArrayLike,
    beta: ArrayLike,
    steps: int,
    seed: Seed = 0,
    noise: ArrayLike = 1.0,
    history: ArrayLike = 0.0,
) -> Floats:
    """Run the agents, step by step.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    alpha : float or array_like
        The share of the present, from 0 to 1. At 1 there is no memory, and at 0 no consensus.
    beta : float or array_like
        The coupling gain, above 0.
    steps : int
        How many steps to take.
    seed : int, numpy.random.Generator or None
        Draws the noise, which is the same as in `memory_consensus.simulate`.
    noise : float or array_like
        The standard deviation of Gaussian noise, or the noise itself with shape (steps, n).
    history : float or array_like
        u(−1) and x(0) as two rows, or one state for both.

    Returns
    -------
    ndarray
        x(0) … x(steps) as rows. Arrays of α and β add leading axes, and all meet the same noise.

    Raises
    ------
    ValueError
        If an argument is not allowed, or the result would hold more than 500 million numbers.

    Examples
    --------
    >>> simulate([(1, 2)], alpha=0.5, beta=0.5, steps=1, noise=0, history=[0, 4])[-1]
    array([1., 3.])
    """
    alpha, beta = _checked(alpha, beta)
    coupling, inputs, runs = prepare_run(network, alpha.shape, steps, seed, noise)
    past = past_states(history, 1, runs.shape[-1])
    for case in np.ndindex(alpha.shape):
        runs[case][0] = past[-1]
        rule = fading_weights(float(alpha[case]), float(beta[case]))
        run(coupling, rule, runs[case], inputs, last_aim=past[0])
    return runs


def design(network: Network, max_settling_steps: float, min_gain_margin: float = 1) -> Design:
    """Return the alpha and beta with the least rho among those that settle in time.

    A slower setting always has a lower ρ, so the design takes all the time that it is allowed.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    max_settling_steps : float
        The most steps in which disagreement must shrink a hundredfold; finite. In
        `memory_consensus.design` the second argument is a depth instead, so pass it by name.
    min_gain_margin : float
        The least factor by which the gain could grow, from 1.

    Returns
    -------
    Design

    Raises
    ------
    ValueError
        If no setting obeys both limits, with the limits that can be met; or if an argument is
        not allowed.

    Examples
    --------
    >>> import networkx as nx
    >>> best = design(nx.path_graph(20), max_settling_steps=3073)
    >>> round(best.h2, 3), round(best.alpha, 5)
    (20.084, 0.01837)
    """
    positive("max_settling_steps", max_settling_steps)
    limits, modes = Limits.of(max_settling_steps, min_gain_margin), spectrum(network)
    alpha_beta = _least_alpha_beta(modes, limits, max_settling_steps)
    alpha = min(_best_alpha(modes, alpha_beta), 1.0)
    setting = (np.array(alpha), np.array(alpha_beta / alpha))
    return Design(
        alpha=alpha,
        beta=alpha_beta / alpha,
        h2=float(modes.total(_mode_variances, *setting)),
        h2_stderr=float(modes.total_stderr(_mode_variances, *setting)),
        settling_steps=settling_steps(modes, alpha=alpha, beta=alpha_beta / alpha),
        gain_margin=2 / (alpha_beta * modes.lambda_n_bound),
    )


@np.errstate(all="ignore")
def _mode_variances(eigenvalues: Floats, alpha: Floats, beta: Floats) -> Floats:
    """The variances of stable modes, with a factor α cancelled so that it cannot underflow."""
    d = beta * eigenvalues
    return 1 + alpha * (1 - d) ** 2 / (d * (2 - alpha * d))


def _checked(alpha: ArrayLike, beta: ArrayLike) -> tuple[Floats, ...]:
    return broadcast(alpha=memory_factor(alpha), beta=positive("beta", beta))


def _reaches_consensus(modes: Spectrum, alpha: Floats, beta: Floats) -> Bools:
    no_memory = np.ones(())
    return (alpha > 0) & is_stable(modes, no_memory, alpha * beta, no_memory)


def _least_alpha_beta(modes: Spectrum, limits: Limits, max_steps: float) -> float:
    """The least αβ that settles in time."""

    def steps_at(alpha_beta: float) -> float:
        return settling_steps(modes, alpha=1, beta=alpha_beta)

    stability_limit = 2 / modes.lambda_n_bound
    just_in_time = -math.expm1(-limits.rate) / modes.lambda_2
    just_safe = stability_limit / limits.margin * (1 - ROUND_OFF_GUARD)
    fastest = min(2 / (modes.lambda_2 + modes.lambda_n), just_safe)
    # The second is for round-off near rate ∞.
    for alpha_beta in (min(just_in_time, fastest), fastest):
        if steps_at(alpha_beta) <= max_steps:
            return alpha_beta
    blames_margin = steps_at(just_in_time) <= max_steps
    greatest_margin = stability_limit / just_in_time if blames_margin else None
    raise TooFast(steps_at(fastest), limits.margin, greatest_margin)


def _best_alpha(modes: Spectrum, alpha_beta: float) -> float:
    """At a fixed αβ: the mean of the e = αβλ, weighted by 1/(e·(2 − e))."""
    weighted = modes.total(lambda values, at: 1 / (2 - at * values), np.array(alpha_beta))
    weights = modes.total(lambda values, at: 1 / (values * (2 - at * values)), np.array(alpha_beta))
    return alpha_beta * float(weighted / weights)
