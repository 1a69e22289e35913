"""An .xlsx sheet as a table."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any
from zipfile import ZipFile

from ...checking.ends import is_header, place_of
from ...support.notes import note
from ..foreign import not_read
from ..listing import ENTRY_LIMIT, Refusal
from .table import NumberedRows, Table, table_of


def workbook_table(data: bytes, sheet: str | int | None) -> Table:
    try:
        import openpyxl
    except ImportError:
        raise Refusal("reading .xlsx needs openpyxl (the `xlsx` extra); or save as CSV") from None
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles and extensions.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            names = [each.title for each in values.worksheets]
            if not names:  # openpyxl finds none under Strict's namespace.
                raise not_read("a Strict Open XML workbook", "save it as an ordinary .xlsx or CSV")
            title = _edge_sheet(values) if sheet is None else names[place_of(sheet, names, "sheet")]
            table = table_of(_data_rows(values[title], formulas[title], _is_uncomputed(data)))
    except (Refusal, UserWarning):
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise.
        raise Refusal("it is a damaged workbook, or a zip archive that needs unpacking") from None
    width = int(table.widths.max())
    return replace(table.mapped(lambda row: row + [""] * (width - len(row))), delimiter="\t")


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs record a wrong size.
    widest = 1
    for height, row in enumerate(sheet.iter_rows(values_only=True), start=1):
        # Empty cells count too: a formatted one far to the right lengthens its whole row.
        if height * (widest := max(widest, len(row))) > ENTRY_LIMIT:
            raise Refusal(f"the sheet spans more than {ENTRY_LIMIT:,} cells, which is the limit")
        cells = ["" if cell is None else str(getattr(cell, "text", cell)) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        yield cells


def _is_uncomputed(data: bytes) -> bool:
    """A program that computes nothing asks the next one to. openpyxl says so of every workbook."""
    with ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
        return any(re.search(rb"fullCalcOnLoad=.(1|true)", part) for part in parts)


def _edge_sheet(book: Any) -> str:
    heads = {sheet.title: list(islice(filter(None, _rows(sheet)), 20)) for sheet in book.worksheets}
    filled = [title for title, head in heads.items() if head]
    visible = [title for title in filled if book[title].sheet_state == "visible"]
    if not visible:
        raise Refusal("the workbook is empty")

    def likeness_to_edges(title: str) -> tuple[bool, ...]:
        return (
            re.search("edge|link|adjacen|matrix", title, re.I) is not None,
            re.search("node|vert", title, re.I) is None,
            any(is_header(row, surely=False) for row in heads[title]),
            sum(len(row) > 1 for row in heads[title]) > 1,
        )

    title = max(visible, key=likeness_to_edges)
    if len(filled) > 1:
        note(f"read the sheet {title!r}, one of {len(filled)}; choose another with --sheet NAME")
    return str(title)


def _data_rows(values: Any, formulas: Any, is_uncomputed: bool) -> NumberedRows:
    skipped = []
    for line, (shown, written) in enumerate(zip(_rows(values), _rows(formulas), strict=True), 1):
        for at, cell in enumerate(written):
            # One that was never computed holds nothing, or a 0. A computed one may give "" too.
            blanks = ("", "0") if is_uncomputed else () if '""' in cell else ("",)
            if cell.startswith("=") and "".join(shown[at : at + 1]) in blanks:
                raise Refusal("a formula has no saved value; recalculate and save the file", line)
        if not shown or not re.match(r"\s*[#%]\s", shown[0]):
            yield line, shown
        elif len(shown) > 1:
            skipped.append(line)
    if skipped:
        note(f"row {skipped[0]} begins with # or %, so it and its like were skipped as comments")
