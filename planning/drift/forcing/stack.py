"""The order in which a particle tries the sources of wind or current, and what to say when it falls back."""

import math
from dataclasses import dataclass

import numpy as np
from numba import njit

from planning.drift import limits
from planning.drift.earth import NM_PER_DEGREE, Array, Box
from planning.drift.forcing.series import Kind, Series
from planning.drift.forcing.windows import HOLD_S, NEAREST_NM, UsedForcing, Window
from planning.drift.kernel.sampling import EXACT, LAYER, NEAREST, SHORE, Layers
from planning.drift.objects import MS_PER_KT
from sar.nav.messages import InputError, Message

KIND_NAMES = {"wind": Message("wind"), "current": Message("current")}


@dataclass(frozen=True)
class Attempt:
    source: Window | Series
    method: int
    # Outside the times that the source covers.
    held: bool = False


class Stack:
    """Every way to get one kind of forcing, best first."""

    def __init__(self, kind: Kind, series: Series | None, forcing: UsedForcing, edges_s: Array) -> None:
        self.kind, self.series = kind, series
        self.windows = [window for window in forcing.windows if window.kind == kind]
        typed = [Attempt(series, EXACT)] if series else []
        gridded = [Attempt(window, method) for window in self.windows for method in (EXACT, SHORE)]
        self.attempts = typed + gridded if series and series.preferred else gridded + typed
        self.attempts += [Attempt(window, NEAREST, held) for held in (False, True) for window in self.windows]
        self.attempts += [Attempt(series, EXACT, held=True)] if series else []
        self.layers = self._pack(forcing.box, edges_s)

    def sources(self, used: Array) -> list[Message]:
        """The sources that moved any particle."""
        names = [_name(attempt.source) for attempt, _ in self._shares(used, np.ones(len(used)))]
        return list(dict.fromkeys(names))

    def without_wind(self) -> int:
        """The bits of the attempts to which the wind current must be added."""
        typed = sum(1 << bit for bit, each in enumerate(self.attempts) if each.source is self.series)
        return typed if self.series and self.series.without_wind else 0

    def warnings(self, used: Array, weight: Array) -> list[Message]:
        shares = self._shares(used, weight)
        found = []
        for attempt, share in shares:
            if template := self._stopgap(attempt, shares[0][0]):
                percent = "<1" if share < 0.01 else f"{100 * share:.0f}"
                values = {"kind": KIND_NAMES[self.kind], "source": _name(attempt.source), "percent": percent}
                found.append(Message(template.template, **template.values, **values))
        sources = [attempt.source for attempt, _ in shares]
        if sources and self.series and self.series not in sources:
            found.append(
                Message(
                    "The run did not use %(unused)s, because %(source)s covers it.",
                    unused=self.series.name,
                    source=_name(sources[0]),
                )
            )
        found += [
            Message("The area is too large to read %(file)s in full detail.", file=window.name)
            for window in self.windows
            if window.thinned > 1 and window in sources
        ]
        return found

    def refusal(self, position: object, seconds: float) -> InputError:
        return InputError(
            "There is no %(kind)s for %(position)s at %(time)s. Type one, or add a file that covers it.",
            kind=KIND_NAMES[self.kind],
            position=str(position),
            time=limits.stamp(seconds),
        )

    def _shares(self, used: Array, weight: Array) -> list[tuple[Attempt, float]]:
        ever = int(np.bitwise_or.reduce(used))
        return [
            (attempt, float(weight[used & (1 << bit) > 0].sum()))
            for bit, attempt in enumerate(self.attempts)
            if ever >> bit & 1
        ]

    def _stopgap(self, attempt: Attempt, first: Attempt) -> Message | None:
        if attempt.held:
            return Message(
                "Part of the period is not covered by %(source)s: its %(kind)s nearest in time was held, "
                "for %(percent)s %% of the particles."
            )
        if attempt.method == NEAREST:
            return Message(
                "%(percent)s %% of the particles went where %(source)s has no %(kind)s: "
                "its nearest value was used."
            )
        if attempt.method == SHORE:
            return Message(
                "%(percent)s %% of the particles crossed coastal or empty cells of %(source)s: "
                "the %(kind)s beside them was used."
            )
        if attempt.source is not first.source:
            return Message(
                "Gaps in %(first)s were filled from %(source)s for %(percent)s %% of the particles.",
                first=_name(first.source),
            )
        return None

    def _pack(self, box: Box, edges_s: Array) -> Layers:
        middles = (edges_s[:-1] + edges_s[1:]) / 2
        layers = np.zeros(len(self.attempts), LAYER)
        frames = np.zeros((len(self.attempts), len(middles), 2), np.int64)
        blend = np.zeros((len(self.attempts), len(middles)), np.float32)
        values: list[Array] = [np.zeros(0, np.float32)]
        nearest: list[Array] = [np.zeros(0, np.int32)]
        offsets: dict[int, tuple[int, int]] = {}
        for number, attempt in enumerate(self.attempts):
            source = attempt.source
            if isinstance(source, Series):
                means = (source.means_kt(edges_s) * MS_PER_KT).astype(np.float32)
                grid, frame, reach_nm = (
                    np.tile(means[:, None, None], (1, 2, 2, 1)),
                    Box(-91, box.west - 180, 91, box.east + 180),
                    0.0,
                )
                before = after = np.arange(len(middles))
                blend[number] = np.where(source.covers(middles) != attempt.held, 0, np.nan)
            else:
                grid, frame, reach_nm = source.values, source.box, max(NEAREST_NM, 1.5 * source.resolution_nm)
                before, after, blend[number] = _in_time(source, middles, attempt.held)
            rows, columns = grid.shape[1:3]
            per_y, per_x = (rows - 1) / (frame.north - frame.south), (columns - 1) / (frame.east - frame.west)
            cell_nm = NM_PER_DEGREE * math.cos(math.radians(box.centre[0])) / per_x, NM_PER_DEGREE / per_y
            if id(source) not in offsets:
                offsets[id(source)] = sum(map(len, values)), sum(map(len, nearest))
                values.append(grid.ravel())
                nearest.append(_nearest_nodes(np.isfinite(grid[..., 0].sum(axis=0)), *cell_nm))
            first_value, first_node = offsets[id(source)]
            frames[number] = first_value + np.stack([before, after], 1) * rows * columns * 2
            place = frame.west, frame.south, per_x, per_y, columns, rows
            layers[number] = (attempt.method, *place, *cell_nm, reach_nm, first_node)
        return Layers(layers, frames, blend, np.concatenate(values), np.concatenate(nearest))


