"""Where a drift starts: the case's latest positions, how likely each is, and how far out it may be."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from incidents.models import Craft, Fix, Incident
from planning.drift.manual_errors import Navigation
from planning.drift.origins import LastKnownPosition
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.nav.spelling import plain

SHIPS = (Craft.Kind.MERCHANT, Craft.Kind.TANKER, Craft.Kind.PASSENGER)
DOPPLER = ("doppler_a", "doppler_b")
# IAMSAR's table has no line for a position worked out by Cospas-Sarsat, whose nominal accuracy is 5 km.
SATELLITE_KINDS, SATELLITE_ERROR_NM = (*DOPPLER, "doa", "confirmed"), 2.7
# Nor for a DSC alert's, which comes in whole minutes.
DSC_ERROR_NM = 1.0
MEANS_IN_SOURCE = {"gnss": r"\b(GNSS|GPS|AIS)\b", "radar": r"\bRADAR\b"}
DOUBT_IN_SOURCE = r"\b(NO|NOT|SIN|WITHOUT|DR|RECKONING|ESTIM\w*)\b"
LARGEST_ERROR_NM = 500


def together(incident: Incident) -> dict[Fix, float]:
    """The positions of the latest time that stand, with their shares. The case's own comes first."""
    fixes = _of_latest_time(incident)
    told = {fix: _as_alerted(fix) for fix in fixes}
    if fixes and told[fixes[0]].get("kind") in ("confirmed", "encoded", "doa"):
        # The beacon's best position settles its other ones.
        fixes = [fixes[0], *(fix for fix in fixes[1:] if not told[fix])]
    percents = {fix: told[fix].get("probability_percent") for fix in fixes}
    weights = {fix: 50 if percent is None else max(percent, 1) for fix, percent in percents.items()}
    return {fix: weight / sum(weights.values()) for fix, weight in weights.items()}


def navigation(incident: Incident, fix: Fix | None = None) -> Navigation:
    """How the position was found, as far as the case tells."""
    craft = incident.craft.first()
    kind = "ship" if craft and craft.craft_kind in SHIPS else "boat"
    if not fix:
        return Navigation(kind)
    source = "" if re.search(DOUBT_IN_SOURCE, plain(fix.source)) else plain(fix.source)
    means = next((key for key, words in MEANS_IN_SOURCE.items() if re.search(words, source)), None)
    told, known_nm = _as_alerted(fix), fix.error_nm
    if told.get("kind") == "encoded" or told.get("format") == "ais":
        means = "gnss"
    elif known_nm is None and told.get("kind") in SATELLITE_KINDS:
        known_nm = SATELLITE_ERROR_NM
    elif known_nm is None and told.get("format") == "dsc":
        known_nm = DSC_ERROR_NM
    return Navigation(kind, means, known_error_nm=known_nm and min(known_nm, LARGEST_ERROR_NM))


def origin_at(fix: Fix) -> LastKnownPosition:
    assert fix.position
    return LastKnownPosition(
        fix.position,
        fix.observed_at.replace(microsecond=0),
        navigation(fix.incident, fix).error_nm,
        error_assumed=fix.error_nm is None,
    )


def fix_at(incident: Incident, position: Position, time: datetime) -> Fix | None:
    """A form shows a position to a hundredth of a minute, and a time to the minute."""
    for fix in sorted(incident.fixes.all(), key=lambda each: each.withdrawn):
        same_time = abs((fix.observed_at - time).total_seconds()) < 60
        if same_time and fix.position and fix.position.distance_nm(position) < 0.02:
            return fix
    return None


def overtaken(
    incident: Incident, based_on_id: int | None, origins: Iterable[tuple[Position, datetime]]
) -> bool:
    """Whether the case's position has changed, or any origin is one that it has withdrawn or replaced."""
    if based_on_id != (fix.id if (fix := incident.last_fix) else None):
        return True
    latest = (None, *_of_latest_time(incident))
    return any(fix_at(incident, position, time) not in latest for position, time in origins)


def left_out(incident: Incident, origins: list[LastKnownPosition]) -> list[Message]:
    """Warnings for a drift that starts from some of the positions of one time, and not from the others."""
    missed = [
        (fix, origin_at(fix))
        for fix in (together(incident) if origins else ())
        if all(each.position.distance_nm(origin_at(fix).position) > max(each.error_nm, 1) for each in origins)
    ]
    if len(missed) == len(together(incident)):
        return []
    return [
        Message(
            "The case has another position for the same time, %(distance)s NM away, which is left out:"
            " %(position)s.",
            distance=f"{min(each.position.distance_nm(origin.position) for each in origins):.0f}",
            position=str(fix),
        )
        for fix, origin in missed
    ]


def assumed_errors(origins: list[LastKnownPosition]) -> list[Message]:
    return [
        Message("No position error was stated: %(error)s NM is assumed.", error=f"{error_nm:g}")
        for error_nm in sorted({each.error_nm for each in origins if each.error_assumed})
    ]


def _of_latest_time(incident: Incident) -> list[Fix]:
    standing = [fix for fix in incident.fixes.all() if not fix.withdrawn]
    places: dict[Position | None, Fix] = {}
    for fix in standing:
        if fix.observed_at == standing[0].observed_at:
            places.setdefault(fix.position, fix)
    return list(places.values())


def _as_alerted(fix: Fix) -> dict[str, Any]:
    """What an alert said of this position: ``kind``, ``probability_percent`` and its own ``format``."""
    for case in fix.incident.with_forerunners():
        for fixes, format_ in case.alerts.order_by("-id").values_list("fixes", "format"):
            for each in fixes:
                if Position(each["latitude"], each["longitude"]) == fix.position:
                    return {**each, "format": format_}
    return {}
