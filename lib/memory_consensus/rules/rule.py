"""A rule, and those that the book names."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.support.notes import note

from ..protocol.agents import Weights, fading_weights, momentum_weights, paper_weights
from ..support.parameters import checked, count, memory_factor, one_number, positive
from .links import REACH_LIMIT
from .mode import agreed_value_is_stable

# How far from 1 the sum of `own` may be, as a share of its weights' size: round-off, no more.
SUM_TOLERANCE = 1e-12


@dataclass(frozen=True, init=False)
class Rule(Weights):
    """What an agent aims at. Entry k of each list weighs the value from k steps ago, up to 200.

    Parameters
    ----------
    own : sequence of float
        The weights on its own readings, which sum to 1.
    neighbours : sequence of float
        The weights on its disagreements with its neighbours.
    misses : sequence of float
        The weights on its misses, the gaps between a reading and the aim before it.

    Raises
    ------
    ValueError
        If a list is too long or has a weight that is not finite, or `own` does not sum to 1.

    Warns
    -----
    NetworkNote
        If the value on which the agents agree itself blows up.

    Examples
    --------
    >>> Rule(own=[1.5, -0.5], neighbours=[0.2])  # Heavy ball.
    Rule(own=(1.5, -0.5), neighbours=(0.2,), misses=())
    """

    def __init__(self, own: ArrayLike, neighbours: ArrayLike, misses: ArrayLike = ()) -> None:
        super().__init__(
            _checked_weights("own", own),
            _checked_weights("neighbours", neighbours),
            _checked_weights("misses", misses, least=0),
        )
        if abs((total := math.fsum(self.own)) - 1) > SUM_TOLERANCE * sum(map(abs, self.own)):
            raise ValueError(f"own must sum to 1, not {total:.15g}, or agents who agree would move")
        if not agreed_value_is_stable(self):
            note("under this rule the agreed value itself blows up, even if the agents agree")


def paper(alpha: float, beta: float, theta: int) -> Rule:
    """Return the rule of the paper's equation (9), which has a memory of depth theta.

    Parameters
    ----------
    alpha : float
        The share of the present, from 0 to 1. At 1 there is no memory.
    beta : float
        The coupling gain, above 0.
    theta : int
        The memory depth in steps, from 1 to 200.

    Returns
    -------
    Rule

    Raises
    ------
    ValueError
        If a parameter is not allowed.

    See Also
    --------
    memory_consensus.h2_metric : Its ρ on perfect links, at any depth.

    Examples
    --------
    >>> paper(alpha=0.75, beta=2, theta=1)
    Rule(own=(0.75, 0.25), neighbours=(1.5, 0.5), misses=())
    """
    depth = count("theta", theta, most=REACH_LIMIT)
    return Rule(**vars(paper_weights(*_checked_alpha_beta(alpha, beta), depth)))


def fading(alpha: float, beta: float) -> Rule:
    """Return fading memory, which averages the present move with the last aim.

    Parameters
    ----------
    alpha : float
        The share of the present, from 0 to 1. At 1 there is no memory.
    beta : float
        The coupling gain, above 0.

    Returns
    -------
    Rule

    Raises
    ------
    ValueError
        If a parameter is not allowed.

    Examples
    --------
    >>> fading(alpha=0.25, beta=2)
    Rule(own=(1.0,), neighbours=(0.5,), misses=(-0.75,))
    """
    return Rule(**vars(fading_weights(*_checked_alpha_beta(alpha, beta))))


def momentum(alpha: float, c: float, s: float, p: float) -> Rule:
    """Return fading memory with momentum: v = p*v + s*d, then u += alpha*(y - u) + c*d + v.

    Parameters
    ----------
    alpha : float
        The share of its miss that an agent accepts.
    c : float
        The gain from the disagreement to the aim.
    s : float
        The gain from the disagreement to the velocity v.
    p : float
        The share of the velocity that is kept, between −1 and 1.

    Returns
    -------
    Rule

    Raises
    ------
    ValueError
        If a parameter is not one finite number.

    Examples
    --------
    >>> momentum(alpha=0.5, c=0.25, s=0.5, p=0.5)
    Rule(own=(1.5, -0.5), neighbours=(0.75, -0.125), misses=(-1.0, 0.25))
    """
    named = {"alpha": alpha, "c": c, "s": s, "p": p}.items()
    numbers = (one_number(n, checked(n, value, "finite", np.isfinite)) for n, value in named)
    return Rule(**vars(momentum_weights(*numbers)))


def require_rule(rule: object) -> None:
    if not isinstance(rule, Weights):
        raise ValueError(f"rule must be a rules.Rule, not a {type(rule).__name__}")


def _checked_alpha_beta(alpha: float, beta: float) -> tuple[float, float]:
    return one_number("alpha", memory_factor(alpha)), one_number("beta", positive("beta", beta))


def _checked_weights(name: str, given: ArrayLike, least: int = 1) -> tuple[float, ...]:
    weights = np.atleast_1d(checked(name, given, "a list of finite numbers", np.isfinite))
    if weights.ndim > 1 or not least <= weights.size <= REACH_LIMIT + 1:
        raise ValueError(
            f"{name} must be a flat list of {least} to {REACH_LIMIT + 1} weights, "
            f"not of shape {weights.shape}"
        )
    return tuple(weights.tolist())
