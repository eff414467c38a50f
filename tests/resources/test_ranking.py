"""Worked by hand along the equator, where a degree of longitude is 60.108 NM on WGS84."""

from datetime import UTC, datetime

import pytest

from resources.passage import crosses_land
from resources.ranking import Facility, Scene, estimate, rank
from sar.chart import basemap
from sar.nav.geodesy import Position

# At the equinox the sun sets at 0° 0° at 1811.
MORNING = datetime(2024, 3, 20, 8, tzinfo=UTC)
SCENE = Scene(position=Position(0, 0), now=MORNING, persons=8, wind_kt=30, wave_height_m=3, visibility_nm=2)


def unit(id=1, away_nm=60, **known):
    usual = {"speed_kt": 120, "notice_min": 0, "endurance_h": 4, "reserve_min": 30}
    return Facility(id=id, position=Position(0, away_nm / 60.108), **usual | known)


def test_notice_range_and_weather_all_decide_the_order():
    ranked = rank(
        [
            unit("ship", 30, speed_kt=15, notice_min=60, endurance_h=100, reserve_min=600),
            unit("helicopter", 120, notice_min=45),
            unit("boat", 20, speed_kt=20, notice_min=15, endurance_h=8),
            unit("small boat", 5, speed_kt=20, max_wave_m=2),
            unit("short-legged", 240, endurance_h=4.4),
            Facility(id="unknown"),
        ],
        SCENE,
    )
    expected = [
        ("boat", True, 1.25, 5.5),
        ("helicopter", True, 1.75, 1.5),
        ("ship", True, 3, 86),
        ("unknown", True, None, None),
        ("small boat", False, 0.25, 3),
        ("short-legged", False, 2, 0),
    ]
    for one, row in zip(ranked, expected, strict=True):
        assert (one.id, one.suitable, one.to_scene_h, one.on_scene_h) == pytest.approx(row, abs=1e-3)


@pytest.mark.parametrize(
    ("limit", "reasons"),
    [
        ({"max_wind_kt": 25}, ["Wind of 30 kt, over its limit of 25."]),
        ({"max_wind_kt": 30, "max_wave_m": 3, "min_visibility_nm": 2}, []),
        ({"min_visibility_nm": 3}, ["Visibility of 2 NM, under its limit of 3."]),
        ({"night": False, "notice_min": 600}, ["It would arrive in the dark, and works only by day."]),
        ({"night": True, "notice_min": 600}, []),
    ],
)
def test_why_a_unit_is_unsuitable(limit, reasons):
    assert list(map(str, estimate(unit(**limit), SCENE).obstacles)) == reasons


def test_sunset_ends_a_day_units_time_on_scene_and_a_small_one_still_goes():
    found = estimate(unit(night=False, notice_min=510, survivor_capacity=4), SCENE)  # arrives at 1700
    assert found.suitable and found.on_scene_h * 60 == pytest.approx(71, abs=1.5)
    assert str(found.cautions[0]) == "Room for 4 of 8 persons."


def test_the_way_is_short_across_180():
    scene = Scene(position=Position(0, -179.5), now=MORNING)
    found = estimate(Facility(id=1, position=Position(0, 179.5), speed_kt=60.108), scene)
    assert (found.to_scene_h, found.bearing_deg) == pytest.approx((1, 90), abs=1e-3)


@pytest.mark.parametrize(
    ("start", "end", "crosses"),
    [
        ((-34.93, -56.23), (-34.5, -53.5), True),  # Montevideo to north of Cabo Polonio
        ((-34.95, -56.23), (-35.5, -55), False),
        ((-16.5, 178), (-16.5, -179), True),  # Vanua Levu
        ((-30, 179), (-30, -179.5), False),
    ],
)
def test_a_straight_line_over_land(start, end, crosses):
    basemap.ensure()
    assert crosses_land(Position(*start), Position(*end)) is crosses


def test_an_unknown_endurance_is_said_and_so_is_the_sunset():
    found = estimate(unit(endurance_h=None, night=False, notice_min=510), SCENE)  # arrives at 1700
    assert list(map(str, found.cautions)) == [
        "Its endurance is not on file, so its range is not checked.",
        "It works only by day, so sunset ends its time on scene.",
    ]
    assert found.on_scene_h is None
