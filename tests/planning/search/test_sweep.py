import csv
import re

import pytest

from planning.drift.objects import SEARCH_OBJECTS
from planning.drift.storage import from_json, to_json
from planning.search.sweep import (
    Conditions,
    Sensor,
    SweepWidth,
    Target,
    default_target,
    detection,
    sweep_width,
)
from planning.search.sweep.signals import SIGNALS
from planning.search.sweep.targets import LAND_TARGETS, SEA_TARGETS
from sar.nav.messages import InputError
from tests.planning.drift.making import sample

HELICOPTER = Sensor("helicopter", 90)


def uncorrected(platform, altitude_ft, key, visibility_nm):
    return (
        sweep_width(Sensor(platform, 100, altitude_ft), Target(key), Conditions(visibility_nm))
        .figures[0]
        .value
    )


def rows(name):
    return list(csv.reader(sample(f"sweep-width-{name}.csv").read_text().splitlines()))[1:]


def test_every_width_printed_in_volume_3():
    lines = next(sample("../standards").glob("000*")).read_text().splitlines()[2735:2985]
    printed = [
        [float(nm.replace(",", ".")) for nm in found]
        for line in lines
        if len(found := re.findall(r"\t\d+,\d \((\d+,\d)\)", line)) >= 3
    ]
    boats, five = ["power-15", "power-20", "power-33", "power-78"], (3, 5, 10, 15, 20)
    cases = [
        ("merchant_ship", 0, key, five)
        for key in ["person", "raft-4", "raft-6", "raft-15", "raft-25", *boats]
    ]
    for platform in ("helicopter", "fixed_wing"):
        cases += [
            (platform, 1000, key, (1, 5, 20))
            for key in ["person", "raft-4", "raft-8", "raft-15", "raft-25", *boats]
        ]
    for key in LAND_TARGETS:
        cases += [
            ("helicopter", feet, key, five) for feet in (500, 1000, 1500, 2000)[: 2 if "person" in key else 4]
        ]
    for (*how, visibilities), widths in zip(cases, printed, strict=True):
        assert [uncorrected(*how, nm) for nm in visibilities] == pytest.approx(widths), how


def test_every_cell_of_the_full_tables():
    for n, (platform, feet, _, _, *cells) in enumerate(rows("visual")[:450]):
        for nm, cell in zip((1, 3, 5, 10, 15, 20, 30), filter(None, cells), strict=False):
            assert uncorrected(platform, float(feet or 0), list(SEA_TARGETS)[n % 25], nm) == pytest.approx(
                float(cell)
            )


def test_every_tabled_signal():
    tabled = {(period == "night", float(nm)) for period, *_, nm in rows("signals")}
    assert tabled == {
        (signal.night, sweep_width(sensor, Target("person", signal=key), Conditions(20, wind)).width_nm)
        for key, signal in SIGNALS.items()
        for platform in ("helicopter", "vessel", "small_boat")
        for sensor in (Sensor(platform, 20, kind="signal", on_task_h=hours) for hours in (0, 4))
        for wind in (5, 12, 20)
    } - {(False, 0)}


@pytest.mark.parametrize(
    ("sensor", "target", "conditions", "width_nm"),
    [
        (Sensor("merchant_ship", 12), Target("raft-6"), Conditions(7.5), (3.6 + 5.0) / 2),
        (
            Sensor("merchant_ship", 12),
            Target("raft-6"),
            Conditions(10, 30, weather_table="volume_3"),
            5 * 0.6,
        ),
        (
            Sensor("merchant_ship", 12, fatigued=True),
            Target("person"),
            Conditions(10, 5, 1.2),
            0.6 * 0.5 * 0.9,
        ),
        (Sensor("helicopter", 60), Target("person", lifejacket=True), Conditions(10), 0.1 * 1.5 * 4),
        (Sensor("helicopter", 90, 750), Target("person", lifejacket=True), Conditions(10), 0.1),
        (Sensor("fixed_wing", 180, 4000), Target("power-78"), Conditions(10), 9.9),
        (Sensor("fixed_wing", 180, 4000), Target("raft-25"), Conditions(10), 0),
        (HELICOPTER, Target("land-heavy-aircraft"), Conditions(10, 40, terrain="hilly"), 2.2 * 0.8),
        (
            Sensor("helicopter", 90, kind="signal", range_nm=3),
            Target("person", signal="very"),
            Conditions(20),
            6,
        ),
        (
            Sensor("helicopter", 90, kind="night_vision", observers=3),
            Target("raft-6"),
            Conditions(5, 0, 0.9, moon_share=1),
            0.9 * 1.32 * 0.8,
        ),
        (Sensor("helicopter", 90, kind="infrared"), Target("raft-6"), Conditions(5, 0, 0.4), 0.5),
        (Sensor("vessel", 12, kind="radar", scanner_m=30), Target("power-33"), Conditions(0), 2 * 2.7),
        (Sensor("vessel", 12, kind="radar"), Target("raft-25"), Conditions(0), 0),
    ],
)
def test_corrections(sensor, target, conditions, width_nm):
    assert sweep_width(sensor, target, conditions).width_nm == pytest.approx(width_nm)


def test_an_override_keeps_what_it_replaced():
    rough = HELICOPTER, Target("raft-4"), Conditions(10, 20)
    result = sweep_width(*rough, {"weather": 0.8})
    assert (result.width_nm, result.figures[1].replaced) == pytest.approx((2.2 * 0.8, 0.5))
    assert "helicopters at 500 ft" in str(result.figures[0].source)
    assert from_json(SweepWidth, to_json(result)) == result
    seen = detection({"a": result, "b": sweep_width(*rough, {"width": 3})})
    assert (seen.width_for("b"), seen.width_for("new"), seen.ideal) == (3, result.width_nm, False)
    with pytest.raises(InputError):
        sweep_width(*rough, {"weather": float("nan")})


def test_every_drift_object_has_a_target():
    targets = {key: default_target(key).key for key in SEARCH_OBJECTS}
    assert [targets[key] for key in ("PIW-4", "LIFE-RAFT-DB-19", "SAILBOAT-6b")] == [
        "person",
        "raft-15",
        "power-33",
    ]
