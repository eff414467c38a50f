"""Everything that decides a drift run, apart from its forcing files."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from planning.drift import limits
from planning.drift.forcing.series import Series
from planning.drift.objects import search_object
from planning.drift.origins import Area, LastKnownPosition, MissingAircraft, Voyage
from planning.drift.sightings import Bearings, FlareSighting, RadioReception
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message

Origin = LastKnownPosition | Area | Voyage | Bearings | FlareSighting | RadioReception | MissingAircraft
Confidence = Literal["low", "high", "exact"]

MAX_PARTICLES = 1_000_000
# Standard deviation of each component's error, and its half-life: the defaults of the SAROPS simulator.
WIND_ERROR_KT: dict[Confidence, float] = {"low": 2.0, "high": 1.0, "exact": 0.0}
CURRENT_ERROR_KT: dict[Confidence, float] = {"low": 0.2, "high": 0.1, "exact": 0.0}
WIND_HALF_LIFE_S, CURRENT_HALF_LIFE_S = 60 * 60, 264 * 60


@dataclass(frozen=True)
class PossibleObject:
    """A key of ``SEARCH_OBJECTS``. Weights are relative to the other objects of the scenario."""

    key: str
    weight: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "key", search_object(self.key).key)
        limits.within(Message("A weight"), self.weight, 0.001, 1000)


@dataclass(frozen=True)
class Scenario:
    """Weights are relative to the other scenarios of the run."""

    origin: Origin
    objects: tuple[PossibleObject, ...]
    weight: float = 1.0
    name: str = ""

    def __post_init__(self) -> None:
        limits.counted(Message("The number of objects"), self.objects, 1, 85)
        limits.within(Message("A weight"), self.weight, 0.001, 1000)


@dataclass(frozen=True)
class DriftInputs:
    """The run goes from the earliest moment of distress to ``until``; in ``reverse``, back to ``until``.

    ``waters`` are the corners of rivers and lakes that the shoreline counts as land.
    """

    scenarios: tuple[Scenario, ...]
    until: datetime
    seed: int
    wind: Series | None = None
    current: Series | None = None
    reverse: bool = False
    particles: int = 10_000
    step_min: float = 15.0
    wind_confidence: Confidence = "low"
    current_confidence: Confidence = "low"
    jibes_per_hour: float = 0.04
    waters: tuple[tuple[Position, ...], ...] = ()

    def __post_init__(self) -> None:
        limits.counted(Message("The number of scenarios"), self.scenarios, 1, 50)
        limits.aware(self.until)
        limits.within(Message("The seed"), self.seed, 0, 2**63 - 1)
        groups = sum(len(scenario.objects) for scenario in self.scenarios)
        limits.within(Message("The number of particles"), self.particles, groups, MAX_PARTICLES)
        limits.within(Message("The step in minutes"), self.step_min, 1, 60)
        limits.within(Message("The chance of a jibe in an hour"), self.jibes_per_hour, 0, 0.5)
        for corners in self.waters:
            limits.counted(Message("The number of corners"), corners, 3, 100_000)
        if (self.wind and self.wind.kind != "wind") or (self.current and self.current.kind != "current"):
            raise InputError("The wind and the current have been swapped.")
