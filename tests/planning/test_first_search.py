from datetime import timedelta

import psycopg
import pytest
from django.db import connection
from django.utils import timezone

from incidents import actions as cases
from incidents.actions import add_weather
from planning import actions, tasks
from planning.forms import FirstSearchForm, WorksheetForm
from planning.models import FirstSearch
from resources.actions import add_unit
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.web.errors import Refused
from sar.web.language import pick
from sar.web.locks import Lock

RAFT = "LIFE-RAFT-NB-1"
CALM = {"wind_kt": 0, "current_kt": 0}


def calculated(case, cast, **values):
    search = actions.request_first_search(case, actor=cast.officer, **{"search_object": RAFT} | values)
    tasks.calculate_first_search(search.id)
    return FirstSearch.objects.get(id=search.id)


def test_from_request_to_tasking_over_rest(case, cast, unit, api):
    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}/first-searches/"
    asked = client.post(url, {
        "search_object": RAFT.lower(), "adrift_since": "2026-01-10T10:00Z", "search_at": "101400Z JAN 26",
        "wind_from_deg": 180, "wind_kt": "20", "current_towards_deg": 0, "current_kt": "0,5", "spacing_nm": 2,
    })  # fmt: skip
    assert (asked.status_code, asked.data["state"], asked.data["legs"]) == (201, "pending", [])
    url += f"{asked.data['id']}/"
    assert client.post(f"{url}assign/", {"unit": unit.id}).status_code == 409

    tasks.calculate_first_search(asked.data["id"])
    search = client.get(url).data
    # Allen and Plourde: 0.042 U + 0.03 = 0.87 kt; with the current, 1.37 kt north for 4 h.
    assert search["drift_nm"] == pytest.approx(5.48)
    assert search["datum"]["latitude"] == pytest.approx(-35.5 + 5.48 / 59.9, abs=2e-4)
    assert search["datum"]["longitude"] == pytest.approx(-54.25)
    assert (search["radius_nm"], search["legs"][0]["course_deg"]) == (10, 180)
    # Legs of 2, 2, 4, 4 … 20, 20 and 22 NM.
    assert ["21 legs run 242 NM and take 24 hours" in each for each in search["warnings"]] == [True]

    tasking = client.post(f"{url}assign/", {"unit": unit.id, "instructions": "Report on 16."}).data
    assert "Expanding square in area A-1" in tasking["orders"] and tasking["orders"].endswith("Report on 16.")
    assert "the datum for 101400Z JAN 26" in tasking["orders"]
    drawn = client.get(f"/api/v1/incidents/{case.id}/plan/map/").data["features"]
    assert [feature["properties"]["role"] for feature in drawn] == ["area", "pattern", "drift", "datum"]


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        ({"current_kt": 0}, "No wind"),
        ({"wind_kt": 0}, "No current"),
        ({"search_object": "PIW-1", **CALM}, "too far apart"),
        ({"position": Position(-33, -56), **CALM}, "datum is on land"),
        ({"position": Position(-34.98, -55.6), **CALM, "search_h": 90}, "pattern crosses land"),
    ],
)
def test_doubts_follow_the_result(case, cast, values, warning):
    search = calculated(case, cast, speed_kt=90 if "search_h" not in values else 10, **values)
    assert sum(warning in pick(wordings) for wordings in search.warnings) == 1
    assert len(search.warnings) == 1 + ("search_h" in values)


