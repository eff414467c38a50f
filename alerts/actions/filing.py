"""Carrying what an alert says into a case, so that nothing is typed twice."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.utils import timezone, translation
from django.utils.functional import lazy
from django.utils.translation import gettext

from alerts import notification
from alerts.features import fix_name
from alerts.fixes import position_of, time_of
from alerts.models import Alert, Report
from alerts.triage.matching import mark_of
from incidents import actions, log
from incidents.forms import CraftForm
from incidents.models import Craft, Fix, Incident, LogEntry, Weather
from incidents.models.incident import is_graver
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.web.entries import in_future
from sar.web.language import pick
from sar.web.records import show_lazily
from sar.web.search import squeezed


def file_in_case(alert: Alert, incident: Incident, actor: User, *, again: bool = False) -> None:
    """Adds to the locked case and fills its blanks. Nothing that the case already holds is overwritten.

    ``again`` brings in the news of an alert that the case has, whose messages were logged as they came.
    """
    called_at = _by_now(alert.called_at)
    telling = list(alert.reports.filter(sounded=True).reverse() or alert.reports.reverse()[:1])
    for index, report in enumerate([] if again else telling):
        log_report(report, incident, actor, occurred_at=None if index else called_at)
    for remark in _disagreements(alert, incident):
        log.append(incident, actor, LogEntry.Kind.ALERT, remark, alert=alert.id)

    fill_blanks(incident, actor, alert.for_case())
    with translation.override(incident.centre.language):
        craft = alert.known(*CraftForm.columns)
        if voyage := str(notification.summary(alert.known(*notification.VOYAGE))):
            craft["voyage"] = voyage
        file_craft(incident, actor, craft)
        _file_positions(alert, incident, actor, called_at)
    if not again and (weather := alert.known(*Weather.MEASURES)):
        actions.add_weather(incident, actor=actor, observed_at=called_at, **weather)


def _by_now(moment: datetime) -> datetime:
    """An alert that came before the clock was set back must still go into a case."""
    return timezone.now() if in_future(moment) else moment


def _file_positions(alert: Alert, incident: Incident, actor: User, called_at: datetime) -> None:
    """A case stands on its latest position, so one that is later than the best is only logged."""
    timed = []
    for fix in alert.fixes:
        told = alert.reports.filter(fixes__contains=[fix], is_repeat=False).first()
        reported_at = told.received_at if told and told.receipt_id != alert.receipt_id else called_at
        observed_at = time_of(fix)
        timed.append((fix, observed_at and _by_now(observed_at), _by_now(reported_at)))
    own = [position_of(fix) for fix in alert.fixes]
    left_behind = Fix.objects.filter(incident__merged_into=incident, withdrawn=True)
    withdrawn = {(fix.position, fix.observed_at) for fix in left_behind}
    # The best goes in last, so that it is the one that stands among those of one time.
    for fix, observed_at, reported_at in reversed(timed):
        position, source = position_of(fix), _source(alert, fix_name(fix))
        if (observed_at or reported_at) > (timed[0][1] or timed[0][2]):
            remark = Message(
                "Another possible position, not adopted: %(position)s at %(time)s.",
                position=f"{position} ({source})",
                time=show_lazily(observed_at or reported_at),
            )
            log.append(log.lock(incident, actor), actor, LogEntry.Kind.ALERT, remark, alert=alert.id)
            continue
        if (position, observed_at or reported_at) in withdrawn:
            continue
        add_fix_once(
            incident,
            actor,
            position,
            observed_at=observed_at,
            reported_at=reported_at,
            source=source,
            error_nm=fix["error_nm"],
            ahead_of=own[1:] if fix is alert.fixes[0] else (),
        )
    incident = log.lock(incident, actor)
    if own and (standing := incident.position) and standing != own[0]:
        remark = Message(
            "The alert's best position, %(offered)s, is not the case's last known position,"
            " which is %(held)s.",
            offered=own[0],
            held=standing,
        )
        log.append(incident, actor, LogEntry.Kind.ALERT, remark, alert=alert.id)


def log_report(
    report: Report, incident: Incident, actor: User | None, occurred_at: datetime | None = None
) -> None:
    told = Message("Alert %(id)s. %(content)s", id=report.alert_id, content=lazy(_content, str)(report))
    when = _by_now(occurred_at or report.received_at)
    said, hidden = told, None
    if incident.is_medical or report.alert.is_medical:
        said, hidden = Message("Alert %(id)s. Its text is restricted.", id=report.alert_id), told
    kind = LogEntry.Kind.ALERT
    log.append(incident, actor, kind, said, occurred_at=when, restricted=hidden or "", alert=report.alert_id)


def fill_blanks(incident: Incident, actor: User, values: dict[str, Any]) -> None:
    actions.edit_incident(incident, actor=actor, **_for_blanks(incident, values))


def add_fix_once(
    incident: Incident, actor: User, position: Position, ahead_of: Sequence[Position] = (), **values: Any
) -> None:
    """Added again only to stand before one of ``ahead_of`` of the same time, and never once withdrawn."""
    of_its_time = list(incident.fixes.filter(observed_at=values["observed_at"] or values["reported_at"]))
    held = [fix for fix in of_its_time if fix.position == position]
    standing = next((fix.position for fix in of_its_time if not fix.withdrawn), None)
    behind = standing != position and standing in ahead_of and not any(fix.withdrawn for fix in held)
    if behind or not held:
        actions.add_fix(incident, actor=actor, position=position, **values)


def _content(report: Report) -> str:
    lines = [*map(pick, report.changes), report.text or str(notification.summary(report.particulars))]
    return "\n".join(filter(None, [*lines, *(f"⚠ {pick(warning)}" for warning in report.warnings)]))


def _disagreements(alert: Alert, incident: Incident) -> list[Message]:
    remarks = []
    if is_graver(alert.phase, incident.phase):
        remarks.append(
            Message(
                "The alert proposes %(proposed)s; the case is in %(phase)s.",
                proposed=alert.phase,
                phase=incident.phase,
            )
        )
    if None not in (counts := (alert.persons_on_board, incident.persons_on_board)) and counts[0] != counts[1]:
        remarks.append(
            Message(
                "The alert gives %(told)s persons on board; the case has %(held)s.",
                told=counts[0],
                held=counts[1],
            )
        )
    return remarks


def _for_blanks(record: Incident | Craft, values: dict[str, object]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if getattr(record, name) in (None, "")}


def file_craft(incident: Incident, actor: User, values: dict[str, Any]) -> dict[str, Any]:
    """Answers the values that were left out because the case's craft has others."""
    named = {mark_of(values[name]) for name in Craft.IDENTITY if name in values} - {""}
    held = list(incident.craft.all())
    same = [craft for craft in held if named & set(craft.identity.split())]
    if not same and len(held) == 1 and not (named and any(map(mark_of, held[0].identity.split()))):
        same = held  # one of the two is unidentified, so nothing says that they differ
    if not same:
        if values:
            actions.add_craft(incident, actor=actor, **values)
        return {}
    actions.edit_craft(same[0], actor=actor, **_for_blanks(same[0], values))
    return differing(same[0], values)


def differing(record: Incident | Craft, values: dict[str, Any]) -> dict[str, Any]:
    def spelt(name: str, value: Any) -> Any:
        return squeezed(value) if name in Craft.IDENTITY else value

    return {
        name: value
        for name, value in values.items()
        if spelt(name, getattr(record, name)) not in (None, "", spelt(name, value))
    }


def _source(alert: Alert, kind: str) -> str:
    parts = [
        gettext("Alert %(id)s") % {"id": alert.id},
        kind,
        *alert.known("position_method", "reporter_name").values(),
    ]
    return ", ".join(filter(None, parts))[:200]
