from datetime import timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pytest import approx

from alerts import actions as alerts
from planning import forcing_files, queries, tasks
from planning.models import FirstDriftRequest, ForcingFile
from planning.plans.proposing import settings_for
from tests.planning.drift.making import KT, OCEAN, at, steady, write_netcdf
from tests.planning.drifting import BUOY_AT_SEA, EXACT


def forecast(path, current_kt=1):
    return write_netcdf(path, wind=steady(0, 0), current=steady(0, current_kt * KT))


def upload(planner, name, content):
    answer = planner.client.post(
        "/api/v1/forcing-files/", {"file": SimpleUploadedFile(name, content)}, format="multipart"
    )
    if answer.status_code != 201:
        return answer.data
    tasks.calculate_coverage(answer.data["id"])
    return planner.client.get(f"/api/v1/forcing-files/{answer.data['id']}/").data


def miles_north(run):
    return (run["track"][-1]["latitude"] + 40) * 60


@pytest.fixture
def sweep(monkeypatch):
    monkeypatch.setattr(forcing_files, "SETTLES_IN", timedelta())

    def once():
        tasks.watch_forcing_folder()
        for file in ForcingFile.objects.all():
            tasks.calculate_coverage(file.id)
        return list(ForcingFile.objects.values_list("state", flat=True))

    return once


def test_an_upload_is_described_drawn_used_and_repeated_after_it_is_gone(
    planner, tmp_path, django_capture_on_commit_callbacks
):
    file = upload(planner, "sea.nc", forecast(tmp_path / "sea.nc").read_bytes())
    assert (file["state"], {each["kind"] for each in file["coverage"]}) == ("accepted", {"wind", "current"})
    box = {
        "west": -41,
        "south": -41,
        "east": -39,
        "north": -39,
        "kind": "current",
        "time": "2025-06-01T03:00Z",
    }
    arrow = planner.client.get("/api/v1/forcing/arrows/", box).data["features"][0]["properties"]
    assert (arrow["direction_deg"], arrow["speed_kt"]) == (0, 1)

    planner.made("scenarios/", **BUOY_AT_SEA)
    run = planner.run(**EXACT | {"current_confidence": "high"})
    assert miles_north(run) == approx(10, abs=0.2)
    with django_capture_on_commit_callbacks(execute=True):
        planner.client.post(f"/api/v1/forcing-files/{file['id']}/retire/")
    assert not ForcingFile.objects.get().path.exists()
    assert planner.post("drift-runs/", **EXACT).status_code == 400
    again = planner.run(f"drift-runs/{run['id']}/repeat/")
    assert (again["digest"], again["track"], again["warnings"]) == (run["digest"], run["track"], [])


@pytest.mark.parametrize(("prefer_typed", "wind_kt"), [(False, 0), (True, 30)])
def test_a_plan_takes_the_wind_that_its_drift_did(planner, tmp_path, case, prefer_typed, wind_kt):
    upload(planner, "calm.nc", forecast(tmp_path / "calm.nc").read_bytes())
    planner.made("scenarios/", **BUOY_AT_SEA)
    planner.run(wind="270/30", prefer_typed=prefer_typed, **EXACT)
    run = queries.current_run(case)
    assert settings_for(run, None, start=run.starts_at).conditions.wind_kt == wind_kt


def test_bad_uploads_say_why(planner, monkeypatch):
    assert "is a web page" in upload(planner, "gfs.grib2", b"<html>Not found</html>")["reason"]
    monkeypatch.setattr(forcing_files, "MAX_UPLOAD_MB", 1)
    assert "at most 1 MB" in upload(planner, "big.nc", bytes(1_000_001))["detail"]


def test_another_centre_does_not_drift_on_an_upload(planner, tmp_path, cast):
    upload(planner, "sea.nc", forecast(tmp_path / "sea.nc").read_bytes())
    ForcingFile.objects.update(centre=cast.stranger.centre)
    planner.made("scenarios/", **BUOY_AT_SEA)
    assert planner.run(wind="0/0", **EXACT)["wind_sources"] == ["the typed wind"]


def test_the_watched_folder_follows_a_file_through_its_life(planner, tmp_path, sweep):
    path, whole = tmp_path / "watched" / "sea.nc", forecast(tmp_path / "whole.nc").read_bytes()
    path.with_suffix(".nc.part").write_bytes(whole)
    for size in (1000, 5000):
        path.write_bytes(whole[:size])
        assert sweep() == ["arriving"]
    assert sweep() == ["refused"] and "sea.nc" in ForcingFile.objects.get().reason["es"]
    path.write_bytes(whole)
    assert [sweep(), sweep()] == [["arriving"], ["accepted"]]

    planner.made("scenarios/", **BUOY_AT_SEA)
    forecast(tmp_path / "newer.nc", 2).replace(path)
    unchecked = planner.run(wind="0/0", current="0/0", **EXACT)
    assert unchecked["warnings"] == ["sea.nc was being replaced or had gone, and was left out."]
    assert [sweep(), sweep()] == [["arriving"], ["accepted"]]
    assert miles_north(planner.run(**EXACT)) == approx(20, abs=0.1)

    ForcingFile.objects.update(received_at=timezone.now() - timedelta(days=31))
    assert sweep() == ["retired"] and path.exists()
    path.unlink()
    assert sweep() == []


def test_a_file_that_was_arriving_when_the_clock_was_set_back_is_taken(db, tmp_path):
    forecast(tmp_path / "watched" / "sea.nc")
    for hours in (3, 0, 0.01):
        with time_machine.travel(at(hours)):
            tasks.watch_forcing_folder()
    assert ForcingFile.objects.get().state == "checking"


# The file runs from 0 h to 12 h, and a run holds its ends for 12 h.
@pytest.mark.parametrize(("hours", "runs"), [(-20, 0), (-11, 1), (23, 1), (32, 0)])
def test_a_first_drift_needs_wind_for_the_time_of_its_position(cast, tmp_path, sweep, hours, runs):
    forecast(tmp_path / "watched" / "sea.nc")
    assert [sweep(), sweep()] == [["arriving"], ["accepted"]]
    with time_machine.travel(at(hours)):
        alert = alerts.report_alert(actor=cast.officer, form="maritime", nature="sinking", position=OCEAN)
        case = alerts.accept(alert, actor=cast.officer).incident
        tasks.calculate_first_drift(FirstDriftRequest.objects.get().id)
    assert queries.drift_runs(case).count() == runs


def test_marked_water_lets_an_object_drift_inland(planner):
    planner.made("scenarios/", **BUOY_AT_SEA | {"position": "33 S 056 W"})
    assert planner.run(wind="0/0", current="0/0.5", **EXACT)["track"][-1]["stranded_fraction"] == 1
    corners = "32 40 S 056 10 W\n32 40 S 055 50 W\n33 10 S 055 50 W\n33 10 S 056 10 W"
    assert (
        planner.client.post("/api/v1/waters/", {"name": "Lake Nowhere", "corners": corners}).status_code
        == 201
    )
    assert planner.run(**EXACT)["track"][-1]["latitude"] == approx(-33 + 5 / 60, abs=0.002)
