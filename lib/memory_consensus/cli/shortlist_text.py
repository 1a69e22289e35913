"""The shortlist in words, for the terminal and for the report."""

import math
from textwrap import dedent, fill, indent

from network_spectra.spectrum import Spectrum

from ..advice.designer import Choice
from ..advice.recipes import Depth, Goal
from ..advice.shortlist import Advice, OutOfReach, Request
from ..rules.links import REACH_LIMIT
from . import lines_to_copy, summary
from .text import CONDITIONS, WIDTH, columns, margin_text, steps_text, with_error

DEPTH_ROWS = 12
MOST_LINES = 28  # With the two lines about the network, the default output has at most 30.
PERFECT_LINKS = "Links: perfect; for real ones, pass --max-delay, --loss or --reading-noise"
Rows = list[tuple[str, ...]]


def as_text(advice: Advice, modes: Spectrum, noise: float, details: bool) -> str:
    links, choice = advice.request.links, advice.recommended
    opening = summary.of_conditions(modes, links, noise)
    if links.are_perfect:
        opening.append(PERFECT_LINKS)
    explained = key(noise) if details else f"{key(noise)} See also --details."
    table = dedent("\n".join(columns(choice_rows(advice, modes, noise))))
    code = indent(lines_to_copy.lines(choice, links), "    ")
    parts = [
        "\n".join([*opening, table, fill(explained, WIDTH)]),
        f"{fill(recommendation(advice), WIDTH)}\n{code}",
        fill(on_error_feedback(advice), WIDTH),
    ]
    if details:
        parts += [
            summary.of_spectrum(modes),
            fill(what_the_margin_buys(choice, modes), WIDTH),
            "\n".join(["Settings", *(f"  {name:<15}{text}" for name, text in settings(advice))]),
            "\n".join([fill(depth_heading(advice), WIDTH), *columns(depth_rows(advice))]),
            fill(at_the_cap(advice), WIDTH),
            "\n".join(fill(line, WIDTH, subsequent_indent="  ") for line in legend(advice)),
        ]
    spaced = "\n\n".join(filter(None, parts))
    return spaced if details or len(spaced.splitlines()) <= MOST_LINES else "\n".join(parts)


def choice_rows(advice: Advice, modes: Spectrum, noise: float) -> Rows:
    rows: Rows = [("  choice", "depth", "rho", "error", "settling", "margin", "delay", "follows")]
    for choice in advice.choices.values():
        marks = "*" if choice is advice.recommended else ""
        if not advice.limits.admits(choice):
            marks += "!"
        depth = str(choice.recipe.depth) if isinstance(choice.recipe, Depth) else "-"
        rho = with_error(choice.h2, choice.h2_stderr)
        error = f"{choice.typical_error(modes.nodes, noise):.4g}"
        steps, margin = steps_text(choice.settling_steps), margin_text(choice.gain_margin)
        delay = str(choice.delay_margin) if choice.delay_margin < REACH_LIMIT else f"{REACH_LIMIT}+"
        follows = f"{100 * choice.follows:.3g}%"
        rows.append((f"{marks:1} {choice.name}", depth, rho, error, steps, margin, delay, follows))
    return rows


def key(noise: float) -> str:
    return (
        "*: recommended. !: misses a limit. depth: steps of memory. rho: mean-square disagreement "
        "under unit noise. error: an agent's typical distance from the mean, under noise of "
        f"{noise:g}. settling: steps to shrink a disagreement 100-fold. margin: the factor by "
        "which gains may grow. delay: steps of delay tolerated. follows: the share of a steady "
        "common change that the group follows."
    )


def recommendation(advice: Advice) -> str:
    choice, request, limits = advice.recommended, advice.request, advice.limits
    among = "of all the rules" if request.error_feedback else f"up to depth {request.max_depth:,}"
    fit = list(filter(limits.admits, advice.choices.values()))
    if not request.max_steps:  # The built-in limit allows for round-off, which need not be shown.
        limits = Goal(limits.margin, max(each.settling_steps for each in fit))
    if choice in fit:
        allowed = (each for each in fit if request.error_feedback or isinstance(each.recipe, Depth))
        is_least = all(each.h2 > (1 - 1e-6) * choice.h2 for each in allowed)
        why = f"{'' if is_least else 'nearly '}the least rho {among}{_with(limits, request)}"
    else:
        why = f"the fastest {among}{_with(Goal(limits.margin), request)}, "
        why += f"though it misses your limit of {limits.steps:,g} steps"
    why += f". {_against_no_memory(advice)}"
    return f"Recommended: '{choice.name}', {why}. At every step, agent i runs:"


def _against_no_memory(advice: Advice) -> str:
    choice, baseline = advice.recommended, advice.baseline
    if isinstance(choice.recipe, Depth) and choice.recipe.depth == 0:
        return "It needs no memory"
    change = f"Its rho is {_change(choice, baseline)} than"
    if baseline is advice.choices["no memory"]:
        return f"{change} for 'no memory'"
    return f"{change} without memory at that margin ({baseline.h2:.6g})"


