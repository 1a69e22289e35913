"""The shortlist in words, for the terminal and for the report."""

import math
from textwrap import fill, indent

from network_spectra.spectrum import Spectrum

from ..advice.recipes import Depth
from ..advice.shortlist import Advice, Choice, OutOfReach, Request
from ..rules.links import REACH_LIMIT
from . import lines_to_copy, summary
from .text import CONDITIONS, WIDTH, columns, margin_text, steps_text, with_error

DEPTH_ROWS = 12
PERFECT_LINKS = "Links: perfect; for real ones, pass --max-delay, --loss or --reading-noise"
Rows = list[tuple[str, ...]]


def as_text(advice: Advice, modes: Spectrum, noise: float, details: bool) -> str:
    """By default, this and the two lines about the network fit 30 lines."""
    links, choice = advice.request.links, advice.recommended
    opening = summary.of_conditions(modes, links, noise)
    if links.are_perfect:
        opening.append(PERFECT_LINKS)
    explained = key(noise) if details else f"{key(noise)} See also --details."
    table = [*opening, *columns(choice_rows(advice, modes, noise)), fill(explained, WIDTH)]
    code = indent(lines_to_copy.lines(choice, links), "    ")
    parts = [
        "\n".join(table),
        f"{fill(recommendation(advice), WIDTH)}\n{code}",
        fill(on_error_feedback(advice), WIDTH),
    ]
    if details:
        parts += [
            summary.of_spectrum(modes),
            fill(what_the_margin_buys(choice, modes), WIDTH),
            "\n".join(["Settings", *(f"  {name:<15}{text}" for name, text in settings(advice))]),
            "\n".join(["Least rho at each depth", *columns(depth_rows(advice))]),
            fill(at_the_cap(advice), WIDTH),
            "\n".join(fill(line, WIDTH, subsequent_indent="  ") for line in legend(advice)),
        ]
    return "\n\n".join(filter(None, parts))


def choice_rows(advice: Advice, modes: Spectrum, noise: float) -> Rows:
    rows: Rows = [("choice", "depth", "rho", "error", "settling", "margin", "delay", "follows")]
    for choice in advice.choices.values():
        depth = str(choice.recipe.depth) if isinstance(choice.recipe, Depth) else "-"
        rho = with_error(choice.h2, choice.h2_stderr)
        error = f"{choice.typical_error(modes.nodes, noise):.4g}"
        steps, margin = steps_text(choice.settling_steps), margin_text(choice.gain_margin)
        delay = str(choice.delay_margin) if choice.delay_margin < REACH_LIMIT else f"{REACH_LIMIT}+"
        follows = f"{100 * choice.follows:.3g}%"
        rows.append((choice.name, depth, rho, error, steps, margin, delay, follows))
    return rows


def key(noise: float) -> str:
    return (
        "depth: how many steps back memory reaches. rho: mean-square disagreement under unit "
        f"noise. error: an agent's typical distance from the mean, under noise of {noise:g}. "
        "settling: steps to shrink a disagreement 100-fold. margin: the factor by which gains may "
        "grow. delay: the most steps of delay tolerated. follows: the share of a steady common "
        "change that the group follows."
    )


def recommendation(advice: Advice) -> str:
    choice, no_memory = advice.recommended, advice.choices["no memory"]
    limit = advice.request.max_steps
    if limit and choice.settling_steps > limit:
        why = f"the nearest to your {limit:g} steps with that margin"
    elif choice is no_memory:
        why = "as no depth would gain much at this speed"
    else:
        among = "of all the choices" if advice.request.error_feedback else "with the paper's rule"
        why = f"with rho {_change(choice, no_memory)} than without memory. "
        why += f"It is the best safe, fast design {among}"
    return f"Recommended: '{choice.name}', {why}. At every step, agent i runs:"


def on_error_feedback(advice: Advice) -> str:
    choice, best, limit = advice.recommended, advice.take, advice.request.max_steps
    if not isinstance(choice.recipe, Depth):
        text = f"These lines work only if {CONDITIONS}. {lines_to_copy.precautions(choice.recipe)}"
        return text if advice.paper_is_in_time else f"{text} No depth meets your limits."
    if isinstance(best.recipe, Depth):
        return "Fading memory and momentum would gain nothing at this speed."
    gain = f"make rho {_change(best, choice)} than that"
    if limit and choice.settling_steps > limit:
        gain = f"take {steps_text(best.settling_steps)} steps"
    text = f"'{best.name}' would {gain}, but only if {CONDITIONS}."
    return f"{text} If all hold, pass --error-feedback."


def refusal(error: OutOfReach, request: Request) -> str:
    steps, of_paper = error.fastest_with_feedback, f"with the paper's rule, {error.of_paper}"
    if steps >= error.of_paper.fastest:
        return f"{of_paper}; --error-feedback is no faster"
    reach = f"{of_paper}; --error-feedback can reach {steps:.0f} steps"
    return reach if request.error_feedback else f"{reach}, if {CONDITIONS}"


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


def legend(advice: Advice) -> list[str]:
    request = advice.request
    within = f" within {request.max_steps:g} settling steps" if request.max_steps else ""
    if request.min_margin:
        within += f", with a gain margin of {request.min_margin:g}"
    lines = [
        "no memory: the least rho without it.",
        f"quietest: the least rho up to depth {request.max_depth:,}{within}.",
        f"safe: the least rho with a gain margin of {request.safe_margin:g}.",
        "safe and fast: that, and no slower than the best design without memory that is safe too.",
        "fading: a running average in place of a depth, as fast as safe.",
        "momentum: fading with a velocity, as fast as your limit or else as safe and fast.",
        "A choice that cannot reach its speed takes the nearest that it can.",
        "settling is the long-run figure, and the first 100-fold fall can take longer. For "
        "momentum, it is that first fall, from rest.",
        "margin holds if no round is lost. Up to the delay shown, agents agree, but rho may rise.",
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
        f"The best depth, {depth:,}, is only the cap{' less one' if depth < cap else ''}: "
        "a greater --max-depth may give a lower rho, and slower settling."
    )


def _change(choice: Choice, other: Choice) -> str:
    change = choice.h2 / other.h2 - 1
    share = f"{abs(change):.0%}" if change > -0.99 else "over 99%"
    return f"{share} {'higher' if change > 0 else 'lower'}"


def _rounded_down(value: float) -> float:
    """To three digits, with room for the rounding of the printed numbers."""
    unit = 10.0 ** (math.floor(math.log10(max(value, 1e-300))) - 2)
    return math.floor(0.999 * value / unit) * unit
