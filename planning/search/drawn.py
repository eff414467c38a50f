"""Patterns that follow a line or fill an area drawn by the planner."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.affinity import rotate

from planning.drift import limits
from planning.drift.earth import Array
from planning.search.patterns import MAX_REACH_NM, check_legs
from planning.search.plane import points_on, positions_at
from planning.search.shapes import Ring, Turn, check_spacing
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message

# A track outside a sharp bend is cut off at this many times its offset.
MITRE_LIMIT = 2.0


@dataclass(frozen=True)
class Drawn:
    points: tuple[Position, ...]
    spacing_nm: float

    def __post_init__(self) -> None:
        check_spacing(self.spacing_nm)
        limits.counted(Message("The number of waypoints"), self.points, 2, 300)
        flat = self._flat()
        if len(flat) < 2:
            raise InputError("A route needs two different waypoints.")
        if np.hypot(*flat.T).max() > 2 * MAX_REACH_NM:
            raise InputError(
                "The pattern would reach more than %(limit)s NM from its start.", limit=2 * MAX_REACH_NM
            )
        check_legs(len(self._track()) - 1)

    @property
    def anchor(self) -> Position:
        return self.points[0]

    def tracks(self) -> list[Ring]:
        return [positions_at(self.anchor, _distinct(self._track()))]

    def outline(self) -> Ring:
        return positions_at(self.anchor, self._area().exterior.coords[:-1])

    def _flat(self) -> Array:
        return _distinct(points_on(self.anchor, self.points))

    def _track(self) -> Array:
        raise NotImplementedError

    def _area(self) -> shapely.Polygon:
        line = shapely.LineString(self._track())
        return line.buffer(
            self.spacing_nm * 0.5001, cap_style="square", join_style="mitre", mitre_limit=MITRE_LIMIT
        )

    def _passes(self, offsets_nm: list[float]) -> Array:
        """Out and back along the line, each pass so far to its right."""
        flat = self._flat()
        steps = np.diff(flat, axis=0)
        right = steps[:, ::-1] * (1, -1) / np.hypot(*steps.T)[:, None]
        before, after = np.vstack([right[:1], right]), np.vstack([right, right[-1:]])
        mitre = (before + after) / np.maximum(1 + (before * after).sum(axis=1), 2 / MITRE_LIMIT**2)[:, None]
        return np.vstack([(flat + mitre * nm)[:: -1 if n % 2 else 1] for n, nm in enumerate(offsets_nm)])

    def _ring(self) -> shapely.Polygon:
        flat = self._flat()
        if len(flat) < 3 or not (ring := shapely.Polygon(flat)).is_valid or ring.area < 1e-8:
            raise InputError("The sides of an area must enclose it without crossing.")
        return ring


@dataclass(frozen=True)
class TrackLine(Drawn):
    """With return: out on one side of the route and back on the other. Without: along it, then each side."""

    returning: bool = True

    @property
    def code(self) -> str:
        return "TSR" if self.returning else "TSN"

    def _track(self) -> Array:
        return self._passes([self.spacing_nm * n for n in ((0.5, -0.5) if self.returning else (0, 1, -1))])


@dataclass(frozen=True)
class Shoreline(Drawn):
    """The points follow the shore, with the sea on ``sea_side``. Each pass is one spacing further out."""

    sea_side: Turn = "right"
    passes: int = 1
    code = "SHORE"

    def _track(self) -> Array:
        limits.within(Message("The number of rounds"), self.passes, 1, 50)
        step_nm = self.spacing_nm * (1 if self.sea_side == "right" else -1)
        return self._passes([(n + 0.5) * step_nm for n in range(self.passes)])


@dataclass(frozen=True)
class Contour(Drawn):
    """The points are the highest circuit. Each further circuit is one spacing out and ``step_ft`` lower.

    There is no terrain model: the circuits are a sketch, and the pilot follows the ground.
    """

    top_ft: float
    step_ft: float = 500.0
    circuits: int = 1
    code = "OS"

    def altitudes_ft(self) -> list[float]:
        return [self.top_ft - n * self.step_ft for n in range(self.circuits)]

    def _track(self) -> Array:
        limits.within(Message("The number of rounds"), self.circuits, 1, 50)
        limits.within(Message("The altitude in feet"), self.step_ft, 0, 5000)
        for altitude_ft in self.altitudes_ft():
            limits.within(Message("The altitude in feet"), altitude_ft, 0, 30_000)
        top, circuits = self._ring(), []
        for n in range(self.circuits):
            ring = top.buffer(n * self.spacing_nm, join_style="mitre", mitre_limit=MITRE_LIMIT).exterior
            points = np.array(ring.coords[:-1])[:: 1 if ring.is_ccw == top.exterior.is_ccw else -1]
            points = np.roll(points, -np.hypot(*points.T).argmin(), axis=0)
            circuits += [points, points[:1]]
        return np.vstack(circuits)


@dataclass(frozen=True)
class DrawnArea(Drawn):
    """Parallel legs on ``course_deg`` across any polygon, such as a land sub-area. They span its bays."""

    course_deg: float = 0.0
    code = "AREA"

    def _area(self) -> shapely.Polygon:
        return self._ring()

    def _track(self) -> Array:
        limits.direction(self.course_deg)
        upright = rotate(self._ring(), self.course_deg, (0, 0))
        west, south, east, north = upright.bounds
        lanes = max(round((east - west) / self.spacing_nm), 1)
        check_legs(2 * lanes - 1)
        points = []
        for lane in range(lanes):
            x = (west + east) / 2 + (lane - (lanes - 1) / 2) * self.spacing_nm
            _, low, _, high = upright.intersection(shapely.LineString([(x, south), (x, north)])).bounds
            inset = min(self.spacing_nm / 2, (high - low) / 4)
            points += [(x, low + inset), (x, high - inset)][:: -1 if lane % 2 else 1]
        return np.array(rotate(shapely.LineString(points), -self.course_deg, (0, 0)).coords)


def _distinct(points: Array) -> Array:
    return points[np.hypot(*np.diff(points, axis=0, prepend=np.inf).T) > 1e-6]
