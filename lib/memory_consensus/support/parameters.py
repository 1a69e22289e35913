"""The rules for α, β and θ, and their broadcasting."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from network_spectra.support.arguments import LARGEST_WHOLE as LARGEST_WHOLE
from network_spectra.support.arguments import Floats as Floats
from network_spectra.support.arguments import checked as checked
from network_spectra.support.arguments import count as count
from network_spectra.support.arguments import whole as whole

Bools = NDArray[np.bool_]
# One number. Where every parameter is one, a public call returns a Python scalar. A scalar is also
# ArrayLike, so the overload for scalars comes first, and overlaps the one for arrays on purpose.
Scalar = float | np.floating[Any] | np.integer[Any]


def memory_factor(alpha: ArrayLike) -> Floats:
    return checked("alpha", alpha, "a number from 0 to 1", lambda x: (x >= 0) & (x <= 1))


def positive(name: str, value: ArrayLike) -> Floats:
    return checked(name, value, "a finite number above 0", lambda x: x > 0)


def one_number(name: str, numbers: Floats) -> float:
    if numbers.ndim:
        raise ValueError(f"{name} must be one number, not an array")
    return float(numbers)


def chance(name: str, value: float) -> float:
    rule = "a chance from 0 to below 1, such as 0.2"
    return one_number(name, checked(name, value, rule, lambda x: (x >= 0) & (x < 1)))


def deviation(name: str, value: float) -> float:
    rule = "a standard deviation from 0 to 1e100"  # Its square must not overflow.
    return one_number(name, checked(name, value, rule, lambda x: (x >= 0) & (x <= 1e100)))


def broadcast(**named: Floats) -> tuple[Floats, ...]:
    """Return views of one common shape, in the order given."""
    try:
        return tuple(np.broadcast_arrays(*named.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in named.items())
        raise ValueError(
            f"the shapes do not broadcast: {shapes}; for a grid, add axes as in alpha[:, None]"
        ) from None


def checked_setting(alpha: ArrayLike, beta: ArrayLike, theta: ArrayLike) -> tuple[Floats, ...]:
    """Return α, β and θ, checked and broadcast."""
    return broadcast(
        alpha=memory_factor(alpha), beta=positive("beta", beta), theta=whole("theta", theta)
    )


@overload
def unwrap(result: Floats) -> float | Floats: ...
@overload
def unwrap(result: Bools) -> bool | Bools: ...
@overload
def unwrap(result: NDArray[np.int64]) -> int | NDArray[np.int64]: ...
def unwrap(result: NDArray[Any]) -> Any:
    """Return a Python scalar for a result without axes."""
    return result.item() if result.ndim == 0 else result
