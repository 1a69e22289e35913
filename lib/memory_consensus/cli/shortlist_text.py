"""The shortlist in words, for the terminal and for the report."""

import math
from textwrap import fill, indent

from network_spectra.spectrum import Spectrum

from ..advice.shortlist import Advice, Choice
from ..rules.links import REACH_LIMIT
from . import lines_to_copy
from .text import WIDTH, columns, error_meaning, margin_text, steps_text, tolerated, with_error

DEPTH_ROWS = 12
Rows = list[tuple[str, ...]]


def as_text(advice: Advice, modes: Spectrum, noise: float, details: bool) -> str:
    """Without `details`, this and the lines about the network fit 35 lines."""
    parts = ["\n".join(columns(choice_rows(advice, modes, noise)))]
    for sentences, lines in recommendations(advice):
        parts.append(f"{fill(sentences, WIDTH)}\n{indent(lines, '    ')}")
    pointer = "" if details else " --details gives the rest."
    parts.append(fill(conditions(advice) + pointer, WIDTH))
    if details:
        parts += [
            fill(what_the_margin_buys(advice.take, modes), WIDTH),
            "\n".join(["Settings", *(f"  {name:<15}{text}" for name, text in settings(advice))]),
            "\n".join(["Quietest at each depth", *columns(depth_rows(advice))]),
            fill(at_the_cap(advice), WIDTH),
            "\n".join(fill(line, WIDTH, subsequent_indent="  ") for line in legend(advice, noise)),
        ]
    return "\n\n".join(filter(None, parts))


def choice_rows(advice: Advice, modes: Spectrum, noise: float) -> Rows:
    rows: Rows = [("choice", "rho", "agent error", "settling", "gain margin", "delay")]
    for choice in advice.choices.values():
        error = f"{choice.typical_error(modes.nodes, noise):.4g}"
        rho, steps = with_error(choice.h2, choice.h2_stderr), steps_text(choice.settling_steps)
        delay = str(choice.delay_margin) if choice.delay_margin > 0 else "none"
        if choice.delay_margin == REACH_LIMIT:
            delay += "+"
        rows.append((choice.name, rho, error, steps, margin_text(choice.gain_margin), delay))
    return rows


def recommendations(advice: Advice) -> list[tuple[str, str]]:
    """The best rule of the paper's kind and the best of all: a few sentences, and lines to copy."""
    titles = {advice.of_paper: "Best of the paper's kind", advice.take: "Best of all"}
    if len(titles) == 1:
        titles[advice.take] = "Best of all, and of the paper's kind"
    return [
        (
            f"{title}: '{choice.name}'{_comparison(choice, advice)}. Each agent stores "
            f"{lines_to_copy.stored(choice.recipe)}. It {tolerated(choice.delay_margin)}.",
            lines_to_copy.lines(choice),
        )
        for choice, title in titles.items()
    ]


def conditions(advice: Advice) -> str:
    """What the figures assume of the links, and how to run the lines on them."""
    if advice.request.links.are_perfect:
        return (
            "Agent i runs those lines at every step. The figures are for perfect links; for real "
            "ones, pass --max-delay, --loss and --reading-noise."
        )
    return (
        "At every step, agent i reads x[i] and moves by next_x[i] - x[i]. A late d takes all its x "
        "from one earlier step, and d is 0 in a lost round."
    )


def what_the_margin_buys(choice: Choice, modes: Spectrum) -> str:
    growth, added = _rounded_down(choice.gain_margin - 1), choice.new_link_weight(modes)
    return (
        f"With '{choice.name}' the agents still agree, perhaps more slowly, if some links fail for "
        "good while the network stays connected. If no round is lost, either the weights may also "
        f"grow by up to {100 * growth:.4g}%, or new links may add up to "
        f"{_rounded_down(added):.4g} to each agent's total weight. That holds at the delays "
        "designed for."
    )


def settings(advice: Advice) -> list[tuple[str, str]]:
    printed = ((c.name, lines_to_copy.printed_numbers(c)) for c in advice.choices.values())
    return [(name, ", ".join(map(" ".join, numbers.items()))) for name, numbers in printed]


def legend(advice: Advice, noise: float) -> list[str]:
    request = advice.request
    within = f" within {request.max_steps:g} settling steps" if request.max_steps else ""
    if request.min_margin:
        within += f", with a gain margin of {request.min_margin:g}"
    lines = [
        "no memory: the quietest design without it.",
        f"quietest: the least rho up to depth {request.max_depth:,}{within}.",
        f"safe: the quietest with a gain margin of {request.safe_margin:g}.",
        "safe and fast: that, and no slower than no memory (or the nearest to it).",
        "fading: a running average in place of a depth, as fast as safe (or the nearest).",
        "momentum: fading with a velocity, as fast as your limit or else as safe and fast (or the "
        "nearest). Both take back any jump in x, wanted or not.",
        "rho: the steady mean-square disagreement under unit noise, summed over agents.",
        f"agent error: {error_meaning(noise)}.",
        "settling: the steps in which a disagreement shrinks 100-fold in the long run; the first "
        "such fall can take longer. For momentum, it is that first fall, from rest.",
        "gain margin: the factor by which the weights may grow, if no round is lost.",
        "delay: the most steps by which d may be late. Agents then agree, but rho may be higher.",
    ]
    if not request.links.are_perfect:
        lines.append(
            "On your links, rho is the worst over the delays at your loss. Settling is the worst "
            "over the delays, with that loss and with none."
        )
    return lines


def depth_rows(advice: Advice) -> Rows:
    """No memory, then a spread of the tuned depths that includes the quietest."""
    last, quietest = len(advice.by_depth) - 2, advice.choices["quietest"].recipe
    spread = {round(k * last / (DEPTH_ROWS - 4)) for k in range(DEPTH_ROWS - 3)}
    rows: Rows = [("theta", "alpha", "beta", "rho", "settling", "gain margin")]
    for at, rated in enumerate(advice.by_depth, start=-1):
        if last < DEPTH_ROWS or at < 3 or at in spread or rated.recipe == quietest:
            alpha, beta, theta = lines_to_copy.printed_numbers(rated).values()
            steps, margin = steps_text(rated.settling_steps), margin_text(rated.gain_margin)
            depth = theta if at >= 0 else "none"
            rows.append((depth, alpha, beta, f"{rated.h2:.6g}", steps, margin))
    return rows


def at_the_cap(advice: Advice) -> str:
    depth = len(advice.choices["quietest"].recipe.weights().own) - 1
    cap = advice.request.max_depth
    # An even cap can lose to the odd depth below it, and still be all that stops the search.
    deepest_odd = cap if cap % 2 else cap - 1
    if depth < deepest_odd:
        return ""
    return (
        f"The quietest depth, {depth:,}, is only the cap{' less one' if depth < cap else ''}: "
        "a greater --max-depth may be quieter still, and slower."
    )


def _comparison(choice: Choice, advice: Advice) -> str:
    no_memory, limit = advice.choices["no memory"], advice.request.max_steps
    if limit and choice.settling_steps > limit:
        return f", the nearest to your {limit:g} steps with that margin"
    if choice is no_memory:
        return ", as no depth would gain much at this speed"
    change = choice.h2 / no_memory.h2 - 1
    share = f"{abs(change):.0%}" if change > -0.99 else "over 99%"
    return f", with rho {share} {'above' if change > 0 else 'below'} no memory's"


def _rounded_down(value: float) -> float:
    """To three digits, with room for the rounding of the printed numbers."""
    unit = 10.0 ** (math.floor(math.log10(max(value, 1e-300))) - 2)
    return math.floor(0.999 * value / unit) * unit
