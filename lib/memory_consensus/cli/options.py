"""The commands and their options."""

from argparse import ArgumentParser
from typing import NoReturn

from network_spectra.options import add_network_options

from .. import __version__
from ..support import DEPTH_LIMIT
from .text import CONDITIONS, one_line

PROGRAM = "memory-consensus"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: error: {one_line(message)} (see {self.prog} --help)\n")


def command_parser() -> ArgumentParser:
    parser = _Parser(
        prog=PROGRAM,
        description="How well noisy agents on your network stay together, and the memory that "
        "helps most. rho is their steady mean-square disagreement; smaller is better.",
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str) -> ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    h2 = command("h2", "compute rho for one setting")
    design = command("design", "compare settings by noise, speed and margin, and recommend one")
    report = command("report", "write the design, plots and a simulation as one HTML page")
    late = "steps by which the disagreement with the neighbours arrives late"
    h2.add_argument("--alpha", type=float, required=True, help="share of the present, 0 to 1")
    h2.add_argument("--beta", type=float, required=True, help="coupling gain, above 0")
    h2.add_argument("--theta", type=int, required=True, help="memory depth in steps, from 1")
    _add_number(h2, "--delay", "N", int, 0, late)
    design.add_argument("--details", action="store_true", help="add every setting and depth")
    report.add_argument("-o", "--output", required=True, metavar="PAGE", help="the page to write")
    in_time = "disagreement must shrink a hundredfold in N steps"
    safe = "consensus must survive the weights growing by this factor, such as 1.5"
    feedback = f"also consider fading memory and momentum; right only if {CONDITIONS}"
    for each in (design, report):
        _add_number(each, "--max-depth", "N", int, 10, f"greatest depth, up to {DEPTH_LIMIT:,}")
        _add_number(each, "--max-settling-steps", "N", float, None, in_time)
        _add_number(each, "--min-gain-margin", "FACTOR", float, None, safe)
        _add_number(each, "--max-delay", "N", int, 0, f"the most {late}")
        each.add_argument("--error-feedback", action="store_true", help=feedback)
    for each in (h2, design):
        each.add_argument("--json", action="store_true", help="print JSON instead of text")
    noise = "the noise's standard deviation, in your units, for an agent's error"
    loss = "the chance that a whole round of messages is lost, such as 0.2"
    misreading = "the standard deviation of a reading's error, in the units of --noise"
    for each in (h2, design, report):
        _add_number(each, "--noise", "SIGMA", float, 1.0, noise)
        _add_number(each, "--loss", "CHANCE", float, 0.0, loss)
        _add_number(each, "--reading-noise", "SIGMA", float, 0.0, misreading)
        add_network_options(each)
    return parser


def _add_number(
    to: ArgumentParser, flag: str, metavar: str, kind: type, default: float | None, meaning: str
) -> None:
    text = meaning if default is None else f"{meaning} (default {default:g})"
    to.add_argument(flag, type=kind, default=default, metavar=metavar, help=text)
