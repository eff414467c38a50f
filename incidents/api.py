from functools import partial

from django.urls import include, path

from incidents import forms, queries, serializers, sorties
from incidents import operations as do
from incidents.candidates import candidates
from incidents.features import case_features
from incidents.nearby import nearby_ships
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer

of_case = partial(Listing, find=queries.find_incident)
for_crews = partial(Listing, find=queries.find_for_crews)

CASES = Listing(
    title="Search cases", query=queries.search, form=forms.SearchForm, result=serializers.IncidentSerializer
)
CASE = Detail(title="A case", find=queries.find_for_crews, result=serializers.IncidentSerializer)
MAP = Detail(
    title="A case's positions and units",
    find=lambda actor, id: case_features(
        queries.find_for_crews(actor, id), sources=Ability.WATCH in actor.abilities
    ),
    result=FeatureCollectionSerializer,
)
LOG = for_crews(
    title="The log", query=queries.entries, form=forms.LogFilterForm, result=serializers.LogEntrySerializer
)
CRAFT = of_case(title="Craft", query=lambda case: case.craft.all(), result=serializers.CraftSerializer)
FIXES = of_case(title="Positions", query=lambda case: case.fixes.all(), result=serializers.FixSerializer)
WEATHER = for_crews(
    title="Weather", query=lambda case: case.weather.all(), result=serializers.WeatherSerializer
)
TASKINGS = for_crews(
    title="Taskings",
    query=lambda case: case.taskings.select_related("unit").prefetch_related("steps"),
    result=serializers.TaskingSerializer,
)
CANDIDATES = Detail(
    title="Units ranked by time to scene",
    find=lambda actor, id: candidates(queries.find_incident(actor, id), actor),
    result=serializers.CandidatesSerializer,
)
NEARBY = Detail(
    title="Ships nearby, by time to arrive",
    ability=Ability.COORDINATE,  # it gives their owners' telephones
    find=queries.find_incident,
    form=forms.NearbyForm,
    query=nearby_ships,
    result=serializers.NearbyShipsSerializer,
)
DESIGNATIONS = for_crews(
    title="Who is and has been OSC or ACO",
    query=lambda case: case.designations.all(),
    result=serializers.DesignationSerializer,
)
COMMUNICATIONS = Detail(
    title="The communications plan",
    find=queries.find_for_crews,
    query=sorties.communications_plan,
    result=serializers.CommunicationsPlanSerializer,
)
WARNINGS = Detail(
    title="Overdue check-ins, and units that must turn back",
    query=lambda actor: sorties.warnings(queries.on_watch(actor)),
    result=serializers.SortieWarningsSerializer,
)

case = [
    path("", endpoint(get=CASE, patch=do.EDIT)),
    path("map/", endpoint(get=MAP), name="case-map"),
    path("phase/", endpoint(post=do.DECLARE_PHASE)),
    path("suspend/", endpoint(post=do.SUSPEND)),
    path("close/", endpoint(post=do.CLOSE)),
    path("reopen/", endpoint(post=do.REOPEN)),
    path("log/", endpoint(get=LOG, post=do.WRITE_ENTRY)),
    path("log/<int:seq>/correct/", endpoint(post=do.CORRECT_ENTRY)),
    path("log/<int:seq>/attachment/", endpoint(get=do.ATTACHMENT), name="attachment"),
    path("craft/", endpoint(get=CRAFT, post=do.ADD_CRAFT)),
    path("craft/<int:craft_id>/", endpoint(patch=do.EDIT_CRAFT)),
    path("positions/", endpoint(get=FIXES, post=do.ADD_FIX)),
    path("positions/<int:position_id>/withdraw/", endpoint(post=do.WITHDRAW_FIX)),
    path("weather/", endpoint(get=WEATHER, post=do.ADD_WEATHER)),
    path("taskings/", endpoint(get=TASKINGS, post=do.TASK_UNIT)),
    path("taskings/<int:tasking_id>/state/", endpoint(post=do.REPORT_STATE)),
    path("taskings/<int:tasking_id>/check-in/", endpoint(post=do.CHECK_IN)),
    path("taskings/alert/", endpoint(post=do.ALERT_UNIT)),
    path("taskings/passing-ship/", endpoint(post=do.TASK_PASSING_SHIP)),
    path("taskings/nearby-ship/", endpoint(post=do.TASK_NEARBY_SHIP)),
    path("nearby-ships/", endpoint(get=NEARBY)),
    path("ranking/", endpoint(get=CANDIDATES)),
    path("designations/", endpoint(get=DESIGNATIONS, post=do.DESIGNATE)),
    path("designations/<int:designation_id>/relieve/", endpoint(post=do.RELIEVE)),
    path("communications/", endpoint(get=COMMUNICATIONS, patch=do.SET_COMMUNICATIONS)),
]
urlpatterns = [
    path("incidents/", endpoint(get=CASES)),
    path("incidents/<int:id>/", include(case)),
    path("sortie-warnings/", endpoint(get=WARNINGS)),
]
