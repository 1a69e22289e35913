import numpy as np
import pytest

import memory_consensus as mc
from memory_consensus.companion.landscape import most_valleys
from memory_consensus.companion.samples import paper_families
from memory_consensus.companion.shift import has_shifted, shift_gain


@pytest.mark.parametrize(
    ("surface", "valleys"),
    [
        (lambda alpha, gain: (alpha - gain) ** 2 + 0.01 * alpha**2, 1),
        (lambda alpha, gain: alpha**2 + (gain**2 - 0.25) ** 2 + 0.01 * gain, 2),
        (lambda alpha, gain: gain**2 + (alpha**2 - 0.25) ** 2 + 0.01 * alpha, 2),
    ],
    ids=["a slanting trough", "two wells along the gain", "two wells along α"],
)
def test_a_second_valley_is_seen_along_either_axis(surface, valleys):
    assert most_valleys(surface, np.linspace(-1, 1, 21), np.linspace(-1.1, 1.1, 30)) == valleys


@pytest.mark.parametrize("max_depth", [3, 4, 9, 10])
@pytest.mark.parametrize("graph", paper_families(9).values(), ids=paper_families(9))
def test_the_best_depth_shifts_at_the_shift_gain(graph, max_depth):
    modes, alphas = mc.spectrum(graph), np.array([0.1, 0.5, 0.9])
    around = shift_gain(modes, alphas, max_depth) + np.c_[[-1e-4, 0]]
    best = mc.optimal_depth(modes, alpha=alphas, beta=around / modes.lambda_n, max_depth=max_depth)
    before, after = has_shifted(best, max_depth)
    assert after.all() and not before.any()
