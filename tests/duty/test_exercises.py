"""Scripts on a controlled clock, and the wall between exercises and the real world."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.db import OperationalError

from alerts import actions as alerts
from alerts import queries as alert_queries
from alerts import watch
from alerts.models import Alert
from alerts.triage import matching
from duty import queries
from duty.actions import delivery, exercises
from incidents import actions as cases
from incidents.candidates import candidates
from incidents.queries import on_watch
from liaison import actions as liaison
from procedures.actions import add_reminder
from resources.models import Ship
from resources.readiness import away
from sar.nav.geodesy import Position
from sar.web import notices
from sar.web.errors import Refused
from tests.alerts.formats import messages as m

START = datetime(2030, 5, 6, 10, 0, tzinfo=UTC)


@time_machine.travel(START + timedelta(minutes=30))
def test_no_real_message_is_folded_into_an_exercise_nor_the_reverse(cast):
    for text in (m.telegram(m.ALR), m.SIT185, m.DSC, m.SART, m.MAYDAY):
        drill = exercises.raise_alert(actor=cast.chief, message=text)
        alerts.dismiss(drill, actor=cast.chief, reason="Over")  # which would silence a real repeat
        [real] = alerts.receive_message(text.encode(), actor=cast.chief)
        assert (drill.exercise, real.exercise, real.state, real.times_heard) == (True, False, "new", 1), text
        other_run = alerts.receive_exercise_message(actor=cast.chief, text=text, run=7)
        assert (other_run.state, len({drill.id, real.id, other_run.id})) == ("new", 3)
        assert alerts.receive_exercise_message(actor=cast.chief, text=text, run=7) == other_run
        assert not other_run.reports.filter(needs_reply=True)
        alerts.dismiss(real, actor=cast.chief, reason="Over")

    # A made-up flight plan gives a real flight no persons on board, and a made-up ship is not plotted.
    exercises.raise_alert(actor=cast.chief, message="(SPL-ZZDRL-SUMU1000-SULS-0-E/0400 P/9)")
    failure = "(RCF-ZZDRL-1010 128.5 NIL)"
    assert alerts.receive_message(failure.encode(), actor=cast.ats)[0].persons_on_board is None
    assert exercises.raise_alert(actor=cast.chief, message=failure).persons_on_board == 9
    ship = m.ais(mmsi=770999005, lat=-35.2, lon=-54.5)[0]
    exercises.raise_alert(actor=cast.chief, message=ship)
    assert not Ship.objects.exists()
    alerts.receive_message(ship.encode(), actor=cast.ats)
    assert Ship.objects.exists()


def test_exercises_and_real_cases_stay_apart(cast, case, unit, api, pages):
    same = {"name": "NOWHERE STAR", "call_sign": "ZZ-123", "position": Position(-35.5, -54.25)}
    drill = exercises.raise_alert(actor=cast.chief, phase="DETRESFA", **same)
    real = alerts.report_alert(actor=cast.ats, phase="INCERFA", **same)
    alerts.acknowledge(real, actor=cast.officer)
    assert list(alert_queries.inbox(cast.officer)) == [real, drill]
    assert watch.pulse(cast.officer)["sounding"] == 0 < watch.pulse(cast.officer)["notices"]
    assert matching.matches(drill, [case]) == []
    with pytest.raises(Refused):
        alerts.accept(drill, actor=cast.officer, incident=case)

    played = alerts.accept(drill, actor=cast.officer).incident
    assert (played.exercise, played.title) == (True, "NOWHERE STAR")
    assert [one.incident for one in matching.matches(real, [played, case])] == [case]
    assert list(on_watch(cast.officer)) == [case, played]
    for refused in (
        lambda: alerts.accept(real, actor=cast.chief, incident=played),
        lambda: alerts.merge_cases(case, actor=cast.chief, into=played, reason="Same"),
        lambda: alerts.merge_cases(played, actor=cast.chief, into=case, reason="Same"),
        lambda: cases.edit_incident(case, actor=cast.chief, exercise=True),
    ):
        with pytest.raises(Refused, match="exercise"):
            refused()

    unit.edit({"position": Position(-35, -54), "notice_min": 10})
    cases.task_unit(played, actor=cast.officer, unit=unit)
    [offered] = candidates(case, cast.officer)
    assert (offered.estimate.obstacles, away(type(unit).objects.all())) == ([], set())
    assert f"In exercise {played.number}" in " ".join(map(str, offered.estimate.cautions))

    client, screen = api(cast.officer), pages(cast.officer)
    assert client.patch(f"/api/v1/incidents/{case.id}/", {"exercise": True}).status_code == 400
    for wanted, found in (("true", played), ("false", case)):
        assert [
            one["id"] for one in client.get("/api/v1/incidents/", {"exercise": wanted}).data["results"]
        ] == [found.id]
    assert alerts.update_alert(drill, actor=cast.officer, persons_on_board=2).reports.first().receipt.exercise
    lists = ("/watch/board/", "/watch/banner/", "/alerts/", "/cases/", "/api/v1/watch/map/")
    for url in (*lists, played.get_absolute_url(), drill.get_absolute_url()):
        assert "EJERCICIO" in screen.get(url, headers={"Accept-Language": "es"}).text, url
    assert "EXERCISE" not in screen.get(case.get_absolute_url()).text


def test_a_script_is_played_once_paused_and_evaluated(cast, unit, api, pages, monkeypatch):
    director, trainee = api(cast.chief), api(cast.officer)
    made = director.post("/api/v1/exercises/", {"title": "Drill", "kind": "tabletop"}).data
    url, exercise = f"/api/v1/exercises/{made['id']}/", queries.find_exercise(cast.chief, made["id"])
    for kind, values in (
        ("communication", {"at_min": 0, "text": "Radio check"}),
        ("alert", {"at_min": 1, "name": "DRILL STAR", "position": "35 S 054 W", "expected": "Send a boat"}),
        ("communication", {"at_min": 2, "source": "DRILL STAR", "text": "Rafts away at {HHMM-5}"}),
        ("weather", {"at_min": 10, "wind_kt": "27,5"}),
        ("position", {"at_min": 10, "position": "35 30 S 054 15 W"}),
        ("message", {"at_min": 10, "text": m.DSC}),
        ("communication", {"at_min": 60, "text": "Secret ending"}),
    ):
        last = director.post(f"{url}script/{kind}/", values)
        assert last.status_code == 201, last.data
    assert director.post(f"{url}script/weather/", {"at_min": 1}).status_code == 400
    assert director.patch(f"/api/v1/injects/{last.data['id']}/", {"at_min": 50}).data["at_min"] == 50
    assert director.patch(url, {"objectives": "Speed", "controllers": []}).data["objectives"] == "Speed"
    edit, screen = f"/exercises/{exercise.id}/edit/", pages(cast.chief)
    assert (
        screen.post(edit, {"controllers": cast.officer.id, "title": "Drill", "kind": "joint"}).status_code
        == 302
    )
    assert len(trainee.get(f"{url}script/").data["results"]) == 7
    unticked = {"initial-controllers": cast.officer.id, "title": "Drill", "kind": "joint"}
    assert screen.post(edit, unticked).status_code == 302
    assert trainee.patch(f"/api/v1/injects/{last.data['id']}/", {"at_min": 0}).status_code == 404
    assert [trainee.post(f"{url}{step}/").status_code for step in ("start", "copy")] == [403, 403]

    with time_machine.travel(START, tick=False) as clock:

        def delivered_at(minute):
            clock.move_to(START + timedelta(minutes=minute))
            delivery.deliver_due()
            delivery.deliver_due()
            return len(trainee.get(f"{url}script/").data["results"])

        director.post(f"{url}start/")
        assert (delivered_at(0.9), queries.entries(cast.officer).last().text) == (1, "EXERCISE. Radio check")

        # The worker loses its database after raising the alert, and before marking the inject.
        def die(_exercise):
            raise OperationalError

        with monkeypatch.context() as patch, pytest.raises(OperationalError):
            patch.setattr(delivery, "touch", die)
            delivered_at(1)
        assert (delivered_at(1), delivered_at(3)) == (2, 2)  # the call waits for a case
        case = alerts.accept(Alert.objects.get(), actor=cast.officer).incident
        assert delivered_at(5) == 3
        assert case.log.get(kind="communication").text == "EXERCISE. DRILL STAR: Rafts away at 1000"
        cases.task_unit(case, actor=cast.officer, unit=unit)
        seen = pages(cast.officer).get(exercise.get_absolute_url()).text + trainee.get(f"{url}script/").text
        assert ("Rafts" in seen, "Secret" in seen, "Send a boat" in seen) == (True, False, False)

        assert trainee.post(f"{url}pause/").data["elapsed_min"] == 5
        assert delivered_at(30) == 3
        director.post(f"{url}start/")
        assert (delivered_at(34.9), delivered_at(45)) == (3, 6)
        assert (case.weather.get().wind_kt, case.position) == (27.5, Position(-35.5, -54.25))
        assert [alert.exercise for alert in Alert.objects.all()] == [True, True]
        assert trainee.post(f"{url}evaluations/", {"units": "met"}).status_code == 409
        director.post(f"{url}stop/")
        assert delivered_at(500) == 6

    times = {one["step"]: one["after_s"] for one in reversed(trainee.get(f"{url}timings/").data["results"])}
    assert (times["Taken into a case"], times["First unit tasked"], times["Case closed"]) == (120, 240, None)
    judged = trainee.post(f"{url}evaluations/", {"units": "partly", "lessons": "Task sooner"}).data
    assert (judged["grades"], judged["lessons"]) == ({"units": "partly"}, "Task sooner")
    page = pages(cast.observer).get(exercise.get_absolute_url()).text
    assert all(words in page for words in ("Send a boat", "Partly met", "00:04:00")) and "Secret" not in page
    again = director.post(f"{url}copy/").data
    script = director.get(f"/api/v1/exercises/{again['id']}/script/").data["results"]
    assert (again["state"], [one["delivered_at"] for one in script]) == ("planned", [None] * 7)


@pytest.mark.parametrize("kind", ["tabletop", "joint"])
def test_a_paused_or_ended_exercise_is_silent_but_for_units_really_out(cast, unit, kind):
    by = {"actor": cast.officer}

    def sounding():
        return sorted(
            notice.key.partition("-")[0] for notice in notices.current(cast.officer) if notice.sounding
        )

    with time_machine.travel(START, tick=False) as clock:
        exercise = exercises.plan(title="Drill", kind=kind, **by)
        exercises.add_inject(exercise, kind="alert", at_min=0, name="DRILL STAR", nature="fire", **by)
        exercises.start(exercise, **by)
        delivery.deliver_due()
        case = alerts.accept(Alert.objects.get(), **by).incident
        cases.report_state(cases.task_unit(case, unit=unit, **by), state="under_way", **by)
        add_reminder(case, text="Call back", minutes=5, **by)
        call = liaison.add_call(liaison.start_search(case, kind="precom", **by), name="Quay", **by)
        liaison.record_answer(call, reply="no_answer", **by)
        clock.shift(timedelta(hours=4))
        playing = ["deadline"] * 3 + ["recall"]  # the SITREP, the check-in and the reminder
        resting = ["deadline"] * (kind == "joint")
        assert sounding() == playing
        for step, heard in (
            (exercises.pause, resting),
            (exercises.start, playing),
            (exercises.stop, resting),
        ):
            step(exercise, **by)
            assert sounding() == heard
        cases.close(case, reason="Over", **by)
        clock.shift(timedelta(days=4))
        assert sounding() == []  # no mission report is owed


def test_an_ended_exercise_is_silent_at_the_centre_that_took_its_case(cast):
    by = {"actor": cast.officer}
    with time_machine.travel(START, tick=False) as clock:
        exercise = exercises.plan(title="Drill", **by)
        exercises.add_inject(exercise, kind="alert", at_min=0, name="DRILL STAR", nature="fire", **by)
        exercises.start(exercise, **by)
        delivery.deliver_due()
        case = alerts.accept(Alert.objects.get(), **by).incident
        offer = liaison.offer_transfer(case, centre=cast.stranger.centre, **by)
        liaison.accept_transfer(offer, actor=cast.stranger)
        exercises.stop(exercise, **by)
        clock.shift(timedelta(hours=4))
        assert not [notice for notice in notices.current(cast.stranger) if notice.sounding]
