"""Recording where units searched and found nothing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.models import Incident, LogEntry, Tasking
from planning import jobs, tasks
from planning.drift.storage import to_json
from planning.models import FirstSearch, Job, PlannedUnit, SearchedMap, SearchedTrack, SearchPlan
from planning.plans import queries
from planning.queries import current_run
from planning.search import gpx
from planning.search.tracks import MAX_GAP_MIN, Fix, Sortie, Track, reported_track
from planning.search.units import Detection
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.nav.regions import line
from sar.nav.times import CLOCK_SLACK
from sar.web.entries import not_in_future
from sar.web.errors import Refused
from sar.web.records import show_lazily

MAP_POINTS = 2000


@transaction.atomic
def record_assignment(
    row: PlannedUnit, *, actor: User, sweep_width_nm: float | None = None, **flown: Any
) -> SearchedTrack:
    """``flown`` is what ``_track`` takes. ``sweep_width_nm`` replaces the planned sweep widths."""
    incident = log.lock(row.plan.incident, actor)
    track = _record_row(incident, actor, row, sweep_width_nm, flown)
    map_searches(incident, actor)
    return track


@transaction.atomic
def record_plan(plan: SearchPlan, *, actor: User, completed_percent: float = 100) -> SearchPlan:
    """Every assignment that has no record yet, as planned, but for units released before they left."""
    incident = log.lock(plan.incident, actor)
    rows = [row for row in plan.units.exclude(searched__withdrawn=False) if row.assignment]
    if not rows:
        raise Refused("%(plan)s has no area left to record.", plan=plan)
    idle = [row for row in rows if _never_left(row)]
    if idle == rows:
        raise Refused(
            "Released without getting under way: %(areas)s. If one did search, record its own track.",
            areas=", ".join(map(str, idle)),
        )
    for row in rows:
        if row in idle:
            said = Message("%(area)s not searched: it was released without getting under way.", area=row)
            log.append(incident, actor, LogEntry.Kind.PLAN, said, search_plan=plan.id)
        else:
            _record_row(incident, actor, row, None, {"completed_percent": completed_percent})
    map_searches(incident, actor)
    return plan


@transaction.atomic
def record_first_search(
    search: FirstSearch, *, actor: User, sweep_width_nm: float, tasking: Tasking | None = None, **flown: Any
) -> SearchedTrack:
    incident = log.lock(search.incident, actor)
    if search.state != Job.State.DONE:
        raise Refused("Search %(name)s has not been calculated.", name=search.name)
    legs = search.legs_at(search.speed_of(tasking) if tasking else search.speed_kt)
    ends = (Fix(search.search_at + timedelta(hours=leg.total_h), leg.end) for leg in legs)
    source, track = _track((Fix(search.search_at, legs[0].start), *ends), **flown)
    record = SearchedTrack(
        number=search.number, area=search.name, unit_name=tasking.unit.name if tasking else ""
    )
    _store(incident, actor, record, source, Sortie(track, Detection(sweep_width_nm, ideal=False)))
    map_searches(incident, actor)
    return record


@transaction.atomic
def record_unplanned(
    tasking: Tasking,
    *,
    actor: User,
    area: str,
    detection: Detection,
    pattern: Sequence[Fix] = (),
    **flown: Any,
) -> SearchedTrack:
    """A search that no plan ordered. It takes its own letter. Only a ``pattern`` can have a share."""
    incident = log.lock(tasking.incident, actor)
    source, track = _track(pattern, **flown)
    record = SearchedTrack(number=queries.next_number(incident), area=area, unit_name=tasking.unit.name)
    _store(incident, actor, record, source, Sortie(track, detection))
    map_searches(incident, actor)
    return record


@transaction.atomic
def withdraw_track(track: SearchedTrack, *, actor: User) -> SearchedTrack:
    incident = log.lock(track.incident, actor)
    if not queries.searched_tracks(incident).filter(id=track.id).update(withdrawn=True):
        raise Refused("This record has already been withdrawn.")
    track.withdrawn = True
    said = Message("The record of the search of %(area)s was withdrawn.", area=track)
    log.append(incident, actor, LogEntry.Kind.PLAN, said, searched_track=track.id)
    map_searches(incident, actor)
    return track


def map_searches(incident: Incident, actor: User) -> None:
    """Has a worker take the failed searches from the current run. The case must be locked."""
    if run := current_run(incident):
        jobs.cancel(run.searched_maps.all())
        job = SearchedMap.objects.create(
            incident=incident, requested_by=actor, run=run, tracks=queries.track_ids(incident)
        )
        jobs.start(tasks.calculate_searched_map, job)


def _never_left(row: PlannedUnit) -> bool:
    # A sortie that was given another search no longer points to this one.
    sorties = row.taskings.all() or Tasking.objects.filter(incident=row.incident_id, unit=row.unit_id)
    return row.plan.approved_at is not None and all(each.never_left for each in sorties)


def _record_row(
    incident: Incident, actor: User, row: PlannedUnit, sweep_width_nm: float | None, flown: dict[str, Any]
) -> SearchedTrack:
    if row.plan.status != SearchPlan.Status.APPROVED or not (placed := row.assignment):
        raise Refused("Only an area of an approved plan can be recorded as searched.")
    source, track = _track(placed.fixes, **flown)
    detection = Detection(sweep_width_nm, ideal=False) if sweep_width_nm else placed.unit.detection
    record = SearchedTrack(number=row.plan.number, planned=row, area=row.area, unit_name=row.name)
    _store(incident, actor, record, source, Sortie(track, detection))
    return record


def _track(
    planned: Sequence[Fix],
    *,
    completed_percent: float | None = None,
    positions: Sequence[Fix] = (),
    file: File[Any] | None = None,
    began_at: datetime | None = None,
    ended_at: datetime | None = None,
    gap_min: float = MAX_GAP_MIN,
) -> tuple[str, Track]:
    """The times shift the planned track, and cut the transit off a real one."""
    if (completed_percent is not None) + bool(positions) + bool(file) != 1:
        raise InputError("Give one of these: the share completed, the reported positions or a GPX file.")
    if completed_percent is not None:
        late = began_at - planned[0].time if began_at else timedelta()
        fixes = tuple(replace(fix, time=fix.time + late) for fix in planned)
        end = fixes[0].time + (fixes[-1].time - fixes[0].time) * completed_percent / 100
        return SearchedTrack.Source.PLAN, Track((fixes,)).between(fixes[0].time, min(end, ended_at or end))
    if file:
        source, track = (
            SearchedTrack.Source.GPX,
            gpx.read_gpx(file.read(gpx.MAX_MEGABYTES * 2**20 + 1), gap_min),
        )
    else:
        source, track = SearchedTrack.Source.POSITIONS, reported_track(positions, max_gap_min=gap_min)
    first, last = track.stretches[0][0].time, track.stretches[-1][-1].time
    not_in_future(last)
    return source, track.between(
        began_at or min(first, ended_at or first), ended_at or max(last, began_at or last)
    )


def _store(incident: Incident, actor: User, record: SearchedTrack, source: str, sortie: Sortie) -> None:
    """A second record of one unit's search of one area replaces the first, so that it never counts twice."""
    stretches, run = sortie.track.stretches, current_run(incident)
    if not stretches:
        raise InputError("No part of the track lies between those times.")
    record.began_at, record.ended_at = stretches[0][0].time, stretches[-1][-1].time
    if run and run.starts_at and record.ended_at <= run.starts_at:
        raise InputError(
            "The track ends at %(time)s, before the drift starts. Check its date.",
            time=show_lazily(record.ended_at),
        )
    step = 1 + sum(map(len, stretches)) // MAP_POINTS
    lines = [line([fix.position for fix in (*each[:-1:step], each[-1])])["coordinates"] for each in stretches]
    record.incident, record.recorded_by, record.source = incident, actor, source
    record.length_nm, record.sortie_data = sortie.track.length_nm, to_json(sortie)
    record.outline = {"type": "MultiLineString", "coordinates": lines}
    queries.searched_tracks(incident).filter(area=record.area, unit_name=record.unit_name).update(
        withdrawn=True
    )
    record.save()
    said = Message(
        "%(area)s searched, nothing found: %(length)s NM from %(start)s to %(end)s (%(source)s).",
        area=record,
        length=f"{record.length_nm:.1f}",
        start=show_lazily(record.began_at),
        end=show_lazily(record.ended_at),
        source=SearchedTrack.Source(source).label,
    )
    if record.ended_at > timezone.now() + CLOCK_SLACK:  # so that the next search can be planned meanwhile
        ahead = Message("Recorded before its end: withdraw this if the search is not completed.")
        said = Message("%(text)s %(more)s", text=said, more=ahead)
    log.append(incident, actor, LogEntry.Kind.PLAN, said, searched_track=record.id)