def on_error_feedback(advice: Advice) -> str:
    choice, best = advice.recommended, advice.take
    if not isinstance(choice.recipe, Depth):
        text = f"These lines work only if {CONDITIONS}. {lines_to_copy.precautions(choice.recipe)}"
        return text if advice.paper_is_in_time else f"{text} No depth meets your limits."
    if isinstance(best.recipe, Depth):
        return "Fading memory and momentum would gain nothing worthwhile at this speed."
    gain = f"make rho {_change(best, choice)} than that"
    if advice.as_fast is not best:
        gain += f" in {steps_text(best.settling_steps)} steps (at the same speed, error feedback "
        gain += f"makes it {_change(advice.as_fast, choice)})"
    elif not advice.limits.admits(choice):
        gain = f"take {steps_text(best.settling_steps)} steps and {gain}"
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
    lines = [f"{name}: {_purpose(choice, request)}." for name, choice in advice.choices.items()]
    lines += [
        "'safe and fast' is no slower than the best design without memory that is safe too. Unless "
        "you limit the steps, the recommended choice must be as fast.",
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


def _purpose(choice: Choice, request: Request) -> str:
    kind = {
        "no memory": "without memory",
        "fading": "of fading memory (a running average)",
        "momentum": "of fading memory plus a velocity",
    }.get(choice.name, f"up to depth {request.max_depth:,}")
    margin, steps = choice.goal
    if choice.settling_steps <= steps or steps_text(choice.settling_steps) == steps_text(steps):
        return f"the least rho {kind}{_with(choice.goal, request)}"
    missed = f"none was found that settles in {steps_text(steps)} steps"
    return f"the fastest {kind}{_with(Goal(margin), request)}, since {missed}"


def _with(goal: Goal, request: Request) -> str:
    """Its limits, as the end of a phrase."""
    limits = [f"a margin of at least {goal.margin:.12g}"] if goal.margin > 1 else []
    if goal.steps < math.inf:
        steps = f"{goal.steps:,g}" if goal.steps == request.max_steps else steps_text(goal.steps)
        limits.append(f"at most {steps} steps")
    return f" with {' and '.join(limits)}" if limits else ""


def depth_heading(advice: Advice) -> str:
    quietest = advice.choices["quietest"]
    goal = Goal(quietest.goal.margin, max(quietest.goal.steps, quietest.settling_steps))
    heading = f"Least rho at each depth{_with(goal, advice.request)}"
    return heading if goal.steps == math.inf else f"{heading} ('none' may take more)"


def depth_rows(advice: Advice) -> Rows:
    """No memory, then a spread of the tuned depths that includes the quietest."""
    no_memory, *tuned = advice.by_depth
    spread = {round(k * (len(tuned) - 1) / (DEPTH_ROWS - 4)) for k in range(DEPTH_ROWS - 3)}
    shown = {0, 1, 2, *spread} if len(tuned) > DEPTH_ROWS else range(len(tuned))
    quietest = advice.choices["quietest"].recipe
    kept = [rated for at, rated in enumerate(tuned) if at in shown or rated.recipe == quietest]
    rows: Rows = [("theta", "alpha", "beta", "rho", "settling", "gain margin")]
    for rated in (no_memory, *kept):
        alpha, beta, theta = lines_to_copy.printed_numbers(rated).values()
        steps, margin = steps_text(rated.settling_steps), margin_text(rated.gain_margin)
        depth = "none" if rated is no_memory else theta
        rows.append((depth, alpha, beta, f"{rated.h2:.6g}", steps, margin))
    return rows


def at_the_cap(advice: Advice) -> str:
    depth = len(advice.choices["quietest"].recipe.weights().own) - 1
    cap = advice.request.max_depth
    # An even cap can lose to the odd depth below it, and still be all that stops the search.
    deepest_odd = cap if cap % 2 else cap - 1
    if depth < deepest_odd or not advice.paper_is_in_time:
        return ""
    return (
        f"The best depth, {depth:,}, is only the cap{' less one' if depth < cap else ''}: "
        "a greater --max-depth may give a lower rho, and slower settling."
    )


def _change(choice: Choice, other: Choice) -> str:
    change = choice.h2 / other.h2 - 1
    share = "over 99%" if change < -0.99 else f"{abs(change):.{0 if abs(change) > 0.01 else 1}%}"
    return f"{share} {'higher' if change > 0 else 'lower'}"


def _rounded_down(value: float) -> float:
    """To three digits, with room for the rounding of the printed numbers."""
    unit = 10.0 ** (math.floor(math.log10(max(value, 1e-300))) - 2)
    return math.floor(0.999 * value / unit) * unit
