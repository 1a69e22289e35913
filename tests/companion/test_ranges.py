"""The kit accepts nothing that a rational sample refutes, and says why it refuses."""

import inspect
import re
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from memory_consensus import paper
from memory_consensus.companion.ranges import between, objection, ranges_of, whole
from memory_consensus.companion.symbolic import (
    DEPTH,
    EVEN,
    ODD,
    OVERSHOOTING,
    SLUGGISH,
    Mode,
    proper_fraction,
)
from memory_consensus.oracles import exact_mode_variance

alpha, phi, e = between("α", 0, 1, "(]"), between("φ", -1, 1), between("e", 0, sympy.oo, "[)")
below, theta, odd = between("b", 0, alpha), whole("θ", 1), whole("k", 1, step=2)
QUANTITIES = (alpha, phi, e, below, theta, odd)
# Written out from the ranges above, with every closed end, and not drawn by the kit.
POINTS = [
    (a, Fraction(p, 100), Fraction(x), a * Fraction(share, 100), t, k)
    for a, p, x, share, t, k in product(
        [Fraction(1, 100), Fraction(1, 2), Fraction(1)],
        [-99, -50, 0, 50, 99],
        [0, "1/2", 1, 50],
        [1, 50, 99],
        [1, 2, 3, 12],
        [1, 3, 11],
    )
]
leaves = st.sampled_from(["a", "p", "x", "b", "t", "k", "1", "2", "(1 - a)", "(1 - p)", "(a - b)"])
formulas = st.recursive(
    leaves.map("(one * {})".format),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds("{}**({})".format, inner, st.sampled_from(["2", "t", "k", "t + 1", "k - 1"]))
    ).filter(lambda text: text.count("**") < 2),
    max_leaves=4,
)
TRUE_OF = {
    "zero": lambda value: value == 0,
    "positive": lambda value: value > 0,
    "nonnegative": lambda value: value >= 0,
    "nonzero": lambda value: value != 0,
}


@settings(max_examples=100, derandomize=True, deadline=None)
@given(formulas)
def test_nothing_that_a_rational_sample_refutes_is_accepted(text):
    formula = eval(f"lambda one, a, p, x, b, t, k: {text}")
    expression = formula(sympy.S.One, *QUANTITIES)
    accepted = [wanted for wanted in TRUE_OF if objection(expression, wanted) is None]
    for point in POINTS if accepted else []:
        try:
            value = formula(Fraction(1), *point)
        except ZeroDivisionError:  # Allowed only if sympy cancelled it before the kit saw it.
            value = expression.xreplace(dict(zip(QUANTITIES, map(sympy.S, point), strict=True)))
            assert sympy.S(value).is_finite, point
        assert all(TRUE_OF[wanted](value) for wanted in accepted), point


@pytest.mark.parametrize(
    ("expression", "wanted"),
    [
        (alpha - below, "positive"),
        (1 - phi**theta, "positive"),
        (1 - alpha, "nonnegative"),
        (phi**2 / (1 + e), "nonnegative"),
        ((-1) ** theta, "nonzero"),
        ((1 - e) ** 2 * alpha, "nonnegative"),
        (1 + between("y", -sympy.oo, sympy.oo) ** 2, "positive"),
        ((-phi) ** odd + phi**odd, "zero"),
    ],
    ids=str,
)
def test_true_statements_are_proved(expression, wanted):
    assert objection(expression, wanted) is None


@pytest.mark.parametrize(
    ("expression", "wanted", "reason"),
    [
        (EVEN - ODD, "positive", "should be positive"),
        (ODD - DEPTH, "nonnegative", "should be nonnegative"),
        (proper_fraction("u") - proper_fraction("u"), "zero", "should be zero"),
        (proper_fraction("u") - SLUGGISH.z, "zero", "should be zero"),
        (SLUGGISH.z + OVERSHOOTING.z, "zero", "should be zero"),
        (SLUGGISH.z - SLUGGISH.evenly_blended().z, "zero", "should be zero"),
        (1 - alpha, "positive", "1 - α should be positive, but is 0 at α = 1"),
        (between("y", -sympy.oo, 1), "nonnegative", "is -1 at y = -1"),
        (phi**2, "positive", "is 0 at φ = 0"),
        ((e**2 + e) / e, "positive", "is 0 at e = 0"),
        (1 / (1 + (e - 1) ** 2) + 1 / e**2, "positive", "should be nonzero"),
        (e**2 - e + 1, "positive", "neither a proof"),
    ],
    ids=str,
)
def test_a_refusal_gives_its_reason(expression, wanted, reason):
    assert reason in objection(expression, wanted)


