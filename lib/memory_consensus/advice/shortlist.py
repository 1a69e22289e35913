"""A few designs side by side, and which of them to take."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from network_spectra.spectrum import Spectrum

from ..rules.links import Links
from ..rules.margins import delay_margin
from ..rules.mode import share_followed
from ..rules.momentum_design import in_time_or_nearest
from ..tuning.limits import TooFast
from .recipes import Depth, Momentum, Rated
from .solvers import solver_for

SAFE_MARGIN = 1.25
# Memory that cuts ρ by less than this share is not worth its storage.
WORTHWHILE = 0.01


@dataclass(frozen=True)
class Choice(Rated):
    name: str
    delay_margin: int
    follows: float

    def new_link_weight(self, modes: Spectrum) -> float:
        """Links that add less than w to each agent's total weight raise λn by less than 2w."""
        return (self.gain_margin - 1) * modes.lambda_n_bound / 2


class Request(NamedTuple):
    """The user's links and limits."""

    links: Links = Links()
    max_depth: int = 10
    max_steps: float | None = None
    min_margin: float | None = None
    error_feedback: bool = False  # Whether the agents meet its conditions.

    @property
    def safe_margin(self) -> float:
        return max(self.min_margin or 1, SAFE_MARGIN)


class Advice(NamedTuple):
    request: Request
    choices: dict[str, Choice]  # By name. There may be no rule with momentum for extreme limits.
    by_depth: list[Rated]  # No memory, and then the least ρ at each depth.
    of_paper: Choice  # The best of the paper's kind,
    without_momentum: Choice  # of those and fading memory,
    take: Choice  # and of all.
    # False if no depth meets the limits. Then `quietest` and `by_depth` are for the nearest speed.
    paper_is_in_time: bool

    @property
    def recommended(self) -> Choice:
        return self.take if self.request.error_feedback else self.of_paper


class OutOfReach(Exception):
    """No rule that the user allows meets the limits."""

    def __init__(self, of_paper: TooFast, fastest_with_feedback: float) -> None:
        self.of_paper, self.fastest_with_feedback = of_paper, fastest_with_feedback


def advise(modes: Spectrum, request: Request) -> Advice:
    links, max_depth, max_steps, min_margin, _ = request
    solver, margin = solver_for(links), request.safe_margin
    depths, paper_is_in_time = _tuned_depths(modes, request)
    best, *tuned = solver.rate_depths(modes, depths)
    floors = {depth.theta: rated.h2 for depth, rated in zip(depths[1:], tuned, strict=True)}

    def named(name: str, rated: Rated) -> Choice:
        rule = rated.recipe.weights()
        tolerated = delay_margin(rule, modes.lambda_n_bound, links.loss)
        follows = share_followed(rule)
        return Choice(**vars(rated), name=name, delay_margin=tolerated, follows=follows)

    def without_memory(least_margin: float) -> Rated:
        return solver.rate_depths(modes, [solver.tune_no_memory(modes, least_margin)])[0]

    def safe_depth(steps: float | None) -> Rated:
        # Tighter limits cannot lower a depth's ρ.
        is_tighter = (steps or math.inf) <= (max_steps or math.inf)
        known_floors = floors if is_tighter else {}
        best = solver.tune_best_depth(modes, max_depth, steps, margin, known_floors)
        return solver.rate_depths(modes, [best])[0]

    def safe_fading(steps: float) -> Rated:
        return solver.tune_fading(modes, steps, margin)

    no_memory, quietest = without_memory(min_margin or 1), named("quietest", best)
    by_depth = [no_memory, *tuned]
    safe = replace(quietest, name="safe")
    if safe.gain_margin < margin:
        safe = named("safe", _in_time_or_fastest(safe_depth, max_steps))
    # Near its stability boundary, a design without memory is too slow to set the pace.
    pace = no_memory if no_memory.gain_margin >= margin else without_memory(margin)
    fast = replace(safe, name="safe and fast")
    if fast.settling_steps > pace.settling_steps:
        fast = named("safe and fast", _in_time_or_fastest(safe_depth, pace.settling_steps))
    fading = named("fading", _in_time_or_fastest(safe_fading, safe.settling_steps))

    steps, beyond_paper = max_steps or fast.settling_steps, [fading]
    if found := in_time_or_nearest(modes, links, margin, max(steps, 1)):
        recipe = Momentum(found.alpha, found.c, found.s, found.p)
        beyond_paper.append(named("momentum", Rated.like(recipe, found)))

    plain, required_margin = named("no memory", no_memory), min_margin or SAFE_MARGIN
    papers_kind = [plain, fast, safe, quietest]
    of_paper = _best(papers_kind, required_margin, steps) or safe
    without_momentum = _best([*papers_kind, fading], required_margin, steps) or safe
    take = _best([*papers_kind, *beyond_paper], required_margin, steps) or safe
    if take.settling_steps > steps:  # Nothing is in time, so take the nearest.
        take = min(safe, *beyond_paper, key=lambda choice: choice.settling_steps)
    choices = {each.name: each for each in (plain, quietest, safe, fast, *beyond_paper)}
    return Advice(request, choices, by_depth, of_paper, without_momentum, take, paper_is_in_time)


def _tuned_depths(modes: Spectrum, request: Request) -> tuple[list[Depth], bool]:
    """With whether they meet the limits. If not, error feedback must be allowed and meet them."""
    links, max_depth, max_steps, min_margin, error_feedback = request
    tune = partial(solver_for(links).tune_depths, margin=min_margin or 1)
    try:
        return tune(modes, max_depth, max_steps), True
    except TooFast as error:
        quickest = in_time_or_nearest(modes, links, request.safe_margin, steps=0)
        steps = quickest.settling_steps if quickest else math.inf
        if not error_feedback or steps > (max_steps or math.inf):
            raise OutOfReach(error, steps) from None
        return tune(modes, max_depth, error.fastest), False


def _in_time_or_fastest(tune: Callable[[Any], Rated], steps: float | None) -> Rated:
    try:
        # On a complete graph the rival settles in no steps at all, which no limit can name.
        return tune(steps if steps is None else max(steps, 1e-3))
    except TooFast as error:
        return tune(error.fastest)


def _best(simplest_first: Sequence[Choice], margin: float, steps: float) -> Choice | None:
    """The least ρ among those with the margin and the speed; of near equals, the simplest."""
    fit = [c for c in simplest_first if c.gain_margin >= margin and c.settling_steps <= steps]
    least = min((choice.h2 for choice in fit), default=0)
    return next((choice for choice in fit if choice.h2 * (1 - WORTHWHILE) <= least), None)
