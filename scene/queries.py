"""What the centre may see of the scene. What a device may see is in ``crews`` and ``picture``."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from incidents.models import Incident
from incidents.queries import find_incident
from sar.accounts.models import User
from scene.models import Debriefing, Link, Report


def reports(incident: Incident) -> QuerySet[Report]:
    return Report.objects.filter(tasking__incident=incident).select_related(
        "tasking__unit", "tasking__incident__centre", "photo"
    )


def links(incident: Incident) -> QuerySet[Link]:
    """With those of the cases merged into it or transferred to it, which now open its sorties."""
    cases = incident.with_forerunners()
    return Link.objects.filter(Q(tasking__incident__in=cases) | Q(tasking__incident__merged_into__in=cases))


def debriefings(incident: Incident) -> QuerySet[Debriefing]:
    return Debriefing.objects.filter(tasking__incident=incident).select_related("tasking__unit", "searched")


def find_report(actor: User, id: int, report_id: int) -> Report:
    return get_object_or_404(reports(find_incident(actor, id)), id=report_id)


def find_link(actor: User, id: int, link_id: int) -> Link:
    return get_object_or_404(links(find_incident(actor, id)), id=link_id)
