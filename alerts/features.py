"""Alerts on the map."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from alerts.fixes import position_of
from alerts.models import Alert
from incidents.models import Incident
from resources.features import wreck_features
from sar.nav.regions import feature, line, point
from sar.web.language import marked

_KINDS = {
    "confirmed": _("confirmed"),
    "doppler_a": "Doppler A",
    "doppler_b": "Doppler B",
    "doa": "DOA",
    "encoded": _("beacon's GNSS"),
    "by_shape": _("found in unread text"),
}


def fix_name(fix: dict[str, Any]) -> str:
    """What kind of position it is; nothing for one that was simply reported."""
    chance = f" {fix['probability_percent']} %" if fix["probability_percent"] is not None else ""
    return f"{_KINDS.get(fix['kind'], '')}{chance}"


def alert_features(alerts: Iterable[Alert]) -> list[dict[str, Any]]:
    return [found for alert in alerts for found in (*_route(alert), *_positions(alert))]


def surroundings(incident: Incident) -> list[dict[str, Any]]:
    """The routes of a case's flights and the known wrecks. They frame the map only if nothing else can."""
    routes = [found for alert in incident.alerts.exclude(route=[]) for found in _route(alert)]
    for found in routes:
        found["properties"]["fit"] = incident.position is None
    return [*routes, *wreck_features(incident.centre)]


def _route(alert: Alert) -> list[dict[str, Any]]:
    """As far as its points are known: a named waypoint has no coordinates here."""
    points = [(one, position_of(one)) for one in alert.route]
    flown = [position for one, position in points if one["role"] not in ("alternate", "arrival")]
    note = gettext("Planned route, through its known points only")
    route = [feature(line(flown), "route", lines=[str(alert), note])] if len(set(flown)) > 1 else []
    return route + [
        feature(point(position), "place", label=one["code"], lines=[one["name"], str(position)])
        for one, position in points
    ]


def _label(alert: Alert, fix: dict[str, Any]) -> str:
    """A label has little room: the best position carries the alert's name, and the others their kind."""
    kind = "" if fix["kind"] == "by_shape" else fix_name(fix)
    if not kind:
        return str(alert)
    return f"{kind} · {alert}" if fix is alert.fixes[0] else marked(kind, alert.exercise)


def _positions(alert: Alert) -> list[dict[str, Any]]:
    return [
        feature(
            point(position := position_of(fix)),
            "alert",
            phase=alert.phase or None,
            exercise=alert.exercise,
            label=_label(alert, fix),
            lines=[str(alert), alert.phase, " · ".join(filter(None, [str(position), fix_name(fix)]))],
            radius_nm=fix["error_nm"],
            url=alert.get_absolute_url() if alert.id else None,
        )
        for fix in alert.fixes
    ]
