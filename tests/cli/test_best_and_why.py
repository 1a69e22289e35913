"""The recommended design is the best at its speed, and its sentences agree with the table."""

import json
import random
import re

import networkx as nx
import pytest

import memory_consensus as mc
from memory_consensus.advice.recipes import Depth, Goal
from memory_consensus.advice.shortlist import Request, advise
from memory_consensus.advice.solvers import solver_for
from memory_consensus.cli import main, shortlist_text
from memory_consensus.rules.links import Links

K5_LINKS = Links.up_to(1, 0.1, 0)
HUBS = nx.barabasi_albert_graph(30, 1, seed=0)


def drawn(seed):
    """Dense and sparse networks take turns, and so do perfect and real links."""
    draw = random.Random(seed)
    nodes = draw.choice([5, 8, 12, 20])
    dense = nx.compose(
        nx.gnp_random_graph(nodes, draw.choice([0.8, 1]), seed), nx.path_graph(nodes)
    )
    sparse = nx.barabasi_albert_graph(nodes, draw.choice([1, 2]), seed)
    real = Links.up_to(draw.choice([0, 1, 2]), draw.choice([0.1, 0.3]), draw.choice([0, 0.5]))
    margin, error_feedback = draw.choice([None, None, 1.02, 2]), draw.random() < 0.5
    request = Request(real if seed % 4 < 2 else Links(), 2, None, margin, error_feedback)
    return mc.spectrum(sparse if seed % 2 else dense), request, draw.choice([None, 1.2, 20])


def assert_words_fit_table(advice, modes):
    """From the printed text alone."""
    text = shortlist_text.as_text(advice, modes, noise=1, details=False)
    assert advice.request.error_feedback or len(text.splitlines()) <= 28
    prose, table = " ".join(text.split()), {}
    for marks, name, cells in re.findall(r"(?m)^([*!]*) +([a-z ]+?) +[\d-]+ +(\d.*%)$", text):
        rho, _, steps, margin, *_ = cells.replace(",", "").split()
        table[name] = (marks, float(rho), float(steps), float(margin))
    assert table.keys() == advice.choices.keys()
    pattern = r"Recommended: '(.+?)', (nearly )?the least .* at least ([\d.]+) and at most (\S+) "
    name, nearly, least_margin, most_steps = re.search(pattern, prose).groups()
    least_margin, most_steps = float(least_margin), float(most_steps.replace(",", ""))
    assert least_margin == (advice.request.min_margin or 1.25)
    assert most_steps == pytest.approx(advice.request.max_steps or table["safe and fast"][2], 0.01)
    marks, own_rho, *_ = table[name]
    assert marks == "*" and sum("*" in marks for marks, *_ in table.values()) == 1
    for other, (marks, rho, steps, margin) in table.items():
        if "!" in marks:
            assert steps >= 0.995 * most_steps or margin <= least_margin
            continue
        assert steps <= 1.005 * most_steps and margin >= least_margin  # To the printed digits.
        if advice.request.error_feedback or other not in ("fading", "momentum"):
            assert rho >= own_rho * (0.99 if nearly else 0.99999)

    def assert_change(found, rho, other):
        share, direction = found.group("share", "direction")
        change = float(share) * (1 if direction == "higher" else -1)
        assert change == pytest.approx(100 * (rho / other - 1), abs=0.51)

    change = r"(?P<share>[\d.]+)% (?P<direction>lower|higher) than"
    if found := re.search(rf"Its rho is {change} for 'no memory'", prose):
        assert table["no memory"][3] >= least_margin
        assert_change(found, own_rho, table["no memory"][1])
    elif found := re.search(rf"{change} without memory at that margin \((?P<rho>.+?)\)", prose):
        assert_change(found, own_rho, float(found["rho"]))
    else:
        assert "It needs no memory" in prose and advice.recommended.recipe.alpha == 1
    if found := re.search(rf"'(?P<name>\w+)' would make rho {change} that", prose):
        assert_change(found, table[found["name"]][1], own_rho)


@pytest.mark.parametrize("seed", range(12))
def test_asking_again_at_its_own_speed_finds_nothing_better(seed):
    modes, request, patience = drawn(seed)
    advice = advise(modes, request)
    if patience:
        request = request._replace(max_steps=patience * max(advice.recommended.settling_steps, 1))
        advice = advise(modes, request)
    assert_words_fit_table(advice, modes)
    own_steps = max(advice.recommended.settling_steps, 1e-3)  # On a complete graph they may be 0.
    again = advise(modes, request._replace(max_steps=own_steps))
    assert again.recommended.h2 >= 0.97 * advice.recommended.h2
    if not request.error_feedback:
        assert again.take.h2 == pytest.approx(advice.as_fast.h2, rel=0.03)


