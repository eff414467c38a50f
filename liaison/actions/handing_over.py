"""The receiving centre's case, made from the first one's so that nothing is typed again.

Logs cannot move, so the first keeps its own, and the new log holds the number and hash of its last entry.
"""

from collections.abc import Mapping
from typing import Any

from django.db.models import Model

from incidents import actions, log
from incidents.forms import CraftForm
from incidents.models import CommunicationsPlan, Fix, Incident, LogEntry, Tasking, Weather
from incidents.queries import live_taskings
from liaison import queries
from liaison.actions.copying import copy_people
from liaison.actions.told import log_telling
from liaison.models import CommunicationSearch, Transfer
from planning.models import DriftScenario, SearchedTrack
from resources.models import Unit
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.discovery import modules
from sar.web.language import pick_lazily
from sar.web.records import clone, summary, unsaved_copy

Kind = LogEntry.Kind
_PARTICULARS = ("domain", "nature", "description", "place", "persons_on_board", "assistance", "exercise")
# Checklists and deadlines read these from the log, and they hold for the case whoever coordinates it.
_LASTING_EVENTS = (
    *("flight_times", "hoax_assessed", "kind_added", "manifest_imported", "next_of_kin_told"),
    *("medical_checklist", "medical_advice", "evacuation_decided", "medical_memorandum"),
)


def continue_case(transfer: Transfer, old: Incident, actor: User, accepted: Message) -> Incident:
    """``old`` is locked. ``actor`` is of the receiving centre."""
    assert transfer.to_centre
    new = actions.open_incident(
        actor=actor,
        centre=transfer.to_centre,
        title=old.title,
        phase=old.phase,
        alerted_at=old.alerted_at,
        **_values(old, *_PARTICULARS),
    )
    new = log.lock_for_system(new.id)
    came = Message(
        "%(text)s\nIt was their case %(number)s, offered by %(officer)s. %(reason)s",
        text=accepted,
        number=old.number,
        officer=transfer.offered_by,
        reason=transfer.reason,
    )
    chain: dict[str, Any] = {"transferred_from": old.id, "seq": old.last_seq, "hash": old.last_hash}
    log.append(new, actor, Kind.LIAISON, came, event="transfer_accepted", transfer=transfer.id, **chain)
    fixes = _particulars(old, new, actor)
    sorties = _sorties(old, new, actor)
    scenarios = _planning(old, new, fixes)
    _liaison(old, new, actor, scenarios)
    copy_people(old, new, actor, sorties)
    _findings(old, new, actor)
    carried = {tasking: sorties[tasking.id] for tasking in live_taskings().filter(incident=old)}
    for app in modules("after_transfer"):
        app.after_transfer(old, new, carried, actor)
    return new


