import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planning.search import first_response
from planning.search.patterns import expanding_square
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.printed_example import printed_legs

START = Position(-35.18, -(54 + 12.4 / 60))


def test_the_printed_example(samples):
    legs = expanding_square(START, course_deg=90, spacing_nm=1, legs=32, speed_kt=102)
    for leg, (start, course, length, seconds) in zip(legs, printed_legs(samples), strict=True):
        assert leg.start.distance_nm(start) < 0.2
        assert (round(leg.course_deg) % 360, round(leg.length_nm, 2)) == (course, length)
        assert leg.total_h * 3600 == pytest.approx(seconds, abs=1.5)


@given(st.floats(-70, 70), st.floats(-180, 180), st.floats(0, 360), st.floats(0.1, 2), st.integers(1, 24))
def test_legs_grow_and_turn_to_starboard_anywhere(latitude, longitude, course, spacing, count):
    legs = expanding_square(
        Position(latitude, longitude), course_deg=course, spacing_nm=spacing, legs=count, speed_kt=10
    )
    for index, leg in enumerate(legs):
        assert leg.length_nm == pytest.approx(spacing * math.ceil((index + 1) / 2), rel=1e-4)
        assert (leg.course_deg - course - 90 * index + 180) % 360 - 180 == pytest.approx(0, abs=1)


@pytest.mark.parametrize(
    "bad",
    [
        {"legs": 0},
        {"legs": 1001},
        {"spacing_nm": 0},
        {"speed_kt": 0},
        {"course_deg": 361},
        {"spacing_nm": 900},
    ],
)
def test_impossible_patterns_are_refused(bad):
    with pytest.raises(InputError):
        expanding_square(START, **{"course_deg": 0, "spacing_nm": 1, "legs": 8, "speed_kt": 10} | bad)


def test_drift_is_downwind_leeway_plus_current():
    # 3 kt to the south and 4 kt to the east make 5 kt towards 127°.
    drift = first_response.drift(
        Position(0.05, 179.9), 2, wind_from_deg=0, leeway_kt=3, current_towards_deg=90, current_kt=4
    )
    assert (round(drift.towards_deg), drift.speed_kt, drift.distance_nm) == pytest.approx((127, 5, 10))
    # At the equator a degree is 110.574 km of latitude and 111.3195 km of longitude.
    assert drift.datum.latitude == pytest.approx(0.05 - 6 * 1.852 / 110.574, abs=1e-5)
    assert drift.datum.longitude == pytest.approx(179.9 + 8 * 1.852 / 111.3195 - 360, abs=1e-5)


def test_radius():
    assert first_response.search_radius_nm(1, 120, None) == 10
    # The plan's example flies 288 NM at 1 NM spacing, over an area 17 NM a side.
    assert first_response.search_radius_nm(1, 120, 2.4) == pytest.approx(17 / 2, abs=0.02)


@pytest.mark.parametrize(("radius", "spacing", "legs"), [(1.5, 1, 5), (8.5, 1, 33), (10, 2, 21), (0.1, 1, 1)])
def test_enough_legs_to_cover_the_area(radius, spacing, legs):
    assert first_response.legs_to_cover(radius, spacing) == legs
