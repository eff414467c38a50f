"""Sweep widths with night-vision goggles, infrared and radar."""

import numpy as np

from planning.search.sweep.conditions import Conditions, Figure, Sensor, base, unpublished
from planning.search.sweep.targets import Target
from sar.nav.messages import Message

FEET_PER_METRE = 3.28084
# NM with the lights on, then off. Rafts go by persons, and boats by their greatest length in feet.
_GOGGLE_RAFTS = {
    2: (0.7, 0.6),
    4: (0.9, 0.8),
    6: (1.0, 0.9),
    8: (1.1, 1.0),
    10: (1.2, 1.1),
    15: (1.4, 1.3),
    20: (1.6, 1.4),
    25: (1.7, 1.5),
}
_GOGGLE_BOATS = {
    12: (0.4, 0.4),
    19: (0.8, 0.8),
    25: (1.2, 1.1),
    35: (1.8, 1.6),
    45: (2.2, 2.1),
    55: (2.5, 2.3),
}
# From the best conditions to the worst, for a lit person, an unlit person, a lit craft and an unlit craft.
_GOGGLE_FACTORS = {
    "moon": ((1.1, 1, 0.9), (1.4, 1, 0.7), (1.15, 1, 0.88), (1.32, 1, 0.76)),
    "cloud": ((1.1, 1, 0.9), (1.1, 1, 0.9), *[(1.27, 1, 0.82)] * 2),
    "visibility": ((1, 0.8, 0.6), (1, 0.7, 0.3), *[(1, 0.83, 0.57)] * 2),
    "waves": ((1.2, 1, 0.8), (1.7, 1, 0.5), *[(1.28, 1, 0.74)] * 2),
    "whitecaps": ((1.1, 1, 0.9), (1.3, 1, 0.8), *[(1.13, 1, 0.87)] * 2),
    "fatigue": ((1, 0.9, 0.9), (1, 0.9, 0.9), *[(1, 0.9, 0.8)] * 2),
}
# IAMSAR Volume III: detection range in NM from scanners 15 and 30 m high. Its rows are a 9 m boat and
# ships of 200, 1,000 and 10,000 gross tons; matching them to lengths is an assumption.
_RADAR_SHIPS = {120: (5.5, 7.7), 225: (6.0, 8.4), 300: (13.0, 18.0)}
_RADAR_BOAT = (1.9, 2.7)
# The top of sea states 1 and 2.
RIPPLES_M, WAVELETS_M = 0.1, 0.5


def night_vision(sensor: Sensor, target: Target, conditions: Conditions) -> list[Figure]:
    waves_ft, person, dark = (
        round(conditions.wave_height_m * FEET_PER_METRE),
        target.key == "person",
        not sensor.illuminated,
    )
    if sensor.platform != "helicopter" or target.family == "land" or waves_ft > 6 or sensor.observers < 3:
        return [unpublished()]
    if person:
        widths = (0.6, 0.1) if target.lifejacket else (0.05, 0.01)
    else:
        table = _GOGGLE_RAFTS if target.family == "raft" else _GOGGLE_BOATS
        widths = table[min((size for size in table if size >= target.size), default=max(table))]
    moon, cloud, visibility_nm = conditions.moon_share, conditions.cloud_share, conditions.visibility_nm
    bands = (
        ("moon", Message("Moon factor"), (moon <= 0.75) + (moon < 0.25)),
        ("cloud", Message("Cloud factor"), (cloud >= 0.25) + (cloud > 0.75)),
        ("visibility", Message("Visibility factor"), (visibility_nm < 2) + (visibility_nm <= 0.5)),
        ("waves", Message("Wave factor"), (waves_ft >= 3) + (waves_ft > 3)),
        ("whitecaps", Message("Whitecap factor"), ("none", "few", "many").index(conditions.whitecaps)),
        (
            "fatigue",
            Message("Fatigue factor"),
            max(sensor.fatigued, (sensor.on_task_h > 3) + (sensor.on_task_h > 4)),
        ),
    )
    source, column = Message("US Coast Guard worksheet for night-vision goggles"), 2 * (not person) + dark
    crew = 1.0 if sensor.observers > 3 else 0.9 if person else 0.8
    return [
        base(widths[dark], source),
        *(Figure(key, name, float(_GOGGLE_FACTORS[key][column][band]), source) for key, name, band in bands),
        Figure("observers", Message("Observer factor"), crew, source),
    ]


def infrared(sensor: Sensor, target: Target, conditions: Conditions) -> list[Figure]:
    if sensor.range_nm is not None:
        return [_estimated(sensor.range_nm)]
    if target.family == "land" or conditions.wave_height_m > WAVELETS_M:
        return [unpublished()]
    widths = (0.3, 0) if target.key == "person" else (1.5, 0.5)
    source = Message("US National SAR Supplement, for infrared sensors of about the year 2000")
    return [base(widths[conditions.wave_height_m > RIPPLES_M], source)]


def radar(sensor: Sensor, target: Target, conditions: Conditions) -> list[Figure]:
    if sensor.range_nm is not None:
        return [_estimated(sensor.range_nm)]
    if sensor.flies or sensor.platform == "ground" or target.size < 30 or sensor.scanner_m < 15:
        return [unpublished()]
    range_nm = float(np.interp(sensor.scanner_m, (15, 30), _RADAR_SHIPS.get(target.size, _RADAR_BOAT)))
    source = Message("Twice the radar range of %(range)s NM in IAMSAR Volume III", range=f"{range_nm:.1f}")
    return [base(2 * range_nm, source)]


def _estimated(range_nm: float) -> Figure:
    return base(2 * range_nm, Message("Twice the operator's range of sure detection"))
