"""One mode's term in the explicit formulas for rho that follow Theorem 2. μ = (1−α)φ."""

from typing import Any


def depth_1(alpha: Any, phi: Any) -> Any:
    """One mode's term at depth 1, as printed after Theorem 2.

    See Also: `theorem_2`, which takes any depth.

    >>> round(depth_1(alpha=0.5, phi=0.5), 5)
    1.2
    """
    mu = (1 - alpha) * phi
    return (1 - mu) / ((1 - phi) * (1 + mu) * ((2 * alpha - 1) * phi + 1))


def depth_2(alpha: Any, phi: Any) -> Any:
    """One mode's term at depth 2, as printed after Theorem 2.

    See Also: `theorem_2`, which takes any depth.

    >>> round(depth_2(alpha=0.5, phi=0.5), 5)
    1.16667
    """
    mu = (1 - alpha) * phi
    return (1 - mu * phi) / ((1 - phi**2) * (1 - (1 - 2 * alpha) * mu * phi))


def depth_3(alpha: Any, phi: Any) -> Any:
    """One mode's term at depth 3, as printed after Theorem 2.

    See Also: `theorem_2`, which takes any depth.

    >>> round(depth_3(alpha=0.5, phi=0.5), 5)
    1.15789
    """
    mu, tilt = (1 - alpha) * phi, 1 - 2 * alpha
    numerator = tilt * mu * phi**2 - mu**2 - mu + 1
    return numerator / ((1 - phi) * (tilt * phi - 1) * (tilt * mu * phi**2 + mu**2 - mu - 1))


def depth_4(alpha: Any, phi: Any) -> Any:
    """One mode's term at depth 4, as printed after Theorem 2.

    See Also: `theorem_2`, which takes any depth.

    >>> round(depth_4(alpha=0.5, phi=0.5), 5)
    1.15556
    """
    mu, tilt = (1 - alpha) * phi, 1 - 2 * alpha
    numerator = tilt * mu * phi**3 - (2 - alpha) * mu * phi + 1
    return numerator / ((1 - phi**2) * (tilt**2 * mu * phi**3 + (3 * alpha - 2) * mu * phi + 1))


def memoryless(phi: Any) -> Any:
    """One mode's term without memory, as printed before Corollary 2.

    See Also: `theorem_2`, for agents with memory.

    >>> round(memoryless(phi=0.5), 5)
    1.33333
    """
    return 1 / (1 - phi**2)
