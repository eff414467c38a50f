"""A printed form, and the boxes and ticks that forms are made of."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.http import HttpResponse
from django.utils.translation import gettext
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Spacer, Table

from incidents.models import Incident
from records.printed.listing import Listing
from reports.pdf import document as pdf
from sar.accounts.models import Centre
from sar.web.downloads import as_file
from sar.web.records import show

Story = list[Flowable]

_NAME = ParagraphStyle("name", pdf.STRONG, fontSize=13, leading=17)
_SECTION = ParagraphStyle("section", pdf.STRONG, spaceBefore=7, spaceAfter=2)
_LABEL = ParagraphStyle("label", pdf.SMALL, fontSize=8, leading=9.5)
_HANDWRITING = 5.2 * mm
_SURELY_FITS, _MOST_LINES = 200, 20
_LINE = 0.6  # thinner lines are lost by a fax


@dataclass
class Paper:
    title: str
    file_stem: str
    centre: Centre
    story: Callable[[], Story]
    subject: str = ""
    exercise: bool = False
    marks: Sequence[str] = ()  # such as DRAFT: above the title, and at the foot of every page
    foot: str = ""  # where the title is only that of the first page

    def head(self) -> Story:
        return [
            *pdf.letterhead(self.centre.name, self.centre.letterhead),
            *paragraphs(" · ".join(self.marks), pdf.TITLE),
            *paragraphs(self.title, _NAME),
            *paragraphs(self.subject, pdf.STRONG),
            Spacer(0, 2 * mm),
        ]

    def render(self) -> bytes:
        foot = " · ".join(filter(None, [*self.marks, self.foot or self.title, self.subject]))
        return pdf.build(foot, lambda: [*self.head(), *_unstranded(self.story())], exercise=self.exercise)


def of_case(incident: Incident, title: object, stem: str, story: Callable[[], Story], *marks: str) -> Paper:
    subject = f"{incident.number} {incident.title}"
    stem = f"{incident.number}-{stem}"
    return Paper(str(title), stem, incident.centre, story, subject, incident.exercise, marks)


def pdf_response(file_stem: str, content: bytes) -> HttpResponse:
    return as_file(HttpResponse(content, "application/pdf"), f"{file_stem}.pdf", inline=True)


def restricted_mark() -> str:
    return gettext("Restricted").upper()


def paragraphs(value: object, style: ParagraphStyle = pdf.BODY) -> Story:
    return pdf.paragraphs(written(value), style)


def written(value: object) -> str:
    """What is not known leaves room for a pen, not a dash."""
    return "" if value is None or value == "" else show(value)


def section(title: object, room: float = 24 * mm) -> Story:
    """A heading that is never a page's last line, yet lets a long table start under it."""
    return [CondPageBreak(room), *paragraphs(title, _SECTION)]


def _unstranded(story: Story) -> Story:
    """Gives each section's heading room for as much of what follows as cannot be broken."""
    for room, heading, first in zip(story, story[1:], story[2:], strict=False):
        if isinstance(room, CondPageBreak) and getattr(heading, "style", None) is _SECTION:
            whole = isinstance(first, Table) and not first.repeatRows
            needed = first.wrap(pdf.WIDTH, A4[1])[1] if whole else getattr(first, "unbroken", 0)
            room.height = max(room.height, needed + 12 * mm)
    return story


class Box(NamedTuple):
    label: Any
    value: Any = ""
    share: float = 1
    lines: int = 1  # of handwriting, while it is empty


def boxes(*row: Box) -> Flowable:
    """One row of a form. It grows with its text, and one too long for a box runs on under its labels."""
    texts, shares = [written(box.value) for box in row], [box.share for box in row]
    if len(pdf.printable("".join(texts))) > _SURELY_FITS or any(text.count("\n") > 8 for text in texts):
        listing = Listing([[str(box.label) for box in row], texts], shares)
        if len(listing.lines) > _MOST_LINES:
            return listing()
    cells = [
        [*paragraphs(box.label, _LABEL), *(paragraphs(box.value) or [Spacer(0, box.lines * _HANDWRITING)])]
        for box in row
    ]
    style = [("GRID", (0, 0), (-1, -1), _LINE, colors.black), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    style += [(side, (0, 0), (-1, -1), 3) for side in ("LEFTPADDING", "RIGHTPADDING")]
    style += [(side, (0, 0), (-1, -1), 1.5) for side in ("TOPPADDING", "BOTTOMPADDING")]
    return Table([cells], [pdf.WIDTH * share / sum(shares) for share in shares], style=style)


def box(label: object, value: object = "", lines: int = 1) -> Flowable:
    return boxes(Box(label, value, lines=lines))


class _Tick(Flowable):
    SIDE = 8.5

    def __init__(self, ticked: bool) -> None:
        super().__init__()
        self.ticked, self.width, self.height = ticked, self.SIDE, self.SIDE + 1.5

    def draw(self) -> None:
        self.canv.setLineWidth(0.8)
        self.canv.rect(0, 0, self.SIDE, self.SIDE)
        if self.ticked:
            self.canv.setFont(pdf.BOLD, 10)
            self.canv.drawCentredString(self.SIDE / 2, 0.7, "X")


def ticks(
    options: Iterable[tuple[Any, Any]], chosen: Collection[object], columns: int = 4, label: object = ""
) -> Flowable:
    """A tick box for each code and its label, with the row's own ``label`` to the left."""
    cells = [[_Tick(code in chosen), paragraphs(name, pdf.SMALL)] for code, name in options]
    cells += [["", ""]] * (-len(cells) % columns)
    rows = [
        [
            paragraphs(label, _LABEL) or "" if not at else "",
            *(c for pair in cells[at : at + columns] for c in pair),
        ]
        for at in range(0, len(cells), columns)
    ]
    left = 30 * mm if label else 0
    style = [("BOX", (0, 0), (-1, -1), _LINE, colors.black), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    style += [("LEFTPADDING", (0, 0), (-1, -1), 3), ("RIGHTPADDING", (0, 0), (-1, -1), 0)]
    style += [(side, (0, 0), (-1, -1), 1.5) for side in ("TOPPADDING", "BOTTOMPADDING")]
    widths = [left, *[13, (pdf.WIDTH - left) / columns - 13] * columns]
    first = 0 if label else 1
    return Table([row[first:] for row in rows], widths[first:], style=style, splitByRow=0)


def empty_rows(header: Sequence[object], shares: Sequence[float], count: int) -> Flowable:
    """A table to fill in by hand."""
    rows = [[paragraphs(name, _LABEL) for name in header], *[[""] * len(header)] * count]
    widths = [pdf.WIDTH * share / sum(shares) for share in shares]
    style = [("GRID", (0, 0), (-1, -1), _LINE, colors.black), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return Table(rows, widths, [None, *[8 * mm] * count], style=style, repeatRows=1)
