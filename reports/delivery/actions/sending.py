"""Putting a message in the outbox. The rows commit with the log entry, and the sweep does the rest."""

import logging
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import translation

from alerts.models import Alert
from alerts.queries import find_alert
from incidents import log
from incidents.models import Incident, LogEntry, Status
from liaison.suggestions import PARTY_OF
from reports.delivery import outcomes
from reports.delivery.actions.lists import checked
from reports.delivery.models import Addressee, Delivery, DistributionList, Role
from reports.models import IssuedMessage
from reports.pdf.document import EXERCISE
from reports.pdf.message import message_pdf
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError, Message
from sar.outbox.models import Channel, Letter
from sar.outbox.queries import channels_for
from sar.web.errors import Refused
from sar.web.language import in_every_language

logger = logging.getLogger(__name__)

State = Delivery.State


@transaction.atomic
def send_message(
    message: IssuedMessage,
    *,
    actor: User,
    lists: Iterable[DistributionList] = (),
    role: str = Role.ACTION,
    **one_off: Any,
) -> list[Delivery]:
    """A line of a list that cannot be used fails by itself, and holds up no other."""
    require(actor, Ability.COORDINATE)
    addressees = [addressee for chosen in lists for addressee in chosen.addressees.all()]
    if one_off:
        channels = channels_for(message.incident.centre, actor)
        addressees.append(checked(_with_channel(Addressee(role=role, **one_off), channels)))
    if not addressees:
        raise InputError("Choose a list that has addressees, or give one here.")
    addressees.sort(key=lambda addressee: addressee.role != Role.ACTION)
    drafts = [draft for addressee in addressees for draft in _drafts(addressee, message.exercise)]
    needs_pdf = any(
        one.state != State.SIMULATED and one.channel and one.channel.kind != "aftn" for one in drafts
    )
    pdf = _pdf(message) if needs_pdf else b""  # before the lock, since a chart takes time

    incident = log.lock(message.incident, actor, statuses=list(Status))
    deliveries = _without_doubles(drafts, message)
    if not deliveries:
        raise Refused("It is already on its way to all of them.")
    _save(deliveries, _letter(message, pdf), actor, centre=incident.centre, message=message)
    _log_queued(incident, actor, deliveries)
    if needs_pdf and not pdf:
        without = Message("The PDF of %(what)s could not be made, so it goes as text alone.", what=message)
        log.append(incident, None, LogEntry.Kind.MESSAGE, without)
    return _settle(deliveries)


@transaction.atomic
def record_voice(
    message: IssuedMessage, *, actor: User, occurred_at: datetime | None = None, note: str = "", **whom: Any
) -> Delivery:
    """It was read out, by telephone or radio, to someone for whom nothing had been queued."""
    incident = log.lock(message.incident, actor, statuses=list(Status))
    (delivery,) = _drafts(checked(Addressee(**whom)), message.exercise)
    delivery.become(State.BY_VOICE)
    delivery.note, delivery.state_since = note, occurred_at or delivery.state_since
    _save([delivery], _letter(message), actor, centre=incident.centre, message=message)
    outcomes.record(delivery, actor, occurred_at=occurred_at)
    return delivery


@transaction.atomic
def send_reply(alert: Alert, *, actor: User, channel: Channel | None = None) -> list[Delivery]:
    """Acknowledge each of the alert's SS telegrams that has not been (ICAO Annex 10, Volume II, 4.4)."""
    find_alert(actor, alert.id)
    require(actor, Ability.COORDINATE)
    alert = Alert.objects.select_for_update(no_key=True).get(id=alert.id)
    channel = channel or channels_for(alert.centre, actor).filter(kind=Channel.Kind.AFTN).first()
    if not channel:
        raise Refused("No AFTN gateway is switched on. An administrator can add one.")
    exercise = alert.exercise
    done = set(alert.deliveries.exclude(state=State.GIVEN_UP).values_list("letter__text", flat=True))
    deliveries: list[Delivery] = []
    for report in alert.reports.filter(needs_reply=True).reverse():
        if (text := (report.reply or "").rpartition("\n")[2]) not in done:
            done.add(text)
            sender = Addressee(channel=channel, address=report.details["aftn"]["originator"])
            drafts = list(_drafts(sender, exercise))
            letter = Letter.objects.create(subject=text, text=text, priority="SS", exercise=exercise)
            _save(drafts, letter, actor, centre=alert.centre, alert=alert)
            deliveries += drafts
    if not deliveries:
        raise Refused("No telegram of this alert is waiting for its acknowledgement.")
    return _settle(deliveries)


