"""What a case still owes after it is reopened, stepped down, merged or transferred."""

import pytest

from incidents.actions import add_person
from liaison import actions as liaison
from people.actions import add_patient
from reports.actions import issue, repeat_broadcast

PLACE = "34 54 S 056 12 W"  # civil dawn is at 1025Z, minute 505: see test_scenarios.py


def transfer(desk):
    """The desk follows the case to the other centre."""
    cast = desk.cast
    desk.due()
    offer = liaison.offer_transfer(desk.case, actor=cast.officer, centre=cast.stranger.centre)
    desk.id = liaison.accept_transfer(offer, actor=cast.stranger).continued_as.id
    desk.officer = desk.api(cast.stranger)
    desk.at(desk.minute)


def broadcast(desk, layout, **values):
    return issue(desk.case, layout, actor=desk.cast.officer, **values)


def state(desk, key):
    return desk.items()[key]["state"]


def test_excom_rounds_go_on_after_a_suspension(desk):
    desk.open(nature="overdue")
    desk.post("communication-searches", kind="excom")
    desk.at(60)
    desk.post("suspend", reason="Fog")
    desk.at(600)
    desk.post("reopen", reason="It has lifted")
    assert desk.sounding() == {"excom_round"}


def test_a_time_still_ahead_sounds_after_a_step_down(desk):
    desk.open(form="aeronautical", nature="overdue", eta="0220")
    for phase in ("ALERFA", "INCERFA"):
        desk.due()
        desk.post("phase", phase=phase, reason="Reconsidered")
    assert desk.due()["not_arrived"] == 50
    desk.at(51)
    for phase in ("ALERFA", "INCERFA"):
        desk.post("phase", phase=phase, reason="Reconsidered")
        assert "not_arrived" not in desk.due()


def test_a_patient_or_a_flare_takes_nothing_from_a_search(desk):
    desk.open(nature="no_propulsion", position=PLACE)
    add_patient(desk.case, actor=desk.cast.officer, temperature_c=38)
    assert desk.due()["vessel_phase_review"] == 60
    desk.at(24 * 60)
    desk.post("checklist/kinds", kind="flare")
    desk.post("phase", phase="DETRESFA", reason="A red flare")
    assert {"medical_advice", "task_units", "account_for_all", "next_of_kin"} <= set(desk.items())
    assert desk.due()["first_light"] == pytest.approx(24 * 60 + 505, abs=2)


def test_first_light_is_the_one_after_the_alert(desk):
    desk.at(520)
    desk.open(nature="flare", position=PLACE, notified_at="1015")
    assert desk.sounding() == {"first_light"}


def test_a_unit_that_sets_out_on_being_alerted_makes_a_mission(desk, unit):
    desk.open(nature="no_propulsion")
    sortie = desk.post("taskings/alert", unit=unit.id)["id"]
    desk.post(f"taskings/{sortie}/state", state="under_way")
    desk.post("close", reason="Towed in")
    assert desk.due() == {"mission_report": 72 * 60}


def test_not_everyone_is_accounted_for_while_a_name_is_missing(desk):
    desk.open(nature="fire", persons_on_board=3)
    add_person(desk.case, actor=desk.cast.officer, count=3, state="rescued")
    assert state(desk, "account_for_all") == "done"
    add_person(desk.case, actor=desk.cast.officer, name="Ana Ficticia", state="missing")
    assert state(desk, "account_for_all") == "pending"


def test_a_cancellation_ends_only_its_own_broadcast(desk):
    desk.open(nature="fire", position=PLACE)
    wrong, right = (broadcast(desk, "urgent_broadcast") for _ in range(2))
    relay = broadcast(desk, "mayday_relay")
    broadcast(desk, "broadcast_cancellation", about=wrong.id)
    assert desk.due()["broadcast"] == 15
    broadcast(desk, "broadcast_cancellation", about=right.id)
    assert "broadcast" not in desk.due()
    desk.post("close", reason="Safe")
    assert state(desk, "cancel_broadcast") == "pending"
    broadcast(desk, "broadcast_cancellation", about=relay.id)
    assert state(desk, "cancel_broadcast") == "done"


