"""Coq's definitions and the library describe the same network, protocol and metric."""

import re
from fractions import Fraction

import networkx as nx
import pytest

import memory_consensus as mc
from book_builder.evidence import coq_sources
from memory_consensus import oracles
from places import ROOT


@pytest.fixture(scope="module")
def example():
    """As it is written; the book's build has Coq check it."""
    return coq_sources.read_statements(ROOT / coq_sources.FOLDER)["three_agent_example"].source


@pytest.fixture(scope="module")
def graph(example):
    weights = re.findall(r"weight G (\d) (\d) = (\d+)", example)
    assert len(weights) == 3
    graph = nx.Graph()
    graph.add_weighted_edges_from((i, j, int(weight)) for i, j, weight in weights if int(weight))
    return graph


def test_the_eigenvalues_are_the_librarys(example, graph):
    proved = [int(value) for value in re.findall(r"λ \d%nat = (\d+)", example)]
    assert list(mc.spectrum(graph).eigenvalues) == pytest.approx(proved, rel=1e-14)


def test_the_values_of_rho_are_the_librarys(example, graph):
    fraction = r"\((\d+ / \d+)\)"
    proved = re.findall(rf"has_rho G {fraction} {fraction} (\d+) {fraction}", example)
    assert len(proved) == example.count("has_rho") >= 4
    for row in proved:
        alpha, beta, theta, rho = (Fraction(number.replace(" ", "")) for number in row)
        assert oracles.exact_h2(graph, alpha=alpha, beta=beta, theta=int(theta)) == rho
        found = mc.h2_metric(graph, alpha=float(alpha), beta=float(beta), theta=int(theta))
        assert found == pytest.approx(float(rho), rel=1e-14)
