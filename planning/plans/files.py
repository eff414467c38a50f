"""An assignment as a file for its unit."""

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext

from planning.clouds import KML_TYPE
from planning.models import PlannedUnit
from planning.plans.checks import refuelling
from planning.search import exports
from sar.web.downloads import as_file
from sar.web.errors import Refused
from sar.web.language import current_language, localise

MEDIA_TYPES = {
    "gpx": "application/gpx+xml",
    "kml": KML_TYPE,
    "rtz": "application/xml",
    "txt": "text/plain; charset=utf-8",
    "geojson": "application/geo+json",
}


def pattern_file(suffix: str, row: PlannedUnit) -> HttpResponse:
    if not (each := row.assignment):
        raise Refused("%(unit)s has no area.", unit=row.name)
    plan, unapproved = row.plan, not row.plan.approved_at
    writers = {
        "gpx": lambda: exports.to_gpx([each]),
        "kml": lambda: exports.to_kml([each], f"{plan.incident.number} · {row}"),
        "rtz": lambda: exports.to_rtz(each),
        "txt": lambda: (
            f"{plan.incident.number} · {plan} · {plan.get_status_display()}\n"
            + (f"{localise(refuel)}\n" if (refuel := refuelling(row, each)) else "")
            + exports.to_text(each, gettext, current_language())
        ),
        "geojson": lambda: JsonResponse(exports.to_geojson([each])).content,
    }
    response = HttpResponse(writers[suffix](), MEDIA_TYPES[suffix])
    member = f".{each.member + 1}" if each.member else ""
    name = f"{plan.incident.number}-{each.area}{member}{'-draft' * unapproved}.{suffix}"
    return as_file(response, name, inline=suffix == "txt")
