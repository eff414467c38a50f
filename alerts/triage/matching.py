"""The open and suspended cases that an alert may belong to."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from alerts import notification
from alerts.fixes import position_of, time_of
from alerts.models import Alert
from incidents.models import Craft, Incident
from incidents.queries import on_watch
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.search import squeezed

NEAR_NM = 20  # beyond both positions' own errors
NEAR_TIME = timedelta(hours=24)

# A light aircraft's call sign is its registration, so the two are compared with each other.
_MARKS = {"beacon_id": "beacon", "mmsi": "mmsi", "registration": "mark", "call_sign": "mark", "name": "name"}
# What people type for an identity that is not known, as letters and digits alone.
_PLACEHOLDER = re.compile(
    r"nil|none|no|na|nd|nn|sd|sn|sm|unk|unknown|notknown|noname|desconocid[oa]|sedesconoce|ningun[oa]|notiene"
    r"|noposee|sin(?:datos?|nombre|matricula|distintivo)?|zzzz|x*|0+|9{9}"
)


@dataclass(frozen=True)
class Match:
    incident: Incident
    certain: bool  # by an identity; otherwise only a suggestion
    reason: Message
    distance_nm: float = 0
    by_mark: bool = False  # by an identity or a name, and not by nearness


def candidates(actor: User) -> list[Incident]:
    return list(on_watch(actor).prefetch_related("craft", "fixes", "alerts"))


def matches(alert: Alert, cases: Iterable[Incident]) -> list[Match]:
    """Those by identity first, then the nearest."""
    alike = (case for case in cases if case.exercise == alert.exercise)
    found = (_match(alert, case) for case in alike if case.id != alert.incident_id)
    return sorted(filter(None, found), key=lambda match: (not match.certain, match.distance_nm))


def mark_of(identity: str) -> str:
    """The spelling in which identities are compared. Empty for one that tells nothing."""
    mark = squeezed(identity)
    return "" if _PLACEHOLDER.fullmatch(mark) else mark


def _marks(values: Mapping[str, Any]) -> dict[tuple[str, str], str]:
    # A second-generation beacon is also known by the first 15 of its 23 digits.
    return {
        (kind, mark[:15] if kind == "beacon" else mark): name
        for name, kind in _MARKS.items()
        if (mark := mark_of(values.get(name, "")))
    }


def _match(alert: Alert, case: Incident) -> Match | None:
    described = [{name: getattr(craft, name) for name in Craft.IDENTITY} for craft in case.craft.all()]
    held = {mark for one in (*described, *(a.particulars for a in case.alerts.all())) for mark in _marks(one)}
    for mark, name in _marks(alert.particulars).items():
        if mark in held:
            label, value = notification.FIELDS[name].label, alert.particulars[name]
            reason = Message("%(field)s matches: %(value)s", field=label, value=value)
            return Match(case, name != "name", reason, by_mark=True)
    distances = [
        distance
        for fix in case.fixes.all()
        if fix.position and not fix.withdrawn
        for ours in alert.fixes
        if abs(fix.observed_at - (time_of(ours) or alert.received_at)) <= NEAR_TIME
        and (distance := fix.position.distance_nm(position_of(ours)))
        <= NEAR_NM + (fix.error_nm or 0) + (ours["error_nm"] or 0)
    ]
    if not distances:
        return None
    return Match(case, False, Message("%(miles)s NM away", miles=f"{min(distances):.1f}"), min(distances))
