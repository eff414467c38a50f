from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.db.models import F
from django.db.models.lookups import Exact
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_GET, require_POST

from resources import actions, features, forms, intercepts, queries, readiness, traffic, traffic_map
from resources.registers import REGISTERS, Register
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError
from sar.web.forms import ActionForm
from sar.web.language import localise
from sar.web.pages import actor_of, is_fragment, older_than, valid
from sar.web.records import label_of, shown

PAGE_SIZE = 50


@require_GET
def board(request: HttpRequest) -> HttpResponse:
    """A field user sees only their own units."""
    actor = actor_of(request)
    units = queries.units(actor).filter(in_service=True)
    context = {
        "units": units.prefetch_related("crew"),
        "away": readiness.away(units),
        "gaps": readiness.missing_cover(actor),
        "on_duty": readiness.on_duty(actor),
    }
    return render(request, "resources/board.html", context)


@require_GET
def history(request: HttpRequest) -> HttpResponse:
    reports, before = older_than(request, readiness.history(actor_of(request)), PAGE_SIZE)
    return render(request, "resources/history.html", {"reports": reports, "before": before})


@require_GET
def listing(request: HttpRequest, register: Register) -> HttpResponse:
    actor = actor_of(request)
    require(actor, register.read_with)
    form = forms.search_form(register)(request.GET, actor=actor)
    wanted = {name: value for name, value in form.values().items() if value} if form.is_valid() else {}
    found = queries.search(register.model, actor, **wanted)
    page = Paginator(found if form.is_valid() else found.none(), PAGE_SIZE).get_page(request.GET.get("page"))
    columns = register.listed.split()
    context = {
        "register": register,
        "registers": [
            (other, _to_verify(other, request)) for other in REGISTERS if other.read_with in actor.abilities
        ],
        "form": form,
        "page": page,
        "query": urlencode(wanted),
        "headers": [label_of(register.model(), name) for name in columns],
        "rows": [(entry, [shown(entry, name, getattr(entry, name)) for name in columns]) for entry in page],
    }
    return render(request, "resources/register.html", context)


def _to_verify(register: Register, request: HttpRequest) -> int:
    return (
        queries.search(register.model, actor_of(request), unverified=True).count() if register.verifies else 0
    )


@require_GET
def entry(request: HttpRequest, register: Register, id: int) -> HttpResponse:
    found = queries.find_entry(register.model, actor_of(request), id)
    if not is_fragment(request):
        return redirect(f"{reverse(register.routes['list'])}?{urlencode({'q': str(found)})}")
    context = {"register": register, "entry": found, "columns": " ".join(register.columns[1:])}
    return render(request, "resources/entry.html", context)


@require_POST
def preview(request: HttpRequest, register: Register) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.REGISTERS)
    form = forms.PreviewForm(request.POST, request.FILES, actor=actor)
    context: dict[str, Any]
    try:
        context = {
            "result": actions.import_entries(register, actor=actor, preview=True, **valid(form).values())
        }
    except InputError as error:
        context = {"refusal": localise(error.message), "faults": getattr(error, "cells", ())}
    return render(request, "resources/preview.html", context)


@require_GET
def ships(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    form = forms.TrafficSearchForm(request.GET, actor=actor)
    found = traffic.search(actor, **form.values()) if form.is_valid() else traffic.ships(actor).none()
    named_first = found.order_by(Exact(F("name"), ""), "name", "key")
    page = Paginator(named_first, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "resources/traffic.html", {"form": form, "page": page})


@require_GET
def ship(request: HttpRequest, id: int) -> HttpResponse:
    found = traffic.find_ship(actor_of(request), id)
    if not is_fragment(request):
        return redirect(f"{reverse('resources:traffic')}?{urlencode({'q': found.mmsi or str(found)})}")
    context = {
        "ship": found,
        "lines": traffic_map.position_lines(found),
        "twin": traffic.twin_of(found),
        "registrations": queries.registrations_for(found.centre, mmsi=found.mmsi, call_sign=found.call_sign),
    }
    return render(request, "resources/ship.html", context)


def _calculator(form_class: type[ActionForm], solve: Callable[..., Any], template: str) -> Any:
    @require_GET
    def view(request: HttpRequest) -> HttpResponse:
        form = form_class(request.GET or None, actor=actor_of(request))
        context: dict[str, Any] = {"form": form}
        if form.is_valid():
            try:
                context["answer"] = solve(form.actor, **form.values())
                context["query"] = urlencode({name: request.GET.get(name, "") for name in form.fields})
            except InputError as error:
                form.add_error(None, localise(error.message))
        return render(request, template, context)

    return view


direct_intercept = _calculator(intercepts.DirectForm, intercepts.direct, "resources/intercept.html")
minimum_time = _calculator(intercepts.MinimumTimeForm, intercepts.minimum_time, "resources/minimum_time.html")


@require_GET
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "resources/reference.html")


@require_GET
def map_config(request: HttpRequest) -> HttpResponse:
    return JsonResponse(features.map_config(actor_of(request)))
