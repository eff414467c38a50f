"""One attempt at one parcel. It is marked as sent afterwards, so a crash repeats it and never loses it."""

import logging
import socket
import ssl
from collections.abc import Callable
from datetime import timedelta

from django.db import DatabaseError, transaction
from django.db.models import F
from django.utils import timezone

from sar import live
from sar.nav.messages import InputError, Message
from sar.outbox.models import Channel, Parcel
from sar.outbox.transports import NotNow, mail, spool, webhook
from sar.web import sealing
from sar.web.language import in_every_language

logger = logging.getLogger(__name__)

FIRST_WAIT_S = 5
LONGEST_WAIT_S = 300
TRANSPORTS = {"email": mail.send, "webhook": webhook.send, "aftn": spool.send, "fax": spool.send}

# Called in the transaction that records an outcome, with the parcel locked.
Report = Callable[[Parcel], None]
State = Parcel.State


def wait_after(attempts: int) -> timedelta:
    return timedelta(seconds=min(FIRST_WAIT_S * 2 ** min(attempts - 1, 10), LONGEST_WAIT_S))


def attempt(parcel_id: int, report: Report) -> None:
    """The caller holds the recipient's lock. No transaction is open while the other side is waited for."""
    waiting = Parcel.objects.filter(id=parcel_id, next_attempt_at__isnull=False)
    if not (parcel := waiting.select_related("letter", "channel__centre").first()):
        return
    # Set beforehand, so that attempts whose outcome is never recorded back off too.
    again_at = timezone.now() + wait_after(parcel.attempts + 1)
    if not waiting.update(attempts=F("attempts") + 1, next_attempt_at=again_at):
        return
    assert parcel.channel
    if parcel.letter.exercise and not parcel.channel.for_exercises:
        _record(parcel, State.SIMULATED, None, report)
    else:
        _record(parcel, *_send(parcel.channel, parcel), report)


def _send(channel: Channel, parcel: Parcel) -> tuple[Parcel.State, Message | None]:
    """Sent; failed for good; or still queued, with the reason."""
    try:
        if not channel.enabled and not parcel.letter.is_test:
            raise InputError("The channel is switched off.")
        sealing.require_readable(channel.sealed_secret)
        TRANSPORTS[channel.kind](channel, parcel)
    except InputError as error:
        return State.FAILED, error.message
    except NotNow as error:
        return State.QUEUED, error.message
    except OSError as error:
        return State.QUEUED, _explained(error)
    except DatabaseError:
        raise
    except Exception:
        logger.exception("Parcel %s could not be sent", parcel.id)
        return State.FAILED, Message("Sending failed unexpectedly. The server's log has the cause.")
    return State.SENT, None


def _explained(error: OSError) -> Message:
    if isinstance(error, ssl.SSLCertVerificationError):
        return Message("The server's certificate is not trusted: %(reason)s", reason=error.verify_message)
    if isinstance(error, socket.gaierror):
        return Message("The server's name cannot be found.")
    if isinstance(error, ConnectionRefusedError):
        return Message("The server refuses the connection.")
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return Message("The server does not answer.")
    return Message("Sending was interrupted: %(reason)s", reason=(error.strerror or str(error))[:200])


@transaction.atomic
def _record(tried: Parcel, outcome: Parcel.State, reason: Message | None, report: Report) -> None:
    parcel = Parcel.objects.select_for_update(no_key=True).get(id=tried.id)
    if parcel.address != tried.address:  # corrected meanwhile, so it has yet to go
        return
    # Someone may have answered for it meanwhile. That it left all the same is still worth knowing.
    if not parcel.undelivered and outcome != State.SENT:
        return
    before = parcel.state, bool(parcel.problem)
    parcel.problem = in_every_language(reason) if reason else {}
    if outcome == State.QUEUED and not tried.letter.is_test:
        if parcel.state == State.QUEUED and parcel.in_trouble:
            parcel.become(State.FAILED)
        # Even once it has failed: the server may come back before anyone answers the alarm.
        parcel.next_attempt_at = timezone.now() + wait_after(parcel.attempts)
    elif parcel.state not in (State.ACKNOWLEDGED, State.BY_VOICE):
        parcel.become(State.FAILED if outcome == State.QUEUED else outcome)
    if outcome == State.SENT:
        parcel.sent_at = timezone.now()
    parcel.save()
    if outcome == State.SENT or before != (parcel.state, bool(parcel.problem)):
        report(parcel)
    assert tried.channel
    live.watch_changed(tried.channel.centre_id)
