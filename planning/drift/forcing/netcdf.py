"""Wind and current in NetCDF files."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

import netCDF4
import numpy as np
import pyproj

from planning.drift.earth import Array
from planning.drift.forcing.cf_names import attribute, metres_per_second, velocity_pairs
from planning.drift.forcing.classic import declared_length
from planning.drift.forcing.fields import Field, Frame
from planning.drift.forcing.grids import Curvilinear, Grid, Rectilinear, grid_of
from planning.drift.forcing.series import Kind
from sar.nav.messages import InputError

DEEPEST_M = 15
_METRES, _PRESSURE = r"m|met(er|re)s?", r"pa|bar"
MAX_NODES = 60_000_000
MAX_TIMES = 500_000
# Files of one forecast share one grid in memory.
_grids: WeakValueDictionary[int, Grid] = WeakValueDictionary()
_COORDINATES = {"latitude": r"degrees?_?n(orth)?", "longitude": r"degrees?_?e(ast)?"}


@dataclass(frozen=True, eq=False)
class _Reader:
    path: Path
    name: str
    # East and north components, in pairs that are added together.
    variables: tuple[str, ...]
    scales: tuple[float, ...]
    # For each dimension: "time", "row", "column", or the index of the level to take.
    roles: tuple[str | int, ...]

    def read(self, indices: Sequence[int], rows: slice, columns: Sequence[slice]) -> Array:
        kept = [role for role in self.roles if isinstance(role, str)]
        order = [kept.index(role) for role in ("time", "row", "column") if role in kept]
        first, last = min(indices), max(indices)
        parts = []
        with _opened(self.path, self.name) as dataset:
            for run in columns:
                spans: dict[str | int, slice] = {"time": slice(first, last + 1), "row": rows, "column": run}
                key = tuple(spans.get(role, role) for role in self.roles)
                read = [
                    np.ma.filled(dataset[name][key].astype(np.float32), np.nan).transpose(order) * scale
                    for name, scale in zip(self.variables, self.scales, strict=True)
                ]
                parts.append(np.stack([sum(read[2::2], read[0]), sum(read[3::2], read[1])], -1))
        block = parts[0] if len(parts) == 1 else np.concatenate(parts, -2)
        return block[np.array(indices) - first] if "time" in kept else block[None]


def netcdf_fields(path: Path, name: str) -> list[Field]:
    fields: dict[Kind, Field] = {}
    refusals: dict[Kind, InputError] = {}
    with _opened(path, name) as dataset:
        for kind, along_grid, x, y in velocity_pairs(dataset.variables):
            if kind not in fields:
                try:
                    fields[kind] = _field(path, name, kind, along_grid, x, y)
                except InputError as refusal:
                    refusals.setdefault(kind, refusal)
        if not fields:
            raise next(iter(refusals.values()), None) or InputError(
                "%(file)s has no east and north components of wind or current. It holds: %(names)s.",
                file=name,
                names=", ".join(list(dataset.variables)[:12]) or "-",
            )
    return list(fields.values())


@contextmanager
def _opened(path: Path, name: str) -> Iterator[Any]:
    try:
        with path.open("rb") as file:
            if file.peek(3)[:3] == b"CDF" and declared_length(file) > path.stat().st_size:
                raise EOFError
        with netCDF4.Dataset(path.resolve()) as dataset:
            yield dataset
    except InputError:
        raise
    except (
        OSError,
        EOFError,
        RuntimeError,
        LookupError,
        ValueError,
        TypeError,
        AttributeError,
        OverflowError,
    ):
        raise InputError("%(file)s is cut short or damaged. Download it again.", file=name) from None


def _field(path: Path, name: str, kind: Kind, along_grid: bool | None, x: Any, y: Any) -> Field:
    if x.dimensions != y.dimensions:
        raise InputError("%(file)s has its two components on different (staggered) grids.", file=name)
    parts, others = [x, y], x.group().variables
    # Copernicus Marine's hourly product keeps the tide apart. Its total adds Stokes drift, which leeway has.
    if x.name == "uo" and {"utide", "vtide"} <= others.keys() and others["utide"].shape == x.shape:
        parts += [others["utide"], others["vtide"]]
    scales = [metres_per_second(attribute(part, "units")) for part in parts]
    if None in scales:
        raise InputError(
            "%(file)s gives speed in an unknown unit: %(unit)s.", file=name, unit=str(x.units)[:30]
        )
    grid, row_dimension, column_dimension = _grid(name, x)
    if along_grid is None and isinstance(grid, Curvilinear):
        raise InputError("%(file)s does not say whether its vectors point east or along its grid.", file=name)
    clock, times = _times(name, x)
    named = {row_dimension: "row", column_dimension: "column"} | dict.fromkeys(clock.dimensions, "time")
    roles = tuple(named.get(each) or _level(name, kind, x, each) for each in x.dimensions)
    _check_single_level(name, kind, x)
    grid = _grids.setdefault(grid.key, grid)
    names = tuple(part.name for part in parts)
    reader = _Reader(path, name, names, tuple(filter(None, scales)), roles)
    # A forecast that starts later was made later.
    issued = min(times)
    frames = tuple(Frame(seconds, issued, reader, number) for number, seconds in enumerate(times))
    product = f"{names} {attribute(x.group(), 'source')}"
    return Field(kind, product, grid, bool(along_grid) and isinstance(grid, Curvilinear), frames)


def _companions(variable: Any) -> list[Any]:
    """Variables that could be this one's coordinates."""
    others = variable.group().variables.values()
    return [
        other for other in others if other.ndim <= 2 and set(other.dimensions) <= set(variable.dimensions)
    ]


