from datetime import timedelta

import pytest
from django.utils import timezone

from alerts import actions as alerts
from incidents import actions, log, queries, sorties
from incidents.candidates import candidates
from records.archive.timeline import timeline_of
from records.mission.hours import hours
from resources.actions import add_unit, report_readiness
from resources.queries import units


@pytest.fixture
def helicopter(cast, case):
    """An hour from the scene, with 4 h of fuel and half an hour's reserve."""
    base = case.position.moved(180, 100)
    known = {"speed_kt": 100, "endurance_h": 4, "reserve_min": 30, "notice_min": 30, "max_wave_m": 4}
    return add_unit(
        actor=cast.officer, name="Helo", kind="helicopter", position=base, crew=[cast.aco], **known
    )


@pytest.fixture
def other_case(cast):
    return alerts.accept(alerts.report_alert(actor=cast.officer, name="OTHER"), actor=cast.officer).incident


def test_a_centre_with_no_units_is_shown_what_to_do_instead(cast, case, pages):
    officer, url = pages(cast.officer), f"/cases/{case.id}/taskings/"
    for form in ("new/", "alert/"):
        text = officer.get(url + form).text
        assert 'href="/resources/units/"' in text and f'href="{url}passing-ship/"' in text
    add_unit(actor=cast.officer, name="First Boat", kind="boat")
    assert "no unit in service" not in officer.get(f"{url}new/").text


def test_each_step_is_timed_and_logged(cast, case, helicopter, api):
    url, officer, crew = f"/api/v1/incidents/{case.id}/taskings/", api(cast.officer), api(cast.aco)
    tasking = officer.post(f"{url}alert/", {"unit": helicopter.id}).data["id"]
    assert officer.post(url, {"unit": helicopter.id}).data["id"] == tasking
    for state in ("accepted", "under_way", "on_scene", "returning"):
        assert crew.post(f"{url}{tasking}/state/", {"state": state}).status_code == 200
    done = officer.post(f"{url}{tasking}/state/", {"state": "released"}).data
    states = ["alerted", "tasked", "accepted", "under_way", "on_scene", "returning", "released"]
    assert [step["state"] for step in done["steps"]] == states
    assert [entry.data["state"] for entry in case.log.filter(kind="tasking")] == states


def test_check_ins_and_the_time_to_turn_back(cast, case, helicopter):
    left = timezone.now() - timedelta(hours=2)
    after = lambda minutes: left + timedelta(minutes=minutes)
    warned = lambda minutes: {
        due.kind for due in sorties.warnings(queries.on_watch(cast.officer), after(minutes))
    }
    tasking = actions.task_unit(case, actor=cast.officer, unit=helicopter)
    assert warned(600) == set()
    actions.report_state(tasking, actor=cast.aco, state="under_way", occurred_at=left)
    assert abs(tasking.turn_back_at - after(150)) < timedelta(seconds=1)
    assert (warned(29), warned(30)) == (set(), {"check_in"})
    actions.check_in(tasking, actor=cast.aco, occurred_at=after(110))
    assert (warned(134), warned(136)) == (set(), {"turn_back"})
    actions.check_in(tasking, actor=cast.aco, endurance_h=3, occurred_at=after(120))
    actions.check_in(tasking, actor=cast.aco, endurance_h=9, occurred_at=after(60))  # delayed on its way
    assert abs(tasking.turn_back_at - after(210)) < timedelta(seconds=1)
    assert tasking.check_in_due_at == after(150)
    actions.report_state(tasking, actor=cast.aco, state="returning")
    assert warned(600) == {"check_in"}


