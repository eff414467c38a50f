"""What the planner asks for, and the assignments that answer it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from planning.drift import limits
from planning.search.drawn import Contour
from planning.search.editing import Pattern, area_nm2
from planning.search.patterns import Leg, legs_through, waypoints_of
from planning.search.separation import Occupied
from planning.search.shapes import Coordinated
from planning.search.tracks import Fix, Search, Sortie, Track
from planning.search.units import SEARCHING_SHARE, Unit
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message

MAX_UNITS = 20


@dataclass(frozen=True)
class Assignment:
    """A unit's pattern, begun at ``start``. Times are at 85 % of the speed, so they include the allowance.

    In a pattern for several units, ``member`` is this unit's track and ``speed_kt`` the speed ordered.
    """

    area: str
    unit: Unit
    pattern: Pattern
    start: datetime
    member: int = 0
    speed_kt: float | None = None

    def __post_init__(self) -> None:
        limits.aware(self.start)
        limits.within(
            Message("The unit's place in the pattern"), self.member, 0, len(self.pattern.tracks()) - 1
        )
        if self.speed_kt is not None:
            limits.within(Message("The speed in knots"), self.speed_kt, 0.01, 700)
        limits.within(Message("The time on scene in hours"), self.hours, 0, limits.MAX_HOURS)

    @property
    def search_speed_kt(self) -> float:
        return self.speed_kt or self.unit.speed_kt

    @property
    def altitudes_ft(self) -> list[float]:
        """Those that an aircraft is ordered to fly. A contour search has its own, whatever the unit's."""
        if not self.unit.flies:
            return []
        if isinstance(self.pattern, Contour):
            return self.pattern.altitudes_ft()
        return [self.unit.altitude_ft] if self.unit.altitude_ft else []

    @cached_property
    def legs(self) -> list[Leg]:
        return legs_through(self.pattern.tracks()[self.member], SEARCHING_SHARE * self.search_speed_kt)

    @property
    def waypoints(self) -> list[Position]:
        """The first is the commence search point."""
        return waypoints_of(self.legs)

    @property
    def length_nm(self) -> float:
        return self.legs[-1].total_nm

    @property
    def hours(self) -> float:
        return self.legs[-1].total_h

    @property
    def end(self) -> datetime:
        return self.start + timedelta(hours=self.hours)

    @property
    def area_nm2(self) -> float:
        return area_nm2(self.pattern)

    @property
    def occupied(self) -> Occupied:
        return Occupied(self.unit, self.pattern)

    def coverage(self, object_key: str = "") -> float:
        """This unit's effort over the pattern's area."""
        return self.unit.detection.width_for(object_key) * self.length_nm / self.area_nm2

    @property
    def fixes(self) -> tuple[Fix, ...]:
        ends = (Fix(self.start + timedelta(hours=leg.total_h), leg.end) for leg in self.legs)
        return Fix(self.start, self.legs[0].start), *ends

    def sortie(self, completed: float = 1.0) -> Sortie:
        """The first ``completed`` share of the track, as planned."""
        limits.within(Message("The share completed"), completed, 0, 1)
        track = Track((self.fixes,)).between(self.start, self.start + (self.end - self.start) * completed)
        return Sortie(track, self.unit.detection)


def team(area: str, units: Sequence[Unit], pattern: Pattern, start: datetime) -> tuple[Assignment, ...]:
    """An assignment for each track of a pattern. Ships in line keep to the speed of the slowest."""
    tracks = len(pattern.tracks())
    if len(units) != tracks:
        raise InputError("The number of units must be %(count)s for this pattern.", count=tracks)
    speeds_kt = [min(unit.speed_kt for unit in units)] * tracks
    if isinstance(pattern, Coordinated):
        units = sorted(units, key=lambda unit: not unit.flies)
        if not (units[0].flies and units[1].sails):
            raise InputError("A coordinated search needs one aircraft and one ship.")
        speeds_kt = [units[0].speed_kt, pattern.ship_speed_kt(units[0].speed_kt)]
    return tuple(Assignment(area, unit, pattern, start, n, speeds_kt[n]) for n, unit in enumerate(units))


@dataclass(frozen=True)
class PlanRequest:
    """``units`` are to be placed between ``start`` and ``until``; ``pinned`` assignments stay as they are.

    ``strip_nm`` is kept clear between aircraft areas that are not separated by 500 ft, and no aircraft
    area enters a ``no_fly`` polygon. ``waters`` are those of the drift inputs. ``effort`` is the number of
    trial moves for each unit: with the same seed and particles it gives the same plan. New areas keep clear
    of those ``occupied`` by units outside the plan, as they do of the pinned.
    """

    units: tuple[Unit, ...]
    start: datetime
    until: datetime
    seed: int
    pinned: tuple[Assignment, ...] = ()
    earlier: tuple[Search, ...] = ()
    strip_nm: float = 0.0
    no_fly: tuple[tuple[Position, ...], ...] = ()
    waters: tuple[tuple[Position, ...], ...] = ()
    avoid_land: bool = True
    effort: int = 30_000
    occupied: tuple[Occupied, ...] = ()

    def __post_init__(self) -> None:
        names = [unit.name for unit in (*self.units, *(each.unit for each in self.pinned))]
        limits.counted(Message("The number of units"), names, 1, MAX_UNITS)
        if len(set(names)) < len(names):
            raise InputError("Each unit can be in a plan only once.")
        limits.in_order(self.start, self.until)
        limits.within(Message("The seed"), self.seed, 0, 2**63 - 1)
        limits.within(Message("The strip between areas in NM"), self.strip_nm, 0, 50)
        limits.within(Message("The number of trial moves"), self.effort, 0, 10**8)
        for corners in (*self.no_fly, *self.waters):
            limits.counted(Message("The number of corners"), corners, 3, 100_000)


@dataclass(frozen=True)
class ObjectScore:
    """``pos`` is the chance of finding the object if it is this one; ``share`` is the chance that it is."""

    key: str
    share: float
    pos: float
    cumulative_pos: float


@dataclass(frozen=True)
class Score:
    """``pos`` is the probability that this search removes, and adds to that of earlier ones.

    ``conditional_pos`` is its chance given that those failed. ``by_sortie`` shares out ``pos`` in the order
    given. ``error`` is the standard error of ``pos`` due to the number of particles alone.
    """

    pos: float
    cumulative_pos: float
    conditional_pos: float
    error: float
    by_sortie: tuple[float, ...]
    by_object: tuple[ObjectScore, ...]
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Plan:
    """The pinned assignments come first."""

    assignments: tuple[Assignment, ...]
    score: Score
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """``fresh`` says that both scores come from particles that took no part in choosing the plans."""

    best: Plan
    worksheet: Plan
    seed: int
    moves: int
    fresh: bool
