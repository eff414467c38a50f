from typing import Any

from django.db.models import Max, Min, prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from incidents.models import Incident
from incidents.views import case_context
from planning import forcing_files, queries, wording, worksheet_lines
from planning.drift.inputs import CURRENT_ERROR_KT, WIND_ERROR_KT
from planning.models import DriftRun, ForcingFile, Job
from planning.operations import find_worksheet
from planning.plans.views import panel_context
from sar.accounts.roles import Ability, require
from sar.web.pages import actor_of
from sar.web.snapshots import one_snapshot

RUNS_LISTED = 12


@require_GET
@one_snapshot()
def panel(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id)
    incident = context["incident"]
    prefetch_related_objects([incident], "fixes")
    sheets = list(queries.worksheets(incident))
    context |= {
        "searches": queries.first_searches(incident).prefetch_related("incident__fixes"),
        "scenarios": [
            (each, wording.origin_line(each.origin), wording.objects_line(each.search_objects))
            for each in queries.scenarios(incident)
        ],
        "worksheets": sheets,
        "datums": worksheet_lines.result(sheets[0]) if sheets else [],
    }
    return render(request, "planning/panel.html", context | _runs(incident) | panel_context(incident))


@require_GET
@one_snapshot()
def worksheet(request: HttpRequest, id: int, worksheet_id: int) -> HttpResponse:
    sheet = find_worksheet(actor_of(request), id, worksheet_id=worksheet_id)
    context = {
        "worksheet": sheet,
        "result": worksheet_lines.result(sheet),
        "sections": worksheet_lines.sections(sheet),
    }
    return render(request, "planning/worksheet.html", context)


@require_GET
@one_snapshot()
def forcing(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    files = queries.forcing_files(actor)
    accepted = files.filter(state=ForcingFile.State.ACCEPTED)
    context = {
        "files": files.exclude(state=ForcingFile.State.RETIRED),
        "retired": files.filter(state=ForcingFile.State.RETIRED).defer("coverage")[:50],
        "span": accepted.aggregate(first=Min("first_time"), last=Max("last_time")),
        "waters": queries.waters(actor),
        "folder": forcing_files.watched_folder(),
    }
    return render(request, "planning/forcing.html", context)


def _runs(incident: Incident) -> dict[str, Any]:
    """The latest result comes first, under whatever is being calculated or has just failed."""
    runs = queries.drift_runs(incident)
    latest = runs.filter(state=Job.State.DONE, repeats=None).first()
    listed = list(runs[:RUNS_LISTED])
    news = [
        run
        for run in listed
        if run.state == Job.State.PENDING or (run == listed[0] and run.state == Job.State.FAILED)
    ]
    repeat = next((run for run in listed[:1] if run.repeats_id and run.state == Job.State.DONE), None)
    return {
        "latest_run": latest and _described(latest),
        "repeat_run": repeat and _described(repeat),
        "run_news": news,
        "earlier_runs": [_described(run) for run in listed if run not in (latest, repeat, *news)],
    }


def _described(run: DriftRun) -> dict[str, Any]:
    inputs = run.inputs
    total = sum(scenario.weight for scenario in inputs.scenarios)
    scenarios = [
        (
            each.name,
            round(100 * each.weight / total),
            wording.origin_line(each.origin),
            wording.objects_line(each.objects),
        )
        for each in inputs.scenarios
    ]
    wind, current = (
        [wording.reading_line(each) for each in series.readings] if series else []
        for series in (inputs.wind, inputs.current)
    )
    return {
        "run": run,
        "scenarios": scenarios,
        "wind": wind,
        "current": current,
        "wind_error_kt": WIND_ERROR_KT[inputs.wind_confidence],
        "current_error_kt": CURRENT_ERROR_KT[inputs.current_confidence],
    }
