import subprocess
import sys
from base64 import b64decode
from datetime import timedelta
from xml.etree import ElementTree

import pytest
from django.db import connection, transaction
from django.utils import timezone
from pytest import approx

from alerts import actions as alerts
from incidents import actions as cases
from incidents import log
from planning import actions, jobs, queries, tasks
from planning.drift import run as engine
from planning.models import DriftRun, FirstDriftRequest
from sar.nav.geodesy import Position
from tests.planning.drifting import BUOY_AT_SEA, EXACT

T0 = "2025-06-01T00:00Z"
START = Position(-40, -40)
KINDS = {
    "area": {"corners": "40 S 040 W\n40 S 039 W\n41 S 039 W", "earliest": T0, "latest": "2025-06-01T02:00Z"},
    "voyage": {"waypoints": ["40 S 040 W", "40 S 039 W"], "departure": T0, "speed_kt": "6,5"},
    "bearings": {"lines": "40 S 040 20 W; 090\n40 20 S 040 W; 000; 1; 60", "time": T0},
    "flare": {"observer": "40 S 040 W", "time": T0, "bearing_deg": 90, "bearing_error_deg": 10,
              "eye_height_ft": 20, "smallest_angle_deg": 2, "largest_angle_deg": 8},
    "radio": {"stations": "40 S 040 W; 100\n40 S 040 30 W; 100; no", "time": T0},
    "aircraft": {"route": "40 S 040 W\n40 S 039 W", "time": T0, "speed_kt": 120, "endurance_h": 2},
}  # fmt: skip


def mean(point):
    return Position(point["latitude"], point["longitude"])


def test_a_run_its_cloud_and_its_exports(planner, case):
    planner.made("scenarios/", **BUOY_AT_SEA)
    run = planner.run(wind="0/0", current="090/1,5", **EXACT)
    assert (run["state"], run["progress"], run["warnings"]) == ("done", 1, [])
    assert mean(run["track"][-1]).distance_nm(START.moved(90, 15)) < 0.1

    url, at_four = f"drift-runs/{run['id']}/", {"time": "010400Z JUN 25"}
    cloud = planner.get(f"{url}cloud/", **at_four).data
    heat = cloud["heat"]
    assert mean(cloud).distance_nm(START.moved(90, 6)) < 0.05
    assert sum(heat["peak"] * (level / 255) ** 2 for level in b64decode(heat["levels"])) == approx(
        1, abs=0.02
    )
    assert [contour["share"] for contour in cloud["contours"]] == [0.5, 0.9]
    exported = planner.get(f"{url}drift.geojson", **at_four).json()["features"][2]["geometry"]["coordinates"]
    assert exported == approx([cloud["longitude"], cloud["latitude"]], abs=1e-4)
    assert len(ElementTree.fromstring(planner.get(f"{url}drift.kml").content).findall(".//{*}Placemark")) == 3
    assert "covers" in planner.get(f"{url}cloud/", time="2025-06-02T00:00Z").data["detail"]
    assert queries.run_result(queries.current_run(case)).latitude.shape == (11, 200)


def test_every_kind_of_scenario_is_drawn_run_and_opened_again(planner, cast, case, pages):
    made = [
        planner.made("scenarios/", kind=kind, weight=n, **given)
        for n, (kind, given) in enumerate(KINDS.items(), 1)
    ]
    run = planner.run(wind="180/10", **EXACT | {"particles": 2100})
    result = queries.run_result(DriftRun.objects.get(id=run["id"]))
    assert [result.weight[result.scenario == n].sum() for n in range(6)] == approx(
        [n / 21 for n in range(1, 7)]
    )
    assert (
        len([each for each in planner.get("drift/map/").data["features"] if each["properties"]["label"]]) == 6
    )
    for scenario in made:
        assert (
            pages(cast.officer).get(f"/cases/{case.id}/scenarios/{scenario['id']}/edit/").status_code == 200
        )


