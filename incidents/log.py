"""The write path of a case: lock it, change it, append to its log, and wake the screens after commit."""

import secrets
from collections.abc import Collection
from datetime import datetime
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db.models import F

from incidents import queries
from incidents.models import Incident, LogEntry, RestrictedPart, Status
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.web import chain
from sar.web.errors import Refused
from sar.web.fields import storable
from sar.web.idempotency import file_sha256

NOT_CLOSED = (Status.OPEN, Status.SUSPENDED)


def lock(
    incident: Incident,
    actor: User,
    ability: Ability = Ability.COORDINATE,
    *,
    statuses: Collection[Status] = NOT_CLOSED,
) -> Incident:
    """A fresh copy of the case, locked until the transaction ends, if this actor may change it now."""
    find = queries.find_and_lock if ability in actor.abilities else queries.find_for_crews
    incident = find(actor, incident.id)
    require(actor, ability)
    if incident.merged_into:
        raise Refused(
            "Case %(number)s was merged into case %(other)s. Work there.",
            number=incident.number,
            other=incident.merged_into.number,
        )
    if incident.status not in statuses:
        if incident.status == Status.OPEN:
            raise Refused("Case %(number)s is already open.", number=incident.number)
        if incident.status == Status.SUSPENDED:
            raise Refused("Case %(number)s is suspended. Reopen it first.", number=incident.number)
        raise Refused("Case %(number)s is closed. Reopen it to change it.", number=incident.number)
    return incident


def lock_for_system(incident_id: int) -> Incident:
    """For background work, which was authorised when it was asked for."""
    return queries.lock_any(incident_id)


def lock_working_case(incident_id: int) -> Incident:
    """Likewise, but of a duplicate it gives the case in which that goes on."""
    incident = lock_for_system(incident_id)
    return lock_working_case(incident.merged_into_id) if incident.merged_into_id else incident


def append(
    incident: Incident,
    actor: User | None,
    kind: LogEntry.Kind,
    text: str | Message,
    *,
    occurred_at: datetime | None = None,
    corrects: int | None = None,
    restricted: str | Message = "",
    restricted_file: UploadedFile[Any] | None = None,
    **data: str | int | None,
) -> LogEntry:
    """Add the next entry to a locked case. A ``Message`` is stored in every language.

    Everyone who sees the case reads ``text`` and ``data``. Names and medical details go in ``restricted``.
    """
    part = _restricted_part(incident, restricted, restricted_file) if restricted or restricted_file else None
    if part:
        data["restricted_sha256"] = part.digest()
    columns = {"incident": incident, "kind": kind, "corrects": corrects, "data": data}
    entry = LogEntry.after(incident, actor, text, incident.centre.language, occurred_at, **columns)
    if part:
        part.entry = entry
        part.save()

    changed = ["last_seq", "last_hash", "revision"]
    if kind in LogEntry.WRITTEN and not data and incident.followed_seq == entry.seq - 1:
        # Plain words tick no item and move no deadline, so there is nothing to follow.
        incident.followed_seq = entry.seq
        changed.append("followed_seq")
    if kind not in (*LogEntry.WRITTEN, LogEntry.Kind.CORRECTION):
        incident.revision = entry.seq
        live.watch_changed(incident.centre_id)
    incident.save(update_fields=changed)
    live.publish([live.case_group(incident.id)], "case", seq=entry.seq)
    return entry


def _restricted_part(
    incident: Incident, text: str | Message, file: UploadedFile[Any] | None
) -> RestrictedPart:
    part = RestrictedPart(salt=secrets.token_hex(16))
    if file:
        part.file, part.file_name, part.file_sha256 = file, storable(file.name or "file"), file_sha256(file)
    part.say(text, incident.centre.language, also_found_by=part.file_name)
    return part


def place(position: Position | None) -> dict[str, Any]:
    """A position for an entry's ``data``, from which a replay knows where a thing was then."""
    return {"position": f"{position.latitude:.6f} {position.longitude:.6f}"} if position else {}


def first_broken_entry(incident: Incident) -> int | None:
    """The number of the first entry that is missing or no longer matches the chain; None if all is whole."""
    entries = incident.log.filter(seq__lte=incident.last_seq).select_related("restricted_part")
    entries = entries.defer("words", "restricted_part__words")
    broken = chain.first_broken(entries.iterator(), incident.last_seq, incident.last_hash, _part_is_whole)
    # Against the head as it is stored now, since the log may have grown meanwhile.
    past_the_end = incident.log.filter(seq__gt=F("incident__last_seq")).order_by("seq")
    return past_the_end.values_list("seq", flat=True).first() if broken is None else broken


def _part_is_whole(entry: LogEntry) -> bool:
    part = getattr(entry, "restricted_part", None)
    return bool(entry.data.get("restricted_sha256") == (part and part.digest()))
