"""Tell a table's titles and column names from its data."""

import ast
import re
from itertools import starmap, zip_longest

from ...checking.attributes import note_unweighted
from ...checking.ends import Ends, counts_rows, is_header, named_ends
from ...checking.labels import is_number
from ...support.notes import note
from ..listing import Refusal
from .table import Table

TITLE_ROWS = 12


def without_titles(table: Table, ends: Ends | None) -> Table:
    """Drop the lines of text above a table."""
    sample = table.sample
    top = range(min(TITLE_ROWS, len(sample)))
    at = next((at for at in top if _is_plainly_header(sample[at], sample, ends)), None)
    if at is None:
        at = 0
        while at < min(TITLE_ROWS, len(sample) - 1) and _is_title(table, at):
            at += 1
    if not at:
        return table
    nodes = {cell for row in sample[at:] for cell in row[:2]}
    titles = (re.findall(r"[^\s,;|()]+", " ".join(row)) for row in sample[:at])
    may_be_edges = any(len(words) in (2, 3) and nodes & set(words[:2]) for words in titles)
    doubt = "; if it lists edges, give every line the same separator" if may_be_edges else ""
    note(f"skipped the text above line {table.lines[at]} as a title{doubt}")
    return table.after(at)


def split_header(table: Table, ends: Ends | None) -> tuple[list[str] | None, Table]:
    """An edge list's column names, if it has any, and its data."""
    first, commented = table.sample[0], commented_header(table, ends)
    if not (_is_plainly_header(first, table.sample, ends) or _seems_header(table)):
        return commented, table
    body = table.after(1)
    top = next(iter(table))
    if max(top, key=len) in body.cells():  # Joined files repeat their header.
        body = body.with_rows((line, row) for line, row in body.numbered() if row != top)
    return first if is_header(first, ends, surely=False) else commented or first, body


def fit_header(header: list[str] | None, body: Table) -> tuple[list[str] | None, Table]:
    """Make the header as wide as the rows."""
    if re.match(r"""\{['"}]""", body.sample[0][-1]):
        return _unpack_attributes(body)
    if not header or len(header) != body.usual_width - 1 or not body.sample[0][-1]:
        return header, body
    is_numbered = len(body) > 1 and counts_rows(body.column(0), 1)
    if body.quotes_first_cell or (is_numbered and len(header) > 2):
        return ["", *header], body  # R names no column for its row names.
    if len(header) > 2 or is_numbered:
        raise Refusal(
            f"the header names {len(header)} columns and this line has {len(header) + 1}; "
            "name every column, and check that no decimal comma splits a number",
            body.lines[0],
        )
    return [*header, ""], body


def _is_plainly_header(row: list[str], sample: list[list[str]], asked: Ends | None) -> bool:
    """Among rows of words, "from, to" far down may be an edge; at the top it is a header."""
    if not is_header(row, asked):
        return False
    others = {cell for other in sample if other != row for cell in other}
    ends = named_ends(row, surely=True) or range(len(row))
    return row is sample[0] or others.isdisjoint(row[at] for at in ends if row[at])


def _seems_header(table: Table) -> bool:
    row, *below = table.sample
    if row == ["", *map(str, range(len(row) - 1))]:  # What pandas calls unnamed columns.
        return True
    if not below:
        return len(row) > 3 and not any(map(is_number, row))
    ends = named_ends(row) if is_header(row, surely=False) else None
    names = {row[at] for at in ends or (0, 1) if at < len(row)} - {""}
    if not names or any(map(is_number, names)):
        return False
    # Above node3 and node4, "node1, node2" is an edge.
    stem = re.sub(r"\d+$", "", row[ends[0]]) if ends else ""
    continues = all(
        any(re.fullmatch(rf"{re.escape(stem)}\d+", c) for c in other) for other in below
    )
    if not ((ends and not continues) or _differs_in_kind(row, below)):
        return False
    if len(below) > 1 and all(is_number(cell) for other in below for cell in other[:2]):
        return True
    # Column names do not come back as nodes.
    again = (other for other in table if not names.isdisjoint(map(str.strip, other[:2])))
    return all(list(map(str.strip, other)) == row for other in again)


def commented_header(table: Table, ends: Ends | None) -> list[str] | None:
    for comment in table.comments[::-1]:
        names = [name.strip() for name in comment.lstrip("#%/ \t").split(table.delimiter)]
        names_weight = "weight" in (name.lower() for name in names[2:])
        names_ends = is_header(names, ends, surely=False)
        if len(names) == table.usual_width and (names_ends or names_weight):
            return names
    return None


def _is_title(table: Table, at: int) -> bool:
    row, *below = table.sample[at:]
    filled = [cell for cell in row if cell]
    words = {cell for cell in filled if not is_number(cell)}
    # Words that come back below are nodes, or the labels of a matrix.
    comes_back = any(words.intersection(other) for other in below)
    if not words or comes_back or is_header(row, surely=False):
        return False
    width = table.usual_width
    if table.quotes_first_cell and len(row) == width - 1 > 1:
        return False  # R leaves out the corner above its row names.
    is_edge = len(row) == 2 or (len(row) == 3 and is_number(row[2]))
    if is_edge and len(filled) > 1 and {len(other) for other in below[TITLE_ROWS:]} == {2, 3}:
        return False  # Only some edges have a weight.
    stands_apart = table.lines[at + 1] - table.lines[at] > table.lines[-1] - table.lines[-2]
    is_sentence = table.delimiter is None and "weight" not in " ".join(row).lower()
    return len(filled) == 1 or len(row) != width or bool(stands_apart and is_sentence)


def _differs_in_kind(row: list[str], below: list[list[str]]) -> bool:
    """Whether some column has a word on top of numbers."""
    for at, cell in enumerate(row):
        column = [other[at] for other in below if at < len(other) and other[at]]
        if cell and not is_number(cell) and sum(map(is_number, column)) > len(column) / 2:
            return True
    return False


def _unpack_attributes(body: Table) -> tuple[list[str], Table]:
    """Spread networkx's `u v {'weight': 2}` into columns."""
    body.require_width(3, 3)
    names: dict[str, str] = {}

    def spread(line: int, row: list[str]) -> tuple[int, list[str]]:
        try:
            written = ast.parse(re.sub(r"np\.\w+\(([^()]*)\)", r"\1", row[2]), mode="eval").body
            if not isinstance(written, ast.Dict):
                raise ValueError
            pairs = zip(written.keys, written.values, strict=True)
            found = {_text(key): _text(value) for key, value in pairs if key}
        except (ValueError, SyntaxError, RecursionError, MemoryError):
            raise Refusal(f"cannot read the attributes {row[2]!r:.60}", line) from None
        names.update(dict.fromkeys(found, ""))
        if len(names) > 100:
            raise Refusal("the edges have more than 100 attributes, which is the limit", line)
        return line, [*row[:2], *(names | found).values()]

    body = body.with_rows(starmap(spread, body.numbered()))
    header = ["source", "target", *names]
    if "weight" in names:
        note_unweighted(sum(not cell for cell in body.column(header.index("weight"))), len(body))
    blanks = ["1" if name == "weight" else "" for name in header]
    return header, body.mapped(lambda row: [x or blank for x, blank in zip_longest(row, blanks)])


def _text(expression: ast.expr) -> str:
    return ast.unparse(expression).strip("'")
