"""The cells of an XLSX file."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice, repeat
from typing import Any, NamedTuple

from openpyxl import load_workbook

from sar.nav.files import open_archive
from sar.nav.messages import InputError

MAX_COLUMNS = 200
MAX_SHEETS = 50
# Stands for a formula whose result was never saved. It is spelt like a spreadsheet's own errors.
NO_RESULT = "#FORMULA!"
_MERGED = re.compile(rb"""[<:]mergeCell ref=["']([A-Z]{1,3}(\d{1,7}):[A-Z]{1,3}(\d{1,7}))["']""")


class Sheet(NamedTuple):
    rows: Iterator[list[Any]]  # read as they are asked for
    merged: dict[str, int]  # each range of several rows that is one cell, and its first row


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise
        raise InputError("This is not an XLSX file that can be read. Save it again as XLSX or CSV.") from None


def sheets(raw: bytes) -> dict[str, Sheet]:
    """The visible ones."""
    archive = open_archive(raw)
    with _reading():
        parts = (name for name in archive.namelist() if "worksheets/" in name)
        has_formulas = any(re.search(rb"[<:]f[ >]", archive.read(name)) for name in parts)
        book = load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
        formulas = load_workbook(io.BytesIO(raw), read_only=True) if has_formulas else None
        visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
        return {
            sheet.title: Sheet(
                _rows(sheet, formulas[sheet.title] if formulas else None),
                _merged(archive.read(sheet._worksheet_path)),
            )
            for sheet in islice(visible, MAX_SHEETS)
        }


def _merged(xml: bytes) -> dict[str, int]:
    """openpyxl leaves them out when it reads row by row."""
    return {cells.decode(): int(first) for cells, first, last in _MERGED.findall(xml) if first != last}


def _cells(sheet: Any) -> Any:
    sheet.reset_dimensions()  # some programs declare the wrong size
    return sheet.iter_rows()


def _rows(sheet: Any, formulas: Any) -> Iterator[list[Any]]:
    rows = zip(_cells(sheet), _cells(formulas) if formulas else repeat(()), strict=False)
    while True:
        with _reading():
            cells, written = next(rows, (None, ()))
            if cells is None:
                return
            values = [_value(cell) for cell in cells[:MAX_COLUMNS]]
            for index, cell in enumerate(written[: len(values)]):
                if cell.data_type == "f" and values[index] is None and cells[index].data_type == "n":
                    values[index] = NO_RESULT
        yield values


def _value(cell: Any) -> Any:
    # A format of zeros is how a sheet shows the leading zeros of an MMSI.
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value