def test_the_ranking_follows_the_case_and_the_board(cast, case, other_case, helicopter, unit, api):
    ranking = lambda: api(cast.officer).get(f"/api/v1/incidents/{case.id}/ranking/").data["results"]
    first, second = ranking()
    assert (first["unit_name"], second["to_scene_h"]) == ("Helo", None)
    assert (first["to_scene_h"], first["on_scene_h"]) == pytest.approx((1.5, 1.5))
    actions.add_weather(case, actor=cast.officer, wave_height_m=5)
    actions.add_weather(case, actor=cast.officer, wind_kt=10)
    report_readiness(helicopter, actor=cast.aco, readiness="unavailable", notice_min=120, note="Rotor.")
    actions.task_unit(other_case, actor=cast.officer, unit=helicopter)
    last = ranking()[-1]
    assert last["to_scene_h"] == pytest.approx(3)
    assert last["obstacles"] == [
        "Reported unavailable. Rotor.",
        f"Already tasked to case {other_case.number}.",
        "Waves of 5 m, over its limit of 4.",
    ]
    booked = api(cast.officer).post(f"/api/v1/incidents/{case.id}/taskings/", {"unit": helicopter.id})
    assert (booked.status_code, booked.data["also_in"]) == (201, other_case.number)
    assert case.log.last().text.endswith(f"It is also in case {other_case.number}.")


def test_a_passing_ship_belongs_to_one_case(cast, case, other_case, api):
    ship = {"actor": cast.officer, "name": "PASSER", "mmsi": "770000009"}
    tasking = actions.task_passing_ship(case, **ship)
    assert actions.task_passing_ship(case, instructions="Stand by.", **ship) == tasking
    assert not units(cast.officer).exists()
    post = lambda to: api(cast.officer).post(
        f"/api/v1/incidents/{to.id}/taskings/", {"unit": tasking.unit_id, "instructions": "Go."}
    )
    assert (post(case).status_code, post(other_case).status_code) == (201, 400)
    assert actions.task_passing_ship(other_case, **ship).unit != tasking.unit


def test_coordinators_are_designated_relieved_and_reported(cast, case, helicopter, unit, api):
    by = {"actor": cast.officer}
    first, second = (actions.task_unit(case, unit=one, **by) for one in (helicopter, unit))
    for tasking in (first, second):
        actions.designate(case, role="osc", tasking=tasking, **by)
    actions.designate(case, role="aco", name="Tower", **by)
    url = f"/api/v1/incidents/{case.id}/communications/"
    assert api(cast.officer).patch(url, {"on_scene": "VHF 6", "version": 1}).status_code == 200
    assert api(cast.officer).patch(url, {"on_scene": "VHF 10", "version": 1}).status_code == 409
    assert sorties.coordination_lines(case) == ["OSC: Test Boat", "ACO: Tower", "On-scene channel: VHF 6"]
    assert case.log.filter(text="Helo relieved as OSC.").exists()
    actions.report_state(second, state="released", **by)
    assert list(map(str, sorties.coordinators(case))) == ["ACO: Tower"]
    closed = actions.close(case, reason="Done.", **by)
    assert not sorties.coordinators(case) and log.first_broken_entry(closed) is None


def test_a_sortie_carried_to_another_case_keeps_its_state_and_fuel(cast, case, other_case, helicopter, unit):
    by, left = {"actor": cast.officer}, timezone.now() - timedelta(hours=2)
    flying = actions.task_unit(case, unit=helicopter, **by)
    actions.report_state(flying, state="under_way", occurred_at=left, **by)
    actions.report_state(flying, state="on_scene", **by)
    old = [flying, actions.alert_unit(case, unit=unit, **by), actions.task_passing_ship(case, name="P", **by)]
    new = [actions.carry_over(tasking, other_case, **by) for tasking in old]
    assert [tasking.state for tasking in new] == ["on_scene", "alerted", "tasked"]
    assert (new[0].fuel_until, new[2].unit.only_for_case) == (left + timedelta(hours=4), other_case.id)


def test_fuel_runs_from_a_departure_that_is_told_late_or_never(cast, case, helicopter):
    by, arrived = {"actor": cast.officer}, timezone.now()
    tasking = actions.task_unit(case, unit=helicopter, **by)
    actions.report_state(tasking, state="on_scene", occurred_at=arrived, **by)
    # It has flown for an hour at least, whenever the tasking was entered.
    assert abs(tasking.fuel_until - (arrived + timedelta(hours=3))) < timedelta(seconds=1)
    actions.report_state(tasking, state="under_way", occurred_at=arrived - timedelta(hours=1.5), **by)
    assert (tasking.state, tasking.fuel_until) == ("on_scene", arrived + timedelta(hours=2.5))
    assert [step.state for step in tasking.steps.all()] == ["tasked", "under_way", "on_scene"]
    assert hours([tasking], tasking.OUT, arrived) == 1.5
    case.refresh_from_db()
    assert [unit["state"] for unit in timeline_of(case)["units"]] == ["tasked", "on_scene"]


