"""A duplicate's leads take the next numbers of the case that it is merged into, so that each names one."""

from collections.abc import Iterator

from incidents import log
from incidents.models import Incident, LogEntry, Tasking
from liaison import queries
from liaison.models import Lead
from sar.accounts.models import User
from sar.nav.messages import Message


def after_merge(duplicate: Incident, into: Incident, carried: dict[Tasking, Tasking], actor: User) -> None:
    incoming = list(Lead.objects.filter(incident__in=list(_with_duplicates(duplicate.id))).order_by("number"))
    held = queries.leads(into).count() - len(incoming)
    into = log.lock(into, actor)
    for number, lead in enumerate(incoming, held + 1):
        if number != lead.number:
            said = Message(
                "Lead %(old)s of case %(case)s is lead %(number)s here.",
                old=lead.number,
                case=duplicate.number,
                number=number,
            )
            Lead.objects.filter(id=lead.id).update(number=number)
            log.append(into, actor, LogEntry.Kind.LIAISON, said, lead=lead.id)


def _with_duplicates(incident_id: int) -> Iterator[int]:
    """By the log, since its own duplicates already point to the case that goes on."""
    yield incident_id
    merges = LogEntry.objects.filter(incident=incident_id, data__has_key="merged")
    for merged in merges.values_list("data__merged", flat=True):
        yield from _with_duplicates(merged)
