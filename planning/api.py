from functools import partial

from django.urls import URLPattern, URLResolver, include, path

from incidents.api import of_case
from incidents.queries import find_for_crews, find_incident
from planning import clouds, drift_features, forms, queries, serializers
from planning import operations as do
from planning.features import case_search_features
from planning.forms.objects import search
from planning.plans.api import routes as plan_routes
from planning.queries import first_searches
from planning.serializers import FirstSearchSerializer
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Download, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer

SEARCHES = of_case(title="First searches", query=first_searches, result=FirstSearchSerializer)
SEARCH = Detail(title="A first search", find=do.find_search, result=FirstSearchSerializer)
MAP = Detail(
    title="The searches in force, the draft plan and the tracks searched",
    find=find_for_crews,
    query=case_search_features,
    result=FeatureCollectionSerializer,
)

SCENARIOS = of_case(title="Drift scenarios", query=queries.scenarios, result=serializers.ScenarioSerializer)
SCENARIO = Detail(title="A drift scenario", find=do.find_scenario, result=serializers.ScenarioSerializer)
RUNS = of_case(title="Drift runs", query=queries.drift_runs, result=serializers.RunSerializer)
RUN = Detail(title="A drift run", find=do.find_run, result=serializers.RunSerializer)
CLOUD = Detail(
    title="A run's heat map and contours at one time",
    find=do.find_run,
    form=forms.MomentForm,
    query=clouds.frame,
    result=serializers.CloudSerializer,
)
_export = partial(Download, find=do.find_run, form=forms.MomentForm)
GEOJSON = _export(
    title="A run at one time, as GeoJSON", respond=clouds.geojson_file, media_type="application/geo+json"
)
KML = _export(title="A run at one time, as KML", respond=clouds.kml_file, media_type=clouds.KML_TYPE)
WORKSHEETS = of_case(
    title="Datum worksheets", query=queries.worksheets, result=serializers.WorksheetSerializer
)
WORKSHEET = Detail(title="A datum worksheet", find=do.find_worksheet, result=serializers.WorksheetSerializer)

_map = partial(Detail, result=FeatureCollectionSerializer)
DRIFT_MAP = _map(
    title="Scenarios and manual datums", find=find_incident, query=drift_features.case_drift_features
)
FORCING_MAP = _map(
    title="What the forcing files cover, and marked waters",
    ability=Ability.WATCH,
    query=drift_features.forcing_features,
)
ARROWS = _map(
    title="Wind (from) or current (towards) in a box",
    ability=Ability.WATCH,
    form=forms.ArrowsForm,
    query=drift_features.forcing_arrows,
)
FILES = Listing(title="Forcing files", query=queries.forcing_files, result=serializers.ForcingFileSerializer)
FILE = Detail(
    title="A forcing file", find=queries.find_forcing_file, result=serializers.ForcingFileSerializer
)
WATERS = Listing(title="Marked waters", query=queries.waters, result=serializers.WaterSerializer)
OBJECTS = Detail(
    title="Search objects, the common ones first",
    form=forms.ObjectSearchForm,
    query=lambda _actor, q="": search(q),
    result=serializers.SearchObjectsSerializer,
)
TYPED_LIST = Detail(
    title="What a typed list is understood to hold",
    form=forms.ListForm,
    query=lambda _actor, lines: {"lines": lines},
    result=serializers.UnderstoodSerializer,
)

run = [
    path("", endpoint(get=RUN), name="drift-run"),
    path("repeat/", endpoint(post=do.REPEAT_RUN)),
    path("cancel/", endpoint(post=do.CANCEL_RUN)),
    path("cloud/", endpoint(get=CLOUD), name="drift-cloud"),
    path("drift.geojson", endpoint(get=GEOJSON), name="drift-geojson"),
    path("drift.kml", endpoint(get=KML), name="drift-kml"),
]
case: list[URLPattern | URLResolver] = [
    path("scenarios/", endpoint(get=SCENARIOS, post=do.ADD_SCENARIO)),
    path("scenarios/<int:scenario_id>/", endpoint(get=SCENARIO, patch=do.EDIT_SCENARIO)),
    path("drift-runs/", endpoint(get=RUNS, post=do.REQUEST_DRIFT)),
    path("drift-runs/<int:run_id>/", include(run)),
    path("drift/map/", endpoint(get=DRIFT_MAP), name="drift-map"),
    path("worksheets/", endpoint(get=WORKSHEETS, post=do.WORK_OUT_DATUM)),
    path("worksheets/<int:worksheet_id>/", endpoint(get=WORKSHEET)),
    path("first-searches/", endpoint(get=SEARCHES, post=do.REQUEST_FIRST_SEARCH)),
    path("first-searches/<int:search_id>/", endpoint(get=SEARCH)),
    path("first-searches/<int:search_id>/assign/", endpoint(post=do.ASSIGN_SEARCH)),
    path("plan/map/", endpoint(get=MAP), name="plan-map"),
    *plan_routes,
]
urlpatterns = [
    path("incidents/<int:id>/", include(case)),
    path("search-objects/", endpoint(get=OBJECTS), name="search-objects"),
    path("typed-list/", endpoint(get=TYPED_LIST), name="typed-list"),
    path("forcing-files/", endpoint(get=FILES, post=do.UPLOAD_FILE)),
    path("forcing-files/<int:id>/", endpoint(get=FILE), name="forcing-file"),
    path("forcing-files/<int:id>/retire/", endpoint(post=do.RETIRE_FILE)),
    path("forcing/map/", endpoint(get=FORCING_MAP), name="forcing-map"),
    path("forcing/arrows/", endpoint(get=ARROWS), name="forcing-arrows"),
    path("waters/", endpoint(get=WATERS, post=do.MARK_WATER)),
    path("waters/<int:id>/remove/", endpoint(post=do.UNMARK_WATER)),
]
