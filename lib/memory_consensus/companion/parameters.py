"""Hold a chapter's parameter to the range that its comment states."""

import re
from numbers import Integral, Real
from operator import ge, gt, le, lt

from ..support.parameters import checked

_NUMBER = r"(-?\d[\d,.]*)"
# As in "from 3", "from 3 to 40", "from 0 to below 1" and "above 0 and below 2".
RANGE = re.compile(rf"\b(from|above) {_NUMBER}(?: (to|to below|and below) {_NUMBER})?$")


def require(name: str, value: object, rule: str) -> None:
    """Raise a ValueError unless `value` obeys a rule such as "a whole number from 3 to 40"."""
    ((start, least, end, most),) = RANGE.findall(rule)
    low, high = (float(bound.replace(",", "")) for bound in (least, most or "inf"))
    if not isinstance(value, Integral if "whole" in rule else Real):
        raise ValueError(f"{name} must be {rule}, not {value!r:.60}")
    obeys_low, obeys_high = (ge if start == "from" else gt), (le if end == "to" else lt)
    checked(name, value, rule, lambda x: obeys_low(x, low) and obeys_high(x, high))  # type: ignore[arg-type]
