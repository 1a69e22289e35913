"""Hold a chapter's parameters to their names, their kinds and the ranges in their comments."""

import ast
import re
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from numbers import Integral, Real
from operator import ge, gt, le, lt
from typing import Any

import numpy as np

from ..support.parameters import checked

_NUMBER = r"(-?\d[\d,.]*)"
# As in "from 3", "from 3 to 40", "from 0 to below 1" and "above 0 and below 2".
RANGE = re.compile(rf"\b(from|above) {_NUMBER}(?: (to|to below|and below) {_NUMBER})?$")
SWITCH, NUMBERS = "true or false", "a list of numbers"
_YES, _NO = ("true", "yes", "on", "1"), ("false", "no", "off", "0")


def require(name: str, value: object, rule: str) -> None:
    """Raise a ValueError unless `value` obeys a rule such as "a whole number from 3 to 40"."""
    ((start, least, end, most),) = RANGE.findall(rule)
    low, high = (float(bound.replace(",", "")) for bound in (least, most or "inf"))
    if not isinstance(value, Integral if "whole" in rule else Real):
        raise ValueError(f"{name} must be {rule}, not {value!r:.60}")
    obeys_low, obeys_high = (ge if start == "from" else gt), (le if end == "to" else lt)
    checked(name, value, rule, lambda x: obeys_low(x, low) and obeys_high(x, high))  # type: ignore[arg-type]


def accepted(name: str, value: Any, rule: str) -> Any:
    """The value that was meant, though it may have come as text. `rule` is a range or a kind."""
    if rule == SWITCH:
        if (word := str(value).strip().lower()) not in _YES + _NO:
            raise ValueError(f"{name} must be {rule}, not {value!r:.60}")
        return word in _YES
    if isinstance(value, str):
        with suppress(ValueError, SyntaxError, TypeError):
            value = ast.literal_eval(value.strip())
    if rule == NUMBERS:
        if checked(name, value, rule, lambda _: True).ndim > 1:
            raise ValueError(f"{name} must be {rule}, not {value!r:.60}")
        return np.atleast_1d(value).tolist()
    if "whole" in rule and isinstance(value, float) and value.is_integer():
        value = int(value)
    require(name, value, rule)
    return value


def refuse_misspelt(sources: Sequence[str], known: Sequence[str]) -> None:
    """Refuse other names from papermill, and a reader's if they are unused and nearly right."""
    read = _names("\n".join(sources), ast.Load)
    for source in sources:
        for name in sorted(_names(source, ast.Store) - read - set(known)):
            is_injected = source.startswith("# Parameters\n") and not name.startswith("PAPERMILL_")
            if is_injected or get_close_matches(name.lower(), known, cutoff=0.7):
                raise ValueError(no_such_parameter(name, known))


def no_such_parameter(name: str, known: Sequence[str]) -> str:
    nearest = get_close_matches(name.lower(), known, n=1)
    hint = f" (did you mean {nearest[0]!r}?)" if nearest else ""
    return f"no parameter {name!r}{hint}; there are: {', '.join(known)}"


def _names(source: str, use: type) -> set[str]:
    nodes = ast.walk(ast.parse(source))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, use)}
