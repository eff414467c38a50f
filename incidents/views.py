from typing import Any

from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import SimpleLazyObject
from django.views.decorators.http import require_GET

from incidents import forms, nearby, queries, sorties
from incidents.candidates import candidates
from incidents.models import Incident, Status, Tasking, Weather
from resources.queries import registrations_for
from resources.readback import reference
from sar.accounts.roles import Ability
from sar.web.pages import actor_of, filters, older_than

LOG_PAGE = 200
CASES_PAGE = 50


def case_context(request: HttpRequest, id: int, *, for_crews: bool = False) -> dict[str, Any]:
    """What the case page and each of its panels start from."""
    actor = actor_of(request)
    incident = (queries.find_for_crews if for_crews else queries.find_incident)(actor, id)
    coordinates, writable = Ability.COORDINATE in actor.abilities, incident.status != Status.CLOSED
    return {
        "incident": incident,
        "coordinates": coordinates,
        "may_change": coordinates and writable,
        "may_task": coordinates and incident.status == Status.OPEN,
        "may_log": Ability.LOG in actor.abilities and writable,
        "authority": SimpleLazyObject(
            lambda: {step: actor.role in roles for step, roles in incident.procedures.authority.items()}
        ),
    }


@require_GET
def case(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id, for_crews=True)
    context |= _log_context(context["incident"], {"reader": actor_of(request)})
    context |= {"entry_form": forms.EntryForm(actor=actor_of(request)), "filter_form": forms.LogFilterForm()}
    return render(request, "incidents/case.html", context)


@require_GET
def header(request: HttpRequest, id: int) -> HttpResponse:
    return render(request, "incidents/panels/header.html", case_context(request, id, for_crews=True))


@require_GET
def situation(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id)
    incident: Incident = context["incident"]
    prefetch_related_objects([incident], "fixes", "craft")
    context |= {
        "reference": reference(position, incident.centre) if (position := incident.position) else "",
        "weather": incident.weather.first(),
        "weather_measures": " ".join(Weather.MEASURES),
        "craft_fields": " ".join(forms.CraftForm.columns),
        "registrations": [
            entry
            for craft in incident.craft.all()
            for entry in registrations_for(
                incident.centre, **{name: getattr(craft, name) for name in craft.IDENTITY}
            )
        ],
    }
    return render(request, "incidents/panels/situation.html", context)


@require_GET
def units(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id, for_crews=True)
    incident: Incident = context["incident"]
    prefetch_related_objects([incident], "fixes", "craft")
    taskings = incident.taskings.select_related("unit").prefetch_related("steps", "unit__crew")
    live_first = sorted(taskings, key=lambda tasking: tasking.state == Tasking.State.RELEASED)
    context |= {
        "sorties": [(tasking, queries.other_cases(tasking)) for tasking in live_first],
        "candidates": candidates(incident, actor_of(request)) if context["may_task"] else [],
        "nearby": nearby.nearby_ships(incident) if context["may_task"] else [],
        "nearby_nm": nearby.RADIUS_NM,
        "coordinators": sorties.coordinators(incident),
        "channels": sorties.channels(incident),
    }
    context["ships_first"] = nearby.outruns(context["nearby"], context["candidates"])
    return render(request, "incidents/panels/units.html", context)


@require_GET
def sortie_warnings(request: HttpRequest, id: int) -> HttpResponse:
    actor = actor_of(request)
    warnings = sorties.warnings(queries.on_watch(actor).filter(id=queries.find_for_crews(actor, id).id))
    context = {"warnings": warnings, "next_at": warnings.next_at, "of_case": True}
    return render(request, "incidents/sortie_warnings.html", context)


@require_GET
def log(request: HttpRequest, id: int) -> HttpResponse:
    """Rows of the log. The headers say how far they reach, so that a screen knows where to go on from."""
    context = case_context(request, id, for_crews=True)
    incident: Incident = context["incident"]
    context |= _log_context(incident, filters(forms.LogFilterForm, request))
    response = render(request, "incidents/log_rows.html", context)
    response["X-Log-Seq"], response["X-Case-Revision"] = incident.last_seq, incident.revision
    return response


def _log_context(incident: Incident, wanted: dict[str, Any]) -> dict[str, Any]:
    newest_first = queries.entries(incident, **wanted).filter(seq__lte=incident.last_seq).order_by("-seq")
    if "after" in wanted:
        return {"entries": newest_first}
    entries = list(newest_first[: LOG_PAGE + 1])
    return {
        "entries": entries[:LOG_PAGE],
        "earlier_than": entries[-2].seq if len(entries) > LOG_PAGE else None,
    }


@require_GET
def search(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = forms.SearchForm(request.GET, actor=actor)
    cases = queries.search(actor, **form.values()) if form.is_valid() else Incident.objects.none()
    found, before = older_than(request, cases, CASES_PAGE)
    return render(request, "incidents/search.html", {"form": form, "cases": found, "before": before})
