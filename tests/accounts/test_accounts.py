import pytest
from django.core.management import CommandError, call_command
from rest_framework.test import APIClient

from incidents.actions import open_incident, task_unit
from sar.accounts import actions
from sar.accounts.models import ApiToken, AuditEntry, Centre, User
from sar.nav.geodesy import Position
from sar.web.errors import Forbidden
from sar.web.models import IdempotencyKey
from tests.accounts.consoles import Console
from tests.cast import PASSWORD

SETUP = {
    "name": "RCC New",
    "time_zone": "montevideo",
    "username": "first",
    "password": PASSWORD,
    "again": PASSWORD,
}


def test_the_first_run_creates_the_centre_and_its_administrator(db, client):
    client.defaults["HTTP_HOST"] = "localhost:8000"
    assert client.get("/", follow=True).redirect_chain[-1][0] == "/setup/"
    assert "differ" in client.post("/setup/", SETUP | {"again": "other"}).text
    assert "Nobody can run a case yet" in client.post("/setup/", SETUP, follow=True).text
    user = User.objects.get()
    assert (user.role, user.centre.time_zone) == ("administrator", "America/Montevideo")
    client.post("/setup/", SETUP | {"name": "Second", "username": "second"})
    assert (User.objects.count(), Centre.objects.count()) == (1, 1)


def test_the_administrator_is_reminded_of_what_a_new_centre_still_lacks(db, pages):
    admin = actions.set_up(username="first", password=PASSWORD, name="RCC New", language="en")

    def lacking():
        text = pages(admin).get("/administration/").text
        return [what for what in ("chief", "region") if f"has no {what} yet" in text]

    actions.add_user(actor=admin, username="officer", role="officer")
    assert lacking() == ["chief", "region"]
    actions.add_user(actor=admin, username="chief", role="chief")
    assert lacking() == ["region"]
    corners = [Position(-35, -55), Position(-35, -50), Position(-38, -50)]
    actions.add_region(admin.centre, actor=admin, name="Test", points=corners)
    assert lacking() == []


def test_a_first_run_from_afar_needs_the_console_s_code(db, client):
    def send(code, address):
        return client.post("/setup/", SETUP | {"code": code}, REMOTE_ADDR=address).status_code

    for headers in ({"Host": "localhost", "X-Forwarded-For": "192.0.2.1"}, {"Host": "testserver"}):
        assert client.post("/setup/", SETUP, headers=headers).status_code == 400
    assert [send("guess", "192.0.2.1") for _ in range(6)] == [400] * 5 + [429]
    assert send(actions.setup_code(), "192.0.2.1") == 429
    assert send(actions.setup_code().lower(), "192.0.2.2") == 302


def test_the_first_administrator_signs_in_with_the_name_as_it_was_typed(db):
    actions.set_up(username="cabo1º", password=PASSWORD, name="RCC New")  # NFKC spells º as o
    assert Console().sign_in("cabo1º").status_code == 302
    assert actions.issue_console_token("cabo1º", "script")


def test_the_demo_never_enters_real_data(cast):
    with pytest.raises(CommandError, match="real centre's data"):
        call_command("prepare", "--demo")


def test_a_token_is_stored_hashed_and_can_be_revoked(cast, api):
    admin, client = api(cast.admin), APIClient()
    issue = lambda: admin.post(
        "/api/v1/tokens/", {"name": "AFTN", "user": cast.ats.id}, HTTP_IDEMPOTENCY_KEY="k"
    )
    token = issue().data
    assert issue().data["secret"] is None
    assert token["secret"] not in repr([*ApiToken.objects.values(), *IdempotencyKey.objects.values()])
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {token['secret']}")
    assert client.get("/api/v1/me/").data["username"] == "ats"
    admin.post(f"/api/v1/tokens/{token['id']}/revoke/")
    assert client.get("/api/v1/me/").status_code == 401


def test_nobody_gets_a_token_with_another_person_s_rights(cast, api):
    issue = lambda actor, user: api(actor).post("/api/v1/tokens/", {"name": "x", "user": user.id})
    assert issue(cast.chief, cast.ats).status_code == issue(cast.admin, cast.doctor).status_code == 400
    assert issue(cast.doctor, cast.doctor).status_code == issue(cast.admin, cast.admin).status_code == 201
    with pytest.raises(Forbidden):
        actions.issue_token(actor=cast.admin, user=cast.doctor, name="x")

    held = APIClient(headers={"Authorization": f"Bearer {issue(cast.admin, cast.ats).data['secret']}"})
    actions.edit_user(cast.ats, actor=cast.admin, name="Tower", role="ats")
    assert held.get("/api/v1/me/").status_code == 200
    actions.edit_user(cast.ats, actor=cast.admin, role="doctor")
    assert held.get("/api/v1/me/").status_code == 401


def test_a_user_who_may_not_sign_in_loses_session_and_tokens(cast, api, pages):
    token, session = api(cast.officer), pages(cast.officer)
    assert api(cast.admin).patch(f"/api/v1/users/{cast.officer.id}/", {"is_active": "no"}).status_code == 200
    assert (token.get("/api/v1/me/").status_code, session.get("/cases/").status_code) == (401, 302)
    api(cast.admin).patch(f"/api/v1/users/{cast.officer.id}/", {"is_active": "yes"})
    assert session.get("/cases/").status_code == 302


