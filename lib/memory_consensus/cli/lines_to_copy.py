"""A choice as the lines that each agent runs, and the care that they need."""

import math

from ..advice.recipes import Depth, Fading, Momentum, Rated, Recipe
from ..rules.links import Links

_NAMES = "# x[i]: its state; links[i]: its neighbours; w[i][j]: the weight of a link."
_ON_REAL_LINKS = "# In d, use x[i] from the step when x[j] was sent. In a lost round, d = 0."
_DISAGREEMENT = "d = sum(w[i][j] * (x[j] - x[i]) for j in links[i])  # its disagreement"
_NO_MEMORY = """\
{disagreement}
next_x[i] = x[i] + {beta} * d  # {landing}"""
_BY_PROTOCOL = {
    "depth": """\
# Start with memory[i] = [x[i]] * {theta}; it holds the agent's past moves.
{disagreement}
move, old = x[i] + {beta} * d, memory[i].pop(0)  # newest and oldest
next_x[i] = old + {alpha} * (move - old)  # {landing}
memory[i].append(move)""",
    "fading": """\
# Start with aim[i] = x[i]; the aim is where it meant to be.
{disagreement}
aim[i] += {alpha} * (x[i] + {beta} * d - aim[i])
next_x[i] = aim[i]  # {landing}""",
    "momentum": """\
# Start with aim[i], v[i] = x[i], 0; where it meant to be, and a velocity.
{disagreement}
v[i] = {p} * v[i] + {s} * d
aim[i] += {alpha} * (x[i] - aim[i]) + {c} * d + v[i]
next_x[i] = aim[i]  # {landing}""",
}


def lines(rated: Rated, links: Links) -> str:
    names = _NAMES if links.are_perfect else f"{_NAMES}\n{_ON_REAL_LINKS}"
    has_no_memory = isinstance(rated.recipe, Depth) and rated.recipe.depth == 0
    template = _NO_MEMORY if has_no_memory else _BY_PROTOCOL[rated.recipe.protocol]
    # The model of reading noise is of agents that move, and cannot set their state.
    landing = "move by next_x[i] - x[i]" if links.reading_noise else "its next state"
    phrases = {"disagreement": _DISAGREEMENT, "landing": landing}
    return f"{names}\n{template}".format(**phrases, **printed_numbers(rated))


def printed_numbers(rated: Rated) -> dict[str, str]:
    """With enough digits that rounding cannot use up the gain margin."""
    recipe = rated.recipe
    digits = max(6, 4 - math.floor(math.log10(max(rated.gain_margin - 1, 1e-13))))
    numbers = {name: f"{value:.{digits}g}" for name, value in vars(recipe).items()}
    if isinstance(recipe, Momentum):  # Its speed rests on the digits of 1 − p.
        numbers["p"] = f"{recipe.p:.{5 - math.floor(math.log10(1 - recipe.p))}f}"
    return numbers


def precautions(recipe: Recipe) -> str:
    """Nothing for the paper's rule."""
    if isinstance(recipe, Momentum):
        return (
            "Store aim and v in floating point, however coarse x is: rounded like x, they keep the "
            "agents apart. After a restart, restore both. An agent that is cut off coasts on v, so "
            "set v = 0 if that lasts. Resetting either one shifts the agreed value."
        )
    if isinstance(recipe, Fading):
        return "Store aim in floating point, however coarse x is, and restore it after a restart."
    return ""
