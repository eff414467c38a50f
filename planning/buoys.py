"""The fixes of marker buoys that units have reported in the case's log."""

from datetime import datetime, timedelta

from incidents.models import Incident, LogEntry
from planning.run_settings import BuoyFix, current_of
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.spelling import plain

EVENT = "marker_buoy"


def marks(buoy: str, position: Position) -> dict[str, str]:
    """The data of a log entry that reports a fix."""
    return {"event": EVENT, "buoy": plain(buoy), "at": f"{position.latitude:.6f} {position.longitude:.6f}"}


def reported(
    incident: Incident, since: datetime | None, known: tuple[BuoyFix, ...] | None
) -> tuple[BuoyFix, ...] | None:
    """The fixes of the buoy last reported, if there is news of it, or else those ``known`` to the last run.

    They must give a possible current. Correcting an entry takes its fix out of either.
    """
    corrected = set(incident.log.exclude(corrects=None).values_list("corrects", flat=True))
    entries = list(incident.log.filter(data__event=EVENT).order_by("occurred_at"))
    standing = [entry for entry in entries if entry.seq not in corrected]
    own = [entry for entry in standing if entry.data["buoy"] == standing[-1].data["buoy"]]
    is_news = any(not since or entry.entered_at >= since for entry in own)
    wrong = [_fix(entry) for entry in entries if entry.seq in corrected]
    kept = tuple(fix for fix in known or () if not any(_same(fix, each) for each in wrong))
    return next(filter(_gives_current, (tuple(map(_fix, own)) if is_news else (), kept)), None)


def _fix(entry: LogEntry) -> BuoyFix:
    return BuoyFix(entry.occurred_at, Position(*map(float, entry.data["at"].split())))


def _same(one: BuoyFix, other: BuoyFix) -> bool:
    """As far as a form keeps them: it shows a time to the minute."""
    return (
        abs(one.time - other.time) < timedelta(minutes=1) and one.position.distance_nm(other.position) < 0.002
    )


def _gives_current(fixes: tuple[BuoyFix, ...]) -> bool:
    try:
        current_of(fixes)
    except InputError:
        return False
    return True
