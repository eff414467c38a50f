"""Sweep widths for a search that counts on the survivors' signals (US Coast Guard figures)."""

from typing import NamedTuple

from planning.search.sweep.conditions import Conditions, Figure, Sensor, base, unpublished
from planning.search.sweep.targets import Target
from sar.nav.messages import InputError, Message


class Signal(NamedTuple):
    name: Message
    night: bool
    # From the air, and from the surface too unless the signal is in ``_AIR_ONLY`` or ``_FROM_BOATS``.
    width_nm: float


SIGNALS = {
    "balloon": Signal(Message("Red or orange balloon"), False, 0.5),
    "flight-suit": Signal(Message("Orange flying suit"), False, 0.5),
    "hand-flare-day": Signal(Message("Red hand flare, by day"), False, 0.5),
    "day-night-flare": Signal(Message("Day and night flare, by day"), False, 0.5),
    "pen-flare-day": Signal(Message("Pen flare, by day"), False, 0.75),
    "tarpaulin": Signal(Message("Red reflective sheet"), False, 2),
    "tracer-day": Signal(Message("Tracer rounds, by day"), False, 2),
    "dye": Signal(Message("Green dye, in a slight sea"), False, 2),
    "flag": Signal(Message("Red or orange flag, waved"), False, 2.5),
    "mirror": Signal(Message("Signalling mirror"), False, 5),
    "parachute": Signal(Message("White parachute"), False, 5),
    "rocket-day": Signal(Message("Red star or parachute flare, by day"), False, 6),
    "smoke": Signal(Message("Orange hand smoke"), False, 7.7),
    "strobe": Signal(Message("Small strobe (2,000 cd)"), True, 0.5),
    "light-stick": Signal(Message("Light stick"), True, 1),
    "torch": Signal(Message("Flashing torch"), True, 3),
    "tracer-night": Signal(Message("Tracer rounds, by night"), True, 4),
    "lifejacket-strobe": Signal(Message("Lifejacket or lifebuoy strobe (50,000 cd)"), True, 4.4),
    "very": Signal(Message("Red Very light"), True, 8),
    "marine-marker": Signal(Message("Marine marker from an aircraft"), True, 8),
    "pen-flare-night": Signal(Message("Pen flare, by night"), True, 8),
    "rocket-night": Signal(Message("Red star or parachute flare, by night"), True, 10),
    "hand-flare-night": Signal(Message("Red hand flare, by night"), True, 15.4),
}
_AIR_ONLY = ("flight-suit", "dye")
# A small boat, then a vessel; each fresh, and after three hours on task.
_FROM_BOATS = {"smoke": ((4.6, 2.8), (6.9, 5.0)), "hand-flare-night": ((10.7, 10.2), (13.0, 12.6))}
# Fresh and after three hours, in three bands that are taken to be winds under 10, to 15, and over 15 kt.
_STROBE_FROM_BOATS = ((3.9, 2.6, 1.3), (2.1, 1.1, 0.5))
_STROBE_AFTER_AN_HOUR_ALOFT_NM = 3.9


def signal(sensor: Sensor, target: Target, conditions: Conditions) -> list[Figure]:
    key, wind_kt, tired = target.signal or "", conditions.wind_kt, sensor.on_task_h >= 3
    if key not in SIGNALS:
        raise InputError("Choose the signal that the survivors are expected to show.")
    if key in _AIR_ONLY and not sensor.flies:
        return [unpublished()]
    width_nm, source = (
        SIGNALS[key].width_nm,
        Message("US Coast Guard table: %(signal)s", signal=SIGNALS[key].name),
    )
    if key in _FROM_BOATS and not sensor.flies:
        width_nm = _FROM_BOATS[key][sensor.platform not in ("small_boat", "ground")][tired]
    elif key == "lifejacket-strobe" and not sensor.flies:
        width_nm = _STROBE_FROM_BOATS[tired][(wind_kt >= 10) + (wind_kt > 15)]
        source = Message("%(source)s (its bands are assumed to be wind speeds)", source=source)
    elif key == "lifejacket-strobe" and sensor.on_task_h > 1:
        width_nm = _STROBE_AFTER_AN_HOUR_ALOFT_NM
    bounds = [(width_nm, source), (2 * conditions.visibility_nm, Message("Twice the visibility"))]
    if key == "smoke" and wind_kt > 10:
        bounds.append((2, Message("Smoke shows for less than 2 NM in winds over 10 kt")))
    if sensor.range_nm is not None:
        bounds.append(
            (2 * sensor.range_nm, Message("Twice the range at which survivors would notice the unit"))
        )
    return [base(*min(bounds, key=lambda bound: bound[0]))]
