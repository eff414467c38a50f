"""What a user may see of cases. Every page, route, socket and file starts from ``incidents``."""

from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import Any, TypeVar

from django.db.models import (
    Case,
    Model,
    OrderBy,
    OuterRef,
    Prefetch,
    Q,
    QuerySet,
    Subquery,
    Sum,
    When,
)
from django.db.models.functions import Coalesce
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from incidents.mentions import mentioning
from incidents.models import (
    Craft,
    Incident,
    LogEntry,
    Person,
    Phase,
    RestrictedPart,
    Status,
    Tasking,
    Weather,
)
from incidents.privacy import disclose
from resources.models import Unit
from sar.accounts.models import User
from sar.accounts.roles import FIELD_ROLES, Ability, require
from sar.web.records import unsaved_copy
from sar.web.scope import Scoped
from sar.web.search import search_terms, squeezed

Part = TypeVar("Part", bound=Model)
WEATHER_HOLDS = timedelta(hours=12)


def incidents(actor: User) -> QuerySet[Incident]:
    if Ability.WATCH in actor.abilities:
        return _of_centre(*actor.centre_ids).all()
    cases = Incident.objects.select_related("centre", "smc")
    if actor.is_active and actor.role in FIELD_ROLES:
        return cases.filter(id__in=live_taskings().filter(unit__crew=actor).values("incident"))
    return cases.none()


@lru_cache(maxsize=256)
def _of_centre(centre_id: int, *sub_centre_ids: int) -> QuerySet[Incident]:
    """The query is kept, never its rows. Nearly every request starts from it, and a copy costs little."""
    ours = Q(centre__in=[centre_id, *sub_centre_ids]) | Q(id__in=_delegated(centre_id).values("id"))
    return Incident.objects.select_related("centre", "smc").filter(ours)


def delegated_to(actor: User) -> QuerySet[Incident, Any]:
    """The ids of the cases that the user's centre coordinates for its parent."""
    cases = _delegated(actor.centre_id)
    return (cases if Ability.WATCH in actor.abilities else cases.none()).values("id")


def _delegated(centre_id: int) -> QuerySet[Incident]:
    return Incident.objects.filter(
        transfers__kind="delegation", transfers__state="accepted", transfers__to_centre=centre_id
    )


def find_incident(actor: User, id: int) -> Incident:
    """For reading the whole of it, which takes keeping the watch."""
    incident = find_for_crews(actor, id)
    require(actor, Ability.WATCH)
    return incident


def find_for_crews(actor: User, id: int) -> Incident:
    """For what a tasked unit's crew needs too: its briefing, the units and the scene. Never who told what."""
    return _found(actor, id, locking=False)


def find_and_lock(actor: User, id: int) -> Incident:
    return _found(actor, id, locking=True)


def lock_any(id: int) -> Incident:
    """For background work, which has no actor."""
    return _one_of(Incident.objects.all(), id, locking=True).get()


def _one_of(cases: QuerySet[Incident], id: int, *, locking: bool) -> QuerySet[Incident]:
    case = cases.select_related(None).select_related("centre").filter(id=id).order_by()
    return case.select_for_update(of=["self"], no_key=True) if locking else case


def _found(actor: User, id: int, *, locking: bool) -> Incident:
    for incident in _one_seen(actor, locking, id=id):
        return incident
    raise Http404


@Scoped
def _one_seen(actor: User, locking: bool, id: int) -> QuerySet[Incident]:
    return _one_of(incidents(actor), id, locking=locking)


def finder(
    model: type[Part], find_case: Callable[[User, int], Incident] = find_incident
) -> Callable[..., Part]:
    """Looks up a part of a case. The case in the URL must be the part's own, and one that the actor sees."""

    def find(actor: User, id: int, **part: int) -> Part:
        return get_object_or_404(model, incident=find_case(actor, id), id=next(iter(part.values())))

    return find


def with_summary(cases: QuerySet[Incident]) -> QuerySet[Incident]:
    found = Person.objects.filter(incident=OuterRef("id"), state__in=Person.ACCOUNTED)
    total = found.values("incident").annotate(total=Sum("count")).values("total").order_by()
    return cases.prefetch_related("craft", "fixes").annotate(accounted=Coalesce(Subquery(total), 0))


def by_urgency() -> OrderBy:
    return Case(*(When(phase=phase, then=rank) for rank, phase in enumerate(Phase.values))).desc()


def on_watch(actor: User) -> QuerySet[Incident]:
    """Open and suspended cases, the most urgent first and exercises last."""
    return incidents(actor).exclude(status=Status.CLOSED).order_by("exercise", "status", by_urgency(), "-id")


