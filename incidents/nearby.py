"""The ships that could reach a case, the first to arrive first."""

from dataclasses import dataclass, field

from django.db.models import Q

from incidents import queries
from incidents.candidates import Candidate
from incidents.models import Incident
from resources import passage, traffic
from resources.models import Registration, Ship, Unit
from resources.queries import marks_on_file, registrations_for
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.web.search import squeezed

RADIUS_NM = 200
LISTED = 10
# Slower than this, a ship's speed says nothing of what it can do.
MAKING_WAY_KT = 3
ASSUMED_KT = 10
_HELD = (Ship.Status.MOORED, Ship.Status.AGROUND, Ship.Status.NOT_UNDER_COMMAND)


@dataclass
class Nearby:
    ship: Ship
    position: Position
    bearing_deg: float  # from the ship to the scene
    distance_nm: float
    speed_kt: float
    doubtful: bool
    cautions: list[Message]
    contact: dict[str, str] = field(default_factory=dict)
    registrations: list[Registration] = field(default_factory=list)

    @property
    def to_scene_h(self) -> float:
        return self.distance_nm / self.speed_kt


def nearby_ships(incident: Incident, radius_nm: float = RADIUS_NM, count: int = LISTED) -> list[Nearby]:
    """Without the casualty, the ships already in the case, and the register's units, ranked elsewhere."""
    if not (scene := incident.position):
        return []
    known = traffic.picture(incident.centre)
    others = {later.id: other for later, other in traffic.twins(known)}
    close = known.filter(traffic.around(scene, radius_nm) | Q(source=Ship.Source.AMVER))
    close = close.exclude(kind=Ship.Kind.AIRCRAFT).exclude(id__in=[other.id for other in others.values()])
    keys, call_signs = _left_out(incident)
    names = {squeezed(craft.name) for craft in incident.craft.all()} - {""}
    found = []
    for ship in close:
        if not ship.present or ship.key in keys or (ship.id in others and others[ship.id].key in keys):
            continue
        bearing_deg, distance_nm = ship.present.position.bearing_and_distance(scene)
        if distance_nm <= radius_nm and squeezed(ship.call_sign) not in call_signs:
            found.append(_estimate(ship, ship.present.position, bearing_deg, distance_nm, names))
    listed = sorted(found, key=lambda one: (one.doubtful, one.to_scene_h))[:count]
    for one in listed:
        one.contact = contact(one.ship, others.get(one.ship.id))
    identities = [{name: one.contact[name] for name in ("mmsi", "call_sign")} for one in listed]
    is_on_file = marks_on_file(incident.centre, identities)
    for one, identity in zip(listed, identities, strict=True):
        if is_on_file(identity):
            one.registrations = registrations_for(incident.centre, **identity)
        if passage.crosses_land(one.position, scene):
            one.cautions.append(Message("The straight line crosses land: the passage will take longer."))
    return listed


def outruns(ships: list[Nearby], units: list[Candidate]) -> bool:
    """Whether a ship would be there before any suitable unit of the register."""
    times_h = [one.estimate.to_scene_h for one in units if one.estimate.suitable]
    return any(
        not one.doubtful and all(hours is None or one.to_scene_h < hours for hours in times_h)
        for one in ships
    )


def contact(ship: Ship, twin: Ship | None) -> dict[str, str]:
    """How to reach it: AIS gives the MMSI, and AMVER the rest."""
    names = ("mmsi", "call_sign", "radios", "medical", "remarks")
    return {name: getattr(ship, name) or getattr(twin, name, "") for name in names}


def _left_out(incident: Incident) -> tuple[set[str], set[str]]:
    """Keys of ships, and call signs."""
    in_case = Q(id__in=queries.live_taskings().filter(incident=incident).values("unit"))
    in_register = Q(only_for_case=None, in_service=True, centre=incident.centre_id) & ~Q(mmsi="")
    units = Unit.objects.filter(in_case | in_register)
    keys = {unit.mmsi or traffic.amver_key(unit.call_sign, unit.name) for unit in units}
    craft = list(incident.craft.all())
    return keys | {one.mmsi for one in craft}, {squeezed(one.call_sign) for one in craft} - {""}


def _estimate(ship: Ship, here: Position, bearing_deg: float, distance_nm: float, names: set[str]) -> Nearby:
    doubts = []
    if ship.stale:
        doubts.append(Message("Its position is over an hour old."))
    if ship.status in _HELD:
        doubts.append(Message("It reports: %(status)s.", status=Ship.Status(ship.status or 0).label))
    if squeezed(ship.name) in names:
        doubts.append(Message("It has the casualty's name, and may be the casualty."))
    cautions, speed_kt = list(doubts), ship.speed_kt or 0
    if speed_kt < MAKING_WAY_KT:
        speed_kt = ASSUMED_KT
        cautions.append(Message("Slow, stopped or of unknown speed: timed at %(speed)s kt.", speed=speed_kt))
    return Nearby(ship, here, bearing_deg, distance_nm, speed_kt, bool(doubts), cautions)
