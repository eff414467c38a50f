from django.db import connection
from django.test.utils import CaptureQueriesContext

from incidents.models import Incident
from sar.accounts.models import User
from sar.web.prepared import Prepared, among


def test_it_is_built_once_and_reads_afresh_what_the_plain_query_would(cast, case):
    built = []

    def named(active, username):
        built.append(active)
        return User.objects.filter(username=username, is_active=active)

    prepared = Prepared(named)
    assert prepared(True, username=cast.officer.username) == [cast.officer]
    with CaptureQueriesContext(connection) as queries:
        (chief,) = prepared(True, username=cast.chief.username)
        assert (chief, chief.centre) == (cast.chief, cast.chief.centre)
    assert len(queries) == 1
    assert prepared(True, username="' OR ''='") == prepared(True, username="%s") == []
    User.objects.filter(id=chief.id).update(is_active=False)
    assert [prepared(active, username=chief.username) for active in (True, False)] == [[], [chief]]
    assert built == [True, False]

    between = Prepared(lambda low, high: Incident.objects.filter(id__gte=low, id__lte=high))
    assert (between(low=case.id, high=10**30), between(low=case.id, high=0)) == ([case], [])
    listed = Prepared(lambda ids: Incident.objects.filter(among("id", ids)))
    assert [listed(ids=ids) for ids in ([0, case.id], [0], [])] == [[case], [], []]
