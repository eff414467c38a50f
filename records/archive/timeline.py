"""A case's history as spans: what stood, since when and until when, by the time at which it was entered."""

from collections.abc import Hashable, Iterator
from datetime import UTC, datetime
from typing import Any

from django.conf import settings
from django.utils import translation

from incidents.features import fix_feature
from incidents.models import Incident, LogEntry, Person, Tasking
from incidents.models.tasking import was_left_out
from liaison.models import Lead
from liaison.queries import leads
from records.archive.reading import HASHED
from records.archive.searches import Shown, search_spans
from sar.nav.geodesy import Position
from sar.nav.regions import feature, point
from sar.web import chain
from sar.web.records import show

Kind = LogEntry.Kind
MAX_TRACK_POINTS = 200  # of a sortie on the map; its table has them all
COUNTS = ("persons_on_board", *(f"persons_{state}" for state in Person.State.values))
_FACTS: dict[str, tuple[str, ...]] = {
    Kind.STATUS: ("phase", "status", "outcome", "persons_on_board"),
    Kind.PHASE: ("phase",),
    Kind.PARTICULARS: ("persons_on_board",),
    Kind.PERSONS: COUNTS,
}


def stamp(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime(chain.TIME_FORMAT)


def log_of(case: Incident) -> list[dict[str, Any]]:
    """The open log, spelt as it was hashed."""
    return [
        entry | {name: stamp(entry[name]) for name in ("occurred_at", "entered_at")}
        for entry in case.log.filter(seq__lte=case.last_seq).values(*HASHED, "hash")
    ]


class _Spans:
    """Values by key, each of which stands until it is set to another, or to None."""

    def __init__(self) -> None:
        self.spans: list[list[Any]] = []  # key, value, since, until
        self._standing: dict[Hashable, list[Any]] = {}

    def set(self, key: Hashable, value: Any, at: datetime) -> None:
        if old := self._standing.get(key):
            if old[1] == value:
                return
            self._standing.pop(key)[3] = at
        if value is not None:
            self._standing[key] = [key, value, at, None]
            self.spans.append(self._standing[key])

    def __iter__(self) -> Iterator[list[Any]]:
        return (span for span in self.spans if span[2] != span[3])


def timeline_of(case: Incident) -> dict[str, Any]:
    entries = list(
        case.log.filter(seq__lte=case.last_seq).only("incident", "kind", "data", "occurred_at", "entered_at")
    )
    sorties = {tasking.id: tasking for tasking in case.taskings.select_related("unit")}
    facts, units = _Spans(), _Spans()
    steps: dict[int, list[tuple[str, datetime]]] = {key: [] for key in sorties}
    for entry in entries:
        data = entry.data
        for name in _FACTS.get(entry.kind, ()):
            if name in data:
                facts.set(name, None if data[name] == "" else data[name], entry.entered_at)
        if entry.kind == Kind.TASKING and data.get("tasking") in sorties and _is_a_step(data, units):
            if not was_left_out(data["state"], entry.occurred_at, steps[data["tasking"]]):
                units.set(data["tasking"], data["state"], entry.entered_at)
            steps[data["tasking"]].append((data["state"], entry.occurred_at))

    def shown() -> list[Shown]:
        return [
            *search_spans(case, entries),
            *_leads(case, entries),
            *_units(sorties, entries),
            *_positions(case, entries),
        ]

    by_language = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            by_language[code] = shown()
    return {
        "facts": [{"name": name, "value": value} | _span(*times) for name, value, *times in facts],
        "units": [
            {"sortie": key, "name": str(sorties[key]), "state": state} | _span(*times)
            for key, state, *times in units
        ],
        "features": [
            _feature(dict(zip(by_language, same, strict=True)), case.centre.language)
            for same in zip(*by_language.values(), strict=True)
        ],
    }


def _is_a_step(data: dict[str, Any], units: _Spans) -> bool:
    """New instructions are logged as "tasked" too, and leave a unit that is out where it is."""
    if data.get("state") == Tasking.State.TASKED:
        return all(state == Tasking.State.ALERTED for key, state, *_ in units.spans if key == data["tasking"])
    return "state" in data


def _span(since: datetime, until: datetime | None) -> dict[str, Any]:
    return {"since": stamp(since), "until": until and stamp(until)}


def _feature(same: dict[str, Shown], language: str) -> dict[str, Any]:
    wordings = {
        code: {
            "label": str(drawn["properties"].get("label", "")),
            "lines": [str(line) for line in drawn["properties"].get("lines", []) if line],
        }
        for code, (drawn, *_times) in same.items()
    }
    drawn, since, until = same[language]
    given = {"kind": "", "faded": False, "radius_nm": None} | drawn["properties"] | wordings[language]
    return drawn | {"properties": given | {"wordings": wordings} | _span(since, until)}


def _place(entry: LogEntry) -> Position | None:
    return Position(*map(float, entry.data["position"].split())) if "position" in entry.data else None


def _positions(case: Incident, entries: list[LogEntry]) -> Iterator[Shown]:
    fixes = {fix.id: fix for fix in case.fixes.all()}
    changes = [
        (entry.entered_at, entry.data[key], key == "fix")
        for entry in entries
        for key in ("fix", "withdrawn_fix")
        if entry.kind == Kind.POSITION and entry.data.get(key) in fixes
    ]
    added, gone = ({key for _at, key, adds in changes if adds == wanted} for wanted in (True, False))
    # Those that came with a transfer were there from the start.
    inherited = [key for key, fix in fixes.items() if key not in added and (key in gone or not fix.withdrawn)]
    standing: set[int] = set()
    spans, latest = _Spans(), None
    for at, key, adds in [*((entries[0].entered_at, key, True) for key in inherited), *changes]:
        (standing.add if adds else standing.discard)(key)
        former, latest = latest, max(standing, key=lambda one: (fixes[one].observed_at, one), default=None)
        for one in sorted(filter(None, {key, former, latest})):
            spans.set(one, one == latest if one in standing else None, at)
    for key, is_latest, since, until in spans:
        yield fix_feature(fixes[key], latest=is_latest), since, until


def _units(sorties: dict[int, Tasking], entries: list[LogEntry]) -> Iterator[Shown]:
    """Where each last said it was. A report that arrives after a later one moves nothing."""
    for key, tasking in sorties.items():
        own = [entry for entry in entries if entry.kind == Kind.TASKING and entry.data.get("tasking") == key]
        end = next((one.entered_at for one in own if one.data.get("state") == Tasking.State.RELEASED), None)
        reports = [(one.entered_at, one.occurred_at, place) for one in own if (place := _place(one))]
        # A device's track has no times of arrival, so it is shown by its own.
        track = list(tasking.track.all())
        thinned = track[:: -(1 + len(track) // MAX_TRACK_POINTS)]
        reports += [(fix.time, fix.time, fix.position) for fix in thinned]
        spans, latest = _Spans(), None
        for entered_at, observed_at, place in sorted(reports, key=lambda report: report[0]):
            if observed_at >= (latest or observed_at) and entered_at < (
                end or datetime.max.replace(tzinfo=UTC)
            ):
                latest = observed_at
                spans.set(key, (place, observed_at), entered_at)
        for _key, (place, observed_at), since, until in spans:
            lines = [str(place), show(observed_at)]
            drawn = feature(point(place), "unit", kind=tasking.unit.kind, label=str(tasking), lines=lines)
            yield drawn, since, until or end


def _leads(case: Incident, entries: list[LogEntry]) -> Iterator[Shown]:
    """Each where it was then thought to be. Its wording, which may have been edited since, is in the log."""
    known, spans = {lead.id: lead for lead in leads(case)}, _Spans()
    logged = [entry for entry in entries if entry.data.get("lead") in known and "lead_outcome" in entry.data]
    recorded = {entry.data["lead"] for entry in logged if entry.data.get("event") == "lead_recorded"}
    merges = {entry.data["merged"]: entry.entered_at for entry in entries if "merged" in entry.data}
    for key, lead in known.items():
        if key not in recorded and lead.position:  # it came with a transfer or a merge
            edited = any(entry.data["lead"] == key for entry in logged)
            came_at = merges.get(lead.incident_id, entries[0].entered_at)
            spans.set(key, (lead.position, Lead.Outcome.OPEN if edited else lead.outcome), came_at)
    for entry in logged:
        place = _place(entry)
        spans.set(entry.data["lead"], place and (place, entry.data["lead_outcome"]), entry.entered_at)
    for key, (place, outcome), since, until in spans:
        lines = [known[key].get_kind_display(), str(place), Lead.Outcome(outcome).label]
        faded = outcome == Lead.Outcome.RULED_OUT
        yield feature(point(place), "lead", label=str(known[key]), lines=lines, faded=faded), since, until
