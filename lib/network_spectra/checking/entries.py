"""A network's entries, from a file or from Python, and the rules that make them its edges."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..support.arguments import Floats
from ..support.blocks import BLOCK, blocks
from ..support.notes import counted, note

Indices = NDArray[np.int32]
# Weights that should be equal may differ by this share: round-off, even in text files.
TOLERANCE = 1e-10


class Refusal(ValueError):
    """Input that breaks a rule; in a file, perhaps on a known line."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


@dataclass
class Entries:
    """Entry k joins labels[first[k]] to labels[second[k]]."""

    labels: Sequence[Any]
    first: Indices
    second: Indices
    weights: Floats
    # Whether an entry speaks for one direction only: one answer for all, or one for each.
    directed: bool | NDArray[np.bool_]
    _: KW_ONLY
    may_be_laplacian: bool = False
    # The machine epsilon of the type that the weights came in.
    epsilon: float = float(np.finfo(float).eps)

    # What messages advise: to add repeats up, to merge entries that disagree, to ignore weights.
    adder: ClassVar[str] = "a networkx MultiGraph"
    remedy: ClassVar[str] = "make it undirected, with one weight to a pair or as a MultiGraph"
    unweighted: ClassVar[str] = "pass weight=None"

    def fault(self, at: int, cause: str) -> ValueError:
        return ValueError(cause)

    def pair(self, at: int) -> str:
        return f"{self.labels[self.first[at]]!r:.60} and {self.labels[self.second[at]]!r:.60}"

    def round_off(self, at: Any) -> Floats:
        """What these entries may hold of the round-off of the other weights at both their nodes."""
        strongest, sizes = np.zeros(len(self.labels)), abs(self.weights)
        for end in (self.first, self.second):
            np.maximum.at(strongest, end, np.where(self.first == self.second, 0, sizes))
        weaker: Floats = np.minimum(strongest[self.first[at]], strongest[self.second[at]])
        return 8 * self.epsilon * weaker


def matrix_entries(matrix: Any) -> Entries:
    """Those of a square array of numbers, dense or sparse."""
    if matrix.dtype.kind == "c":
        raise ValueError("the matrix is complex; weights must be real numbers")
    epsilon = float(np.finfo(matrix.dtype).eps) if matrix.dtype.kind == "f" else 0
    matrix = matrix.astype(float, copy=False)
    if not getattr(matrix, "has_canonical_format", True):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
    cells = sparse.coo_array(matrix)
    parts = range(matrix.shape[0]), cells.row, cells.col, cells.data
    entries = Entries(*parts, True, may_be_laplacian=True, epsilon=max(epsilon, Entries.epsilon))
    note_totals(entries)
    return entries


def note_totals(matrix: Entries) -> None:
    """A last row and column of totals would pass for a node that is joined to all."""
    last = len(matrix.labels) - 1
    if last > 2 and matrix.first[-1:].tolist() == matrix.second[-1:].tolist() == [last]:
        sums = np.bincount(matrix.first, np.where(matrix.second == last, -1, 1) * matrix.weights)
        if (abs(sums) < 1e-6 * matrix.weights[-1]).all():
            note("the last row and column are read as a node; if they are totals, remove them")


def edge_weights(entries: Entries) -> Floats:
    """Return each entry's weight, 0 for no edge."""

    def refuse(wrong: NDArray[np.bool_], rule: str) -> None:
        if wrong.any():
            at = int(wrong.argmax())
            cause = f"the weight between {entries.pair(at)} is {entries.weights[at]:g}"
            raise entries.fault(at, f"{cause}; weights must {rule}")

    refuse(~np.isfinite(entries.weights), "be finite (use 0 for no edge)")
    is_loop = entries.first == entries.second
    weights = np.where(is_loop, 0.0, entries.weights)
    if entries.may_be_laplacian and (weights < 0).any():
        positive = weights > 0
        if not positive.any() or (weights[positive] <= entries.round_off(positive)).all():
            np.maximum(-weights, 0, out=weights)
            _note_laplacian(entries, weights, is_loop)
            return weights
        weights[(weights < 0) & (-weights <= entries.round_off(...))] = 0
    refuse(weights < 0, "not be negative")
    if loops := int(np.count_nonzero(entries.weights[is_loop])):
        note(f"dropped {counted(loops, 'self-loop')}")
    return weights


