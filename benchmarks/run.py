"""`make bench`: print the table of docs/benchmarks.md. Name benchmarks to run only those."""

import json
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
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

REPEATS, RELEASE = 3, "62ab796"
ROOT = Path(__file__).resolve().parents[1]
# It belongs to others, so it is measured only where it lies beside the checkout.
COGENTCO = ROOT.parent / "shared/networks/Cogentco.graphml"
# The work, the target, what was measured, and whether that meets the target.
Rows = Iterator[tuple[str, str, str, bool]]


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


def design_megabytes(library: Path, *words: object) -> float:
    """Run the `design` command of that library, and return its peak memory."""
    script = "import sys, child; from memory_consensus.cli import main; "
    script += "assert main() == 0; print(child.peak_megabytes())"
    ran = subprocess.run(
        [sys.executable, "-c", script, "design", *map(str, words)],
        cwd=Path(__file__).parent,
        env=os.environ | {"PYTHONPATH": str(library)},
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
    result = f"{slow / fast:,.0f}× ({1e3 * fast:.2f} ms against {slow:.2f} s)"
    yield "ρ of 100 nodes at θ = 10", "1,000× python-control", result, slow / fast >= 1000


def against_eigvalsh() -> Rows:
    graph = nx.barabasi_albert_graph(3000, 3, seed=0)
    laplacian, modes = oracles.laplacian(graph), mc.spectrum(graph)
    bare, metric, design = medians(
        lambda: np.linalg.eigvalsh(laplacian),
        lambda: mc.h2_metric(graph, alpha=0.5, beta=1e-3, theta=10),
        lambda: mc.design(modes),
        repeats=7,
    )
    for work, most, ours in (
        ("ρ of 3,000 nodes", 1.2, metric),
        ("`design` on that spectrum", 1, design),
    ):
        result = f"{ours / bare:.2f}× ({ours:.2f} s against {bare:.2f} s)"
        yield work, f"{most}× `eigvalsh`", result, ours <= most * bare


def depth() -> Rows:
    small = mc.spectrum(mc.families.path(50))
    (seconds,) = medians(lambda: mc.design(small, max_depth=1000))
    yield (
        "`design`, 50 nodes, `max_depth=1000`",
        "interactive (3 s)",
        f"{seconds:.1f} s",
        seconds < 3,
    )

    adjacency, eigenvalues = networks.path(10**6 + 1)
    modes = _assemble(adjacency, eigenvalues[1:], np.ones(10**6), None)
    deep, shallow = medians(
        lambda: mc.h2_metric(modes, alpha=0.5, beta=0.4, theta=10**6),
        lambda: mc.h2_metric(modes, alpha=0.5, beta=0.4, theta=1),
        repeats=15,
    )
    result = f"{deep / shallow:.2f}× ({1e3 * deep:.0f} ms against {1e3 * shallow:.0f} ms)"
    yield "A million modes, θ = 10⁶ against θ = 1", "1.5×", result, deep <= 1.5 * shallow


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
        result = f"{ours / closed:.1f}× ({1e3 * ours:.0f} ms against {1e3 * closed:.0f} ms)"
        yield f"`assess` on a million modes{name}", "10× `h2_metric`", result, ours <= 10 * closed


def against_release() -> Rows:
    """The `design` command against that of the last release, which git must hold."""
    with tempfile.TemporaryDirectory() as scratch:
        archive, large = Path(scratch, "release.tar"), Path(scratch, "edges.txt")
        subprocess.run(["git", "archive", "-o", archive, RELEASE, "lib"], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, scratch, filter="data")
        np.savetxt(large, np.column_stack(sparse.triu(networks.scale_free(10**6)).coords), "%d")
        files = {"Cogentco": (COGENTCO, 7)} if COGENTCO.exists() else {}
        for name, (file, repeats) in (files | {"a million nodes": (large, REPEATS)}).items():
            then = partial(design_megabytes, Path(scratch, "lib"), file)
            now = partial(design_megabytes, ROOT / "lib", file)
            jobs, peaks = (then, now, partial(now, "--max-delay=2", "--loss=0.2")), {}
            old, *new = medians(
                *(lambda job=job, peaks=peaks: peaks.update({job: job()}) for job in jobs),
                repeats=repeats,
            )
            for job, seconds, most in zip(jobs[1:], new, (1.3, 5), strict=True):
                work = f"The `design` command on {name}{', for real links' * (most == 5)}"
                result = f"{seconds / old:.2f}× ({seconds:.1f} s against {old:.1f} s); "
                result += f"{peaks[job]:.0f} MB against {peaks[then]:.0f} MB"
                met = seconds <= most * old and round(peaks[job]) <= round(peaks[then])
                yield work, f"{most}× {RELEASE}, no more memory", result, met


def sweep() -> Rows:
    small, large = child("sweep", 20), child("sweep", 200)
    result = f"{large['mb']:.0f} MB in {large['seconds']:.0f} s; {small['mb']:.0f} MB for 20×20×10"
    yield "200×200×10 settings on 1,000 modes", "300 MB", result, large["mb"] < 300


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
        yield name, "1%, 30 s", result, error < 0.01 and median(times) < 30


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
        met = error < 0.005 and large < 30 and memory < 2000
        yield "Million-node scale-free network", "0.5%, 30 s, 2 GB", result, met
        result = f"{large / small:.1f}× ({small:.1f} s)"
        yield "The same against 100,000 nodes", "15×", result, large <= 15 * small

        edges, file = np.column_stack(sparse.triu(adjacency).coords), Path(scratch, "edges.txt")
        np.savetxt(file, np.random.default_rng(0).permutation(edges), "%d", delimiter="\t")
        command = [sys.executable, "-m", "memory_consensus.cli", "design", file]
        reading, whole = medians(
            lambda: child("read", file),
            lambda: subprocess.run(command, capture_output=True, check=True),
        )
        result = f"{reading:.1f} s; all of `design` takes {whole:.0f} s"
        yield "Reading its 3 million edges, shuffled", "15 s", result, reading < 15


def choices() -> Rows:
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "edges.txt")
        nx.write_edgelist(nx.barabasi_albert_graph(200, 1, seed=0), file, data=False)
        alone = "import sys, memory_consensus as mc; mc.design(mc.read_graph(sys.argv[1]))"
        every, one = medians(
            *(
                partial(
                    subprocess.run, [sys.executable, *words, file], capture_output=True, check=True
                )
                for words in (["-m", "memory_consensus.cli", "design"], ["-c", alone])
            ),
            repeats=7,
        )
    result = f"{every / one:.2f}× ({every:.2f} s against {one:.2f} s)"
    yield "The `design` command, 200 nodes", "2× the quietest alone", result, every <= 2 * one


