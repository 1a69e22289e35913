"""ρ as the integral over frequency that defines the H2 norm."""

import math

import networkx as nx
import numpy as np

from .lyapunov import BOUNDARY, spectral_radius
from .reduction import averaging_step

MOST_POINTS = 2**22
POINTS_AT_ONCE = 256


def frequency_h2(graph: nx.Graph, *, alpha: float, beta: float, theta: int) -> float:
    """Definition 2: the mean of Tr(T*T) round the unit circle; inf without consensus."""
    radius = spectral_radius(graph, alpha=alpha, beta=beta, theta=theta)
    if radius >= 1 - BOUNDARY:
        return math.inf
    # With N equally spaced points the error falls as radius^N; ask for 1e-17.
    points = 2 * (theta + 1) + math.ceil(-40 / math.log(max(radius, 0.5)))
    if points > MOST_POINTS:
        raise ValueError(f"a pole at radius {radius:.9f} is too near the circle to integrate")
    step = averaging_step(graph, beta)
    total = 0.0
    for start in range(0, points, POINTS_AT_ONCE):
        turns = np.arange(start, min(start + POINTS_AT_ONCE, points)) / points
        z = np.exp(2j * np.pi * turns)[:, None, None]
        response = np.linalg.inv(z * np.eye(len(step)) - (alpha + (1 - alpha) / z**theta) * step)
        total += float((np.abs(response) ** 2).sum())
    return total / points
