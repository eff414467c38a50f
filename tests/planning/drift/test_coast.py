import numpy as np
import pytest
import shapely
from pytest import approx
from roaring_landmask import LandmaskProvider, RoaringMask

from planning.drift import shoreline
from planning.drift.coast import on_land
from planning.drift.earth import unwrapped
from planning.drift.forcing.series import Series
from planning.drift.origins import LastKnownPosition
from sar.chart import basemap, cutting
from sar.nav.geodesy import Position
from tests.planning.drift.making import T0, drift, warned

NORTH = Series.steady("current", 0, 1)
INLAND = Position(-33, -56)


def rectangle(south, west, north, east):
    return Position(south, west), Position(south, east), Position(north, east), Position(north, west)


def test_land_agrees_with_the_raster_of_the_same_shoreline():
    mask, random = RoaringMask.new(LandmaskProvider.Osm), np.random.default_rng(0)
    # The River Plate, Fiji and Chukotka across 180°, Suez, Antarctica, the Caspian.
    for latitude, longitude in ((-35, -56), (-17, 180), (66, 180), (30, 32.5), (-70, 0), (40, 50)):
        y, x = random.uniform(-2, 2, (2, 4000)) + np.array([[latitude], [longitude]])
        expected = mask.contains_many(unwrapped(x), y)
        assert 0.02 < expected.mean() < 0.98
        assert (on_land(y, x) == expected).mean() > 0.99


@pytest.mark.parametrize(("west", "south"), [(-59, -35), (179, -17.5), (-1, 49.5), (103, -1), (49, 39)])
def test_land_is_what_the_map_shows(west, south):
    y, x = np.random.default_rng(1).uniform(0, 2, (2, 4000)) + np.array([[south], [west]])
    shown = shapely.contains_xy(basemap.land(west, south, west + 2, south + 2, 0), x, y)
    assert 0 < shown.mean() < 1
    assert (on_land(y, x) != shown).sum() <= 1  # long sides are straight on different projections


def test_beyond_the_map_the_south_is_land_and_the_north_is_sea():
    assert on_land(np.array([-87.0, 87.0]), np.array([10.0, 10.0])).tolist() == [True, False]


def test_particles_strand_on_isla_de_lobos():
    end = drift(Position(-35.1, -54.884), 8, current=NORTH).cloud()
    assert end.stranded_fraction == 1
    assert end.mean_position().distance_nm(Position(-35.027, -54.884)) < 0.5


def test_the_estuaries_are_water():
    # The Uruguay below the Río Negro, the River Plate off Carmelo and Lagoa dos Patos.
    assert not on_land(np.array([-33.6, -34.1, -31.0]), np.array([-58.48, -58.3, -51.2])).any()


def test_the_head_of_the_river_plate_is_open_to_the_sea():
    south = Series.steady("current", 180, 1)
    assert drift(Position(-34.23, -58.27), 10, current=south).cloud().stranded_fraction == 0


@pytest.fixture
def bay_without_a_cache(tmp_path, monkeypatch):
    """A bay from 0.4°N to 0.6°N that opens westwards across 0°, where the map is cut, and ends at 0.5°E."""
    land = shapely.box(-1, 0.1, 1, 0.9) - shapely.box(-2, 0.4, 0.5, 0.6)
    (tmp_path / "file").touch()
    monkeypatch.setenv("VIGIA_CACHE", str(tmp_path / "file" / "cache"))
    monkeypatch.setattr(cutting, "shoreline", lambda: cutting.rings_of(np.array([land])))
    shoreline._reader.cache_clear()
    shoreline._segments.cache_clear()
    yield
    shoreline._reader.cache_clear()
    shoreline._segments.cache_clear()


def test_neither_a_cut_in_the_map_nor_an_unwritable_cache_stops_a_drift(bay_without_a_cache):
    end = drift(Position(0.5, -0.1), 24, current=Series.steady("current", 90, 2)).cloud()
    assert (end.stranded_fraction, end.mean_position().longitude) == approx((1, 0.5), abs=1e-4)


def test_particles_strand_on_the_beach_and_stay():
    result = drift(LastKnownPosition(Position(-34.95, -55.6), T0, 0.5), 24, current=NORTH)
    end = result.cloud()
    assert (result.cloud(T0).stranded_fraction, end.stranded_fraction) == (0, 1)
    assert not on_land(end.latitude - 1e-4, end.longitude).any()
    assert on_land(end.latitude + 1e-4, end.longitude).mean() > 0.97
    hours = (result.stranded_s - T0.timestamp()) / 3600
    assert hours == approx((end.latitude - result.latitude[0]) * 59.9, abs=0.01)


def test_a_long_step_does_not_jump_an_island():
    # Isla de Flores is a few cables across, and one step is six miles.
    end = drift(Position(-35, -55.932), 1, current=Series.steady("current", 0, 6), step_min=60).cloud()
    assert end.stranded_fraction == 1
    assert end.mean_position().latitude == approx(-34.945, abs=0.01)


@pytest.mark.parametrize(("longitude", "direction"), [(179.8, 120), (-179.7, 270)])
def test_stranding_on_taveuni_from_either_side_of_180(longitude, direction):
    end = drift(Position(-16.85, longitude), 20, current=Series.steady("current", direction, 1)).cloud()
    assert end.stranded_fraction == 1
    assert end.mean_position().distance_nm(Position(-16.85, 180)) < 10


def test_a_start_on_land_warns_and_stays():
    result = drift(INLAND, current=NORTH)
    assert "start is on land" in warned(result)
    assert result.cloud().stranded_fraction == 1
    assert result.cloud().mean_position().distance_nm(INLAND) < 0.001


def test_a_start_just_ashore_uses_the_water_beside_it():
    result = drift(LastKnownPosition(Position(-34.90, -56.16), T0, 2), 1)
    assert "start is on land" in warned(result)
    assert not on_land(result.cloud().latitude, result.cloud().longitude).any()


def test_a_marked_lake_floats_particles_to_its_bank():
    result = drift(INLAND, current=NORTH, waters=(rectangle(-33.1, -56.1, -32.9, -55.9),))
    assert result.warnings == ()
    assert (result.cloud().stranded_fraction, result.cloud().mean_position().latitude) == approx((1, -32.9))


def test_a_marked_river_is_open_to_the_sea_both_ways():
    waters = (rectangle(-34.9, -55.62, -34.6, -55.58),)
    inward = drift(Position(-34.95, -55.6), 30, current=NORTH, waters=waters).cloud()
    assert inward.mean_position().latitude == approx(-34.6)
    outward = drift(Position(-34.65, -55.6), 30, current=Series.steady("current", 180, 1), waters=waters)
    assert outward.cloud().stranded_fraction == 0
