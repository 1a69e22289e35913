"""The kinds of rule on offer, each as the few numbers that define it, and how one performs."""

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..protocol.agents import Weights, fading_weights, momentum_weights, paper_weights


@dataclass(frozen=True)
class Depth:
    """The paper's rule, which at α = 1 has no memory."""

    alpha: float
    beta: float
    theta: int
    protocol = "depth"

    @property
    def depth(self) -> int:
        return 0 if self.alpha == 1 else self.theta

    def weights(self) -> Weights:
        if self.alpha == 1:
            return Weights((1.0,), (self.beta,))
        return paper_weights(self.alpha, self.beta, self.theta)


@dataclass(frozen=True)
class Fading:
    alpha: float
    beta: float
    protocol = "fading"

    def weights(self) -> Weights:
        return fading_weights(self.alpha, self.beta)


@dataclass(frozen=True)
class Momentum:
    alpha: float
    c: float
    s: float
    p: float
    protocol = "momentum"

    def weights(self) -> Weights:
        return momentum_weights(self.alpha, self.c, self.s, self.p)


Recipe: TypeAlias = Depth | Fading | Momentum
FIGURES = ("h2", "h2_stderr", "settling_steps", "gain_margin")


@dataclass(frozen=True)
class Rated:
    """A recipe with its FIGURES on one network and its links."""

    recipe: Recipe
    h2: float
    h2_stderr: float
    settling_steps: float
    gain_margin: float

    @classmethod
    def like(cls, recipe: Recipe, design: object) -> "Rated":
        """With the figures of any of the library's designs."""
        return cls(recipe, *(getattr(design, name) for name in FIGURES))

    def typical_error(self, nodes: int, noise: float) -> float:
        """The root mean square of an agent's distance from the mean."""
        return noise * math.sqrt(self.h2 / nodes)


class Goal(NamedTuple):
    margin: float  # The least gain margin,
    steps: float = math.inf  # and the most settling steps.

    def admits(self, rated: Rated) -> bool:
        return rated.gain_margin >= self.margin and rated.settling_steps <= self.steps
