"""Puts a request on the plane for the kernel, and turns the kernel's rectangles back into assignments."""

import math
from datetime import timedelta
from itertools import count

import numpy as np
import shapely

from planning.drift import limits
from planning.drift.earth import Array
from planning.drift.result import DriftResult
from planning.search.kernel import boxes
from planning.search.kernel.boxes import CREEP, LANES, LENGTH, SHARE, SIDE, SPACING, START, X, Y
from planning.search.kernel.estimate import Sample
from planning.search.light import search_period
from planning.search.plane import points_on
from planning.search.plans import Assignment, PlanRequest
from planning.search.rules import no_fly_area, shore_around
from planning.search.scoring import Scorer
from planning.search.separation import Occupied, least_gap_nm
from planning.search.shapes import Rectangle
from planning.search.units import SEARCHING_SHARE, Unit
from sar.nav.geodesy import polar
from sar.nav.messages import InputError, Message

UNLIMITED_HOURS = 1e6
SMOOTH_PARTICLES, TRACKED_PARTICLES = 4000, 20_000


class Problem:
    """Times are hours from the request's start. ``units`` are those that can search at all."""

    def __init__(self, drift: DriftResult, request: PlanRequest) -> None:
        self.request, self.zero_s = request, request.start.timestamp()
        first_s, last_s = drift.times_s[0], drift.times_s[-1]
        if first_s < last_s and (last_s <= self.zero_s or request.until.timestamp() <= first_s):
            raise InputError(
                "The drift run covers %(first)s to %(last)s.",
                first=limits.stamp(first_s),
                last=limits.stamp(last_s),
            )
        self.centre = drift.cloud(limits.utc(min(max(self.zero_s, first_s), last_s))).mean_position()
        self.scorer = Scorer(drift, request.earlier, self.centre)
        self.weight = self.scorer.weight
        for pinned in request.pinned:
            self.weight = self.weight * self.scorer.miss(pinned.sortie())
        self.weight = self.weight + 1e-12 * drift.weight
        self.warnings: list[Message] = []
        if request.until.timestamp() > last_s + 1:
            self.warnings.append(
                Message(
                    "The drift run ends at %(time)s, so no search is planned after it.",
                    time=limits.stamp(last_s),
                )
            )
        periods = [(unit, period) for unit in request.units if (period := self._period(unit))]
        self.units = [unit for unit, _ in periods]
        if self.units:
            opens, closes, self.begins, self.hours = np.array([period for _, period in periods]).T.copy()
            self.particles = np.array([self._motion(u) for u in range(len(self.units))])
            self.limits = self._limits(opens, closes)

    def sample(self, size: int, random: np.random.Generator) -> Sample:
        """All the particles if they are few enough, else an even draw through their weights."""
        weight, picked = self.weight, np.arange(len(self.weight))
        if len(weight) > size:
            order = random.permutation(len(weight))
            marks = (np.arange(size) + 0.5) / size * weight.sum()
            picked, times = np.unique(
                order[np.searchsorted(weight[order].cumsum(), marks)], return_counts=True
            )
            weight = times * weight.sum() / size
        rows = np.ascontiguousarray(self.particles[:, :, picked], np.float32)
        narrowest = math.sqrt(max(np.linalg.eigvalsh(np.cov(rows[0, :2], aweights=weight, ddof=0))[0], 1e-4))
        ideal = np.array([unit.detection.ideal for unit in self.units])
        return Sample(rows, self.begins + self.hours / 2, ideal, weight.astype(np.float32), 0.08 * narrowest)

    def assignments(self, plan: Array) -> tuple[Assignment, ...]:
        taken = {each.area for each in self.request.pinned}
        letter = chr(ord("A") + len(self.request.earlier) % 26)
        names = (name for n in count(1) if (name := f"{letter}-{n}") not in taken)
        placed = [
            Assignment(
                next(names), unit, self._rectangle(box), self.request.start + timedelta(hours=box[START])
            )
            for unit, box in zip(self.units, plan.tolist(), strict=True)
            if box[SHARE] > 0
        ]
        return *self.request.pinned, *placed

    def _rectangle(self, box: list[float]) -> Rectangle:
        centre = self.centre.offset(box[X], box[Y])
        ahead = self.centre.offset(box[X] + math.sin(box[CREEP]), box[Y] + math.cos(box[CREEP]))
        spacing_nm = round(box[SPACING], 6)
        creep_deg = centre.bearing_and_distance(ahead)[0]
        return Rectangle(
            centre,
            creep_deg,
            box[LENGTH],
            box[LANES] * spacing_nm,
            spacing_nm,
            "left" if box[SIDE] > 0 else "right",
        )

    def _period(self, unit: Unit) -> tuple[float, float, float, float] | None:
        """When it may search; and when it would begin, and for how long, at the nearer part of the cloud."""
        request, scorer = self.request, self.scorer
        widths = scorer.widths(unit.detection, math.inf)
        place = scorer.places(self.zero_s)
        out, back = (
            float(np.quantile(np.hypot(*(place - points_on(self.centre, [home]).T)), 0.25))
            / (unit.transit_kt or unit.speed_kt)
            if home
            else 0.0
            for home in (unit.base, unit.recovery or unit.base)
        )
        hours = min(unit.on_scene_h or UNLIMITED_HOURS, (unit.endurance_h or UNLIMITED_HOURS) - out - back)
        earliest, latest = (
            max(request.start, limits.utc(scorer.first_s)),
            min(request.until, limits.utc(scorer.last_s)),
        )
        arrival = max((unit.ready_at or request.start) + timedelta(hours=out), earliest)
        if unit.platform == "ground":
            reason = Message("Draw its area and pin it: ground teams are not placed automatically.")
        elif not widths.any():
            reason = Message("Its sweep width is zero in these conditions.")
        elif hours <= 0:
            reason = Message("Its endurance is used up by the way out and back.")
        elif arrival >= latest:
            reason = Message("It cannot arrive before the search period ends.")
        elif (
            period := search_period(self.centre, earliest, arrival, latest)
            if unit.daylight_only
            else (earliest, latest)
        ):
            opens, closes, arrives = ((t.timestamp() - self.zero_s) / 3600 for t in (*period, arrival))
            return opens, closes, max(opens, arrives), min(hours, closes - max(opens, arrives))
        else:
            reason = Message("There is no daylight between its arrival and the end of the search period.")
        self.warnings.append(Message("%(unit)s has no area. %(reason)s", unit=unit.name, reason=reason))
        return None

    def _motion(self, u: int) -> Array:
        """The straight line that best fits each particle's path while this unit searches."""
        times_s = self.zero_s + 3600 * (self.begins[u] + self.hours[u] * np.array([1, 3, 5]) / 6)
        early, middle, late = map(self.scorer.places, times_s)
        velocity = (late - early) / (self.hours[u] * 2 / 3)
        return np.vstack(
            [(early + middle + late) / 3, velocity, self.scorer.widths(self.units[u].detection, times_s[1])]
        )

    def _limits(self, opens: Array, closes: Array) -> boxes.Limits:
        units, request = self.units, self.request
        fixed = [*(each.occupied for each in request.pinned), *request.occupied]
        everyone = [*units, *(each.unit for each in fixed)]
        gaps = [[least_gap_nm(a, b, request.strip_nm) for b in everyone] for a in everyone]
        homes = [(unit.base, unit.recovery or unit.base) for unit in units]
        rate = np.array([SEARCHING_SHARE * unit.speed_kt for unit in units])
        # Room for the cloud, and for all the ships' areas around it.
        sailed_nm2 = sum(
            rate[u] * self.hours[u] * max(self.particles[u, 4].max(), unit.closest_spacing_nm)
            for u, unit in enumerate(units)
            if unit.sails
        )
        reach_nm = (
            1.5 * float(np.hypot(self.particles[:, 0], self.particles[:, 1]).max())
            + 2 * math.sqrt(sailed_nm2)
            + 10
        )
        shore, ashore = np.empty((0, 4)), False
        if (coastal := request.avoid_land) and any(unit.sails for unit in units):
            shore, ashore = shore_around(self.centre, reach_nm, request.waters)
        closed = no_fly_area(self.centre, request.no_fly)
        rings = [np.array(ring.coords) for ring in shapely.get_rings(shapely.get_parts(closed))]
        barriers = np.vstack([shore, *(np.hstack([ring[:-1], ring[1:]]) for ring in rings)])
        # The sides are told from a point that is most unlikely to lie on a barrier: the middle of the cloud.
        air, sea = (
            (len(shore), len(barriers), closed.contains(shapely.Point(0, 0)), 0),
            (0, len(shore), ashore, coastal),
        )
        return boxes.Limits(
            rate=rate,
            pace=np.array(
                [
                    [bool(home) / (unit.transit_kt or unit.speed_kt) for home in pair]
                    for unit, pair in zip(units, homes, strict=True)
                ]
            ),
            home=np.array(
                [points_on(self.centre, [home or self.centre for home in pair]).ravel() for pair in homes]
            ),
            ready=np.array(
                [((unit.ready_at or request.start).timestamp() - self.zero_s) / 3600 for unit in units]
            ),
            opens=opens,
            closes=closes,
            on_scene=np.array([unit.on_scene_h or UNLIMITED_HOURS for unit in units], float),
            endurance=np.array([unit.endurance_h or UNLIMITED_HOURS for unit in units], float),
            min_spacing=np.array([unit.closest_spacing_nm for unit in units], float),
            gap=np.array([[-1 if gap is None else gap for gap in row] for row in gaps], float),
            pinned=np.array([self._box_round(each) for each in fixed]).reshape(-1, boxes.COLUMNS),
            barriers=np.ascontiguousarray(barriers.T),
            fence=np.array([air if unit.flies else sea for unit in units], np.int64),
            reach=reach_nm,
        )

    def _box_round(self, pinned: Occupied) -> Array:
        outline = shapely.MultiPoint(points_on(self.centre, pinned.pattern.outline()))
        corners = np.array(shapely.oriented_envelope(outline).exterior.coords)[:4]
        creep_deg, width_nm = polar(*(corners[1] - corners[0]))
        box = np.ones(boxes.COLUMNS)
        box[[X, Y]], box[CREEP], box[SPACING] = corners.mean(axis=0), math.radians(creep_deg), width_nm
        box[LENGTH] = math.dist(corners[1], corners[2])
        return box
