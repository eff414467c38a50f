import pytest

from alerts import actions
from incidents import actions as cases
from incidents import log
from sar.nav.geodesy import Position
from tests.alerts.formats.messages import SIT185


@pytest.fixture
def duplicate(cast):
    values = {
        "call_sign": "ZZ123",
        "mmsi": "770999001",
        "persons_on_board": 6,
        "wind_kt": 30,
        "place": "Off the bank",
    }
    alert = actions.report_alert(actor=cast.officer, position=Position(-35.6, -54.3), **values)
    return actions.accept(alert, actor=cast.officer).incident


def merge(client, duplicate, into):
    return client.post(f"/api/v1/incidents/{duplicate.id}/merge/", {"into": into.id, "reason": "One vessel"})


def test_nothing_is_lost(case, duplicate, cast, unit, api, pages):
    tasking = cases.task_unit(duplicate, actor=cast.officer, unit=unit, instructions="Go to the datum")
    cases.report_state(tasking, actor=cast.officer, state="on_scene")
    cases.add_person(duplicate, actor=cast.officer, name="Cook", state="missing")
    written = list(duplicate.log.values_list("hash", flat=True))

    assert merge(api(cast.officer), duplicate, case).data["id"] == case.id
    for one in (case, duplicate):
        one.refresh_from_db()
        assert log.first_broken_entry(one) is None
    assert (duplicate.status, duplicate.merged_into) == ("closed", case)
    assert list(duplicate.log.values_list("hash", flat=True))[: len(written)] == written
    assert case.log.get(data__merged=duplicate.id).data["hash"] == duplicate.last_hash
    assert (case.alerts.count(), case.fixes.count(), case.position) == (2, 2, Position(-35.6, -54.3))
    assert (case.craft.get().mmsi, case.weather.get().wind_kt, case.place) == (
        "770999001",
        30,
        "Off the bank",
    )
    assert (case.persons.get().name, case.persons_on_board) == ("Cook", 5)
    assert case.log.filter(text__contains="Persons on board: 6").exists()
    assert (case.taskings.get().state, case.taskings.get().orders) == ("on_scene", "Go to the datum")
    assert api(cast.osc).get(f"/api/v1/incidents/{case.id}/").status_code == 200
    assert f"Merged into {case.number}" in pages(cast.officer).get(duplicate.get_absolute_url()).text
    assert (
        api(cast.chief).post(f"/api/v1/incidents/{duplicate.id}/reopen/", {"reason": "r"}).status_code == 409
    )


def test_survivors_are_not_counted_twice(case, duplicate, cast, api):
    cases.add_person(case, actor=cast.officer, name="Crew", count=3, state="rescued")
    cases.add_person(duplicate, actor=cast.officer, name="In the raft", count=3, state="rescued")
    assert merge(api(cast.officer), duplicate, case).data["persons_accounted_for"] == 3
    assert case.log.filter(restricted_part__text__contains="In the raft").exists()


def test_a_merge_neither_suspends_a_search_nor_passes_the_roles(case, duplicate, cast, api):
    assert merge(api(cast.observer), duplicate, case).status_code == 403
    assert merge(api(cast.officer), case, case).status_code == 400
    cases.suspend(case, actor=cast.chief, reason="Night")
    assert merge(api(cast.officer), duplicate, case).status_code == 409
    assert merge(api(cast.officer), case, duplicate).data["status"] == "open"


def test_what_the_two_cases_say_differently_of_one_craft_is_logged(case, duplicate, cast, api):
    cases.edit_craft(case.craft.get(), actor=cast.officer, mmsi="770999009")
    merge(api(cast.officer), duplicate, case)
    assert case.craft.get().mmsi == "770999009"
    assert case.log.filter(text__contains="check it. MMSI: 770999001").exists()


def test_a_position_withdrawn_before_the_merge_does_not_come_back_with_news(that_night, cast, take):
    by = {"actor": cast.officer}
    duplicate = actions.accept(take(SIT185), **by).incident
    cases.withdraw_fix(duplicate.last_fix, reason="Doppler A is inland", **by)
    into = cases.open_incident(centre=cast.centre, title="The same", phase="ALERFA", **by)
    actions.merge_cases(duplicate, into=into, reason="One vessel", **by)
    actions.accept(take(f"{SIT185}\nThe owner says that she sailed on Monday"), **by)
    assert into.position == Position(-38.5, -41.75)  # Doppler B
