"""Positions, identities and times recognised by their shape, in plain-spelt text."""

import re
from collections.abc import Iterator
from datetime import datetime

from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.positions import parse_position
from sar.nav.times import Prefer, parse_time

MAX_POSITIONS = 20

_ANGLE = r"(?:\d{4,7}|\d{1,3}(?:(?: ?[°'] ?|[-: ])\d{1,2}){0,2})(?:'?[.,]\d{1,8})?(?: ?(?:''|[°'\"]))?"
_START = r"(?<![\w°'\"?])(?<!\d[.,:])(?<!\d-)"
_LONGITUDE = r"[-,;/ ]{0,3}(?:Y |AND )?(?:(?:LONGITUDE?|LONG?)[.:= ]{0,3})?"
_NORTH_SOUTH = "NORTH|NORTE|SOUTH|SUR|SUD|N|S"
_EAST_WEST = "EAST|ESTE|WEST|OESTE|E|W|O"
_END = r"(?![\w°?]|[.,]\d)"
_POSITION = re.compile(
    rf"{_START}(?:(?P<a1>{_ANGLE}) ?(?P<a2>{_NORTH_SOUTH})\.?{_LONGITUDE}"
    rf"(?P<a3>{_ANGLE}) ?(?P<a4>{_EAST_WEST})(?![A-Z])"
    rf"|(?P<b2>[NS]) ?(?P<b1>{_ANGLE}){_LONGITUDE}(?P<b4>[EWO]) ?(?P<b3>{_ANGLE}){_END}"
    r"|(?<![-+])(?<![-+] )(?P<c1>[-+]?\d{1,2}[.,]\d{2,15})°?[,;/ ]{1,3}"
    r"(?:(?:Y |AND )?(?:LONGITUDE?|LONG?)[.:= ]{0,3})?"
    # A map's link puts its zoom after them.
    rf"(?P<c3>[-+]?\d{{1,3}}[.,]\d{{2,15}})°?(?:(?=,[\d.]{{1,8}}Z\b)|{_END})"
    rf"(?!'| ?(?:{_NORTH_SOUTH}|{_EAST_WEST}|[KM]HZ)\b))",
    re.ASCII,
)
# Units and decimal points as they are spoken, each straight after a figure.
_SPOKEN = [
    (re.compile(pattern), sign)
    for pattern, sign in (
        (r"(?<=\d) (?:COMA|PUNTO|DECIMAL|POINT) (?=\d)", "."),
        (r"(?<=\d) ?(?:GRADOS?|DEGREES?|DEGS?)\b\.?(?:,? (?:Y |CON |AND )?(?=\d))?", "°"),
        (r"(?<=\d) ?(?:MINUTOS?|MINUTES?|MINS?)\b\.?(?:,? (?:Y |CON |AND )?(?=\d\d? ?SE[GC]))?", "'"),
        (r"(?<=\d) ?(?:SEGUNDOS?|SECONDS?|SE[GC]S?)\b\.?", '"'),
        (
            rf"(?<=[\d°'\"]),? (?:(?:DE |OF )?(?:LATITUDE?|LONGITUDE?) )?"
            rf"(?=(?:{_NORTH_SOUTH}|{_EAST_WEST})\b)",
            " ",
        ),
        (r"(?:(?<=NORTH)|(?<=SOUTH)) LATITUDE\b", ""),
    )
]
_NUMBER = re.compile(r"\d+(?:'?[.,]\d+)?")
_LABELLED = re.compile(r"\b(?:POS|PSN|LAT)[A-Z]{0,6}[.:= ]{0,3}$")
_PLANNED = re.compile(
    r"\b(?:[NK]\d{4}(?:[FASM]\d{3,4}|VFR) |(?:DCT|DEP/|DEST/|ALTN/|EET/))(?:(?!RMK/)[^-])*+"
)
_MMSI = re.compile(r"\b(?:MMSI|ISMM)\b[-:.=# ]{0,3}(?:(?:NO|NRO|IS|ES)[.: ]{1,2})?(\d{3} ?\d{3} ?\d{3})\b")
_HEX = re.compile(r"\b[0-9A-F]{15,63}\b")
_PERSONS_AFTER = r"\b(?:POB|PERSONS ON BOARD|PERSONAS A BORDO)[:= ]{1,3}(\d{1,4})(?![\w°]|[-.,/ ]\d)"
_PERSONS = re.compile(
    r"(?<![\w.,/-])(\d{1,4}) (?=(?:PERSONS?|PEOPLE|SOULS|PERSONAS?) (?:ON ?BOARD|ABOARD|A BORDO)"
    rf"|POB\b(?![:=]))|{_PERSONS_AFTER}",
    re.ASCII,
)
# Words that no test or routine message may carry past the officer.
ALARMING = re.compile(
    r"\b(?:MAY ?DAY|PAN[-, ]{0,2}PAN|SOS|DISTRESS|DETRESFA|DESTREFA|ALERFA|INCERFA|SOCORRO|AUXILIO"
    r"|SINKING|HUNDI\w{0,10}|NAUFRAG\w{0,4}|OVERBOARD|(?:HOMBRE|PERSONA) AL AGUA)\b"
)


