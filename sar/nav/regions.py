"""Search and rescue regions: rings of points whose sides follow parallels and meridians."""

import json
import re
from collections.abc import Sequence
from typing import Any

import shapely
from shapely.geometry import Point, Polygon, mapping, shape

from sar.nav.geodesy import Position, wrap_longitude
from sar.nav.messages import InputError
from sar.nav.positions import parse_position

MAX_POINTS = 5000
_POINT_NAME = re.compile(r"^\s*(?:[A-Za-z]{1,2}|\d{1,3})(?:[):]|\.\s)\s*|^\s*[A-DF-MP-RT-VX-Z]\s+")


def parse_points(text: str) -> list[Position]:
    """One position a line, each optionally after a name such as ``A`` or ``12)``."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if len(lines) > MAX_POINTS:
        raise InputError("At most %(limit)s points are allowed.", limit=MAX_POINTS)
    points = []
    for number, line in lines:
        # In 35:15 S 54:30 W, the figures before the first colon are degrees.
        if not (re.match(r"\s*\d+:\d", line) and line.count(":") > 1):
            line = _POINT_NAME.sub("", line)
        # Point E is told from a hemisphere by the two letters that follow it.
        if re.fullmatch(r"\s*[NSEWO]\s+\d[^NS]*[NS][^EWO]*[EWO]\s*", line):
            line = line.strip()[1:]
        try:
            if re.match(r"\s*\d+:\d", line) and line.count(":") % 2:
                raise InputError("“%(text)s” cannot be read as degrees, minutes and seconds.", text=line[:40])
            points.append(parse_position(line))
        except InputError as error:
            raise InputError("Line %(number)s: %(reason)s", number=number, reason=error.message) from None
    return points


def polygon(points: Sequence[Position]) -> dict[str, Any]:
    """A GeoJSON polygon whose sides are straight in latitude and longitude, and take the short way round.

    Agreed limits run along parallels: as a great circle, Uruguay's southern limit would be 120 NM out.
    Longitudes run past ±180 where the ring crosses that meridian.
    """
    if len(set(points)) < 3:
        raise InputError("An area needs at least three different points.")
    ring = line(points)["coordinates"]
    if abs(ring[-1][0] - ring[0][0]) > 180:
        raise InputError("The points go round a pole: add points along its edge, at 90°.")
    area = Polygon(ring)
    if not area.is_valid or not area.area:
        raise InputError("The sides cross each other: list the points in order round the edge.")
    geometry: dict[str, Any] = json.loads(shapely.to_geojson(area))
    return geometry


def line(points: Sequence[Position]) -> dict[str, Any]:
    """A GeoJSON line that does not jump at 180°."""
    coordinates: list[list[float]] = []
    for point in points:
        around = coordinates[-1][0] if coordinates else point.longitude
        coordinates.append([wrap_longitude(point.longitude, around), point.latitude])
    return {"type": "LineString", "coordinates": coordinates}


def enclosed(points: Sequence[Position]) -> dict[str, Any]:
    """A GeoJSON polygon for drawing: unlike ``polygon``, it refuses nothing."""
    return {"type": "Polygon", "coordinates": [line([*points, points[0]])["coordinates"]]}


def point(position: Position) -> dict[str, Any]:
    return {"type": "Point", "coordinates": [position.longitude, position.latitude]}


def feature(geometry: dict[str, Any], role: str, **properties: object) -> dict[str, Any]:
    """A feature for the map; static/chart/map.js lists the roles and properties."""
    return {"type": "Feature", "geometry": geometry, "properties": {"role": role, **properties}}


def vertices(geometry: dict[str, Any]) -> list[Position]:
    """The points of a line."""
    return [Position(lat, wrap_longitude(lon)) for lon, lat in geometry["coordinates"]]


def corners(geometry: dict[str, Any]) -> list[Position]:
    """The points of a polygon's edge, each once."""
    return vertices({"coordinates": geometry["coordinates"][0][:-1]})


def contains(geometry: dict[str, Any], position: Position) -> bool:
    area = shape(geometry)
    return any(area.covers(Point(position.longitude + turn, position.latitude)) for turn in (0, 360, -360))


def densified(geometry: dict[str, Any]) -> dict[str, Any]:
    """The same area with short sides, so that it keeps its course in any projection."""
    return dict(mapping(shape(geometry).segmentize(0.5)))
