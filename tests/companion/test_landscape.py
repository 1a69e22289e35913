import numpy as np
import pytest

from memory_consensus.companion.landscape import most_valleys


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
