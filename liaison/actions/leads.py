from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone, translation

from incidents import log
from incidents.models import Incident, LogEntry
from incidents.queries import live_taskings
from liaison import queries
from liaison.models import Lead
from planning import starts
from planning.actions import add_scenario
from planning.drift.origins import LastKnownPosition
from sar.accounts.models import User
from sar.accounts.roles import FIELD_ROLES, Ability
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.entries import not_in_future
from sar.web.errors import Refused
from sar.web.records import summary

_LOGGED = ("kind", "position", "error_nm", "observed_at", "source", "reliability", "text")


@transaction.atomic
def record_lead(
    incident: Incident,
    *,
    actor: User,
    position: Position | None = None,
    observed_at: datetime | None = None,
    **values: Any,
) -> Lead:
    """``values`` are ``kind``, ``text``, ``source``, ``reliability`` and ``error_nm``.

    A tasked unit's crew may record one. It then names the unit, and sounds at the centre until acknowledged.
    """
    from_scene = actor.role in FIELD_ROLES
    incident = log.lock(incident, actor, Ability.LOG if from_scene else Ability.COORDINATE)
    if not (position or values.get("text")):
        raise InputError("Give a position, or say what was seen or heard.")
    if from_scene and not values.get("source"):
        units = live_taskings().filter(incident=incident, unit__crew=actor)
        values["source"] = ", ".join(map(str, units))[:200]
    now = timezone.now()
    lead = Lead(
        incident=incident,
        number=queries.leads(incident).count() + 1,
        observed_at=observed_at or now,
        recorded_at=now,
        sounding=from_scene,
        **values,
    )
    lead.position = position
    lead.save()
    known = summary(lead, {name: getattr(lead, name) for name in _LOGGED})
    said = Message("Lead %(number)s. %(values)s", number=lead.number, values=known)
    _log(incident, actor, lead, said, occurred_at=lead.observed_at, event="lead_recorded")
    return lead


@transaction.atomic
def edit_lead(lead: Lead, *, actor: User, version: int | None = None, **values: Any) -> Lead:
    incident = _lock(lead, actor)
    if "observed_at" in values:
        values["observed_at"] = not_in_future(values["observed_at"] or lead.observed_at)
    if before := lead.edit(values, version):
        changes = summary(lead, values, before)
        said = Message("Lead %(number)s changed. %(changes)s", number=lead.number, changes=changes)
        if lead.scenario and before.keys() & {"position", "observed_at", "error_nm", "outcome"}:
            said = Message(
                "%(text)s. Scenario %(number)s was made from it and is unchanged: review it.",
                text=said,
                number=lead.scenario.number,
            )
        _log(incident, actor, lead, said)
    return acknowledge_lead(lead, actor=actor)


@transaction.atomic
def acknowledge_lead(lead: Lead, *, actor: User) -> Lead:
    incident = _lock(lead, actor)
    if lead.sounding:
        lead.sounding = False
        lead.save(update_fields=["sounding"])
        _log(incident, actor, lead, Message("Lead %(number)s acknowledged.", number=lead.number))
    return lead


@transaction.atomic
def make_scenario(lead: Lead, *, actor: User) -> Lead:
    """A drift scenario from the lead's position and time. Debris is drifted back to where it came from."""
    incident = _lock(lead, actor)
    if lead.scenario and lead.scenario.incident_id == incident.id:
        raise Refused("This lead is already scenario %(number)s.", number=lead.scenario.number)
    if not lead.position:
        raise Refused("A scenario needs a position. Give the lead one first.")
    origin = LastKnownPosition(
        lead.position,
        lead.observed_at.replace(microsecond=0),
        starts.navigation(incident).error_nm if lead.error_nm is None else lead.error_nm,
        error_assumed=lead.error_nm is None,
    )
    with translation.override(incident.centre.language):
        name = str(lead)
    lead.scenario = add_scenario(
        incident, actor=actor, origin=origin, name=name, reverse=lead.kind == Lead.Kind.DEBRIS
    )
    lead.save(update_fields=["scenario"])
    return acknowledge_lead(lead, actor=actor)


def _lock(lead: Lead, actor: User) -> Incident:
    incident = log.lock(lead.incident.working_case, actor)
    lead.refresh_from_db()
    return incident


def _log(incident: Incident, actor: User, lead: Lead, text: Message, **data: Any) -> None:
    data |= log.place(lead.position) | {"lead_outcome": lead.outcome}
    log.append(incident, actor, LogEntry.Kind.LIAISON, text, lead=lead.id, **data)
