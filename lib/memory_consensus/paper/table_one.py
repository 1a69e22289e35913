"""Theorem 2: Table I's system Γw = ξ, and the larger system that its proof reduces."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[Any]


def iota(theta: int) -> int:
    return (theta + 1) // 2


def zeta(alpha: Any, phi: Any) -> Any:
    return 2 * alpha * (1 - alpha) * phi**2


def eta(alpha: Any, phi: Any) -> Any:
    return ((1 - alpha) ** 2 + alpha**2) * phi**2 - 1


def psi(alpha: Any, phi: Any) -> Any:
    return alpha * zeta(alpha, phi) * phi / eta(alpha, phi) - (1 - alpha) * phi


def chi(theta: int, alpha: Any, phi: Any) -> tuple[Any, Any]:
    """The last row of Table I's matrix, from its footnotes."""
    if theta % 2 not in (0, 1):
        raise TypeError(f"Table I differs at odd and even depths, and {theta} may be either")
    if theta % 2:
        return (1 - 2 * alpha) / (1 - alpha) * phi - 1, alpha / (1 - alpha)
    return (1 - 2 * alpha) / (1 - alpha) * phi**2 - 1, alpha * phi / (1 - alpha)


def Gamma(theta: int, alpha: Any, phi: Any) -> Matrix:
    """Table I's matrix."""
    if theta == 1:
        return np.array([[-psi(alpha, phi) - 1]])
    if theta == 2:
        return np.array([[-psi(alpha, phi) * phi - 1]])
    size = iota(theta)
    rows = [[0] * (size - 2) + [alpha * phi, -(1 - alpha) * psi(alpha, phi) * phi - 1]]
    band = [alpha * phi, (1 - 2 * alpha) * phi**2 - 1, alpha * phi]
    rows += [[0] * (size - 3 - shift) + band + [0] * shift for shift in range(size - 2)]
    rows.append([*chi(theta, alpha, phi)] + [0] * (size - 2))
    return np.array(rows)


def xi(theta: int, alpha: Any, phi: Any) -> Matrix:
    """Table I's right-hand side."""
    if theta <= 2:
        return np.array([alpha * phi**theta / eta(alpha, phi)])
    return np.array([alpha * (1 - alpha) * phi**2 / eta(alpha, phi)] + [0] * (iota(theta) - 1))


def theorem_2(
    phis: Iterable[Any], alpha: Any, theta: int, solve: Callable[..., Any] = np.linalg.solve
) -> Any:
    """Theorem 2's rho, equation (15). Exact input needs an exact `solve(matrix, vector)`.

    See Also: `memory_consensus.h2_metric`, which takes a network.

    >>> round(float(theorem_2(phis=[0.5, -0.5], alpha=0.5, theta=1)), 5)
    2.31111
    """
    phis = list(phis)
    active = [phi for phi in phis if phi != 0]
    total = len(phis) - len(active)
    for phi in active:
        w = solve(Gamma(theta, alpha, phi), xi(theta, alpha, phi))[-1]
        total += (-1 - zeta(alpha, phi) * w) / eta(alpha, phi)
    return total


def Gamma_bar(theta: int, alpha: Any, phi: Any) -> Matrix:
    """The matrix of equation (23), for one mode's entries of the Gramian's first block row."""
    rows: list[list[Any]] = [[0] * (theta + 1) for _ in range(theta)]
    for k, row in enumerate(rows):
        row[k + 1] += (1 - alpha) * phi
        row[theta - 1 - k] += alpha * phi
        row[theta - k] -= 1
    return np.array([*rows, [eta(alpha, phi), *[0] * (theta - 1), zeta(alpha, phi)]])


def xi_bar(theta: int) -> Matrix:
    return np.array([0] * theta + [-1])


def row_operations(theta: int, alpha: Any, phi: Any) -> Matrix:
    """The product R1 R2 R3 R4 R5 in Theorem 2's proof, with its own R2 at even depths.

    The paper gives it for θ = 1, 3 and θ > 4, and leaves θ = 2 and 4 to the reader.
    """
    nu, mu, half = alpha * phi, (1 - alpha) * phi, iota(theta)

    def E(i: int, j: int, k: Any) -> Matrix:
        addition = np.eye(theta + 1, dtype=object)
        addition[i - 1, j - 1] += k
        return addition

    R1 = [E(m + 1, m, -nu) for m in range(1, half - 1)]
    if theta % 2:
        R2 = [E(half, half - 1, alpha / (alpha - 1))] if half > 1 else []
    else:
        R2 = [E(half, half - 1, nu / (alpha - 1)), E(half, half + 1, phi)]
    R3 = [E(half - m, theta + 1 + m - half, mu) for m in range(1, half)]
    R4 = [E(theta + m - half, theta + 1 + m - half, nu) for m in range(1, half)]
    R5 = [E(theta, theta + 1, -nu / eta(alpha, phi))]
    return reduce(np.matmul, R1 + R2 + R3 + R4 + R5)
