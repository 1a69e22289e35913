"""The report's pictures, each as an HTML element. Without pyplot, no window can open."""

from base64 import b64encode
from html import escape
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from network_spectra.spectrum import Spectrum

from ...advice.shortlist import Advice
from ...advice.trial import Trial
from ...support.parameters import Floats
from ...support.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED, WIDTH, as_png, plain_log_ticks

_MARKS = [("X", RED), *((shape, BLUE) for shape in "os^"), ("D", GREEN), ("*", ORANGE), ("v", BLUE)]


def errors_on_network(adjacency: Any, errors: Floats, worst: list[int]) -> str:
    graph, axis = nx.from_scipy_sparse_array(adjacency), _new_axis(height=4.6)
    layout = nx.kamada_kawai_layout(graph, weight=None)
    places = np.array([layout[node] for node in graph])
    width = np.clip((150 / len(graph.edges)) ** 0.5, 0.3, 1.2)
    segments = [places[[first, second]] for first, second in graph.edges]
    axis.add_collection(LineCollection(segments, color="#444444", lw=width))
    # The worst are furthest in lightness from the background, which the dark theme preserves.
    colours = {"c": errors, "cmap": "viridis_r", "edgecolors": GREY, "linewidths": 0.5}
    dots = axis.scatter(*places.T, s=130 * min(1, 40 / len(graph)), zorder=2, **colours)
    # Where all agents are alike, round-off must not be spread over the colours.
    dots.set_clim(min(errors.min(), 0.99 * errors.max()), errors.max())
    axis.figure.colorbar(dots, label="agent error", shrink=0.8)
    font = {"color": RED, "weight": "bold", "ha": "center", "va": "center"}
    pointer = {"arrowstyle": "-", "color": RED, "lw": 0.8, "shrinkA": 0}
    # Ranks, not names: no font has every script, and a name must not be read as a formula.
    for rank, node in enumerate(worst, start=1):
        angle = 2 * np.pi * rank / len(worst)
        offset = {"xytext": (22 * np.cos(angle), 22 * np.sin(angle)), "textcoords": "offset points"}
        axis.annotate(str(rank), places[node], arrowprops=pointer, **offset, **font)
    axis.set_axis_off()
    return _image(axis, "The network, coloured by each agent's error, with the worst numbered.")


def errors_by_rank(errors: Floats) -> str:
    axis = _new_axis(height=3)
    axis.plot(np.arange(1, errors.size + 1), np.sort(errors)[::-1])
    axis.set(xlabel="agents, from the worst", ylabel="agent error", ylim=(0, None))
    return _image(axis, "The agents' errors, from the greatest down.")


def eigenvalue_count(modes: Spectrum) -> str:
    axis, counts = _new_axis(height=3), np.cumsum(modes.multiplicities)
    axis.step(np.r_[modes.lambda_2, modes.eigenvalues], np.r_[0, counts], where="post")
    axis.set(xscale="log", xlim=(modes.lambda_2 / 1.5, modes.lambda_n * 1.5), xlabel="eigenvalue λ")
    axis.set_ylabel("estimated count up to λ" if modes.estimated else "eigenvalues up to λ")
    plain_log_ticks(axis.xaxis)
    return _image(axis, "The number of Laplacian eigenvalues up to each value.")


def noise_against_speed(modes: Spectrum, advice: Advice) -> str:
    axis, choices = _new_axis(height=4.4), advice.choices.values()
    steps, rho = np.array([(rated.settling_steps, rated.h2) for rated in advice.by_depth[1:]]).T
    axis.plot(steps, rho, ".", color=BLUE, label="each depth")
    for choice, (marker, colour) in zip(choices, _MARKS, strict=False):
        fill = colour if choice is advice.recommended else "none"
        style = {"color": colour, "ms": 10, "mfc": fill, "mew": 1.6}
        axis.plot(choice.settling_steps, choice.h2, marker, label=choice.name, **style)
    axis.axhline(modes.nodes - 1, color=BLACK, lw=1, ls=":", label="the floor, n - 1")
    axis.set(xlabel="settling steps", ylabel="rho")
    if (
        axis.get_ylim()[1] > 10 * advice.recommended.h2
    ):  # One noisy design must not flatten the others.
        axis.set_yscale("log")
        plain_log_ticks(axis.yaxis)
    else:
        axis.set_ylim(0, 1.1 * axis.get_ylim()[1])
    if min(choice.settling_steps for choice in choices) > 1:
        axis.set_xscale("log")
        plain_log_ticks(axis.xaxis)
    axis.figure.legend(loc="outside upper center", ncols=3)
    alt = "Rho against settling steps, for each depth and each choice; the recommended is filled."
    return _image(axis, alt)


def simulated_and_predicted(trials: dict[str, Trial]) -> str:
    axis = _new_axis(height=3.6)
    for name, result in trials.items():
        colour = RED if name == "no memory" else BLUE
        axis.plot(result.simulated, color=colour, lw=0.7, alpha=0.7, label=name)
        axis.plot(result.predicted, color=BLACK, ls="--", lw=1.2)
    axis.plot([], [], color=BLACK, ls="--", lw=1.2, label="predicted")
    axis.set(xlabel="step", ylabel="disagreement under unit noise", ylim=(0, None))
    axis.figure.legend(loc="outside upper center", ncols=3)
    alt = "Simulated disagreement with and without memory, each along its predicted curve."
    return _image(axis, alt)


def _new_axis(height: float) -> Any:
    return Figure(figsize=(WIDTH, height)).subplots()


def _image(axis: Any, alt: str) -> str:
    picture = b64encode(as_png(axis.figure)).decode()
    return f'<img alt="{escape(alt)}" src="data:image/png;base64,{picture}">'
