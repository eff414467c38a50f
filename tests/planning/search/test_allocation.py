import csv
import math
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from statistics import NormalDist

import pytest

from planning.drift.forcing.series import Series
from planning.drift.manual import ManualInputs, work_out
from planning.drift.manual_errors import Navigation
from planning.drift.objects import ManualLeeway
from planning.drift.storage import from_json, to_json
from planning.search.allocation import Allocation, Datum, Facility, allocate, datums_of, steps, sub_areas
from planning.search.light import moon_at
from planning.search.survival import survival
from planning.search.sweep import Conditions, Sensor, Target, sweep_width
from planning.search.theory import optimal_search
from sar.nav.geodesy import Position
from tests.planning.drift.making import sample
from tests.planning.search.making import OCEAN, T0


def test_fishing_vessel_sample():
    """IAMSAR Volume II, appendix Q."""
    weather, trawler = Conditions(5, 35, 1.5), Target("power-78")
    widths = [sweep_width(Sensor("fixed_wing", *how), trawler, weather) for how in ((180, 500), (200, 1000))]
    assert [round(each.width_nm, 1) for each in widths] == [4.5, 4.6]
    facilities = (
        Facility("A", 180, 3, 4.5, widths[0].ideal, 7.5),
        Facility("B", 200, 4, 4.6, widths[1].ideal, 7.5),
    )
    sheet = allocate(Datum("divergent", Position(37.74, -65.06), 31.67, 104, 37.5), facilities)
    printed = [5193.5, 1002.7, 5.18, 5.18, 1.1, 34.83, 7464, 0.70, 7403.5, 34.7, 107, 69, 0.708, 0.502, 0.356]
    assert [value for _, value in steps(sheet)] == pytest.approx(printed, rel=0.02)
    assert [(s.spacing_nm, round(s.area_nm2, 1)) for s in sheet.shares] == [(6.5, 2983.5), (6.5, 4420)]
    first, second = sub_areas(sheet)
    assert (first.name, second.name, first.pattern.lanes, second.pattern.lanes) == ("A-1", "A-2", 4, 6)
    assert first.pattern.outline()[1].distance_nm(second.pattern.outline()[0]) < 2
    assert from_json(Allocation, to_json(sheet)) == sheet


def test_a_line_datum_follows_the_closed_form():
    sheet = allocate(Datum("line", OCEAN, 10, 90, 80, 1), (Facility("A", 100, 4, 5),), 900 / 900)
    assert sheet.cumulative_relative_effort == pytest.approx(1 + 1700 / 900)
    assert sheet.search_factor == pytest.approx(0.730 * (1 + 1700 / 900) ** 0.5, abs=0.002)
    assert sheet.length_nm == pytest.approx(80 + sheet.radius_nm)


def test_widely_divergent_datums_are_two_or_a_line():
    leeway, wind = ManualLeeway(0.1, 0, 60, 0.1), Series.steady("wind", 0, 30)
    sheet = work_out(ManualInputs((OCEAN,), T0, T0 + timedelta(hours=20), leeway, wind))
    assert [each.kind for each in datums_of(sheet)] == ["point", "point"]
    assert datums_of(sheet, jibing=True)[0].span_nm == pytest.approx(2 * 3 * 20 * 0.866, rel=0.01)
    route = work_out(ManualInputs((OCEAN, OCEAN.moved(0, 50), OCEAN.moved(30, 90)), T0, T0, None))
    assert [each.uncertain_ends for each in datums_of(route)] == [1, 1]


def test_every_tabled_search_factor():
    for effort, *cells in list(csv.reader(sample("optimal-search-factor.csv").read_text().splitlines()))[1:]:
        for n in range(0, len(list(filter(None, cells))), 2):
            found = optimal_search(float(effort), line=n >= 4, ideal=n % 4 == 0)
            assert found == pytest.approx(tuple(map(float, cells[n : n + 2])), abs=0.002)


def test_survival_is_a_range_with_a_warning():
    cold = survival(10)
    assert (cold.typical_h, cold.longest_h) == pytest.approx((2.9, 15.6), abs=0.06)
    assert "never end a search" in str(cold.warnings[0])
    assert survival(23.1).longest_h is None


def test_the_moon_at_two_eclipses():
    lunar = moon_at(Position(-35, -56), datetime(2025, 3, 14, 7, tzinfo=UTC))
    solar = moon_at(Position(25, -104), datetime(2024, 4, 8, 18, 17, tzinfo=UTC))
    assert (lunar.visible_share, solar.lit_share) == pytest.approx((1, 0), abs=0.01)
    assert solar.elevation_deg == pytest.approx(70, abs=2)
    assert moon_at(Position(35, 124), datetime(2025, 3, 14, 7, tzinfo=UTC)).visible_share == 0


@pytest.mark.parametrize(
    ("time", "lit_share"),
    # Meeus, Astronomical Algorithms, example 48.a; then the first and last quarters about an eclipse.
    [((1992, 4, 12), 0.6786), ((2024, 4, 15, 19, 13), 0.5), ((2024, 4, 2, 3, 15), 0.5)],
)
def test_the_moon_between_new_and_full(time, lit_share):
    assert moon_at(OCEAN, datetime(*time, tzinfo=UTC)).lit_share == pytest.approx(lit_share, abs=0.01)


def route_datums(wind_from_deg, hours, error_nm):
    """A route of 60 NM due north, and a leeway of 1 kt to each side of downwind."""
    leeway, wind = ManualLeeway(0.1, 0, 30, 0), Series.steady("wind", wind_from_deg, 20)
    route, until = (Position(0, -30), Position(0, -30).moved(0, 60)), T0 + timedelta(hours=hours)
    craft = Navigation(known_error_nm=error_nm)
    return datums_of(work_out(ManualInputs(route, T0, until, leeway, wind, True, (), False, craft)))


def test_a_route_s_area_holds_as_much_as_it_claims_when_the_leeway_diverges():
    # After 10 h the object is 10 NM to either side, with a probable error of √(6² + 3²) NM.
    (datum,) = route_datums(0, 10, 6)
    sheet = allocate(replace(datum, uncertain_ends=0), (Facility("A", 100, 6, 5),))
    side = NormalDist(10, math.hypot(6, 3) / 1.1774)
    assert sheet.poc == pytest.approx(side.cdf(sheet.radius_nm) - side.cdf(-sheet.radius_nm), abs=0.04)


def test_a_route_that_diverges_widely_is_two_lines():
    datums = route_datums(0, 10, 1)
    assert sorted((each.centre.longitude + 30) * 60 for each in datums) == pytest.approx([-10, 10], abs=0.05)
    assert [each.span_nm for each in datums] == pytest.approx([60, 60], abs=0.05)


def test_divergence_along_a_route_lengthens_it():
    (datum,) = route_datums(270, 10, 4)
    assert (datum.span_nm, datum.error_nm) == pytest.approx((60 + 20, 5), abs=0.05)
