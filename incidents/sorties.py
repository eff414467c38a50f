"""What falls due for the units that are out, and who coordinates them."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from django.db.models import QuerySet
from django.utils import timezone

from incidents.models import CommunicationsPlan, Designation, Incident, Tasking
from sar.nav.messages import Message
from sar.web.templatetags.console import clock, facts

TURN_BACK_WARNING = timedelta(minutes=15)


class Kind(StrEnum):
    CHECK_IN = "check_in"
    TURN_BACK = "turn_back"


@dataclass(frozen=True)
class Due:
    tasking: Tasking
    kind: Kind
    due_at: datetime
    warn_at: datetime
    message: Message


def due_times(cases: QuerySet[Incident]) -> list[Due]:
    """Every check-in and time to turn back of these cases, past or to come, the earliest first."""
    out = Tasking.objects.filter(incident__in=cases.values("id"), state__in=Tasking.OUT)
    found = []
    for tasking in out.select_related("unit", "incident").prefetch_related("incident__fixes"):
        if at := tasking.check_in_due_at:
            text = Message("%(unit)s has not checked in: due at %(time)s.", unit=tasking.unit, time=clock(at))
            found.append(Due(tasking, Kind.CHECK_IN, at, at, text))
        if at := tasking.turn_back_at:
            text = Message("%(unit)s must turn back by %(time)s.", unit=tasking.unit, time=clock(at))
            found.append(Due(tasking, Kind.TURN_BACK, at, at - TURN_BACK_WARNING, text))
    return sorted(found, key=lambda due: due.warn_at)


class Warnings(list[Due]):
    next_at: datetime | None = None  # when another falls due, so that a screen asks again then


def warnings(cases: QuerySet[Incident], now: datetime | None = None) -> Warnings:
    """Those that need attention now."""
    now, times = now or timezone.now(), due_times(cases)
    found = Warnings(due for due in times if due.warn_at <= now)
    found.next_at = next((due.warn_at for due in times if due.warn_at > now), None)
    return found


def coordinators(incident: Incident) -> QuerySet[Designation]:
    return incident.designations.filter(until=None).order_by("-role")


def communications_plan(incident: Incident) -> CommunicationsPlan:
    """An empty one, unsaved, where the case has none."""
    return CommunicationsPlan.objects.filter(incident=incident).first() or CommunicationsPlan(
        incident=incident
    )


def channels(incident: Incident) -> list[tuple[str, str]]:
    return facts(communications_plan(incident), " ".join(CommunicationsPlan.COLUMNS))


def coordination_lines(incident: Incident) -> list[str]:
    """The OSC, the ACO and the communications plan, for a message in the active language."""
    return [*map(str, coordinators(incident)), *(f"{label}: {value}" for label, value in channels(incident))]
