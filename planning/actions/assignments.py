"""Changes by hand to a draft's units and patterns. What is placed by hand is pinned."""

from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction

from planning.actions.plans import lock_draft, note, recalculate, row_for, team_of
from planning.drift.objects import SEARCH_OBJECTS
from planning.models import DatumWorksheet, PlannedUnit, SearchPlan
from planning.plans import effort, kinds, layouts
from planning.search import editing, plans, units
from planning.search.light import search_period
from planning.search.sweep import Sensor
from resources.models import Unit
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused
from sar.web.records import show


@transaction.atomic
def lay_pattern(
    plan: SearchPlan,
    *,
    actor: User,
    kind: str,
    unit: Unit,
    others: Sequence[Unit] = (),
    start: datetime | None = None,
    **figures: Any,
) -> PlannedUnit:
    """Gives a unit, with ``others`` in a pattern for several, this pattern in place of the one it has."""
    plan = lock_draft(plan, actor, at_rest=True)
    rows = [row_for(plan, actor, each) for each in dict.fromkeys([unit, *others])]
    first = rows[0]
    now = first.assignment.pattern if first.assignment else None
    pattern = kinds.built(kind, kinds.proposed(kind, first.searcher, plan.settings, now) | figures, len(rows))
    area = first.area or next(layouts.free_areas(plan, {row.area for row in plan.units.all()}))
    for former in [mate for row in rows for mate in team_of(row)]:
        former.place(None)
    _place(rows, area, pattern, start or _arrival(plan, rows, pattern, plan.settings.start))
    name = editing.PATTERN_NAMES[pattern.code]
    _changed(plan, actor, Message("%(area)s laid by hand: %(name)s.", area=first, name=name))
    return _reloaded(first)


@transaction.atomic
def adjust_pattern(
    row: PlannedUnit,
    *,
    actor: User,
    position: Position | None = None,
    turn_deg: float = 0,
    factor: float = 1,
) -> PlannedUnit:
    """Moves the pattern's anchor, turns it clockwise and resizes it. It starts later if it must."""
    plan, row = _lock(row, actor, at_rest=True)
    placed, rows = _placed(row), team_of(row)
    pattern = editing.moved(placed.pattern, position) if position else placed.pattern
    pattern = editing.turned(pattern, turn_deg) if turn_deg else pattern
    pattern = editing.resized(pattern, factor) if factor != 1 else pattern
    _place(rows, row.area, pattern, _arrival(plan, rows, pattern, placed.start))
    _changed(plan, actor, Message("%(area)s moved, turned or resized by hand.", area=row))
    return _reloaded(row)


@transaction.atomic
def pin_assignment(row: PlannedUnit, *, actor: User, pinned: bool = True) -> PlannedUnit:
    plan, row = _lock(row, actor, at_rest=True)
    plan.units.filter(area=_placed(row).area).update(pinned=pinned)
    said = Message("%(area)s pinned.", area=row) if pinned else Message("%(area)s unpinned.", area=row)
    note(plan, actor, said)
    return _reloaded(row)


@transaction.atomic
def remove_pattern(row: PlannedUnit, *, actor: User) -> PlannedUnit:
    plan, row = _lock(row, actor, at_rest=True)
    _placed(row)
    for mate in team_of(row):
        mate.place(None)
    _changed(plan, actor, Message("%(area)s: pattern removed.", area=row))
    return _reloaded(row)


@transaction.atomic
def use_sub_areas(plan: SearchPlan, *, actor: User, worksheet: DatumWorksheet | None = None) -> SearchPlan:
    """Replaces every pattern with the effort worksheet's sub-areas, centred on its datum."""
    plan = lock_draft(plan, actor, at_rest=True)
    areas = {area.facility: area for each in effort.worked_out(plan, worksheet) for area in each.sub_areas}
    for row in plan.units.all():
        if area := areas.get(row.name):
            _place([row], area.name, area.pattern, _arrival(plan, [row], area.pattern, plan.settings.start))
        else:
            row.place(None)
    _changed(plan, actor, Message("%(plan)s: the effort worksheet's sub-areas were taken.", plan=plan))
    return plan


