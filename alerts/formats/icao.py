"""ATS messages: ALR, RCF and the flight plan family (ICAO Doc 4444, Appendix 3)."""

import re
from datetime import UTC, datetime, timedelta

from alerts.formats import shapes
from alerts.formats.flights import flight_form, flight_key, known_points
from alerts.formats.icao_fields import FIELDS, PHASES, Values
from alerts.formats.reading import Fix, Phase, Reading, iso
from alerts.formats.text import Passage
from sar.nav.geodesy import Position
from sar.nav.messages import Message

_LAYOUTS = {
    "ALR": (5, 7, 8, 9, 10, 13, 15, 16, 18, 19, 20),
    "RCF": (7, 21),
    "FPL": (7, 8, 9, 10, 13, 15, 16, 18, 19),
    "SPL": (7, 13, 16, 18, 19),
    "ARR": (7, 13, 16, 17, 18),
} | dict.fromkeys(("DEP", "DLA", "CNL", "CHG", "RQS", "RQP"), (7, 13, 16, 18))
_FREE_TEXT = (5, 15, 17, 18, 19, 20, 21)
START = re.compile(
    rf"(?:\(\s{{0,3}}|^ {{0,9}}(?=ALR\s{{0,3}}-\s{{0,3}}(?:{'|'.join(PHASES)})))({'|'.join(_LAYOUTS)})"
    r"((?:[A-Z]{1,4}/[A-Z]{1,4}\d{3}){0,2})\s{0,40}-",
    re.MULTILINE,
)
# What the transponder codes mean, and the phase that Annex 11, 5.2.1 gives each.
_SQUAWKS: dict[str, tuple[str, Phase]] = {
    "7500": ("unlawful_interference", "ALERFA"),
    "7600": ("radio_failure", "INCERFA"),
    "7700": ("aircraft_emergency", "ALERFA"),
}
_NATURES = {
    "unlawful_interference": r"UNLAWFUL|HIJACK|INTERFERENCIA ILICITA|SECUESTRO",
    "forced_landing": r"FORCED LANDING|DITCH|FORZOSO|AMERIZ|AMARAJE",
    "overdue": r"OVERDUE|DEMORAD|RETRASAD|ATRASAD|NO ARRIB",
    "radio_failure": r"(?:RADIO|COM\w{0,11}) FAIL|(?:FALLA|FALLO|FALTA|PERDIDA) DE (?:RADIO|COM[UN])|\bRCF\b",
    "fire": r"\bFIRE\b|INCENDIO|FUEGO",
}


def length(plain: str) -> int | None:
    """Up to the closing bracket. Free text may hold brackets of its own."""
    depth, end = (0 if plain.startswith("(") else 1), None
    for bracket in re.finditer(r"[()]", plain):
        depth += 1 if bracket[0] == "(" else -1
        # In an alert, a bracket that closes nothing shows that the one before was the sender's: "1)".
        if (depth == 0 and end is None) or (depth < 0 and re.match(r"\W*(?:ALR|RCF)", plain)):
            depth, end = 0, bracket.end()
    return end


def read(passage: Passage, received_at: datetime, closed: bool) -> Reading:
    kind, number = next(START.finditer(passage.plain)).groups()
    body = passage[passage.plain.index("-") + 1 : -1 if closed else None].words
    values: Values = {"type": kind, "message_number": number or None}
    reading = Reading("icao", passage.original, details=values)
    # The last word of a message that was cut off may be half a number or half a name.
    whole = body if closed else body[: max(body.rfind(" "), body.rfind("-"), 0)]
    if kind == "CHG":
        whole, *changes = re.split(r"- ?(\d{1,2})/", whole)
        pairs = zip(changes[::2], changes[1::2], strict=True)
        values["amendments"] = {number: text.strip() for number, text in pairs}
    missing, unread = _read_fields(whole, kind, values)
    if kind == "CHG":
        values["changes"] = {}
        for number, text in values["amendments"].items():
            if (changed := FIELDS.get(int(number), lambda _: None)(text)) is None:
                unread.append(f"{number}/{text}")
            values["changes"] |= changed or {}
    if kind == "ARR":
        values["diverted"] = values.get("destination") not in (None, values.get("arrival"))
    optional = {"ALR": (), "SPL": (18,), "ARR": (16, 18)}.get(kind, (18, 19))
    missing = [number for number in missing if number not in optional]
    values |= {"conforming": closed and not missing and not unread, "unread": unread}
    _date_times(values, received_at)
    values |= {"flight_key": flight_key(values), "points": known_points(values)}

    _classify(reading, body)
    if not closed:
        reading.doubt(Message("The message is cut off before its end."))
    if missing:
        numbers = ", ".join(map(str, missing))
        reading.doubt(Message("These fields are missing or unreadable: %(fields)s.", fields=numbers))
    if unread:
        reading.doubt(Message("This part was not understood: “%(text)s”.", text="-".join(unread)[:300]))
    reading.aircraft_id = values.get("aircraft_id")
    reading.identity = reading.aircraft_id and f"flight:{reading.aircraft_id}"
    reading.persons_on_board = values.get("persons_on_board")
    reading.particulars = flight_form([values])
    _locate(reading, " ".join([values.get("nature") or "", values.get("remaining_text") or "", *unread]))
    return reading


