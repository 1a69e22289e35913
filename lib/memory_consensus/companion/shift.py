"""One meaning, for every chapter, of the paper's shift from long to short memory."""

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.spectrum import Spectrum

from ..protocol.stability import gain_limit
from ..support.parameters import Bools, Floats
from ..tuning.depth import optimal_depth


def has_shifted(best_depth: ArrayLike, max_depth: int) -> Bools:
    """Whether the best depth is shorter than the deepest odd one allowed.

    Even depths diverge as βλn nears 2 on every network, so a fall from an even `max_depth` to the
    odd depth below it shows parity and nothing else.

    >>> has_shifted([10, 9, 7], 10), has_shifted([9, 7], 9)
    (array([False, False,  True]), array([False,  True]))
    """
    deepest_odd = max_depth if max_depth % 2 else max_depth - 1
    return np.asarray(np.less(best_depth, deepest_odd))


def shift_gain(modes: Spectrum, alpha: ArrayLike, max_depth: int) -> Floats:
    """The βλn, to 1e-4, above which the best depth has shifted; it never shifts back."""
    low, high = np.array(1.0), modes.lambda_n * gain_limit(modes, alpha=alpha, theta=1)
    for _ in range(15):
        middle = (low + high) / 2
        best = optimal_depth(modes, alpha=alpha, beta=middle / modes.lambda_n, max_depth=max_depth)
        shifted = has_shifted(best, max_depth)
        low, high = np.where(shifted, low, middle), np.where(shifted, middle, high)
    return np.asarray(high)
