"""The graph families of the paper's Section V. Each graph has n nodes and unit weights."""

import networkx as nx

from .support.parameters import count

__all__ = ["complete", "path", "ring", "scale_free", "star"]


def complete(n: int) -> nx.Graph:
    """Return the complete graph of Section V-A, in which every agent hears every other.

    Parameters
    ----------
    n : int
        The number of nodes, from 2.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If an argument is not a whole number in its range.

    Examples
    --------
    >>> len(complete(4).edges)
    6
    """
    return nx.complete_graph(count("n", n, least=2))


def star(n: int) -> nx.Graph:
    """Return the star of Section V-A, which has one hub and n - 1 leaves.

    Parameters
    ----------
    n : int
        The number of nodes, from 2.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If an argument is not a whole number in its range.

    Examples
    --------
    >>> len(star(20))
    20
    """
    return nx.star_graph(count("n", n, least=2) - 1)


def path(n: int) -> nx.Graph:
    """Return the path, which Section V-A calls the chain.

    Parameters
    ----------
    n : int
        The number of nodes, from 2.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If an argument is not a whole number in its range.

    Examples
    --------
    >>> list(path(3).edges)
    [(0, 1), (1, 2)]
    """
    return nx.path_graph(count("n", n, least=2))


def ring(n: int, d: int = 1) -> nx.Graph:
    """Return the ring lattice of Section V-A, where each agent has d neighbours on either side.

    Parameters
    ----------
    n : int
        The number of nodes, from 2d + 1.
    d : int
        The neighbours on each side, from 1.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If an argument is not a whole number in its range.

    Examples
    --------
    >>> ring(20, 2).degree[0]
    4
    """
    d = count("d", d)
    return nx.circulant_graph(count("n", n, least=2 * d + 1), range(1, d + 1))


def scale_free(n: int, m: int = 2, *, seed: int = 0) -> nx.Graph:
    """Return a Barabasi-Albert network, as in Section V-E.

    Parameters
    ----------
    n : int
        The number of nodes, from m + 1.
    m : int
        The edges that each new node brings, from 1.
    seed : int
        Draws the network.

    Returns
    -------
    networkx.Graph

    Raises
    ------
    ValueError
        If an argument is not a whole number in its range.

    Examples
    --------
    >>> len(scale_free(50, m=2).edges)
    96
    """
    m = count("m", m)
    return nx.barabasi_albert_graph(count("n", n, least=m + 1), m, count("seed", seed, least=0))
