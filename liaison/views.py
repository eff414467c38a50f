from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from incidents.forms import CraftForm
from incidents.models import Incident, Weather
from incidents.queries import entries, live_taskings
from incidents.views import LOG_PAGE, case_context
from liaison import queries, suggestions
from liaison.models import Reply
from sar.accounts.roles import Ability
from sar.web.pages import actor_of, older_than

QUICK_REPLIES = (Reply.NOTHING, Reply.NO_ANSWER, Reply.CHECKING)


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    actor, context = actor_of(request), case_context(request, id)
    incident: Incident = context["incident"]
    context["leads"] = queries.leads(incident).select_related("scenario").reverse()
    searches = list(queries.searches(incident).reverse())
    context |= {
        "searches": searches,
        "searching": any(not search.finished_at for search in searches),
        "quick_replies": QUICK_REPLIES,
        "told": queries.told(incident),
        "to_tell_again": queries.to_tell_again(incident),
        "usual_parties": suggestions.usual_parties(incident),
        "standing": queries.offer(incident) or queries.delegation(incident),
        "transfers": [*incident.transfers.reverse(), *queries.earlier_transfers(incident)],
        "owns": context["may_change"] and incident.centre_id in actor.centre_ids,
    }
    return render(request, "liaison/panel.html", context)


@require_GET
def transfer(request: HttpRequest, id: int) -> HttpResponse:
    """The offered case, to read: before deciding, and afterwards as the earlier log."""
    actor = actor_of(request)
    found = queries.find_transfer(actor, id)
    answers = found.pending and queries.receives(actor, found) and Ability.COORDINATE in actor.abilities
    context = {"transfer": found, "answers": answers, "goes_on_in": queries.own_case(actor, found)}
    if queries.may_read_case(actor, found):
        case = found.incident
        rows, before = older_than(request, entries(case, reader=actor).order_by("-seq"), LOG_PAGE)
        context |= {
            "offered": case,
            "craft_fields": " ".join(CraftForm.columns),
            "weather": case.weather.first(),
            "weather_measures": " ".join(Weather.MEASURES),
            "sorties": live_taskings().filter(incident=case),
            "entries": rows,
            "before": before,
        }
    return render(request, "liaison/transfer.html", context)
