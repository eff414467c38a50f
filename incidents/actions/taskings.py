from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import dropwhile
from typing import Any

import shapely
from django.db import transaction
from django.utils import timezone

from incidents import log, nearby, queries
from incidents.actions.coordination import end_designation
from incidents.models import Incident, LogEntry, Status, Tasking
from incidents.models.tasking import comes_after, was_left_out
from resources import traffic
from resources.models import Ship, Unit
from resources.queries import find_unit, units
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.nav.geodesy import Position, wrap_longitude
from sar.nav.messages import Message
from sar.nav.regions import line
from sar.nav.times import format_hours
from sar.web.entries import in_future, not_in_future
from sar.web.errors import Refused
from sar.web.language import in_every_language
from sar.web.records import clone

State = Tasking.State
_SHIP = ("name", "kind", "call_sign", "mmsi", "speed_kt", "position", "phone", "radios")


@transaction.atomic
def alert_unit(incident: Incident, *, actor: User, unit: Unit, instructions: str = "") -> Tasking:
    """Warn a unit that it may be sent."""
    incident = log.lock(incident, actor, statuses=[Status.OPEN])
    return _alert(incident, actor, find_unit(actor, unit.id, incident.id), instructions)


def _alert(incident: Incident, actor: User, unit: Unit, instructions: str) -> Tasking:
    if queries.live_taskings().filter(incident=incident, unit=unit).exists():
        raise Refused("%(unit)s is already in this case.", unit=unit.name)
    tasking = Tasking(incident=incident, unit=unit, instructions=instructions, tasked_at=timezone.now())
    _step(tasking, State.ALERTED, tasking.tasked_at)
    text = Message("%(unit)s alerted. %(orders)s", unit=unit, orders=instructions)
    _log(incident, actor, tasking, _with_double_booking(text, tasking), unit=unit.name, state="alerted")
    return tasking


@transaction.atomic
def task_unit(
    incident: Incident,
    *,
    actor: User,
    unit: Unit,
    instructions: str = "",
    task: Message | None = None,
    reach: Sequence[Position] = (),
) -> Tasking:
    """Send a unit, or give new instructions to one that the case already has.

    ``task`` is a planned search, and ``reach`` the points that it takes the unit to. A unit keeps the search
    that it has until it is given another, and a search adds to its instructions.
    """
    incident = log.lock(incident, actor, statuses=[Status.OPEN])
    return _task(incident, actor, find_unit(actor, unit.id, incident.id), instructions, task, reach)


def _task(
    incident: Incident,
    actor: User,
    unit: Unit,
    instructions: str,
    task: Message | None = None,
    reach: Sequence[Position] = (),
) -> Tasking:
    tasking = queries.live_taskings().filter(incident=incident, unit=unit).first()
    if task and tasking and (standing := tasking.standing_instructions) not in instructions:
        instructions = (
            standing if instructions in standing.splitlines() else f"{standing}\n{instructions}".strip()
        )
    orders = (
        Message("%(task)s %(instructions)s", task=task, instructions=instructions) if task else instructions
    )
    if tasking and tasking.state != State.ALERTED:
        if not orders:
            raise Refused(
                "%(unit)s is already tasked to this case. Give its new instructions.", unit=unit.name
            )
        text = Message("New instructions for %(unit)s: %(orders)s", unit=unit, orders=orders)
    else:
        tasking = tasking or Tasking(incident=incident, unit=unit)
        tasking.tasked_at = timezone.now()
        _step(tasking, State.TASKED, tasking.tasked_at)
        text = _with_double_booking(Message("%(unit)s tasked. %(orders)s", unit=unit, orders=orders), tasking)
    tasking.instructions = instructions
    tasking.task_version += 1
    tasking.answered_at, tasking.declined_because = None, ""
    if task:
        tasking.task, tasking.reach = in_every_language(task), _outermost(reach)
    tasking.save()
    _log(incident, actor, tasking, text, unit=unit.name, state="tasked")
    return tasking


@transaction.atomic
def task_passing_ship(incident: Incident, *, actor: User, instructions: str = "", **ship: Any) -> Tasking:
    """Make a ship a unit of this case alone, and task it. ``ship`` holds a unit's columns.

    The same MMSI, or the same name where there is none, is the same ship.
    """
    incident = log.lock(incident, actor, statuses=[Status.OPEN])
    given = {"kind": Unit.Kind.VESSEL, "notice_min": 0} | ship
    unit = Unit(centre_id=incident.centre_id, only_for_case=incident.id, **given)
    if known := Unit.objects.filter(only_for_case=incident.id, key=unit.own_key()).first():
        unit = known
        unit.edit(ship)
    else:
        unit.save()
    return task_unit(incident, actor=actor, unit=unit, instructions=instructions)