def test_an_aeroplane_flies_the_pattern_at_its_own_speed(case, cast, api):
    plane = add_unit(actor=cast.officer, name="Test Plane", kind="aeroplane", speed_kt=110, endurance_h=2)
    search = calculated(case, cast, **CALM)
    orders = actions.assign_search(search, actor=cast.officer, unit=plane).orders
    # 1, 1, 2, 2 … 20, 20 and 21 NM make 441; the first 28 legs make 210, and two hours' flight is 220.
    assert "441.0 NM, 4 h 01 min at 110 kt" in orders and "about 28 of the 41 legs" in orders
    text = api(cast.officer).post(f"/api/v1/incidents/{case.id}/sitreps/", {}).data["text"]
    assert "110 kt" in text and "4:00:33" in text and " 10 kt" not in text and "44:06" not in text


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"wind_kt": 20}, "both a direction and a speed"),
        ({"search_at": timezone.now() - timedelta(days=1)}, "before the drift"),
        ({"adrift_since": timezone.now() - timedelta(days=30)}, "at most 240"),
        ({"spacing_nm": 0.02}, "1000 legs"),
    ],
)
def test_refusals(case, cast, values, reason):
    with pytest.raises(InputError, match=reason):
        calculated(case, cast, **values)


def test_a_second_wake_up_does_nothing(case, cast):
    search = calculated(case, cast)
    tasks.calculate_first_search(search.id)
    assert case.log.filter(text__contains="A-1 calculated").count() == 1


def test_a_job_that_another_worker_holds_is_left_alone(case, cast):
    search = actions.request_first_search(case, actor=cast.officer, search_object=RAFT)
    with psycopg.connect(**connection.get_connection_params()) as worker:
        worker.execute("SELECT pg_advisory_lock(%s)", [Lock.JOB.key("planning.FirstSearch", search.id)])
        tasks.calculate_first_search(search.id)
        assert FirstSearch.objects.get().state == "pending"
        worker.execute("SELECT pg_advisory_unlock_all()")
    tasks.calculate_first_search(search.id)
    assert FirstSearch.objects.get().state == "done"


def test_a_job_that_keeps_killing_its_worker_fails_in_the_log(case, cast):
    search = actions.request_first_search(case, actor=cast.officer, search_object=RAFT)
    FirstSearch.objects.update(attempts=3)
    tasks.calculate_first_search(search.id)
    assert FirstSearch.objects.get().state == "failed"
    assert "interrupted 3 times" in case.log.last().text


def test_a_result_that_comes_after_closing_leaves_the_case_alone(case, cast, unit):
    search = actions.request_first_search(case, actor=cast.officer, search_object=RAFT)
    closed = cases.close(case, actor=cast.officer, reason="Safe.")
    tasks.calculate_first_search(search.id)
    assert (FirstSearch.objects.get().state, case.log.count()) == ("cancelled", closed.last_seq)
    with pytest.raises(Refused):
        actions.assign_search(search, actor=cast.officer, unit=unit)


def test_a_later_report_of_something_else_leaves_the_wind_and_the_current_proposed(case, cast):
    add_weather(case, actor=cast.officer, wind_from_deg=90, wind_kt=5, current_towards_deg=45, current_kt=1)
    add_weather(case, actor=cast.officer, wind_from_deg=220, wind_kt=25)
    add_weather(case, actor=cast.officer, visibility_nm=2)
    proposed = FirstSearchForm(actor=cast.officer, target=case).initial
    names = ("wind_from_deg", "wind_kt", "current_towards_deg", "current_kt")
    assert [proposed.get(name) for name in names] == [220, 25, 45, 1]


def test_weather_that_comes_late_is_proposed_to_the_next_search_and_worksheet(case, cast, planner):
    calculated(case, cast, wind_from_deg=90, wind_kt=5, current_towards_deg=45, current_kt=1)
    planner.made(
        "worksheets/",
        positions="35 30 S 054 15 W",
        start="now",
        until="now",
        wind="090/5",
        search_object=RAFT,
    )
    observed_at = timezone.now() - timedelta(minutes=20)
    add_weather(case, actor=cast.officer, observed_at=observed_at, wind_from_deg=220, wind_kt=25)
    proposed = FirstSearchForm(actor=cast.officer, target=case).initial
    assert [proposed[name] for name in ("wind_from_deg", "wind_kt", "current_kt")] == [220, 25, 1]
    assert WorksheetForm(actor=cast.officer, target=case)["wind"].value().endswith(" 220/25")
