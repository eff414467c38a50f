import numpy as np
import pytest
from pytest import approx

from planning.drift.forcing.series import Reading, Series
from planning.drift.origins import LastKnownPosition
from sar.nav.geodesy import Position
from tests.planning.drift.making import KT, OCEAN, T0, at, drift, offset_nm, offsets_nm, warned, write_netcdf

TEN_MS_NORTHWARD = Series.steady("wind", 180, 10 / KT)
EAST_1_KT = Series.steady("current", 90, 1)


def speeds_cm_s(key, **more):
    end = drift(OCEAN, 1, key, wind=TEN_MS_NORTHWARD, particles=20_000, jibes_per_hour=0, **more).cloud()
    return offsets_nm(OCEAN, end.latitude, end.longitude).T * KT * 100


@pytest.mark.parametrize("start", [Position(0, -30), Position(-60, 100), Position(75, 0), Position(30, -150)])
def test_a_buoy_goes_with_the_current(start):
    for direction in (0, 135, 270):
        end = drift(start, 3, current=Series.steady("current", direction, 1)).cloud().mean_position()
        assert end.distance_nm(start.moved(direction, 3)) < 0.01


def test_published_leeway_of_a_fishing_vessel():
    right, down = speeds_cm_s("FISHING-VESSEL-1")
    assert (down.mean(), down.std()) == approx((24.7, 12), abs=0.3)
    assert (right[::2].mean(), right[::2].std(), right[1::2].mean()) == approx((27.6, 9.4, -27.6), abs=0.3)


def test_a_person_never_gets_a_slope_against_the_wind():
    assert speeds_cm_s("PIW-1")[1].mean() == approx(11.0, abs=0.25)


def test_positive_crosswind_is_to_the_right():
    # 1.36 × 10 - 3.3 to the right, and -0.13 × 10 - 2.65 to the left.
    right, _ = speeds_cm_s("PIW-4")
    assert (right[::2].mean(), right[1::2].mean()) == approx((10.3, -3.95), abs=0.1)


def test_jibes_come_at_four_per_cent_an_hour():
    result = drift(OCEAN, 24, "SKIFF-1", wind=TEN_MS_NORTHWARD, particles=20_000)
    still_right = (result.longitude[-1, ::2] > result.longitude[-2, ::2]).mean()
    assert still_right == approx((1 + np.exp(2 * np.log(0.96) * 23.5)) / 2, abs=0.015)


@pytest.mark.parametrize(("confidence", "sigma_kt"), [("low", 0.2), ("high", 0.1)])
def test_current_error_spreads_as_a_correlated_walk(confidence, sigma_kt):
    end = drift(OCEAN, 24, particles=5000, current_confidence=confidence).cloud()
    memory_h = 4.4 / np.log(2)
    expected = sigma_kt * memory_h * np.sqrt(2 * (24 / memory_h - 1 + np.exp(-24 / memory_h)))
    offsets = offsets_nm(OCEAN, end.latitude, end.longitude)
    assert offsets.std(axis=0) == approx([expected] * 2, rel=0.04)
    assert abs(np.corrcoef(offsets.T)[0, 1]) < 0.05


def test_wind_error_spreads_a_boat():
    exact, noisy = (speeds_cm_s("SPORT-BOAT", wind_confidence=each)[1].var() for each in ("exact", "low"))
    # 2 kt on each axis, through slopes of 6.54 and 2.19 %; an hour's mean keeps 81 % of the variance.
    assert noisy - exact == approx(0.81 * (2 * KT) ** 2 * (6.54**2 + 2.19**2), rel=0.06)


def test_nothing_moves_in_a_calm():
    end = drift(OCEAN, 24, "LIFE-RAFT-NB-2").cloud()
    assert (end.mean_position().distance_nm(OCEAN), end.radius_nm(0.99)) == approx((0, 0), abs=1e-6)


