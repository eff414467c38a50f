"""Folding, sounding again, cancels, flights and the ATS exchange."""

import re
from datetime import datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from alerts import actions, queries
from alerts.models import Alert, Report
from incidents import actions as cases
from procedures import flight
from sar.nav.geodesy import Position
from tests.alerts.formats import messages as m

URL = "/api/v1/alerts/"
CANCEL = m.sentence("CDDSC,12,7709990010,12,01,00,3351405408,0052,7709990010,,S,")


def dsc(nature="01", position="3351405408", time="0052", mmsi="7709990010"):
    return m.sentence(f"CDDSC,12,{mmsi},12,{nature},00,{position},{time},,,S,E")


def sart(latitude, second=1):
    return m.ais(mmsi=970990001, status=14, lat=latitude, lon=-54.5, second=second)[0]


@pytest.fixture
def sounds(cast, take):
    """Whether a message sounds. It is then acknowledged."""

    def send(text):
        alert = take(text)
        actions.acknowledge(alert, actor=cast.officer)
        return alert.state == "new"

    return send


@pytest.mark.parametrize("step", ["acknowledge", "dismiss"])
def test_news_that_the_officer_has_not_seen_is_not_silenced(cast, take, api, pages, step):
    def decide(alert, times_heard):
        body = {"times_heard": times_heard} | ({"reason": "A test call"} if step == "dismiss" else {})
        answer = api(cast.officer).post(f"{URL}{alert.id}/{step}/", body)
        alert.refresh_from_db()
        return answer.status_code, alert.state == "new"

    alert = take(dsc())
    take("\n".join([dsc(position="3352405408", time="0055")] * 2))  # 10 NM further south
    take(dsc(position="3352405408", time="0055"))
    assert decide(alert, 1) == (409, True)
    officer, headers = pages(cast.officer), {"HX-Request": "true", "HX-Target": "sheet"}
    assert '{"times_heard": 4}' in officer.get(reverse("alerts:banner"), headers=headers).text
    url, sent = reverse(f"alerts:{step}", args=[alert.id]), {"times_heard": 1, "reason": "Typed"}
    again = officer.post(url, sent, headers=headers)
    assert "sounded again" in again.text and 'name="times_heard" value="4"' in again.text
    assert ("Typed" in again.text) == (step == "dismiss")
    assert decide(alert, 3) == (200, False)  # only a plain repeat came since


def test_a_thousand_repeats_leave_one_line_and_hide_no_other(cast, take):
    lines = [m.DSC] * 500 + [dsc(mmsi="7709990020")] + [m.DSC] * 450
    take("\n".join(lines))
    for _ in range(50):
        take(m.DSC)
    assert [(alert.identity, alert.times_heard) for alert in queries.inbox(cast.officer)] == [
        ("mmsi:770999001", 1000),
        ("mmsi:770999002", 1),
    ]


@pytest.mark.parametrize("kind", m.ALERTS)
def test_each_format_sounds_once(sounds, kind):
    text = m.ALERTS[kind]
    assert [sounds(text), sounds(text.replace("\n", "\r\n")), Alert.objects.count()] == [True, False, 1]


def test_a_new_position_or_nature_sounds_again(sounds):
    sent = [dsc(), dsc(time="0056"), dsc(position="3351605408"), dsc("05", "3351605408"), dsc()]
    assert [sounds(text) for text in sent] == [True, False, True, True, False]
    alert = Alert.objects.get()
    assert (alert.particulars["nature"], str(alert.position)) == ("sinking", "35°16.0'S 054°08.0'W")


def test_a_dse_refines_silently_and_is_not_undone(sounds):
    assert [sounds(m.DSC), sounds(f"{m.DSC}\n{m.DSE}"), sounds(dsc(time="0057"))] == [True, False, False]
    alert = Alert.objects.get()
    assert (str(alert.position), alert.persons_on_board) == ("35°14.3'S 054°08.9'W", 5)


def test_small_steps_add_up(sounds):
    # Steps of 0.2 NM.
    assert [sounds(sart(-35 - step / 300, step)) for step in range(5)] == [True, False, False, True, False]


