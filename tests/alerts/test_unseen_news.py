"""Accepting an alert that has changed since the officer read it."""

from django.urls import reverse

from alerts import actions
from tests.alerts.calls import URL, dsc

URGENCY = "PAN PAN MMSI 770999001 no engine 35 14 S 054 08 W"


def test_accepting_goes_through_and_the_unseen_news_still_sounds(cast, take, pages):
    officer, alert = pages(cast.officer), take(URGENCY)
    url = reverse("alerts:accept", args=[alert.id])
    assert 'name="times_heard" value="1"' in officer.get(url).text
    take(dsc("05"))
    assert officer.post(url, {"times_heard": 1, "phase": "ALERFA"}).status_code == 302
    alert.refresh_from_db()
    assert (alert.state, alert.incident.phase, alert.decided_by) == ("new", "ALERFA", cast.officer)
    assert alert.changes[0]["en"] == "It now proposes DETRESFA."
    assert officer.get("/watch/pulse/").json()["sounding"] == 1


def test_adding_to_the_case_silences_only_what_was_seen(that_night, cast, take, api, pages):
    case = actions.accept(take(dsc()), actor=cast.officer).incident
    alert = take(dsc(position="3351605408", time="0054"))
    button = pages(cast.officer).get(alert.get_absolute_url()).text.partition('id="refile-')[2]
    assert '{"times_heard": 2}' in button.partition(">")[0]

    def add(times_heard):
        return api(cast.officer).post(f"{URL}{alert.id}/accept/", {"times_heard": times_heard}).data["state"]

    farther = dsc(position="3352405408", time="0056")
    take(farther)
    assert (add(2), str(case.position)) == ("new", "35°24.0'S 054°08.0'W")
    take(farther)
    assert (add(3), case.fixes.count()) == ("accepted", 2)  # only a plain repeat came since
