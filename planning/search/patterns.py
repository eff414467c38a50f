"""Search patterns as legs that a unit can steer (IAMSAR Volume III, section 3)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sar.nav.geodesy import Position, components
from sar.nav.messages import InputError

MAX_LEGS = 1000
MAX_REACH_NM = 600


@dataclass(frozen=True)
class Leg:
    number: int
    start: Position
    end: Position
    course_deg: float
    length_nm: float
    total_nm: float
    hours: float
    total_h: float


def check_legs(count: int) -> None:
    if not 1 <= count <= MAX_LEGS:
        raise InputError(
            "A pattern has from 1 to %(limit)s legs. Widen the spacing or shrink the area.", limit=MAX_LEGS
        )


def expanding_square(
    start: Position, *, course_deg: float, spacing_nm: float, legs: int, speed_kt: float
) -> list[Leg]:
    """Turns to starboard, lengthening by one spacing every second leg.

    The square is laid on a plane centred on its start, so that the tracks stay evenly spaced to the last leg.
    """
    if not 0 <= course_deg <= 360:
        raise InputError("The course must be between 0 and 360°.")
    if not spacing_nm > 0:
        raise InputError("The track spacing must be above zero.")
    check_legs(legs)
    if spacing_nm * legs / 4 > MAX_REACH_NM:
        raise InputError("The pattern would reach more than %(limit)s NM from its start.", limit=MAX_REACH_NM)
    east = north = 0.0
    waypoints = [start]
    for index in range(legs):
        step_east, step_north = components(course_deg + 90 * index, spacing_nm * (index // 2 + 1))
        east, north = east + step_east, north + step_north
        waypoints.append(start.offset(east, north))
    return legs_through(waypoints, speed_kt)


def legs_through(waypoints: Iterable[Position], speed_kt: float) -> list[Leg]:
    if not speed_kt > 0:
        raise InputError("The speed must be above zero.")
    legs, total_nm = [], 0.0
    for number, (start, end) in enumerate(pairwise(waypoints), 1):
        bearing, length_nm = start.bearing_and_distance(end)
        # The course at mid-leg is the one that, held steady, reaches the next waypoint.
        course_deg, _ = start.moved(bearing, length_nm / 2).bearing_and_distance(end)
        total_nm += length_nm
        legs.append(
            Leg(
                number, start, end, course_deg, length_nm, total_nm, length_nm / speed_kt, total_nm / speed_kt
            )
        )
    return legs


def waypoints_of(legs: Sequence[Leg]) -> list[Position]:
    return [legs[0].start, *(leg.end for leg in legs)]


def leg_record(leg: Leg) -> dict[str, float]:
    """A leg as flat JSON; its position is where it starts."""
    return {
        "number": leg.number,
        "latitude": leg.start.latitude,
        "longitude": leg.start.longitude,
        "course_deg": round(leg.course_deg, 1) % 360,
        "length_nm": round(leg.length_nm, 3),
        "total_nm": round(leg.total_nm, 3),
        "hours": round(leg.hours, 6),
        "total_h": round(leg.total_h, 6),
    }
