import base64
import io
import re
from datetime import UTC, datetime, timedelta

import pyotp
import pytest

from sar.accounts import actions
from sar.accounts.models import AuditEntry, SecondFactor
from sar.cli import password as command
from sar.nav.messages import InputError
from sar.web.models import IdempotencyKey
from tests.accounts.consoles import Console
from tests.cast import PASSWORD

# RFC 6238, appendix B: the SHA-1 key, and the last six digits of its codes for three moments.
KEY = base64.b32encode(b"12345678901234567890").decode()
FIRST, NEXT, LATER = "081804", "050471", "005924"
AT_FIRST, AT_LATER = datetime.fromtimestamp(1111111109, UTC), datetime.fromtimestamp(1234567890, UTC)


@pytest.fixture
def recovery_codes(cast, api, time_machine):
    time_machine.move_to(AT_FIRST, tick=False)
    body = {"key": KEY, "code": FIRST, "current_password": PASSWORD}
    answer = api(cast.officer).post("/api/v1/me/two-factor/on/", body, HTTP_IDEMPOTENCY_KEY="k")
    return answer.data["recovery_codes"].split()


def after_password(address="192.0.2.1"):
    console = Console(address)
    assert console.sign_in().url.startswith("/sign-in/code/")
    return console


def test_a_code_is_needed_and_works_once(recovery_codes, time_machine):
    console = after_password()
    assert not console.signed_in and console.get("/api/v1/me/").status_code == 401
    assert not any(name.startswith("console") for name in console.cookies)
    assert [console.give_code(code).status_code for code in (FIRST, LATER, "")] == [400] * 3
    assert console.give_code("050 471", next="/cases/").url == "/cases/" and console.signed_in
    assert after_password().give_code(NEXT).status_code == 400
    for seconds, status in ((-60, 400), (60, 400), (30, 302)):
        time_machine.move_to(AT_LATER + timedelta(seconds=seconds), tick=False)
        assert after_password().give_code(LATER).status_code == status


def test_recovery_codes_work_once_and_are_not_stored(recovery_codes, cast, api):
    first, second, *_ = recovery_codes
    assert len(set(recovery_codes)) == 10
    stored = repr([*SecondFactor.objects.values(), *IdempotencyKey.objects.values()])
    assert KEY not in stored and first not in stored and first.replace("-", "") not in stored
    assert after_password().give_code(first.lower().replace("-", " ")).status_code == 302
    assert AuditEntry.objects.first().text == "With a password and a recovery code (9 left)."
    assert after_password().give_code(first).status_code == 400
    renewed = api(cast.officer).post("/api/v1/me/two-factor/recovery-codes/", {"current_password": PASSWORD})
    assert after_password().give_code(second).status_code == 400
    assert after_password().give_code(renewed.data["recovery_codes"].split()[0]).status_code == 302


def test_under_another_secret_key_only_recovery_codes_work(recovery_codes, settings):
    settings.SECRET_KEY = "another installation's key"
    refusal = after_password().give_code(NEXT)
    assert refusal.status_code == 400 and "secret key has changed" in refusal.text
    assert after_password().give_code(recovery_codes[0]).status_code == 302


def test_the_right_password_buys_no_more_guesses_at_the_code(recovery_codes):
    assert [after_password().give_code("000000").status_code for _ in range(4)] == [400] * 4
    console = after_password()
    assert [console.give_code(code).status_code for code in ("000000", NEXT)] == [400, 429]


def test_the_wait_for_a_code_ends_with_time_or_a_new_password(recovery_codes, cast, time_machine):
    assert Console().give_code(NEXT).url.startswith("/sign-in/?")
    slow = after_password()
    time_machine.shift(timedelta(minutes=6))
    assert slow.give_code(recovery_codes[0]).url.startswith("/sign-in/?")
    overtaken = after_password()
    actions.edit_user(cast.officer, actor=cast.admin, password=PASSWORD * 2)
    assert overtaken.give_code(recovery_codes[0]).url.startswith("/sign-in/?")


def test_turning_it_on_from_the_page_and_off_again(cast, pages):
    page, url = pages(cast.officer), "/account/two-factor/on/"
    key = re.search(r'name="key" value="(\w+)"', page.get(url, {"key": KEY}).text)[1]
    assert key != KEY
    body = {"key": key, "code": pyotp.TOTP(key).now(), "current_password": PASSWORD}
    for slip in ({"code": "1"}, {"current_password": "wrong"}):
        again = page.post(url, body | slip)
        assert again.status_code == 400 and key in again.text and "data:image/svg" in again.text
    assert page.post(url, body | {"key": "short"}).status_code == 400
    assert "These are your recovery codes" in page.post(url, body).text
    assert page.post(url, body).status_code == 409
    assert "Recovery codes left: 10" in page.get("/account/").text
    assert page.post("/account/two-factor/off/", {"current_password": "wrong"}).status_code == 400
    page.post("/account/two-factor/off/", {"current_password": PASSWORD})
    assert Console().sign_in().url == "/"


def test_an_administrator_resets_it(recovery_codes, cast, api):
    url = f"/api/v1/users/{cast.officer.id}/"
    assert api(cast.admin).get(url).data["two_factor"]
    assert api(cast.chief).post(f"{url}reset-two-factor/").status_code == 403
    assert api(cast.admin).post(f"{url}reset-two-factor/").data["two_factor"] is False
    assert Console().sign_in().url == "/"


def test_the_server_s_console_lets_a_locked_out_user_back_in(recovery_codes, monkeypatch):
    def run(typed, name="Officer", reset=False):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{typed}\n"))
        return command.change(name, reset_two_factor=reset)

    with pytest.raises(InputError, match="too short"):
        run("short")
    with pytest.raises(InputError, match="no user called nobody"):
        run(PASSWORD, "nobody")
    assert "still on" in run("a new password")
    assert "still on" not in run("a new password", reset=True)
    assert Console().sign_in(password="a new password").url == "/"
