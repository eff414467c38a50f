from datetime import datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_GET

from incidents.models import Incident, Outcome, Phase, Status
from incidents.queries import find_incident
from records.archive import downloads, forms, queries, replay
from records.archive.models import ArchivedCase
from records.archive.timeline import stamp
from sar.accounts.roles import Ability, require
from sar.web.pages import actor_of, filters, older_than
from sar.web.records import show

PAGE = 50


@require_GET
def archived_cases(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    found, before = older_than(
        request, queries.archived_cases(actor, **filters(forms.SearchForm, request)), PAGE
    )
    context = {"form": forms.SearchForm(request.GET, actor=actor), "cases": found, "before": before}
    return render(request, "records/archive/list.html", context)


@require_GET
def archived_case(request: HttpRequest, id: int) -> HttpResponse:
    actor = actor_of(request)
    case = queries.find_archived(actor, id)
    disclosed = case.restricted and filters(forms.RestrictedForm, request)["restricted"]
    if disclosed:
        queries.admit_to_restricted(actor, case.origin, case.number)
    with case.opened() as archive:
        entries = replay.log_rows(archive.log(), archive.restricted_log() if disclosed else [])
    files = downloads.files_of(case) if Ability.COORDINATE in actor.abilities else []
    data = [file for file in files if _is_data(file["path"])]
    apart = {file["number"] for file in data}
    context = {
        "case": case,
        "disclosed": disclosed,
        "entries": entries,
        "documents": [file for file in files if file["number"] not in apart],
        "data": data,
        "summary": [
            (gettext("Alerted"), show(case.alerted_at)),
            (gettext("Phase"), replay.label(Phase, case.phase)),
            (gettext("Status"), replay.label(Status, case.status)),
            (gettext("Outcome"), show(replay.label(Outcome, case.outcome))),
            (gettext("Archived"), f"{show(case.made_at)} · {case.made_by}"),
            (gettext("Imported"), f"{show(case.imported_at)} · {case.imported_by}"),
            (gettext("Last hash of the log"), case.last_hash),
            (gettext("Fingerprint"), case.fingerprint),
        ],
    }
    return render(request, "records/archive/case.html", context)


@require_GET
def local_replay(request: HttpRequest, id: int) -> HttpResponse:
    case = find_incident(actor_of(request), id)
    return _replay(request, case, "api:replay-map")


@require_GET
def archived_replay(request: HttpRequest, id: int) -> HttpResponse:
    return _replay(request, queries.find_archived(actor_of(request), id), "api:archived-map")


def _replay(request: HttpRequest, case: Incident | ArchivedCase, map_route: str) -> HttpResponse:
    """The page holds the whole history, so that the slider waits for no server."""
    history, form = replay.History.of(case), forms.MomentForm(request.GET, actor=actor_of(request))
    moments = history.moments()
    start = moments[-1]
    if form.is_valid() and form.cleaned_data["time"]:
        start = stamp(form.cleaned_data["time"])
        moments = sorted({*moments, start})
    script: dict[str, Any] = {
        "moments": [[at, _with_seconds(datetime.fromisoformat(at))] for at in moments],
        "features": history.features(),
    }
    context = {
        "case": case,
        "form": form,
        "script": script,
        "last": len(moments) - 1,
        "start": moments.index(start),
        "map_url": reverse(map_route, args=[case.id]),
        "facts": replay.fact_rows(history),
        "units": replay.unit_rows(history),
        "entries": replay.log_rows(history.log, [])[::-1],
    }
    return render(request, "records/archive/replay.html", context)


def _is_data(path: str) -> bool:
    return path.endswith("json") and {"attachments", "alerts"}.isdisjoint(path.split("/"))


def _with_seconds(moment: datetime) -> str:
    return f"{show(moment)} · {moment:%H:%M:%S}"
