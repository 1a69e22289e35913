"""The engine against whole networks, python-control, the closed forms and the agents themselves."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import memory_consensus as mc
from memory_consensus import oracles, rules
from memory_consensus.companion.samples import weighted_graph
from memory_consensus.oracles.moments import moments_h2, transition

pytestmark = pytest.mark.filterwarnings("ignore:under this rule")
TRIO = weighted_graph(3, 1)
MODES = mc.spectrum(TRIO)
PATH = mc.spectrum(nx.path_graph(20))
# Stable at the eigenvalue 2, but not just past 1.
GAP = rules.Rule([1.8, -0.8], [0.7, -0.4, 0.4])


def hundredths(low, high, **sizes):
    """Round numbers, since they put zeros of A and B on the unit circle itself."""
    number = st.integers(round(100 * low), round(100 * high)).map(lambda k: k / 100)
    return st.lists(number, **sizes) if sizes else number


any_rule = st.builds(
    lambda older, first, later, misses: rules.Rule(
        [1 - sum(older), *older], np.array([first, *later]) / MODES.lambda_n, misses
    ),
    hundredths(-0.7, 0.5, max_size=2),
    hundredths(0.02, 0.9),
    hundredths(-0.2, 0.3, max_size=2),
    hundredths(-1, 1, max_size=2),
)
delays, losses = st.integers(0, 3), st.sampled_from([0, 0.1, 0.5])


def one_mode(rule, eigenvalue, delay):
    """Its step without a reading's error, and its state at rest at 1."""
    step = transition(np.array([[eigenvalue]]), rule, delay)[:, :-1]
    return step, np.arange(len(step)) < 2 + max(len(rule.own) - 1, delay)


def radius(rule, eigenvalue, delay):
    return np.abs(np.linalg.eigvals(one_mode(rule, eigenvalue, delay)[0])).max()


def root_mean_square(rule, eigenvalues, delay, loss, steps):
    """At each step, that of the largest mode."""
    squares = np.empty((len(eigenvalues), steps))
    for row, eigenvalue in zip(squares, eigenvalues, strict=True):
        (heard, start), (lost, _) = (one_mode(rule, x, delay) for x in (eigenvalue, 0))
        moments = np.outer(start, start)
        for t in range(steps):
            row[t] = moments[0, 0]
            moments = (1 - loss) * heard @ moments @ heard.T + loss * lost @ moments @ lost.T
    return np.sqrt(np.abs(squares).max(axis=0))


@given(any_rule, delays, losses, st.sampled_from([0, 1.5]))
def test_rho_is_that_of_the_whole_network(rule, delay, loss, reading_noise):
    links = {"delay": delay, "loss": loss, "reading_noise": reading_noise}
    expected = moments_h2(TRIO, rule, **links)
    assume(not 1e6 < expected < math.inf)  # There the Kronecker solve has lost its digits.
    assert rules.assess(MODES, rule, **links).h2 == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_neither_route_minds_the_units_of_the_weights(unit):
    def both(unit):
        graph = nx.from_numpy_array(unit * nx.to_numpy_array(TRIO))
        rule = rules.momentum(0.3, 0.03 / unit, 0.01 / unit, 0.5)
        return moments_h2(graph, rule, delay=2), rules.assess(graph, rule, delay=2).h2

    assert both(unit) == pytest.approx(both(1), rel=1e-10)


@given(any_rule, delays)
def test_rho_is_python_controls(rule, delay):
    control = pytest.importorskip("control")
    assume(all(radius(rule, value, delay) < 0.999 for value in MODES.eigenvalues))
    step = transition(np.diag(MODES.eigenvalues), rule, delay)
    newest = np.eye(len(step), 2)
    inputs = np.c_[newest, 0.7 * step[:, -2:]]
    system = control.ss(step[:, :-2], inputs, newest.T, 0, dt=True)
    # Its `norm` gives inf where round-off leaves a singular Gramian a negative eigenvalue.
    expected = np.trace(system.C @ control.dlyap(system.A, system.B @ system.B.T) @ system.C.T)
    found = rules.assess(MODES, rule, delay=delay, reading_noise=0.7)
    assert found.h2 == pytest.approx(expected, rel=1e-8)


