from functools import partial

from django.urls import URLPattern, URLResolver, include, path

from incidents.forms import LogFilterForm
from incidents.queries import entries, find_incident
from incidents.serializers import IncidentSerializer, LogEntrySerializer
from liaison import features, queries, serializers, suggestions
from liaison import operations as do
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer

_listing = partial(Listing, find=find_incident)
_parties = partial(Detail, find=find_incident, result=serializers.PartiesSerializer)

TOLD = _listing(title="Every telling", query=queries.tellings, result=serializers.ToldSerializer)
TO_TELL_AGAIN = _parties(title="Who has not heard of the latest status", query=queries.to_tell_again)
# It draws on the registers of contacts and owners.
KNOWN_PARTIES = _parties(
    title="Who might be told", ability=Ability.COORDINATE, query=suggestions.known_parties
)
LEADS = _listing(title="Leads and sightings", query=queries.leads, result=serializers.LeadSerializer)
SEARCHES = _listing(
    title="PRECOM and EXCOM, with their calls",
    query=queries.searches,
    result=serializers.CommunicationSearchSerializer,
)
MAP = Detail(
    title="A case's leads, and the places being called",
    find=find_incident,
    query=features.case_features,
    result=FeatureCollectionSerializer,
)
CASE_TRANSFERS = _listing(
    title="A case's transfers and delegations",
    query=lambda case: case.transfers.all(),
    result=serializers.TransferSerializer,
)
TRANSFERS = Listing(
    title="Transfers from and to the centre", query=queries.transfers, result=serializers.TransferSerializer
)
TRANSFER = Detail(title="A transfer", find=queries.find_transfer, result=serializers.TransferSerializer)
OFFERED_CASE = Detail(title="The offered case", find=queries.find_offered_case, result=IncidentSerializer)
OFFERED_MAP = Detail(
    title="The offered case's map",
    find=queries.find_offered_case,
    query=features.offered_features,
    result=FeatureCollectionSerializer,
)
OFFERED_LOG = Listing(
    title="The offered case's log",
    find=queries.find_offered_case,
    query=entries,
    form=LogFilterForm,
    result=LogEntrySerializer,
)

search = [
    path("calls/", endpoint(post=do.ADD_CALL)),
    path("summary/", endpoint(post=do.SUMMARISE_SEARCH)),
    path("next-round/", endpoint(post=do.NEXT_ROUND)),
    path("finish/", endpoint(post=do.FINISH_SEARCH)),
]
case: list[URLPattern | URLResolver] = [
    path("told/", endpoint(get=TOLD, post=do.RECORD_TOLD)),
    path("told/again/", endpoint(get=TO_TELL_AGAIN, post=do.TELL_AGAIN)),
    path("told/known/", endpoint(get=KNOWN_PARTIES)),
    path("leads/", endpoint(get=LEADS, post=do.RECORD_LEAD)),
    path("leads/map/", endpoint(get=MAP), name="lead-map"),
    path("leads/<int:lead_id>/", endpoint(patch=do.EDIT_LEAD)),
    path("leads/<int:lead_id>/acknowledge/", endpoint(post=do.ACKNOWLEDGE_LEAD)),
    path("leads/<int:lead_id>/scenario/", endpoint(post=do.MAKE_SCENARIO)),
    path("communication-searches/", endpoint(get=SEARCHES, post=do.START_SEARCH)),
    path("communication-searches/<int:search_id>/", include(search)),
    path("calls/<int:call_id>/answer/", endpoint(post=do.RECORD_ANSWER)),
    path("transfers/", endpoint(get=CASE_TRANSFERS, post=do.OFFER_TRANSFER)),
    path("delegate/", endpoint(post=do.OFFER_DELEGATION)),
]
transfer = [
    path("", endpoint(get=TRANSFER)),
    path("incident/", endpoint(get=OFFERED_CASE)),
    path("map/", endpoint(get=OFFERED_MAP), name="transfer-map"),
    path("log/", endpoint(get=OFFERED_LOG)),
    path("log/<int:seq>/attachment/", endpoint(get=do.ATTACHMENT), name="transfer-attachment"),
    path("accept/", endpoint(post=do.ACCEPT_TRANSFER)),
    path("decline/", endpoint(post=do.DECLINE_TRANSFER)),
    path("reply/", endpoint(post=do.RECORD_REPLY)),
    path("withdraw/", endpoint(post=do.WITHDRAW_TRANSFER)),
    path("take-back/", endpoint(post=do.TAKE_BACK)),
    path("acknowledge/", endpoint(post=do.ACKNOWLEDGE_TRANSFER)),
]
urlpatterns = [
    path("incidents/<int:id>/", include(case)),
    path("alerts/<int:id>/pass-on/", endpoint(post=do.PASS_ON)),
    path("transfers/", endpoint(get=TRANSFERS)),
    path("transfers/<int:id>/", include(transfer)),
]
