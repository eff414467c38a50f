"""Positions, identities and times recognised by their shape, in plain-spelt text."""

import re
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from alerts.formats import lookalikes
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.positions import parse_position, with_labels
from sar.nav.times import Prefer, parse_time

MAX_POSITIONS = 20

_ANGLE = r"(?:\d{4,7}|\d{1,3}(?:(?: ?[°'] ?|[-: ])\d{1,2}){0,2})(?:'?[.,]\d{1,8})?(?: ?(?:''|[°'\"]))?"
_START = r"(?<![\w°'\"?])(?<!\d[.,:])(?<!\d-)"
_LONGITUDE = r"[-,;/ ]{0,3}(?:Y |AND )?(?:(?:LONGITUDE?|LONG?)[.:= ]{0,3})?"
_LATITUDE = r"[-,;/ ]{0,3}(?:Y |AND )?(?:(?:LATITUDE?|LAT)[.:= ]{0,3})?"
_NORTH_SOUTH = lookalikes.NORTH_SOUTH
_EAST_WEST = "EAST|ESTE|WEST|OESTE|E|W|O"
_END = r"(?![\w°?]|[.,]\d)"
_POSITION = re.compile(
    rf"{_START}(?:(?P<a1>{_ANGLE}) ?(?P<a2>{_NORTH_SOUTH})\.?{_LONGITUDE}"
    rf"(?P<a3>{_ANGLE}) ?(?P<a4>{_EAST_WEST})(?![A-Z])"
    rf"|(?P<b2>{_NORTH_SOUTH}):? ?(?P<b1>{_ANGLE}){_LONGITUDE}(?P<b4>{_EAST_WEST}):? ?(?P<b3>{_ANGLE}){_END}"
    r"|(?<![-+])(?<![-+] )(?P<c1>[-+]?\d{1,2}[.,]\d{2,15})°?[,;/ ]{1,3}"
    r"(?:(?:Y |AND )?(?:LONGITUDE?|LONG?)[.:= ]{0,3})?"
    # A map's link puts its zoom after them.
    rf"(?P<c3>[-+]?\d{{1,3}}[.,]\d{{2,15}})°?(?:(?=,[\d.]{{1,8}}Z\b)|{_END})"
    rf"(?!'| ?(?:{_NORTH_SOUTH}|{_EAST_WEST}|[KM]HZ)\b))",
    re.ASCII,
)
# In every pattern, 1 and 2 are the latitude and its hemisphere, and 3 and 4 the longitude and its.
_LONGITUDE_FIRST = re.compile(
    rf"{_START}(?:(?P<a3>{_ANGLE}) ?(?P<a4>{_EAST_WEST})\.?{_LATITUDE}"
    rf"(?P<a1>{_ANGLE}) ?(?P<a2>{_NORTH_SOUTH})(?![A-Z])"
    rf"|(?P<b4>{_EAST_WEST}):? ?(?P<b3>{_ANGLE}){_LATITUDE}(?P<b2>{_NORTH_SOUTH}):? ?(?P<b1>{_ANGLE}){_END})",
    re.ASCII,
)
_AFTER_LATITUDE = re.compile(rf"(?<![A-Z])(?:{_NORTH_SOUTH})\.?{_LONGITUDE}$")
_RUN = re.compile(rf"(?:[-\d .,;:/°'\"]|(?:{_NORTH_SOUTH}|{_EAST_WEST}|LAT|LONG?)(?![A-Z]))*+")
_SIGNED_ANGLE = (
    r"[-+]\d{1,3}(?:(?: ?° ?| )\d\d?(?:(?: ?' ?| )\d\d?)?(?:[.,]\d{1,8})?(?: ?['\"])?|[.,]\d{2,15}°?)"
)
_SIGNED = re.compile(
    rf"{_START}(?:(?P<first>LAT|LON)[A-Z]{{0,6}}[.:= ]{{1,3}})?(?P<one>{_SIGNED_ANGLE})[,;/ ]{{1,3}}"
    rf"(?:Y |AND )?(?:(?P<second>LAT|LON)[A-Z]{{0,6}}[.:= ]{{1,3}})?(?P<other>{_SIGNED_ANGLE}){_END}"
    rf"(?! ?(?:{_NORTH_SOUTH}|{_EAST_WEST})\b)",
    re.ASCII,
)
_LONGITUDE_NAMED_FIRST = re.compile(r"\bLON[A-Z]*[-/, ]+LAT[A-Z]*\W*$")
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
    """A warning that quotes each thing that has a position's shape, but cannot be used."""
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


class _Stretch(NamedTuple):
    start: int
    end: int
    position: Position | None


def _candidates(words: str) -> list[tuple[str, Position | None]]:
    """Each stretch that has a position's shape. Rarer spellings are sought in what the others leave."""
    words = _in_signs(words)
    found = _with_longitude_first(words, list(_latitude_first(words)))
    found += [_Stretch(*one.span(), _signed(one)) for one in _SIGNED.finditer(_without(found, words))]
    found += [_Stretch(*one.span(), None) for one in lookalikes.find(_without(found, words))]
    return [(words[one.start : one.end], one.position) for one in sorted(found, key=lambda one: one.start)]


