"""Formats for matrices: Matrix Market, SMAT, numpy, MATLAB and MATPOWER."""
