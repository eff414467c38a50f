"""Scenarios, manual datums and forcing on the map."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from typing import Any

import shapely
from django.utils.translation import gettext
from shapely.geometry import mapping, shape

from incidents.models import Incident
from planning import forcing_files, queries, wording, worksheet_lines
from planning.drift.earth import Box
from planning.drift.forcing.files import arrows
from planning.drift.forcing.series import Kind
from planning.drift.inputs import Origin
from planning.drift.origins import Area, LastKnownPosition, MissingAircraft, Voyage
from planning.drift.sightings import Bearings, FlareSighting
from planning.models import DatumWorksheet, ForcingFile
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.regions import enclosed, feature, line, point
from sar.web.records import show

Feature = dict[str, Any]
ARROWS_ACROSS = 18


def case_drift_features(incident: Incident) -> list[Feature]:
    """The scenarios in use, and the latest worksheet's datums."""
    features = []
    for scenario in queries.scenarios(incident).filter(in_use=True):
        # The case's own position is on the map already.
        if scenario.based_on_id and scenario.based_on == incident.last_fix:
            continue
        lines = [
            str(scenario),
            wording.origin_line(scenario.origin),
            wording.objects_line(scenario.search_objects),
        ]
        for index, (geometry, more) in enumerate(_shapes(scenario.origin)):
            features.append(
                feature(geometry, "scenario", label="" if index else str(scenario), lines=lines, **more)
            )
    sheet = queries.worksheets(incident).first()
    return features + (datum_features(sheet) if sheet else [])


def datum_features(sheet: DatumWorksheet) -> list[Feature]:
    steps, features = sheet.steps, []
    error = f"{gettext('Total probable error')}: {steps.total_error_nm:.1f} {gettext('NM')}"
    for label, side in worksheet_lines.sides(sheet):
        if len(set(side.datums)) > 1:
            features.append(feature(line(side.datums), "drift"))
        elif side.distance_nm:
            features.append(feature(line([steps.surface_positions[0], side.datums[0]]), "drift"))
        for index, datum in enumerate(side.datums):
            lines = [str(datum), show(sheet.inputs.until), error, str(sheet)]
            features.append(
                feature(
                    point(datum),
                    "datum",
                    label="" if index else f"{label} {sheet.inputs.until:%d%H%M}Z",
                    radius_nm=steps.total_error_nm,
                    lines=lines,
                )
            )
    return features


def forcing_features(actor: User) -> list[Feature]:
    """One outline for all the files that share it, and the marked waters."""
    outlines: dict[str, tuple[Any, list[str]]] = {}
    for file in queries.forcing_files(actor).filter(state=ForcingFile.State.ACCEPTED):
        for each in file.covered:
            line_ = f"{file.name}: {each['label']}, {show(each['first_time'])} – {show(each['last_time'])}"
            outlines.setdefault(str(each["outline"]), (shape(each["outline"]), []))[1].append(line_)
    # The map takes each side the short way round, which a global file's would not be.
    covered = [
        feature(dict(mapping(shapely.segmentize(area, 30))), "area", lines=lines[:8], fit=area.area < 5000)
        for area, lines in outlines.values()
    ]
    return covered + [
        feature(water.geometry, "scenario", label=water.name) for water in queries.waters(actor)
    ]


def forcing_arrows(actor: User, kind: Kind, time: datetime, **edges: float) -> list[Feature]:
    files = forcing_files.readable(forcing_files.for_period(queries.forcing_files(actor), time, time))
    wording_ = gettext("Wind from") if kind == "wind" else gettext("Current towards")
    return [
        feature(
            point(Position(arrow.latitude, arrow.longitude)),
            "flow",
            kind=kind,
            direction_deg=round(float(arrow.direction_deg), 1),
            speed_kt=round(float(arrow.speed_kt), 2),
            lines=[f"{wording_} {wording.vector(arrow.direction_deg, arrow.speed_kt)}"],
            fit=False,
        )
        for arrow in arrows(files, kind, time, Box(**edges), ARROWS_ACROSS)
    ]


def _shapes(origin: Origin) -> Iterator[tuple[dict[str, Any], dict[str, float]]]:
    if isinstance(origin, LastKnownPosition):
        yield point(origin.position), {"radius_nm": origin.error_nm}
    elif isinstance(origin, Area):
        yield (
            enclosed(origin.corners),
            {},
        )
    elif isinstance(origin, Voyage | MissingAircraft):
        waypoints = origin.waypoints if isinstance(origin, Voyage) else origin.route
        legs = (_ray(start, *start.bearing_and_distance(end)) for start, end in pairwise(waypoints))
        yield line([position for leg in legs for position in leg]), {}
    elif isinstance(origin, Bearings):
        for each in origin.lines:
            yield line(_ray(each.station, each.bearing_deg, each.range_nm)), {}
    elif isinstance(origin, FlareSighting):
        least, most = origin.range_nm()
        bearings = [origin.bearing_deg + origin.bearing_error_deg * step / 12 for step in range(-12, 13)]
        ring = [
            *(origin.observer.moved(each, most) for each in bearings),
            *(origin.observer.moved(each, least) for each in bearings[::-1]),
        ]
        yield enclosed(ring), {}
        yield point(origin.observer), {}
    else:
        for station in origin.stations:
            yield (
                point(station.position),
                {"radius_nm": station.range_nm(origin.caller_antenna_ft), "faded": not station.heard},
            )


def _ray(start: Position, bearing_deg: float, distance_nm: float) -> list[Position]:
    """A geodesic, which curves on the chart."""
    pieces = 1 + int(distance_nm / 25)
    return [start.moved(bearing_deg, distance_nm * piece / pieces) for piece in range(pieces + 1)]
