"""A few designs side by side, and which of them to take."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from network_spectra.spectrum import Spectrum

from ..rules.links import Links
from ..tuning.limits import TooFast
from .designer import Choice, Designer
from .recipes import Goal, Rated

SAFE_MARGIN = 1.25
# Memory that cuts ρ by less than this share is not worth its storage.
WORTHWHILE = 0.01
SIMPLEST_FIRST = ("no memory", "safe and fast", "safe", "quietest", "fast", "fading", "momentum")
SAME_SPEED = 1.005  # Settling steps within this factor differ only by the searches' errors.
EARLY = 0.95  # A design that takes less than this share of its steps is early.


class Request(NamedTuple):
    """The user's links and limits."""

    links: Links = Links()
    max_depth: int = 10
    max_steps: float | None = None
    min_margin: float | None = None
    error_feedback: bool = False  # Whether the agents meet its conditions.


class Advice(NamedTuple):
    request: Request
    limits: Goal  # What a recommendation must meet: the user's limits, or else the built-in ones.
    choices: dict[str, Choice]  # By name. There may be no rule with momentum for extreme limits.
    by_depth: list[Rated]  # No memory, and then the least ρ at each depth.
    baseline: Choice  # The least ρ without memory that has the margin of `limits`.
    of_paper: Choice  # The best of the paper's kind,
    without_momentum: Choice  # of those and fading memory,
    take: Choice  # of all,
    as_fast: Choice  # and of all that are no slower than `of_paper`.
    paper_is_in_time: bool  # If not, `quietest` and `by_depth` are for the nearest speed.

    @property
    def recommended(self) -> Choice:
        return self.take if self.request.error_feedback else self.of_paper


class OutOfReach(Exception):
    """No rule that the user allows meets the limits."""

    def __init__(self, of_paper: TooFast, fastest_with_feedback: float) -> None:
        self.of_paper, self.fastest_with_feedback = of_paper, fastest_with_feedback


def advise(modes: Spectrum, request: Request) -> Advice:
    asked = Goal(request.min_margin or 1, request.max_steps or math.inf)
    margin, required_margin = max(asked.margin, SAFE_MARGIN), request.min_margin or SAFE_MARGIN
    designer = Designer(modes, request.links, request.max_depth, asked)
    if designer.too_fast:
        quickest = designer.momentum(Goal(required_margin, steps=0))
        steps = min((each.settling_steps for each in quickest), default=math.inf)
        if not request.error_feedback or steps > asked.steps:
            raise OutOfReach(designer.too_fast, steps)

    no_memory, quietest = designer.no_memory(asked.margin), designer.quietest
    safe = designer.depth("safe", Goal(margin, asked.steps), looser=quietest)
    # Near its stability boundary, a design without memory is too slow to set the pace.
    pace = no_memory if no_memory.gain_margin >= margin else designer.no_memory(margin)
    at_pace = Goal(margin, min(asked.steps, pace.settling_steps))
    safe_and_fast = designer.depth("safe and fast", at_pace, looser=safe)
    required = Goal(required_margin, request.max_steps or safe_and_fast.settling_steps)
    fading = designer.fading(Goal(margin, safe.settling_steps))
    momentum = designer.momentum(Goal(margin, required.steps))
    listed = [no_memory, quietest, safe, safe_and_fast, fading, *momentum]
    baseline = no_memory if no_memory.gain_margin >= required.margin else pace
    return _recommend(designer, request, required, listed, baseline)


def _recommend(
    designer: Designer, request: Request, required: Goal, listed: list[Choice], baseline: Choice
) -> Advice:
    """Each listed choice has a goal of its own, so a rival made for the required one may win."""
    no_memory, quietest, safe, safe_and_fast, *with_feedback = listed
    limits = required if request.max_steps else Goal(required.margin, SAME_SPEED * required.steps)
    has_rival = required.margin < SAFE_MARGIN and not request.max_steps
    rivals = [designer.depth("fast", required, looser=quietest)] if has_rival else []
    of_paper = _best([no_memory, quietest, safe, safe_and_fast], limits, rivals) or safe
    listed = [*listed, of_paper]
    take = _best(listed, limits, [designer.fading(required), *designer.momentum(required)])
    take = take or min(safe, *with_feedback, key=lambda choice: choice.settling_steps)
    # If it is late or early, others may beat it at its own speed. Slower is not always quieter.
    if not EARLY * required.steps <= take.settling_steps <= limits.steps:
        take = _best_as_fast(designer, [*listed, take], limits.margin, take)
    is_slower = take.settling_steps > SAME_SPEED * of_paper.settling_steps
    as_fast = _best_as_fast(designer, listed, limits.margin, of_paper) if is_slower else take
    take = _best([take], limits, rivals=[as_fast]) or take
    choices = {choice.name: choice for choice in (*listed, take)}
    others = [choice for choice in choices.values() if choice.name != "momentum"]
    return Advice(
        request=request,
        limits=limits,
        choices=choices,
        by_depth=[no_memory, *designer.by_depth],
        baseline=baseline,
        of_paper=of_paper,
        without_momentum=_best(others, limits) or safe,
        take=take,
        as_fast=as_fast,
        paper_is_in_time=not designer.too_fast,
    )


def _best_as_fast(designer: Designer, listed: list[Choice], margin: float, pace: Choice) -> Choice:
    goal = Goal(margin, pace.settling_steps)
    rivals = [designer.fading(goal), *designer.momentum(goal)]
    return _best(listed, Goal(margin, SAME_SPEED * goal.steps), rivals) or pace


def _best(listed: list[Choice], limits: Goal, rivals: Sequence[Choice] = ()) -> Choice | None:
    """The least ρ within the limits. Of near equals it is the simplest, and a rival comes last."""
    in_order = sorted(listed, key=lambda choice: SIMPLEST_FIRST.index(choice.name))
    fit = list(filter(limits.admits, [*in_order, *rivals]))
    least = min((choice.h2 for choice in fit), default=0)
    return next((choice for choice in fit if choice.h2 * (1 - WORTHWHILE) <= least), None)
