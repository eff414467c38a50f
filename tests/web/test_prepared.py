from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext

from incidents import actions, queries
from incidents.models import Incident, Tasking
from sar.accounts.actions import add_user
from sar.accounts.models import User
from sar.web.prepared import Prepared, among
from sar.web.scope import Scoped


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
    opened = Prepared(lambda since: Incident.objects.filter(opened_at__gte=since))
    assert [opened(since=case.opened_at + timedelta(seconds=late)) for late in (0, 1)] == [[case], []]


def test_a_scoped_query_shows_each_user_their_own_cases_as_they_are_now(cast, case, unit):
    seen = Scoped(queries.incidents)
    other_crew = add_user(actor=cast.admin, username="other-crew", role="osc")
    users = [cast.officer, cast.observer, cast.osc, other_crew, cast.ats, cast.stranger]
    assert [seen(user) for user in users] == [[case], [case], [], [], [], []]
    tasking = actions.task_unit(case, actor=cast.officer, unit=unit)
    assert [seen(user) for user in users] == [[case], [case], [case], [], [], []]
    Tasking.objects.filter(id=tasking.id).update(state=Tasking.State.RELEASED)
    cast.officer.is_active = False
    assert [seen(user) for user in users] == [[], [case], [], [], [], []]
