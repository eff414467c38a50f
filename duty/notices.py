"""A handover to sign, an exercise in progress, and lapsing qualifications. None of them sounds."""

from collections.abc import Iterator
from datetime import UTC, datetime, time

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext

from duty import queries, standing
from duty.models import Exercise, Handover, Qualification
from resources.models.entry import today
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role
from sar.web.language import localise
from sar.web.notices import Notice
from sar.web.prepared import Prepared
from sar.web.scope import Scoped


def addressees() -> set[int]:
    return {id for pair in _unsigned() for id in pair}


def notices(actor: User) -> Iterator[Notice]:
    # The latest of times, for those that must not take the first line from a notice about a case.
    last = datetime.combine(today(), time.max, UTC)
    for handover in _handovers_of(actor, user=actor.id) if actor.id else ():
        yield Notice(
            key=f"handover-{handover.id}",
            about=None,
            title=gettext("Handover waiting to be signed"),
            text=str(handover),
            url=handover.get_absolute_url(),
            since=handover.signed_at,
            sounding=False,
        )
    for exercise in _running(actor):
        pause = (gettext("Pause the exercise"), reverse("duty:pause", args=[exercise.id]))
        yield Notice(
            key=f"exercise-{exercise.id}",
            about=None,
            title=gettext("EXERCISE in progress"),
            text=gettext("“%(title)s”. Whatever is not marked EXERCISE is real.") % {"title": exercise},
            url=exercise.get_absolute_url(),
            since=last,
            sounding=False,
            answers=(pause,) if Ability.COORDINATE in actor.abilities else (),
        )
    if actor.role == Role.CHIEF:
        held = standing.in_force(_qualifications(actor))
        if lapsing := [one for one in held if one.standing in standing.LAPSING]:
            yield Notice(
                key="qualifications",
                about=None,
                title=gettext("Qualifications to renew: %(count)s.") % {"count": len(lapsing)},
                text=localise(standing.lapse(lapsing[0])),
                url=reverse("duty:qualifications"),
                since=last,
                sounding=False,
            )


@Prepared
def _unsigned() -> QuerySet[Handover, tuple[int, int]]:
    return Handover.objects.filter(relief=None).values_list("officer", "relieving").order_by()


@Scoped
def _handovers_of(actor: User, user: int) -> QuerySet[Handover]:
    return queries.waiting_handovers(actor).filter(Q(officer=user) | Q(relieving=user))


@Scoped
def _running(actor: User) -> QuerySet[Exercise]:
    return queries.exercises(actor).filter(state=Exercise.State.RUNNING)


@Scoped
def _qualifications(actor: User) -> QuerySet[Qualification]:
    return queries.qualifications(actor)
