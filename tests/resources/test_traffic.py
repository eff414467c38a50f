from datetime import timedelta

import pytest
from django.utils import timezone

from alerts import watch
from alerts.actions import receive_message
from alerts.models import Alert
from incidents import actions as cases
from incidents.features import case_features
from resources import actions
from resources.actions import traffic
from resources.actions.traffic import Report, record_traffic, sweep_traffic
from resources.models import Registration, Ship, TrackPoint, Unit
from sar.accounts.actions import add_centre, add_user
from sar.nav.geodesy import Position
from tests.alerts.formats import messages as m


def ago(**span):
    return timezone.now() - timedelta(**span)


def heard(cast, mmsi, latitude, longitude, minutes_ago=0, **values):
    position, values = Position(latitude, longitude), {"mmsi": mmsi} | values
    record_traffic(
        cast.centre, [Report(key=mmsi, time=ago(minutes=minutes_ago), position=position, values=values)]
    )
    return Ship.objects.filter(key=mmsi).first()


def send(cast, *messages):
    receive_message("\n".join(line for lines in messages for line in lines).encode(), actor=cast.officer)


def amver(cast, kind, hours_ago, *lines):
    time = f"B/{ago(hours=hours_ago):%d%H%M}Z"
    send(cast, [f"{line}//" for line in (f"AMVER/{kind}", "A/FICTICIO/CXZZ", time, *lines, "Z/EOR")])
    here = Ship.objects.get(source="amver").present
    return here.position.latitude, here.position.longitude, here.reckoned


def about(*values):
    return pytest.approx(values, abs=0.01)


def test_each_class_of_ais_station_is_plotted(cast, api):
    send(
        cast,
        m.ais(mmsi=200000001, lat=-35.5, lon=179.5, speed=12.3, course=45, status=7),
        m.ais(type=5, mmsi=200000001, shipname="ALFA", callsign="ZZ1", ship_type=80, to_bow=90, to_stern=10),
        m.ais(type=18, mmsi=200000002, lat=10, lon=-179.5, speed=102.3, course=360),
        m.ais(type=24, mmsi=200000002, partno=0, shipname="BRAVO"),
        m.ais(type=24, mmsi=200000002, partno=1, callsign="ZZ2", ship_type=36),
        m.ais(type=9, mmsi=111200003, lat=-35, lon=-55, speed=140, course=90, alt=300),
        m.ais(type=4, mmsi=2000004, lat=-35, lon=-55),
        m.ais(mmsi=200000001, lat=91, lon=181),
    )
    client = api(cast.observer)
    names = ("name", "call_sign", "kind", "longitude", "speed_kt", "course_deg", "length_m")
    found = {
        one["mmsi"]: tuple(one[name] for name in names)
        for one in client.get("/api/v1/ships/").data["results"]
    }
    assert found == {
        "200000001": ("ALFA", "ZZ1", "tanker", 179.5, 12.3, 45, 100),
        "200000002": ("BRAVO", "ZZ2", "sailing", -179.5, None, None, None),
        "111200003": ("", "", "aircraft", -55, 140, 90, None),
    }
    assert [one["name"] for one in client.get("/api/v1/ships/?q=zz-2").data["results"]] == ["BRAVO"]
    for box in ("west=179&east=181", "west=-181&east=-179", "west=179&east=-179"):
        assert {row[7] for row in client.get(f"/api/v1/ships/map/?{box}").data["ships"]} == {"ALFA", "BRAVO"}
    assert api(cast.stranger).get("/api/v1/ships/map/").data["ships"] == []
    assert api(cast.osc).get("/api/v1/ships/").status_code == 403


def test_the_picture_never_goes_back_and_redraws_no_panel(cast):
    actions.add_unit(actor=cast.officer, name="Own", kind="boat", mmsi="200000001")
    before = watch.pulse(cast.officer)["watch"]
    heard(cast, "200000001", 1, 1, 5, name="NEW", speed_kt=9)
    ship = heard(cast, "200000001", 2, 2, 6, name="OLD", call_sign="ZZ1", speed_kt=1)
    assert (ship.latitude, ship.speed_kt, ship.name, ship.call_sign) == (1, 9, "NEW", "ZZ1")
    heard(cast, "200000001", 3, 3, -600)  # a receiver whose clock is ten hours ahead
    assert heard(cast, "200000001", 4, 4).latitude == 4
    assert watch.pulse(cast.officer)["watch"] == before


