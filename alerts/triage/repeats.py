"""Whether a message belongs to an earlier alert, and whether it brings news. In doubt, it sounds."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet

from alerts import notification
from alerts.fixes import position_of
from alerts.formats import Reading, free_text
from alerts.formats.flights import same_flight
from alerts.formats.text import Passage
from alerts.models import Alert, Call, Report
from alerts.triage import flights, fragments, positions
from incidents.models import Status
from incidents.models.incident import is_graver
from sar.nav.messages import Message
from sar.web.language import in_every_language

# How long a nameless message is remembered, and how long an ended alert still takes cancels and tests.
AFTERGLOW = timedelta(minutes=30)
# How long the very same distress message stays silent after its alert was ended: one round of DSC repeats.
RETRANSMISSION = timedelta(minutes=5)
LONG_SILENCE = timedelta(hours=3)
ELSEWHERE_NM = 60  # so far off, it may be another casualty with the same number
UNREAD_LINES = 20  # for each source; more share one line

_DISTRESS = (Call.ALERT, Call.RELAY)
_OF_THE_POSITION = ("position_time", "error_nm", "endurance_at_position")
_ASIDE = {"reporter_name", "flag", "form", "craft_kind", "position_time"}


def original_of(reading: Reading, new: Alert) -> Report | None:
    """The report that this one repeats word for word."""
    if not reading.duplicate_key:
        return None
    same = Report.objects.filter(duplicate_key=reading.duplicate_key, call=new.call, alert__centre=new.centre)
    same = same.filter(receipt__exercise_run=new.receipt.exercise_run)
    report = same.select_related("alert__incident").first()
    if report is None or not _takes_repeats(report.alert, new):
        return None
    if not new.identity and new.received_at - report.received_at > AFTERGLOW:
        return None
    return report


def earlier_alert(reading: Reading, new: Alert) -> Alert | None:
    """The alert about the same emergency."""
    alerts = Alert.objects.filter(centre=new.centre, receipt__exercise_run=new.receipt.exercise_run)
    alerts = alerts.select_related("incident")
    if completed := reading.details.get("completes"):
        return alerts.get(id=completed)
    if flights.is_part(reading.details) and (begun := flights.begun_in_earlier_part(reading, new.receipt)):
        return begun
    if refined := reading.details.get("refines"):
        if call := alerts.filter(reports__duplicate_key=refined).first():
            return call
        del reading.details["refines"]  # the call came together with its DSE, so all of it is new
    if begun := fragments.begun_in_same_file(new):
        reading.details["completes"] = begun.id
        return begun
    if not new.identity:
        return _overflow(reading, new, alerts)
    same = alerts.filter(identity=new.identity)
    if new.call == Call.TEST:
        same = same.filter(call=Call.TEST, state=Alert.State.LOGGED)
    elif new.is_quiet and new.format != "icao":
        return None
    else:
        same = same.exclude(state=Alert.State.LOGGED)
    live_first = sorted(same[:50], key=lambda old: bool(ended_at(old)))
    fitting = (old for old in live_first if _takes_repeats(old, new) and _one_casualty(old, new))
    return next(fitting, None)


def calls_for_help(new: Alert) -> bool:
    return not new.is_quiet and new.call != Call.CANCEL


def ended_at(alert: Alert) -> datetime | None:
    if alert.is_pending or alert.live_case:
        return None
    if alert.state == Alert.State.ACCEPTED and alert.incident:
        return alert.incident.status_since
    return alert.decided_at or alert.received_at


def news(old: Alert, new: Alert, *, repeat: bool) -> list[Message]:
    """Why the alert should sound again; nothing if it need not."""
    if new.is_quiet and old.state == Alert.State.LOGGED:
        return []
    found = []
    if new.call == Call.CANCEL and not old.cancelled_at and not ended_at(old):
        found.append(Message("Its sender has cancelled or ended it. Confirm that before closing anything."))
    if new.call in (Call.ALERT, Call.RELAY, Call.URGENCY) and old.cancelled_at:
        found.append(Message("It is active again after a cancellation."))
    if new.received_at - (old.last_heard_at or old.received_at) > LONG_SILENCE:
        found.append(Message("It is heard again after a long silence."))
    case = old.live_case
    if (
        case
        and case.status == Status.SUSPENDED
        and (old.last_heard_at or old.received_at) < case.status_since
    ):
        found.append(Message("It is heard again, and its case is suspended."))
    if repeat or (new.call == Call.CANCEL and ended_at(old)):
        return found
    if new.is_quiet:
        found.append(Message("A further message has come: %(kind)s.", kind=new.details.get("type") or "AFTN"))
    if is_graver(new.phase, old.phase):
        found.append(Message("It now proposes %(phase)s.", phase=new.phase))
    if moved := positions.news(old, new) or positions.left_behind(old, new):
        found.append(moved)
    if changed := _changed(old, new):
        found.append(Message("New particulars. %(values)s", values=notification.summary(changed)))
    if _becomes_distress(old, new) and not found:
        found.append(Message("It is now a distress call."))
    if any(warning not in old.warnings for warning in new.warnings) and not found:
        found.append(Message("It comes with a new warning."))
    return found


def absorb(old: Alert, new: Alert) -> None:
    """Lay a later message over the alert, in memory. The proposed phase never falls."""
    if "completes" in new.details and not new.is_quiet and fragments.holds_nothing_else(old):
        # What was picked out of a fragment gives way to the whole.
        old.particulars, old.fixes, old.warnings, old.identity = {}, [], [], new.identity
        old.format, old.call, old.text, old.phase = new.format, new.call, new.text, ""
    old.identity = old.identity or new.identity
    if _becomes_distress(old, new):
        old.call = new.call
    if new.call != Call.CANCEL and is_graver(new.phase, old.phase):
        old.phase, old.rule = new.phase, new.rule
    told = _telling(old, new)
    if positions.adopts(old, new):
        _leave_position(old, new)
    elif new.fixes:
        told = {name: value for name, value in told.items() if name not in _OF_THE_POSITION}
    old.fixes = positions.merged(old, new)
    old.position = position_of(old.fixes[0]) if old.fixes else None
    old.particulars |= told
    standing = fragments.standing_warnings(old, new)
    old.warnings = [*standing, *(one for one in new.warnings if one not in standing)][-50:]
    old.route = new.route or old.route
    if new.details and not new.is_quiet:
        old.details = new.details


def _becomes_distress(old: Alert, new: Alert) -> bool:
    return new.format != "form" and new.call in _DISTRESS and old.call not in _DISTRESS


def _leave_position(old: Alert, new: Alert) -> None:
    """An endurance counts from the position that it came with: a later position adds no fuel."""
    was, now = (one.end_of("endurance_at_position", since="position_time") for one in (old, new))
    if now:
        old.particulars.pop("fuel_exhaustion", None)
    elif was:
        old.particulars.setdefault("fuel_exhaustion", was.isoformat())
    for name in _OF_THE_POSITION:
        old.particulars.pop(name, None)


def _telling(old: Alert, new: Alert) -> dict[str, Any]:
    """An undesignated nature does not wipe a known one."""
    vague = new.particulars.get("nature") == "other" and "nature" in old.particulars
    return {name: value for name, value in new.particulars.items() if not (vague and name == "nature")}


def _changed(old: Alert, new: Alert) -> dict[str, Any]:
    aside = _ASIDE | ({"description"} if new.format == "ais" and new.call != Call.UNKNOWN else set())
    return {
        name: value
        for name, value in _telling(old, new).items()
        if name not in aside
        and old.particulars.get(name) != value
        and (name in old.particulars or "refines" not in new.details or old.incident_id)
    }


def _takes_repeats(old: Alert, new: Alert) -> bool:
    ended = ended_at(old)
    return ended is None or new.received_at - ended <= (RETRANSMISSION if calls_for_help(new) else AFTERGLOW)


def _one_casualty(old: Alert, new: Alert) -> bool:
    if new.format == "icao":
        recent = new.received_at - old.received_at < flights.UNDATED_KEPT
        return same_flight(old.details, new.details) and (recent or bool(old.details.get("departure_at")))
    gaps = [position_of(one).distance_nm(position_of(other)) for one in old.fixes for other in new.fixes]
    return new.identity.startswith("beacon:") or min(gaps, default=0) <= ELSEWHERE_NM


def _overflow(reading: Reading, new: Alert, alerts: QuerySet[Alert]) -> Alert | None:
    """Noise from one source shares a line, unless it holds a position, an identity or a word of distress."""
    if new.call != Call.UNKNOWN or reading.phase or new.fixes or reading.reply or new.format == "file":
        return None
    if reading.format in ("dsc", "ais") or free_text.may_be_an_alert(Passage.of(new.text)):
        return None
    receipt = new.receipt
    source = Q(receipt__feed=receipt.feed_id, receipt__reported_by=receipt.reported_by_id)
    waiting = alerts.filter(source, state__in=Alert.PENDING, call=Call.UNKNOWN)
    if shared := waiting.filter(identity="unread").first():
        return shared
    if waiting.count() >= UNREAD_LINES:
        new.identity = "unread"
        warning = Message(
            "This source sends much that cannot be read. The rest is gathered here: read it all."
        )
        new.warnings = [in_every_language(warning), *new.warnings]
    return None