def _without(stretches: list[_Stretch], words: str) -> str:
    letters = list(words)
    for start, end, _position in stretches:
        letters[start:end] = "\0" * (end - start)
    return "".join(letters)


def _with_longitude_first(words: str, usual: list[_Stretch]) -> list[_Stretch]:
    """Where the halves could pair off either way, none of that run of figures is used."""
    rest, at = _without(usual, words), 0
    found: list[_Stretch] = []
    while match := _LONGITUDE_FIRST.search(words, at):
        start, at = match.span()
        if "\0" not in rest[start:at]:
            found.append(_Stretch(start, at, None if _is_doubtful(match, rest) else _position(match)))
        elif _contends(match, rest) and (run := _RUN.match(words, at)):
            at = run.end()
            found.append(_Stretch(start, at, None))
        else:
            at = start + 1
    left = _without(found, words)
    return found + [one for one in usual if "\0" not in left[one.start : one.end]]


def _is_doubtful(match: re.Match[str], rest: str) -> bool:
    """Its letters may belong to the figures after them, or its longitude to a damaged latitude before it."""
    if not match["a4"]:
        return False
    rival = _LONGITUDE_FIRST.match(match.string, match.start("a4"))
    if rival and len(_NUMBER.findall(rival["b1"])) >= len(_NUMBER.findall(rival["b3"])):
        return True
    return bool(_AFTER_LATITUDE.search(rest[max(match.start() - 24, 0) : match.start()]))


def _contends(match: re.Match[str], rest: str) -> bool:
    """Whether it is as likely as the usual reading, which has taken some of its figures out of ``rest``."""
    start, end = match.span()
    if rest[start] == rest[end - 1] == "\0" or not _position(match):
        return False
    if rest[start] == "\0":
        return bool(match["a4"]) and rest[match.start("a1")] == "\0"
    # A lone letter before a whole position is rather a course or a wind, unless more speaks for it.
    labelled = re.search(r"\bLON[A-Z]*\W*$", match.string[max(start - 24, 0) : start])
    goes_on = _LONGITUDE_FIRST.match(match.string, end + 1)
    return bool(match["a4"] or labelled or goes_on or re.match(r"\d{3}\b", match["b3"]))


def _signed(match: re.Match[str]) -> Position | None:
    """Each half has its sign. Without marks or a label they could be any figures."""
    halves = [match["one"], match["other"]]
    before = match.string[max(match.start() - 24, 0) : match.start("one")]
    if not (match["first"] or _LABELLED.search(before) or all("°" in half for half in halves)):
        return None
    if len(_NUMBER.findall(halves[0])) != len(_NUMBER.findall(halves[1])):
        return None
    # Decimals in the usual order were judged already.
    if not re.search(r"\d ?[° ] ?\d", halves[0]) and (
        match["first"] != "LON" or _style(halves[0][1:]) != _style(halves[1][1:])
    ):
        return None
    if match["first"] == "LON" or match["second"] == "LAT" or _LONGITUDE_NAMED_FIRST.search(before):
        halves.reverse()
    return _parsed("; ".join(halves))


def _latitude_first(words: str) -> Iterator[_Stretch]:
    """Bare decimals count only if they are a position."""
    at = 0
    while match := _POSITION.search(words, at):
        rival = _POSITION.match(words, match.start("a2")) if match["a2"] else None
        chosen = _choose(match, rival) if rival else match
        at = (chosen or rival or match).end()
        position = _position(chosen) if chosen else None
        if position or not match["c1"]:
            yield _Stretch((chosen or match).start(), at, position)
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
    words = with_labels(words)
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
    before = match.string[max(match.start() - 48, 0) : match.start()]
    # Halves of unlike precision mean that one was cut short, or has swallowed a neighbouring number.
    if len(latitude) != len(longitude):
        return None
    if not match["a4"] and decimals[0] != decimals[1] and len(match.string) - match.end() < 2:
        return None
    last = 0 if match.re is _LONGITUDE_FIRST else 1
    if not last and len(latitude) > 1 and len(latitude[0]) > 2:
        return None
    if match["b4"] and len((latitude, longitude)[last][-1]) < 2 + decimals[last]:
        return None
    if match.groupdict().get("c1"):
        # Two bare decimals are as likely a pair of frequencies or prices.
        if not (_LABELLED.search(before) or ("-" in match[0] and min(decimals) >= 3)):
            return None
        if re.search(r"\bLON[A-Z]*\W*\d[\d.,°; ]*LAT[A-Z]*\W*$", before):
            return None  # its longitude came before it
        # With no sign, 35.15 54.30 is as likely degrees and minutes whose hemispheres go without saying.
        if max(decimals) < 3 and parts["1"][0].isdigit() and parts["3"][0].isdigit():
            return None
        order = "31" if _LONGITUDE_NAMED_FIRST.search(before) else "13"
        spelt = "; ".join(parts[key] for key in order)
    else:
        if len(latitude) == 1 and len(latitude[0]) < 3 and "°" not in match[0] and " " in match[0]:
            return None
        spelt = " ".join(parts[key] for key in "1234")
    return _parsed(spelt)


def _parsed(spelt: str) -> Position | None:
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
