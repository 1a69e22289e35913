"""Small tools: the rules for parameters, a search, the style of plots, and a check's record.

Nothing is imported here, so that the command line's --help need not load numpy.
"""

# The greatest depth that a search may try. `optimal_depth` tries every one, so it takes time.
DEPTH_LIMIT = 100_000
