from datetime import timedelta

import pytest
from django.utils import timezone
from pytest import approx

from alerts import actions as alerts
from incidents import actions as cases
from incidents import log
from planning import queries, starts, tasks
from planning.forms import ScenarioForm, WorksheetForm
from planning.models import DriftRun
from sar.nav.geodesy import Position
from tests.alerts.formats.messages import SIT185
from tests.planning.drifting import Planner

A, B = Position(-35.2, -54.15), Position(-38.5, -41.75)
CALM = {"wind": "0/0", "current": "0/0", "particles": 200, "until": "2025-03-10T06:00Z"}


@pytest.fixture
def pair(api, cast):
    """A case from a Doppler pair of 52 % and 48 %."""
    text = SIT185.replace("PROB 80", "PROB 52").replace("PROB 20", "PROB 48")
    case = alerts.accept(
        alerts.receive_message(text.encode(), actor=cast.officer)[0], actor=cast.officer
    ).incident
    return case, Planner(api(cast.officer), case)


def weights(run):
    scenarios = DriftRun.objects.get(id=run["id"]).inputs.scenarios
    return {each.origin.position: each.weight for each in scenarios}


def test_a_doppler_pair_drifts_from_both_until_one_is_withdrawn(pair, cast):
    case, planner = pair
    for _ in range(2):
        run = planner.run(**CALM)
        assert weights(run) == {A: 0.52, B: 0.48} and not run["position_is_newer"]
        assert run["warnings"] == ["No position error was stated: 2.7 NM is assumed."]
    result = queries.run_result(queries.current_run(case))
    assert result.weight[result.longitude[-1] > -48].sum() == approx(0.48)

    alone = planner.run(scenarios=[queries.scenarios(case).first().id], **CALM)
    assert weights(alone) == {A: 0.52} and any(str(B) in each for each in alone["warnings"])
    sheet = planner.made("worksheets/", positions=str(A), start="now", until="now", on_land=True)
    assert str(B) in sheet["warnings"][0]

    cases.withdraw_fix(case.last_fix, actor=cast.officer, reason="The next pass.")
    assert weights(planner.run(**CALM)) == {B: 1}
    case.refresh_from_db()
    assert log.first_broken_entry(case) is None


def test_withdrawing_the_second_of_a_pair_marks_whatever_starts_from_it(pair, cast, pages):
    def marked():
        page = pages(cast.officer).get(f"/cases/{case.id}/plan/", headers={"Accept-Language": "en"})
        return page.text.count("position has changed since")

    case, planner = pair
    second = next(fix for fix in case.fixes.all() if fix.position == B)
    when = second.observed_at.isoformat()
    planner.run(**CALM)
    planner.made("worksheets/", positions=str(B), start=when, until=when, on_land=True)
    search = planner.made("first-searches/", position=str(B), search_at=when, search_object="PIW-1")
    tasks.calculate_first_search(search["id"])
    assert str(A) in planner.get(f"first-searches/{search['id']}/").data["warnings"][0]
    assert (case.last_fix.position, marked()) == (A, 0)
    cases.withdraw_fix(second, actor=cast.officer, reason="The mirror image.")
    assert marked() == 3


def test_a_form_that_was_open_when_a_newer_position_came_is_marked(planner, case, cast):
    old, later = case.last_fix, timezone.now() + timedelta(minutes=2)
    cases.add_fix(case, actor=cast.officer, position=B, observed_at=later)
    for position, time, newer in (
        (old.position, old.observed_at, True),
        (B, later, False),
        (A, later, False),
    ):
        typed = {"positions": str(position), "start": time.isoformat(), "until": later.isoformat()}
        assert planner.made("worksheets/", on_land=True, **typed)["position_is_newer"] is newer


def test_one_scenario_becomes_two_when_two_positions_of_one_time_come(planner, case, cast):
    planner.run(wind="0/0", particles=100)
    when = timezone.now() + timedelta(minutes=2)
    for position in (A, B):
        cases.add_fix(case, actor=cast.officer, position=position, observed_at=when)
    assert weights(planner.run()) == {A: 0.5, B: 0.5}


# IAMSAR Volume II, tables N-1 and N-2.
@pytest.mark.parametrize(
    ("kind", "told", "error_nm"),
    [
        ("fishing", {}, 15),
        ("tanker", {}, 5),
        ("fishing", {"source": "El patrón, por GPS"}, 0.1),
        ("fishing", {"source": "El patrón, sin GPS"}, 15),
        ("fishing", {"source": "Radar costero"}, 1),
        ("fishing", {"source": "GPS", "error_nm": 3}, 3),
    ],
)
def test_a_position_with_no_error_takes_the_tables(planner, cast, case, kind, told, error_nm):
    case.craft.all().delete()
    cases.add_craft(case, actor=cast.officer, craft_kind=kind)
    when = timezone.now() + timedelta(minutes=2)
    origin = starts.origin_at(cases.add_fix(case, actor=cast.officer, position=A, observed_at=when, **told))
    assert (origin.error_nm, origin.error_assumed) == (error_nm, "error_nm" not in told)
    typed = planner.made("scenarios/", position=str(A), time=when.isoformat(), objects=["PIW-1"])
    assert typed["origin"]["error_nm"] == error_nm
    edited = planner.client.patch(f"{planner.url}scenarios/{typed['id']}/", {"error_nm": 7}).data["origin"]
    assert (edited["error_nm"], edited["error_assumed"]) == (7, False)
    form = WorksheetForm(actor=cast.officer, target=case)
    shown = {each.name: each.value() for each in form if each.name.startswith("casualty") and each.value()}
    sheet = planner.made("worksheets/", positions=str(A), start="now", until="now", on_land=True, **shown)
    assert sheet["steps"]["craft_error_nm"] == error_nm


@pytest.mark.parametrize(("place", "observer"), [("35 12 S 054 09 W", A), ("En la rambla", None)])
def test_a_flare_scenario_starts_from_what_the_witness_said(cast, place, observer):
    said = {"seen_from": place, "bearing_deg": 0, "elevation_deg": 8, "flare_kind": "hand"}
    alert = alerts.report_alert(actor=cast.officer, form="maritime", nature="flare", **said)
    case = alerts.accept(alert, actor=cast.officer).incident
    form = ScenarioForm(actor=cast.officer, target=case, initial={"kind": "flare"})
    names = ("observer", "bearing_deg", "smallest_angle_deg", "largest_angle_deg", "flare")
    assert [form.initial.get(name) for name in names] == [observer, 0, 8, 8, "hand-held"]
    assert place in form.fields["observer"].help_text
