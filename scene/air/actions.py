"""What the ACO does, or the centre for it.

``at`` is when it was done. What arrives after something later is logged, and changes nothing.
"""

from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.actions import check_in
from incidents.models import Incident, LogEntry, Tasking
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.regions import polygon
from sar.web.errors import Refused
from sar.web.records import show_lazily, summary
from scene.air import aircraft, checklist, queries, zones
from scene.models import AirPlan, AirPoint, AirZone, Flight
from scene.searches import pairs

_ENTRY = ("altitude_ft", "qnh_hpa", "arrives_at", "persons", "remarks", "refuelling_place")
_EXIT = ("persons", "destination", "lands_at", "needs", "back_at", "remarks")


@transaction.atomic
def set_air_plan(incident: Incident, *, actor: User, at: datetime | None = None, **values: Any) -> Incident:
    """A column that is left out stays as it is."""
    incident, at = log.lock(incident, actor), at or timezone.now()
    if not values:
        raise InputError("Fill in at least one field.")
    plan = queries.air_plan(incident)
    fresh = {name: value for name, value in values.items() if _claim(plan, name, at)}
    plan.edit(fresh)
    plan.save()
    said = Message("For all aircraft. %(values)s", values=summary(plan, values))
    return _log(incident, actor, said, at, fresh == values, event="air_plan")


@transaction.atomic
def tick(incident: Incident, *, actor: User, item: str, done: bool, at: datetime | None = None) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    plan, step = queries.air_plan(incident), checklist.ITEMS[item][0]
    if stands := _claim(plan, f"item-{item}", at):
        plan.checklist.pop(item, None)
        plan.checklist |= {item: at.isoformat(timespec="seconds")} if done else {}
        plan.save()
    said = Message("Multi-aircraft checklist, done: %(step)s.", step=step)
    if not done:
        said = Message("Multi-aircraft checklist, not done: %(step)s.", step=step)
    return _log(incident, actor, said, at, stands, event="air_checklist", item=item)


