"""Who is at a device, and the one sortie that it speaks for. Its routes and its socket all start here."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Exists, QuerySet
from django.http import Http404
from django.utils import timezone

from incidents.models import Tasking
from incidents.queries import incidents
from sar.accounts.models import User
from sar.accounts.roles import FIELD_ROLES, Role
from sar.web.errors import Forbidden
from scene import merges
from scene.models import Deputy, Link

Sender = User | Link
# How long a released sortie is still offered to its crew, for the debriefing.
DEBRIEFING_WINDOW = timedelta(hours=48)


@dataclass(frozen=True)
class Crew:
    sender: Sender
    tasking: Tasking

    @property
    def deputy(self) -> User:
        """An actor with the unit's name and a coordinator's rights, for a checked report's own action only.

        Records point to the account that answers for it: the crew's, or that of whoever issued the link.
        """
        account_id = self.sender.issued_by_id if isinstance(self.sender, Link) else self.sender.id
        centre, name = self.tasking.incident.centre, self.tasking.unit.name[:120]
        return Deputy(id=account_id, name=name, role=Role.OFFICER, centre=centre)


def name_of(sender: Sender) -> str:
    """Whose reports a device holds. A new link to the same tasking may send what the last one left."""
    return f"tasking-{sender.tasking_id}" if isinstance(sender, Link) else f"user-{sender.id}"


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def working_links() -> QuerySet[Link]:
    return Link.objects.filter(revoked_at=None, expires_at__gt=timezone.now())


def taskings(sender: Sender) -> QuerySet[Tasking]:
    """Released ones too: a report may arrive long after it was made."""
    found = Tasking.objects.select_related("unit", "incident__centre")
    if isinstance(sender, Link):
        works = Exists(working_links().filter(id=sender.id))
        return found.filter(
            works, id__in=merges.onwards(Tasking.objects.select_related("incident").get(id=sender.tasking_id))
        )
    return found.filter(unit__crew=sender, unit__crew__is_active=True, unit__crew__role__in=FIELD_ROLES)


def offered(sender: Sender) -> list[Tasking]:
    """Those that a device may show: the live ones first, and the newest first."""
    found = taskings(sender)
    if isinstance(sender, User):
        found = found.exclude(
            state=Tasking.State.RELEASED, state_since__lt=timezone.now() - DEBRIEFING_WINDOW
        )
    return sorted(found, key=lambda one: (one.state == Tasking.State.RELEASED, -one.id))


def find_crew(sender: Sender, tasking_id: int) -> Crew:
    with suppress(Tasking.DoesNotExist):
        return Crew(sender, taskings(sender).get(id=tasking_id))
    if isinstance(sender, User) and incidents(sender).filter(taskings=tasking_id).exists():
        raise Forbidden("Only a unit's own crew reports for it.")
    raise Http404
