import json
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from incidents.models import Incident
from incidents.views import case_context
from planning.forms.plans import EffortForm
from planning.models import Job, PlannedUnit, SearchPlan
from planning.plans import checks, effort, proposing, queries
from planning.plans.operations import find_plan
from planning.plans.review import search_review
from planning.queries import worksheets
from planning.search.editing import PATTERN_NAMES
from planning.search.plans import Assignment
from sar.nav.messages import InputError
from sar.web.language import localise
from sar.web.pages import actor_of, filters
from sar.web.snapshots import one_snapshot


def panel_context(incident: Incident) -> dict[str, Any]:
    """The draft and the plans still being searched are shown; the others are only listed."""
    plans = list(queries.plans(incident))
    in_force = {row.plan_id for row in queries.assignments_in_force(incident)}
    shown = [plan for plan in plans if plan.is_draft or plan.id in in_force]
    review = search_review(incident)
    searched = queries.searched_map(review.run) if review.run else None
    return {
        "plans": [_described(plan) for plan in shown],
        "has_draft": any(plan.is_draft for plan in plans),
        "earlier_plans": [plan for plan in plans if plan not in shown],
        "review": review,
        "searched_map": searched,
        "tracks": list(queries.searched_tracks(incident)),
    }


@require_GET
@one_snapshot()
def plan_page(request: HttpRequest, id: int, plan_id: int) -> HttpResponse:
    context = case_context(request, id)
    plan = find_plan(actor_of(request), id, plan_id=plan_id)
    worksheet = filters(EffortForm, request, plan).get("worksheet")
    try:
        context["efforts"] = effort.worked_out(plan, worksheet)
    except InputError as error:
        context["no_effort"] = localise(error.message)
    context |= {
        "shown": _described(plan),
        "plan": plan,
        "settings": plan.settings,
        "light": proposing.light_of(plan.settings),
        "review": search_review(plan.incident),
        "worksheet": worksheet,
        "worksheets": worksheets(plan.incident),
    }
    return render(request, "planning/plans/page.html", context)


def _described(plan: SearchPlan) -> dict[str, Any]:
    job = plan.job
    pending = job if job and job.state == Job.State.PENDING else None
    rows = sorted(plan.units.all(), key=lambda row: (not row.area, len(row.area), row.area, row.member))
    return {
        "plan": plan,
        "pending": pending,
        "optimising": bool(pending and pending.optimises),
        "failure": job.warnings if job and job.state == Job.State.FAILED else [],
        "score": plan.score,
        "proposal": pending.best if pending and pending.optimises else plan.proposal,
        "stale": queries.stale_reasons(plan),
        "present": [] if pending and pending.optimises else checks.present_warnings(plan),
        "rows": [_row(plan, row) for row in rows],
        "placed": any(row.area for row in rows),
    }


def _row(plan: SearchPlan, row: PlannedUnit) -> dict[str, Any]:
    if not (each := row.assignment):
        return {"row": row}
    return {
        "row": row,
        "assignment": each,
        "pattern_name": PATTERN_NAMES[each.pattern.code],
        "coverage": effort.mean_width_nm(each.unit.detection, plan.settings) * each.length_nm / each.area_nm2,
        "searched": row.searched.filter(withdrawn=False).exists(),
        "middle": each.start + (each.end - each.start) / 2,
        "shape": _shape(each),
    }


def _shape(each: Assignment) -> str:
    """For the handles on the map: the anchor, then the outline."""
    points = each.pattern.anchor, *each.pattern.outline()
    return json.dumps([[round(point.latitude, 6), round(point.longitude, 6)] for point in points])
