"""Writing the audit trail. An action calls it inside its own transaction, so both commit or neither does."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import timedelta
from typing import Protocol

from django.db import DatabaseError, transaction
from django.utils import timezone

from sar.accounts.models import AuditEntry, User
from sar.nav.messages import Message
from sar.web.language import in_every_language

logger = logging.getLogger(__name__)

Kind = AuditEntry.Kind
FOLDED_WITHIN = timedelta(minutes=5)
reads_are_seen = ContextVar("reads_are_seen", default=True)
_cases_read: ContextVar[set[int]] = ContextVar("cases_read")


class Case(Protocol):
    id: int
    centre_id: int

    @property
    def number(self) -> str: ...


def record(
    kind: Kind,
    what: Message | None,
    *,
    user: User | None,
    actor: User | None = None,
    address: str | None = None,
    centre_id: int | None = None,
) -> None:
    """``user`` is whose account it concerns, and ``actor`` who did it, if anyone signed in.

    It goes in the trail of the user's centre, unless another is given.
    """
    AuditEntry.objects.create(
        kind=kind,
        wordings=in_every_language(what) if what else {},
        centre_id=centre_id or (user.centre_id if user else None),
        user=user,
        actor=actor,
        address=address,
    )


def record_setting(kind: Kind, what: Message, *, actor: User, centre_id: int) -> None:
    """A change in how a centre is set up, which concerns no account but the actor's own."""
    record(kind, what, user=actor, actor=actor, centre_id=centre_id)


def record_crew(user: User, unit_name: str, centre_id: int, *, actor: User, joined: bool) -> None:
    """In the trail of the unit's centre, whose cases it opens to the user."""
    what = (
        Message("Added to %(unit)s.", unit=unit_name)
        if joined
        else Message("Taken off %(unit)s.", unit=unit_name)
    )
    record(Kind.CREW, what, user=user, actor=actor, centre_id=centre_id)


def record_throttled(user: User | None, address: str | None) -> None:
    """Folded, because attempts that are turned away cost their sender nothing."""
    if not _lately(kind=Kind.THROTTLED, user=user, address=address):
        record(Kind.THROTTLED, Message("Too many failed attempts."), user=user, address=address)


def record_medical_read(actor: User, case: Case) -> None:
    """Folded, because a live panel reads again at each change. A full disk keeps no doctor from reading."""
    _cases_read.get(set()).add(case.id)
    if _lately(kind=Kind.MEDICAL, user=actor, incident_id=case.id):
        return
    wordings = in_every_language(Message("Case %(number)s", number=case.number))
    try:
        with transaction.atomic():
            AuditEntry.objects.create(
                kind=Kind.MEDICAL,
                wordings=wordings,
                centre_id=case.centre_id,
                user=actor,
                actor=actor,
                incident_id=case.id,
            )
    except DatabaseError:
        logger.exception("Not in the audit trail: %s read medical data of %s", actor.username, case.number)


@contextmanager
def unseen_reads() -> Iterator[None]:
    """For code that looks at restricted records and shows the user nothing of them."""
    token = reads_are_seen.set(False)
    try:
        yield
    finally:
        reads_are_seen.reset(token)


@contextmanager
def noting_reads() -> Iterator[set[int]]:
    """Gathers the ids of the cases whose restricted records are read inside it."""
    cases: set[int] = set()
    token = _cases_read.set(cases)
    try:
        yield cases
    finally:
        _cases_read.reset(token)


def _lately(**same: object) -> bool:
    return AuditEntry.objects.filter(occurred_at__gt=timezone.now() - FOLDED_WITHIN, **same).exists()
