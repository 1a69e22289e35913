"""The spectrum of a large network as a weighted sample. Start at `quadrature`."""
