"""Definition 1, Lemma 2 and Corollary 1."""

from collections.abc import Sequence
from typing import Any

from .table_one import iota


def approximant(numerators: Sequence[Any], denominators: Sequence[Any]) -> Any:
    """Definition 1: s0 + r1/(s1 + r2/(... + rn/sn)), from r1 to rn and s0 to sn."""
    value = denominators[-1]
    for r, s in zip(reversed(numerators), reversed(denominators[:-1]), strict=True):
        value = s + r / value
    return value


def F(n: int, tau: Any) -> Any:
    """Lemma 2's F. Every numerator is -1, and every denominator 2/tau but the last, which is 1."""
    # τ⁰ is 1 in τ's own arithmetic; a bare 1 would turn −1/1 into a float.
    return approximant([-1] * n, [2 / tau] * n + [tau**0])


def G(n: int, tau: Any) -> Any:
    """Lemma 2's G. It is F with -tau for the last numerator, and 1/tau at n = 0."""
    if n == 0:
        return 1 / tau
    return approximant([-1] * (n - 1) + [-tau], [2 / tau] * n + [1])


def H(theta: int, phi: Any) -> Any:
    """Corollary 1's H: F at odd depths and G at even ones, of order iota - 1."""
    return (F if theta % 2 else G)(iota(theta) - 1, phi)


def varpi(theta: int, phi: Any) -> Any:
    """One mode's term in Corollary 1, equation (26), for alpha = 1/2 and a nonzero phi.

    See Also: `memory_consensus.mode_variance`, which takes any setting.

    >>> varpi(theta=1, phi=0.5)
    1.2
    """
    return varpi_from(H(theta, phi), phi)


def varpi_from(fraction: Any, phi: Any) -> Any:
    """Corollary 1's term, from the value of the continued fraction H."""
    return (phi - 2 * fraction) / ((phi**2 - 2) * fraction + phi)


def printed_depth_limit(phi: Any) -> Any:
    """One mode's term in Section V-C's limit at infinite depth. The errata correct it."""
    return 2 / (2 - phi**2)
