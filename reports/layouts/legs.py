"""The leg tables of the searches in force, in the columns of the Plan SAR Marítimo Nacional's annex A."""

from collections.abc import Iterator

from django.utils.translation import gettext, pgettext

from incidents.models import Incident
from planning.models import FirstSearch, PlannedUnit
from planning.plans.queries import assignments_in_force
from planning.queries import searches_in_force
from planning.search.patterns import Leg
from reports.wording import Table
from sar.nav.geodesy import format_bearing
from sar.nav.times import format_duration
from sar.web.records import show


def leg_tables(incident: Incident) -> Iterator[Table]:
    """One for each speed at which a first search is ordered, and one for each unit of a plan."""
    for search in searches_in_force(incident):
        for speed_kt in search.speeds_ordered_kt:
            yield first_search_legs(search, speed_kt)
    for row in assignments_in_force(incident):
        yield from planned_legs(row)


def first_search_legs(search: FirstSearch, speed_kt: float) -> Table:
    title = gettext("Legs of %(name)s at %(speed)s kt") % {"name": search.name, "speed": show(speed_kt)}
    return leg_table(title, search.legs_at(speed_kt), 2 if search.spacing_nm * 10 % 1 else 1)


def planned_legs(row: PlannedUnit) -> Iterator[Table]:
    if each := row.assignment:
        title = gettext("Legs of %(name)s at %(speed)s kt; times allow for turns and sightings") % {
            "name": row,
            "speed": show(float(each.search_speed_kt)),
        }
        yield leg_table(title, each.legs, 2)


def leg_table(title: str, legs: list[Leg], decimals: int) -> Table:
    # Two lines, so that the table fits a teleprinter's 69 columns.
    header = [
        pgettext("leg table", "Leg"),
        pgettext("leg table", "Start\nposition"),
        pgettext("leg table", "True\ncourse"),
        pgettext("leg table", "Leg\nNM"),
        pgettext("leg table", "Total\nNM"),
        pgettext("leg table", "Leg\ntime"),
        pgettext("leg table", "Total\ntime"),
    ]
    rows = [
        [
            str(leg.number),
            str(leg.start),
            f"{format_bearing(leg.course_deg)}T",  # in Spanish too, as the annex prints it
            f"{leg.length_nm:.{decimals}f}",
            f"{leg.total_nm:.1f}",
            format_duration(leg.hours),
            format_duration(leg.total_h),
        ]
        for leg in legs
    ]
    return Table([header, *rows], title, figures=True)
