"""Peak memory and time of reading each text format, at two sizes ten times apart."""

import json
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from statistics import median

import numpy as np
from scipy import sparse

import networks

NODES = 30_000, 300_000
Edges = list[tuple[int, int, float]]
Lines = Iterable[str]


def weighted_edges(nodes: int) -> Edges:
    rng = np.random.default_rng(0)
    ends = rng.permutation(np.column_stack(sparse.triu(networks.scale_free(nodes)).coords))
    return list(zip(*ends.T.tolist(), rng.uniform(1, 9, len(ends)).round(2).tolist(), strict=True))


def numbered(n: int, edges: Edges) -> Lines:
    return (f"{u} {v}" for u, v, _ in edges)


def named(n: int, edges: Edges) -> Lines:
    yield "source,target,weight"
    yield from (f"n{u},n{v},{w}" for u, v, w in edges)


def quoted(n: int, edges: Edges) -> Lines:
    yield '"from";"to";"weight"'
    yield from (f'"Bus {u}";"Bus {v}";{w}'.replace(".", ",") for u, v, w in edges)


def blank_lines(n: int, edges: Edges) -> Lines:
    return ["a b", *[""] * (30 * n), "b c"]


def matrix(n: int, edges: Edges) -> Lines:
    size = round((20 * n) ** 0.5)
    return (",".join(map(str, row)) for row in networks.scale_free(size).toarray().astype(int))


def full_matrix(n: int, edges: Edges) -> Lines:
    return (",".join(map(str, row)) for row in 1 - np.eye(round((20 * n) ** 0.5), dtype=int))


def matrix_market(n: int, edges: Edges) -> Lines:
    yield f"%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {len(edges)}"
    yield from (f"{v + 1} {u + 1} {w}" for u, v, w in edges)


def smat(n: int, edges: Edges) -> Lines:
    yield f"{n} {n} {2 * len(edges)}"
    yield from (f"{u} {v} {w}\n{v} {u} {w}" for u, v, w in edges)


def metis(n: int, edges: Edges) -> Lines:
    yield f"{n} {len(edges)}"
    yield from (" ".join(str(v + 1) for v in row) for row in networks.scale_free(n).tolil().rows)


def pajek(n: int, edges: Edges) -> Lines:
    yield f"*Vertices {n}"
    yield from (f'{u + 1} "n{u}"' for u in range(n))
    yield "*Edges"
    yield from (f"{u + 1} {v + 1} {w}" for u, v, w in edges)


def graphml(n: int, edges: Edges) -> Lines:
    yield '<graphml><key id="w" for="edge" attr.name="weight"/><graph>'
    yield from (f'<node id="{u}"/>' for u in range(n))
    edge = '<edge source="{}" target="{}"><data key="w">{}</data></edge>'
    yield from (edge.format(*each) for each in edges)
    yield "</graph></graphml>"


def unclosed_tags(n: int, edges: Edges) -> Lines:
    return ["<graphml><graph>", *["<edge "] * (10 * n)]


def gexf(n: int, edges: Edges) -> Lines:
    yield "<gexf><graph><nodes>"
    yield from (f'<node id="{u}" label="n{u}"/>' for u in range(n))
    yield "</nodes><edges>"
    yield from (f'<edge source="{u}" target="{v}" weight="{w}"/>' for u, v, w in edges)
    yield "</edges></graph></gexf>"


def gml(n: int, edges: Edges) -> Lines:
    yield "graph ["
    yield from (f'node [ id {u} label "n{u}" ]' for u in range(n))
    yield from (f"edge [ source {u} target {v} weight {w} ]" for u, v, w in edges)
    yield "]"


def node_link(n: int, edges: Edges) -> Lines:
    links = [{"source": u, "target": v, "weight": w} for u, v, w in edges]
    yield json.dumps({"nodes": [{"id": u} for u in range(n)], "links": links})


def matpower(n: int, edges: Edges) -> Lines:
    yield "mpc.bus = ["
    yield from (f"{u + 1} 1 0 0 0 0 1 1 0 110 1 1.1 0.9;" for u in range(n))
    yield "];\nmpc.branch = ["
    yield from (f"{u + 1} {v + 1} 0 {w} 0 0 0 0 0 0 1 -360 360;" for u, v, w in edges)
    yield "];"


WRITERS: dict[str, Callable[[int, Edges], Lines]] = {
    "Numbered edges": numbered,
    "CSV with names": named,
    "CSV, quoted, decimal commas": quoted,
    "Blank lines": blank_lines,
    "Matrix": matrix,
    "Matrix of ones": full_matrix,
    "Matrix Market": matrix_market,
    "SMAT": smat,
    "METIS": metis,
    "Pajek": pajek,
    "GraphML": graphml,
    "Unclosed `<edge` tags (refused)": unclosed_tags,
    "GEXF": gexf,
    "GML": gml,
    "JSON": node_link,
    "MATPOWER": matpower,
}


def measured(child: Callable[..., dict[str, float]], repeats: int) -> Iterator[tuple[str, str]]:
    edges = {n: weighted_edges(n) for n in NODES}
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, str(n)) for n in NODES]
        for name, write in WRITERS.items():
            for n, file in zip(NODES, files, strict=True):
                file.write_text("\n".join(write(n, edges[n])) + "\n")
            # The sizes take turns, so that a change in the machine's load meets both.
            turns = [[child("reading_cost", file) for file in files] for _ in range(repeats)]
            memory, seconds = [], []
            for file, runs in zip(files, zip(*turns, strict=True), strict=True):
                assert all(run["refused"] == (write is unclosed_tags) for run in runs), name
                megabytes = file.stat().st_size / 1e6
                memory.append(max(run["added_mb"] for run in runs) / megabytes)
                seconds.append(median(run["read_seconds"] for run in runs))
            ratio = seconds[1] / seconds[0]
            result = (
                f"{memory[0]:.1f}× and {memory[1]:.1f}× the size; "
                f"{ratio:.1f}× the time ({seconds[1]:.2f} s for {megabytes:.1f} MB)"
            )
            yield name, result
