"""What an officer does with an alert."""

from django.db import transaction
from django.utils import timezone, translation

from alerts import queries
from alerts.actions.filing import file_in_case
from alerts.actions.folding import lock_inbox
from alerts.models import Alert
from incidents import log
from incidents.actions import open_incident
from incidents.models import Incident, Phase
from planning.actions import start_first_drift
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused, Stale


@transaction.atomic
def acknowledge(alert: Alert, *, actor: User, times_heard: int | None = None) -> Alert:
    """Silence it on every screen. Two officers may well do this at once, so a repeat is no error."""
    alert = _locked(alert, actor)
    if alert.state == Alert.State.NEW:
        _check_seen(alert, times_heard)
        _move(alert, actor, Alert.State.ACKNOWLEDGED)
    return alert


@transaction.atomic
def accept(
    alert: Alert,
    *,
    actor: User,
    incident: Incident | None = None,
    phase: str = "",
    title: str = "",
    times_heard: int | None = None,
) -> Alert:
    """Open a case from the alert, or join it to ``incident``, whose phase and title then stay as they are.

    An alert that sounded again within a case brings its news into that case. News that the officer has not
    seen refuses nothing: it is filed with the rest, and the alert goes on sounding.
    """
    alert = _locked(alert, actor)
    own = alert.live_case
    if alert.incident and (alert.state == Alert.State.ACCEPTED or (own and incident not in (None, own))):
        raise Refused("This alert is already in case %(number)s.", number=alert.incident.number)
    if incident and incident.exercise != alert.exercise:
        raise Refused("An exercise and a real emergency cannot share a case.")
    incident = incident or own
    if incident is None:
        with translation.override(alert.centre.language):
            title = title or alert.title
        incident = open_incident(
            actor=actor,
            centre=alert.centre,
            title=title,
            phase=phase or alert.phase or Phase.INCERFA,
            alerted_at=alert.called_at,
            domain=alert.domain,
            exercise=alert.exercise,
            **alert.for_case(),
        )
    alert.incident = log.lock(incident, actor)
    file_in_case(alert, alert.incident, actor, again=own is not None)
    _move(alert, actor, Alert.State.ACCEPTED)
    if _has_unseen_news(alert, times_heard):
        alert.edit({"state": Alert.State.NEW})
    if alert.fixes:
        start_first_drift(alert.incident, actor=actor)
    return alert


@transaction.atomic
def dismiss(
    alert: Alert, *, actor: User, reason: str, verdict: str = "", times_heard: int | None = None
) -> Alert:
    """The alert stays on record, and can still be accepted later."""
    alert = _locked(alert, actor)
    if not alert.is_pending:
        raise Refused("This alert has already been dealt with.")
    if alert.live_case:
        raise Refused("This alert is already in case %(number)s.", number=alert.live_case.number)
    if not reason.strip():
        raise InputError("Give the reason.")
    _check_seen(alert, times_heard)
    alert.dismissal_reason, alert.verdict = reason, verdict or Alert.Verdict.OTHER
    _move(alert, actor, Alert.State.DISMISSED)
    return alert


def _locked(alert: Alert, actor: User) -> Alert:
    lock_inbox()
    alert = queries.find_alert(actor, alert.id)
    require(actor, Ability.COORDINATE)
    return alert


def _check_seen(alert: Alert, times_heard: int | None) -> None:
    if _has_unseen_news(alert, times_heard):
        news = Message("This alert has just sounded again. Read what is new first.")
        raise Stale({"times_heard": alert.times_heard}, news)


def _has_unseen_news(alert: Alert, times_heard: int | None) -> bool:
    """What sounded after the officer last saw the alert is not silenced with it. Plain repeats are."""
    unseen = 0 if times_heard is None else alert.times_heard - times_heard
    for copies, sounded in alert.reports.values_list("copies", "sounded")[: max(unseen, 0)]:
        if unseen > 0 and sounded:
            return True
        unseen -= copies
    return False


def _move(alert: Alert, actor: User, state: Alert.State) -> None:
    now = timezone.now()
    if alert.acknowledged_at is None or alert.state == Alert.State.NEW:
        alert.acknowledged_by, alert.acknowledged_at = actor, now
    if state not in Alert.PENDING:
        alert.decided_by, alert.decided_at = actor, now
    alert.edit({"state": state})
    live.watch_changed(alert.centre_id)
