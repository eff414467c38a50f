"""Search plans through REST, with the worker's part done in place."""

from datetime import timedelta

import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, transaction
from django.utils import timezone

from incidents import actions
from planning import tasks
from planning.models import PlanJob, PlannedUnit, SearchedMap, SearchPlan
from planning.plans.kinds import KINDS, TEAMS
from records.printed.briefing import search_figures, search_of
from reports.layouts import searches
from resources.actions import add_unit, report_readiness
from resources.models import Unit
from sar.nav.geodesy import Position

SCENE = Position(-40, -40)
CORNERS = ["40 S 040 W", "40 05 S 040 W", "40 05 S 040 05 W"]


def work():
    for job in PlanJob.objects.filter(state="pending"):
        tasks.calculate_plan(job.id)
    for job in SearchedMap.objects.filter(state="pending"):
        tasks.calculate_searched_map(job.id)


def ago(hours):
    return f"{timezone.now() - timedelta(hours=hours):%Y-%m-%dT%H:%MZ}"


@pytest.fixture
def fleet(cast):
    def add(name, kind, speed_kt, hours):
        figures = {"speed_kt": speed_kt, "endurance_h": hours, "position": SCENE.moved(0, 10)}
        return add_unit(actor=cast.officer, name=name, kind=kind, **figures).id

    return [add("Ship", "vessel", 12, 5), add("Plane", "aeroplane", 150, 1), add("Launch", "boat", 15, 4)]


@pytest.fixture
def plan(planner, fleet):
    planner.made(
        "scenarios/",
        kind="position",
        position="40 S 040 W",
        time=ago(5),
        error_nm=12,
        objects=["LIFE-RAFT-DB-10"],
    )
    planner.run(wind="270/10", particles=500, seed=1, until=ago(-30))
    made = planner.made("plans/", units=fleet, effort=1, seed=1, avoid_land=False, visibility_nm=10)
    work()
    return planner.get(f"plans/{made['id']}/").data


def again(planner, plan):
    work()
    found = planner.get(f"plans/{plan['id']}/").data
    assert found["job"]["state"] == "done", found["job"]
    return found


def test_from_a_draft_to_the_next_search(planner, plan, fleet, case, cast, pages):
    url = f"plans/{plan['id']}/"
    assert [row["area"] for row in plan["assignments"]] == ["A-1", "A-2", "A-3"]
    assert plan["score"]["pos"] == max(plan["optimised_pos"], plan["worksheet_pos"]) > 0.1
    assert any("wind current" in warning for warning in plan["warnings"])  # the drift's own
    assert planner.post(f"{url}choose/", layout="worksheet").data["score"]["pos"] == plan["worksheet_pos"]
    assert planner.post(f"{url}approve/", version=plan["version"]).status_code == 409
    assert planner.post(f"{url}searched/").status_code == 409

    approved = planner.post(f"{url}approve/").data
    assert planner.post(f"{url}optimise/").status_code == 409
    for change in (
        lambda: SearchPlan.objects.update(status="draft"),
        lambda: PlannedUnit.objects.update(area="Z-9"),
        lambda: PlannedUnit.objects.update(plan=None),
    ):
        with pytest.raises(DatabaseError), transaction.atomic():
            change()
    assert [f"area A-{n}" in each.orders for n, each in enumerate(case.taskings.all(), 1)] == [True] * 3
    text = planner.made("sitreps/", language="en")["text"]
    assert "Legs of A-2 Plane at 150 kt" in text and "A-1 (Launch)" in text
    assert '"A-2"' in pages(cast.officer).get("/api/v1/watch/map/").text
    for suffix, mark in {"gpx": "<rtept", "kml": "<Placemark", "rtz": "<waypoint ", "txt": "Leg 1:"}.items():
        assert mark in planner.get(f"assignments/{plan['assignments'][0]['id']}/pattern.{suffix}").text

    cloud = f"drift-runs/{plan['run']}/cloud/"
    before = planner.get(cloud).data
    assert planner.post(f"{url}searched/").status_code == 200
    assert not planner.get("search-review/").data["up_to_date"]
    work()
    review = planner.get("search-review/").data
    assert "before the planned time had passed" in review["warnings"][0]
    assert review["cumulative_pos"] == pytest.approx(approved["score"]["pos"], abs=1e-4)
    assert planner.get(cloud).data["radius_50_nm"] > before["radius_50_nm"]  # the middle has been searched

    assert planner.made("first-searches/", search_object="PIW-1")["name"] == "B-1"
    following = again(planner, planner.made("plans/", units=fleet))
    assert following["assignments"][0]["area"] == "C-1"
    assert following["score"]["cumulative_pos"] == pytest.approx(
        review["cumulative_pos"] + following["score"]["pos"], abs=1e-4
    )

    assert following["stale"] == []
    planner.run()
    work()
    assert "newer drift run" in planner.get(url).data["stale"][0]
    assert planner.get("search-review/").data["cumulative_pos"] == pytest.approx(
        review["cumulative_pos"], abs=0.1
    )
    for page in (f"/cases/{case.id}/plan/", f"/cases/{case.id}/{url}"):
        assert "Stale" in pages(cast.officer).get(page, headers={"Accept-Language": "en"}).text


