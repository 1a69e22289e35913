"""A few weighted eigenvalues that stand in for many, to make a search cheap."""

import numpy as np
from numpy.typing import NDArray

from . import Spectrum
from .measure import Measure

# On the scale log(λ/(λn − λ)). A variance has poles only at 0 and past λn, so on that scale it is
# equally smooth in every bin, and two points in a bin give about six digits.
BIN_WIDTH = 0.3


def condensed(modes: Spectrum, bin_width: float = BIN_WIDTH) -> Measure:
    """Return two weighted points for each bin of eigenvalues, or all of them if that is fewer."""
    whole = Measure(modes.eigenvalues, modes.multiplicities)
    below_top = np.maximum(modes.lambda_n - whole.values, 1e-12 * modes.lambda_n)
    position = np.log(whole.values / below_top)
    bins, bin_of = np.unique(np.floor(position / bin_width), return_inverse=True)
    if 2 * bins.size >= whole.values.size:
        return whole
    points, masses = _two_point_rules(whole, bin_of)
    return Measure(np.minimum(points, modes.lambda_n)[masses > 0], masses[masses > 0])


def _two_point_rules(whole: Measure, bin_of: NDArray[np.intp]) -> Measure:
    """Gauss's rule: the two points that match a bin's mass, mean, variance and third moment."""
    values, weights = whole
    mass = np.bincount(bin_of, weights)
    mean = np.bincount(bin_of, weights * values) / mass
    offset = values / mean[bin_of] - 1
    variance, third = (np.bincount(bin_of, weights * offset**power) / mass for power in (2, 3))
    has_spread = variance > 1e-26
    # As offsets, the points are the roots of x² − (third/variance)·x − variance.
    midpoint = np.divide(third, 2 * variance, out=np.zeros_like(mass), where=has_spread)
    half_gap = np.sqrt(variance + midpoint**2)
    # The point nearer the mean takes more of the mass, so that the mean stays.
    imbalance = np.divide(midpoint, half_gap, out=np.zeros_like(mass), where=has_spread)
    return Measure(
        np.r_[mean * (1 + midpoint - half_gap), mean * (1 + midpoint + half_gap)],
        np.r_[mass * (1 + imbalance), mass * (1 - imbalance)] / 2,
    )
