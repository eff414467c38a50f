"""Which qualifications count now, and what to warn of."""

from collections.abc import Iterable
from datetime import date

from duty.models import Qualification
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.records import show_lazily
from sar.web.search import squeezed

LAPSING = (Qualification.Standing.EXPIRED, Qualification.Standing.EXPIRING)


def in_force(records: Iterable[Qualification]) -> list[Qualification]:
    """Of each person's records of one qualification, the one that lasts longest. By expiry."""
    held = sorted((one for one in records if not one.withdrawn and one.holder.is_active), key=_last_day)
    latest = {
        (one.holder_id, one.kind, squeezed(one.course) if one.kind == one.Kind.OTHER else ""): one
        for one in held
    }
    return sorted(latest.values(), key=_last_day)


def warnings(officer: User) -> list[Message]:
    """For whoever is about to take the watch. They never stop it."""
    held = in_force(Qualification.objects.filter(holder=officer).select_related("holder"))
    found = [lapse(one) for one in held if one.standing in LAPSING]
    if not any(one.kind == Qualification.Kind.SMC for one in held):
        found.insert(0, Message("No SMC qualification is on record for %(name)s.", name=officer))
    return found


def lapse(qualification: Qualification) -> Message:
    what, day = show_lazily(qualification), qualification.expires_on
    if qualification.standing == Qualification.Standing.EXPIRED:
        return Message("%(what)s: expired after %(day)s.", what=what, day=day)
    return Message("%(what)s: valid only until %(day)s.", what=what, day=day)


def _last_day(qualification: Qualification) -> date:
    return qualification.expires_on or date.max
