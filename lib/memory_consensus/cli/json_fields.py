"""The results as JSON. Users store it, so a field may be added but never changed or removed."""

import json
import math
from typing import Any

from network_spectra.spectrum import Spectrum

from ..advice.designer import Choice
from ..advice.recipes import FIGURES, Rated
from ..advice.shortlist import Advice

Fields = dict[str, Any]
_OF_SPECTRUM = ("nodes", "edges", "lambda_2", "lambda_n", "estimated", "converged")


def of_setting(modes: Spectrum, rated: Rated, consensus: bool, noise: float) -> Fields:
    """Those that both commands give, for a setting of the paper's rule."""
    setting = vars(rated.recipe)
    return {
        **{name: getattr(modes, name) for name in _OF_SPECTRUM},
        **setting,
        "consensus": consensus,
        **_figures(rated),
        "gain_limit": rated.gain_margin * setting["beta"],
        "noise": noise,
        "typical_error": rated.typical_error(modes.nodes, noise),
    }


def of_advice(modes: Spectrum, advice: Advice, noise: float) -> Fields:
    def of_choice(choice: Choice, recommended: Choice) -> Fields:
        return {
            "name": choice.name,
            **dict.fromkeys(("alpha", "beta", "theta")),  # Null where the rule has none.
            **vars(choice.recipe),
            **_figures(choice),
            "delay_margin": choice.delay_margin,
            "follows": choice.follows,
            "protocol": choice.recipe.protocol,
            "typical_error": choice.typical_error(modes.nodes, noise),
            "new_link_weight": choice.new_link_weight(modes),
            "recommended": choice is recommended,
            "rule": vars(choice.recipe.weights()),
        }

    memoryless, *by_depth = (vars(rated.recipe) | _figures(rated) for rated in advice.by_depth)
    others = dict(advice.choices)
    momentum, quietest = others.pop("momentum", None), others["quietest"]
    setting = of_setting(modes, quietest, quietest.h2 < math.inf, noise)
    choices = {name: of_choice(choice, advice.without_momentum) for name, choice in others.items()}
    if not advice.paper_is_in_time:  # These fields promise a setting within the limits.
        setting = _null_except(setting, *_OF_SPECTRUM, "noise")
        choices["quietest"] = _null_except(choices["quietest"], "name", "protocol", "recommended")
        by_depth = []
    return setting | {
        "h2_memoryless": memoryless["h2"],
        "memoryless": memoryless,
        "by_depth": by_depth,
        "choices": list(choices.values()),
        "momentum": of_choice(momentum, advice.take) if momentum else None,
        "take": advice.take.name,
        "recommended": advice.recommended.name,
        "max_delay": advice.request.links.delays[-1],
    }


def as_json(fields: Fields) -> str:
    return json.dumps(_with_null_for_infinity(fields), indent=2, allow_nan=False)


def _figures(rated: Rated) -> Fields:
    return {name: getattr(rated, name) for name in FIGURES}


def _null_except(fields: Fields, *kept: str) -> Fields:
    return {name: value if name in kept else None for name, value in fields.items()}


def _with_null_for_infinity(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_null_for_infinity(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_with_null_for_infinity(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
