"""Plans in words: a unit's orders, and the lines of the SITREP."""

from collections.abc import Iterable, Iterator

from django.utils.functional import lazy
from django.utils.translation import gettext

from planning.drift.objects import SEARCH_OBJECTS
from planning.search.editing import PATTERN_NAMES
from planning.search.exports import how_to_sweep
from planning.search.plans import Assignment
from sar.nav.geodesy import format_bearing
from sar.nav.messages import Message
from sar.nav.times import format_hours
from sar.web.language import localise
from sar.web.records import show, show_lazily

MOST_CORNERS = 8


def percent(share: float) -> str:
    """Never 100 %: no search is certain."""
    return ">99 %" if share > 0.99 else "<1 %" if 0 < share < 0.01 else f"{100 * share:.0f} %"


def object_name(key: str) -> str:
    return localise(SEARCH_OBJECTS[key].name)


def _object_names(keys: Iterable[str]) -> str:
    return "; ".join(map(object_name, keys))


def orders(each: Assignment) -> Message:
    pattern = each.pattern
    text = Message(
        "%(name)s in area %(area)s. Search object: %(object)s. Start at %(position)s at %(time)s, first leg"
        " %(course)sT, %(legs)s legs, %(length)s NM, %(duration)s at %(speed)s kt.",
        name=PATTERN_NAMES[pattern.code],
        area=each.area,
        object=lazy(_object_names, str)([key for key, _ in each.unit.detection.by_object]),
        position=each.waypoints[0],
        time=show_lazily(each.start),
        course=format_bearing(each.legs[0].course_deg),
        legs=len(each.legs),
        length=f"{each.length_nm:.1f}",
        duration=format_hours(each.hours),
        speed=show(float(each.search_speed_kt)),
    )
    for sentence in how_to_sweep(each):
        text = Message("%(text)s %(more)s", text=text, more=sentence)
    return text


def area_lines(each: Assignment) -> Iterator[str]:
    yield gettext("%(area)s (%(unit)s): %(size)s NM², from %(start)s to %(end)s") % {
        "area": each.area,
        "unit": each.unit.name,
        "size": f"{each.area_nm2:.1f}",
        "start": show(each.start),
        "end": show(each.end),
    }
    corners = each.pattern.outline()
    for number, corner in enumerate(corners if len(corners) <= MOST_CORNERS else (), 1):
        yield gettext("Corner %(number)s: %(position)s") % {"number": number, "position": corner}
