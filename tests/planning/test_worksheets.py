import shutil
import subprocess

import pytest
from pytest import approx

from planning.forms import WorksheetForm
from planning.models import DatumWorksheet
from sar.nav.geodesy import Position
from tests.planning.drifting import BUOY_AT_SEA, EXACT
from tests.planning.test_forcing_files import forecast, upload

# IAMSAR Volume II, appendix Q.
FV_SAMPLE = {
    "positions": "37 10 N 065 45 W", "start": "252145Z JAN 00", "until": "261630Z JAN 00",
    "wind": "260000Z JAN 00 175/32\n260600Z JAN 00 190/30\n261200Z JAN 00 210/35\n261800Z JAN 00 205/37",
    "steady_wind": True, "sea_current": "075/0.8", "current_is": "without_wind",
    "leeway_kt": 1.3, "divergence_deg": 50, "leeway_error_kt": 0.3,
    "casualty_craft": "boat", "casualty_means": "celestial", "casualty_dr_distance_nm": 184,
}  # fmt: skip
TEN_HOURS = {"positions": "40 S 040 W", "start": "2025-06-01T00:00Z", "until": "2025-06-01T10:00Z"}
DESCENT = {
    "on_land": True, "glide_from_ft": 14076, "glide_to_ft": 8000, "glide_airspeed_kt": 100,
    "glide_glide_ratio": 10, "glide_heading_deg": 0, "parachute_from_ft": 8000, "winds_aloft": "8000 180/10",
}  # fmt: skip


def datum(sheet, side="left"):
    found = sheet["steps"][side]["datums"][0]
    return Position(found["latitude"], found["longitude"])


def test_fv_sample_on_the_page_the_map_and_paper(planner, pages, cast, case):
    sheet = planner.made("worksheets/", **FV_SAMPLE)
    assert datum(sheet).distance_nm(Position(37 + 48.7 / 60, -65 - 26.3 / 60)) < 0.3
    assert datum(sheet, "right").distance_nm(Position(37 + 39.6 / 60, -64 - 40.5 / 60)) < 0.3
    assert sheet["steps"]["total_error_nm"] == approx(31.67, rel=0.01)
    drawn = [each["properties"] for each in planner.get("drift/map/").data["features"]]
    labels = [each["label"] for each in drawn if each["role"] == "datum"]
    assert labels == ["Left datum 261630Z", "Right datum 261630Z"]
    texts = [pages(cast.officer).get(f"/cases/{case.id}/worksheets/{sheet['id']}/").text]
    pdf = planner.client.get(sheet["pdf_url"]).content
    assert pdf.startswith(b"%PDF")
    if shutil.which("pdftotext"):
        texts.append(subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True).stdout.decode())
    for text in texts:
        assert (
            all(figure in text for figure in ("31.72 kt", "18.75 h", "29.60 NM", "√")) and "[U+" not in text
        )


def test_a_glide_and_a_parachute(planner):
    # 6076 ft at 10 to 1 is 10 NM, in 6 minutes of a 10 kt tailwind; the table gives 1.2 NM from 8000 ft.
    sheet = planner.made("worksheets/", **TEN_HOURS, **DESCENT)
    assert datum(sheet).distance_nm(Position(-40, -40).moved(0, 12.2)) < 0.05


def test_a_line_datum_on_forcing_files(planner, tmp_path):
    upload(planner, "sea.nc", forecast(tmp_path / "sea.nc").read_bytes())
    sheet = planner.made(
        "worksheets/",
        **TEN_HOURS | {"positions": ["40 S 040 W", "40 30 S 040 W"]},
        search_object="PIW-1",
        use_files=True,
    )
    assert (sheet["steps"]["datum_kind"], sheet["steps"]["base_line_nm"]) == ("line", approx(30, abs=0.1))
    assert datum(sheet).distance_nm(Position(-40, -40).moved(0, 10)) < 0.05 and len(sheet["warnings"]) == 2


def test_the_next_worksheet_starts_from_the_last(planner, pages, cast, case):
    for given in (FV_SAMPLE, FV_SAMPLE | {"current_is": "total"}, TEN_HOURS | DESCENT):
        first = planner.made("worksheets/", **given)
        form = WorksheetForm(actor=cast.officer, target=case)
        shown = {field.name: field.value() for field in form if field.value() is not None}
        pages(cast.officer).post(f"/cases/{case.id}/worksheets/new/", shown | {"until": given["until"]})
        second = DatumWorksheet.objects.first()
        assert second.id != first["id"] and second.steps_data == first["steps"]


# 3.56 % of 22 kt is 0.783 kt, 30° left of downwind (040°) in the south: 7.83 NM on 010° in ten hours.
@pytest.mark.parametrize(("answer", "wind_nm"), [({}, 0), ({"current_is": "without_wind"}, 7.83)])
def test_the_worksheet_and_the_run_agree_on_the_wind_current(planner, cast, case, answer, wind_nm):
    typed = {"wind": "220/22", "current": "090/1"} | answer
    expected = Position(-40, -40).moved(90, 10).moved(10, wind_nm)
    planner.made("scenarios/", **BUOY_AT_SEA)
    run = planner.run(**typed, **EXACT)
    end = run["track"][-1]
    assert Position(end["latitude"], end["longitude"]).distance_nm(expected) < 0.1
    assert run["wind_current_added"] is bool(wind_nm)
    assert WorksheetForm(actor=cast.officer, target=case)["current_is"].value() == answer.get(
        "current_is", "total"
    )

    typed["sea_current"] = typed.pop("current")
    sheet = planner.made("worksheets/", **TEN_HOURS, **typed, search_object="SLDMB")
    assert datum(sheet).distance_nm(expected) < 0.1
    assert ("Wind current: Added" if wind_nm else "Wind current: Not added") in case.log.latest("seq").text


def test_no_wind_current_is_added_to_a_files_current(planner, tmp_path):
    upload(planner, "sea.nc", forecast(tmp_path / "sea.nc").read_bytes())
    planner.made("scenarios/", **BUOY_AT_SEA)
    run = planner.run(current="090/1", current_is="without_wind", **EXACT)
    end = run["track"][-1]
    assert Position(end["latitude"], end["longitude"]).distance_nm(Position(-40, -40).moved(0, 10)) < 0.05
    assert not run["wind_current_added"]


@pytest.mark.parametrize("who", ["casualty", "unit"])
def test_a_fix_whose_error_grows_needs_its_hours_or_its_distance(planner, who):
    def sheet(**fix):
        given = {f"{who}_{name}": value for name, value in fix.items()}
        return planner.post("worksheets/", **TEN_HOURS, on_land=True, **given).data

    error = "craft_error_nm" if who == "casualty" else "unit_error_nm"
    assert "needs the hours" in sheet(means="inertial")["detail"]
    assert "needs its distance" in sheet(means="vor")["detail"]
    # IAMSAR Volume II, table N-1: half a mile for each hour flown.
    assert sheet(means="inertial", inertial_h=5)["steps"][error] == 2.5
    assert sheet(means="inertial", known_error_nm=2)["steps"][error] == 2
