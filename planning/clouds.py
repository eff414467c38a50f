"""A run's cloud at one moment: for the map, and as files."""

from base64 import b64encode
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np
from django.core.files.storage import default_storage
from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext

from planning.drift.exports import to_geojson, to_kml
from planning.drift.products import contours, probability_grid
from planning.drift.result import Cloud
from planning.models import DriftRun
from planning.plans.queries import searched_map
from planning.queries import run_sample
from sar.web.downloads import as_file
from sar.web.records import show

MAP_CELLS = 72
KML_TYPE = "application/vnd.google-earth.kml+xml"


def frame(run: DriftRun, time: datetime | None = None) -> dict[str, Any]:
    cloud = _cloud(run, time)
    grid, mean = probability_grid(cloud, MAP_CELLS), cloud.mean_position()
    peak = float(grid.probability.max())
    # The square root keeps the thin edges of the cloud within one byte's reach.
    levels = np.rint(255 * np.sqrt(grid.probability / peak)).astype(np.uint8)
    rows, columns = levels.shape
    return {
        "time": cloud.time,
        "time_text": show(cloud.time),
        "latitude": mean.latitude,
        "longitude": mean.longitude,
        "position_text": str(mean),
        "radius_50_nm": cloud.radius_nm(),
        "stranded_fraction": cloud.stranded_fraction,
        "contours": [vars(contour) for contour in contours(cloud)],
        "heat": vars(grid.box)
        | {"rows": rows, "columns": columns, "peak": peak, "levels": b64encode(levels.tobytes()).decode()},
    }


def geojson_file(run: DriftRun, time: datetime | None = None) -> HttpResponse:
    cloud = _cloud(run, time)
    response = JsonResponse(
        to_geojson(cloud, run_sample(run).warnings, gettext), content_type="application/geo+json"
    )
    return _attached(response, run, cloud, "geojson")


def kml_file(run: DriftRun, time: datetime | None = None) -> HttpResponse:
    cloud = _cloud(run, time)
    title = f"{run.incident.number} · {run} · {show(cloud.time)}"
    return _attached(
        HttpResponse(to_kml(cloud, title, run_sample(run).warnings, gettext), KML_TYPE), run, cloud, "kml"
    )


def _cloud(run: DriftRun, time: datetime | None) -> Cloud:
    result = run_sample(run)
    # Times are shown to the minute, so the run's own ends may be asked for a little outside it.
    for end in (result.times[0], result.times[-1]):
        if time and abs(time - end) < timedelta(minutes=1):
            time = end
    cloud, searched = result.cloud(time), searched_map(run)
    if not searched:
        return cloud
    # The map shows where the object is if every search so far has missed it.
    weight = np.load(default_storage.path(searched.file_name)) + 1e-12 * cloud.weight
    return replace(cloud, weight=weight / weight.sum())


def _attached(response: HttpResponse, run: DriftRun, cloud: Cloud, suffix: str) -> HttpResponse:
    name = f"{run.incident.number}-drift-{run.number}-{cloud.time:%Y%m%dT%H%MZ}.{suffix}"
    return as_file(response, name)
