"""Slow methods for rho and for stability, built from the protocol itself.

They share no arithmetic with the closed form or with the paper's formulas, and import neither.
"""

from .frequency import frequency_h2
from .lyapunov import lyapunov_h2, spectral_radius
from .moments import moments_h2
from .rational import exact_h2, exact_is_stable, exact_mode_variance, exact_solve
from .reduction import laplacian

__all__ = [
    "exact_h2",
    "exact_is_stable",
    "exact_mode_variance",
    "exact_solve",
    "frequency_h2",
    "laplacian",
    "lyapunov_h2",
    "moments_h2",
    "spectral_radius",
]
