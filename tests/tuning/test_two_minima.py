"""On these networks ρ has two local minima at depth 1, and `design` must find the lower one."""

import networkx as nx
import pytest
from scipy.optimize import minimize

import memory_consensus as mc
from memory_consensus import oracles


def two_groups(weight):
    graph = nx.complete_graph(24)
    for first, second, edge in graph.edges(data=True):
        edge["weight"] = 1 if (first < 12) == (second < 12) else weight
    return graph


def local_minimum(modes, alpha, scaled_gain):
    def rho(x):
        return mc.h2_metric(modes, alpha=x[0], beta=x[1] / modes.lambda_n, theta=1)

    search = {"bounds": [(0, 1), (1, 3)], "options": {"xatol": 1e-7, "fatol": 1e-10}}
    return minimize(rho, [alpha, scaled_gain], method="Nelder-Mead", **search)


@pytest.mark.parametrize(
    ("graph", "lower", "higher"),
    [
        (two_groups(0.0007), (0.446, 2.132), (0.119, 1.708)),
        (two_groups(0.000724), (0.438, 2.110), (0.119, 1.702)),
        (two_groups(0.000726), (0.119, 1.702), (0.438, 2.110)),
        (two_groups(0.00075), (0.119, 1.697), (0.429, 2.086)),
        (nx.barbell_graph(150, 0), (0.026, 1.8), (0.471, 2.2)),
    ],
    ids=["weaker", "just below the tie", "just above the tie", "stronger", "barbell"],
)
def test_design_takes_the_lower_minimum(graph, lower, higher):
    modes = mc.spectrum(graph)
    best, other = local_minimum(modes, *lower), local_minimum(modes, *higher)
    assert best.fun < other.fun and abs(best.x[0] - other.x[0]) > 0.25
    design = mc.design(modes, max_depth=1)
    assert design.alpha == pytest.approx(best.x[0], abs=1e-3)
    assert design.h2 == pytest.approx(best.fun, rel=1e-9)


def test_at_the_tie_design_takes_either():
    graph = two_groups(0.00072488276)
    design = mc.design(graph, max_depth=1)
    assert min(abs(design.alpha - alpha) for alpha in (0.119, 0.438)) < 1e-3
    whole = oracles.lyapunov_h2(graph, alpha=design.alpha, beta=design.beta, theta=1)
    assert whole == pytest.approx(144.7614, abs=1e-4)
