"""Working out a first search, and wording it."""

import math
from datetime import timedelta

from django.utils import timezone
from shapely.geometry import Point, shape

from incidents import log
from incidents.models import Incident, LogEntry
from incidents.queries import live_taskings
from planning import starts
from planning.drift.objects import SEARCH_OBJECTS
from planning.drift.origins import LastKnownPosition
from planning.models import FirstSearch
from planning.plans.proposing import PLATFORMS
from planning.search import first_response
from planning.search.patterns import expanding_square, waypoints_of
from resources.models import Unit
from sar.chart import basemap
from sar.nav import regions
from sar.nav.geodesy import format_bearing
from sar.nav.messages import Message
from sar.nav.times import format_hours
from sar.web.language import in_every_language
from sar.web.records import show, show_lazily

# The widest sweep width for a person in the water in IAMSAR Volume III's tables.
PERSON_SWEEP_NM = 0.7
SLOWEST_AIRCRAFT_KT = 50
# More than a day's light.
LONGEST_PATTERN_HOURS = 12


def calculate(search: FirstSearch) -> list[Message]:
    """Fills in the results, unsaved, and returns the warnings."""
    assert search.position
    search.leeway_kt = SEARCH_OBJECTS[search.search_object].manual.speed_kt(search.wind_kt or 0)
    drift = first_response.drift(
        search.position,
        search.adrift_h,
        wind_from_deg=search.wind_from_deg or 0,
        leeway_kt=search.leeway_kt,
        current_towards_deg=search.current_towards_deg or 0,
        current_kt=search.current_kt or 0,
    )
    search.drift_towards_deg, search.drift_kt, search.drift_nm = (
        drift.towards_deg,
        drift.speed_kt,
        drift.distance_nm,
    )
    search.area = regions.polygon(first_response.square(drift.datum, search.radius_nm, search.course_deg))
    legs = expanding_square(
        drift.datum,
        course_deg=search.course_deg,
        spacing_nm=search.spacing_nm,
        legs=search.leg_count,
        speed_kt=search.speed_kt,
    )
    search.track = regions.line(waypoints_of(legs))
    others = starts.left_out(search.incident, [LastKnownPosition(search.position, search.adrift_since)])
    return [*others, *_input_warnings(search), *_land_warnings(search)]


def record(search: FirstSearch, incident: Incident, warnings: list[Message]) -> None:
    search.warnings = [in_every_language(warning) for warning in warnings]
    found = Message(
        "Search %(name)s calculated. Datum %(datum)s for %(time)s, after a drift of %(distance)s NM towards"
        " %(direction)s. Radius %(radius)s NM.",
        name=search.name,
        datum=search.datum,
        time=show_lazily(search.search_at),
        distance=f"{search.drift_nm:.1f}",
        direction=format_bearing(search.drift_towards_deg or 0),
        radius=f"{search.radius_nm:.1f}",
    )
    log.append(incident, None, LogEntry.Kind.PLAN, found, first_search=search.id)


def speed_for(search: FirstSearch, unit: Unit) -> float:
    """The planned speed if it suits the unit, as 85 % of its search speed would; else the unit's own."""
    if own_kt := unit.search_speed_kt:
        return search.speed_kt if 0.7 * own_kt <= search.speed_kt <= own_kt else own_kt
    if unit.flies and search.speed_kt < SLOWEST_AIRCRAFT_KT:
        return unit.speed_kt or PLATFORMS[unit.kind][1]
    if not unit.flies and search.speed_kt >= SLOWEST_AIRCRAFT_KT:
        return unit.speed_kt or PLATFORMS[unit.kind][1]
    return min(
        search.speed_kt,
        unit.speed_kt or (search.speed_kt if unit.flies or unit.sails else PLATFORMS[unit.kind][1]),
    )


