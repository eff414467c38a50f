"""The OSC's and the ACO's reports, and the same records kept at the centre."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from pyproj import Geod

from alerts.actions import accept, report_alert
from alerts.actions.merging import merge_cases
from incidents import actions
from incidents.models import Tasking
from planning.models import SearchPlan
from planning.plans.queries import failed_searches, no_fly_zones, occupied, searched_tracks, track_ids
from planning.search.separation import Occupied, intrusion
from planning.search.shapes import Rectangle
from resources.actions import add_unit
from sar.nav.geodesy import Position
from scene.air.aircraft import Aircraft
from scene.models import Flight, Report
from scene.notices import notices
from scene.searches import Ordered
from tests.scene.conftest import Device

WGS84 = Geod(ellps="WGS84")
HERE = Position(-35.5, -54.25)
AREA = {"position": "35 30 S 054 15 W", "length_nm": 10, "width_nm": 4, "course_deg": 0, "spacing_nm": 1}


def later(**gap):
    return time_machine.travel(timezone.now() + timedelta(**gap))


def test_the_osc_adjusts_counts_reports_and_hands_over(tablet, ship, tasking, case, cast, api, pages):
    other, start = ship.tasking, timezone.now()
    area, version = AREA | {"tasking": other.id, "reason": "Debris to the north"}, other.task_version
    assert tablet.report("area", area)["remarks"] == ["Test Boat was not the OSC at that time."]
    assert "units" not in tablet.picture()["changed"]
    with later(minutes=10):
        actions.designate(case, actor=cast.officer, role="osc", tasking=tasking)
    with later(minutes=20):
        assert not tablet.report("area", area, made_at=start + timedelta(minutes=5))["applied"]
        assert tablet.report("area", area)["applied"]
        told = [one for one in notices(cast.officer) if "Adjust an area" in one.title][-1]
        assert told.sounding and "PASSER BY" in told.text
        seen = ship.picture()["changed"]
        assert (seen["sortie"]["task_version"], seen["sortie"]["acknowledged_version"]) == (version + 1, 0)
        assert "Debris to the north" in seen["task"]["orders"] and "units" not in seen
        # Four legs of 9 NM, and three steps of 1 NM between them.
        latitudes, longitudes = zip(*seen["route"]["waypoints"], strict=True)
        assert WGS84.line_length(longitudes, latitudes) / 1852 == pytest.approx(39, abs=0.01)
        assert tablet.picture()["changed"]["progress"][str(other.id)][1] == "awaited"

        tablet.report("unit_state", {"tasking": other.id, "state": "on_scene"})
        tablet.report("unit_survivors", {"tasking": other.id, "count": 3, "names": "ANA SECRETA", "dead": 1})
        assert "SECRETA" not in str([*notices(cast.officer), *case.log.values()])
        (kept_clear,) = occupied(SearchPlan(incident=case, id=0), [])
        assert (kept_clear.unit.name, kept_clear.unit.sails) == ("PASSER BY (OSC-1)", True)
        newcomer = lambda nm: Occupied(kept_clear.unit, Rectangle(HERE.moved(0, nm), 0, 10, 4, 1))
        assert [bool(intrusion(newcomer(nm), kept_clear, 0)) for nm in (3.9, 4.1)] == [True, False]
        tablet.report("sitrep", {"actions": "Three recovered", "plans": "Go on"})
    with later(minutes=30):
        actions.task_unit(case, actor=cast.officer, unit=other.unit, instructions="Stand by the raft")
    with later(minutes=60):
        handed_at = start + timedelta(minutes=40)
        stale = tablet.report("area", area, made_at=start + timedelta(minutes=25))
        assert stale["remarks"] == ["PASSER BY has been given a later task, which stands."]
        tablet.report(
            "handover", {"role": "osc", "tasking": other.id, "notes": "One missing"}, made_at=handed_at
        )
        assert not tablet.report("sitrep", {"plans": "x"}, made_at=handed_at + timedelta(minutes=1))[
            "applied"
        ]
        assert "One missing" in ship.picture()["changed"]["coordination"]["handover"]
        assert ship.report("sitrep", {"plans": "Search on"})["applied"]
        first, second = case.issued_messages.filter(series="osc").order_by("number")
        assert (first.number, second.number) == (1, 2)
        assert "OSC TEST BOAT" in first.text.upper() and "THREE RECOVERED" in first.text.upper()
        assert "OSC PASSER BY" in second.text.upper()
        kept = api(cast.observer).get(f"/api/v1/incidents/{case.id}/scene/").json()["units"][1]
        assert (kept["survivors"], kept["dead"], kept["area"], len(kept["spells"])) == (3, 1, "Area OSC-1", 1)
        assert "Area OSC-1" in pages(cast.officer).get(f"/cases/{case.id}/scene/").text

        ship.report("debriefing", {"search": seen["debriefing"]["search"], "completed_percent": 10})
        assert searched_tracks(case).get().length_nm == pytest.approx(3.9, abs=0.01)
        assert occupied(SearchPlan(incident=case, id=0), []) == ()

        assert ship.report("survivors", {"count": 3})["remarks"] == [
            "Test Boat also recorded survivors aboard that unit. Check that nobody is counted twice."
        ]
        for _ in range(2):
            assert tablet.report("survivors", {"count": 1})["remarks"] == []


def test_the_aco_and_the_centre_keep_aircraft_apart(tablet, case, cast, api, pages):
    def fly(name, **more):
        unit = add_unit(actor=cast.officer, name=name, kind="helicopter", speed_kt=100, **more)
        tasking = actions.task_unit(case, actor=cast.officer, unit=unit)
        return actions.report_state(tasking, actor=cast.officer, state="under_way")

    def centre(name, status=200, **values):
        answer = smc.post(f"{url}{name}/", values)
        assert answer.status_code == status, answer.data
        return answer.data.get("warnings")

    one, two = fly("ONE", crew=[cast.aco]), fly("TWO")
    smc, url, now = api(cast.officer), f"/api/v1/incidents/{case.id}/scene/", timezone.now()
    aco, shared = Device(api(cast.aco), one), ["ONE and TWO share area, time and altitude."]
    assert "an altitude is not known" in smc.get(url).data["warnings"][0]
    assert aco.report("air_entry", {"tasking": one.id, "altitude_ft": 1000, "endurance_min": 60})["applied"]
    assert not aco.report("air_entry", {"tasking": two.id})["applied"]
    assert not aco.report("air_plan", {"qnh_hpa": 1000})["applied"]
    assert not tablet.report("handover", {"role": "aco", "tasking": one.id})["applied"]
    assert "flights" not in tablet.picture()["changed"]
    assert api(cast.aco).post(f"{url}air-plan/", {"qnh_hpa": 1000}).status_code == 403
    actions.designate(case, actor=cast.officer, role="aco", tasking=one)

    # 500 ft apart is separated, and 499 is not.
    assert centre("altitudes", tasking=two.id, assigned_ft=1500) == []
    assert centre("altitudes", tasking=two.id, assigned_ft=1499) == shared
    warned = lambda: next(notice for notice in notices(cast.officer) if notice.text == shared[0])
    assert warned().sounding
    route, _, mark = warned().answers[0][1].partition("?warning=")
    assert mark in pages(cast.officer).get(route, {"warning": mark}).text
    pages(cast.officer).post(route, {"warning": mark})
    assert not warned().sounding and case.log.last().text == f"Warning noted: {shared[0]}"
    centre("altitudes", tasking=two.id, assigned_ft=1400)
    centre("separation", warning=mark)  # from a screen that still showed the last one
    assert warned().sounding
    # Areas that only adjoin, across 180°, and then overlap by a mile.
    west = {"position": "17 00 S 179 58 E", "course_deg": 90}
    east = lambda nm: {"position": Position(-17, 179 + 58 / 60).moved(90, nm).format(3), "course_deg": 90}
    centre("areas", tasking=one.id, **AREA | west)
    assert centre("areas", tasking=two.id, **AREA | east(4)) == []
    assert centre("areas", tasking=two.id, **AREA | east(3)) == shared
    # The second comes after the first's hour is up, and then within it.
    assert centre("entries", tasking=two.id, arrives_at=now + timedelta(minutes=70)) == []
    assert centre("entries", tasking=two.id, arrives_at=now + timedelta(minutes=50)) == shared
    assert centre("exits", tasking=two.id, needs="Fuel") == []
    centre("zones", 400, kind="no_fly", positions="35 30 S 054 15 W")
    centre("zones", 400, kind="no_fly", positions="1N 1E\n2N 2E\n1N 2E\n2N 1E")

    aco.report(
        "air_zone", {"kind": "no_fly", "name": "Smoke", "positions": "35 30 S 054 15 W\n35 20 S 054 15 W"}
    )
    aco.report("air_point", {"kind": "holding", "name": "North", "position": "35 10 S 054 15 W"})
    aco.report("air_point", {"kind": "holding", "name": "NORTH", "position": "35 00 S 054 15 W"})
    aco.report("air_checklist", {"item": "4", "done": "yes"})
    drawn = {each["properties"]["role"]: each["geometry"] for each in smc.get(f"{url}map/").data["features"]}
    assert drawn["air_point"]["coordinates"] == [-54.25, -35]
    square_metres, _ = WGS84.polygon_area_perimeter(*zip(*drawn["no_fly"]["coordinates"][0], strict=True))
    assert abs(square_metres) / 1852**2 == pytest.approx(10 * 2, rel=0.01)
    (closed,) = no_fly_zones(case)
    assert [HERE.distance_nm(corner) for corner in closed[:2]] == pytest.approx([1, 1])

    with later(minutes=31):
        centre("air-plan", qnh_hpa=1009)
        centre("removals", place="holding:North")
        made = {"made_at": now + timedelta(minutes=5)}
        aco.report("air_plan", {"qnh_hpa": 1013, "entry_altitude_ft": 2000}, **made)
        assert "A later report stands" in case.log.last().text
        aco.report("air_point", {"kind": "holding", "name": "North", "position": "35 05 S 054 15 W"}, **made)
        seen = aco.picture()["changed"]
        assert seen["air"] == {"qnh_hpa": 1009, "entry_altitude_ft": 2000}
        assert ([place["name"] for place in seen["places"]], seen["checklist"]) == (["Smoke"], ["4"])
        due = lambda: [notice.title for notice in notices(cast.officer) if "30-minute call" in notice.title]
        assert len(due()) == 1 and "ONE" in due()[0]
        assert "1009" in pages(cast.officer).get(f"/cases/{case.id}/scene/").text
        aco.report("air_call", {"tasking": one.id, "refuelling_place": "Base"})
        assert due() == []


@pytest.mark.parametrize(
    ("assigned_min", "levels_ft"),
    [(None, [1500]), (-5, [1000, 1500]), (5, [1000])],
    ids=["left by an earlier plan", "assigned before the plan", "assigned after it"],
)
def test_a_plans_altitude_counts_until_the_aco_assigns_another(assigned_min, levels_ft):
    approved_at = timezone.now()
    assigned_at = assigned_min and approved_at + timedelta(minutes=assigned_min)
    one = Aircraft(Tasking(), Flight(assigned_ft=1000, assigned_at=assigned_at))
    one.search = Ordered("plan-1", "B-1", [], [], 1, altitude_ft=1500, given_at=approved_at)
    assert one.levels_ft == levels_ft


def test_the_scene_goes_on_through_a_merge(case, cast, api):
    smc, url = api(cast.officer), f"/api/v1/incidents/{case.id}/scene/"
    one, two = (
        actions.task_unit(
            case,
            actor=cast.officer,
            unit=add_unit(actor=cast.officer, name=name, kind="helicopter", crew=crew),
        )
        for name, crew in (("ONE", [cast.aco]), ("TWO", []))
    )
    actions.designate(case, actor=cast.officer, role="aco", tasking=one)
    actions.designate(case, actor=cast.officer, role="osc", name="Platform")
    into = accept(report_alert(actor=cast.officer, form="maritime", name="TWIN"), actor=cast.officer).incident
    actions.designate(into, actor=cast.officer, role="osc", name="Lighthouse")
    aco, onward = Device(api(cast.aco), one), f"/api/v1/incidents/{into.id}/scene/"
    smc.post(f"{url}areas/", AREA | {"tasking": one.id})
    aco.report("altitude", {"tasking": one.id, "assigned_ft": 1000})
    aco.report("air_plan", {"qnh_hpa": 1009, "holding_altitude_ft": 3000})
    smc.post(f"{onward}air-plan/", {"qnh_hpa": 1012})
    for where, position in ((url, "35 30 S 054 15 W"), (onward, "35 00 S 054 15 W")):
        smc.post(f"{where}zones/", {"kind": "no_fly", "positions": position, "size_nm": 1})
    before, start = aco.picture()["changed"], timezone.now()
    with later(minutes=20):
        merge_cases(case, actor=cast.chief, into=into, reason="The same")
        late = start + timedelta(minutes=10)
        assert aco.report("altitude", {"tasking": two.id, "assigned_ft": 1200}, made_at=late)["applied"]
        aco.share((late, HERE))
        after = aco.picture()["changed"]
        assert (after["sortie"]["case"], after["sortie"]["first_id"]) == (into.number, one.id)
        assert (after["route"], after["coordination"]["roles"]) == (before["route"], ["aco"])
        assert after["air"] == {"qnh_hpa": 1012, "holding_altitude_ft": 3000}
        assert [place["points"] for place in after["places"]] == [[[-35, -54.25]], [[-35.5, -54.25]]]
        assert smc.get(onward).data["warnings"] == ["ONE and TWO share area, time and altitude."]
        assert into.taskings.first().position == HERE
        to_check = str([entry.text for entry in into.log.filter(text__contains="also had this")])
        assert "OSC: Platform" in to_check and "1009" in to_check


def test_an_own_pattern_or_track_feeds_the_next_plan(tablet, case):
    start = timezone.now()
    square = {"pattern": "SS", "position": "35 30 S 054 15 W", "course_deg": 0, "size_nm": 2, "legs": 4}
    tablet.report("own_pattern", square)
    with later(hours=3):
        tablet.report("debriefing", {"search": "own", "completed_percent": 50})
        track = searched_tracks(case).get()
        assert (track.length_nm, track.sortie.detection.width_nm) == (
            pytest.approx(6, abs=0.01),
            2,
        )  # of 2+2+4+4
        began_at = start + timedelta(hours=1)
        tablet.share(*((began_at + timedelta(minutes=10 * n), HERE.moved(90, 2 * n)) for n in range(4)))
        tablet.report("debriefing", {"search": "track", "began_at": began_at})
        assert "It needs the sweep width" in case.log.last().text
        for minutes in (0, 10):  # the second corrects the first
            form = {
                "search": "track",
                "began_at": began_at + timedelta(minutes=minutes),
                "sweep_width_nm": 0.5,
            }
            tablet.report("debriefing", form)
    assert [round(track.length_nm, 2) for track in searched_tracks(case)] == [6, 4]
    assert len(failed_searches(track_ids(case))) == 2


def test_a_fault_is_kept_in_every_language_and_a_link_follows_a_merge(ship, case, cast, api, pages):
    ship.report("check_in", {"endurance_h": "plenty"})
    (reason,) = Report.objects.get().remarks
    assert "Endurance" in reason["en"] and "Autonomía" in reason["es"] and "número" in reason["es"]

    into = accept(report_alert(actor=cast.officer, form="maritime", name="TWIN"), actor=cast.officer).incident
    ship.report("text", {"text": "Before"}, key="before")
    merge_cases(case, actor=cast.chief, into=into, reason="The same")
    onward = into.taskings.get()
    assert ship.picture()["changed"]["sortie"]["id"] == onward.id
    ship.report("text", {"text": "Before"}, key="before")
    for _ in range(2):  # queued under the old sortie
        assert ship.report("sighting", {"text": "A raft"}, key="late", task_version=1)["remarks"] == []
    assert [report.kind for report in onward.reports.all()] == ["sighting"]
    revoke = f"{into.id}/scene-links/{ship.link.id}/revoke/"
    assert revoke in pages(cast.officer).get(f"/cases/{into.id}/units/").text
    assert api(cast.officer).post(f"/api/v1/incidents/{revoke}").status_code == 200
    assert ship.client.get("/api/v1/scene/picture/").status_code == 401
