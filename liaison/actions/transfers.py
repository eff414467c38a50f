"""Offering a case to another centre. The first stays responsible until the other accepts."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from incidents import log
from incidents.actions.coordination import end_designation
from incidents.models import Incident, LogEntry, Outcome, Status, Tasking
from incidents.queries import live_taskings
from liaison import queries
from liaison.actions.handing_over import continue_case
from liaison.models import Transfer
from resources.models import Contact
from sar import live
from sar.accounts.models import Centre, User
from sar.accounts.queries import coordinators
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError, Message
from sar.web.entries import not_in_future
from sar.web.errors import Forbidden, Refused

Kind, State = Transfer.Kind, Transfer.State


def receivers(incident: Incident, kind: str) -> QuerySet[Centre]:
    if kind == Kind.DELEGATION:
        return incident.centre.sub_centres.all()
    return Centre.objects.exclude(id=incident.centre_id)


@transaction.atomic
def offer_transfer(
    incident: Incident,
    *,
    actor: User,
    kind: str = Kind.TRANSFER,
    centre: Centre | None = None,
    contact: Contact | None = None,
    name: str = "",
    reason: str = "",
) -> Transfer:
    """To a ``centre`` of this installation, or to one outside it: a ``contact``, or just a ``name``."""
    incident = _lock_as_owner(incident, actor)
    if sum(map(bool, (centre, contact, name))) != 1:
        raise InputError("Choose one centre, or type its name.")
    if centre and centre not in receivers(incident, kind):
        raise InputError("%(centre)s cannot be given this case in that way.", centre=centre)
    if centre and not any(
        user.centre_id == centre.id or incident.centre_id not in user.centre_ids
        for user in coordinators(centre)
    ):
        raise Refused(
            "%(centre)s has no duty officer here who could accept. Type its name, as an outside centre.",
            centre=centre,
        )
    if standing := queries.offer(incident):
        raise Refused("The case is already offered to %(centre)s.", centre=standing.to_name)
    if standing := queries.delegation(incident):
        raise Refused("The case is delegated to %(centre)s. Take it back first.", centre=standing.to_name)
    transfer = incident.transfers.create(
        kind=Kind(kind),
        to_centre=centre,
        to_name=str(centre or contact or name),
        reason=reason,
        offered_at=timezone.now(),
        offered_by=str(actor),
        sounding=centre is not None,
    )
    said = Message(
        "%(kind)s offered to %(centre)s. %(first)s stays responsible until it accepts. %(reason)s",
        kind=Kind(kind).label,
        centre=transfer.to_name,
        first=incident.centre,
        reason=reason,
    )
    _log(incident, actor, transfer, said, event=f"{kind}_offered")
    return transfer


@transaction.atomic
def accept_transfer(transfer: Transfer, *, actor: User, text: str = "") -> Transfer:
    """By the receiving centre, whose officer becomes the SMC."""
    incident = _lock_as_receiver(transfer, actor)
    _answer(transfer, State.ACCEPTED, str(actor), timezone.now(), text)
    _accepted(incident, actor, transfer)
    return transfer


@transaction.atomic
def decline_transfer(transfer: Transfer, *, actor: User, text: str = "") -> Transfer:
    incident = _lock_as_receiver(transfer, actor)
    _answer(transfer, State.DECLINED, str(actor), timezone.now(), text)
    _declined(incident, actor, transfer)
    return transfer


@transaction.atomic
def record_reply(
    transfer: Transfer,
    *,
    actor: User,
    accepted: bool,
    answered_by: str,
    answered_at: datetime | None = None,
    text: str = "",
) -> Transfer:
    """What an outside centre answered, with who did and when."""
    incident = _lock_as_owner(transfer.incident, actor)
    _require_offered(transfer)
    if transfer.to_centre_id:
        raise Forbidden("Only an officer of %(centre)s can answer this offer.", centre=transfer.to_name)
    _answer(transfer, State.ACCEPTED if accepted else State.DECLINED, answered_by, answered_at, text)
    (_accepted if accepted else _declined)(incident, actor, transfer)
    return transfer


@transaction.atomic
def withdraw_transfer(transfer: Transfer, *, actor: User, reason: str = "") -> Transfer:
    incident = _lock_as_owner(transfer.incident, actor)
    _require_offered(transfer)
    _end(transfer, State.WITHDRAWN, sounding=False)
    said = Message("Offer to %(centre)s withdrawn. %(reason)s", centre=transfer.to_name, reason=reason)
    _log(incident, actor, transfer, said, event=f"{transfer.kind}_withdrawn")
    return transfer


@transaction.atomic
def take_back(transfer: Transfer, *, actor: User, reason: str = "") -> Transfer:
    """Ends a delegation. Whoever takes the case back is its SMC."""
    incident = _lock_as_owner(transfer.incident, actor)
    transfer.refresh_from_db()
    if not transfer.delegated:
        raise Refused("The case is not delegated to %(centre)s.", centre=transfer.to_name)
    _end(transfer, State.TAKEN_BACK, sounding=transfer.to_centre_id is not None)
    incident.edit({"smc": actor})
    said = Message(
        "Coordination taken back from %(centre)s. SMC: %(smc)s. %(reason)s",
        centre=transfer.to_name,
        smc=actor,
        reason=reason,
    )
    _log(incident, actor, transfer, said, event="delegation_ended")
    if transfer.to_centre:
        live.rights_changed(transfer.to_centre.users.values_list("id", flat=True))
    return transfer


@transaction.atomic
def acknowledge_transfer(transfer: Transfer, *, actor: User) -> Transfer:
    """Silences an offer that is being read, or the news of its answer."""
    queries.find_transfer(actor, transfer.id)
    require(actor, Ability.COORDINATE)
    incident = log.lock_for_system(transfer.incident_id)
    transfer.refresh_from_db()
    if not queries.is_news_to(actor, transfer):
        raise Forbidden("This is for the other centre to acknowledge.")
    if transfer.sounding:
        transfer.sounding = False
        transfer.save(update_fields=["sounding"])
        if transfer.pending:
            _log(
                incident, actor, transfer, Message("%(centre)s has seen the offer.", centre=transfer.to_name)
            )
        live.watch_changed(actor.centre_id)
    return transfer


def _accepted(incident: Incident, actor: User, transfer: Transfer) -> None:
    said = Message(
        "%(kind)s from %(first)s accepted by %(centre)s (%(officer)s), which coordinates from now. %(text)s",
        kind=Kind(transfer.kind).label,
        first=incident.centre,
        centre=transfer.to_name,
        officer=transfer.answered_by,
        text=transfer.answer,
    )
    if transfer.kind == Kind.DELEGATION:
        if transfer.to_centre:
            incident.edit({"smc": actor})
        _log(incident, actor, transfer, said, occurred_at=transfer.answered_at, event="delegated")
        return
    _log(incident, actor, transfer, said, occurred_at=transfer.answered_at, event="transfer_accepted")
    ended = Message("Case ended here: it goes on at %(centre)s.", centre=transfer.to_name)
    if transfer.to_centre:
        transfer.continued_as = continue_case(transfer, incident, actor, said)
        transfer.save(update_fields=["continued_as"])
        ended = Message(
            "%(text)s Its number there is %(number)s.", text=ended, number=transfer.continued_as.number
        )
    _end_here(incident, actor, ended)


def _end_here(incident: Incident, actor: User, text: Message) -> None:
    """The search itself goes on, so the authority and the rules for closing one do not apply."""
    now = timezone.now()
    for tasking in live_taskings().filter(incident=incident):
        tasking.state, tasking.state_since = Tasking.State.RELEASED, now
        tasking.save()
        tasking.steps.create(state=tasking.state, occurred_at=now)
        left = Message("%(unit)s is no longer coordinated from this case.", unit=tasking)
        log.append(incident, actor, LogEntry.Kind.TASKING, left, tasking=tasking.id, state=tasking.state)
        live.rights_changed(tasking.unit.crew.values_list("id", flat=True))
    for designation in incident.designations.filter(until=None):
        end_designation(incident, actor, designation)
    queries.searches(incident).filter(finished_at=None).update(finished_at=now)
    queries.calls(incident).update(recall_at=None)
    queries.leads(incident).update(sounding=False)
    incident.status, incident.outcome = Status.CLOSED, Outcome.TRANSFERRED
    entry = log.append(
        incident, actor, LogEntry.Kind.STATUS, text, status=incident.status, outcome=incident.outcome
    )
    incident.status_since = entry.entered_at
    incident.save(update_fields=["status", "status_since", "outcome"])


def _declined(incident: Incident, actor: User, transfer: Transfer) -> None:
    said = Message(
        "Offer declined by %(centre)s (%(officer)s). %(first)s stays responsible. %(text)s",
        centre=transfer.to_name,
        officer=transfer.answered_by,
        first=incident.centre,
        text=transfer.answer,
    )
    _log(incident, actor, transfer, said, occurred_at=transfer.answered_at, event=f"{transfer.kind}_declined")


def _lock_as_owner(incident: Incident, actor: User) -> Incident:
    incident = log.lock(incident, actor)
    if incident.centre_id not in actor.centre_ids:
        raise Forbidden("Only %(centre)s, whose case this is, can do that.", centre=incident.centre)
    return incident


def _lock_as_receiver(transfer: Transfer, actor: User) -> Incident:
    queries.find_transfer(actor, transfer.id)
    require(actor, Ability.COORDINATE)
    if not (transfer.to_centre_id and queries.receives(actor, transfer)):
        raise Forbidden("Only an officer of %(centre)s can answer this offer.", centre=transfer.to_name)
    # The centre's row guards its case numbers, and is locked before any case.
    Centre.objects.select_for_update(no_key=True).get(id=transfer.to_centre_id)
    incident = log.lock_for_system(transfer.incident_id)
    _require_offered(transfer)
    if incident.status == Status.CLOSED:
        raise Refused("The case was closed meanwhile, so the offer has lapsed.")
    return incident


def _require_offered(transfer: Transfer) -> None:
    transfer.refresh_from_db()
    if transfer.state != State.OFFERED:
        raise Refused("This offer no longer stands: %(state)s.", state=State(transfer.state).label)


def _answer(transfer: Transfer, state: str, by: str, at: datetime | None, text: str) -> None:
    transfer.state, transfer.answered_by, transfer.answer = state, by, text
    transfer.answered_at = not_in_future(at)
    transfer.sounding = transfer.to_centre_id is not None
    transfer.save()


def _end(transfer: Transfer, state: str, *, sounding: bool) -> None:
    transfer.state, transfer.ended_at, transfer.sounding = state, timezone.now(), sounding
    transfer.save()


def _log(incident: Incident, actor: User, transfer: Transfer, text: Message, **data: Any) -> None:
    log.append(incident, actor, LogEntry.Kind.LIAISON, text, transfer=transfer.id, **data)
    if transfer.to_centre_id:
        live.watch_changed(transfer.to_centre_id)
