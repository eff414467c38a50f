"""A cloud's contours, mean position and a sample of its particles, as GeoJSON and KML."""

import html
import re
from collections.abc import Callable, Sequence
from typing import Any
from xml.etree import ElementTree

import numpy as np

from planning.drift.products import contours
from planning.drift.result import Cloud
from sar.nav.messages import Message

# KML colours are alpha, blue, green, red.
_COLOURS = {0.5: "1c1ad7", 0.9: "61aefd"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_geojson(
    cloud: Cloud,
    warnings: Sequence[Message] = (),
    translate: Callable[[str], str] = str,
    particles: int = 1000,
) -> dict[str, Any]:
    """Each feature's ``kind`` is "contour", "mean", "afloat" or "stranded"."""

    def feature(kind: str, name: Message, geometry: dict[str, Any], **more: float) -> dict[str, Any]:
        properties = {"kind": kind, "name": name.render(translate), "time": cloud.time.isoformat(), **more}
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    features = [
        feature(
            "contour",
            Message("%(percent)s %% probability", percent=round(100 * contour.share)),
            contour.geometry,
            share=contour.share,
            area_nm2=round(contour.area_nm2, 2),
        )
        for contour in contours(cloud, (0.9, 0.5))
    ]
    mean = cloud.mean_position()
    point = {"type": "Point", "coordinates": [round(mean.longitude, 5), round(mean.latitude, 5)]}
    figures = {
        "radius_50_nm": round(cloud.radius_nm(), 2),
        "stranded_fraction": round(cloud.stranded_fraction, 4),
    }
    features.append(feature("mean", Message("Mean position"), point, **figures))
    # Evenly through the weights, so that every dot stands for the same probability.
    marks = (np.arange(particles) + 0.37) / max(particles, 1) * cloud.weight.sum()
    picked = np.searchsorted(cloud.weight.cumsum(), marks)
    picked = np.unique(picked)
    for kind, name, chosen in (
        ("afloat", Message("Particles afloat"), picked[~cloud.stranded[picked]]),
        ("stranded", Message("Stranded particles"), picked[cloud.stranded[picked]]),
    ):
        if len(chosen):
            points = np.stack([cloud.longitude[chosen], cloud.latitude[chosen]], 1).round(5).tolist()
            features.append(feature(kind, name, {"type": "MultiPoint", "coordinates": points}))
    notes = [warning.render(translate) for warning in warnings]
    return {"type": "FeatureCollection", "features": features, "warnings": notes}


def to_kml(
    cloud: Cloud,
    title: str,
    warnings: Sequence[Message] = (),
    translate: Callable[[str], str] = str,
    particles: int = 0,
) -> bytes:
    collection = to_geojson(cloud, warnings, translate, particles)
    root = ElementTree.Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document")
    _add(document, "name", title)
    # Viewers show a description as HTML, and warnings quote file names.
    _add(document, "description", "<br>".join(map(html.escape, collection["warnings"])))
    for feature in collection["features"]:
        properties, geometry = feature["properties"], feature["geometry"]
        placemark = _add(document, "Placemark")
        _add(placemark, "name", properties["name"])
        _add(placemark, "TimeStamp/when", properties["time"])
        if geometry["type"] == "MultiPolygon":
            style = _add(placemark, "Style")
            _add(style, "LineStyle/color", "ff" + _COLOURS[properties["share"]])
            _add(style, "PolyStyle/color", "55" + _COLOURS[properties["share"]])
        parts = _add(placemark, "MultiGeometry")
        for part in [geometry["coordinates"]] if geometry["type"] == "Point" else geometry["coordinates"]:
            if geometry["type"] != "MultiPolygon":
                _add(parts, "Point/coordinates", _listed([part]))
                continue
            polygon = _add(parts, "Polygon")
            for number, ring in enumerate(part):
                _add(
                    polygon,
                    f"{'inner' if number else 'outer'}BoundaryIs/LinearRing/coordinates",
                    _listed(ring),
                )
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))


def _add(parent: ElementTree.Element, path: str, text: str = "") -> ElementTree.Element:
    for tag in path.split("/"):
        parent = ElementTree.SubElement(parent, tag)
    parent.text = _NOT_XML.sub(" ", text)
    return parent


def _listed(points: list[list[float]]) -> str:
    return " ".join(f"{longitude:.6f},{latitude:.6f}" for longitude, latitude in points)
