from django.urls import include, path

from incidents.queries import find_incident
from records.mission import operations as do
from records.mission import queries, serializers
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Listing
from sar.web.rest import endpoint

NARRATIVE = Detail(
    title="The officer's text for the mission report",
    find=find_incident,
    ability=Ability.COORDINATE,
    query=queries.narrative,
    result=serializers.NarrativeSerializer,
)
APPROVALS = Listing(
    title="The mission report's approvals",
    find=find_incident,
    query=queries.approvals,
    result=serializers.PrintingSerializer,
)

of_case = [
    path("final-report.pdf", endpoint(get=do.PDF), name="mission-report-pdf"),
    path("mission-report/", endpoint(get=NARRATIVE, patch=do.WRITE)),
    path("mission-report/approvals/", endpoint(get=APPROVALS, post=do.APPROVE)),
]
urlpatterns = [path("incidents/<int:id>/", include(of_case))]
