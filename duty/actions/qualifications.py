"""The record of who is qualified for what. A renewal is a new record, so the earlier ones stay."""

from typing import Any

from django.db import transaction

from duty import log, queries
from duty.models import Qualification, StationEntry
from sar.accounts.models import User
from sar.accounts.roles import Role
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden
from sar.web.records import show_lazily, summary

KEEPERS = (Role.CHIEF, Role.ADMINISTRATOR)


@transaction.atomic
def add_qualification(*, actor: User, holder: User, **values: Any) -> Qualification:
    _require_keeper(actor)
    if holder.centre_id not in actor.centre_ids:
        raise Forbidden("You do not manage this user.")
    record = Qualification.objects.create(holder=holder, **values)
    _check(record)
    text = Message(
        "Qualification recorded for %(name)s. %(values)s", name=holder, values=summary(record, values)
    )
    log.append(holder.centre, actor, StationEntry.Kind.QUALIFICATION, text, qualification=record.id)
    return record


@transaction.atomic
def edit_qualification(
    record: Qualification, *, actor: User, version: int | None = None, **values: Any
) -> Qualification:
    log.lock(record.holder.centre)
    record = queries.find_qualification(actor, record.id)
    _require_keeper(actor)
    if before := record.edit(values, version):
        _check(record)
        name, changes = show_lazily(record), summary(record, values, before)
        text = Message("%(name)s changed. %(changes)s", name=name, changes=changes)
        log.append(
            record.holder.centre, actor, StationEntry.Kind.QUALIFICATION, text, qualification=record.id
        )
    return record


def _require_keeper(actor: User) -> None:
    if actor.role not in KEEPERS or not actor.is_active:
        raise Forbidden("Qualifications are kept by the chief or an administrator.")


def _check(record: Qualification) -> None:
    if record.kind == Qualification.Kind.OTHER and not record.course:
        raise InputError("Name the course or certificate.")
    if record.issued_on and record.expires_on and record.expires_on < record.issued_on:
        raise InputError("A qualification cannot expire before it is certified.")
