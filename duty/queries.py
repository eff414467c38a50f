"""What a user may see of the watch. All of it takes keeping the watch."""

from datetime import UTC, date, datetime, time

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.shortcuts import get_object_or_404

from duty.models import Exercise, Handover, Inject, Qualification, Station, StationEntry
from sar.accounts.models import Centre, User
from sar.web.scope import watched_centres
from sar.web.search import search_terms


def station(centre: Centre) -> Station:
    """An empty one, unsaved, where nothing has been logged yet."""
    return Station.objects.filter(centre=centre).select_related("officer").first() or Station(centre=centre)


def entries(
    actor: User,
    centre: Centre | None = None,
    q: str = "",
    kind: str = "",
    since: date | None = None,
    until: date | None = None,
    after: int = 0,
) -> QuerySet[StationEntry]:
    """The log of the actor's centre, or of one of its sub-centres."""
    found = _all_entries(actor).filter(centre=centre or actor.centre, seq__gt=after)
    if kind:
        found = found.filter(kind=kind)
    if since:
        found = found.filter(occurred_at__gte=datetime.combine(since, time(), UTC))
    if until:
        found = found.filter(occurred_at__lte=datetime.combine(until, time.max, UTC))
    for term in search_terms(q):
        found = found.filter(words=term)
    return found


def find_entry(actor: User, id: int) -> StationEntry:
    return get_object_or_404(_all_entries(actor), id=id)


def _all_entries(actor: User) -> QuerySet[StationEntry]:
    corrections = StationEntry.objects.filter(centre=OuterRef("centre"), corrects=OuterRef("seq"))
    found = StationEntry.objects.filter(centre__in=watched_centres(actor)).defer("words")
    return found.annotate(corrected_by=Subquery(corrections.order_by("-seq").values("seq")[:1]))


def handovers(actor: User) -> QuerySet[Handover]:
    return Handover.objects.filter(centre__in=watched_centres(actor)).select_related("relief")


def find_handover(actor: User, id: int) -> Handover:
    return get_object_or_404(handovers(actor), id=id)


def waiting_handovers(actor: User) -> QuerySet[Handover]:
    return handovers(actor).filter(relief=None).defer("summary")


def exercises(actor: User) -> QuerySet[Exercise]:
    return Exercise.objects.filter(centre__in=watched_centres(actor)).select_related("director", "centre")


def find_exercise(actor: User, id: int) -> Exercise:
    return get_object_or_404(exercises(actor), id=id)


def injects(actor: User) -> QuerySet[Inject]:
    """Whole scripts for their controllers; for anyone else, only what has been delivered."""
    controlled = exercises(actor).filter(Q(director=actor) | Q(controllers=actor))
    known = Q(exercise__in=controlled) | Q(delivered_at__isnull=False, problem={})
    return Inject.objects.filter(known, exercise__centre__in=watched_centres(actor)).select_related(
        "exercise"
    )


def find_inject(actor: User, id: int) -> Inject:
    return get_object_or_404(injects(actor), id=id)


def script(exercise: Exercise, actor: User) -> list[Inject]:
    """For showing only: what is expected of the trainees is kept from them until the end."""
    found = list(injects(actor).filter(exercise=exercise))
    if exercise.state != Exercise.State.STOPPED and not exercise.is_controlled_by(actor):
        for inject in found:
            inject.expected = ""
    return found


def qualifications(actor: User) -> QuerySet[Qualification]:
    return Qualification.objects.filter(holder__centre__in=watched_centres(actor)).select_related("holder")


def find_qualification(actor: User, id: int) -> Qualification:
    return get_object_or_404(qualifications(actor), id=id)
