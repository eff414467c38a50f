import io
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from incidents import actions, log
from planning import actions as planning
from planning import proposals, tasks
from planning.drift.forcing.series import Reading, Series
from planning.plans.queries import searched_tracks
from resources.traffic_map import layer
from sar.nav.geodesy import Position
from scene import clocks, notices
from scene.kinds import observations

HERE = Position(-35.5, -54.25)
CALM = Series("wind", (Reading(0, 0),))


def ago(minutes):
    return (timezone.now() - timedelta(minutes=minutes)).replace(microsecond=0)


def sounding(cast):
    return [notice.title.rpartition(" · ")[2] for notice in notices.notices(cast.officer) if notice.sounding]


def test_a_changed_task_needs_its_own_answer(tablet, tasking, case, cast, pages):
    card = lambda: pages(cast.officer).get(f"/cases/{case.id}/units/").text
    assert "It has not answered yet" in card()
    tablet.report("acknowledge", task_version=1)
    actions.task_unit(case, actor=cast.officer, unit=tasking.unit, instructions="Go north")
    assert not tablet.report("acknowledge", task_version=1)["applied"]
    assert tablet.report("state", {"state": "on_scene"}, task_version=1)["applied"]
    assert "has not acknowledged the changed task" in card()
    tablet.report("decline", {"reason": "No fuel"}, task_version=2)
    assert sounding(cast) == ["Task declined"] and "No fuel" in card()
    tablet.report("acknowledge", task_version=2)
    assert "Task acknowledged" in card()
    # An old report that the radio has overtaken is logged, and sets nothing back.
    tablet.report("state", {"state": "under_way"}, made_at=ago(30))
    assert tablet.picture()["changed"]["sortie"]["state"] == "on_scene"


def test_findings_reach_the_case_once_and_sound_until_seen(ship, case, cast, api):
    seen_at = ago(20)
    for _ in range(2):
        ship.report("sighting", {"text": "Raft", "position": "35 30 S 054 10 W"}, key="a", made_at=seen_at)
        ship.report("survivors", {"count": 2, "names": "Nemo Ficticio"}, key="b")
    lead = case.leads.get()
    assert (lead.source, lead.observed_at, lead.position.latitude) == ("PASSER BY", seen_at, -35.5)
    assert case.persons_accounted_for == 2
    assert not case.log.filter(text__contains="Nemo") and "Nemo" not in str(
        list(notices.notices(cast.officer))
    )
    assert sounding(cast) == ["Sighting", "Survivors aboard"]
    api(cast.officer).post(
        f"/api/v1/incidents/{case.id}/scene-reports/{ship.tasking.reports.last().id}/seen/"
    )
    assert sounding(cast) == ["Sighting"]

    assert ship.report("weather", {"wind_from_deg": 200, "wind_kt": "12,5"})["applied"]
    assert case.weather.first().wind_kt == 12.5
    ship.report("buoy", {"position": "35 30 S 054 00 W"}, made_at=ago(120))
    ship.report("buoy", {"position": "35 29 S 054 00 W"}, made_at=ago(60))
    current = proposals.run_settings(case).series()[1].readings[0]  # a minute of latitude in an hour
    assert current.speed_kt == pytest.approx(1, abs=0.01) and round(current.direction_deg) % 360 == 0


def test_a_corrected_buoy_fix_leaves_the_drifts_that_follow(ship, case, cast):
    def correct_the_last():
        entries = case.log.filter(data__event="marker_buoy").exclude(seq__in=corrected)
        corrected.append(entries.last().seq)
        actions.correct_entry(entries.last(), actor=cast.officer, text="That was a fishing float.")
        return proposals.run_settings(case).buoy

    corrected = []
    for minutes, position in ((120, "35 30 S 054 00 W"), (60, "35 29 S 054 00 W"), (5, "35 29 S 054 03 W")):
        ship.report("buoy", {"position": position}, made_at=ago(minutes))
    assert len(planning.request_drift(case, actor=cast.officer, wind=CALM).settings.buoy) == 3
    assert [fix.position.longitude for fix in correct_the_last()] == [-54, -54]
    assert correct_the_last() is None


