"""A plan from its request to its approval."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.actions import task_unit
from incidents.models import Incident, LogEntry, Status
from planning import jobs, tasks
from planning.drift import limits
from planning.drift.storage import to_json
from planning.models import DriftRun, Job, PlanJob, PlannedUnit, SearchPlan
from planning.plans import checks, layouts, proposing, queries, wording
from planning.queries import current_run
from planning.search.plans import MAX_UNITS
from resources.models import Unit
from resources.queries import find_unit
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused
from sar.web.language import in_every_language


@transaction.atomic
def request_plan(
    incident: Incident, *, actor: User, units: Sequence[Unit] | None = None, **given: Any
) -> SearchPlan:
    """A new draft on the current drift run, in place of any other. What is left out is proposed."""
    incident = log.lock(incident, actor)
    run = _run_to_plan_on(incident)
    if former := queries.draft(incident):
        discard_plan(former, actor=actor)
        incident = log.lock(incident, actor)  # the log has grown
    plan = SearchPlan.objects.create(
        incident=incident,
        number=queries.next_number(incident),
        run=run,
        made_by=actor,
        settings_data=to_json(proposing.settings_for(run, queries.plans(incident).first(), **given)),
    )
    return _optimise(plan, actor, proposing.likely_units(incident, actor) if units is None else units)


@transaction.atomic
def revise_plan(
    plan: SearchPlan, *, actor: User, units: Sequence[Unit] | None = None, **given: Any
) -> SearchPlan:
    """Optimises the draft again on the current drift run, around its pinned assignments."""
    plan = lock_draft(plan, actor)
    plan.run = _run_to_plan_on(plan.incident)
    plan.settings_data = to_json(proposing.settings_for(plan.run, plan, **given))
    return _optimise(plan, actor, [row.unit for row in plan.units.all()] if units is None else units)


@transaction.atomic
def stop_plan(plan: SearchPlan, *, actor: User) -> SearchPlan:
    """Keeps the optimiser's best plan so far."""
    plan = lock_draft(plan, actor)
    job = plan.job
    if not job or not jobs.cancel(plan.jobs.all()):
        raise Refused("%(run)s has already ended.", run=plan)
    if best := job.best:
        layouts.adopt_best(plan, best)
    note(plan, actor, Message("%(plan)s: calculation stopped.", plan=plan))
    return plan


@transaction.atomic
def choose_layout(plan: SearchPlan, *, actor: User, layout: str) -> SearchPlan:
    """Puts the optimiser's or the worksheet's areas in place of the draft's."""
    plan = lock_draft(plan, actor, at_rest=True)
    if not (proposal := plan.proposal):
        raise Refused("%(run)s has not been calculated.", run=plan)
    jobs.cancel(plan.jobs.all())
    layouts.adopt(
        plan, proposal.worksheet if layout == SearchPlan.Layout.WORKSHEET else proposal.best, layout
    )
    label = SearchPlan.Layout(layout).label
    note(plan, actor, Message("%(plan)s: areas chosen: %(layout)s.", plan=plan, layout=label))
    return plan


@transaction.atomic
def discard_plan(plan: SearchPlan, *, actor: User) -> SearchPlan:
    plan = lock_draft(plan, actor)
    jobs.cancel(plan.jobs.all())
    plan.status = SearchPlan.Status.DISCARDED
    plan.save()
    note(plan, actor, Message("%(plan)s discarded.", plan=plan))
    return plan


@transaction.atomic
def approve_plan(
    plan: SearchPlan, *, actor: User, instructions: str = "", version: int | None = None
) -> SearchPlan:
    """Freezes the plan and tasks each unit that has an area. ``version`` is the one that the officer saw."""
    log.lock(plan.incident, actor, statuses=[Status.OPEN])
    plan = lock_draft(plan, actor)
    if plan.jobs.filter(state=Job.State.PENDING).exists():
        raise Refused("%(plan)s is still being calculated. Wait for it, or stop it.", plan=plan)
    if version not in (None, plan.version):
        raise Refused("%(plan)s has changed since you opened this. Close it and look again.", plan=plan)
    placed = [(row, row.assignment) for row in plan.units.all() if row.assignment]
    if not placed:
        raise Refused("No unit has an area in this plan.")
    warnings = len(plan.warnings) + len(queries.stale_reasons(plan)) + len(checks.present_warnings(plan))
    plan.status, plan.approved_by, plan.approved_at = SearchPlan.Status.APPROVED, actor, timezone.now()
    plan.save()
    approved = Message(
        "%(plan)s approved, on %(run)s. Areas: %(areas)s. POS %(pos)s. Warnings: %(warnings)s.",
        plan=plan,
        run=plan.run,
        areas=", ".join(str(row) for row, _ in placed),
        pos=wording.percent(plan.score.pos) if plan.score else "—",
        warnings=warnings,
    )
    note(plan, actor, approved, event="plan_approved")
    for row, assignment in placed:
        tasking = task_unit(
            plan.incident,
            actor=actor,
            unit=row.unit,
            instructions=instructions,
            task=checks.orders(row, assignment),
            reach=[*assignment.pattern.outline(), *assignment.waypoints],
        )
        tasking.first_searches.clear()
        tasking.planned_units.set([row])
    return plan


