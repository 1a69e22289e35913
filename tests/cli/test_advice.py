"""The choices, and whether what is said of them is true."""

import ast
import json
import math
import re
from functools import partial
from itertools import repeat

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import solve_discrete_lyapunov

import memory_consensus as mc
from book_builder.contents import source_of
from memory_consensus import oracles, paper
from memory_consensus.advice.shortlist import Request, advise
from memory_consensus.advice.trial import agent_variances, trial
from memory_consensus.cli import lines_to_copy, main, shortlist_text
from memory_consensus.cli.text import CONDITIONS
from memory_consensus.companion.samples import weighted_graph
from memory_consensus.oracles.moments import moments_h2
from memory_consensus.rules.links import Links
from places import DATA, ROOT

GRAPH = weighted_graph(9, 2)
MODES = mc.spectrum(GRAPH)
WEIGHTS = nx.to_numpy_array(GRAPH)
ALWAYS = repeat(True)
PERFECT, REAL = Links(), Links.up_to(2, 0.2, 0.5)


@pytest.fixture(scope="module")
def found():
    return advise(MODES, Request(max_depth=4))


@pytest.fixture(scope="module")
def on_real_links():
    return advise(MODES, Request(REAL, max_depth=3))


def run_lines(lines, weights, start, steps, delay=0, heard=ALWAYS):
    """The printed lines, run as they stand. Only the one that finds d sees late or lost values."""
    agents = range(len(weights))
    links = [np.flatnonzero(row) for row in weights]
    names = {"w": weights, "links": links, "x": list(start), "memory": {}, "aim": {}, "v": {}}
    for first_step in re.findall(r"# Start with (.*?);", lines):
        for names["i"] in agents:
            exec(first_step, names)
    hear, *act = (line.strip() for line in lines.splitlines() if line.lstrip()[0] != "#")
    hear, act = compile(hear, "hear", "exec"), compile("\n".join(act), "act", "exec")
    states = [list(start)]
    for t, is_heard in zip(range(steps), heard, strict=False):
        names["next_x"] = [0.0] * len(weights)
        for names["i"] in agents:
            names["x"] = states[max(t - delay, 0)]
            exec(hear, names)
            names.update(x=states[t], d=names["d"] * is_heard)
            exec(act, names)
        states.append(names["next_x"])
    return np.array(states)


def radius_of(weights, **setting):
    return oracles.spectral_radius(nx.from_numpy_array(weights), **setting)


def printed(capsys, *words):
    assert main(list(map(str, words))) == 0
    return capsys.readouterr().out


def test_the_choices_keep_their_promises(found):
    plain, quietest, safe, prompt, fading, momentum = found.choices.values()
    assert (plain.recipe.alpha, quietest.h2) == (1, mc.design(MODES, 4).h2)
    assert quietest.gain_margin < 1.25
    assert min(c.gain_margin for c in (safe, prompt, fading, momentum)) >= 1.25
    safe_plain = mc.design(MODES, 1, min_gain_margin=1.25).memoryless
    assert plain.gain_margin < 1.25 and prompt.settling_steps > plain.settling_steps
    assert momentum.settling_steps <= prompt.settling_steps <= safe_plain.settling_steps
    assert fading.settling_steps == pytest.approx(safe.settling_steps)
    assert max(fading.h2, momentum.h2) < quietest.h2 < safe.h2 <= prompt.h2 < plain.h2
    assert (found.of_paper, found.without_momentum, found.take) == (prompt, prompt, momentum)


@pytest.mark.parametrize("which", range(6))
def test_the_printed_lines_find_the_average_and_have_the_stated_speed(found, which):
    choice, start = [*found.choices.values()][which], np.arange(9.0) ** 2
    lines = lines_to_copy.lines(choice, PERFECT)
    run = run_lines(lines, WEIGHTS, start, round(4 * choice.settling_steps))
    np.testing.assert_allclose(run[-1], start.mean(), rtol=1e-6)


