"""Sweep widths by eye in daylight, over water and over land."""

import tomllib
from collections.abc import Sequence
from importlib.resources import files

import numpy as np

from planning.search.sweep.conditions import Conditions, Figure, Sensor, base, fatigue, unpublished
from planning.search.sweep.targets import LAND_TARGETS, TARGETS, Target
from sar.nav.messages import Message

_TABLES = tomllib.loads(files("planning.search.sweep").joinpath("visual.toml").read_text(encoding="utf-8"))
VISIBILITIES_NM = (1, 3, 5, 10, 15, 20, 30)
ALTITUDES_FT = (300, 500, 750, 1000, 1500, 2000, 2500, 3000)
SPEEDS_KT = {"fixed_wing": (150, 180, 210), "helicopter": (60, 90, 120, 140)}
# The merchant-ship table has few rafts: the others take the next smaller.
_MERCHANT_RAFTS = {"raft-8": "raft-6", "raft-10": "raft-6", "raft-20": "raft-15"}
# IAMSAR Volume III, in tenths of a NM: from 500 ft in steps of 500 ft, at visibilities of 3 to 20 NM.
_LAND = {
    "land-person": ((4, 4, 5, 5, 5), (4, 4, 5, 5, 5)),
    "land-vehicle": ((9, 13, 13, 13, 13), (10, 14, 14, 15, 15), (10, 14, 17, 17, 17), (10, 15, 20, 20, 20)),
    "land-light-aircraft": (
        (10, 14, 14, 14, 14),
        (10, 15, 15, 16, 16),
        (10, 15, 18, 18, 18),
        (10, 16, 20, 20, 20),
    ),
    "land-heavy-aircraft": (
        (12, 20, 22, 22, 22),
        (18, 27, 30, 30, 30),
        (20, 28, 32, 32, 32),
        (22, 29, 35, 35, 35),
    ),
}
_TERRAINS = ("open", "hilly", "mountainous", "dense")
_TERRAIN_FACTORS = {"land-person": (1.0, 0.5, 0.3, 0.1), "land-heavy-aircraft": (1.0, 0.8, 0.4, 0.1)}
_OTHER_TERRAIN_FACTORS = (1.0, 0.7, 0.4, 0.1)


def visual(sensor: Sensor, target: Target, conditions: Conditions) -> list[Figure]:
    if target.key in LAND_TARGETS:
        factor = _TERRAIN_FACTORS.get(target.key, _OTHER_TERRAIN_FACTORS)[_TERRAINS.index(conditions.terrain)]
        terrain = Figure("terrain", Message("Terrain factor"), factor, Message("IAMSAR Volume III"))
        return [_over_land(sensor, target, conditions.visibility_nm), terrain, fatigue(sensor)]
    figures = [_over_water(sensor, target, conditions.visibility_nm), _weather(target, conditions)]
    if sensor.flies:
        speeds_kt, tenths = SPEEDS_KT[sensor.platform], _TABLES[target.key]["speed"][sensor.platform]
        source = Message(
            "US Coast Guard table, at %(speed)s kt", speed=f"{min(sensor.speed_kt, speeds_kt[-1]):g}"
        )
        figures.append(
            Figure(
                "speed",
                Message("Speed factor"),
                float(np.interp(sensor.speed_kt, speeds_kt, tenths)) / 10,
                source,
            )
        )
        if target.key == "person" and target.lifejacket and sensor.altitude_ft <= 500:
            source = Message("US Coast Guard: four times as wide, from 500 ft or lower")
            figures.append(Figure("lifejacket", Message("Lifejacket factor"), 4.0, source))
    return [*figures, fatigue(sensor)]


def _read(tenths: Sequence[int], visibilities_nm: Sequence[int], visibility_nm: float) -> float:
    """Below the first column the width falls in proportion; past the last it stays."""
    return float(np.interp(visibility_nm, [0, *visibilities_nm[: len(tenths)]], [0, *tenths])) / 10


def _cited(table: Message, key: str, visibility_nm: float, least_nm: int) -> Message:
    source = Message(
        "%(table)s: %(object)s, visibility %(visibility)s NM",
        table=table,
        object=TARGETS[key],
        visibility=f"{visibility_nm:g}",
    )
    return (
        Message("%(source)s (scaled down from the table's first column)", source=source)
        if visibility_nm < least_nm
        else source
    )


def _over_water(sensor: Sensor, target: Target, visibility_nm: float) -> Figure:
    key, platform = target.key, sensor.platform
    if sensor.flies:
        large = target.family != "raft" and target.size > 25 and visibility_nm > 3
        if sensor.altitude_ft > (5000 if large else 3000):
            return unpublished()
        widths = [_read(row, VISIBILITIES_NM, visibility_nm) for row in _TABLES[key][platform]]
        altitude = f"{min(max(sensor.altitude_ft, 300), 3000):g}"
        table = (
            Message("US Coast Guard table for helicopters at %(altitude)s ft", altitude=altitude)
            if platform == "helicopter"
            else Message("US Coast Guard table for aeroplanes at %(altitude)s ft", altitude=altitude)
        )
        return base(
            float(np.interp(sensor.altitude_ft, ALTITUDES_FT, widths)), _cited(table, key, visibility_nm, 1)
        )
    if platform == "ground":
        return unpublished()
    if platform == "merchant_ship" and platform in _TABLES[row := _MERCHANT_RAFTS.get(key, key)]:
        source = _cited(Message("IAMSAR Volume III table for merchant ships"), row, visibility_nm, 3)
        return base(_read(_TABLES[row][platform], VISIBILITIES_NM[1:], visibility_nm), source)
    boat = platform == "small_boat"
    table = (
        Message("US Coast Guard table for small boats")
        if boat
        else Message("US Coast Guard table for patrol vessels")
    )
    width_nm = _read(_TABLES[key]["small_boat" if boat else "vessel"], VISIBILITIES_NM, visibility_nm)
    return base(width_nm, _cited(table, key, visibility_nm, 1))


def _over_land(sensor: Sensor, target: Target, visibility_nm: float) -> Figure:
    widths = [_read(row, VISIBILITIES_NM[1:], visibility_nm) for row in _LAND[target.key]]
    if not sensor.flies or sensor.altitude_ft > 500 * len(widths):
        return unpublished()
    table = Message(
        "IAMSAR Volume III table for land at %(altitude)s ft", altitude=f"{max(sensor.altitude_ft, 500):g}"
    )
    width_nm = float(np.interp(sensor.altitude_ft / 500 - 1, range(len(widths)), widths))
    return base(width_nm, _cited(table, target.key, visibility_nm, 3))


def _weather(target: Target, conditions: Conditions) -> Figure:
    """The worse of wind and sea decides."""
    wind_kt, wave_height_m = conditions.wind_kt, conditions.wave_height_m
    band = max((wind_kt > 15) + (wind_kt > 25), (wave_height_m > 1) + (wave_height_m > 1.5))
    table, factors = (
        Message("IAMSAR Volume II"),
        (1.0, 0.5, 0.25) if _TABLES[target.key]["small"] else (1.0, 0.9, 0.9),
    )
    if conditions.weather_table == "volume_3" and target.family == "raft":
        table, factors = Message("IAMSAR Volume III"), (1.0, 0.9, 0.6)
    source = Message(
        "%(table)s: wind %(wind)s kt, seas %(seas)s m",
        table=table,
        wind=f"{wind_kt:g}",
        seas=f"{wave_height_m:g}",
    )
    return Figure("weather", Message("Weather factor"), factors[band], source)
