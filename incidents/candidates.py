"""The units that a case could be given, the best first."""

from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from incidents import queries
from incidents.models import Incident, Tasking
from resources import passage, ranking, traffic
from resources.models import Readiness, Ship, Unit
from resources.queries import units
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import Message

_PERFORMANCE = ("speed_kt", "endurance_h", "reserve_min", "survivor_capacity", "night")
_LIMITS = ("max_wind_kt", "max_wave_m", "min_visibility_nm")


@dataclass(frozen=True)
class Candidate:
    unit: Unit
    estimate: ranking.Estimate
    ship: Ship | None = None  # where it is timed from its reported position, and not the register's


def candidates(incident: Incident, actor: User, now: datetime | None = None) -> list[Candidate]:
    """Those of the register in service and not yet in the case. None until the case has a position."""
    if not (position := incident.position):
        return []
    in_case = queries.live_taskings().filter(incident=incident).values("unit")
    free = units(actor).filter(in_service=True).exclude(id__in=in_case)
    by_id = {unit.id: unit for unit in queries.with_live_taskings(free)}
    heard = traffic.followed(by_id.values())
    starts = {id: unit.position for id, unit in by_id.items()}
    starts |= {id: ship.present.position for id, ship in heard.items() if ship.present}
    reported = queries.present_weather(incident)
    weather = {name: reported.get(name) for name in ("wind_kt", "wave_height_m", "visibility_nm")}
    persons = incident.persons_on_board and incident.persons_on_board - incident.persons_accounted_for
    scene = ranking.Scene(position=position, now=now or timezone.now(), persons=persons, **weather)
    facilities = [_facility(unit, starts[id]) for id, unit in by_id.items()]
    found = [Candidate(by_id[one.id], one, heard.get(one.id)) for one in ranking.rank(facilities, scene)]
    for candidate in found:
        candidate.estimate.cautions.extend(_cautions(candidate.unit, starts[candidate.unit.id], scene))
    return found


def _cases(unit: Unit, *, alerted: bool) -> str:
    real = _taskings(unit, exercise=False)
    return ", ".join(one.incident.number for one in real if (one.state == Tasking.State.ALERTED) == alerted)


def _taskings(unit: Unit, *, exercise: bool) -> list[Tasking]:
    return [one for one in unit.live_taskings if one.incident.exercise == exercise]  # type: ignore[attr-defined]


def _facility(unit: Unit, start: Position | None) -> ranking.Facility:
    obstacles = []
    if not unit.available:
        obstacles.append(Message("Reported unavailable. %(note)s", note=unit.readiness_note))
    if numbers := _cases(unit, alerted=False):
        obstacles.append(Message("Already tasked to case %(number)s.", number=numbers))
    known = {name: getattr(unit, name) for name in (*_PERFORMANCE, *_LIMITS)}
    return ranking.Facility(
        id=unit.id, position=start, notice_min=unit.present_notice_min, obstacles=tuple(obstacles), **known
    )


def _cautions(unit: Unit, start: Position | None, scene: ranking.Scene) -> list[Message]:
    cautions = []
    if unit.readiness == Readiness.LIMITED:
        cautions.append(Message("Reported limited. %(note)s", note=unit.readiness_note))
    if numbers := _cases(unit, alerted=True):
        cautions.append(Message("Alerted for case %(number)s.", number=numbers))
    if drills := ", ".join(one.incident.number for one in _taskings(unit, exercise=True)):
        cautions.append(Message("In exercise %(number)s: check where it really is.", number=drills))
    if unit.sails and start:
        crosses = passage.crosses_land(start, scene.position)
        if crosses:
            cautions.append(Message("The straight line crosses land: the passage will take longer."))
        elif crosses is None:
            cautions.append(Message("Not checked for land: the shoreline is still being built."))
    elif not (unit.flies or unit.sails):
        cautions.append(Message("Timed in a straight line, with no regard to roads or water."))
    return cautions