def task_nearby_ship(incident: Incident, *, actor: User, ship: Ship, instructions: str = "") -> Tasking:
    """Task a ship of the traffic picture, with all that is known of it."""
    ship = traffic.find_ship(actor, ship.id)
    contact = nearby.contact(ship, traffic.twin_of(ship))
    if own := units(actor).exclude(mmsi="").filter(in_service=True, mmsi=contact["mmsi"]).first():
        return task_unit(incident, actor=actor, unit=own, instructions=instructions)
    known = {
        "name": str(ship),
        "kind": Unit.Kind.AEROPLANE if ship.kind == Ship.Kind.AIRCRAFT else Unit.Kind.VESSEL,
        "position": ship.present.position if ship.present else None,
        "speed_kt": ship.speed_kt if (ship.speed_kt or 0) >= nearby.MAKING_WAY_KT else None,
        **{name: contact[name] for name in ("mmsi", "call_sign", "radios")},
    }
    given = {name: value for name, value in known.items() if value}
    return task_passing_ship(incident, actor=actor, instructions=instructions, **given)


@transaction.atomic
def report_state(
    tasking: Tasking, *, actor: User, state: str, occurred_at: datetime | None = None
) -> Tasking:
    """A unit's crew may report its progress; only a coordinator releases it. Steps may be left out.

    One that was left out may be given later, with its time. The unit then stays in its present state.
    """
    incident = lock_sortie(tasking, actor, crew_may=state != State.RELEASED)
    if state not in Tasking.REPORTED:
        raise Refused("To task a unit again, give it new instructions.")
    if tasking.state in (state, State.RELEASED):
        raise _already(tasking)
    when = not_in_future(occurred_at)
    late = was_left_out(state, when, tasking.steps.values_list("state", "occurred_at"))
    starts_fuel = not tasking.fuel_until or (
        late and state == State.UNDER_WAY and not tasking.fuel_reported_at
    )
    if state in Tasking.OUT and starts_fuel and tasking.unit.endurance_h:
        departed_at = when if state == State.UNDER_WAY else _assumed_departure(tasking, state, when)
        tasking.fuel_until = departed_at + timedelta(hours=tasking.unit.endurance_h)
    if state in Tasking.OUT:
        tasking.heard_at = max(when, tasking.heard_at or when)
    if state != State.RELEASED and tasking.acknowledged_version < tasking.task_version == 1:
        # Setting out answers a first task. A changed one may not have been heard, and needs its own answer.
        tasking.acknowledged_version, tasking.answered_at, tasking.declined_because = 1, when, ""
    (_insert_step if late else _step)(tasking, state, when)
    text = Message("%(unit)s: %(state)s.", unit=tasking.unit, state=State(state).label)
    _log(incident, actor, tasking, text, occurred_at=when, state=state)
    if state == State.RELEASED:
        for designation in tasking.designations.filter(until=None):
            end_designation(incident, actor, designation)
        live.rights_changed(tasking.unit.crew.values_list("id", flat=True))
    return tasking


@transaction.atomic
def check_in(
    tasking: Tasking,
    *,
    actor: User,
    position: Position | None = None,
    endurance_h: float | None = None,
    text: str = "",
    occurred_at: datetime | None = None,
) -> Tasking:
    """``endurance_h`` is what it has left. One that arrives after a later report is only logged."""
    incident = lock_sortie(tasking, actor, crew_may=True)
    if tasking.state == State.RELEASED:
        raise _already(tasking)
    when = not_in_future(occurred_at)
    said = Message("%(unit)s checked in.", unit=tasking.unit)
    if position:
        said = Message("%(text)s Position %(position)s.", text=said, position=position)
        if _is_current(when, tasking.position_at):
            tasking.position, tasking.position_at = position, when
    if endurance_h is not None:
        said = Message("%(text)s Endurance left: %(time)s.", text=said, time=format_hours(endurance_h))
        if _is_current(when, tasking.fuel_reported_at):
            tasking.fuel_until, tasking.fuel_reported_at = when + timedelta(hours=endurance_h), when
    tasking.heard_at = max(when, tasking.heard_at or when)
    tasking.save()
    said = Message("%(text)s %(more)s", text=said, more=text)
    _log(incident, actor, tasking, said, occurred_at=when, **log.place(position))
    return tasking


def standing_sortie(tasking: Tasking, into: Incident) -> Tasking | None:
    """The same unit's in the other case, if that one keeps its orders when this is carried over."""
    own = queries.sortie_of(tasking.unit, into)
    return own if own and (own.state != State.ALERTED or tasking.state == State.ALERTED) else None


