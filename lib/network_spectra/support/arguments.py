"""Check a numerical argument, with an error that names it and its rule."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# Up to here a double holds every whole number, so a depth keeps its parity.
LARGEST_WHOLE = 2**53 - 1


def checked(name: str, value: ArrayLike, rule: str, obeys: Callable[[Floats], Any]) -> Floats:
    """Return `value` as real numbers, or raise a ValueError that quotes `rule`."""
    try:
        raw = np.asarray(value)
        if value is None or raw.dtype.kind not in "iufO":
            raise TypeError
        numbers = raw.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be {rule}, not {value!r:.60}") from None
    allowed = np.isfinite(numbers) & obeys(numbers)
    if not allowed.all():
        raise ValueError(f"{name} must be {rule}, not {numbers[~allowed].flat[0]:.15g}")
    return numbers


def whole(name: str, value: ArrayLike, least: int = 1, most: int = LARGEST_WHOLE) -> Floats:
    return checked(
        name,
        value,
        f"a whole number from {least} to {most:,}",
        lambda x: (x >= least) & (x <= most) & (x == np.floor(x)),
    )


def count(name: str, value: ArrayLike, least: int = 1, most: int = LARGEST_WHOLE) -> int:
    """Return one whole number."""
    numbers = whole(name, value, least, most)
    if numbers.ndim:
        raise ValueError(f"{name} must be one whole number, not an array")
    return int(numbers)
