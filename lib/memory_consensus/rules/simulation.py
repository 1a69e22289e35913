"""Agents who follow any rule, on real links."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import Network

from ..protocol.agents import Weights, run
from ..protocol.simulate import Seed, generator, past_states, prepare_run
from ..support.parameters import Floats
from .links import Links
from .rule import require_rule


def simulate(
    network: Network,
    rule: Weights,
    *,
    steps: int,
    delay: int = 0,
    loss: float = 0,
    reading_noise: float = 0,
    seed: Seed = 0,
    noise: ArrayLike = 1.0,
    history: ArrayLike = 0.0,
) -> Floats:
    """Run the agents from rest, step by step.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    rule : Rule
        What every agent does.
    steps : int
        How many steps to take.
    delay : int
        The age of the disagreement in steps, up to 200.
    loss : float
        The chance that a whole round is lost, below 1.
    reading_noise : float
        The deviation of a reading's error, as a multiple of `noise`, or of 1 if that is an array.
    seed : int, numpy.random.Generator or None
        Draws the noise, as in `memory_consensus.simulate`, and then the losses and errors.
    noise : float or array_like
        The standard deviation of Gaussian noise, or the noise itself with shape (steps, n).
    history : float or array_like
        x(0), the state at which the agents have rested.

    Returns
    -------
    ndarray
        x(0) … x(steps) as rows; columns follow the network's node order.

    Raises
    ------
    ValueError
        If an argument is not allowed, or the result would hold more than 500 million numbers.

    Examples
    --------
    >>> from memory_consensus.rules import Rule
    >>> simulate([(1, 2)], Rule([1], [0.25]), steps=2, delay=1, noise=0, history=[0, 4])[-1]
    array([2., 2.])
    """
    require_rule(rule)
    links = Links.exactly(delay, loss, reading_noise)
    random = generator(seed)
    coupling, inputs, states = prepare_run(network, (), steps, random, noise)
    states[0] = past_states(history, 0, states.shape[1])[0]
    arrivals = random.random(len(inputs)) >= links.loss
    size = links.reading_noise * (1 if np.ndim(noise) else np.asarray(noise, float))
    errors = (size * random.standard_normal(states.shape[1]) if size else 0.0 for _ in inputs)
    (delay,) = links.delays
    return run(coupling, rule, states, inputs, delay=delay, arrivals=arrivals, errors=errors)
