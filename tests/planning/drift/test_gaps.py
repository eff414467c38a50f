import numpy as np
import pytest
from pytest import approx

from planning.drift.forcing.series import Reading, Series, buoy_current
from planning.drift.run import run_drift
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.drift.making import (
    KT,
    OCEAN,
    T0,
    at,
    drift,
    inputs,
    offset_nm,
    steady,
    warned,
    write_netcdf,
)

NORTH = steady(0, KT)


def northing(result, start=OCEAN):
    return offset_nm(start, result.cloud().mean_position())[1]


def test_no_wind_is_refused():
    with pytest.raises(InputError, match=r"no wind for 40°00.0'S 040°00.0'W at 2025-06-01 00:00Z"):
        drift(wind=None)


def test_a_file_for_another_place_or_time_is_refused(tmp_path):
    file = write_netcdf(tmp_path / "a.nc", wind=NORTH)
    late = write_netcdf(tmp_path / "b.nc", wind=NORTH, hours=(100, 103))
    for start, files in ((Position(-30, -20), [file]), (OCEAN, [late])):
        with pytest.raises(InputError, match="no wind"):
            drift(start, wind=None, files=files)


def test_the_last_field_is_held_for_twelve_hours_with_a_warning_and_no_longer(tmp_path):
    file = write_netcdf(tmp_path / "a.nc", current=NORTH)
    result = drift(hours=20, files=[file], current=None)
    assert northing(result) == approx(20, abs=0.01)
    assert "not covered by the file a.nc" in warned(result)
    with pytest.raises(InputError, match=r"no current .* 2025-06-02 00:00Z"):
        drift(hours=25, files=[file], current=None)


def test_missing_days_are_not_interpolated_across(tmp_path):
    file = write_netcdf(tmp_path / "a.nc", current=NORTH, hours=(0, 1, 2, 72, 73))
    with pytest.raises(InputError, match="no current"):
        drift(hours=40, files=[file], current=None)


def test_a_typed_current_fills_what_the_file_lacks(tmp_path):
    file = write_netcdf(tmp_path / "a.nc", current=NORTH)
    result = drift(hours=20, files=[file], current=Series.steady("current", 0, 2))
    assert northing(result) == approx(12 + 16, abs=0.01)
    assert "Gaps in the file a.nc were filled from the typed current for 100 %" in warned(result)
    assert "did not use the typed current" in warned(drift(files=[file]))


@pytest.mark.parametrize("blank", [np.nan, 1e30, -999])
def test_masked_cells_take_the_current_beside_them(tmp_path, blank):
    file = write_netcdf(tmp_path / "a.nc", current=lambda _, y, x: (0, np.where(y > -40, blank, 2 * KT)))
    result = drift(hours=12, files=[file], current=None)
    assert northing(result) == approx(24, abs=0.01)
    assert "coastal or empty cells" in warned(result) and "nearest value" in warned(result)


def test_particles_leaving_the_grid_keep_its_edge_for_sixty_miles(tmp_path):
    file, start = write_netcdf(tmp_path / "a.nc", current=steady(0, 8 * KT)), Position(-38.1, -40)
    result = drift(start, 5, files=[file], current=None)
    assert northing(result, start) == approx(40, abs=0.01)
    assert "100 % of the particles went where the file a.nc has no current" in warned(result)
    with pytest.raises(InputError, match=r"no current for 3[67]°"):
        drift(start, 10, files=[file], current=None)


def test_the_finest_file_is_used_and_a_coarser_one_takes_over(tmp_path):
    near = np.linspace(-40.1, -39.9, 9)
    fine = write_netcdf(tmp_path / "fine.nc", current=NORTH, latitude=near, longitude=near)
    coarse = write_netcdf(tmp_path / "coarse.nc", current=steady(0, 2 * KT))
    short = drift(hours=3, files=[coarse, fine], current=None)
    assert (northing(short), short.warnings) == (approx(3, abs=0.01), ())
    assert list(map(str, short.current_sources)) == ["the file fine.nc"]
    long = drift(hours=10, files=[coarse, fine], current=None)
    assert northing(long) == approx(6 + 8, abs=0.3)
    assert "filled from the file coarse.nc" in warned(long)


def test_a_marker_buoy_comes_before_a_model_while_it_reports(tmp_path):
    buoy = buoy_current([(T0, OCEAN), (at(4), OCEAN.moved(0, 2))])
    result = drift(files=[write_netcdf(tmp_path / "a.nc", current=NORTH)], current=buoy)
    assert northing(result) == approx(2 + 6, abs=0.01)
    assert "Gaps in the marker buoy" in warned(result)


def test_a_typed_series_that_ends_early_is_held_with_a_warning():
    result = drift(current=Series("current", (Reading(0, 1, T0), Reading(0, 2, at(2)))))
    assert northing(result) == approx(1 + 18, abs=0.01)
    assert "not covered by the typed current" in warned(result)


def test_only_a_window_of_a_large_file_is_kept(tmp_path):
    world = {"latitude": np.arange(-80, 80.0), "longitude": np.arange(360.0), "hours": range(0, 60, 3)}
    file = write_netcdf(tmp_path / "a.nc", current=NORTH, **world)
    (window,) = run_drift(inputs(hours=5), [file])[1].windows
    assert len(window.times) == 3 and max(window.values.shape) < 8


@pytest.mark.parametrize("empty_hour", [0, 12])
def test_a_coarser_file_takes_over_where_the_finest_begins_or_ends_empty(tmp_path, empty_hour):
    fine = write_netcdf(
        tmp_path / "fine.nc", current=lambda h, *_: (0, np.where(h == empty_hour, np.nan, KT))
    )
    wide = np.arange(-44, -35.0)
    coarse = write_netcdf(tmp_path / "coarse.nc", current=steady(0, 2 * KT), latitude=wide, longitude=wide)
    assert northing(drift(hours=12, files=[fine, coarse], current=None)) == approx(6 + 12, abs=0.01)
