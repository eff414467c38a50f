"""The one parser for positions as people type or paste them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.places import Place, parse_relative
from sar.nav.spelling import plain

MAX_LENGTH = 200

_WORDS = {"NORTH": "N", "NORTE": "N", "SOUTH": "S", "SUR": "S", "SUD": "S", "EAST": "E", "ESTE": "E"}
_WORDS |= {"WEST": "W", "OESTE": "W", "O": "W"}
_LABEL = re.compile(
    r"(?<![A-Z])(LAT(?:ITUDE?)?|LON(?:G|GITUDE?)?|LNG|POS(?:ITION|ICION)?|PSN)(?![A-Z])[.:= ]*"
)
_GREEK = re.compile(r" ?(?<![^\W\d_A-Z])([ΦΛ]) ?[=:]? ?(?=[-+\dNSEWO])")
_BODY = r"([-+]?\d[-\d .,:°'\"]*?)"
_GAP = r"[-\s,;/]*"
_LETTERS_AFTER = re.compile(rf"{_BODY} ?([NSEW])\.?{_GAP}{_BODY} ?([NSEW])", re.ASCII)
_LETTERS_BEFORE = re.compile(rf"([NSEW]) ?{_BODY}{_GAP}([NSEW]) ?{_BODY}", re.ASCII)
_DECIMAL = r"([-+]?\d{1,3}(?:[.,]\d+)?) ?°?"
_SIGNED_PAIRS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"{_DECIMAL}(?: ?[;/] ?| ?, | ,| | ?,(?=[-+])){_DECIMAL}",
        r"([-+]?\d{1,3}\.\d+)°?,(\d{1,3}(?:\.\d+)?)°?",
        r"([-+]?\d{1,3})°?,(\d{1,3}\.\d+)°?",
        r"([-+]\d[\d .,:°'\"]*?)[ ,;/]+([-+]\d[\d .,:°'\"]*)",
    )
]
_ONE_DIGIT_MORE = re.compile(r"([-+]?\d+[-° ]+\d+)[-' ]+(\d)", re.ASCII)
_PART = r"(\d+(?:\.\d+)?)"
_SEXAGESIMAL = re.compile(
    rf"{_PART}(?: ?°|(?: ?° ?| ?[-:] ?| ){_PART}(?: ?'|(?: ?' ?| ?[-:] ?| ){_PART} ?\"?)?)?", re.ASCII
)


class _Angle(NamedTuple):
    degrees: float
    parts: int  # 1 for degrees alone, 2 with minutes, 3 with seconds
    run_together: bool


def parse_position(text: str, places: Sequence[Place] = ()) -> Position:
    """Read latitude and longitude, or a bearing and distance from a place; refuse what is unclear."""
    if len(text) > MAX_LENGTH:
        raise InputError("A position has at most %(limit)s characters.", limit=MAX_LENGTH)
    cleaned = with_labels(plain(text)).strip("()[] ").rstrip(".")
    if not cleaned:
        raise InputError("The position is empty.")
    labels = [label[:2] for label in _LABEL.findall(cleaned) if label[0] == "L"]
    bare = _LABEL.sub(" ", cleaned)
    bare = " ".join(re.sub(r"[A-Z]+", lambda word: _WORDS.get(word[0], word[0]), bare).split())

    if re.search(r"[A-DF-MO-RT-VX-Z]", bare):
        position = parse_relative(cleaned, places)
    elif re.search(r"[NSEW]", bare):
        position = _with_hemispheres(bare)
    else:
        position = _signed(bare, longitude_first=labels[:1] != ["LA"] and bool(labels))
    if position is None:
        raise InputError(
            "“%(text)s” is not a position. Write it like 35 14.2 S 054 08.9 W, -35.237, -54.148"
            " or 180/35 from a known place.",
            text=" ".join(text.split()),
        )
    return position


def with_labels(words: str) -> str:
    """Navigators write φ for latitude and λ for longitude."""
    return _GREEK.sub(lambda found: " LAT " if found[1] == "Φ" else " LON ", words)


def _with_hemispheres(text: str) -> Position | None:
    if match := _LETTERS_AFTER.fullmatch(text):
        halves = {match[2]: match[1], match[4]: match[3]}
    elif match := _LETTERS_BEFORE.fullmatch(text):
        halves = {match[1]: match[2], match[3]: match[4]}
    else:
        halves = {}
    letters = re.findall("[NSEW]", text)
    north_south = [letter for letter in letters if letter in "NS"]
    east_west = [letter for letter in letters if letter in "EW"]
    if len(north_south) != 1 or len(east_west) != 1:
        raise InputError("A position needs one latitude with N or S and one longitude with E or W.")
    if not halves:
        return None
    if any(half[0] in "+-" for half in halves.values()):
        raise InputError("A sign together with a hemisphere letter is ambiguous: use one or the other.")
    _refuse_two_readings([half.strip(" ,") for half in halves.values()])
    latitude = _angle(halves[north_south[0]], 2)
    longitude = _angle(halves[east_west[0]], 3)
    if (latitude.run_together or longitude.run_together) and latitude.parts != longitude.parts:
        raise InputError("Latitude and longitude differ in precision: a digit may be missing.")
    return Position(
        -latitude.degrees if north_south == ["S"] else latitude.degrees,
        -longitude.degrees if east_west == ["W"] else longitude.degrees,
    )


def _refuse_two_readings(halves: list[str]) -> None:
    """Two spellings that mariners use in one sense and everybody else in another."""
    if all(re.fullmatch(r"\d{1,3}[.,][0-5]\d", half) for half in halves) and {h[-2:] for h in halves} != {
        "00"
    }:
        raise InputError(
            "“%(text)s” is ambiguous. For minutes write %(minutes)s; for decimal degrees, %(text)s°.",
            text=halves[0],
            minutes=re.sub("[.,]", " ", halves[0]),
        )
    _refuse_tenths_or_seconds(halves)


def _refuse_tenths_or_seconds(halves: Sequence[str]) -> None:
    """One bare digit after the minutes of both halves."""
    found = [_ONE_DIGIT_MORE.fullmatch(half.strip(" ,")) for half in halves]
    if found[0] and found[1] and found[0][2] + found[1][2] != "00":
        raise InputError(
            "“%(text)s” is ambiguous. For tenths of a minute write %(tenths)s; for seconds, two digits.",
            text=halves[0],
            tenths=f"{found[0][1]}.{found[0][2]}'",
        )


def _signed(text: str, *, longitude_first: bool) -> Position | None:
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _SIGNED_PAIRS)), None)
    # "35 14.2" and "-35 14" are as likely half a position as a whole one.
    half = re.fullmatch(r"[-+]?\d+ ?°? \d+([.,]\d+)?", text)
    if match is None or half:
        if re.fullmatch(r"[-+\d .,:;/°'\"]*\d[-+\d .,:;/°'\"]*", text):
            raise InputError(
                "“%(text)s” is ambiguous: give latitude and longitude, each with its hemisphere"
                " (N or S, E or W).",
                text=text,
            )
        return None
    halves = match.groups()[::-1] if longitude_first else match.groups()
    _refuse_tenths_or_seconds(halves)
    values = []
    for body, width in zip(halves, (2, 3), strict=True):
        angle = _angle(body.lstrip("+-"), width, may_run_together=False)
        # The sign comes from the text, not the number: -0 30 is south.
        values.append(-angle.degrees if body[0] == "-" else angle.degrees)
    return Position(*values)


def _angle(body: str, width: int, *, may_run_together: bool = True) -> _Angle:
    """An unsigned latitude (``width`` 2) or longitude (3)."""
    # Charts print the unit over the decimal point: 35°38'.00 is 38.00 minutes.
    spelt = re.sub(r"([°'\"])[.,](\d+)$", r".\2\1", body.strip(" ,")).replace(",", ".")
    match = _SEXAGESIMAL.fullmatch(spelt)
    if match is None:
        raise InputError("“%(text)s” cannot be read as degrees, minutes and seconds.", text=body.strip())
    parts = [part for part in match.groups() if part]
    run_together = may_run_together and len(parts) == 1 and len(parts[0].partition(".")[0]) > width
    if run_together:
        parts = _split_digits(parts[0], width)
    if any("." in part for part in parts[:-1]):
        raise InputError("In “%(text)s” only the last number may have decimals.", text=body.strip())
    for part, unit in zip(parts[1:], (Message("minutes"), Message("seconds")), strict=False):
        if float(part) >= 60:
            raise InputError(
                "%(value)s %(unit)s is out of range: it must be below 60.", value=part, unit=unit
            )
    return _Angle(sum(float(part) / 60**i for i, part in enumerate(parts)), len(parts), run_together)


def _split_digits(number: str, width: int) -> list[str]:
    """DDMM, DDMMSS, DDDMM or DDDMMSS, with any decimals on the last part."""
    digits, point, decimals = number.partition(".")
    if width == 3 and len(digits) in (4, 6) and digits[0] not in "01":
        digits = "0" + digits  # no longitude starts with 2 to 9, so only the leading zero can be missing
    if len(digits) - width not in (2, 4):
        raise InputError(
            "“%(text)s” is out of range or lacks a digit: run together, a latitude has 4 or 6 digits"
            " and a longitude 5 or 7.",
            text=number,
        )
    parts = [digits[:width], *re.findall("..", digits[width:])]
    parts[-1] += point + decimals
    return parts
