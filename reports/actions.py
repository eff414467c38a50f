from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import translation

from incidents import log
from incidents.features import case_features
from incidents.models import Incident, LogEntry, Status
from incidents.queries import find_for_crews
from planning.features import search_features
from reports import queries
from reports.discretion import TheDead
from reports.drafting import Composer, order_for
from reports.layouts import FORMATS
from reports.layouts.base import Order
from reports.layouts.searches import adjusted_rings
from reports.models import IssuedMessage, Layout
from resources.features import region_features
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role, require
from sar.nav.messages import InputError, Message
from sar.nav.regions import feature, polygon
from sar.web.entries import not_in_future
from sar.web.errors import Forbidden, Refused, Stale
from sar.web.records import show_lazily

Series = IssuedMessage.Series


@transaction.atomic
def issue(
    incident: Incident, layout: str, *, actor: User, version: int | None = None, **values: Any
) -> IssuedMessage:
    """The layout's next message, from the case as it stands. ``values`` are its options, and any edits.

    ``version`` is that of the draft which the officer read: if it has changed since, nothing is issued.
    """
    incident = _lock(incident, layout, actor, values, read=version is not None)
    composer = Composer(order_for(incident, layout, actor, values), actor)
    if version is not None and version != composer.editable["version"]:
        raise Stale(composer.editable)
    _check_time(composer.order)
    message = composer.message(values)
    charted = composer.format.charted
    with translation.override(message.language):
        message.snapshot |= {
            "features": [*_areas(incident), *case_features(incident)] if charted else [],
            "regions": region_features([incident.centre_id]) if charted else [],
        }
    message.save()
    log.append(
        incident,
        actor,
        LogEntry.Kind.MESSAGE,
        Message("Issued: %(name)s.", name=show_lazily(message)),
        occurred_at=message.written_at,
        event="message_issued",
        layout=layout,
        series=message.series,
        final="yes" if message.final else "no",
        message=message.id,
        text_sha256=message.text_sha256,
    )
    return message


def _areas(incident: Incident) -> list[dict[str, Any]]:
    adjusted = [feature(polygon(ring), "area", label=str(one)) for one, ring in adjusted_rings(incident)]
    return search_features(incident) + adjusted


def issue_sitrep(incident: Incident, *, actor: User, **values: Any) -> IssuedMessage:
    """For the crew of the OSC it is the next of the OSC's series, dated ``written_at`` if it comes late."""
    return issue(incident, Layout.SITREP.value, actor=actor, **values)


def _lock(incident: Incident, layout: str, actor: User, values: dict[str, Any], *, read: bool) -> Incident:
    if layout != Layout.SITREP:
        return log.lock(
            incident, actor, statuses=list(Status) if FORMATS[layout].after_closing else log.NOT_CLOSED
        )
    if Ability.COORDINATE not in actor.abilities and values.get("series") != Series.CENTRE:
        # What the OSC wrote on scene is taken whenever it arrives, even after a relief or the closing.
        locked = log.lock_for_system(incident.id)
        if queries.is_osc(actor, locked, values.get("written_at")):
            return locked
        find_for_crews(actor, incident.id)
        raise Forbidden("Only the centre and the crew of the designated OSC may issue a SITREP.")
    final = read or values.get("final") or values.get("form") == IssuedMessage.Form.FINAL
    late = values.get("series") == Series.OSC and values.get("written_at")
    return log.lock(incident, actor, statuses=list(Status) if final or late else log.NOT_CLOSED)


def _check_time(order: Order) -> None:
    incident = order.incident
    if order.written_at:
        if order.series != Series.OSC:
            raise InputError("Only a SITREP of the OSC can be dated earlier than its issue.")
        if not_in_future(order.written_at) < incident.alerted_at.replace(second=0, microsecond=0):
            raise InputError("A SITREP cannot have been written before the alert.")
    elif order.layout == Layout.SITREP and incident.status == Status.CLOSED:
        # The final SITREP reports the closing (IAMSAR Volume III, appendix D, note 6), so it comes after it.
        since = queries.sitreps(incident, order.series).filter(issued_at__gte=incident.status_since)
        if since.filter(language=order.language):
            raise Refused(
                "Case %(number)s is closed. It takes one final SITREP in each language.",
                number=incident.number,
            )


def require_drafter(actor: User, incident: Incident, layout: str) -> None:
    """The centre drafts anything. The crew of a unit that is or was the OSC drafts SITREPs."""
    if layout != Layout.SITREP or not incident.designations.filter(role="osc", tasking__unit__crew=actor):
        require(actor, Ability.COORDINATE)


@dataclass
class Preview:
    text: str
    note: str
    cautions: list[str]


def preview(
    incident: Incident, layout: str, *, actor: User, version: int | None = None, **values: Any
) -> Preview:
    """The text as ``issue`` would make it now. Nothing is written."""
    require_drafter(actor, find_for_crews(actor, incident.id), layout)
    composer = Composer(order_for(incident, layout, actor, values), actor)
    message = composer.message(values)
    return Preview(message.text, message.snapshot["note"], composer.cautions(message))


@transaction.atomic
def repeat_broadcast(
    broadcast: IssuedMessage, *, actor: User, channel: str = "", occurred_at: datetime | None = None
) -> LogEntry:
    incident = log.lock(broadcast.incident.working_case, actor)
    if not queries.broadcasts_in_force(incident).filter(id=broadcast.id):
        raise Refused("That broadcast is not in force in this case.")
    if occurred_at and occurred_at < broadcast.issued_at.replace(second=0, microsecond=0):
        raise InputError("A repeat cannot come before the broadcast was issued.")
    text = Message("Broadcast again: %(name)s.", name=show_lazily(broadcast))
    if channel:
        text = Message(
            "Broadcast again on %(channel)s: %(name)s.", name=show_lazily(broadcast), channel=channel
        )
    return log.append(
        incident,
        actor,
        LogEntry.Kind.MESSAGE,
        text,
        occurred_at=occurred_at,
        event="broadcast_repeated",
        layout=broadcast.layout,
        message=broadcast.id,
    )


@transaction.atomic
def release_the_dead(incident: Incident, *, actor: User, names: bool = False) -> LogEntry:
    """Lets press statements give the number of those dead so far, and their names if ``names``."""
    incident = log.lock(incident, actor, statuses=list(Status))
    if actor.role != Role.CHIEF:
        raise Forbidden("Only the chief may release the dead to the press.")
    dead = TheDead(incident)
    if not dead.count:
        raise Refused("Nobody is recorded as dead in this case.")
    text = Message("The number of the dead (%(count)s) may be given to the press.", count=dead.count)
    if names:
        text = Message(
            "The number (%(count)s) and names of the dead may be given to the press.", count=dead.count
        )
    return log.append(
        incident,
        actor,
        LogEntry.Kind.MESSAGE,
        text,
        event="dead_released",
        roll=dead.roll,
        names="yes" if names else "no",
    )
