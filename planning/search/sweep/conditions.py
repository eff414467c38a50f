"""What decides a sweep width, and the figures that make it up."""

from dataclasses import dataclass
from typing import Literal

from planning.drift import limits
from planning.search.units import AIRCRAFT, Platform
from sar.nav.messages import Message


@dataclass(frozen=True)
class Conditions:
    """``weather_table`` chooses the weather factors for rafts: those of Volume II are the more cautious."""

    visibility_nm: float
    wind_kt: float = 0.0
    wave_height_m: float = 0.0
    terrain: Literal["open", "hilly", "mountainous", "dense"] = "open"
    cloud_share: float = 0.5
    # The lit share of the moon, or 0 if it is below the horizon.
    moon_share: float = 0.0
    whitecaps: Literal["none", "few", "many"] = "few"
    weather_table: Literal["volume_2", "volume_3"] = "volume_2"

    def __post_init__(self) -> None:
        limits.within(Message("The visibility in NM"), self.visibility_nm, 0, 200)
        limits.within(Message("The speed in knots"), self.wind_kt, 0, 200)
        limits.within(Message("The height of the seas in metres"), self.wave_height_m, 0, 30)
        for share in (self.cloud_share, self.moon_share):
            limits.within(Message("A share of the sky or the moon"), share, 0, 1)


@dataclass(frozen=True)
class Sensor:
    """A unit's means of looking. ``range_nm`` is the operator's range of sure detection, for radar and
    infrared; for a signal, it is the range at which survivors would notice the unit."""

    platform: Platform
    speed_kt: float
    altitude_ft: float = 500.0
    kind: Literal["visual", "signal", "night_vision", "infrared", "radar"] = "visual"
    fatigued: bool = False
    on_task_h: float = 0.0
    range_nm: float | None = None
    scanner_m: float = 15.0
    # With goggles: whether landing lights or an infrared lamp are on, and how many people look.
    illuminated: bool = False
    observers: int = 4
    navigation_error_nm: float = 0.0

    def __post_init__(self) -> None:
        limits.within(Message("The speed in knots"), self.speed_kt, 0.1, 700)
        limits.within(Message("The altitude in feet"), self.altitude_ft, 0, 30_000)
        limits.within(Message("The time on scene in hours"), self.on_task_h, 0, 240)
        limits.within(Message("The detection range in NM"), self.range_nm or 0, 0, 100)
        limits.within(Message("The scanner height in metres"), self.scanner_m, 1, 100)
        limits.within(Message("The number of observers"), self.observers, 1, 50)
        limits.position_error(self.navigation_error_nm)

    @property
    def flies(self) -> bool:
        return self.platform in AIRCRAFT


@dataclass(frozen=True)
class Figure:
    """ "base" and "width" are in NM, and the others are factors. ``replaced`` is the overridden value."""

    key: str
    name: Message
    value: float
    source: Message
    replaced: float | None = None


@dataclass(frozen=True)
class SweepWidth:
    width_nm: float
    figures: tuple[Figure, ...]
    ideal: bool


def base(width_nm: float, source: Message) -> Figure:
    return Figure("base", Message("Uncorrected sweep width (NM)"), float(width_nm), source)


def unpublished() -> Figure:
    return base(0, Message("No figure is published for this case. Enter an estimate."))


def fatigue(sensor: Sensor) -> Figure:
    source = Message("IAMSAR Volume II: 0.9 for a tired crew")
    return Figure("fatigue", Message("Fatigue factor"), 0.9 if sensor.fatigued else 1.0, source)
