"""What a crew has on its device and what the centre holds agree, through a merge or a transfer too."""

import pytest

from alerts.actions import merge_cases
from incidents import actions
from liaison.actions import accept_transfer, offer_transfer
from records.printed.briefing import search_of
from resources.actions import add_unit
from scene.features import scene_features
from tests.scene.conftest import Device

SQUARE = {"pattern": "SS", "position": "35 30 S 054 15 W", "course_deg": 0, "size_nm": 2, "legs": 4}
AREA = {"position": "35 30 S 054 15 W", "length_nm": 8, "width_nm": 4, "course_deg": 0, "spacing_nm": 1}


@pytest.fixture
def into(cast):
    return actions.open_incident(actor=cast.officer, centre=cast.centre, title="The same", phase="ALERFA")


def drawn(case):
    return [label for one in scene_features(case) if (label := one["properties"]["label"])]


def give_area(client, tasking):
    url = f"/api/v1/incidents/{tasking.incident_id}/scene/areas/"
    assert client.post(url, AREA | {"tasking": tasking.id}).status_code == 200


def transferred(case, cast):
    offer = offer_transfer(case, actor=cast.officer, centre=cast.stranger.centre)
    return accept_transfer(offer, actor=cast.stranger).continued_as


def test_a_ship_in_both_cases_does_not_answer_orders_that_it_never_saw(ship, case, into, cast):
    by = {"actor": cast.officer}
    own = actions.task_passing_ship(into, name="PASSER BY", instructions="Search north", **by)
    ship.report("own_pattern", SQUARE)
    merge_cases(case, into=into, reason="The same", **by)
    late = ship.report("acknowledge", task_version=1)
    own.refresh_from_db()
    assert own.awaits_answer and "It was made under an earlier task." in late["remarks"]
    # Its device starts afresh with the other sortie, and so without its pattern.
    assert (ship.picture()["changed"]["sortie"]["first_id"], drawn(into)) == (own.id, [])


def test_a_unit_that_the_other_case_only_alerted_keeps_its_task(tablet, tasking, case, into, cast):
    actions.alert_unit(into, actor=cast.officer, unit=tasking.unit)
    merge_cases(case, actor=cast.officer, into=into, reason="The same")
    assert tablet.report("acknowledge", task_version=1)["remarks"] == []
    assert not into.taskings.get().awaits_answer


def test_survivors_stay_aboard_a_ship_that_the_two_cases_name_differently(case, into, cast):
    by = {"actor": cast.officer}
    ours, own = (
        actions.task_passing_ship(one, name=name, mmsi="999000001", **by)
        for one, name in ((case, "PASSER"), (into, "MV PASSER"))
    )
    actions.add_person(case, count=3, state="rescued", tasking=ours, **by)
    merge_cases(case, into=into, reason="The same", **by)
    assert into.persons.get().tasking == own


def test_a_dropped_pattern_leaves_the_map_and_the_briefing(tablet, tasking, case):
    tablet.report("own_pattern", SQUARE)
    assert tablet.report("drop_pattern")["applied"]
    assert (drawn(case), search_of(tasking)) == ([], None)
    assert case.log.last().text == "Test Boat dropped its own search, SS-1."
    assert "Own pattern SS-1" in tablet.picture()["changed"]["debriefing"]["searches"].values()
    tablet.report("own_pattern", SQUARE)
    assert drawn(case) == ["SS-2"]


def test_a_pattern_that_arrives_late_gives_way_to_a_new_route_only(tablet, tasking, case, cast, api):
    give_area(api(cast.officer), tasking)
    tablet.report("own_pattern", SQUARE, task_version=1)
    assert drawn(case) == ["OSC-1"]
    actions.task_unit(case, actor=cast.officer, unit=tasking.unit, instructions="Call on channel 6")
    tablet.report("own_pattern", SQUARE, task_version=2)
    assert drawn(case) == ["OSC-1", "SS-3"]


def test_a_new_pattern_does_not_take_the_name_of_one_that_came_with_a_merge(tablet, case, into, cast):
    for _twice in range(2):
        tablet.report("own_pattern", SQUARE)
    merge_cases(case, actor=cast.officer, into=into, reason="The same")
    assert drawn(into) == ["SS-2"]
    tablet.report("own_pattern", SQUARE)
    assert drawn(into) == ["SS-3"]


def test_the_air_picture_and_the_routes_go_with_a_transfer(case, cast, api):
    helicopter = add_unit(actor=cast.officer, name="ONE", kind="helicopter", crew=[cast.aco])
    sortie = actions.task_unit(case, actor=cast.officer, unit=helicopter)
    actions.designate(case, actor=cast.officer, role="aco", tasking=sortie)
    aco = Device(api(cast.aco), sortie)
    give_area(api(cast.officer), sortie)
    aco.report("altitude", {"tasking": sortie.id, "assigned_ft": 1000})
    aco.report("air_plan", {"qnh_hpa": 1009})
    aco.report("air_zone", {"kind": "no_fly", "positions": "35 00 S 054 15 W", "size_nm": 1})
    route = aco.picture()["changed"]["route"]
    theirs = transferred(case, cast)
    after = aco.picture()["changed"]
    assert (after["air"], [place["points"] for place in after["places"]]) == (
        {"qnh_hpa": 1009},
        [[[-35, -54.25]]],
    )
    assert (after["route"], after["sortie"]["first_id"]) == (route, sortie.id)
    assert after["flights"][str(theirs.taskings.get().id)]["assigned"] == 1000


def test_a_link_and_its_queued_reports_follow_a_transfer(ship, case, cast, api):
    theirs = transferred(case, cast)
    shown = ship.picture()["changed"]["sortie"]
    assert (shown["state"], shown["centre"]) == ("tasked", "RCC Elsewhere")
    assert ship.report("sighting", {"text": "A raft"}, task_version=1)["remarks"] == []
    assert theirs.leads.get().text == "A raft"
    revoke = f"/api/v1/incidents/{theirs.id}/scene-links/{ship.link.id}/revoke/"
    assert api(cast.stranger).post(revoke).status_code == 200
    assert ship.client.get("/api/v1/scene/picture/").status_code == 401
