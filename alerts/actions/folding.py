"""Putting one message in the inbox: as a new alert, or into the alert that it is about."""

from alerts.actions.filing import log_report
from alerts.formats import Reading
from alerts.models import Alert, Call, Receipt, Report
from alerts.triage import phases, repeats
from alerts.triage.drafts import draft
from incidents import log
from incidents.models import Outcome
from sar.nav.messages import Message
from sar.web.language import in_every_language
from sar.web.locks import Lock

_SAID = ("received_at", "format", "call", "identity", "text", "particulars", "fixes", "details", "warnings")


def lock_inbox() -> None:
    """Until the transaction ends, and before any other lock: two copies at once must make one alert."""
    Lock.INBOX.take()


def place(reading: Reading, receipt: Receipt, *, copies: int = 1, about: Alert | None = None) -> Report:
    """With the inbox locked. ``about`` is the alert that its sender says it belongs to."""
    new = draft(reading, receipt)
    report = Report(
        receipt=receipt,
        duplicate_key=reading.duplicate_key,
        copies=copies,
        needs_reply=bool(reading.reply) and not new.exercise,
        **{name: getattr(new, name) for name in _SAID},
    )
    original = repeats.original_of(reading, new)
    old = about or (original.alert if original else repeats.earlier_alert(reading, new))
    if old and not repeats.ended_at(old):
        _keep_only_its_own(new, old, reading)
    news = _news(old, new, reading, repeat=bool(original)) if old else []
    goes_on = bool(old and _goes_on_elsewhere(old))
    fresh = (repeats.calls_for_help(new) or (goes_on and new.call == Call.CANCEL)) and not original
    if old and (news or fresh) and repeats.ended_at(old):
        # What was decided stays decided, and covers only the very messages that it was decided on.
        if about:
            _inherit(new, old)
        old, news = None, []
    if old:
        report.is_repeat, report.sounded = bool(original) and not news, bool(news)
        report.changes = [in_every_language(item) for item in news]
        _fold(old, new, report, repeat=bool(original))
    else:
        new.times_heard, report.sounded = copies, reading.distress
        new.save()
    report.alert = old or new
    report.save()
    if old and news and old.live_case:
        log_report(report, log.lock_for_system(old.live_case.id), None)
    return report


def _goes_on_elsewhere(alert: Alert) -> bool:
    """It has ended only here: the centre that has it must hear of a cancellation."""
    if alert.state == Alert.State.DISMISSED:
        return alert.verdict == Alert.Verdict.PASSED_ON
    return bool(alert.incident and alert.incident.outcome == Outcome.TRANSFERRED)


def _keep_only_its_own(new: Alert, old: Alert, reading: Reading) -> None:
    if reading.format == "form" and {"phase", "nature"}.isdisjoint(new.particulars):
        new.phase = ""  # an update that is silent on both is not an emergency of unknown nature
    if reading.format == "icao" and "completes" not in reading.details:
        # What it only carries over from the flight's earlier messages must not undo a later correction.
        before = old.reports.filter(format="icao").values_list("particulars", flat=True).first() or {}
        new.particulars = {
            name: value
            for name, value in new.particulars.items()
            if before.get(name) != value or name in (*reading.particulars, "phase")
        }


def _inherit(new: Alert, old: Alert) -> None:
    new.particulars, new.identity, new.route = old.particulars | new.particulars, old.identity, old.route
    new.details = old.details
    if not new.fixes:
        new.fixes, new.announced, new.position = old.fixes, old.fixes, old.position
    new.phase, new.rule = phases.propose(new)


def _news(old: Alert, new: Alert, reading: Reading, *, repeat: bool) -> list[Message]:
    news = repeats.news(old, new, repeat=repeat)
    if news or repeat or not reading.distress:
        return news
    if reading.format == "form" and not (reading.call == "cancel" and repeats.ended_at(old)):
        return [Message("Its sender has added to it.")]
    if reading.reply:
        return [Message("A further SS telegram has come, which needs acknowledging.")]
    words = " ".join(reading.other_text.split())
    if words and words not in " ".join(old.text.split()):
        return [Message("Other text came with this message: read it too.")]
    by_its_words = reading.format in ("unknown", "icao") or old.identity == "unread"
    if by_its_words and new.text.split() != old.text.split():
        return [Message("Its wording has changed: read it again.")]
    return []


def _fold(old: Alert, new: Alert, report: Report, *, repeat: bool) -> None:
    if not repeat and old.identity != "unread":
        repeats.absorb(old, new)
    if new.call == Call.CANCEL:
        old.cancelled_at = old.cancelled_at or new.received_at
    elif new.call in (Call.ALERT, Call.RELAY, Call.URGENCY):
        old.cancelled_at = None
    if report.sounded:
        # News that nobody has acted on yet stays in view beside the latest.
        unseen = old.changes if old.state == Alert.State.NEW else []
        old.changes = [*report.changes, *(one for one in unseen if one not in report.changes)][:6]
        old.state = Alert.State.NEW
    if report.sounded or "refines" in new.details:
        old.announced = old.fixes
    old.times_heard += report.copies
    old.last_heard_at = max(new.received_at, old.last_heard_at or new.received_at)
    old.version += 1
    old.save()
