from functools import partial

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.operations import on_case
from incidents.queries import finder
from incidents.serializers import TaskingSerializer
from planning import actions, forms, queries, serializers
from planning.actions.runs import add_and_run, edit_and_run
from planning.models import DatumWorksheet, DriftRun, DriftScenario, FirstSearch
from planning.serializers import FirstSearchSerializer
from sar.accounts.roles import Ability
from sar.web.operations import Operation

find_search = finder(FirstSearch)
find_scenario = finder(DriftScenario)
find_run = finder(DriftRun)
find_worksheet = finder(DatumWorksheet)

REQUEST_FIRST_SEARCH = on_case(
    title=_("Plan a first search"),
    action=actions.request_first_search,
    form=forms.FirstSearchForm,
    result=FirstSearchSerializer,
    creates=True,
    submit=_("Calculate"),
)
ASSIGN_SEARCH = on_case(
    title=_("Task a unit with this search"),
    find=find_search,
    template="incidents/task.html",
    action=actions.assign_search,
    form=forms.AssignForm,
    result=TaskingSerializer,
    creates=True,
    submit=pgettext_lazy("verb", "Task"),
)

ADD_SCENARIO = on_case(
    title=_("Add a scenario"),
    template="planning/scenario_form.html",
    action=add_and_run,
    form=forms.ScenarioForm,
    result=serializers.ScenarioSerializer,
    creates=True,
)
EDIT_SCENARIO = on_case(
    title=_("Edit the scenario"),
    find=find_scenario,
    action=edit_and_run,
    form=forms.EditScenarioForm,
    result=serializers.ScenarioSerializer,
)
_run = partial(on_case, result=serializers.RunSerializer)
REQUEST_DRIFT = _run(
    title=_("Run the drift"),
    template="planning/run_form.html",
    action=actions.request_drift,
    form=forms.RunForm,
    creates=True,
    submit=_("Calculate"),
)
REPEAT_RUN = _run(
    title=_("Repeat exactly"), find=find_run, action=actions.repeat_run, creates=True, submit=_("Calculate")
)
CANCEL_RUN = _run(title=_("Stop the run"), find=find_run, action=actions.cancel_run, submit=_("Stop the run"))
WORK_OUT_DATUM = on_case(
    title=_("Work out a datum"),
    action=actions.work_out_datum,
    form=forms.WorksheetForm,
    result=serializers.WorksheetSerializer,
    creates=True,
    submit=_("Calculate"),
)

_file = partial(Operation, ability=Ability.REGISTERS, result=serializers.ForcingFileSerializer)
UPLOAD_FILE = _file(
    title=_("Upload a forcing file"),
    action=actions.upload_forcing_file,
    form=forms.UploadForm,
    creates=True,
    submit=_("Upload"),
)
RETIRE_FILE = _file(
    title=_("Retire the file"),
    explanation=_("New runs will not use it. Runs already made can still be repeated."),
    find=queries.find_forcing_file,
    action=actions.retire_forcing_file,
    submit=_("Retire"),
)
_water = partial(Operation, ability=Ability.REGISTERS, result=serializers.WaterSerializer)
MARK_WATER = _water(
    title=_("Mark a river or lake as water"),
    explanation=_("Its edge becomes the bank. Let it overlap the sea where they meet."),
    action=actions.mark_water,
    form=forms.WaterForm,
    creates=True,
)
UNMARK_WATER = _water(
    title=_("Remove the marked water"),
    find=queries.find_water,
    action=actions.unmark_water,
    submit=_("Remove"),
)
