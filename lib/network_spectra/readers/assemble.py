"""The input rules for files: from a listing to the adjacency matrix of a connected network."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..checking.ends import Ends
from ..checking.entries import edge_weights, upper_triangle
from ..checking.laplacian import require_connected
from ..support.notes import note
from .listing import Listing, Refusal

_WITHOUT_NAMES = ("matrix", "Matrix Market", "SMAT", "METIS", "Pajek", "MATPOWER")


class Weights(NamedTuple):
    source: str | None
    min: float
    max: float

    def __str__(self) -> str:
        least, most = f"{self.min:.6g}", f"{self.max:.6g}"
        span = f"all {least}" if least == most else f"{least} to {most}"
        if self.source:
            return f"Weights from {self.source}: {span}"
        return f"Unit weights: {span}" if span == "all 1" else f"Unit weights, combined: {span}"


class LoadedNetwork(NamedTuple):
    format: str
    labels: Sequence[Any]
    adjacency: sparse.csr_array
    weight_source: str | None

    @property
    def weights(self) -> Weights:
        values = self.adjacency.data
        return Weights(self.weight_source, float(values.min()), float(values.max()))


def assemble(
    listing: Listing, weight: str | None, ends: Ends | None, combine: str | None, keep_largest: bool
) -> LoadedNetwork:
    if weight not in (None, "weight") and listing.format in _WITHOUT_NAMES:
        raise Refusal(f"--weight {weight!r} cannot apply: {listing.format} has no named columns")
    if ends is not None and listing.format not in ("edge list", "NumPy", "MATLAB"):
        raise Refusal(f"--ends cannot apply: it is read as {listing.format}, not as an edge list")
    if weight is None:
        listing.weights, listing.weight_source = np.abs(np.sign(listing.weights)), None
    listing.weights = edge_weights(listing)
    if not listing.weights.any():
        raise Refusal("it has no edge between two different nodes")
    upper = upper_triangle(listing, combine)
    network = LoadedNetwork(listing.format, listing.labels, upper, listing.weight_source)
    first_ends, first_line = [listing.first[0], listing.second[0]], listing.line_of(0)
    nesting = listing.nesting
    del listing  # Before the matrix doubles.
    network = network._replace(adjacency=(upper + upper.T).tocsr())
    if keep_largest:
        return _largest_component(network)
    try:
        require_connected(network.adjacency)
    except ValueError as error:
        degrees = np.diff(network.adjacency.indptr)
        if network.format == "edge list" and (degrees[first_ends] == 1).all():
            hint = "if this line is a header, name its columns with --ends A,B"
            raise Refusal(f"{error}; {hint}", first_line) from None
        part_of = connected_components(network.adjacency, connection="strong")[1]
        for node, group in (pair for pair in nesting if part_of[pair[0]] != part_of[pair[1]]):
            cause = f"{network.labels[node]!r:.60} is nested in {network.labels[group]!r:.60}"
            raise Refusal(f"{cause}, which does not link them; {error}") from None
        raise
    return network


def _largest_component(network: LoadedNetwork) -> LoadedNetwork:
    parts, part_of = connected_components(network.adjacency, connection="strong")
    if parts == 1:
        return network
    sizes = np.bincount(part_of)
    # On a tie, the one that the file mentions first.
    kept = np.flatnonzero(part_of == part_of[sizes[part_of].argmax()])
    note(f"kept the largest of {parts:,} components: {kept.size:,} of {part_of.size:,} nodes")
    labels = [network.labels[at] for at in kept.tolist()]
    return network._replace(labels=labels, adjacency=network.adjacency[kept][:, kept])
