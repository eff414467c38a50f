"""Whole cases on a controlled clock, which starts at 0200Z on 21 June."""

import pytest

from incidents.actions import report_state
from procedures.tools import link
from sar.accounts.profiles import ProfileName
from scene.actions.debriefings import debrief

PLACE = "34 54 S 056 12 W"  # Montevideo


@pytest.mark.parametrize(
    ("profile", "fuel_source", "operator_in_alert"),
    [
        ("iamsar", "PROGEN SAR, 7.5.1 2º", False),
        ("uy-aeronautical", "RAU SAR, C 1 (g)(1)(ii)", False),
        ("ar-aeronautical", "PROGEN SAR, 7.5.1 2º", True),
    ],
)
def test_an_overdue_aircraft_from_uncertainty_to_distress(desk, profile, fuel_source, operator_in_alert):
    flight = {"eta": "0150", "departure_time": "0030", "endurance": "0300"}
    desk.open(profile, form="aeronautical", nature="overdue", call_sign="ZZABC", position=PLACE, **flight)
    assert desk.due() == {"not_arrived": 20, "aircraft_phase_review": 30, "fuel": 90, "sitrep": 180}
    items = desk.items()
    assert {item["stage"] for item in items.values()} == {"INCERFA"}
    assert {key for key, item in items.items() if item["state"] == "done"} == {
        "identify",
        "last_position",
        "flight_plan",
    }
    desk.happens("told", party="operator")
    assert desk.items()["tell_ats"]["state"] == "pending"
    desk.happens("told", party="ats")
    assert desk.items()["tell_ats"]["automatic"]

    desk.at(19)
    assert not desk.sounding()
    desk.at(20)
    assert desk.sounding() == {"not_arrived"}
    assert (desk.notices()[0].answers[0][0], desk.case.phase) == ("Consider ALERFA", "INCERFA")
    assert "not a ground" in desk.post("phase", 400, phase="ALERFA", criteria=["fuel"])["detail"]
    desk.post("phase", phase="ALERFA", criteria=["enquiries_failed"])
    assert "Calls and enquiries have brought no news (" in desk.case.log.last().text
    assert desk.due() == {"aircraft_phase_review": 50, "fuel": 90, "sitrep": 180}
    items = desk.items()
    assert (items["precom"]["state"], items["excom"]["stage"]) == ("pending", "ALERFA")
    assert ("tell_operator" in items) == operator_in_alert

    desk.at(50)
    desk.answer("aircraft_phase_review", "done")
    desk.at(80)
    desk.answer("aircraft_phase_review", "done")
    desk.at(90)
    assert (desk.sounding(), desk.case.phase) == ({"fuel"}, "ALERFA")
    assert (desk.pending()["fuel"]["suggests"], desk.pending()["fuel"]["source"]) == ("DETRESFA", fuel_source)
    desk.post("phase", phase="DETRESFA", criteria=["fuel"])
    assert desk.due() == {"sitrep": 180}
    items = desk.items()
    # The operator has heard only of the uncertainty.
    assert [items[key]["state"] for key in ("tell_operator", "tell_investigators")] == ["pending"] * 2
    desk.post("told", party="operator")
    assert desk.items()["tell_operator"]["state"] == "done"

    desk.at(170)
    desk.post("sitreps")
    assert (desk.due(), desk.items()["first_sitrep"]["state"]) == ({"sitrep": 350}, "done")


def test_a_cleared_landing_and_a_missed_report_run_from_the_times_given(desk):
    desk.open(form="aeronautical", nature="overdue", eta="0100", fuel_exhaustion="0400")
    assert "not_arrived" not in desk.due()  # that is why the case was opened
    url = f"/api/v1/incidents/{desk.id}/flight-times/"
    seen = desk.get("flight-times/")["version"]
    desk.officer.patch(url, {"landing": "0202", "contact_expected": "0145", "fuel_exhaustion": "0410"})
    assert desk.due().items() >= {"not_landed": 7, "no_contact": 15, "fuel": 130}.items()
    assert desk.officer.patch(url, {"landing": "0209", "version": seen}).status_code == 409
    desk.officer.patch(url, {"landing": None})
    assert "not_landed" not in desk.due()
    desk.case.alerts.update(particulars={"fuel_exhaustion": "2026-06-21T03:00:00Z"})
    desk.happens("alert")
    assert desk.due()["fuel"] == 60  # a later message outranks what was typed