def test_one_number_far_apart_is_two_lines(take):
    assert take(sart(-35)) != take(sart(-37))


def test_new_words_beside_a_repeat_sound(sounds):
    noted = m.SIT185 + "\nThe owner says that she sailed on Monday"
    assert [sounds(m.SIT185), sounds(noted), sounds(noted)] == [True, True, False]


def test_a_beacon_confirmed_at_doppler_b_has_moved(sounds):
    confirmed = m.SIT185.replace("CONFIRMED - NIL", "CONFIRMED - 38 30.0 S 041 45.0 W")
    assert [sounds(m.SIT185), sounds(confirmed)] == [True, True]
    assert Alert.objects.get().position == Position(-38.5, -41.75)


def test_a_cancel_sounds_and_closes_nothing(cast, take, sounds):
    case = actions.accept(take(m.DSC), actor=cast.officer).incident
    assert [sounds(CANCEL), sounds(CANCEL)] == [True, False]
    case.refresh_from_db()
    assert (case.status, case.phase, bool(Alert.objects.get().cancelled_at)) == ("open", "DETRESFA", True)
    assert "cancelled" in case.log.last().text
    assert (sounds(m.DSC), Alert.objects.get().cancelled_at) == (True, None)


def test_news_reaches_the_case_when_an_officer_says_so(cast, take):
    case = actions.accept(take(dsc()), actor=cast.officer).incident
    alert = take(dsc(position="3351605408"))
    assert (alert.state, case.fixes.count()) == ("new", 1)
    assert actions.accept(alert, actor=cast.officer).incident == case
    assert str(case.position) == "35°16.0'S 054°08.0'W"
    cases.suspend(case, actor=cast.chief, reason="Nothing found")
    assert take(dsc(position="3351605408")).state == "new"


def test_a_dismissed_alert_comes_back_if_it_changes_or_goes_on(cast, take, later):
    dismissed = lambda alert: actions.dismiss(alert, actor=cast.officer, reason="Accident")
    first = dismissed(take(dsc()))
    assert take(dsc()).state == "dismissed"
    second = dismissed(take(dsc("05")))
    later(minutes=6)
    third = take(dsc("05"))
    assert (len({first, second, third}), third.state) == (3, "new")


def test_a_bare_mayday_later_on_is_another_emergency(take, later):
    first = take("MAYDAY MAYDAY")
    later(hours=1)
    assert take("MAYDAY MAYDAY") != first


def test_noise_shares_a_line_but_a_distress_in_it_does_not(cast, take):
    for number in range(30):
        take(f"qwerty {number}")
    distress = take("we are sinking")
    assert (queries.inbox(cast.officer).count(), distress.times_heard, Report.objects.count()) == (22, 1, 31)
    assert Alert.objects.get(identity="unread").reports.count() == 10


def test_tests_and_routine_traffic_are_logged_with_no_alarm(cast, api, pages):
    for text in (m.hex_id("1110"), m.FPL, m.AMVER):
        answer = api(cast.ats).post(URL, text, content_type="text/plain")
        assert (answer.status_code, answer.data["state"], answer.data["phase"]) == (201, "logged", None)
    assert pages(cast.chief).get("/watch/pulse/").json()["sounding"] == 0
    assert [len(api(cast.chief).get(URL + query).data["results"]) for query in ("", "?state=logged")] == [
        0,
        3,
    ]
    assert api(cast.officer).post(f"{URL}{answer.data['id']}/accept/").data["incident_phase"] == "INCERFA"


def test_a_pasted_test_beacon_is_said_to_be_silent(cast, pages):
    answer = pages(cast.officer).post("/alerts/new/message/", {"text": m.hex_id("1110")}, follow=True)
    assert "Logged with no alarm" in answer.text and "one mistyped digit" in answer.text


@pytest.fixture
def that_night(monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: m.NOW)


