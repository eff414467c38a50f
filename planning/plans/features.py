"""Plans and searched tracks on the map."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext

from incidents.models import Incident
from planning.models import Job, SearchPlan
from planning.plans import queries, wording
from planning.search.plans import Assignment
from sar.nav.regions import enclosed, feature, line
from sar.web.language import localise
from sar.web.records import show

Feature = dict[str, Any]


def assignment_features(assignments: Iterable[Assignment | None], note: str = "") -> list[Feature]:
    features = []
    for each in filter(None, assignments):
        outline = each.pattern.outline()
        area = enclosed(outline)
        if not each.member:
            label = f"{each.area} ({note})" if note else each.area
            features.append(feature(area, "area", label=label, lines=list(wording.area_lines(each))))
        lines = [each.unit.name, localise(wording.orders(each))]
        features.append(feature(line(each.waypoints), "pattern", lines=lines))
    return features


def plan_features(plan: SearchPlan) -> list[Feature]:
    """While the optimiser works, its best plan so far."""
    job = plan.job
    best = job.best if job and job.state == Job.State.PENDING else None
    assignments = best.best.assignments if best else [row.assignment for row in plan.units.all()]
    return assignment_features(assignments, plan.get_status_display().lower() if plan.is_draft else "")


def planner_features(incident: Incident) -> list[Feature]:
    """What belongs on the case's own map only: the draft, its no-fly areas, and the tracks searched."""
    features = [
        feature(
            track.outline,
            "searched",
            faded=True,
            fit=False,
            lines=[f"{track}: {gettext('Nothing found')}", show(track.ended_at)],
        )
        for track in queries.searched_tracks(incident)
    ]
    if plan := queries.draft(incident):
        features += plan_features(plan)
        for corners in plan.settings.no_fly:
            area = enclosed(corners)
            features.append(feature(area, "scenario", label=gettext("No-fly area"), fit=False))
    return features