def positions(words: str) -> list[Position]:
    """Every latitude and longitude that is written whole, in order and without repeats."""
    found: list[Position] = []
    for _text, position in _candidates(words):
        if position and position not in found:
            found.append(position)
            if len(found) == MAX_POSITIONS:
                break
    return found


def unclear_positions(words: str) -> list[Message]:
    """A warning that quotes each thing that has a position's shape and hemispheres, but cannot be used."""
    quotes = (
        text.strip()
        for text, position in _candidates(words)
        if not position and len(re.findall(r"\d", text)) > 4
    )
    return [
        Message("“%(text)s” looks like a position, but is ambiguous or faulty and is not used.", text=quote)
        for quote in list(dict.fromkeys(quotes))[:5]
    ]


def has_position(words: str) -> bool:
    """Usable or not."""
    return bool(positions(words) or unclear_positions(words))


def _candidates(words: str) -> Iterator[tuple[str, Position | None]]:
    """Each stretch that has a position's shape. Bare decimals count only if they are one."""
    words, at = _in_signs(words), 0
    while match := _POSITION.search(words, at):
        rival = _POSITION.match(words, match.start("a2")) if match["a2"] else None
        chosen = _choose(match, rival) if rival else match
        at = (chosen or rival or match).end()
        position = _position(chosen) if chosen else None
        if position or not match["c1"]:
            yield words[(chosen or match).start() : at], position
        else:
            at = match.end("c1")  # the second number may open a pair


def _choose(after: re.Match[str], before: re.Match[str]) -> re.Match[str] | None:
    """In ``15:30 S 35 15 W 54 30``, the letters may come after their figures or before. None if either."""
    if before.end("b2") == before.start("b1") and before.end("b4") == before.start("b3"):
        return before
    if re.match(r"\d{3}\b", before["b1"]):
        return after
    first, second, third = (_style(half) for half in (after["a1"], before["b1"], before["b3"]))
    if first != second and re.search(r"(?:\d:\d\d|^\d{4})$", after["a1"]):
        return before
    if len(_NUMBER.findall(before["b3"])) < len(_NUMBER.findall(before["b1"])):
        return after
    following = _POSITION.match(before.string, before.start("b3"))
    # A longitude that merely runs on into the next number is still a rival.
    fits = _position(before) if second == third else third.startswith(second)
    return after if (first == second and not fits) or (following and following["a1"]) else None


def _style(angle: str) -> str:
    """Its marks and its number of decimals, which the halves of one position share."""
    return re.sub(r"(?<![\d.,])\d+|\d", "9", angle).replace(",", ".")


def _in_signs(words: str) -> str:
    for pattern, sign in _SPOKEN:
        words = pattern.sub(sign, words)
    return words


def without_flight_plan(words: str) -> str:
    """Leaves out a plan's route and aerodromes: where an aircraft meant to go, not where it is."""
    return _PLANNED.sub(" ", words)


def position_at_start(words: str) -> tuple[Position | None, str]:
    """The position that opens this text, if it is sound, and the text after it."""
    match = _POSITION.match(words)
    return (_position(match), words[match.end() :]) if match else (None, words)


def _position(match: re.Match[str]) -> Position | None:
    parts = {name[1]: value for name, value in match.groupdict().items() if value}
    latitude, longitude = (_NUMBER.findall(parts[key]) for key in "13")
    decimals = [len(re.sub(r"^\d+\D*", "", half[-1])) for half in (latitude, longitude)]
    before = match.string[max(match.start() - 24, 0) : match.start()]
    # Halves of unlike precision mean that one was cut short, or has swallowed a neighbouring number.
    if len(latitude) != len(longitude):
        return None
    if not match["a4"] and decimals[0] != decimals[1] and len(match.string) - match.end() < 2:
        return None
    if match["b4"] and len(longitude[-1]) < 2 + decimals[1]:
        return None
    if match["c1"]:
        # Two bare decimals are as likely a pair of frequencies or prices.
        if not (_LABELLED.search(before) or ("-" in match[0] and min(decimals) >= 3)):
            return None
        order = "31" if re.search(r"\bLON[A-Z]*[-/, ]+LAT[A-Z]*\W*$", before) else "13"
        spelt = "; ".join(parts[key] for key in order)
    else:
        if len(latitude) == 1 and len(latitude[0]) < 3 and "°" not in match[0] and " " in match[0]:
            return None
        spelt = " ".join(parts[key] for key in "1234")
    try:
        return parse_position(spelt)
    except InputError:
        return None


def mmsis(words: str) -> list[str]:
    return list(dict.fromkeys(found.replace(" ", "") for found in _MMSI.findall(words)))


def hex_codes(words: str) -> list[str]:
    return list(dict.fromkeys(code for code in _HEX.findall(words) if not code.isdigit()))


def persons_on_board(plain: str) -> int | None:
    """Only when the text gives one figure. A label that opens a line has none on the line before."""
    words = " ".join(re.sub(rf"\n *+(?={_PERSONS_AFTER})", " ; ", plain).split())
    counts = {int(before or after) for before, after in _PERSONS.findall(words)}
    return counts.pop() if len(counts) == 1 else None


def moment(text: str | None, near: datetime, prefer: Prefer = "latest") -> datetime | None:
    """A time whose missing parts come from ``near``; None if there is no such time."""
    try:
        return parse_time(text, now=near, prefer=prefer) if text else None
    except InputError:
        return None