def test_an_administrator_cannot_lock_themselves_out(cast, api):
    for change in ({"role": "observer"}, {"is_active": False}):
        assert api(cast.admin).patch(f"/api/v1/users/{cast.admin.id}/", change).status_code == 409
    assert User.objects.get(id=cast.admin.id).abilities == cast.admin.abilities


def test_a_slip_in_a_new_password_signs_nobody_out(cast, pages):
    page = pages(cast.officer)
    typed = {
        "current_password": PASSWORD,
        "password": "what I meatn to type",
        "again": "what I meant to type",
    }
    assert page.post("/account/password/", typed).status_code == 400
    assert page.get("/account/").status_code == 200
    assert page.post("/account/password/", typed | {"password": typed["again"]}).url == "/sign-in/"
    assert Console().sign_in(password=typed["again"]).status_code == 302


def test_an_administrator_s_own_password_is_changed_only_with_the_present_one(cast, api):
    admin, new = api(cast.admin), {"password": PASSWORD * 2}
    assert admin.patch(f"/api/v1/users/{cast.admin.id}/", new).status_code == 403
    assert admin.post(f"/api/v1/users/{cast.admin.id}/reset-two-factor/").status_code == 403
    assert admin.post("/api/v1/me/password/", new | {"current_password": PASSWORD}).status_code == 200


def test_a_field_user_who_leaves_the_centre_or_the_role_leaves_its_units(case, cast, unit, api):
    task_unit(case, actor=cast.officer, unit=unit)
    osc, url = api(cast.osc), f"/api/v1/incidents/{case.id}/"
    sub = actions.add_centre(actor=cast.admin, name="RSC", parent=cast.centre)
    actions.edit_user(cast.osc, actor=cast.admin, centre=sub, role="aco")
    assert osc.get(url).status_code == 200
    actions.edit_user(cast.osc, actor=cast.admin, centre=cast.stranger.centre)
    assert osc.get(url).status_code == 404
    told = AuditEntry.objects.filter(kind="crew").first()
    assert (told.text, told.centre) == ("Taken off Test Boat.", cast.centre)

    unit.crew.add(cast.aco)
    actions.edit_user(cast.aco, actor=cast.admin, role="ats")
    assert api(cast.aco).get("/api/v1/units/").data["results"] == []


def test_a_second_administrator_keeps_only_their_own_centre(cast, api):
    local = api(actions.add_user(actor=cast.admin, username="local", role="administrator"))
    assert local.patch(f"/api/v1/users/{cast.stranger.id}/", {"name": "x"}).status_code == 404
    assert local.patch(f"/api/v1/users/{cast.admin.id}/", {"password": PASSWORD}).status_code == 403
    assert local.post("/api/v1/centres/", {"name": "New"}).status_code == 403
    assert local.post("/api/v1/centres/", {"name": "New", "parent": cast.centre.id}).status_code == 201


def test_user_names_ignore_case(cast, api, client):
    assert api(cast.admin).post("/api/v1/users/", {"username": "CHIEF", "role": "doctor"}).status_code == 409
    assert client.post("/sign-in/", {"username": "Chief", "password": PASSWORD}).status_code == 302


def test_a_centre_sees_its_sub_centre_s_cases_but_not_the_reverse(case, cast, api):
    sub = actions.add_centre(actor=cast.admin, name="RSC", parent=cast.centre)
    local = actions.add_user(actor=cast.admin, username="local", role="officer", centre=sub)
    own = open_incident(actor=local, centre=sub, title="t", phase="ALERFA")
    seen = lambda user: [found["id"] for found in api(user).get("/api/v1/incidents/").data["results"]]
    assert (seen(cast.chief), seen(local)) == ([own.id, case.id], [own.id])


def test_regions_and_chart_layers_reach_the_map(cast, api, pages):
    admin, url = api(cast.admin), f"/api/v1/centres/{cast.centre.id}/"
    region = admin.post(
        f"{url}regions/", {"name": "SRR", "points": ["34 S 56 W", "34 S 50 W", "38 S 50 W"]}
    ).data
    assert admin.post(f"{url}chart-layers/", {"name": "x", "url": "javascript:alert(1)"}).status_code == 400
    assert admin.post(f"{url}chart-layers/", {"name": "x", "url": "http://localhost/{z}"}).status_code == 400
    admin.post(
        f"{url}chart-layers/", {"name": "ENC", "kind": "wms", "url": "http://localhost/", "wms_layers": "a"}
    )
    config = pages(cast.osc).get("/map.json").json()
    assert (config["home"], config["layers"][0]["name"]) == ([-56, -38, -50, -34], "ENC")
    assert admin.get("/api/v1/position/", {"text": "35 N 51 W"}).data["outside_regions"]
    admin.post(f"/api/v1/regions/{region['id']}/remove/")
    assert pages(cast.osc).get("/map.json").json()["regions"]["features"] == []
