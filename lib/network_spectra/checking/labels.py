"""What a table's cells spell: which are numbers, and which name the same node."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

import numpy as np

from ..support.notes import note
from .entries import Indices, Refusal

HEXADECIMAL = re.compile(r"-?0x[\da-f.]+p[-+]?\d+")
_NUMBER = re.compile(
    r"(?!\d+(\.\d+){3}$)"  # An IP address.
    r"([-+−]?(\d+([.,'’ \u00a0\u202f]\d{3})*([.,]\d*)?|[.,]\d+)([ed][-+−]?\d+)?|[-+]?(nan|inf\w*))",
    re.I,
)
# 7 and 7.0, numpy's 7.000000e+00, or a spreadsheet's 7E+00.
_WHOLE = re.compile(r"(-?(?:0|[1-9]\d{0,30}))(?:\.0+)?|(\d(?:\.\d+)?[eE]\+0\d)")
# #N/A, #REF! or #NAME?, in a spreadsheet's various languages.
ERROR_VALUE = re.compile(r"#(N/[AD]|NV|[¡¿]?[A-ZÜ/0]{3,}[!?])|Err:\d{3}")
_MISSING = ("NA", "N/A", "NaN", "nan", "NULL", "null", "None", "<NA>")


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()) or HEXADECIMAL.fullmatch(cell.strip()))


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 100


def clean_label(cell: Any) -> Any:
    """Whole numbers become ints, however a program wrote them; "007" stays a name."""
    if not isinstance(cell, str):
        return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
    if is_whole(cell) and cell[0] != "0":
        return int(cell)
    name = unicodedata.normalize("NFC", " ".join(cell.split()))
    if match := _WHOLE.fullmatch(name):
        return int(match[1]) if match[1] else int(float(name)) if float(name) % 1 == 0 else name
    return name


def numbered(nodes: Iterable[Any], mentions: int) -> tuple[list[Any], Indices]:
    """The different nodes in order of appearance, and the place of each mention among them."""
    place: dict[Any, int] = defaultdict(count().__next__)
    places = np.fromiter(map(place.__getitem__, nodes), np.int32, mentions)
    return list(place), places


def table_nodes(
    ends: Iterable[Any], rows: int, fault: Callable[[int, str], ValueError]
) -> tuple[list[Any], Indices]:
    """As `numbered`, for each row's two ends, however spelt. `fault` words a row's error."""
    labels, nodes = numbered(ends, 2 * rows)
    for at, spelling in enumerate(labels):
        labels[at] = label = clean_label(spelling)
        if isinstance(label, str) and (not label or ERROR_VALUE.fullmatch(label)):
            cause = f"{label} is a spreadsheet's error value" if label else "a node has no name"
            raise fault(int((nodes == at).argmax()) // 2, cause)
    if len(set(labels)) < len(labels):
        labels, places = numbered(labels, len(labels))
        nodes = places[nodes]
    _note_odd_names([label for label in labels if isinstance(label, str)], len(labels))
    return labels, nodes


def lookalikes(labels: Iterable[Any], plain: Callable[[Any], Any]) -> str | None:
    """The first two of these different labels that have one `plain` form, for a message."""
    seen: dict[Any, Any] = {}
    for label in labels:
        if (other := seen.setdefault(plain(label), label)) is not label:
            return f"{other!r:.60} and {label!r:.60} look alike"
    return None


def _note_odd_names(names: list[str], nodes: int) -> None:
    if missing := next((name for name in names if name in _MISSING), None):
        note(f"{missing!r} is read as one node, though it may mark missing names")
    if remarked := next((name for name in names if " # " in name), None):
        note(f"{remarked!r:.60} is read as a name; a comment needs a line of its own here")
    if two := lookalikes(
        names, lambda x: unicodedata.normalize("NFKC", x).casefold().strip(".,;:")
    ):
        note(f"{two}, but count as two nodes")
    elif 0 < len(names) <= 2 < nodes - len(names):
        note(f"the node {names[0]!r:.60} has a name, while the others have numbers")


def match_key(label: Any) -> str:
    """R turns the spaces in a column's name into points."""
    return re.sub(r"\W", ".", str(label).casefold())


def column_order(rows: Sequence[Any], columns: Sequence[Any]) -> list[int]:
    """Where each row of a labelled matrix has its own column."""
    spell = str if set(rows) == set(columns) else match_key
    place = {spell(label): at for at, label in enumerate(columns)}
    strays = [label for label in rows if spell(label) not in place]
    # R calls its columns V1, V2, … or puts an X before a number.
    if strays and all(re.fullmatch(r"[VX]\d+", str(name)) for name in columns):
        return list(range(len(rows)))
    if strays:
        raise Refusal(f"the row labelled {strays[0]!r:.60} has no column of that name")
    if len(set(map(spell, rows))) < len(rows):
        raise Refusal("two nodes of the matrix have the same label")
    return [place[spell(label)] for label in rows]
