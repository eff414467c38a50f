"""Where and when the distress may have happened: at a position, in an area, or along a route."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np
import shapely
from numpy.random import Generator

from planning.drift import limits
from planning.drift.earth import Array, moved, polygon, seen_from
from planning.drift.objects import PROBABLE_ERROR_SIGMAS
from sar.nav.geodesy import METRES_PER_NM, WGS84, Position
from sar.nav.messages import InputError, Message

# A craft off to one side of its track tends to stay on that side (Kratzke, Stone and Frost, 2010).
WAYPOINT_CORRELATION = 0.7
# Assumptions: IAMSAR ranks a distress just after the last contact as likeliest, but gives no figure.
SOON_SHARE, SOON_HOURS = 0.25, 0.25


class Starts(NamedTuple):
    latitude: Array
    longitude: Array
    seconds: Array


@dataclass(frozen=True)
class LastKnownPosition:
    """Also where debris was found, in a reverse run. The time is within ``time_error_h`` either way."""

    position: Position
    time: datetime
    error_nm: float = 1.0
    time_error_h: float = 0.0
    # Nobody stated ``error_nm``: it is a table's.
    error_assumed: bool = False

    def __post_init__(self) -> None:
        limits.aware(self.time)
        limits.position_error(self.error_nm)
        limits.within(Message("The time error in hours"), self.time_error_h, 0, 120)

    def draw(self, count: int, random: Generator) -> Starts:
        place = scattered(self.position.latitude, self.position.longitude, self.error_nm, count, random)
        seconds = np.full(count, self.time.timestamp())
        if self.time_error_h:
            # A normal law cut at two standard deviations.
            shift = random.standard_normal(count)
            while (far := abs(shift) > 2).any():
                shift[far] = random.standard_normal(far.sum())
            seconds += np.rint(shift * self.time_error_h * 1800)
        return Starts(*place, seconds)


@dataclass(frozen=True)
class Area:
    """Anywhere inside the corners, at any moment from ``earliest`` to ``latest``."""

    corners: tuple[Position, ...]
    earliest: datetime
    latest: datetime

    def __post_init__(self) -> None:
        limits.counted(Message("The number of corners"), self.corners, 3)
        limits.in_order(self.earliest, self.latest)
        shape = polygon(self.corners, 0)
        if not shape.is_valid or shape.area == 0:
            raise InputError("The sides of an area must enclose it without crossing.")

    def draw(self, count: int, random: Generator) -> Starts:
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(polygon(self.corners, 0)))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
        sizes = shapely.area(triangles)
        chosen = corners[random.choice(len(sizes), 4 * count, p=sizes / sizes.sum())]
        longitude, latitude = (chosen * random.dirichlet([1, 1, 1], 4 * count)[..., None]).sum(axis=1).T
        # Square degrees shrink towards the poles.
        narrowing = np.cos(np.radians(latitude))
        kept = np.argsort(random.random(4 * count) * narrowing.max() > narrowing, kind="stable")[:count]
        seconds = np.rint(random.uniform(self.earliest.timestamp(), self.latest.timestamp(), count))
        return Starts(latitude[kept], longitude[kept], seconds)


@dataclass(frozen=True)
class Voyage:
    """Distress at any moment of the passage, after ``last_contact`` and before ``latest``, if known."""

    waypoints: tuple[Position, ...]
    departure: datetime
    speed_kt: float
    error_nm: float = 2.0
    last_contact: datetime | None = None
    latest: datetime | None = None

    def __post_init__(self) -> None:
        _check_route(self.waypoints, self.speed_kt, self.error_nm)
        limits.in_order(self.departure, self.last_contact)
        limits.in_order(self.last_contact or self.departure, self.latest)
        if self._hours(self.last_contact, 0) > _legs(self.waypoints)[1][-1] / self.speed_kt:
            raise InputError("At that speed the voyage would have ended before the last contact.")

    def draw(self, count: int, random: Generator) -> Starts:
        passage = _legs(self.waypoints)[1][-1] / self.speed_kt
        hours = random.uniform(
            self._hours(self.last_contact, 0), min(self._hours(self.latest, passage), passage), count
        )
        place = _along(self.waypoints, hours * self.speed_kt, self.error_nm, random)
        return Starts(*place, self.departure.timestamp() + np.rint(hours * 3600))

    def _hours(self, moment: datetime | None, otherwise: float) -> float:
        return (moment - self.departure).total_seconds() / 3600 if moment else otherwise


@dataclass(frozen=True)
class MissingAircraft:
    """``route`` starts at the last known position, passed at ``time`` with ``endurance_h`` of fuel.

    ``diversion_share`` of the flights leave the route on any heading. Those that end on land stay there.
    """

    route: tuple[Position, ...]
    time: datetime
    speed_kt: float
    endurance_h: float
    error_nm: float = 5.0
    diversion_share: float = 0.0

    def __post_init__(self) -> None:
        _check_route(self.route, self.speed_kt, self.error_nm)
        limits.aware(self.time)
        limits.within(Message("The endurance in hours"), self.endurance_h, 0.01, 48)
        limits.within(Message("The share of diversions"), self.diversion_share, 0, 1)

    def draw(self, count: int, random: Generator) -> Starts:
        longest = min(self.endurance_h, _legs(self.route)[1][-1] / self.speed_kt)
        soon = random.random(count) < SOON_SHARE
        hours = random.random(count) * np.where(soon, min(SOON_HOURS, longest), longest)
        place = _along(self.route, hours * self.speed_kt, self.error_nm, random)
        diverted = random.random(count) < self.diversion_share
        further = diverted * random.random(count) * (self.endurance_h - hours)
        place = moved(*place, random.uniform(0, 360, count), further * self.speed_kt)
        # IAMSAR's possibility area: the range on the fuel left, plus the position error.
        bearing_deg, distance_nm = seen_from(self.route[0], *place)
        reach_nm = np.minimum(distance_nm, self.speed_kt * self.endurance_h + self.error_nm)
        place = moved(self.route[0].latitude, self.route[0].longitude, bearing_deg, reach_nm)
        return Starts(*place, self.time.timestamp() + np.rint((hours + further) * 3600))


def scattered(
    latitude: Array | float, longitude: Array | float, error_nm: float, count: int, random: Generator
) -> tuple[Array, Array]:
    """A circular normal law that holds half its points within ``error_nm``."""
    distance_nm = random.rayleigh(error_nm / PROBABLE_ERROR_SIGMAS, count)
    return moved(latitude, longitude, random.uniform(0, 360, count), distance_nm)


def _check_route(waypoints: tuple[Position, ...], speed_kt: float, error_nm: float) -> None:
    limits.counted(Message("The number of waypoints"), waypoints, 2, 200)
    limits.within(Message("The speed in knots"), speed_kt, 0.1, 1500)
    limits.position_error(error_nm)
    if _legs(waypoints)[1][-1] == 0:
        raise InputError("A route needs two different waypoints.")


def _legs(waypoints: tuple[Position, ...]) -> tuple[Array, Array]:
    """The course of each leg, and the NM run at each waypoint."""
    longitude, latitude = np.array([(each.longitude, each.latitude) for each in waypoints]).T
    course, _, metres = WGS84.inv(
        *(part.tolist() for part in (longitude[:-1], latitude[:-1], longitude[1:], latitude[1:]))
    )
    return np.array(course), np.cumsum([0, *metres]) / METRES_PER_NM


def _along(
    waypoints: tuple[Position, ...], run_nm: Array, error_nm: float, random: Generator
) -> tuple[Array, Array]:
    course, passed_nm = _legs(waypoints)
    leg = (np.searchsorted(passed_nm, run_nm, "right") - 1).clip(0, len(course) - 1)
    latitude, longitude = np.array([(each.latitude, each.longitude) for each in waypoints])[leg].T
    place = moved(latitude, longitude, course[leg], run_nm - passed_nm[leg])
    # Between two waypoints, the error is a blend of their two correlated errors.
    share = (run_nm - passed_nm[leg]) / np.maximum(np.diff(passed_nm)[leg], 1e-9)
    spread = np.sqrt(1 - 2 * share * (1 - share) * (1 - WAYPOINT_CORRELATION))
    distance_nm = spread * random.rayleigh(error_nm / PROBABLE_ERROR_SIGMAS, len(run_nm))
    return moved(*place, random.uniform(0, 360, len(run_nm)), distance_nm)