def test_fading_memory_competes_at_the_recommended_speed():
    """Momentum needs 13 steps here, and misses the 12.9 of the paper's rule."""
    modes = mc.spectrum(nx.complete_graph(5))
    advice = advise(modes, Request(K5_LINKS, max_depth=2))
    assert advice.recommended.h2 == pytest.approx(6.10, abs=0.03)
    assert advice.take is advice.choices["fading"]
    assert advice.take.h2 == pytest.approx(4.55, abs=0.03)
    assert "'fading' would make rho 25% lower" in shortlist_text.on_error_feedback(advice)
    assert_words_fit_table(advice, modes)


def test_a_rule_that_is_quieter_at_a_greater_speed_is_found():
    """Under reading noise, momentum does better in 53 steps than in all the 147 allowed."""
    request = Request(Links.up_to(2, 0.3, 2), 1, max_steps=147, error_feedback=True)
    best = advise(mc.spectrum(nx.path_graph(3)), request).recommended
    assert (best.name, best.h2) == ("momentum", pytest.approx(7.30, abs=0.02))


def test_more_time_is_not_taken_if_the_papers_speed_is_quieter():
    request = Request(Links.up_to(1, 0.1, 2), 1, 63, 1.02, error_feedback=True)
    modes = mc.spectrum(nx.star_graph(5))
    links = {"max_delay": 1, "loss": 0.1, "reading_noise": 2}
    slowest = mc.rules.design(modes, max_settling_steps=63, min_gain_margin=1.02, **links)
    assert advise(modes, request).recommended.h2 < 0.97 * slowest.h2


def test_a_small_margin_is_used_at_the_built_in_speed(tmp_path, capsys):
    nx.write_edgelist(HUBS, file := tmp_path / "hubs.txt", data=False)
    assert main(["design", str(file), "--max-depth=2", "--min-gain-margin=1.02", "--json"]) == 0
    fields = json.loads(capsys.readouterr().out)
    choices = {choice["name"]: choice for choice in fields["choices"]}
    assert list(choices) == ["no memory", "quietest", "safe", "safe and fast", "fading", "fast"]
    assert fields["recommended"] == "fast"
    assert choices["safe and fast"]["gain_margin"] >= 1.25 > choices["fast"]["gain_margin"]
    best = mc.design(HUBS, 2, choices["safe and fast"]["settling_steps"], min_gain_margin=1.02)
    assert choices["fast"]["h2"] == pytest.approx(best.h2)


def test_a_fragile_design_is_not_called_safe():
    advice = advise(mc.spectrum(HUBS), Request(max_depth=3, max_steps=3000, min_margin=1.02))
    said = shortlist_text.recommendation(advice)
    assert advice.recommended.gain_margin < 1.25 and "safe" not in said
    assert "a margin of at least 1.02 and at most 3,000 steps" in said


def test_a_percentage_compares_with_no_memory_at_the_same_margin():
    advice = advise(mc.spectrum(HUBS), Request(max_depth=1))
    fair = mc.design(HUBS, 1, min_gain_margin=1.25).h2_memoryless
    assert advice.choices["no memory"].gain_margin < 1.1
    assert f"without memory at that margin ({fair:.6g})" in shortlist_text.recommendation(advice)


def test_a_choice_that_misses_its_limit_is_not_said_to_meet_it():
    modes = mc.spectrum(nx.path_graph(20))
    advice = advise(modes, Request(max_depth=1, max_steps=100, error_feedback=True))
    lines = dict(line.split(": ", 1) for line in shortlist_text.legend(advice) if ": " in line)
    assert advice.choices["quietest"].settling_steps > 100
    assert lines["quietest"].endswith("since none was found that settles in 100 steps.")
    assert lines["momentum"].endswith("at most 100 steps.")
    assert "at most 100 " not in shortlist_text.depth_heading(advice)
    assert shortlist_text.at_the_cap(advice) == ""
    assert_words_fit_table(advice, modes)


def test_the_speed_of_the_fastest_design_can_be_asked_for():
    modes, request = mc.spectrum(nx.star_graph(6)), Request(max_depth=1, min_margin=2)
    fastest = advise(modes, request).recommended
    again = advise(modes, request._replace(max_steps=fastest.settling_steps))
    assert again.paper_is_in_time and again.recommended.h2 == pytest.approx(fastest.h2)


def test_near_the_greatest_speed_the_search_finds_the_few_gains_that_are_in_time():
    modes, links = mc.spectrum(nx.complete_graph(8)), Links.up_to(0, 0.3, 0)
    solver, goal = solver_for(modes, links), Goal(1.02, 7.803)
    (found,) = solver.rate_depths(solver.tune_depths(1, goal, floors={})[:1])
    (known,) = solver.rate_depths([Depth(alpha=0.77, beta=0.1427, theta=1)])
    assert goal.admits(known) and goal.admits(found)
    assert found.h2 <= known.h2
