"""The manual datum method of IAMSAR Volume II (appendix K), with every step kept for the worksheet."""

import math
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Literal

import numpy as np

from planning.drift import limits
from planning.drift.descent import DescentStep, Glide, Parachute, WindAloft, descend
from planning.drift.earth import sailed
from planning.drift.forcing.series import Reading, Series, as_reading
from planning.drift.manual_errors import Navigation
from planning.drift.objects import ManualLeeway
from sar.nav.geodesy import Position, components, polar
from sar.nav.messages import InputError, Message

# From the one published reading of IAMSAR's graph: 1.13 kt in a wind of 31.72 kt.
WIND_CURRENT_RATIO = 0.0356
WIND_CURRENT = Message("the IAMSAR wind current")
WIND_CURRENT_GRAPH_ENDS_KT = 34
CURRENT_ERROR_KT = 0.3
# Beyond this separation ratio, the two datums are searched apart or as a line.
WIDE_SEPARATION = 4
UNKNOWN_FIX, GNSS_FIX = Navigation(), Navigation("ship", "gnss")


@dataclass(frozen=True)
class Vector:
    towards_deg: float
    speed_kt: float


@dataclass(frozen=True)
class Current:
    """An observed total current stands alone; its error is 0.1 kt if the observation is good, else 0.2."""

    source: Literal["observed", "tidal", "sea", "other"]
    series: Series
    error_kt: float = CURRENT_ERROR_KT

    def __post_init__(self) -> None:
        limits.within(Message("The error in knots"), self.error_kt, 0, 10)


@dataclass(frozen=True)
class ManualInputs:
    """One position gives a point datum, several a line. Without ``leeway`` the object is on land.

    ``steady_wind`` means observed and changing slowly. Turn ``wind_current`` off if a current includes it.
    """

    positions: tuple[Position, ...]
    start: datetime
    until: datetime
    leeway: ManualLeeway | None
    wind: Series | None = None
    steady_wind: bool = False
    currents: tuple[Current, ...] = ()
    wind_current: bool = True
    craft: Navigation = UNKNOWN_FIX
    search_unit: Navigation = GNSS_FIX
    descent: tuple[Glide | Parachute, ...] = ()
    winds_aloft: tuple[WindAloft, ...] = ()
    # Ends of a line that are not pinned to a port or an aerodrome.
    uncertain_ends: int = 2

    def __post_init__(self) -> None:
        limits.counted(Message("The number of waypoints"), self.positions, 1, 200)
        limits.in_order(self.start, self.until)
        limits.within(Message("The drift time in hours"), self.hours, 0, limits.MAX_HOURS)
        limits.within(Message("The number of uncertain ends"), self.uncertain_ends, 0, 2)
        if self.leeway:
            limits.within(Message("The divergence in degrees"), self.leeway.divergence_deg, 0, 90)
            limits.within(Message("The error in knots"), self.leeway.error_kt, 0, 10)
            limits.within(
                Message("The leeway in knots"), self.leeway.slope * 20 + self.leeway.intercept_kt, 0, 10
            )
            if not self.wind:
                raise InputError("Drift at sea needs the wind. For a calm, give 0 kt.")
        if (self.wind and self.wind.kind != "wind") or any(c.series.kind != "current" for c in self.currents):
            raise InputError("The wind and the current have been swapped.")
        if len(self.currents) > 1 and any(current.source == "observed" for current in self.currents):
            raise InputError("An observed total current already includes the other currents.")

    @property
    def hours(self) -> float:
        return (self.until - self.start).total_seconds() / 3600


@dataclass(frozen=True)
class Side:
    """The drift to one side of downwind, with a datum for each starting position."""

    leeway: Vector
    drift: Vector
    distance_nm: float
    datums: tuple[Position, ...]


@dataclass(frozen=True)
class Worksheet:
    hours: float
    descent: tuple[DescentStep, ...]
    surface_positions: tuple[Position, ...]
    # Each reading with its hours in force; their vector mean (ASW) and the drift error it brings (ASWDVe).
    winds: tuple[tuple[Reading, float], ...]
    average_wind: Reading
    wind_error_kt: float
    wind_current: Vector | None
    currents: tuple[tuple[Current, Vector], ...]
    total_current: Vector  # TWC
    current_error_kt: float  # TWCe
    leeway_error_kt: float  # LWe
    left: Side
    right: Side
    divergence_nm: float  # DD
    drift_error_kt: float  # DVe
    drift_error_nm: float  # De
    craft_error_nm: float  # X
    unit_error_nm: float  # Y
    total_error_nm: float  # E
    separation_ratio: float  # SR
    # "separate": two point datums, or the line between them (of ``line_length_nm``) if jibing is likely.
    datum_kind: Literal["point", "divergent", "separate", "line"]
    base_line_nm: float | None  # Lb
    line_length_nm: float | None  # L
    warnings: tuple[Message, ...]


