"""The closed loop in its three forms (Sections III and IV-B), as state-space matrices."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class System(NamedTuple):
    """x(t+1) = Theta x(t) + B w(t), with output C x(t). The state lists the oldest step first."""

    Theta: NDArray[Any]
    B: NDArray[Any]
    C: NDArray[Any]


def Psi(n: int, *, exact: bool = False) -> NDArray[Any]:
    """Lemma 1's matrix, which subtracts the agents' mean."""
    return np.asarray(np.eye(n, dtype=int) - np.full((n, n), Fraction(1, n) if exact else 1 / n))


def augmented_system(L: NDArray[Any], alpha: Any, beta: Any, theta: int) -> System:
    """Equations (10) and (11): the agents' own coordinates, with the consensus error as output."""
    Phi = np.eye(len(L), dtype=int) - beta * L
    return _stacked(Phi, Psi(len(L), exact=Phi.dtype == object), alpha, theta)


def rotated_system(eigenvalues: NDArray[Any], alpha: Any, beta: Any, theta: int) -> System:
    """Equation (13), from the nonzero eigenvalues: one coordinate for each mode, the mean first."""
    Phi_bar = np.diag([1, *(1 - beta * eigenvalues)])
    return _stacked(Phi_bar, np.diag([0] + [1] * len(eigenvalues)), alpha, theta)


def reduced_system(eigenvalues: NDArray[Any], alpha: Any, beta: Any, theta: int) -> System:
    """Equation (14): the rotated system without the mean."""
    Phi = np.diag(1 - beta * eigenvalues)
    return _stacked(Phi, np.eye(len(Phi), dtype=int), alpha, theta)


def transfer_function(z: Any, theta: int, alpha: Any, phi: Any) -> Any:
    """One diagonal entry of Appendix D's T2(z)."""
    return z**theta / ((alpha - 1) * phi + z**theta * (z - alpha * phi))


def _stacked(Phi: NDArray[Any], output: NDArray[Any], alpha: Any, theta: int) -> System:
    n = len(Phi)
    remembered, current = (1 - alpha) * Phi, alpha * Phi
    Theta = np.eye(n * (theta + 1), k=n, dtype=current.dtype)
    Theta[-n:, :n], Theta[-n:, -n:] = remembered, current
    B = np.eye(n * (theta + 1), n, k=-n * theta, dtype=int)
    return System(Theta, B, output @ B.T)
