"""`make bench`: print the table of docs/benchmarks.md. Name benchmarks to run only those."""

import json
import logging
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import control
import networkx as nx
import numpy as np
from scipy import sparse

import memory_consensus as mc
import networks
import readers
from memory_consensus import oracles, paper
from network_spectra.spectrum import _assemble

REPEATS = 3
ROOT = Path(__file__).resolve().parents[1]
# It belongs to others, so it is measured only where it lies beside the checkout.
COGENTCO = ROOT.parent / "shared/networks/Cogentco.graphml"
# The work, and what was measured.
Rows = Iterator[tuple[str, str]]


def medians(*jobs: Callable[[], object], repeats: int = REPEATS) -> list[float]:
    """The jobs take turns, so that a change in the machine's load meets them all."""
    times = np.empty((repeats, len(jobs)))
    for turn, side in np.ndindex(times.shape):
        start = time.perf_counter()
        jobs[side]()
        times[turn, side] = time.perf_counter() - start
    return np.median(times, axis=0).tolist()


def child(*words: object) -> dict[str, float]:
    command = [sys.executable, Path(__file__).with_name("child.py"), *map(str, words)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def design_megabytes(*words: object) -> float:
    """Run the `design` command, and return its peak memory."""
    script = "import sys, child; from memory_consensus.cli import main; "
    script += "assert main() == 0; print(child.peak_megabytes())"
    ran = subprocess.run(
        [sys.executable, "-c", script, "design", *map(str, words)],
        cwd=Path(__file__).parent,
        capture_output=True,
        check=True,
    )
    return float(ran.stdout.split()[-1])


def against_control() -> Rows:
    graph = nx.barabasi_albert_graph(100, 3, seed=0)
    adjacency, eigenvalues = nx.to_numpy_array(graph), mc.spectrum(graph).eigenvalues
    setting = {"alpha": 0.5, "beta": 1.5 / eigenvalues[-1], "theta": 10}
    system = control.ss(*paper.reduced_system(eigenvalues, **setting), 0, dt=True)

    def theirs() -> float:
        return control.norm(system, 2, method="slycot") ** 2

    assert np.isclose(theirs(), mc.h2_metric(adjacency, **setting), rtol=1e-8)
    (slow,), (fast,) = (
        medians(theirs),
        medians(lambda: mc.h2_metric(adjacency, **setting), repeats=201),
    )
    result = f"{1e3 * fast:.2f} ms, against {slow:.2f} s for python-control"
    yield "ρ of 100 nodes at θ = 10", result


def against_eigvalsh() -> Rows:
    graph = nx.barabasi_albert_graph(3000, 3, seed=0)
    laplacian, modes = oracles.laplacian(graph), mc.spectrum(graph)
    bare, metric, design = medians(
        lambda: np.linalg.eigvalsh(laplacian),
        lambda: mc.h2_metric(graph, alpha=0.5, beta=1e-3, theta=10),
        lambda: mc.design(modes),
        repeats=7,
    )
    for work, ours in (("ρ of 3,000 nodes", metric), ("`design` on that spectrum", design)):
        yield work, f"{ours:.2f} s, against {bare:.2f} s for `eigvalsh` alone"


def depth() -> Rows:
    small = mc.spectrum(mc.families.path(50))
    (seconds,) = medians(lambda: mc.design(small, max_depth=1000))
    yield "`design`, 50 nodes, `max_depth=1000`", f"{seconds:.1f} s"

    adjacency, eigenvalues = networks.path(10**6 + 1)
    modes = _assemble(adjacency, eigenvalues[1:], np.ones(10**6), None)
    deep, shallow = medians(
        lambda: mc.h2_metric(modes, alpha=0.5, beta=0.4, theta=10**6),
        lambda: mc.h2_metric(modes, alpha=0.5, beta=0.4, theta=1),
        repeats=15,
    )
    result = f"{1e3 * deep:.0f} ms, against {1e3 * shallow:.0f} ms at θ = 1"
    yield "ρ of a million modes at θ = 10⁶", result


def any_rule() -> Rows:
    adjacency, eigenvalues = networks.path(10**6 + 1)
    modes = _assemble(adjacency, eigenvalues[1:], np.ones(10**6), None)
    rule = mc.rules.momentum(0.05, 0.05, 0.009, 0.97)
    for name, links in (
        ("", {}),
        (", on real links", {"delay": 2, "loss": 0.2, "reading_noise": 1}),
    ):
        ours, closed = medians(
            # Printing it computes every figure.
            lambda links=links: repr(mc.rules.assess(modes, rule, **links)),
            lambda: mc.h2_metric(modes, alpha=0.5, beta=0.4, theta=1),
            repeats=9,
        )
        result = f"{1e3 * ours:.0f} ms, against {1e3 * closed:.0f} ms for `h2_metric`"
        yield f"`assess` on a million modes{name}", result


def design_command() -> Rows:
    graphs = {
        "3,000 small-world nodes": nx.connected_watts_strogatz_graph(3000, 4, 0.05, seed=0),
        "3,000 scale-free nodes": nx.barabasi_albert_graph(3000, 3, seed=0),
    }
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "edges.txt")
        if COGENTCO.exists():
            yield _on_both_links("Cogentco", COGENTCO, max_delay=2)
        for name, graph in graphs.items():
            nx.write_edgelist(graph, file, data=False)
            yield _on_both_links(name, file, max_delay=10)
        np.savetxt(file, np.column_stack(sparse.triu(networks.scale_free(10**6)).coords), "%d")
        yield _on_both_links("a million nodes", file, max_delay=2)