def work_out(inputs: ManualInputs) -> Worksheet:
    hours, leeway = inputs.hours, inputs.leeway or ManualLeeway(0, 0, 0, 0)
    descents = [_descent(position, inputs) for position in inputs.positions]
    surface = tuple(
        steps[-1].end if steps else start for steps, start in zip(descents, inputs.positions, strict=True)
    )
    series = inputs.wind if inputs.leeway and inputs.wind else Series.steady("wind", 0, 0)
    in_force = series.hours_in_force(inputs.start.timestamp(), inputs.until.timestamp())
    wind = _mean(series, inputs)
    currents = tuple(
        (current, Vector((mean := _mean(current.series, inputs)).direction_deg, mean.speed_kt))
        for current in (inputs.currents if inputs.leeway else ())
    )
    vectors, errors = [vector for _, vector in currents], [current.error_kt for current, _ in currents]
    wind_current = None
    if inputs.leeway and inputs.wind_current and all(each.source != "observed" for each in inputs.currents):
        wind_current = wind_current_at(surface[len(surface) // 2].latitude, wind)
        vectors, errors = [*vectors, wind_current], [*errors, CURRENT_ERROR_KT]
    total_current = _sum(vectors)

    def side(turn_deg: float) -> Side:
        through_water = Vector((wind.direction_deg + 180 + turn_deg) % 360, leeway.speed_kt(wind.speed_kt))
        drift = _sum([total_current, through_water])
        datums = tuple(sailed(start, drift.towards_deg, drift.speed_kt * hours) for start in surface)
        return Side(through_water, drift, drift.speed_kt * hours, datums)

    left, right = side(-leeway.divergence_deg), side(leeway.divergence_deg)
    divergence_nm = left.datums[0].distance_nm(right.datums[0])
    wind_error_kt = 0.0 if not inputs.leeway else 0.3 if inputs.steady_wind else 0.5
    drift_error_kt = math.hypot(wind_error_kt, *errors, leeway.error_kt)
    craft_error_nm = inputs.craft.error_nm + sum(step.error_nm for step in descents[0])
    total_error_nm = math.hypot(craft_error_nm, drift_error_kt * hours, inputs.search_unit.error_nm)
    ratio = divergence_nm / total_error_nm if total_error_nm else 0.0
    kind: Literal["point", "divergent", "separate", "line"] = "divergent" if divergence_nm > 0.01 else "point"
    base_nm = length_nm = None
    if len(surface) > 1:
        kind, base_nm = "line", sum(a.distance_nm(b) for a, b in pairwise(surface))
        length_nm = base_nm + inputs.uncertain_ends * total_error_nm
    elif ratio > WIDE_SEPARATION:
        kind, base_nm, length_nm = "separate", divergence_nm, divergence_nm + 2 * total_error_nm
    return Worksheet(
        hours=hours,
        descent=descents[0],
        surface_positions=surface,
        winds=tuple(
            (each, float(held)) for each, held in zip(series.readings, in_force, strict=True) if held
        ),
        average_wind=wind,
        wind_error_kt=wind_error_kt,
        wind_current=wind_current,
        currents=currents,
        total_current=total_current,
        current_error_kt=math.hypot(*errors),
        leeway_error_kt=leeway.error_kt,
        left=left,
        right=right,
        divergence_nm=divergence_nm,
        drift_error_kt=drift_error_kt,
        drift_error_nm=drift_error_kt * hours,
        craft_error_nm=craft_error_nm,
        unit_error_nm=inputs.search_unit.error_nm,
        total_error_nm=total_error_nm,
        separation_ratio=ratio,
        datum_kind=kind,
        base_line_nm=base_nm,
        line_length_nm=length_nm,
        warnings=_warnings(inputs, series, wind, wind_current) if inputs.leeway else (),
    )


def wind_current_at(latitude: float, wind: Reading) -> Vector:
    """30° right of downwind north of 10°N, 30° left south of 10°S, and straight downwind between."""
    turn_deg = 30 if latitude > 10 else -30 if latitude < -10 else 0
    return Vector((wind.direction_deg + 180 + turn_deg) % 360, WIND_CURRENT_RATIO * wind.speed_kt)


def _descent(position: Position, inputs: ManualInputs) -> tuple[DescentStep, ...]:
    steps: list[DescentStep] = []
    for stage in inputs.descent:
        steps.append(descend(steps[-1].end if steps else position, stage, inputs.winds_aloft))
    return tuple(steps)


def _interval(inputs: ManualInputs) -> tuple[float, float]:
    start_s = inputs.start.timestamp()
    return start_s, max(inputs.until.timestamp(), start_s + 1)


def _mean(series: Series, inputs: ManualInputs) -> Reading:
    return as_reading(series.kind, *series.means_kt(np.array(_interval(inputs)))[0])


def _sum(vectors: list[Vector]) -> Vector:
    parts = [components(vector.towards_deg, vector.speed_kt) for vector in vectors]
    return Vector(*polar(sum(east for east, _ in parts), sum(north for _, north in parts)))


def _warnings(
    inputs: ManualInputs, series: Series, wind: Reading, wind_current: Vector | None
) -> tuple[Message, ...]:
    found = []
    if inputs.hours > 24:
        found.append(Message("The wind is averaged over more than 24 hours. Work in shorter intervals."))
    if wind_current and wind.speed_kt > WIND_CURRENT_GRAPH_ENDS_KT:
        found.append(Message("The wind current is extended beyond the 34 kt at which IAMSAR's graph ends."))
    if not inputs.currents:
        found.append(Message("No tidal or sea current was given."))
    for each in (series, *(current.series for current in inputs.currents)):
        if not each.covers(np.linspace(*_interval(inputs), 100)).all():
            found.append(
                Message(
                    "Part of the period is not covered by %(source)s: its nearest reading was held.",
                    source=each.name,
                )
            )
    return tuple(found)
