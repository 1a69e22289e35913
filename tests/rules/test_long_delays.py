"""At long delays the search finds each depth's best basin, as a dense grid does."""

import networkx as nx
import numpy as np
import pytest

import memory_consensus as mc
from memory_consensus import rules
from memory_consensus.advice.shortlist import Request, advise
from memory_consensus.protocol.agents import paper_weights
from memory_consensus.rules import mode, retuning
from memory_consensus.rules.links import DESIGN_DELAY_LIMIT, Links
from memory_consensus.rules.search import CandidateEvaluator

NETWORKS = {
    "ring": nx.cycle_graph(12),
    "star": nx.star_graph(9),
    "path": nx.path_graph(6),
    "complete": nx.complete_graph(5),
    "grid": nx.grid_2d_graph(3, 3),
}


def least_on_a_grid(modes, links, theta, margin, steps):
    """Over 60 × 70 settings, each at every delay. inf if none obeys the limits."""
    eigenvalues, counts = np.unique(modes.eigenvalues.round(9), return_counts=True)
    gains = np.geomspace(0.2 / (links.delays[-1] + 1), 2.5, 70) / (margin * modes.lambda_n)
    alpha, beta = (x.reshape(-1, 1) for x in np.meshgrid(np.linspace(1 / 60, 1, 60), gains))
    rho, rate = np.zeros(len(alpha)), np.log(100) / steps if steps else 0.0
    for delay in reversed(links.delays):
        rule = paper_weights(alpha, beta, theta)
        rho = np.maximum(rho, mode.variance(rule, eigenvalues, delay, links.loss, 0) @ counts)
        fit = np.isfinite(rho) & mode.decays(rule, margin * modes.lambda_n, Links((delay,)))[:, 0]
        if rate:
            fit &= mode.decays(rule, eigenvalues, Links((delay,), links.losses), rate).all(axis=1)
        alpha, beta, rho = alpha[fit], beta[fit], rho[fit]
    for at in rho.argsort():
        rule = rules.paper(alpha[at, 0], beta[at, 0], theta)
        if all(rules.assess(modes, rule, delay=d).gain_margin >= margin for d in links.delays):
            return rho[at]
    return np.inf


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("name", "max_delay", "loss", "max_depth", "steps"),
    [
        ("path", 9, 0, 4, None),
        ("grid", 4, 0.2, 3, 200),
        slow("ring", DESIGN_DELAY_LIMIT, 0, 10, None),
        slow("complete", DESIGN_DELAY_LIMIT, 0.3, 10, None),
        slow("star", 20, 0.2, 10, None),
        slow("path", 13, 0, 10, 600),
    ],
)
def test_no_row_is_more_than_1_percent_above_the_grids_best(
    name, max_delay, loss, max_depth, steps
):
    modes, links = mc.spectrum(NETWORKS[name]), Links.up_to(max_delay, loss, 0)
    advice = advise(modes, Request(links, max_depth, steps))
    rows = {rated.recipe.theta: rated.h2 for rated in advice.by_depth[1:]}
    depths = range(1, max_depth + 1)
    on_grid = {theta: least_on_a_grid(modes, links, theta, 1, steps) for theta in depths}
    assert np.isfinite(list(on_grid.values())).sum() >= 3  # Or it would compare nothing.
    assert [theta for theta in depths if rows.get(theta, np.inf) > 1.01 * on_grid[theta]] == []
    quietest, safe = advice.choices["quietest"], advice.choices["safe"]
    assert quietest.h2 <= 1.01 * safe.h2
    assert safe.h2 <= 1.01 * min(least_on_a_grid(modes, links, k, 1.25, steps) for k in depths)


def test_a_safe_design_without_memory_sets_the_pace():
    """Here the least ρ without memory lies at the stability boundary, where it is slow."""
    modes, links = mc.spectrum(nx.path_graph(30)), Links.up_to(2, 0.2, 0)
    choices = advise(modes, Request(links, max_depth=3)).choices
    safe_plain = advise(modes, Request(links, 1, min_margin=1.25)).choices["no memory"]
    assert choices["no memory"].gain_margin < 1.02
    assert choices["no memory"].settling_steps > 1.1 * safe_plain.settling_steps
    assert choices["safe and fast"].settling_steps <= safe_plain.settling_steps


def test_floors_spare_depths_and_keep_the_best():
    modes, links = mc.spectrum(nx.path_graph(8)), Links.up_to(4, 0.2, 0)
    advice = advise(modes, Request(links, max_depth=8))
    floors = {rated.recipe.theta: rated.h2 for rated in advice.by_depth[1:]}
    evaluator = CandidateEvaluator(modes, links, margin=1.25)
    best, *every_depth = retuning.depths(evaluator, 8, np.inf, floors={})
    best_with_floors, *few_depths = retuning.depths(evaluator, 8, np.inf, floors)
    assert best_with_floors == best
    assert set(few_depths) < set(every_depth)
