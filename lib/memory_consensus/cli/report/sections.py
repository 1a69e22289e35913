"""The report's sections as HTML. Whatever comes from the user is shown as text, never as markup."""

from collections.abc import Iterator, Sequence
from html import escape

import numpy as np

from network_spectra.readers.assemble import LoadedNetwork
from network_spectra.spectrum import Spectrum
from network_spectra.support.notes import counted

from ...advice.shortlist import Advice
from ...advice.trial import CONFIDENCE, agent_variances, trial
from .. import lines_to_copy, shortlist_text, summary
from ..text import one_line
from . import pictures

DRAWN_UP_TO, WORST_AGENTS = 500, 5


def answer(title: str, modes: Spectrum, advice: Advice, noise: float) -> Iterator[str]:
    yield _text(f"Memory design for {title}", "h1")
    links, choice = advice.request.links, advice.recommended
    yield from map(_text, summary.of_conditions(modes, links, noise))
    if links.are_perfect:
        yield _text(shortlist_text.PERFECT_LINKS)
    yield _table(shortlist_text.choice_rows(advice, modes, noise))
    yield _text(shortlist_text.key(noise), "small")
    yield _text(shortlist_text.recommendation(advice), "strong")
    yield f"<pre>{escape(lines_to_copy.lines(choice, links))}</pre>"
    yield _text(shortlist_text.on_error_feedback(advice))
    yield _text(shortlist_text.what_the_margin_buys(choice, modes))
    yield _text("The choices", "h2")
    yield _table([("choice", "setting"), *shortlist_text.settings(advice)])
    for sentence in shortlist_text.legend(advice):
        yield _text(sentence, "small")


def agents(
    network: LoadedNetwork, notes: list[str], modes: Spectrum, advice: Advice, noise: float
) -> Iterator[str]:
    yield _text("The network", "h2")
    size = f"{modes.nodes:,} nodes and {counted(modes.edges, 'edge')}"
    yield _text(f"{size}, read as {network.format}. {network.weights}.")
    for sentence in notes:
        yield _text(f"Note: {sentence}.")
    subject = "Each agent's own error"
    variances = agent_variances(modes, advice.recommended, advice.request.links)
    if variances is None:
        yield _text(f"{subject} is given only for an exact spectrum of up to 5,000 nodes.")
        return
    under_noise = f"under noise of standard deviation {noise:g}"
    yield _text(f"{subject} with '{advice.recommended.name}', {under_noise}:")
    errors = noise * np.sqrt(variances)
    # Rounded, so that agents whose errors are equal stay in the file's order.
    ranked = np.argsort(-np.sqrt(variances).round(9), kind="stable")
    worst = ranked[:WORST_AGENTS].tolist()
    if modes.nodes <= DRAWN_UP_TO:
        yield pictures.errors_on_network(network.adjacency, errors, worst)
    else:
        yield pictures.errors_by_rank(errors)
    rows = [(rank, network.labels[at], f"{errors[at]:.4g}") for rank, at in enumerate(worst, 1)]
    yield _table([("Rank", "Worst agents", "Error"), *rows])


def spectrum_and_depths(modes: Spectrum, advice: Advice) -> Iterator[str]:
    yield _text("Its spectrum", "h2")
    about = "about " if modes.estimated else ""
    yield _text(
        f"The nonzero Laplacian eigenvalues run from {about}{modes.lambda_2:.6g} to "
        f"{modes.lambda_n:.6g}. A small one makes a slow mode, and the largest caps the gain."
    )
    yield pictures.eigenvalue_count(modes)
    yield _text("Depth, noise and speed", "h2")
    heading = shortlist_text.depth_heading(advice)
    yield _text(f"{heading}, as dots and in the table. Lower and further left is better.")
    yield pictures.noise_against_speed(modes, advice)
    yield _table(shortlist_text.depth_rows(advice))
    yield _text(shortlist_text.at_the_cap(advice))


def simulation(modes: Spectrum, advice: Advice, seed: int) -> Iterator[str]:
    yield _text("A simulation", "h2")
    trials = {}
    for name in dict.fromkeys([advice.recommended.name, "no memory"]):
        choice = advice.choices[name]
        result = trials[name] = trial(modes, choice, advice.request.links, seed)
        verdict = "The two agree." if result.agrees else "THE TWO DISAGREE; try another --seed."
        if (reached := result.expected / choice.h2) < 0.99:
            verdict += f" The runs are too short to settle, and reach {reached:.0%} of rho."
        yield _text(
            f"{name.capitalize()}: over the second half of {result.runs} runs of "
            f"{len(result.simulated) - 1:,} steps, the agents' disagreement is between "
            f"{result.low:,.12g} and {result.high:,.12g} ({CONFIDENCE:.1%} interval), "
            f"against a predicted {result.expected:,.12g}. {verdict}"
        )
    yield pictures.simulated_and_predicted(trials)


def _text(content: object, tag: str = "p") -> str:
    return f"<{tag}>{escape(one_line(content))}</{tag}>"


def _table(rows: Sequence[Sequence[object]]) -> str:
    """The first row is the header."""
    lines = ["".join(_text(title, "th") for title in rows[0])]
    lines += ["".join(_text(cell, "td") for cell in row) for row in rows[1:]]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<div class="table"><table>{body}</table></div>'
