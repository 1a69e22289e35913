"""Decide identities and signs, even where a depth stands in an exponent as a symbol.

A power such as z^(2m+1) is written z·Z², with Z a fresh symbol for z^m. What holds for every Z
holds for every m, so a yes is a proof. A no may only mean that no proof was found.
"""

from typing import Any

import sympy


def is_zero(expression: Any) -> bool:
    freed = with_free_powers(expression)
    try:
        # For a rational function this decides, and far sooner than simplify.
        return not _as_fraction(freed)
    except ValueError:
        return bool(sympy.simplify(expression) == 0)


def sign_of(expression: Any) -> int | None:
    """1, 0 or −1 if the symbols' assumptions fix the sign, and otherwise None."""
    freed = with_free_powers(sympy.sympify(expression))
    try:
        # Cancelling in the field first spares `factor` most of its work.
        freed = _as_fraction(freed).as_expr() if freed.free_symbols else freed
    except ValueError:
        freed = sympy.together(freed)
    for form in (lambda: freed, lambda: sympy.factor(freed)):
        if (written := form()).is_positive:
            return 1
        if written.is_negative:
            return -1
    return 0 if freed == 0 else None


def with_free_powers(expression: Any) -> Any:
    """Replace each base^m by a symbol, which is at least 1 where the base is and m ≥ 0."""
    stand_ins: dict[tuple[Any, Any], Any] = {}

    def stand_in(base: Any, count: Any) -> Any:
        grows = sympy.factor(base - 1).is_nonnegative and count.is_nonnegative
        fresh = 1 + sympy.Dummy(nonnegative=True) if grows else sympy.Dummy()
        return stand_ins.setdefault((base, count), fresh)

    def freed(base: Any, exponent: Any) -> Any:
        result = sympy.Integer(1)
        if base.is_negative or (base.is_positive is None and base.could_extract_minus_sign()):
            result, base = result * (-1) ** exponent, -base  # sympy knows a symbol's parity.
        if base.is_positive and sympy.factor(1 - base).is_positive:
            base, exponent = 1 / base, -exponent
        for count, times in sympy.expand(exponent).as_coefficients_dict().items():
            result *= (base if count == 1 else stand_in(base, count)) ** times
        return result

    return expression.replace(
        lambda part: part.is_Pow and part.exp.free_symbols and part.exp.is_integer,
        lambda power: freed(*power.args),
    )


def _as_fraction(expression: Any) -> Any:
    symbols = sorted(expression.free_symbols, key=sympy.default_sort_key)
    return sympy.ZZ.frac_field(*symbols).from_sympy(expression)
