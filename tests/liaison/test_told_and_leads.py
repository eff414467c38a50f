from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts import actions as alerts
from alerts import watch
from incidents import actions as cases
from liaison import actions, queries
from liaison.notices import notices
from resources.actions import add_entry
from resources.models import Contact
from sar.nav.geodesy import Position
from sar.web.errors import Refused


def waiting(case):
    case.refresh_from_db()
    return sorted(map(str, queries.to_tell_again(case)))


def test_all_who_were_told_or_activated_hear_of_each_change(case, cast, unit, api, pages):
    """Annex 12, 5.5.3 and 5.5.4."""
    by, client, url = {"actor": cast.officer}, api(cast.officer), f"/api/v1/incidents/{case.id}/told/"
    cases.edit_craft(case.craft.get(), owner="Nowhere Lines\n000 9", **by)
    add_entry(Contact, name="Area Control", kind="ats", phone="000 1", **by)
    add_entry(Contact, name="Safety Board", kind="authority", **by)
    cases.task_unit(case, unit=unit, **by)

    browser, form_url = pages(cast.officer), f"/cases/{case.id}/told/new/?party=operator"
    form = browser.get(form_url).text
    assert ("Nowhere Lines · 000 9" in form, "Area Control" in form) == (True, False)
    browser.post(form_url, {"party": "operator", "known": "operator:NOWHERE LINES"})
    board = client.post(
        url, {"party": "investigators", "known": "other:SAFETY BOARD", "means": "email"}
    ).json()
    assert (board["party"], board["name"]) == ("investigators", "Safety Board")
    actions.record_told(case, actor=None, party="ats", name="Area Control", means="aftn")
    actions.record_told(case, party="ats", name="AREA  control", **by)
    assert [client.post(url, body).status_code for body in ({}, {"party": "other"})] == [400, 400]
    assert [one.party for one in queries.told(case)] == ["operator", "investigators", "ats"]
    assert case.log.filter(data__event="told", data__party="operator").count() == 1
    assert waiting(case) == []
    everyone = ["AREA  control", "Nowhere Lines", "Safety Board", "Test Boat"]

    with time_machine.travel(timezone.now() + timedelta(hours=1), tick=False) as clock:
        cases.suspend(case, actor=cast.chief, reason="Weather.")
        actions.record_told(case, party="operator", name="Nowhere Lines", told_at=case.opened_at, **by)
        assert waiting(case) == everyone  # a late entry of an earlier call does not count
        client.post(url + "again/", {"parties": ["operator:NOWHERE LINES", "unit:TEST BOAT"]})
        assert waiting(case) == ["AREA  control", "Safety Board"]

        clock.shift(timedelta(hours=1))
        cases.reopen(case, actor=cast.chief, reason="Calm.")
        assert waiting(case) == everyone
        clock.shift(timedelta(hours=1))
        cases.close(case, actor=cast.chief, reason="Safe.", outcome="safe")
        assert [(one.title, one.sounding) for one in notices(cast.officer)] == [
            ("Still to be told: 4.", False)
        ]
        listed = client.get(url + "again/").json()["results"]
        assert {one["name"]: one["reach"] for one in listed}["Nowhere Lines"] == "000 9"
        assert client.post(url + "again/", {"parties": [one["key"] for one in listed[1:]]}).status_code == 201
        client.post(url + "again/", {"parties": [listed[0]["key"]], "means": "not_needed"})
        assert (waiting(case), notices(cast.officer)) == ([], [])
        assert "event" not in case.log.last().data


def test_a_crews_sighting_sounds_and_becomes_a_scenario(case, cast, unit, api):
    url, officer, crew = f"/api/v1/incidents/{case.id}/", api(cast.officer), api(cast.osc)
    seen_at = (timezone.now() - timedelta(hours=1)).replace(microsecond=0)
    seen = {
        "position": "35 20 S 054 06 W",
        "text": "A raft.",
        "observed_at": seen_at.isoformat(),
        "error_nm": 2,
    }
    assert crew.post(url + "leads/", seen).status_code == 404
    cases.task_unit(case, actor=cast.officer, unit=unit)
    assert crew.post(url + "leads/", {}).status_code == 400
    lead = crew.post(url + "leads/", seen).json()
    assert [(one.title, one.sounding) for one in notices(cast.officer)] == [("Sighting: Test Boat.", True)]
    hearers = (cast.chief, cast.officer, cast.doctor, cast.observer, cast.osc)
    assert [watch.pulse(user)["notices"] for user in hearers] == [1, 1, 0, 0, 0]
    assert [
        crew.post(f"{url}leads/{lead['id']}/scenario/").status_code,
        crew.get(url + "told/").status_code,
    ] == [403, 403]

    assert officer.post(f"{url}leads/{lead['id']}/scenario/").status_code == 200
    origin = queries.leads(case).get().scenario.origin
    assert origin.position.distance_nm(Position(-35 - 20 / 60, -54.1)) < 0.001
    assert (origin.time, origin.error_nm, notices(cast.officer)) == (seen_at, 2, [])
    assert officer.post(f"{url}leads/{lead['id']}/scenario/").status_code == 409
    assert case.position == Position(-35.5, -54.25)  # a lead never moves the last known position

    officer.patch(f"{url}leads/{lead['id']}/", {"outcome": "ruled_out", "finding": "A buoy."})
    assert "Scenario 1 was made from it" in case.log.last().text
    (shown,) = officer.get(url + "leads/map/").json()["features"]
    assert (shown["geometry"]["coordinates"][0], shown["properties"]["faded"]) == (pytest.approx(-54.1), True)
    assert officer.patch(f"{url}leads/{lead['id']}/", {"outcome": "open", "version": 1}).status_code == 409

    debris = actions.record_lead(case, actor=cast.officer, kind="debris", position=Position(-35.6, -54))
    assert actions.make_scenario(debris, actor=cast.officer).scenario.reverse
    with pytest.raises(Refused, match="needs a position"):
        actions.make_scenario(
            actions.record_lead(case, actor=cast.officer, text="A rumour."), actor=cast.officer
        )


def test_a_duplicates_records_go_on_in_the_case_that_it_joins(case, cast, api):
    by = {"actor": cast.officer}
    duplicate = cases.open_incident(centre=cast.centre, title="The same", phase="ALERFA", **by)
    actions.record_told(duplicate, party="ats", **by)
    lead = actions.record_lead(duplicate, text="Smoke.", **by)
    call = actions.add_call(actions.start_search(duplicate, kind="precom", **by), name="Quay", **by)
    alerts.merge_cases(duplicate, into=case, reason="One craft.", **by)
    actions.record_told(duplicate, actor=None, party="mcc")

    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}/"
    assert client.patch(f"{url}leads/{lead.id}/", {"reliability": "high"}).status_code == 200
    assert client.post(f"{url}calls/{call.id}/answer/", {"reply": "nothing"}).status_code == 200
    assert case.log.last().text == "PRECOM, Quay: Nothing known."
    assert [one.party for one in queries.told(case)] == ["ats", "mcc"]
    assert (waiting(duplicate), waiting(case), notices(cast.officer)) == ([], [], [])
