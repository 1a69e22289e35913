"""Quantities that carry their own range, so that a proof is written in the book's symbols.

    alpha = between("α", 0, 1, "(]")  # an end may be closed, or infinite, or another quantity:
    e = between("e", 0, 2 * alpha)
    theta = whole("θ", 1)  # step=2 would give the odd depths
    with claim("name", "proved", "One sentence.") as check:
        check.positive(2 - e)  # or identity, nonnegative, nonzero
        check.uses("a textbook fact")  # or rests_on("a proved claim"), via("a lemma")

Every call makes a new quantity, whatever its name. To tie two, write one in terms of the other.
A statement must hold over the whole range, with no float, no division by zero (but sympy
cancels x/x as it is typed) and no root or logarithm outside its domain. Its record lists the
ranges. A plain sympy symbol also works, but has no domain, so keep those out of `proved` claims.
If a true sign is not proved, bound one quantity by another so that no term is subtracted.
"""

from functools import cache
from itertools import pairwise
from random import Random
from typing import Any

import sympy
from sympy import oo
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from .algebra import is_zero, sign_of, with_free_powers

_SIGNS = {"zero": {0}, "positive": {1}, "nonnegative": {0, 1}, "nonzero": {-1, 1}}
_RELATIONS = {"==": "zero", ">": "positive", ">=": "nonnegative", "!=": "nonzero"}
_ALWAYS_DEFINED = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.Abs, sympy.floor)
_INFINITE = (oo, -oo, sympy.zoo, sympy.nan)
_SAMPLES = sympy.sympify("1, 0, 3, 1/3, -1, 2, 9, 1/9, -1/3, 49, 1/49, -9")


class Quantity(sympy.Dummy):  # type: ignore[misc]
    """`cases` fill the range that `words` state, in symbols whose signs sympy knows."""

    def __new__(cls, name: str, words: str, cases: list[Any], **facts: bool) -> Any:
        made = super().__new__(cls, name, **facts)
        made.words, made.cases, made.shown = words, cases, {name: made}
        return made

    def _sympystr(self, _: Any) -> str:
        return str(self.name)


def between(name: str, low: Any, high: Any, ends: str = "()") -> Any:
    """Any real number from `low` to `high`. A square bracket includes that end."""
    low, high, t = _exact(low), _exact(high), sympy.Dummy(positive=True)
    if ends not in ("()", "[)", "(]", "[]"):
        raise ValueError(f"the ends of {name} must be '()', '[)', '(]' or '[]', not {ends!r}")
    if objection(1 if low == -oo or high == oo else high - low, "positive", low, high):
        raise ValueError(f"cannot show that {name}'s range, {low} to {high}, is never empty")
    cuts = [low, 0, high] if low.is_extended_negative and high.is_extended_positive else [low, high]
    cases = [
        b - t if a == -oo else a + t if b == oo else (a * t + b) / (1 + t)
        for a, b in pairwise(cuts)
    ]
    closed_ends = [end for end, bracket in zip((low, high), ends, strict=True) if bracket in "[]"]
    cases += cuts[1:-1] + closed_ends
    below, above = ("≤" if end in "[]" else "<" for end in ends)
    words = f"{low} {below} {name} {above} {high}".replace("oo", "∞").replace("*", "·")
    return Quantity(name, words.replace("-", "−"), cases, real=True)


def whole(name: str, least: int, step: int = 1) -> Any:
    """Any of least, least + step, least + 2·step, …, with odd and even ones proved apart."""
    m = sympy.Dummy(integer=True, nonnegative=True)
    cases = [least + step * (2 * m + k) for k in (0, 1)] if step % 2 else [least + step * m]
    known = ("integer", "positive", "nonnegative", "odd", "even")
    facts = {fact: True for fact in known if all(getattr(x, f"is_{fact}") for x in cases)}
    return Quantity(
        name, f"{name} = {least}, {least + step}, {least + 2 * step} and so on", cases, **facts
    )


def ranges_of(*expressions: Any) -> set[str]:
    symbols = {symbol for each in expressions for symbol in _exact(each).free_symbols}
    plain = {f"{x} (a plain symbol)" for x in symbols if not isinstance(x, Quantity)}
    return plain | {x.words for x in _quantities(sympy.Tuple(*symbols))}


