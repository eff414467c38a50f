from contextlib import ExitStack
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from sar.accounts import actions, tasks, throttle
from sar.accounts.models import Attempt, AuditEntry
from sar.web.errors import Throttled
from tests.accounts.consoles import Console
from tests.cast import PASSWORD


def test_guessing_elsewhere_does_not_lock_the_watch_out(cast, api, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    desk, wall, chiefs_desk, token = Console(), Console(), Console(), api(cast.officer)
    desk.sign_in(), desk.post("/sign-out/"), wall.sign_in(), chiefs_desk.sign_in("chief")
    # The first guesser shares the centre's own address, as behind one router.
    for host in range(1, 7):
        guesser = Console(f"192.0.2.{host}")
        statuses = [guesser.sign_in("OFFICER", "guess").status_code for _ in range(6)]
        assert statuses == [400] * 5 + [429]
    refusal = Console("192.0.2.99").sign_in()
    assert refusal.status_code == 429 and "Try again in 60 min" in refusal.text
    # One user's mark is no use for another.
    chiefs_desk.cookies[f"console{cast.officer.id}"] = chiefs_desk.cookies[f"console{cast.chief.id}"].value
    assert chiefs_desk.sign_in().status_code == 429

    assert desk.sign_in().status_code == 302 and desk.signed_in
    assert wall.signed_in and token.get("/api/v1/me/").status_code == 200
    assert Console().sign_in("doctor").status_code == 302
    time_machine.shift(timedelta(minutes=61))
    assert Console("192.0.2.99").sign_in().status_code == 302
    tasks.forget_expired()
    assert not Attempt.objects.exists()


def test_slips_at_a_known_console_cost_a_minute_at_most(cast, time_machine):
    desk = Console()
    desk.sign_in(), desk.post("/sign-out/")
    assert [desk.sign_in(password="slip").status_code for _ in range(8)] == [400] * 5 + [429] * 3
    assert AuditEntry.objects.filter(kind="throttled").count() == 1
    time_machine.move_to(timezone.now() + timedelta(seconds=61))
    assert desk.sign_in().status_code == 302


def test_unknown_names_are_limited_alike_and_so_is_one_network(cast):
    at = lambda host: Console(f"2001:db8::{host:x}")
    assert [at(host).sign_in("nobody").status_code for host in range(6)] == [400] * 5 + [429]
    assert [at(host).sign_in(f"name{host}\0").status_code for host in range(26)] == [400] * 25 + [429]
    assert Console("2001:db8:0:1::1").sign_in().status_code == 302


def test_attempts_still_being_checked_count_and_right_ones_leave_no_trace(db):
    allowance = [throttle.Allowance("key", failures=2, minutes=1)]
    with ExitStack() as together:
        together.enter_context(throttle.attempt(allowance))
        together.enter_context(throttle.attempt(allowance))
        with pytest.raises(Throttled):
            together.enter_context(throttle.attempt(allowance))
    assert not Attempt.objects.exists()


def test_an_open_session_is_no_way_to_guess_its_password(cast, api, pages):
    body = {"current_password": "guess", "password": "another-long-one"}
    page, client = pages(cast.officer), api(cast.officer)
    # With a key, the refusal rolls a transaction back.
    statuses = [
        page.post(
            "/account/password/", body | {"again": body["password"], "idempotency_key": "k"}
        ).status_code
        for _ in range(3)
    ]
    statuses += [
        client.post("/api/v1/me/password/", body, HTTP_IDEMPOTENCY_KEY="k").status_code for _ in range(3)
    ]
    assert statuses == [400] * 5 + [429]
    assert Console().sign_in().status_code == 302


def test_a_new_password_lifts_the_limit(cast):
    for _ in range(5):
        Console().sign_in(password="forgotten")
    actions.edit_user(cast.officer, actor=cast.admin, password=PASSWORD * 2)
    assert Console().sign_in(password=PASSWORD * 2).status_code == 302


def test_a_screen_in_use_stays_signed_in_and_an_abandoned_one_does_not(cast, time_machine):
    wall, abandoned = Console(), Console()
    wall.sign_in(), abandoned.sign_in()
    for _ in range(6):
        time_machine.move_to(timezone.now() + timedelta(days=10))
        pulse = wall.get("/watch/pulse/")
        assert (pulse.status_code, pulse.cookies["sessionid"]["max-age"]) == (200, 14 * 86400)
    assert "sessionid" not in wall.get("/watch/pulse/").cookies
    tasks.forget_expired()
    assert Session.objects.count() == 1 and not abandoned.signed_in


def test_signing_in_leads_only_to_our_own_pages(cast):
    assert Console().sign_in(next="/cases/").url == "/cases/"
    assert Console().sign_in(next="https://elsewhere.example/").url == "/"
