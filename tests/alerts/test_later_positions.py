"""Which position an alert and its case stand on, when more than one has come."""

import re
from datetime import datetime, timedelta

import pytest
from django.utils import timezone

from alerts import actions
from alerts.models import Alert
from incidents import actions as cases
from procedures import flight
from sar.nav.geodesy import Position
from tests.alerts.calls import URL, dsc, sart
from tests.alerts.formats import messages as m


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


@pytest.mark.parametrize(("dse", "position"), [("", "35°14.0'S 054°08.0'W"), (m.DSE, "35°14.3'S 054°08.9'W")])
def test_a_later_call_from_the_same_minute_of_arc_renews_the_time(that_night, cast, sounds, dse, position):
    sent = [f"{dsc(time='0010')}\n{dse}", dsc(time="0050"), dsc(time="0030"), dsc(time="8888")]
    assert [sounds(text) for text in sent] == [True, False, False, False]
    fix = actions.accept(Alert.objects.get(), actor=cast.officer).incident.fixes.get()
    assert (str(fix.position), f"{fix.observed_at:%H%M}") == (position, "0050")


@pytest.mark.parametrize("call", [lambda n: dsc(time=f"{timezone.now():%H%M}"), lambda n: sart(-35, n)])
def test_a_case_is_told_when_its_casualty_has_stayed_in_one_place(that_night, cast, take, later, call):
    case, states = actions.accept(take(call(0)), actor=cast.officer).incident, []
    for number in (1, 2, 3):
        later(minutes=40)
        states.append((alert := take(call(number))).state)
        if alert.state == "new":
            actions.acknowledge(alert, actor=cast.officer)
    assert states == ["accepted", "new", "acknowledged"]
    actions.accept(alert, actor=cast.officer)
    assert abs(case.last_fix.observed_at - (m.NOW + timedelta(hours=2))) < timedelta(minutes=1)
