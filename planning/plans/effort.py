"""The IAMSAR effort allocation worksheet for a plan's units."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

from django.utils.translation import gettext

from planning.models import DatumWorksheet, PlannedUnit, SearchPlan
from planning.plans import queries
from planning.plans.settings import PlanSettings
from planning.queries import run_sample
from planning.search import allocation
from planning.search.allocation import Allocation, Datum, Facility, SubArea
from planning.search.light import search_period
from planning.search.units import Detection
from sar.nav.messages import InputError, Message
from sar.web.language import localise
from sar.web.records import show

DATUM_KINDS = {
    "point": Message("Point datum"),
    "divergent": Message("Divergent datums"),
    "line": Message("Line datum"),
}


@dataclass(frozen=True)
class Effort:
    allocation: Allocation
    sub_areas: tuple[SubArea, ...]
    # The worksheet's other datums for which there were no units.
    left_out: tuple[Datum, ...] = ()

    @property
    def steps(self) -> list[tuple[str, str]]:
        found, datum = self.allocation, self.allocation.datum
        return [
            (localise(DATUM_KINDS[datum.kind]), str(datum.centre)),
            (gettext("Total probable error E (NM)"), show(datum.error_nm)),
            (gettext("Search conditions"), gettext("Ideal") if found.ideal else gettext("Normal")),
            *((localise(name), show(float(value))) for name, value in allocation.steps(found)),
            (
                gettext("Theoretical ceiling, not this plan's POS: all effort so far, ideally spread"),
                show(found.cumulative_pos),
            ),
            (gettext("Corners"), "\n".join(map(str, found.corners))),
            *(
                (gettext("Not searched: no unit is left for this datum"), str(each.centre))
                for each in self.left_out
            ),
        ]

    @property
    def columns(self) -> list[tuple[str, list[str]]]:
        """Each line of the worksheet, with a figure for each facility."""
        shares, areas = self.allocation.shares, self.sub_areas
        lines = (
            (gettext("Sub-area"), [area.name for area in areas]),
            (gettext("Unit"), [each.facility.name for each in shares]),
            (gettext("Search speed V (kt)"), [each.facility.speed_kt for each in shares]),
            (gettext("Time on scene (h)"), [each.facility.hours for each in shares]),
            (gettext("Search endurance T, 85 per cent (h)"), [each.search_h for each in shares]),
            (gettext("Corrected sweep width W (NM)"), [each.facility.width_nm for each in shares]),
            (gettext("Search effort Z (NM²)"), [each.effort_nm2 for each in shares]),
            (gettext("Optimal track spacing So (NM)"), [each.optimal_spacing_nm for each in shares]),
            (gettext("Assigned track spacing S (NM)"), [each.spacing_nm for each in shares]),
            (gettext("Adjusted area A (NM²)"), [each.area_nm2 for each in shares]),
            (gettext("Coverage C"), [each.coverage for each in shares]),
            ("POD", [each.pod for each in shares]),
            (gettext("Centre of the sub-area"), [area.pattern.anchor for area in areas]),
            (gettext("Length (NM)"), [area.pattern.length_nm for area in areas]),
            (gettext("Width (NM)"), [area.pattern.width_nm for area in areas]),
        )
        return [(label, [show(value) for value in values]) for label, values in lines]


def mean_width_nm(detection: Detection, settings: PlanSettings) -> float:
    return sum(each.share * detection.width_for(each.key) for each in settings.sought)


def worked_out(plan: SearchPlan, worksheet: DatumWorksheet | None = None) -> list[Effort]:
    """About the drift's mean position, or a manual worksheet's datums, which take the units in turn."""
    settings, rows = plan.settings, list(plan.units.all())
    facilities = list(_facilities(rows, settings))
    if not facilities:
        raise InputError("No unit has both time on scene and a sweep width.")
    datums = allocation.datums_of(worksheet.steps) if worksheet else (_datum(plan, rows),)
    if worksheet and len(datums) > len(facilities):
        # One line over both sides of downwind, rather than one side alone.
        datums = allocation.datums_of(worksheet.steps, jibing=True)
    earlier_nm2 = sum(
        sortie.track.length_nm * mean_width_nm(sortie.detection, settings)
        for search in queries.counted_on(plan, rows)
        for sortie in search.sorties
    )
    efforts, first = [], 1
    for index, datum in enumerate(datums[: len(facilities)]):
        own = tuple(facilities[index :: len(datums)])
        factor_nm2 = allocation.allocate(datum, own).effort_factor_nm2
        found = allocation.allocate(datum, own, earlier_nm2 / len(datums) / factor_nm2)
        areas = allocation.sub_areas(found, letter=plan.letter, first=first)
        efforts.append(Effort(found, areas, () if index else datums[len(facilities) :]))
        first += len(own)
    return efforts


def _datum(plan: SearchPlan, rows: list[PlannedUnit]) -> Datum:
    """The probable error is the radius that holds half of the particles, at the middle of the searching."""
    run, start = plan.run, plan.settings.start
    assert run.starts_at and run.ends_at
    middles = [each.start + (each.end - each.start) / 2 for row in rows if (each := row.assignment)]
    time = start + sum((middle - start for middle in middles), timedelta()) / max(len(middles), 1)
    cloud = run_sample(run).cloud(min(max(time, run.starts_at), run.ends_at))
    datum = Datum("point", cloud.mean_position(), max(cloud.radius_nm(), 0.1))
    return replace(datum, axis_deg=plan.settings.datum.bearing_and_distance(datum.centre)[0])


def _facilities(rows: list[PlannedUnit], settings: PlanSettings) -> Iterator[Facility]:
    for row in rows:
        unit, datum = row.searcher, settings.datum
        transit_hours = unit.hours_out(datum) + unit.hours_back(datum)
        arrival = max(
            (unit.ready_at or settings.start) + timedelta(hours=unit.hours_out(datum)), settings.start
        )
        whole = settings.start, settings.until
        period = search_period(datum, whole[0], arrival, whole[1]) if unit.daylight_only else whole
        hours = min(
            (period[1] - max(period[0], arrival)) / timedelta(hours=1) if period else 0,
            unit.on_scene_h or float("inf"),
            (unit.endurance_h or float("inf")) - transit_hours,
        )
        width_nm = mean_width_nm(unit.detection, settings)
        if hours > 0.05 and width_nm > 0.001:
            yield Facility(
                unit.name, unit.speed_kt, hours, width_nm, unit.detection.ideal, None, unit.closest_spacing_nm
            )
