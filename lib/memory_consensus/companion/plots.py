"""One style for every picture. Importing this module applies it."""

import csv
import io
import os
from base64 import b64encode
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from IPython.display import display
from matplotlib.axis import Axis
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ..support.records import CAPTION_KEY, FOLDER_VARIABLE

# Okabe and Ito's colour-blind safe palette, less its yellow.
BLUE, RED, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#000000", "#767676"
# Inches. At this width 12-point text is still legible on a 400-pixel screen.
WIDTH = 6.4
DOTS_PER_INCH = 200

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY, BLACK]),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 12,
    "figure.constrained_layout.use": True,
    # Opaque, so that the site's dark theme can turn the whole picture over.
    "figure.facecolor": "white",
    "figure.figsize": (WIDTH, 3.6),
    "font.size": 12,
    "image.cmap": "viridis",
    "legend.fontsize": 11,
    "legend.frameon": False,
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
    "pdf.fonttype": 42,  # Journals refuse Type 3 fonts.
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
}
# From the defaults, so that nothing is left of a user's matplotlibrc.
plt.style.use(["default", _STYLE])


def depth_colours(how_many: int) -> list[ColorType]:
    """From recent memory to remote; the palest are left out, as they fade in either theme."""
    return [tuple(colour) for colour in plt.get_cmap("viridis")(np.linspace(0, 0.82, how_many))]


def depth_scale(max_depth: int) -> dict[str, Any]:
    """The `cmap` and `norm` that give each depth its colour on a map."""
    edges = np.arange(max_depth + 1) + 0.5
    return {
        "cmap": ListedColormap(depth_colours(max_depth)),
        "norm": BoundaryNorm(edges, max_depth),
    }


def plain_log_ticks(axis: Axis) -> None:
    """Label a logarithmic axis 1, 2, 5, 10, … or by decades alone where it is long."""
    low, high = axis.get_view_interval()
    steps = (1,) if high > 300 * low else (1, 2, 5) if high > 5 * low else (1, 1.5, 2, 3, 4, 6, 8)
    axis.set_major_locator(LogLocator(subs=steps))
    axis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    axis.set_minor_formatter(NullFormatter())


def show(figure: Figure, alt: str, caption: str = "") -> None:
    """Show a figure, one to a cell, with its alt text and a Markdown caption."""
    _show(figure, alt)
    _caption(caption, None)


def _show(figure: Figure, alt: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=DOTS_PER_INCH, metadata={"Software": None})
    plt.close(figure)
    size = {"width": round(figure.get_figwidth() * DOTS_PER_INCH / 2), "alt": alt}
    bundle = {"image/png": b64encode(stream.getvalue()).decode(), "text/plain": alt}
    display(bundle, metadata={"image/png": size}, raw=True)
    return stream.getvalue()


def _caption(caption: str, name: str | None) -> None:
    if caption:
        lead = f"**Figure {name.removeprefix('figure-')}.** " if name else ""
        if name and name.startswith("extra-"):
            lead = "**Extra view.** "
        text = lead + " ".join(caption.split())
        display({"text/markdown": text}, metadata={CAPTION_KEY: {"name": name}}, raw=True)


def publish(
    figure: Figure, alt: str, *, name: str, numbers: Mapping[str, ArrayLike], caption: str = ""
) -> None:
    """Show the paper's `figure-…` or an `extra-…` view. A build writes it as PNG, PDF and CSV."""
    picture = _show(figure, alt)
    _caption(caption, name)
    if folder := os.environ.get(FOLDER_VARIABLE):
        Path(folder, f"{name}.png").write_bytes(picture)
        figure.set_layout_engine("none")  # It is laid out already.
        figure.savefig(Path(folder, f"{name}.pdf"), metadata={"CreationDate": None})
        write_numbers(Path(folder, f"{name}.csv"), numbers)


def write_numbers(path: Path, columns: Mapping[str, ArrayLike]) -> None:
    """Write columns that broadcast together as CSV."""
    arrays = np.broadcast_arrays(*(np.asarray(column) for column in columns.values()))
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(columns)
        for row in zip(*(array.ravel().tolist() for array in arrays), strict=True):
            writer.writerow(f"{cell:.9g}" if isinstance(cell, float) else cell for cell in row)