@pytest.mark.parametrize(("profile", "officer_suspends"), [("uy-maritime", False), ("iamsar", True)])
def test_an_unresolved_flare_calls_for_a_search_at_first_light(desk, profile, officer_suspends):
    desk.open(profile, nature="flare", flare_colour="red", position=PLACE, water_temperature_c=12)
    assert "flare_witness" in desk.items() and "tell_operator" not in desk.items()
    desk.post("leads", text="What the first witness saw")
    assert desk.items()["flare_others"]["state"] == "pending"
    # At 34.9°S on the solstice, cos H = (sin -6° - sin φ sin δ) / (cos φ cos δ) gives H = 80.5°, or
    # 5 h 22 min before local noon at 1547Z: 1025Z.
    assert desk.due()["first_light"] == pytest.approx(505, abs=2)

    desk.at(120)
    desk.post("case-review", conclusion="suspend", points=["areas"], reason="Nothing seen by night")
    review = desk.logged("case_reviewed")[0].text
    assert "survival in water at 12 °C" in review and "Confirmed: every assigned area" in review
    assert (desk.case.status == "suspended") == officer_suspends
    if not officer_suspends:
        desk.post("suspend", 403, reason="Nothing seen")
        desk.at(120)
        assert desk.notices(desk.cast.chief)[0].title.startswith("Raised to the chief")
        desk.post("case-review", by=desk.chief, conclusion="suspend", reason="Agreed")
        assert desk.notices(desk.cast.chief) == []
    assert desk.case.log.last().text.startswith("Case suspended. Reason")
    assert set(desk.due()) == {"first_light"}

    desk.happens("message_issued", layout="sitrep", series="centre")
    assert desk.items()["final_sitrep"]["state"] == "done"
    desk.at(508)
    assert desk.sounding() == {"first_light"}
    desk.post("reopen", reason="Dawn search")
    desk.answer("first_light", "done")
    assert desk.due() == {"sitrep": 688} and "final_sitrep" not in desk.items()
    desk.post("suspend", by=desk.chief, reason="Nothing by day either")
    assert "no case review on record" in desk.case.log.last().text
    assert (desk.due(), desk.items()["final_sitrep"]["state"]) == ({}, "pending")


@pytest.mark.parametrize("profile", ProfileName.values)
def test_a_hoax_of_unknown_source(desk, profile):
    desk.open(profile, signal="mayday", heard_by="Two stations", description="A child's voice")
    assert {"urgent_broadcast", "replay_recording"} <= set(desk.items())
    desk.happens("message_issued", layout="urgent_broadcast")
    for minute in (15, 30, 45, 60):
        desk.at(minute)
        assert desk.sounding() == {"broadcast"}
        desk.happens("broadcast_repeated", layout="urgent_broadcast")
    assert "broadcast" not in desk.due()

    desk.post("hoax", finding="suspected", reason="Laughter")
    assert "hoax_chain" in desk.items()
    if profile == "uy-maritime":
        for outcome in ({}, {"outcome": "hoax"}, {"outcome": "false_alert"}):
            assert "unknown source" in desk.post("close", 409, desk.chief, reason="r", **outcome)["detail"]
        desk.post("suspend", by=desk.chief, reason="Source unknown")
        desk.post("close", reason="Traced", outcome="hoax", source="A handheld radio at the club")
    else:
        desk.post("close", by=desk.chief, reason="Nobody is missing", outcome="hoax")
    assert (desk.case.outcome, desk.items()["cancel_broadcast"]["state"]) == ("hoax", "pending")
    for layout, state in (("broadcast_cancellation", "done"), ("navtex", "pending")):
        desk.happens("message_issued", layout=layout)
        assert desk.items()["cancel_broadcast"]["state"] == state


