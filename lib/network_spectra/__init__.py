"""From a file, graph, data frame or matrix to the spectrum of its Laplacian.

This package is internal: users reach it through `memory_consensus`, which it never imports.
Start at `spectrum.spectrum` for a network in Python, and at `readers.read_graph` for a file.
"""
