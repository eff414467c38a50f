"""What a case holds of liaison. The records of a duplicate that was merged into it count as its own."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from alerts.models import Alert
from incidents.models import Incident, Outcome, Status, Tasking
from incidents.queries import find_incident, incidents
from liaison.models import Call, CommunicationSearch, Lead, Means, Party, Told, Transfer
from liaison.models.told import party_key
from sar.accounts.models import User
from sar.accounts.roles import Ability

# A typed time has no seconds, so a call made just after a decision may seem to come before it.
TYPED_TIME_SLACK = timedelta(minutes=1)


def tellings(incident: Incident) -> QuerySet[Told]:
    return Told.objects.filter(incident__in=incident.ids_with_merged())


def told(incident: Incident) -> list[Told]:
    """The latest telling of each party that has been told, in the order in which they first were."""
    made = tellings(incident).exclude(means=Means.NOT_NEEDED).order_by("told_at", "id")
    return list({one.key: one for one in made}.values())


def to_tell_again(incident: Incident) -> list[Told]:
    """Those told or activated who have not heard that the case was suspended, closed or reopened.

    Annex 12, 5.5.3 and 5.5.4. A unit that was never told anything else comes as an unsaved ``Told``.
    """
    unchanged = incident.status == Status.OPEN and incident.status_since == incident.opened_at
    if unchanged or incident.merged_into_id:
        return []
    since = incident.status_since
    fresh = tellings(incident).filter(
        status=incident.status, recorded_at__gte=since, told_at__gte=since - TYPED_TIME_SLACK
    )
    sorties = Tasking.objects.filter(incident__in=incident.ids_with_merged(), tasked_at__lte=since)
    units = (tasking.unit for tasking in sorties.select_related("unit"))
    activated = [
        Told(party=Party.UNIT, name=unit.name, reach=unit.phone, key=party_key(Party.UNIT, unit.name))
        for unit in units
    ]
    informed = set(fresh.values_list("key", flat=True))
    return list({one.key: one for one in (*activated, *told(incident)) if one.key not in informed}.values())


def leads(incident: Incident) -> QuerySet[Lead]:
    return Lead.objects.filter(incident__in=incident.ids_with_merged()).select_related("incident")


def searches(incident: Incident) -> QuerySet[CommunicationSearch]:
    return CommunicationSearch.objects.filter(incident__in=incident.ids_with_merged()).prefetch_related(
        "calls__answers"
    )


def calls(incident: Incident) -> QuerySet[Call]:
    return Call.objects.filter(search__in=searches(incident))


def finder(records: Callable[[Incident], QuerySet[Any]]) -> Callable[..., Any]:
    """Looks up one of the ``records`` of the case in the URL."""

    def find(actor: User, id: int, **part: int) -> Any:
        return get_object_or_404(records(find_incident(actor, id)), id=next(iter(part.values())))

    return find


def offer(incident: Incident) -> Transfer | None:
    return incident.transfers.filter(state=Transfer.State.OFFERED).first()


def delegation(incident: Incident) -> Transfer | None:
    return incident.transfers.filter(kind=Transfer.Kind.DELEGATION, state=Transfer.State.ACCEPTED).first()


def earlier_transfers(incident: Incident) -> list[Transfer]:
    """Those by which the case, or a duplicate of it, came here, the latest first."""
    found = Transfer.objects.filter(incident__in=incident.with_forerunners()[1:]).exclude(continued_as=None)
    return list(found.select_related("incident").order_by("-id"))


def alerts_of(incident: Incident) -> QuerySet[Alert]:
    """With those of a transferred case, which stay with the centre that took them."""
    return Alert.objects.filter(incident__in=incident.with_forerunners()).order_by("id")


def counted(cases: QuerySet[Incident]) -> QuerySet[Incident]:
    """Without those that went on at another centre, whose result is that centre's to count."""
    return cases.exclude(outcome=Outcome.TRANSFERRED)


def transfers(actor: User) -> QuerySet[Transfer]:
    """Those that the actor's centres made or were offered."""
    ours = Q(to_centre__in=actor.centre_ids) | Q(incident__centre__in=actor.centre_ids)
    found = Transfer.objects.filter(ours).select_related("incident__centre", "continued_as")
    return found if Ability.WATCH in actor.abilities else found.none()


def receives(actor: User, transfer: Transfer) -> bool:
    """A parent answers for its sub-centre, but never its own offer."""
    return transfer.to_centre_id == actor.centre_id or (
        transfer.to_centre_id in actor.centre_ids and transfer.incident.centre_id not in actor.centre_ids
    )


def is_news_to(actor: User, transfer: Transfer) -> bool:
    """Whether its latest step was the other side's."""
    if transfer.state in (Transfer.State.ACCEPTED, Transfer.State.DECLINED):
        return transfer.incident.centre_id in actor.centre_ids and not receives(actor, transfer)
    return receives(actor, transfer)


def own_case(actor: User, transfer: Transfer) -> Incident | None:
    """The actor's side of a transfer."""
    return incidents(actor).filter(id__in=[transfer.incident_id, transfer.continued_as_id or 0]).first()


def may_read_case(actor: User, transfer: Transfer) -> bool:
    """The offered case is open to whoever must decide on it, and to whoever works it afterwards."""
    if Ability.WATCH not in actor.abilities:
        return False
    if incidents(actor).filter(id=transfer.incident_id) or (transfer.pending and receives(actor, transfer)):
        return True
    later = transfer.continued_as and transfer.continued_as.working_case
    return later is not None and (
        incidents(actor).filter(id=later.id).exists()
        or any(may_read_case(actor, onward) for onward in later.transfers.all())
    )


def find_transfer(actor: User, id: int) -> Transfer:
    transfer = get_object_or_404(Transfer, id=id)
    if not (transfers(actor).filter(id=id) or may_read_case(actor, transfer)):
        raise Http404
    return transfer


def find_offered_case(actor: User, id: int) -> Incident:
    """For reading only: no action takes a case that lies outside ``incidents(actor)``."""
    transfer = find_transfer(actor, id)
    if not may_read_case(actor, transfer):
        raise Http404
    return transfer.incident