def test_a_flights_messages_fill_the_form_and_draw_the_route(that_night, cast, api, take):
    take(m.FPL.replace("250309", "250308").replace("PA34", "C172").replace("SULS", "SUCA"))
    take(m.FPL)
    take("(DEP-CXZZZ-SUMU2340-SULS-DOF/250309)")
    take("(SPL-CXZZZ-SUMU2330-SULS-0-E/0330 P/4)")
    alert = take("(RCF-CXZZZ-0010 118.1 3458S05521W 0009 NIL)")
    assert (alert.phase, alert.persons_on_board, alert.particulars["craft_type"]) == ("INCERFA", 4, "PA34")
    # Off at 2340, with 55 minutes of flight and 3 h 30 min of fuel.
    assert [f"{alert.time_of(name):%d%H%M}" for name in ("eta", "fuel_exhaustion")] == ["100035", "100310"]
    features = api(cast.officer).get(f"{URL}{alert.id}/map/").data["features"]
    [route] = [one["geometry"]["coordinates"] for one in features if one["properties"]["role"] == "route"]
    assert (len(route), route[1]) == (3, [-55, -35])

    actions.acknowledge(alert, actor=cast.officer)
    arrived = take("(ARR-CXZZZ-SUMU2330-SULS0050)")
    assert (arrived, arrived.state, "ARR" in arrived.changes[0]["en"]) == (alert, "new", True)


def test_an_earlier_sortie_lends_nothing_to_the_next(that_night, take):
    take(m.FPL.replace("2330", "1900"))
    take("(SPL-CXZZZ-SUMU1900-SULS-0-E/0600 P/2)")
    take("(ARR-CXZZZ-SUMU1900-SULS2000)")
    take(m.FPL)
    alert = take("(RCF-CXZZZ-0010 118.1 3458S05521W 0009 NIL)")
    assert (alert.known("persons_on_board", "fuel_exhaustion"), alert.warnings) == ({}, [])
    assert f"{alert.time_of('eta'):%H%M}" == "0025"


def test_an_update_changes_only_what_it_says_and_is_not_undone(that_night, cast, take):
    updated = actions.update_alert(take(m.ALR), actor=cast.ats, persons_on_board=5)
    assert (updated.phase, str(updated.position)) == ("ALERFA", "34°58.0'S 055°21.0'W")
    assert take("(DEP-CXZZZ-SUMU2310-SULS-DOF/250309)").persons_on_board == 5
    actions.dismiss(updated, actor=cast.officer, reason="In contact")
    again = actions.update_alert(updated, actor=cast.ats, remarks="Lost again")
    assert (again != updated, again.state, again.phase, again.position) == (
        True,
        "new",
        "ALERFA",
        updated.position,
    )


def test_tomorrows_flight_is_not_folded_into_todays_alert(that_night, take, later):
    alert = take(m.ALR)
    later(hours=24)
    assert take(m.FPL.replace("250309", "250310")).state == "logged"
    assert take(m.ALR.replace("250309", "250310")) != alert


def test_parts_that_come_separately_make_one_alert(that_night, take):
    first, second = m.ALR.split("-DOF")
    take(m.telegram(f"{first}// END PART 01 //"))
    alert = take(m.telegram(f"-DOF{second}\n// END PART 02/02 //", number=8))
    assert (Alert.objects.count(), alert.phase, alert.persons_on_board, alert.warnings) == (
        1,
        "ALERFA",
        4,
        [],
    )
    assert str(alert.position) == "34°58.0'S 055°21.0'W"


def test_an_ats_unit_follows_updates_and_ends_its_alert(that_night, cast, api, pages):
    ats = api(cast.ats)
    raised = ats.post(URL, m.telegram(m.ALR), content_type="text/plain").data
    assert raised["replies"] == ["SS SUEOZRZX\n100100 SUMUYCYX\nR 100055 SUEOZRZX"]
    url = f"{URL}{raised['id']}/"
    assert "R 100055 SUEOZRZX" in pages(cast.officer).get(f"/alerts/{raised['id']}/").text
    api(cast.officer).post(f"{url}accept/")
    assert (ats.get(url).data["incident_status"], ats.get(url).data["incident_phase"]) == ("open", "ALERFA")

    updated = ats.post(f"{url}update/", {"phase": "DETRESFA", "position": "35 S 55 W"}).data
    assert [updated[key] for key in ("id", "state", "phase", "latitude")] == [
        raised["id"],
        "new",
        "DETRESFA",
        -35,
    ]
    ended = ats.post(f"{url}end/", {"reason": "Landed safely"}).data
    assert (bool(ended["cancelled_at"]), ended["incident_status"], ended["incident_phase"]) == (
        True,
        "open",
        "ALERFA",
    )
    assert "Landed safely" in Alert.objects.get().incident.log.last().text
    assert len(ats.get(f"{url}messages/").data["results"]) == 3
    assert api(cast.aco).post(f"{url}end/", {"reason": "Not mine"}).status_code == 404


