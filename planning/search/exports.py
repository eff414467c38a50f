"""An assignment for a plotter (GPX), a globe (KML), an ECDIS (RTZ), the map (GeoJSON) and the radio."""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from planning.drift.earth import geojson_area, polygon
from planning.search.editing import PATTERN_NAMES
from planning.search.plans import Assignment
from planning.search.shapes import Rectangle
from planning.search.units import SEARCHING_SHARE
from sar.nav.geodesy import Position, format_bearing, wrap_longitude
from sar.nav.messages import Message
from sar.nav.times import format_dtg


def to_gpx(assignments: Sequence[Assignment]) -> bytes:
    """A route for each assignment."""
    root = Element("gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="Vigía")
    for each in assignments:
        route = _add(root, "rte")
        _add(route, "name", _title(each))
        for number, fix in enumerate(each.fixes):
            point = SubElement(route, "rtept", _coordinates(fix.position))
            _add(point, "time", _stamp(fix.time))
            _add(point, "name", _point_name(each, number))
    return _document(root)


def to_kml(assignments: Sequence[Assignment], title: str) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document")
    _add(document, "name", title)
    for each in assignments:
        folder = _add(document, "Folder")
        _add(folder, "name", _title(each))
        outline = each.pattern.outline()
        for name, shape, points in (
            (each.area, "LineString", [*outline, outline[0]]),
            (_title(each), "LineString", each.waypoints),
            (_point_name(each, 0), "Point", each.waypoints[:1]),
        ):
            placemark = _add(folder, "Placemark")
            _add(placemark, "name", name)
            geometry = _add(placemark, shape)
            if len(points) > 1:
                _add(geometry, "tessellate", "1")
            _add(geometry, "coordinates", " ".join(f"{p.longitude:.6f},{p.latitude:.6f}" for p in points))
    return _document(root)


def to_rtz(assignment: Assignment) -> bytes:
    """RTZ 1.0 (IEC 61174). It holds one route, and a leg belongs to the waypoint at its end."""
    root = Element("route", xmlns="http://www.cirm.org/RTZ/1/0", version="1.0")
    SubElement(root, "routeInfo", routeName=_line(_title(assignment)))
    waypoints = _add(root, "waypoints")
    for number, position in enumerate(assignment.waypoints):
        point = SubElement(
            waypoints, "waypoint", id=str(number + 1), name=_line(_point_name(assignment, number))
        )
        SubElement(point, "position", _coordinates(position))
        if number:
            SubElement(point, "leg", geometryType="Loxodrome")
    return _document(root)


def to_geojson(assignments: Sequence[Assignment]) -> dict[str, Any]:
    """Each feature's ``kind`` is "area", "track" or "start". A track's longitudes may run past 180°."""
    features = []
    for each in assignments:
        around = each.waypoints[0].longitude
        line = [[round(wrap_longitude(p.longitude, around), 6), round(p.latitude, 6)] for p in each.waypoints]
        for kind, geometry in (
            ("area", geojson_area(polygon(tuple(each.pattern.outline()), around).buffer(0))),
            ("track", {"type": "LineString", "coordinates": line}),
            ("start", {"type": "Point", "coordinates": line[0]}),
        ):
            properties = {
                "kind": kind,
                "area": each.area,
                "unit": each.unit.name,
                "pattern": each.pattern.code,
            }
            features.append({"type": "Feature", "geometry": geometry, "properties": properties})
    return {"type": "FeatureCollection", "features": features}


def how_to_sweep(each: Assignment) -> Iterator[Message]:
    """Its creep, track spacing and altitudes, where it has them."""
    if isinstance(each.pattern, Rectangle):
        yield Message("Creep %(course)s true.", course=format_bearing(each.pattern.course_deg))
    if spacing_nm := getattr(each.pattern, "spacing_nm", None):
        yield Message("Track spacing %(spacing)s NM.", spacing=f"{spacing_nm:.3g}")
    if feet := ", ".join(f"{altitude_ft:.0f}" for altitude_ft in each.altitudes_ft):
        yield Message("Altitude %(feet)s ft.", feet=feet)


def to_text(assignment: Assignment, translate: Callable[[str], str] = str, language: str = "en") -> str:
    """For reading aloud: the pattern in a few lines, then each leg."""
    each, pattern = assignment, assignment.pattern
    # A tenth of a minute would be coarser than close tracks.
    decimals = 2 if min(leg.length_nm for leg in each.legs) < 1 else 1
    names = {"area": _line(each.area), "unit": _line(each.unit.name), "code": pattern.code}
    lines = [
        Message("Area %(area)s, %(unit)s: %(name)s (%(code)s).", name=PATTERN_NAMES[pattern.code], **names),
        Message(
            "Commence search at %(position)s at %(time)s.",
            position=each.waypoints[0].format(decimals),
            time=format_dtg(each.start, language),
        ),
    ]
    if len(corners := pattern.outline()) <= 8:
        lines.append(Message("Corners: %(corners)s.", corners=", ".join(c.format(decimals) for c in corners)))
    lines += how_to_sweep(each)
    lines.append(
        Message(
            "Speed %(speed)s kt, %(length)s NM in all, ending at %(time)s. "
            "Times allow %(percent)s %% for turns and sightings.",
            speed=f"{each.search_speed_kt:.3g}",
            length=f"{each.length_nm:.1f}",
            time=format_dtg(each.end, language),
            percent=round(100 * (1 - SEARCHING_SHARE)),
        )
    )
    lines += [
        Message(
            "Leg %(number)s: %(course)s true, %(length)s NM, %(duration)s, to %(position)s.",
            number=leg.number,
            course=format_bearing(leg.course_deg),
            length=f"{leg.length_nm:.{decimals}f}",
            duration=_leg_time(leg.hours),
            position=leg.end.format(decimals),
        )
        for leg in each.legs
    ]
    return "".join(f"{line.render(translate)}\n" for line in lines)


def _leg_time(hours: float) -> str:
    """With its units, so that nobody takes it for a time of day."""
    minutes, seconds = divmod(round(hours * 3600), 60)
    return f"{minutes} min {seconds:02d} s"


def _title(each: Assignment) -> str:
    return f"{each.area} {each.pattern.code} {each.unit.name}"


def _point_name(each: Assignment, number: int) -> str:
    """Plotters merge waypoints of the same name, so each carries its area."""
    return f"{each.area}{f'.{each.member + 1}' if each.member else ''} {f'{number:02d}' if number else 'CSP'}"


def _line(text: str) -> str:
    """Without what XML forbids, or what would start a new line of a message."""
    return "".join(character if character.isprintable() else " " for character in text)


def _coordinates(position: Position) -> dict[str, str]:
    # Both formats take -180 but not 180.
    return {
        "lat": f"{position.latitude:.6f}",
        "lon": f"{(round(position.longitude, 6) + 180) % 360 - 180:.6f}",
    }


def _stamp(time: datetime) -> str:
    return f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def _add(parent: Element, tag: str, text: str = "") -> Element:
    child = SubElement(parent, tag)
    child.text = _line(text)
    return child


def _document(root: Element) -> bytes:
    return bytes(tostring(root, "utf-8", xml_declaration=True))
