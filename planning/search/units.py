"""A search unit as the planner needs it: how fast, from where, for how long, and how well it sees."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from planning.drift import limits
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message

Platform = Literal["fixed_wing", "helicopter", "vessel", "small_boat", "merchant_ship", "ground"]
AIRCRAFT = ("fixed_wing", "helicopter")
# IAMSAR keeps 15 % of the time on scene for turns and for looking at sightings.
SEARCHING_SHARE = 0.85
# Assumptions: the closest tracks that each platform can hold.
MIN_SPACING_NM: dict[Platform, float] = {
    "fixed_wing": 1.0,
    "helicopter": 0.2,
    "vessel": 0.1,
    "small_boat": 0.1,
    "merchant_ship": 0.5,
    "ground": 0.01,
}


@dataclass(frozen=True)
class Detection:
    """Corrected sweep widths: ``by_object`` for the drift objects that it names, ``width_nm`` for the rest.

    Conditions are ``ideal`` if no correction lowers the width and the unit's navigation error is within it.
    """

    width_nm: float
    by_object: tuple[tuple[str, float], ...] = ()
    ideal: bool = True

    def __post_init__(self) -> None:
        for width_nm in (self.width_nm, *(width for _, width in self.by_object)):
            limits.within(Message("The sweep width in NM"), width_nm, 0, 200)

    def width_for(self, object_key: str) -> float:
        return dict(self.by_object).get(object_key, self.width_nm)


@dataclass(frozen=True)
class Unit:
    """``name`` is unique in a plan. With no ``base`` the unit is on scene; with no ``ready_at``, ready now.

    ``endurance_h`` runs from leaving the base to being back at it (or at ``recovery``), reserve already
    taken off. ``on_scene_h`` limits the search alone. An aircraft with no altitude may be at any.
    """

    name: str
    platform: Platform
    speed_kt: float
    detection: Detection
    on_scene_h: float | None = None
    endurance_h: float | None = None
    base: Position | None = None
    recovery: Position | None = None
    ready_at: datetime | None = None
    transit_kt: float | None = None
    altitude_ft: float | None = None
    min_spacing_nm: float | None = None
    daylight_only: bool = True

    def __post_init__(self) -> None:
        if self.platform not in MIN_SPACING_NM:
            raise InputError("%(field)s is missing or not valid.", field="platform")
        limits.aware(self.ready_at)
        for what, value, low, high in (
            (Message("The speed in knots"), self.speed_kt, 0.1, 700),
            (Message("The speed in knots"), self.transit_kt, 0.1, 700),
            (Message("The time on scene in hours"), self.on_scene_h, 0.01, 240),
            (Message("The endurance in hours"), self.endurance_h, 0.01, 10_000),
            (Message("The altitude in feet"), self.altitude_ft, 0, 30_000),
            (Message("The track spacing in NM"), self.min_spacing_nm, 0.01, 50),
        ):
            if value is not None:
                limits.within(what, value, low, high)

    @property
    def flies(self) -> bool:
        return self.platform in AIRCRAFT

    @property
    def sails(self) -> bool:
        return not self.flies and self.platform != "ground"

    @property
    def closest_spacing_nm(self) -> float:
        return self.min_spacing_nm or MIN_SPACING_NM[self.platform]

    def hours_out(self, to: Position) -> float:
        return self.base.distance_nm(to) / (self.transit_kt or self.speed_kt) if self.base else 0.0

    def hours_back(self, start: Position) -> float:
        home = self.recovery or self.base
        return start.distance_nm(home) / (self.transit_kt or self.speed_kt) if home else 0.0
