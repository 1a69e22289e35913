"""Names, numbers and tables as text. ASCII, so that any terminal can show them."""

import math
from collections.abc import Sequence
from textwrap import fill

from network_spectra.support.notes import counted

WIDTH = 80
# What error feedback needs.
CONDITIONS = (
    "each agent measures its own absolute state, the state has no real change to follow, and the "
    "links do not all favour one direction"
)


def one_line(text: object) -> str:
    """Escape control characters, so that a name cannot break a line or drive the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))


def with_error(value: float, stderr: float) -> str:
    if not math.isfinite(stderr):
        return f"{value:.3g} +/- unknown"
    if stderr < 1e-7 * value:
        return f"{value:.6g}"
    if value >= 1e6:
        return f"{value:.4g} +/- {stderr / value:.2%}"
    decimals = 1 - math.floor(math.log10(stderr))  # Two digits of the error.
    return " +/- ".join(f"{round(x, decimals):,.{max(decimals, 0)}f}" for x in (value, stderr))


def steps_text(steps: float) -> str:
    return f"{steps:,.0f}" if 100 <= steps < 1e7 else f"{steps:.3g}"


def margin_text(margin: float) -> str:
    """With at least two digits of what exceeds 1."""
    return f"{margin:.{max(3, 2 - math.floor(math.log10(max(margin - 1, 1e-14))))}g}"


def tolerated(delay: int) -> str:
    return f"tolerates {counted(delay, 'step')} of delay" if delay > 0 else "tolerates no delay"


def error_meaning(noise: float) -> str:
    return f"a typical agent's distance from the mean, under noise of standard deviation {noise:g}"


def aligned(rows: list[tuple[str, str]]) -> list[str]:
    return [
        fill(text, WIDTH, initial_indent=f"  {label:<13}", subsequent_indent=" " * 15)
        for label, text in rows
    ]


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The first to the left, and the others to the right."""
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    is_too_wide = first + sum(others) + 2 * len(rows[0]) > WIDTH
    gap = " " if is_too_wide else "  "
    return [
        gap.join(["", name.ljust(first), *map(str.rjust, cells, others)]).rstrip()
        for name, *cells in rows
    ]
