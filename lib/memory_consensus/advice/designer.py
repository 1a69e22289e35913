"""The rule of each kind with the least ρ for a goal; or the fastest, if none is fast enough."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from network_spectra.spectrum import Spectrum

from ..rules.links import Links
from ..rules.margins import delay_margin
from ..rules.mode import share_followed
from ..rules.momentum_design import in_time_or_nearest
from ..tuning.limits import TooFast
from .recipes import Goal, Momentum, Rated
from .solvers import solver_for


@dataclass(frozen=True)
class Choice(Rated):
    name: str
    goal: Goal  # What it was designed for.
    delay_margin: int
    follows: float

    def new_link_weight(self, modes: Spectrum) -> float:
        """Links that add less than w to each agent's total weight raise λn by less than 2w."""
        return (self.gain_margin - 1) * modes.lambda_n_bound / 2


class Designer:
    """It first tunes every depth for the goal that was `asked`. Later goals must be no looser."""

    def __init__(self, modes: Spectrum, links: Links, max_depth: int, asked: Goal) -> None:
        self.modes, self.links, self.max_depth = modes, links, max_depth
        self.solver, too_fast = solver_for(modes, links), None
        self.fading, self.momentum = cache(self._fading), cache(self._momentum)
        try:
            recipes = self.solver.tune_depths(max_depth, asked, floors={})
        except TooFast as error:
            too_fast = error
            recipes = self.solver.tune_depths(max_depth, Goal(asked.margin, error.fastest), {})
        best, *self.by_depth = self.solver.rate_depths(recipes)
        self.quietest = self._choice("quietest", asked, best)
        # The limit that an error offers is rounded up, so the fastest may be in time after all.
        self.too_fast = None if asked.admits(best) else too_fast

    def no_memory(self, margin: float) -> Choice:
        (rated,) = self.solver.rate_depths([self.solver.tune_no_memory(margin)])
        return self._choice("no memory", Goal(margin), rated)

    def depth(self, name: str, goal: Goal, looser: Choice) -> Choice:
        """The choice for a `looser` goal may meet this one too, which spares the search."""
        if goal == looser.goal or goal.admits(looser):
            return replace(looser, name=name, goal=goal)
        return self._choice(name, goal, _in_time_or_fastest(self._best_depth, goal))

    def _best_depth(self, goal: Goal) -> Rated:
        floors = {vars(rated.recipe)["theta"]: rated.h2 for rated in self.by_depth}
        best, *_ = self.solver.tune_depths(self.max_depth, goal, floors)
        return self.solver.rate_depths([best])[0]

    def _fading(self, goal: Goal) -> Choice:
        return self._choice("fading", goal, _in_time_or_fastest(self.solver.tune_fading, goal))

    def _momentum(self, goal: Goal) -> list[Choice]:
        found = in_time_or_nearest(self.modes, self.links, goal.margin, max(goal.steps, 1))
        if found is None:  # The search finds no rule at any speed.
            return []
        recipe = Momentum(found.alpha, found.c, found.s, found.p)
        return [self._choice("momentum", goal, Rated.like(recipe, found))]

    def _choice(self, name: str, goal: Goal, rated: Rated) -> Choice:
        rule = rated.recipe.weights()
        tolerated = delay_margin(rule, self.modes.lambda_n_bound, self.links.loss)
        follows = share_followed(rule)
        return Choice(**vars(rated), name=name, goal=goal, delay_margin=tolerated, follows=follows)


def _in_time_or_fastest(tune: Callable[[Goal], Rated], goal: Goal) -> Rated:
    try:
        # On a complete graph the rival settles in no steps at all, which no limit can name.
        return tune(Goal(goal.margin, max(goal.steps, 1e-3)))
    except TooFast as error:
        return tune(Goal(goal.margin, error.fastest))
