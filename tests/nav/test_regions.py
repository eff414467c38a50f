import pytest

from sar.nav import regions
from sar.nav.geodesy import Position
from sar.nav.messages import InputError


def area(text):
    return regions.polygon(regions.parse_points(text))


def test_a_limit_follows_its_parallel():
    region = area("C\t37° 56'.00 S\t052° 36'.00 W\nD 37 56 S 010 00 W\nE 34 00 S 010 00 W\n\n4) 34 S 52 W")
    assert regions.contains(region, Position(-37.9, -31))
    assert not regions.contains(region, Position(-38.0, -31))


def test_a_leading_hemisphere_is_not_taken_for_a_point_s_name():
    assert regions.parse_points("S 35 30 W 54 15\nE 10 00 N 20 00") == [
        Position(-35.5, -54.25),
        Position(20, 10),
    ]


def test_across_180():
    region = area("10 S 170 E\n10 S 170 W\n20 S 170 W\n20 S 170 E")
    assert [regions.contains(region, Position(-15, lon)) for lon in (175, -175, 0)] == [True, True, False]
    assert regions.corners(region)[1] == Position(-10, -170)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("35 S 54 W\n36 S 54 W\n35 S 55 W\n36 S 55 W", "cross"),
        ("35 S 54 W\n36 S 54 W", "three"),
        ("7:35:15 S 54:30 W", "Line 1: .* cannot be read"),
        ("35 S 54 W\n96 S 54 W\n35 S 55 W", "Line 2: Latitude"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        area(text)


@pytest.mark.parametrize(
    "line",
    [
        "35:15:00 S 054:30:00 W",
        "35:15S 54:30W",
        "7: 35:15 S 54:30 W",
        "7:35 15 S 54 30 W",
        "A:35:15 S 54:30 W",
    ],
)
def test_degrees_before_a_colon_are_not_taken_for_a_point_s_name(line):
    assert regions.parse_points(line) == [Position(-35.25, -54.5)]
