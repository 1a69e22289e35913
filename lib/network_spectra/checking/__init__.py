"""The input rules for edges and weights, which files and networks built in Python share."""
