"""An ATS message read together with the earlier ones of its flight, and a telegram with its earlier parts."""

from datetime import datetime, timedelta
from typing import Any

from alerts.formats import Reading, decode, flights
from alerts.models import Alert, Receipt, Report
from sar.nav.messages import Message

# A plan may be filed 120 hours ahead. Its own date keeps it apart from the same service on other days.
PLANS_KEPT = timedelta(days=6)
UNDATED_KEPT = timedelta(hours=20)
PARTS_KEPT = timedelta(hours=6)


def so_far(reading: Reading, receipt: Receipt) -> tuple[dict[str, Any], list[dict[str, Any]], list[Message]]:
    """The aeronautical form, the route's known points, and what to beware of."""
    messages = [reading.details]
    earlier = Report.objects.filter(
        identity=reading.identity or "-",
        format="icao",
        is_repeat=False,
        receipt__centre=receipt.centre,
        receipt__exercise_run=receipt.exercise_run,
        received_at__gte=receipt.received_at - PLANS_KEPT,
    )
    # Newest first, each agreeing with all those kept: an RCF fits every leg of the day, but gets only one.
    for details, received_at in earlier.values_list("details", "received_at")[:200]:
        dated = details.get("departure_at") and _is_dated(reading.details)
        if not dated and receipt.received_at - received_at > UNDATED_KEPT:
            continue
        if all(flights.same_flight(details, kept) and not _other_sortie(details, kept) for kept in messages):
            messages.insert(0, details)
    flight = flights.merge_flight(messages)
    warnings = []
    if reading.distress and flight["status"] == "arrived":
        warnings.append(Message("An arrival message has come for this flight: check it."))
    return flights.flight_form(messages), flight["points"], warnings


def _other_sortie(earlier: dict[str, Any], later: dict[str, Any]) -> bool:
    """A training aircraft leaves one aerodrome several times a day, with other fuel and persons each time."""
    if later["type"] == "FPL":
        return True  # a flight starts with its plan
    if earlier["type"] == "ARR" and later["type"] == "DEP":
        return True
    if not (earlier.get("departure_at") and later.get("departure_at")):
        return False
    left = datetime.fromisoformat(later["departure_at"])
    if earlier.get("arrival_at"):
        return datetime.fromisoformat(earlier["arrival_at"]) < left
    planned = datetime.fromisoformat(earlier["departure_at"])
    return later["type"] in ("DEP", "ALR") and planned - left > timedelta(hours=1)


def _is_dated(details: dict[str, Any]) -> bool:
    return any(details.get(name) for name in ("departure_at", "last_contact_at", "arrival_at"))


def is_part(details: dict[str, Any]) -> bool:
    return bool(details.get("aftn", {}).get("part"))


def begun_in_earlier_part(reading: Reading, receipt: Receipt) -> Alert | None:
    """A second part of one number shows that two telegrams share an origin, and neither is guessed at."""
    parts = _earlier_parts(reading, receipt)
    numbers = {(one.details["aftn"]["part"], one.alert_id) for one in parts}
    alone = len({alert for _number, alert in numbers}) == 1
    if alone and all(number != reading.details["aftn"]["part"] for number, _alert in numbers):
        return parts[0].alert
    return None


def _earlier_parts(reading: Reading, receipt: Receipt) -> list[Report]:
    """Since the last telegram of that origin was completed: another may be filed in the same minute."""
    envelope = reading.details["aftn"]
    found = Report.objects.filter(
        receipt__centre=receipt.centre,
        receipt__exercise_run=receipt.exercise_run,
        receipt__received_at__gte=receipt.received_at - PARTS_KEPT,
        receipt__id__lt=receipt.id,
        details__aftn__originator=envelope["originator"],
        details__aftn__filing_time=envelope["filing_time"],
    )
    parts: list[Report] = []
    for report in found.order_by("id"):
        if is_part(report.details):
            parts.append(report)
        elif "completes" in report.details:
            parts.clear()
    return parts


def joined(readings: list[Reading], receipt: Receipt) -> list[Reading]:
    """With each telegram that these parts complete in place of the parts."""
    series: dict[tuple[str, str], list[Reading]] = {}
    for reading in readings:
        if is_part(reading.details):
            envelope = reading.details["aftn"]
            series.setdefault((envelope["originator"], envelope["filing_time"]), []).append(reading)
    for parts in series.values():
        if earlier := _earlier_parts(parts[0], receipt):
            text = "\n".join([*(report.text for report in earlier), *(part.text for part in parts)])
            whole = decode(text, received_at=receipt.received_at)
            if whole and not any(is_part(one.details) for one in whole):
                whole[0].details["completes"] = earlier[0].alert_id
                readings = [one for one in readings if not any(one is part for part in parts)] + whole
    return readings
