"""The MEDEVAC checklist and its annex (Plan SAR Marítimo Nacional), with every question in both languages."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from reportlab.platypus import Flowable, PageBreak

from people.medical.checklist import ANNEX, CHECKLIST, SYMPTOMS, VITAL_SIGNS
from people.medical.file import Chart, medical_file
from people.models import Advice, Patient
from people.questionnaire import Section, in_both
from records.printed.listing import Listing
from records.printed.paper import (
    Box,
    Paper,
    Story,
    box,
    boxes,
    of_case,
    paragraphs,
    restricted_mark,
    section,
    ticks,
)
from reports import facts
from reports.pdf import document as pdf
from sar.accounts.models import User
from sar.web.fields import ChoiceField, FlagField
from sar.web.language import localise
from sar.web.records import show
from sar.web.templatetags.console import facts as facts_of

TITLE = _("MEDEVAC checklist")


def paper(patient: Patient, actor: User) -> Paper:
    incident = patient.incident
    chart = medical_file(incident, actor).chart_of(patient)
    taken = chart.assessments[-1] if chart.assessments else None
    heading = {
        "craft": facts.casualty(incident),
        "position": next(iter(facts.position(incident))),
        "at": taken and taken.occurred_at,
    }

    def story() -> Story:
        cautions = paragraphs("\n".join(map(localise, chart.cautions)), pdf.STRONG)
        return [*cautions, *layout(chart.answers, _advised(chart), heading), *_history(chart)]

    return of_case(incident, f"{TITLE}: {patient}", f"medevac-{patient.number}", story, restricted_mark())


def _advised(chart: Chart) -> dict[str, Any]:
    """The latest word on each point: a progress note does not withdraw a recommendation."""
    names = (*Advice.COLUMNS, "occurred_at")
    said = {name: value for advice in chart.advice for name in names if (value := getattr(advice, name))}
    if chart.advice:
        said["doctor"] = chart.advice[-1].doctor or chart.advice[-1].author
        said["urgency"] = chart.recommending and chart.recommending.get_urgency_display()
    return said


def layout(answers: Mapping[str, Any], advice: Mapping[str, Any], heading: Mapping[str, Any]) -> Story:
    def advised(name: str, lines: int = 1) -> Box:
        label = Advice._meta.get_field(name).verbose_name  # type: ignore[union-attr]
        return Box(in_both(label), advice.get(name), lines=lines)

    options = [(choice.value, in_both(choice.label)) for choice in Advice.Recommendation]
    return [
        boxes(
            Box(in_both(_("Craft")), heading.get("craft")),
            Box(in_both(_("Position")), heading.get("position")),
            Box(in_both(_("Time (UTC)")), heading.get("at")),
        ),
        *(part for one in CHECKLIST.sections if one is not ANNEX for part in _section(one, answers)),
        *section(in_both(_("Doctor's advice"))),
        ticks(options, [advice.get("recommendation")], 3),
        boxes(advised("diagnosis"), advised("urgency")),
        boxes(advised("treatment", 4)),
        boxes(advised("precautions", 2)),
        boxes(
            Box(in_both(_("Time (UTC)")), advice.get("occurred_at")),
            advised("doctor"),
            Box(in_both(_("Signature")), lines=2),
        ),
        PageBreak(),
        *_section(ANNEX, answers),
        box(in_both(_("Presumed haemorrhagic fever or tropical disease, and measures ordered")), lines=4),
        *paragraphs(
            in_both(
                _("Incubation: Ebola 2 to 21 days, dengue 3 to 12, yellow fever 3 to 6, malaria variable.")
            ),
            pdf.SMALL,
        ),
    ]


def _section(asked: Section, answers: Mapping[str, Any]) -> Iterator[Flowable]:
    title, fields = asked
    yield from section(in_both(title), room=110)
    # Like with like, so that the figures share rows.
    ordered = sorted(fields.items(), key=lambda item: _kind(item[1]))
    for kind, group in groupby(ordered, lambda item: _kind(item[1])):
        named = dict(group)
        if kind == "flag":
            options = [(name, in_both(field.label)) for name, field in named.items()]
            yield ticks(options, [name for name in named if answers.get(name)], 2 if asked is ANNEX else 3)
        elif kind == "choice":
            for name, field in named.items():
                options = [(code, in_both(label)) for code, label in field.options()]  # type: ignore[attr-defined]
                yield ticks(options, [answers.get(name)], 3, in_both(field.label))
        else:
            row = [Box(in_both(field.label), answers.get(name)) for name, field in named.items()]
            step = 2 if len(row) == 4 else 3
            yield from (boxes(*row[at : at + step]) for at in range(0, len(row), step))


def _kind(field: Any) -> str:
    return "flag" if isinstance(field, FlagField) else "choice" if isinstance(field, ChoiceField) else "box"


def _history(chart: Chart) -> Story:
    """How the patient went on: the signs at each reading, the advice and the decisions."""
    changing = {*VITAL_SIGNS[1], *SYMPTOMS[1], "not_breathing"}
    names = {"checklist": _("Medical checklist"), "advice": _("Doctor's advice"), "decision": _("Decision")}
    rows = [[gettext("Time (UTC)"), gettext("Text"), gettext("Entered by")]]
    for kind, record, _answers in chart.timeline:
        if kind == "checklist":
            said = CHECKLIST.facts(
                {name: value for name, value in record.answers.items() if name in changing}
            )
        else:
            said = facts_of(record, " ".join(record.COLUMNS))
        text = "; ".join(f"{label}: {value}" for label, value in said)
        rows.append([show(record.occurred_at), f"{names[kind].upper()}. {text}", str(record.author)])
    return [*section(gettext("Medical file")), Listing(rows, (19, 64, 17))()] if chart.timeline else []
