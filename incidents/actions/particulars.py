"""Recording what is known of the casualty."""

from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.models import Craft, Fix, Incident, LogEntry, Weather
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.entries import in_future
from sar.web.errors import Refused
from sar.web.records import show_lazily, summary

Kind = LogEntry.Kind


@transaction.atomic
def add_craft(incident: Incident, *, actor: User, **values: Any) -> Craft:
    incident = log.lock(incident, actor)
    _require_something(values)
    craft = Craft.objects.create(incident=incident, **values)
    log.append(
        incident, actor, Kind.PARTICULARS, Message("Craft added. %(values)s", values=summary(craft, values))
    )
    return craft


@transaction.atomic
def edit_craft(craft: Craft, *, actor: User, version: int | None = None, **values: Any) -> Craft:
    incident = log.lock(craft.incident, actor)
    craft.refresh_from_db()
    if before := craft.edit(values, version):
        changed = Message("%(name)s changed. %(changes)s", name=craft, changes=summary(craft, values, before))
        log.append(incident, actor, Kind.PARTICULARS, changed)
    return craft


@transaction.atomic
def add_fix(
    incident: Incident,
    *,
    actor: User,
    position: Position,
    observed_at: datetime | None = None,
    reported_at: datetime | None = None,
    source: str = "",
    error_nm: float | None = None,
) -> Fix:
    """With no time of its own, a position is taken to be from when it was reported, and is marked so."""
    incident = log.lock(incident, actor)
    if observed_at and not (reported_at or observed_at.second or observed_at.microsecond):
        # A typed time has no seconds, and must not fall behind a position reported in the same minute.
        minute = {"observed_at__gte": observed_at, "observed_at__lt": observed_at + timedelta(minutes=1)}
        if held := incident.fixes.filter(time_assumed=True, **minute).first():
            observed_at = held.observed_at
    fix = Fix(
        incident=incident,
        observed_at=observed_at or reported_at or timezone.now(),
        time_assumed=observed_at is None,
        source=source,
        error_nm=error_nm,
    )
    fix.position = position
    fix.save()
    told = summary(
        fix, {"position": position, "observed_at": observed_at, "source": source, "error_nm": error_nm}
    )
    said = Message("%(values)s", values=told)
    log.append(incident, actor, Kind.POSITION, said, occurred_at=fix.observed_at, fix=fix.id)
    if (standing := incident.last_fix) and in_future(standing.observed_at):
        warning = Message(
            "The last known position is still %(position)s: its time, %(time)s, is ahead of the clock."
            " Withdraw it to use the new one.",
            position=standing,
            time=show_lazily(standing.observed_at),
        )
        log.append(incident, actor, Kind.NOTE, warning)
    return fix


@transaction.atomic
def withdraw_fix(fix: Fix, *, actor: User, reason: str) -> Fix:
    incident = log.lock(fix.incident, actor)
    if not Fix.objects.filter(id=fix.id, withdrawn=False).update(withdrawn=True):
        raise Refused("This position has already been withdrawn.")
    fix.withdrawn = True
    withdrawn = Message("Position %(position)s withdrawn. Reason: %(reason)s", position=fix, reason=reason)
    log.append(incident, actor, Kind.POSITION, withdrawn, withdrawn_fix=fix.id)
    return fix


@transaction.atomic
def add_weather(
    incident: Incident, *, actor: User, observed_at: datetime | None = None, **values: Any
) -> Weather:
    incident = log.lock(incident, actor)
    _require_something(values)
    weather = Weather.objects.create(incident=incident, observed_at=observed_at or timezone.now(), **values)
    told = Message("%(values)s", values=summary(weather, values))
    log.append(incident, actor, Kind.WEATHER, told, occurred_at=weather.observed_at)
    return weather


def _require_something(values: dict[str, Any]) -> None:
    if not values:
        raise InputError("Fill in at least one field.")
