"""The command line's options that say which network to read, and how."""

import argparse
from typing import Any

from .support.choices import COMBINE_RULES, FORMATS, METHODS


def add_network_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the network")
    add = group.add_argument
    add("file", metavar="FILE", help="may be compressed; - reads standard input")
    formats = f"{', '.join(FORMATS)} (default: detect)"
    add("--format", type=str.lower, choices=FORMATS, metavar="NAME", help=formats)
    weights = "the column, attribute or array with the weights; 'none' makes them all 1"
    add("--weight", default="weight", metavar="NAME", help=weights)
    ends = "a table's columns with an edge's ends, by name or by number from 1"
    add("--ends", type=lambda text: text.split(","), metavar="A,B", help=ends)
    add("--sheet", metavar="NAME", help="a workbook's sheet, by name or by number from 1")
    add("--combine", choices=COMBINE_RULES, help="merge repeated or opposed entries")
    add("--largest-component", action="store_true", help="keep the largest connected part")
    method = "how to find the spectrum (auto: exact up to 5,000 nodes)"
    add("--method", choices=METHODS, default="auto", help=method)
    seed = "for estimates and simulations (default 0)"
    add("--seed", type=int, default=0, metavar="N", help=seed)


def reading_options(options: argparse.Namespace) -> dict[str, Any]:
    """Those that `read_network` takes."""
    names = ("format", "ends", "sheet", "combine", "largest_component")
    given = {name: getattr(options, name) for name in names}
    return given | {"weight": None if options.weight.lower() == "none" else options.weight}
