"""One mode in symbols, for the proofs: the closed form, and symbols that range over every case.

The chapter on the closed form proves that this is the mode's covariance, and that SLUGGISH and
OVERSHOOTING between them cover every 0 < α < 1 and 0 < |φ| < 1.
"""

from typing import Any, NamedTuple

import sympy

from .ranges import Quantity, between, objection, whole

# Any depth, any odd depth and any even depth. No two names here share a quantity.
DEPTH, ODD, EVEN = whole("θ", 1), whole("θ", 1, step=2), whole("θ", 2, step=2)
# The lemmas that take a result from one mode to a network, for `check.via`.
TO_NETWORKS = ("lemma-1", "lemma-5", "lemma-6")


def proper_fraction(name: str) -> Any:
    return between(name, 0, 1)


class Mode(NamedTuple):
    """y(t+1) = a·y(t) + b·y(t−θ) + noise, given by z and q, in which everything is rational."""

    z: Any
    q: Any

    @property
    def a(self) -> Any:
        return self.z * (1 - self.q**2) / (1 - self.q**2 * self.z**2)

    @property
    def b(self) -> Any:
        return self.q * (1 - self.z**2) / (1 - self.q**2 * self.z**2)

    @property
    def phi(self) -> Any:
        return sympy.factor(self.a + self.b)

    @property
    def alpha(self) -> Any:
        return sympy.factor(self.a / self.phi)

    @property
    def D(self) -> Any:
        return sympy.factor(1 - self.a * self.z - self.b * self.q)

    def evenly_blended(self) -> "Mode":
        """The mode at alpha = 1/2, where q = z, over at least the range of this one's z."""
        for sign in (1, -1):
            if not any(objection(x, "positive") for x in (sign * self.z, 1 - sign * self.z)):
                return _any_mode(sign, even=True)  # A new quantity, with its own range in words.
        return Mode(self.z, self.z)

    def echo(self, theta: Any) -> Any:
        return self.q * self.z ** (theta + 1)

    def covariance(self, lag: Any, theta: Any) -> Any:
        mirrored = self.q * self.z ** (theta + 1 - lag)
        return (self.z**lag + mirrored) / (self.D * (1 - self.echo(theta)))

    def variance(self, theta: Any) -> Any:
        return (1 + self.echo(theta)) / (self.D * (1 - self.echo(theta)))


def _any_mode(sign: int, even: bool = False) -> Mode:
    """A reader is told of α and φ, for which the sizes of z and q stand."""
    z, q = proper_fraction("|z|"), proper_fraction("|q|")
    mode = Mode(sign * z, sign * (z if even else q))
    alphas, phis = "α = ½" if even else "0 < α < 1", "0 < φ < 1" if sign > 0 else "−1 < φ < 0"
    z.words = q.words = f"{alphas}, {phis}"
    z.shown = q.shown = {"α": mode.alpha, "φ": mode.phi}
    return mode


SLUGGISH, OVERSHOOTING = _any_mode(1), _any_mode(-1)
WIPED_OUT = Mode(*[Quantity("φ", "φ = 0", [0])] * 2)  # z = q = 0, at any α.
ANY_MODE = Mode(*sympy.symbols("z q"))  # It has no range, and stays for released notebooks.
