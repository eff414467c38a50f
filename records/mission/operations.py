from typing import Any

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from incidents.operations import on_case
from incidents.queries import find_incident
from records.mission import actions, files, forms, serializers
from records.printed.paper import pdf_response
from sar.web.operations import Download

RETRY_AFTER_S = 2

WRITE = on_case(
    title=_("Write the mission report"),
    explanation=_("Everyone who keeps the watch reads this. Leave out names and medical details."),
    action=actions.write_narrative,
    form=forms.NarrativeForm,
    result=serializers.NarrativeSerializer,
)
APPROVE = on_case(
    title=_("Approve the mission report"),
    explanation=_(
        "It is frozen as it stands, and its SHA-256 goes into the log. A later approval supersedes it."
    ),
    action=actions.approve,
    form=forms.ApprovalForm,
    result=serializers.PrintingSerializer,
    creates=True,
    submit=_("Approve"),
)


def _report(incident: Incident, **which: Any) -> HttpResponse:
    made = files.obtain(incident, **which)
    if isinstance(made, bytes):
        return pdf_response(f"{incident.number}-mission-report", made)
    body = {"detail": gettext("The mission report is being made."), "progress": made.progress}
    return JsonResponse(body, status=202, headers={"Retry-After": str(RETRY_AFTER_S)})


PDF = Download(
    title="The mission report; for a very long log, 202 with Retry-After until its draft is made",
    find=find_incident,
    form=forms.ReportForm,
    respond=_report,
    media_type="application/pdf",
    pending=serializers.ReportInTheMakingSerializer,
)
