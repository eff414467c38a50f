"""The rules that a plan should keep. ``breaches`` checks any plan, such as one changed by hand."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import combinations

import numpy as np
import shapely

from planning.drift.earth import Array, Box
from planning.search.plane import points_on, project
from planning.search.plans import Assignment, PlanRequest
from planning.search.separation import adjoining, intrusion
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.nav.sun import daylight_hours

# A breach smaller than this is none.
ROUNDING_H = 1 / 60
Polygons = tuple[tuple[Position, ...], ...]


def no_fly_area(centre: Position, no_fly: Polygons) -> shapely.Geometry:
    areas = (shapely.make_valid(shapely.Polygon(points_on(centre, corners))) for corners in no_fly)
    return shapely.union_all([area.buffer(1e-4, join_style="mitre") for area in areas])


def shore_around(centre: Position, reach_nm: float, waters: Polygons) -> tuple[Array, bool]:
    """Rows of shoreline (x, y, x, y) on the plane, and whether its centre is on land."""
    from planning.drift.coast import coast_in, on_land  # Loads Numba.

    latitude, longitude = np.array([centre.latitude], float), np.array([centre.longitude], float)
    segments = coast_in(Box.around(latitude, longitude).widened(reach_nm * 1.02), waters).segments
    ends = project(centre, segments[:, 1::2].ravel(), segments[:, ::2].ravel()).T.reshape(-1, 4)
    return ends, bool(on_land(latitude, longitude, waters)[0])


def breaches(assignments: Sequence[Assignment], request: PlanRequest) -> tuple[Message, ...]:
    """Warnings only: the planner decides. Numba is loaded if there are ships and ``avoid_land`` is on."""
    found = [
        Message("%(unit)s: %(reason)s", unit=each.unit.name, reason=reason)
        for each in assignments
        for reason in (*_of_time(each, request), *_of_place(each, request))
    ]
    for a, b in combinations(assignments, 2):
        one_team = a.pattern == b.pattern and a.member != b.member
        if not one_team and (breach := intrusion(a.occupied, b.occupied, request.strip_nm)):
            found.append(breach)
    return tuple(found)


def cautions(assignments: Sequence[Assignment], request: PlanRequest) -> tuple[Message, ...]:
    """What breaks no rule of the plan, but needs the planner's eye."""
    pairs = combinations((each.occupied for each in assignments), 2)
    found = [caution for a, b in pairs if (caution := adjoining(a, b, request.strip_nm))]
    for each in assignments:
        base = each.unit.base
        # The first mile is forgiven, since a berth often lies inside the shoreline.
        if each.unit.sails and base and request.avoid_land:
            bearing, distance_nm = base.bearing_and_distance(each.waypoints[0])
            if distance_nm > 1 and _touches_land([base.moved(bearing, 1), each.waypoints[0]], request.waters):
                reason = Message(
                    "The straight way to its area crosses land, so it will arrive later than planned."
                )
                found.append(Message("%(unit)s: %(reason)s", unit=each.unit.name, reason=reason))
    return tuple(found)


def _of_time(each: Assignment, request: PlanRequest) -> Iterator[Message]:
    unit = each.unit
    out, back = unit.hours_out(each.waypoints[0]), unit.hours_back(each.waypoints[-1])
    if (unit.ready_at or request.start) + timedelta(hours=out - ROUNDING_H) > each.start:
        yield Message("It cannot reach the start point in time.")
    if each.hours - ROUNDING_H > min(unit.on_scene_h or np.inf, (unit.endurance_h or np.inf) - out - back):
        yield Message("The pattern takes longer than its endurance allows.")
    if each.search_speed_kt > max(unit.speed_kt, unit.transit_kt or 0):
        yield Message("The pattern needs more speed than it has.")
    if each.end > request.until + timedelta(hours=ROUNDING_H):
        yield Message("It ends after the search period.")
    # The sun rises and sets at slightly different times across a search area.
    if unit.daylight_only and daylight_hours(each.pattern.anchor, each.start, each.end) < each.hours - 0.25:
        yield Message("Part of its search is in the dark.")


def _of_place(each: Assignment, request: PlanRequest) -> Iterator[Message]:
    unit, anchor = each.unit, each.pattern.anchor
    if getattr(each.pattern, "spacing_nm", np.inf) < unit.closest_spacing_nm - 1e-6:
        yield Message("The tracks are closer than it can hold.")
    if unit.flies and no_fly_area(anchor, request.no_fly).intersects(
        shapely.Polygon(points_on(anchor, each.pattern.outline()))
    ):
        yield Message("Its area enters a no-fly area.")
    if unit.sails and request.avoid_land and _touches_land(each.waypoints, request.waters):
        yield Message("The pattern crosses land.")


def _touches_land(waypoints: list[Position], waters: Polygons) -> bool:
    points = points_on(waypoints[0], waypoints)
    shore, ashore = shore_around(waypoints[0], float(np.hypot(*points.T).max()) + 1, waters)
    track = shapely.LineString(points)
    shapely.prepare(track)
    return ashore or bool(shapely.intersects(track, shapely.linestrings(shore.reshape(-1, 2, 2))).any())
