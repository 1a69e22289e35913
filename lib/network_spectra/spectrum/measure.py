"""Eigenvalues with weights, and sums over them."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ..support.arguments import Floats
from ..support.blocks import BLOCK, blocks

# What one mode adds to a sum: called with a row of eigenvalues, then a column of each parameter.
ModeFunction: TypeAlias = Callable[..., Floats]


class Measure(NamedTuple):
    """Σ f(λ) over the modes is, or is about, Σ weights·f(values)."""

    values: Floats
    weights: Floats

    @np.errstate(over="ignore")
    def total(self, mode_function: ModeFunction, *parameters: Floats) -> Floats:
        """Σ weight·mode_function(value, *parameters), for each element of the parameters."""
        totals = np.zeros(parameters[0].size)
        for rows in blocks(totals.size, BLOCK // self.values.size):
            columns = [array.flat[rows][:, None] for array in parameters]
            for part in blocks(self.values.size, BLOCK):
                terms = mode_function(self.values[part], *columns)
                totals[rows] += (terms * self.weights[part]).sum(axis=1)
        return totals.reshape(parameters[0].shape)
