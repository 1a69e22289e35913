"""From a graph, its edges or a matrix to the Laplacian of a connected network."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .edges import graph_entries, row_entries
from .ends import Ends, check_ends
from .entries import Entries, edge_weights, matrix_entries, upper_triangle
from .frames import frame_entries, frame_matrix


def laplacian_of(
    network: Any, weight: str | None = "weight", ends: Ends | None = None
) -> sparse.csr_array:
    """Return the Laplacian of a graph, its edges or its matrix, which must be connected."""
    adjacency = adjacency_of(network, weight, ends)
    require_connected(adjacency)
    with np.errstate(over="ignore"):
        degrees = adjacency @ np.ones(adjacency.shape[0])
    if degrees.max() > np.finfo(float).max / 4:
        raise ValueError("the weights are too large to add up; divide them by a common factor")
    nodes = np.arange(degrees.size + 1, dtype=adjacency.indices.dtype)
    return sparse.csr_array((degrees, nodes[:-1], nodes)) - adjacency


def adjacency_of(network: Any, weight: str | None, ends: Ends | None) -> sparse.csr_array:
    """Return symmetric positive weights with an empty diagonal."""
    entries = _entries(network, weight, ends)
    if (size := len(entries.labels)) < 2:
        raise ValueError(f"a network needs at least two nodes; this one has {size}")
    weights = edge_weights(entries)
    entries.weights = np.sign(weights) if weight is None else weights
    # A multigraph's parallel edges add up, and most matrices are symmetric to the last digit.
    if entries.directed or isinstance(network, nx.Graph):
        matrix = sparse.csr_array((entries.weights, (entries.first, entries.second)), (size, size))
        matrix.eliminate_zeros()
        reverse = matrix.T.tocsr()
        if not entries.directed:
            return matrix + reverse
        parts = ("indptr", "indices", "data")
        if all(np.array_equal(getattr(matrix, part), getattr(reverse, part)) for part in parts):
            return matrix
        (entries.first, entries.second), entries.weights = matrix.tocoo().coords, matrix.data
    upper = upper_triangle(entries)
    return (upper + upper.T).tocsr()


def require_connected(adjacency: sparse.csr_array) -> None:
    # On a symmetric matrix the strong components are the components, and need no transpose.
    parts, part_of = connected_components(adjacency, connection="strong")
    if parts > 1:
        sizes = np.sort(np.bincount(part_of))[::-1]
        listed = ", ".join(map(str, sizes[:8])) + (", …" if parts > 8 else "")
        raise ValueError(
            f"the network is disconnected, so it cannot reach consensus: its {parts:,} components "
            f"have sizes {listed}; keep the largest (for a file, --largest-component)"
        )


def _entries(network: Any, weight: str | None, ends: Ends | None) -> Entries:
    check_ends(ends)
    if not isinstance(weight, Hashable):
        raise ValueError(f"weight={weight!r} must name an edge attribute or a column")
    if hasattr(type(network), "columns") and hasattr(type(network), "collect"):
        raise ValueError(f"this {type(network).__name__} is lazy; collect it first")
    is_frame = hasattr(network, "columns")
    if entries := (frame_entries if is_frame else row_entries)(network, weight, ends):
        return entries
    if ends is not None:
        raise ValueError("ends= chooses among the columns of a frame or of rows; this is neither")
    if isinstance(network, nx.Graph):
        return graph_entries(network, weight)
    matrix = _square_matrix(frame_matrix(network) if is_frame else network)
    if weight not in (None, "weight"):
        raise ValueError(f"weight={weight!r} cannot apply: a matrix has no edge attributes")
    return matrix_entries(matrix)


def _square_matrix(network: Any) -> Any:
    if isinstance(network, str | Path):
        raise ValueError("a network is a graph or a matrix; read a file with read_graph first")
    if hasattr(type(network), "to_networkx"):
        library = type(network).__module__.partition(".")[0]
        raise ValueError(f"this graph is {library}'s, not networkx's; pass its to_networkx()")
    try:
        matrix: Any = network if sparse.issparse(network) else np.ma.filled(network, 0)
        if matrix.dtype.kind not in "biufOc" or matrix.ndim == 0:
            raise TypeError
        matrix = matrix.astype(float) if matrix.dtype.kind == "O" else matrix
    except (TypeError, ValueError, OverflowError):
        kind = f"{type(network).__module__}.{type(network).__name__}".removeprefix("builtins.")
        raise ValueError(
            "a network must be a networkx graph, a list or frame of edges, a square matrix of real "
            f"numbers or a Spectrum; this {kind} is none of them. For wider rows, pass ends="
        ) from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an adjacency matrix must be square; this one has shape {matrix.shape}. "
            "If each row is an edge, pass ends=(A, B) to spectrum"
        )
    return matrix
