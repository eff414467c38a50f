"""What a user may see of issued messages, and what follows from them."""

from datetime import datetime, timedelta

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from incidents.models import Designation, Incident, LogEntry
from incidents.queries import entries, find_for_crews
from reports.models import BROADCASTS, IssuedMessage, Layout
from sar.accounts.models import User
from sar.accounts.roles import Ability


def find_message(actor: User, id: int, message_id: int) -> IssuedMessage:
    """A crew has only the SITREPs that it issued."""
    found = find_for_crews(actor, id).issued_messages.all()
    own = found if Ability.WATCH in actor.abilities else found.filter(issued_by=actor)
    return get_object_or_404(own, id=message_id)


def of_case(incident: Incident, layout: str = "", series: str = "") -> QuerySet[IssuedMessage]:
    """With those of the duplicates that were merged into it."""
    exact = {name: value for name, value in {"layout": layout, "series": series}.items() if value}
    return IssuedMessage.objects.filter(incident__in=incident.ids_with_merged(), **exact).defer("snapshot")


def sitreps(incident: Incident, series: str = IssuedMessage.Series.CENTRE) -> QuerySet[IssuedMessage]:
    return incident.issued_messages.filter(layout=Layout.SITREP, series=series)


def broadcasts_in_force(incident: Incident) -> QuerySet[IssuedMessage]:
    return of_case(incident).filter(layout__in=BROADCASTS, followed_by=None)


def repeats(broadcast: IssuedMessage) -> QuerySet[LogEntry]:
    case = broadcast.incident
    logs = LogEntry.objects.filter(incident__in=[case.id, case.merged_into_id or case.id])
    return logs.filter(data__event="broadcast_repeated", data__message=broadcast.id).order_by("occurred_at")


def last_event(incident: Incident, event: str) -> LogEntry | None:
    return entries(incident).filter(data__event=event).last()


def phase_since(incident: Incident, phase: str) -> datetime | None:
    """When the case last entered that phase."""
    kinds = (LogEntry.Kind.PHASE, LogEntry.Kind.STATUS)
    since, before = None, ""
    for entry in entries(incident).filter(kind__in=kinds, data__has_key="phase"):
        if entry.data["phase"] == phase != before:
            since = entry.occurred_at
        before = entry.data["phase"]
    return since


def osc_spells(incident: Incident, at: datetime | None = None) -> QuerySet[Designation]:
    """The OSC of now, or of that moment. A typed time has no seconds, hence the minute's slack."""
    spells = incident.designations.filter(role=Designation.Role.OSC)
    if at is None:
        return spells.filter(until=None)
    return spells.filter(Q(until=None) | Q(until__gte=at), since__lt=at + timedelta(minutes=1))


def is_osc(actor: User, incident: Incident, at: datetime | None = None) -> bool:
    return actor.is_active and osc_spells(incident, at).filter(tasking__unit__crew=actor).exists()