@pytest.mark.parametrize("which", range(6))
def test_on_real_links_the_lines_are_the_rule_and_the_figures_its_worst(on_real_links, which):
    choice, start = [*on_real_links.choices.values()][which], np.arange(9.0) ** 2
    rule = mc.rules.Rule(**vars(choice.recipe.weights()))
    heard = np.random.default_rng(3).random(60) >= 0.2  # As the simulator draws them.
    expected = mc.rules.simulate(
        GRAPH, rule, steps=60, delay=2, loss=0.2, seed=3, noise=np.zeros((60, 9)), history=start
    )
    run = run_lines(lines_to_copy.lines(choice, REAL), WEIGHTS, start, 60, 2, heard)
    np.testing.assert_allclose(run, expected, atol=0.01)  # Six printed digits, of values up to 64.
    cases = [mc.rules.assess(GRAPH, rule, delay=d, loss=0.2, reading_noise=0.5) for d in range(3)]
    assert choice.h2 == pytest.approx(max(case.h2 for case in cases))
    assert choice.delay_margin == cases[0].delay_margin >= 2
    assert max(moments_h2(GRAPH, rule, delay=delay) for delay in range(3)) < math.inf


def code_in(text):
    (lines,) = re.findall(r"(?m)(?:^    .*\n)+", text)
    return lines


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--max-depth=1000", "--min-gain-margin=1.0000001", "--noise=0.00012345"],
        ["--method=estimate", "--max-delay=1", "--loss=0.25", "--max-settling-steps=1e5"],
    ],
)
def test_the_default_text_fits_30_lines_and_explains_itself(capsys, monkeypatch, options):
    monkeypatch.chdir(DATA)
    text = printed(capsys, "design", "towns.csv", *options)
    assert len(text.splitlines()) <= 30
    assert max(map(len, text.splitlines())) <= 80
    (_, *headings), *_ = (line.split() for line in text.splitlines() if " choice " in line)
    assert [name for name in headings if f"{name}:" not in text] == []
    prose, lines = " ".join(text.split()), code_in(text)
    assert CONDITIONS in prose and "pass --error-feedback" in prose
    assert "memory[i]" in lines and "aim" not in lines
    run = run_lines(lines, nx.to_numpy_array(mc.read_graph("towns.csv")), np.arange(6.0), 3000)
    assert run[-1].std() < 0.9 * run[0].std()
    assert run[-1].mean() == pytest.approx(2.5)


@pytest.mark.parametrize("which", range(6))
def test_a_comment_defines_every_name_in_the_lines(found, which):
    lines = lines_to_copy.lines([*found.choices.values()][which], PERFECT)
    defined = {"i", "j", "sum"}
    for line in lines.splitlines():
        code, _, comment = line.partition("#")
        if comment:  # It speaks of the names in it, or of those that its line assigns.
            defined |= set(re.findall(r"\w+", code.partition("=")[0] or comment))
    assert {x.id for x in ast.walk(ast.parse(lines)) if isinstance(x, ast.Name)} <= defined


@pytest.mark.parametrize("reading_noise", [0, 1])
def test_the_lines_say_to_move_only_under_reading_noise(found, reading_noise):
    for choice in found.choices.values():
        lines = lines_to_copy.lines(choice, Links.up_to(1, 0.2, reading_noise))
        assert ("move by next_x[i] - x[i]" in lines) == bool(reading_noise)


def test_error_feedback_recommends_the_best_of_all_with_its_precautions(capsys):
    text = printed(capsys, "design", DATA / "towns.csv", "--error-feedback", "--details")
    prose = " ".join(text.split())
    assert "Recommended: 'momentum'" in prose and CONDITIONS in prose and "Settings" in prose
    assert all(topic in prose for topic in ("floating point", "restart", "cut off"))
    weights = nx.to_numpy_array(mc.read_graph(DATA / "towns.csv"))
    run = run_lines(code_in(text), weights, np.arange(6.0), 3000)
    assert run[-1].std() < 0.9 * run[0].std()


@pytest.mark.parametrize("which", range(6))
def test_the_group_follows_the_stated_share_of_a_common_change(found, which):
    """The printed lines are run by clocks that each gain 1 in every step."""
    choice = [*found.choices.values()][which]
    lines = lines_to_copy.lines(choice, PERFECT) + "\nnext_x[i] += 1"
    means = run_lines(lines, WEIGHTS, np.arange(9.0), 600).mean(axis=1)
    assert means[-1] - means[-2] == pytest.approx(choice.follows, rel=1e-4)


