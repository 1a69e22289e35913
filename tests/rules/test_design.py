"""Designs for real links keep their promises, and are as quiet as other searches find."""

import math
import re

import networkx as nx
import numpy as np
import pytest

import memory_consensus as mc
from memory_consensus import rules
from memory_consensus.advice.shortlist import Request, advise
from memory_consensus.rules.links import Links
from places import outside

NETWORKS = {
    "path": nx.path_graph(20),
    "star": nx.star_graph(19),
    "club": nx.Graph(list(nx.karate_club_graph().edges)),
    "long path": nx.path_graph(100),
    "complete": nx.complete_graph(6),
}


@pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")
@pytest.mark.parametrize(
    ("name", "steps", "links", "rho"),
    [  # From a search of its own, over p and not c.
        ("path", 408, (0, 0, 0), 20.74),
        ("path", 928, (1, 0, 0), 19.84),
        ("path", 2088, (3, 0, 0), 19.38),
        ("path", 1161, (1, 0.2, 1), 39.04),
        ("star", 38, (0, 0, 0), 19.82),
        ("star", 113, (1, 0, 0), 19.33),
        ("club", 89, (0, 0, 0), 35.38),
        ("club", 221, (1, 0, 0), 34.21),
        ("football.gml", 33, (0, 0, 0), 122.89),
        ("football.gml", 60, (1, 0, 0), 135.01),
        ("lesmis.gexf", 601, (0, 0, 0), 78.64),
        ("lesmis.gexf", 1812, (1, 0, 0), 76.89),
        ("long path", 8517, (0, 0, 0), 101.85),
        ("long path", 1064, (0, 0, 0), 127.7),
    ],
)
def test_it_is_as_quiet_as_known_and_holds_in_every_case(name, steps, links, rho):
    graph = NETWORKS.get(name) or mc.read_graph(outside(f"networks/{name}"))
    modes, (max_delay, loss, noise) = mc.spectrum(graph), links
    best = rules.design(
        modes, steps, min_gain_margin=1.25, max_delay=max_delay, loss=loss, reading_noise=noise
    )
    assert best.h2 == pytest.approx(rho, rel=0.01)
    assert best.rule == rules.momentum(best.alpha, best.c, best.s, best.p)
    cases = [
        rules.assess(modes, best.rule, delay=delay, loss=chance, reading_noise=noise)
        for delay in range(max_delay + 1)
        for chance in {0, loss}
    ]
    assert max(case.h2 for case in cases) == pytest.approx(best.h2)
    assert max(case.settling_steps for case in cases) == best.settling_steps <= steps
    assert min(case.gain_margin for case in cases) == best.gain_margin >= 1.25
    assert best.delay_margin >= max_delay

    slowest = nx.fiedler_vector(graph, method="lanczos", seed=0)
    for delay in range(max_delay + 1):
        run = rules.simulate(modes, best.rule, steps=steps, delay=delay, noise=0, history=slowest)
        assert run[-1].std() <= 0.01 * slowest.std()


@pytest.mark.parametrize("name", ["path", "complete"])
@pytest.mark.parametrize("limits", [{}, {"max_delay": 3, "min_gain_margin": 1.5}, {"loss": 0.4}])
def test_the_time_that_an_error_offers_can_be_met(name, limits):
    with pytest.raises(ValueError, match="allow at least that") as error:
        rules.design(NETWORKS[name], 0.5, **limits)
    offered = int(re.findall(r"takes (\d+) steps", str(error.value))[0])
    assert rules.design(NETWORKS[name], offered, **limits).settling_steps <= offered


def test_on_a_dense_network_it_is_about_as_fast_as_no_memory_can_be():
    modes = mc.spectrum(NETWORKS["complete"])
    plain = (rules.Rule([1], gain / 6) for gain in np.linspace(0.05, 0.3, 26))
    fastest = min(
        max(rules.assess(modes, r, delay=d).settling_steps for d in (0, 3)) for r in plain
    )
    assert rules.design(modes, 1.25 * fastest, max_delay=3).settling_steps <= 1.25 * fastest


def test_a_very_slow_estimated_network():
    modes = mc.spectrum(nx.path_graph(20_000), method="estimate")
    best = rules.design(modes, 1e7, max_delay=1)
    assert best.settling_steps <= 1e7
    assert 19_999 < best.h2 + 4 * best.h2_stderr < 20_200


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"max_settling_steps": math.inf}, "max_settling_steps must be a finite"),
        ({"max_delay": 31}, "max_delay must be .* to 30"),
        ({"min_gain_margin": 0.5}, "min_gain_margin must be"),
    ],
)
def test_refusals(change, cause):
    with pytest.raises(ValueError, match=cause):
        rules.design(NETWORKS["path"], **{"max_settling_steps": 1000} | change)


def test_no_point_of_a_grid_beats_the_depths_or_fading_memory_on_real_links():
    modes = mc.spectrum(nx.path_graph(6))
    choices = advise(modes, Request(Links.up_to(1, 0.2, 0.5), max_depth=3)).choices

    def worst(rule):
        cases = [rules.assess(modes, rule, delay=d, loss=0.2, reading_noise=0.5) for d in (0, 1)]
        return max(case.h2 for case in cases), min(case.gain_margin for case in cases)

    alphas, gains = np.linspace(0.2, 0.8, 7), np.geomspace(0.3, 1.6, 9) / modes.lambda_n
    grid = [worst(rules.paper(a, b, theta)) for a in alphas for b in gains for theta in (1, 2, 3)]
    assert choices["quietest"].h2 <= min(rho for rho, margin in grid if margin > 1) * 1.005
    assert choices["safe"].h2 <= min(rho for rho, margin in grid if margin >= 1.25) * 1.005
    fades = choices["fading"].recipe
    others = [rules.fading(k * fades.alpha, fades.beta / k) for k in (0.5, 0.9, 1.1, 2)]
    assert choices["fading"].h2 < min(worst(rule)[0] for rule in others)
    assert choices["fading"].settling_steps == pytest.approx(choices["safe"].settling_steps, 1e-3)


def test_a_design_shows_its_numbers_and_equals_its_twin():
    graph = mc.families.path(4)
    one, twin, other = (mc.rules.design(graph, max_settling_steps=x) for x in (60, 60, 90))
    assert repr(one).startswith(f"Design(alpha={one.alpha:.6g}, c={one.c:.6g}, s={one.s:.6g}, p=")
    assert one == twin != other
    assert len({one, twin, other}) == 2
    assert mc.rules.assess(graph, one.rule) != mc.rules.assess(graph, one.rule, loss=0.1)