def test_a_pinned_area_stays_and_a_breach_is_shown(planner, plan):
    launch, _plane, ship = plan["assignments"]
    centre = launch["pattern"]["anchor"]
    moved = planner.post(
        f"assignments/{ship['id']}/adjust/",
        latitude=centre["latitude"],
        longitude=centre["longitude"],
        turn_deg=30,
    ).data
    assert moved["pinned"] and moved["pattern"]["course_deg"] == pytest.approx(
        (ship["pattern"]["course_deg"] + 30) % 360
    )
    assert planner.post(f"plans/{plan['id']}/approve/").status_code == 409  # not yet checked
    assert "The areas of Launch and Ship overlap." in again(planner, plan)["warnings"]
    planner.post(f"plans/{plan['id']}/optimise/")
    revised = again(planner, plan)
    assert revised["assignments"][2]["pattern"] == moved["pattern"]
    assert not any("overlap" in warning for warning in revised["warnings"])


def test_every_pattern_can_be_laid_by_hand(planner, plan, fleet, case, cast, pages):
    for kind, shape in KINDS.items():
        others = {"others": [fleet[1 if kind == "CSC" else 2]]} if kind in TEAMS else {}
        points = {"points": CORNERS} if "points" in shape.__dataclass_fields__ else {}
        row = planner.made(f"plans/{plan['id']}/patterns/", kind=kind, unit=fleet[0], **others, **points)
        assert row["code"] == kind and row["legs"]
        assert planner.post(f"assignments/{row['id']}/adjust/", factor=1.5, turn_deg=10).status_code == 200
        assert (
            pages(cast.officer).get(f"/cases/{case.id}/plans/{plan['id']}/patterns/?kind={kind}").status_code
            == 200
        )
    assert planner.post(f"plans/{plan['id']}/sub-areas/").status_code == 200
    assert [row["area"] for row in again(planner, plan)["assignments"]] == ["A-1", "A-2", "A-3"]


def test_a_sweep_width_names_its_source_and_can_be_overridden(planner, plan):
    url, raft = f"assignments/{plan['assignments'][0]['id']}/", "LIFE-RAFT-DB-10"
    planner.post(f"{url}figures/", platform="merchant_ship")
    width = planner.get(url).data["widths"][raft]
    # IAMSAR Volume III: a four-person raft from a merchant ship, in 10 NM of visibility.
    assert width["width_nm"] == 4.2 and "merchant ships" in width["figures"][0]["origin"]
    halved = planner.post(f"{url}sweep-width/", search_object=raft, figure="weather", value="0,5").data
    assert halved["widths"][raft]["width_nm"] == 2.1
    restored = planner.post(f"{url}sweep-width/", search_object=raft, figure="weather").data
    assert restored["widths"][raft]["width_nm"] == 4.2


