"""Where a unit was, or will be, at each moment of its search."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from planning.drift import limits
from planning.search.units import Detection
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message

MAX_FIXES = 50_000
# Nothing is known of the way between reports further apart than this.
MAX_GAP_MIN = 30.0
FASTEST_KT = 700


@dataclass(frozen=True)
class Fix:
    time: datetime
    position: Position

    def __post_init__(self) -> None:
        limits.aware(self.time)


@dataclass(frozen=True)
class Track:
    """Straight and steady between the fixes of a stretch. Nothing is searched between stretches."""

    stretches: tuple[tuple[Fix, ...], ...]

    def __post_init__(self) -> None:
        fixes = [fix for stretch in self.stretches for fix in stretch]
        limits.counted(Message("The number of positions"), fixes, 0, MAX_FIXES)
        for first, second in pairwise(fixes):
            limits.in_order(first.time, second.time)

    @property
    def steps(self) -> list[tuple[Fix, Fix]]:
        return [step for stretch in self.stretches for step in pairwise(stretch)]

    @property
    def length_nm(self) -> float:
        return sum(first.position.distance_nm(second.position) for first, second in self.steps)

    def between(self, start: datetime, end: datetime) -> "Track":
        """The part in this period: use it to leave out the transit."""
        limits.in_order(start, end)
        stretches = []
        for stretch in self.stretches:
            steps = [(a, b) for a, b in pairwise(stretch) if b.time > start and a.time < end]
            if steps and start < end:
                inner = (second for _, second in steps[:-1])
                stretches.append((_fix_at(*steps[0], start), *inner, _fix_at(*steps[-1], end)))
        return Track(tuple(stretches))


@dataclass(frozen=True)
class Sortie:
    """One unit's track, and how well it could see along it."""

    track: Track
    detection: Detection


@dataclass(frozen=True)
class Search:
    """A search that found nothing. It holds no particles, so it applies to any drift run of the case."""

    name: str
    sorties: tuple[Sortie, ...]


def reported_track(*recordings: Iterable[Fix], max_gap_min: float = MAX_GAP_MIN) -> Track:
    """Joins each recording's positions in time order, except across a long silence or an impossible jump.

    A period that two recordings both hold counts once.
    """
    ordered = [sorted(recording, key=lambda fix: fix.time) for recording in recordings]
    stretches: list[list[Fix]] = []
    last = None
    for recording in sorted(filter(None, ordered), key=lambda fixes: fixes[0].time):
        stretches.append([])
        for fix in recording:
            if last and (fix.time < last.time or (fix.time == last.time and stretches[-1])):
                continue
            if last and stretches[-1]:
                hours = (fix.time - last.time).total_seconds() / 3600
                if hours * 60 > max_gap_min or last.position.distance_nm(fix.position) > FASTEST_KT * hours:
                    stretches.append([])
            stretches[-1].append(last := fix)
    if not (joined := tuple(tuple(stretch) for stretch in stretches if len(stretch) > 1)):
        raise InputError(
            "A track needs two positions with times at most %(minutes)s minutes apart.",
            minutes=f"{max_gap_min:g}",
        )
    return Track(joined)


def _fix_at(first: Fix, second: Fix, time: datetime) -> Fix:
    if not first.time < time < second.time:
        return first if time <= first.time else second
    bearing, distance_nm = first.position.bearing_and_distance(second.position)
    return Fix(
        time, first.position.moved(bearing, distance_nm * ((time - first.time) / (second.time - first.time)))
    )
