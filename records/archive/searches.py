"""Datums, drifts and search areas, each with the time during which it stood on the case's map."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext

from incidents.models import Incident, LogEntry, Tasking
from planning.drift_features import datum_features
from planning.models import DatumWorksheet, DriftRun, FirstSearch, Job, SearchedTrack, SearchPlan
from planning.plans.features import assignment_features
from sar.nav.geodesy import Position
from sar.nav.regions import enclosed, feature, line, point
from sar.web.records import show
from scene.models import SceneSearch

Shown = tuple[dict[str, Any], datetime, datetime | None]  # a feature, since and until


def search_spans(case: Incident, entries: list[LogEntry]) -> Iterator[Shown]:
    plans = SearchPlan.objects.filter(incident=case, status=SearchPlan.Status.APPROVED).order_by(
        "approved_at"
    )
    approved = list(plans.prefetch_related("units__taskings", "units__searched"))
    released = {
        entry.data.get("tasking"): entry.entered_at
        for entry in entries
        if entry.data.get("state") == Tasking.State.RELEASED
    }

    def given_up(replaced_at: datetime | None, taskings: Iterable[Tasking]) -> datetime | None:
        """An area stays until it is replaced, and after that while a unit still has it."""
        ends = [replaced_at, *(released.get(tasking.id) for tasking in taskings)]
        return max(filter(None, ends)) if all(ends) else None

    done = {"incident": case, "state": Job.State.DONE}
    searches = list(FirstSearch.objects.filter(**done).order_by("id").prefetch_related("taskings"))
    for search, later in _with_next(searches):
        others = [later and later.finished_at, *(plan.approved_at for plan in approved)]
        replaced_at = min((at for at in others if at and at > search.requested_at), default=None)
        until = given_up(replaced_at, search.taskings.all())
        yield from ((drawn, search.finished_at, until) for drawn in _first_search(search))
    for plan, later in _with_next(approved):
        for row in plan.units.all():
            ends = [track.recorded_at for track in row.searched.all() if not track.withdrawn]
            ends.append(given_up(later and later.approved_at, row.taskings.all()))
            until = min(filter(None, ends), default=None)
            yield from ((drawn, plan.approved_at, until) for drawn in assignment_features([row.assignment]))

    on_scene = list(SceneSearch.objects.filter(tasking__incident=case).order_by("tasking", "made_at"))
    for search, later in _with_next(on_scene):
        replaced = later and later.tasking_id == search.tasking_id
        until = later.made_at if replaced else released.get(search.tasking_id)
        yield from ((drawn, search.made_at, until) for drawn in scene_search_features(search))

    sheets = list(DatumWorksheet.objects.filter(incident=case).order_by("id"))
    for sheet, later in _with_next(sheets):
        yield from ((drawn, sheet.made_at, later and later.made_at) for drawn in datum_features(sheet))
    runs = list(DriftRun.objects.filter(**done, reverse=False, repeats=None).order_by("finished_at"))
    for run, later in _with_next(runs):
        yield from ((drawn, run.finished_at, later and later.finished_at) for drawn in _drift(run))

    last_word = {entry.data.get("searched_track"): entry.entered_at for entry in entries}
    for track in SearchedTrack.objects.filter(incident=case).defer("sortie_data"):
        lines = [f"{track}: {gettext('Nothing found')}", show(track.ended_at)]
        until = last_word.get(track.id) if track.withdrawn else None
        if track.outline.get("coordinates"):
            yield feature(track.outline, "searched", faded=True, lines=lines), track.recorded_at, until


def _with_next(records: list[Any]) -> Iterator[tuple[Any, Any]]:
    """Each with the one after it, and the last with None."""
    return zip_longest(records, records[1:])


def _first_search(search: FirstSearch) -> list[dict[str, Any]]:
    assert search.datum
    lines = [str(search.datum), show(search.search_at)]
    return [
        feature(search.area, "area", label=search.name, lines=list(map(str, search.corners))),
        feature(search.track, "pattern"),
        feature(point(search.datum), "datum", label=gettext("Datum"), lines=lines),
    ]


def scene_search_features(search: SceneSearch) -> list[dict[str, Any]]:
    pattern = feature(line(search.waypoints), "pattern", label="" if search.area else search.name)
    if not search.area:
        return [pattern]
    return [feature(enclosed(search.corners), "area", label=search.name), pattern]


def _drift(run: DriftRun) -> list[dict[str, Any]]:
    """The cloud's mean track, and at its end the circle that held half of the particles."""
    if len(track := [Position(step["latitude"], step["longitude"]) for step in run.track]) < 2:
        return []
    lines, radius_nm = [str(track[-1]), show(run.ends_at)], run.track[-1]["radius_50_nm"]
    return [
        feature(line(track), "drift"),
        feature(point(track[-1]), "datum", label=str(run), lines=lines, radius_nm=radius_nm),
    ]