def test_the_preview_stores_nothing(cast, api):
    [shown] = api(cast.ats).post(f"{URL}preview/", {"text": m.SIT185}).data["alerts"]
    assert (shown["latitude"], len(shown["fixes"]), Alert.objects.count()) == (-35.2, 2, 0)


def test_every_sample_is_kept_and_sounds_or_not_as_it_was_read(cast, pages, samples, caplog):
    officer = pages(cast.officer)
    for path in sorted((samples / "alerts/samples").glob("*/*")):
        raw = path.read_bytes()
        if path.suffix != ".json" and raw.strip():
            alert = actions.receive_message(raw, actor=cast.ats)[0]
            distress = any(one.distress for one in m.decode(raw, received_at=alert.last_heard_at))
            assert alert.state == "new" if distress else alert.reports.first().is_quiet, path
            assert officer.get(alert.get_absolute_url()).status_code == 200
    assert Alert.objects.count() > 30
    assert not [record for record in caplog.records if record.levelname != "INFO"]


RELAY = m.sentence("CDDSC,16,0077000010,12,12,00,3351405408,0030,7709990010,01,S,")


@pytest.mark.parametrize(
    ("first", "second"),
    [(RELAY, dsc()), (dsc(), dsc(time="0057")), (dsc(), RELAY), (sart(-35), sart(-35, second=2))],
)
@pytest.mark.parametrize("closed", [False, True])
def test_once_ended_only_the_very_same_message_is_silent(cast, take, first, second, closed):
    ended = take(first)
    if closed:
        case = actions.accept(ended, actor=cast.officer).incident
        cases.close(case, actor=cast.chief, reason="Sent by accident")
    else:
        actions.dismiss(ended, actor=cast.officer, reason="Accident")
    assert (take(first), queries.inbox(cast.officer).count()) == (ended, 0)
    fresh = take(second)
    assert (fresh != ended, fresh.state, fresh.phase) == (True, "new", "DETRESFA")


def test_an_upgrade_to_mayday_is_no_cancel(take):
    first = take("PAN PAN aquí Don Ficticio MMSI 770999002 sin motor")
    alert = take("Cancelo el PAN PAN, ahora MAYDAY MAYDAY aquí Don Ficticio MMSI 770999002 nos hundimos")
    assert (alert, first.phase, alert.phase, alert.cancelled_at) == (first, "ALERFA", "DETRESFA", None)


def test_a_confirmed_position_stands_and_a_conflict_sounds(that_night, cast, take, sounds):
    sounds(m.SIT185.replace("CONFIRMED - NIL", "RESOLVED - 35 15.0 S 054 15.0 W"))
    unresolved = m.SIT185.replace("0041", "0055").replace("PROB 80", "PROB 19").replace("PROB 20", "PROB 81")
    alert = take(unresolved)
    assert (alert.state, alert.position) == ("new", Position(-35.25, -54.25))
    assert [fix["kind"] for fix in alert.fixes] == ["confirmed", "doppler_b", "doppler_a"]
    assert alert.changes[0]["en"].startswith("Position conflict: 38°30.0'S 041°45.0'W at 100055Z MAR 25")
    case = actions.accept(alert, actor=cast.officer).incident
    assert case.position == Position(-35.25, -54.25)
    assert any("not adopted: 38°30.0'S" in entry.text for entry in case.log.all())
    assert not sounds(unresolved.replace("00900", "00901"))
    moved = take(unresolved.replace("CONFIRMED - NIL", "RESOLVED - 35 30.0 S 054 15.0 W"))
    assert (moved.position, len(moved.fixes)) == (Position(-35.5, -54.25), 4)


