"""The searches in force, as messages give them (IAMSAR Volume III, appendix B)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext
from shapely import LinearRing

from incidents.models import Incident, Tasking
from planning.plans.queries import assignments_in_force
from planning.plans.wording import MOST_CORNERS, object_name
from planning.queries import searches_in_force
from planning.search.shapes import Rectangle, Sector
from reports import facts
from sar.nav.geodesy import Position, components


@dataclass
class Task:
    """One unit's search, whether it comes from a plan or is a first search."""

    area: str
    limits: str
    facility: str
    pattern: str
    direction: str
    start: Position
    start_at: datetime
    spacing_nm: float | None
    objects: list[str]
    altitudes_ft: str = ""  # "500", or "1500-1000" for a search that descends


def spelt(position: Position) -> str:
    """As appendix B writes it: 14-18.5N 64-33.5W."""
    halves = (half.replace(".0'", "").replace("'", "").partition("°") for half in str(position).split())
    return " ".join(f"{int(degrees):02d}-{minutes}" for degrees, _sign, minutes in halves)


def _corners(ring: list[Position]) -> str:
    """Clockwise from the south-westernmost, two to a line."""
    plane = [components(*ring[0].bearing_and_distance(corner)) for corner in ring]
    order = list(range(len(ring)))[:: -1 if LinearRing(plane).is_ccw else 1]
    first = order.index(min(order, key=lambda index: sum(plane[index])))
    words = [spelt(ring[index]) for index in order[first:] + order[:first]]
    return ",\n".join(", ".join(words[index : index + 2]) for index in range(0, len(words), 2))


def adjusted_rings(incident: Incident) -> list[tuple[Tasking, list[Position]]]:
    """The corners of each area that the OSC has adjusted."""
    closed = ((tasking, tasking.reach) for tasking in facts.adjusted(incident))
    return [(tasking, [Position(*one) for one in ring[:-1]]) for tasking, ring in closed if len(ring) > 3]


def _true(course_deg: float) -> str:
    return f"{round(course_deg) % 360:03d}T"


def tasks(incident: Incident) -> Iterator[Task]:
    first_leg = gettext("FIRST LEG")
    for search in searches_in_force(incident):
        live = facts.taskings(incident).filter(first_searches=search)
        for facility in [tasking.unit.name for tasking in live] or [gettext("NOT ASSIGNED")]:
            way = f"{first_leg}\n{_true(search.course_deg)}"
            limits, start, sought = _corners(search.corners), search.legs[0].start, [search.object_name]
            yield Task(
                search.name, limits, facility, "SS", way, start, search.search_at, search.spacing_nm, sought
            )
    for each in filter(None, (row.assignment for row in assignments_in_force(incident))):
        pattern, ring = each.pattern, list(each.pattern.outline())
        limits = _corners(ring) if len(ring) <= MOST_CORNERS else gettext("ALONG THE LEGS LISTED")
        if isinstance(pattern, Sector):
            circle = {"radius": f"{pattern.radius_nm:.3g}", "position": spelt(pattern.anchor)}
            limits = gettext("RADIUS %(radius)s NM ABOUT %(position)s") % circle
        way = f"{first_leg}\n{_true(each.legs[0].course_deg)}"
        yield Task(
            each.area,
            limits,
            each.unit.name,
            pattern.code,
            _true(pattern.course_deg) if isinstance(pattern, Rectangle) else way,
            each.waypoints[0],
            each.start,
            getattr(pattern, "spacing_nm", None),
            [object_name(key) for key, _width in each.unit.detection.by_object],
            "-".join(dict.fromkeys(f"{ft:.0f}" for ft in each.altitudes_ft[:1] + each.altitudes_ft[-1:])),
        )
