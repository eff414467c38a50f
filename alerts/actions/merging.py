"""Making one case of two. Logs cannot move, so the duplicate keeps its own and each points to the other."""

from typing import Any

from django.db import transaction

from alerts.actions.filing import add_fix_once, differing, file_craft, fill_blanks
from alerts.actions.folding import lock_inbox
from incidents import actions, log, sorties
from incidents.forms import CraftForm
from incidents.models import CommunicationsPlan, Designation, Incident, LogEntry, Status, Tasking, Weather
from incidents.queries import live_taskings
from people.actions.merging import carry_people_over
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.discovery import modules
from sar.web.errors import Refused
from sar.web.records import summary

_PARTICULARS = ("nature", "description", "place", "assistance", "persons_on_board")


@transaction.atomic
def merge_cases(duplicate: Incident, *, actor: User, into: Incident, reason: str) -> Incident:
    """Closes the duplicate, so it needs the authority to close. Answers the case that goes on."""
    if duplicate.id == into.id:
        raise InputError("A case cannot be merged into itself.")
    if duplicate.exercise != into.exercise:
        raise Refused("An exercise and a real emergency cannot share a case.")
    lock_inbox()
    locked = {case.id: log.lock(case, actor) for case in sorted((duplicate, into), key=lambda case: case.id)}
    duplicate, into = locked[duplicate.id], locked[into.id]
    if duplicate.status == Status.OPEN:
        log.lock(into, actor, statuses=[Status.OPEN])  # a merge must not suspend a search
    taskings = list(live_taskings().filter(incident=duplicate))
    coordinators = list(sorties.coordinators(duplicate))

    actions.close(duplicate, actor=actor, reason=reason, merging=True)
    duplicate = log.lock_for_system(duplicate.id)
    gone = Message("Merged into case %(number)s, which carries on.", number=into.number)
    last = log.append(duplicate, actor, LogEntry.Kind.STATUS, gone, merged_into=into.id)
    Incident.objects.filter(id=duplicate.id).update(merged_into=into)
    duplicate.merged_cases.update(merged_into=into)
    duplicate.alerts.update(incident=into)

    said = _known(duplicate, *_PARTICULARS)
    taken = Message(
        "Case %(number)s, in phase %(phase)s, merged into this one. Its log stays there. Reason: %(reason)s",
        number=duplicate.number,
        phase=duplicate.phase,
        reason=reason,
    )
    log.append(into, actor, LogEntry.Kind.STATUS, taken, merged=duplicate.id, seq=last.seq, hash=last.hash)
    if left_out := differing(into, said):
        _remark(into, actor, duplicate, summary(duplicate, left_out))
    fill_blanks(into, actor, said)
    actions.edit_incident(into, actor=actor, alerted_at=min(into.alerted_at, duplicate.alerted_at))
    _copy_particulars(duplicate, into, actor)
    _copy_coordination(duplicate, into, actor)
    carried = {tasking: _carry_on(tasking, into, actor) for tasking in taskings}
    for designation in coordinators:
        _carry_role(designation, into, carried, actor)
    for app in modules("after_merge"):
        app.after_merge(duplicate, into, carried, actor)
    carry_people_over(duplicate, into, actor=actor)
    return log.lock_for_system(into.id)


def _known(record: object, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(record, name)) not in (None, "")}


def _remark(into: Incident, actor: User, duplicate: Incident, values: object) -> None:
    text = Message(
        "Case %(number)s also had this; check it. %(values)s", number=duplicate.number, values=values
    )
    log.append(log.lock(into, actor), actor, LogEntry.Kind.PARTICULARS, text)


def _copy_particulars(duplicate: Incident, into: Incident, actor: User) -> None:
    for craft in duplicate.craft.all():
        if left_out := file_craft(into, actor, _known(craft, *CraftForm.columns)):
            _remark(into, actor, duplicate, summary(craft, left_out))
    for fix in duplicate.fixes.filter(withdrawn=False).reverse():
        assert fix.position
        add_fix_once(
            into,
            actor,
            fix.position,
            observed_at=None if fix.time_assumed else fix.observed_at,
            reported_at=fix.observed_at,
            source=f"{duplicate.number}: {fix.source}".strip(": ")[:200],
            error_nm=fix.error_nm,
        )
    for weather in duplicate.weather.reverse():
        actions.add_weather(
            into, actor=actor, observed_at=weather.observed_at, **_known(weather, *Weather.MEASURES)
        )


def _carry_on(tasking: Tasking, into: Incident, actor: User) -> Tasking:
    own = actions.standing_sortie(tasking, into)
    new = actions.carry_over(tasking, into, actor=actor)
    said = Message(
        "%(unit)s goes on here from case %(number)s.", unit=new.unit, number=tasking.incident.number
    )
    # By these marks a crew's link and its late reports follow. A task that it already had here is another.
    marks: dict[str, Any] = {
        "tasking": new.id,
        "carried_from": tasking.id,
        "task_version": 0 if own else new.task_version,
    }
    log.append(log.lock(into, actor), actor, LogEntry.Kind.SCENE, said, **marks)
    return new


def _carry_role(held: Designation, into: Incident, carried: dict[Tasking, Tasking], actor: User) -> None:
    """The other case's own coordinator stands."""
    spells = into.designations.filter(role=held.role)
    if spells.filter(until=None).exists() or log.lock(into, actor).status != Status.OPEN:
        _remark(into, actor, held.incident, held)
        return
    tasking = carried[held.tasking] if held.tasking else None
    new = actions.designate(
        into, actor=actor, role=held.role, tasking=tasking, name="" if tasking else held.name
    )
    # It has held the role all along, and reports that it made before the merge may still be on their way.
    since = max([held.since, *(spell.until for spell in spells if spell.until)])
    spells.filter(id=new.id).update(since=since)


def _copy_coordination(duplicate: Incident, into: Incident, actor: User) -> None:
    """The other case's own plan stands; where it has none, the duplicate's is taken over."""
    plan = _known(sorties.communications_plan(duplicate), *CommunicationsPlan.COLUMNS)
    if plan and not sorties.channels(into):
        actions.set_communications(into, actor=actor, **plan)
    elif plan:
        _remark(into, actor, duplicate, summary(CommunicationsPlan(), plan))
