from dataclasses import replace
from datetime import UTC, datetime

import pytest
from pytest import approx

from planning.drift.descent import Glide, Parachute, WindAloft
from planning.drift.forcing.series import Reading, Series, buoy_current
from planning.drift.manual import Current, ManualInputs, wind_current_at, work_out
from planning.drift.manual_errors import Navigation
from planning.drift.objects import ManualLeeway
from planning.drift.storage import from_json, to_json
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.drift.making import CALM, OCEAN, T0, at, offset_nm

# IAMSAR Volume II, appendix Q.
WINDS = ((0, 175, 32), (6, 190, 30), (12, 210, 35), (18, 205, 37))
FV_SAMPLE = ManualInputs(
    positions=(Position(37 + 10 / 60, -65.75),),
    start=datetime(2000, 1, 25, 21, 45, tzinfo=UTC),
    until=datetime(2000, 1, 26, 16, 30, tzinfo=UTC),
    leeway=ManualLeeway(0, 1.3, 50, 0.3),
    wind=Series(
        "wind", tuple(Reading(*wind, datetime(2000, 1, 26, hour, tzinfo=UTC)) for hour, *wind in WINDS)
    ),
    steady_wind=True,
    currents=(Current("sea", Series.steady("current", 75, 0.8)),),
    craft=Navigation("boat", "celestial", dr_distance_nm=184),
)


def test_fv_sample():
    sheet = work_out(FV_SAMPLE)
    left, right = sheet.left, sheet.right
    assert [hours for _, hours in sheet.winds] == [5.25, 6, 6, 1.5]
    vectors = sheet.wind_current, sheet.total_current, left.leeway, right.leeway, left.drift, right.drift
    assert sheet.average_wind.direction_deg == approx(194, abs=0.6)
    assert [each.towards_deg for each in vectors] == approx([44, 57, 324, 64, 21, 60], abs=0.7)
    assert [each.speed_kt for each in vectors] == approx([1.13, 1.86, 1.3, 1.3, 2.21, 3.15], rel=0.01)
    assert left.datums[0].distance_nm(Position(37 + 48.7 / 60, -65 - 26.3 / 60)) < 0.3
    assert right.datums[0].distance_nm(Position(37 + 39.6 / 60, -64 - 40.5 / 60)) < 0.3
    assert sheet.current_error_kt == approx(0.42, abs=0.005)
    for value, published in (
        (sheet.average_wind.speed_kt, 31.72),
        (left.distance_nm, 41.49),
        (right.distance_nm, 59.14),
        (sheet.divergence_nm, 37.5),
        (sheet.drift_error_kt, 0.6),
        (sheet.drift_error_nm, 11.25),
        (sheet.craft_error_nm, 29.6),
        (sheet.total_error_nm, 31.67),
        (sheet.separation_ratio, 1.18),
    ):
        assert value == approx(published, rel=0.01)
    assert (sheet.datum_kind, sheet.warnings) == ("divergent", ())


def test_datums_far_apart_for_their_error_are_separate():
    sheet = work_out(
        replace(
            FV_SAMPLE,
            craft=Navigation("boat", "gnss"),
            leeway=ManualLeeway(0, 1.3, 50, 0.1),
            currents=(Current("observed", Series.steady("current", 75, 0.8), 0.1),),
        )
    )
    assert (sheet.datum_kind, sheet.wind_current) == ("separate", None)
    assert sheet.line_length_nm == approx(37.35 + 2 * 18.75 * 0.11**0.5, rel=0.01)


def test_a_line_across_180_is_lengthened_at_its_uncertain_end():
    line = Position(0, 179.5), Position(0, -179.5)
    sheet = work_out(ManualInputs(line, T0, T0, None, craft=Navigation("ship"), uncertain_ends=1))
    assert (sheet.datum_kind, sheet.line_length_nm) == ("line", approx(60.11 + 5, abs=0.01))


@pytest.mark.parametrize(("latitude", "towards"), [(35, 210), (5, 180), (-35, 150)])
def test_wind_current_turns_with_the_hemisphere(latitude, towards):
    assert wind_current_at(latitude, Reading(0, 20)).towards_deg == towards


def test_a_calm_gives_a_point_datum_that_goes_with_the_current():
    sheet = work_out(replace(FV_SAMPLE, wind=CALM))
    assert (sheet.datum_kind, sheet.left.distance_nm) == ("point", approx(0.8 * 18.75))


def test_glide_then_parachute_over_land():
    # 6060 ft at 10:1 is 10 NM, six minutes at 100 kt. A parachute from 8000 to 2000 ft drifts 0.9 per 10 kt.
    descent = Glide(14_060, 8000, 100, 10, heading_deg=0), Parachute(8000, 2000)
    winds = WindAloft(0, 270, 10), WindAloft(10_000, 270, 30)
    inputs = ManualInputs((OCEAN,), T0, at(5), None, descent=descent, winds_aloft=winds)
    sheet = work_out(inputs)
    assert offset_nm(OCEAN, sheet.left.datums[0]) == approx((3 + 1.8, 10), abs=0.03)
    assert (sheet.drift_error_nm, sheet.craft_error_nm) == (0, 15)
    unknown = work_out(replace(inputs, descent=(replace(descent[0], heading_deg=None),)))
    assert offset_nm(OCEAN, unknown.left.datums[0]) == approx((3, 0), abs=0.01)
    assert unknown.craft_error_nm == approx(25)
    assert from_json(ManualInputs, to_json(inputs)) == inputs


def test_fix_errors():
    assert Navigation("twin", dr_distance_nm=50).error_nm == 15
    assert Navigation("ship", "inertial", inertial_h=3).error_nm == 1.5
    assert Navigation("ship", "vor", station_distance_nm=2).error_nm == 0.5


def test_a_buoy_gives_the_current_of_each_leg():
    second = OCEAN.moved(90, 2)
    series = buoy_current([(at(3), second.moved(0, 0.5)), (T0, OCEAN), (at(2), second)])
    assert [each.speed_kt for each in series.readings] == approx([1, 0.5])
    assert series.readings[0].direction_deg == approx(90)
    assert series.hours_in_force(T0.timestamp(), at(4).timestamp()).tolist() == [2, 2]
    with pytest.raises(InputError, match="60 kt"):
        buoy_current([(T0, OCEAN), (at(1), OCEAN.moved(0, 60))])
    with pytest.raises(InputError, match="two fixes"):
        buoy_current([(T0, OCEAN)])


def test_stale_wind_warns_and_no_wind_is_refused():
    assert "not covered" in str(
        work_out(replace(FV_SAMPLE, until=datetime(2000, 1, 28, tzinfo=UTC))).warnings
    )
    with pytest.raises(InputError, match="needs the wind"):
        replace(FV_SAMPLE, wind=None)


def test_a_leeway_given_in_knots_holds_in_a_light_wind():
    light = replace(FV_SAMPLE, leeway=ManualLeeway(0, 0.4, 0, 0.1), wind=Series.steady("wind", 0, 3))
    sheet = work_out(replace(light, currents=(), wind_current=False))
    assert offset_nm(light.positions[0], sheet.left.datums[0]) == approx((0, -0.4 * 18.75), abs=0.01)
