"""One measured job in a process of its own, so that its peak memory is its own. Prints JSON."""

import json
import re
import resource
import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse

import memory_consensus as mc
from networks import path


def sweep(points: str) -> dict[str, float]:
    alpha, beta = np.linspace(0, 1, int(points)), np.linspace(0.01, 0.49, int(points))
    mc.h2_metric(path(1001)[0], alpha=alpha[:, None, None], beta=beta[:, None], theta=range(1, 11))
    return {}


def estimate(file: str, seed: str) -> dict[str, float]:
    modes = mc.spectrum(sparse.load_npz(file), method="estimate", seed=int(seed))
    setting = {"alpha": 1, "beta": 1 / modes.lambda_n, "theta": 1}
    rho, stderr = mc.h2_metric(modes, **setting), mc.h2_stderr(modes, **setting)
    return {"beta": setting["beta"], "rho": rho, "stderr": stderr}


def read(file: str) -> dict[str, float]:
    from network_spectra.readers import read_network

    return {"nodes": len(read_network(file, None, "weight", None, False).labels)}


def reading_cost(file: str) -> dict[str, float]:
    """What reading adds to a process that has read a tiny file, so has loaded all its code."""
    from network_spectra.readers import read_network

    read_network(Path(__file__).parents[1] / "tests/data/towns.csv", None, "weight", None, False)
    before, start, refused = peak_megabytes(), time.process_time(), False
    try:
        read_network(file, None, "weight", None, False)
    except ValueError:
        refused = True
    seconds = time.process_time() - start
    return {"added_mb": peak_megabytes() - before, "read_seconds": seconds, "refused": refused}


def peak_megabytes() -> float:
    # On Linux, ru_maxrss would carry over the parent's peak.
    if (status := Path("/proc/self/status")).exists():
        return int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    start = time.perf_counter()
    jobs = {job.__name__: job for job in (sweep, estimate, read, reading_cost)}
    found = jobs[sys.argv[1]](*sys.argv[2:])
    print(json.dumps(found | {"seconds": time.perf_counter() - start, "mb": peak_megabytes()}))