@given(hundredths(0, 1), hundredths(0.01, 3.2), st.integers(1, 12))
def test_the_closed_forms_and_the_engine_agree(alpha, scaled_gain, theta):
    setting = {"alpha": alpha, "beta": scaled_gain / PATH.lambda_n}
    found = rules.assess(PATH, rules.paper(**setting, theta=theta))
    limit = mc.gain_limit(PATH, alpha=alpha, theta=theta)
    assert found.h2 == pytest.approx(mc.h2_metric(PATH, **setting, theta=theta), rel=1e-9)
    assert found.gain_margin == pytest.approx(limit / setting["beta"], rel=1e-9)
    faded = rules.assess(PATH, rules.fading(**setting))
    assert faded.h2 == pytest.approx(mc.fading.h2_metric(PATH, **setting), rel=1e-9)


@pytest.mark.parametrize("theta", [1, 2, 3, 9, 200])
def test_a_zero_of_the_neighbours_weights_is_no_crossing(theta):
    found = rules.assess(PATH, rules.paper(0.5, 0.1, theta))
    limit = mc.gain_limit(PATH, alpha=0.5, theta=theta)
    assert found.gain_margin == pytest.approx(limit / 0.1, rel=1e-9)


@pytest.mark.parametrize("gain", [1e-6, 1e-10, 1e-15])
def test_a_slow_mode_keeps_its_digits(gain):
    pair = nx.path_graph(2)
    expected = mc.h2_metric(pair, alpha=0.3, beta=gain, theta=5)
    assert rules.assess(pair, rules.paper(0.3, gain, 5)).h2 == pytest.approx(expected, rel=1e-13)


def test_two_slow_roots_keep_their_digits():
    p, gain = 1 - Fraction(1, 2**24), Fraction(1, 2**52)
    a, b = 1 + p - 2 * gain, -p  # Heavy ball is an autoregression of order 2.
    exact = (1 - b) / ((1 + b) * ((1 - b) ** 2 - a**2))
    found = rules.assess(nx.path_graph(2), rules.Rule([float(1 + p), float(-p)], [float(gain)]))
    assert found.h2 == pytest.approx(float(exact), rel=1e-8)


@given(any_rule, delays)
def test_the_margins_hold_from_zero_up_and_no_further(rule, delay):
    found = rules.assess(MODES, rule, delay=delay)
    limit, shares = found.gain_margin * MODES.lambda_n, np.linspace(1e-3, 1 - 1e-6, 40)
    if limit:
        assert max(radius(rule, x, delay) for x in limit * shares) < 1
    assert radius(rule, limit * (1 + 1e-6) or 1e-5, delay) > 1 - 1e-12

    def margin(delay):
        return rules.assess(MODES, rule, delay=delay).gain_margin

    assume(found.delay_margin < 20)
    assert all(margin(each) > 1 for each in range(found.delay_margin + 1))
    assert margin(found.delay_margin + 1) <= 1 + 1e-12


def test_a_gap_among_the_stable_eigenvalues_voids_the_margin():
    rule, pair = GAP, nx.path_graph(2)
    found = rules.assess(pair, rule)
    assert radius(rule, 2, 0) < 1 < radius(rule, 2.02 * found.gain_margin, 0)
    assert found.h2 < math.inf
    assert (found.gain_margin < 1, found.delay_margin) == (True, -1)


@pytest.mark.parametrize("gain", [0.01, 0.1, 0.44, 0.7, 1.5])
def test_the_delay_margin_without_memory_is_the_textbooks(gain):
    tolerated = [t for t in range(200) if gain < 2 * math.cos(t * math.pi / (2 * t + 1))]
    for scale in (1, 1e200):
        found = rules.assess([[0, scale], [scale, 0]], rules.Rule([1], gain / 2 / scale))
        assert found.delay_margin == max(tolerated)


