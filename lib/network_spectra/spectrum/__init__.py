"""The Laplacian spectrum, which is all that the metric needs to know of a network."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from scipy import sparse

from ..checking.ends import Ends
from ..checking.kinds import GraphOrMatrix
from ..checking.laplacian import laplacian_of
from ..support.arguments import Floats, count
from ..support.choices import METHODS
from ..support.notes import note
from ..support.progress import Progress
from .eigenvalues import EIGENVALUE_ROUND_OFF as EIGENVALUE_ROUND_OFF
from .eigenvalues import nonzero_eigenvalues
from .measure import Measure, ModeFunction

if TYPE_CHECKING:
    from .estimate.sampling import Estimate

Method: TypeAlias = Literal["auto", "exact", "estimate"]

# Nodes. The dense solver takes seconds at the first size, and needs 6.4 GB at the second.
EXACT_UP_TO, EXACT_LIMIT = 5_000, 20_000


@dataclass(frozen=True, eq=False)
class Spectrum:
    """What the metric needs of a network. Made by `spectrum`; treat it as read-only.

    Attributes
    ----------
    nodes, edges : int
        The network's size.
    lambda_2, lambda_n : float
        The least nonzero and the greatest eigenvalue of the Laplacian. An estimate approaches
        the first from above and the second from below.
    estimated, converged : bool
        Whether this is an estimate, and whether it can be trusted.
    eigenvalues : ndarray
        λ2 … λn, ascending; for an estimate, the nodes of a quadrature rule.
    multiplicities : ndarray
        How many modes each of those stands for: all 1, unless estimated.
    lambda_n_bound : float
        A value that λn does not exceed. Stability is decided there.
    laplacian : scipy.sparse.csr_array
        L, in the network's node order.
    """

    nodes: int
    edges: int
    lambda_2: float
    lambda_n: float
    estimated: bool
    converged: bool
    eigenvalues: Floats = field(repr=False)
    multiplicities: Floats = field(repr=False)
    lambda_n_bound: float = field(repr=False)
    laplacian: sparse.csr_array = field(repr=False)
    _estimate: Estimate | None = field(repr=False)

    def total(self, share: ModeFunction, *parameters: Floats) -> Floats:
        """Return the sum of share(eigenvalue, *parameters) over the nonzero eigenvalues.

        The parameters, at least one, are arrays of one shape, and so is the result. The function
        `share` gets a row of eigenvalues and a column of each parameter at a time.
        """
        return Measure(self.eigenvalues, self.multiplicities).total(share, *parameters)

    def total_stderr(self, share: ModeFunction, *parameters: Floats) -> Floats:
        """Return the standard error of `total`: 0 if exact, and inf if not converged."""
        if self._estimate is None:
            return np.zeros(parameters[0].shape)
        return self._estimate.stderr(share, *parameters)


Network: TypeAlias = Spectrum | GraphOrMatrix


def spectrum(
    network: Network,
    weight: str | None = "weight",
    *,
    ends: Ends | None = None,
    method: Method = "auto",
    seed: int = 0,
) -> Spectrum:
    """Return the spectrum of a connected network, to reuse in place of the network.

    Parameters
    ----------
    network : graph, edges, matrix or Spectrum
        Undirected and connected. Edges are (u, v), (u, v, weight) or (u, v, attributes), or a data
        frame with columns such as source and target. A Spectrum is returned as it is, unless
        `method` asks for the other kind.
    weight : str or None
        The edge attribute or column that holds the weights; None makes every weight 1.
    ends : two names or numbers, optional
        The columns of a frame, or of rows, that hold an edge's ends. Numbers count from 1.
    method : {"auto", "exact", "estimate"}
        "auto" is "exact" up to 5,000 nodes and "estimate" above.
    seed : int
        Draws an estimate's probes.

    Returns
    -------
    Spectrum

    Raises
    ------
    ValueError
        If the network is disconnected or not symmetric, has a negative or infinite weight, or
        has more than 20,000 nodes for the exact method.

    Warns
    -----
    NetworkNote
        If the network was changed on the way in, or the result is an estimate not asked for.

    Examples
    --------
    >>> import networkx as nx
    >>> star = spectrum(nx.star_graph(4))
    >>> round(star.lambda_2, 9), round(star.lambda_n, 9)
    (1.0, 5.0)
    """
    if method not in METHODS:
        raise ValueError(f"method must be 'auto', 'exact' or 'estimate', not {method!r}")
    if isinstance(network, Spectrum):
        if weight != "weight" or ends is not None:
            raise ValueError(
                "a Spectrum's edges and weights are fixed; pass the graph to choose others"
            )
        if method in ("auto", "estimate" if network.estimated else "exact"):
            return network
        return of_laplacian(network.laplacian, method, seed)
    return of_laplacian(laplacian_of(network, weight, ends), method, seed)


def of_laplacian(laplacian: sparse.csr_array, method: Method, seed: int) -> Spectrum:
    seed, nodes = count("seed", seed, least=0), laplacian.shape[0]
    if method == "exact" or (method == "auto" and nodes <= EXACT_UP_TO):
        return _exact(laplacian)
    modes = _estimated(laplacian, seed)
    if not modes.converged:
        note(
            "the estimate of the spectrum has not converged: the slowest modes were out of reach, "
            f"so ρ may be far too low; up to {EXACT_LIMIT:,} nodes, use the exact method"
        )
    elif method == "auto":
        note(f"with more than {EXACT_UP_TO:,} nodes the spectrum is an estimate; see h2_stderr")
    return modes


def _exact(laplacian: sparse.csr_array) -> Spectrum:
    nodes = laplacian.shape[0]
    if nodes > EXACT_LIMIT:
        raise ValueError(
            f"the exact method takes at most {EXACT_LIMIT:,} nodes, and this network has "
            f"{nodes:,}; use the method 'estimate'"
        )
    Progress("exact spectrum")(f"finding {nodes:,} eigenvalues", slow=nodes > 3500)
    return _assemble(laplacian, nonzero_eigenvalues(laplacian), np.ones(nodes - 1), None)


def _estimated(laplacian: sparse.csr_array, seed: int) -> Spectrum:
    from .estimate.quadrature import estimate

    found = estimate(laplacian, seed)
    values = np.r_[found.exact, found.sampled.values]
    weights = np.r_[np.ones(found.exact.size), found.sampled.weights]
    order = values.argsort()
    return _assemble(laplacian, values[order], weights[order], found)


def _assemble(
    laplacian: sparse.csr_array, values: Floats, weights: Floats, found: Estimate | None
) -> Spectrum:
    values.flags.writeable = False
    nodes = laplacian.shape[0]
    return Spectrum(
        nodes=nodes,
        edges=(laplacian.nnz - nodes) // 2,
        # Joining the two quadrature rules leaves weightless nodes below the slowest mode.
        lambda_2=float(found.exact[0] if found and found.exact.size else values[0]),
        lambda_n=found.lambda_n if found else float(values[-1]),
        estimated=found is not None,
        converged=found.converged if found else True,
        eigenvalues=values,
        multiplicities=weights,
        lambda_n_bound=found.lambda_n_bound if found else float(values[-1]),
        laplacian=laplacian,
        _estimate=found,
    )
