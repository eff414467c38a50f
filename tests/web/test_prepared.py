from django.db import connection
from django.test.utils import CaptureQueriesContext

from incidents.models import Incident
from sar.accounts.models import User
from sar.web.prepared import Prepared


def test_it_is_built_once_and_reads_afresh_what_the_plain_query_would(cast, case):
    built = []

    def named(username, active):
        built.append(active)
        return User.objects.filter(username=username, is_active=active)

    prepared = Prepared(named)
    assert prepared(cast.officer.username, True) == [cast.officer]
    with CaptureQueriesContext(connection) as queries:
        (chief,) = prepared(cast.chief.username, True)
        assert (chief, chief.centre) == (cast.chief, cast.chief.centre)
    assert len(queries) == 1
    assert prepared("' OR ''='", True) == prepared("%s", True) == []
    User.objects.filter(id=chief.id).update(is_active=False)
    assert (prepared(chief.username, True), prepared(chief.username, False)) == ([], [chief])
    assert built == [True, False]
    by_id = Prepared(lambda id: Incident.objects.filter(id=id))
    assert [by_id(id) for id in (case.id, 0, 10**30)] == [[case], [], []]
