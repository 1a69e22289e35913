"""Assertions that leave a record for the claim ledger, and only when they pass.

The record travels in the cell's output, so it cannot outlive the run that made it.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from network_spectra.support.notes import counted

from ..support.records import AMENDED, EVIDENCE, FOLDER_VARIABLE, RECORD_KEY, VERDICTS, Record
from ._output import display

# High, so that a chapter passes with any seed; `covers` also bounds the interval's width.
CONFIDENCE = 0.9999
# Released notebooks refute these two with ==, rightly, and must still run.
_REFUTED_BY_FORM = ("the printed limit", "the printed last row at θ = 6")
# The checks that have passed in this kernel, so that a notebook can tell how its run went.
PASSED: list[Record] = []
# The numbers to quote for a failed case, such as {"θ": depths}; each broadcasts against the cases.
At = Mapping[str, Any] | None


class CheckFailed(AssertionError):
    """A claim did not survive its check."""


class Check:
    """The assertions of one `with claim(...)` block. An array counts one case per element."""

    def __init__(self, evidence: str) -> None:
        self.evidence = evidence
        self.confirmed = 0
        self.refuted = 0
        self.worst_error: float | None = None
        self.facts: list[str] = []
        self.premises: list[str] = []
        self.lemmas: list[str] = []
        self.ranges: list[set[str]] = []

    def that(self, condition: ArrayLike, meaning: str, at: At = None) -> None:
        """Assert a condition, everywhere."""
        self._allow("that", "exact", "numeric", "simulation")
        truth = _truth(condition)
        if not truth.all():
            count = f" in {(~truth).sum()} of {truth.size} cases, first" if truth.size > 1 else ""
            raise CheckFailed(f"“{meaning}” is false{count}{_place(truth.argmin(), truth, at)}")
        self.confirmed += truth.size

    def close(
        self,
        got: ArrayLike,
        expected: ArrayLike,
        *,
        rtol: float = 0,
        atol: float = 0,
        at: At = None,
    ) -> None:
        """Assert |got − expected| ≤ atol + rtol·|expected|. Infinities must match; NaN fails."""
        self._allow("close", "numeric", "simulation")
        left, right = _paired(got, expected)
        left, right = left.astype(complex), right.astype(complex)
        passed = np.isclose(left, right, rtol=rtol, atol=atol)
        if not passed.all():
            first = passed.argmin()
            found, wanted = np.real_if_close([left[first], right[first]])
            within = f"(rtol={rtol:g}, atol={atol:g}){_place(first, got, at)}"
            raise CheckFailed(f"got {found}, expected {wanted} {within}")
        unequal = left != right
        scale = np.abs(right[unequal]) + atol / rtol if rtol else 1
        self._count(left.size, (np.abs(left[unequal] - right[unequal]) / scale).max(initial=0))

    def equal(self, got: Any, expected: Any, at: At = None) -> None:
        """Assert that whole numbers or fractions are equal, with no tolerance."""
        self._allow("equal", "symbolic", "exact", "numeric", "simulation")
        left, right = _paired(np.array(got, dtype=object), np.array(expected, dtype=object))
        for index, (found, wanted) in enumerate(zip(left, right, strict=True)):
            if _is_rounded(found) or _is_rounded(wanted):
                raise TypeError("equal() is for exact values; compare floats with close()")
            if found != wanted:
                raise CheckFailed(f"got {found}, expected exactly {wanted}{_place(index, got, at)}")
        self._count(left.size, 0)

    def identity(self, left: Any, right: Any) -> None:
        """Assert that two sympy expressions or matrices agree over the whole of their ranges."""
        difference = left - right
        entries = list(difference) if np.iterable(difference) else [difference]
        if not entries:
            raise CheckFailed("there were no cases to check")
        for entry in entries:
            self._prove(entry, "zero", left, right)
        self._count(1, 0)

    def positive(self, expression: Any) -> None:
        """Assert that an expression is positive over the whole of its ranges; see `ranges`."""
        self._prove(expression, "positive")

    def nonnegative(self, expression: Any) -> None:
        self._prove(expression, "nonnegative")

    def nonzero(self, expression: Any) -> None:
        self._prove(expression, "nonzero")

    def uses(self, *facts: str) -> None:
        """Name the textbook facts that join a proof's steps. No machine checks these."""
        self._allow("uses", "proved")
        self.facts += facts

    def rests_on(self, *claim_ids: str) -> None:
        """Name the claims that a proof assumes. The build requires them to be proved too."""
        self._allow("rests_on", "proved")
        self.premises += claim_ids

    def via(self, *claim_ids: str) -> None:
        """Name the lemmas that take a proof to a whole network. None may be a conjecture."""
        self._allow("via", "proved")
        self.lemmas += claim_ids

    def covers(self, samples: ArrayLike, expected: float, *, rtol: float) -> tuple[float, float]:
        """Assert that the mean of independent samples has `expected` in its confidence interval.

        The half-width may be at most rtol·|expected|. Returns the mean and the half-width.
        """
        from scipy.special import stdtrit

        self._allow("covers", "simulation")
        values = np.asarray(samples, float).ravel()
        if values.size < 2:
            raise CheckFailed("an interval needs at least two samples")
        mean, stderr = float(values.mean()), values.std(ddof=1) / np.sqrt(values.size)
        half_width = float(stdtrit(values.size - 1, (1 + CONFIDENCE) / 2) * stderr)
        if not abs(mean - expected) <= half_width:
            raise CheckFailed(f"{expected:g} lies outside {mean:g} ± {half_width:g}")
        if not half_width <= rtol * abs(expected):
            raise CheckFailed(f"{mean:g} ± {half_width:g} is too wide to tell; simulate for longer")
        self._count(1, abs(mean / expected - 1))
        return mean, half_width

    def refutes(self, as_printed: Any, meaning: str) -> None:
        """Assert that a printed statement is false in at least one of the cases given.

        With symbols, give a relation such as `sympy.Eq(a, b)`, and a counterexample is sought.
        """
        is_download = FOLDER_VARIABLE not in os.environ  # The builder sets it for a chapter.
        is_released = is_download and isinstance(as_printed, bool) and meaning in _REFUTED_BY_FORM
        if self.evidence in ("proved", "symbolic") and not is_released:
            from .ranges import is_refuted

            as_printed = not is_refuted(as_printed)
        truth = _truth(as_printed)
        if truth.all():
            raise CheckFailed(f"{meaning}: expected a counterexample, and found none")
        self.refuted += int((~truth).sum())

    def _prove(self, expression: Any, wanted: str, *sides: Any) -> None:
        from .ranges import objection, ranges_of

        self._allow("identity" if sides else wanted, "proved", "symbolic")
        if fault := objection(expression, wanted, *sides):
            raise CheckFailed(fault)
        if not sides:  # An identity counts itself once, however many entries it has.
            self.confirmed += 1
        if self.evidence == "proved":
            self.ranges.append(ranges_of(expression, *sides))

    def _allow(self, method: str, *kinds: str) -> None:
        if self.evidence not in kinds:
            raise TypeError(f"{method}() does not give {self.evidence} evidence")

    def _count(self, cases: int, error: float) -> None:
        self.confirmed += cases
        self.worst_error = max(self.worst_error or 0.0, float(error))


