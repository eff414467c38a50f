"""Gives a case a row for each deadline that is running, and ends those that no longer are."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils import timezone

from incidents import exercises, sorties
from incidents.models import Incident, Outcome, Phase
from incidents.models.incident import is_graver
from liaison import strays
from procedures.circumstances import Circumstances
from procedures.journal import Journal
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
    if successor := _successor(case):
        _hand_on(incident, successor)
    for row in incident.deadlines.exclude(key=Deadline.REMINDER):
        if fresh := running.pop((row.key, row.occasion), None):
            _renew(row, fresh, case)
        elif row.state == State.PENDING:
            met = not rest and _met(row, case)
            row.state, row.settled_at = State.DONE if met else State.LAPSED, timezone.now()
            row.save()
    Deadline.objects.bulk_create(running.values())


def _running(case: Circumstances) -> Iterator[Deadline]:
    incident = case.incident
    for key, rule in case.profile.deadlines.items():
        applies = incident.status in rule.statuses and incident.phase in rule.phases and case.fits(rule)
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
    for name in (name for name in rule.starts if name in TIMES):
        if moment := case.time(name):
            # A better position moves the dawn, but it is still the same one.
            run = name if name == "first_light" else f"{moment.timestamp():.0f}"
            deadline = _of_run(key, rule, case, case.journal, run, 0, moment)
            return None if deadline and _answered_before_transfer(deadline, rule, case) else deadline
    for journal in (case.journal, *(case.inherited if _outlives_its_case(rule) else ())):
        start = journal.last(rule.starts)
        if not start or (journal.origin and start.seq > journal.joined_at):
            continue
        run = f"{_prefix(journal)}{start.seq}"
        if deadline := _of_run(key, rule, case, journal, run, start.seq, start.occurred_at):
            return deadline
    return None


def _prefix(journal: Journal) -> str:
    return f"{journal.origin}:" if journal.origin else ""


def _outlives_its_case(rule: DeadlineRule) -> bool:
    """Each case counts from its own opening, and decides on its own ending."""
    return "status status=open" not in rule.starts and rule.tool not in ("review", "close")


def _answered_before_transfer(deadline: Deadline, rule: DeadlineRule, case: Circumstances) -> bool:
    earlier = case.incident.with_forerunners()[1:]
    if rule.repeats or not earlier:
        return False
    rows = Deadline.objects.filter(incident__in=earlier, key=deadline.key, occasion=deadline.occasion)
    return bool(case.from_the_first_centre.first(rule.met_by)) or rows.exclude(settled_by="").exists()


def _of_run(
    key: str,
    rule: DeadlineRule,
    case: Circumstances,
    journal: Journal,
    run: str,
    seq: int,
    began_at: datetime,
) -> Deadline | None:
    """``run`` names this run of the rule, and ``seq`` is the entry after which the log can answer it."""
    incident, counted_from = case.incident, began_at
    if journal.first(rule.ended_by, seq) and not any(
        entry.data.get("message") in case.in_force for entry in journal.all(rule.starts)
    ):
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
    if rule.only_ahead and due_at <= incident.first_opened_at:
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
        occasion=f"{run}/{seq}",
        wordings=rule.says,
        source=rule.source,
        tool=rule.tool,
        suggests=suggests,
        due_at=due_at,
        sounds_at=due_at,
    )


def _renew(row: Deadline, fresh: Deadline, case: Circumstances) -> None:
    incident, rule = case.incident, case.profile.deadlines.get(row.key)
    # Reopening a case does not wake what ran out while it was at rest, unless every later round hangs on it.
    endless = rule and rule.repeats and not rule.for_minutes
    stale = (
        incident.status_since != incident.opened_at and fresh.due_at < incident.status_since and not endless
    )
    # A unit that has acknowledged one time to turn back has not acknowledged an earlier one.
    sooner = row.key == Deadline.TURN_BACK and fresh.due_at < row.due_at - sorties.TURN_BACK_WARNING / 3
    # What ended it may have been undone; but stepping a phase back down does not sound a past time again.
    answered = row.settled_by or (row.suggests and fresh.sounding)
    untrue = row.state == State.LAPSED or (row.state == State.DONE and not answered)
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
    journal = next((one for one in case.inherited if row.occasion.startswith(_prefix(one))), case.journal)
    return bool(rule and journal.first(rule.met_by, int(row.occasion.rpartition("/")[2])))


def _successor(case: Circumstances) -> Incident | None:
    """The case that takes over what is pending. A reminder set after a transfer stays where it was set."""
    incident = case.incident
    if incident.outcome == Outcome.TRANSFERRED and case.journal.first(
        ["status status"], incident.followed_seq
    ):
        transfer = incident.transfers.exclude(continued_as=None).first()
        return strays.destination(transfer) if transfer else None
    return incident.merged_into


def _hand_on(ended: Incident, into: Incident) -> None:
    """What the case that goes on would not sound for itself, or not as soon, becomes a reminder there."""
    settled = set(into.deadlines.exclude(settled_by="").values_list("key", "occasion"))
    counted = {
        one.key: one.due_at for one in _running(Circumstances(into)) if (one.key, one.occasion) not in settled
    }
    rules = ended.procedures.deadlines
    for row in ended.deadlines.filter(state=State.PENDING, tasking=None):
        if row.key in rules and not _outlives_its_case(rules[row.key]):
            continue
        if row.key not in counted or row.due_at < counted[row.key]:
            row.incident, row.key, row.suggests = into, Deadline.REMINDER, ""
            row.save()