def _numbers(variable: Any) -> Array:
    return np.ma.filled(np.ma.asarray(variable[...]).astype(float), np.nan)


def _coordinate(variable: Any, which: str) -> Any:
    spellings = rf"(nav_|x|g)?({which}|{which[:3]}|{which[:4]})(_rho|_\d)?"
    found = (
        other
        for other in _companions(variable)
        if other.ndim
        and not attribute(other, "standard_name").startswith("grid_")
        and (
            attribute(other, "standard_name") == which
            or re.fullmatch(_COORDINATES[which], attribute(other, "units"))
            or re.fullmatch(spellings, other.name.lower())
        )
    )
    return next(found, None)


def _grid(name: str, variable: Any) -> tuple[Grid, str, str]:
    latitude, longitude = _coordinate(variable, "latitude"), _coordinate(variable, "longitude")
    variables = variable.group().variables
    try:
        if latitude is not None and longitude is not None and latitude.ndim == longitude.ndim == 1:
            if latitude.dimensions == longitude.dimensions or max(latitude.size, longitude.size) > MAX_TIMES:
                raise ValueError("points, not a grid")
            grid = Rectilinear(_numbers(latitude), _numbers(longitude))
            return grid, latitude.dimensions[0], longitude.dimensions[0]
        rows, columns = variable.dimensions[-2:] if latitude is None else latitude.dimensions
        if (
            rows.lower() == "x"
            or attribute(variables.get(rows), "standard_name") == "projection_x_coordinate"
        ):
            rows, columns = columns, rows
        if len(variable.group().dimensions[rows]) * len(variable.group().dimensions[columns]) > MAX_NODES:
            raise ValueError("too many nodes")
        if latitude is None or longitude is None:
            positions = _projected(variables[variable.grid_mapping], variables[columns], variables[rows])
        else:
            positions = [
                _numbers(p) if p.dimensions[0] == rows else _numbers(p).T for p in (latitude, longitude)
            ]
        x_increases = columns not in variables or bool(variables[columns][-1] > variables[columns][0])
        return grid_of(positions[0], positions[1], x_increases), rows, columns
    except (ValueError, LookupError, AttributeError, pyproj.exceptions.ProjError):
        raise InputError("%(file)s has no usable grid of latitudes and longitudes.", file=name) from None


