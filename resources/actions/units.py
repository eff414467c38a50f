from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from resources import queries
from resources.actions.entries import add_entry, edit_entry, locked
from resources.models import ReadinessReport, Unit
from sar import live
from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.geodesy import Position
from sar.web.errors import Stale


@transaction.atomic
def add_unit(*, actor: User, crew: Iterable[User] = (), **values: Any) -> Unit:
    unit = add_entry(Unit, actor=actor, **values)
    _set_crew(unit, set(crew), set(), actor)
    return unit


@transaction.atomic
def edit_unit(unit: Unit, *, actor: User, version: int | None = None, **values: Any) -> Unit:
    unit = locked(unit, actor)
    present = set(unit.crew.all())
    crew = set(values.pop("crew", present))
    if crew != present and version not in (None, unit.version):
        raise Stale({"crew": [user.id for user in present], "version": unit.version})
    unit = edit_entry(unit, actor=actor, version=version, **values)
    if crew != present:
        _set_crew(unit, crew, present, actor)
        unit.version += 1
        unit.save(update_fields=["version"])
    return unit


def _set_crew(unit: Unit, crew: set[User], present: set[User], actor: User) -> None:
    """A unit's users see the cases that it is tasked to, so this changes their rights."""
    unit.crew.set(crew)
    for user in (*(crew - present), *(present - crew)):
        audit.record_crew(user, unit.name, unit.centre_id, actor=actor, joined=user in crew)
    live.rights_changed(user.id for user in crew ^ present)


def find_unit_to_report(actor: User, id: int) -> Unit:
    """A unit's own users report its readiness, as do those who keep the registers."""
    unit = queries.find_unit(actor, id)
    require(actor, Ability.LOG if unit.crew.filter(id=actor.id).exists() else Ability.REGISTERS)
    return unit


@transaction.atomic
def report_readiness(
    unit: Unit,
    *,
    actor: User,
    readiness: str,
    notice_min: int | None = None,
    note: str = "",
    position: Position | None = None,
) -> ReadinessReport:
    find_unit_to_report(actor, unit.id)
    unit = get_object_or_404(Unit.objects.select_for_update(no_key=True), id=unit.id)
    now = timezone.now()
    state = {"readiness": readiness, "readiness_note": note, "reported_notice_min": notice_min}
    unit.edit(state | {"readiness_since": now, "position": position or unit.position})
    live.watch_changed(unit.centre_id)
    return unit.readiness_reports.create(
        readiness=readiness, notice_min=notice_min, note=note, reported_at=now, author_name=str(actor)
    )
