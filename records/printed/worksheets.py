"""The planning worksheets: a datum's steps, and a plan's sweep widths, effort allocation and legs."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from django.utils.translation import gettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether

from planning import worksheet_lines
from planning.drift.forcing.series import Series
from planning.drift.manual import Current, ManualInputs, work_out
from planning.drift.objects import SEARCH_OBJECTS
from planning.drift.storage import to_json
from planning.drift_features import datum_features
from planning.models import DatumWorksheet, PlannedUnit, SearchPlan
from planning.plans import checks, effort, queries
from planning.plans.features import plan_features
from planning.plans.wording import area_lines, object_name, orders, percent
from planning.search import allocation
from planning.search.allocation import Datum, Facility
from records.printed.listing import Listing
from records.printed.paper import Box, Paper, Story, boxes, of_case, paragraphs, section
from reports.layouts.legs import planned_legs
from reports.pdf import document as pdf
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.regions import feature, point
from sar.web.language import localise, pick
from sar.web.records import show

LABEL_WIDTH = 72 * mm
FACILITIES_ACROSS = 3
_ANYWHERE = Position(-35, -54)


def datum_paper(sheet: DatumWorksheet, actor: User) -> Paper:
    start = [feature(point(position), "position") for position in sheet.inputs.positions]
    chart = pdf.chart([*datum_features(sheet), *start], 110 * mm)
    return of_case(sheet.incident, sheet, f"datum-{sheet.number}", lambda: [*_steps(sheet), *chart()])


def _steps(sheet: DatumWorksheet) -> Iterator[Flowable]:
    yield from paragraphs(f"{show(sheet.made_at)} · {sheet.made_by}", pdf.SMALL)
    yield pdf.rule()
    yield pdf.labelled_lines(worksheet_lines.result(sheet), LABEL_WIDTH)
    yield from _warnings(list(map(pick, sheet.warnings)))
    for number, part in enumerate(worksheet_lines.sections(sheet), 1):
        heading = paragraphs(f"{number}. {part['title']}".upper(), pdf.HEADING)
        yield KeepTogether([pdf.rule(0.3), *heading, pdf.labelled_lines(part["lines"], LABEL_WIDTH)])


def _warnings(warnings: list[str]) -> Story:
    return paragraphs("\n".join(f"{gettext('Warning')}: {warning}" for warning in warnings), pdf.SMALL)


def plan_paper(plan: SearchPlan, actor: User, worksheet: DatumWorksheet | None = None) -> Paper:
    chart = pdf.chart(plan_features(plan), 110 * mm)
    rows = sorted(plan.units.all(), key=lambda row: (not row.area, len(row.area), row.area, row.member))
    present = map(localise, [*queries.stale_reasons(plan), *checks.present_warnings(plan)])
    warnings = [*present, *map(pick, plan.warnings)]
    try:
        efforts, no_effort = effort.worked_out(plan, worksheet), ""
    except InputError as error:
        efforts, no_effort = [], localise(error.message)

    def story() -> Story:
        parts = [pdf.labelled_lines(_conditions(plan), LABEL_WIDTH), *_warnings(warnings), *chart()]
        parts += [part for row in rows for part in _unit(row)]
        for table in (table for row in rows for table in planned_legs(row)):
            parts += [*section(table.title), pdf.figures_table(table.rows)]
        parts += section(gettext("Effort allocation worksheet"), room=120 * mm)
        parts += paragraphs(
            gettext(
                "The manual method, for comparison. The units search the areas and spacings given above."
            ),
            pdf.STRONG,
        )
        parts += paragraphs(no_effort or worksheet or gettext("The drift's mean position"))
        parts += [part for each in efforts for part in _effort(each)]
        return parts

    marks = [] if plan.approved_at else [plan.get_status_display().upper()]
    title = f"{gettext('Search planning worksheets')}: {plan}"
    return of_case(plan.incident, title, f"plan-{plan.letter}", story, *marks)


def _conditions(plan: SearchPlan) -> list[tuple[str, str]]:
    settings, score = plan.settings, plan.score
    by = (plan.approved_at, plan.approved_by) if plan.approved_at else (plan.made_at, plan.made_by)
    sought = (f"{object_name(each.key)} ({percent(each.share)})" for each in settings.sought)
    return [
        (plan.get_status_display(), " · ".join(map(show, (*by, plan.run)))),
        (gettext("Search object"), "\n".join(sought)),
        (gettext("Datum"), str(settings.datum)),
        (gettext("Search period"), f"{show(settings.start)} – {show(settings.until)}"),
        (gettext("Visibility (NM)"), show(settings.conditions.visibility_nm)),
        (gettext("Wind (kt)"), show(settings.conditions.wind_kt)),
        (gettext("Wave height (m)"), show(settings.conditions.wave_height_m)),
        ("POS", percent(score.pos) if score else "—"),
        (gettext("Cumulative POS"), percent(score.cumulative_pos) if score else "—"),
    ]


def _unit(row: PlannedUnit) -> Iterator[Flowable]:
    yield from section(str(row) if row.pos is None else f"{row} · POS {percent(row.pos)}", room=50 * mm)
    if each := row.assignment:
        yield from paragraphs("\n".join([localise(orders(each)), *area_lines(each)]), pdf.SMALL)
    for key, width in row.widths.items():
        header = [
            f"{gettext('Sweep width')}: {object_name(key)}",
            f"{show(width.width_nm)} {gettext('NM')}",
            "",
        ]
        figures = [[localise(one.name), show(one.value), localise(one.source)] for one in width.figures]
        yield Listing([header, *figures], (4, 1.3, 5))()


def _effort(found: effort.Effort) -> Iterator[Flowable]:
    columns = found.columns
    for at in range(0, len(found.sub_areas), FACILITIES_ACROSS):
        rows = [[label, *values[at : at + FACILITIES_ACROSS]] for label, values in columns]
        yield KeepTogether([Listing(rows, (2, *[1] * (len(rows[0]) - 1)))(), pdf.rule(0.9)])
    yield Listing([[gettext("Effort allocation"), ""], *map(list, found.steps)], (2, 1))()


def blank_datum() -> Story:
    """The lines of a made-up worksheet that has every usual step, without its figures."""
    start = datetime(2000, 1, 1, tzinfo=UTC)
    inputs = ManualInputs(
        (_ANYWHERE,),
        start,
        start + timedelta(hours=6),
        SEARCH_OBJECTS["PIW-1"].manual,
        Series.steady("wind", 0, 20),
        currents=(Current("sea", Series.steady("current", 0, 1)),),
    )
    sheet = DatumWorksheet(
        search_object="PIW-1", inputs_data=to_json(inputs), steps_data=to_json(work_out(inputs))
    )
    story: Story = []
    for number, part in enumerate(worksheet_lines.sections(sheet), 1):
        story += [*section(f"{number}. {part['title']}"), *_empty_boxes(part["lines"])]
    return story


def blank_effort() -> Story:
    found = allocation.allocate(Datum("point", _ANYWHERE, 10), (Facility("", 10, 4, 1),))
    made_up = effort.Effort(found, allocation.sub_areas(found))
    rows = [boxes(Box(label, share=1.6, lines=0), *[Box("")] * 4) for label, _values in made_up.columns]
    return [*rows, *section(gettext("Effort allocation")), *_empty_boxes(made_up.steps)]


def _empty_boxes(lines: list[tuple[str, str]]) -> Story:
    return [boxes(*(Box(label) for label, _value in lines[at : at + 3])) for at in range(0, len(lines), 3)]
