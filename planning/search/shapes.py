"""Patterns laid about one point (IAMSAR Volume III, section 3).

Each is drawn on the plane about its ``anchor``, in NM ahead on ``course_deg`` and to its right.
"""

from dataclasses import dataclass
from typing import Literal

from planning.drift import limits
from planning.search.patterns import MAX_REACH_NM, check_legs, expanding_square, waypoints_of
from sar.nav.geodesy import Position, components
from sar.nav.messages import InputError, Message

Turn = Literal["right", "left"]
Ring = list[Position]
RADAR_SPACING_RANGES = 1.5


def check_spacing(spacing_nm: float) -> None:
    limits.within(Message("The track spacing in NM"), spacing_nm, 0.002, 100)


def _check_size(*sizes_nm: float) -> None:
    for size_nm in sizes_nm:
        limits.within(Message("A pattern's size in NM"), size_nm, 0.002, 2 * MAX_REACH_NM)


@dataclass(frozen=True)
class Anchored:
    anchor: Position
    course_deg: float

    def __post_init__(self) -> None:
        limits.direction(self.course_deg)

    def at(self, ahead_nm: float, right_nm: float) -> Position:
        ahead, right = components(self.course_deg, ahead_nm), components(self.course_deg + 90, right_nm)
        return self.anchor.offset(ahead[0] + right[0], ahead[1] + right[1])

    def box(self, back_nm: float, ahead_nm: float, left_nm: float, right_nm: float) -> Ring:
        corners = (-back_nm, -left_nm), (ahead_nm, -left_nm), (ahead_nm, right_nm), (-back_nm, right_nm)
        return [self.at(*corner) for corner in corners]


@dataclass(frozen=True)
class ExpandingSquare(Anchored):
    """Starts at the anchor, with its first leg on the course."""

    spacing_nm: float
    legs: int
    code = "SS"

    def __post_init__(self) -> None:
        self.tracks()

    def tracks(self) -> list[Ring]:
        legs = expanding_square(
            self.anchor, course_deg=self.course_deg, spacing_nm=self.spacing_nm, legs=self.legs, speed_kt=1
        )
        return [waypoints_of(legs)]

    def outline(self) -> Ring:
        # The first leg to reach ahead is number 1, to the right 2, astern 3 and to the left 4.
        ahead, right, back, left = (((self.legs + 4 - n) // 4 + 0.5) * self.spacing_nm for n in (1, 2, 3, 4))
        return self.box(back, ahead, left, right)


@dataclass(frozen=True)
class Sector(Anchored):
    """Three triangles through the anchor, turning 120° to starboard. A second round is turned by 30°."""

    radius_nm: float
    rounds: int = 1
    code = "VS"

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_size(self.radius_nm)
        limits.within(Message("The number of rounds"), self.rounds, 1, 2)

    def tracks(self) -> list[Ring]:
        points = [self.anchor]
        for turn in (0, 240, 120, 30, 270, 150)[: 3 * self.rounds]:
            rim = (self.anchor.moved(self.course_deg + turn + more, self.radius_nm) for more in (0, 60))
            points += [*rim, self.anchor]
        return [points]

    def outline(self) -> Ring:
        return [self.anchor.moved(self.course_deg + turn, self.radius_nm) for turn in range(0, 360, 15)]


@dataclass(frozen=True)
class Rectangle(Anchored):
    """Parallel track (PS) if the legs follow the longer side, else creeping line (CS).

    The anchor is the centre and the course is the direction of creep. The area measures ``length_nm`` along
    the legs and ``width_nm`` along the creep. The search starts half a spacing inside a corner.
    """

    length_nm: float
    width_nm: float
    spacing_nm: float
    first_turn: Turn = "right"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_spacing(self.spacing_nm)
        _check_size(self.length_nm, self.width_nm)
        if self.length_nm <= self.spacing_nm or self.width_nm <= self.spacing_nm / 2:
            raise InputError("The area is too small for this track spacing.")
        check_legs(2 * self.lanes - 1)

    @property
    def code(self) -> str:
        return "PS" if self.length_nm >= self.width_nm else "CS"

    @property
    def lanes(self) -> int:
        return round(self.width_nm / self.spacing_nm)

    def tracks(self) -> list[Ring]:
        side = (self.length_nm - self.spacing_nm) / 2 * (1 if self.first_turn == "right" else -1)
        return [
            [
                self.at((lane + 0.5) * self.spacing_nm - self.width_nm / 2, end * side * (-1) ** lane)
                for lane in range(self.lanes)
                for end in (1, -1)
            ]
        ]

    def outline(self) -> Ring:
        return self.box(self.width_nm / 2, self.width_nm / 2, self.length_nm / 2, self.length_nm / 2)


@dataclass(frozen=True)
class Coordinated(Rectangle):
    """An aircraft's creeping line (the first track) over a ship that steams along its axis (the second)."""

    @property
    def code(self) -> str:
        return "CSC"

    def ship_speed_kt(self, aircraft_kt: float) -> float:
        """Vs = S × Va / (L + S), where the leg L is one spacing shorter than the area."""
        return self.spacing_nm * aircraft_kt / self.length_nm

    def tracks(self) -> list[Ring]:
        # The ship is under the aircraft at the middle of every leg.
        lead_nm = self.ship_speed_kt(1) * (self.length_nm - self.spacing_nm) / 2
        first_nm = (self.spacing_nm - self.width_nm) / 2
        last_nm = first_nm + (self.lanes - 1) * self.spacing_nm
        return [*super().tracks(), [self.at(first_nm - lead_nm, 0), self.at(last_nm + lead_nm, 0)]]


@dataclass(frozen=True)
class Abreast(Anchored):
    """Parallel sweeps by ships in line abreast, numbered from the left; the anchor is the middle of the line.

    After each sweep the line shifts by its own width and comes back. With ``radar`` it is a radar search,
    whose spacing is ``RADAR_SPACING_RANGES`` times the expected detection range.
    """

    length_nm: float
    spacing_nm: float
    ships: int
    sweeps: int = 1
    first_turn: Turn = "right"
    radar: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        check_spacing(self.spacing_nm)
        limits.within(Message("The number of ships"), self.ships, 2, 20)
        check_legs(2 * self.sweeps - 1)
        _check_size(self.length_nm, self.ships * self.sweeps * self.spacing_nm)

    @property
    def code(self) -> str:
        return "RADAR" if self.radar else "PM"

    def tracks(self) -> list[Ring]:
        shift_nm = self.ships * self.spacing_nm * (1 if self.first_turn == "right" else -1)
        return [
            [
                self.at(ahead_nm, (ship - (self.ships - 1) / 2) * self.spacing_nm + sweep * shift_nm)
                for sweep in range(self.sweeps)
                for ahead_nm in (0, self.length_nm)[:: -1 if sweep % 2 else 1]
            ]
            for ship in range(self.ships)
        ]

    def outline(self) -> Ring:
        near_nm = self.ships * self.spacing_nm / 2
        sides = near_nm, near_nm * (2 * self.sweeps - 1)
        return self.box(0, self.length_nm, *sides[:: 1 if self.first_turn == "right" else -1])
