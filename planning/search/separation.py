"""Keeping units' areas apart, within a plan and from the searches already in force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from planning.search.drawn import Contour
from planning.search.editing import Pattern
from planning.search.plane import points_on
from planning.search.units import Unit
from sar.nav.geodesy import Position
from sar.nav.messages import Message

VERTICAL_SEPARATION_FT = 500
# A breach smaller than this is none.
ROUNDING_NM = 0.01
ADJOINING_NM = 1


@dataclass(frozen=True)
class Outline:
    """An area of which only the corners are known."""

    corners: tuple[Position, ...]

    @property
    def anchor(self) -> Position:
        return self.corners[0]

    def outline(self) -> list[Position]:
        return list(self.corners)


@dataclass(frozen=True)
class Occupied:
    """The water or airspace that a unit's pattern takes up."""

    unit: Unit
    pattern: Pattern | Outline

    def __post_init__(self) -> None:
        # A contour search descends with the ground, so no aircraft counts as above or below it.
        if isinstance(self.pattern, Contour):
            object.__setattr__(self, "unit", replace(self.unit, altitude_ft=None))


def least_gap_nm(a: Unit, b: Unit, strip_nm: float) -> float | None:
    """How far apart two units' areas must be, or None if they may overlap."""
    if a.flies and b.flies:
        if a.altitude_ft is None or b.altitude_ft is None:
            return strip_nm
        return strip_nm if abs(a.altitude_ft - b.altitude_ft) < VERTICAL_SEPARATION_FT else None
    return 0.0 if a.sails and b.sails else None


def intrusion(a: Occupied, b: Occupied, strip_nm: float) -> Message | None:
    if (gap_nm := least_gap_nm(a.unit, b.unit, strip_nm)) is None:
        return None
    (first, second), names = _outlines(a, b), {"first": a.unit.name, "second": b.unit.name}
    if first.buffer(-ROUNDING_NM).intersects(second):
        return Message("The areas of %(first)s and %(second)s overlap.", **names)
    if first.distance(second) < gap_nm - ROUNDING_NM:
        return Message("The strip between %(first)s and %(second)s is too narrow.", **names)
    return None


def adjoining(a: Occupied, b: Occupied, strip_nm: float) -> Message | None:
    """Aircraft at one level with no strip between them break no rule, but need the planner's eye."""
    if strip_nm or not a.unit.flies or least_gap_nm(a.unit, b.unit, 0) is None:
        return None
    first, second = _outlines(a, b)
    if first.distance(second) >= ADJOINING_NM:
        return None
    return Message(
        "%(first)s and %(second)s fly in adjoining areas. Separate them by 500 ft or set a strip.",
        first=a.unit.name,
        second=b.unit.name,
    )


def conflicts(own: Occupied, others: Sequence[Occupied], strip_nm: float) -> Iterator[Message]:
    for other in others:
        if found := intrusion(own, other, strip_nm) or adjoining(own, other, strip_nm):
            yield found


def _outlines(a: Occupied, b: Occupied) -> list[shapely.Polygon]:
    return [shapely.Polygon(points_on(a.pattern.anchor, each.pattern.outline())) for each in (a, b)]
