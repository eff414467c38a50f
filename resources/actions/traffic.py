"""Keeping the traffic picture. No live event is sent: a map asks for what it shows, at its own pace."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from resources.models import Ship, TrackPoint
from resources.reckoning import Leg, legs_ahead
from resources.traffic import keeper_id
from sar.accounts.models import Centre
from sar.nav.geodesy import Position
from sar.web.locks import Lock
from sar.web.search import squeezed

# The retention rule. AMVER asks for a report every 48 h.
KEEP = {Ship.Source.AIS: timedelta(hours=24), Ship.Source.AMVER: timedelta(hours=72)}
KEEP_TRACK = timedelta(hours=24)
TRACK_EVERY = timedelta(minutes=5)
AIRCRAFT_TRACK_EVERY = timedelta(seconds=30)
MAX_SHIPS = 50_000

_MOTION = ("status", "speed_kt", "course_deg", "altitude_m")
_SEARCHED = ("name", "call_sign", "mmsi", "imo", "destination")


@dataclass(frozen=True, kw_only=True)
class Report:
    """One message from a ship. ``values`` holds those of a ship's columns that it gives."""

    key: str
    time: datetime
    source: Ship.Source = Ship.Source.AIS
    position: Position | None = None
    values: dict[str, Any] = field(default_factory=dict)
    # The rest is AMVER's. With ``new_route``, the legs on file no longer hold.
    legs: tuple[Leg, ...] = ()
    end: Position | None = None
    new_route: bool = False
    arrived: bool = False


@transaction.atomic
def record_traffic(centre: Centre, reports: Iterable[Report]) -> None:
    """A report never replaces a later one, and one that is past the retention rule is not stored."""
    now, centre_id = timezone.now(), keeper_id(centre)
    wanted = sorted((one for one in reports if one.time + KEEP[one.source] > now), key=lambda one: one.time)
    if not wanted:
        return
    this_minute = now.replace(second=0, microsecond=0)  # AMVER's times have no seconds
    Lock.TRAFFIC.take()  # two receivers hear the same ships, in any order
    known = Ship.objects.filter(centre=centre_id, key__in={one.key for one in wanted})
    ships, points = {ship.key: ship for ship in known}, []
    for report in wanted:
        if report.key not in ships:
            ships[report.key] = Ship(
                centre_id=centre_id, key=report.key, source=report.source, expires_at=now
            )
        ship = ships[report.key]
        # A clock that runs ahead, or a plan filed before sailing, must not shut out the next reports.
        time = min(report.time, now if report.source == Ship.Source.AIS else this_minute)
        expires_at = (time if report.source == Ship.Source.AIS else report.time) + KEEP[report.source]
        ship.expires_at = max(ship.expires_at, expires_at)
        if report.source == Ship.Source.AMVER and _follows(time, ship.described_at):
            _replan(ship, report)
        _describe(ship, report, time)
        if report.position and _follows(time, ship.position_at):
            ship.position, ship.position_at = report.position, time
            if report.source == Ship.Source.AIS:
                for name in _MOTION:
                    setattr(ship, name, report.values.get(name))
            every = AIRCRAFT_TRACK_EVERY if ship.kind == Ship.Kind.AIRCRAFT else TRACK_EVERY
            if _follows(time - every, ship.tracked_at):
                ship.tracked_at = time
                points.append(TrackPoint(ship=ship, time=time, **vars(report.position)))
    _save(list(ships.values()))
    TrackPoint.objects.bulk_create(points, batch_size=5000)


def sweep_traffic() -> None:
    """Enforce the retention rule."""
    now = timezone.now()
    TrackPoint.objects.filter(time__lt=now - KEEP_TRACK).delete()
    with transaction.atomic():
        Lock.TRAFFIC.take()
        surplus = Ship.objects.order_by("-expires_at", "id").values("id")[MAX_SHIPS:]
        gone = Ship.objects.filter(Q(expires_at__lte=now) | Q(id__in=surplus))
        TrackPoint.objects.filter(ship__in=gone).delete()
        gone.delete()


def _follows(time: datetime, held: datetime | None) -> bool:
    """A time held in the future is from before the clock was set back, and must not freeze the ship."""
    return not held or time >= held or held > timezone.now()


def _describe(ship: Ship, report: Report, time: datetime) -> None:
    """Particulars come in parts, so an earlier message may still fill a blank."""
    latest = _follows(time, ship.described_at)
    given = {name: value for name, value in report.values.items() if value and name not in _MOTION}
    news = {name: value for name, value in given.items() if latest or not getattr(ship, name)}
    changed = any(getattr(ship, name) != value for name, value in news.items())
    for name, value in news.items():
        setattr(ship, name, value)
    if latest and given.keys() - {"mmsi"}:
        ship.described_at = time
    if changed:
        ship.words = " ".join(squeezed(str(getattr(ship, name) or "")) for name in _SEARCHED)


def _replan(ship: Ship, report: Report) -> None:
    """Reckon afresh from the report's position, or else from where the ship should have been by then."""
    former, voyage = ship.reckon(report.time), ship.voyage
    start = report.position or (former.position if former else None)
    legs, end = list(report.legs), report.end
    if report.new_route and report.position:
        ship.course_deg = None
    if start and voyage and not report.new_route:
        legs = legs or legs_ahead(Position(*voyage["start"]), [Leg(*leg) for leg in voyage["legs"]], start)
        end = end or (Position(*voyage["end"]) if voyage["end"] else None)
    for name in ("speed_kt", "course_deg"):
        if (value := report.values.get(name)) is not None:
            setattr(ship, name, value)
    if legs and not report.legs and report.values.get("speed_kt") is not None:
        legs = [leg._replace(speed_kt=None) for leg in legs]  # the speed made outweighs the speed planned
    if end and legs and legs[-1].end != end:
        legs.append(Leg(end.latitude, end.longitude))
    elif end and not legs:
        ship.course_deg = report.values.get("course_deg")
    ship.status = Ship.Status.MOORED if report.arrived else None
    if report.arrived:
        ship.speed_kt, ship.course_deg = 0, None
    ship.voyage = {}
    if start and not report.arrived:
        ship.voyage = {
            "start": [start.latitude, start.longitude],
            "since": report.time.isoformat(),
            "legs": legs,
            "end": [end.latitude, end.longitude] if end else None,
        }


def _save(ships: list[Ship]) -> None:
    columns = [f.name for f in Ship._meta.fields if f.name not in ("id", "centre", "key")]
    Ship.objects.bulk_create(
        ships, 2000, update_conflicts=True, unique_fields=["centre", "key"], update_fields=columns
    )
