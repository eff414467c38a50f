"""Digital selective calls as the NMEA sentences DSC and DSE (codes of ITU-R M.493 and M.821)."""

import re
from copy import deepcopy
from dataclasses import replace
from datetime import datetime

from alerts.formats import mid, shapes
from alerts.formats.nmea import Sentence
from alerts.formats.reading import Call, Fix, Phase, Reading, coordinates, fingerprint
from sar.nav.geodesy import Position
from sar.nav.messages import Message

# The code's name, and the form's nature.
_NATURES = {
    "00": ("fire", "fire"),
    "01": ("flooding", "flooding"),
    "02": ("collision", "collision"),
    "03": ("grounding", "grounding"),
    "04": ("listing", "listing"),
    "05": ("sinking", "sinking"),
    "06": ("adrift", "not_under_command"),
    "07": ("undesignated", "other"),
    "08": ("abandoning", "abandoning"),
    "09": ("piracy", "piracy"),
    "10": ("man overboard", "person_overboard"),
    "12": ("epirb", "beacon_406"),
}
_PHASES: dict[Call, Phase] = {
    "alert": "DETRESFA",
    "relay": "DETRESFA",
    "acknowledgement": "DETRESFA",
    "urgency": "ALERFA",
}
_POSITION = re.compile(r"([0-3])(\d\d)([0-5]\d)(\d{3})([0-5]\d)")
_AREA = re.compile(r"[0-3](?:[0-8]\d|90)(?:0\d\d|1[0-7]\d|180)\d{4}")


def read(sentence: Sentence, received_at: datetime) -> Reading:
    fields = sentence.fields
    form, category, command = (_code(fields[number]) for number in (1, 3, 4))
    sender, named = _mmsi(fields[2]), _mmsi(fields[8])
    # An area call's address may be the area, not the caller, and 34°S begins as an MMSI of Honduras does.
    if form == "02" and (_AREA.fullmatch(fields[2]) or not mid.flag(sender)):
        sender = None
    call = _call(form, category, command, own=named is not None and named == sender)
    in_distress = form == "12" or category == "12"
    casualty = (sender if form == "12" else named) if in_distress else None
    code = (command if form == "12" else _code(fields[9])) if in_distress else ""
    located = in_distress or command == "21"
    position = _position(fields[6]) if located else None
    reading = Reading("dsc", sentence.text, duplicate_key=fingerprint(sentence.body[2:]))
    if not sentence.sound:
        reading.warn(Message("The sentence fails its checksum, so nothing in it is used."))
        if in_distress:
            reading.phase = "DETRESFA"
            reading.warn(
                Message(
                    "It looks like distress: MMSI %(mmsi)s at %(position)s. Any digit may be wrong.",
                    mmsi=casualty or "?",
                    position=str(position or "?"),
                )
            )
        return reading

    clock = fields[7] if located and re.fullmatch(r"\d{4}", fields[7]) else None
    time = shapes.moment(clock, sentence.stamped_at or received_at)
    name, nature = _NATURES.get(code, (None, "other" if in_distress or call == "urgency" else None))
    reading.classify(call, _PHASES.get(call))
    reading.mmsi = casualty if in_distress else sender
    reading.identity = reading.mmsi and f"mmsi:{reading.mmsi}"
    reading.fixes = [Fix(position, "reported", time)] if position else []
    reading.details = {
        "format_code": form,
        "category": category or None,
        "sender_mmsi": sender,
        "casualty_mmsi": casualty,
        "nature_code": code or None,
        "nature": name,
        "of_relay": call == "relay" and fields[10] == "B",
        "follow_up": _code(fields[5]) or None,
        "position_field": fields[6] if position else None,
        "position": coordinates(position),
        "position_time": time and f"{time:%H:%M}",
        "station": sentence.station,
    }
    if reading.details["of_relay"]:
        reading.call = "acknowledgement"
    reading.fill(form="maritime", nature=nature, mmsi=reading.mmsi, flag=mid.flag(reading.mmsi))
    if sender and sender != reading.mmsi:
        reading.fill(reporter_name=f"MMSI {sender}")
    if located and not position and fields[6].strip("9"):
        reading.warn(Message("The position is out of range and is not used."))
    if call == "cancel":
        reading.warn(Message("A cancel proves nothing by itself: confirm it with the vessel."))
    if call == "unknown":
        reading.warn(Message("The kind of call was not recognised: read the message yourself."))
    return reading


def expand(call: Reading | None, sentence: Sentence) -> Reading:
    """The call just before this DSE sentence, refined; or the sentence alone if it is not that call's."""
    fields = sentence.fields
    mmsi, key = _mmsi(fields[4]), fingerprint(sentence.body[2:])
    if not sentence.sound:
        warning = Message("The sentence fails its checksum, so nothing in it is used.")
        return Reading("dsc", sentence.text, warnings=[warning], duplicate_key=key)
    if call is None or mmsi is None or mmsi not in (call.details.get("sender_mmsi"), call.mmsi):
        warning = Message("This adds to a DSC call that was not received. It may have been a distress alert.")
        return Reading("dsc", sentence.text, mmsi=mmsi, warnings=[warning], duplicate_key=key)
    reading = deepcopy(call)
    reading.text += f"\n{sentence.text}"
    reading.duplicate_key = fingerprint(call.duplicate_key, key)
    details = reading.details
    details["refines"] = call.duplicate_key
    for code, data in zip(map(_code, fields[5::2]), fields[6::2], strict=False):
        if code == "00" and re.fullmatch(r"\d{8}", data) and reading.fixes:
            if position := _position(details["position_field"], data):
                reading.fixes = [replace(reading.fixes[0], position=position)]
                details["position"] = coordinates(position)
        elif code in ("02", "03") and re.fullmatch(r"\d{4}", data):
            details["speed_kt" if code == "02" else "course_deg"] = int(data) / 10
        elif code == "06" and re.fullmatch(r"\d{4}", data):
            reading.persons_on_board = int(data) or None
            reading.fill(persons_on_board=reading.persons_on_board)
        elif code and data:
            details.setdefault("expansion", {})[code] = data
    return reading


def _call(form: str, category: str, command: str, *, own: bool) -> Call:
    if form == "12":
        return "cancel" if own else "alert"
    if category == "12":
        if command == "10":
            return "cancel" if own else "acknowledgement"
        return "relay" if command == "12" else "unknown"
    if category == "10":
        return "urgency"
    if category in ("00", "08"):
        return "test" if command == "18" else "routine"
    return "unknown"


def _code(field: str) -> str:
    """Radios print a symbol less 100, or whole."""
    return field[1:] if len(field) == 3 and field[0] == "1" else field and field.zfill(2)


def _mmsi(field: str) -> str | None:
    return field[:9] if re.fullmatch(r"\d{9,10}", field) and field[:9] not in ("9" * 9, "0" * 9) else None


def _position(field: str, decimals: str = "00000000") -> Position | None:
    match = _POSITION.fullmatch(field)
    if match is None:
        return None
    latitude = int(match[2]) + float(f"{match[3]}.{decimals[:4]}") / 60
    longitude = int(match[4]) + float(f"{match[5]}.{decimals[4:]}") / 60
    if latitude > 90 or longitude > 180:
        return None
    return Position(
        -latitude if match[1] in "23" else latitude, -longitude if match[1] in "13" else longitude
    )