def _read_fields(body: str, kind: str, values: Values) -> tuple[list[int], list[str]]:
    """Give the pieces between hyphens to the fields in order; answer the fields and pieces left over."""
    waiting = list(_LAYOUTS[kind])
    pieces = body.split("-")
    # An aircraft's identification has no hyphen, but people type its registration with one.
    at = waiting.index(7)
    for index in range(at, min(len(pieces) - 2, at + 3 * (kind == "ALR") + 1)):
        marks = "-".join(piece.strip() for piece in pieces[index : index + 3])
        if re.match(r"[A-Z]{1,2}-[A-Z0-9]{3,5}(/A\d{4})?-([IVYZ][SNGMX]?$|[A-Z]{4}\d{4}|\d{4} )", marks):
            pieces[index : index + 2] = [pieces[index].strip() + pieces[index + 1].strip()]
            break
    texts: dict[int, str] = {}
    unread: list[str] = []
    current, national = None, _last_opening(pieces) if kind == "ALR" else None
    for index, piece in enumerate(pieces):
        number = _field_of(piece.strip(), waiting, current, pieces[index + 1 : index + 3])
        if number is None and current == 18 and 20 in waiting and index == national:
            number = 20  # a national layout of field 20, with no field 19 before it
        if number is not None:
            texts[number], current, waiting = piece, number, waiting[waiting.index(number) + 1 :]
        elif current in _FREE_TEXT:
            texts[current] += f"-{piece}"
        elif piece.strip():
            unread.append(piece.strip())
            waiting = waiting[1:]
    missing = [number for number in _LAYOUTS[kind] if number not in texts]
    for number, text in texts.items():
        if (found := FIELDS[number](text.strip())) is None:
            unread.append(text.strip())
        values |= found or {}
    return missing, unread


def _field_of(piece: str, waiting: list[int], current: int | None, following: list[str]) -> int | None:
    for number in waiting:
        # Fields 7, 8 and 10 look like any word, so they are taken only in their own place.
        if number in (7, 8, 10) and number != waiting[0]:
            continue
        if number == 7 and current == 5 and not _opens_flight(piece, following):
            continue
        if (
            number == 16
            and (17 in waiting or current == 15)
            and piece[4:].strip()[:1].isdigit() == (17 in waiting)
        ):
            continue
        # Within free text a hyphen may be the sender's own, so only the next fields are looked for.
        if current == 5 and number not in (7, 9, 13, 15):
            continue
        if FIELDS[number](piece) is not None:
            return number
    return None


def _last_opening(pieces: list[str]) -> int | None:
    """The last piece that began a line or followed a space, unless there is a sound field 19 or 20."""
    if any(FIELDS[number](piece.strip()) for piece in pieces for number in (19, 20)):
        return None
    return max((index + 1 for index, piece in enumerate(pieces[:-1]) if piece.endswith(" ")), default=None)


def _opens_flight(piece: str, following: list[str]) -> bool:
    """Whether this is field 7, and not the rest of a hyphenated nature of emergency."""
    return not following or "/A" in piece or any(FIELDS[n](following[0].strip()) for n in (8, 9))


def _date_times(values: Values, received_at: datetime) -> None:
    """Give each clock time its date."""
    airborne = values["type"] in ("ALR", "DEP", "ARR")
    departure = shapes.moment(values.get("time"), received_at, "latest" if airborne else "nearest")
    if departure and values.get("date_of_flight"):
        day = datetime.fromisoformat(values["date_of_flight"]).replace(tzinfo=UTC)
        dated = day + timedelta(hours=int(values["time"][:2]), minutes=int(values["time"][2:]))
        # DOF is the planned day: a flight that left late or early, across midnight, still carries it.
        late = departure - dated == timedelta(days=1) and departure.hour < 3
        early = dated - departure == timedelta(days=1) and departure.hour >= 23
        early = early and dated - received_at > timedelta(hours=3)  # or it has yet to leave
        departure = departure if airborne and (late or early) else dated
    latest = min(received_at, departure + timedelta(hours=23)) if departure else received_at
    values["departure_at"] = iso(departure)
    for name in ("last_contact", "last_position", "arrival"):
        values[f"{name}_at"] = iso(shapes.moment(values.get(f"{name}_time"), latest))


def _classify(reading: Reading, body: str) -> None:
    values = reading.details
    code = values.get("changes", {}).get("ssr") or values.get("ssr", "")
    nature, phase = _SQUAWKS.get(code, (None, None))
    if values["type"] == "ALR":
        named = re.search("|".join(PHASES), body)
        stated = values.get("phase") or (PHASES[named[0]] if named else None)
        if not stated:
            reading.warn(Message("The phase cannot be read; distress is proposed."))
        reading.classify("alert", stated or "DETRESFA")
        said = (name for name, words in _NATURES.items() if re.search(words, values.get("nature") or ""))
        if nature != "unlawful_interference":
            nature = next(said, nature or "aircraft_emergency")
    elif values["type"] == "RCF" or phase:
        reading.classify("alert", phase or "INCERFA")
        nature = nature or "radio_failure"
    else:
        reading.classify("routine")
    values["emergency"] = nature
    if phase:
        reading.warn(Message("The transponder shows the emergency code %(code)s.", code=code))


def _locate(reading: Reading, free_text: str) -> None:
    values = reading.details
    if values.get("position"):
        time = values["last_position_at"] and datetime.fromisoformat(values["last_position_at"])
        reading.fixes = [Fix(Position(**values["position"]), "reported", time)]
    elif values.get("last_position"):
        reading.warn(
            Message(
                "The last position, “%(place)s”, has no known coordinates.", place=values["last_position"]
            )
        )
    # Without a sound field 15 the free text may hold the route, which is not where the aircraft is.
    if values["type"] == "RCF" or (values["type"] == "ALR" and values.get("speed")):
        known = [fix.position for fix in reading.fixes]
        if found := [
            position
            for position in shapes.positions(shapes.without_flight_plan(free_text))
            if position not in known
        ]:
            reading.fixes += [Fix(position, "by_shape") for position in found]
            reading.warn(Message("A position was picked out of free text: check it against the message."))