def test_ships_are_still_followed_after_the_server_s_clock_is_set_back(cast, time_machine):
    heard(cast, "200000001", 1, 1, destination="ALFA")
    time_machine.move_to(ago(hours=3))
    ship = heard(cast, "200000001", 2, 2, destination="BRAVO")
    assert (ship.latitude, ship.destination, ship.track.filter(latitude=2).count()) == (2, "BRAVO", 1)


def test_tracks_are_thinned_and_the_sweep_bounds_what_is_kept(cast, monkeypatch):
    now = timezone.now()
    each_minute = [
        Report(key="200000001", time=now - timedelta(minutes=n), position=Position(0, 0)) for n in range(61)
    ]
    record_traffic(cast.centre, each_minute)
    assert TrackPoint.objects.count() == 13
    assert heard(cast, "200000002", 0, 0, 24 * 60 + 1) is None
    heard(cast, "200000003", 0, 0, 40)
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(hours=23, minutes=32))
    sweep_traffic()
    assert ([ship.key for ship in Ship.objects.all()], TrackPoint.objects.count()) == (["200000001"], 6)
    heard(cast, "200000004", 0, 0)
    monkeypatch.setattr(traffic, "MAX_SHIPS", 1)
    sweep_traffic()
    assert ([ship.key for ship in Ship.objects.all()], TrackPoint.objects.count()) == (["200000004"], 1)


def test_a_fault_in_the_picture_loses_no_alert(cast, monkeypatch):
    monkeypatch.setattr(traffic, "_save", lambda ships: 1 / 0)
    send(cast, m.ais(mmsi=200000001, lat=1, lon=1), [m.DSC])
    assert Alert.objects.filter(state="new", identity="mmsi:770999001").exists()


def test_an_amver_voyage_is_reckoned_from_plan_to_arrival(cast):
    plan = ("F/100", "G/ALFA/0000N/17900E", "I/BRAVO/0500N/17900W", "L/RL/200/0000N/17900W")
    # 120 NM east at 20 kt, then 6 h north at 10 kt.
    assert amver(cast, "SP", 12, *plan) == about(1, -179, True)
    assert amver(cast, "PR", 4, "C/0100N/17900W", "E/000", "F/150") == about(2, -179, True)
    assert amver(cast, "PR", 8, "C/0000N/17930W", "E/090", "F/050") == about(2, -179, True)  # came late
    # It turns west from 1°30'N, and runs 30 NM.
    assert amver(cast, "DR", 2, "E/270") == about(1.5, -179.5, True)
    assert amver(cast, "FR", 1, "K/CHARLIE/0130N/17950W") == about(1.5, -179.833, False)


def test_a_plan_filed_before_sailing_waits_in_port(cast):
    assert amver(cast, "SP", -5, "F/100", "G/ALFA/0000N/01000E", "I/BRAVO/0500N/01000E") == about(0, 10, True)
    assert amver(cast, "PR", 0, "C/0030N/01000E", "E/000", "F/100") == about(0.5, 10, True)


def test_ships_nearby_come_by_time_to_arrive_with_how_to_reach_them(cast, case, api):
    cases.add_fix(case, actor=cast.officer, position=Position(0, 179.9))
    cases.add_craft(case, actor=cast.officer, mmsi="200000009")
    actions.add_entry(Registration, actor=cast.officer, mmsi="200000002", owner_phone="000 1")
    # A degree of the equator is 60.108 NM.
    heard(cast, "200000001", 0, 179.4, name="NEAR AND SLOW", speed_kt=5)
    heard(cast, "200000002", 0, -179.1, name="FAR AND FAST", speed_kt=20, call_sign="CXZZ")
    heard(cast, "200000003", 0, 179.8, 61, name="STALE", speed_kt=20)
    heard(cast, "200000004", 0, 179.7, name="MOORED", speed_kt=0, status=5)
    heard(cast, "200000005", 0, 176, name="TOO FAR", speed_kt=30)
    heard(cast, "200000009", 0, 179.9, name="CASUALTY BY MMSI")
    heard(cast, "200000008", 0, 179.9, name="CASUALTY BY CALL SIGN", call_sign="ZZ123")
    amver(cast, "PR", 1, "C/0000N/17900W", "E/270", "F/200", "M/INMARSAT 000 2", "V/NURSE")
    found = api(cast.officer).get(f"/api/v1/incidents/{case.id}/nearby-ships/").data["results"]
    assert [(one["ship"]["name"], round(one["to_scene_h"], 2), one["doubtful"]) for one in found] == [
        ("FAR AND FAST", 3.01, False),
        ("NEAR AND SLOW", 6.01, False),
        ("STALE", 0.3, True),
        ("MOORED", 1.2, True),
    ]
    reach = {"mmsi": "200000002", "call_sign": "CXZZ", "radios": "INMARSAT 000 2", "medical": "NURSE"}
    assert found[0]["contact"] == reach | {"remarks": ""}
    assert found[0]["registrations"][0]["owner_phone"] == "000 1"


