import logging
import secrets
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max

from incidents import log
from incidents.models import Incident, LogEntry
from planning import forcing_files, jobs, proposals, queries, starts, tasks
from planning.actions.scenarios import add_scenario, edit_scenario, follow_positions, start_at_positions
from planning.drift import limits
from planning.drift.inputs import DriftInputs, PossibleObject
from planning.drift.storage import to_json
from planning.models import DriftRun, DriftScenario, FirstDriftRequest, Job
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused
from sar.web.records import show_lazily

logger = logging.getLogger(__name__)


@transaction.atomic
def request_drift(
    incident: Incident,
    *,
    actor: User,
    scenarios: Sequence[DriftScenario] = (),
    objects: Sequence[PossibleObject] = (),
    until: datetime | None = None,
    seed: int | None = None,
    follow_position: bool = True,
    automatic: bool = False,
    **changes: Any,
) -> DriftRun:
    """Drifts these scenarios, or those in use, or else a new one of ``objects`` from the case's position.

    ``changes`` are fields of ``RunSettings``; the others stay as in the last run.
    """
    incident = log.lock(incident, actor)
    chosen = _chosen(incident, actor, scenarios, objects)
    fix = incident.last_fix
    if fix and follow_position:
        chosen = follow_positions(incident, actor, chosen)
        incident = log.lock(incident, actor)  # the log has grown
    reverse, origins = chosen[0].reverse, [each.origin for each in chosen]
    settings = replace(proposals.run_settings(incident), **changes)
    wind, current = settings.series()
    inputs = DriftInputs(
        tuple(each.for_engine() for each in chosen),
        until or proposals.until(incident, origins, reverse=reverse),
        secrets.randbelow(10**9) if seed is None else seed,
        wind=wind,
        current=current,
        reverse=reverse,
        particles=settings.particles,
        step_min=settings.step_min,
        wind_confidence=settings.wind_confidence,
        current_confidence=settings.current_confidence,
        waters=queries.water_corners(incident.centre),
    )
    _check(incident, inputs)
    latest = (None, *starts.together(incident))
    run = DriftRun(
        reverse=reverse,
        automatic=automatic,
        based_on=next((each.based_on for each in chosen if each.based_on not in latest), fix),
        inputs_data=to_json(inputs),
        settings_data=to_json(settings),
        last_weather_id=incident.weather.aggregate(last=Max("id"))["last"] or 0,
    )
    asked = Message(
        "%(run)s requested, to %(time)s. Scenarios: %(scenarios)s.",
        run=run,
        time=show_lazily(inputs.until),
        scenarios=", ".join(str(each.number) for each in chosen),
    )
    return _start(incident, actor, run, asked)


@transaction.atomic
def repeat_run(run: DriftRun, *, actor: User) -> DriftRun:
    """The same inputs, seed and stored forcing, whatever has become of the scenarios and the files."""
    incident = log.lock(run.incident, actor)
    run.refresh_from_db()
    if run.state != Job.State.DONE:
        raise Refused("%(run)s has not been calculated.", run=run)
    kept = ("reverse", "based_on", "inputs_data", "settings_data", "last_weather_id")
    again = DriftRun(repeats=run, **{name: getattr(run, name) for name in kept})
    return _start(
        incident, actor, again, Message("%(run)s requested, to repeat %(former)s.", run=again, former=run)
    )


@transaction.atomic
def cancel_run(run: DriftRun, *, actor: User) -> DriftRun:
    incident = log.lock(run.incident, actor)
    if not jobs.cancel(DriftRun.objects.filter(id=run.id)):
        raise Refused("%(run)s has already ended.", run=run)
    run.refresh_from_db()
    log.append(incident, actor, LogEntry.Kind.PLAN, Message("%(run)s cancelled.", run=run), drift_run=run.id)
    return run


def start_first_drift(incident: Incident, *, actor: User) -> None:
    """Has a worker start the case's first run, if it lies at sea and there is wind for it.

    The caller pays for one insert, which takes no lock and whose failure is only logged.
    """
    try:
        with transaction.atomic():
            request = FirstDriftRequest.objects.create(incident_id=incident.id, actor_id=actor.id)
            jobs.start(tasks.calculate_first_drift, request)
    except Exception:
        logger.exception("The first drift of a case could not be asked for")


@transaction.atomic
def add_and_run(incident: Incident, *, actor: User, run: bool = False, **values: Any) -> DriftScenario:
    return _try_out(add_scenario(incident, actor=actor, **values), actor, run)


@transaction.atomic
def edit_and_run(scenario: DriftScenario, *, actor: User, run: bool = False, **values: Any) -> DriftScenario:
    return _try_out(edit_scenario(scenario, actor=actor, **values), actor, run)


def _try_out(scenario: DriftScenario, actor: User, run: bool) -> DriftScenario:
    alike = [
        each
        for each in queries.scenarios(scenario.incident)
        if each.in_use and each.reverse == scenario.reverse
    ]
    if run and alike:
        request_drift(scenario.incident, actor=actor, scenarios=alike, follow_position=False)
    return scenario


def _chosen(
    incident: Incident, actor: User, named: Sequence[DriftScenario], objects: Sequence[PossibleObject]
) -> list[DriftScenario]:
    own = queries.scenarios(incident)
    chosen = list(
        own.filter(id__in=[each.id for each in named])
        if named
        else own.filter(in_use=True).exclude(kind="debris")
    )
    if len({each.reverse for each in chosen}) > 1:
        raise InputError("Found debris drifts back in time: run it apart from the other scenarios.")
    if chosen:
        return chosen
    if not incident.last_fix:
        raise InputError("The case has no position yet. Add one, or add a scenario.")
    chosen = start_at_positions(incident, actor, objects)
    incident.refresh_from_db()  # the log has grown
    return chosen


def _check(incident: Incident, inputs: DriftInputs) -> None:
    """What the worker would refuse, where that can be told on the form."""
    first, last = proposals.period([scenario.origin for scenario in inputs.scenarios])
    hours = ((last - inputs.until) if inputs.reverse else (inputs.until - first)).total_seconds() / 3600
    if hours <= 0 and inputs.reverse:
        raise InputError("A reverse drift must end before the object was found.")
    if hours <= 0:
        raise InputError("The drift must end after the distress.")
    limits.within(Message("The drift time in hours"), round(hours, 2), 0, limits.MAX_HOURS)
    files = forcing_files.for_period(
        queries.accepted_files(incident.centre), min(first, inputs.until), max(last, inputs.until)
    )
    if not inputs.wind and not any(each["kind"] == "wind" for file in files for each in file.coverage):
        raise InputError(
            "No forcing file has wind for that period. Type the wind in the run's form, or add a file."
        )


def _start(incident: Incident, actor: User, run: DriftRun, asked: Message) -> DriftRun:
    run.incident, run.requested_by = incident, actor
    run.number = queries.drift_runs(incident).count() + 1
    run.save()
    log.append(incident, None if run.automatic else actor, LogEntry.Kind.PLAN, asked, drift_run=run.id)
    jobs.start(tasks.calculate_drift, run)
    return run
