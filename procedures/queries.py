"""The checklists and deadlines that a user may see. Each is brought up to date before it is read."""

from django.db.models import Q, QuerySet

from incidents.models import Incident
from incidents.queries import delegated_to, incidents
from procedures.following import catch_up, caught_up
from procedures.models import ChecklistItem, Deadline
from sar.accounts.models import User
from sar.web.scope import watched_centres


def checklist(incident: Incident) -> QuerySet[ChecklistItem]:
    return caught_up(incident).checklist.all()


def case_deadlines(incident: Incident, state: str = "") -> QuerySet[Deadline]:
    found = caught_up(incident).deadlines.all()
    return found.filter(state=state) if state else found


def deadlines(actor: User) -> QuerySet[Deadline]:
    """As the rows stand."""
    ours = Q(incident__centre__in=watched_centres(actor)) | Q(incident__in=delegated_to(actor))
    return Deadline.objects.filter(ours).select_related("incident")


def pending_deadlines(actor: User) -> QuerySet[Deadline]:
    """Those not yet handled, of closed cases too, the earliest first."""
    catch_up(incidents(actor))
    return deadlines(actor).filter(state=Deadline.State.PENDING)
