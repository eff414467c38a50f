"""A drift run in a worker. Only workers import this module, because it loads Numba."""

import hashlib
import logging
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
from django.core.files.storage import default_storage
from django.db import transaction
from filelock import FileLock
from shapely.geometry import Point, shape

from incidents import log
from incidents.models import Incident, LogEntry
from planning import actions, forcing_files, jobs, proposals, queries, starts, tasks
from planning.drift import run as engine
from planning.drift.coast import on_land
from planning.drift.forcing.windows import HOLD_S, UsedForcing
from planning.drift.origins import LastKnownPosition
from planning.drift.result import DriftResult
from planning.drift.storage import load, save
from planning.models import DriftRun, FirstDriftRequest, Job, SearchedMap
from planning.plans.queries import track_ids
from sar.accounts.models import User
from sar.chart.basemap import cache_path
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.language import in_every_language
from sar.web.records import show_lazily
from sar.web.storage import settle

logger = logging.getLogger(__name__)

REPORT_EVERY_S = 0.2
THREADS = max(1, engine.cores() - 1)  # one core is left to alerts and screens
MAX_TRACK_POINTS = 120
# The rest of the progress bar is for storing the result.
DRIFT_SHARE = 0.8


def warm_up() -> None:
    """One process at a time, so that only the first after an installation compiles the kernel."""
    with ExitStack() as held:
        with suppress(OSError):
            held.enter_context(FileLock(cache_path().with_name("drift-kernel.lock")))
        engine.warm_up()


def carry_out(run_id: int) -> None:
    jobs.run(DriftRun, run_id, _calculate, _record)
    for run in DriftRun.objects.filter(id=run_id, state__in=[Job.State.CANCELLED, Job.State.FAILED]):
        for part in ("result", "sample", "forcing"):
            default_storage.delete(run.file_name(part))


def consider_first_drift(request_id: int) -> None:
    if not (request := FirstDriftRequest.objects.filter(id=request_id).first()):
        return
    incident = Incident.objects.filter(id=request.incident_id).first()
    # Before the case is locked, since the first look at the shoreline is slow.
    wanted = incident and not queries.drift_runs(incident).exists() and _can_drift(incident)
    with transaction.atomic():
        if not FirstDriftRequest.objects.filter(id=request_id).delete()[0] or not wanted:
            return
        incident = log.lock_for_system(request.incident_id)
        try:
            if not queries.drift_runs(incident).exists():
                actions.request_drift(incident, actor=User.objects.get(id=request.actor_id), automatic=True)
        except InputError as error:
            logger.info("Case %s gets no first drift: %s", incident.number, error)


def _can_drift(incident: Incident) -> bool:
    fix = incident.last_fix
    if not fix or not (position := fix.position):
        return False
    files = forcing_files.for_period(
        queries.accepted_files(incident.centre), fix.observed_at, fix.observed_at
    )
    held = timedelta(seconds=HOLD_S)
    outlines = (
        shape(each["outline"])
        for file in files
        for each in file.covered
        if each["kind"] == "wind" and each["first_time"] - held <= fix.observed_at <= each["last_time"] + held
    )
    point = Point(position.longitude, position.latitude)
    if not proposals.run_settings(incident).wind and not any(
        outline.intersects(point) for outline in outlines
    ):
        return False
    return not on_land(
        np.array([position.latitude]), np.array([position.longitude]), queries.water_corners(incident.centre)
    )[0]


def _calculate(run: DriftRun) -> list[Message]:
    """Stores the result, fills in the run unsaved, and returns the warnings."""
    reported = 0.0

    def report(share: float) -> None:
        nonlocal reported
        if time.monotonic() - reported >= REPORT_EVERY_S or share == 1:
            reported = time.monotonic()
            if not DriftRun.objects.filter(id=run.id, state=Job.State.PENDING).update(
                progress=DRIFT_SHARE * share
            ):
                raise InputError("%(run)s cancelled.", run=run)

    began = time.perf_counter()
    if run.repeats:
        forcing = load(UsedForcing, default_storage.path(run.repeats.file_name("forcing")))
        result = engine.repeat_drift(run.inputs, forcing, progress=report, threads=THREADS)
    else:
        result, forcing = _on_present_files(run, report)
    run.seconds = time.perf_counter() - began
    run.digest = _digest(result)
    if run.repeats:
        result = replace(result, warnings=queries.run_sample(run.repeats).warnings)
        if run.digest != run.repeats.digest:
            differs = Message(
                "This differs from the run that it repeats, probably because Vigía was updated."
            )
            result = replace(result, warnings=(*result.warnings, differs))
    sample = _sampled(result)
    for part, value in (
        ("forcing", forcing),
        ("result", result),
        *([("sample", sample)] if sample is not result else []),
    ):
        path = Path(default_storage.path(run.file_name(part)))
        path.parent.mkdir(parents=True, exist_ok=True)
        save(value, path)
        settle(path)
    run.progress, run.starts_at, run.ends_at = 1, min(result.times), max(result.times)
    run.wind_sources = [in_every_language(source) for source in result.wind_sources]
    run.current_sources = [in_every_language(source) for source in result.current_sources]
    run.track = _track(sample)
    return list(result.warnings)


