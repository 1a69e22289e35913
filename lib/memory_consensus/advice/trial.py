"""A closer look at one choice: each agent's variance, and a simulation beside its prediction.

A large network may need millions of steps to settle. The prediction is therefore for the steps
actually run, from a start in agreement; it equals ρ once they are enough.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.fft import irfft, rfft
from scipy import sparse
from scipy.special import stdtrit

from network_spectra.spectrum import EXACT_UP_TO, Spectrum
from network_spectra.spectrum.condense import condensed

from ..protocol.agents import Weights, run
from ..rules import simulate
from ..rules.links import Links
from ..support.parameters import Floats
from .recipes import Rated
from .solvers import solver_for

# More runs follow a disagreement: under loss, a few can miss the rare bursts that carry much of ρ.
RUN_COUNTS, CONFIDENCE = (10, 40, 160), 0.999
FEWEST_STEPS, MOST_STEPS = 1000, 10_000
# Steps times (nodes + edges) in one run, which bounds both time and memory.
WORK = 30_000_000
# The variance that loss adds is itself subject to loss, so it is found by iteration.
MOST_ITERATIONS = 500


class Trial(NamedTuple):
    runs: int
    simulated: Floats  # The mean disagreement of the runs, step by step.
    predicted: Floats
    low: float  # These three are for the second half of the steps, and rounded as they are shown.
    high: float
    expected: float

    @property
    def agrees(self) -> bool:
        return self.low <= self.expected <= self.high


def agent_variances(modes: Spectrum, choice: Rated, links: Links) -> Floats | None:
    """They add up to ρ. None where every eigenvector would cost too much."""
    if modes.estimated or modes.nodes > EXACT_UP_TO:
        return None
    # The shift lifts the mean to the top, so that no weak mode can mix with it.
    _, vectors = np.linalg.eigh(modes.laplacian.toarray() / modes.lambda_n + 2 / modes.nodes)
    variances = solver_for(modes, links).mode_variances(choice.recipe)
    return np.asarray(vectors[:, :-1] ** 2 @ variances)


def trial(modes: Spectrum, choice: Rated, links: Links, seed: int) -> Trial:
    wanted = min(max(2 * choice.settling_steps, FEWEST_STEPS), MOST_STEPS)
    steps = max(math.ceil(min(wanted, WORK / (modes.nodes + modes.edges))), 4)
    rule, delay = choice.recipe.weights(), solver_for(modes, links).worst_delay(choice.recipe)
    faults: dict[str, Any] = {"loss": links.loss, "reading_noise": links.reading_noise}
    predicted = _expected_disagreement(modes, rule, links, delay, steps)
    second_half = slice(steps // 2, None)
    of_spectrum = choice.h2_stderr if modes.converged else 0
    random, total = np.random.default_rng(seed), np.zeros(steps + 1)
    late_means: list[float] = []
    for runs in RUN_COUNTS:
        for _ in range(len(late_means), runs):
            states = simulate(modes, rule, steps=steps, delay=delay, seed=random, **faults)
            disagreement = modes.nodes * states.var(axis=1)
            total += disagreement
            late_means.append(disagreement[second_half].mean())
        stderr = math.hypot(np.std(late_means, ddof=1) / math.sqrt(runs), of_spectrum)
        mean, half_width = np.mean(late_means), stdtrit(runs - 1, (1 + CONFIDENCE) / 2) * stderr
        decimals = 1 - math.floor(math.log10(half_width))  # Two digits of the half-width.
        figures = (mean - half_width, mean + half_width, predicted[second_half].mean())
        result = Trial(runs, total / runs, predicted, *(round(float(x), decimals) for x in figures))
        if result.agrees:
            break
    return result


def _expected_disagreement(
    modes: Spectrum, rule: Weights, links: Links, delay: int, steps: int
) -> Floats:
    """At each step: the summed squares of the modes' impulse responses."""
    eigenvalues, multiplicities = condensed(modes)
    coupling = sparse.diags_array((1 - links.loss) * eigenvalues)
    reading_variance, impulse = links.reading_noise**2, np.eye(1, steps + 1)[0]

    def response(to: Weights = rule, **inputs: Any) -> Floats:
        return run(coupling, to, np.zeros((steps + 1, eigenvalues.size)), delay=delay, **inputs)

    # Agents take their first reading for where they have rested, so its error counts apart.
    from_readings = response(errors=impulse) ** 2
    from_readings += (response(errors=np.roll(impulse, 1)) ** 2).cumsum(0)
    without_loss = (response(noise=impulse) ** 2).cumsum(0) + reading_variance * from_readings
    variances = without_loss
    if links.loss:
        # A round differs from the average round by a random input in proportion to the reading.
        state = response(replace(rule, misses=()), noise=impulse)
        feedback = np.apply_along_axis(np.convolve, 0, state, rule.neighbours)[: steps + 1]
        gain = links.loss * (1 - links.loss) * (eigenvalues * feedback) ** 2
        transform, delayed = rfft(gain, 2 * steps + 2, axis=0), np.arange(steps + 1) - delay
        for _ in range(MOST_ITERATIONS):
            readings = rfft(variances[delayed.clip(0)] + reading_variance, 2 * steps + 2, axis=0)
            before = variances
            variances = without_loss + irfft(transform * readings, axis=0)[: steps + 1]
            if np.allclose(variances, before):
                break
    return np.asarray(variances @ multiplicities)
