from collections.abc import Callable
from typing import Any

from django.urls import URLPattern, include, path

from incidents.queries import find_incident
from records.archive import downloads, forms, queries, serializers
from records.archive.operations import IMPORT
from records.archive.replay import History
from sar.accounts.roles import Ability
from sar.web.operations import Detail, Download, Listing
from sar.web.rest import endpoint
from sar.web.serializers import FeatureCollectionSerializer


def _replay(find: Callable[..., Any], map_name: str) -> list[URLPattern]:
    moment = Detail(
        title="The case as it stood at a moment",
        find=find,
        form=forms.MomentForm,
        query=lambda case, time=None: History.of(case).at(time),
        result=serializers.ReplayMomentSerializer,
    )
    whole_map = Detail(
        title="All that the map ever showed, each with `since` and `until`",
        find=find,
        query=lambda case: History.of(case).features(),
        result=FeatureCollectionSerializer,
    )
    return [
        path("replay/", endpoint(get=moment)),
        path("replay/map/", endpoint(get=whole_map), name=map_name),
    ]


ARCHIVE = Download(
    title="The case's archive",
    find=downloads.ask_local,
    ability=Ability.COORDINATE,
    form=forms.RestrictedForm,
    respond=downloads.made_now,
    media_type="application/zip",
)
ARCHIVED = Listing(
    title="Imported archives",
    ability=Ability.WATCH,
    form=forms.SearchForm,
    query=queries.archived_cases,
    result=serializers.ArchivedCaseSerializer,
)
ONE = Detail(title="An imported archive", find=queries.find_archived, result=ARCHIVED.result)
WHOLE = Download(
    title="An imported archive, as it came",
    find=downloads.ask_imported,
    ability=Ability.COORDINATE,
    respond=downloads.as_imported,
    media_type="application/zip",
)
FILES = Detail(
    title="The files of an imported archive",
    find=downloads.ask_imported,
    ability=Ability.COORDINATE,
    query=lambda asked: downloads.files_of(asked.case),
    result=serializers.ArchivedFilesSerializer,
)
FILE = Download(
    title="One file of an imported archive",
    find=downloads.ask_imported,
    ability=Ability.COORDINATE,
    respond=downloads.one_file,
    media_type="application/octet-stream",
)

local = [
    path("archive.zip", endpoint(get=ARCHIVE), name="case-archive"),
    *_replay(find_incident, "replay-map"),
]
imported = [
    path("", endpoint(get=ONE)),
    path("archive.zip", endpoint(get=WHOLE), name="archived-zip"),
    path("contents/", endpoint(get=FILES)),
    path("contents/<int:number>/file/", endpoint(get=FILE), name="archived-file"),
    *_replay(queries.find_archived, "archived-map"),
]
urlpatterns = [
    path("incidents/<int:id>/", include(local)),
    path("archived-cases/", endpoint(get=ARCHIVED, post=IMPORT)),
    path("archived-cases/<int:id>/", include(imported)),
]
