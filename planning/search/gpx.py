"""Reads the track that a unit really followed from a GPX 1.0 or 1.1 file."""

import re
from datetime import UTC, datetime
from xml.etree import ElementTree

from planning.search.tracks import MAX_FIXES, MAX_GAP_MIN, Fix, Track, reported_track
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.spelling import parse_number

MAX_MEGABYTES = 20
# A recorder's jitter would add miles that were never searched, so closer fixes are dropped.
LEAST_STEP_S = 5


class _Builder(ElementTree.TreeBuilder):
    def doctype(self, *_: object) -> None:
        raise ValueError("GPX has no document type, and its entities could expand without limit")


def read_gpx(data: bytes, max_gap_min: float = MAX_GAP_MIN) -> Track:
    """Times without a zone are UTC, as GPX defines them. Points without a time are passed over."""
    if len(data) > MAX_MEGABYTES * 2**20:
        raise InputError("A GPX file can be at most %(limit)s MB.", limit=MAX_MEGABYTES)
    recordings = []
    for segment in _parsed(data).iterfind(".//{*}trkseg"):
        points = enumerate(segment.iterfind("{*}trkpt"), 1)
        fixes = sorted(filter(None, (_fix(*point) for point in points)), key=lambda fix: fix.time)
        kept = fixes[:1]
        for fix in fixes[1:]:
            if (fix.time - kept[-1].time).total_seconds() >= LEAST_STEP_S or fix is fixes[-1]:
                kept.append(fix)
        recordings.append(kept)
    if not any(recordings):
        raise InputError("The GPX file has no recorded track with times. Export the track, not the route.")
    if sum(map(len, recordings)) > MAX_FIXES:
        raise InputError("A track can have at most %(limit)s positions.", limit=MAX_FIXES)
    return reported_track(*recordings, max_gap_min=max_gap_min)


def _parsed(data: bytes) -> ElementTree.Element:
    # Only the names can hold more than ASCII, and they are not read: a wrong declared encoding does no harm.
    utf16 = "utf-16-be" if data[:1] in (b"\xfe", b"\x00") else "utf-16-le" if b"\x00" in data[:4] else ""
    text = data.decode(utf16 or "utf-8", "replace").lstrip("\ufeff \t\r\n").rstrip("\x00\x1a \t\r\n")
    try:
        return ElementTree.fromstring(
            re.sub(r"^<\?xml[^>]*>", "", text), ElementTree.XMLParser(target=_Builder())
        )
    except (ElementTree.ParseError, ValueError):
        raise InputError("The file is not GPX, or is damaged.") from None


def _fix(number: int, point: ElementTree.Element) -> Fix | None:
    if not (text := point.findtext("{*}time", "").strip()):
        return None
    try:
        time = datetime.fromisoformat(text.upper())
        position = Position(parse_number(point.get("lat", "")), parse_number(point.get("lon", "")))
        return Fix(time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC), position)
    except (ValueError, OverflowError):
        raise InputError(
            "Track point %(number)s has an unreadable time or position.", number=number
        ) from None
