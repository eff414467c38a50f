"""Where each aircraft stands, and which of them are not separated.

A device does the same with its queued reports, in static/scene/air.js and separation.js.
"""

import hashlib
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import combinations, product

import shapely
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.functional import cached_property

from incidents.models import Incident, Tasking
from incidents.queries import live_taskings
from planning.search.plane import points_on
from planning.search.separation import ROUNDING_NM, VERTICAL_SEPARATION_FT
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.web.prepared import Prepared
from sar.web.templatetags.console import facts
from scene import searches
from scene.models import Flight

State = Tasking.State
CALL_BEFORE = timedelta(minutes=30)
_ENTRY = "nationality aircraft_type altitude_ft qnh_hpa arrives_at persons remarks refuelling_place"
_EXIT = "persons destination lands_at needs back_at remarks"


def _after(one: datetime | None, other: datetime | None) -> bool:
    return one is not None and (other is None or one > other)


@dataclass
class Aircraft:
    tasking: Tasking
    flight: Flight

    @cached_property
    def search(self) -> searches.Ordered | None:
        return searches.ordered(self.tasking)

    @cached_property
    def roams(self) -> bool:
        """With no area, or on a pattern of its own, it may be anywhere on scene."""
        return not self.search or searches.laid(self.tasking, own=True) is not None

    @property
    def status(self) -> str:
        """One of expected, entered and left, by the latest of its reports and its sortie's state."""
        tasking, flight = self.tasking, self.flight
        if tasking.state == State.RETURNING and not _after(flight.entered_at, tasking.state_since):
            return "left"
        if flight.has_left:
            back = tasking.state in Tasking.OUT and _after(tasking.state_since, flight.exited_at)
            return "expected" if back else "left"
        return "entered" if flight.entered_at else "expected"

    @property
    def descends(self) -> bool:
        """On a contour search it may be at any altitude, until the ACO next assigns one."""
        search = self.search
        return bool(search and search.descends and _after(search.given_at, self.flight.assigned_at))

    @property
    def assigned_ft(self) -> float | None:
        """The ACO's, or else the plan's."""
        if self.descends and not self.flight.assigned_at:
            return None
        planned_ft = self.search.altitude_ft if self.search else None
        return self.flight.assigned_ft if self.flight.assigned_at or planned_ft is None else planned_ft

    @property
    def planned_ft(self) -> float | None:
        """Another altitude that a plan has ordered since, until the ACO next assigns one."""
        search = self.search
        if (
            search
            and search.altitude_ft != self.assigned_ft
            and _after(search.given_at, self.flight.assigned_at)
        ):
            return search.altitude_ft
        return None

    @property
    def reported_ft(self) -> int | None:
        """The altitude of its entry report, until the ACO answers with one."""
        return self.flight.altitude_ft if self._unanswered else None

    @property
    def reported_qnh_hpa(self) -> float | None:
        return self.flight.qnh_hpa if self._unanswered else None

    @property
    def _unanswered(self) -> bool:
        return self.status == "entered" and _after(self.flight.entered_at, self.flight.assigned_at)

    @property
    def levels_ft(self) -> list[float]:
        """With none, it may be at any."""
        if self.descends:
            return []
        return [level for level in (self.assigned_ft, self.planned_ft, self.reported_ft) if level is not None]

    @property
    def counts(self) -> bool:
        """Whether it is on scene, or meant to be."""
        if self.status == "left":
            return self.arrives_at is not None
        given = self.search or self.assigned_ft is not None
        return bool(self.status == "entered" or self.tasking.state in Tasking.OUT or given)

    @property
    def arrives_at(self) -> datetime | None:
        """None if it is there, or may be at any moment."""
        if self.status == "left":
            return self.flight.back_at if self.flight.has_left else None
        if self.tasking.state == State.ON_SCENE:
            return None
        if self.status == "entered":
            return self.flight.arrives_at
        return self.search.start if self.search else None

    @cached_property
    def leaves_at(self) -> datetime | None:
        """The end of its endurance on scene: the pilot's word, unless its fuel was reported since."""
        flight, turn_back_at = self.flight, self.tasking.turn_back_at
        if self.status == "left":
            return None
        refuelled = turn_back_at and _after(self.tasking.fuel_reported_at, flight.endurance_at)
        if _after(flight.endurance_at, flight.exited_at) and not refuelled:
            return flight.leaves_at
        return turn_back_at and turn_back_at.replace(second=0, microsecond=0)

    @property
    def called(self) -> bool:
        called_at = self.flight.called_at
        return _after(called_at, self.flight.entered_at) and _after(called_at, self.flight.exited_at)

    @property
    def call_at(self) -> datetime | None:
        """When its 30-minute call falls due, if it has yet to make it."""
        return self.leaves_at - CALL_BEFORE if self.leaves_at and not self.called else None

    @property
    def call_is_due(self) -> bool:
        return self.call_at is not None and self.call_at <= timezone.now()

    @property
    def report(self) -> list[tuple[str, str]]:
        """Its latest entry or exit report."""
        return facts(self.flight, _EXIT if self.flight.has_left else _ENTRY)


