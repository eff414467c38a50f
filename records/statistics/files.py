"""The statistics as a PDF or a spreadsheet."""

from django.http import FileResponse, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Drawing, Rect
from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable
from reportlab.platypus import Table as Grid

from records.printed.paper import pdf_response
from records.statistics import places
from records.statistics.figures import Table, statistics
from records.statistics.scope import Scope
from reports.pdf import document as pdf
from sar.nav.regions import feature
from sar.web.records import show
from sar.web.tables.writing import table_response

MAX_FLAGS_SHOWN = 100
_LABEL, _VALUE = 70 * mm, 22 * mm


def spreadsheet(scope: Scope, file_format: str) -> FileResponse:
    """One long table, which a pivot table can take as it is."""
    found = statistics(scope)
    rows = [(table.title, row.label, row.value) for table in found.tables for row in table.rows]
    rows += [
        (_("Times that run backwards"), f"{one.number} · {one.unit}: {one.reason}", 1)
        for one in found.flagged
    ]
    period = (scope.since.isoformat(), scope.until.isoformat())
    header = [_("Table"), _("Item"), _("Value"), _("First day"), _("Last day")]
    return table_response(_name(scope), file_format, header, [(*row, *period) for row in rows])


def printed(scope: Scope) -> HttpResponse:
    found, centre = statistics(scope), scope.actor.centre
    title = f"{_('Statistics')} · {scope.since} – {scope.until}"
    limits = [feature(region.geometry, "region") for region in places.regions(scope)]
    chart = pdf.chart(places.map_features(scope), 110 * mm, limits)

    def story() -> list[Flowable]:
        parts = [
            *pdf.letterhead(centre.name, centre.letterhead),
            *pdf.paragraphs(title, pdf.STRONG),
            *pdf.paragraphs(f"{show(timezone.now())} · {scope.actor}", pdf.SMALL),
            *_section(found.tables[0]),
            *chart(),
        ]
        for table in found.tables[1:]:
            parts += _section(table) if table.rows else []
        if found.flagged:
            rows = [[one.number, one.unit, one.reason] for one in found.flagged[:MAX_FLAGS_SHOWN]]
            parts.append(CondPageBreak(45 * mm))
            parts += pdf.paragraphs(
                f"{_('Times that run backwards')} ({len(found.flagged)})".upper(), pdf.HEADING
            )
            parts += pdf.paragraphs(_("These cases are left out of the response times."), pdf.SMALL)
            parts.append(pdf.text_table([[_("Case"), _("Unit"), _("Reason")], *rows]))
        return parts

    return pdf_response(_name(scope), pdf.build(title, story, exercise=False))


def _name(scope: Scope) -> str:
    return f"statistics-{scope.since}-{scope.until}"


def _section(table: Table) -> list[Flowable]:
    room, most = pdf.WIDTH - _LABEL - _VALUE, max(row.value for row in table.rows) or 1

    def bar(value: float) -> Drawing | str:
        shape = Rect(0, 0, (room - 12) * value / most, 7, fillColor=colors.black, strokeColor=None)
        return Drawing(room - 12, 7, shape) if table.charted and value else ""

    rows = [[pdf.paragraphs(row.label, pdf.SMALL), show(row.value), bar(row.value)] for row in table.rows]
    style = [
        ("FONT", (0, 0), (-1, -1), pdf.BOLD, 9, 10),
        ("ALIGN", (1, 0), (1, -1), "RIGHT"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((padding, (0, 0), (-1, -1), 1.5) for padding in ("TOPPADDING", "BOTTOMPADDING")),
        ("LINEBELOW", (0, 0), (-1, -1), 0.25, colors.black),
    ]
    heading = pdf.paragraphs(table.title.upper(), pdf.HEADING)
    return [CondPageBreak(20 * mm), *heading, Grid(rows, [_LABEL, _VALUE, room], style=style, spaceAfter=6)]
