"""What a planner chooses for a drift run besides its scenarios. Each run starts from the last one's."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from planning.drift.forcing.series import Series, buoy_current
from planning.drift.inputs import Confidence
from sar.nav.geodesy import Position


@dataclass(frozen=True)
class BuoyFix:
    time: datetime
    position: Position


@dataclass(frozen=True)
class RunSettings:
    wind: Series | None = None
    current: Series | None = None
    current_is: Literal["total", "without_wind"] = "total"
    buoy: tuple[BuoyFix, ...] | None = None
    prefer_typed: bool = False
    particles: int = 10_000
    step_min: float = 15.0
    wind_confidence: Confidence = "low"
    current_confidence: Confidence = "low"

    def series(self) -> tuple[Series | None, Series | None]:
        """The wind and the current for the engine. A marker buoy takes the typed current's place."""
        wind, current = (
            each and replace(each, preferred=self.prefer_typed) for each in (self.wind, self.current)
        )
        current = current and replace(current, without_wind=self.current_is == "without_wind")
        return wind, current_of(self.buoy) if self.buoy else current


def current_of(buoy: tuple[BuoyFix, ...]) -> Series:
    return buoy_current([(fix.time, fix.position) for fix in buoy])
