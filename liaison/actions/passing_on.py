"""Giving an alert to the centre that now has its case."""

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext

from alerts.actions import dismiss
from alerts.actions.filing import log_report
from alerts.fixes import time_of
from alerts.models import Alert
from incidents import log
from incidents.models import Incident
from liaison import queries, strays
from liaison.actions.told import record_told
from liaison.models import Lead, Means, Party
from sar import live
from sar.accounts.models import User
from sar.web.errors import Refused


@transaction.atomic
def pass_on(alert: Alert, *, actor: User, means: str = Means.TELEPHONE, text: str = "") -> Alert:
    """Both logs get its messages. At a centre of this installation it also sounds, as a lead."""
    transfer = strays.transfer_for(alert, actor)
    if transfer is None:
        raise Refused("This alert matches no case that goes on at another centre.")
    to_name = strays.last_leg(transfer).to_name
    with translation.override(alert.centre.language):
        said = gettext("Alert %(id)s passed on to %(centre)s.") % {"id": alert.id, "centre": to_name}
    said = f"{said} {text}".strip()
    alert = dismiss(alert, actor=actor, reason=said, verdict=Alert.Verdict.PASSED_ON)
    _log_messages(alert, transfer.incident, actor)
    record_told(
        transfer.incident, actor=actor, party=Party.ADJACENT_CENTRE, name=to_name, means=means, text=said
    )
    if theirs := strays.destination(transfer):
        _sound(alert, _log_messages(alert, theirs, actor), said)
    return alert


def _log_messages(alert: Alert, incident: Incident, actor: User) -> Incident:
    locked = log.lock_for_system(incident.id)
    for report in alert.reports.filter(is_repeat=False).reverse():
        log_report(report, locked, actor)
    return locked


def _sound(alert: Alert, theirs: Incident, text: str) -> None:
    fix = alert.fixes[0] if alert.fixes else None
    lead = Lead(
        incident=theirs,
        number=queries.leads(theirs).count() + 1,
        kind=Lead.Kind.INFORMATION,
        source=str(alert.centre)[:200],
        text=text,
        observed_at=(time_of(fix) if fix else None) or alert.received_at,
        error_nm=fix["error_nm"] if fix else None,
        recorded_at=timezone.now(),
        sounding=True,
    )
    lead.position = alert.position
    lead.save()
    live.watch_changed(theirs.centre_id)