def test_a_unit_that_is_out_cannot_wait_for_ever(planner, plan, fleet):
    tasking = planner.made("taskings/", unit=fleet[1])
    planner.post(f"taskings/{tasking['id']}/state/", state="under_way")
    planner.made(f"plans/{plan['id']}/patterns/", kind="VS", unit=fleet[1], start=ago(-3))
    assert again(planner, plan)["warnings"][0].startswith("Plane: It is already out")


def test_a_draft_that_has_waited_past_its_start_says_so(planner, plan, time_machine):
    def late():
        return ["was to start at" in each for each in planner.get(url).data["warnings"]].count(True)

    url, starts = f"plans/{plan['id']}/", [each.start for each in PlannedUnit.objects.all()]
    assert late() == 0
    time_machine.move_to(max(starts) + timedelta(minutes=11))
    assert late() == 3
    planner.post(f"{url}approve/")
    assert late() == 0


def helicopter(cast, name, **figures):
    known = {"speed_kt": 100, "endurance_h": 2, "position": SCENE.moved(0, 10)} | figures
    return add_unit(actor=cast.officer, name=name, kind="helicopter", **known)


def area_of(row):
    corners = PlannedUnit.objects.get(id=row["id"]).assignment.pattern.outline()
    return shapely.Polygon([(corner.longitude, corner.latitude) for corner in corners])


def shown(pages, cast, case, path):
    """What a page says before anything that is folded away."""
    page = pages(cast.officer).get(f"/cases/{case.id}/{path}", headers={"Accept-Language": "en"})
    return page.text.partition('id="doubts-')[0]


def test_a_second_plan_keeps_clear_of_the_first(planner, plan, cast, case, pages):
    one, two = helicopter(cast, "Heli A"), helicopter(cast, "Heli B")
    first = again(planner, planner.made("plans/", units=[one.id], effort=1, seed=1))
    planner.post(f"plans/{first['id']}/approve/")
    second = again(planner, planner.made("plans/", units=[two.id]))
    (taken,), (row,) = first["assignments"], second["assignments"]
    assert area_of(taken).intersection(area_of(row)).area < 0.001 * area_of(row).area
    assert second["score"]["cumulative_pos"] == pytest.approx(
        first["score"]["pos"] + second["score"]["pos"], abs=1e-4
    )
    centre = taken["pattern"]["anchor"]
    planner.post(
        f"assignments/{row['id']}/adjust/", latitude=centre["latitude"], longitude=centre["longitude"]
    )
    breach = "The areas of Heli B and Heli A (A-1) overlap."
    assert breach in again(planner, second)["warnings"]
    assert breach in shown(pages, cast, case, f"plans/{second['id']}/approve/")
    actions.report_state(case.taskings.get(), actor=cast.officer, state="released")
    assert breach not in again(planner, second)["warnings"]


def test_a_first_search_takes_up_airspace_and_sets_the_turn_back(planner, plan, fleet, cast, case):
    unit = helicopter(cast, "Heli", position=case.position.moved(0, 30), endurance_h=4, reserve_min=20)
    centre = case.position.moved(180, 20)
    search = planner.made(
        "first-searches/", search_object="PIW-1", position=str(centre), course_deg=45, leg_count=4
    )
    tasks.calculate_first_search(search["id"])
    planner.post(f"first-searches/{search['id']}/assign/", unit=unit.id)
    left = timezone.now()
    tasking = actions.report_state(
        case.taskings.get(), actor=cast.officer, state="under_way", occurred_at=left
    )
    # The square's southern corner is 30 + 20 + 14.1 NM out, or 38.5 minutes at 100 kt.
    assert (tasking.turn_back_at - left) / timedelta(minutes=1) == pytest.approx(240 - 20 - 38.5, abs=0.2)
    row = plan["assignments"][1]
    planner.post(f"assignments/{row['id']}/adjust/", latitude=centre.latitude, longitude=centre.longitude)
    assert "The areas of Plane and Heli (B-1) overlap." in again(planner, plan)["warnings"]