def _with_channel(addressee: Addressee, channels: QuerySet[Channel]) -> Addressee:
    """Where none was chosen, the first channel that the address suits. With no address, a call to make."""
    if addressee.channel:
        return addressee
    for channel in (*channels.filter(kind=Channel.Kind.AFTN), *channels.filter(kind=Channel.Kind.EMAIL)):
        addressee.channel = channel
        if not addressee.problem:
            return addressee
    if addressee.address:
        raise InputError("No channel takes the address “%(text)s”. Choose one.", text=addressee.address[:80])
    addressee.channel = None
    return addressee


def _drafts(addressee: Addressee, exercise: bool) -> Iterator[Delivery]:
    channel, problem = addressee.channel, {}
    state = State.QUEUED if channel else State.TO_CALL
    try:
        found = addressee.addresses()
    except InputError as error:
        found, state, problem = [""], State.FAILED, in_every_language(error.message)
    if exercise and channel and not channel.for_exercises:
        state, problem = State.SIMULATED, {}
    named = addressee.contact or addressee.name
    for address in found:
        # Where one line has several addresses, the log must say which of them got the message.
        own_name = f"{named}, {address}"[:254] if named and len(found) > 1 else named or address
        delivery = Delivery(
            channel=channel,
            name=str(own_name or addressee),
            address=address,
            for_action=addressee.role == Role.ACTION,
            addressee=addressee if addressee.pk else None,
            party=addressee.party or PARTY_OF.get(getattr(addressee.contact, "kind", ""), ""),
            problem=problem,
        )
        delivery.become(state)
        yield delivery


def _without_doubles(drafts: list[Delivery], message: IssuedMessage) -> list[Delivery]:
    """Someone on two lists gets it once. Someone who has it already may be sent it again."""
    on_its_way = message.deliveries.filter(Q(state=State.TO_CALL) | Q(next_attempt_at__isnull=False))
    reached = {key: one for one in on_its_way for key in _recipients(one)}
    kept = []
    for draft in drafts:
        recipients = _recipients(draft)
        if not (new := {key: address for key, address in recipients.items() if key not in reached}):
            first = reached[next(iter(recipients))]
            first.party = first.party or draft.party
            continue
        address = " ".join(new.values())
        draft.name, draft.address = address if draft.name == draft.address else draft.name, address
        reached |= dict.fromkeys(new, draft)
        kept.append(draft)
    return kept


def _recipients(one: Delivery) -> dict[tuple[int | None, str, str], str]:
    """Their addresses, by what tells them apart. A telegram may have several."""
    if not (one.channel_id and one.address):
        return {(one.channel_id, one.address.lower(), one.name): one.address}
    return {(one.channel_id, address.lower(), ""): address for address in one.address.split()}


def _pdf(message: IssuedMessage) -> bytes:
    try:
        with transaction.atomic():
            return message_pdf(message)
    except Exception:  # an urgent text never waits for its PDF
        logger.exception("Message %s could not be printed", message.id)
        return b""


def _letter(message: IssuedMessage, pdf: bytes = b"") -> Letter:
    incident = message.incident
    mark = [EXERCISE] if message.exercise else []
    with translation.override(message.language):
        subject = " - ".join([*mark, str(message), incident.centre.name, incident.number])
    marked = "EXERCISE" in message.text or "EJERCICIO" in message.text
    return Letter.objects.create(
        subject=subject,
        text=message.text if marked else "\n".join([*mark, message.text]),
        priority=message.aftn_priority,
        pdf=pdf,
        pdf_name=f"{message.file_stem}.pdf",
        exercise=message.exercise,
        facts={
            "case": incident.number,
            "message": message.identifier.hex,
            "layout": message.layout,
            "number": message.number,
            "language": message.language,
        },
    )


def _save(deliveries: list[Delivery], letter: Letter, actor: User, **source: Any) -> None:
    for delivery in deliveries:
        for name, value in (source | {"letter": letter, "sent_by": actor}).items():
            setattr(delivery, name, value)
        delivery.save()


def _log_queued(incident: Incident, actor: User, deliveries: list[Delivery]) -> None:
    action, information = (
        ", ".join(str(one) for one in deliveries if one.for_action == wanted) or "—"
        for wanted in (True, False)
    )
    queued = Message(
        "%(what)s queued. For action: %(action)s. For information: %(information)s.",
        what=deliveries[0].what,
        action=action,
        information=information,
    )
    log.append(incident, actor, LogEntry.Kind.MESSAGE, queued, event="message_queued")


def _settle(deliveries: list[Delivery]) -> list[Delivery]:
    """Record the outcomes that need no attempt."""
    for delivery in deliveries:
        if delivery.state in (State.FAILED, State.SIMULATED):
            outcomes.record(delivery, None)
    live.watch_changed(deliveries[0].centre_id)
    return deliveries
