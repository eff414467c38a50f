"""Finds the table in a CSV or XLSX file, by its headers."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from sar.nav.files import check_size, read_text
from sar.nav.messages import InputError, Message
from sar.web.search import squeezed
from sar.web.tables import workbooks
from sar.web.tables.formulas import unguard

MAX_ROWS = 50_000
HEADER_WITHIN_ROWS = 30
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\xad]")


@dataclass
class Row:
    number: int  # as a spreadsheet shows it
    cells: dict[str, Any]  # text, or a workbook's number or date; "" where empty
    overflows: bool  # has something to the right of the last header


@dataclass
class Table:
    headers: dict[str, tuple[str, str]] = field(default_factory=dict)  # letter and title, by column
    rows: list[Row] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def read_table(raw: bytes, spellings: Mapping[str, str]) -> Table:
    """``spellings`` gives the column that each ``squeezed`` header stands for."""
    check_size(len(raw))
    table = Table()
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old XLS file, or has a password. Save it as XLSX or CSV, without one.")
    if is_workbook := raw.startswith(b"PK\x03\x04"):
        sheets = workbooks.sheets(raw)
        candidates = {name: sheet.rows for name, sheet in sheets.items()}
    else:
        text, code_page = read_text(raw)
        if "\0" in text:
            raise InputError("This is not a CSV or XLSX file.")
        if code_page:
            table.notes.append(Message("Read as %(encoding)s: check the accents.", encoding=code_page))
        candidates = {separator: _records(text, separator) for separator in ",;\t|"}

    found = {name: _find_header(rows, spellings) for name, rows in candidates.items()}
    best = max(found, key=lambda name: found[name].score, default="")
    if not best or not found[best].score:
        raise InputError("No row of headers was found. Start from the template.")
    rivals = [name for name in found if found[name].score >= min(found[best].score, 2)]
    # A sheet of another register shares some headers, such as the name and the position.
    if is_workbook and sum(found[name].score == found[best].score for name in rivals) > 1:
        raise InputError("Several sheets hold such a table (%(names)s). Keep one.", names=", ".join(rivals))
    if is_workbook and sum(bool(header.score) for header in found.values()) > 1:
        table.notes.append(Message("Only the sheet “%(name)s” was read.", name=best))
    if note := found[best].passed_over:
        table.notes.append(note)
    _fill(table, found[best].rows, spellings)
    merged = sheets[best].merged if is_workbook and table.rows else {}
    if in_table := [cells for cells, first in merged.items() if first >= table.rows[0].number]:
        table.notes.append(
            Message(
                "Merged cells (%(cells)s) were read for their first row only. Split them to fill the others.",
                cells=", ".join(in_table[:5]) + "…" * (len(in_table) > 5),
            )
        )
    return table


Numbered = Iterator[tuple[int, list[Any]]]


class Header(NamedTuple):
    score: int  # how many columns it names
    rows: Numbered  # from it on
    passed_over: Message | None = None


def _records(text: str, separator: str) -> Iterator[list[Any]]:
    lines = io.StringIO(re.sub(r"\r*\n|\r", "\n", text) + "\n\0")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, record in enumerate(reader, 1):
            if record == ["\0"]:
                return
            # An open quotation mark swallows every later row, and the end mark with them.
            if record and record[-1].endswith("\0"):
                number -= 1
                break
            yield record
    except csv.Error:
        pass
    raise InputError("Row %(row)s has a quotation mark that is never closed.", row=number + 1)


def _tidy(cell: Any) -> Any:
    if not isinstance(cell, str):
        return "" if cell is None else cell
    text = _INVISIBLE.sub("", cell).strip()
    # ="007" is how some programs keep a spreadsheet from dropping zeros.
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else unguard(text)


def _columns(cells: list[Any], spellings: Mapping[str, str]) -> list[str | None]:
    return [spellings.get(squeezed(str(cell)[:100])) for cell in cells[: workbooks.MAX_COLUMNS]]


def _find_header(rows: Iterator[list[Any]], spellings: Mapping[str, str]) -> Header:
    """The likeliest one."""
    numbered = ((number, [_tidy(cell) for cell in row]) for number, row in enumerate(rows, 1))
    top: list[tuple[int, list[Any]]] = []
    rest: Numbered = numbered
    try:
        top.extend(islice(numbered, HEADER_WITHIN_ROWS))
    except InputError as error:
        # It may be only that this is the wrong separator, so it counts only if these rows are chosen.
        rest = _failing(error)
    scores = [len(set(_columns(cells, spellings)) - {None}) for _number, cells in top]
    best = max(scores, default=0)
    if not best:
        return Header(0, rest)
    at, note = scores.index(best), None
    # A list has a row under its headers.
    if above := [number for number, score in enumerate(scores[: max(at - 1, 0)], 1) if score]:
        note = Message(
            "Row %(row)s may head another table. Nothing above row %(first)s was read.",
            row=above[0],
            first=at + 1,
        )
    return Header(best, chain(top[at:], rest), note)


def _failing(error: InputError) -> Numbered:
    yield from ()
    raise error


def _fill(table: Table, rows: Numbered, spellings: Mapping[str, str]) -> None:
    _number, titles = next(rows)
    columns = _columns(titles, spellings)
    for index, (name, title) in enumerate(zip(columns, titles, strict=False), 1):
        if name in table.headers:
            raise InputError(
                "The columns “%(first)s” and “%(second)s” mean the same. Keep one.",
                first=table.headers[name][1],
                second=title,
            )
        if name:
            table.headers[name] = get_column_letter(index), str(title)
    if unknown := [
        str(title)[:40] for name, title in zip(columns, titles, strict=False) if title and not name
    ]:
        table.notes.append(Message("These columns were not read: %(names)s.", names=", ".join(unknown)))
    width = max(index for index, title in enumerate(titles, 1) if title != "")
    for number, cells in rows:
        filled = any(cell != "" for cell in cells)
        if number > 4 * MAX_ROWS or (filled and len(table.rows) == MAX_ROWS):
            raise InputError("The file has more than %(limit)s rows. Split it.", limit=MAX_ROWS)
        if filled and cells != titles:
            padded = chain(cells, [""] * len(columns))
            by_name = {name: cell for name, cell in zip(columns, padded, strict=False) if name}
            table.rows.append(Row(number, by_name, any(cell != "" for cell in cells[width:])))