def test_the_turn_back_counts_from_the_far_side_of_the_area(planner, plan, cast, case):
    unit = helicopter(cast, "Heli", position=case.position.moved(0, 30), endurance_h=4, reserve_min=20)
    sector = {"kind": "VS", "unit": unit.id, "radius_nm": 5, "course_deg": 0}
    row, centre = planner.made(f"plans/{plan['id']}/patterns/", **sector), case.position.moved(180, 30)
    planner.post(f"assignments/{row['id']}/adjust/", latitude=centre.latitude, longitude=centre.longitude)
    work()
    planner.post(f"plans/{plan['id']}/approve/")
    left, tasking = timezone.now(), case.taskings.get(unit=unit)
    actions.report_state(tasking, actor=cast.officer, state="under_way", occurred_at=left)
    # 65 NM at 100 kt take 39 minutes.
    assert (tasking.turn_back_at - left) / timedelta(minutes=1) == pytest.approx(240 - 20 - 39, abs=0.1)


def test_fuel_readiness_and_weather_are_checked_when_shown(planner, plan, fleet, cast, case, pages):
    ship, plane, launch = (Unit.objects.get(id=id) for id in fleet)
    by, url = {"actor": cast.officer}, f"plans/{plan['id']}/"
    flying = actions.task_unit(case, unit=plane, instructions="Act as OSC.", **by)
    actions.check_in(flying, endurance_h=0.3, **by)
    assert "Plane: The endurance that it reported does not last" in shown(pages, cast, case, "plan/")
    actions.report_state(flying, state="under_way", **by)
    report_readiness(ship, readiness="unavailable", **by)
    Unit.objects.filter(id=launch.id).update(max_wind_kt=15, max_wave_m=1)
    planner.made("weather/", wind_kt=22, wind_from_deg=270, wave_height_m=2)
    texts = [shown(pages, cast, case, path) for path in ("plan/", f"{url}approve/")]
    planner.post(f"{url}approve/", instructions="Report hourly.")
    for text in (*texts, shown(pages, cast, case, "plan/")):
        assert "Plane: It is already out" in text and "Ship: It is reported unavailable." in text
        assert "Launch: Wind of 22 kt, over its limit of 15." in text
        assert "Launch: Waves of 2 m, over its limit of 1." in text
    orders = case.taskings.get(unit=plane).orders
    assert orders.startswith("REFUEL FIRST") and orders.endswith("Act as OSC.\nReport hourly.")
    assert "Creep " in orders and " min at 150 kt" in orders
    assert "REFUEL FIRST" in planner.get(f"assignments/{plan['assignments'][1]['id']}/pattern.txt").text
    assert "REFUEL" not in case.taskings.get(unit=launch).orders


def test_a_unit_that_never_left_is_credited_with_nothing(planner, plan, cast, case):
    planner.post(f"plans/{plan['id']}/approve/")
    launch, plane, _ship = case.taskings.all()
    for tasking, state in ((launch, "released"), (plane, "under_way"), (plane, "released")):
        actions.report_state(tasking, actor=cast.officer, state=state)
    planner.post(f"plans/{plan['id']}/searched/")
    assert [track["unit_name"] for track in planner.get("searched-tracks/").data["results"]] == [
        "Plane",
        "Ship",
    ]
    assert planner.post(f"plans/{plan['id']}/searched/").status_code == 409
    planner.made(f"assignments/{plan['assignments'][0]['id']}/searched/", completed_percent=100)


def test_survival_time_comes_with_its_warning(planner, plan, case, cast, pages):
    assert planner.get("search-review/").data["survival"] is None
    planner.made("weather/", water_temperature_c=10)
    # Hayward: 15 + 7.2 / (0.0785 - 0.034) = 177 minutes.
    assert planner.get("search-review/").data["survival"]["typical_h"] == pytest.approx(2.95, abs=0.01)
    page = pages(cast.officer).get(f"/cases/{case.id}/plans/{plan['id']}/", headers={"Accept-Language": "en"})
    assert "2.9–15.6 h" in page.text and "never end a search on it" in page.text