def claim(
    claim_id: str,
    evidence: str,
    what: str,
    *,
    verdict: str = "holds",
    equations: Sequence[int] = (),
) -> AbstractContextManager[Check]:
    """Settle a claim. To amend one, refute its printed form and confirm the right one.

    `equations` has the paper's numbers for the equations that the block recomputes.
    """
    if verdict not in VERDICTS:
        raise ValueError(f"verdict must be one of {', '.join(VERDICTS)}, not {verdict!r}")
    return _recorded(claim_id, evidence, what, verdict, equations)


def step(
    claim_id: str, evidence: str, what: str, *, equations: Sequence[int] = ()
) -> AbstractContextManager[Check]:
    """Check a step of a proof, or a side remark. It is listed, and settles nothing."""
    return _recorded(claim_id, evidence, what, None, equations)


@contextmanager
def _recorded(
    claim_id: str, evidence: str, what: str, verdict: str | None, equations: Sequence[int]
) -> Iterator[Check]:
    if evidence not in EVIDENCE:
        raise ValueError(f"evidence must be one of {', '.join(EVIDENCE)}, not {evidence!r}")
    check = Check(evidence)
    try:
        yield check
        if not check.confirmed and (verdict or equations or not check.refuted):
            raise CheckFailed("nothing was confirmed")
        if verdict and (verdict in AMENDED) != bool(check.refuted):
            raise CheckFailed(f"{check.refuted} counterexamples do not fit the verdict {verdict!r}")
        if evidence == "proved" and not (check.facts or check.premises):
            raise CheckFailed("a proof must name what joins its steps, with uses() or rests_on()")
    except Exception as error:
        cause = error if isinstance(error, CheckFailed) else f"{type(error).__name__}: {error}"
        raise CheckFailed(f"claim {claim_id} ({what.removesuffix('.')}): {cause}") from error
    widest = [each for each in check.ranges if each and not any(each < x for x in check.ranges)]
    record = Record(
        id=claim_id,
        verdict=verdict,
        evidence=evidence,
        what=what,
        cases=check.confirmed + check.refuted,
        worst_error=check.worst_error,
        facts=tuple(check.facts),
        premises=tuple(check.premises),
        lemmas=tuple(check.lemmas),
        ranges=tuple(dict.fromkeys(", ".join(sorted(each)) for each in widest)),
        equations=tuple(equations),
    )
    _announce(record)


