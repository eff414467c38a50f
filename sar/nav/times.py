"""Times as officers type them, and date-time groups in Spanish and English."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Literal

from sar.nav.messages import InputError
from sar.nav.spelling import plain

Prefer = Literal["past", "nearest", "latest"]

MONTHS = {
    "en": ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"],
    "es": ["ENE", "FEB", "MAR", "ABR", "MAY", "JUN", "JUL", "AGO", "SEP", "OCT", "NOV", "DIC"],
}
# A report stamped a little ahead of our clock is from now, not from yesterday.
CLOCK_SLACK = timedelta(minutes=10)

_MONTH_NUMBERS = {name: i + 1 for names in MONTHS.values() for i, name in enumerate(names)} | {"SET": 9}
_MONTH = rf"(?P<name>{'|'.join(_MONTH_NUMBERS)})[A-Z]{{0,7}}\.?"
_ZONE = r" ?(?P<zone>Z|UTC|GMT|L|LT|HL|LOCAL)"
_CLOCK = rf"(?P<hour>\d\d?)[:.]?(?P<minute>\d\d)(?::(?P<second>\d\d))?(?: ?HS?)?(?:{_ZONE})?"
# Not "1415 23 AUG", where the time comes first.
_GROUP = r"(?!\d{4} \d\d)(?P<day>\d\d) ?(?P<hour>\d\d) ?(?P<minute>\d\d)"
_SHAPES = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        _CLOCK,
        rf"{_GROUP}{_ZONE}",
        rf"{_GROUP}(?:{_ZONE})? ?{_MONTH}(?: ?(?P<year>\d{{4}}|\d\d))?",
        rf"(?P<year>\d{{4}})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)(?:T|,? ){_CLOCK}",
        rf"(?P<day>\d\d?)[- ]?{_MONTH}[- ]?(?P<year>\d{{4}}|\d\d),? {_CLOCK}",
        rf"(?P<first>\d\d?)[-/.](?P<other>\d\d?)[-/.](?P<year>\d{{4}}),? {_CLOCK}",
    )
]
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d([.,]\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?", re.ASCII)


def format_dtg(moment: datetime, language: str = "en") -> str:
    """``231500Z AUG 03``."""
    moment = moment.astimezone(UTC)
    return f"{moment:%d%H%M}Z {MONTHS.get(language, MONTHS['en'])[moment.month - 1]} {moment:%y}"


def format_duration(hours: float) -> str:
    """``HH:MM:SS``; the hours may pass 24."""
    minutes, seconds = divmod(round(hours * 3600), 60)
    return f"{minutes // 60:02d}:{minutes % 60:02d}:{seconds:02d}"


def format_hours(hours: float) -> str:
    """``2 h 05 min``, or ``40 min``."""
    whole, minutes = divmod(round(hours * 60), 60)
    return f"{whole} h {minutes:02d} min" if whole else f"{minutes} min"


def parse_time(
    text: str, *, now: datetime | None = None, prefer: Prefer = "past", local: tzinfo | None = None
) -> datetime:
    """Read a time as UTC, unless it says it is local or carries an offset.

    Missing parts of the date come from the nearest fitting moment. With ``prefer="past"`` that must not lie
    ahead: a slip of the clock would otherwise pass for yesterday, or for last month. ``"latest"`` takes
    the latest that has passed, for equipment that stamps its own times and cannot be asked.
    """
    now = now or datetime.now(UTC)
    cleaned = plain(text[:80])
    if cleaned in ("NOW", "AHORA"):
        return now
    try:
        moment = _read(cleaned, now, prefer, local)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError("“%(text)s” is not a real date and time.", text=cleaned) from None
    if not 1900 <= moment.year < 2200:
        raise InputError("The year %(year)s is out of range.", year=moment.year)
    return moment


def parse_date(text: str) -> date:
    """A day, written as in a full date and time."""
    if not re.fullmatch(r"\d+[-/. ]?(\d\d?|[A-Z]{3,10})[-/. ]?\d{1,4}", plain(text[:80])) or text.isdigit():
        raise InputError("“%(text)s” is not a date. Write it like 2003-08-23.", text=text[:40])
    return parse_time(f"{text} 00:00").date()


def _read(text: str, now: datetime, prefer: Prefer, local: tzinfo | None) -> datetime:
    if _ISO.fullmatch(text):
        moment = datetime.fromisoformat(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    match = next(filter(None, (shape.fullmatch(text) for shape in _SHAPES)), None)
    if match is None:
        raise InputError(
            "“%(text)s” is not a time. Write it like 1430, 231500Z, 231500Z AUG 03 or 2003-08-23 15:00.",
            text=text,
        )
    parts = {name: value for name, value in match.groupdict().items() if value}
    zone = UTC if parts.get("zone", "Z") in ("Z", "UTC", "GMT") else local
    if zone is None:
        raise InputError("Local time is not known here: give the time in UTC.")
    clock = int(parts["hour"]), int(parts["minute"]), int(parts.get("second", 0))
    end_of_day = clock == (24, 0, 0)
    candidates = [
        datetime.combine(day + timedelta(days=end_of_day), time() if end_of_day else time(*clock), zone)
        for day in _dates(parts, now.astimezone(zone).date())
    ]
    chosen = min(candidates, key=lambda moment: abs(moment - now))
    earlier = [moment for moment in candidates if moment < chosen]
    if prefer != "nearest" and earlier and chosen > now + CLOCK_SLACK:
        if prefer == "latest":
            return max(earlier).astimezone(UTC)
        raise InputError(
            "%(text)s has not come yet: it is now %(now)s UTC."
            " If you mean the one before, write %(earlier)s.",
            text=text,
            now=f"{now.astimezone(UTC):%H%M}",
            earlier=f"{max(earlier).astimezone(UTC):%Y-%m-%d %H:%M}",
        )
    if chosen.utcoffset() != chosen.replace(fold=1).utcoffset():
        raise InputError("The clocks change at that local time: give the time in UTC.")
    return chosen.astimezone(UTC)


def _dates(parts: dict[str, str], today: date) -> Iterator[date]:
    """The dates near today that fit what was typed."""
    day = int(parts.get("day", 0))
    month = _MONTH_NUMBERS[parts["name"]] if "name" in parts else int(parts.get("month", 0))
    if "first" in parts:
        first, other = int(parts["first"]), int(parts["other"])
        if first != other and max(first, other) <= 12:
            raise InputError(
                "%(first)s/%(other)s is ambiguous as day and month: write the month's name, or year first.",
                first=parts["first"],
                other=parts["other"],
            )
        day, month = max(first, other), min(first, other)
    if "year" in parts:
        year = int(parts["year"])
        if len(parts["year"]) == 2:
            year = today.year + 10 - (today.year + 10 - year) % 100
        yield date(year, month, day)
        return
    reach = 366 if month else 62 if "day" in parts else 2
    for offset in range(-reach, reach + 1):
        near = today + timedelta(days=offset)
        if ("day" not in parts or near.day == day) and month in (0, near.month):
            yield near