def test_a_passing_ship_joins_one_case_and_follows_its_ais(cast, case, api, pages):
    def plotted():
        return case_features(case)[0]["geometry"]["coordinates"]

    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}"
    ship = heard(cast, "200000001", -35, -54, 9, name="ALFA", speed_kt=12)
    panel = pages(cast.officer).get(f"/cases/{case.id}/units/").text
    assert panel.index("ALFA") < panel.index("Who can be there first")
    assert client.post(f"{url}/taskings/nearby-ship/", {"ship": ship.id}).status_code == 201
    unit = Unit.objects.get()
    assert (unit.name, unit.mmsi, unit.speed_kt, unit.only_for_case) == ("ALFA", "200000001", 12, case.id)
    assert (
        client.get("/api/v1/units/").data["results"]
        == client.get(f"{url}/nearby-ships/").data["results"]
        == []
    )
    heard(cast, "200000001", -35.1, -54, 5)
    assert plotted() == [-54, -35.1]
    cases.check_in(case.taskings.get(), actor=cast.officer, position=Position(-35.2, -54))
    assert plotted() == [-54, -35.2]


def test_an_own_unit_is_ranked_and_plotted_from_its_ais_while_that_is_fresh(cast, case, api):
    def distance_nm():
        return client.get(f"/api/v1/incidents/{case.id}/ranking/").data["results"][0]["distance_nm"]

    client, base = api(cast.officer), Position(-34.5, -54.25)
    actions.add_unit(
        actor=cast.officer, name="Own", kind="boat", mmsi="200000001", speed_kt=20, position=base
    )
    heard(cast, "200000001", -35, -54.25, 90)
    assert distance_nm() == pytest.approx(60, abs=0.2)
    heard(cast, "200000001", -35, -54.25)
    assert distance_nm() == pytest.approx(30, abs=0.2)
    assert watch.features(cast.officer)[0]["geometry"]["coordinates"] == [-54.25, -35]
    assert (Unit.objects.get().position, client.get(f"/api/v1/incidents/{case.id}/nearby-ships/").data) == (
        base,
        {"results": [], "next": None},
    )


def test_a_reported_course_comes_before_the_straight_line_to_the_port(cast):
    # With no route, 20 NM north towards the port. Then it reports that it steers east, and runs 30 NM.
    plan = ("F/100", "G/ALFA/0000N/01000E", "I/BRAVO/0500N/01000E")
    assert amver(cast, "SP", 2, *plan) == about(1 / 3, 10, True)
    assert amver(cast, "PR", 1, "C/0000N/01010E", "E/090", "F/300") == about(0, 10 + 40 / 60, True)


def test_a_sub_centres_unit_is_tasked_as_itself_from_the_traffic(cast, case):
    sub_centre = add_centre(actor=cast.admin, name="Sub", language="en", parent=cast.centre)
    officer = add_user(actor=cast.admin, username="sub", role="officer", centre=sub_centre)
    own = actions.add_unit(actor=officer, name="Own", kind="boat", mmsi="200000001")
    ship = heard(cast, "200000001", -35, -54)
    parents = add_user(actor=cast.admin, username="parent", role="officer")
    assert cases.task_nearby_ship(case, actor=parents, ship=ship).unit == own
