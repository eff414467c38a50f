"""A flight's messages, telegrams in parts and the ATS exchange."""

import pytest

from alerts import actions
from alerts.models import Alert
from tests.alerts.calls import URL
from tests.alerts.formats import messages as m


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