def test_a_step_entered_by_mistake_is_undone_by_repeating_the_one_before(cast, case, helicopter):
    by, arrived = {"actor": cast.officer}, timezone.now() - timedelta(minutes=5)
    tasking = actions.task_unit(case, unit=helicopter, **by)
    for state, when in (("on_scene", arrived), ("returning", None), ("on_scene", arrived)):
        actions.report_state(tasking, state=state, occurred_at=when, **by)
    assert tasking.state == "on_scene" and tasking.turn_back_at


def test_a_report_typed_with_the_minute_of_the_last_one_replaces_it(cast, case, helicopter):
    by, minute = {"actor": cast.officer}, timezone.now().replace(second=0, microsecond=0)
    tasking, right = actions.task_unit(case, unit=helicopter, **by), case.position.moved(90, 5)
    slip = {"position": case.position, "endurance_h": 20, "occurred_at": minute + timedelta(seconds=40)}
    actions.check_in(tasking, **slip, **by)
    actions.check_in(tasking, position=right, endurance_h=2, occurred_at=minute, **by)
    assert (tasking.position, tasking.fuel_until) == (right, minute + timedelta(hours=2))


def test_a_position_typed_with_the_minute_of_the_call_becomes_the_last_known(cast, case):
    called_at, right = case.last_fix.observed_at, case.position.moved(90, 5)
    minute = called_at.replace(second=0, microsecond=0)
    actions.add_fix(case, actor=cast.officer, position=right, observed_at=minute)
    earlier = {"position": right.moved(0, 5), "observed_at": minute - timedelta(minutes=1)}
    actions.add_fix(case, actor=cast.officer, **earlier)
    assert case.position == right


@pytest.mark.parametrize("start", [actions.alert_unit, actions.task_unit])
def test_a_unit_in_both_merged_cases_keeps_its_fuel_and_alarms(cast, case, other_case, helicopter, start):
    by, left = {"actor": cast.officer}, timezone.now() - timedelta(hours=2)
    kept = start(other_case, unit=helicopter, **by)
    flying = actions.task_unit(case, unit=helicopter, **by)
    actions.report_state(flying, state="under_way", occurred_at=left, **by)
    actions.check_in(flying, position=case.position, occurred_at=left + timedelta(hours=1), **by)
    alerts.merge_cases(case, into=other_case, reason="The same.", **by)
    kept = other_case.taskings.get(id=kept.id)
    assert (kept.state, kept.position) == ("under_way", case.position)
    assert kept.check_in_due_at == left + timedelta(minutes=90)
    assert abs(kept.turn_back_at - (left + timedelta(minutes=150))) < timedelta(seconds=1)


def test_a_passing_ship_in_both_merged_cases_is_one_and_is_not_set_back(cast, case, other_case):
    by, now = {"actor": cast.officer}, timezone.now()
    both = [actions.task_passing_ship(one, name="PASSER", **by) for one in (case, other_case)]
    for tasking, state, hours_ago in zip(both, ("under_way", "on_scene"), (2, 1), strict=True):
        actions.report_state(tasking, state=state, occurred_at=now - timedelta(hours=hours_ago), **by)
    alerts.merge_cases(case, into=other_case, reason="The same.", **by)
    assert other_case.taskings.get().state == "on_scene"
    assert hours(both, both[0].OUT, timezone.now()) == pytest.approx(2, abs=0.02)


def test_a_released_passing_ship_is_not_ranked_from_where_it_once_was(cast, case):
    ship = actions.task_passing_ship(case, actor=cast.officer, name="P", position=case.position, speed_kt=15)
    actions.report_state(ship, actor=cast.officer, state="released")
    assert candidates(case, cast.officer) == []
