"""The messages that a case's state calls for. They are proposals: nothing is issued by itself."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext

from incidents.models import Domain, Incident, Outcome, Phase, Status
from incidents.models.incident import is_graver
from planning.plans.queries import assignments_in_force
from reports import facts, outdated, queries
from reports.layouts import progen, requests
from reports.models import BROADCASTS, IssuedMessage, Layout


@dataclass(frozen=True)
class Suggestion:
    layout: str
    reason: str
    about: int | None = None

    @property
    def name(self) -> str:
        return str(Layout(self.layout).label)


def suggestions(incident: Incident) -> list[Suggestion]:
    if incident.merged_into_id:
        return []
    issued = queries.of_case(incident, series=IssuedMessage.Series.CENTRE)
    sources = (_to_the_mcc, _phase_messages, _sitreps, _broadcasts, _to_others)
    return [each for source in sources for each in source(incident, list(issued))]


def _since(issued: list[IssuedMessage], layouts: Iterable[str], moment: datetime | None = None) -> bool:
    wanted = set(layouts)
    return any(each.layout in wanted and (not moment or each.issued_at >= moment) for each in issued)


def _to_the_mcc(incident: Incident, issued: list[IssuedMessage]) -> Iterator[Suggestion]:
    if not requests.has_mcc_alert(incident):
        return
    if incident.status != Status.CLOSED:
        if not _since(issued, [Layout.MCC_ACKNOWLEDGEMENT]):
            yield Suggestion(Layout.MCC_ACKNOWLEDGEMENT, gettext("The alert came from Cospas-Sarsat."))
    elif incident.outcome != Outcome.TRANSFERRED and not _since(
        issued, [Layout.MCC_CLOSING], incident.status_since
    ):
        yield Suggestion(Layout.MCC_CLOSING, gettext("The MCC has not been told that the case is closed."))


def _phase_messages(incident: Incident, issued: list[IssuedMessage]) -> Iterator[Suggestion]:
    """A sub-centre's message comes before the centre's in each pair."""
    own = 0 if incident.centre.parent_id else -1
    closed = incident.status == Status.CLOSED
    last = next((each for each in reversed(issued) if each.layout.startswith("progen_")), None)
    for phase, numbers in progen.ANNOUNCING.items():
        lowered = is_graver(phase, incident.phase)
        ended = (closed and incident.outcome != Outcome.TRANSFERRED) or lowered
        if ended and last and last.layout in progen.layouts(numbers):
            reason = gettext("Phase %(phase)s was announced and has ended.") % {"phase": phase}
            yield Suggestion(progen.layouts(progen.ENDING[phase])[own], reason)
    uses_them = incident.centre.procedures.sitrep_layout == IssuedMessage.Style.PROGEN
    if closed or not uses_them or incident.domain != Domain.AERONAUTICAL:
        return
    announcing = progen.layouts(progen.ANNOUNCING[incident.phase])[-2:]
    if not _since(issued, announcing, queries.phase_since(incident, incident.phase)):
        if incident.phase == Phase.INCERFA:
            own = 0 if progen.notified(incident).get("last_contact_time") else -1
        reason = gettext("Phase %(phase)s has not been announced.") % {"phase": incident.phase}
        yield Suggestion(announcing[own], reason)


def _sitreps(incident: Incident, issued: list[IssuedMessage]) -> Iterator[Suggestion]:
    changed_at = max(
        incident.status_since, queries.phase_since(incident, incident.phase) or incident.opened_at
    )
    last = queries.sitreps(incident).last()
    if last and incident.status != Status.CLOSED and (reason := outdated.withdrawn(last)):
        yield Suggestion(Layout.SITREP, reason)
        return
    if _since(issued, [Layout.SITREP], changed_at):
        return
    if incident.status == Status.CLOSED:
        yield Suggestion(Layout.SITREP, gettext("The final SITREP confirms the closing."))
    elif _since(issued, [Layout.SITREP]):
        yield Suggestion(Layout.SITREP, gettext("The phase or the status has changed since the last one."))
    else:
        yield Suggestion(Layout.SITREP, gettext("Send the first as soon as the essentials are known."))


def _broadcasts(incident: Incident, issued: list[IssuedMessage]) -> Iterator[Suggestion]:
    if incident.status != Status.OPEN:
        for each in queries.broadcasts_in_force(incident):
            reason = gettext("Still in force: %(name)s.") % {"name": each}
            yield Suggestion(Layout.BROADCAST_CANCELLATION, reason, each.id)
    elif (incident.phase, incident.domain) == (Phase.DETRESFA, Domain.MARITIME) and not _since(
        issued, BROADCASTS
    ):
        layout = Layout.MAYDAY_RELAY if incident.position else Layout.URGENT_BROADCAST
        yield Suggestion(layout, gettext("No broadcast to ships has been issued."))
    else:
        in_force = list(queries.broadcasts_in_force(incident))
        for latest in {each.layout: each for each in in_force}.values():
            if reason := outdated.outdated(latest):
                yield Suggestion(latest.layout, reason)
        for each in in_force:
            if reason := outdated.withdrawn(each):
                yield Suggestion(Layout.BROADCAST_CANCELLATION, reason, each.id)


def _to_others(incident: Incident, issued: list[IssuedMessage]) -> Iterator[Suggestion]:
    transfer = requests.standing_transfer(incident)
    if transfer and not _since(issued, [Layout.TRANSFER], transfer.answered_at or transfer.offered_at):
        yield Suggestion(
            Layout.TRANSFER, gettext("Put it in writing to %(centre)s.") % {"centre": transfer.to_name}
        )
    if incident.status != Status.OPEN:
        return
    latest = assignments_in_force(incident).select_related("plan").last()
    if latest and not _since(issued, [Layout.SEARCH_ACTION_PLAN], latest.plan.approved_at):
        yield Suggestion(
            Layout.SEARCH_ACTION_PLAN, gettext("%(plan)s has been approved.") % {"plan": latest.plan}
        )
    flying = sum(tasking.unit.flies for tasking in facts.taskings(incident))
    if flying > 1 and not _since(issued, [Layout.AIRSPACE_REQUEST]):
        yield Suggestion(Layout.AIRSPACE_REQUEST, gettext("Several aircraft are tasked."))
