import json
from dataclasses import replace

import numpy as np
import pytest

from planning.drift.run import Cancelled
from planning.drift.storage import from_json, to_json
from planning.search.optimiser import optimise
from planning.search.plans import Assignment, PlanRequest, Proposal
from planning.search.rules import breaches
from planning.search.scoring import score
from planning.search.shapes import ExpandingSquare, Rectangle
from planning.search.tracks import Search
from sar.cli import main
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.search.making import OCEAN, aircraft, at, normal, placed, ship


def asked(*units, **more):
    return PlanRequest(
        units, **{"start": at(0), "until": at(12), "seed": 1, "effort": 3000, "avoid_land": False} | more
    )


def said(messages):
    return " ".join(map(str, messages))


def test_the_command_reaches_the_optimum_of_theory(capsys):
    # Frost's example: a relative effort of 4 in ideal conditions gives a POS of 0.458.
    assert main(["plan", "--at", "20S 179 59E", "--error-nm", "17", "--unit", "170/4/2"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["pos"] >= printed["worksheet_pos"] == pytest.approx(0.458, abs=0.012)
    points = [Position(p["latitude"], p["longitude"]) for p in printed["assignments"][0]["waypoints"]]
    assert sum(map(Position.distance_nm, points, points[1:])) == pytest.approx(0.85 * 170 * 4, rel=1e-3)


@pytest.mark.parametrize("unit", ["120/3", "120/3/0", "0/3/2", "120/-1/2", "a/b/c"])
def test_the_command_refuses_a_bad_unit(unit, capsys):
    with pytest.raises(SystemExit):
        main(["plan", "--at", "0N000E", "--error-nm", "5", "--unit", unit])
    assert capsys.readouterr().err.count("\n") == 1


def test_it_finds_three_clusters_that_no_worksheet_rectangle_can():
    east, north = np.random.default_rng(0).normal(0, 3, (2, 1500)) + np.tile([[0, 80, 0], [0, 0, 70]], 500)
    seen, shares = [], []
    request = asked(*map(aircraft, "ABC"), effort=9000)
    proposal = optimise(placed(east, north), request, improved=seen.append, progress=shares.append)
    assert proposal.best.score.pos > 0.9 > 0.75 > proposal.worksheet.score.pos
    assert (seen[0].best, seen[-1].best, shares[-1]) == (proposal.worksheet, proposal.best, 1)
    assert from_json(Proposal, json.loads(json.dumps(to_json(proposal)))) == proposal
    assert optimise(placed(east, north), from_json(PlanRequest, to_json(request))) == proposal


def test_both_plans_keep_every_rule_off_a_coast():
    coast = Position(-34.8, -54.2)
    pinned = Assignment("A-1", ship("Pinned"), ExpandingSquare(coast.moved(150, 4), 0, 1, 9), at(0))
    request = asked(
        aircraft("One", base=coast.moved(270, 60), endurance_h=2.5, min_spacing_nm=3),
        aircraft("Two", ready_at=at(1)),
        ship("Three", base=coast.moved(120, 25)),
        ship("Four"),
        pinned=(pinned,),
        strip_nm=2,
        no_fly=(tuple(Rectangle(coast.moved(90, 6), 0, 4, 4, 1).outline()),),
        avoid_land=True,
    )
    proposal = optimise(normal(8, coast), request)
    for plan in (proposal.best, proposal.worksheet):
        assert breaches(plan.assignments, request) == ()
        first, one, two, *_ = plan.assignments
        assert (first, [each.area for each in plan.assignments]) == (
            pinned,
            ["A-1", "A-2", "A-3", "A-4", "A-5"],
        )
        transit_nm = sum(one.unit.base.distance_nm(one.waypoints[end]) for end in (0, -1))
        assert transit_nm / 100 + one.length_nm / 85 <= 2.5
        assert one.pattern.spacing_nm >= 3
        assert two.start >= at(1)


def test_each_broken_rule_is_named():
    inland = Position(-34, -55)
    area = Rectangle(inland, 0, 30, 10, 0.1)
    units = aircraft(base=OCEAN), aircraft("Other", altitude_ft=900), ship()
    plan = [Assignment("A", unit, area, at(0)) for unit in units]
    text = said(breaches(plan, asked(*units, avoid_land=True, no_fly=(tuple(area.outline()),))))
    for words in (
        "reach the start",
        "endurance",
        "search period",
        "dark",
        "closer",
        "no-fly",
        "land",
        "overlap",
    ):
        assert words in text
    apart = [replace(plan[0], unit=aircraft(altitude_ft=400)), plan[1]]
    assert "overlap" not in said(breaches(apart, asked(*units)))
    beside = [plan[0], replace(plan[1], pattern=replace(area, anchor=inland.moved(0, 11)))]
    assert "strip" in said(breaches(beside, asked(*units, strip_nm=2)))


def test_sunset_ends_the_search():
    # At 40°S on 15 January the sun sets at 19:30 local mean time, which at 40°W is 22:10Z.
    (each,) = optimise(normal(30), asked(aircraft(ready_at=at(9)))).best.assignments
    assert abs((each.end - at(10 + 10 / 60)).total_seconds()) < 300


def test_a_unit_that_cannot_search_is_left_out_with_the_reason():
    units = (
        aircraft("Far", base=OCEAN.moved(0, 300), endurance_h=3),
        aircraft("Blind", 0),
        aircraft("Late", ready_at=at(11)),
    )
    plan = optimise(normal(), asked(*units)).best
    assert (plan.assignments, plan.score.pos) == ((), 0)
    assert all(words in said(plan.warnings) for words in ("used up", "is zero", "no daylight"))


def test_the_next_search_goes_where_the_first_did_not():
    east, north = np.random.default_rng(0).normal(0, 3, (2, 1000)) + np.tile([[0, 80], [0, 0]], 500)
    cloud, flown = placed(east, north), Assignment("A-1", aircraft(), Rectangle(OCEAN, 0, 18, 18, 2), at(0))
    earlier = (Search("A", (flown.sortie(),)),)
    plan = optimise(cloud, asked(aircraft(), start=at(3), earlier=earlier)).best
    assert plan.assignments[0].area == "B-1"
    assert plan.assignments[0].pattern.anchor.distance_nm(OCEAN.moved(90, 80)) < 3
    assert plan.score.cumulative_pos == pytest.approx(score(cloud, [flown]).pos + plan.score.pos)


@pytest.mark.parametrize("error_nm", [0, 0.05, 500])
def test_extreme_errors_still_give_a_plan(error_nm):
    request = asked(aircraft(width_nm=0.1), ship(width_nm=20))
    plan = optimise(normal(error_nm), request).best
    assert len(plan.assignments) == 2
    assert plan.score.pos > (0.9 if error_nm < 1 else 0)


def test_cancelling_and_a_run_that_ends_too_soon():
    with pytest.raises(Cancelled):
        optimise(normal(), asked(aircraft()), cancelled=lambda: True)
    with pytest.raises(InputError, match="covers"):
        optimise(normal(), asked(aircraft(), start=at(13), until=at(20)))
