from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from incidents.models import Incident, LogEntry
from procedures import queries
from procedures.actions import steps
from procedures.following import follow
from procedures.models import Deadline
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Role
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden, Refused
from sar.web.records import show, show_lazily

State = Deadline.State


@transaction.atomic
def add_reminder(
    incident: Incident, *, actor: User, text: str, due_at: datetime | None = None, minutes: int | None = None
) -> Deadline:
    incident, now = steps.lock(incident, actor), timezone.now()
    if (due_at is None) == (minutes is None):
        raise InputError("Give either a time or a number of minutes.")
    due_at = due_at or now + timedelta(minutes=minutes or 0)
    if due_at <= now:
        raise InputError("%(time)s has already passed. Times are UTC.", time=show(due_at))
    said = Message("Reminder set for %(time)s: %(text)s", time=show_lazily(due_at), text=text)
    steps.record(incident, actor, said, "reminder_set")
    return incident.deadlines.create(
        wordings={incident.centre.language: text}, due_at=due_at, sounds_at=due_at
    )


@transaction.atomic
def mark_done(deadline: Deadline, *, actor: User, note: str = "") -> Deadline:
    incident, deadline = _locked(deadline, actor)
    if deadline.key == Deadline.CHECK_IN:
        raise Refused("Record the unit's check-in: that also sets the next one.")
    text = Message("Done: %(step)s. %(note)s", step=steps.named(deadline), note=note)
    entry = steps.record(incident, actor, text, "deadline_done", rule=deadline.key)
    return _settle(incident, deadline, State.DONE, entry, note)


@transaction.atomic
def dismiss(deadline: Deadline, *, actor: User, reason: str) -> Deadline:
    """One that repeats then rests until its step is next done."""
    incident, deadline = _locked(deadline, actor)
    steps.require_reason(reason)
    text = Message("Does not apply: %(step)s. Reason: %(reason)s", step=steps.named(deadline), reason=reason)
    entry = steps.record(incident, actor, text, "deadline_dismissed", rule=deadline.key)
    return _settle(incident, deadline, State.NOT_APPLICABLE, entry, reason)


@transaction.atomic
def postpone(deadline: Deadline, *, actor: User, minutes: int, reason: str = "") -> Deadline:
    incident, deadline = _locked(deadline, actor)
    settings = incident.procedures.settings
    if not 1 <= minutes <= settings.postpone_minutes:
        raise InputError(
            "A deadline is postponed by at most %(limit)s minutes.", limit=settings.postpone_minutes
        )
    if deadline.postponements >= settings.postponements and actor.role != Role.CHIEF:
        raise Forbidden("This has been postponed as often as allowed. Only the chief may postpone it again.")
    deadline.sounds_at = max(timezone.now(), deadline.sounds_at) + timedelta(minutes=minutes)
    deadline.postponements, deadline.escalated_at = deadline.postponements + 1, None
    deadline.save()
    text = Message(
        "Postponed until %(time)s: %(step)s. %(note)s",
        time=show_lazily(deadline.sounds_at),
        step=steps.named(deadline),
        note=reason,
    )
    steps.record(incident, actor, text, "deadline_postponed", rule=deadline.key)
    return deadline


@transaction.atomic
def note_escalation(deadline: Deadline, *, actor: User) -> Deadline:
    """The chief has seen that it went unanswered. That does not answer it."""
    if actor.role != Role.CHIEF:
        raise Forbidden("This is for the chief to note.")
    queries.deadlines(actor).filter(id=deadline.id).update(awaits_chief=False)
    live.watch_changed(deadline.incident.centre_id)
    deadline.refresh_from_db()
    return deadline


def _locked(deadline: Deadline, actor: User) -> tuple[Incident, Deadline]:
    incident = steps.lock(deadline.incident, actor)
    deadline = Deadline.objects.get(id=deadline.id)
    if deadline.state != State.PENDING:
        raise Refused("This has already been dealt with.")
    deadline.awaits_chief &= actor.role != Role.CHIEF
    return incident, deadline


def _settle(incident: Incident, deadline: Deadline, state: str, entry: LogEntry, reason: str) -> Deadline:
    deadline.state, deadline.reason = state, reason
    deadline.settled_at, deadline.settled_by = entry.entered_at, entry.author_name
    deadline.save()
    follow(incident)
    return deadline
