"""The datum and area for a first search, by the short method of IAMSAR Volume III, section 3."""

import math
from dataclasses import dataclass

from planning.drift.earth import sailed
from sar.nav.geodesy import Position, components, polar

IMMEDIATE_RADIUS_NM = 10.0


@dataclass(frozen=True)
class Drift:
    towards_deg: float
    speed_kt: float
    distance_nm: float
    datum: Position


def drift(
    start: Position,
    hours: float,
    *,
    wind_from_deg: float,
    leeway_kt: float,
    current_towards_deg: float,
    current_kt: float,
) -> Drift:
    """Leeway straight downwind plus the total water current, for the time adrift."""
    leeway, current = components(wind_from_deg + 180, leeway_kt), components(current_towards_deg, current_kt)
    towards_deg, speed_kt = polar(leeway[0] + current[0], leeway[1] + current[1])
    distance_nm = speed_kt * hours
    return Drift(towards_deg, speed_kt, distance_nm, sailed(start, towards_deg, distance_nm))


def search_radius_nm(spacing_nm: float, speed_kt: float, hours: float | None) -> float:
    """Half the side of the square that the effort covers, or 10 NM for a search that starts at once."""
    return IMMEDIATE_RADIUS_NM if hours is None else math.sqrt(spacing_nm * speed_kt * hours) / 2


def square(centre: Position, radius_nm: float, axis_deg: float) -> list[Position]:
    """The corners, clockwise, of the square round a circle, with two sides parallel to ``axis_deg``."""
    return [centre.moved(axis_deg + turn, radius_nm * math.sqrt(2)) for turn in (-45, 45, 135, 225)]


def legs_to_cover(radius_nm: float, spacing_nm: float) -> int:
    """An odd number of tracks keeps an expanding square centred; n tracks take 2n - 1 legs."""
    tracks = math.ceil(2 * radius_nm / spacing_nm - 0.05) // 2 * 2 + 1
    return 2 * tracks - 1