def test_a_modes_counterexample_is_in_the_books_symbols_and_is_true():
    said = objection(OVERSHOOTING.variance(DEPTH) - OVERSHOOTING.variance(DEPTH + 1), "positive")
    at = {name: Fraction(x) for name, x in re.findall(r"(\w) = ([-\d/]+)", said)}
    first, second = (
        exact_mode_variance(at["φ"], alpha=at["α"], theta=int(at["θ"]) + k) for k in (0, 1)
    )
    assert first < second and f"is {float(first - second):.4g} at" in said


@pytest.mark.parametrize("mode", [SLUGGISH, OVERSHOOTING, OVERSHOOTING.evenly_blended()])
def test_a_mode_lies_in_the_range_that_it_states(mode):
    (words,) = ranges_of(mode.phi)
    size = mode.phi if "0 < φ < 1" in words else -mode.phi
    assert not any(objection(x, "positive") for x in (size, 1 - size, mode.alpha, 1 - mode.alpha))
    assert ("α = ½" in words) == (mode.alpha == sympy.S.Half)


def test_the_ranges_include_those_of_the_bounds():
    assert ranges_of(below * e) == {"0 < b < α", "0 < α ≤ 1", "0 ≤ e < ∞"}


@pytest.mark.parametrize("bounds", [(1, 0), (0, phi), (0, 1, "open"), (sympy.oo, 0)])
def test_a_range_that_may_be_empty_or_is_miswritten_is_refused(bounds):
    with pytest.raises(ValueError, match="x"):
        between("x", *bounds)


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        (sympy.log(alpha), sympy.log(phi)),
        (sympy.log(1 + e), sympy.log(e)),
        (sympy.sqrt(e), sympy.sqrt(phi)),
        (1 / sympy.sqrt(alpha), 1 / sympy.sqrt(e)),
        (alpha**phi, phi**alpha),
        (sympy.exp(1 / alpha), sympy.exp(1 / phi)),
    ],
    ids=str,
)
def test_a_function_must_stay_in_its_domain_even_if_it_cancels(inside, outside):
    assert objection(0, "zero", inside, inside) is None
    assert "should be" in objection(0, "zero", outside, outside)


@pytest.mark.parametrize("function", [sympy.tan, sympy.asin, sympy.acosh, sympy.gamma, sympy.coth])
def test_a_function_whose_domain_is_unknown_is_refused(function):
    with pytest.raises(TypeError, match=f"where {function.__name__} is defined"):
        objection(1 + function(e) ** 2, "positive")


@pytest.mark.parametrize("bounds", [(-1, 1), (-1, 0), (0, 2)])
def test_balancing_a_mode_keeps_the_range_of_z(bounds):
    mode = Mode(between("z", *bounds), between("q", 0, 1)).evenly_blended()
    assert objection(mode.variance(DEPTH) - mode.variance(DEPTH + 1), "positive")


TAKING_A_DEPTH = [
    name
    for name in paper.__all__
    if {"theta", "n"} & set(inspect.signature(getattr(paper, name)).parameters)
]


@pytest.mark.parametrize("name", TAKING_A_DEPTH)
@pytest.mark.parametrize(("depth", "values"), [(DEPTH, (1, 2, 5)), (ODD, (1, 5)), (EVEN, (2, 6))])
def test_a_formula_refuses_a_symbolic_depth_or_is_right_at_each_value(name, depth, values):
    formula, third = getattr(paper, name), sympy.Rational(1, 3)
    others = {"phis": [third], "eigenvalues": np.array([third]), "L": np.array([[third]])}

    def at(value):
        given = others | {"theta": value, "n": value}
        needed = (x for x in inspect.signature(formula).parameters.values() if x.default is x.empty)
        return sympy.sympify(formula(**{x.name: given.get(x.name, third) for x in needed}))

    try:
        in_symbols = at(depth)
    except TypeError:
        assert name not in ("iota", "transfer_function") and (name != "chi" or depth is DEPTH)
    else:
        assert [in_symbols.subs(depth, value) for value in values] == list(map(at, values))
