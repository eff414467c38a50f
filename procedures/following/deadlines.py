"""Gives a case a row for each deadline that is running, and ends those that no longer are."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils import timezone

from incidents import exercises, sorties
from incidents.models import Incident, Phase
from incidents.models.incident import is_graver
from procedures.circumstances import Circumstances
from procedures.models import Deadline
from sar.accounts.profiles import DeadlineRule
from sar.accounts.profiles.vocabulary import TIMES
from sar.nav.messages import Message
from sar.web.language import in_every_language
from sar.web.templatetags.console import clock

State = Deadline.State


def follow(case: Circumstances) -> None:
    incident = case.incident
    running = {} if incident.merged_into else {(one.key, one.occasion): one for one in _running(case)}
    if rest := exercises.rest(incident):
        running = {key: one for key, one in running.items() if one.tasking and rest.data["deployed"]}
    if incident.exercise:
        before, after = (State.PENDING, State.LAPSED) if rest else (State.LAPSED, State.PENDING)
        incident.deadlines.filter(key=Deadline.REMINDER, state=before).update(state=after)
    if incident.merged_into:
        _hand_on(incident, incident.merged_into)
    for row in incident.deadlines.exclude(key=Deadline.REMINDER):
        if fresh := running.pop((row.key, row.occasion), None):
            _renew(row, fresh, incident)
        elif row.state == State.PENDING:
            met = not rest and _met(row, case)
            row.state, row.settled_at = State.DONE if met else State.LAPSED, timezone.now()
            row.save()
    Deadline.objects.bulk_create(running.values())


def _running(case: Circumstances) -> Iterator[Deadline]:
    incident = case.incident
    for key, rule in case.profile.deadlines.items():
        applies = incident.status in rule.statuses and incident.phase in rule.phases and rule.fits(case.kinds)
        if applies and (deadline := _of_rule(key, rule, case)):
            yield deadline
    grace = timedelta(minutes=case.profile.settings.check_in_grace_minutes)
    for due in sorties.due_times(Incident.objects.filter(id=incident.id)):
        tasking, checks_in = due.tasking, due.kind == sorties.Kind.CHECK_IN
        text = Message("%(unit)s must turn back by %(time)s.", unit=tasking.unit, time=clock(due.due_at))
        yield Deadline(
            incident=incident,
            key=due.kind.value,
            occasion=f"{tasking.id}/{due.due_at if checks_in else tasking.fuel_until}",
            tasking=tasking,
            wordings=in_every_language(
                Message("Check-in from %(unit)s", unit=tasking.unit) if checks_in else text
            ),
            tool=due.kind.value,
            due_at=due.due_at,
            sounds_at=due.due_at + grace if checks_in else due.warn_at,
        )


def _of_rule(key: str, rule: DeadlineRule, case: Circumstances) -> Deadline | None:
    incident, journal = case.incident, case.journal
    if not (start := _start(rule, case)):
        return None
    name, seq, began_at = start
    counted_from = began_at
    if journal.first(rule.ended_by, seq):
        return None
    if rule.repeats:
        if met := journal.all([*rule.met_by, f"deadline_done rule={key}"], seq):
            # A step that is entered late, or out of order, never brings the next one forward.
            seq, counted_from = met[-1].seq, max(began_at, *(entry.occurred_at for entry in met))
        if rule.for_minutes and counted_from >= began_at + timedelta(minutes=rule.for_minutes):
            return None
    elif journal.first(rule.met_by, 0 if rule.met_earlier else seq):
        return None
    due_at = counted_from + timedelta(minutes=rule.minutes)
    if rule.only_ahead and due_at <= incident.opened_at:
        return None
    higher = Phase.values[Phase.values.index(incident.phase) + 1 :]
    suggests = next(iter(higher), "") if rule.suggests == "next" else rule.suggests
    if suggests and suggests not in higher:
        declared = journal.last(["phase", "status phase"])
        if declared and declared.occurred_at >= due_at:
            return None  # that declaration was the answer
        suggests = ""
    return Deadline(
        incident=incident,
        key=key,
        occasion=f"{name}/{seq}",
        wordings=rule.says,
        source=rule.source,
        tool=rule.tool,
        suggests=suggests,
        due_at=due_at,
        sounds_at=due_at,
    )


def _start(rule: DeadlineRule, case: Circumstances) -> tuple[str, int, datetime] | None:
    """A name for this run of the rule, the entry after which the log can answer it, and when it began."""
    for name in (name for name in rule.starts if name in TIMES):
        if moment := case.time(name):
            # A better position moves the dawn, but it is still the same one.
            return name if name == "first_light" else f"{moment.timestamp():.0f}", 0, moment
    entry = case.journal.last(rule.starts)
    return (str(entry.seq), entry.seq, entry.occurred_at) if entry else None


def _renew(row: Deadline, fresh: Deadline, incident: Incident) -> None:
    # Reopening a case does not wake what ran out while it was at rest.
    stale = incident.status_since != incident.opened_at and fresh.due_at < incident.status_since
    # A unit that has acknowledged one time to turn back has not acknowledged an earlier one.
    sooner = row.key == Deadline.TURN_BACK and fresh.due_at < row.due_at - sorties.TURN_BACK_WARNING / 3
    # What ended it may have been undone; but stepping a phase back down is no cause to sound again.
    untrue = row.state == State.LAPSED or (row.state == State.DONE and not (row.settled_by or row.suggests))
    revived = (untrue and not stale) or (row.state != State.PENDING and sooner)
    if row.state != State.PENDING and not revived:
        return
    if revived or row.due_at != fresh.due_at:
        fresh.id, fresh.awaits_chief = row.id, row.awaits_chief
        if not revived and fresh.sounding:
            fresh.fired_at, fresh.escalated_at = row.fired_at, row.escalated_at
        fresh.save()
    elif row.suggests != fresh.suggests:
        row.suggests = fresh.suggests
        row.save()


def _met(row: Deadline, case: Circumstances) -> bool:
    if row.tasking:
        return row.key == Deadline.CHECK_IN and row.tasking.state in row.tasking.OUT
    if row.suggests and not is_graver(row.suggests, case.incident.phase):
        return True
    rule = case.profile.deadlines.get(row.key)
    return bool(rule and case.journal.first(rule.met_by, int(row.occasion.rpartition("/")[2])))


def _hand_on(duplicate: Incident, into: Incident) -> None:
    """What the case that goes on would not count for itself becomes a reminder there."""
    counted = {deadline.key for deadline in _running(Circumstances(into))}
    rules = duplicate.procedures.deadlines
    counted |= {key for key, rule in rules.items() if "status status=open" in rule.starts}
    pending = duplicate.deadlines.filter(state=State.PENDING, tasking=None).exclude(key__in=counted)
    pending.update(incident=into, key=Deadline.REMINDER, suggests="")
