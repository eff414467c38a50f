"""The parts of the picture for the OSC, the ACO and the aircraft.

What changes often is kept apart from what is large, so that an ordinary update stays small.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import shapely

from incidents import sorties
from incidents.models import Designation, Tasking, Weather
from planning.search.plane import points_on, positions_at
from reports.queries import sitreps
from sar.nav.geodesy import Position
from sar.web.records import show
from sar.web.templatetags.console import facts
from scene import roster
from scene.air import queries
from scene.air.aircraft import Aircraft, aircraft
from scene.crews import Crew
from scene.models import AirPlan
from scene.searches import pairs

Parts = Iterator[tuple[str, Any]]
# Reports that add to a total, which a device must not count twice.
_ADDING = ("survivors", "unit_survivors", "sitrep")


def parts(crew: Crew) -> Parts:
    incident, flies = crew.tasking.incident, crew.tasking.unit.flies
    roles = {one.role for one in sorties.coordinators(incident) if one.tasking_id == crew.tasking.id}
    if not (roles or flies):
        return
    members = [one for one in roster.members(incident) if roles or one.tasking.unit.flies]
    yield "units", [_unit(one) for one in members]
    if roles:
        yield "progress", {one.tasking.id: _progress(one) for one in members}
        yield "whereabouts", {one.tasking.id: _whereabouts(one.tasking) for one in members}
    if Designation.Role.OSC in roles:
        yield "record", _record(crew)
    yield from _air(crew, whole=Designation.Role.ACO in roles)


def _unit(member: roster.Member) -> dict[str, Any]:
    tasking, search = member.tasking, member.search
    found = {"id": tasking.id, "name": tasking.unit.name, "flies": tasking.unit.flies}
    if search:
        found["area"] = {
            "name": search.name,
            "corners": _corners(search.outline),
            "spacing": search.spacing_nm,
        }
    return found


def _corners(outline: list[Position]) -> list[list[float]]:
    """Convex, which is all that a device's test of overlap can take. A rectangle keeps its order."""
    points = points_on(outline[0], outline)
    hull = shapely.get_coordinates(shapely.MultiPoint(points).convex_hull)[:-1]
    return pairs(outline if len(hull) == len(outline) == 4 else positions_at(outline[0], hull))


def _progress(member: roster.Member) -> list[Any]:
    """Its state, its answer to the task, its spells on scene, and the survivors and the dead aboard."""
    tasking = member.tasking
    answer = "declined" if tasking.declined_because else "awaited" if tasking.awaits_answer else ""
    spells = [[_seconds(moment) for moment in spell] for spell in member.spells]
    return [tasking.state, answer, spells, member.survivors, member.dead]


def _whereabouts(tasking: Tasking) -> list[Any] | None:
    return [*pairs([tasking.position])[0], _seconds(tasking.position_at)] if tasking.position else None


def _record(crew: Crew) -> dict[str, Any]:
    incident = crew.tasking.incident
    series, weather = sitreps(incident, "osc"), incident.weather.first()
    last, measured = series.last(), facts(weather, " ".join(Weather.MEASURES)) if weather else []
    return {
        "sitreps": series.count(),
        "last_at": _seconds(last.dated_at if last else None),
        "counted": crew.tasking.reports.filter(kind__in=_ADDING).values_list("key", flat=True).last(),
        "weather": weather and "; ".join([show(weather.observed_at), *map(": ".join, measured)]),
    }


def _air(crew: Crew, *, whole: bool) -> Parts:
    incident = crew.tasking.incident
    plan, found = queries.air_plan(incident), aircraft(incident)
    if not (whole or found or plan.pk):
        return
    yield "air", {name: value for name in AirPlan.COLUMNS if (value := getattr(plan, name)) not in (None, "")}
    yield "places", list(_places(crew))
    yield "flights", {one.tasking.id: _flight(one) for one in found}
    if whole:
        yield "entries", {one.tasking.id: one.report for one in found}
        yield "checklist", sorted(plan.checklist)


def _places(crew: Crew) -> Iterator[dict[str, Any]]:
    for point in queries.points(crew.tasking.incident):
        at = [[point.latitude, point.longitude]]
        yield {"kind": point.kind, "name": point.name, "points": at, "altitude_ft": point.altitude_ft}
    for zone in queries.zones(crew.tasking.incident):
        yield {name: getattr(zone, name) for name in ("kind", "name", "points", "size_nm", "ceiling_ft")}


def _flight(one: Aircraft) -> dict[str, Any]:
    found = {
        "status": one.status,
        "counts": one.counts,
        "roams": one.roams,
        "descends": one.descends,
        "assigned": one.assigned_ft,
        "planned": one.planned_ft,
        "reported": one.reported_ft,
        "qnh": one.reported_qnh_hpa,
        "arrives": _seconds(one.arrives_at),
        "leaves": _seconds(one.leaves_at),
        "called": one.called,
    }
    return {name: value for name, value in found.items() if value is not None and value is not False}


def _seconds(moment: datetime | None) -> int | None:
    return int(moment.timestamp()) if moment else None
