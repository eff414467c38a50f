"""A sortie that went on in another case when the two were merged, or its own was transferred."""

from typing import Any

from django.db.models import Q

from incidents.models import Incident, LogEntry, Outcome, Tasking


def successor(tasking: Tasking) -> tuple[Tasking, int] | None:
    """The sortie that carries it on, and the version which its task had there at first."""
    if not (into := _next_case_id(tasking.incident)):
        return None
    logs = LogEntry.objects.filter(Q(incident=into) | Q(incident__merged_into=into))
    if not (marks := logs.filter(data__carried_from=tasking.id).values_list("data", flat=True).first()):
        return None
    return Tasking.objects.select_related("incident").get(id=marks["tasking"]), marks["task_version"]


def _next_case_id(incident: Incident) -> int | None:
    if incident.outcome != Outcome.TRANSFERRED:
        return incident.merged_into_id
    transfer = incident.transfers.exclude(continued_as=None).first()
    return transfer.continued_as_id if transfer else None


def first_id(tasking: Tasking) -> int:
    """Of the sortie that it began as, before any merge or transfer."""
    marks = tasking.incident.log.filter(data__tasking=tasking.id, data__has_key="carried_from")
    before = marks.exclude(data__task_version=0).values_list("data__carried_from", flat=True).first()
    return first_id(Tasking.objects.get(id=before)) if before else tasking.id


def about_successor(tasking: Tasking, values: dict[str, Any]) -> dict[str, Any]:
    """A report's values, with the unit that it is about as the other case knows it."""
    named = (one for one in tasking.incident.taskings.all() if str(one.id) == str(values.get("tasking")))
    found = next(map(successor, named), None)
    return values | {"tasking": found[0].id} if found else values


def onwards(tasking: Tasking) -> list[int]:
    """Its id, and those of the sorties that carry it on."""
    found = successor(tasking)
    return [tasking.id, *(onwards(found[0]) if found else ())]