def _on_both_links(name: str, file: Path, max_delay: int) -> tuple[str, str]:
    real_links, peaks = (f"--max-delay={max_delay}", "--loss=0.2"), []
    perfect, real = medians(
        lambda: peaks.append(design_megabytes(file)),
        lambda: peaks.append(design_megabytes(file, *real_links)),
    )
    result = f"{perfect:.1f} s; {real:.1f} s ({real / perfect:.1f}×) with `{' '.join(real_links)}`"
    return f"The `design` command on {name}", f"{result}; {max(peaks):.0f} MB"


def sweep() -> Rows:
    small, large = child("sweep", 20), child("sweep", 200)
    result = f"{large['mb']:.0f} MB in {large['seconds']:.0f} s; {small['mb']:.0f} MB for 20×20×10"
    yield "200×200×10 settings on 1,000 modes", result


def known_spectra() -> Rows:
    cases = {"300×300 grid": networks.grid(300), "100,000-node path": networks.path(100_000)}
    for name, (adjacency, eigenvalues) in cases.items():
        beta = np.array([1, 2.9, 1.7, 1.9]) / eigenvalues[-1]
        protocol = {"alpha": [1, 0.5, 0.5, 0.5], "theta": [1, 1, 10, 1000]}
        truth = mc.mode_variance(eigenvalues[1:, None] * beta, **protocol).sum(axis=0)
        times, error = [], 0.0
        for seed in range(REPEATS):
            start = time.perf_counter()
            modes = mc.spectrum(adjacency, method="estimate", seed=seed)
            error = max(error, *abs(mc.h2_metric(modes, beta=beta, **protocol) / truth - 1))
            times.append(time.perf_counter() - start)
        result = f"worst error {error:.2%}, {median(times):.1f} s"
        yield name, result


def million() -> Rows:
    with tempfile.TemporaryDirectory() as scratch:
        runs = {}
        for n in (10**5, 10**6):
            adjacency, file = networks.scale_free(n), Path(scratch, "network.npz")
            sparse.save_npz(file, adjacency, compressed=False)
            runs[n] = [child("estimate", file, seed) for seed in range(REPEATS)]
        small, large = (median(run["seconds"] for run in runs[n]) for n in runs)
        truth = networks.memoryless_metric(adjacency, runs[n][0]["beta"])
        error = max(abs(run["rho"] / truth - 1) for run in runs[n])
        memory, stderr = max(run["mb"] for run in runs[n]), runs[n][0]["stderr"] / truth
        result = f"worst error {error:.2%} (stated {stderr:.2%}), {large:.1f} s, {memory:,.0f} MB"
        yield "Million-node scale-free network", result
        yield "The same with 100,000 nodes", f"{small:.1f} s"

        edges, file = np.column_stack(sparse.triu(adjacency).coords), Path(scratch, "edges.txt")
        np.savetxt(file, np.random.default_rng(0).permutation(edges), "%d", delimiter="\t")
        command = [sys.executable, "-m", "memory_consensus.cli", "design", file]
        reading, whole = medians(
            lambda: child("read", file),
            lambda: subprocess.run(command, capture_output=True, check=True),
        )
        result = f"{reading:.1f} s; all of `design` takes {whole:.0f} s"
        yield "Reading its 3 million edges, shuffled", result


def file_formats() -> Rows:
    return readers.measured(child, REPEATS)


if __name__ == "__main__":
    logging.getLogger("memory_consensus").setLevel(logging.ERROR)
    print("| Work | Measured |\n|---|---|")
    library = (against_control, against_eigvalsh, depth, any_rule, sweep, known_spectra, million)
    for benchmark in (*library, design_command, file_formats):
        if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            for work, result in benchmark():
                print(f"| {work} | {result} |", flush=True)
