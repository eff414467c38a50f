"""Alerts that reach a centre after it has transferred their case."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts.models import Alert
from alerts.queries import inbox
from alerts.triage.matching import matches
from incidents.log import NOT_CLOSED
from incidents.models import Incident, Outcome, Status
from liaison.models import Transfer
from sar.accounts.models import User
from sar.web.scope import Scoped

# Nothing tells us when an outside centre ends the case.
OUTSIDE_FOR = timedelta(days=7)


def waiting(actor: User) -> Iterator[tuple[Alert, Transfer]]:
    if transfers := _going_on(actor):
        for alert in inbox(actor).filter(Q(incident=None) | Q(incident__outcome=Outcome.TRANSFERRED)):
            if transfer := _match(alert, transfers):
                yield alert, transfer


def transfer_for(alert: Alert, actor: User) -> Transfer | None:
    return _match(alert, _going_on(actor))


def last_leg(transfer: Transfer) -> Transfer:
    """The case may have been transferred on again."""
    while (case := transfer.continued_as) and (
        onward := _accepted().filter(incident=case.working_case).first()
    ):
        transfer = onward
    return transfer


def destination(transfer: Transfer) -> Incident | None:
    case = last_leg(transfer).continued_as
    return case and case.working_case


def _accepted() -> QuerySet[Transfer]:
    found = Transfer.objects.filter(kind=Transfer.Kind.TRANSFER, state=Transfer.State.ACCEPTED)
    return found.select_related("incident", "continued_as")


@Scoped
def _handed_over(actor: User, since: datetime) -> QuerySet[Transfer]:
    ours = _accepted().filter(incident__centre__in=actor.centre_ids)
    recent = ours.filter(incident__status_since__gte=since)
    unended = Q()
    for case in ("continued_as", "continued_as__merged_into"):
        unended |= Q(**{f"{case}__status__in": NOT_CLOSED}) | Q(**{f"{case}__outcome": Outcome.TRANSFERRED})
    return (recent | ours.filter(unended)).order_by("-id")


def _going_on(actor: User) -> list[Transfer]:
    since = timezone.now() - OUTSIDE_FOR

    def goes_on(transfer: Transfer) -> bool:
        if case := destination(transfer):
            return case.status != Status.CLOSED and case.centre_id not in actor.centre_ids
        return last_leg(transfer).incident.status_since >= since

    return list(filter(goes_on, _handed_over(actor, since=since)))


def _match(alert: Alert, transfers: Iterable[Transfer]) -> Transfer | None:
    """As the case's own, or by an identity or a name. Nearness is not enough to send an alert away."""
    for transfer in transfers:
        if alert.incident_id == transfer.incident_id or any(
            match.by_mark for match in matches(alert, [transfer.incident])
        ):
            return transfer
    return None
