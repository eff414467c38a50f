"""Copying a case's people into the receiving centre's case."""

from collections.abc import Mapping

from incidents.actions.persons import record
from incidents.models import Incident, Person, Tasking
from people.models import Advice, Assessment, EvacuationDecision, Memorandum, NextOfKin
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.records import clone, unsaved_copy


def copy_people(old: Incident, new: Incident, actor: User, sorties: Mapping[int | None, Tasking]) -> None:
    """Struck duplicates come too, so that importing the manifest again brings none back."""
    persons = list(Person.with_struck.filter(incident=old))
    twins: dict[int | None, Person] = {
        one.id: unsaved_copy(one, incident=new, tasking=sorties.get(one.tasking_id), same_as=None)
        for one in persons
    }
    Person.with_struck.bulk_create(twins.values(), batch_size=500)
    for alias in (one for one in persons if one.same_as_id):
        Person.with_struck.filter(id=twins[alias.id].id).update(same_as=twins[alias.same_as_id])
    kin = NextOfKin.objects.filter(person__incident=old)
    NextOfKin.objects.bulk_create(
        [unsaved_copy(one, person=twins[one.person_id]) for one in kin], batch_size=500
    )
    if standing := [one for one in persons if not one.struck]:
        count = sum(one.count for one in standing)
        said = Message("Persons brought from case %(number)s: %(count)s.", number=old.number, count=count)
        record(new, actor, said, "; ".join(map(str, standing)))

    for paper in (*old.interviews.all(), *Memorandum.objects.filter(incident__in=old.ids_with_merged())):
        clone(paper, incident=new)
    for patient in old.patients.all():
        twin = clone(patient, incident=new)
        for assessment in Assessment.objects.filter(patient=patient):
            clone(assessment, patient=twin)
        advice: dict[int | None, Advice] = {
            one.id: clone(one, patient=twin) for one in Advice.objects.filter(patient=patient)
        }
        for one in EvacuationDecision.objects.filter(patient=patient):
            clone(one, patient=twin, advice=advice.get(one.advice_id), tasking=sorties.get(one.tasking_id))
