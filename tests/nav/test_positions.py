import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod

from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.places import Place, describe
from sar.nav.positions import parse_position

FIRE = (-(35 + 14.2 / 60), -(54 + 8.9 / 60))
LIGHT = [Place("Punta Ñandú", Position(-34.5, -54.0))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("35°14.2'S 054°08.9'W", FIRE),
        ("35 14,2 S 54 08,9 O", FIRE),
        ("S35 14.2 W54 08.9", FIRE),
        ("35º14.2’S 054º08.9’W", FIRE),
        ("lat: 35°14.2′ sur, long: 54°08.9′ oeste", FIRE),
        ("35°14.2' S - 054°08.9' W", FIRE),
        ("054°08.9'W 35°14.2'S", FIRE),
        ("3514.2S 05408.9W", FIRE),
        ("3514.2,S,05408.9,W", FIRE),
        ("35° 14'.2 S\t054° 08'.9 W", FIRE),
        ("-35 14.2, -54 08.9", FIRE),
        ("φ=35°14.2'S λ=054°08.9'W", FIRE),
        ("λ = -54 08.9 φ = -35 14.2", FIRE),
        ("35°14'6\"S 054°08'9\"W", (-35.235, -(54 + 8.15 / 60))),
        ("35°14'20 S 054°08'54 W", (-(35 + 14 / 60 + 20 / 3600), -(54 + 8 / 60 + 54 / 3600))),
        ("35°14’20”S 054°08'54''W", (-(35 + 14 / 60 + 20 / 3600), -(54 + 8 / 60 + 54 / 3600))),
        ("14-20N 64-20W", (14 + 1 / 3, -(64 + 1 / 3))),
        ("3514S05409W", (-(35 + 14 / 60), -54.15)),
        ("3514S 5409W", (-(35 + 14 / 60), -54.15)),
        ("332500S/0582800W", (-(33 + 25 / 60), -(58 + 28 / 60))),
        ("35.14°S 54.08°W", (-35.14, -54.08)),
        ("35.237 S 54.148 W", (-35.237, -54.148)),
        ("35.25 S 54.75 W", (-35.25, -54.75)),
        ("46N078W", (46, -78)),
        ("-35.237, -54.148", (-35.237, -54.148)),
        ("−35,237; −54,148", (-35.237, -54.148)),
        ("-35,237,-54,148", (-35.237, -54.148)),
        ("(48.5,2.25)", (48.5, 2.25)),
        ("lon -54.148 lat -35.237", (-35.237, -54.148)),
        ("0°30'S 0°30'W", (-0.5, -0.5)),
        ("-0 30, -0 15", (-0.5, -0.25)),
        ("17 30 S 179 59.4 E", (-17.5, 179.99)),
    ],
)
def test_spellings(text, expected):
    position = parse_position(text)
    assert (position.latitude, position.longitude) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "empty"),
        ("91 00 S 54 00 W", "beyond 90"),
        ("35 00 S 181 00 W", "beyond 180"),
        ("35 60 S 54 00 W", "60 minutes"),
        ("35 10 60 S 54 00 00 W", "60 seconds"),
        ("35 14.2 54 08.9", "ambiguous"),
        ("35 14.2", "ambiguous"),
        ("-35 14", "ambiguous"),
        ("35,54", "ambiguous"),
        ("35.14 S 54.08 W", "For minutes write 35 14; for decimal degrees, 35.14°"),
        ("35-14-2S 054-08-9W", "write 35-14.2'"),
        ("35 14 2 S 054 08 0 W", "write 35 14.2'"),
        ("-35 14 2, -54 08 9", "tenths"),
        ("35°14'2 S 054°08'9 W", "write 35°14.2'"),
        ("10 millas al sur de Lima", "not a known place"),
        ("-35.2 S -54.1 W", "sign together"),
        ("35 14 S 54 08", "one longitude"),
        ("35 14 S 54 08 N", "one longitude"),
        ("35.5 14 S 54 08 W", "only the last"),
        ("35.14.20 S 54.08.54 W", "cannot be read"),
        ("351S 05409W", "lacks a digit"),
        ("3514S 0540W", "lacks a digit"),
        ("3514S 054W", "digit may be missing"),
        ("35 14½ S 54 08 W", "not a position"),
        ("nan, nan", "not a position"),
        ("10 NM S of Atlantis", "not a known place"),
        ("400/10 Punta Ñandú", "beyond 360"),
        ("1" * 201, "at most 200"),
    ],
)
def test_refusals_name_the_cause(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_position(text, LIGHT)


@pytest.mark.parametrize(
    "text",
    [
        "12.5 NM SW of Punta Ñandú",
        "12,5 MILLAS AL SUDOESTE DE PUNTA NANDU",
        "a 12,5 mn al SO de punta ñandú",
        "225/12.5 Punta Ñandú",
        "225°T 12.5 NM from Punta Ñandú",
        "Punta Ñandú 225/12.5",
        "Punta Ñandú, 225° 23.15 km",
    ],
)
def test_bearing_and_distance_from_a_place(text):
    longitude, latitude, _ = Geod(ellps="WGS84").fwd(-54, -34.5, 225, 23150)
    position = parse_position(text, LIGHT)
    assert (position.latitude, position.longitude) == pytest.approx((latitude, longitude), abs=1e-7)


def test_the_plan_s_own_example_lies_where_it_says():
    printed = parse_position("35°14'20 S 054°08'54 W")
    assert printed.distance_nm(parse_position("35 MILLAS AL SUR DE CABO SANTA MARÍA")) < 1


def test_read_back_names_the_nearest_place():
    assert (
        str(describe(Position(10.5, 20), [Place("Near", Position(10, 20)), *LIGHT]))
        == "000° 29.9 NM from Near"
    )


def test_far_from_every_place_an_aerodrome_serves():
    assert "(NFFN)" in str(describe(parse_position("NFFN 270/2")))


def test_rounding_carries_into_the_degrees():
    assert str(Position(-34.99999, 179.99999)) == "35°00.0'S 180°00.0'E"


@given(
    st.integers(0, 89), st.integers(0, 599), st.sampled_from("NS"),
    st.integers(0, 179), st.integers(0, 599), st.sampled_from("EW"),
    st.sampled_from(["{:02}°{:04.1f}'{}", "{} {:.1f} {}", "{}-{:04.1f}{}", "{2}{0} {1:.1f}"]),
    st.sampled_from([" ", ", ", " / ", " - "]),
    st.sampled_from(".,"),
)  # fmt: skip
def test_any_quadrant_in_any_layout(lat, lat_tenths, ns, lon, lon_tenths, ew, layout, gap, point):
    halves = layout.format(lat, lat_tenths / 10, ns), layout.format(lon, lon_tenths / 10, ew)
    position = parse_position(gap.join(half.replace(".", point) for half in halves))
    assert position.latitude == pytest.approx((lat + lat_tenths / 600) * (1 if ns == "N" else -1))
    assert position.longitude == pytest.approx((lon + lon_tenths / 600) * (1 if ew == "E" else -1))


@given(st.text("0123456789 .,-+/:;°'\"NSEWO", max_size=30) | st.text(max_size=30))
def test_anything_is_read_in_range_or_refused(text):
    try:
        position = parse_position(text)
    except InputError as error:
        assert str(error)
    else:
        assert abs(position.latitude) <= 90 and abs(position.longitude) <= 180