def _note_laplacian(entries: Entries, weights: Floats, is_loop: NDArray[np.bool_]) -> None:
    note("read as a Laplacian or admittance matrix: weights are minus the off-diagonal entries")
    nodes = len(entries.labels)
    diagonal = np.bincount(entries.first[is_loop], entries.weights[is_loop], nodes)
    ends = (entries.first,) if entries.directed else (entries.first, entries.second)
    degrees = sum(np.bincount(end, weights, nodes) for end in ends)
    gaps = abs(diagonal - degrees)
    rows = np.count_nonzero(gaps > (TOLERANCE + 100 * entries.epsilon) * degrees)
    if rows and diagonal.any():
        note(
            f"{rows:,} of {nodes:,} rows do not sum to zero (by up to {gaps.max():.3g}), as in a "
            "grounded or normalised Laplacian; the diagonal is replaced so that they do, which "
            "changes the eigenvalues"
        )


def upper_triangle(entries: Entries, combine: str | None = None) -> sparse.csr_array:
    """One weight for each pair of nodes, whose entries must agree if none is to `combine` them."""
    first_entries, weights = _merge(entries, combine)
    ends = [end(entries.first, entries.second)[first_entries] for end in (np.minimum, np.maximum)]
    return sparse.csr_array((weights, ends), shape=(len(entries.labels),) * 2)


def _grouped_by_pair(entries: Entries) -> tuple[Indices, Indices]:
    """The entries that have a weight, sorted by their pair of nodes, and each pair's bounds."""
    pairs = np.minimum(entries.first, entries.second).astype(np.int64) * len(entries.labels)
    pairs += np.maximum(entries.first, entries.second)
    pairs[entries.weights == 0] = -1
    order = pairs.argsort(kind="stable")[np.count_nonzero(pairs < 0) :].astype(np.int32)
    pairs = pairs[order]
    is_bound = np.r_[order.size > 0, pairs[1:] != pairs[:-1], True]
    return order, np.flatnonzero(is_bound).astype(np.int32)


def _merge(entries: Entries, combine: str | None) -> tuple[Indices, Floats]:
    order, bounds = _grouped_by_pair(entries)

    def by_pair(merge: np.ufunc, values: Any) -> Any:
        values = np.broadcast_to(values, entries.first.shape)
        merged = np.empty(bounds.size - 1, values.dtype)
        for block in blocks(merged.size, BLOCK):
            own = bounds[block.start : block.stop + 1]
            with np.errstate(over="ignore"):
                merged[block] = merge.reduceat(values[order[own[0] : own[-1]]], own[:-1] - own[0])
        return merged

    undirected = ~by_pair(np.logical_and, entries.directed)
    one_way = by_pair(np.logical_and, entries.first < entries.second)
    one_way = ~undirected & (one_way | by_pair(np.logical_and, entries.first > entries.second))
    merged = by_pair(np.add if combine in ("sum", "mean") else np.maximum, entries.weights)
    if combine is None and (one_way.any() or merged.size < order.size):
        least = by_pair(np.minimum, entries.weights)
        least[one_way] = 0
        odd = np.flatnonzero(least < (1 - TOLERANCE) * merged)
        _require_agreement(entries, order[bounds[odd + 1] - 1], least[odd], merged[odd])
    counts = np.diff(bounds)
    if combine == "mean":  # As in (W + Wᵀ)/2, a missing direction counts as zero.
        merged /= np.where(one_way, 2 * counts, counts)
    # Two opposed arcs are one edge as a matter of course.
    if not combine and (repeated := np.count_nonzero((counts > 2) | (undirected & (counts > 1)))):
        note(
            f"{repeated:,} pair{'s are' if repeated > 1 else ' is'} listed more than once "
            f"with equal weights, and taken once; {entries.adder} adds them"
        )
    return order[bounds[:-1]], merged


def _require_agreement(entries: Entries, lasts: Indices, least: Floats, most: Floats) -> None:
    """Of some pairs, with their `lasts` entries, refuse the first that round-off cannot excuse."""
    if not lasts.size or not (wrong := most - least > entries.round_off(lasts)).any():
        return
    pair = np.flatnonzero(wrong)[lasts[wrong].argmin()]
    at = int(lasts[pair])
    cause = f"{entries.pair(at)} are joined"
    if not least[pair]:
        raise entries.fault(at, f"the network is directed: {cause} one way only; {entries.remedy}")
    cause = f"the network is not symmetric: {cause}" if np.all(entries.directed) else cause
    cause += f" with the weights {least[pair]:.12g} and {most[pair]:.12g}; {entries.remedy}"
    raise entries.fault(at, f"{cause}, or {entries.unweighted} if these are not weights")
