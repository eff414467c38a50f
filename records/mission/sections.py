"""What the case says for each section of the mission report, as plain data in the active language."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext, pgettext

from alerts.models import Report
from duty.models import Exercise
from duty.timings import timings
from incidents.models import Incident, LogEntry, Person, Phase, Status, Tasking
from incidents.queries import entries
from liaison.queries import tellings
from people import queries as people
from people.medical.file import medical_file
from planning.models import Job, SearchPlan
from planning.plans import queries as plans
from planning.plans.review import search_review
from planning.plans.wording import percent
from planning.queries import first_searches
from records.mission.hours import hours, runs_backwards
from reports import facts
from reports.models import IssuedMessage
from reports.queries import of_case as issued
from sar.accounts.models import User
from sar.nav.times import format_hours
from sar.web.language import pick
from sar.web.records import show, summary
from sar.web.templatetags.console import clock
from scene.queries import debriefings

Part = dict[str, Any]
Parts = Iterator[Part]
State = Tasking.State


def text(words: object, title: object = "") -> Parts:
    if words:
        yield {"title": str(title), "text": str(words)}


def table(title: object, columns: Sequence[tuple[object, float]], rows: Iterable[Sequence[object]]) -> Parts:
    """``columns`` has each one's heading and share of the width. A table with no rows is left out."""
    if cells := [[show(cell) for cell in row] for row in rows]:
        header, shares = zip(*columns, strict=True)
        yield {"title": str(title), "rows": [list(map(str, header)), *cells], "shares": shares}


def cases_of(incident: Incident) -> list[Incident]:
    return [incident, *incident.merged_cases.order_by("id")]


def particulars(incident: Incident) -> Parts:
    lines = {
        gettext("Status"): facts.joined(*facts.status(incident), by=" "),
        gettext("Merged into"): incident.merged_into and incident.merged_into.number,
        gettext("Phase"): f"{incident.get_phase_display()} ({incident.phase})",
        gettext("What happened"): facts.lines(*facts.situation(incident)),
        gettext("Craft"): facts.lines(*facts.identity(incident), *facts.description(incident)),
        gettext("Last known position"): facts.lines(*facts.position(incident)),
        gettext("Assistance required"): incident.assistance,
        gettext("Weather on scene"): facts.lines(*facts.weather(incident)),
        gettext("Number of persons"): facts.joined(*facts.persons(incident), by="; "),
        "SMC": incident.smc,
    }
    yield {"title": "", "facts": [[label, str(value)] for label, value in lines.items() if value]}


def phases(incident: Incident) -> Parts:
    kinds = (LogEntry.Kind.PHASE, LogEntry.Kind.STATUS)
    found = list(entries(incident).filter(kind__in=kinds, data__has_any_keys=["phase", "status"]))
    rows, phase = [], ""
    for entry, following in zip_longest(found, found[1:]):
        phase, status = entry.data.get("phase", phase), entry.data.get("status", Status.OPEN)
        name = f"{Phase(phase).label} ({phase})" if status == Status.OPEN and phase else Status(status).label
        lasted = following and format_hours((following.occurred_at - entry.occurred_at) / timedelta(hours=1))
        rows.append([entry.occurred_at, name, lasted, entry.wording, entry.author_name])
    columns = [(gettext("Time (UTC)"), 19), (gettext("Phase"), 15), (gettext("Lasted"), 13)]
    yield from table("", [*columns, (gettext("Text"), 36), (gettext("Entered by"), 17)], rows)


