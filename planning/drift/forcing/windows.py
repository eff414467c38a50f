"""The part of the forcing files that one run needs, chosen, read and kept so that it can be repeated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.affinity import translate

from planning.drift.earth import Array, Box
from planning.drift.forcing.fields import Field, name_of
from planning.drift.forcing.series import Kind

# How far a file's nearest value may stand in for a missing one.
HOLD_S = 12 * 3600
NEAREST_NM = 60.0
MOST_FILES = 4
# Nodes × times: 64 MB. Beyond it, nodes are left out and the result says so.
MOST_VALUES = 8_000_000
MOST_NODES = 400_000


@dataclass(frozen=True, eq=False)
class Window:
    """East and north m/s by (time, row, column, component), on even steps over ``box``; NaN is no value."""

    kind: Kind
    name: str
    box: Box
    times: Array
    values: Array
    longest_interval_s: float
    resolution_nm: float
    thinned: int


@dataclass(frozen=True, eq=False)
class UsedForcing:
    """The windows of a run, best first, and the box that its particles stay in."""

    box: Box
    windows: tuple[Window, ...]


def read_windows(fields: Sequence[Field], box: Box, start_s: float, end_s: float) -> UsedForcing:
    """The finest fields that reach this box and period, and always the one that covers most of it."""
    windows = []
    for kind in ("wind", "current"):
        shares = {id(field): _share(field, box, start_s, end_s) for field in fields if field.kind == kind}
        ranked = sorted(
            (field for field in fields if shares.get(id(field))),
            key=lambda field: (round(field.grid.resolution_nm, 2), -field.between(start_s, end_s)[-1].issued),
        )
        if len(ranked) > MOST_FILES:
            ranked[MOST_FILES - 1 :] = [max(ranked[MOST_FILES - 1 :], key=lambda field: shares[id(field)])]
        for field in ranked:
            if window := _window(field, box, start_s, end_s):
                windows.append(window)
                if shares[id(field)] > 0.9999 and _is_whole(window, start_s, end_s):
                    break
    return UsedForcing(box, tuple(windows))


def _is_whole(window: Window, start_s: float, end_s: float) -> bool:
    """A window lacks its file's empty frames, so it may cover less time than the file does."""
    times = window.times
    unbroken = (np.diff(times) <= window.longest_interval_s).all()
    return bool(times[0] <= start_s and end_s <= times[-1] and unbroken and np.isfinite(window.values).all())


def _share(field: Field, box: Box, start_s: float, end_s: float) -> float:
    """How much of the box and period lies within the field; a trace if it is only near in time."""
    times = np.array([frame.seconds for frame in field.between(start_s, end_s)])
    spanned = np.diff(times.clip(start_s, end_s))[np.diff(times) <= field.longest_interval_s].sum()
    if not spanned and abs(times - times.clip(start_s, end_s)).min() > HOLD_S:
        return 0
    outline = field.grid.outline()
    frame = shapely.box(box.west, box.south, box.east, box.north)
    area = sum(translate(frame, turn).intersection(outline).area for turn in (-360, 0, 360, 720))
    return area / frame.area * max(spanned / (end_s - start_s), 1e-6)


def _window(field: Field, box: Box, start_s: float, end_s: float) -> Window | None:
    frames = field.between(start_s, end_s)
    latitude, longitude = field.grid.axes(box)
    nodes = len(latitude) * len(longitude)
    thinned = math.ceil(math.sqrt(max(nodes * len(frames) / MOST_VALUES, nodes / MOST_NODES, 1)))
    latitude, longitude = latitude[::thinned], longitude[::thinned]
    if min(len(latitude), len(longitude)) < 2:
        return None
    values = field.sample(frames, latitude, longitude)
    filled = np.isfinite(values[..., 0]).any(axis=(1, 2))
    if not filled.any():
        return None
    return Window(
        field.kind,
        name_of(frames),
        Box.around(latitude, longitude),
        np.array([frame.seconds for frame in frames])[filled],
        values if filled.all() else values[filled],
        field.longest_interval_s,
        field.grid.resolution_nm,
        thinned,
    )
