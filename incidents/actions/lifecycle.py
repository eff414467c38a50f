"""Opening a case, moving it between phases, and ending or resuming it."""

from collections.abc import Collection
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.text import format_lazy

from incidents import endings, log, queries
from incidents.actions.coordination import end_designation
from incidents.actions.taskings import report_state
from incidents.models import Incident, LogEntry, Outcome, Phase, Status, Tasking
from sar.accounts.models import Centre, Edition, User
from sar.accounts.queries import coordinators, find_centre
from sar.accounts.roles import Ability, Role, require
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden, Refused, Stale
from sar.web.language import pick, pick_lazily
from sar.web.records import summary


@transaction.atomic
def open_incident(
    *, actor: User, centre: Centre, title: str, phase: str, alerted_at: datetime | None = None, **values: Any
) -> Incident:
    require(actor, Ability.COORDINATE)
    # The centre's row is the lock on its case numbers.
    centre = Centre.objects.select_for_update(no_key=True).get(id=find_centre(actor, centre.id).id)
    now = timezone.now()
    last = centre.incidents.filter(year=now.year).aggregate(last=Max("serial"))["last"] or 0
    incident = Incident.objects.create(
        centre=centre,
        year=now.year,
        serial=last + 1,
        title=title,
        phase=Phase(phase),
        smc=actor,
        alerted_at=alerted_at or now,
        opened_at=now,
        status_since=now,
        edition=Edition.of(centre.procedures),
        **values,
    )
    opened = Message(
        "Case %(number)s opened in phase %(phase)s: %(title)s. SMC: %(smc)s.",
        number=incident.number,
        phase=phase,
        title=title,
        smc=actor,
    )
    state: dict[str, Any] = {
        "status": Status.OPEN,
        "phase": phase,
        "persons_on_board": incident.persons_on_board,
    }
    log.append(incident, actor, LogEntry.Kind.STATUS, opened, **state)
    return incident


@transaction.atomic
def edit_incident(incident: Incident, *, actor: User, version: int | None = None, **values: Any) -> Incident:
    incident = log.lock(incident, actor)
    if values.get("exercise", incident.exercise) != incident.exercise:
        raise Refused("A real case cannot become an exercise, nor an exercise a real case.")
    smc = values.get("smc", incident.smc)
    if smc != incident.smc and smc not in coordinators(incident.centre):
        raise InputError("The SMC must be a duty officer or the chief of this centre.")
    if before := incident.edit(values, version):
        changed = Message("Case changed. %(changes)s", changes=summary(incident, values, before))
        log.append(
            incident, actor, LogEntry.Kind.PARTICULARS, changed, persons_on_board=incident.persons_on_board
        )
    return incident


@transaction.atomic
def declare_phase(
    incident: Incident,
    *,
    actor: User,
    phase: str,
    reason: str = "",
    criteria: Collection[str] = (),
    from_phase: str = "",
) -> Incident:
    """``from_phase`` is the phase that the officer saw, so that a step up never undoes a higher one."""
    incident = log.lock(incident, actor)
    if from_phase not in ("", incident.phase):
        meanwhile = Message(
            "Nothing was declared: meanwhile the case has moved to %(phase)s.", phase=incident.phase
        )
        raise Stale({"phase": incident.phase}, meanwhile)
    if Phase(phase) == incident.phase:
        raise Refused("The case is already in phase %(phase)s.", phase=phase)
    declared = Message(
        "Phase changed from %(old)s to %(new)s. Reason: %(reason)s",
        old=incident.phase,
        new=phase,
        reason=_grounds(incident, phase, criteria, reason),
    )
    incident.phase = phase
    incident.save(update_fields=["phase"])
    log.append(incident, actor, LogEntry.Kind.PHASE, declared, phase=phase)
    return incident


def _grounds(incident: Incident, phase: str, criteria: Collection[str], reason: str) -> Message | str:
    grounds: Message | str = reason
    for key in reversed(list(criteria)):
        rule = incident.procedures.criteria.get(key)
        if rule is None or rule.phase != phase:
            name = pick(rule.says) if rule else key
            raise InputError("“%(text)s” is not a ground for %(phase)s.", text=name, phase=phase)
        ground = format_lazy("{} ({})." if rule.source else "{}.", pick_lazily(rule.says), rule.source)
        grounds = Message("%(text)s %(more)s", text=ground, more=grounds)
    return grounds


@transaction.atomic
def suspend(incident: Incident, *, actor: User, reason: str) -> Incident:
    """A case review should come first. Without one it still goes through, and the log says so."""
    incident = lock_with_authority(incident, actor, "suspend", [Status.OPEN])
    text = Message("Case suspended with no case review on record. Reason: %(reason)s", reason=reason)
    if endings.latest(incident, "case_reviewed"):
        text = Message("Case suspended. Reason: %(reason)s", reason=reason)
    return _set_status(incident, actor, Status.SUSPENDED, text)


@transaction.atomic
def close(
    incident: Incident,
    *,
    actor: User,
    reason: str,
    outcome: str = "",
    source: str = "",
    merging: bool = False,
) -> Incident:
    """Also releases the units that are still tasked, since a closed case cannot release them later.

    ``source`` is who made a hoax or a false alarm. ``merging`` says that the case goes on in another.
    """
    incident = lock_with_authority(incident, actor, "close", log.NOT_CLOSED)
    if source:
        found = Message("Source of the alert confirmed: %(source)s", source=source)
        log.append(
            incident, actor, LogEntry.Kind.PROCEDURE, found, event="hoax_assessed", finding="confirmed"
        )
    if not merging:
        endings.require_closable(incident, outcome)
    for tasking in queries.live_taskings().filter(incident=incident):
        report_state(tasking, actor=actor, state=Tasking.State.RELEASED)
    incident.refresh_from_db()
    for designation in incident.designations.filter(until=None):
        end_designation(incident, actor, designation)
    closed = Message("Case closed. Reason: %(reason)s", reason=reason)
    if outcome:
        closed = Message(
            "Case closed: %(outcome)s. Reason: %(reason)s", outcome=Outcome(outcome).label, reason=reason
        )
    return _set_status(incident, actor, Status.CLOSED, closed, outcome)


@transaction.atomic
def reopen(incident: Incident, *, actor: User, reason: str) -> Incident:
    incident = lock_with_authority(incident, actor, "reopen", [Status.SUSPENDED, Status.CLOSED])
    if incident.transfers.exclude(continued_as=None).exists():
        raise Refused("This case goes on at another centre. Ask it to transfer the case back.")
    return _set_status(
        incident, actor, Status.OPEN, Message("Case reopened. Reason: %(reason)s", reason=reason)
    )


def lock_with_authority(incident: Incident, actor: User, step: str, statuses: Collection[Status]) -> Incident:
    incident = log.lock(incident, actor, statuses=statuses)
    roles = incident.procedures.authority[step]
    if actor.role not in roles:
        raise Forbidden(
            "Under this centre's procedures, that decision belongs to: %(roles)s.",
            roles=", ".join(str(Role(role).label) for role in roles),
        )
    return incident


def _set_status(
    incident: Incident, actor: User, status: Status, text: Message, outcome: str = ""
) -> Incident:
    entry = log.append(incident, actor, LogEntry.Kind.STATUS, text, status=status, outcome=outcome)
    incident.status, incident.status_since, incident.outcome = status, entry.entered_at, outcome
    incident.save(update_fields=["status", "status_since", "outcome"])
    return incident
