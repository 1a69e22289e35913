"""Which two columns of a table hold an edge's ends, in a file, a data frame or rows."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from typing import Any, TypeAlias

from ..support.notes import note
from .entries import Refusal
from .labels import clean_label, is_number, is_whole

# Two columns, each by its name or by its number from 1.
Ends: TypeAlias = Sequence[str | int]
# column(key, missing="") gives a cell for each edge, and `missing` for an edge that has none.
Column: TypeAlias = Callable[..., Iterable[Any]]
Places: TypeAlias = Sequence[int]
# Rows that are enough to tell a table's layout.
SAMPLE = 200

_PAIRS = (
    "source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest "
    "origin/destination origin/dest tail/head sender/receiver sender/recipient parent/child "
    "ego/alter row/col row/column"
)
# These may also be nodes, or columns of something else.
_WEAK_PAIRS = "u/v i/j f/t start/end"
_FILLER = re.compile(r"[^a-z0-9]|node|vertex|bus|name|id\b|id(?=_)")
_IDENTIFIER = re.compile(r"(num(ber)?|no|nr|code|key|index|idx|label)$")
# What programs call the column that numbers the rows.
_INDEXES = ("", "id", "index", "unnamed: 0")
_BINARY = ("0", "1", "False", "True")
# A list of edges may have this many columns of zeros and ones: its hubs, and a few flags.
_MOST_BINARY = 4
_NUMBERED = re.compile(r"([a-z]{3,}|[vnx]|id)[\s_.-]*(\d+|[ab]|one|two)")


def named_ends(names: Sequence[str], *, surely: bool = False) -> tuple[int, int] | None:
    """The places of two names such as Source and Target or, less `surely`, node1 and node2."""
    if (pair := _named_pair(names, _PAIRS)) or surely:
        return pair
    return _numbered_pair(names) or _named_pair(names[:3], _WEAK_PAIRS)


def is_header(row: Sequence[str], asked: Ends | None = None, *, surely: bool = True) -> bool:
    """Whether it names the ends: as the user did, or else in the usual words and no numbers."""
    if names := {str(end).strip().casefold() for end in asked or () if not is_whole(str(end))}:
        return not names.isdisjoint(cell.strip().casefold() for cell in row)
    return bool(named_ends(row, surely=surely)) and not any(map(is_number, row[:50]))


def choose_ends(
    header: Sequence[str], column: Column, asked: Ends | None, option: str
) -> tuple[int, int]:
    """Columns without a name have "" in the `header`. Messages advise the `option`."""
    if asked is not None:
        return _asked_ends(header, column, asked)
    if named := named_ends(header):
        _refuse_if_ambiguous(header, named, _finer_ends(header, column, named), option)
        return named
    has_index = len(header) > 2 and any(header) and header[0].lower() in _INDEXES
    ends = (1, 2) if has_index else (0, 1)
    _doubt_zeros_and_ones(header, column, ends, option)
    if len(header) < 3:
        return ends
    linked = _linked_ends(len(header), column, ends)
    if linked == (0, 2) and header == [""] * 3:
        note("took column 2 for the relation between the nodes in columns 1 and 3, as in SIF")
        return 0, 2
    _refuse_if_ambiguous(header, ends, linked, option)
    if any(header):
        note(f"took the columns {_named(header, ends)} for the ends; for others, pass {option}")
    elif _has_index(header, column):
        note(f"column 1 counts the rows but is read as nodes; if it is an index, pass {option}")
    return ends


def check_ends(ends: object) -> None:
    is_pair = isinstance(ends, Sequence) and not isinstance(ends, str) and len(ends) == 2
    if ends is not None and not is_pair:
        raise ValueError(f"the ends must be two columns' names or numbers, not {ends!r:.60}")


def place_of(asked: object, names: Sequence[str], what: str) -> int:
    """Of the column or sheet with that name or, failing that, with that number from 1."""
    for spell in (str, lambda name: str(name).strip().casefold()):
        if found := [at for at, name in enumerate(names) if name and spell(name) == spell(asked)]:
            if len(found) > 1:
                raise Refusal(f"{len(found)} {what}s are named {asked!r}; give a number from 1")
            return found[0]
    if is_whole(str(asked)) and 1 <= int(str(asked)) <= len(names):
        return int(str(asked)) - 1
    offered = ", ".join(repr(name or at) for at, name in enumerate(names[:20], start=1))
    raise Refusal(f"there is no {what} {asked!r}; give a number from 1, or one of {offered}")


def counts_rows(cells: Iterable[Any], *starts: int) -> bool:
    """Whether they go up by one, from any of the `starts`."""
    sample = [str(cell).strip() for cell in islice(cells, SAMPLE)]
    return sample in ([str(start + at) for at in range(len(sample))] for start in starts)


def _asked_ends(header: Sequence[str], column: Column, asked: Ends) -> tuple[int, int]:
    first, second = (place_of(end, header, "column") for end in asked)
    if first == second:
        raise Refusal(f"the ends must be two different columns, not {asked!r:.60}")
    # Whoever counts from 0, as Python does, is likely to name an index by mistake.
    if 1 in asked and _has_index(header, column):
        note("column 1 counts the rows but is read as nodes; columns are numbered from 1")
    return first, second


def _refuse_if_ambiguous(header: Sequence[str], ends: Places, others: Places, option: str) -> None:
    if others:
        choices = f"{_named(header, ends)}, or {_named(header, others)}"
        raise Refusal(f"the ends could be the columns {choices}; pass {option}")


def _named(header: Sequence[str], ends: Places) -> str:
    return " and ".join(repr(header[at] or at + 1) for at in ends)


def _has_index(header: Sequence[str], column: Column) -> bool:
    """A path counts its rows too, but each edge leads to the next, and column 3 is no node."""
    if len(header) < 3 or any(header) or not counts_rows(column(0), 0):
        return False
    second, third = ([str(cell).strip() for cell in islice(column(at), SAMPLE)] for at in (1, 2))
    like_nodes = {cell for end, cell in zip(second, third, strict=True) if cell != end} & {*second}
    return not counts_rows(second[:-1], 1) or len(like_nodes) > len(second) / 2


def _doubt_zeros_and_ones(header: Sequence[str], column: Column, ends: Places, option: str) -> None:
    """Refuse what could be a matrix, such as people against clubs, unless it is a sound list."""

    def cells(at: int) -> Iterable[str]:
        return (str(clean_label(cell)) for cell in column(at))

    def is_binary(at: int) -> bool:
        if header[at].lower() in ("", "weight", "weights"):
            return False
        filled = filter(None, cells(at))
        first = list(islice(filled, 2))
        return len(first) == 2 and all(cell in _BINARY for cell in chain(first, filled))

    if not is_binary(ends[1]):  # A matrix has its labels before or after its entries.
        return
    places = range(ends[0], len(header))
    binary = list(filter(is_binary, places))
    if len(binary) < max(len(places) - 1, 2):
        return
    pairs = list(zip(*map(cells, ends), strict=True))
    if ends[0] not in binary and len({label for label, _ in pairs}) < len(pairs):
        return  # Its rows would not have labels of their own.
    doubt = "these zeros and ones may be a matrix that is not square, or whose labels differ"
    advice = "for a bipartite network, list its edges"
    if not _leads_to_hubs(pairs, may_have_two=len(binary) <= _MOST_BINARY):
        raise Refusal(f"{doubt}; {advice}. If each row is an edge already, pass {option}")
    note(f"each row is read as an edge, but {doubt}; {advice}")


def _leads_to_hubs(pairs: list[tuple[str, str]], may_have_two: bool) -> bool:
    """Whether these edges lead to one hub, or to the joined hubs 0 and 1 without a self-loop."""
    different = set(pairs)
    if 1 < len(different) < len(pairs):
        return False
    if len({hub for _, hub in different}) == 1:
        return True
    are_joined = ("0", "1") in different or ("1", "0") in different
    return may_have_two and are_joined and all(leaf != hub for leaf, hub in different)


def _finer_ends(header: Sequence[str], column: Column, ends: Places) -> Places:
    """Columns that tell more nodes apart, as From Number and To Number do where names repeat."""

    def nodes(pair: Places) -> int:
        return len(set(map(clean_label, set(chain(*map(column, pair))))))

    kinds = [_IDENTIFIER.sub("", _plain(name)) for name in header]
    alike = ([at for at, x in enumerate(kinds) if x == kinds[end] and at != end] for end in ends)
    return next((pair for pair in zip(*alike, strict=False) if nodes(pair) > nodes(ends)), ())


def _linked_ends(width: int, column: Column, ends: Places) -> Places:
    """Two columns that share names, where the `ends` share none, as in year, seller, buyer."""
    tops = {at: next(iter(column(at)), None) for at in range(ends[1] + 1, min(width, 10))}
    worded = [at for at, top in tops.items() if isinstance(top, str) and top and not is_number(top)]
    cells = {at: set(map(str, column(at))) - {""} for at in (*ends, *worded) if worded}
    pairs = ((end, at) for at in worded for end in ends[::-1] if cells[end] & cells[at])
    return () if not worded or cells[ends[0]] & cells[ends[1]] else next(pairs, ())


def _plain(name: str) -> str:
    return _FILLER.sub("", name.strip().lower())


def _named_pair(row: Sequence[str], pairs: str) -> tuple[int, int] | None:
    names = list(map(_plain, row[:50]))
    for first, second in (pair.split("/") for pair in pairs.split()):
        if first in names and second in names:
            return names.index(first), names.index(second)
    return None


def _numbered_pair(row: Sequence[str]) -> tuple[int, int] | None:
    places = defaultdict(list)
    for at, cell in enumerate(row[:50]):
        if match := _NUMBERED.fullmatch(cell.strip().lower()):
            places[match[1]].append((at, match[2]))
    for found in places.values():
        (first, low), (second, high) = found[0], found[min(1, len(found) - 1)]
        if len(found) <= 3 and low + high in ("01", "12", "ab", "onetwo"):
            return first, second
    return None
