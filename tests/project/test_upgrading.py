"""The remedies on the page about upgrading give what they promise."""

import re

import networkx as nx
import pytest

import memory_consensus as mc
from book_builder.contents import source_of
from places import DATA, ROOT, built_ledger

pytestmark = pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")


@pytest.mark.parametrize("name", ["Weight", "weights"])
def test_unit_weights_can_be_had_again(name):
    graph = nx.Graph([(0, 1, {name: 5})])
    assert mc.spectrum(graph).lambda_n == pytest.approx(10)
    assert mc.spectrum(graph, weight=None).lambda_n == pytest.approx(2)


@pytest.mark.parametrize(("one", "other"), [(2, "2"), ("b", "b ")])
def test_a_graph_keeps_similar_names_apart(one, other):
    edges = [("a", one), (one, "c"), ("c", other), (other, "d")]
    assert (mc.spectrum(edges).nodes, mc.spectrum(nx.Graph(edges)).nodes) == (4, 5)


@pytest.mark.parametrize(
    ("file", "remedy", "nodes", "edges"),
    [
        ("neighbour-lists.txt", {"ends": ("1", "2")}, 6, 6),
        ("directed-1.graphml", {"combine": "max"}, 3, 2),
        ("nested-nodes.graphml", {"largest_component": True}, 3, 2),
        ("dynamic-weights.gexf", {"weight": None}, 3, 2),
    ],
)
def test_a_file_that_is_now_refused_is_read_with_its_remedy(file, remedy, nodes, edges):
    with pytest.raises(ValueError, match=file):
        mc.read_graph(DATA / "cases" / file)
    graph = mc.read_graph(DATA / "cases" / file, **remedy)
    assert (len(graph), len(graph.edges)) == (nodes, edges)


def test_the_claims_that_it_names_hold():
    page = source_of(ROOT, "book/practice/upgrading")
    named = set(re.findall(r"`(\w+-[\w-]+)`", page.partition("claims of Section V")[2]))
    assert named
    assert named <= {entry["id"] for entry in built_ledger() if entry["verdict"] == "holds"}
