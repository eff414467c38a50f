"""Folding, sounding again and cancels."""

import pytest
from django.urls import reverse

from alerts import actions, queries
from alerts.models import Alert, Report
from incidents import actions as cases
from sar.nav.geodesy import Position
from tests.alerts.calls import URL, dsc, sart
from tests.alerts.formats import messages as m

CANCEL = m.sentence("CDDSC,12,7709990010,12,01,00,3351405408,0052,7709990010,,S,")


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
    assert "New position: 35°24.0" in again.text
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


def test_a_new_position_or_nature_sounds_again(that_night, sounds):
    moved = {"position": "3351605408", "time": "0057"}
    sent = [dsc(), dsc(time="0056"), dsc(**moved), dsc("05", **moved), dsc()]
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


def test_an_alert_dismissed_after_its_case_closed_can_still_be_accepted(cast, take):
    case = actions.accept(take(dsc()), actor=cast.officer).incident
    alert = take(dsc("05"))
    cases.close(case, actor=cast.chief, reason="Rescued")
    actions.dismiss(alert, actor=cast.officer, reason="Over")
    assert actions.accept(alert, actor=cast.officer).incident != case
