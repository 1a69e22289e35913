"""A MATPOWER case: its buses, joined by the branches in service. Its code is never run."""

import re
from array import array
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...support.notes import note
from ..listing import Listing, Refusal
from ..source import numbered_lines

# Columns from 0, and the type of a bus that is switched off.
BUS_TYPE, BRANCH_STATUS, ISOLATED = 1, 10, 4
_WANTED = {"bus": (0, BUS_TYPE), "branch": (0, 1, BRANCH_STATUS)}
_OPENING = re.compile(r"\s*(?:\w+\.)?(bus|branch)\s*=\s*\[(.*)", re.I)
_CHANGE = re.compile(r"\s*(\w+\.)?(dcline\s*=|(bus|branch)\s*(=|\(.*\)\s*=[^=]))", re.I)
# Many cases end by rescaling these, which changes no edge.
_ELECTRICAL = re.compile(r"[^=]*\b(BR_[RXB]|[PQ]D|[GB]S|RATE_[ABC]|VM\w*)\b")


def read_matpower(text: str) -> Listing:
    tables: dict[str, array[float]] = {}
    name, lines, carried, in_block_comment, has_changes = "", array("i"), "", False, False
    for line, raw in numbered_lines(text):
        in_block_comment = raw.strip() == "%{" or (in_block_comment and raw.strip() != "%}")
        code = "" if in_block_comment else raw.partition("%")[0].partition("#")[0]
        if not name and (opening := _OPENING.match(code)):
            name, code = opening[1].lower(), opening[2]
            if name in tables:
                raise Refusal(f"the case sets its {name} table twice; keep one", line)
            tables[name] = array("d")
        if not name:
            if not has_changes and _CHANGE.match(code) and not _ELECTRICAL.match(code):
                has_changes = True
                note(f"line {line} adds DC lines or changes the case by code, which is not read")
            continue
        code, continues, _ = code.partition("...")
        code, closes, _ = f"{carried} {code}".partition("]")
        *rows, carried = code.split(";") if continues else [*code.split(";"), ""]
        for cells in filter(None, (row.replace(",", " ").split() for row in rows)):
            try:
                tables[name].extend([float(cells[at]) for at in _WANTED[name]])
            except (ValueError, IndexError):
                columns = ", ".join(str(at + 1) for at in _WANTED[name])
                raise Refusal(f"a {name} needs plain numbers in columns {columns}", line) from None
            if name == "branch":
                lines.append(line)
        name = "" if closes else name
    if name or len(tables) < 2:
        raise Refusal("a MATPOWER case needs whole bus and branch tables; is it cut short?")
    bus, branch = (np.reshape(tables[key], (-1, len(_WANTED[key]))) for key in _WANTED)
    return _listing(bus, branch, lines)


def case_listing(bus: Any, branch: Any) -> Listing:
    """From the two tables in full, as a .mat file holds them."""
    if (
        bus.shape[1] <= BUS_TYPE
        or branch.shape[1] <= BRANCH_STATUS
        or branch.dtype.kind not in "iuf"
    ):
        raise Refusal("its bus and branch tables are not those of a MATPOWER case")
    return _listing(bus[:, _WANTED["bus"]], branch[:, _WANTED["branch"]], bytes(len(branch)))


def _listing(bus: Any, branch: Any, lines: Sequence[int]) -> Listing:
    numbers, ends = bus[:, 0], branch[:, :2]
    if (
        np.unique(numbers).size < numbers.size
        or not np.isfinite(numbers).all()
        or (numbers % 1).any()
    ):
        raise Refusal("every bus needs a whole number of its own")
    if not (known := np.isin(ends, numbers)).all():
        at = int(known.argmin())
        raise Refusal(f"the bus {ends.flat[at]:.12g} is not declared", lines[at // 2])
    live = numbers[bus[:, 1] != ISOLATED]
    kept = np.flatnonzero((branch[:, 2] != 0) & np.isin(ends, live).all(axis=1))
    note(
        f"read the branches in service ({kept.size:,} of {len(branch):,}), each with weight 1 "
        "whatever its impedance"
    )
    if live.size < numbers.size:
        note(f"left out {numbers.size - live.size:,} buses that the case marks as isolated")
    order = live.argsort().astype(np.int32)
    first, second = order[live.searchsorted(ends[kept], sorter=order)].T
    labels, weights = list(map(int, live)), np.ones(kept.size)
    return Listing(
        labels, first, second, weights, False, "MATPOWER", None, lambda at: lines[kept[at]]
    )
