from collections.abc import Callable
from functools import partial
from typing import Any

from django.http import HttpResponse
from django.urls import URLPattern, URLResolver, include, path
from django.utils import translation

from alerts.queries import find_alert
from duty.queries import find_handover
from incidents.models import Tasking
from incidents.queries import find_for_crews, find_incident, finder
from people.medical.file import find_patient
from planning.operations import find_worksheet
from planning.plans.operations import find_plan
from records.printed import aco, blanks, briefing, debriefing, forms, logs, medevac, notification, worksheets
from records.printed.paper import Paper, pdf_response
from sar.accounts.roles import Ability
from sar.web.language import current_language
from sar.web.operations import Download
from sar.web.rest import endpoint


def printed(route: str, name: str, title: str, make: Callable[..., Paper], **options: Any) -> URLPattern:
    """The route of ``make([target,] actor, **the form's values)``, in the language asked for."""

    def respond(target: Any, language: str = "", **values: Any) -> HttpResponse:
        with translation.override(language or current_language()):
            paper = make(target, **values) if "find" in options else make(**values)
            return pdf_response(paper.file_stem, paper.render())

    options.setdefault("form", forms.PrintForm)
    download = Download(title=title, respond=respond, media_type="application/pdf", **options)
    return path(route, endpoint(get=download), name=f"{name}-pdf")


_case = partial(printed, find=find_incident)
_sortie = partial(printed, find=finder(Tasking))

of_sortie = [
    _sortie(
        "briefing.pdf",
        "briefing",
        "A unit's briefing, with its legs",
        briefing.paper,
        find=finder(Tasking, find_for_crews),
    ),
    _sortie("debriefing.pdf", "debriefing", "A unit's debriefings", debriefing.paper),
    _sortie("final-report.pdf", "unit-report", "A unit's final report", debriefing.final_paper),
]
of_case: list[URLPattern | URLResolver] = [
    path("taskings/<int:tasking_id>/", include(of_sortie)),
    _case("log.pdf", "log", "The case's log", logs.case_log, form=forms.CaseLogForm),
    _case("aco-form.pdf", "aco", "The ACO procedure form", aco.paper, find=find_for_crews),
    _case("pilot-card.pdf", "pilot-card", "The pilot information card", aco.card, find=find_for_crews),
    printed(
        "patients/<int:patient_id>/checklist.pdf",
        "medevac",
        "A patient's MEDEVAC checklist",
        medevac.paper,
        find=find_patient,
    ),
    printed(
        "worksheets/<int:worksheet_id>/worksheet.pdf",
        "worksheet",
        "A datum worksheet",
        worksheets.datum_paper,
        find=find_worksheet,
    ),
    printed(
        "plans/<int:plan_id>/worksheets.pdf",
        "plan",
        "A plan's sweep widths, effort allocation and legs",
        worksheets.plan_paper,
        find=find_plan,
        form=forms.PlanForm,
    ),
]
urlpatterns = [
    path("incidents/<int:id>/", include(of_case)),
    printed(
        "alerts/<int:id>/notification.pdf",
        "notification",
        "An alert's initial notification form",
        notification.paper,
        find=find_alert,
        form=forms.NotificationForm,
    ),
    printed(
        "station-log.pdf",
        "station-log",
        "The station log",
        logs.station_log,
        ability=Ability.WATCH,
        form=forms.StationLogForm,
    ),
    printed(
        "handovers/<int:id>/handover.pdf", "handover", "A watch handover", logs.handover, find=find_handover
    ),
    printed(
        "blank-forms.pdf", "blanks", "Blank forms: the pack, or one", blanks.paper, form=forms.BlanksForm
    ),
]