def test_a_second_ending_owes_its_steps_again(desk):
    desk.open(nature="beacon_406")
    desk.happens("message_issued", layout="navtex")
    for _ending in range(2):
        desk.post("close", reason="Nothing found")
        for key in ("cancel_broadcast", "mcc_closing", "debrief", "mission_report"):
            assert state(desk, key) == "pending", key
            desk.post(f"checklist/{desk.items()[key]['id']}/tick")
        desk.post("reopen", reason="Heard again")


def test_a_call_made_before_the_distress_does_not_tell_of_it(desk):
    desk.open(nature="overdue")
    desk.at(60)
    desk.post("phase", phase="DETRESFA", reason="Wreckage")
    desk.post("told", party="operator", told_at="0210")
    desk.post("told", party="adjacent_centre")
    assert [state(desk, key) for key in ("tell_operator", "tell_centres")] == ["pending", "done"]
    desk.at(90)
    transfer(desk)
    assert [state(desk, key) for key in ("tell_operator", "tell_centres")] == ["pending", "done"]


def test_what_repeats_goes_on_repeating_after_a_merge(desk):
    into = desk.open(nature="fire", name="ONE")
    desk.open(nature="overdue", name="OTHER", position=PLACE)
    search = desk.post("communication-searches", kind="excom")["id"]
    message = broadcast(desk, "urgent_broadcast")
    add_patient(desk.case, actor=desk.cast.officer, temperature_c=38)
    desk.due()
    desk.post("merge", into=into, reason="The same")
    desk.id = into
    desk.at(15)
    message.incident.refresh_from_db()
    repeat_broadcast(message, actor=desk.cast.officer)
    desk.post(f"communication-searches/{search}/next-round")
    assert desk.due() == {"broadcast": 30, "sitrep": 180, "excom_round": 255}
    desk.post("close", reason="Safe")
    assert "medical_memorandum" in desk.due() and state(desk, "cancel_broadcast") == "pending"


def test_a_merge_keeps_the_earlier_of_two_fuel_times(desk):
    into = desk.open(form="aeronautical", nature="overdue", call_sign="ZZONE", fuel_exhaustion="0600")
    desk.open(form="aeronautical", nature="overdue", call_sign="ZZTWO")
    desk.officer.patch(f"/api/v1/incidents/{desk.id}/flight-times/", {"fuel_exhaustion": "0300"})
    desk.due()
    desk.post("merge", into=into, reason="The same")
    desk.id = into
    desk.at(1)
    assert desk.due().items() >= {"reminder": 60, "fuel": 240}.items()


def test_a_transfer_takes_what_is_running_and_wakes_nothing_answered(desk):
    old = desk.open(means="dsc", mmsi="770999001", position=PLACE)
    desk.post(f"checklist/{desk.items()['dsc_contact']['id']}/tick")
    desk.post("deadlines", text="Call the tug", minutes=40)
    desk.at(20)
    broadcast(desk, "urgent_broadcast")
    desk.at(30)
    transfer(desk)
    assert desk.due() == {"broadcast": 35, "reminder": 40, "sitrep": 210}
    desk.at(35)
    desk.answer("broadcast", "done")
    assert desk.due()["broadcast"] == 50

    desk.officer = desk.api(desk.cast.officer)
    desk.id = old
    desk.post("deadlines", text="File the papers", minutes=60)
    assert desk.due() == {"reminder": 95}


def test_an_unanswered_time_still_sounds_after_a_transfer(desk):
    desk.open(form="aeronautical", nature="overdue", eta="0150")
    desk.at(25)
    transfer(desk)
    assert desk.due()["not_arrived"] == 20
