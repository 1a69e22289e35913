"""Random networks come back from every format as they were written."""

import json
import re

import networkx as nx
import numpy as np
import openpyxl
import pytest
from scipy import io, sparse

import memory_consensus as mc
from network_spectra.support.choices import FORMATS

pytestmark = pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")


def text(write):
    return lambda graph, stream: stream.write("\n".join(write(graph)).encode())


def triples(graph):
    return graph.edges(data="weight")


@text
def smat(graph):
    yield f"{len(graph)} {len(graph)} {2 * graph.size()}"
    yield from (f"{u} {v} {w}" for u, v, w in triples(graph.to_directed()))


@text
def metis(graph):
    yield f"{len(graph)} {graph.size()} 1"
    yield from (" ".join(f"{v} {d['weight']}" for v, d in graph[u].items()) for u in graph)


@text
def matpower(graph):
    yield from ("mpc.bus = [", *(f"{u} 1;" for u in graph), "];", "mpc.branch = [")
    yield from (*(f"{u} {v} 0 0.1 0 0 0 0 0 0 1;" for u, v in graph.edges), "];")


def xlsx(graph, stream):
    book = openpyxl.Workbook()
    for row in [("source", "target", "weight"), *triples(graph)]:
        book.active.append(row)
    book.save(stream)


def named(k):
    return f"{['Brühl', 'R&D <1>', '#tag', '% x', 'a, b; c', '東京'][k % 6]} {k}"


def from_one(k):
    return k + 1


dense, packed = nx.to_numpy_array, nx.to_scipy_sparse_array
# How the format labels node k, and how to write it.
WRITERS = {
    "edgelist": (named, text(lambda g: (f'"{u}","{v}",{w}' for u, v, w in triples(g)))),
    "matrix": (int, lambda g, stream: np.savetxt(stream, dense(g), delimiter=",")),
    "smat": (int, smat),
    "mtx": (from_one, lambda g, stream: io.mmwrite(stream, packed(g))),
    "metis": (from_one, metis),
    "pajek": (named, nx.write_pajek),
    "graphml": (named, nx.write_graphml),
    "gexf": (named, nx.write_gexf),
    "gml": (named, nx.write_gml),
    "xlsx": (lambda k: f"Évora {k}", xlsx),
    "json": (named, text(lambda g: [json.dumps(nx.node_link_data(g, edges="edges"))])),
    "json of tuples": (
        lambda k: (k, 0),
        text(lambda g: [json.dumps(nx.node_link_data(g, edges="links"), indent=1)]),
    ),
    "npy": (int, lambda g, stream: np.save(stream, np.asfortranarray(dense(g), ">f4"))),
    "npz": (int, lambda g, stream: np.savez_compressed(stream, A=dense(g), x=np.ones(3))),
    "npz sparse": (int, lambda g, stream: sparse.save_npz(stream, packed(g))),
    "mat": (from_one, lambda g, stream: io.savemat(stream, {"A": dense(g), "n": len(g)})),
    "mat in a struct": (
        from_one,
        lambda g, stream: io.savemat(stream, {"P": {"A": packed(g), "id": 1}}, do_compression=True),
    ),
    "matpower": (from_one, matpower),
}


def test_every_format_has_a_writer():
    assert set(FORMATS) <= set(WRITERS)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", WRITERS)
def test_round_trip(tmp_path, kind, seed):
    rng, (label, write) = np.random.default_rng(seed), WRITERS[kind]
    graph = nx.barabasi_albert_graph(int(rng.integers(6, 150)), 2, seed=seed)
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = 1.0 if kind == "matpower" else int(rng.integers(1, 999)) / 8
    graph = nx.relabel_nodes(graph, label)
    with (path := tmp_path / "network").open("wb") as stream:
        write(graph, stream)
    for format in (None, kind.split()[0]):
        found = mc.read_graph(path, format=format)
        assert nx.to_dict_of_dicts(found) == nx.to_dict_of_dicts(graph)
        assert kind in ("edgelist", "xlsx") or list(found) == list(graph)


@pytest.mark.parametrize(
    "kind", ["npy", "npz", "npz sparse", "mat", "mat in a struct", "json", "matpower"]
)
def test_damage_gives_a_graph_or_a_named_error(tmp_path, kind):
    rng, (label, write) = np.random.default_rng(0), WRITERS[kind]
    graph = nx.relabel_nodes(nx.from_numpy_array(1 - np.eye(4)), label)
    with (path := tmp_path / "network").open("wb") as stream:
        write(graph, stream)
    whole = path.read_bytes()
    for _ in range(150):
        damaged = bytearray(whole)
        damaged[rng.integers(len(whole))] = rng.integers(256)
        path.write_bytes(damaged[: rng.integers(3 * len(whole))])
        try:
            assert nx.is_connected(mc.read_graph(path))
        except ValueError as error:
            assert re.match(rf"{re.escape(str(path))}(, line \d+)?: ", str(error))
