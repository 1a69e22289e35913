"""Any linear rule whose weights all agents share, on links that are late, lossy or noisy.

At step t an agent reads its state, y = x + e, and receives its disagreement with its neighbours,
d(t) = −δ(t)·L·y(t − delay), where δ is 0 in a lost round and otherwise 1. It aims at

    u(t) = Σ own[k]·y(t−k) + Σ neighbours[k]·d(t−k) + Σ misses[k]·m(t−k),

and moves by u − y, so x(t+1) = u(t) − e(t) + noise. Its miss is m(t) = y(t) − u(t−1). Agents start
at rest: past readings equal the first, and past d and m are 0. None of this is in the paper.
"""

from .assessment import Assessment, assess
from .momentum_design import Design, design
from .rule import Rule, fading, momentum, paper
from .simulation import simulate

__all__ = [
    "Assessment",
    "Design",
    "Rule",
    "assess",
    "design",
    "fading",
    "momentum",
    "paper",
    "simulate",
]
