"""The commands and their options."""

import argparse
from typing import NoReturn

from network_spectra.options import add_network_options

from .. import __version__
from ..support import DEPTH_LIMIT
from .text import CONDITIONS, one_line

PROGRAM = "memory-consensus"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: error: {one_line(message)} (see {self.prog} --help)\n")


def command_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog=PROGRAM,
        description="How well noisy agents on your network stay together, and the memory that "
        "helps most. rho is their steady mean-square disagreement; smaller is better.",
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    h2 = command("h2", "compute rho for one setting")
    design = command("design", "compare settings by noise, speed and margin, and recommend one")
    report = command("report", "write the design, plots and a simulation as one HTML page")
    late = "steps by which the disagreement with the neighbours arrives late"
    h2.add_argument("--alpha", type=float, required=True, help="share of the present, 0 to 1")
    h2.add_argument("--beta", type=float, required=True, help="coupling gain, above 0")
    h2.add_argument("--theta", type=int, required=True, help="memory depth in steps, from 1")
    h2.add_argument("--delay", type=int, default=0, metavar="N", help=f"{late} (default 0)")
    design.add_argument("--details", action="store_true", help="add every setting and depth")
    report.add_argument("-o", "--output", required=True, metavar="PAGE", help="the page to write")
    for searching in (design, report):
        searching.add_argument(
            "--max-depth",
            type=int,
            default=10,
            metavar="N",
            help=f"greatest depth, up to {DEPTH_LIMIT:,} (default 10)",
        )
        searching.add_argument(
            "--max-settling-steps",
            type=float,
            metavar="N",
            help="disagreement must shrink a hundredfold in N steps",
        )
        searching.add_argument(
            "--min-gain-margin",
            type=float,
            metavar="FACTOR",
            help="consensus must survive the weights growing by this factor, such as 1.5",
        )
        searching.add_argument(
            "--max-delay", type=int, default=0, metavar="N", help=f"the most {late} (default 0)"
        )
        searching.add_argument(
            "--error-feedback",
            action="store_true",
            help=f"also consider fading memory and momentum; right only if {CONDITIONS}",
        )
    for printing in (h2, design):
        printing.add_argument("--json", action="store_true", help="print JSON instead of text")
    for each in (h2, design, report):
        each.add_argument(
            "--noise",
            type=float,
            default=1.0,
            metavar="SIGMA",
            help="the noise's standard deviation, in your units, for an agent's error (default 1)",
        )
        each.add_argument(
            "--loss",
            type=float,
            default=0.0,
            metavar="CHANCE",
            help="the chance that a whole round of messages is lost, such as 0.2 (default 0)",
        )
        each.add_argument(
            "--reading-noise",
            type=float,
            default=0.0,
            metavar="SIGMA",
            help="the standard deviation of a reading's error, in the units of --noise (default 0)",
        )
        add_network_options(each)
    return parser
