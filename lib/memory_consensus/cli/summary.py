"""A network and one setting in words. ASCII, so that any terminal can show them."""

from collections.abc import Mapping
from textwrap import fill
from typing import Any

from network_spectra.spectrum import Spectrum
from network_spectra.support.notes import counted

from ..rules.links import Links
from .text import WIDTH, margin_text, steps_text, with_error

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
    under_noise = f"under noise of standard deviation {fields['noise']:g}"
    rho, error = with_error(fields["h2"], fields["h2_stderr"]), fields["typical_error"]
    steps, delay = steps_text(fields["settling_steps"]), fields["delay_margin"]
    rows = {
        "rho": f"{rho} (steady mean-square disagreement)",
        "agent error": f"{error:.4g} (a typical agent's distance from the mean, {under_noise})",
        "settling": f"{steps} steps to shrink a disagreement 100-fold, in the long run",
        "gain margin": _margin(fields["gain_margin"], fields["beta"], loss),
    }
    if delay is not None:
        rows["delay"] = f"tolerates {counted(delay, 'step') + ' of' if delay > 0 else 'no'} delay"
    lines = (f"  {label:<13}{text}" for label, text in rows.items())
    return "\n".join([heading, *(fill(line, WIDTH, subsequent_indent=" " * 15) for line in lines)])


def _margin(margin: float, beta: float, loss: float) -> str:
    text = margin_text(margin)
    limit = f"{margin * beta:.{max(len(text), 4) + 2}g}"
    text += f" ({'without loss, ' if loss else ''}consensus is lost at beta = {limit})"
    return text + ("; fragile if the weights are uncertain" if margin < FRAGILE_BELOW else "")
