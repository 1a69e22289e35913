"""From text to a table: what separates the cells, and which lines are comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ...checking.ends import SAMPLE
from ...checking.labels import ERROR_VALUE, is_number
from ...support.notes import note
from ..listing import Refusal
from ..source import numbered_lines, pieces
from .table import NumberedRows, Table, commonest, table_of

# Characters at the top of a file that are always read with every care.
HEAD = 50_000
_DELIMITERS = "\t;,|"
_COMMENT_MARKS = ("#", "%", "//")
# As in "#python" or "//server": perhaps a name, unlike "# python".
_MARKED_NAME = re.compile(r"\s*(#|%|//)[^\s#%/]")
# A quoted name, networkx's {'weight': 1} or (0, 1), a trailing comment, or a plain word.
_WORD = re.compile(r""""([^"]*)"(?!\S)|(\{['"].*|\([^()]*\)(?!\S))|(?<=\s)[#%]\s.*|(\S+)""")
_MORE_THAN_WORDS = re.compile('["{(#%]')
_OPEN_QUOTE = re.compile(r'(^|[,;\t|]) *"[^"]*$')


def words(line: str) -> list[str]:
    """Split at spaces, but keep quoted names whole."""
    if not _MORE_THAN_WORDS.search(line):
        return line.split()
    return [match[match.lastindex] for match in _WORD.finditer(line) if match.lastindex]


def split_text(text: str, *, spaces_only: bool = False) -> Table:
    hint = None if spaces_only else re.match(r'"?sep=(.)"?[ \t]*\n', text, re.I)
    text = text[hint.end() - 1 :] if hint else text
    sample = list(islice(_sample_lines(text), SAMPLE))
    if not sample:
        raise Refusal("it holds only comments")
    delimiter = hint[1] if hint else None
    if not (hint or spaces_only):
        delimiter = _delimiter(sample)
    plain_from = _start_of_plain_rows(text, sample, delimiter)
    splitter = _Splitter(text[:plain_from], sample, delimiter)
    table = table_of(splitter.rows())
    if plain_from < len(text):
        rest = (piece.replace(delimiter or " ", " ").split() for piece in pieces(text, plain_from))
        table = table.extended(rest, first_line=text.count("\n", 0, plain_from) + 1)
    quoted = all(line.lstrip().startswith('"') for line in sample)
    return replace(table, comments=splitter.comments, delimiter=delimiter, quotes_first_cell=quoted)


def _start_of_plain_rows(text: str, sample: list[str], delimiter: str | None) -> int:
    """Most large files go on in even rows of bare words, which split many times faster."""
    start = text.find("\n", HEAD) + 1
    if not start or delimiter not in (None, *_DELIMITERS) or '"' in text:
        return len(text)
    width = min(len(sample[-1].split(delimiter)), 20)
    row = (re.escape(delimiter) if delimiter else "[ \t]++").join([r"[\w.+-]++"] * width)
    # From the line before, whose width the rest takes on.
    before = text.rfind("\n", 0, start - 1) + 1
    is_plain = re.compile(rf"(?:{row}(?:\n|\Z))*+\n*").fullmatch(text, before)
    return start if is_plain and before < start - 1 else len(text)


class _Splitter:
    """Reads a row at a time, so that a line inside quotes is never taken for a comment."""

    def __init__(self, text: str, sample: list[str], delimiter: str | None) -> None:
        self.lines, self.delimiter = numbered_lines(text), delimiter
        self.comments: list[str] = []
        rows = [line.split(delimiter) for line in sample]
        self.widths = [len(_masked(line).split(delimiter)) for line in sample]
        self.width = commonest(self.widths)
        self.nodes = {cell.strip() for row in rows if len(row) >= self.width for cell in row[:2]}
        self.has_spaced_names = any(" " in node for node in self.nodes)
        self.has_dicts = all(line.rstrip().endswith("}") for line in sample)
        # A mark that begins a name in the second column may begin one in the first.
        self.name_marks = set()
        if sum(not is_number(row[0]) for row in rows) > len(rows) / 2:
            marked = (line for _, line in numbered_lines(text) if "#" in line)
            second_cells = (cell for line in marked for cell in line.split(delimiter)[1:2])
            self.name_marks = {found[1] for found in map(_MARKED_NAME.match, second_cells) if found}

    def rows(self) -> NumberedRows:
        delimiter, has_begun, doubtful = self.delimiter, False, 0
        for number, line in self.lines:
            if line.lstrip().startswith(_COMMENT_MARKS) and not self._begins_with_name(line):
                if not doubtful and self._could_be_data(line, has_begun):
                    doubtful = number
                if not has_begun and len(self.comments) < 10 * SAMPLE:
                    self.comments.append(line.strip())
                continue
            if not line or line.isspace():
                continue
            if not delimiter:
                row = words(line)
            elif self.has_dicts:
                ends, brace, rest = line.partition(delimiter + "{")
                row = [*ends.split(delimiter), brace[1:] + rest]
            elif '"' in line:
                row = self._quoted_row(number, line, delimiter)
            else:
                row = line.split(delimiter)
            if delimiter == "\t" and (" " in line or len(row) != self.width):
                row = self._spaces_for_tabs(row, words(line), number)
            has_begun = True
            yield number, row
        if doubtful:
            note(
                f"line {doubtful} looks like data but begins as a comment, so it and its like "
                "were skipped; quote a name that begins with #, % or //"
            )

    def _begins_with_name(self, line: str) -> bool:
        found = _MARKED_NAME.match(line)
        is_name = found is not None and found[1] in self.name_marks
        if self.delimiter and ERROR_VALUE.fullmatch(line.partition(self.delimiter)[0]):
            is_name = True  # To be refused as one.
        return is_name and len(_masked(line).split(self.delimiter)) in self.widths

    def _could_be_data(self, comment: str, is_among_data: bool) -> bool:
        cells = [cell.strip() for cell in _masked(comment).lstrip("#%/ ").split(self.delimiter)]
        if not 2 <= len(cells) <= max(self.width, 3):
            return False
        is_name, has_node = bool(_MARKED_NAME.match(comment)), not self.nodes.isdisjoint(cells[:2])
        if is_among_data:
            return is_name or has_node or any(map(is_number, cells[1:2]))
        return is_name and has_node

    def _quoted_row(self, number: int, line: str, delimiter: str) -> list[str]:
        def record() -> Iterator[str]:
            yield line + "\n"
            for inner, more in self.lines:
                if (
                    more.count(delimiter) == self.width - 1
                    and more.split(delimiter)[0] in self.nodes
                ):
                    quoted_data.append(inner)
                yield more + "\n"
            raise Refusal("a quotation mark is left open", number)

        quoted_data: list[int] = []
        try:
            row = next(csv.reader(record(), delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            raise Refusal("a cell is too long; is a quotation mark left open?", number) from None
        if quoted_data:
            note(f"line {quoted_data[0]} looks like data, but is inside quotes from line {number}")
        return row

    def _spaces_for_tabs(self, row: list[str], parts: list[str], number: int) -> list[str]:
        """A line's `parts` between any blanks, if those make a better row than its tabs do."""
        if any(" " in cell.strip() for cell in row[:2]) and all(map(is_number, parts)):
            return parts
        # Near the top, a few words may as well be a title.
        is_edge = number > SAMPLE or not self.nodes.isdisjoint(parts[:2])
        fits = len(parts) == self.width != len(row) or (len(row), len(parts)) == (1, 2)
        return parts if fits and is_edge and not self.has_spaced_names else row


def _sample_lines(text: str) -> Iterator[str]:
    """The lines of data, with any that a quoted cell spans joined into one."""
    lines = (line for _, line in numbered_lines(text))
    for line in lines:
        if line.strip() and not line.lstrip().startswith(_COMMENT_MARKS):
            if line.count('"') % 2 and _OPEN_QUOTE.search(line.replace('""', "")):
                closing = next((rest for rest in lines if rest.count('"') % 2), "")
                line += '"' + closing.rpartition('"')[2]
            yield line


def _masked(line: str) -> str:
    """The line without the parts in which a separator separates nothing."""
    return re.sub(r""""[^"]*"|\{['"].*|\([^()]*\)|(?<=\S)\s[#%]\s.*""", "x", line)


def _half_tabbed(tabbed: list[list[str]], spaced: list[list[str]]) -> bool:
    """Whether every line is "a b 2" with one tab and one space, and not two names."""

    def ends_meet(rows: list[list[str]]) -> bool:
        return not {row[0] for row in rows}.isdisjoint(row[1] for row in rows)

    if {*map(len, tabbed)} != {2} or {*map(len, spaced)} != {3} or ends_meet(tabbed):
        return False
    if not all(is_number(row[2]) for row in spaced[1:] or spaced):
        return False
    if not ends_meet(spaced):
        note("only tabs separate the names here; if spaces should too, make them tabs")
    return ends_meet(spaced)


def _delimiter(sample: list[str]) -> str | None:
    """None stands for any run of spaces and tabs."""

    def agreement(rows: list[list[str]]) -> float:
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return max(widths.values(), default=0) / len(rows)

    spaced, masked = list(map(words, sample)), list(map(_masked, sample))
    for delimiter in _DELIMITERS:
        if sum(delimiter in line for line in masked) < len(masked) / 2:
            continue
        rows = [line.split(delimiter) for line in masked]
        if delimiter == "\t":
            # A space between numbers separates them, unless it groups a weight's thousands.
            merged = (
                (at, re.findall("[^ ]+", cell)) for row in rows for at, cell in enumerate(row)
            )
            if any(
                len(parts) > 1 and all(map(is_number, parts)) and (at < 2 or len(parts[-1]) != 3)
                for at, parts in merged
            ):
                return None
            # Tabs are doubled to line columns up.
            doubled = all(
                "\t\t" in line.strip() and not "".join(row[1::2])
                for line, row in zip(masked, rows, strict=True)
            )
            if doubled or agreement(spaced) > agreement(rows) or _half_tabbed(rows, spaced):
                return None
        # In "a b 0,5" the comma marks decimals.
        with_mark = (word for row in spaced[1:] or spaced for word in row if delimiter in word)
        if (
            delimiter == ","
            and max(map(len, spaced[1:] or spaced)) > 2
            and all(re.fullmatch(r"-?\d+,\d[\deE+-]*", w) for w in with_mark)
        ):
            return None
        return delimiter
    return None