@transaction.atomic
def set_unit_figures(row: PlannedUnit, *, actor: User, **values: Any) -> PlannedUnit:
    """``values`` are fields of the engine's ``Unit`` and ``Sensor``. The unpinned are optimised again."""
    plan, row = _lock(row, actor)

    def of(kind: Any) -> dict[str, Any]:
        return {field.name: values[field.name] for field in fields(kind) if field.name in values}

    searcher = replace(row.searcher, **of(units.Unit))
    values["altitude_ft"] = searcher.altitude_ft or 0
    sensor = replace(row.sensor, **of(Sensor))
    if searcher.flies and searcher.altitude_ft is None:
        raise InputError("An aircraft needs a search altitude.")
    if (sensor.kind, sensor.platform) != (row.sensor.kind, row.sensor.platform):
        row.overrides = {}
    row.by_hand = True
    row.equip(searcher, sensor, plan.settings)
    row.save()
    if placed := row.assignment:
        _place(team_of(row), row.area, placed.pattern, placed.start, pinned=row.pinned)
    said = Message("%(plan)s: the figures of %(unit)s were changed.", plan=plan, unit=row.name)
    recalculate(plan, actor, said, optimise=True)
    return _reloaded(row)


@transaction.atomic
def override_width(
    row: PlannedUnit, *, actor: User, search_object: str, figure: str = "width", value: float | None = None
) -> PlannedUnit:
    """Replaces one figure of a sweep width, or with no ``value`` gives it back to the table."""
    plan, row = _lock(row, actor)
    own = row.overrides.setdefault(search_object, {})
    own.pop(figure, None)
    if value is not None:
        own[figure] = value
    row.equip(row.searcher, row.sensor, plan.settings)
    row.save()
    said = Message(
        "%(plan)s: the sweep width of %(unit)s for %(object)s is now %(width)s NM.",
        plan=plan,
        unit=row.name,
        object=SEARCH_OBJECTS[search_object].name,
        width=show(row.searcher.detection.width_for(search_object)),
    )
    recalculate(plan, actor, said, optimise=True)
    return _reloaded(row)


def _lock(row: PlannedUnit, actor: User, *, at_rest: bool = False) -> tuple[SearchPlan, PlannedUnit]:
    plan = lock_draft(row.plan, actor, at_rest=at_rest)
    if not (fresh := plan.units.filter(id=row.id).first()):
        raise Refused("%(unit)s has no area.", unit=row.name)
    return plan, fresh


def _reloaded(row: PlannedUnit) -> PlannedUnit:
    return PlannedUnit.objects.get(id=row.id)


def _placed(row: PlannedUnit) -> plans.Assignment:
    if not row.assignment:
        raise Refused("%(unit)s has no area.", unit=row.name)
    return row.assignment


def _place(
    rows: list[PlannedUnit],
    area: str,
    pattern: editing.Pattern,
    start: datetime,
    *,
    pinned: bool = True,
) -> None:
    by_name = {row.name: row for row in rows}
    for each in plans.team(area, [row.searcher for row in rows], pattern, start):
        by_name[each.unit.name].place(each, pinned=pinned)


def _arrival(
    plan: SearchPlan, rows: list[PlannedUnit], pattern: editing.Pattern, earliest: datetime
) -> datetime:
    """When all can be at their start points, and have light if they need it."""
    settings = plan.settings
    for each in plans.team("", [row.searcher for row in rows], pattern, earliest):
        way = timedelta(hours=each.unit.hours_out(each.waypoints[0]))
        earliest = max(earliest, (each.unit.ready_at or settings.start) + way)
    if any(row.searcher.daylight_only for row in rows) and earliest < settings.until:
        period = search_period(pattern.anchor, earliest, earliest, settings.until)
        return period[0] if period else earliest
    return earliest


def _changed(plan: SearchPlan, actor: User, text: Message) -> None:
    plan.layout = SearchPlan.Layout.BY_HAND
    recalculate(plan, actor, text, optimise=False)
