"""Any rule on real links, from the second moments of the whole network and all that it stores."""

import math
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.linalg import helmert, solve_discrete_lyapunov

from .lyapunov import BOUNDARY
from .reduction import laplacian


def transition(coupling: Any, rule: Any, delay: int) -> NDArray[np.float64]:
    """One step, from (x, last aim, past y, past d, past m, reading error) to all but the last."""
    lengths = (max(len(rule.own) - 1, delay), len(rule.neighbours) - 1, len(rule.misses[1:]))
    parts = iter(np.split(np.eye((3 + sum(lengths)) * len(coupling)), 3 + sum(lengths)))
    x, last_aim = next(parts), next(parts)
    y, d, m = ([next(parts) for _ in range(length)] for length in lengths)
    y.insert(0, x + next(parts))
    # d is stored times its greatest weight, so that the network's units cannot skew the matrix.
    gain = max(map(abs, rule.neighbours)) or 1
    d.insert(0, -gain * coupling @ y[delay])
    m.insert(0, y[0] - last_aim)
    kinds = ((rule.own, y), (np.divide(rule.neighbours, gain), d), (rule.misses, m))
    aim = sum(w * value for weights, past in kinds for w, value in zip(weights, past, strict=False))
    return np.vstack([x + aim - y[0], aim, *y[:-1], *d[:-1], *m[:-1]])


def moments_h2(
    graph: nx.Graph, rule: Any, *, delay: int = 0, loss: float = 0, reading_noise: float = 0
) -> float:
    """rho, or inf without consensus in mean square. With loss it suits only a few agents."""
    basis, agents = helmert(len(graph)), len(graph) - 1
    coupling = basis @ laplacian(graph) @ basis.T
    rounds = [
        (1 - loss, transition(coupling, rule, delay)),
        (loss, transition(0 * coupling, rule, delay)),
    ]
    size = len(rounds[0][1])
    noise = np.diag(np.arange(size) < agents) + reading_noise**2 * sum(
        chance * step[:, size:] @ step[:, size:].T for chance, step in rounds
    )
    if loss:
        loop = sum(chance * np.kron(step[:, :size], step[:, :size]) for chance, step in rounds)
    else:
        loop = rounds[0][1][:, :size]
    if np.abs(np.linalg.eigvals(loop)).max() >= 1 - BOUNDARY:
        return math.inf
    if loss:
        moments = np.linalg.solve(np.eye(size**2) - loop, noise.ravel()).reshape(size, size)
    else:
        moments = solve_discrete_lyapunov(loop, noise)
    return float(np.trace(moments[:agents, :agents]))
