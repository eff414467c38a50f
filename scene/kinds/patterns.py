"""A search that a unit lays out for itself. The device draws it; the centre is told."""

from django.utils.translation import gettext_lazy as _

from planning.search.editing import PATTERN_NAMES
from planning.search.shapes import ExpandingSquare, Sector
from resources.fields import PositionField
from sar.nav.geodesy import Position, format_bearing
from sar.nav.messages import Message
from sar.web.fields import CountField, NumberField, choice
from sar.web.forms import ActionForm
from scene import searches
from scene.crews import Crew
from scene.kinds.base import Kind, note
from scene.models import Report


class OwnPatternForm(ActionForm):
    pattern = choice(
        _("Pattern"),
        [("SS", _("Expanding square (SS)")), ("VS", _("Sector search (VS)"))],
        required=True,
        blank=None,
    )
    position = PositionField(label=_("Datum"), required=True)
    course_deg = NumberField(label=_("First leg (°T)"), limits=(0, 360), required=True)
    size_nm = NumberField(
        label=_("Track spacing, or the sector's radius (NM)"),
        limits=(0.02, 20),
        required=True,
        help_text=_("A sector's radius is usually 2 to 5 NM for a ship, and 5 to 20 NM for an aircraft."),
    )
    legs = CountField(label=_("Legs of the square"), limits=(1, 100), initial=12, required=True)


def _tell(
    crew: Crew,
    report: Report,
    *,
    pattern: str,
    position: Position,
    course_deg: float,
    size_nm: float,
    legs: int,
) -> None:
    shape = (
        ExpandingSquare(position, course_deg, size_nm, legs)
        if pattern == "SS"
        else Sector(position, course_deg, size_nm)
    )
    name = searches.next_name(crew.tasking, pattern)
    replaced = report.task_version is not None and searches.given_since(crew.tasking, report.task_version)
    searches.keep(crew.tasking, shape, own=True, name=name, at=report.made_at, replaced=replaced)
    size = (
        Message("Track spacing %(size)s NM, %(legs)s legs.", size=f"{size_nm:g}", legs=legs)
        if pattern == "SS"
        else Message("Radius %(size)s NM.", size=f"{size_nm:g}")
    )
    said = Message(
        "%(unit)s laid out its own search: %(name)s from %(position)s, first leg %(course)sT. %(size)s",
        unit=crew.tasking.unit,
        name=PATTERN_NAMES[pattern],
        position=position,
        course=format_bearing(course_deg),
        size=size,
    )
    note(crew, report, said, event="own_pattern")


def _drop(crew: Crew, report: Report) -> None:
    """The report itself, once applied, is what takes the pattern out of force."""
    if (search := searches.laid(crew.tasking, own=True)) and search.made_at <= report.made_at:
        said = Message("%(unit)s dropped its own search, %(name)s.", unit=crew.tasking.unit, name=search)
        note(crew, report, said)


OWN_PATTERN = Kind(label=_("Own pattern"), form=OwnPatternForm, apply=_tell, listed=False)
DROP_PATTERN = Kind(label=_("Own pattern dropped"), apply=_drop, listed=False)