def test_news_of_a_position_gives_its_time_and_whether_it_was_adopted(that_night, take):
    take(dsc())
    take(dsc(position="3351605408", time="0056"))
    alert = take(dsc(position="3351005408", time="0040"))
    assert [change["en"] for change in alert.changes] == [
        "An older position, not adopted: 35°10.0'S 054°08.0'W at 100040Z MAR 25.",
        "New position: 35°16.0'S 054°08.0'W at 100056Z MAR 25.",
    ]


def test_an_old_position_shows_its_month_and_age(that_night, cast, take, pages):
    alert = take(m.SIT185.replace("10 MAR 25 0041", "04 JUN 24 2317"))
    for url in (alert.get_absolute_url(), "/watch/board/"):
        assert re.search(r"042317Z JUN 24, \d.* ago", pages(cast.officer).get(url).text)


@pytest.mark.parametrize(("cut", "in_a_file"), [(30, True), (200, True), (200, False)])
def test_a_message_completed_later_is_no_longer_cut_off(that_night, cast, take, tmp_path, cut, in_a_file):
    feed = actions.add_feed(actor=cast.admin, name="Terminal", kind="folder", path=str(tmp_path))
    warned = []
    for text in (m.ALR[:cut], m.ALR):
        if in_a_file:
            actions.read_receipt(actions.store_from_feed(text.encode(), feed, origin="alr.txt"))
        else:
            take(text)
        warned.append(bool(Alert.objects.get().warnings))
    assert (warned, Alert.objects.get().persons_on_board) == ([True, False], 4)


def test_a_map_label_does_not_run_into_the_kind_of_position(cast, api, take):
    [shown] = api(cast.officer).get(f"{URL}{take(m.MAYDAY).id}/map/").data["features"]
    assert shown["properties"]["label"] == "DON FICTICIO / Fire"


def test_a_later_position_adds_no_fuel_and_an_older_one_changes_nothing(cast):
    start = timezone.now() - timedelta(minutes=50)

    def at(minutes, **more):
        where = {
            "position": Position(-35, -54 - minutes / 60),
            "position_time": start + timedelta(minutes=minutes),
        }
        return {"actor": cast.ats, **where, **more}

    def runs_out_min(alert):
        return (datetime.fromisoformat(flight.reported([alert])["fuel_exhaustion"]) - start) / timedelta(
            minutes=1
        )

    alert = actions.report_alert(form="aeronautical", **at(0, endurance_at_position="0200"))
    assert runs_out_min(alert) == 120
    assert runs_out_min(actions.update_alert(alert, **at(30, error_nm=2))) == 120
    alert = actions.update_alert(alert, **at(10, error_nm=9))
    assert (alert.time_of("position_time"), alert.particulars["error_nm"]) == (at(30)["position_time"], 2)
    assert runs_out_min(actions.update_alert(alert, **at(40, endurance_at_position="0100"))) == 100


def test_a_call_that_was_not_adopted_does_not_hide_the_next_from_that_place(that_night, sounds):
    there = {"position": "3352005408"}
    assert [sounds(dsc()), sounds(dsc(time="0040", **there)), sounds(dsc(time="0058", **there))] == [True] * 3
    assert str(Alert.objects.get().position) == "35°20.0'S 054°08.0'W"


def test_a_later_call_with_its_dse_joins_the_alert_and_sounds_for_its_position(that_night, sounds):
    sent = [
        f"{dsc(time=time, position=at)}\n{m.DSE}"
        for time, at in (("0050", "3351405408"), ("0055", "3352005408"))
    ]
    assert [sounds(text) for text in sent] == [True, True]
    assert str(Alert.objects.get().position) == "35°20.3'S 054°08.9'W"


def test_a_position_with_no_time_is_kept_beside_one_that_may_be_older(that_night, take):
    take(m.MAYDAY)
    alert = take(dsc(mmsi="7709990020", position="3353005408", time="2200"))
    assert [round(fix["latitude"], 2) for fix in alert.fixes] == [-35.5, -35.24]


