from typing import Any

from django.core.paginator import Paginator
from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET, require_POST

from incidents.models import Incident, Person, Tasking
from incidents.views import case_context
from people import actions, queries
from people.forms.persons import FilterForm
from people.interview import INTERVIEW
from people.medical.file import medical_file
from resources.forms import PreviewForm
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError
from sar.web.language import localise
from sar.web.pages import actor_of, valid

IN_PANEL = 15
PAGE = 100


def _context(
    request: HttpRequest, id: int, ability: Ability | None = None, *, for_crews: bool = False
) -> tuple[Incident, User, dict[str, Any]]:
    context, actor = case_context(request, id, for_crews=for_crews), actor_of(request)
    if ability:
        require(actor, ability)
    incident: Incident = context["incident"]
    cleared = Ability.RESTRICTED in actor.abilities
    context |= {"cleared": cleared, "may_treat": cleared and context["may_log"]}
    return incident, actor, context


def _counted(incident: Incident) -> dict[str, Any]:
    tally = incident.tally()
    return {"tally": tally, "states": [(state, tally.by_state[state]) for state in Person.State]}


def _with_kin(persons: QuerySet[Person], incident: Incident, actor: User) -> QuerySet[Person]:
    return persons.prefetch_related(Prefetch("next_of_kin", queries.next_of_kin(incident, actor), "family"))


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id, for_crews=True)
    loads = queries.aboard_by_unit(incident)
    idle = (Tasking.State.ALERTED, Tasking.State.RELEASED)
    named = list(
        _with_kin(queries.persons(incident, actor).filter(named=True), incident, actor)[: IN_PANEL + 1]
    )
    groups = list(queries.groups(incident, actor).order_by("-id")[: IN_PANEL + 1])
    heard = list(queries.interviews(incident, actor).values_list("answers__persons_on_board", flat=True))
    medical = medical_file(incident, actor)
    context |= _counted(incident) | {
        "units": [
            (tasking, loads.get(tasking.id), context["coordinates"] or actor in tasking.unit.crew.all())
            for tasking in incident.taskings.select_related("unit").prefetch_related("unit__crew")
            if tasking.id in loads or tasking.state not in idle
        ],
        "landed": queries.landed_by_place(incident),
        "listed": groups[:IN_PANEL] + (named if len(named) <= IN_PANEL else []),
        "more": max(len(named), len(groups)) > IN_PANEL,
        "families_to_tell": queries.families_to_tell(incident) if context["cleared"] else 0,
        "interviews": len(heard),
        "other_counts": sorted(set(heard) - {None, incident.persons_on_board}),
        "medical": medical,
        "medical_first": incident.is_medical or medical.charts or medical.briefings,
    }
    return render(request, "people/panel.html", context)


@require_GET
def persons(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id, for_crews=True)
    form = FilterForm(request.GET, actor=actor, target=incident)
    found = queries.search(incident, **form.values()) if form.is_valid() else Person.objects.none()
    found = _with_kin(found.order_by("named", "id"), incident, actor)
    context |= {"form": form, "page": Paginator(found, PAGE).get_page(request.GET.get("page"))}
    return render(request, "people/list.html", context | _counted(incident))


@require_GET
def duplicates(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id, Ability.RESTRICTED)
    context |= {"pairs": queries.duplicates(incident, actor), "limit": queries.MAX_PAIRS}
    return render(request, "people/duplicates.html", context)


@require_GET
def interviews(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id)
    page = Paginator(queries.interviews(incident, actor).reverse(), PAGE).get_page(request.GET.get("page"))
    context |= {"page": page, "interviews": [(one, INTERVIEW.facts(one.answers)) for one in page]}
    return render(request, "people/interviews.html", context)


@require_GET
def medical(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id, Ability.RESTRICTED)
    return render(request, "people/medical_file.html", context | {"medical": medical_file(incident, actor)})


@require_POST
def preview(request: HttpRequest, id: int) -> HttpResponse:
    incident, actor, context = _context(request, id, Ability.COORDINATE)
    form = PreviewForm(request.POST, request.FILES, actor=actor)
    try:
        context["result"] = actions.import_manifest(
            incident, actor=actor, preview=True, **valid(form).values()
        )
    except InputError as error:
        refused = {"refusal": localise(error.message), "faults": getattr(error, "cells", ())}
        return render(request, "resources/preview.html", refused)
    return render(request, "people/preview.html", context)
