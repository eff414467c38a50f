"""What a user may see of a case's people. Counts are open; names and medical details are restricted."""

from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Sum

from incidents.models import Incident, Person, Tasking
from incidents.models.persons import name_key
from incidents.privacy import disclose, one_of
from incidents.queries import find_for_crews, find_incident
from people.matching import possible_duplicates
from people.models import Interview, NextOfKin
from sar.accounts.models import User
from sar.web.search import MAX_TERMS

State = Person.State
ABOARD = Q(state=State.RESCUED) | Q(state=State.DEAD, landed_place="")
MAX_PAIRS = 100


def persons(incident: Incident, actor: User | None) -> QuerySet[Person]:
    """Everyone, for a role that reads names. A crew has its own unit's survivors; anyone else has none.

    The living are withheld too, because a name that left the list would be a death.
    """
    own = Q(tasking__in=incident.taskings.filter(unit__crew=actor), state__in=[State.RESCUED, State.LANDED])
    return disclose(incident.persons.select_related("tasking__unit"), actor, own=own)


def search(
    incident: Incident,
    actor: User,
    q: str = "",
    state: str = "",
    tasking: Tasking | None = None,
    kin: str = "",
) -> QuerySet[Person]:
    found = persons(incident, actor)
    for word in name_key(q).split()[:MAX_TERMS]:
        found = found.filter(
            Q(name_key__contains=word)
            | Q(document_key__contains=word.lstrip("0") or word)
            | Q(seat__iexact=word)
        )
    if state:
        found = found.exclude(state__in=Person.ACCOUNTED) if state == "sought" else found.filter(state=state)
    if tasking:
        found = found.filter(tasking=tasking)
    if kin == "due":
        found = found.filter(_news_for_kin())
    elif kin:
        told = Exists(
            next_of_kin(incident, actor).filter(person=OuterRef("id"), told_state=OuterRef("state"))
        )
        found = found.filter(told if kin == "told" else ~told, named=True)
    return found


def find_person(actor: User, id: int, person_id: int) -> Person:
    return one_of(persons(find_for_crews(actor, id), actor), actor, person_id)


def groups(incident: Incident, actor: User) -> QuerySet[Person]:
    return persons(incident, actor).filter(named=False, count__gt=0)


def duplicates(incident: Incident, actor: User) -> list[tuple[Person, Person]]:
    return list(islice(possible_duplicates(persons(incident, actor).filter(named=True)), MAX_PAIRS))


@dataclass
class Load:
    tasking: Tasking
    survivors: int
    dead: int
    bound_for: list[str]

    @property
    def over_capacity(self) -> bool:
        room = self.tasking.unit.survivor_capacity
        return room is not None and self.survivors > room


def aboard_by_unit(incident: Incident) -> dict[int, Load]:
    """Who is on each unit now, in numbers, by the id of its tasking."""
    aboard = incident.persons.filter(ABOARD, tasking__isnull=False, count__gt=0)
    rows = list(
        aboard.values_list("tasking", "state", "bound_for").annotate(Sum("count")).order_by("bound_for")
    )
    taskings = incident.taskings.filter(id__in={row[0] for row in rows}).select_related("unit")
    loads = {tasking.id: Load(tasking, 0, 0, []) for tasking in taskings}
    for tasking_id, state, bound_for, heads in rows:
        load = loads[tasking_id]
        load.dead += heads if state == State.DEAD else 0
        load.survivors += heads if state == State.RESCUED else 0
        if bound_for and bound_for not in load.bound_for:
            load.bound_for.append(bound_for)
    return loads


def landed_by_place(incident: Incident) -> list[tuple[str, int]]:
    landed = incident.persons.filter(state=State.LANDED, count__gt=0)
    return list(landed.values_list("landed_place").annotate(Sum("count")).order_by("landed_place"))


def count(incident: Incident) -> dict[str, Any]:
    """All that is open to everyone who sees the case."""
    aboard = list(aboard_by_unit(incident).values())
    return {"tally": incident.tally(), "aboard": aboard, "landed": dict(landed_by_place(incident))}


def next_of_kin(incident: Incident, actor: User) -> QuerySet[NextOfKin]:
    kin = NextOfKin.objects.filter(person__incident=incident, person__struck=False)
    return disclose(kin.select_related("person"), actor)


def find_next_of_kin(actor: User, id: int, kin_id: int) -> NextOfKin:
    return one_of(next_of_kin(find_incident(actor, id), actor), actor, kin_id)


def _news_for_kin() -> Q:
    """Named persons who are dead or missing, or whose next of kin were told something that has changed."""
    kin = NextOfKin.objects.filter(person=OuterRef("id"))
    due = Q(state__in=[State.DEAD, State.MISSING]) | Q(Exists(kin.exclude(told_at=None)))
    return due & Q(~Exists(kin.filter(told_state=OuterRef("state"))), named=True)


def families_to_tell(incident: Incident) -> int:
    return incident.persons.filter(_news_for_kin()).count()


def all_families_told(incident: Incident) -> bool:
    """No family is owed news, and every person whose next of kin are known has had one of them told."""
    kin = NextOfKin.objects.filter(person=OuterRef("id"))
    untold = incident.persons.filter(Exists(kin), ~Exists(kin.exclude(told_at=None)))
    return not untold.exists() and not families_to_tell(incident)


def interviews(incident: Incident, actor: User) -> QuerySet[Interview]:
    return disclose(
        Interview.objects.filter(incident=incident).select_related("author"), actor, own=Q(author=actor)
    )
