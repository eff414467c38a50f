"""The persons in a CSV or XLSX manifest."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from incidents.models import Person
from people.models import NextOfKin
from sar.nav.files import read_text
from sar.nav.messages import InputError, Message
from sar.nav.spelling import plain
from sar.web.errors import BadCell, BadCells
from sar.web.fields import storable
from sar.web.language import localise
from sar.web.search import squeezed
from sar.web.tables.reading import Row, Table, read_table

MAX_PERSONS = 20_000
MAX_FAULTS = 100
MAX_CELL = 200

_HEADINGS = {
    "name": "name, names, full name, passenger, passenger name, name or group, surname and name, "
    "name and surname, nombre, nombre completo, pasajero, nombre del pasajero, nombre o grupo, "
    "nombre y apellido, nombres y apellidos, nombre y apellidos, apellido y nombre, apellidos y nombres, "
    "apellidos y nombre, apellido y nombres, apellido nombre, apellidos nombres",
    "given": "first name, first names, given name, given names, forename, forenames, nombres, primer nombre",
    "middle": "middle name, segundo nombre",
    "surname": "surname, surnames, last name, family name, apellido, apellidos, primer apellido, "
    "apellido paterno, apellido 1",
    "second_surname": "second surname, segundo apellido, apellido materno, apellido 2",
    "document": "document, document number, document no, identity document, id number, id card, doc, "
    "number of identity document, documento, documento de identidad, número de documento, nro documento, "
    "nro de documento, nro doc, nº documento, n° documento, nº de documento, n° de documento, nº doc, "
    "n° doc, cédula, cédula de identidad, ci, dni, dni pasaporte, ci pasaporte",
    "passport": "passport, passport number, passport no, pasaporte, número de pasaporte, nº pasaporte, "
    "n° pasaporte, nro pasaporte",
    "nationality": "nationality, country, nacionalidad, país",
    "sex": "sex, gender, sexo, género",
    "age": "age, edad",
    "born": "date of birth, birth date, dob, born, fecha de nacimiento, fecha nacimiento, nacimiento, "
    "fecha nac, fecha de nac, f nac",
    "capacity": "crew or passenger, role, rank, rank or rating, category, type, tripulante o pasajero, rol, "
    "cargo, categoría, condición, tipo",
    "seat": "cabin or seat, cabin, seat, camarote o asiento, camarote, cabina, asiento, butaca",
    "details": "details, notes, remarks, special needs, "
    "detalles, notas, observaciones, necesidades especiales",
    "group": "group of, grupo de",  # in an export
    "kin_name": "next of kin, emergency contact, familiar, familiar más cercano, contacto de emergencia",
    "kin_contact": "next of kin s telephone, next of kin phone, emergency phone, teléfono del familiar, "
    "teléfono de emergencia",
}
SPELLINGS = {squeezed(title): column for column, titles in _HEADINGS.items() for title in titles.split(", ")}
_NAME_PARTS = ("name", "given", "middle", "surname", "second_surname")
_COPIED = ("nationality", "sex", "age", "born", "capacity", "seat", "details")
_TOTAL = re.compile(r"(SUB)?TOTAL(ES)?\b")
_SECTIONS = ("crew", "passengers", "tripulacion", "tripulantes", "pasajeros")


@dataclass
class Listed:
    row: int
    person: Person
    kin: NextOfKin | None


def read_manifest(raw: bytes) -> tuple[list[Listed], list[Message]]:
    """Unsaved persons, and notes on how the file was read."""
    table = _table(raw)
    if table.headers.keys().isdisjoint(_NAME_PARTS):
        raise InputError("No column of names was found. Start from the template.")
    if len(table.rows) > MAX_PERSONS:
        raise InputError("The file has more than %(limit)s rows. Split it.", limit=MAX_PERSONS)
    listed, skipped, faults = [], [], []
    for row in table.rows:
        cells = {column: _text(cell) for column, cell in row.cells.items()}
        faults += _faults(table, row, cells)
        if person := _person(cells):
            kin = NextOfKin(name=cells.get("kin_name", ""), contact=cells.get("kin_contact", ""))
            listed.append(Listed(row.number, person, kin if str(kin) else None))
        else:
            skipped.append(row.number)
    if faults:
        raise BadCells(faults[:MAX_FAULTS])
    if not listed:
        raise InputError("The file lists nobody.")
    if skipped:
        rows = ", ".join(map(str, skipped[:20])) + "…" * (len(skipped) > 20)
        table.notes.append(
            Message(
                "Rows left out, as they name nobody: %(count)s (%(rows)s).", count=len(skipped), rows=rows
            )
        )
    return listed, table.notes


def _table(raw: bytes) -> Table:
    table = read_table(raw, SPELLINGS)
    if raw.startswith(b"PK") or len(table.headers) > 1 or not any(row.overflows for row in table.rows):
        return table
    # A single column: a spreadsheet that separates with semicolons saves "Surname, Name" unquoted.
    text = read_text(raw)[0]
    if re.search('["\t;]', text):
        return table
    whole = read_table("\n".join(f'"{line}"' for line in text.splitlines()).encode(), SPELLINGS)
    whole.notes = table.notes
    return whole


def _text(cell: Any) -> str:
    if isinstance(cell, date):
        return f"{cell:%Y-%m-%d}"
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return " ".join(storable(str(cell)).split())


def _faults(table: Table, row: Row, cells: dict[str, str]) -> list[BadCell]:
    if row.overflows:
        reason = Message(
            "It has more cells than there are headers. Put a name with a comma in quotation marks."
        )
        return [BadCell(row.number, "", "", localise(reason))]
    headings = {
        column: SPELLINGS[key] for column, text in cells.items() if (key := squeezed(text)) in SPELLINGS
    }
    if len(set(headings.values())) > 1 and not headings.keys().isdisjoint(_NAME_PARTS):
        reason = Message("It starts another table, with other columns. Import each table by itself.")
        return [BadCell(row.number, "", "", localise(reason))]
    faults = []
    for column, text in cells.items():
        if column in _NAME_PARTS and text.startswith("#"):
            reason = Message("The spreadsheet has an error here: %(text)s", text=text[:40])
        elif len(text) > MAX_CELL and column != "details":
            reason = Message("It is longer than %(limit)s characters.", limit=MAX_CELL)
        else:
            continue
        letter, title = table.headers[column]
        faults.append(BadCell(row.number, f"{letter}{row.number}", title, localise(reason)))
    return faults


def _person(cells: dict[str, str]) -> Person | None:
    name = " ".join(filter(None, map(cells.get, _NAME_PARTS)))[:MAX_CELL]
    values = {column: cells.get(column, "") for column in _COPIED}
    person = Person(
        name=name, named=True, document=cells.get("document") or cells.get("passport", ""), **values
    )
    # A long number that a spreadsheet rounded, such as 1.23457E+11, identifies nobody.
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", person.document, re.IGNORECASE):
        person.document = ""
    person.set_keys()
    if any(_TOTAL.match(plain(cells.get(part, ""))) for part in _NAME_PARTS):
        return None
    if squeezed(name) in _SECTIONS or cells.get("group"):
        return None
    if not any(map(str.isalpha, name)):
        if not person.document_key:
            return None
        person.name = person.document  # someone was on board all the same
        person.set_keys()
    return person
