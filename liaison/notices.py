"""Offers and their answers, sightings from the scene, recalls that are due, and parties still to be told."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from incidents import exercises
from incidents.models import Incident, Status
from incidents.queries import incidents, on_watch
from liaison import queries, strays
from liaison.models import Call, Lead, Told, Transfer
from sar.accounts.models import User
from sar.accounts.roles import COORDINATORS
from sar.web.notices import Notice
from sar.web.scope import Scoped

ROLES = COORDINATORS
State = Transfer.State
# After this, a case's own page still lists who is to be told again, but the bar does not.
REMINDS_FOR = timedelta(days=2)
TOLD_WITHIN = timedelta(days=60)


def notices(actor: User) -> list[Notice]:
    return [*_transfers(actor), *_strays(actor), *_sightings(actor), *_recalls(actor), *_untold(actor)]


def _tab(incident: Incident) -> str:
    return f"{incident.get_absolute_url()}#liaison"


@Scoped
def _unsettled(actor: User) -> QuerySet[Transfer]:
    return queries.transfers(actor).filter(Q(state=State.OFFERED) | Q(sounding=True))


def _transfers(actor: User) -> Iterator[Notice]:
    for transfer in _unsettled(actor):
        case, news = transfer.incident, queries.is_news_to(actor, transfer)
        if not (transfer.pending or (news and transfer.state != State.OFFERED)):
            continue
        words = {"kind": transfer.get_kind_display(), "first": case.centre, "centre": transfer.to_name}
        if transfer.pending and news:
            title = gettext("%(first)s offers you a case.")
        elif transfer.pending:
            title = gettext("%(centre)s has not accepted yet: you are still responsible.")
        elif transfer.state == State.ACCEPTED:
            title = gettext("%(centre)s has accepted, and now coordinates.")
        elif transfer.state == State.DECLINED:
            title = gettext("%(centre)s has declined: you are still responsible.")
        else:
            title = gettext("%(first)s has taken the case back.")
        sounding = news and transfer.sounding
        silence = (gettext("Acknowledge"), reverse("liaison:acknowledge-transfer", args=[transfer.id]))
        yield Notice(
            key=f"transfer-{transfer.id}",
            about=case,
            title=title % words,
            text=f"{case.phase} · {case}",
            url=transfer.get_absolute_url() if news else _tab(case),
            since=transfer.ended_at or transfer.answered_at or transfer.offered_at,
            sounding=sounding,
            answers=(silence,) if sounding else (),
        )


def _strays(actor: User) -> Iterator[Notice]:
    for alert, transfer in strays.waiting(actor):
        words = {"centre": transfer.to_name, "number": transfer.incident.number}
        title = gettext("An alert has come for case %(number)s, which %(centre)s now coordinates.") % words
        yield Notice(
            key=f"stray-{alert.id}",
            about=alert,
            title=title,
            text=str(alert),
            url=alert.get_absolute_url(),
            since=alert.received_at,
            answers=((gettext("Pass the alert on"), reverse("liaison:pass-on", args=[alert.id])),),
        )


@Scoped
def _unseen(actor: User) -> QuerySet[Lead]:
    cases = on_watch(actor).order_by()
    unseen = Lead.objects.filter(Q(incident__in=cases) | Q(incident__merged_into__in=cases), sounding=True)
    return unseen.select_related("incident")


def _sightings(actor: User) -> Iterator[Notice]:
    for lead in _unseen(actor):
        case = lead.incident.working_case
        yield Notice(
            key=f"lead-{lead.id}",
            about=case,
            title=f"{lead.get_kind_display()}: {lead.source}.",
            text=" · ".join(str(part) for part in (case.number, lead.position, lead.text[:120]) if part),
            url=_tab(case),
            since=lead.recorded_at,
            answers=((gettext("Acknowledge"), reverse("liaison:acknowledge-lead", args=[case.id, lead.id])),),
        )


@Scoped
def _due(actor: User, now: datetime) -> QuerySet[Call]:
    cases = incidents(actor).filter(status=Status.OPEN)
    ours = Q(search__incident__in=cases) | Q(search__incident__merged_into__in=cases)
    return Call.objects.filter(ours, recall_at__lte=now).select_related("search__incident")


def _recalls(actor: User) -> Iterator[Notice]:
    for call in _due(actor, now=timezone.now()):
        case = call.incident.working_case
        if exercises.rest(case):
            continue
        assert call.recall_at
        yield Notice(
            key=f"recall-{call.id}",
            about=case,
            title=gettext("Call %(name)s again.") % {"name": call},
            text=" · ".join(filter(None, [call.phone, str(call.search), str(case)])),
            url=_tab(case),
            since=call.recall_at,
            answers=((gettext("Record the answer"), reverse("liaison:answer", args=[case.id, call.id])),),
        )


@Scoped
def _changed_since_told(actor: User, told_since: datetime, changed_since: datetime) -> QuerySet[Incident]:
    stale = Told.objects.filter(
        recorded_at__gte=told_since,
        recorded_at__lte=F("incident__status_since"),
        incident__status_since__gte=changed_since,
    )
    return incidents(actor).filter(id__in=stale.values("incident"))


def _untold(actor: User) -> Iterator[Notice]:
    """A closed case has left the watch screen, so this is what keeps the duty in sight."""
    now = timezone.now()
    for case in _changed_since_told(actor, told_since=now - TOLD_WITHIN, changed_since=now - REMINDS_FOR):
        if waiting := queries.to_tell_again(case):
            yield Notice(
                key=f"untold-{case.id}",
                about=case,
                title=gettext("Still to be told: %(count)s.") % {"count": len(waiting)},
                text=f"{case} · {case.get_status_display()}",
                url=_tab(case),
                since=case.status_since,
                sounding=False,
                answers=((gettext("Record who was told"), reverse("liaison:tell-again", args=[case.id])),),
            )