def aircraft(incident: Incident) -> list[Aircraft]:
    return [
        Aircraft(tasking, getattr(tasking, "flight", None) or Flight(tasking=tasking))
        for tasking in _taskings(case=incident.id)
        if tasking.unit.flies
    ]


@Prepared
def _taskings(case: int) -> QuerySet[Tasking]:
    return live_taskings().filter(incident=case).select_related("unit", "incident", "flight")


def conflicts(found: list[Aircraft], now: datetime) -> list[tuple[Aircraft, Aircraft]]:
    """The pairs that share area, time and altitude. Whatever is not known counts as shared."""
    return [
        (a, b)
        for a, b in combinations([one for one in found if one.counts], 2)
        if _share_altitude(a, b) and _share_time(a, b, now) and _share_area(a, b)
    ]


def warning(a: Aircraft, b: Aircraft) -> Message:
    names = {"first": a.tasking.unit.name, "second": b.tasking.unit.name}
    if a.levels_ft and b.levels_ft:
        return Message("%(first)s and %(second)s share area, time and altitude.", **names)
    return Message("%(first)s and %(second)s share area and time, and an altitude is not known.", **names)


def mark_of(a: Aircraft, b: Aircraft) -> str:
    """Names a warning. Any new altitude, area or report of either aircraft makes it another."""
    placed = [(one.tasking.id, one.levels_ft, one.search and one.search.key, one.roams) for one in (a, b)]
    told = [(one.status, one.flight.assigned_at, one.flight.entered_at) for one in (a, b)]
    return hashlib.sha256(repr([placed, told]).encode()).hexdigest()[:16]


def _share_altitude(a: Aircraft, b: Aircraft) -> bool:
    gaps_ft = [abs(one - other) for one, other in product(a.levels_ft, b.levels_ft)]
    return min(gaps_ft, default=0) < VERTICAL_SEPARATION_FT


def _share_time(a: Aircraft, b: Aircraft, now: datetime) -> bool:
    # One that has outstayed its endurance with no exit report is still there.
    start = max(a.arrives_at or now, b.arrives_at or now)
    return all(start <= one.leaves_at for one in (a, b) if one.leaves_at and one.leaves_at > now)


def _share_area(a: Aircraft, b: Aircraft) -> bool:
    if a.roams or b.roams or not (a.search and b.search):
        return True
    origin = a.search.outline[0]
    first, second = _hull(origin, a.search.outline), _hull(origin, b.search.outline)
    return bool(first.buffer(-ROUNDING_NM).intersects(second))


def _hull(origin: Position, outline: list[Position]) -> shapely.Geometry:
    return shapely.MultiPoint(points_on(origin, outline)).convex_hull
