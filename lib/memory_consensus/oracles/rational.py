"""Variances and stability with no rounding, for fractions and for sympy symbols."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import networkx as nx


def exact_solve(matrix: Iterable[Iterable[Any]], vector: Iterable[Any]) -> list[Any]:
    """Solve a linear system over the rationals, or over rational functions of sympy symbols."""
    from sympy import Float, Matrix
    from sympy.polys.matrices import DomainMatrix

    augmented = Matrix([[*row, value] for row, value in zip(matrix, vector, strict=True)])
    if augmented.has(Float):
        raise ValueError("exact arithmetic needs fractions or symbols, not floats")
    system = DomainMatrix.from_Matrix(augmented).to_field()
    reduced, pivots = system.rref()
    if list(pivots) != list(range(augmented.rows)):
        raise ValueError("the system has no unique solution")
    solution = list(reduced[:, -1].to_Matrix())
    return solution if augmented.free_symbols else [Fraction(x.p, x.q) for x in solution]


def exact_is_stable(phi: Any, *, alpha: Any, theta: int) -> bool:
    """The Schur-Cohn test of one mode: every reflection coefficient lies in (-1, 1)."""
    phi, alpha = Fraction(phi), Fraction(alpha)
    taps = [alpha * phi, *[Fraction(0)] * (theta - 1), (1 - alpha) * phi]
    while taps:
        reflection = taps.pop()
        if abs(reflection) >= 1:
            return False
        pairs = zip(taps, reversed(taps), strict=True)
        taps = [(tap + reflection * mirror) / (1 - reflection**2) for tap, mirror in pairs]
    return True


def exact_mode_variance(phi: Any, *, alpha: Any, theta: int) -> Any:
    """Solve one mode's Yule-Walker equations for its variance.

    Numbers give a Fraction, or inf if unstable. Symbols give the formula where it is stable.

    >>> exact_mode_variance(Fraction(1, 2), alpha=Fraction(1, 2), theta=1)
    Fraction(6, 5)
    """
    if not any(getattr(value, "free_symbols", None) for value in (phi, alpha)):
        phi, alpha = Fraction(phi), Fraction(alpha)
        if not exact_is_stable(phi, alpha=alpha, theta=theta):
            return math.inf
    lags = range(theta + 2)
    equations: list[list[Any]] = [[int(k == lag) for k in lags] for lag in lags]
    for lag in lags:
        equations[lag][abs(lag - 1)] -= alpha * phi
        equations[lag][theta + 1 - lag] -= (1 - alpha) * phi
    return exact_solve(equations, [int(lag == 0) for lag in lags])[0]


def exact_h2(graph: nx.Graph, *, alpha: Any, beta: Any, theta: int) -> Any:
    """rho as a Fraction, for a small graph whose Laplacian eigenvalues are all rational."""
    from sympy import Matrix, roots

    index = {node: position for position, node in enumerate(graph)}
    laplacian = Matrix.zeros(len(index))
    for first, second, weight in graph.edges(data="weight", default=1):
        for i, j in ((index[first], index[second]), (index[second], index[first])):
            laplacian[i, i] += Fraction(weight)
            laplacian[i, j] -= Fraction(weight)
    eigenvalues = roots(laplacian.charpoly(), filter="Q", multiple=True)
    if len(eigenvalues) < len(index):
        raise ValueError("this graph has irrational eigenvalues; use lyapunov_h2")
    phis = [1 - Fraction(beta) * Fraction(value.p, value.q) for value in sorted(eigenvalues)[1:]]
    return sum(exact_mode_variance(phi, alpha=alpha, theta=theta) for phi in phis)
