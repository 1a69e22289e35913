"""How rules are tuned and rated: by closed forms on perfect links, and by searches on any."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from network_spectra.spectrum import Spectrum

from .. import fading
from ..protocol.metric import h2_metric, h2_stderr
from ..protocol.mode import mode_variance
from ..protocol.settling import settling_steps
from ..protocol.stability import gain_limit, reaches_consensus
from ..rules import Assessment, mode, retuning
from ..rules.links import Links
from ..rules.search import CandidateEvaluator
from ..rules.settling import long_run_steps
from ..support.parameters import Floats
from ..tuning.design import best_without_memory, design
from .recipes import Depth, Fading, Goal, Rated, Recipe


class GeneralSolver:
    """For any links. Each search returns the least ρ that meets its goal, or raises TooFast."""

    def __init__(self, modes: Spectrum, links: Links) -> None:
        self.modes, self.links = modes, links

    def tune_depths(self, max_depth: int, goal: Goal, floors: retuning.Floors) -> list[Depth]:
        """The best of all, and then the best at each depth; `floors` may leave those out."""
        evaluator = CandidateEvaluator(self.modes, self.links, goal.margin)
        return [Depth(*each) for each in retuning.depths(evaluator, max_depth, goal.steps, floors)]

    def tune_no_memory(self, margin: float) -> Depth:
        return self.tune_depths(retuning.NO_MEMORY, Goal(margin), floors={})[0]

    def tune_fading(self, goal: Goal) -> Rated:
        evaluator = CandidateEvaluator(self.modes, self.links, goal.margin)
        return self._rate(Fading(*retuning.fading(evaluator, goal.steps)))

    def _rate(self, recipe: Recipe) -> Rated:
        rule, modes = recipe.weights(), self.modes
        found = Assessment(modes, rule, self.links)
        steps = long_run_steps(rule, modes, self.links) if found.h2 < math.inf else math.inf
        return Rated(recipe, found.h2, found.h2_stderr, steps, found.gain_margin)

    def rate_depths(self, recipes: Sequence[Depth]) -> list[Rated]:
        rated = {recipe: self._rate(recipe) for recipe in dict.fromkeys(recipes)}
        return [rated[recipe] for recipe in recipes]

    def reaches_consensus(self, rated: Rated) -> bool:
        return rated.h2 < math.inf

    def worst_delay(self, recipe: Recipe) -> int:
        """The delay that gives the recipe its ρ."""
        if len(self.links.delays) == 1:
            return self.links.delays[0]
        return Assessment(self.modes, recipe.weights(), self.links).worst_delay

    def mode_variances(self, recipe: Recipe) -> Floats:
        """They add up to the recipe's ρ."""
        faults = self.worst_delay(recipe), self.links.loss, self.links.reading_noise
        return mode.variance(recipe.weights(), self.modes.eigenvalues, *faults)


class ClosedFormSolver(GeneralSolver):
    """For perfect links, where the work does not grow with the depth."""

    def tune_depths(self, max_depth: int, goal: Goal, floors: retuning.Floors) -> list[Depth]:
        found = design(self.modes, max_depth, goal.steps, min_gain_margin=goal.margin)
        best = Depth(found.alpha, found.beta, found.theta)
        return [best, *(Depth(each.alpha, each.beta, each.theta) for each in found.by_depth)]

    def tune_no_memory(self, margin: float) -> Depth:
        return Depth(alpha=1.0, beta=best_without_memory(self.modes, margin).beta, theta=1)

    def tune_fading(self, goal: Goal) -> Rated:
        found = fading.design(self.modes, goal.steps, goal.margin)
        return Rated.like(Fading(found.alpha, found.beta), found)

    def rate_depths(self, recipes: Sequence[Depth]) -> list[Rated]:
        """All at once, since many take hardly longer than one."""
        alpha, beta, theta = np.array([(r.alpha, r.beta, r.theta) for r in recipes]).T
        setting: dict[str, Any] = {"alpha": alpha, "beta": beta, "theta": theta}
        columns = [call(self.modes, **setting) for call in (h2_metric, h2_stderr, settling_steps)]
        columns.append(gain_limit(self.modes, alpha=alpha, theta=theta) / beta)
        rows = np.transpose(columns).tolist()
        return [Rated(recipe, *row) for recipe, row in zip(recipes, rows, strict=True)]

    def reaches_consensus(self, rated: Rated) -> bool:
        """Of the paper's rule. Its ρ may overflow although the agents agree."""
        return bool(reaches_consensus(self.modes, **vars(rated.recipe)))

    def mode_variances(self, recipe: Recipe) -> Floats:
        if not isinstance(recipe, Depth):
            return super().mode_variances(recipe)
        beta_lambda = recipe.beta * self.modes.eigenvalues
        return mode_variance(beta_lambda, alpha=recipe.alpha, theta=recipe.theta)


def solver_for(modes: Spectrum, links: Links) -> GeneralSolver:
    """The one place that chooses between the methods for perfect links and for real ones."""
    return ClosedFormSolver(modes, links) if links.are_perfect else GeneralSolver(modes, links)