def long_delays() -> Rows:
    graphs = {
        "small-world": nx.connected_watts_strogatz_graph(3000, 4, 0.05, seed=0),
        "scale-free": nx.barabasi_albert_graph(3000, 3, seed=0),
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, graph in graphs.items():
            nx.write_edgelist(graph, file := Path(scratch, "edges.txt"), data=False)
            perfect = partial(design_megabytes, ROOT / "lib", file)
            real, plain = medians(partial(perfect, "--max-delay=10", "--loss=0.2"), perfect)
            work = f"The `design` command, 3,000 {name} nodes, `--max-delay 10 --loss 0.2`"
            result = f"{real / plain:.1f}× ({real:.1f} s against {plain:.1f} s)"
            yield work, "3× perfect links", result, real <= 3 * plain


def file_formats() -> Rows:
    return readers.measured(child, REPEATS)


if __name__ == "__main__":
    logging.getLogger("memory_consensus").setLevel(logging.ERROR)
    print("| Work | Target | Measured | Met |\n|---|---|---|---|")
    library = (against_control, against_eigvalsh, depth, choices, any_rule, sweep, known_spectra)
    for benchmark in (*library, long_delays, million, against_release, file_formats):
        if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            for *cells, met in benchmark():
                print("|", " | ".join([*cells, "yes" if met else "**no**"]), "|", flush=True)
