from functools import partial

from django.utils.translation import gettext_lazy as _

from incidents.actions import acknowledge_task
from incidents.models import Tasking
from incidents.queries import finder
from incidents.serializers import TaskingSerializer
from sar.accounts.roles import Ability
from sar.web.operations import Download, Operation
from scene import forms, photos, queries, serializers
from scene.actions import debriefings, links, reports

_of_sortie = partial(Operation, find=finder(Tasking), ability=Ability.COORDINATE)

ISSUE_LINK = _of_sortie(
    title=_("Link for the crew"),
    explanation=_("Whoever holds it sees this unit's task and reports as this unit. It opens nothing else."),
    template="scene/centre/link.html",
    action=links.issue_link,
    form=forms.LinkForm,
    result=serializers.LinkSerializer,
    creates=True,
    secret=("url",),
    submit=_("Make the link"),
)
REVOKE_LINK = _of_sortie(
    title=_("Revoke the link"),
    explanation=_("It stops working at once. Reports still waiting on the device will need a new link."),
    find=queries.find_link,
    action=links.revoke_link,
    result=serializers.LinkSerializer,
    submit=_("Revoke"),
)
ACKNOWLEDGE = _of_sortie(
    title=_("Acknowledged by radio"),
    action=acknowledge_task,
    form=forms.AcknowledgementForm,
    result=TaskingSerializer,
)
DEBRIEF = _of_sortie(
    title=_("Debriefing"),
    explanation=_("If nothing was found, the track counts as searched in the next plan."),
    action=debriefings.debrief,
    form=forms.CentreDebriefingForm,
    result=serializers.DebriefingSerializer,
    creates=True,
)
MARK_SEEN = _of_sortie(
    title=_("Report from the scene"),
    template="scene/centre/seen.html",
    find=queries.find_report,
    action=reports.mark_seen,
    result=serializers.SceneReportSerializer,
    submit=_("Mark as seen"),
)
PHOTO = Download(
    title="A report's photo",
    find=queries.find_report,
    respond=photos.shown,
    media_type="image/jpeg",
)