def _announce(record: Record) -> None:
    PASSED.append(record)
    unit = "step" if record.evidence == "proved" else "case"
    details = [record.evidence, counted(record.cases, unit)]
    if record.worst_error:
        details.append(f"worst error {record.worst_error:.1e}")
    role = f"{record.id}: {record.verdict}" if record.verdict else f"for {record.id}"
    label = f"{role} ({', '.join(details)})"
    html = f'<p class="check-passed">✓ {escape(record.what)} <small>{escape(label)}</small></p>'
    display(
        {"text/html": html, "text/plain": f"✓ {record.what} [{label}]"},
        metadata={RECORD_KEY: record._asdict()},
        raw=True,
    )


def _place(index: Any, cases: Any, at: At) -> str:
    """Where the case with this flat index lies, to end a sentence."""
    shape = np.shape(cases)
    numbers = [
        f"{name} = {np.broadcast_to(x, shape).flat[index]}" for name, x in (at or {}).items()
    ]
    position = [f"index {list(map(int, np.unravel_index(index, shape)))}"] if shape else []
    return f" at {', '.join(numbers or position)}" if numbers or position else ""


def _is_rounded(value: Any) -> bool:
    parts = value.atoms() if hasattr(value, "atoms") else []
    return isinstance(value, float | complex | np.inexact) or any(x.is_Float for x in parts)


def _truth(condition: ArrayLike) -> Any:
    truth = np.asarray(condition)
    if truth.size == 0:
        raise CheckFailed("there were no cases to check")
    if truth.dtype != bool:
        raise TypeError(f"a condition must be true or false, not {truth.dtype}")
    return truth


def _paired(got: ArrayLike, expected: ArrayLike) -> tuple[Any, Any]:
    left, right = np.asarray(got), np.asarray(expected)
    shape = np.broadcast_shapes(left.shape, right.shape)
    if shape != left.shape:
        raise CheckFailed(f"got shape {left.shape}, expected {right.shape}")
    if left.size == 0:
        raise CheckFailed("there were no cases to check")
    return left.ravel(), np.broadcast_to(right, shape).ravel()