def test_the_delay_margin_allows_for_loss():
    rule, pair = rules.paper(2 / 3, 1.75, 1), nx.path_graph(2)
    margins = [rules.assess(pair, rule, loss=loss).delay_margin for loss in (0, 0.3)]
    assert margins[1] < margins[0]
    for most, loss in zip(margins, (0, 0.3), strict=True):
        rho = [moments_h2(pair, rule, delay=delay, loss=loss) for delay in range(most + 2)]
        assert np.isfinite(rho).tolist() == [True] * (most + 1) + [False]


@given(any_rule, delays)
def test_settling_is_the_very_step(rule, delay):
    steps = rules.assess(MODES, rule, delay=delay).settling_steps
    assume(steps < 1000)
    sizes = root_mean_square(rule, MODES.eigenvalues, delay, 0, 3 * int(steps) + 20)
    assert np.flatnonzero(sizes > 0.01)[-1] + 1 == steps


@given(any_rule, delays, st.sampled_from([0.1, 0.5]))
def test_with_loss_the_average_run_has_settled(rule, delay, loss):
    steps = rules.assess(MODES, rule, delay=delay, loss=loss).settling_steps
    assume(steps < 500)
    steps, values = int(steps), MODES.eigenvalues
    assert root_mean_square(rule, (1 - loss) * values, delay, 0, 2 * steps)[steps:].max() <= 0.01
    # The allowance for single runs is from their long-run rate, so it is near and not exact.
    assert root_mean_square(rule, values, delay, loss, 2 * steps)[steps:].max() <= 0.015


@pytest.mark.parametrize("turn", [1e-4, 0.003, 0.1, math.pi / 2, 2, math.pi - 1e-3])
def test_a_long_ringing_is_not_missed_between_the_steps_seen(turn):
    size = 1 - 3e-5  # Heavy ball with the roots size·exp(±i·turn).
    rule = rules.Rule([1 + size**2, -(size**2)], (1 + size**2 - 2 * size * math.cos(turn)) / 2)
    root, t = size * np.exp(1j * turn), np.arange(1_000_000)
    share = (root * (1 - root.conjugate())) / (root - root.conjugate())  # From x(0) = x(−1) = 1.
    true = np.flatnonzero(np.abs(2 * (share * root**t).real) > 0.01)[-1] + 1
    assert true <= rules.assess(nx.path_graph(2), rule).settling_steps <= 1.025 * true


def test_an_estimated_spectrum_gives_rho_within_its_error():
    graph, rule = nx.barabasi_albert_graph(600, 2, seed=0), rules.momentum(0.1, 0.004, 0.001, 0.9)
    links = {"delay": 1, "loss": 0.2, "reading_noise": 0.5}
    exact, estimate = (
        rules.assess(mc.spectrum(graph, method=method), rule, **links)
        for method in ("exact", "estimate")
    )
    assert exact.h2_stderr == 0 < abs(estimate.h2 - exact.h2) < 4 * estimate.h2_stderr
    assert estimate.settling_steps == pytest.approx(exact.settling_steps, rel=0.03)
    assert 0.9 * exact.gain_margin < estimate.gain_margin <= exact.gain_margin
    start = np.random.default_rng(0).standard_normal(600)
    steps = int(rules.assess(graph, rule).settling_steps)
    run = rules.simulate(graph, rule, steps=2 * steps, noise=0, history=start)
    assert run[steps:].std(axis=1).max() < 0.01 * start.std()
    diverging = rules.assess(mc.spectrum(graph, method="estimate"), rules.Rule([1], [1]))
    assert (diverging.h2, diverging.h2_stderr, diverging.settling_steps) == (math.inf,) * 3


