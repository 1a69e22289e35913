"""A network and one setting in words. ASCII, so that any terminal can show them."""

from collections.abc import Mapping
from textwrap import fill
from typing import Any

from network_spectra.spectrum import Spectrum

from ..rules.links import Links
from .text import WIDTH, aligned, error_meaning, margin_text, steps_text, tolerated, with_error

# With less margin than this, a small error in the weights loses consensus.
FRAGILE_BELOW = 1.1


def of_spectrum(modes: Spectrum) -> str:
    about = "~" if modes.estimated else "="
    return f"lambda_2 {about} {modes.lambda_2:.6g}, lambda_n {about} {modes.lambda_n:.6g}"


def of_conditions(modes: Spectrum, links: Links, noise: float) -> list[str]:
    """A line if the spectrum is an estimate, and one if the links are not perfect."""
    lines = []
    if not modes.converged:
        lines.append("The spectrum is an estimate that has NOT CONVERGED: rho may be far too low.")
    elif modes.estimated:
        lines.append("The spectrum is an estimate, as is every figure; +/- is one standard error.")
    if not links.are_perfect:
        delay = f"up to {links.delays[-1]}" if len(links.delays) > 1 else links.delays[0]
        lines.append(
            f"Links: delay {delay}, {100 * links.loss:.4g}% of rounds lost, "
            f"reading noise {noise * links.reading_noise:.4g}"
        )
    return lines


def of_setting(fields: Mapping[str, Any], loss: float) -> str:
    heading = "alpha = {alpha:.12g}, beta = {beta:.12g}, theta = {theta}".format(**fields)
    if not fields["consensus"]:
        limit = f"At this alpha and theta the gain limit is {fields['gain_limit']:.9g}"
        cure = "loss may need a beta well below it" if loss else "beta must stay below it"
        cause = "No consensus: the disagreement never settles, so rho is infinite."
        return "\n".join([heading, cause, fill(f"{limit}; {cure}.", WIDTH)])
    rows = [
        (
            "rho",
            f"{with_error(fields['h2'], fields['h2_stderr'])} (steady mean-square disagreement)",
        ),
        ("agent error", f"{fields['typical_error']:.4g} ({error_meaning(fields['noise'])})"),
        (
            "settling",
            f"{steps_text(fields['settling_steps'])} steps to shrink a disagreement 100-fold, "
            "in the long run",
        ),
        ("gain margin", _margin(fields["gain_margin"], fields["beta"], loss)),
    ]
    if fields["delay_margin"] is not None:
        rows.append(("delay", tolerated(fields["delay_margin"])))
    return "\n".join([heading, *aligned(rows)])


def _margin(margin: float, beta: float, loss: float) -> str:
    text = margin_text(margin)
    limit = f"{margin * beta:.{max(len(text), 4) + 2}g}"
    text += f" ({'without loss, ' if loss else ''}consensus is lost at beta = {limit})"
    return text + ("; fragile if the weights are uncertain" if margin < FRAGILE_BELOW else "")
