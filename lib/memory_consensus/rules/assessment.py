"""How a rule performs on a network."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from network_spectra.spectrum import EIGENVALUE_ROUND_OFF, Network, Spectrum, spectrum

from ..protocol.agents import Weights
from ..support.parameters import Floats
from . import margins, mode, settling
from .links import Links
from .rule import require_rule

FIGURES = ("h2", "h2_stderr", "settling_steps", "gain_margin", "delay_margin", "follows")


class Assessment:
    """What `assess` found. Each figure is computed when it is first read.

    Attributes
    ----------
    rule : Rule
    h2, h2_stderr : float
        ρ, or inf without consensus in mean square; and its error if the spectrum is estimated.
    settling_steps : float
        From then on, agents who start at rest stay within 1% of their first disagreement, on
        average if rounds are lost; inf without consensus.
    gain_margin : float
        At this delay and without loss, every eigenvalue from 0 to this multiple of λn is stable.
    delay_margin : int
        The most steps of delay up to which every eigenvalue from 0 to λn is stable, with this loss
        and with none. It is −1 if that fails even without delay, and 200 stands for any more.
    follows : float
        The share of a steady change, common to all agents, that the group follows: 1 without
        memory. It is inf if the agreed value blows up. Links make no difference to it.
    """

    _SHOWN: tuple[str, ...] = FIGURES

    def __init__(self, modes: Spectrum, rule: Weights, links: Links) -> None:
        self.rule, self._modes, self._links = rule, modes, links

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={getattr(self, name):.6g}" for name in self._SHOWN)
        return f"{type(self).__name__}({shown})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Assessment) or self.rule != other.rule:
            return False
        return all(getattr(self, name) == getattr(other, name) for name in FIGURES)

    def __hash__(self) -> int:
        return hash(self.rule)

    @cached_property
    def h2(self) -> float:
        top = self._modes.lambda_n_bound * (1 + EIGENVALUE_ROUND_OFF)
        agrees = mode.decays(self.rule, top, self._links) and np.isfinite(self._by_delay).all()
        return float(self._by_delay.max()) if agrees else math.inf

    @cached_property
    def h2_stderr(self) -> float:
        if self._modes.estimated and self.h2 == math.inf:
            return math.inf
        return float(self._modes.total_stderr(self._mode_variances, np.array(self.worst_delay)))

    @cached_property
    def settling_steps(self) -> float:
        if self.h2 == math.inf:
            return math.inf
        return max(settling.settling_steps(self.rule, self._modes, *c) for c in self._links.cases)

    @cached_property
    def gain_margin(self) -> float:
        limits = (margins.first_unstable(self.rule, delay) for delay in self._links.delays)
        return min(limits) / self._modes.lambda_n_bound

    @cached_property
    def delay_margin(self) -> int:
        return margins.delay_margin(self.rule, self._modes.lambda_n_bound, self._links.loss)

    @property
    def follows(self) -> float:
        return mode.share_followed(self.rule)

    @cached_property
    def _by_delay(self) -> Floats:
        delays = self._links.delays
        return np.array([self._modes.total(self._mode_variances, np.array(d)) for d in delays])

    @property
    def worst_delay(self) -> int:
        """Of the delays that were allowed for, the one with the greatest rho."""
        return self._links.delays[self._by_delay.argmax()]

    def _mode_variances(self, eigenvalues: Floats, delay: Floats) -> Floats:
        disturbances = self._links.loss, self._links.reading_noise
        return mode.variance(self.rule, eigenvalues[None], int(delay.item()), *disturbances)


def assess(
    network: Network, rule: Weights, *, delay: int = 0, loss: float = 0, reading_noise: float = 0
) -> Assessment:
    """Return a rule's H2 metric rho, its settling time and its margins.

    Parameters
    ----------
    network : graph, matrix or Spectrum
        Undirected and connected; see `memory_consensus.spectrum`.
    rule : Rule
        What every agent does.
    delay : int
        The age of the disagreement in steps, up to 200. Both its values are from the same step.
    loss : float
        The chance that a whole round is lost, below 1.
    reading_noise : float
        The deviation of a reading's error, in units of the noise's. Neighbours get that reading.

    Returns
    -------
    Assessment

    Raises
    ------
    ValueError
        If the network or an argument is not allowed.

    Examples
    --------
    >>> import networkx as nx
    >>> from memory_consensus.rules import Rule
    >>> assess(nx.path_graph(2), Rule([1], [0.25]), delay=1)
    Assessment(h2=2.4, h2_stderr=0, settling_steps=13, gain_margin=2, delay_margin=2, follows=1)
    """
    require_rule(rule)
    links = Links.exactly(delay, loss, reading_noise)
    return Assessment(spectrum(network), rule, links)
