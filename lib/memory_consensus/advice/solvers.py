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
from ..rules.links import REACH_LIMIT, Links
from ..rules.retuning import Floors
from ..rules.search import CandidateEvaluator
from ..rules.settling import long_run_steps
from ..support import DEPTH_LIMIT
from ..support.parameters import LARGEST_WHOLE, Floats
from ..tuning.design import best_without_memory, design
from .recipes import Depth, Fading, Rated, Recipe


class GeneralSolver:
    """For any links. Each search returns the least ρ within the settling `steps` and `margin`."""

    deepest_to_tune, deepest_to_rate = retuning.DEPTH_LIMIT, REACH_LIMIT

    def __init__(self, links: Links) -> None:
        self.links = links

    def tune_depths(
        self, modes: Spectrum, max_depth: int, steps: float | None, margin: float
    ) -> list[Depth]:
        """The best of all, and then the best at each depth."""
        evaluator = CandidateEvaluator(modes, self.links, margin)
        return [Depth(*each) for each in retuning.depths(evaluator, max_depth, steps)]

    def tune_best_depth(
        self, modes: Spectrum, max_depth: int, steps: float | None, margin: float, floors: Floors
    ) -> Depth:
        evaluator = CandidateEvaluator(modes, self.links, margin)
        return Depth(*retuning.best_depth(evaluator, max_depth, steps, floors))

    def tune_no_memory(self, modes: Spectrum, margin: float) -> Depth:
        return Depth(*retuning.no_memory(CandidateEvaluator(modes, self.links, margin)))

    def tune_fading(self, modes: Spectrum, steps: float, margin: float) -> Rated:
        alpha, beta = retuning.fading(CandidateEvaluator(modes, self.links, margin), steps)
        return self._rate(modes, Fading(alpha, beta))

    def rate_depths(self, modes: Spectrum, recipes: Sequence[Depth]) -> list[Rated]:
        rated = {recipe: self._rate(modes, recipe) for recipe in dict.fromkeys(recipes)}
        return [rated[recipe] for recipe in recipes]

    def reaches_consensus(self, modes: Spectrum, rated: Rated) -> bool:
        return rated.h2 < math.inf

    def worst_delay(self, modes: Spectrum, recipe: Recipe) -> int:
        """The delay that gives the recipe its ρ."""
        if len(self.links.delays) == 1:
            return self.links.delays[0]
        return Assessment(modes, recipe.weights(), self.links).worst_delay

    def mode_variances(self, modes: Spectrum, recipe: Recipe) -> Floats:
        """They add up to the recipe's ρ."""
        delay, links = self.worst_delay(modes, recipe), self.links
        rule = recipe.weights()
        return mode.variance(rule, modes.eigenvalues, delay, links.loss, links.reading_noise)

    def _rate(self, modes: Spectrum, recipe: Recipe) -> Rated:
        found = Assessment(modes, recipe.weights(), self.links)
        steps = long_run_steps(found.rule, modes, self.links) if found.h2 < math.inf else math.inf
        return Rated(recipe, found.h2, found.h2_stderr, steps, found.gain_margin)


class ClosedFormSolver(GeneralSolver):
    """For perfect links, where the work does not grow with the depth."""

    deepest_to_tune, deepest_to_rate = DEPTH_LIMIT, LARGEST_WHOLE

    def tune_depths(
        self, modes: Spectrum, max_depth: int, steps: float | None, margin: float
    ) -> list[Depth]:
        found = design(modes, max_depth, steps, min_gain_margin=margin)
        best = Depth(found.alpha, found.beta, found.theta)
        return [best, *(Depth(each.alpha, each.beta, each.theta) for each in found.by_depth)]

    def tune_best_depth(
        self, modes: Spectrum, max_depth: int, steps: float | None, margin: float, floors: Floors
    ) -> Depth:
        return self.tune_depths(modes, max_depth, steps, margin)[0]

    def tune_no_memory(self, modes: Spectrum, margin: float) -> Depth:
        return Depth(*best_without_memory(modes, margin)[:3])

    def tune_fading(self, modes: Spectrum, steps: float, margin: float) -> Rated:
        found = fading.design(modes, max_settling_steps=steps, min_gain_margin=margin)
        return Rated.like(Fading(found.alpha, found.beta), found)

    def rate_depths(self, modes: Spectrum, recipes: Sequence[Depth]) -> list[Rated]:
        """All at once, since many take hardly longer than one."""
        alpha, beta, theta = np.array([(r.alpha, r.beta, r.theta) for r in recipes]).T
        setting: dict[str, Any] = {"alpha": alpha, "beta": beta, "theta": theta}
        columns = [call(modes, **setting) for call in (h2_metric, h2_stderr, settling_steps)]
        columns.append(gain_limit(modes, alpha=alpha, theta=theta) / beta)
        rows = np.transpose(columns).tolist()
        return [Rated(recipe, *row) for recipe, row in zip(recipes, rows, strict=True)]

    def reaches_consensus(self, modes: Spectrum, rated: Rated) -> bool:
        """Of the paper's rule. Its ρ may overflow although the agents agree."""
        return bool(reaches_consensus(modes, **vars(rated.recipe)))

    def mode_variances(self, modes: Spectrum, recipe: Recipe) -> Floats:
        if not isinstance(recipe, Depth):
            return super().mode_variances(modes, recipe)
        beta_lambda = recipe.beta * modes.eigenvalues
        return mode_variance(beta_lambda, alpha=recipe.alpha, theta=recipe.theta)


def solver_for(links: Links) -> GeneralSolver:
    """The one place that chooses between the methods for perfect links and for real ones."""
    return ClosedFormSolver(links) if links.are_perfect else GeneralSolver(links)
