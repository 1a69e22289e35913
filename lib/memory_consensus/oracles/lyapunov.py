"""ρ from one Lyapunov equation for the whole network, not mode by mode."""

import math

import networkx as nx
import numpy as np
from scipy.linalg import solve_discrete_lyapunov

from .reduction import closed_loop

# A root this near the unit circle cannot be told from one on it.
BOUNDARY = 1e-12


def spectral_radius(graph: nx.Graph, *, alpha: float, beta: float, theta: int) -> float:
    """The factor by which the slowest disagreement shrinks in a step; below 1 is consensus."""
    return float(np.abs(np.linalg.eigvals(closed_loop(graph, alpha, beta, theta))).max())


def lyapunov_h2(graph: nx.Graph, *, alpha: float, beta: float, theta: int) -> float:
    """Lemmas 3 and 4: the trace of the Gramian's newest block; inf without consensus."""
    # The solver returns a plausible number for an unstable system too.
    if spectral_radius(graph, alpha=alpha, beta=beta, theta=theta) >= 1 - BOUNDARY:
        return math.inf
    loop = closed_loop(graph, alpha, beta, theta)
    newest = np.diag(np.arange(len(loop)) < len(graph) - 1).astype(float)
    return float(np.trace(newest @ solve_discrete_lyapunov(loop, newest)))