def test_a_real_track_replaces_the_earlier_record(planner, plan):
    planner.post(f"plans/{plan['id']}/approve/")
    url = f"assignments/{plan['assignments'][0]['id']}/searched/"
    half = planner.made(url, completed_percent=50)
    assert half["length_nm"] == pytest.approx(plan["assignments"][0]["length_nm"] / 2, rel=1e-3)
    fixes = [f"{ago(1)}; 40 S 040 W", f"{ago(0.6)}; 40 05 S 040 W"]
    assert planner.made(url, positions=fixes)["length_nm"] == pytest.approx(5, abs=0.02)
    logged = [one["text"] for one in planner.get("log/").data["results"] if "searched_track" in one["data"]]
    assert ["Recorded before its end" in text for text in logged] == [True, False]
    assert planner.post(url, positions=fixes, completed_percent=50).status_code == 400
    points = "".join(
        f'<trkpt lat="{-40 - n / 30}" lon="-40"><time>{ago(1 - n / 4)}</time></trkpt>' for n in range(3)
    )
    file = SimpleUploadedFile("track.gpx", f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>".encode())
    flown = planner.client.post(planner.url + url, {"file": file}, format="multipart").data
    assert flown["length_nm"] == pytest.approx(4, abs=0.02)
    assert [track["id"] for track in planner.get("searched-tracks/").data["results"]] == [flown["id"]]
    planner.post(f"searched-tracks/{flown['id']}/withdraw/")
    work()
    assert planner.get("search-review/").data["cumulative_pos"] == 0


def test_no_datum_of_a_worksheet_is_dropped_unsaid(planner, plan, fleet):
    def datums(**sheet):
        made = planner.made("worksheets/", start=ago(10), until="now", casualty_means="gnss", **sheet)
        found = planner.get(f"plans/{plan['id']}/effort/?worksheet={made['id']}").data["datums"]
        return [dict(each["steps"]) for each in found]

    planner.post(f"plans/{plan['id']}/optimise/", units=fleet[:1])
    leeway = {"leeway_kt": 2, "divergence_deg": 90, "leeway_error_kt": 0.1, "no_wind_current": True}
    (both_sides,) = datums(positions="40 S 040 W", wind="000/20", **leeway)
    assert both_sides["Line datum"] == "40°00.0'S 040°00.0'W"
    (first_leg,) = datums(positions=["40 S 040 W", "41 S 040 W", "42 S 040 W"], on_land=True)
    assert first_leg["Not searched: no unit is left for this datum"] == "41°30.0'S 040°00.0'W"


def test_an_aircraft_on_a_contour_search_is_at_any_altitude_on_scene(planner, plan, fleet, cast, case, api):
    unit, url = helicopter(cast, "Heli", crew=[cast.aco]), f"plans/{plan['id']}/"
    # The helicopter usually flies at 500 ft, and the aeroplane is over the same ground at 1,000 ft.
    planner.made(f"{url}patterns/", kind="OS", unit=unit.id, points=CORNERS, top_ft=1500, circuits=2)
    planner.made(f"{url}patterns/", kind="AREA", unit=fleet[1], points=CORNERS)
    work()
    planner.post(f"{url}approve/")
    tasking = case.taskings.get(unit=unit)
    assert search_figures(tasking, search_of(tasking))["altitude"] == [1500, 1000]
    assert {task.altitudes_ft for task in searches.tasks(case)} == {"1500-1000", "1000", ""}  # and a ship
    (warning,) = planner.get("scene/").data["warnings"]
    assert "an altitude is not known" in warning
    assert planner.post("scene/entries/", tasking=tasking.id, altitude_ft=3000).data["warnings"] == [warning]
    own = api(cast.aco).get("/api/v1/scene/picture/").json()["changed"]["flights"][str(tasking.id)]
    assert own["descends"] and "assigned" not in own
    assert planner.post("scene/altitudes/", tasking=tasking.id, assigned_ft=1500).data["warnings"] == []