@pytest.mark.parametrize("links", [[], ["--max-delay=1", "--max-depth=2"]])
def test_a_refusal_is_about_the_papers_rule_and_its_offers_can_be_met(capsys, tmp_path, links):
    nx.write_edgelist(nx.cycle_graph(12), file := tmp_path / "ring.txt", data=False)
    words = ["design", str(file), "--min-gain-margin=3", *links]
    assert main([*words, "--max-settling-steps=2"]) == 2
    said = capsys.readouterr().err
    assert "with the paper's rule" in said and CONDITIONS in said
    of_paper, with_feedback = map(float, re.findall(r"(?:takes|reach) ([\d.]+) steps", said))
    assert with_feedback < of_paper
    assert "Recommended" in printed(capsys, *words, f"--max-settling-steps={of_paper}")
    assert main([*words, f"--max-settling-steps={with_feedback}"]) == 2
    assert main([*words, "--max-settling-steps=2", "--error-feedback"]) == 2

    words += [f"--max-settling-steps={with_feedback}", "--error-feedback"]
    assert "v[i]" in code_in(printed(capsys, *words))
    fields = json.loads(printed(capsys, *words, "--json"))
    assert fields["take"] == fields["recommended"] == "momentum"
    assert fields["momentum"]["settling_steps"] <= with_feedback
    assert (fields["nodes"], fields["alpha"], fields["h2"], fields["by_depth"]) == (
        12,
        None,
        None,
        [],
    )
    assert (fields["choices"][1]["name"], fields["choices"][1]["rule"]) == ("quietest", None)


@pytest.mark.parametrize("graph", [GRAPH, nx.cycle_graph(8), nx.star_graph(11)], ids=str)
def test_the_margin_buys_what_is_said_with_the_printed_digits(graph):
    modes, weights = mc.spectrum(graph), nx.to_numpy_array(graph)
    for choice in [*advise(modes, Request(max_depth=3)).choices.values()][:4]:
        said = shortlist_text.what_the_margin_buys(choice, modes)
        percent, added = map(float, re.findall(r"up to ([\d.e-]+)", said))
        alpha, beta, theta = map(float, lines_to_copy.printed_numbers(choice).values())
        # On the ring of 8, these links raise λn by all that the bound allows.
        matching = np.zeros_like(weights)
        for first in range(0, len(weights) - 1, 2):
            matching[first, first + 1] = matching[first + 1, first] = 1

        radius = partial(radius_of, alpha=alpha, beta=beta, theta=int(theta))
        assert radius(weights * (1 + percent / 100)) < 1 < radius(weights * (1 + percent / 95))
        assert radius(weights + added * matching) < 1
        if len(graph) == 8:
            assert radius(weights + 1.05 * added * matching) > 1


@pytest.mark.parametrize(
    ("graph", "steps", "margin", "released", "recommended", "of_feedback"),
    [
        (nx.complete_graph(6), None, None, "no memory", "It needs no memory", "gain nothing"),
        (nx.star_graph(19), 300, None, "fading", "'safe', the least rho", "would make rho"),
        (nx.star_graph(19), 33, None, "safe", "misses your limit of 33", "would take"),
        (nx.star_graph(19), None, 2, "safe and fast", "'safe and fast'", "'momentum' would"),
    ],
)
def test_the_sentences_follow_the_limits(graph, steps, margin, released, recommended, of_feedback):
    found = advise(mc.spectrum(graph), Request(PERFECT, 3, steps, margin))
    assert found.without_momentum.name == released
    assert recommended in shortlist_text.recommendation(found)
    assert of_feedback in shortlist_text.on_error_feedback(found)


def test_only_a_depth_at_the_cap_is_called_so(found):
    assert "only the cap" in shortlist_text.at_the_cap(found)
    hurried = Request(PERFECT, 20, 2 * found.of_paper.settling_steps)
    assert shortlist_text.at_the_cap(advise(MODES, hurried)) == ""


