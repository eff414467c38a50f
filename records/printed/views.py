from collections.abc import Iterator
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_GET

from alerts.queries import alerts
from incidents.models import Incident
from incidents.privacy import disclose
from planning.plans.queries import plans
from planning.queries import worksheets
from records.printed import aco, briefing, debriefing, medevac
from records.printed.blanks import BLANKS
from sar.accounts.models import User
from sar.accounts.roles import Ability


class Link(NamedTuple):
    label: object
    url: str  # ready for one more parameter


def _link(label: object, name: str, *ids: int, query: str = "") -> Link:
    return Link(label, f"{reverse(f'api:{name}-pdf', args=ids)}?{query}{'&' * bool(query)}")


@require_GET
def blank_forms(request: HttpRequest) -> HttpResponse:
    links = [_link(blank.title, "blanks", query=f"form={key}") for key, blank in BLANKS.items()]
    context = {"pack": [_link(gettext("All the forms"), "blanks")], "links": links}
    return render(request, "records/printed/blanks.html", context)


def panel_context(incident: Incident, actor: User) -> dict[str, Any]:
    return {"printed": [(title, links) for title, links in _groups(incident, actor) if links]}


def _groups(incident: Incident, actor: User) -> Iterator[tuple[object, list[Link]]]:
    case = incident.id
    links = [_link(gettext("Log"), "log", case)]
    if Ability.RESTRICTED in actor.abilities:
        links.append(_link(gettext("Log, with its restricted parts"), "log", case, query="restricted=true"))
    for id in alerts(actor).filter(incident=incident).order_by("id").values_list("id", flat=True):
        links.append(_link(gettext("Initial notification, alert %(id)s") % {"id": id}, "notification", id))
    # Only their numbers are read, so drawing the tab is no reading of medical details.
    for id, number in disclose(incident.patients.all(), actor).values_list("id", "number"):
        patient = gettext("Patient %(number)s") % {"number": number}
        links.append(_link(f"{medevac.TITLE}: {patient}", "medevac", case, id))
    yield (
        gettext("The case"),
        [*links, _link(aco.TITLE, "aco", case), _link(aco.CARD_TITLE, "pilot-card", case)],
    )
    links = [_link(sheet, "worksheet", case, sheet.id) for sheet in worksheets(incident)]
    links += [_link(plan, "plan", case, plan.id) for plan in plans(incident)]
    yield gettext("Search planning worksheets"), links
    forms = {
        "briefing": briefing.TITLE,
        "debriefing": debriefing.TITLE,
        "unit-report": debriefing.FINAL_TITLE,
    }
    for tasking in incident.taskings.select_related("unit"):
        yield tasking, [_link(title, name, case, tasking.id) for name, title in forms.items()]
