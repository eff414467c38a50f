"""What a link and a crew can reach."""

import json
from collections import defaultdict
from datetime import timedelta

import time_machine
from django.utils import timezone

from incidents import actions
from scene.models import Link
from tests.web.routes import address, routes

PUBLIC = {"healthz", "setup/", "sign-in/", "sign-in/code/", "sign-out/", "language/"}
PUBLIC |= {"api/v1/", "api/v1/schema/", "api/v1/docs/"}
# The app's shell and its shoreline hold nothing of any case.
PUBLIC |= {route for route, _view in routes() if route.startswith("scene/shoreline/")}
PUBLIC |= {"scene/", "scene/manifest.webmanifest", "scene/worker.js"}


def test_a_link_opens_its_own_tasking_and_no_other_route(ship, tasking, case, cast):
    actions.edit_incident(case, actor=cast.officer, description="PRIVATE story")
    actions.edit_craft(case.craft.get(), actor=cast.officer, owner="PRIVATE owner", colours="Red hull")
    actions.add_person(case, actor=cast.officer, name="PRIVATE name")
    actions.task_unit(case, actor=cast.officer, unit=tasking.unit, instructions="PRIVATE orders")
    seen = ship.picture(tasking=tasking.id)
    assert seen["changed"]["sortie"]["unit"] == "PASSER BY"
    assert "Red hull" in json.dumps(seen) and "PRIVATE" not in json.dumps(seen)
    secret = ship.link.url.partition("#link=")[2]
    assert secret not in str([*Link.objects.values(), *case.log.values()])

    ids = defaultdict(lambda: 1, cases=case.id, incidents=case.id, taskings=tasking.id)
    for route in {route for route, _view in routes()} - PUBLIC - {"api/v1/scene/picture/"}:
        url = address(route, ids)
        if route.startswith("api/v1/scene/"):
            assert ship.client.post(url, {"kind": "text"}).status_code == 404, url
        else:
            # One method is enough: a route that let the link in would answer 405 at the least.
            answer = ship.client.get(url)
            turned_away = answer.status_code == 401 or answer.get("Location", "").startswith("/sign-in/")
            assert turned_away, url


def test_a_link_ends_by_expiry_or_revocation(ship, case, cast, api):
    with time_machine.travel(timezone.now() + timedelta(hours=2, seconds=1)):
        assert ship.client.get("/api/v1/scene/picture/").status_code == 401
    ship.report("text", {"text": "Standing by"})
    assert case.log.last().author_name == "PASSER BY"
    revoke = f"/api/v1/incidents/{case.id}/scene-links/{ship.link.id}/revoke/"
    assert api(cast.observer).post(revoke).status_code == 403
    assert api(cast.officer).post(revoke).status_code == 200
    assert ship.client.get("/api/v1/scene/picture/").status_code == 401
    assert ship.client.post(f"{ship.url}reports/", {"kind": "text"}).status_code == 401


def test_a_crew_speaks_only_for_itself_and_sees_little_once_released(tablet, ship, tasking, cast, api, pages):
    text = {"kind": "text", "values": {"text": "x"}}
    assert tablet.client.post(f"{ship.url}reports/", text).status_code == 403
    assert api(cast.aco).post(f"{tablet.url}reports/", text).status_code == 404
    assert api(cast.aco).get("/api/v1/scene/picture/", {"tasking": tasking.id}).data["changed"] == {}
    assert (
        tablet.client.post(f"{tablet.url}reports/", text | {"sender": f"user-{cast.aco.id}"}).status_code
        == 409
    )
    assert pages(cast.osc).get("/").url == "/scene/"

    have = ".".join(tablet.picture()["digests"].values())
    assert tablet.picture(have=have)["changed"] == {}
    actions.set_communications(tasking.incident, actor=cast.officer, on_scene="VHF 6")
    assert list(tablet.picture(have=have)["changed"]) == ["coordination"]
    actions.report_state(tasking, actor=cast.officer, state="released")
    assert set(tablet.picture()["changed"]) == {"sortie", "debriefing", "taskings"}


def test_the_app_installs_and_each_language_is_its_own_release(client, db):
    manifest = client.get("/scene/manifest.webmanifest").json()
    assert (manifest["start_url"], manifest["display"]) == ("/scene/", "standalone")
    assert [client.get(icon["src"]).status_code for icon in manifest["icons"]] == [200, 200]
    spanish = {"Accept-Language": "es"}
    assert "Aceptar la tarea" in client.get("/scene/", headers=spanish).text
    assert client.get("/scene/worker.js").text != client.get("/scene/worker.js", headers=spanish).text


def test_a_crew_is_led_to_its_app_from_the_bar_and_from_its_own_sortie_alone(
    tasking, ship, case, cast, pages
):
    crew, link = pages(cast.osc), 'href="/scene/"'
    assert link in crew.get("/cases/").text and link not in pages(cast.officer).get("/cases/").text
    assert crew.get(f"/cases/{case.id}/units/").text.count(link) == 1
