"""The report's simulation raises the alarm for a wrong prediction, and only then."""

import re

import networkx as nx
import pytest

import memory_consensus as mc
from memory_consensus.advice import trial
from memory_consensus.advice.shortlist import Request, advise
from memory_consensus.cli.report import pictures, sections
from memory_consensus.rules.links import Links

MODES = mc.spectrum(nx.complete_graph(5))


@pytest.fixture(scope="module")
def advice():
    return advise(MODES, Request(Links.up_to(1, 0.5, 0), max_depth=2))


@pytest.fixture
def verdicts(advice, monkeypatch):
    """Each trial's runs and verdict, which must be the one that its printed numbers give."""
    monkeypatch.setattr(pictures, "simulated_and_predicted", lambda trials: "")
    pattern = r"(\d+) runs .* between (\S+) and (\S+) .* predicted (\S+)\. (The two agree|THE TWO)"

    def read(seed):
        found = []
        page = "\n".join(sections.simulation(MODES, advice, seed))
        for runs, *numbers, verdict in re.findall(pattern, page):
            low, high, predicted = map(float, numbers)
            assert (low <= predicted <= high) == (verdict == "The two agree")
            found.append((int(runs), verdict))
        return found

    return read


def test_unlucky_runs_are_followed_by_more(verdicts):
    """With this seed, the interval from the first ten runs misses the prediction."""
    assert verdicts(seed=8) == [(40, "The two agree")] * 2


@pytest.mark.parametrize("factor", [0.75, 1.25])
def test_a_wrong_prediction_raises_the_alarm(verdicts, monkeypatch, factor):
    right = trial._expected_disagreement
    monkeypatch.setattr(trial, "_expected_disagreement", lambda *given: factor * right(*given))
    monkeypatch.setattr(trial, "FEWEST_STEPS", 500)
    assert verdicts(seed=0) == [(160, "THE TWO")] * 2