def test_a_case_stands_on_the_best_of_the_positions_of_one_time(that_night, cast, take):
    def filed(text):
        return actions.accept(take(text), actor=cast.officer).incident

    assert filed(m.SIT185).position == Position(-35.2, -54.15)
    confirmed = m.SIT185.replace("CONFIRMED - NIL", "CONFIRMED - 38 30.0 S 041 45.0 W")
    assert filed(confirmed).position == Position(-38.5, -41.75)
    case = filed(m.SIT185.replace("35 12.0 S", "35 40.0 S"))
    assert case.position == Position(-38.5, -41.75)
    cases.withdraw_fix(case.last_fix, actor=cast.officer, reason="Wrong")
    count = case.fixes.count()
    assert filed(f"{confirmed}\nThe owner says that she sailed on Monday").fixes.count() == count


def test_the_log_says_when_a_case_does_not_move_to_the_alert_s_position(that_night, cast, take):
    actions.accept(take(m.MAYDAY), actor=cast.officer)
    older = take(dsc(mmsi="7709990020", position="3353005408", time="2200"))
    case = actions.accept(older, actor=cast.officer).incident
    assert str(case.position) == "35°14.2'S 054°08.9'W"
    assert case.log.filter(text__contains="best position, 35°30.0'S 054°08.0'W, is not").exists()


def test_a_cancel_goes_to_the_alert_that_is_still_live(cast, take):
    first = actions.dismiss(take(dsc()), actor=cast.officer, reason="Accident")
    actions.dismiss(take(dsc("05")), actor=cast.officer, reason="Duplicate")
    actions.accept(first, actor=cast.officer)
    alert = take(CANCEL)
    assert (alert, alert.state) == (first, "new")


def test_a_cancel_sounds_for_an_alert_that_another_centre_took_over(cast, take):
    actions.dismiss(take(dsc()), actor=cast.officer, reason="Theirs", verdict="passed_on")
    assert take(CANCEL).state == "new"


def test_a_distress_call_after_an_urgency_call_sounds_though_it_says_nothing_new(sounds):
    urgency = "PAN PAN MMSI 770999001 fire on board 35 14 S 054 08 W"
    assert [sounds(urgency), sounds(dsc("00")), sounds(dsc("00", time="0056"))] == [True, True, False]


def test_each_message_on_the_shared_line_sounds(take, sounds):
    for number in range(20):
        take(f"qwerty {number}")
    assert [sounds(f"$GPTXT,{number}*00") for number in range(3)] == [True] * 3


def in_parts(text):
    first, second = text.split("-DOF")
    return m.telegram(f"{first}// END PART 01 //"), m.telegram(
        f"-DOF{second}\n// END PART 02/02 //", number=8
    )


def test_a_telegram_in_parts_wipes_nothing_that_came_before_it(that_night, cast, take):
    actions.update_alert(take(m.ALR), actor=cast.ats, phase="DETRESFA", assistance="Helicopter")
    for part in in_parts(m.ALR.replace("3458S05521W", "NIL")):
        take(part)
    alert = Alert.objects.get()
    assert (alert.phase, alert.known("assistance")) == ("DETRESFA", {"assistance": "Helicopter"})
    assert str(alert.position) == "34°58.0'S 055°21.0'W"


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 1, 3)])
def test_two_long_telegrams_filed_in_one_minute_stay_apart(that_night, take, order):
    parts = [*in_parts(m.ALR), *in_parts(m.ALR.replace("CXZZZ", "CXYYY").replace("3458S", "3358S"))]
    for index in order:
        take(parts[index])
    flights = Alert.objects.exclude(identity="").order_by("id")
    assert [(one.identity, one.particulars["call_sign"]) for one in flights] == [
        ("flight:CXZZZ", "CXZZZ"),
        ("flight:CXYYY", "CXYYY"),
    ]
    assert flights[0].latitude in (None, pytest.approx(-(34 + 58 / 60)))


def test_an_alert_dismissed_after_its_case_closed_can_still_be_accepted(cast, take):
    case = actions.accept(take(dsc()), actor=cast.officer).incident
    alert = take(dsc("05"))
    cases.close(case, actor=cast.chief, reason="Rescued")
    actions.dismiss(alert, actor=cast.officer, reason="Over")
    assert actions.accept(alert, actor=cast.officer).incident != case
