"""What may stand for a network, for type checkers.

networkx and scipy ship no types, and a union with an untyped class accepts anything. So each kind
is known here by a method that it has.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias


class Graph(Protocol):
    """A networkx graph."""

    def is_multigraph(self) -> bool: ...


class SparseMatrix(Protocol):
    """A scipy sparse array or matrix."""

    def tocoo(self) -> Any: ...


class DenseMatrix(Protocol):
    """A numpy array, or anything that turns into one, such as a data frame."""

    def __array__(self) -> Any: ...


# Two nodes, and perhaps a weight or a dict of attributes; or a table's row.
Edge: TypeAlias = tuple[Any, ...] | list[Any] | Mapping[str, Any]
GraphOrMatrix: TypeAlias = (
    Graph | SparseMatrix | DenseMatrix | Sequence[Sequence[float] | DenseMatrix] | Iterable[Edge]
)