def test_a_reversing_wind_brings_everything_back():
    wind = Series("wind", (Reading(270, 20, at(3)), Reading(90, 20, at(9))))
    result = drift(OCEAN, 12, "SKIFF-1", wind=wind, jibes_per_hour=0, particles=2000)
    assert offset_nm(OCEAN, result.cloud(at(6)).mean_position()) == approx((6 * 20 * 0.0315, 0), abs=0.04)
    assert result.cloud().radius_nm(0.99) < 0.01
    assert result.cloud().mean_position().distance_nm(OCEAN) < 0.01


def test_across_180():
    start = Position(-30, 179.95)
    result = drift(LastKnownPosition(start, T0, 2), 3, current=EAST_1_KT, particles=5000)
    end = result.cloud()
    assert abs(result.longitude).max() <= 180 and end.longitude.min() < 0 < end.longitude.max()
    assert end.mean_position().distance_nm(start.moved(90, 3)) < 0.1
    assert end.radius_nm() == approx(2, rel=0.04)
    assert result.cloud(at(2.5)).mean_position().distance_nm(start.moved(90, 2.5)) < 0.1


def test_a_start_off_the_hour(tmp_path):
    file = write_netcdf(tmp_path / "ramp.nc", current=lambda hour, *_: (0, 0.2 * hour * KT))
    result = drift(LastKnownPosition(OCEAN, at(37 / 60), 0), 3.1, files=[file], current=None)
    assert result.times == [at(37 / 60), at(1), at(2), at(3), at(3.1)]
    assert offset_nm(OCEAN, result.cloud().mean_position())[1] == approx(
        0.1 * (3.1**2 - (37 / 60) ** 2), abs=0.001
    )


def test_each_particle_drifts_from_its_own_moment():
    result = drift(LastKnownPosition(OCEAN, T0, 0, time_error_h=2), 5, current=Series.steady("current", 0, 1))
    end = result.cloud()
    hours = (at(5).timestamp() - result.start_s) / 3600
    assert 3 <= hours.min() < 3.5 and 6.5 < hours.max() <= 7
    assert offsets_nm(OCEAN, end.latitude, end.longitude)[:, 1] == approx(hours, abs=0.002)


def eddy(tmp_path):
    """Turns once in 12 hours about 0° 30°W."""
    rate = 2 * np.pi / (12 * 3600)
    return write_netcdf(
        tmp_path / "eddy.nc",
        latitude=np.linspace(-0.2, 0.2, 9),
        longitude=np.linspace(-30.2, -29.8, 9),
        current=lambda _, y, x: (-rate * y * 110_574, rate * (x + 30) * 111_319),
    )


def test_the_step_is_second_order(tmp_path):
    start, file = Position(0.05, -30), eddy(tmp_path)
    coarse, fine = (
        drift(start, 12, files=[file], step_min=minutes).cloud().mean_position().distance_nm(start)
        for minutes in (15, 7.5)
    )
    # Euler's method would miss by 1.5 NM.
    assert coarse < 0.15 and coarse / fine == approx(4, rel=0.15)


def test_forward_then_reverse(tmp_path):
    start, file = Position(0.05, -30), eddy(tmp_path)
    found = drift(start, 7, files=[file], step_min=5).cloud().mean_position()
    back = drift(LastKnownPosition(found, at(7), 0), 0, files=[file], step_min=5, reverse=True)
    assert found.distance_nm(start) > 5
    assert back.cloud().mean_position().distance_nm(start) < 0.01
    assert back.times[:2] == [at(7), at(6)]


def test_reverse_leeway_goes_upwind():
    back = drift(OCEAN, -10, "SKIFF-1", wind=Series.steady("wind", 0, 20), reverse=True, particles=2000)
    assert offset_nm(OCEAN, back.cloud().mean_position()) == approx((0, 6.3), abs=0.1)


def test_a_fast_current_outruns_the_first_window():
    end = drift(OCEAN, 48, current=Series.steady("current", 0, 8)).cloud().mean_position()
    assert end.distance_nm(OCEAN.moved(0, 384)) < 0.05


def test_without_any_current_the_wind_current_stands_in():
    result = drift(OCEAN, 10, wind=Series.steady("wind", 0, 20), current=None)
    assert OCEAN.bearing_and_distance(result.cloud().mean_position()) == approx((150, 7.12), abs=0.05)
    assert "IAMSAR wind current" in warned(result)
