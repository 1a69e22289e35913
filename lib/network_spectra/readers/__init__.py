"""Network files, as people save them: bytes → text → a listing of entries → a network."""

from __future__ import annotations

import os

import networkx as nx
from scipy import sparse

from ..checking.ends import Ends, check_ends
from ..support.choices import COMBINE_RULES, FORMATS
from .assemble import LoadedNetwork, assemble
from .formats import listing_of
from .listing import Refusal


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    weight: str | None = "weight",
    ends: Ends | None = None,
    sheet: str | int | None = None,
    combine: str | None = None,
    largest_component: bool = False,
) -> nx.Graph:
    """Read a connected, undirected graph whose edges have a `weight`. "-" is standard input.

    Parameters
    ----------
    path : str or path-like
        The file, which may be compressed.
    format : str, optional
        A format's name, as for --format; by default it is detected.
    weight : str or None
        The column, attribute or array with the weights; None makes them all 1.
    ends : two names or numbers, optional
        The columns of a table that hold an edge's ends. Numbers count from 1.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1.
    combine : {"sum", "mean", "max"}, optional
        How to merge repeated or opposed entries.
    largest_component : bool
        Keep the largest connected part, rather than refuse a disconnected network.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If the file cannot be read as one such network. The message gives the line, if it can.

    Warns
    -----
    NetworkNote
        For whatever was changed or assumed on the way.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("edges.csv").write_text("from,to,weight\\nAmes,Brill,2")
    >>> list(read_graph("edges.csv").edges(data="weight"))
    [('Ames', 'Brill', 2.0)]
    """
    network = read_network(path, format, weight, combine, largest_component, ends, sheet)
    labels, edges = network.labels, sparse.triu(network.adjacency, format="coo")
    graph = nx.Graph()
    graph.add_nodes_from(labels)
    triples = zip(edges.row.tolist(), edges.col.tolist(), edges.data.tolist(), strict=True)
    graph.add_weighted_edges_from((labels[i], labels[j], value) for i, j, value in triples)
    return graph


def read_network(
    path: str | os.PathLike[str],
    format: str | None,
    weight: str | None,
    combine: str | None,
    largest_component: bool,
    ends: Ends | None = None,
    sheet: str | int | None = None,
) -> LoadedNetwork:
    """As `read_graph`, but as a sparse matrix, which is far cheaper for a large file."""
    options = [("format", format, FORMATS), ("combine", combine, COMBINE_RULES)]
    for option, value, allowed in options:
        if value is not None and value not in allowed:
            raise ValueError(f"{option} must be one of {', '.join(allowed)}, not {value!r}")
    check_ends(ends)
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be a file's name, not a {type(path).__name__}")
    name, weight = os.fspath(path), None if weight is None else str(weight)
    source = "standard input" if name == "-" else name
    try:
        return assemble(
            listing_of(name, format, weight, ends, sheet), weight, ends, combine, largest_component
        )
    except ValueError as error:
        line = f", line {error.line}" if isinstance(error, Refusal) and error.line else ""
        raise ValueError(f"{source}{line}: {error}") from None
    except RecursionError:
        raise ValueError(f"{source}: its contents are nested too deeply") from None