def orders(search: FirstSearch, unit: Unit, speed_kt: float) -> Message:
    """They say so if the endurance that the unit has left will not last the pattern."""
    text, legs = instructions(search, speed_kt), search.legs_at(speed_kt)
    endurance_h, start = unit.endurance_h, unit.position
    tasking = live_taskings().filter(incident=search.incident_id, unit=unit).first()
    if tasking and tasking.fuel_until:
        since = timezone.now() if tasking.state in tasking.OUT else tasking.fuel_reported_at or timezone.now()
        on_scene = search.datum if tasking.state == tasking.State.ON_SCENE else None
        endurance_h = (tasking.fuel_until - since) / timedelta(hours=1)
        start = tasking.position or on_scene or start
    elif not endurance_h:
        return text
    way_nm = sum(end.distance_nm(legs[0].start) for end in (start, unit.position) if end)
    hours = endurance_h - (unit.reserve_min or 0) / 60 - way_nm / (unit.speed_kt or speed_kt)
    if (within := sum(leg.total_h <= hours for leg in legs)) == len(legs):
        return text
    short = Message("Endurance allows about %(within)s of the %(legs)s legs.", within=within, legs=len(legs))
    return Message("%(text)s %(more)s", text=text, more=short)


def instructions(search: FirstSearch, speed_kt: float) -> Message:
    last = search.legs_at(speed_kt)[-1]
    return Message(
        "Expanding square in area %(name)s. Search object: %(object)s. Start at %(datum)s, the datum for"
        " %(time)s, first leg %(course)sT, turns to starboard, track spacing %(spacing)s NM, %(legs)s legs,"
        " %(length)s NM, %(duration)s at %(speed)s kt.",
        name=search.name,
        object=SEARCH_OBJECTS[search.search_object].name,
        datum=search.datum,
        time=show_lazily(search.search_at),
        course=format_bearing(search.course_deg),
        spacing=show(search.spacing_nm),
        legs=search.leg_count,
        length=f"{last.total_nm:.1f}",
        duration=format_hours(last.total_h),
        speed=show(float(speed_kt)),
    )


def _input_warnings(search: FirstSearch) -> list[Message]:
    spread_nm = search.adrift_h * (search.leeway_kt or 0)
    divergence_deg = SEARCH_OBJECTS[search.search_object].manual.divergence_deg
    error_nm = search.based_on.error_nm if search.based_on else None
    last = search.legs_at(search.speed_kt)[-1]
    doubts = [
        (
            last.total_h > LONGEST_PATTERN_HOURS,
            Message(
                "Its %(legs)s legs run %(length)s NM and take %(hours)s hours at %(speed)s kt. Give the hours"
                " of search or fewer legs, or task a faster unit.",
                legs=last.number,
                length=f"{last.total_nm:.0f}",
                hours=f"{last.total_h:.0f}",
                speed=show(float(search.speed_kt)),
            ),
        ),
        (search.wind_kt is None, Message("No wind was given, so the datum allows for no leeway.")),
        (search.current_kt is None, Message("No current was given, so the datum allows for none.")),
        (
            search.search_object.startswith("PIW") and search.spacing_nm > PERSON_SWEEP_NM,
            Message("The tracks are too far apart to see a person in the water: 0.1 to 0.7 NM is usual."),
        ),
        (
            spread_nm * math.sin(math.radians(divergence_deg)) > search.radius_nm / 2,
            Message("By now the object may lie well to either side of the datum. Plan a wider search."),
        ),
        (
            (error_nm or 0) > search.radius_nm,
            Message("The position's probable error is larger than the search radius."),
        ),
    ]
    return [warning for applies, warning in doubts if applies]


def _land_warnings(search: FirstSearch) -> list[Message]:
    assert search.position and search.datum
    track, path = shape(search.track), shape(regions.line([search.datum, search.position]))
    west, south, east, north = track.union(path).buffer(0.01).bounds
    land = basemap.land(west, max(south, -90), east, min(north, 90), tolerance_deg=0)
    if land.intersects(Point(track.coords[0])):
        return [
            Message("The datum is on land, or on water that the chart shows as land. Search the shore too.")
        ]
    warnings = [Message("The drift crosses land. Search the shore too.")] if land.intersects(path) else []
    return warnings + ([Message("The pattern crosses land.")] if land.intersects(track) else [])