def _values(record: Model, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _particulars(old: Incident, new: Incident, actor: User) -> dict[int | None, Fix]:
    """They go into the new log too, which is what a search for the case reads."""

    def note(kind: Kind, record: Model, *names: str, **options: Any) -> None:
        values = _values(record, *names)
        if any(value not in (None, "") for value in values.values()):
            log.append(new, actor, kind, Message("%(values)s", values=summary(record, values)), **options)

    note(Kind.PARTICULARS, new, "nature", "description", "place", "persons_on_board", "assistance")
    for craft in old.craft.all():
        note(Kind.PARTICULARS, clone(craft, incident=new), *CraftForm.columns)
    fixes: dict[int | None, Fix] = {}
    for fix in old.fixes.order_by("id"):
        fixes[fix.id] = clone(fix, incident=new)
        if not fix.withdrawn:
            note(Kind.POSITION, fix, "position", "source", "error_nm", occurred_at=fix.observed_at)
    for weather in old.weather.order_by("id"):
        note(Kind.WEATHER, clone(weather, incident=new), *Weather.MEASURES, occurred_at=weather.observed_at)
    for plan in CommunicationsPlan.objects.filter(incident=old):
        note(Kind.TASKING, clone(plan, incident=new), *plan.COLUMNS)
    return fixes


def _sorties(old: Incident, new: Incident, actor: User) -> dict[int | None, Tasking]:
    """A unit stays in its own centre's register, lent to the case. Its fuel and check-ins do not restart.

    Sorties that have ended come too, a merged duplicate's as well: survivors and reports name them, and their
    hours count where the case ends.
    """
    ships = _passing_ships(old, new)
    carried: dict[int | None, Tasking] = {}
    for tasking in Tasking.objects.filter(incident__in=old.ids_with_merged()).select_related("unit"):
        carried[tasking.id] = twin = clone(
            tasking, incident=new, unit=ships.get(tasking.unit_id, tasking.unit)
        )
        for step in tasking.steps.all():
            clone(step, tasking=twin)
        said = Message(
            "%(unit)s comes with the case: %(state)s. %(orders)s",
            unit=twin,
            state=Tasking.State(twin.state).label,
            orders=twin.orders,
        )
        marks: dict[str, Any] = {"tasking": twin.id, "unit": twin.unit.name, "state": twin.state}
        if twin.state != Tasking.State.RELEASED:
            # As in a merge, by these a crew's link and its late reports follow.
            marks |= {"carried_from": tasking.id, "task_version": twin.task_version}
        log.append(new, actor, Kind.TASKING, said, **marks)
    for designation in old.designations.filter(until=None):
        clone(designation, incident=new, tasking=carried.get(designation.tasking_id))
        said = Message("%(unit)s designated %(role)s.", unit=designation.name, role=designation.role.upper())
        log.append(new, actor, Kind.TASKING, said, occurred_at=designation.since, designated=designation.role)
    return carried


def _passing_ships(old: Incident, new: Incident) -> dict[int, Unit]:
    """One that was in a duplicate too is one ship, as the case itself knew it."""
    units = Unit.objects.filter(only_for_case__in=old.ids_with_merged())
    by_key: dict[str, Unit] = {}
    ships = {}
    for unit in sorted(units, key=lambda one: one.only_for_case != old.id):
        twin = unsaved_copy(unit, centre=new.centre, only_for_case=new.id)
        ships[unit.id] = by_key.setdefault(twin.own_key(), twin)
    for twin in by_key.values():
        twin.save()
    return ships


def _planning(
    old: Incident, new: Incident, fixes: Mapping[int | None, Fix]
) -> dict[int | None, DriftScenario]:
    """The hypotheses, and where units searched in vain. A new drift run takes both into account."""
    for track in SearchedTrack.objects.filter(incident=old, withdrawn=False):
        clone(track, incident=new, planned=None)
    return {
        scenario.id: clone(scenario, incident=new, based_on=fixes.get(scenario.based_on_id))
        for scenario in DriftScenario.objects.filter(incident=old)
    }


def _liaison(
    old: Incident, new: Incident, actor: User, scenarios: Mapping[int | None, DriftScenario]
) -> None:
    for lead in queries.leads(old):
        clone(lead, incident=new, scenario=scenarios.get(lead.scenario_id))
    for told in queries.told(old):
        log_telling(new, actor, clone(told, incident=new), inherited=True)
    running = queries.searches(old).filter(finished_at=None).last()
    for search in queries.searches(old):
        # Two merged cases may each have had one under way.
        finished_at = None if search == running else search.finished_at or new.opened_at
        twin = clone(search, incident=new, finished_at=finished_at)
        for call in search.calls.all():
            twin_call = clone(call, search=twin, recall_at=None if finished_at else call.recall_at)
            for answer in call.answers.all():
                clone(answer, call=twin_call)
        _log_search(new, actor, twin)


def _findings(old: Incident, new: Incident, actor: User) -> None:
    """Their open text only: a restricted part is read in the earlier log."""
    # Of a duplicate's, only an added checklist holds for the case that it was merged into.
    added = LogEntry.objects.filter(incident__merged_into=old, data__event="kind_added")
    for entry in (*added.defer("words"), *old.log.filter(data__event__in=_LASTING_EVENTS).defer("words")):
        text = pick_lazily(entry.wordings) if entry.wordings else entry.text
        said = Message("Before the transfer, by %(officer)s. %(text)s", officer=entry.author_name, text=text)
        data = {name: value for name, value in entry.data.items() if name != "restricted_sha256"}
        log.append(new, actor, Kind(entry.kind), said, occurred_at=entry.occurred_at, **data)


def _log_search(new: Incident, actor: User, search: CommunicationSearch) -> None:
    """With their own times, so that the checklist and the next round's deadline go on from them."""
    began = Message(
        "%(search)s, round %(round)s, begun before the transfer.", search=search, round=search.round
    )
    log.append(
        new, actor, Kind.LIAISON, began, occurred_at=search.round_since, event=f"{search.kind}_started"
    )
    if search.finished_at:
        ended = Message("%(search)s finished before the transfer.", search=search)
        log.append(
            new, actor, Kind.LIAISON, ended, occurred_at=search.finished_at, event=f"{search.kind}_finished"
        )
