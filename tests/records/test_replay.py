from datetime import UTC, datetime, timedelta

import time_machine

from incidents import actions
from liaison import actions as liaison
from planning import tasks
from planning.actions import request_first_search
from planning.drift.objects import SEARCH_OBJECTS
from sar.nav.geodesy import Position
from scene.models import TrackPoint

START = datetime(2025, 3, 1, 10, tzinfo=UTC)


def after(minutes):
    return time_machine.travel(START + timedelta(minutes=minutes), tick=False)


def test_each_moment_shows_what_had_been_entered_by_then(cast, unit, api, pages):
    by = {"actor": cast.chief}
    with after(0):
        case = actions.open_incident(centre=cast.centre, title="T", phase="ALERFA", persons_on_board=4, **by)
        actions.add_fix(case, position=Position(-17, 179.9), **by)
    with after(10):
        wrong = actions.add_fix(case, position=Position(17, 179.9), **by)
        actions.declare_phase(case, phase="DETRESFA", reason="Mayday.", **by)
        sortie = actions.task_unit(case, unit=unit, **by)
        lead = liaison.record_lead(case, position=Position(-17.5, -179.5), **by)
    with after(20):
        actions.withdraw_fix(wrong, reason="Wrong hemisphere.", **by)
        actions.report_state(sortie, state="under_way", **by)
        actions.check_in(sortie, position=Position(-16.5, 179.5), **by)
        search = request_first_search(case, search_object=next(iter(SEARCH_OBJECTS)), **by)
        tasks.calculate_first_search(search.id)
    with after(30):
        actions.task_unit(case, unit=unit, instructions="Hurry.", **by)
        actions.check_in(sortie, position=Position(-16, 179), occurred_at=START + timedelta(minutes=15), **by)
        liaison.edit_lead(lead, position=Position(-17.25, -179.5), outcome="ruled_out", **by)
        actions.add_person(case, count=3, state="rescued", **by)
        actions.edit_incident(case, persons_on_board=3, **by)
        actions.write_entry(case, text="Written late.", occurred_at=START, **by)
    TrackPoint.objects.create(
        tasking=sortie, time=START + timedelta(minutes=37), latitude=-17, longitude=-179.8
    )
    with after(40):
        actions.close(case, reason="Done.", outcome="rescued", **by)

    client = api(cast.observer)

    def at(minutes):
        moment = (START + timedelta(minutes=minutes)).isoformat()
        return client.get(f"/api/v1/incidents/{case.id}/replay/", {"time": moment}).json()

    def points(moment, role):
        return sorted(
            (*one["geometry"]["coordinates"], one["properties"]["faded"])
            for one in moment["map"]["features"]
            if one["properties"]["role"] == role
        )

    before, first, second, third, fourth, last = map(at, (-1, 5, 10, 25, 35, 45))
    assert (before["facts"], before["log"], before["map"]["features"]) == ({}, [], [])
    assert first["facts"] == {"phase": "ALERFA", "status": "open", "persons_on_board": 4}
    assert [entry["seq"] for entry in first["log"]] == [1, 2]
    assert second["facts"]["phase"] == "DETRESFA"
    assert points(second, "position") == [(179.9, -17, True), (179.9, 17, False)]
    assert points(first, "position") == points(third, "position") == [(179.9, -17, False)]
    assert (points(second, "datum"), len(points(third, "datum"))) == ([], 1)
    assert points(third, "lead") == [(-179.5, -17.5, False)]
    assert points(fourth, "lead") == [(-179.5, -17.25, True)]
    # Neither new instructions nor a report that comes late set a unit back.
    states = [[one["state"] for one in moment["units"]] for moment in (first, second, third, fourth, last)]
    assert states == [[], ["tasked"], ["under_way"], ["under_way"], ["released"]]
    assert (points(fourth, "unit"), points(last, "unit")) == ([(179.5, -16.5, False)], [])
    assert points(at(38), "unit") == [(-179.8, -17, False)]
    assert (fourth["facts"]["persons_rescued"], fourth["facts"]["persons_on_board"]) == (3, 3)
    assert "persons_rescued" not in third["facts"]
    assert ["Written late." in str(moment["log"]) for moment in (third, fourth)] == [False, True]
    assert (last["facts"]["status"], last["facts"]["outcome"]) == ("closed", "rescued")

    page = pages(cast.observer).get(f"/cases/{case.id}/replay/", {"time": "2025-03-01T10:25Z"})
    assert 'max="6" value="3"' in page.text  # 10:00, 10:10, 10:20, the time asked for, 10:30, 10:37, 10:40
