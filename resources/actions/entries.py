from copy import copy
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import ProtectedError
from django.shortcuts import get_object_or_404

from resources import queries
from resources.models import Entry
from resources.models.entry import today
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError
from sar.web.errors import Refused
from sar.web.fields import storable
from sar.web.locks import Lock

MAX_DOCUMENT_MB = 25

AnEntry = TypeVar("AnEntry", bound=Entry)


@transaction.atomic
def add_entry(model: type[AnEntry], *, actor: User, **values: Any) -> AnEntry:
    require(actor, Ability.REGISTERS)
    entry = model(centre=actor.centre, **_with_file_name(values))
    lock_registers(actor)
    _require_free_key(entry)
    entry.save()
    live.watch_changed(entry.centre_id)
    return entry


@transaction.atomic
def edit_entry(entry: AnEntry, *, actor: User, version: int | None = None, **values: Any) -> AnEntry:
    entry, values = locked(entry, actor), _with_file_name(values)
    edited = copy(entry)
    for name, value in values.items():
        setattr(edited, name, value)
    _require_free_key(edited)
    entry.edit(values, version)
    live.watch_changed(entry.centre_id)
    return entry


def verify_entry(entry: AnEntry, *, actor: User) -> AnEntry:
    return edit_entry(entry, actor=actor, verified_on=today())


@transaction.atomic
def remove_entry(entry: AnEntry, *, actor: User) -> AnEntry:
    try:
        locked(entry, actor).delete()
    except ProtectedError:
        raise Refused(
            "%(name)s is part of a case's record and cannot be removed. A unit can be taken out of service.",
            name=str(entry),
        ) from None
    live.watch_changed(entry.centre_id)
    return entry


def lock_registers(actor: User) -> None:
    """One writer at a time claims keys. It is not the centre's row, on which opening a case waits."""
    Lock.REGISTERS.take(actor.centre.parent_id or actor.centre_id)


def locked(entry: AnEntry, actor: User) -> AnEntry:
    require(actor, Ability.REGISTERS)
    lock_registers(actor)
    return get_object_or_404(queries.entries(type(entry), actor).select_for_update(no_key=True), pk=entry.pk)


def _with_file_name(values: dict[str, Any]) -> dict[str, Any]:
    if not (file := values.pop("file", None)):
        return values
    if file.size > MAX_DOCUMENT_MB * 2**20:
        raise InputError("An attachment is at most %(limit)s MB.", limit=MAX_DOCUMENT_MB)
    return values | {"file": file, "file_name": storable(file.name)}


def _require_free_key(entry: Entry) -> None:
    same = type(entry)._default_manager.filter(centre=entry.centre_id, key=entry.own_key())
    if other := same.exclude(pk=entry.pk).first():
        raise Refused("The register already has an entry called %(name)s.", name=str(other))
