"""PRECOM and EXCOM: the call list, each answer, rounds and summaries."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone, translation
from django.utils.functional import lazy
from django.utils.translation import gettext

from incidents import log
from incidents.models import Incident, LogEntry, Status
from liaison import call_list, queries
from liaison.actions.leads import record_lead
from liaison.models import Call, CommunicationSearch, Lead, Reply
from liaison.route import route_of
from resources.models import Contact
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.spelling import plain
from sar.web.errors import Refused
from sar.web.records import show, show_lazily

Kind = CommunicationSearch.Kind
# The standards give no times for these. The officer may set another with each answer.
RECALL_MIN = {Reply.NO_ANSWER.value: 15, Reply.CHECKING.value: 30}


@transaction.atomic
def start_search(
    incident: Incident,
    *,
    actor: User,
    kind: str,
    within_nm: float | None = None,
    via: Sequence[Position] = (),
) -> CommunicationSearch:
    """An EXCOM ends the PRECOM, and asks again every place that the search before it had."""
    incident = log.lock(incident, actor, statuses=[Status.OPEN])
    last = queries.searches(incident).last()
    for running in queries.searches(incident).filter(finished_at=None):
        if (running.kind, kind) != (Kind.PRECOM, Kind.EXCOM):
            raise Refused("The %(search)s is still under way. Finish it first.", search=running)
        _finish(incident, actor, running, "")
    within_nm, now = within_nm or call_list.WITHIN_NM[kind], timezone.now()
    search = incident.communication_searches.create(
        kind=Kind(kind), within_nm=within_nm, started_at=now, round_since=now
    )
    with translation.override(incident.centre.language):
        proposed = call_list.proposed_calls(incident, kind, route_of(incident, via), within_nm)
    calls: dict[str, Call] = {}
    for call in (*proposed, *(last.calls.all() if last and kind == Kind.EXCOM else ())):
        calls.setdefault(plain(call.name), call)
    for call in calls.values():
        call.pk, call.search, call.reply, call.recall_at = None, search, "", None
    Call.objects.bulk_create(calls.values())
    said = Message(
        "%(search)s started, within %(distance)s NM of the route. Places to call: %(count)s.",
        search=search,
        distance=show(within_nm),
        count=len(calls),
    )
    _log(incident, actor, search, said, event=f"{kind}_started")
    return search


@transaction.atomic
def add_call(
    search: CommunicationSearch, *, actor: User, contact: Contact | None = None, **values: Any
) -> Call:
    """A contact of the register, or a ``name`` with any of ``phone``, ``details`` and ``position``."""
    incident = _lock(search, actor)
    if bool(contact) == bool(values.get("name")):
        raise InputError("Choose a contact or type a name, but not both.")
    call = call_list.call_to(contact) if contact else Call()
    for name, value in values.items():
        setattr(call, name, value)
    if plain(call.name) in map(plain, search.calls.values_list("name", flat=True)):
        raise Refused("%(name)s is already on the list.", name=call.name)
    call.search = search
    call.save()
    _log(
        incident, actor, search, Message("%(search)s: %(name)s added to the list.", search=search, name=call)
    )
    return call


@transaction.atomic
def record_answer(
    call: Call,
    *,
    actor: User,
    reply: str,
    text: str = "",
    answered_at: datetime | None = None,
    recall_min: int | None = None,
    position: Position | None = None,
    observed_at: datetime | None = None,
) -> Call:
    """News becomes a lead, at ``position`` and ``observed_at`` if they are given."""
    call.refresh_from_db()
    search, now = call.search, timezone.now()
    incident = _lock(search, actor)
    is_lead = reply in (Reply.NEWS, Reply.THERE)
    if (position or observed_at) and not is_lead:
        raise InputError("A position or a time of sighting goes only with an answer that has information.")
    answer = call.answers.create(
        round=search.round, reply=Reply(reply), text=text, answered_at=answered_at or now, taken_by=str(actor)
    )
    minutes = RECALL_MIN.get(reply) if recall_min is None else recall_min
    call.reply, call.recall_at = reply, now + timedelta(minutes=minutes) if minutes else None
    call.save()
    label = Reply(reply).label
    said = Message("%(search)s, %(name)s: %(reply)s.", search=search, name=call, reply=label)
    if call.recall_at:
        said = Message("%(text)s Call again at %(time)s.", text=said, time=show_lazily(call.recall_at))
    said = Message("%(text)s %(more)s", text=said, more=text)
    _log(incident, actor, search, said, occurred_at=answer.answered_at, call=call.id, reply=reply)
    if is_lead:
        position = position or (call.position if reply == Reply.THERE else None)
        with translation.override(incident.centre.language):
            text = text or str(label)
        record_lead(
            incident,
            actor=actor,
            kind=Lead.Kind.SIGHTING if position else Lead.Kind.INFORMATION,
            position=position,
            observed_at=observed_at or answer.answered_at,
            source=f"{search}: {call}"[:200],
            text=text,
        )
    return call


@transaction.atomic
def summarise_search(search: CommunicationSearch, *, actor: User, text: str = "") -> CommunicationSearch:
    incident = _lock(search, actor)
    said = Message("%(search)s so far. %(summary)s", search=search, summary=_summary(search, text))
    _log(incident, actor, search, said, event=f"{search.kind}_summary")
    return search


@transaction.atomic
def next_round(search: CommunicationSearch, *, actor: User, text: str = "") -> CommunicationSearch:
    incident = _lock(search, actor)
    if search.kind != Kind.EXCOM:
        raise Refused("A PRECOM asks each place once. To ask again, start the EXCOM.")
    said = Message(
        "EXCOM round %(round)s begins. The round before: %(summary)s",
        round=search.round + 1,
        summary=_summary(search, text),
    )
    search.round, search.round_since = search.round + 1, timezone.now()
    search.save()
    search.calls.update(reply="", recall_at=None)
    _log(incident, actor, search, said, event="excom_round", round=search.round)
    return search


@transaction.atomic
def finish_search(search: CommunicationSearch, *, actor: User, text: str = "") -> CommunicationSearch:
    _finish(_lock(search, actor), actor, search, text)
    return search


def _finish(incident: Incident, actor: User, search: CommunicationSearch, text: str) -> None:
    search.finished_at = timezone.now()
    search.save()
    search.calls.update(recall_at=None)
    said = Message("%(search)s finished. %(summary)s", search=search, summary=_summary(search, text))
    _log(incident, actor, search, said, event=f"{search.kind}_finished")


def _summary(search: CommunicationSearch, remarks: str) -> Message:
    """Every place, its answer and the time of it, and any difficulties: the report that the Plan asks for."""
    calls = list(Call.objects.filter(search=search).prefetch_related("answers"))
    latest = [(call, list(call.answers.all())[-1] if call.reply else None) for call in calls]

    def lines() -> str:
        return "\n".join(
            f"{call}: {answer.get_reply_display()}, {show(answer.answered_at)}. {answer.text}".strip()
            if answer
            else f"{call}: {gettext('Not called')}."
            for call, answer in latest
        )

    counted = Message(
        "Answered: %(answered)s of %(total)s.", answered=sum(call.settled for call in calls), total=len(calls)
    )
    return Message("%(text)s\n%(lines)s\n%(more)s", text=counted, lines=lazy(lines, str)(), more=remarks)


def _lock(search: CommunicationSearch, actor: User) -> Incident:
    incident = log.lock(search.incident.working_case, actor)
    search.refresh_from_db()
    if search.finished_at:
        raise Refused("This %(search)s has finished. Record later news as a lead.", search=search)
    return incident


def _log(incident: Incident, actor: User, search: CommunicationSearch, text: Message, **data: Any) -> None:
    log.append(incident, actor, LogEntry.Kind.LIAISON, text, search=search.id, **data)