def test_what_cannot_be_applied_is_kept_and_shown(tablet, case, cast, pages, api, monkeypatch):
    monkeypatch.setattr(observations.actions, "add_weather", lambda *_, **__: 1 / 0)
    faulty = [
        ("sighting", {"text": "Orange smoke", "position": "35.14 S 54.08 W"}),
        ("weather", {"wind_kt": 77}),
        ("of_a_later_release", {"words": "Nul \0 inside"}),
        ("state", {"state": "released"}),
        ("text", {"text": "Words", "extra": ["Unknown field"]}),
    ]
    assert not any(tablet.report(*one)["applied"] for one in faulty)
    assert "Orange smoke" in case.log.filter(data__event="report_kept").first().text
    actions.close(case, actor=cast.chief, reason="Over")
    assert tablet.report("survivors", {"count": 1})["remarks"][-1] == "It arrived after the case was closed."
    assert tablet.report("text", {"text": "Late words"})["applied"]
    page = pages(cast.officer).get(f"/cases/{case.id}/scene-reports/").text
    assert all(
        words in page for words in ("Orange smoke", "ambiguous", "77", "inside", "Unknown field", "Late")
    )
    assert len(api(cast.officer).get(f"/api/v1/incidents/{case.id}/scene-reports/").json()["results"]) == 7
    assert (
        sounding(cast) == ["Sighting", "Survivors aboard"] and len(list(notices.notices(cast.officer))) == 3
    )
    case.refresh_from_db()
    assert log.first_broken_entry(case) is None


def test_a_photo_is_served_as_pixels_alone(tablet, tasking, case, cast, api):
    def served(content):
        sent = {"kind": "photo", "photo": SimpleUploadedFile("x.html", content, "text/html")}
        assert tablet.client.post(f"{tablet.url}reports/", sent, "multipart").data["applied"]
        return api(cast.officer).get(
            f"/api/v1/incidents/{case.id}/scene-reports/{tasking.reports.last().id}/photo/"
        )

    picture, markup = io.BytesIO(), b"<b>markup</b>"
    Image.new("RGB", (40, 30)).save(picture, "JPEG")
    answer = served(picture.getvalue() + markup)
    assert answer["Content-Type"] == "image/jpeg" and markup not in answer.content
    assert served(markup).status_code == 404


def test_a_shared_track_moves_the_unit_quietly_and_feeds_the_next_plan(tablet, tasking, case, cast):
    search = planning.request_first_search(case, actor=cast.officer, search_object="PIW-1")
    tasks.calculate_first_search(search.id)
    planning.assign_search(search, actor=cast.officer, unit=tasking.unit)
    parts, entries, start = tablet.picture()["changed"], case.log.count(), ago(0)
    assert parts["route"]["waypoints"][0] == pytest.approx([-35.5, -54.25], abs=0.01)
    marks = set()
    for step in range(7):  # east at 12 kt for an hour
        with time_machine.travel(moment := start + timedelta(minutes=10 * step), tick=False):
            for _ in range(2):
                assert tablet.share((moment, HERE.moved(90, 2 * step))) == {"taken": 1}
            marks.add(layer(cast.officer)["units"])
    tasking.refresh_from_db()
    assert tasking.position == HERE.moved(90, 12) and tasking.heard_at is None
    assert (len(marks), case.log.count() - entries) == (7, 3)

    form = {"search": parts["debriefing"]["search"], "began_at": start + timedelta(minutes=30)}
    with time_machine.travel(start + timedelta(hours=2)):
        actions.report_state(tasking, actor=cast.officer, state="released")
        tablet.report("debriefing", form | {"position": "35 30 S 054 10 W"})
        assert not searched_tracks(case)  # it found what it looked for
        assert tablet.report("debriefing", form)["remarks"] == []
    assert searched_tracks(case).get().length_nm == pytest.approx(6, abs=0.01)
    assert case.log.last().data["event"] == "debriefed"


def test_the_smc_debriefs_a_unit_that_has_no_device(tasking, case, cast, api):
    url = f"/api/v1/incidents/{case.id}/taskings/{tasking.id}/debriefings/"
    answer = api(cast.officer).post(url, {"observers": 3, "survivors": "One, hypothermic"}).data
    assert (answer["observers"], answer["not_counted"]["en"]) == (3, "It names no search.")
    assert "hypothermic" not in case.log.last().text


@pytest.mark.parametrize(
    ("made", "sent", "known_error", "true", "doubtful"),
    [
        (-30, 0, 0, -30, False),
        (150, 180, 180, -30, False),  # three hours fast, as measured
        (150, 180, None, -30, False),  # never measured
        (150, 0, 180, -30, False),  # put right when the link came back
        (-5030, -5000, 0, -30, False),  # reset while there was no link
        (-30, -10, 0, -30, True),  # either error fits
        (9000, 0, 0, 0, True),  # neither does
    ],
)
def test_a_wrong_clock_is_corrected(made, sent, known_error, true, doubtful):
    """In minutes from now. The last contact was an hour ago."""
    at = lambda minutes: datetime(2030, 1, 1, tzinfo=UTC) + timedelta(minutes=minutes)
    error_s = known_error and known_error * 60
    timing = clocks.correct(at(0), at(-60), made_at=at(made), sent_at=at(sent), clock_error_s=error_s)
    assert (timing.made_at, timing.doubtful) == (at(true), doubtful)
