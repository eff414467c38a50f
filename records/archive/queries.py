"""What a user may see of imported archives."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from records.archive.models import ArchivedCase
from sar.accounts import audit
from sar.accounts.models import AuditEntry, User
from sar.accounts.roles import Ability, require
from sar.nav.messages import Message
from sar.web.scope import watched_centres
from sar.web.search import search_terms


def archived_cases(actor: User, q: str = "") -> QuerySet[ArchivedCase]:
    """Every word of ``q`` must be in its heading or its open log."""
    centres = watched_centres(actor)
    found = ArchivedCase.objects.filter(centre__in=centres).select_related("imported_by").defer("words")
    for term in search_terms(q):
        found = found.filter(words=term)
    return found


def find_archived(actor: User, id: int) -> ArchivedCase:
    return get_object_or_404(archived_cases(actor), id=id)


def admit_to_restricted(actor: User, centre: object, number: str) -> None:
    """Refuses a role that may not read names and medical details, and puts any other in the audit trail."""
    require(actor, Ability.RESTRICTED)
    what = Message("Archive of case %(number)s of %(centre)s", number=number, centre=centre)
    audit.record(AuditEntry.Kind.MEDICAL, what, user=actor, actor=actor)
