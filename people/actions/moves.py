"""Taking persons aboard, moving them and landing them, without counting anyone twice."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Case, F, Q, QuerySet, Value, When

from incidents import log
from incidents.actions.persons import draw_from_groups, record, refresh, roll, take_from, told, with_matched
from incidents.actions.taskings import lock_as_crew
from incidents.models import Incident, Person, Tasking
from people import queries
from people.matching import Roll, lines_of, split_line
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.entries import not_in_future
from sar.web.errors import Refused

State = Person.State


@dataclass
class Moved:
    """What is answered, and kept for a repeated request: no names."""

    count: int


@transaction.atomic
def take_aboard(
    tasking: Tasking,
    *,
    actor: User,
    count: int | None = None,
    names: str = "",
    dead: int = 0,
    bound_for: str = "",
    source: Person | None = None,
    occurred_at: datetime | None = None,
) -> Moved:
    """A unit has taken ``count`` more survivors aboard, of whom ``names`` gives some or all, one a line.

    ``source`` is the group in which they were counted until now. The unit's own crew may report it.
    """
    incident, when = lock_as_crew(tasking.incident, actor, tasking), not_in_future(occurred_at)
    lines = lines_of(names)
    count = len(lines) if count is None else count
    if count < len(lines):
        raise InputError("There are %(names)s names for %(count)s persons.", names=len(lines), count=count)
    if not count + dead:
        raise InputError("Give how many were taken aboard, or their names.")
    where = {"state": State.RESCUED, "tasking": tasking, "bound_for": bound_for, "landed_place": ""}
    named, doubtful = _look_up(incident, lines, alive=True)
    if source:
        refresh(source)
        counted = sum(person.accounted_for for person in named)  # by name, and so not in any group
        take_from([source], count - counted + dead)
    _place(named, where, when)
    if unnamed := count - len(named):
        _new_group(incident, unnamed, where, when, details="\n".join(doubtful))
    said = Message("%(unit)s took survivors aboard: %(count)s.", unit=tasking.unit, count=count)
    if dead:
        _new_group(incident, dead, where | {"state": State.DEAD}, when)
        said = Message("%(text)s Dead recovered: %(count)s.", text=said, count=dead)
    if bound_for:
        said = Message("%(text)s Bound for %(place)s.", text=said, place=bound_for)
    if doubtful:
        said = Message("%(text)s Names for the centre to check: %(count)s.", text=said, count=len(doubtful))
    record(incident, actor, said, "; ".join(lines), when, event="taken_aboard", tasking=tasking.id)
    return Moved(count + dead)


@transaction.atomic
def land(tasking: Tasking, *, actor: User, place: str = "", occurred_at: datetime | None = None) -> Moved:
    """Everyone on the unit goes ashore: where they were bound, unless ``place`` says otherwise."""
    incident, when = lock_as_crew(tasking.incident, actor, tasking), not_in_future(occurred_at)
    # A report that arrives late does not land those who were picked up after it.
    aboard = incident.persons.filter(queries.ABOARD, tasking=tasking, count__gt=0)
    aboard = aboard.filter(state_since__lt=when + timedelta(minutes=1))  # typed times have no seconds
    persons = list(aboard)
    if not persons:
        raise Refused("Nobody is recorded aboard %(unit)s.", unit=tasking.unit)
    places = sorted({place or person.bound_for for person in persons})
    if "" in places:
        raise InputError("Give the place where they were landed.")
    _update(aboard, {"state": State.LANDED, "landed_place": place}, when, keep_dead=True)
    count = sum(person.count for person in persons)
    said = Message(
        "%(unit)s landed persons at %(place)s: %(count)s.",
        unit=tasking.unit,
        place=", ".join(places),
        count=count,
    )
    record(incident, actor, said, roll(persons), when, event="persons_landed", tasking=tasking.id)
    return Moved(count)


@transaction.atomic
def move_part(
    group: Person, *, actor: User, count: int, occurred_at: datetime | None = None, **where: Any
) -> Moved:
    """Some of a group change state, unit or place. The rest stay as they were."""
    incident, when = log.lock(group.incident, actor), not_in_future(occurred_at)
    _require_room(group, count)
    if group.whereabouts | where == group.whereabouts:
        raise InputError("Give what has changed for them.")
    said = Message(
        "%(count)s of a group of %(total)s changed. %(values)s",
        count=count,
        total=group.count,
        values=told(where),
    )
    part = _new_group(incident, count, group.whereabouts, group.state_since, name=group.name)
    _update(Person.objects.filter(id=part.id), where, when)
    take_from([group], count)
    record(incident, actor, said, group.name, when)
    return Moved(count)


@transaction.atomic
def match_names(group: Person, *, actor: User, names: str) -> Moved:
    """These persons are among the group, which shrinks by as many. The total does not change."""
    incident = lock_as_crew(group.incident, actor, group.tasking)
    refresh(group)
    named, doubtful = _look_up(incident, lines_of(names), alive=group.state != State.DEAD)
    if doubtful:
        raise InputError(
            "Nothing was saved: “%(name)s” cannot be matched. Add the document's number, or update that "
            "person from the list.",
            name=doubtful[0],
        )
    if not named:
        raise InputError("Give the names, one a line.")
    # Someone who is already there by name was never part of the group's count.
    named = [person for person in named if not person.id or person.whereabouts != group.whereabouts]
    if not named:
        return Moved(0)
    _require_room(group, len(named))
    said = Message(
        "Names matched to a group of %(total)s: %(count)s. %(values)s",
        total=group.count,
        count=len(named),
        values=told(group.whereabouts),
    )
    _place(named, group.whereabouts, group.state_since)
    take_from([group], len(named))
    record(incident, actor, said, roll(named))
    return Moved(len(named))


@transaction.atomic
def change_persons(
    incident: Incident,
    *,
    actor: User,
    persons: list[int],
    additional: bool = False,
    occurred_at: datetime | None = None,
    **where: Any,
) -> Moved:
    """Many at once. The dead keep their state: a death is withdrawn only one person at a time."""
    incident, when = log.lock(incident, actor), not_in_future(occurred_at)
    chosen = incident.persons.filter(id__in=persons)
    found = list(chosen)
    if len(found) != len(set(persons)):
        raise Refused("Nothing was saved: this person or group is no longer on the list.")
    if not where:
        raise InputError("Give what has changed for them.")
    count = sum(person.count for person in found)
    said = Message("Persons changed: %(count)s. %(changes)s", count=count, changes=told(where))
    newly_found = [person.id for person in found if person.named and not person.accounted_for]
    their_place = dict(where)
    if "state" in where and not additional:
        said = with_matched(said, draw_from_groups(incident, len(newly_found), their_place))
    _update(chosen.exclude(id__in=newly_found), where, when, keep_dead=True)
    _update(chosen.filter(id__in=newly_found), their_place, when)
    record(incident, actor, said, roll(found), when)
    return Moved(count)


def _require_room(group: Person, count: int) -> None:
    refresh(group)
    if group.named:
        raise Refused("This is one named person, not a group.")
    if count > group.count:
        raise Refused("The group has only %(count)s left.", count=group.count)


def _look_up(incident: Incident, lines: list[str], *, alive: bool) -> tuple[list[Person], list[str]]:
    """Who the lines name, listed or new, and the lines that only an officer can settle."""
    listed = Person.with_struck.filter(
        Q(struck=False) | Q(same_as__struck=False), incident=incident, named=True
    )
    known = Roll(listed.select_related("same_as") if lines else ())
    named: list[Person] = []
    doubtful = []
    for line in lines:
        name, document = split_line(line)
        match known.called(line):
            case [] if name:
                person = Person(incident=incident, name=name, document=document, named=True)
                person.set_keys()
                if any((person.name_key, person.document_key) == (o.name_key, o.document_key) for o in named):
                    doubtful.append(line)
                else:
                    named.append(person)
            case [person] if person not in named and not (alive and person.state == State.DEAD):
                named.append(person)
            case _:
                doubtful.append(line)
    return named, doubtful


def _place(persons: list[Person], where: dict[str, Any], when: datetime) -> None:
    Person.objects.bulk_create(person for person in persons if not person.id)
    placed = Person.objects.filter(id__in=[person.id for person in persons])
    placed.update(**where, state_since=when, version=F("version") + 1)


def _new_group(
    incident: Incident, count: int, where: dict[str, Any], when: datetime, **values: str
) -> Person:
    return Person.objects.create(incident=incident, count=count, state_since=when, **where, **values)


def _update(
    persons: QuerySet[Person], where: dict[str, Any], when: datetime, *, keep_dead: bool = False
) -> None:
    values = where | {"version": F("version") + 1}
    if state := where.get("state"):
        kept = Q(state=state) | Q(state=State.DEAD) if keep_dead else Q(state=state)
        values["state"] = Case(When(kept, then=F("state")), default=Value(str(state)))
        values["state_since"] = Case(When(kept, then=F("state_since")), default=Value(when))
        if state == State.LANDED and not where.get("landed_place"):
            bound_for = Value(where["bound_for"]) if where.get("bound_for") else F("bound_for")
            values["landed_place"] = Case(When(landed_place="", then=bound_for), default=F("landed_place"))
        elif state not in (State.LANDED, State.DEAD):
            values["landed_place"] = Case(When(kept, then=F("landed_place")), default=Value(""))
    persons.update(**values)