def lock_draft(plan: SearchPlan, actor: User, *, at_rest: bool = False) -> SearchPlan:
    """A fresh copy, under its case's lock. ``at_rest`` refuses one that the optimiser is working on."""
    incident = log.lock(plan.incident, actor)
    plan = SearchPlan.objects.get(id=plan.id)
    plan.incident = incident
    if not plan.is_draft:
        raise Refused("%(plan)s is no longer a draft, and cannot change. Plan a new search.", plan=plan)
    if at_rest and plan.jobs.filter(state=Job.State.PENDING, optimises=True).exists():
        raise Refused("%(plan)s is still being calculated. Wait for it, or stop it.", plan=plan)
    return plan


def note(plan: SearchPlan, actor: User, text: Message, **data: Any) -> None:
    log.append(plan.incident, actor, LogEntry.Kind.PLAN, text, search_plan=plan.id, **data)


def recalculate(plan: SearchPlan, actor: User, text: Message, *, optimise: bool) -> None:
    """Until a worker answers, the plan has no score and says that it is unchecked."""
    jobs.cancel(plan.jobs.all())
    rows = list(plan.units.select_related("unit"))
    assumed = list(proposing.assumptions(plan, rows))
    if others := ", ".join(each.unit.name for each in queries.occupied(plan, rows)):
        assumed.append(Message("It allows for the searches still in force: %(areas)s.", areas=others))
    plan.assumptions = [in_every_language(each) for each in assumed]
    plan.findings = [in_every_language(Message("These areas have not been scored or checked."))]
    plan.score_data, plan.version = None, plan.version + 1
    if optimise:
        plan.proposal_data = None
    plan.save()
    plan.units.update(pos=None)
    note(plan, actor, text)
    job = PlanJob.objects.create(incident=plan.incident, requested_by=actor, plan=plan, optimises=optimise)
    jobs.start(tasks.calculate_plan, job)


def row_for(plan: SearchPlan, actor: User, unit: Unit) -> PlannedUnit:
    """The unit's place in the draft, made from the register if it has none."""
    if row := plan.units.filter(unit=unit).first():
        return row
    unit, names = find_unit(actor, unit.id, plan.incident_id), [each.name for each in plan.units.all()]
    limits.within(Message("The number of units"), len(names) + 1, 1, MAX_UNITS)
    row = PlannedUnit(plan=plan, unit=unit)
    name = f"{unit.name} ({unit.id})" if unit.name in names else unit.name
    row.equip(*proposing.from_register(unit, plan, name), plan.settings)
    row.save()
    return row


def team_of(row: PlannedUnit) -> list[PlannedUnit]:
    """The units that share its pattern, in the order of their tracks."""
    return list(row.plan.units.filter(area=row.area).order_by("member")) if row.area else [row]


def _run_to_plan_on(incident: Incident) -> DriftRun:
    if not (run := current_run(incident)):
        raise Refused("A plan needs a drift run. Run the drift first, or plan a first search.")
    return run


def _optimise(plan: SearchPlan, actor: User, units: Sequence[Unit]) -> SearchPlan:
    if not units:
        raise InputError("Choose at least one unit.")
    for dropped in plan.units.exclude(unit__in=units):
        for mate in team_of(dropped):
            mate.place(None)
        dropped.delete()
    for unit in units:
        row = row_for(plan, actor, unit)
        searcher, sensor = row.searcher, row.sensor
        if not (row.by_hand or row.pinned):
            searcher, proposed = proposing.from_register(unit, plan, row.name)
            row.overrides, sensor = row.overrides if proposed.kind == sensor.kind else {}, proposed
        elif not row.pinned and searcher.ready_at:
            searcher = replace(searcher, ready_at=max(searcher.ready_at, proposing.soon()))
        row.equip(searcher, sensor, plan.settings)
        row.save()
    plan.after_tracks = queries.track_ids(plan.incident)
    asked = Message(
        "%(plan)s requested on %(run)s, for: %(units)s.",
        plan=plan,
        run=plan.run,
        units=", ".join(unit.name for unit in units),
    )
    recalculate(plan, actor, asked, optimise=True)
    return plan
