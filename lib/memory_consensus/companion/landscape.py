"""Minima of a surface over (α, gain), for Figures 4 and 5. A surface takes arrays of both."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import BoundaryNorm
from matplotlib.patheffects import withStroke
from scipy.ndimage import minimum_filter

from network_spectra.spectrum import Spectrum

from ..protocol.metric import h2_metric
from ..protocol.stability import gain_limit
from ..support.parameters import Floats
from ..support.search import golden_minimum
from ..support.style import BLACK

Surface = Callable[[Any, Any], Any]


class Minima(NamedTuple):
    """Each has the rows α, gain and height. `lowest` is one point."""

    over_gain: Floats
    over_alpha: Floats
    lowest: Floats

    def columns(self) -> dict[str, Any]:
        alpha, gain, rho = np.c_[self.over_gain, self.over_alpha, self.lowest]
        curve = np.repeat(self._fields, [self.over_gain.shape[1], self.over_alpha.shape[1], 1])
        return {"curve": curve, "alpha": alpha, "beta_lambda_n": gain, "rho": rho}


def local_minima(heights: Floats) -> int:
    """How many grid points are no higher than any neighbour."""
    return int(np.count_nonzero(minimum_filter(heights, size=3, mode="nearest") == heights))


def most_valleys(surface: Surface, alphas: Floats, gains: Floats) -> int:
    """The most valleys along the gain at any α, or along α with the gain at its best."""
    heights = surface(alphas[:, None], gains)
    _, floor = _refine(lambda gain: surface(alphas, gain), gains, heights.argmin(1))
    return max(local_minima(line) for line in (*heights, floor))


def valleys_at_depth(modes: Spectrum, theta: int) -> int:
    """`most_valleys` of ρ, with the gain running up to its limit at each α."""

    def surface(alpha: Floats, share: Floats) -> Floats:
        return h2_metric(modes, alpha=alpha, beta=share * limit.reshape(alpha.shape), theta=theta)

    alphas = np.linspace(0.02, 0.98, 25)
    limit = gain_limit(modes, alpha=alphas, theta=theta)
    return most_valleys(surface, alphas, np.linspace(0.2, 0.999, 30))


def partial_minima(surface: Surface, alphas: Floats, gains: Floats, heights: Floats) -> Minima:
    """Refine the grid `heights[alpha, gain]` along each axis, and its lowest point along both."""
    best_gain, along_gain = _refine(lambda gain: surface(alphas, gain), gains, heights.argmin(1))
    best_alpha, along_alpha = _refine(
        lambda alpha: surface(alpha, gains), alphas, heights.argmin(0)
    )
    row, column = np.unravel_index(heights.argmin(), heights.shape)
    alpha, gain, reach = alphas[row], gains[column], 2 * np.linspace(-1, 1, 9)
    alpha_step, gain_step = np.diff(alphas).max(), np.diff(gains).max()
    for zoom in 3.0 ** -np.arange(8):
        near_alpha = np.clip(alpha + zoom * alpha_step * reach, alphas[0], alphas[-1])
        near_gain = np.clip(gain + zoom * gain_step * reach, gains[0], gains[-1])
        near = surface(near_alpha[:, None], near_gain)
        row, column = np.unravel_index(near.argmin(), near.shape)
        alpha, gain = near_alpha[row], near_gain[column]
    return Minima(
        np.array([alphas, best_gain, along_gain]),
        np.array([best_alpha, gains, along_alpha]),
        np.array([alpha, gain, near.min()]),
    )


def draw_excess(axis: Any, alphas: Floats, gains: Floats, ratio: Floats, **bar: Any) -> None:
    """Shade by how much ρ exceeds its least value, with a colour bar in round percentages."""
    levels = [0, 1, 2, 5, 10, 20, 50]
    shading = {"cmap": "Blues", "norm": BoundaryNorm(levels, 256, extend="max"), "extend": "max"}
    filled = axis.contourf(alphas, gains, 100 * (ratio.T - 1), levels, **shading)
    axis.figure.colorbar(filled, label="ρ above its least (%)", **bar)


def draw_minima(axis: Any, minima: Minima, gain_colour: str) -> None:
    """Draw both curves and the lowest point, on flat or 3-D axes."""
    rows = 3 if axis.name == "3d" else 2
    style = {"path_effects": [withStroke(linewidth=4, foreground="white")], "zorder": 5}
    axis.plot(*minima.over_gain[:rows], color=gain_colour, label="best β for each α", **style)
    axis.plot(*minima.over_alpha[:rows], color=BLACK, label="best α for each β", **style)
    ring = {"ms": 11, "mfc": "none", "mec": "#FF4030", "mew": 2.2}  # Pure red pales in the dark.
    axis.plot(*minima.lowest[:rows, None], "o", label="least ρ", **ring, **style)


def _refine(cost: Callable[[Floats], Floats], grid: Floats, at: Any) -> tuple[Floats, Floats]:
    ends = np.pad(grid, 1, mode="edge")
    # Few enough steps that round-off decides none of them, so the figures' numbers repeat.
    return golden_minimum(cost, ends[at], grid[at], ends[at + 2], steps=14)
