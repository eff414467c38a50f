"""Daylight and moonlight at the datum."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from astral import Observer, moon

from planning.drift import limits
from sar.nav import sun
from sar.nav.geodesy import Position

# A unit waits for the next day, if the period allows, rather than search for less than this.
WORTHWHILE = timedelta(minutes=30)
Period = tuple[datetime, datetime]


@dataclass(frozen=True)
class Moon:
    lit_share: float
    elevation_deg: float

    @property
    def visible_share(self) -> float:
        """What the night-vision correction takes."""
        return self.lit_share if self.elevation_deg > 0 else 0.0


def moon_at(place: Position, time: datetime) -> Moon:
    limits.aware(time)
    time = time.astimezone(UTC)
    # astral counts the phase from 0 to 28, and adds 6.43° so that it can be cut to a whole number.
    elongation_deg = 360 * moon.phase(time) / 28 - 6.43
    lit_share = (1 - math.cos(math.radians(elongation_deg))) / 2
    return Moon(lit_share, moon.elevation(Observer(place.latitude, place.longitude), time))


def daylight_periods(place: Position, start: datetime, end: datetime) -> list[Period]:
    """From sunrise to sunset, cut to this period."""
    limits.in_order(start, end)
    found = []
    while start < end:
        change = sun.next_change(place, start, within=end - start) or end
        if sun.is_daylight(place, start):
            found.append((start, change))
        start = change
    return found


def search_period(place: Position, earliest: datetime, arrival: datetime, latest: datetime) -> Period | None:
    """The first daylight worth using after the arrival, or else the longest that there is."""
    periods = [period for period in daylight_periods(place, earliest, latest) if period[1] > arrival]
    return max(periods, key=lambda period: min(period[1] - max(period[0], arrival), WORTHWHILE), default=None)
