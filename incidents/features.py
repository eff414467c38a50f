"""Cases on the map."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext

from incidents import queries
from incidents.models import Fix, Incident, Tasking
from resources.features import followed_feature, unit_features
from resources.models import Ship
from resources.models.traffic import STALE_AFTER
from resources.traffic import heard_as
from sar.nav.regions import feature, point
from sar.web.records import show


def case_markers(incidents: Iterable[Incident]) -> list[dict[str, Any]]:
    """One marker for each case that has a position."""
    return [
        feature(
            point(position),
            "case",
            phase=incident.phase,
            exercise=incident.exercise,
            label=incident.marked_number,
            lines=[incident.title, f"{incident.phase} · {incident.get_status_display()}", str(position)],
            url=incident.get_absolute_url(),
        )
        for incident in incidents
        if (position := incident.position)
    ]


def case_features(incident: Incident, *, sources: bool = True) -> list[dict[str, Any]]:
    """The positions that stand, the latest on top, and the tasked units. A source may name a caller."""
    fixes = list(incident.fixes.filter(withdrawn=False))
    taskings = queries.live_taskings().filter(incident=incident)
    heard = heard_as(tasking.unit for tasking in taskings)
    units = [found for one in taskings for found in _sortie(one, heard.get(one.unit_id))]
    return [*units, *(fix_feature(fix, latest=fix == fixes[0], source=sources) for fix in reversed(fixes))]


def _sortie(tasking: Tasking, ship: Ship | None) -> list[dict[str, Any]]:
    """Where the unit last said it was, by AIS or at a check-in, or else where it started."""
    if (
        ship
        and ship.position_at
        and ship.position_at > (tasking.position_at or tasking.tasked_at - STALE_AFTER)
    ):
        return [followed_feature(tasking.unit, ship, tasking.get_state_display())]
    if not tasking.position:
        return unit_features([tasking.unit])
    lines = [tasking.get_state_display(), str(tasking.position), show(tasking.position_at)]
    return [feature(point(tasking.position), "unit", kind=tasking.unit.kind, label=str(tasking), lines=lines)]


def fix_feature(fix: Fix, *, latest: bool, source: bool = True) -> dict[str, Any]:
    assert fix.position
    when = show(fix.observed_at) + (f" ({gettext('when reported')})" if fix.time_assumed else "")
    return feature(
        point(fix.position),
        "position",
        label=gettext("LKP") if latest else "",
        faded=not latest,
        radius_nm=fix.error_nm,
        lines=[line for line in (str(fix), when, source and fix.source) if line],
    )
