"""Geometry on many points at once. Longitudes may run past 180° so that a cloud stays in one piece."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.affinity import translate

from sar.nav.geodesy import METRES_PER_NM, WGS84, Position

Array = NDArray[Any]
NM_PER_DEGREE = 60.0


@dataclass(frozen=True)
class Box:
    """Degrees. Across 180°, ``east`` exceeds 180 or ``west`` is below -180."""

    south: float
    west: float
    north: float
    east: float

    @classmethod
    def around(cls, latitude: Array, longitude: Array) -> "Box":
        return cls(
            float(latitude.min()), float(longitude.min()), float(latitude.max()), float(longitude.max())
        )

    @property
    def centre(self) -> tuple[float, float]:
        return (self.south + self.north) / 2, (self.west + self.east) / 2

    def widened(self, margin_nm: float) -> "Box":
        margin = margin_nm / NM_PER_DEGREE
        south, north = max(self.south - margin, -89.5), min(self.north + margin, 89.5)
        across = margin / math.cos(math.radians(max(-south, north)))
        across = min(across, 180 - (self.east - self.west) / 2)
        return Box(south, self.west - across, north, self.east + across)


def unwrapped(longitude: Array, around: float = 0.0) -> Array:
    """The same meridians, within 180° of ``around``."""
    return longitude - 360 * np.rint((longitude - around) / 360)


def mean_longitude(longitude: Array) -> float:
    angle = np.radians(longitude[:: 1 + len(longitude) // 2000])
    return math.degrees(math.atan2(np.sin(angle).sum(), np.cos(angle).sum()))


def moved(latitude: Any, longitude: Any, bearing_deg: Any, distance_nm: Any) -> tuple[Array, Array]:
    """Latitudes and longitudes at the ends of geodesics."""
    arrays = np.broadcast_arrays(longitude, latitude, bearing_deg, distance_nm * METRES_PER_NM)
    x, y, azimuth, metres = (np.array(array, float) for array in arrays)
    longitude, latitude, _ = WGS84.fwd(x, y, azimuth, metres, inplace=True)
    return latitude, longitude


def sailed(start: Position, course_deg: float, distance_nm: float) -> Position:
    """A steady set follows a rhumb line, as plotted on a chart; short geodesics stay on it."""
    pieces = math.ceil(distance_nm / 0.5)
    for _ in range(pieces):
        start = start.moved(course_deg, distance_nm / pieces)
    return start


def seen_from(origin: Position, latitude: Array, longitude: Array) -> tuple[Array, Array]:
    """Bearings and NM from ``origin``."""
    size = len(latitude)
    bearing, _, metres = WGS84.inv(
        np.full(size, origin.longitude), np.full(size, origin.latitude), longitude, latitude
    )
    return bearing, metres / METRES_PER_NM


def polygon(corners: tuple[Position, ...], around: float) -> shapely.Geometry:
    """The area inside these corners, with longitudes near ``around``."""
    longitude = np.unwrap([corner.longitude for corner in corners], period=360)
    longitude -= 360 * round((longitude.mean() - around) / 360)
    return shapely.Polygon(zip(longitude, (corner.latitude for corner in corners), strict=True))


def geojson_area(area: shapely.Geometry) -> dict[str, Any]:
    """A MultiPolygon cut at 180° and wound as RFC 7946 asks."""
    pieces = [
        piece
        for turn in (-720, -360, 0, 360, 720)
        for piece in shapely.get_parts(translate(area, turn).intersection(shapely.box(-180, -90, 180, 90)))
        if piece.area > 0
    ]
    return {
        "type": "MultiPolygon",
        "coordinates": [
            [shapely.get_coordinates(ring).round(6).tolist() for ring in shapely.get_rings(piece)]
            for piece in shapely.orient_polygons(pieces)
        ],
    }
