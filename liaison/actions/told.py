from collections.abc import Collection
from datetime import datetime

from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.models import Incident, LogEntry, Status
from liaison import queries
from liaison.models import Means, Party, Told
from liaison.models.told import party_key
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused


@transaction.atomic
def record_told(
    incident: Incident,
    *,
    actor: User | None,
    party: str,
    name: str = "",
    means: str = Means.TELEPHONE,
    told_at: datetime | None = None,
    reach: str = "",
    text: str = "",
) -> Told:
    """A closed case takes this too. ``actor`` is None for a delivery, which was authorised when sent."""
    if actor:
        incident = log.lock(incident, actor, statuses=list(Status))
    else:
        incident = log.lock_working_case(incident.id)
    if party == Party.OTHER and not name:
        raise InputError("Say who was told.")
    now = timezone.now()
    before = queries.tellings(incident).filter(key=party_key(party, name)).last()
    told = Told.objects.create(
        incident=incident,
        party=Party(party),
        name=name[:200],
        reach=reach[:300] or (before.reach if before else ""),
        means=Means(means),
        told_at=told_at or now,
        text=text,
        told_by=str(actor or "Vigía"),
        status=incident.status,
        recorded_at=now,
    )
    log_telling(incident, actor, told)
    return told


@transaction.atomic
def tell_again(
    incident: Incident,
    *,
    actor: User,
    parties: Collection[str],
    means: str = Means.TELEPHONE,
    told_at: datetime | None = None,
    text: str = "",
) -> list[Told]:
    """``parties`` are keys from ``queries.to_tell_again``. Any that was told meanwhile is passed over."""
    incident = log.lock(incident, actor, statuses=list(Status))
    if told_at and told_at < incident.status_since - queries.TYPED_TIME_SLACK:
        raise InputError("That time is before the decision that they were to be told of.")
    waiting = [one for one in queries.to_tell_again(incident) if one.key in parties]
    if not waiting:
        raise Refused("None of those is still to be told.")
    return [
        record_told(
            incident,
            actor=actor,
            party=one.party,
            name=one.name,
            reach=one.reach,
            means=means,
            told_at=told_at,
            text=text,
        )
        for one in waiting
    ]


def log_telling(locked: Incident, actor: User | None, told: Told, *, inherited: bool = False) -> None:
    party = Party(told.party).label
    who = Message("%(name)s (%(party)s)", name=told.name, party=party) if told.name else party
    if told.means == Means.NOT_NEEDED:
        passed = Message("No need to tell %(who)s. %(text)s", who=who, text=told.text)
        log.append(locked, actor, LogEntry.Kind.LIAISON, passed, occurred_at=told.told_at)
        return
    said = Message(
        "Told: %(who)s. %(means)s. %(text)s", who=who, means=Means(told.means).label, text=told.text
    )
    if inherited:
        said = Message("Before the transfer, by %(officer)s. %(text)s", officer=told.told_by, text=said)
    log.append(
        locked,
        actor,
        LogEntry.Kind.LIAISON,
        said,
        occurred_at=told.told_at,
        event="told",
        party=told.party,
        told=told.id,
    )
