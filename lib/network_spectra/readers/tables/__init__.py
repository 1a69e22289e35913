"""Rows and columns, from text or a workbook: an edge list, or a matrix written out in full."""
