import json
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planning.drift.storage import to_json
from planning.search import exports
from planning.search.drawn import Contour, DrawnArea, Shoreline, TrackLine
from planning.search.editing import area_nm2, moved, pattern_from_json, resized, turned
from planning.search.gpx import read_gpx
from planning.search.patterns import legs_through
from planning.search.plans import Assignment, team
from planning.search.separation import intrusion
from planning.search.shapes import Abreast, Coordinated, ExpandingSquare, Rectangle, Sector
from sar.cli import main
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.positions import parse_position
from tests.planning.search.making import OCEAN, T0, aircraft, at, ship

LINE = OCEAN, OCEAN.offset(0, 20)
SQUARE = OCEAN, OCEAN.offset(0, 10), OCEAN.offset(10, 10), OCEAN.offset(10, 0)
# Each with its track length and area, worked out by hand.
PATTERNS = [
    (ExpandingSquare(OCEAN, 30, 2, 8), 40, 100),
    (Sector(OCEAN, 30, 5), 45, 77.6),
    (Rectangle(OCEAN, 30, 20, 8, 2), 78, 160),
    (Coordinated(OCEAN, 30, 20, 8, 2), 78, 160),
    (Abreast(OCEAN, 30, 20, 2, 3, 2), 46, 240),
    (TrackLine(LINE, 2), 42, 88),
    (TrackLine(LINE, 2, returning=False), 66, 132),
    (Shoreline(LINE, 1, "left", 2), 41, 42),
    (Contour(SQUARE, 1, 3000, 500, 2), 40 + 48 + 2**0.5, 169),
    (DrawnArea(SQUARE, 2, 90), 48, 100),
]


def length_nm(pattern):
    return legs_through(pattern.tracks()[0], 1)[-1].total_nm


@pytest.mark.parametrize(("pattern", "track_nm", "covered_nm2"), PATTERNS)
@settings(derandomize=True, deadline=None, max_examples=8)
@given(st.floats(-75, 75), st.sampled_from([-180, -56, 20, 179.99]), st.floats(0, 360))
def test_a_pattern_keeps_its_figures_anywhere(pattern, track_nm, covered_nm2, latitude, longitude, turn):
    pattern = turned(moved(pattern, Position(latitude, longitude)), turn)
    assert (length_nm(pattern), area_nm2(pattern)) == pytest.approx((track_nm, covered_nm2), rel=0.005)
    assert pattern_from_json(json.loads(json.dumps(to_json(pattern)))) == pattern
    assert length_nm(resized(pattern, 2)) > 1.8 * track_nm


@pytest.mark.parametrize(
    ("south", "north", "creep", "turn", "start"),
    [(11, 20, 180, "right", "14-18.5N 64-33.5W"), (20, 29, 0, "left", "14-21.5N 64-33.5W")],
)
def test_start_points_of_the_sample_search_action_plan(south, north, creep, turn, start):
    """Each area lies between 64°15'W and 64°35'W, and between two minutes of 14°N."""
    latitude = 14 + (south + north) / 120
    length_nm = Position(latitude, -64 - 35 / 60).distance_nm(Position(latitude, -64 - 15 / 60))
    pattern = Rectangle(Position(latitude, -64 - 25 / 60), creep, length_nm, north - south, 3, turn)
    assert (pattern.code, pattern.lanes) == ("PS", 3)
    assert str(pattern.tracks()[0][0]) == str(parse_position(start))


def test_the_coordinated_ship_is_under_the_aircraft_at_every_mid_leg():
    plane, boat = team("A-1", [ship(), aircraft()], Coordinated(OCEAN, 30, 20, 8, 2), T0)
    assert boat.search_speed_kt == pytest.approx(2 * 100 / (18 + 2))
    for leg in plane.legs[::2]:
        when = at(leg.total_h - leg.hours / 2)
        above, below = (each.sortie().track.between(T0, when).stretches[0][-1] for each in (plane, boat))
        assert above.position.distance_nm(below.position) < 0.01


