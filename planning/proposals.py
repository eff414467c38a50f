"""What the case suggests for a drift, so that nothing is typed twice."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np
from django.db.models import Q
from django.utils import timezone

from incidents.models import Craft, Incident, LogEntry, Nature, Weather
from incidents.queries import last_reported
from planning import buoys, queries
from planning.drift import limits
from planning.drift.forcing.series import Kind, Reading, Series
from planning.drift.inputs import Origin, PossibleObject
from planning.run_settings import RunSettings

# A whole day ahead, so that a plan made at dusk still has the next daylight.
HOURS_AHEAD, HOURS_BACK = 24, 24
PERSON, RAFT = "PIW-1", "LIFE-RAFT-DB-10"
HULLS: dict[str, str] = {
    Craft.Kind.FISHING: "FISHING-VESSEL-1",
    Craft.Kind.SAILING: "SAILBOAT-1",
    Craft.Kind.YACHT: "SPORT-BOAT",
    Craft.Kind.PLEASURE: "SPORT-BOAT",
    Craft.Kind.OUTBOARD: "SKIFF-1",
}
CRAFT_LOST = (Nature.SINKING, Nature.ABANDONING, Nature.CAPSIZE, Nature.FORCED_LANDING)
CRAFT_AFLOAT = (Nature.NO_PROPULSION, Nature.NOT_UNDER_COMMAND)


def likely_objects(incident: Incident) -> tuple[PossibleObject, ...]:
    """Those of the latest scenario, or else a guess from the nature of the emergency and the craft."""
    if latest := queries.scenarios(incident).exclude(kind="debris").last():
        return latest.search_objects
    kind = craft.craft_kind if (craft := incident.craft.first()) else ""
    hull = HULLS.get(kind)
    if incident.nature == Nature.PERSON_OVERBOARD or kind == Craft.Kind.PERSON:
        weights = {PERSON: 1}
    elif kind == Craft.Kind.OUTBOARD and incident.nature in CRAFT_LOST:
        weights = {"SKIFF-3": 1, PERSON: 1}
    elif not hull or incident.nature in CRAFT_LOST:
        weights = {RAFT: 2, PERSON: 1}
    else:
        weights = {hull: 1} if incident.nature in CRAFT_AFLOAT else {hull: 2, RAFT: 1, PERSON: 1}
    return tuple(PossibleObject(key, weight) for key, weight in weights.items())


def run_settings(incident: Incident) -> RunSettings:
    """The last run's settings, with the weather reported since then added to its series."""
    last = queries.drift_runs(incident).filter(repeats=None).first()
    settings = last.settings if last else RunSettings()
    reports = list(incident.weather.filter(id__gt=last.last_weather_id if last else 0).order_by("id"))
    return replace(
        settings,
        wind=_with_reports("wind", settings.wind, reports),
        current=_with_reports("current", settings.current, reports),
        buoy=buoys.reported(incident, last.requested_at if last else None, settings.buoy),
    )


def weather_since(incident: Incident, moment: datetime) -> dict[str, Any]:
    """The latest of each measure that has been entered since, however much earlier it was observed."""
    entries = incident.log.filter(kind=LogEntry.Kind.WEATHER, entered_at__gt=moment)
    reports = incident.weather.filter(
        Q(observed_at__gt=moment) | Q(observed_at__in=entries.values("occurred_at"))
    )
    return {
        name: value
        for name, value in last_reported(incident).items()
        if any(getattr(report, name) not in (None, "") for report in reports)
    }


def period(origins: list[Origin]) -> tuple[datetime, datetime]:
    """Close to the earliest and the latest moment of distress."""
    seconds = np.concatenate([origin.draw(200, np.random.default_rng(0)).seconds for origin in origins])
    return limits.utc(seconds.min()), limits.utc(seconds.max())


def until(incident: Incident, origins: list[Origin], *, reverse: bool) -> datetime:
    first, last = period(origins)
    if reverse:
        fix = incident.last_fix
        earlier = fix and fix.observed_at < first - timedelta(hours=1)
        return fix.observed_at if fix and earlier else first - timedelta(hours=HOURS_BACK)
    end = (max(timezone.now(), last) + timedelta(hours=HOURS_AHEAD + 1)).replace(
        minute=0, second=0, microsecond=0
    )
    previous = queries.current_run(incident)
    return max(end, previous.until) if previous else end


def _with_reports(kind: Kind, series: Series | None, reports: list[Weather]) -> Series | None:
    reported: dict[datetime | None, Reading] = {}
    for report in reports:
        direction, speed = (
            (report.wind_from_deg, report.wind_kt)
            if kind == "wind"
            else (report.current_towards_deg, report.current_kt)
        )
        if speed == 0 or (speed is not None and direction is not None):
            time = report.observed_at.replace(second=0, microsecond=0)
            reported[time] = Reading(direction or 0, speed, time)
    if not reported:
        return series
    timed: dict[datetime | None, Reading] = {
        reading.time: reading for reading in (series.readings if series else ()) if reading.time
    }
    return Series(kind, tuple({**timed, **reported}.values()))
