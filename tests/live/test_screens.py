"""What the socket carries and what screens share, through the web server's own entry points."""

import asyncio
from contextlib import AsyncExitStack

import pytest
from asgiref.sync import async_to_sync, sync_to_async
from django.contrib.sessions.models import Session
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from django.urls import reverse

from alerts import actions as alerts
from duty.actions import handovers as duty
from incidents import actions
from incidents.models import Tasking
from sar import screens
from sar.accounts.actions import add_user
from sar.accounts.models import AuditEntry, User
from sar.live.redraws import Redraws
from tests.web.asgi import http, in_process, next_message, scope_of, socket  # noqa: F401

pytestmark = pytest.mark.usefixtures("in_process")


@pytest.fixture
def commit(django_capture_on_commit_callbacks):
    def run(action, *args, **kwargs):
        with django_capture_on_commit_callbacks(execute=True):
            return action(*args, **kwargs)

    return sync_to_async(run)


def test_the_socket_brings_what_each_would_have_fetched_while_they_may(cast, case, unit, pages, commit):
    tasking = actions.task_unit(case, actor=cast.officer, unit=unit)
    duty.take_watch(actor=cast.officer)
    duty.hand_over(actor=cast.officer, relieving=cast.chief)
    colleague = add_user(actor=cast.admin, username="colleague", role="officer", language="es")
    users = [cast.officer, colleague, cast.doctor, cast.observer, cast.osc]
    browsers = [pages(user) for user in users]
    fetch = sync_to_async(lambda browser, url: browser.get(url))

    async def watch():
        async with AsyncExitStack() as stack:
            addresses = [f"/ws/live/?case={case.id}&language={user.language}" for user in users]
            sockets = [
                await stack.enter_async_context(socket(*pair))
                for pair in zip(browsers, addresses, strict=True)
            ]
            first = [await next_message(each, "pulse") for each in sockets]
            for browser, pushed in zip(browsers, first, strict=True):
                asked = (await fetch(browser, f"/watch/pulse/?case={case.id}")).json()
                assert asked | {"now": 0, "topic": "pulse", "woken": False} == pushed | {"now": 0}
            assert first[0]["banner"] != first[1]["banner"]  # the handover is the officer's alone

            entry = await commit(actions.write_entry, case, actor=cast.doctor, text="<b>", restricted=False)
            assert await next_message(sockets[-1], "case") == {"topic": "case", "seq": entry.seq}  # a crew
            for browser, each in zip(browsers[:-1], sockets, strict=False):
                told = await next_message(each, "case")
                assert (told["after"], told["seq"]) == (entry.seq - 1, entry.seq) and "&lt;b&gt;" in told[
                    "rows"
                ]
                assert (
                    told["rows"]
                    == (await fetch(browser, f"/cases/{case.id}/log/?after={told['after']}")).text
                )

            entry = await commit(actions.write_entry, case, actor=cast.doctor, text="Diabetic")
            assert await next_message(sockets[-1], "case") == {"topic": "case", "seq": entry.seq}
            rows = [(await next_message(each, "case"))["rows"] for each in sockets[:-1]]
            assert ["Diabetic" in row for row in rows] == [True, True, True, False]
            reads = AuditEntry.objects.filter(kind=AuditEntry.Kind.MEDICAL, incident_id=case.id)
            assert {read.user_id async for read in reads} == {user.id for user in users[:3]}
            for browser, row in zip(browsers, rows, strict=False):
                assert row == (await fetch(browser, f"/cases/{case.id}/log/?after={entry.seq - 1}")).text

            # No event tells of any of these.
            await User.objects.filter(id=cast.doctor.id).aupdate(is_active=False)
            await User.objects.filter(id=colleague.id).aupdate(password="another")
            await Session.objects.filter(session_key=browsers[3].cookies["sessionid"].value).adelete()
            await Tasking.objects.filter(id=tasking.id).aupdate(state=Tasking.State.RELEASED)
            await commit(actions.write_entry, case, actor=cast.officer, text="Not for them")
            assert [await next_message(each, "case") for each in sockets[1:]] == [None] * 4
            assert "Not for them" in (await next_message(sockets[0], "case"))["rows"]
            await sync_to_async(alerts.report_alert)(actor=cast.ats, form="maritime", name="UNANNOUNCED")
            while not (pulse := await next_message(sockets[0], "pulse"))["sounding"]:
                pass
            assert not pulse["woken"] and pulse["banner"] != first[0]["banner"]

    async_to_sync(watch)()


def test_screens_share_an_answer_only_where_each_would_get_the_same(cast, case, unit, pages):
    actions.task_unit(case, actor=cast.officer, unit=unit)
    alerts.report_alert(actor=cast.ats, form="maritime", nature="medical", position=case.position)
    twins = [add_user(actor=cast.admin, username=f"twin{n}", role="officer") for n in range(2)]
    spanish = add_user(actor=cast.admin, username="spanish", role="officer", language="es")
    users = [*twins, spanish, cast.chief, cast.observer, cast.osc, cast.stranger]
    browsers = [pages(user) for user in users]
    reached = []

    async def counting(scope, receive, send):
        reached.append(scope["path"])
        await http(scope, receive, send)

    @async_to_sync
    async def together(url, cookies):
        for signal in (request_started, request_finished):
            signal.disconnect(close_old_connections)  # the test client connects them again
        redraws = Redraws(counting, screens.SHARED, screens.apart)

        async def ask(cookie):
            sent = asyncio.Queue()
            await redraws(
                scope_of("http", url, {"hx-request": "true", "cookie": cookie}, method="GET"), None, sent.put
            )
            return sent.get_nowait()["status"], sent.get_nowait().get("body", b"")

        return await asyncio.gather(*map(ask, cookies))

    cookies = [f"sessionid={browser.cookies['sessionid'].value}" for browser in browsers]
    of_centre = ("alerts:banner", "alerts:board", "procedures:next", "api:watch-map", "api:ships-map")
    # The pulse moves with time, and this case has no drift.
    for name in sorted(screens.SHARED.keys() - {"alerts:pulse", "api:drift-run", "api:drift-cloud"}):
        url = reverse(name, args=[] if name in of_centre else [case.id])
        *answers, (nobody, _body) = together(url, [*cookies, "sessionid=ended"])
        alone = [browser.get(url, headers={"HX-Request": "true"}) for browser in browsers]
        assert [status for status, _body in answers] == [each.status_code for each in alone], name
        assert [body for status, body in answers if status == 200] == [
            each.content for each in alone if each.status_code == 200
        ], name
        assert nobody == 401 and reached.count(url) <= len(users), name

    actions.add_person(case, actor=cast.officer, name="FICTICIO", state="missing")
    url = reverse("people:panel", args=[case.id])
    assert all(b"FICTICIO" in body for _status, body in together(url, cookies[:2]))
    assert AuditEntry.objects.filter(kind=AuditEntry.Kind.MEDICAL, user__in=twins).count() == 2
