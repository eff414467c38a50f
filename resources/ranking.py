"""Who can be there first, and for how long. Free of Django.

A unit goes straight to the scene at its transit speed, and comes back to where it started.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from math import inf

from sar.nav import sun
from sar.nav.geodesy import Position
from sar.nav.messages import Message

MAX_HOURS = 24 * 365


@dataclass(frozen=True, kw_only=True)
class Facility:
    """What is None is not known."""

    id: int
    position: Position | None = None
    speed_kt: float | None = None
    notice_min: float | None = None
    endurance_h: float | None = None
    reserve_min: float | None = None
    survivor_capacity: int | None = None
    max_wind_kt: float | None = None
    max_wave_m: float | None = None
    min_visibility_nm: float | None = None
    night: bool | None = None
    # What stands against it for reasons other than time, range and weather.
    obstacles: tuple[Message, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Scene:
    position: Position
    now: datetime
    persons: int | None = None
    wind_kt: float | None = None
    wave_height_m: float | None = None
    visibility_nm: float | None = None


@dataclass
class Estimate:
    id: int
    distance_nm: float | None = None
    bearing_deg: float | None = None
    to_scene_h: float | None = None  # with the notice
    arrives_at: datetime | None = None
    on_scene_h: float | None = None  # after the way there and back, and the reserve
    daylight: bool | None = None  # on arrival
    light_changes_at: datetime | None = None  # the sunset or sunrise after arrival
    obstacles: list[Message] = field(default_factory=list)  # why it is unsuitable
    cautions: list[Message] = field(default_factory=list)

    @property
    def suitable(self) -> bool:
        return not self.obstacles


def rank(facilities: Iterable[Facility], scene: Scene) -> list[Estimate]:
    """The suitable before the rest; within each, the first to arrive, and then the longest to stay."""
    return sorted(
        (estimate(facility, scene) for facility in facilities),
        key=lambda one: (
            not one.suitable,
            inf if one.to_scene_h is None else one.to_scene_h,
            -(one.on_scene_h or 0),
        ),
    )


def estimate(facility: Facility, scene: Scene) -> Estimate:
    result = Estimate(facility.id, obstacles=[*facility.obstacles, *_weather(facility, scene)])
    if facility.survivor_capacity is not None and facility.survivor_capacity < (scene.persons or 0):
        result.cautions.append(
            Message(
                "Room for %(room)s of %(persons)s persons.",
                room=facility.survivor_capacity,
                persons=scene.persons,
            )
        )
    if not (facility.position and facility.speed_kt):
        result.cautions.append(Message("No estimate: its position or speed is not on file."))
        return result
    result.bearing_deg, result.distance_nm = facility.position.bearing_and_distance(scene.position)
    transit_h = result.distance_nm / facility.speed_kt
    result.to_scene_h = (facility.notice_min or 0) / 60 + transit_h
    result.arrives_at = scene.now + timedelta(hours=min(result.to_scene_h, MAX_HOURS))
    if facility.notice_min is None:
        result.cautions.append(Message("Its notice is not on file, and counts as none."))
    if facility.endurance_h is not None:
        result.on_scene_h = max(0, facility.endurance_h - 2 * transit_h - (facility.reserve_min or 0) / 60)
        if not result.on_scene_h:
            result.obstacles.append(Message("Out of range: it cannot get there and back with its reserve."))
        elif facility.reserve_min is None:
            result.cautions.append(Message("Its reserve is not on file, and counts as none."))
    else:
        result.cautions.append(Message("Its endurance is not on file, so its range is not checked."))

    result.daylight = sun.is_daylight(scene.position, result.arrives_at)
    result.light_changes_at = sun.next_change(scene.position, result.arrives_at)
    if facility.night is False and not result.daylight:
        result.obstacles.append(Message("It would arrive in the dark, and works only by day."))
    elif facility.night is False and result.light_changes_at:
        light_h = (result.light_changes_at - result.arrives_at) / timedelta(hours=1)
        if result.on_scene_h is None or light_h < result.on_scene_h:
            result.on_scene_h = None if result.on_scene_h is None else light_h
            result.cautions.append(Message("It works only by day, so sunset ends its time on scene."))
    return result


def turn_back_at(fuel_until: datetime, reserve_min: float, way_back_nm: float, speed_kt: float) -> datetime:
    """The last moment at which a unit can leave and still be home with its reserve."""
    return fuel_until - timedelta(minutes=reserve_min, hours=way_back_nm / speed_kt)


def _weather(facility: Facility, scene: Scene) -> Iterator[Message]:
    if facility.max_wind_kt is not None and (scene.wind_kt or 0) > facility.max_wind_kt:
        yield Message(
            "Wind of %(value)s kt, over its limit of %(limit)s.",
            value=f"{scene.wind_kt:g}",
            limit=f"{facility.max_wind_kt:g}",
        )
    if facility.max_wave_m is not None and (scene.wave_height_m or 0) > facility.max_wave_m:
        yield Message(
            "Waves of %(value)s m, over its limit of %(limit)s.",
            value=f"{scene.wave_height_m:g}",
            limit=f"{facility.max_wave_m:g}",
        )
    if scene.visibility_nm is not None and scene.visibility_nm < (facility.min_visibility_nm or 0):
        yield Message(
            "Visibility of %(value)s NM, under its limit of %(limit)s.",
            value=f"{scene.visibility_nm:g}",
            limit=f"{facility.min_visibility_nm:g}",
        )
