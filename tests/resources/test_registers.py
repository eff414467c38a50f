from datetime import timedelta
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.utils import timezone

from incidents.actions import task_unit
from resources import actions
from resources.models import Contact, Cover, Registration, Shift
from resources.models.entry import today
from resources.queries import registrations_for
from resources.readiness import missing_cover


def test_a_place_becomes_a_reference_for_its_centre_alone(cast, api):
    officer = api(cast.officer)
    officer.post("/api/v1/places/", {"name": "Boya Única", "position": "10 S 20 E"})
    reading = officer.get("/api/v1/position/", {"text": "12 MN al este de boya unica"}).data
    assert reading["reference"] == "090° 12.0 NM from Boya Única"
    assert reading["longitude"] == pytest.approx(20 + 12 / 59.2, abs=1e-3)
    assert api(cast.stranger).get("/api/v1/position/", {"text": "090/12 Boya Única"}).status_code == 400


def test_units_have_one_name_each(cast, unit, api):
    officer = api(cast.officer)
    assert officer.post("/api/v1/units/", {"name": "TEST  BOAT", "kind": "boat"}).status_code == 409
    added = officer.post(
        "/api/v1/units/", {"name": "Other", "kind": "Helicopter", "crew": [cast.aco.id]}
    ).data
    assert (added["kind"], added["in_service"], added["crew"]) == ("helicopter", True, [cast.aco.id])
    assert [seen["name"] for seen in api(cast.aco).get("/api/v1/units/").data["results"]] == ["Other"]


def test_search_and_the_six_month_flag(cast, api):
    officer = api(cast.officer)
    for name, days in (("Estación Río-Sur", 186), ("Hospital Norte", 179)):
        officer.post(
            "/api/v1/contacts/", {"name": name, "kind": "other", "verified_on": today() - timedelta(days)}
        )
    names = lambda **query: [one["name"] for one in officer.get("/api/v1/contacts/", query).data["results"]]
    assert names(q="riosur ESTACION") == names(unverified="true") == ["Estación Río-Sur"]
    assert not officer.post(f"/api/v1/contacts/{Contact.objects.first().id}/verify/").data["unverified"]
    assert names(unverified="true") == []


def test_an_alert_finds_the_owner_and_only_the_watch_sees_it(cast, api):
    add = partial(actions.add_entry, Registration, actor=cast.officer, name="María")
    add(registration="X-1")
    add(beacon_id="9934039823D000000000000", call_sign="CX-AB", owner_phone="000 0001")
    actions.add_entry(Registration, actor=cast.stranger, name="María")
    found = registrations_for(
        cast.centre, beacon_id="9934039823d0000", call_sign="cxzz", name="MARIA", mmsi=None
    )
    assert [(one.matched_by, one.differs_in) for one in found] == [
        (["Beacon hex ID", "Name"], ["Call sign"]),
        (["Name"], []),
    ]
    assert registrations_for(cast.centre, name="") == []
    shown = lambda user: render_to_string(
        "resources/registrations.html", {"registrations": found, "user": user}
    )
    assert "000 0001" in shown(cast.officer)
    for user in (cast.osc, cast.observer, cast.doctor):
        assert "000 0001" not in shown(user)


def test_a_document_keeps_its_file_through_an_edit(cast, api):
    officer = api(cast.officer)
    form = {"name": "Plan", "kind": "plan", "file": SimpleUploadedFile("plan.html", b"<p>")}
    url = f"/api/v1/documents/{officer.post('/api/v1/documents/', form, format='multipart').data['id']}/"
    assert officer.patch(url, {"parties": "Two"}).data["file_name"] == "plan.html"
    download = officer.get(f"{url}file/")
    assert (download.getvalue(), download["Content-Type"]) == (b"<p>", "application/octet-stream")


def test_cover_follows_readiness_notice_and_sorties(cast, unit, case, api):
    actions.add_entry(Cover, actor=cast.officer, name="Duty boat", kind="boat", notice_min=30)
    gaps = lambda: [gap["message"] for gap in api(cast.officer).get("/api/v1/cover/missing/").data["results"]]
    url, missing = (
        f"/api/v1/units/{unit.id}/readiness/",
        ["Cover is missing: Duty boat (0 of 1 standing by)."],
    )
    for readiness, notice_min, expected in [
        ("ready", 31, missing),
        ("unavailable", 5, missing),
        ("limited", 30, []),
    ]:
        assert api(cast.osc).post(url, {"readiness": readiness, "notice_min": notice_min}).status_code == 201
        assert gaps() == expected
    assert [report["notice_min"] for report in api(cast.osc).get(url).data["results"]] == [30, 5, 31]
    assert api(cast.aco).post(url, {"readiness": "ready"}).status_code == 404
    task_unit(case, actor=cast.officer, unit=unit)
    assert gaps() == missing
    assert api(cast.officer).post(f"/api/v1/units/{unit.id}/remove/").status_code == 409


def test_a_gap_in_the_roster_is_missing_cover(cast):
    now = timezone.now()
    actions.add_entry(Shift, actor=cast.officer, name="A", starts_at=now, ends_at=now + timedelta(hours=8))
    assert [len(missing_cover(cast.officer, now + timedelta(hours=hours))) for hours in (7, 8)] == [0, 1]


def test_the_intercept_calculators_over_rest(cast, api):
    get = lambda name, **query: api(cast.osc).get(f"/api/v1/intercepts/{name}/", query).data
    craft = {
        "casualty": "01 00 N 010 00 E",
        "course_deg": 180,
        "casualty_speed_kt": 100,
        "time": "2024-01-01 09:00",
    }
    # 59.705 NM, closing at 100 + 120 kt less a headwind of 20.
    found = get("direct", rescuer="00 00 N 010 00 E", speed_kt=120, wind_from_deg=0, wind_kt=20, **craft)
    assert (found["hours"], found["latitude"]) == pytest.approx((59.705 / 200, 0.5), abs=1e-4)
    escort = {"out_kt": 175, "back_kt": 125, "endurance_h": 5, "reserve_min": 45, "on_scene_min": 15}
    found = get("minimum-time", distance_nm=600, casualty_speed_kt=200, **escort)
    assert found["launch_after_min"] == pytest.approx(14.375)