def test_an_edit_keeps_what_was_not_sent_and_a_stale_one_is_refused(planner):
    scenario = planner.made("scenarios/", **BUOY_AT_SEA)
    url = f"{planner.url}scenarios/{scenario['id']}/"
    edited = planner.client.patch(
        url, {"error_nm": 3, "objects": {"piw-1": 3, "SLDMB": 1}, "version": 1}
    ).data
    assert edited["origin"] == scenario["origin"] | {"error_nm": 3}
    assert [(each["key"], each["weight"]) for each in edited["objects"]] == [("PIW-1", 3), ("SLDMB", 1)]
    assert planner.client.patch(url, {"weight": 2, "version": 1}).status_code == 409


@pytest.mark.parametrize(
    ("path", "body", "reason"),
    [
        ("scenarios/", {"kind": "guess"}, "not one of"),
        ("scenarios/", BUOY_AT_SEA | {"corners": "x"}, "no such field"),
        ("scenarios/", BUOY_AT_SEA | {"objects": "whale"}, "not a search object"),
        (
            "scenarios/",
            {"kind": "bearings", "time": T0, "lines": "40 S 040 W; 270\n40 S 039 W; 090"},
            "do not cross",
        ),
        ("drift-runs/", {}, "No forcing file has wind"),
        ("drift-runs/", {"wind": "180/10", "until": T0}, "must end after"),
    ],
)
def test_bad_input_is_refused_and_leaves_nothing(planner, case, path, body, reason):
    answer = planner.post(path, **body)
    assert answer.status_code == 400 and reason in answer.data["detail"]
    assert not queries.scenarios(case) and not queries.drift_runs(case)


def test_debris_drifts_back_and_is_not_the_run_to_plan_on(planner, case):
    debris = planner.made("scenarios/", kind="debris", **BUOY_AT_SEA)
    run = planner.run(
        scenarios=[debris["id"]], wind="0/0", current="090/1", **EXACT | {"until": "2025-05-31T20:00Z"}
    )
    assert mean(run["track"][0]).distance_nm(START.moved(270, 4)) < 0.05
    assert queries.current_run(case) is None


def test_a_marker_buoy_gives_the_current_and_is_carried_to_the_next_run(planner):
    planner.made("scenarios/", **BUOY_AT_SEA)
    planner.run(
        wind="0/0", current="090/1", buoy=[f"{T0} 30 S 030 W", "2025-06-01 10:00; 29 55 S 030 W"], **EXACT
    )
    run = planner.run(until=EXACT["until"])
    assert mean(run["track"][-1]).distance_nm(START.moved(0, 5)) < 0.05
    assert run["warnings"] == ["The marker buoy was used in place of the typed current."]
    assert planner.run(buoy="", until=EXACT["until"])["current_sources"] == ["the typed current"]


def test_a_newer_position_marks_the_run_and_starts_the_next(planner, case, cast):
    cases.add_weather(case, actor=cast.officer, wind_from_deg=200, wind_kt=15)
    first = planner.run(particles=100)
    assert first["inputs"]["wind"]["readings"][0]["speed_kt"] == 15 and not first["position_is_newer"]
    later = timezone.now() + timedelta(minutes=2)
    cases.add_fix(case, actor=cast.officer, position=START, observed_at=later, error_nm=1)
    assert planner.get(f"drift-runs/{first['id']}/").data["position_is_newer"]
    assert planner.run(follow_position=False)["position_is_newer"]
    second = planner.run()
    assert mean(second["track"][0]).distance_nm(START) < 0.5 and not second["position_is_newer"]
    case.refresh_from_db()
    assert log.first_broken_entry(case) is None


