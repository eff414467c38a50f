"""The centre's pages of the scene."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from incidents import sorties
from incidents.views import case_context
from reports.queries import sitreps
from sar.web.pages import older_than
from scene import queries
from scene.air import checklist
from scene.air.serializers import overview
from scene.models import AirPlan

PAGE = 100


@require_GET
def reports(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id)
    found, before = older_than(request, queries.reports(context["incident"]).order_by("-id"), PAGE)
    context |= {"reports": found, "before": before, "debriefings": queries.debriefings(context["incident"])}
    return render(request, "scene/centre/reports.html", context)


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id, for_crews=True)
    incident = context["incident"]
    context |= overview(incident)
    ticked = context["air_plan"].checklist
    context |= {
        "roles": {one.role: one for one in sorties.coordinators(incident)},
        "sitreps": sitreps(incident, "osc"),
        "air_columns": " ".join(AirPlan.COLUMNS),
        "steps": [(item, step, who, item in ticked) for item, (step, who) in checklist.ITEMS.items()],
    }
    return render(request, "scene/centre/panel.html", context)
