import logging

import networkx as nx
import numpy as np
import pytest

import memory_consensus as mc
from memory_consensus.families import path, scale_free, star
from network_spectra.spectrum.estimate import quadrature
from network_spectra.support import progress

PROTOCOL = {"alpha": np.array([1, 0.5, 0.5]), "theta": np.array([1, 1, 10])}
GAINS = np.array([1, 2.5, 1.9])


def scores(graph, seeds):
    """Errors in units of the stated standard error."""
    exact = mc.spectrum(graph, method="exact")
    setting = PROTOCOL | {"beta": GAINS / exact.lambda_n}
    truth, found = mc.h2_metric(exact, **setting), []
    for seed in seeds:
        modes = mc.spectrum(exact, method="estimate", seed=seed)
        assert modes.estimated
        assert modes.converged
        assert 1 - 1e-12 <= modes.lambda_n_bound / exact.lambda_n < 1.01
        assert modes.lambda_2 == pytest.approx(exact.lambda_2, rel=0.02)
        found.append((mc.h2_metric(modes, **setting) - truth) / mc.h2_stderr(modes, **setting))
    return np.array(found)


@pytest.mark.parametrize(
    "graph",
    [nx.random_regular_graph(8, 1500, seed=0), nx.grid_2d_graph(16, 16), path(3500)],
    ids=["plain steps", "slow modes deflated", "blended with the inverse"],
)
def test_the_standard_error_covers_as_often_as_it_should(graph):
    found = scores(graph, range(40))
    # For 40 normal scores these bounds lie about three standard deviations out.
    assert ((abs(found) < 1.96).mean(axis=0) >= 0.85).all()
    assert (abs(found.std(axis=0) - 1) < 0.35).all()
    assert (abs(found.mean(axis=0)) < 0.5).all()


@pytest.mark.parametrize(
    "graph",
    [
        path(1500),
        star(300),
        scale_free(800, 1),
        nx.barbell_graph(40, 100),
        nx.les_miserables_graph(),
    ],
    ids=str,
)
def test_hard_shapes_are_covered(graph):
    assert (abs(scores(graph, [0])) < 4).all()


@pytest.mark.parametrize("n", [2, 3, 30])
def test_complete_graphs_have_no_sampling_error(n):
    modes = mc.spectrum(nx.complete_graph(n), method="estimate")
    assert mc.design(modes).h2 == pytest.approx(n - 1)


def test_a_large_network_is_estimated_and_says_so():
    n = 6000
    with pytest.warns(mc.NetworkNote, match="is an estimate"):
        modes = mc.spectrum(path(n))
    best = mc.design(modes, max_depth=3)
    d = best.beta * 4 * np.sin(np.pi * np.arange(1, n) / (2 * n)) ** 2
    truth = mc.mode_variance(d, alpha=best.alpha, theta=best.theta).sum()
    assert abs(best.h2 - truth) < 4 * best.h2_stderr < 0.01 * truth


def test_the_seed_decides():
    first, again, other = (mc.spectrum(path(300), method="estimate", seed=s) for s in (1, 1, 2))
    np.testing.assert_array_equal(first.eigenvalues, again.eigenvalues)
    assert not np.array_equal(first.eigenvalues, other.eigenvalues)


def test_it_gives_the_same_without_threads(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    threaded = mc.spectrum(scale_free(300, 3), method="estimate")
    monkeypatch.setattr("threading.Thread.start", refuse)
    alone = mc.spectrum(scale_free(300, 3), method="estimate")
    np.testing.assert_array_equal(alone.eigenvalues, threaded.eigenvalues)


def test_a_hidden_slow_mode_is_found_without_factoring(monkeypatch):
    monkeypatch.setattr(quadrature, "factoring_is_affordable", lambda _: False)
    graph = nx.disjoint_union(*(nx.random_regular_graph(6, 400, seed=s) for s in (1, 2)))
    nx.set_edge_attributes(graph, 1, "weight")
    graph.add_edge(0, 799, weight=1e-4)
    assert (abs(scores(graph, [0])) < 4).all()


def test_too_few_steps_are_reported(monkeypatch):
    monkeypatch.setattr(quadrature, "factoring_is_affordable", lambda _: False)
    monkeypatch.setattr(quadrature, "MOST_STEPS", 500)
    with pytest.warns(mc.NetworkNote, match="has not converged"):
        modes = mc.spectrum(path(4000), method="estimate")
    assert not modes.converged
    assert mc.h2_stderr(modes, alpha=0.5, beta=0.2, theta=1) == np.inf


def test_a_link_below_round_off_is_reported():
    graph = nx.barbell_graph(30, 0)
    nx.set_edge_attributes(graph, 1, "weight")
    graph[29][30]["weight"] = 1e-20
    with pytest.warns(mc.NetworkNote, match="has not converged"):
        mc.spectrum(graph, method="estimate")


def test_long_work_shows_progress(monkeypatch, caplog):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    with caplog.at_level(logging.WARNING, "memory_consensus"):
        mc.spectrum(path(20), method="estimate")
    assert "estimating the spectrum" in caplog.text


def test_refusals():
    with pytest.raises(ValueError, match="at most 20,000 nodes"):
        mc.spectrum(path(20_001), method="exact")
    with pytest.raises(ValueError, match="method must be"):
        mc.spectrum(path(3), method="guess")