def search(
    actor: User,
    q: str = "",
    identity: str = "",
    since: date | None = None,
    until: date | None = None,
    **exact: str | bool,
) -> QuerySet[Incident]:
    """Every word of ``q`` must be somewhere in the log, which holds each name and number a case ever had."""
    if Ability.WATCH in actor.abilities:
        cases = incidents(actor).filter(*mentioning(search_terms(q), _restricted(actor)), **exact)
    else:  # or a crew could ask what the log holds, word by word
        cases = incidents(actor).filter(title__icontains=q, **exact)
    if identity:
        cases = cases.filter(
            id__in=Craft.objects.filter(identity__contains=squeezed(identity)).values("incident")
        )
    if since:
        cases = cases.filter(alerted_at__gte=datetime.combine(since, time(), UTC))
    if until:
        cases = cases.filter(alerted_at__lte=datetime.combine(until, time.max, UTC))
    return with_summary(cases)


def entries(
    incident: Incident,
    after: int = 0,
    before: int | None = None,
    kind: str = "",
    q: str = "",
    reader: User | None = None,
) -> QuerySet[LogEntry]:
    """The open text; and, in each entry's ``restricted``, whatever more ``reader`` may read.

    A crew reads only the entries that it wrote.
    """
    parts = _restricted(reader).filter(entry__incident=incident)
    corrections = LogEntry.objects.filter(incident=incident, corrects=OuterRef("seq")).order_by("-seq")
    found = (
        incident.log.filter(seq__gt=after)
        .select_related("attachment")
        .defer("words")
        .annotate(corrected_by=Subquery(corrections.values("seq")[:1]))
    )
    if before:
        found = found.filter(seq__lt=before)
    if kind == "attachment":
        found = found.filter(Q(attachment__isnull=False) | Q(id__in=parts.exclude(file="").values("entry")))
    elif kind:
        found = found.filter(kind=kind)
    for term in search_terms(q):
        found = found.filter(Q(words=term) | Q(id__in=parts.filter(words=term).values("entry")))
    if reader and Ability.WATCH not in reader.abilities:
        found = found.filter(author=reader)
    if reader:
        found = found.prefetch_related(Prefetch("restricted_part", parts.defer("words"), "disclosed"))
    return found


def find_entry(actor: User, id: int, seq: int) -> LogEntry:
    return get_object_or_404(entries(find_for_crews(actor, id), reader=actor), seq=seq)


def _restricted(reader: User | None) -> QuerySet[RestrictedPart]:
    typed = (*LogEntry.WRITTEN, LogEntry.Kind.CORRECTION)
    return disclose(RestrictedPart.objects.all(), reader, own=Q(entry__author=reader, entry__kind__in=typed))


def live_taskings() -> QuerySet[Tasking]:
    return Tasking.objects.exclude(state=Tasking.State.RELEASED).select_related("unit")


def sortie_of(unit: Unit, incident: Incident) -> Tasking | None:
    """Its live one in that case. A passing ship of another case is known by its MMSI, or else its name."""
    same = Q(unit=unit)
    if unit.only_for_case:
        same = Q(unit__key=unsaved_copy(unit, only_for_case=incident.id).own_key())
    return live_taskings().filter(same, incident=incident).first()


def other_cases(tasking: Tasking) -> str:
    """The numbers of the other cases that have its unit, if it is double-booked."""
    if tasking.state == Tasking.State.RELEASED:
        return ""
    others = live_taskings().filter(unit=tasking.unit_id).exclude(incident=tasking.incident_id)
    return ", ".join(other.incident.marked_number for other in others.select_related("incident"))


def with_live_taskings(units: QuerySet[Unit]) -> QuerySet[Unit]:
    return units.prefetch_related(
        Prefetch("taskings", live_taskings().select_related("incident"), "live_taskings")
    )


def present_weather(incident: Incident) -> dict[str, Any]:
    """What was reported lately enough to stand for the weather now."""
    return last_reported(incident, since=timezone.now() - WEATHER_HOLDS)


def last_reported(incident: Incident, since: datetime | None = None) -> dict[str, Any]:
    """Each measure of the weather at its latest: a report of the wind alone leaves the sea as it was."""
    known: dict[str, Any] = {}
    for report in incident.weather.filter(observed_at__gte=since) if since else incident.weather.all():
        told = {
            name: value for name in Weather.MEASURES if (value := getattr(report, name)) not in (None, "")
        }
        known = told | known
    return known