@transaction.atomic
def set_point(
    incident: Incident,
    *,
    actor: User,
    kind: str,
    position: Position,
    name: str = "",
    altitude_ft: int | None = None,
    at: datetime | None = None,
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    point = _place(incident, kind, name)
    values = {"position": position, "altitude_ft": altitude_ft}
    said = Message("%(place)s. %(values)s", place=show_lazily(point), values=summary(point, values))
    stands = _keep(point, "set_at", at, values | {"removed": False})
    return _log(incident, actor, said, at, stands, event="air_point")


@transaction.atomic
def set_zone(
    incident: Incident,
    *,
    actor: User,
    kind: str,
    positions: list[Position],
    name: str = "",
    size_nm: float | None = None,
    ceiling_ft: int | None = None,
    at: datetime | None = None,
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    polygon(zones.outline(positions, size_nm))  # refuses sides that cross
    size_nm = {1: size_nm, 2: size_nm or zones.USUAL_STRIP_NM}.get(len(positions))
    zone, values = _place(incident, kind, name), {"size_nm": size_nm, "ceiling_ft": ceiling_ft}
    said = Message(
        "%(place)s: %(positions)s. %(values)s",
        place=show_lazily(zone),
        positions=", ".join(map(str, positions)),
        values=summary(zone, values),
    )
    stands = _keep(zone, "set_at", at, values | {"points": pairs(positions), "removed": False})
    return _log(incident, actor, said, at, stands, event="air_zone", zone=kind)


@transaction.atomic
def remove_place(incident: Incident, *, actor: User, place: str, at: datetime | None = None) -> Incident:
    """``place`` is its kind and its name, with a colon between."""
    incident, at = log.lock(incident, actor), at or timezone.now()
    kind, _colon, name = place.partition(":")
    if not (found := _place(incident, kind, name)).pk:
        raise Refused("There is no such point or zone.")
    stands = _keep(found, "set_at", at, {"removed": True})
    said = Message("Cancelled: %(place)s.", place=show_lazily(found))
    return _log(incident, actor, said, at, stands, event="air_place_removed")


@transaction.atomic
def assign_altitude(
    incident: Incident, *, actor: User, tasking: Tasking, assigned_ft: int, at: datetime | None = None
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    stands = _keep(_flight(incident, tasking), "assigned_at", at, {"assigned_ft": assigned_ft})
    said = Message("%(unit)s assigned %(altitude)s ft.", unit=tasking, altitude=assigned_ft)
    return _log(incident, actor, said, at, stands, event="altitude_assigned", tasking=tasking.id)


@transaction.atomic
def report_entry(
    incident: Incident,
    *,
    actor: User,
    tasking: Tasking,
    position: Position | None = None,
    endurance_min: int | None = None,
    at: datetime | None = None,
    **values: Any,
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    flight = _flight(incident, tasking)
    said = Message("Entry report of %(unit)s. %(values)s", unit=tasking, values=summary(flight, values))
    stands = _keep_report(flight, "entered_at", at, _blank(_ENTRY) | values)
    if endurance_min is not None:
        leaves_at = max(at, values.get("arrives_at", at)) + timedelta(minutes=endurance_min)
        _keep(flight, "endurance_at", at, {"leaves_at": leaves_at})
        said = Message("%(text)s · Endurance on scene: %(minutes)s min.", text=said, minutes=endurance_min)
    _log(incident, actor, said, at, stands, event="air_entry", tasking=tasking.id)
    check_in(tasking, actor=actor, position=position, occurred_at=at)
    return incident


@transaction.atomic
def report_exit(
    incident: Incident, *, actor: User, tasking: Tasking, at: datetime | None = None, **values: Any
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    flight = _flight(incident, tasking)
    stands = _keep_report(flight, "exited_at", at, _blank(_EXIT) | values)
    said = Message("Exit report of %(unit)s. %(values)s", unit=tasking, values=summary(flight, values))
    _log(incident, actor, said, at, stands, event="air_exit", tasking=tasking.id)
    check_in(tasking, actor=actor, occurred_at=at)
    return incident


@transaction.atomic
def report_call(
    incident: Incident,
    *,
    actor: User,
    tasking: Tasking,
    endurance_min: int = 30,
    at: datetime | None = None,
    **values: Any,
) -> Incident:
    incident, at = log.lock(incident, actor), at or timezone.now()
    flight = _flight(incident, tasking)
    left = {"called_at": at, "leaves_at": at + timedelta(minutes=endurance_min)}
    stands = _keep(flight, "endurance_at", at, left | values)
    said = Message(
        "%(unit)s has %(minutes)s min left on scene. %(values)s",
        unit=tasking,
        minutes=endurance_min,
        values=summary(flight, values),
    )
    return _log(incident, actor, said, at, stands, event="air_call", tasking=tasking.id)


@transaction.atomic
def note_separation(incident: Incident, *, actor: User, warning: str = "") -> Incident:
    """Silences the warning with this mark, or else all those that stand."""
    incident, now = log.lock(incident, actor), timezone.now()
    noted = queries.noted_warnings(incident)
    for pair in aircraft.conflicts(aircraft.aircraft(incident), now):
        if (mark := aircraft.mark_of(*pair)) not in noted and warning in ("", mark):
            said = Message("Warning noted: %(warning)s", warning=aircraft.warning(*pair))
            _log(incident, actor, said, now, stands=True, event="separation_noted", warning=mark)
    return incident


def _flight(incident: Incident, tasking: Tasking) -> Flight:
    if not incident.taskings.exclude(state=Tasking.State.RELEASED).filter(id=tasking.id):
        raise Refused("%(unit)s is not tasked to this case.", unit=tasking.unit.name)
    if not tasking.unit.flies:
        raise Refused("%(unit)s is not an aircraft.", unit=tasking.unit.name)
    return queries.flight_of(tasking)


def _place(incident: Incident, kind: str, name: str) -> AirPoint | AirZone:
    model = AirPoint if kind in AirPoint.Kind else AirZone
    known = model.objects.filter(incident=incident, kind=kind, name__iexact=name).first()
    return known or model(incident=incident, kind=kind, name=name)


def _blank(names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(Flight(), name) for name in names}


def _claim(plan: AirPlan, name: str, at: datetime) -> bool:
    if name in plan.set_at and at < datetime.fromisoformat(plan.set_at[name]):
        return False
    plan.set_at[name] = at.isoformat()
    return True


def _keep(record: Flight | AirPoint | AirZone, stamp: str, at: datetime, values: dict[str, Any]) -> bool:
    """Saves the values, unless the column ``stamp`` shows that later ones stand."""
    if at < (getattr(record, stamp) or at):
        return False
    for name, value in (values | {stamp: at}).items():
        setattr(record, name, value)
    record.save()
    return True


def _keep_report(flight: Flight, stamp: str, at: datetime, values: dict[str, Any]) -> bool:
    latest = max(flight.entered_at or at, flight.exited_at or at)
    return at >= latest and _keep(flight, stamp, at, values)


def _log(
    incident: Incident, actor: User, said: Message, at: datetime, stands: bool, **marks: Any
) -> Incident:
    if not stands:
        said = Message("%(text)s (A later report stands.)", text=said)
    log.append(incident, actor, LogEntry.Kind.SCENE, said, occurred_at=at, **marks)
    return incident