def units(incident: Incident, now: datetime) -> Parts:
    sorties = Tasking.objects.filter(incident__in=cases_of(incident))
    taskings = list(sorties.select_related("unit").prefetch_related("steps"))

    def spent(some: list[Tasking]) -> list[str]:
        return [format_hours(hours(some, states, now)) for states in (Tasking.OUT, [State.ON_SCENE])]

    rows: list[list[object]] = []
    for tasking in taskings:
        firsts = {step.state: clock(step.occurred_at) for step in reversed(tasking.steps.all())}
        times = [
            firsts.get(state) for state in (State.TASKED, State.UNDER_WAY, State.ON_SCENE, State.RELEASED)
        ]
        name = f"{facts.called(tasking.unit)}\n{tasking.unit.get_kind_display()}"
        rows.append([name, *times, *(["?", "?"] if runs_backwards(tasking, now) else spent([tasking]))])
    total = [[gettext("Total"), *[" "] * 4, *spent(taskings)]] if rows else []
    columns = [(gettext("Unit"), 27), *((State(state).label, 11) for state in ("tasked", "under_way"))]
    columns += [(State.ON_SCENE.label, 11), (State.RELEASED.label, 11)]
    yield from table("", [*columns, (gettext("Time out"), 14), (gettext("Time on scene"), 14)], rows + total)
    if any(runs_backwards(tasking, now) for tasking in taskings):
        yield from text(gettext("? The sortie's times run backwards, so it is left out of the total."))
    spells = [[one.role.upper(), one.name, one.since, one.until] for one in incident.designations.all()]
    columns = [(gettext("Role"), 1), (gettext("Unit"), 4), (gettext("From"), 2), (gettext("To"), 2)]
    yield from table(gettext("Coordination on scene"), columns, spells)
    staff = incident.log.exclude(author=None).values_list("author_name", flat=True).distinct()
    yield from text(", ".join(staff.order_by("author_name")), gettext("Staff who wrote in the log"))


def searches(incident: Incident) -> Parts:
    area, unit, period = (gettext("Area"), 1), (gettext("Unit"), 3), (gettext("Time (UTC)"), 2.4)
    yield from table(
        gettext("First search"),
        [area, (gettext("Search object"), 4), (gettext("Datum"), 3), period],
        (
            [search.name, search.object_name, search.datum, search.search_at]
            for search in first_searches(incident).filter(state=Job.State.DONE).order_by("id")
        ),
    )
    for plan in plans.plans(incident).filter(status=SearchPlan.Status.APPROVED).order_by("number"):
        planned = f" · {gettext('Planned POS')} {percent(plan.score.pos)}" if plan.score else ""
        yield from table(
            f"{plan} · {show(plan.approved_at)} · {plan.approved_by}{planned}",
            [area, unit, (gettext("Pattern"), 1.6), period, (f"{gettext('NM')}²", 1), ("POS", 1)],
            (
                [
                    *(row.area, row.name, each.pattern.code, f"{clock(each.start)} – {clock(each.end)}"),
                    *(f"{each.area_nm2:.1f}", None if row.pos is None else percent(row.pos)),
                ]
                for row in plan.units.all()
                if (each := row.assignment)
            ),
        )
    yield from table(
        gettext("Searched with nothing found"),
        [area, unit, period, (gettext("NM"), 1), (gettext("Source"), 2.5)],
        (
            [
                *(track.area, track.unit_name, f"{clock(track.began_at)} – {clock(track.ended_at)}"),
                *(f"{track.length_nm:.1f}", track.get_source_display()),
            ]
            for track in plans.searched_tracks(incident)
        ),
    )
    review = search_review(incident)
    yield from table(
        gettext("Probability of success achieved"),
        [(gettext("Failed search"), 1), ("POS", 1), (gettext("Cumulative POS"), 1)],
        ([name, percent(score.pos), percent(score.cumulative_pos)] for name, score in review.searches),
    )
    if not review.up_to_date:
        yield from text(gettext("The POS achieved has not been calculated for all of these tracks."))
    yield from text(facts.lines(*map(pick, review.warnings)))


def persons(incident: Incident) -> Parts:
    tally = incident.tally()
    rows: list[tuple[object, object]] = [
        (state.label, tally.by_state[state]) for state in Person.State if tally.by_state[state]
    ]
    rows += [
        (f"{gettext('Landed at')}: {place}", heads)
        for place, heads in people.landed_by_place(incident)
        if place
    ]
    rows.append((gettext("Not accounted for"), tally.unaccounted if tally.listed or tally.on_board else None))
    on_board = gettext("Unknown") if tally.on_board is None else tally.on_board
    yield from table("", [(gettext("Persons on board"), 3), (on_board, 1)], rows)
    if tally.discrepancy or tally.to_match:
        yield from text(gettext("The persons listed do not agree with the number on board."))


