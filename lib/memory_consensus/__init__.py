"""Noise robustness of consensus networks with memory.

Agents follow x(t+1) = α·Φ·x(t) + (1−α)·Φ·x(t−θ) + noise, with Φ = I − βL. The metric ρ is
their steady mean-square disagreement, the squared H2 norm of that system.

>>> import memory_consensus as mc
>>> round(mc.h2_metric(mc.families.path(20), alpha=0.5, beta=0.25, theta=3), 4)
67.972
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from network_spectra.readers import read_graph as read_graph
    from network_spectra.spectrum import Spectrum as Spectrum
    from network_spectra.spectrum import spectrum as spectrum
    from network_spectra.support.notes import NetworkNote as NetworkNote

    from . import fading as fading
    from . import families as families
    from . import rules as rules
    from .protocol.metric import h2_metric as h2_metric
    from .protocol.metric import h2_stderr as h2_stderr
    from .protocol.mode import mode_variance as mode_variance
    from .protocol.settling import settling_steps as settling_steps
    from .protocol.simulate import simulate as simulate
    from .protocol.stability import gain_limit as gain_limit
    from .protocol.stability import reaches_consensus as reaches_consensus
    from .tuning.depth import optimal_depth as optimal_depth
    from .tuning.design import Design as Design
    from .tuning.design import design as design

__version__ = "0.5.0"

# Names load on first use, so that the command line's --help need not import numpy.
_HOME_OF = {
    "Design": ".tuning.design",
    "NetworkNote": "network_spectra.support.notes",
    "Spectrum": "network_spectra.spectrum",
    "design": ".tuning.design",
    "fading": ".fading",
    "families": ".families",
    "gain_limit": ".protocol.stability",
    "h2_metric": ".protocol.metric",
    "h2_stderr": ".protocol.metric",
    "mode_variance": ".protocol.mode",
    "optimal_depth": ".tuning.depth",
    "reaches_consensus": ".protocol.stability",
    "read_graph": "network_spectra.readers",
    "rules": ".rules",
    "settling_steps": ".protocol.settling",
    "simulate": ".protocol.simulate",
    "spectrum": "network_spectra.spectrum",
}
__all__ = list(_HOME_OF)


def _load(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = import_module(_HOME_OF[name], __name__)
    is_submodule = _HOME_OF[name] == f".{name}"
    globals()[name] = home if is_submodule else getattr(home, name)
    return globals()[name]


# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:
    __getattr__ = _load


def __dir__() -> list[str]:
    return __all__