@given(any_rule, delays)
def test_each_simulated_step_is_the_oracles(rule, delay):
    start, kicks = np.array([3.0, -1, 2]), np.random.default_rng(0).standard_normal((9, 3))
    run = rules.simulate(TRIO, rule, steps=9, delay=delay, noise=kicks, history=start)
    step = transition(oracles.laplacian(TRIO), rule, delay)[:, :-3]
    state = np.kron(one_mode(rule, 1, delay)[1], start)
    for simulated, kick in zip(run[1:], kicks, strict=True):
        state = step @ state
        state[:3] += kick
        np.testing.assert_allclose(simulated, state[:3], atol=1e-10)


def test_simulated_agents_have_that_rho():
    rule = rules.momentum(0.3, 0.05, 0.02, 0.6)
    links = {"delay": 2, "loss": 0.3, "reading_noise": 0.8}
    runs = [rules.simulate(TRIO, rule, steps=4000, seed=s, noise=2, **links) for s in range(10)]
    found = [3 * run[200:].var(axis=1).mean() / 4 for run in runs]
    stderr = np.std(found, ddof=1) / 10**0.5
    assert abs(np.mean(found) - moments_h2(TRIO, rule, **links)) < 4 * stderr < 0.1 * np.mean(found)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rules.Rule([1], [math.nan]), "neighbours must be a list of finite"),
        (lambda: rules.Rule([1], [0.1], "ab"), "misses must be a list of finite"),
        (lambda: rules.Rule([0.5, 0.4], [0.1]), "own must sum to 1.* 0.9"),
        (lambda: rules.Rule([1], []), "neighbours must be a flat list of 1 to 201"),
        (lambda: rules.Rule([1] + [0] * 10**6, [0.1]), "own must be a flat list of 1 to 201"),
        (lambda: rules.paper(0.5, 0.1, 10**12), "theta must be .* to 200"),
        (lambda: rules.fading([0.1, 0.2], 0.1), "alpha must be one number"),
        (lambda: rules.momentum(0.1, 0.1, 0.1, math.inf), "p must be finite"),
        (lambda: rules.assess(TRIO, ([1], [0.1])), "must be a rules.Rule"),
        (lambda: rules.assess(TRIO, GAP, delay=10**9), "delay must be .* to 200"),
        (lambda: rules.assess(TRIO, GAP, loss=1), "loss must be a chance"),
        (lambda: rules.simulate(TRIO, GAP, steps=3, reading_noise=-1), "reading_noise must be"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.filterwarnings("error")
def test_only_a_rule_whose_mean_blows_up_gets_a_warning():
    for own in ([2.2, -1.2], [2, -1], [-0.5, 1.5]):
        with pytest.warns(mc.NetworkNote, match="agreed value itself blows up"):
            rules.Rule(own, [0.1])
    for own in ([1], [0, 0, 1], [1.99, -0.99], [0.1] * 10):
        assert rules.Rule(own, [0.1]).own == tuple(own)


@pytest.mark.parametrize(
    ("rule", "share"),
    [
        (rules.paper(1, 0.1, 4), 1),
        (rules.paper(0.25, 0.1, 4), 1 / (1 + 4 * 0.75)),
        (rules.fading(0.3, 0.1), 0.3),
        (rules.momentum(0.2, 0.02, 0.01, 0.6), 0.2),
        (rules.Rule([1.5, -0.5], [0.05]), 2),
        (rules.Rule([0.5, 0.2, 0.3], [0.05], [-0.5, 0.1]), 0.6 / 1.8),
    ],
)
def test_the_share_of_a_common_change_that_simulated_agents_follow(rule, share):
    links = {"delay": 1, "loss": 0.3}
    run = rules.simulate(TRIO, rule, steps=400, noise=np.ones((400, 3)), history=[0, 1, 5], **links)
    assert run[-1].mean() - run[-2].mean() == pytest.approx(share)
    assert rules.assess(TRIO, rule, **links).follows == pytest.approx(share)


@pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")
@pytest.mark.parametrize("own", [[2, -1], [2.5, -1.5]])
def test_a_group_that_accelerates_follows_no_finite_share(own):
    assert rules.assess(TRIO, rules.Rule(own, [0.1])).follows == math.inf
