"""Answering for a delivery. ``others`` are more recipients of the same sending, answered alike."""

import re
from collections.abc import Iterable
from datetime import datetime

from django.db import transaction

from reports.delivery import outcomes, queries
from reports.delivery.models import Delivery
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError
from sar.outbox import addresses, sweep
from sar.outbox.models import Parcel
from sar.web.entries import not_in_future
from sar.web.errors import Refused

State = Delivery.State


@transaction.atomic
def retry(delivery: Delivery, *, actor: User, others: Iterable[Delivery] = (), address: str = "") -> Delivery:
    """With the same identifier. ``address`` corrects this recipient's own."""
    chosen = _locked(delivery, others, actor, (State.QUEUED, State.FAILED, State.GIVEN_UP))
    if not chosen[0].channel:
        raise Refused("This one goes by voice, so there is nothing to send.")
    for one in chosen:
        if not one.channel:
            continue
        typed = address if one is chosen[0] else ""
        listed = one.addressee.reach if one.addressee and one.addressee.channel == one.channel else ""
        now, *more = addresses.read(one.channel.kind, typed or one.address or listed)
        if more:
            raise InputError("Give one address here, and send the message to the others separately.")
        if one.address and one.name.endswith(one.address):
            one.name = (one.name.removesuffix(one.address) + now)[:254]
        one.address, one.problem = now, {}
        _answer(one, State.QUEUED, actor)
    return chosen[0]


@transaction.atomic
def pass_by_voice(
    delivery: Delivery,
    *,
    actor: User,
    others: Iterable[Delivery] = (),
    occurred_at: datetime | None = None,
    note: str = "",
) -> Delivery:
    chosen = _locked(delivery, others, actor, (*Delivery.UNDELIVERED, State.GIVEN_UP))
    for one in chosen:
        _answer(one, State.BY_VOICE, actor, occurred_at, note)
    return chosen[0]


@transaction.atomic
def give_up(delivery: Delivery, *, actor: User, reason: str, others: Iterable[Delivery] = ()) -> Delivery:
    chosen = _locked(delivery, others, actor, Delivery.UNDELIVERED)
    for one in chosen:
        _answer(one, State.GIVEN_UP, actor, note=reason)
    return chosen[0]


@transaction.atomic
def acknowledge(
    delivery: Delivery, *, actor: User, occurred_at: datetime | None = None, note: str = ""
) -> Delivery:
    """The recipient has told the officer that they have it."""
    (delivery,) = _locked(delivery, (), actor, [state for state in State if state != State.ACKNOWLEDGED])
    _answer(delivery, State.ACKNOWLEDGED, actor, occurred_at, note)
    return delivery


@transaction.atomic
def acknowledge_receipt(*, actor: User, identifier: str, note: str = "") -> Delivery:
    """The receiver's own word. The identifier, which only the recipient was sent, says whose copy it is."""
    require(actor, Ability.REPORT)
    found = re.search(
        r"(?<![0-9a-f])[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}(?![0-9a-f])", identifier.lower()
    )
    parcels = Parcel.objects.select_for_update(no_key=True)
    parcel = parcels.filter(identifier=found[0]).first() if found else None
    if not parcel or not (delivery := Delivery.objects.filter(id=parcel.id).first()):
        raise InputError("No message was sent with that identifier.")
    if delivery.state != State.ACKNOWLEDGED:
        _answer(delivery, State.ACKNOWLEDGED, actor, note=note)
    return delivery


def _locked(
    delivery: Delivery, others: Iterable[Delivery], actor: User, states: Iterable[str]
) -> list[Delivery]:
    """Fresh copies, this one first. Any of the others that has meanwhile got through is passed over."""
    queries.find_delivery(actor, delivery.id)
    require(actor, Ability.COORDINATE)
    ids = [delivery.id, *(other.id for other in others)]
    list(Parcel.objects.select_for_update(no_key=True).filter(id__in=ids).order_by("id"))
    delivery = Delivery.objects.get(id=delivery.id)
    if delivery.state not in states:
        state = delivery.get_state_display()
        raise Refused("The delivery to %(who)s now stands as “%(state)s”.", who=delivery, state=state)
    return [delivery, *queries.also_undelivered(delivery).filter(id__in=ids)]


def _answer(
    delivery: Delivery, state: Parcel.State, actor: User, occurred_at: datetime | None = None, note: str = ""
) -> None:
    delivery.become(state)
    delivery.note, delivery.state_since = note, not_in_future(occurred_at or delivery.state_since)
    delivery.save()
    sweep.release_behind(delivery)
    outcomes.record(delivery, actor, occurred_at=occurred_at)