def test_argentina_closes_a_failed_search_a_day_after_deciding_to(desk):
    desk.open("ar-aeronautical", form="aeronautical", nature="forced_landing")
    close = {"reason": "No hope is left", "outcome": "not_found"}
    assert "24 hours ahead" in desk.post("close", 409, **close)["detail"]
    desk.post("closing-decision", reason="All areas searched")
    desk.post("closing-decision", reason="A new lead", withdraw=True)
    assert "closing" not in desk.due()
    desk.at(60)
    desk.post("closing-decision", reason="It came to nothing")
    desk.at(60 + 24 * 60 - 1)
    desk.post("close", 409, **close)
    desk.post("close", 409, reason="With no outcome")
    desk.at(60 + 24 * 60)
    assert "closing" in desk.sounding()
    desk.post("close", **close)
    assert desk.due() == {"mission_report": 60 + (24 + 72) * 60}


def test_a_medevac_owes_its_memorandum_and_report_after_closing(desk, unit):
    desk.open("uy-maritime", nature="medical", name="NOWHERE STAR")
    assert "medical_advice" in desk.items() and not {"evacuation_unit", "alert_units"} & set(desk.items())
    desk.happens("evacuation_decided", evacuate="yes")
    desk.post("taskings", unit=unit.id)
    desk.post("taskings/passing-ship", name="PASSER")
    items = desk.items()
    assert [items[key]["state"] for key in ("evacuation_unit", "evacuation_briefing")] == ["done", "pending"]
    sorties = list(desk.case.taskings.all())
    for sortie in sorties:
        report_state(sortie, actor=desk.cast.officer, state="under_way")
    desk.post("close", reason="Landed")
    debrief(sorties[0], actor=desk.cast.officer)
    assert desk.items()["debrief"]["state"] == "pending"
    assert link(desk.case.checklist.get(key="debrief")).url.endswith(f"/taskings/{sorties[1].id}/debrief/")
    debrief(sorties[1], actor=desk.cast.officer)
    assert desk.items()["debrief"]["state"] == "done"
    assert desk.due() == {"medical_memorandum": 24 * 60, "mission_report": 72 * 60}
    desk.at(24 * 60)
    assert desk.sounding() == {"medical_memorandum"}
    desk.happens("medical_memorandum")
    desk.at(72 * 60)
    assert desk.sounding() == {"mission_report"}
    desk.post(f"checklist/{desk.items()['mission_report']['id']}/tick")
    assert [one["state"] for one in desk.get("deadlines/")["results"]][-2:] == ["done", "done"]


def test_dsc_listening_and_excom_rounds(desk):
    desk.open("uy-maritime", means="dsc", mmsi="770999001")
    assert desk.due() == {"dsc_call": 5, "dsc_listening": 10, "sitrep": 180}
    item = f"checklist/{desk.items()['dsc_contact']['id']}"
    desk.post(f"{item}/tick")
    assert set(desk.due()) == {"sitrep"}
    desk.post(f"{item}/undo")
    assert desk.due() == {"dsc_call": 5, "dsc_listening": 10, "sitrep": 180}

    desk.post("told", party="coast_station", text="A SITREP, and no word of an acknowledgement")
    assert desk.items()["dsc_acknowledge"]["state"] == "pending"

    search = "communication-searches/{id}".format(**desk.post("communication-searches", kind="excom"))
    assert desk.due()["excom_round"] == 240
    desk.at(240)
    desk.post(f"{search}/summary")
    assert "excom_round" in desk.sounding()
    desk.post(f"{search}/next-round")
    assert desk.due()["excom_round"] == 480
    desk.post(f"{search}/finish")
    assert "excom_round" not in desk.due()
