"""Scenarios and series in words, for panels and the log."""

from collections.abc import Sequence

from django.utils.translation import gettext

from planning.drift.forcing.series import Reading
from planning.drift.inputs import Origin, PossibleObject
from planning.drift.objects import SEARCH_OBJECTS
from planning.drift.origins import Area, LastKnownPosition, MissingAircraft, Voyage
from planning.drift.sightings import Bearings, FlareSighting
from planning.models import DriftScenario
from sar.nav.geodesy import format_bearing
from sar.nav.messages import Message
from sar.web.language import localise
from sar.web.records import show


def origin_line(origin: Origin) -> str:
    return localise(_origin(origin))


def objects_line(objects: Sequence[PossibleObject]) -> str:
    total = sum(each.weight for each in objects)
    return "; ".join(
        localise(SEARCH_OBJECTS[each.key].name)
        + (f" ({100 * each.weight / total:.0f} %)" if len(objects) > 1 else "")
        for each in objects
    )


def scenario_line(scenario: DriftScenario) -> str:
    weight = gettext("Weight %(weight)s") % {"weight": show(float(scenario.weight))}
    parts = (
        scenario,
        origin_line(scenario.origin),
        objects_line(scenario.search_objects),
        weight if scenario.in_use else gettext("Set aside"),
    )
    return " · ".join(map(str, parts))


def vector(direction_deg: float, speed_kt: float) -> str:
    return f"{format_bearing(direction_deg)} {speed_kt:.2f} kt"


def reading_line(reading: Reading) -> str:
    when = f"{show(reading.time)}: " if reading.time else ""
    return f"{when}{format_bearing(reading.direction_deg)} {show(float(reading.speed_kt))} kt"


def _origin(origin: Origin) -> Message:
    if isinstance(origin, LastKnownPosition):
        spread = f" ± {show(origin.time_error_h)} h" if origin.time_error_h else ""
        values = {
            "position": origin.position,
            "error": show(origin.error_nm),
            "time": show(origin.time) + spread,
        }
        if origin.error_assumed:
            return Message("%(position)s ± %(error)s NM (assumed) at %(time)s", **values)
        return Message("%(position)s ± %(error)s NM at %(time)s", **values)
    if isinstance(origin, Area):
        return Message(
            "An area of %(count)s corners, between %(first)s and %(last)s",
            count=len(origin.corners),
            first=show(origin.earliest),
            last=show(origin.latest),
        )
    if isinstance(origin, Voyage):
        return Message(
            "From %(first)s at %(time)s to %(last)s, at %(speed)s kt",
            first=origin.waypoints[0],
            time=show(origin.departure),
            last=origin.waypoints[-1],
            speed=show(origin.speed_kt),
        )
    if isinstance(origin, MissingAircraft):
        return Message(
            "From %(first)s at %(time)s to %(last)s, at %(speed)s kt with fuel for %(hours)s h",
            first=origin.route[0],
            time=show(origin.time),
            last=origin.route[-1],
            speed=show(origin.speed_kt),
            hours=show(origin.endurance_h),
        )
    if isinstance(origin, Bearings):
        bearings = ", ".join(format_bearing(line.bearing_deg) for line in origin.lines)
        return Message("Bearings %(bearings)s at %(time)s", bearings=bearings, time=show(origin.time))
    if isinstance(origin, FlareSighting):
        least, most = origin.range_nm()
        return Message(
            "%(least)s to %(most)s NM on %(bearing)s from %(position)s, at %(time)s",
            least=f"{least:.1f}",
            most=f"{most:.1f}",
            bearing=format_bearing(origin.bearing_deg),
            position=origin.observer,
            time=show(origin.time),
        )
    heard = sum(station.heard for station in origin.stations)
    return Message(
        "Heard by %(heard)s of %(count)s stations at %(time)s",
        heard=heard,
        count=len(origin.stations),
        time=show(origin.time),
    )
