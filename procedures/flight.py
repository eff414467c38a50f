"""The times of a flight from which its deadlines run: as its alerts give them, or as an officer set them."""

import zlib
from collections.abc import Iterable
from datetime import datetime

from django.utils.translation import gettext_lazy as _

from alerts.models import Alert
from procedures.journal import Journal

LABELS = {
    "contact_expected": _("Report due, or first failed call"),
    "eta": _("ETA"),
    "landing": _("Cleared to land at"),
    "fuel_exhaustion": _("Fuel runs out at"),
}


def times(alerts: Iterable[Alert], journal: Journal) -> dict[str, datetime]:
    """What an officer set stands until an alert brings a different time."""
    told = reported(alerts)
    known = dict(told)
    for entry in journal.all(["flight_times"]):
        for name in LABELS.keys() & entry.data.keys():
            known[name] = (
                entry.data[name] if entry.data[f"{name}_was"] == told.get(name) else told.get(name, "")
            )
    return {name: datetime.fromisoformat(value) for name, value in known.items() if value}


def reported(alerts: Iterable[Alert]) -> dict[str, str]:
    found: dict[str, datetime] = {}
    for alert in alerts:
        said = {
            "eta": alert.time_of("eta"),
            # No call can have failed before the last contact, so counting from it is never late.
            "contact_expected": alert.time_of("last_contact_time"),
            "fuel_exhaustion": alert.time_of("fuel_exhaustion")
            or alert.end_of("endurance_at_position", since="position_time")
            or alert.end_of("endurance", since="departure_time"),
        }
        found |= {name: moment for name, moment in said.items() if moment}
    return {name: moment.isoformat() for name, moment in found.items()}


def version(known: dict[str, datetime]) -> int:
    """Changes whenever one of the times does."""
    return zlib.crc32(repr(sorted((name, moment.timestamp()) for name, moment in known.items())).encode())
