import pytest

from incidents import actions
from incidents.models import Incident
from sar.accounts.actions import edit_centre
from sar.nav.geodesy import Position


@pytest.fixture
def post(case, cast, api):
    return lambda route, user=cast.officer, **body: api(user).post(
        f"/api/v1/incidents/{case.id}/{route}/", body
    )


def test_the_phase_moves_either_way_with_a_reason(post, case):
    assert post("phase", phase="INCERFA").data["errors"] == {"reason": ["This field is required."]}
    assert post("phase", phase="incerfa", reason="Doubtful").data["phase"] == "INCERFA"
    assert post("phase", phase="DESTREFA", reason="Confirmed").data["phase"] == "DETRESFA"
    assert post("phase", phase="DETRESFA", reason="Again").status_code == 409
    assert [entry.data["phase"] for entry in case.log.filter(kind="phase")] == ["INCERFA", "DETRESFA"]


def test_suspend_close_and_reopen(post, unit):
    assert post("reopen", reason="r").status_code == 409
    assert post("suspend", reason="Night").data["status"] == "suspended"
    assert post("log", text="A lead").status_code == 201
    assert "Reopen it first" in post("taskings", unit=unit.id).data["detail"]
    assert post("close", reason="Nothing", outcome="not_found").data["outcome"] == "not_found"
    reopened = post("reopen", reason="Debris").data
    assert (reopened["status"], reopened["outcome"]) == ("open", "")


@pytest.mark.parametrize(
    ("profile", "step", "officer_may"),
    [
        ("uy-maritime", "suspend", False),
        ("uy-maritime", "close", True),
        ("uy-aeronautical", "close", False),
        ("ar-aeronautical", "suspend", True),
    ],
)
def test_authority_follows_the_profile(request, cast, profile, step, officer_may):
    edit_centre(cast.centre, actor=cast.admin, profile=profile)
    post = request.getfixturevalue("post")  # only now, because a case keeps the profile that it opened under
    assert post(step, reason="r").status_code == (200 if officer_may else 403)
    assert post(step, cast.chief, reason="r").status_code == (409 if officer_may else 200)


def test_a_closed_case_refuses_every_change(post, case, cast, unit, api):
    tasking = actions.task_unit(case, actor=cast.officer, unit=unit)
    length = post("close", reason="Done").data["last_seq"]
    changes = {
        "log": {"text": "x"},
        "log/1/correct": {"text": "x"},
        "phase": {"phase": "ALERFA", "reason": "r"},
        "suspend": {"reason": "r"},
        "close": {"reason": "r"},
        "craft": {"name": "x"},
        "persons": {"name": "x"},
        "positions": {"position": "35 S 54 W"},
        f"positions/{case.fixes.get().id}/withdraw": {"reason": "r"},
        "weather": {"wind_kt": 3},
        "taskings": {"unit": unit.id},
        f"taskings/{tasking.id}/state": {"state": "on_scene"},
        "first-searches": {"search_object": "PIW-1"},
        "sitreps": {},
    }
    assert {route: post(route, **body).status_code for route, body in changes.items()} == dict.fromkeys(
        changes, 409
    )
    for route in ("", f"craft/{case.craft.get().id}/"):
        edit = {"name": "x"} if route else {"title": "x"}
        assert api(cast.officer).patch(f"/api/v1/incidents/{case.id}/{route}", edit).status_code == 409
    assert case.log.count() == length
    assert case.taskings.get().state == "released"


def test_cases_are_numbered_by_centre_and_year(case, cast):
    second = actions.open_incident(actor=cast.officer, centre=cast.centre, title="t", phase="ALERFA")
    other = actions.open_incident(actor=cast.stranger, centre=cast.stranger.centre, title="t", phase="ALERFA")
    year = case.opened_at.year
    assert [c.number for c in (case, second, other)] == [f"{year}-0001", f"{year}-0002", f"{year}-0001"]


def test_the_latest_position_that_stands_is_the_case_s(post, case):
    post("positions", latitude=-36, longitude=-55, observed_at="2020-01-01 00:00")
    assert Incident.objects.get().position == Position(-35.5, -54.25)
    mistake = post("positions", position="35 30 N 54 15 W", source="Radar", error_nm="0,5").data
    assert (mistake["error_nm"], Incident.objects.get().position) == (0.5, Position(35.5, -54.25))
    post(f"positions/{mistake['id']}/withdraw", reason="Wrong hemisphere")
    assert Incident.objects.get().position == Position(-35.5, -54.25)


def test_persons_are_counted(post, case, cast, api):
    post("persons", name="Crew in the raft", count=3, state="rescued")
    missing = post("persons", name="Cook", state="missing").data
    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}/"
    assert client.get(url).data["persons_accounted_for"] == 3
    client.patch(f"{url}persons/{missing['id']}/", {"state": "landed"})
    assert client.get(url).data["persons_accounted_for"] == 4
    assert case.log.last().text == "Persons changed: 1. State: Missing → Landed"


def test_the_smc_is_one_of_the_centre_s_coordinators(case, cast, api):
    patch = lambda user: api(cast.officer).patch(f"/api/v1/incidents/{case.id}/", {"smc": user.id})
    assert [patch(user).status_code for user in (cast.doctor, cast.stranger, cast.chief)] == [400, 400, 200]
    assert case.log.last().text == "Case changed. SMC: officer → chief"


def test_the_closing_form_marks_the_outcome_as_needed(cast, case, pages):
    assert 'Outcome<span class="required"' in pages(cast.officer).get(f"/cases/{case.id}/close/").text
