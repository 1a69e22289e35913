"""A choice as the lines that each agent runs, and what it must store for them."""

import math

from network_spectra.support.notes import counted

from ..advice.recipes import Depth, Fading, Momentum, Rated, Recipe

_NO_MEMORY = """\
d = sum(w[i][j] * (x[j] - x[i]) for j in links[i])
next_x[i] = x[i] + {beta} * d"""
_BY_PROTOCOL = {
    "depth": """\
# Start with memory[i] = [x[i]] * {theta}; zeros would bias the result.
d = sum(w[i][j] * (x[j] - x[i]) for j in links[i])
move, old = x[i] + {beta} * d, memory[i].pop(0)
next_x[i] = old + {alpha} * (move - old)
memory[i].append(move)""",
    "fading": """\
# Start with aim[i] = x[i]; zero would bias the result.
d = sum(w[i][j] * (x[j] - x[i]) for j in links[i])
aim[i] += {alpha} * (x[i] + {beta} * d - aim[i])
next_x[i] = aim[i]""",
    "momentum": """\
# Start with aim[i], v[i] = x[i], 0; other values would bias the result.
d = sum(w[i][j] * (x[j] - x[i]) for j in links[i])
v[i] = {p} * v[i] + {s} * d
aim[i] += {alpha} * (x[i] - aim[i]) + {c} * d + v[i]
next_x[i] = aim[i]""",
}


def lines(rated: Rated) -> str:
    has_no_memory = isinstance(rated.recipe, Depth) and rated.recipe.alpha == 1
    template = _NO_MEMORY if has_no_memory else _BY_PROTOCOL[rated.recipe.protocol]
    return template.format(**printed_numbers(rated))


def printed_numbers(rated: Rated) -> dict[str, str]:
    """With enough digits that rounding cannot use up the gain margin."""
    recipe = rated.recipe
    digits = max(6, 4 - math.floor(math.log10(max(rated.gain_margin - 1, 1e-13))))
    numbers = {name: f"{value:.{digits}g}" for name, value in vars(recipe).items()}
    if isinstance(recipe, Momentum):  # Its speed rests on the digits of 1 − p.
        numbers["p"] = f"{recipe.p:.{5 - math.floor(math.log10(1 - recipe.p))}f}"
    return numbers


def stored(recipe: Recipe) -> str:
    if isinstance(recipe, Momentum):
        return "its last aim and a velocity, which must stay free of noise"
    if isinstance(recipe, Fading):
        return "its last aim, which must stay free of noise"
    return "nothing" if recipe.alpha == 1 else counted(recipe.theta, "old move")
