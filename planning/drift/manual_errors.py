"""Probable errors of position, from the tables of IAMSAR Volume II, appendix N."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from planning.drift import limits
from sar.nav.messages import InputError, Message


class Means(NamedTuple):
    name: Message
    error_nm: float


class Craft(NamedTuple):
    name: Message
    fix_error_nm: float
    dr_rate: float


FIX_MEANS = {
    "gnss": Means(Message("GNSS"), 0.1),
    "radar": Means(Message("Radar"), 1),
    "visual": Means(Message("Three visual bearings"), 1),
    "loran": Means(Message("LORAN C"), 1),
    "celestial": Means(Message("Three celestial lines"), 2),
    "radio-beacons": Means(Message("Three marine radio beacons"), 4),
    # For each hour flown since the last update.
    "inertial": Means(Message("Inertial navigation"), 0.5),
    # At least; it grows with the distance from the station.
    "vor": Means(Message("VOR or TACAN"), 0.5),
}
CRAFT = {
    "ship": Craft(Message("Ship, military submarine, or aircraft with three or more engines"), 5, 0.05),
    "twin": Craft(Message("Twin-engine aircraft"), 10, 0.10),
    "boat": Craft(Message("Boat, submersible or single-engine aircraft"), 15, 0.15),
}


@dataclass(frozen=True)
class Navigation:
    """How a position was found. Keys are those of ``CRAFT`` and ``FIX_MEANS``; no means is "unknown".

    ``known_error_nm`` replaces the fix error, for example with the total error of an earlier datum.
    """

    craft: str = "boat"
    means: str | None = None
    dr_distance_nm: float = 0.0
    inertial_h: float = 0.0
    station_distance_nm: float = 0.0
    known_error_nm: float | None = None

    def __post_init__(self) -> None:
        if self.craft not in CRAFT or (self.means and self.means not in FIX_MEANS):
            raise InputError("That kind of craft or means of fixing is not in the tables.")
        for distance_nm in (self.dr_distance_nm, self.station_distance_nm):
            limits.within(Message("The distance in NM"), distance_nm, 0, 10_000)
        limits.within(Message("The hours since the last update"), self.inertial_h, 0, 48)
        limits.position_error(self.known_error_nm or 0)
        # These errors grow from nothing or next to it, so a figure left out would pass for a perfect fix.
        if self.known_error_nm is None and self.means == "inertial" and not self.inertial_h:
            raise InputError("An inertial fix needs the hours since its last update, or a known fix error.")
        if self.known_error_nm is None and self.means == "vor" and not self.station_distance_nm:
            raise InputError("A VOR or TACAN fix needs its distance from the station, or a known fix error.")

    @property
    def fix_error_nm(self) -> float:
        if self.known_error_nm is not None:
            return self.known_error_nm
        if not self.means:
            return CRAFT[self.craft].fix_error_nm
        error_nm = FIX_MEANS[self.means].error_nm
        if self.means == "inertial":
            return error_nm * self.inertial_h
        if self.means == "vor":
            # 3° of arc across the radial and 3 % of the distance along it.
            return max(error_nm, self.station_distance_nm * math.hypot(math.radians(3), 0.03))
        return error_nm

    @property
    def dr_error_nm(self) -> float:
        return CRAFT[self.craft].dr_rate * self.dr_distance_nm

    @property
    def error_nm(self) -> float:
        return self.fix_error_nm + self.dr_error_nm