def messages(incident: Incident) -> Parts:
    when = (gettext("Time (UTC)"), 19)
    received = Report.objects.filter(alert__incident=incident, is_repeat=False).select_related("receipt")
    yield from table(
        gettext("Alerts received"),
        [when, (gettext("Kind"), 44), (gettext("Received by"), 37)],
        (
            [
                one.received_at,
                f"{one.format_name} · {one.get_call_display()}",
                one.receipt.get_channel_display(),
            ]
            for one in received.defer("receipt__raw", "details").order_by("id")
        ),
    )
    yield from table(
        gettext("Messages issued"),
        [
            (when[0], 22),
            (pgettext("log entry kind", "Message"), 24),
            (gettext("To (for action)"), 22),
            (gettext("Delivery"), 30),
            (gettext("Entered by"), 17),
        ],
        (
            [one.dated_at, one, one.to, _delivery(one), one.issued_by]
            for one in issued(incident).select_related("issued_by").prefetch_related("deliveries")
        ),
    )
    yield from table(
        gettext("Who has been told"),
        [when, (pgettext("told", "Party"), 44), (pgettext("told", "How"), 20), (gettext("Entered by"), 17)],
        (
            [
                one.told_at,
                facts.joined(one.get_party_display(), one.name, by=": "),
                one.get_means_display(),
                one.told_by,
            ]
            for one in tellings(incident)
        ),
    )


def _delivery(message: IssuedMessage) -> str:
    states = [
        f"{one.name}: {one.get_state_display()} {clock(one.state_since)}" for one in message.deliveries.all()
    ]
    # The OSC's messages are received, not sent.
    unsent = gettext("No sending recorded") if message.series == IssuedMessage.Series.CENTRE else ""
    return facts.lines(*states) or unsent


def units_remarks(incident: Incident) -> Parts:
    said = [(one, facts.lines(one.communications, one.remarks)) for one in debriefings(incident)]
    columns = [(gettext("Unit"), 1), (gettext("Remarks"), 3)]
    yield from table(gettext("From the units' debriefings"), columns, (row for row in said if row[1]))


def evaluation(incident: Incident) -> Parts:
    runs = incident.alerts.filter(exercise=True).values("receipt__exercise_run")
    for exercise in Exercise.objects.filter(id__in=runs, centre=incident.centre).order_by("id"):
        yield from text(facts.lines(exercise.get_kind_display(), exercise.objectives), exercise)
        yield from table(
            gettext("Response times"),
            [(gettext("Alert"), 0.6), (gettext("Step"), 3), (gettext("After the alert"), 1)],
            (
                [timing.alert.id, timing.step, format_hours(timing.after_h) if timing.at else None]
                for timing in timings(exercise)
                if timing.alert.incident_id == incident.id
            ),
        )
        for one in exercise.evaluations.all():
            names = ("strengths", "weaknesses", "lessons")
            said = [str(summary(one, {name: getattr(one, name)})) for name in names]
            graded = (f"{criterion}: {grade}" for criterion, grade in one.graded)
            yield from text(facts.lines(*graded, *said), f"{one.author_name} · {show(one.written_at)}")


def restricted_annex(incident: Incident, reader: User) -> Parts:
    """Empty for a reader who may not read names and medical details."""
    columns = [(gettext("Name"), 4), (gettext("Identity document"), 2), (gettext("Nationality"), 2)]
    yield from table(
        gettext("Persons"),
        [*columns, (gettext("State"), 1.6), (gettext("Unit"), 2), (gettext("Landed at"), 2)],
        (
            [one.name, one.document, one.nationality, one.get_state_display(), one.tasking, one.landed_place]
            for one in people.persons(incident, reader).filter(named=True)
        ),
    )
    for chart in medical_file(incident, reader).charts:
        lines = [chart.answers.get("name"), chart.answers.get("complaint")]
        records: list[Any] = [chart.recommending, chart.decision]
        for record in filter(None, records):
            lines.append(summary(record, {name: getattr(record, name) for name in record.COLUMNS}))
        yield from text(facts.lines(*lines), chart.patient)
