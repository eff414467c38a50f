import csv

import numpy as np
import pytest
from pytest import approx

from planning.drift.earth import seen_from
from planning.drift.flares import flare_distance_nm, flare_range_nm
from planning.drift.forcing.series import Series
from planning.drift.inputs import PossibleObject, Scenario
from planning.drift.origins import Area, LastKnownPosition, MissingAircraft, Voyage
from planning.drift.sightings import Bearings, FlareSighting, LineOfBearing, RadioReception, RadioStation
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.drift.making import OCEAN, T0, at, drift, inputs, offsets_nm, sample, warned


def draw(origin, count=5000):
    return origin.draw(count, np.random.default_rng(0))


def test_weights_multiply_through_scenarios_and_objects():
    here = LastKnownPosition(OCEAN, T0)
    scenarios = (
        Scenario(here, (PossibleObject("PIW-1", 3), PossibleObject("SKIFF-1")), 4),
        Scenario(here, (PossibleObject("SKIFF-1"),)),
    )
    result = drift(scenarios=scenarios, particles=101)
    assert np.bincount(result.scenario, result.weight) == approx([0.8, 0.2])
    assert np.bincount(result.object, result.weight) == approx([0.6, 0.4])
    assert (result.object_keys, len(result.weight)) == (("PIW-1", "SKIFF-1"), 101)


def test_an_area_across_180_is_filled_evenly():
    corners = Position(0, 179), Position(0, -179), Position(60, -179), Position(60, 179)
    starts = draw(Area(corners, T0, at(4)))
    assert abs(abs(starts.longitude) - 180).max() <= 1
    assert (starts.latitude < 30).mean() == approx(0.5 / np.sin(np.radians(60)), abs=0.02)
    assert starts.seconds.mean() == approx(at(2).timestamp(), abs=200)


def test_a_voyage_ties_place_to_time():
    turn = OCEAN.moved(0, 30)
    starts = draw(Voyage((OCEAN, turn, turn.moved(90, 30)), T0, 6, error_nm=0, last_contact=at(2)), 500)
    hours = (starts.seconds - T0.timestamp()) / 3600
    assert (hours.min(), hours.max()) == approx((2, 10), abs=0.1)
    assert offsets_nm(OCEAN, *starts[:2]).sum(axis=1) == approx(6 * hours, abs=0.02)


def test_two_bearings_cross_where_they_should():
    stations = OCEAN.moved(180, 20), OCEAN.moved(270, 10)
    lines = tuple(LineOfBearing(each, each.bearing_and_distance(OCEAN)[0]) for each in stations)
    offsets = offsets_nm(OCEAN, *draw(Bearings(lines, T0))[:2])
    assert offsets.mean(axis=0) == approx((0, 0), abs=0.1)
    assert offsets.std(axis=0) == approx(np.radians(2) * np.array([20, 10]), rel=0.06)
    with pytest.raises(InputError, match="do not cross"):
        draw(Bearings((lines[0], LineOfBearing(stations[1], 270)), T0))


def test_published_flare_distances():
    with sample("flare-distance-check-values.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    for _, side, eye, flare, angle, published in rows:
        angle_deg = float(angle) * (1 if side == "above" else -1)
        assert flare_distance_nm(float(eye), float(flare), angle_deg) == approx(float(published), abs=0.025)
    assert len(rows) == 216


@pytest.mark.parametrize(
    ("sighting", "published"),
    [
        ((20, 0.5, 2, "above"), (1.12, 19.2)),
        ((10, 2, 4, "above"), (0.57, 5.63)),
        ((10, 2, 4, "above", "meteor"), (0.57, 2.35)),
        ((300, 2, 4, "below"), (0.11, 1.23)),
        ((10, 45, 45, "launch"), (250 / 6076, 1200 / 6076)),
    ],
)
def test_flare_ranges(sighting, published):
    least, most = flare_range_nm(*sighting)
    assert most == approx(published[1], rel=0.005, abs=0.025)
    assert least == approx(published[0], abs=0.025)


def test_a_flare_lies_in_its_sector():
    starts = draw(FlareSighting(OCEAN, T0, 355, 10, 10, 2, 4, observer_error_nm=0))
    bearing, distance = seen_from(OCEAN, *starts[:2])
    assert (bearing.min(), bearing.max(), distance.min(), distance.max()) == approx(
        (-15, 5, 0.57, 5.63), abs=0.05
    )


def test_a_call_comes_from_the_overlap_of_the_rings():
    other = OCEAN.moved(90, 15)
    stations = RadioStation(OCEAN, 18), RadioStation(other, 18)
    starts = draw(RadioReception(stations, T0))
    assert [seen_from(each, *starts[:2])[1].max() for each in (OCEAN, other)] == approx([9.48] * 2, abs=0.02)
    with pytest.raises(InputError, match="do not overlap"):
        draw(RadioReception((stations[0], RadioStation(OCEAN.moved(90, 20), 18)), T0))


def test_a_silent_station_lowers_the_odds_near_it():
    # Its ring has a quarter of the area.
    stations = RadioStation(OCEAN, 100), RadioStation(OCEAN, 25, heard=False)
    distance = seen_from(OCEAN, *draw(RadioReception(stations, T0, 0))[:2])[1]
    assert (distance < 6.15).mean() == approx(0.05 / 0.8, abs=0.012)


def test_an_aircraft_stays_within_its_endurance():
    starts = draw(MissingAircraft((OCEAN, OCEAN.moved(45, 500)), T0, 100, 2, diversion_share=0.3))
    assert 195 < seen_from(OCEAN, *starts[:2])[1].max() <= 205.001
    assert starts.seconds.max() <= at(2).timestamp()


def test_an_aircraft_drifts_only_if_it_came_down_at_sea():
    flight = MissingAircraft((Position(-34, -55.6), Position(-36, -55.6)), T0, 120, 3, error_nm=1)
    result = drift(flight, 3, current=Series.steady("current", 180, 1), particles=1000)
    moved = result.latitude[-1] != result.latitude[0]
    assert not moved[result.latitude[0] > -34.7].any() and moved[result.latitude[0] < -34.9].all()
    assert "end on land" in warned(result)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: inputs(particles=10**9), "number of particles"),
        (lambda: inputs(step_min=float("nan")), "step"),
        (lambda: drift(hours=-1), "after the distress"),
        (lambda: drift(hours=10_000), "drift time"),
        (lambda: drift(hours=700, particles=100_000), "at most"),
        (lambda: drift(Position(90, 0)), "pole"),
        (lambda: LastKnownPosition(OCEAN, T0.replace(tzinfo=None)), "time zone"),
        (lambda: Area((OCEAN, OCEAN, OCEAN), T0, T0), "enclose"),
        (lambda: Voyage((OCEAN, OCEAN), T0, 5), "different waypoints"),
        (lambda: FlareSighting(OCEAN, T0, 0, 5, 10, 4, 2), "smallest angle"),
        (lambda: Series.steady("wind", 400, 5), "direction"),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
