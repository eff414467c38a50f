"""What an officer settles about a case, from which its deadlines and its ending follow."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.functional import lazy

from incidents import actions, endings, log
from incidents.actions.lifecycle import lock_with_authority
from incidents.models import Incident, Status
from procedures import flight, review
from procedures.actions import steps
from procedures.circumstances import Circumstances
from procedures.models import Deadline
from sar.accounts.models import User
from sar.accounts.roles import Role
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused, Stale
from sar.web.records import show, show_lazily


@transaction.atomic
def set_flight_times(
    incident: Incident, *, actor: User, version: int | None = None, **times: datetime | None
) -> Incident:
    """Only the times given are changed. None clears one, and stops its deadline."""
    incident = log.lock(incident, actor)
    case = Circumstances(incident)
    changed = {name: moment for name, moment in times.items() if moment != case.flight_times.get(name)}
    if not changed:
        return incident
    if version not in (None, flight.version(case.flight_times)):
        newer = {name: case.flight_times.get(name) for name in flight.LABELS}
        raise Stale({**newer, "version": flight.version(case.flight_times)})
    told = flight.reported(case.alerts)
    data: dict[str, str | None] = {}
    for name, moment in changed.items():
        data |= {name: moment.isoformat() if moment else "", f"{name}_was": told.get(name)}
    listed = lazy(
        lambda: "; ".join(f"{flight.LABELS[name]}: {show(at)}" for name, at in changed.items()), str
    )()
    steps.record(incident, actor, Message("Flight times. %(values)s", values=listed), "flight_times", **data)
    return incident


@transaction.atomic
def assess_hoax(incident: Incident, *, actor: User, finding: str, reason: str) -> Incident:
    """A suspicion changes nothing in the response (Plan SAR Marítimo Nacional, 3.10.2)."""
    incident = log.lock(incident, actor)
    text = Message("%(finding)s. Reason: %(reason)s", finding=review.Finding(finding).label, reason=reason)
    steps.record(incident, actor, text, "hoax_assessed", finding=finding)
    return incident


@transaction.atomic
def review_case(
    incident: Incident, *, actor: User, conclusion: str, reason: str, points: Collection[str] = ()
) -> Incident:
    """Logs the figures as they stand. Concluding to suspend does so, or asks whoever has the authority."""
    incident = log.lock(incident, actor)
    suspending = conclusion == review.Conclusion.SUSPEND
    if suspending:
        log.lock(incident, actor, statuses=[Status.OPEN])
    text = Message(
        "Case review. %(figures)s Conclusion: %(conclusion)s. Reason: %(reason)s",
        figures=review.summary(incident, points),
        conclusion=review.Conclusion(conclusion).label,
        reason=reason,
    )
    if actor.role == Role.CHIEF:  # this is the answer to whatever asked the chief for a review
        Deadline.objects.filter(incident=incident, tool="review").update(awaits_chief=False)
    steps.record(incident, actor, text, "case_reviewed", conclusion=conclusion, points=" ".join(points))
    if suspending and actor.role in incident.procedures.authority["suspend"]:
        return actions.suspend(incident, actor=actor, reason=reason)
    return incident


@transaction.atomic
def decide_closing(incident: Incident, *, actor: User, reason: str, withdraw: bool = False) -> Incident:
    """The search goes on meanwhile (PROGEN SAR, 8.2.2)."""
    incident = lock_with_authority(incident, actor, "close", log.NOT_CLOSED)
    hours, standing = incident.procedures.settings.closing_notice_hours, endings.closing_allowed_at(incident)
    if withdraw:
        if not standing:
            raise InputError("There is no decision to close to withdraw.")
        text = Message("Decision to close withdrawn. Reason: %(reason)s", reason=reason)
        steps.record(incident, actor, text, "closing_decided", withdrawn=1)
        return incident
    if not hours:
        raise Refused("This case's procedures ask for no notice: it can be closed directly.")
    if standing:
        raise Refused("This failed search may be closed from %(time)s.", time=show(standing))
    text = Message(
        "Decided to close the search, not before %(time)s. %(figures)s Reason: %(reason)s",
        time=show_lazily(timezone.now() + timedelta(hours=hours)),
        figures=review.figures(incident),
        reason=reason,
    )
    steps.record(incident, actor, text, "closing_decided")
    return incident