def test_exports_hold_the_waypoints_and_keep_names_as_text():
    name = '<b>&"%s\x00\nÑ'
    each = Assignment("A-1", ship(name), Rectangle(Position(-20, 180), 0, 10, 4, 2), T0)
    expected = [pytest.approx((p.latitude, p.longitude), abs=1e-6) for p in each.waypoints]
    gpx, rtz = ElementTree.fromstring(exports.to_gpx([each])), ElementTree.fromstring(exports.to_rtz(each))
    for points in (gpx.findall(".//{*}rtept"), rtz.findall(".//{*}position")):
        assert [(float(p.get("lat")), float(p.get("lon"))) for p in points] == expected
    kml = ElementTree.fromstring(exports.to_kml([each], name))
    assert kml.findtext(".//{*}name") == '<b>&"%s  Ñ'
    assert "Leg 1: 270° true, 8.0 NM, 37 min 39 s" in exports.to_text(each)
    assert len(exports.to_geojson([each])["features"][0]["geometry"]["coordinates"]) == 2


@pytest.mark.parametrize(
    ("words", "track_nm"),
    [
        ("vs --start 60N010E --course 0 --radius-nm 2", 18),
        ("PS --start 60N010E --course 45 --spacing-nm 2 --leg-nm 60 --lanes 5 --turn left", 308),
        ("CSC --start 60N010E --course 45 --spacing-nm 2 --leg-nm 10 --lanes 10", 118),
        ("RADAR --start 60N010E --course 0 --range-nm 2 --leg-nm 10 --ships 3 --rounds 2", 29),
        ("TSR --point 0N000E --point 0N001E --spacing-nm 2", 122.2),
    ],
)
def test_the_command(words, track_nm, capsys):
    assert main(["pattern", *words.split(), "--speed-kt", "100"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["length_nm"] == pytest.approx(track_nm, abs=0.05)
    if "45" in words:
        assert printed["waypoints"][0]["text"] == "60°00.0'N 010°00.0'E"


def test_impossible_patterns_are_refused():
    for change in ({"spacing_nm": 0}, {"length_nm": 1}, {"spacing_nm": 0.002}, {"course_deg": float("nan")}):
        with pytest.raises(InputError):
            replace(PATTERNS[2][0], **change)
    with pytest.raises(InputError, match="without crossing"):
        DrawnArea((SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]), 1)


def recording(*minutes, zone="Z"):
    points = "".join(
        f'<trkpt lat="0" lon="{m / 60}"><time>2025-01-15T{12 + m // 60}:{m % 60:02d}:00{zone}</time></trkpt>'
        for m in minutes
    )
    track = f"<trk><name>Ñ</name><trkseg>{points}</trkseg></trk>"
    return f'<?xml version="1.0" encoding="UTF-8"?><gpx xmlns="urn:x">{track}</gpx>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_flown_track_skips_silences_and_repeats(encoding):
    track = read_gpx(("\n" + recording(10, 0, 10, 20, 100, 110)).encode(encoding))
    assert (len(track.stretches), track.stretches[0][0].time) == (2, T0)
    assert track.length_nm == pytest.approx(30, rel=0.005)
    assert track.between(at(0.25), at(1.75)).length_nm == pytest.approx(10, rel=0.005)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "not GPX"),
        ('<!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>', "not GPX"),
        ("<gpx><rte/></gpx>", "not the route"),
        (recording(0, 10, zone="?"), "point 1"),
        (recording(0, 50), "30 minutes"),
    ],
)
def test_a_bad_track_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        read_gpx(text.encode())


def test_pages_can_use_all_but_the_scorer_without_numba():
    names = "allocation editing exports gpx light plans rules survival sweep"
    code = "".join(f"import planning.search.{name};" for name in names.split())
    subprocess.run(
        [sys.executable, "-c", f"{code} import sys; assert 'numba' not in sys.modules"], check=True
    )


def test_a_contour_search_is_not_separated_by_its_unit_s_usual_altitude():
    # The circuits are at 1,500 and 1,000 ft, and the aeroplane over the same ground at 1,000 ft.
    circuits = Assignment("A-1", aircraft(altitude_ft=500), Contour(SQUARE, 1, 1500, 500, 2), T0)
    above = Assignment("A-2", aircraft("Plane", altitude_ft=1000), DrawnArea(SQUARE, 2), T0)
    assert "overlap" in str(intrusion(circuits.occupied, above.occupied, 0))
    assert not intrusion(replace(circuits, pattern=above.pattern).occupied, above.occupied, 0)
