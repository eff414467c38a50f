from functools import partial

from django.http import FileResponse, Http404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents import actions, forms, serializers
from incidents.models import Craft, Designation, Fix, LogEntry, Tasking
from incidents.queries import find_entry, find_for_crews, find_incident, finder
from sar.accounts.roles import Ability
from sar.web.operations import Download, Operation

on_case = partial(
    Operation, find=find_incident, ability=Ability.COORDINATE, result=serializers.IncidentSerializer
)
_adding = partial(on_case, creates=True)

EDIT = on_case(title=_("Edit the case"), action=actions.edit_incident, form=forms.EditIncidentForm)
DECLARE_PHASE = on_case(
    title=_("Change the phase"), action=actions.declare_phase, form=forms.PhaseForm, submit=_("Declare")
)
SUSPEND = on_case(
    title=_("Suspend the case"),
    explanation=_(
        "The case stays on the watch screen and still takes information, until it is reopened or closed."
    ),
    template="incidents/suspend.html",
    action=actions.suspend,
    form=forms.ReasonForm,
    submit=_("Suspend"),
)
CLOSE = on_case(
    title=_("Close the case"),
    explanation=_("Units still tasked are released. A closed case takes only its last messages and reports."),
    template="incidents/close.html",
    action=actions.close,
    form=forms.CloseForm,
    submit=_("Close the case"),
)
REOPEN = on_case(title=_("Reopen the case"), action=actions.reopen, form=forms.ReasonForm, submit=_("Reopen"))

WRITE_ENTRY = _adding(
    title=_("Write in the log"),
    ability=Ability.LOG,
    find=find_for_crews,
    action=actions.write_entry,
    form=forms.EntryForm,
    result=serializers.LogEntrySerializer,
)
CORRECT_ENTRY = _adding(
    title=_("Correct an entry"),
    explanation=_("The old entry stays in the log, marked as corrected."),
    ability=Ability.LOG,
    find=find_entry,
    template="incidents/correct.html",
    action=actions.correct_entry,
    form=forms.CorrectionForm,
    result=serializers.LogEntrySerializer,
)

ADD_CRAFT = _adding(
    title=_("Add a craft"), action=actions.add_craft, form=forms.CraftForm, result=serializers.CraftSerializer
)
EDIT_CRAFT = on_case(
    title=_("Edit the craft"),
    find=finder(Craft),
    action=actions.edit_craft,
    form=forms.EditCraftForm,
    result=serializers.CraftSerializer,
)
ADD_FIX = _adding(
    title=_("Add a position"), action=actions.add_fix, form=forms.FixForm, result=serializers.FixSerializer
)
WITHDRAW_FIX = on_case(
    title=_("Withdraw the position"),
    find=finder(Fix),
    action=actions.withdraw_fix,
    form=forms.ReasonForm,
    result=serializers.FixSerializer,
    submit=_("Withdraw"),
)
ADD_WEATHER = _adding(
    title=_("Report the weather"),
    action=actions.add_weather,
    form=forms.WeatherForm,
    result=serializers.WeatherSerializer,
)

TASK_UNIT = _adding(
    title=_("Task a unit"),
    template="incidents/task.html",
    action=actions.task_unit,
    form=forms.TaskingForm,
    result=serializers.TaskingSerializer,
    submit=pgettext_lazy("verb", "Task"),
)
REPORT_STATE = on_case(
    title=_("Report a unit's state"),
    ability=Ability.LOG,
    find=finder(Tasking, find_for_crews),
    action=actions.report_state,
    form=forms.StateForm,
    result=serializers.TaskingSerializer,
)
ALERT_UNIT = _adding(
    title=_("Alert a unit"),
    explanation=_("It stands by for this case, and is not sent yet."),
    template="incidents/task.html",
    action=actions.alert_unit,
    form=forms.TaskingForm,
    result=serializers.TaskingSerializer,
)
TASK_PASSING_SHIP = _adding(
    title=_("Task a passing ship"),
    explanation=_("It becomes a unit of this case alone."),
    action=actions.task_passing_ship,
    form=forms.PassingShipForm,
    result=serializers.TaskingSerializer,
    submit=pgettext_lazy("verb", "Task"),
)
TASK_NEARBY_SHIP = _adding(
    title=_("Task a passing ship"),
    explanation=_("It becomes a unit of this case alone."),
    action=actions.task_nearby_ship,
    form=forms.NearbyShipForm,
    result=serializers.TaskingSerializer,
    submit=pgettext_lazy("verb", "Task"),
)
CHECK_IN = on_case(
    title=_("Record a check-in"),
    ability=Ability.LOG,
    find=finder(Tasking, find_for_crews),
    action=actions.check_in,
    form=forms.CheckInForm,
    result=serializers.TaskingSerializer,
)
DESIGNATE = _adding(
    title=_("Designate the OSC or ACO"),
    explanation=_("Whoever has the role now is relieved of it."),
    action=actions.designate,
    form=forms.DesignationForm,
    result=serializers.DesignationSerializer,
    submit=_("Designate"),
)
RELIEVE = on_case(
    title=_("Relieve"),
    explanation=_("Nobody takes over. To hand the role on, designate the next instead."),
    find=finder(Designation),
    action=actions.relieve,
    result=serializers.DesignationSerializer,
    submit=_("Relieve"),
)
SET_COMMUNICATIONS = on_case(
    title=_("Communications plan"),
    action=actions.set_communications,
    form=forms.CommunicationsForm,
    result=serializers.CommunicationsPlanSerializer,
)


def _attachment(entry: LogEntry) -> FileResponse:
    if entry.restricted and entry.restricted.file:
        file, name = entry.restricted.file, entry.restricted.file_name
    elif hasattr(entry, "attachment"):
        file, name = entry.attachment.file, entry.attachment.name
    else:
        raise Http404
    # Always a download of no particular type, so that an uploaded page never runs as ours.
    return FileResponse(file, as_attachment=True, filename=name, content_type="application/octet-stream")


ATTACHMENT = Download(
    title="An entry's attachment",
    find=find_entry,
    respond=_attachment,
    media_type="application/octet-stream",
)