def _name(source: Window | Series) -> Message:
    return source.name if isinstance(source, Series) else Message("the file %(file)s", file=source.name)


def _in_time(window: Window, moments: Array, held: bool) -> tuple[Array, Array, Array]:
    """The frames before and after each moment and the share of the later one; NaN where it has none."""
    times = window.times
    after = np.searchsorted(times, moments).clip(0, len(times) - 1)
    before = (np.searchsorted(times, moments, "right") - 1).clip(0)
    span = times[after] - times[before]
    covered = (times[0] <= moments) & (moments <= times[-1]) & (span <= window.longest_interval_s)
    if not held:
        return before, after, np.where(covered, (moments - times[before]) / np.maximum(span, 1), np.nan)
    closest = np.where(moments - times[before] < times[after] - moments, before, after)
    return closest, closest, np.where(~covered & (abs(times[closest] - moments) <= HOLD_S), 0, np.nan)


@njit(cache=True, nogil=True)
def _nearest_nodes(valid: Array, width_nm: float, height_nm: float) -> Array:
    """For each node, the number of the nearest one with a value (-1 if none), by two sweeps."""
    rows, columns = valid.shape
    nearest = np.full(rows * columns, -1, np.int32)
    best = np.full(rows * columns, np.inf)
    for way in (1, -1):
        for count in range(rows * columns):
            node = count if way == 1 else rows * columns - 1 - count
            row, column = node // columns, node % columns
            if valid[row, column]:
                nearest[node] = node
                continue
            for down, along in ((0, -1), (-1, -1), (-1, 0), (-1, 1)):
                y, x = row + way * down, column + way * along
                other = nearest[y * columns + x] if 0 <= y < rows and 0 <= x < columns else -1
                if other >= 0:
                    far = ((other // columns - row) * height_nm) ** 2 + (
                        (other % columns - column) * width_nm
                    ) ** 2
                    if far < best[node]:
                        best[node], nearest[node] = far, other
    return nearest
