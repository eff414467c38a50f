from functools import partial

from django.urls import URLPattern, path

from resources import (
    features,
    forms,
    intercepts,
    queries,
    readback,
    readiness,
    serializers,
    traffic,
    traffic_map,
)
from resources import operations as do
from resources.exchange import exports
from resources.registers import PLACES, REGISTERS, UNITS, Register
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Download, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer

_map = partial(Detail, result=FeatureCollectionSerializer)
_table = partial(Download, media_type="application/octet-stream")

HISTORY = Listing(
    title="A unit's readiness reports, the latest first",
    find=queries.find_unit,
    query=lambda unit: unit.readiness_reports.all(),
    result=serializers.ReadinessReportSerializer,
)
GAPS = Detail(
    title="The duty cover that is missing now",
    ability=Ability.WATCH,
    query=readiness.missing_cover,
    result=serializers.GapsSerializer,
)
AREAS = _map(title="Regions and sub-areas", query=features.area_features)
DIRECT = Detail(
    title="Direct intercept",
    form=intercepts.DirectForm,
    query=intercepts.direct,
    result=serializers.InterceptSerializer,
)
DIRECT_MAP = _map(
    title="A direct intercept's tracks", form=intercepts.DirectForm, query=intercepts.direct_features
)
MINIMUM_TIME = Detail(
    title="Minimum time to scene intercept",
    form=intercepts.MinimumTimeForm,
    query=intercepts.minimum_time,
    result=serializers.MinimumTimeSerializer,
)
POSITION = Detail(
    title="Read a position",
    form=forms.ReadPositionForm,
    query=readback.position,
    result=serializers.PositionReadingSerializer,
)
POINTS = _map(title="Read a list of points", form=forms.ReadPointsForm, query=readback.points)
TIME = Detail(
    title="Read a time",
    form=forms.ReadTimeForm,
    query=readback.time,
    result=serializers.TimeReadingSerializer,
)
SHIPS = Listing(
    title="Search the traffic picture",
    ability=Ability.WATCH,
    form=forms.TrafficSearchForm,
    query=traffic.search,
    result=serializers.ShipSerializer,
)
TRAFFIC_LAYER = Detail(
    title="The ships in a box, for a map",
    ability=Ability.WATCH,
    form=forms.BoxForm,
    query=traffic_map.layer,
    result=serializers.TrafficLayerSerializer,
)
SHIP = Detail(title="A ship", find=traffic.find_ship, result=serializers.ShipSerializer)
SHIP_MAP = _map(title="A ship and its track", find=traffic.find_ship, query=traffic_map.ship_features)
TRACK = Listing(
    title="A ship's track",
    find=traffic.find_ship,
    query=lambda ship: ship.track.all(),
    result=serializers.TrackPointSerializer,
)


def _routes(register: Register) -> list[URLPattern]:
    slug, model, writes = register.slug, register.model, do.of_register(register)
    result, search = serializers.entry_serializer(register), forms.search_form(register)
    listing = Listing(
        title=register.title,
        ability=None if register in (UNITS, PLACES) else register.read_with,
        form=search,
        query=partial(queries.search, model),
        result=result,
    )
    entry = Detail(title="An entry", find=partial(queries.find_entry, model), result=result)
    export = _table(
        title="Export",
        ability=register.exported_with,
        form=forms.search_form(register, forms.FormatForm),
        respond=partial(exports.export, register),
    )
    template = _table(
        title="Import template",
        ability=register.read_with,
        form=forms.FormatForm,
        respond=partial(exports.template, register),
    )
    layer = _map(title="Entries on the map", form=search, query=partial(features.entry_features, register))
    return [
        path(f"{slug}/", endpoint(get=listing, post=writes["add"])),
        path(f"{slug}/import/", endpoint(post=writes["import"])),
        path(f"{slug}/export/", endpoint(get=export), name=f"export-{slug}"),
        path(f"{slug}/template/", endpoint(get=template), name=f"template-{slug}"),
        *([path(f"{slug}/map/", endpoint(get=layer), name=f"map-{slug}")] if register.map_role else []),
        path(f"{slug}/<int:id>/", endpoint(get=entry, patch=writes["edit"])),
        *(
            path(f"{slug}/<int:id>/{name}/", endpoint(post=writes[name]))
            for name in ("verify", "remove")
            if name in writes
        ),
    ]


urlpatterns = [
    *(route for register in REGISTERS for route in _routes(register)),
    path("units/<int:id>/readiness/", endpoint(get=HISTORY, post=do.REPORT_READINESS)),
    path("cover/missing/", endpoint(get=GAPS)),
    path("documents/<int:id>/file/", endpoint(get=do.DOCUMENT_FILE), name="document-file"),
    path("regions/map/", endpoint(get=AREAS), name="regions-map"),
    path("ships/", endpoint(get=SHIPS), name="ships"),
    path("ships/map/", endpoint(get=TRAFFIC_LAYER), name="ships-map"),
    path("ships/<int:id>/", endpoint(get=SHIP)),
    path("ships/<int:id>/track/map/", endpoint(get=SHIP_MAP)),
    path("ships/<int:id>/track/", endpoint(get=TRACK)),
    path("intercepts/direct/", endpoint(get=DIRECT)),
    path("intercepts/direct/map/", endpoint(get=DIRECT_MAP), name="intercept-map"),
    path("intercepts/minimum-time/", endpoint(get=MINIMUM_TIME)),
    path("position/", endpoint(get=POSITION), name="position"),
    path("points/", endpoint(get=POINTS), name="points"),
    path("time/", endpoint(get=TIME), name="time"),
]