def _projected(mapping: Any, x: Any, y: Any) -> list[Array]:
    crs = pyproj.CRS.from_cf({key: mapping.getncattr(key) for key in mapping.ncattrs()})
    scale = 1000 if attribute(x, "units").startswith(("km", "kilom")) else 1
    earth = crs.source_crs if crs.is_derived and crs.is_geographic else crs.geodetic_crs
    to_degrees = pyproj.Transformer.from_crs(crs, earth, always_xy=True)
    return list(to_degrees.transform(*np.meshgrid(_numbers(x) * scale, _numbers(y) * scale)))[::-1]


def _times(name: str, variable: Any) -> tuple[Any, list[float]]:
    clocks = [
        other
        for other in _companions(variable)
        if other.ndim <= 1
        and " since " in attribute(other, "units")
        and not re.search("ref|run|analysis", other.name.lower() + attribute(other, "standard_name"))
    ]
    try:
        clock = max(clocks, key=lambda other: (other.ndim, other.name == "valid_time"))
        if not 0 < clock.size <= MAX_TIMES or not np.isfinite(values := np.atleast_1d(_numbers(clock))).all():
            raise ValueError("times missing")
        unit, origin = attribute(clock, "units").split(" since ")
        # Dates are counted from the first, since an origin in year 1 has no equal in Python's calendar.
        dates: Any = netCDF4.num2date(
            [values[0], values[0] + 1],
            f"{unit} since {origin.upper()}",
            attribute(clock, "calendar") or "standard",
            only_use_cftime_datetimes=False,
        )
        first, second = dates
        if getattr(first, "calendar", "standard") not in ("standard", "proleptic_gregorian"):
            raise ValueError("a model calendar")
        start = datetime.fromisoformat(first.isoformat()).replace(tzinfo=UTC).timestamp()
        times = np.rint(start + (values - values[0]) * (second - first).total_seconds())
        if abs(times).max() > 7e9:
            raise ValueError("out of range")
        return clock, times.tolist()
    except (ValueError, OverflowError):
        raise InputError("%(file)s has no readable dates and times.", file=name) from None


def _level(name: str, kind: Kind, variable: Any, dimension: str) -> int:
    """The index of the sea surface, or of the wind nearest 10 m."""
    axis = variable.group().variables.get(dimension)
    units = attribute(axis, "units")
    if re.fullmatch(_METRES, units) or (axis is not None and not units and dimension == "depth"):
        distance = _off_level_m(kind, axis)
        if distance.min() <= DEEPEST_M:
            return int(distance.argmin())
    elif re.match("ocean_s", attribute(axis, "standard_name")):
        return int(abs(_numbers(axis)).argmin())
    elif len(variable.group().dimensions[dimension]) == 1 and not re.search(_PRESSURE, units):
        return 0
    raise _wrong_level(name, dimension)


def _check_single_level(name: str, kind: Kind, variable: Any) -> None:
    """A level cut out of a larger file is left as a scalar coordinate. A merged file may list several."""
    listed = str(getattr(variable, "coordinates", "")).split()
    scalars = [each for each in _companions(variable) if not each.ndim and each.name in listed]
    heights = [each for each in scalars if re.fullmatch(_METRES, attribute(each, "units"))]
    levels = heights + [each for each in scalars if re.search(rf"({_PRESSURE})s?$", attribute(each, "units"))]
    if levels and not any(_off_level_m(kind, each) <= DEEPEST_M for each in heights):
        raise _wrong_level(name, levels[0].name)


def _off_level_m(kind: Kind, axis: Any) -> Array:
    return abs(abs(_numbers(axis)) - (10 if kind == "wind" else 0))


def _wrong_level(name: str, dimension: str) -> InputError:
    return InputError(
        "%(file)s has no surface current or 10 m wind along its “%(dimension)s” axis.",
        file=name,
        dimension=dimension[:40],
    )
