"""Show a chapter's pictures. Importing this module applies their style."""

import csv
import os
from base64 import b64encode
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ..support.records import CAPTION_KEY, FOLDER_VARIABLE
from ..support.style import *  # noqa: F403  Chapters import the colours and the ticks from here.
from ..support.style import DOTS_PER_INCH, STYLE, as_png
from ._output import display

# From the defaults, so that nothing is left of a user's matplotlibrc.
plt.style.use(["default", STYLE])


def depth_colours(how_many: int) -> list[ColorType]:
    """From recent memory to remote; the palest are left out, as they fade in either theme."""
    return [tuple(colour) for colour in plt.get_cmap("viridis")(np.linspace(0, 0.82, how_many))]


def depth_scale(max_depth: int) -> dict[str, Any]:
    """The `cmap` and `norm` that give each depth its colour on a map."""
    edges, colours = np.arange(max_depth + 1) + 0.5, depth_colours(max_depth)
    if max_depth % 2 == 0:  # Sand, to tell it from the odd depth that takes over from it.
        colours[-1] = (0.91, 0.77, 0.54, 1.0)
    return {"cmap": ListedColormap(colours), "norm": BoundaryNorm(edges, max_depth)}


def show(figure: Figure, alt: str, caption: str = "") -> None:
    """Show a figure, one to a cell, with its alt text and a Markdown caption."""
    _show(figure, alt)
    _caption(caption, None)


def _show(figure: Figure, alt: str) -> bytes:
    picture = as_png(figure)
    plt.close(figure)
    size = {"width": round(figure.get_figwidth() * DOTS_PER_INCH / 2), "alt": alt}
    bundle = {"image/png": b64encode(picture).decode(), "text/plain": alt}
    display(bundle, metadata={"image/png": size}, raw=True)
    return picture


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
