from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.functional import lazy

from incidents import log
from incidents.models import Fix, Incident, LogEntry
from planning import proposals, queries, starts, wording
from planning.drift.inputs import Origin, PossibleObject
from planning.drift.origins import LastKnownPosition
from planning.drift.storage import to_json
from planning.models import DriftScenario
from planning.models.drift import ORIGINS
from sar.accounts.models import User
from sar.nav.messages import InputError, Message


@transaction.atomic
def add_scenario(
    incident: Incident,
    *,
    actor: User,
    origin: Origin,
    objects: Sequence[PossibleObject] = (),
    reverse: bool = False,
    **values: Any,
) -> DriftScenario:
    """``values`` are ``name``, ``weight`` and ``in_use``. ``reverse`` marks where debris was found."""
    incident = log.lock(incident, actor)
    if reverse and not isinstance(origin, LastKnownPosition):
        raise InputError("A reverse drift starts from the position where something was found.")
    scenario = DriftScenario(
        incident=incident,
        number=queries.scenarios(incident).count() + 1,
        kind="debris"
        if reverse
        else next(kind for kind, each in ORIGINS.items() if isinstance(origin, each)),
        origin_data=to_json(origin),
        objects_data=to_json(objects or proposals.likely_objects(incident)),
        **values,
    )
    _check(scenario)
    scenario.based_on = _fix_at(incident, scenario)
    scenario.save()
    added = Message("Drift scenario added: %(scenario)s", scenario=lazy(wording.scenario_line, str)(scenario))
    log.append(incident, actor, LogEntry.Kind.PLAN, added, scenario=scenario.id)
    return scenario


@transaction.atomic
def edit_scenario(
    scenario: DriftScenario,
    *,
    actor: User,
    origin: Origin | None = None,
    objects: Sequence[PossibleObject] = (),
    version: int | None = None,
    **values: Any,
) -> DriftScenario:
    incident = log.lock(scenario.incident, actor)
    scenario = queries.scenarios(incident).get(id=scenario.id)
    values |= {"origin_data": to_json(origin)} if origin else {}
    values |= {"objects_data": to_json(objects)} if objects else {}
    if before := scenario.edit(values, version):
        _check(scenario)
        if "origin_data" in before:
            scenario.based_on = _fix_at(incident, scenario)
            scenario.save(update_fields=["based_on"])
        changed = Message(
            "Drift scenario changed: %(scenario)s", scenario=lazy(wording.scenario_line, str)(scenario)
        )
        log.append(incident, actor, LogEntry.Kind.PLAN, changed, scenario=scenario.id)
    return scenario


def start_at_positions(
    incident: Incident, actor: User, objects: Sequence[PossibleObject]
) -> list[DriftScenario]:
    """One scenario for each of the case's latest positions, such as the two of a Doppler pair."""
    return [
        add_scenario(
            incident, actor=actor, origin=starts.origin_at(fix), objects=objects, weight=_part(share)
        )
        for fix, share in starts.together(incident).items()
    ]


def follow_positions(incident: Incident, actor: User, chosen: list[DriftScenario]) -> list[DriftScenario]:
    """Scenarios that start at the case's positions move to its latest ones, and keep their joint weight."""
    shares = starts.together(incident)
    tried = {each.based_on for each in queries.scenarios(incident)}
    kept, groups = [], defaultdict(list)
    for each in chosen:
        if shares and each.based_on and isinstance(origin := each.origin, LastKnownPosition):
            groups[each.search_objects, origin.time_error_h].append(each)
        else:
            kept.append(each)
    for (objects, time_error_h), group in groups.items():
        if all(each.based_on in shares for each in group) and tried >= shares.keys():
            kept += group
            continue
        weight = sum(each.weight for each in group)
        staying = {each.based_on: each for each in group if each.based_on in shares}
        spare = [each for each in group if each not in staying.values()]
        for fix, share in shares.items():
            values: dict[str, Any] = {"actor": actor, "weight": _part(weight * share)}
            if fix not in staying:
                values["origin"] = replace(starts.origin_at(fix), time_error_h=time_error_h)
            if scenario := staying.get(fix) or (spare.pop(0) if spare else None):
                scenario = edit_scenario(scenario, **values)
            else:
                scenario = add_scenario(incident, objects=objects, **values)
            scenario.based_on = fix
            scenario.save(update_fields=["based_on"])
            kept.append(scenario)
        for each in spare:
            edit_scenario(each, actor=actor, in_use=False)
    return sorted(kept, key=lambda each: each.number)


def _part(weight: float) -> float:
    return min(max(round(weight, 3), 0.001), 1000)


def _check(scenario: DriftScenario) -> None:
    # Drawn once here so that, for one, bearings that do not cross are refused on the form.
    proposals.period([scenario.for_engine().origin])


def _fix_at(incident: Incident, scenario: DriftScenario) -> Fix | None:
    origin = scenario.origin
    if scenario.reverse or not isinstance(origin, LastKnownPosition):
        return None
    return starts.fix_at(incident, origin.position, origin.time)
