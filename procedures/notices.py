from collections.abc import Iterator
from datetime import datetime

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext

from incidents.models import Incident
from incidents.queries import incidents
from procedures import queries, tools
from procedures.following import catch_up
from procedures.models import Deadline
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role
from sar.web.notices import Notice
from sar.web.scope import Scoped
from sar.web.templatetags.console import clock


def notices(actor: User) -> Iterator[Notice]:
    if failed := catch_up(incidents(actor)):
        for incident in Incident.objects.filter(id__in=failed):
            yield Notice(
                key=f"unfollowed-{incident.id}",
                about=incident,
                title=_case(incident),
                text=gettext(
                    "Its deadlines could not be worked out. Keep them by hand, and tell the administrator."
                ),
                url=incident.get_absolute_url(),
                since=incident.opened_at,
                sounding=False,
            )
    sounding = _due(actor, now=timezone.now())
    yield from (_sounding(deadline, actor) for deadline in sounding)
    if actor.role == Role.CHIEF:
        yield from (_went_up(deadline) for deadline in _raised(actor) if deadline not in sounding)


def next_up(actor: User) -> object:
    return [
        (deadline.id, deadline.next_at, deadline.sounding, str(deadline), str(deadline.incident))
        for deadline in _soonest(actor)
    ]


@Scoped
def _soonest(actor: User) -> QuerySet[Deadline]:
    return queries.deadlines(actor).filter(state=Deadline.State.PENDING).order_by("sounds_at", "id")[:1]


@Scoped
def _due(actor: User, now: datetime) -> QuerySet[Deadline]:
    return queries.deadlines(actor).filter(state=Deadline.State.PENDING, sounds_at__lte=now)


@Scoped
def _raised(actor: User) -> QuerySet[Deadline]:
    return queries.deadlines(actor).filter(awaits_chief=True)


def _case(incident: Incident) -> str:
    return f"{incident.number} {incident.title[:40]}"


def _sounding(deadline: Deadline, actor: User) -> Notice:
    title = _case(deadline.incident)
    if deadline.escalated_at:
        title = f"{gettext('Raised to the chief')} · {title}"
    answers, buttons = [], []
    if Ability.COORDINATE in actor.abilities:
        ids = [deadline.incident_id, deadline.id]
        if (link := tools.answer(deadline)) and link.in_sheet:
            answers.append((link.label, link.url))
        answers.append((gettext("Postpone"), reverse("procedures:postpone", args=ids)))
        answers.append((gettext("Does not apply"), reverse("procedures:dismiss", args=ids)))
        if deadline.key != Deadline.CHECK_IN:
            buttons.append((pgettext("step", "Done"), reverse("procedures:done", args=ids)))
    return Notice(
        key=f"deadline-{deadline.id}",
        about=deadline.incident,
        title=title,
        text=f"{clock(deadline.due_at)} · {deadline}",
        url=f"{deadline.incident.get_absolute_url()}#checklist",
        since=deadline.sounds_at,
        answers=tuple(answers),
        buttons=tuple(buttons),
    )


def _went_up(deadline: Deadline) -> Notice:
    """It no longer sounds, but the chief may have been away while it did."""
    return Notice(
        key=f"escalated-{deadline.id}",
        about=deadline.incident,
        title=f"{gettext('Raised to the chief')} · {_case(deadline.incident)}",
        text=f"{clock(deadline.due_at)} · {deadline} ({deadline.get_state_display()})",
        url=f"{deadline.incident.get_absolute_url()}#checklist",
        since=deadline.due_at,
        sounding=False,
        buttons=((gettext("Noted"), reverse("procedures:note", args=[deadline.incident_id, deadline.id])),),
    )