def test_repeating_an_older_run_does_not_bring_its_current_back(planner, case, cast, pages):
    planner.made("scenarios/", **BUOY_AT_SEA)
    older, newer = (planner.run(wind="0/0", current=current, **EXACT) for current in ("090/1", "270/1"))
    planner.run(f"drift-runs/{older['id']}/repeat/")
    assert queries.current_run(case).id == newer["id"]
    page = pages(cast.officer).get(f"/cases/{case.id}/plan/", headers={"Accept-Language": "en"}).text
    assert page.index("<b>Drift 2") < page.index("Identical to 1") < page.index("Earlier runs")


def test_a_large_run_is_drawn_from_a_sample(planner, monkeypatch):
    monkeypatch.setattr(queries, "SAMPLE_PARTICLES", 150)
    planner.made("scenarios/", **BUOY_AT_SEA)
    run = DriftRun.objects.get(id=planner.run(wind="0/0", current="090/1", **EXACT)["id"])
    assert (len(queries.run_sample(run).weight), len(queries.run_result(run).weight)) == (150, 200)
    assert queries.run_sample(run).weight.sum() == approx(1)


def test_cancelling_stops_a_run_under_way(planner, monkeypatch):
    run, real, finished = planner.made("drift-runs/", wind="180/10"), engine.run_drift, []

    def cancel_then_run(*args, **options):
        assert planner.post(f"drift-runs/{run['id']}/cancel/").status_code == 200
        finished.append(real(*args, **options))

    monkeypatch.setattr(engine, "run_drift", cancel_then_run)
    tasks.calculate_drift(run["id"])
    assert (planner.get(f"drift-runs/{run['id']}/").data["state"], finished) == ("cancelled", [])
    assert planner.get(f"drift-runs/{run['id']}/cloud/").status_code == 409


@pytest.mark.parametrize(
    ("position", "weather", "runs"),
    [
        (START, {"wind_from_deg": 90, "wind_kt": 12}, 1),
        (START, {}, 0),
        (None, {"wind_kt": 0}, 0),
        (Position(-33, -56), {"wind_kt": 0}, 0),
    ],
)
def test_a_first_drift_needs_a_position_at_sea_and_wind(cast, position, weather, runs):
    alert = alerts.report_alert(
        actor=cast.officer, form="maritime", nature="sinking", position=position, **weather
    )
    case = alerts.accept(alert, actor=cast.officer).incident
    for _ in range(2):
        actions.start_first_drift(case, actor=cast.officer)
    for request in FirstDriftRequest.objects.all():
        tasks.calculate_first_drift(request.id)
    assert [run.automatic for run in queries.drift_runs(case)] == [True] * runs
    assert queries.scenarios(case).count() == runs and not FirstDriftRequest.objects.exists()


@pytest.mark.parametrize(("seconds", "woken"), [(1, False), (6, True), (-3 * 3600, True)])
def test_a_waiting_run_is_woken_again_even_if_the_clock_was_set_back(
    planner, monkeypatch, time_machine, seconds, woken
):
    run, calls = DriftRun.objects.get(id=planner.made("drift-runs/", wind="180/10")["id"]), []
    monkeypatch.setattr(jobs, "wake", lambda task, id, **options: calls.append(id))
    time_machine.move_to(run.requested_at + timedelta(seconds=seconds), tick=False)
    jobs.resume(tasks.calculate_drift, DriftRun)
    assert calls == [run.id] * woken


def test_a_first_drift_cannot_fail_its_caller(case, cast):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("ALTER TABLE planning_firstdriftrequest RENAME TO gone")
        actions.start_first_drift(case, actor=cast.officer)
        assert cases.write_entry(case, actor=cast.officer, kind="note", text="Still works.").seq


def test_objects_are_found_in_either_language(planner):
    for words in ("balsa", "life raft"):
        found = planner.client.get("/api/v1/search-objects/", {"q": words}).data["results"]
        assert (found[0]["key"], found[0]["common"], found[-1]["common"]) == ("LIFE-RAFT-DB-10", True, False)


def test_web_processes_do_not_load_numba():
    code = "import django, sys; django.setup(); import sar.urls; assert 'numba' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