def _on_present_files(run: DriftRun, report: engine.Progress) -> tuple[DriftResult, UsedForcing]:
    inputs = run.inputs
    moments = [*proposals.period([scenario.origin for scenario in inputs.scenarios]), inputs.until]
    files = forcing_files.for_period(queries.accepted_files(run.incident.centre), min(moments), max(moments))
    while True:
        used = forcing_files.readable(files)
        try:
            result, forcing = engine.run_drift(inputs, used, progress=report, threads=THREADS)
        except InputError:
            if forcing_files.readable(files) == used:
                raise
        else:
            # A file that was overwritten while it was read may have given a mixture: go again without it.
            if forcing_files.readable(files) == used:
                break
    notes = [
        Message("%(file)s was being replaced or had gone, and was left out.", file=file.name)
        for file in files
        if (file.path, file.name) not in used
    ]
    positions = [each.origin for each in inputs.scenarios if isinstance(each.origin, LastKnownPosition)]
    if not run.reverse:
        notes += [*starts.left_out(run.incident, positions), *starts.assumed_errors(positions)]
    if run.settings.buoy and run.settings.current:
        notes.append(Message("The marker buoy was used in place of the typed current."))
    return replace(result, warnings=(*result.warnings, *notes)), forcing


def _record(run: DriftRun, incident: Incident, warnings: list[Message]) -> None:
    run.warnings = [in_every_language(warning) for warning in warnings]
    end = run.track[0 if run.reverse else -1]
    found = Message(
        "%(run)s calculated. For %(time)s: mean position %(position)s, half within %(radius)s NM,"
        " %(stranded)s %% stranded. Warnings: %(warnings)s.",
        run=run,
        time=show_lazily(run.until),
        position=Position(end["latitude"], end["longitude"]),
        radius=f"{end['radius_50_nm']:.1f}",
        stranded=f"{100 * end['stranded_fraction']:.0f}",
        warnings=len(warnings),
    )
    log.append(incident, None, LogEntry.Kind.PLAN, found, drift_run=run.id, event="drift_computed")
    if not run.reverse and (tracks := track_ids(incident)):
        lowered = SearchedMap.objects.create(
            incident=incident, requested_by=run.requested_by, run=run, tracks=tracks
        )
        jobs.start(tasks.calculate_searched_map, lowered)


def _digest(result: DriftResult) -> str:
    digest = hashlib.sha256()
    for array in (result.latitude, result.longitude):
        digest.update(np.ascontiguousarray(array).data)
    return digest.hexdigest()


def _sampled(result: DriftResult) -> DriftResult:
    if len(result.weight) <= queries.SAMPLE_PARTICLES:
        return result
    kept = np.sort(
        np.random.default_rng(0).choice(len(result.weight), queries.SAMPLE_PARTICLES, replace=False)
    )
    names = ("latitude", "longitude", "scenario", "object", "start_s", "stranded_s")
    arrays: dict[str, Any] = {name: np.ascontiguousarray(getattr(result, name)[..., kept]) for name in names}
    return replace(result, weight=result.weight[kept] / result.weight[kept].sum(), **arrays)


def _track(result: DriftResult) -> list[dict[str, Any]]:
    times = sorted(result.times)
    track = []
    for moment in [*times[: -1 : 1 + len(times) // MAX_TRACK_POINTS], times[-1]]:
        cloud = result.cloud(moment)
        mean = cloud.mean_position()
        track.append(
            {
                "time": moment.isoformat(),
                "latitude": round(mean.latitude, 5),
                "longitude": round(mean.longitude, 5),
                "radius_50_nm": round(cloud.radius_nm(), 3),
                "stranded_fraction": round(cloud.stranded_fraction, 4),
            }
        )
    return track
