from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from incidents.views import case_context
from records.mission import views as mission
from records.printed import views as printed
from sar.web.pages import actor_of


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    context, actor = case_context(request, id), actor_of(request)
    context |= printed.panel_context(context["incident"], actor)
    context |= mission.panel_context(context["incident"], actor)
    return render(request, "records/panel.html", context)
