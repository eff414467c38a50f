"""What became of a delivery, written in its case's log, whether the case is open or closed."""

from datetime import datetime

from incidents import log
from incidents.models import Incident, LogEntry
from liaison.actions import record_told
from reports.delivery.models import Delivery
from sar import live
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.outbox.models import Parcel
from sar.web.language import pick_lazily

State = Parcel.State
_REACHED = (State.SENT, State.ACKNOWLEDGED, State.BY_VOICE, State.SIMULATED)


def report(parcel: Parcel) -> None:
    """For the outbox, after an attempt. A channel's test is no delivery."""
    if delivery := Delivery.objects.filter(id=parcel.id).first():
        left_anyway = delivery.state in (State.ACKNOWLEDGED, State.BY_VOICE)
        record(delivery, None, state=State.SENT if left_anyway else "")


def record(
    delivery: Delivery, actor: User | None, *, state: str = "", occurred_at: datetime | None = None
) -> None:
    """The delivery is locked first, and the case after it."""
    live.watch_changed(delivery.centre_id)
    if not delivery.incident_id:
        return
    incident = log.lock_working_case(delivery.incident_id)
    state = state or delivery.state
    log.append(
        incident,
        actor,
        LogEntry.Kind.MESSAGE,
        _sentence(delivery, state, delivery.note if actor else ""),
        occurred_at=occurred_at,
        event="delivery",
        state=str(state),
        identifier=delivery.identifier.hex,
    )
    if state in _REACHED and delivery.party and not delivery.told:
        _tell(delivery, incident, occurred_at)


def _sentence(delivery: Delivery, state: str, note: str) -> Message:
    values = {"what": delivery.what, "who": delivery, "note": note, "reason": pick_lazily(delivery.problem)}
    if state == State.QUEUED and delivery.problem:
        return Message("%(what)s has not yet reached %(who)s, and will be tried again. %(reason)s", **values)
    sentences: dict[str, Message] = {
        State.QUEUED: Message("%(what)s queued again for %(who)s.", **values),
        State.SENT: Message("%(what)s sent to %(who)s.", **values),
        State.FAILED: Message("%(what)s could not be delivered to %(who)s. %(reason)s", **values),
        State.ACKNOWLEDGED: Message("%(what)s acknowledged by %(who)s. %(note)s", **values),
        State.BY_VOICE: Message("%(what)s passed by voice to %(who)s. %(note)s", **values),
        State.GIVEN_UP: Message("Gave up delivering %(what)s to %(who)s. %(note)s", **values),
        State.SIMULATED: Message("Exercise: sending %(what)s to %(who)s was only simulated.", **values),
    }
    return sentences[state]


def _tell(delivery: Delivery, incident: Incident, occurred_at: datetime | None) -> None:
    kind = delivery.channel.kind if delivery.channel and delivery.state != State.BY_VOICE else "telephone"
    record_told(
        incident,
        actor=None,
        party=delivery.party,
        name=delivery.name,
        means=kind if kind in ("telephone", "email", "aftn") else "message",
        told_at=occurred_at,
        reach=delivery.address,
        text=str(delivery.what),
    )
    Delivery.objects.filter(id=delivery.id).update(told=True)
