"""What the three commands do."""

import sys
from argparse import Namespace

from network_spectra.checking.laplacian import laplacian_of
from network_spectra.options import reading_options
from network_spectra.readers import read_network
from network_spectra.spectrum import EXACT_UP_TO, Spectrum, of_laplacian
from network_spectra.support.notes import counted
from network_spectra.support.progress import Progress

from ..advice.recipes import Depth
from ..advice.shortlist import OutOfReach, Request, advise
from ..advice.solvers import solver_for
from ..rules import retuning
from ..rules.links import DESIGN_DELAY_LIMIT, REACH_LIMIT, Links
from ..rules.margins import delay_margin
from ..support import DEPTH_LIMIT
from ..support.parameters import chance, checked_setting, count, deviation, positive
from ..tuning.limits import gain_margin
from . import json_fields, shortlist_text, summary
from .report.page import require_possible, write_report
from .text import one_line


def run(options: Namespace, notes: list[str]) -> str:
    """Return the text to print. `notes` grows as the work warns."""
    links = _refuse_bad_options(options)
    progress = Progress("reading")
    network = read_network(options.file, **reading_options(options))
    progress(f"found {len(network.labels):,} nodes")
    # Named outright, since the output itself says that it is an estimate.
    large = options.method == "auto" and len(network.labels) > EXACT_UP_TO
    laplacian, kind, weights = laplacian_of(network.adjacency), network.format, network.weights
    if options.command != "report":
        del network  # It is as large as its Laplacian, and an estimate needs the room.
    modes = of_laplacian(laplacian, "estimate" if large else options.method, options.seed)
    name = "standard input" if options.file == "-" else one_line(options.file)
    if options.command == "h2":
        fields = _h2_fields(modes, links, options)
        lines = [summary.of_spectrum(modes), *summary.of_conditions(modes, links, options.noise)]
        text = "\n".join([*lines, "", summary.of_setting(fields, links.loss)])
    else:
        limits = (options.max_depth, options.max_settling_steps, options.min_gain_margin)
        request = Request(links, *limits, options.error_feedback)
        try:
            advice = advise(modes, request)
        except OutOfReach as error:
            raise ValueError(shortlist_text.refusal(error, request)) from None
        if options.command == "report":
            write_report(options, name, network, modes, advice, notes)
            return f"Wrote {one_line(options.output)}"
        fields = json_fields.of_advice(modes, advice, options.noise)
        text = shortlist_text.as_text(advice, modes, options.noise, options.details)
    if options.json:
        fields |= {f"weight_{key}": value for key, value in weights._asdict().items()}
        fields |= {"loss": links.loss, "reading_noise": options.reading_noise}
        return json_fields.as_json(fields)
    size = f"{modes.nodes:,} nodes, {counted(modes.edges, 'edge')}"
    return f"Read {name} ({kind}): {size}\n{weights}\n{text}"


def _refuse_bad_options(options: Namespace) -> Links:
    """Before the file is read, which may take a while. Returns the links that they describe."""
    count("--seed", options.seed, least=0)
    positive("--noise", options.noise)
    links = _links(options)
    if options.command == "h2":
        checked_setting(options.alpha, options.beta, options.theta)
        if not links.are_perfect:
            count("--theta on real links", options.theta, most=REACH_LIMIT)
        return links
    count("--max-depth", options.max_depth, most=DEPTH_LIMIT)
    if not links.are_perfect:
        count("--max-depth on real links", options.max_depth, most=retuning.DEPTH_LIMIT)
    if options.max_settling_steps is not None:
        positive("--max-settling-steps", options.max_settling_steps)
    if options.min_gain_margin is not None:
        gain_margin("--min-gain-margin", options.min_gain_margin)
    if options.command == "report":
        require_possible(options.file, options.output)
    return links


def _links(options: Namespace) -> Links:
    loss = chance("--loss", options.loss)
    relative = deviation("--reading-noise", options.reading_noise) / options.noise
    if options.command == "h2":
        return Links.exactly(count("--delay", options.delay, 0, REACH_LIMIT), loss, relative)
    max_delay = count("--max-delay", options.max_delay, 0, DESIGN_DELAY_LIMIT)
    return Links.up_to(max_delay, loss, relative)


def _h2_fields(modes: Spectrum, links: Links, options: Namespace) -> json_fields.Fields:
    if options.beta * modes.lambda_n < sys.float_info.min:
        raise ValueError(f"--beta {options.beta:g} is so small that rho and the margin overflow")
    solver, recipe = solver_for(modes, links), Depth(options.alpha, options.beta, options.theta)
    (rated,) = solver.rate_depths([recipe])
    consensus, tolerated = solver.reaches_consensus(rated), None
    if options.theta <= REACH_LIMIT:
        tolerated = delay_margin(recipe.weights(), modes.lambda_n_bound, links.loss)
    fields = json_fields.of_setting(modes, rated, consensus, options.noise)
    return fields | {"delay": options.delay, "delay_margin": tolerated}
