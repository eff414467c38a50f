"""Importing a manifest. It adds persons and fills blanks; it never changes anyone's state."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from incidents import log
from incidents.actions.persons import record
from incidents.models import Incident, Person
from people.manifest.reading import Listed, read_manifest
from people.matching import Roll, birth_key, possible_duplicates, surely_same
from people.models import NextOfKin
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import Message
from sar.web.language import localise
from sar.web.uploads import content_of

SHOWN = 20
MAX_PAIRS = 1000


@dataclass
class Imported:
    preview: bool
    notes: list[str]
    created: int = 0
    known: int = 0
    repeated: int = 0
    to_check: int = 0
    named: int = 0  # in the case, afterwards
    # For the page's preview alone: they hold names.
    first: list[Listed] = field(default_factory=list)
    repeats: list[Listed] = field(default_factory=list)
    pairs: list[tuple[Person, Person]] = field(default_factory=list)


@transaction.atomic
def import_manifest(
    incident: Incident, *, actor: User, file: UploadedFile[Any], preview: bool = False
) -> Imported:
    require(actor, Ability.COORDINATE)
    rows, notes = read_manifest(content_of(file))  # before the lock: the log must not wait for a big file
    if not preview:
        incident = log.lock(incident, actor)
    held = list(Person.with_struck.filter(incident=incident, named=True).select_related("same_as"))
    unique, repeats = _without_repeats(rows)
    homes = _match(unique, held)
    new = [row for row in unique if row.row not in homes]
    for row in unique:
        if (home := homes.get(row.row)) and not home.document:
            home.document_key = row.person.document_key  # as it will be once saved
    everyone = [person for person in held if not person.struck] + [row.person for row in new]
    pairs = list(islice(possible_duplicates(everyone), MAX_PAIRS))
    result = Imported(
        preview,
        [localise(note) for note in notes],
        created=len(new),
        known=len(homes),
        repeated=len(repeats),
        to_check=len(pairs),
        named=len(everyone),
        first=new[:5],
        repeats=repeats[:SHOWN],
        pairs=pairs[:SHOWN],
    )
    if not preview and _save(incident, unique, homes):
        said = Message(
            "Manifest imported. New: %(new)s; already listed: %(known)s; repeated rows: %(repeated)s.",
            new=result.created,
            known=result.known,
            repeated=result.repeated,
        )
        names = "; ".join(f"{row.person.name} {row.person.document}".strip() for row in new)
        file.seek(0)
        if "." not in (file.name or ""):  # sent as a request's body; without an ending it would not open
            file.name = "manifest.xlsx" if file.read(2) == b"PK" else "manifest.csv"
            file.seek(0)
        record(incident, actor, said, names, restricted_file=file, event="manifest_imported")
    return result


def _without_repeats(rows: list[Listed]) -> tuple[list[Listed], list[Listed]]:
    """A name alone is no proof of a repeat: a father and a son may share it."""
    seen, unique, repeats = Roll(), [], []
    for row in rows:
        person = row.person
        if any(surely_same(person, other) for other in seen.like(person)):
            repeats.append(row)
        else:
            person.listed_as = f"{person.name_key}|{person.document_key}|{birth_key(person.born)}"
            seen.add(person)
            unique.append(row)
    return unique, repeats


def _match(rows: list[Listed], held: list[Person]) -> dict[int, Person]:
    """The person whom the case already has for each row. Nobody answers for two rows."""
    earlier: dict[str, list[Person]] = defaultdict(list)
    for person in reversed(held):
        earlier[person.listed_as].append(person)
    homes = {row.row: earlier[row.person.listed_as].pop() for row in rows if earlier[row.person.listed_as]}
    known, taken = Roll(held), {person.id for person in homes.values()}
    for sure_only in (True, False):
        for row in (row for row in rows if row.row not in homes):
            free = [person for person in known.like(row.person) if person.id not in taken]
            if free and (not sure_only or surely_same(row.person, free[0])):
                homes[row.row] = free[0]
                taken.add(free[0].id)
    return homes


def _save(incident: Incident, rows: list[Listed], homes: dict[int, Person]) -> bool:
    """Answers whether anything changed."""
    new, completed, families = [], [], []
    has_kin = set(NextOfKin.objects.filter(person__incident=incident).values_list("person", flat=True))
    columns = [*Person.PERSONAL, "listed_as"]
    for row in rows:
        person = homes.get(row.row, row.person)
        if person is row.person:
            person.incident = incident
            new.append(person)
        elif blanks := [name for name in columns if getattr(row.person, name) and not getattr(person, name)]:
            for name in blanks:
                setattr(person, name, getattr(row.person, name))
            person.set_keys()
            person.version += 1
            completed.append(person)
        if row.kin and not person.struck and person.id not in has_kin:
            row.kin.person = person
            families.append(row.kin)
    Person.with_struck.bulk_create(new, batch_size=500)
    Person.with_struck.bulk_create(
        completed,
        batch_size=500,
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=[*columns, "document_key", "version"],
    )
    NextOfKin.objects.bulk_create(families, batch_size=500)
    return bool(new or completed or families)
