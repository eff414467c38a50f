from functools import partial

from django.urls import include, path
from django.views.decorators.gzip import gzip_page

from incidents.queries import find_for_crews, find_incident
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer
from scene import device_api, queries, serializers
from scene import operations as do
from scene.air.operations import OPERATIONS
from scene.air.serializers import SceneSerializer
from scene.features import scene_features

_of_case = partial(Listing, find=find_incident, ability=Ability.COORDINATE)

LINKS = _of_case(title="Links issued to crews", query=queries.links, result=serializers.LinkSerializer)
REPORTS = _of_case(title="Units' reports", query=queries.reports, result=serializers.SceneReportSerializer)
DEBRIEFINGS = _of_case(
    title="Debriefings", query=queries.debriefings, result=serializers.DebriefingSerializer
)
SCENE = Detail(title="What the OSC and the ACO keep", find=find_for_crews, result=SceneSerializer)
MAP = Detail(
    title="Zones, points and searches laid out on scene",
    find=find_for_crews,
    query=scene_features,
    result=FeatureCollectionSerializer,
)

case = [
    path("scene/", endpoint(get=SCENE)),
    path("scene/map/", endpoint(get=MAP), name="scene-map"),
    *(path(f"scene/{name}/", endpoint(post=operation)) for name, operation in OPERATIONS.items()),
    path("taskings/<int:tasking_id>/scene-links/", endpoint(post=do.ISSUE_LINK)),
    path("taskings/<int:tasking_id>/acknowledge/", endpoint(post=do.ACKNOWLEDGE)),
    path("taskings/<int:tasking_id>/debriefings/", endpoint(post=do.DEBRIEF)),
    path("debriefings/", endpoint(get=DEBRIEFINGS)),
    path("scene-links/", endpoint(get=LINKS)),
    path("scene-links/<int:link_id>/revoke/", endpoint(post=do.REVOKE_LINK)),
    path("scene-reports/", endpoint(get=REPORTS)),
    path("scene-reports/<int:report_id>/seen/", endpoint(post=do.MARK_SEEN)),
    path("scene-reports/<int:report_id>/photo/", endpoint(get=do.PHOTO), name="scene-photo"),
]
urlpatterns = [
    path("incidents/<int:id>/", include(case)),
    path("scene/picture/", gzip_page(device_api.Picture.as_view())),
    path("scene/taskings/<int:id>/reports/", device_api.Reports.as_view()),
    path("scene/taskings/<int:id>/positions/", device_api.Positions.as_view()),
]
