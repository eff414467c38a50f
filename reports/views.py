from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET, require_POST

from incidents.models import Status
from incidents.queries import find_incident
from incidents.views import case_context
from reports import codes, forms, queries
from reports import operations as do
from reports.discretion import TheDead
from reports.layouts import FORMATS
from reports.models import BROADCASTS, Layout
from reports.suggestions import suggestions
from sar.accounts.roles import Ability, Role, require
from sar.nav.messages import InputError
from sar.web.language import localise
from sar.web.pages import actor_of, is_fragment, page, valid

GROUPS = (
    (_("Reports and plans"), (Layout.SITREP, Layout.SEARCH_ACTION_PLAN, Layout.RESCUE_ACTION_PLAN)),
    (_("Broadcasts"), (*BROADCASTS, Layout.BROADCAST_CANCELLATION)),
    (
        _("To other authorities"),
        (
            *(Layout.MCC_ACKNOWLEDGEMENT, Layout.MCC_CLOSING, Layout.AIRSPACE_REQUEST, Layout.ENTRY_REQUEST),
            *(Layout.TRANSFER, Layout.CODE_PHRASE, Layout.PRESS_STATEMENT),
        ),
    ),
    (_("Phase messages for aircraft"), [layout for layout in Layout if layout.startswith("progen_")]),
)


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    context, actor = case_context(request, id), actor_of(request)
    incident, dead = context["incident"], TheDead(context["incident"])
    issued = (
        queries.of_case(incident).select_related("issued_by").prefetch_related("deliveries", "followed_by")
    )
    drafts = context["coordinates"] and not incident.merged_into_id
    context |= {
        "issued": issued.reverse(),
        "may_draft": drafts,
        "is_osc": queries.is_osc(actor, incident),
        "suggestions": suggestions(incident) if drafts else [],
        "in_force": [(each, list(queries.repeats(each))) for each in queries.broadcasts_in_force(incident)],
        "dead": dead if drafts and dead.count else None,
        "is_chief": actor.role == Role.CHIEF,
    }
    return render(request, "reports/panel.html", context)


def _in_sheet(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    frame = "forms/in_sheet.html" if is_fragment(request) else "forms/on_page.html"
    return render(request, template, context | {"frame": frame})


@require_GET
def choose(request: HttpRequest, id: int) -> HttpResponse:
    incident = find_incident(actor_of(request), id)
    require(actor_of(request), Ability.COORDINATE)
    closed = incident.status == Status.CLOSED
    groups = [
        (
            title,
            [each for each in layouts if not closed or FORMATS[each].after_closing or each == Layout.SITREP],
        )
        for title, layouts in GROUPS
    ]
    return _in_sheet(request, "reports/choose.html", {"incident": incident, "groups": groups})


def compose(request: HttpRequest, id: int, layout: str) -> HttpResponseBase:
    title = dict(Layout.choices).get(layout, "")
    response = page(replace(do.ISSUE, title=title))(request, id=id, layout=layout)
    # The next step opens in the same sheet: loading a page would lose a half-typed log entry.
    return redirect(response["HX-Redirect"]) if "HX-Redirect" in response else response


compose.operation = do.ISSUE  # type: ignore[attr-defined]


@require_POST
def preview(request: HttpRequest, id: int, layout: str) -> HttpResponse:
    actor = actor_of(request)
    order = do.find_order(actor, id, layout)
    form = forms.MessageForm(request.POST, actor=actor, target=order, initial=request.GET.dict())
    context: dict[str, Any]
    try:
        context = {"preview": do.PREVIEW.run(actor, order, valid(form).values(changed_only=True))}
    except InputError as error:
        context = {"refusal": localise(error.message)}
    return render(request, "reports/preview.html", context)


@require_GET
def decode(request: HttpRequest) -> HttpResponse:
    form = forms.DecodeForm(request.GET, auto_id="sheet_%s")
    context = {"form": form, "readings": codes.decode(form.cleaned_data["text"]) if form.is_valid() else []}
    if request.headers.get("HX-Target") == "decoded":
        return render(request, "reports/decoded.html", context)
    return _in_sheet(request, "reports/decode.html", context)