def test_the_json_has_the_choices_in_the_users_units(capsys):
    words = ["design", DATA / "towns.csv", "--max-depth=2", "--min-gain-margin=1.5", "--json"]
    fields = json.loads(printed(capsys, *words, "--noise=0.1", "--reading-noise=0.05"))
    choices = [*fields["choices"], fields["momentum"]]
    assert [choice["protocol"] for choice in choices] == ["depth"] * 4 + ["fading", "momentum"]
    assert sum(choice["recommended"] for choice in fields["choices"]) == 1
    assert (fields["take"], fields["momentum"]["recommended"]) == ("momentum", True)
    assert fields["recommended"] == "safe and fast"
    assert set(fields["momentum"]) >= set(fields["choices"][0])
    for each in (fields, *choices):
        assert each["typical_error"] == pytest.approx(0.1 * (each["h2"] / 6) ** 0.5)
    assert all(s["gain_margin"] >= 1.5 for s in [*choices, *fields["by_depth"]])
    for choice in choices:
        rule = mc.rules.Rule(**choice["rule"])
        expected = moments_h2(mc.read_graph(DATA / "towns.csv"), rule, reading_noise=0.5)
        assert choice["h2"] == pytest.approx(expected, rel=1e-5)
        assert choice["follows"] == mc.rules.assess(nx.path_graph(2), rule).follows


def test_h2_on_real_links(capsys, tmp_path):
    (file := tmp_path / "line.txt").write_text("a b\nb c\nc d")
    words = ["h2", file, "--alpha=0.5", "--theta=2", "--delay=1", "--loss=0.3", "--noise=2"]
    fields = json.loads(printed(capsys, *words, "--beta=0.2", "--reading-noise=1", "--json"))
    links = {"delay": 1, "loss": 0.3, "reading_noise": 0.5}
    expected = moments_h2(nx.path_graph(4), mc.rules.paper(0.5, 0.2, 2), **links)
    assert fields["h2"] == pytest.approx(expected)
    assert "No consensus" in printed(capsys, *words, f"--beta={2 * fields['gain_limit']}")


def test_a_network_too_slow_for_momentum_still_gets_its_advice():
    with pytest.warns(mc.NetworkNote):
        modes = mc.spectrum([(0, 1, 1e-25), (1, 2, 1), (2, 3, 1), (3, 4, 1)])
    found = advise(modes, Request(max_depth=1))
    assert "momentum" not in found.choices
    assert f"'{found.recommended.name}'" in shortlist_text.as_text(found, modes, 1, details=True)


def test_each_agents_variance_is_that_of_the_whole_network(found, on_real_links):
    choice = found.choices["safe"]
    A, B, C = paper.augmented_system(oracles.laplacian(GRAPH), **vars(choice.recipe))
    centre = np.kron(np.eye(choice.recipe.theta + 1), paper.Psi(9))
    covariance = C @ solve_discrete_lyapunov(centre @ A, centre @ B @ B.T) @ C.T
    variances = agent_variances(MODES, choice, PERFECT)
    np.testing.assert_allclose(variances, covariance.diagonal(), rtol=1e-9)
    assert agent_variances(mc.spectrum(MODES, method="estimate"), choice, PERFECT) is None
    take = on_real_links.take
    assert agent_variances(MODES, take, REAL).sum() == pytest.approx(take.h2)


@pytest.mark.parametrize("name", ["safe and fast", "fading", "momentum"])
def test_the_reports_prediction(found, on_real_links, name):
    for each in (found, on_real_links):
        result = trial(MODES, each.choices[name], each.request.links, seed=0)
        assert result.agrees
        assert result.predicted[-1] == pytest.approx(each.choices[name].h2, rel=1e-4)


def test_the_hand_over_to_python_control():
    (example,) = re.findall(
        r"(?s)```python\n(.*?)```", source_of(ROOT, "book/practice/your-network")
    )
    names = {"modes": MODES, "safe": mc.design(MODES, 3, min_gain_margin=1.25)}
    exec(example, names)
    assert names["rho"] == pytest.approx(names["safe"].h2, rel=1e-8)