@transaction.atomic
def carry_over(tasking: Tasking, into: Incident, *, actor: User) -> Tasking:
    """Go on with a sortie in another case, as when two are merged. Its fuel and check-ins do not restart."""
    unit = tasking.unit
    if own := standing_sortie(tasking, into):
        return _join(own, tasking, actor)
    if unit.only_for_case:
        ship = {name: getattr(unit, name) for name in _SHIP}
        new = task_passing_ship(into, actor=actor, instructions=tasking.orders, **ship)
    else:
        # Not looked up in the register: it may be another centre's, lent with a transfer.
        start = _alert if tasking.state == State.ALERTED else _task
        new = start(log.lock(into, actor, statuses=[Status.OPEN]), actor, unit, tasking.orders)
    if tasking.state != new.state:
        report_state(new, actor=actor, state=tasking.state, occurred_at=tasking.state_since)
    for name in ("heard_at", "position", "position_at", "fuel_until", "fuel_reported_at"):
        setattr(new, name, getattr(tasking, name))
    if tasking.acknowledged_version < tasking.task_version:
        new.acknowledged_version, new.answered_at = 0, tasking.answered_at
    new.declined_because = tasking.declined_because
    new.reach += tasking.reach
    if not new.task:
        # Kept apart, so that its next search replaces this one.
        new.task, new.instructions = tasking.task, tasking.instructions
    new.save()
    return new


def _join(own: Tasking, other: Tasking, actor: User) -> Tasking:
    """One unit's sorties in two cases. ``own`` keeps its orders, and takes whatever else is later."""
    both = (own, other)
    # The latest that the crew reported; or else the estimate that runs out first.
    told = sorted((one.fuel_reported_at, one.fuel_until) for one in both if one.fuel_reported_at)
    fuel = told[-1] if told else (None, min(filter(None, (one.fuel_until for one in both)), default=None))
    if own.state in Tasking.OUT and other.state in Tasking.OUT:
        ahead = other.state != own.state and other.state_since > own.state_since
    else:
        ahead = comes_after(other.state, own.state)
    if ahead:
        report_state(own, actor=actor, state=other.state, occurred_at=other.state_since)
    own.fuel_reported_at, own.fuel_until = fuel
    own.heard_at = max(filter(None, (one.heard_at for one in both)), default=None)
    if other.position_at and _is_current(other.position_at, own.position_at):
        own.position, own.position_at = other.position, other.position_at
    own.reach += [point for point in other.reach if point not in own.reach]
    own.save()
    return own


def _assumed_departure(tasking: Tasking, state: str, when: datetime) -> datetime:
    """Of a unit that did not report it: at its last step, or sooner if the scene is farther than that."""
    unit, scene = tasking.unit, tasking.incident.position
    if state == State.ON_SCENE and scene and unit.position and unit.speed_kt:
        when -= timedelta(hours=unit.position.distance_nm(scene) / unit.speed_kt)
    return min(when, tasking.state_since)


def _is_current(when: datetime, held: datetime | None) -> bool:
    """A typed time has no seconds, so it counts as no earlier than any other in its minute."""
    return held is None or when >= held or when == held.replace(second=0, microsecond=0) or in_future(held)


def _outermost(points: Sequence[Position]) -> list[list[float]]:
    hull = shapely.MultiPoint(line(points)["coordinates"]).convex_hull
    return [[lat, wrap_longitude(lon)] for lon, lat in shapely.get_coordinates(hull).tolist()]


def lock_as_crew(incident: Incident, actor: User, tasking: Tasking | None) -> Incident:
    """For what a coordinator may record, and this sortie's own crew too."""
    own_report = tasking and tasking.unit.crew.filter(id=actor.id).exists()
    return log.lock(incident, actor, Ability.LOG if own_report else Ability.COORDINATE)


def lock_sortie(tasking: Tasking, actor: User, *, crew_may: bool) -> Incident:
    """Locks the sortie's case, and reads the sortie afresh."""
    incident = lock_as_crew(tasking.incident, actor, tasking if crew_may else None)
    tasking.refresh_from_db()
    return incident


def _already(tasking: Tasking) -> Refused:
    return Refused(
        "%(unit)s is already: %(state)s.", unit=tasking.unit.name, state=tasking.get_state_display()
    )


def _step(tasking: Tasking, state: str, when: datetime) -> None:
    tasking.state, tasking.state_since = state, when
    tasking.save()
    tasking.steps.create(state=state, occurred_at=when)


def _insert_step(tasking: Tasking, state: str, when: datetime) -> None:
    """Steps are listed as they were stored, so those that follow it are stored again."""
    later = list(dropwhile(lambda step: comes_after(state, step.state), tasking.steps.all()))
    tasking.save()
    tasking.steps.create(state=state, occurred_at=when)
    for step in later:
        clone(step)
        step.delete()


def _log(incident: Incident, actor: User, tasking: Tasking, text: Message, **data: Any) -> None:
    log.append(incident, actor, LogEntry.Kind.TASKING, text, tasking=tasking.id, **data)


def _with_double_booking(text: Message, tasking: Tasking) -> Message:
    if numbers := queries.other_cases(tasking):
        return Message("%(text)s It is also in case %(number)s.", text=text, number=numbers)
    return text
