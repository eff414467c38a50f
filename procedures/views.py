from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_GET

from incidents import endings
from incidents.models import Incident, Phase, Status
from incidents.views import case_context
from procedures import queries
from procedures.following.checklist import ENDINGS
from procedures.models import ChecklistItem, Deadline
from procedures.review import Finding
from sar.accounts import profiles
from sar.accounts.actions import may_amend
from sar.accounts.queries import find_centre
from sar.accounts.roles import Ability, Role, require
from sar.nav.messages import InputError
from sar.web.pages import actor_of

PAST_SHOWN = 30
DEADLINES_OPEN = 3  # the rest fold away, so that the checklist stays in view


@require_GET
def panel(request: HttpRequest, id: int) -> HttpResponse:
    context = case_context(request, id)
    incident: Incident = context["incident"]
    items, deadlines = list(queries.checklist(incident)), incident.deadlines
    pending = [item for item in items if item.state == ChecklistItem.State.PENDING]
    running = list(deadlines.filter(state=Deadline.State.PENDING).order_by("sounds_at", "id"))
    # Once a case has stopped, what its phases left undone is only a record.
    left = [item for item in pending if incident.status != Status.OPEN and item.stage not in ENDINGS]
    context |= {
        "may_answer": context["coordinates"] and not incident.merged_into_id,
        "groups": _groups(incident, [item for item in pending if item not in left]),
        "left": left,
        "settled": [item for item in items if item not in pending],
        "deadlines": running[:DEADLINES_OPEN],
        "later": running[DEADLINES_OPEN:],
        "past": deadlines.exclude(state=Deadline.State.PENDING).order_by("-settled_at")[:PAST_SHOWN],
        "flies": any(item.tool == "flight_times" for item in items) or "aircraft" in incident.kinds,
        "hoax": endings.hoax_finding(incident) == Finding.SUSPECTED,
    }
    return render(request, "procedures/panel.html", context)


def _groups(incident: Incident, pending: list[ChecklistItem]) -> list[tuple[str, list[ChecklistItem]]]:
    titles = dict.fromkeys(ENDINGS, gettext("To finish")) | {"first": gettext("At once")}
    titles[incident.phase] = f"{incident.phase} · {incident.get_phase_display()}"
    for phase in reversed(Phase.values):
        titles.setdefault(phase, gettext("Carried over from %(phase)s") % {"phase": phase})
    groups = {title: [item for item in pending if titles[item.stage] == title] for title in titles.values()}
    return [(title, items) for title, items in groups.items() if items]


def _soonest(request: HttpRequest) -> Any:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    return queries.pending_deadlines(actor).order_by("sounds_at", "id")


@require_GET
def next_deadline(request: HttpRequest) -> HttpResponse:
    return render(request, "procedures/next.html", {"deadline": _soonest(request).first()})


@require_GET
def deadlines(request: HttpRequest) -> HttpResponse:
    may_answer = Ability.COORDINATE in actor_of(request).abilities
    return render(
        request, "procedures/deadlines.html", {"deadlines": _soonest(request), "may_answer": may_answer}
    )


@require_GET
def profile(request: HttpRequest, id: int) -> HttpResponse:
    actor = actor_of(request)
    centre = find_centre(actor, id)
    require(actor, Ability.WATCH)
    procedures = centre.procedures
    stages = {"first": gettext("At once"), **{phase: phase for phase in Phase.values}}
    stages |= {
        "ended": gettext("To finish"),
        "suspended": str(Status.SUSPENDED.label),
        "closed": str(Status.CLOSED.label),
    }
    steps = {"suspend": gettext("Suspend"), "close": gettext("Close the case"), "reopen": gettext("Reopen")}
    context = {
        "centre": centre,
        "may_amend": may_amend(actor),
        "settings": procedures.settings,
        "authority": [
            (label, ", ".join(str(Role(role).label) for role in procedures.authority[step]))
            for step, label in steps.items()
        ],
        "deadlines": procedures.deadlines.items(),
        "stages": [
            (title, [(key, rule) for key, rule in procedures.items.items() if rule.stage == stage])
            for stage, title in stages.items()
        ],
    }
    try:
        profiles.amended(centre.profile, centre.amendments)
    except InputError as error:
        context["fault"] = error.message
    return render(request, "procedures/profile.html", context)
