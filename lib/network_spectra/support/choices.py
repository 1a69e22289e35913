"""The values that the options take. This imports nothing, so that --help answers at once."""

FORMATS = (
    "edgelist", "matrix", "smat", "mtx", "metis", "pajek", "graphml", "gexf", "gml", "xlsx",
    "json", "npy", "npz", "mat", "matpower",
)  # fmt: skip
COMBINE_RULES = ("sum", "mean", "max")
METHODS = ("auto", "exact", "estimate")
