"""A record appears only when a real check has passed."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

from memory_consensus.companion import checks
from memory_consensus.companion.checks import Check, CheckFailed, claim, step
from memory_consensus.companion.ranges import between, whole
from memory_consensus.support.records import FOLDER_VARIABLE

x = sympy.Symbol("x", positive=True)
SQUARE, EXPANDED = (x + 1) ** 2, x**2 + 2 * x + 1


@pytest.fixture
def records(monkeypatch):
    made = []
    monkeypatch.setattr(checks, "_announce", made.append)
    return made


def test_a_passed_check_records_its_cases_and_error(records):
    with claim("sum", "numeric", "what") as check:
        check.close([1.0, 2.002, np.inf], [1, 2, np.inf], rtol=0.01)
    assert records == [("sum", "holds", "numeric", "what", 3, pytest.approx(0.001), *[()] * 5)]


@pytest.mark.parametrize(
    ("evidence", "verdict", "body"),
    [
        ("numeric", "holds", lambda check: None),
        ("numeric", "holds", lambda check: check.close(1, 1.1, rtol=0.01)),
        ("numeric", "holds", lambda check: check.close(np.nan, np.nan, rtol=1)),
        ("numeric", "holds", lambda check: check.close(1e300, np.inf, rtol=1)),
        ("numeric", "holds", lambda check: check.close([], [], rtol=1)),
        ("numeric", "holds", lambda check: check.close(1, [1, 1], rtol=1)),
        ("numeric", "holds", lambda check: check.that([True, False], "both")),
        ("numeric", "holds", lambda check: check.that([], "none")),
        ("numeric", "holds", lambda check: check.that((False for _ in "ab"), "a generator")),
        ("numeric", "holds", lambda check: 1 / 0),
        ("exact", "holds", lambda check: check.equal(Fraction(1, 3), Fraction(1, 4))),
        ("exact", "holds", lambda check: check.equal(0.5, 0.5)),
        ("exact", "holds", lambda check: check.close(1, 1)),
        ("symbolic", "holds", lambda check: check.identity((x + 1) ** 2, x**2 + 1)),
        ("symbolic", "holds", lambda check: check.identity(sympy.sin(x), x)),
        ("symbolic", "holds", lambda check: check.positive(x - 1)),
        ("symbolic", "holds", lambda check: check.positive(0.1 + 0.2 - 0.3)),
        ("symbolic", "holds", lambda check: check.nonzero(x + 0.5)),
        ("symbolic", "holds", lambda check: check.nonnegative(np.float32(1))),
        ("symbolic", "holds", lambda check: check.identity(x + 0.5, x + 0.5)),
        ("symbolic", "holds", lambda check: check.identity(*[sympy.Matrix([x + 0.5])] * 2)),
        ("exact", "holds", lambda check: check.equal(sympy.Float(1), sympy.Float(1))),
        ("symbolic", "holds", lambda check: check.identity(*[sympy.Matrix([])] * 2)),
        ("symbolic", "holds", lambda check: check.identity(*[np.array([])] * 2)),
        ("symbolic", "holds", lambda check: check.positive(sympy.Matrix([]))),
        ("symbolic", "holds", lambda check: check.nonzero(())),
        ("symbolic", "holds", lambda check: check.positive(sympy.oo)),
        ("symbolic", "holds", lambda check: check.that(SQUARE != EXPANDED, "they differ")),
        ("proved", "holds", lambda check: check.positive(x)),
        ("proved", "holds", lambda check: check.uses("nothing but words")),
        ("proved", "holds", lambda check: (check.that(True, "one case"), check.uses("luck"))),
        ("proved", "holds", lambda check: (check.equal(1, 1), check.uses("luck"))),
        ("proved", "holds", lambda check: (check.nonzero(x - 1), check.uses("luck"))),
        ("numeric", "conjecture", lambda check: (check.that(True, ""), check.refutes(False, ""))),
        ("simulation", "holds", lambda check: check.covers([0.9, 1.1] * 50, 2, rtol=1)),
        ("simulation", "holds", lambda check: check.covers([0, 2], 1, rtol=0.1)),
        ("numeric", "corrected", lambda check: check.that(True, "only ours")),
        ("numeric", "corrected", lambda check: check.refutes(False, "only theirs")),
        ("numeric", "corrected", lambda check: (check.that(True, ""), check.refutes(True, ""))),
        ("numeric", "holds", lambda check: (check.that(True, ""), check.refutes(False, ""))),
    ],
)
def test_anything_less_fails_and_names_the_claim(records, evidence, verdict, body):
    with (
        pytest.raises(CheckFailed, match="claim sum"),
        claim("sum", evidence, "what", verdict=verdict) as check,
    ):
        body(check)
    assert records == []


@pytest.mark.parametrize("evidence", ["symbolic", "proved"])
@pytest.mark.parametrize(
    "true_statement",
    [
        SQUARE == EXPANDED,
        [SQUARE == EXPANDED],
        sympy.Eq(SQUARE, EXPANDED),
        sympy.Eq(sympy.sin(x) ** 2 + sympy.cos(x) ** 2, 1),
        sympy.Ge(SQUARE, EXPANDED),
        between("u", 0, 1) < 1,
        x > 0,
    ],
    ids=str,
)
def test_a_true_formula_is_never_refuted(evidence, true_statement):
    with pytest.raises((TypeError, CheckFailed), match=r"sympy\.Eq|found none"):
        checks.Check(evidence).refutes(true_statement, "a formula")


@pytest.mark.parametrize(
    "false_statement",
    [sympy.Eq(SQUARE, x**2 + 1), between("u", 0, 1, "(]") < 1, x**2 >= x, x < 0],
    ids=str,
)
def test_a_false_formula_is_refuted_by_a_counterexample(false_statement):
    check = checks.Check("proved")
    check.refutes(false_statement, "a formula")
    assert check.refuted == 1


def test_a_proof_records_its_widest_ranges_and_its_lemmas(records):
    alpha, theta = between("α", 0, 1, "(]"), whole("θ", 1, step=2)
    with claim("sum", "proved", "what") as check:
        check.positive(alpha)
        check.positive(alpha**theta)
        check.uses("a fact")
        check.via("a-lemma")
    assert records[0].ranges == ("0 < α ≤ 1, θ = 1, 3, 5 and so on",)
    assert records[0].ranges[0] in records[0].joints() and "a-lemma" in records[0].joints()


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (lambda check: check.that(False, "it falls"), "“it falls” is false"),
        (
            lambda check: check.that([[True, True], [True, False]], "it falls"),
            "“it falls” is false in 1 of 4 cases, first at index [1, 1]",
        ),
        (
            lambda check: check.that([[True, False]] * 3, "it falls", {"α": 0.5, "θ": [4, 6]}),
            "“it falls” is false in 3 of 6 cases, first at α = 0.5, θ = 6",
        ),
        (lambda check: check.equal([1, 7], 1, {"n": [3, 4]}), "got 7, expected exactly 1 at n = 4"),
        (
            lambda check: check.close(2, 1, atol=0.1, at={"θ": 3}),
            "got 2.0, expected 1.0 (rtol=0, atol=0.1) at θ = 3",
        ),
    ],
)
def test_a_failure_is_one_sentence_with_its_numbers(body, reason):
    with pytest.raises(CheckFailed) as failure, claim("sum", "numeric", "It adds.") as check:
        body(check)
    assert str(failure.value) == f"claim sum (It adds): {reason}"


def test_a_refutation_alone_recomputes_no_equation(records):
    with (
        pytest.raises(CheckFailed, match="nothing was confirmed"),
        step("sum", "exact", "what", equations=[3]) as check,
    ):
        check.refutes(False, "the printed form")
    with step("sum", "exact", "what", equations=[3]) as check:
        check.equal(2 + 2, 4)
    assert [record.equations for record in records] == [(3,)]


def test_checks_load_without_sympy():
    script = "import sys, memory_consensus.companion.checks; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_only_a_released_download_may_refute_with_a_comparison_of_forms(monkeypatch):
    monkeypatch.delenv(FOLDER_VARIABLE, raising=False)
    in_download = Check("symbolic")
    in_download.refutes(False, "the printed limit")
    assert in_download.refuted == 1
    monkeypatch.setenv(FOLDER_VARIABLE, "figures")
    with pytest.raises(TypeError, match="Eq"):
        Check("symbolic").refutes(False, "the printed limit")
