"""PROGEN SAR, 7.7.1.6: the first centre is responsible until the other accepts, and both record it."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile

from alerts import actions as alerts
from incidents import actions as cases
from incidents import log
from incidents.models import Incident
from incidents.queries import incidents, on_watch
from liaison import actions, queries
from liaison.notices import notices
from people import actions as people
from people.medical.file import medical_file
from planning import starts
from planning.actions import request_first_search
from planning.actions.searched import record_first_search
from planning.plans.queries import next_number, searched_tracks
from planning.tasks import calculate_first_search
from procedures.actions import add_reminder, mark_done
from procedures.circumstances import Circumstances
from procedures.queries import checklist
from reports.actions import issue_sitrep
from reports.delivery.actions import give_up, send_message
from reports.layouts.requests import has_mcc_alert
from sar.accounts import actions as accounts
from sar.accounts.models import Centre
from sar.accounts.profiles import ProfileName
from sar.nav.geodesy import Position
from sar.web.errors import Forbidden, Refused
from sar.web.notices import current
from tests.alerts.formats.messages import SIT185

NOON = datetime(2031, 3, 4, 12, tzinfo=UTC)


@pytest.fixture
def clock():
    with time_machine.travel(NOON, tick=False) as traveller:
        yield traveller


def sounding(user):
    return [notice.title for notice in notices(user) if notice.sounding]


def test_the_other_centre_gets_a_working_case(clock, case, cast, unit, api, pages):
    by, them = {"actor": cast.officer}, api(cast.stranger)
    cases.add_weather(case, wind_kt=25, **by)
    cases.withdraw_fix(cases.add_fix(case, position=Position(10, 10), **by), reason="Misheard.", **by)
    note = cases.write_entry(case, text="Chart extract.", file=SimpleUploadedFile("a.txt", b"abc"), **by)
    sortie = cases.task_unit(case, unit=unit, instructions="Proceed.", **by)
    cases.report_state(sortie, state="under_way", **by)
    cases.check_in(sortie, endurance_h=4, **by)
    cases.designate(case, role="osc", tasking=sortie, **by)
    cases.task_passing_ship(case, name="PASSER", **by)
    cases.add_person(case, name="A Survivor", state="rescued", tasking=sortie, **by)
    kin = people.add_next_of_kin(case.persons.get(), name="An Aunt", **by)
    people.tell_next_of_kin(kin, **by)
    people.record_interview(case, survivor="A Survivor", seen_in_water=2, **by)
    patient = people.add_patient(case, name="A Survivor", temperature_c=34, **by)
    people.give_advice(patient, actor=cast.doctor, recommendation="evacuate", diagnosis="Hypothermia")
    people.decide_evacuation(patient, evacuate=True, tasking=sortie, **by)
    first = request_first_search(case, search_object="PIW-1", search_at=NOON, **by)
    calculate_first_search(first.id)
    first.refresh_from_db()
    track = record_first_search(first, sweep_width_nm=1, completed_percent=1, **by)
    log.append(
        log.lock(case, cast.officer),
        cast.officer,
        "procedure",
        "Doubtful.",
        event="hoax_assessed",
        finding="suspected",
    )
    actions.record_told(case, party="operator", name="Nowhere Lines", **by)
    actions.make_scenario(actions.record_lead(case, position=Position(-35.4, -54.2), **by), **by)
    call = actions.add_call(actions.start_search(case, kind="excom", **by), name="Quay", **by)
    actions.record_answer(call, reply="checking", **by)

    clock.shift(timedelta(minutes=10))
    offer = actions.offer_transfer(case, centre=cast.stranger.centre, reason="In your region.", **by)
    url = f"/api/v1/transfers/{offer.id}/"
    assert (sounding(cast.stranger), sounding(cast.officer)) == (["MRCC Test offers you a case."], [])
    assert "Chart extract." in pages(cast.stranger).get(offer.get_absolute_url()).text
    assert them.get(url + "incident/").json()["latitude"] == -35.5
    assert them.post(f"/api/v1/incidents/{case.id}/log/", {"text": "Ours?"}).status_code == 404
    ours = api(cast.officer)
    assert [ours.post(url + step).status_code for step in ("accept/", "acknowledge/")] == [403, 403]
    assert ours.post(url + "reply/", {"accepted": True, "answered_by": "X"}).status_code == 403
    them.post(url + "acknowledge/")
    assert (sounding(cast.stranger), len(notices(cast.stranger))) == ([], 1)

    clock.shift(timedelta(minutes=10))
    cases.add_fix(case, position=Position(-35.7, -54.1), **by)  # still theirs to work, and it is carried too
    assert (list(on_watch(cast.officer)), list(on_watch(cast.stranger))) == ([case], [])
    new = Incident.objects.get(id=them.post(url + "accept/").json()["continued_as"])
    case.refresh_from_db()

    assert (list(on_watch(cast.officer)), list(on_watch(cast.stranger))) == ([], [new])
    assert list(queries.counted(Incident.objects.all())) == [new]
    with pytest.raises(Refused, match="goes on at another centre"):
        cases.reopen(case, reason="Ours after all.", **by)
    assert Circumstances(new).alerts == list(case.alerts.all()) != []  # a flight's deadlines come from them
    assert (new.smc, new.phase, new.alerted_at, new.persons_on_board) == (cast.stranger, case.phase, NOON, 5)
    assert (new.position, new.fixes.filter(withdrawn=True).count()) == (Position(-35.7, -54.1), 1)
    assert (new.craft.get().call_sign, new.weather.get().wind_kt) == ("ZZ-123", 25)
    assert queries.leads(new).get().scenario.incident == new
    assert (list(map(str, queries.told(new))), queries.to_tell_again(new)) == (["Nowhere Lines"], [])
    assert sorted(map(str, queries.to_tell_again(case))) == ["Nowhere Lines", "PASSER", "Test Boat"]
    for one in (case, new):
        assert one.log.get(data__event="transfer_accepted").occurred_at == NOON + timedelta(minutes=20)
        assert log.first_broken_entry(one) is None
    link = new.log.get(data__event="transfer_accepted").data
    assert case.log.get(seq=link["seq"]).hash == link["hash"]
    assert b"".join(them.get(f"{url}log/{note.seq}/attachment/").streaming_content) == b"abc"
    assert them.get("/api/v1/incidents/", {"q": "ZZ-123"}).json()["results"][0]["id"] == new.id

    assert searched_tracks(new).get().sortie_data == track.sortie_data
    assert next_number(new) == 2  # a second search A would replace the record of the first
    assert new.log.get(data__event="hoax_assessed").data["finding"] == "suspected"

    boat, passer = new.taskings.all()
    assert (boat.state, boat.fuel_until) == ("under_way", NOON + timedelta(hours=4))
    assert (new.designations.get().tasking, list(incidents(cast.osc))) == (boat, [new])
    assert (new.persons.get().name, new.persons.get().tasking) == ("A Survivor", boat)
    assert not new.log.filter(text__regex="A Survivor|An Aunt|Hypothermia").exists()
    kin, [chart] = new.persons.get().next_of_kin.get(), medical_file(new, cast.stranger).charts
    assert (kin.name, kin.up_to_date, new.interviews.get().answers) == ("An Aunt", True, {"seen_in_water": 2})
    assert (chart.answers["temperature_c"], chart.advice[0].diagnosis) == (34, "Hypothermia")
    assert (chart.decision.tasking, chart.decision.advice) == (boat, chart.advice[0])
    done = checklist(new).filter(state="done").values_list("key", flat=True)
    assert {"next_of_kin", "medical_advice", "evacuation_decision"} <= set(done)
    for tasking in (boat, passer):
        cases.task_unit(new, actor=cast.stranger, unit=tasking.unit, instructions="Search north.")
    cases.report_state(boat, actor=cast.stranger, state="released")
    assert them.post(f"/api/v1/incidents/{new.id}/taskings/", {"unit": unit.id}).status_code == 400

    assert sounding(cast.officer) == ["RCC Elsewhere has accepted, and now coordinates."]
    ours.post(url + "acknowledge/")
    clock.shift(timedelta(minutes=10))
    assert (sounding(cast.officer), sounding(cast.stranger)) == ([], ["Call Quay again."])
    assert [them.post(url + "accept/").status_code, ours.post(url + "withdraw/").status_code] == [409, 409]

    # Alerts still come to the first centre: a new position, and then a cancellation.
    alerts.report_alert(name="ANOTHER SHIP", position=Position(-35.5, -54.25), actor=cast.ats)
    assert sounding(cast.officer) == []
    late = alerts.report_alert(call_sign="ZZ-123", position=Position(-35.9, -54), error_nm=12, actor=cast.ats)
    over = alerts.end_alert(case.alerts.get(), reason="The fire is out", **by)
    for alert in (late, over):
        assert "which RCC Elsewhere now coordinates" in sounding(cast.officer)[0]
        answers = [ours.post(f"/api/v1/alerts/{alert.id}/pass-on/") for _twice in range(2)]
        assert [answer.status_code for answer in answers] == [200, 409]
    assert (sounding(cast.officer), sounding(cast.stranger).count("Other information: MRCC Test.")) == ([], 2)
    assert (Position(-35.9, -54), 12) in [(lead.position, lead.error_nm) for lead in queries.leads(new)]
    assert all(one.log.filter(text__contains="The fire is out").exists() for one in (case, new))


@pytest.mark.parametrize("profile", ProfileName.values)
def test_under_any_profile_an_officer_ends_a_case_by_transfer_at_once(clock, cast, api, profile):
    """Neither the chief's authority nor the day's notice for closing a failed search stands in the way."""
    Centre.objects.filter(id=cast.centre.id).update(profile=profile)
    case = cases.open_incident(actor=cast.officer, centre=cast.centre, title="Lost", phase="DETRESFA")
    client = api(cast.officer)
    offer = client.post(f"/api/v1/incidents/{case.id}/transfers/", {"name": "MRCC Abroad"}).json()
    clock.shift(timedelta(minutes=30))
    assert "you are still responsible" in notices(cast.officer)[0].title

    url, reply = f"/api/v1/transfers/{offer['id']}/reply/", {"accepted": True, "answered_at": "1220"}
    assert client.post(url, reply).status_code == 400
    assert client.post(url, reply | {"answered_by": "Their duty officer"}).status_code == 200
    case.refresh_from_db()
    entry = case.log.get(data__event="transfer_accepted")
    assert (case.status, case.outcome, notices(cast.officer)) == ("closed", "transferred", [])
    assert ("Their duty officer" in entry.text, entry.occurred_at) == (True, NOON + timedelta(minutes=20))


def test_an_offer_may_be_declined_withdrawn_or_lapse(case, cast, api):
    by, them = {"actor": cast.officer}, api(cast.stranger)

    def offer():
        return actions.offer_transfer(case, centre=cast.stranger.centre, **by)

    first = offer()
    with pytest.raises(Refused, match="already offered"):
        offer()
    actions.decline_transfer(first, actor=cast.stranger, text="No units.")
    assert sounding(cast.officer) == ["RCC Elsewhere has declined: you are still responsible."]
    second = actions.withdraw_transfer(offer(), **by)
    assert list(on_watch(cast.officer)) == [case]
    third = offer()
    cases.close(case, actor=cast.chief, reason="Safe.", outcome="safe")
    assert notices(cast.stranger) == []
    for one in (first, second, third):
        assert them.post(f"/api/v1/transfers/{one.id}/accept/").status_code == 409
        assert them.get(f"/api/v1/transfers/{one.id}/log/").status_code == 404


def test_an_exercise_stays_one_and_a_third_centre_reads_both_logs(cast, api):
    third = accounts.add_centre(actor=cast.admin, name="RCC Third")
    case = cases.open_incident(
        actor=cast.officer, centre=cast.centre, title="Drill", phase="ALERFA", exercise=True
    )
    with pytest.raises(Refused, match="no duty officer"):
        actions.offer_transfer(case, actor=cast.officer, centre=third)
    last = accounts.add_user(actor=cast.admin, username="third", role="officer", centre=third)
    first = actions.offer_transfer(case, actor=cast.officer, centre=cast.stranger.centre)
    assert sounding(cast.stranger)[0].startswith("EXERCISE")
    case = actions.accept_transfer(first, actor=cast.stranger).continued_as
    assert api(last).get(f"/api/v1/transfers/{first.id}/log/").status_code == 404
    second = actions.offer_transfer(case, actor=cast.stranger, centre=third)
    case = actions.accept_transfer(second, actor=last).continued_as
    assert (case.exercise, queries.earlier_transfers(case)) == (True, [second, first])
    assert api(last).get(f"/api/v1/transfers/{first.id}/log/").status_code == 200


def test_a_sub_centre_works_a_delegated_case_until_it_is_taken_back(case, cast, unit, api):
    by = {"actor": cast.officer}
    sub = accounts.add_centre(actor=cast.admin, name="RSC Below", parent=cast.centre)
    below = accounts.add_user(actor=cast.admin, username="below", role="officer", centre=sub)
    cases.task_unit(case, unit=unit, **by)
    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}/delegate/"
    assert client.post(url, {"centre": cast.stranger.centre_id}).status_code == 400
    offer = case.transfers.get(id=client.post(url, {"centre": sub.id}).json()["id"])
    assert (list(incidents(below)), sounding(cast.officer)) == ([], [])
    with pytest.raises(Forbidden):
        actions.accept_transfer(offer, **by)

    actions.accept_transfer(offer, actor=below)
    assert on_watch(below).get() == on_watch(cast.officer).get() == case
    assert (on_watch(below).get().smc, case.log.last().data["event"]) == (below, "delegated")
    cases.task_unit(case, actor=below, unit=unit, instructions="Search north.")
    cases.task_passing_ship(case, actor=below, name="PASSER")
    with pytest.raises(Forbidden):
        actions.offer_transfer(case, actor=below, name="MRCC Abroad")

    actions.take_back(offer, actor=cast.chief)
    assert (list(incidents(below)), on_watch(cast.officer).get().smc) == ([], cast.chief)
    assert sounding(below) == ["MRCC Test has taken the case back."]
    actions.acknowledge_transfer(offer, actor=below)
    assert notices(below) == []


def test_a_delegated_case_sounds_where_it_is_coordinated(clock, case, cast):
    sub = accounts.add_centre(actor=cast.admin, name="RSC Below", parent=cast.centre)
    below = accounts.add_user(actor=cast.admin, username="below", role="officer", centre=sub)
    offer = actions.offer_transfer(case, actor=cast.officer, kind="delegation", centre=sub)
    actions.accept_transfer(offer, actor=below)
    reminder = add_reminder(case, actor=below, text="Call the tug", minutes=1)
    (call,) = send_message(issue_sitrep(case, actor=below), actor=below, name="Harbour")
    clock.shift(timedelta(minutes=2))

    def standing(user):
        return {notice.key for notice in current(user)} & {
            f"deadline-{reminder.id}",
            f"to-call-{call.letter_id}",
        }

    assert [len(standing(user)) for user in (below, cast.officer, cast.stranger)] == [2, 2, 0]
    mark_done(reminder, actor=below)
    give_up(call, actor=below, reason="Told already.")
    assert not standing(cast.officer)


def test_what_a_beacon_alert_said_still_counts_after_a_transfer(cast):
    (alert,) = alerts.receive_message(SIT185.encode(), actor=cast.officer)
    first = alerts.accept(alert, actor=cast.officer).incident
    offer = actions.offer_transfer(first, actor=cast.officer, centre=cast.stranger.centre)
    case = actions.accept_transfer(offer, actor=cast.stranger).continued_as
    assert list(starts.together(case).values()) == [0.8, 0.2]  # the Doppler pair's PROB 80 and PROB 20
    assert starts.origin_at(case.last_fix).error_nm == 2.7  # 5 km
    assert has_mcc_alert(case)


def test_a_duplicates_released_unit_and_memorandum_count_at_the_ending(case, cast, unit):
    by = {"actor": cast.officer}
    duplicate = cases.open_incident(centre=cast.centre, title="The same", phase="ALERFA", **by)
    cases.report_state(cases.task_unit(duplicate, unit=unit, **by), state="released", **by)
    people.record_memorandum(duplicate, text="Treated on board.", **by)
    alerts.merge_cases(duplicate, into=case, reason="One craft.", **by)
    offer = actions.offer_transfer(case, centre=cast.stranger.centre, **by)
    new = actions.accept_transfer(offer, actor=cast.stranger).continued_as
    case.refresh_from_db()
    told, memoranda = queries.to_tell_again(case), medical_file(new, cast.stranger).memoranda
    assert (list(map(str, told)), len(memoranda)) == (["Test Boat"], 1)
