from collections.abc import Iterator
from functools import partial

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext

from incidents.models import Incident, Tasking
from incidents.queries import incidents, live_taskings
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.language import localise, pick
from sar.web.notices import Notice
from sar.web.scope import Scoped
from sar.web.templatetags.console import clock
from scene import kinds
from scene.air import aircraft, queries
from scene.models import Report


def notices(actor: User) -> Iterator[Notice]:
    yield from _of_reports(actor)
    flying: dict[Incident, list[Tasking]] = {}
    for tasking in _out(actor):
        if tasking.unit.flies:
            flying.setdefault(tasking.incident, []).append(tasking)
    for incident, taskings in flying.items():
        if len(taskings) > 1 or hasattr(taskings[0], "flight"):
            yield from _of_the_air(actor, incident)


@Scoped
def _out(actor: User) -> QuerySet[Tasking]:
    out = live_taskings().filter(Q(state__in=Tasking.OUT) | Q(flight__isnull=False))
    return out.filter(incident__in=incidents(actor).values("id")).select_related("unit", "incident", "flight")


def _of_the_air(actor: User, incident: Incident) -> Iterator[Notice]:
    """They stand until their cause is put right. A separation warning also sounds until it is noted."""
    found, url = aircraft.aircraft(incident), f"{incident.get_absolute_url()}#scene"
    standing = partial(Notice, url=url, sounding=False, about=incident)
    for a, b in aircraft.conflicts(found, timezone.now()):
        mark = aircraft.mark_of(a, b)
        sounding = mark not in queries.noted_warnings(incident)
        answer = (gettext("Acknowledge"), f"{reverse('scene:separation', args=[incident.id])}?warning={mark}")
        yield standing(
            sounding=sounding,
            answers=(answer,) if sounding and Ability.COORDINATE in actor.abilities else (),
            key=f"separation-{a.tasking.id}-{b.tasking.id}",
            title=f"{incident.number} · {gettext('Aircraft not separated')}",
            text=localise(aircraft.warning(a, b)),
            since=b.tasking.tasked_at,
        )
    for one in found:
        if one.call_is_due and one.call_at and one.leaves_at:
            yield standing(
                key=f"endurance-{one.tasking.id}",
                title=f"{incident.number} · {one.tasking} · {gettext('30-minute call due')}",
                text=f"{gettext('On scene until')} {clock(one.leaves_at)}",
                since=one.call_at,
            )


@Scoped
def _unseen(actor: User) -> QuerySet[Report]:
    unseen = Report.objects.filter(unseen=True, tasking__incident__in=incidents(actor).values("id"))
    return unseen.select_related("tasking__unit", "tasking__incident__centre")


def _of_reports(actor: User) -> Iterator[Notice]:
    """Each urgent report sounds. A unit's late and unapplied reports stand together, in silence."""
    others: dict[int, list[Report]] = {}
    for report in _unseen(actor):
        if report.urgent:
            text = " ".join([Truncator(kinds.open_summary(report)).chars(160), *map(pick, report.remarks)])
            yield _notice(actor, [report], kinds.label_of(report), text)
        else:
            others.setdefault(report.tasking_id, []).append(report)
    for reports in others.values():
        title = gettext("Reports to look at: %(count)s") % {"count": len(reports)}
        yield _notice(actor, reports, title, " ".join(map(pick, reports[-1].remarks)))


def _notice(actor: User, reports: list[Report], title: str, text: str) -> Notice:
    first, incident = reports[0], reports[0].tasking.incident
    answer = (gettext("Read"), reverse("scene:seen", args=[incident.id, reports[-1].id]))
    return Notice(
        key=f"scene-{first.id}",
        about=incident,
        title=f"{incident.number} · {first.tasking} · {title}",
        text=Truncator(text).chars(360),
        url=reverse("scene:reports", args=[incident.id]),
        since=first.received_at,
        sounding=first.urgent,
        answers=(answer,) if Ability.COORDINATE in actor.abilities else (),
    )