def objection(expression: Any, wanted: str, *sides: Any) -> str | None:
    """None if `expression` is proved to be as wanted, and it and `sides` are always defined."""
    expression, written = _exact(expression), _exact((expression, *sides))
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix or expression.has(*_INFINITE):
        return f"a proof takes one finite expression at a time, not {expression}"
    for part in sympy.ordered(written.atoms(sympy.Pow, sympy.Function)):
        if all(isinstance(x, Quantity) for x in part.free_symbols):
            for argument, needed in _domain(part):
                if not _holds(argument, needed):
                    return _why_not(argument, needed, f"a part of {part!s:.40}")
    if _holds(expression, wanted):
        return None
    return _why_not(expression, wanted, "the sides' difference" if sides else "a quantity")


def is_refuted(statement: Any) -> bool:
    """Whether some values of its symbols break a relation such as Eq(a, b) or a < b."""
    if not isinstance(statement, Relational | BooleanAtom):
        raise TypeError("write sympy.Eq(a, b), since a == b compares only how they are written")
    if isinstance(statement, BooleanAtom):  # sympy has decided it already.
        return not statement
    greater = statement.reversed if statement.rel_op in ("<", "<=") else statement
    difference = _exact(greater.lhs - greater.rhs)
    return _counterexample(difference, _RELATIONS[greater.rel_op]) is not None


def _domain(part: Any) -> list[tuple[Any, str]]:
    """What must have which sign for a power or a function to be a real number."""
    if isinstance(part, sympy.Pow):
        if part.exp.is_integer:
            return [] if part.exp.is_nonnegative else [(part.base, "nonzero")]
        return [(part.base, "nonnegative" if part.exp.is_positive else "positive")]
    if isinstance(part, sympy.log):
        return [(part.args[0], "positive")]
    if not isinstance(part, _ALWAYS_DEFINED):
        raise TypeError(f"a proof cannot tell where {part.func} is defined; write it out")
    return []


def _exact(value: Any) -> Any:
    if (expression := sympy.sympify(value, strict=True)).has(sympy.Float):
        raise TypeError("a proof takes no floats; use sympy.Rational")
    return expression


def _quantities(expression: Any) -> list[Any]:
    """With those that bound them, each before its bounds."""
    own = expression.atoms(Quantity)
    bounds = {x for each in own for x in _quantities(sympy.Tuple(*each.cases))}
    return sorted(own | bounds, key=lambda x: -x.dummy_index)


def _cases(expression: Any) -> list[Any]:
    found = [expression]
    for x in _quantities(expression):
        found = [each.xreplace({x: sympy.S(case)}) for each in found for case in x.cases]
    return list(dict.fromkeys(found))


@cache
def _holds(expression: Any, wanted: str) -> bool:
    if wanted == "zero" and is_zero(expression):
        return True  # Most identities need no ranges.
    undecided = (case for case in _cases(expression) if sign_of(case) not in _SIGNS[wanted])
    # A square may touch 0 inside a case, and then has no one sign.
    factored = (sympy.factor(with_free_powers(case)) for case in undecided)
    return all(wanted == "nonnegative" and case.is_nonnegative for case in factored)


def _why_not(expression: Any, wanted: str, subject: str) -> str:
    subject = text if len(text := str(expression)) < 40 and expression.free_symbols else subject
    if found := _counterexample(expression, wanted):
        return f"{subject} should be {wanted}, but is {found}"
    return f"found neither a proof that {subject} is {wanted}, nor a counterexample"


def _counterexample(expression: Any, wanted: str) -> str | None:
    """A value that is not as wanted, and where it occurs."""
    symbols = [*_quantities(expression)[::-1], *sympy.ordered(expression.free_symbols)]
    shown = {pair: None for x in symbols for pair in getattr(x, "shown", {str(x): x}).items()}
    cases, random = _cases(sympy.Tuple(expression, *(value for _, value in shown))), Random(0)
    wrong_signs = {-1, 0, 1} - _SIGNS[wanted]
    for attempt in range(120):  # The simplest numbers come first.
        case, pool = cases[attempt % len(cases)], _SAMPLES[: 1 + attempt // len(cases)]
        point = {x: random.choice(pool) for x in sympy.ordered(case.free_symbols)}
        if not all(sympy.check_assumptions(value, x) for x, value in point.items()):
            continue
        value, *numbers = case.xreplace(point)
        if value.is_comparable and value.is_finite and sympy.sign(value) in wrong_signs:
            at = ", ".join(f"{name} = {x}" for (name, _), x in zip(shown, numbers, strict=True))
            return f"{float(value):.4g} at {at}" if at else f"{float(value):.4g}"
    return None
