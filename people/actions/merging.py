"""Bringing a duplicate case's people into the case that goes on."""

from django.db import transaction
from django.db.models import Max

from incidents import log, queries
from incidents.actions.persons import record
from incidents.models import Incident, Person, Tasking
from people.matching import Roll
from people.models import Interview, NextOfKin
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.records import clone, unsaved_copy


@transaction.atomic
def carry_people_over(duplicate: Incident, into: Incident, *, actor: User) -> None:
    """Counting one survivor twice could end a search early, so a possible double is only noted."""
    into = log.lock(into, actor)
    held = list(into.persons.all())
    known = Roll(person for person in held if person.named)
    listed = {_fate(person) for person in held if person.accounted_for or not person.named}
    unnamed = {_fate(person) for person in held if not person.named}
    sorties: dict[int | None, Tasking | None] = {
        one.id: queries.sortie_of(one.unit, into) for one in duplicate.taskings.select_related("unit")
    }
    copies: dict[int, Person] = {}
    homes: dict[int, Person] = {}
    taken: set[int] = set()
    noted = []
    for person in duplicate.persons.all():
        # Nobody answers for two: a father and a son may share a name.
        twins = [twin for twin in known.like(person) if twin.id not in taken] if person.named else []
        if twins or (not person.named and _fate(person) in listed):
            taken.update(twin.id for twin in twins[:1])
            noted.append(person)
            homes |= {person.id: twins[0]} if twins else {}
            continue
        new = copies[person.id] = homes[person.id] = unsaved_copy(person, incident=into)
        new.tasking = sorties.get(person.tasking_id)
        if person.accounted_for and _fate(person) in unnamed:
            # The name is kept, to be matched with those whom this case has counted.
            noted.append(person)
            new.state, new.tasking, new.landed_place = Person.State.LOCATED, None, ""
    Person.objects.bulk_create(copies.values(), batch_size=500)
    for kin in NextOfKin.objects.filter(person__in=list(homes)):
        clone(kin, person=homes[kin.person_id])
    if copies:
        count = sum(person.count for person in copies.values())
        said = Message(
            "Persons brought from case %(number)s: %(count)s.", number=duplicate.number, count=count
        )
        record(into, actor, said, "; ".join(map(str, copies.values())))
    if noted:
        said = Message(
            "Case %(number)s also listed persons who may be counted here already: %(count)s. Check them.",
            number=duplicate.number,
            count=sum(person.count for person in noted),
        )
        record(into, actor, said, "; ".join(f"{person} ({person.get_state_display()})" for person in noted))

    Interview.objects.filter(incident=duplicate).update(incident=into)
    last = into.patients.aggregate(last=Max("number"))["last"] or 0
    for number, patient in enumerate(duplicate.patients.all(), last + 1):
        patient.incident, patient.number = into, number
        patient.save()


def _fate(person: Person) -> tuple[bool, bool]:
    """Sought, saved or dead. Entries of different fates cannot be one head counted twice."""
    return person.accounted_for, person.state == Person.State.DEAD
