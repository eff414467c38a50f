from dataclasses import dataclass, field
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from resources import queries
from resources.actions.entries import lock_registers
from resources.exchange.cells import RowReader
from resources.exchange.headers import spellings
from resources.exchange.matching import Matcher
from resources.models import Entry
from resources.registers import Register
from sar import live
from sar.accounts.models import Region, User
from sar.accounts.roles import Ability, require
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.errors import BadCell, BadCells
from sar.web.language import localise
from sar.web.records import summary
from sar.web.tables.reading import read_table
from sar.web.uploads import content_of

MAX_FAULTS = 100
FAR_NM = 1500
MAX_CHANGES_SHOWN = 50


@dataclass
class Imported:
    preview: bool
    notes: list[str]
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    changes: list[dict[str, Any]] = field(default_factory=list)

    def count(self, row: int, entry: Entry, values: dict[str, Any], before: dict[str, Any]) -> None:
        new = entry.pk is None
        self.created += new
        self.updated += not new and bool(before)
        self.unchanged += not new and not before
        if (new or before) and len(self.changes) < MAX_CHANGES_SHOWN:
            rest = {name: value for name, value in values.items() if name != "name"}
            text = summary(entry, rest) if new else summary(entry, values, before)
            self.changes.append({"row": row, "name": str(entry), "new": new, "text": str(text)})


@transaction.atomic
def import_entries(
    register: Register, *, actor: User, file: UploadedFile[Any], preview: bool = False
) -> Imported:
    """All or nothing. An empty cell empties its value; a column that the file lacks is left alone."""
    require(actor, Ability.REGISTERS)
    table = read_table(content_of(file), spellings(register))
    reader = RowReader(register, table, actor)
    rows = reader.read(MAX_FAULTS)
    existing = queries.entries(register.model, actor)
    if not preview:
        lock_registers(actor)
        existing = existing.select_for_update(no_key=True)
    drafts = {number: register.model(centre_id=actor.centre_id, **values) for number, values in rows.items()}
    matcher = Matcher(existing.order_by("id"), drafts, actor.centre_id)

    result, changed = Imported(preview, _far_away(rows, actor)), []
    result.notes += [localise(note) for note in table.notes]
    faults = reader.faults
    for number, values in rows.items():
        try:
            entry = matcher.entry_for(number)
            before = _apply(entry, values)
            matcher.claim(number, entry)
        except InputError as error:
            faults.append(BadCell(number, "", "", localise(error.message)))
            continue
        result.count(number, entry, values, before)
        if before or not entry.pk:
            changed.append(entry)
    if faults:
        raise BadCells(sorted(faults, key=lambda fault: fault.row)[:MAX_FAULTS])
    if not preview:
        columns = [column.name for column in register.model._meta.fields if not column.primary_key]
        records: Any = register.model._default_manager  # the abstract Entry has no id to check against
        records.bulk_create(
            changed, batch_size=500, update_conflicts=True, unique_fields=["id"], update_fields=columns
        )
        live.watch_changed(actor.centre_id)
    return result


def _far_away(rows: dict[int, dict[str, Any]], actor: User) -> list[str]:
    """A sheet whose signs were dropped puts its entries in another hemisphere, and is otherwise valid."""
    home = [corner for region in Region.objects.filter(centre=actor.centre_id) for corner in region.points][
        :50
    ]
    placed = [(number, values["position"]) for number, values in rows.items() if values.get("position")]
    far = [number for number, at in placed[:1000] if home and min(map(at.distance_nm, home)) > FAR_NM]
    note = Message(
        "Far from the centre's region: row %(rows)s. South and west need a minus sign or their letter.",
        rows=", ".join(map(str, far[:10])),
    )
    return [localise(note)] if far else []


def _apply(entry: Entry, values: dict[str, Any]) -> dict[str, Any]:
    """Returns the former values of what changed."""
    before = {name: old for name, new in values.items() if not _same(old := getattr(entry, name), new)}
    for name in before:
        setattr(entry, name, values[name])
    entry.complete()  # which may fill in again what the row emptied
    before = {name: old for name, old in before.items() if old != getattr(entry, name)}
    entry.version += bool(before)
    return before


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, Position) and isinstance(new, Position):
        return old.distance_nm(new) < 1e-4  # a spreadsheet drops the last digits
    return bool(old == new)
