"""Names, numbers and tables as text. ASCII, so that any terminal can show them."""

import math
import re
from collections.abc import Sequence

WIDTH = 80
# What error feedback needs.
CONDITIONS = (
    "each agent measures its own absolute state, the state has no real change to follow, and the "
    "links do not all favour one direction"
)
# Control characters, line breaks, overrides of the writing direction, and undecodable bytes.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def one_line(text: object) -> str:
    """Escape control characters, so that a name cannot break a line or drive the terminal."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], str(text))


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
    excess = min(max(margin - 1, 1e-14), 1)
    return f"{margin:.{max(3, 2 - math.floor(math.log10(excess)))}g}"


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The first to the left, and the others to the right."""
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    is_too_wide = first + sum(others) + 2 * len(rows[0]) > WIDTH
    gap = " " if is_too_wide else "  "
    return [
        gap.join(["", name.ljust(first), *map(str.rjust, cells, others)]).rstrip()
        for name, *cells in rows
    ]
