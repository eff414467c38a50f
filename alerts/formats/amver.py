"""AMVER ship reports: routine traffic that tells where a ship is and where it is bound."""

import re
from datetime import datetime, timedelta
from typing import Any

from alerts.formats import shapes
from alerts.formats.reading import Fix, Reading, coordinates, iso
from alerts.formats.text import Passage
from sar.nav.geodesy import Position
from sar.nav.messages import Message

START = re.compile(r"\bAMVER ?/ ?(SP|PR|DR|FR) ?//")
MAX_LEGS = 100


def length(plain: str) -> int | None:
    end = re.search(r"\bZ ?/ ?EOR(?: ?//)?", plain)
    return end.end() if end else None


def read(passage: Passage, received_at: datetime, whole: bool) -> Reading:
    # What follows the last // is the closing line, or one that was cut off.
    heading, *rows = ([item.strip() for item in row.split("/")] for row in passage.words.split("//")[:-1])
    lines = {row[0]: row[1:] for row in rows}

    def item(letter: str, index: int = 0) -> str | None:
        return "".join(lines.get(letter, [])[index : index + 1]) or None

    def figure(letter: str, limit: int) -> int | None:
        text = item(letter) or ""
        return int(text) if re.fullmatch(r"\d{3}", text) and int(text) <= limit else None

    def words(letter: str) -> str | None:
        return " / ".join(filter(None, lines.get(letter, []))) or None

    def place(letter: str) -> Position | None:
        return next(iter(shapes.positions(" ".join(lines.get(letter, [])))), None)

    time, tenths = shapes.moment(item("B"), received_at, "nearest"), figure("F", 999)
    position = place("C") or place("K")
    # An ETA with no month lies in the four weeks ahead.
    ahead = (time or received_at) + timedelta(days=13 if re.match(r"\d{6}", item("I", 3) or "") else 0)
    reading = Reading("amver", passage.original, fixes=[Fix(position, "reported", time)] if position else [])
    reading.classify("routine")
    reading.details = {
        "report": heading[1],
        "vessel": item("A"),
        "call_sign": item("A", 1),
        "time": iso(time),
        "position": coordinates(position),
        "course_deg": figure("E", 360),
        "speed_kt": None if tenths is None else tenths / 10,
        "departure": item("G"),
        "departure_position": coordinates(place("G")),
        "destination": item("I"),
        "destination_position": coordinates(place("I")),
        "eta": iso(shapes.moment(item("I", 3), ahead, "nearest")),
        "arrived": iso(shapes.moment(item("K", 3), received_at, "nearest")),
        "legs": [leg for row in rows if row[0] == "L" and (leg := _leg(row[1:]))][:MAX_LEGS],
        "radios": words("M"),
        "medical": words("V"),
        "remarks": words("X"),
        "lines": rows,
    }
    reading.fill(form="maritime", name=item("A"), call_sign=item("A", 1), remarks=item("X"))
    reading.fill(departure=item("G"), destination=item("I"), eta=reading.details["eta"])
    if not whole:
        reading.doubt(Message("The message is cut off before its end."))
    if "C" in lines and not place("C"):
        reading.warn(Message("The position is out of range and is not used."))
    return reading


def _leg(items: list[str]) -> dict[str, Any] | None:
    """Ships leave items out, so each is known by its shape."""
    angles = [item for item in items if re.fullmatch(r"\d{4,5} ?[NSEW]", item)]
    if not (end := coordinates(next(iter(shapes.positions(" ".join(angles))), None))):
        return None
    tenths = next((int(item) for item in items if re.fullmatch(r"\d{3}", item)), 0)
    return {**end, "speed_kt": tenths / 10 or None, "great_circle": "GC" in items}
