"""What the ACO has set, as the answers and the chart of its printed forms."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext

from incidents.models import Incident
from reports import facts
from sar.nav.geodesy import Position
from sar.nav.regions import enclosed, feature, point
from sar.web.records import show
from scene.air import queries
from scene.models import AirPoint, AirZone


def answers(incident: Incident) -> dict[str, Any]:
    plan, points = queries.air_plan(incident), list(queries.points(incident))
    said = {name: getattr(plan, name) for name in plan.COLUMNS} | {"method": plan.get_method_display()}
    for kind in AirPoint.Kind.values:
        said[kind] = facts.lines(*(_point(one) for one in points if one.kind == kind))
    return said | {"zones": facts.lines(*map(_zone, queries.zones(incident)))}


def _point(one: AirPoint) -> str:
    return facts.joined(one.name, one.position, one.altitude_ft is not None and f"{one.altitude_ft} ft")


def _zone(zone: AirZone) -> str:
    sizes = {1: gettext("radius %(size)s NM"), 2: gettext("width %(size)s NM")}
    size = sizes.get(len(zone.points), "") % {"size": show(zone.size_nm)}
    ceiling = zone.ceiling_ft is not None and gettext("up to %(feet)s ft") % {"feet": zone.ceiling_ft}
    return f"{zone}: {facts.joined(*zone.positions, size, ceiling, by='; ')}"


def features(incident: Incident) -> Iterator[dict[str, Any]]:
    for zone in queries.zones(incident):
        if ring := _outline(zone):
            area = enclosed(ring)
            yield feature(area, "region", label=str(zone))
    for one in queries.points(incident):
        if one.position:
            # A distant base would shrink the scene to a dot.
            ashore = one.kind in (AirPoint.Kind.EVACUATION, AirPoint.Kind.REFUELLING)
            yield feature(point(one.position), "place", label=str(one), fit=not ashore)


def _outline(zone: AirZone) -> list[Position]:
    match zone.positions, zone.size_nm or 0:
        case [centre], radius_nm:
            return [centre.moved(bearing, radius_nm) for bearing in range(0, 360, 5)]
        case [start, end], width_nm:
            ends = [(one, one.bearing_and_distance(other)[0]) for one, other in ((start, end), (end, start))]
            return [at.moved(along + side, width_nm / 2) for at, along in ends for side in (-90, 90)]
    return zone.positions
