"""The effort allocation worksheet of IAMSAR Volume II (appendix L), with every step kept."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from planning.drift import limits
from planning.drift.manual import WIDE_SEPARATION, Worksheet
from planning.drift.objects import PROBABLE_ERROR_SIGMAS
from planning.search.plans import MAX_UNITS
from planning.search.shapes import Anchored, Rectangle, check_spacing
from planning.search.theory import optimal_search, pod, within_errors
from planning.search.units import SEARCHING_SHARE
from sar.nav.geodesy import Position, components
from sar.nav.messages import InputError, Message

DatumKind = Literal["point", "divergent", "line"]


@dataclass(frozen=True)
class Datum:
    """``span_nm`` is the divergence distance DD or the base line Lb, lying on ``axis_deg`` about the centre.

    If only one end of a line is uncertain, it is the end towards ``axis_deg``.
    """

    kind: DatumKind
    centre: Position
    error_nm: float
    axis_deg: float = 0.0
    span_nm: float = 0.0
    uncertain_ends: int = 2
    unit_error_nm: float = 0.1

    def __post_init__(self) -> None:
        limits.within(Message("The position error in NM"), self.error_nm, 0.001, 2000)
        limits.direction(self.axis_deg)
        limits.within(
            Message("A pattern's size in NM"), self.span_nm, 0.001 if self.kind == "line" else 0, 10_000
        )
        limits.within(Message("The number of uncertain ends"), self.uncertain_ends, 0, 2)


@dataclass(frozen=True)
class Facility:
    """``ideal`` is false if a correction lowered the width."""

    name: str
    speed_kt: float
    on_scene_h: float
    width_nm: float
    ideal: bool = True
    daylight_h: float | None = None
    min_spacing_nm: float = 0.01

    def __post_init__(self) -> None:
        limits.within(Message("The speed in knots"), self.speed_kt, 0.1, 700)
        limits.within(Message("The time on scene in hours"), self.hours, 0.001, limits.MAX_HOURS)
        limits.within(Message("The sweep width in NM"), self.width_nm, 0.0001, 200)
        check_spacing(self.min_spacing_nm)

    @property
    def hours(self) -> float:
        return self.on_scene_h if self.daylight_h is None else min(self.on_scene_h, self.daylight_h)


@dataclass(frozen=True)
class Share:
    """One facility's column of the worksheet."""

    facility: Facility
    search_h: float  # T
    effort_nm2: float  # Z
    optimal_spacing_nm: float  # So
    spacing_nm: float  # S
    area_nm2: float  # A
    coverage: float  # C
    pod: float

    @property
    def track_nm(self) -> float:
        return self.facility.speed_kt * self.search_h


@dataclass(frozen=True)
class Allocation:
    """``poc``, ``pod`` and ``pos`` are for a map not yet searched. ``cumulative_pos`` is what all the effort
    so far gives if it was all placed at its best; divergent datums have none."""

    datum: Datum
    shares: tuple[Share, ...]
    effort_nm2: float  # Za
    effort_factor_nm2: float  # fZ
    relative_effort: float  # Zr
    cumulative_relative_effort: float  # Zrc
    ideal: bool
    search_factor: float  # fs
    optimal_radius_nm: float  # Ro
    optimal_area_nm2: float  # Ao
    optimal_coverage: float  # Co
    area_nm2: float  # At
    radius_nm: float  # R
    length_nm: float
    width_nm: float
    centre: Position
    poc: float
    pod: float
    pos: float
    cumulative_pos: float | None

    @property
    def corners(self) -> list[Position]:
        long, wide = self.length_nm / 2, self.width_nm / 2
        return Anchored(self.centre, self.datum.axis_deg).box(long, long, wide, wide)


@dataclass(frozen=True)
class SubArea:
    name: str
    facility: str
    pattern: Rectangle


def datums_of(sheet: Worksheet, *, jibing: bool = False) -> tuple[Datum, ...]:
    """From the manual drift. Widely divergent datums are two, each to get its own facilities, or a line if
    the object may jibe. A route gives a datum for each leg, or two if they diverge widely across it."""
    left, right = sheet.left.datums, sheet.right.datums
    if sheet.datum_kind == "line":
        return tuple(datum for leg in range(len(left) - 1) for datum in _leg_datums(sheet, leg, jibing))
    if sheet.datum_kind != "separate":
        return (_between(sheet, sheet.datum_kind, left[0], right[0]),)
    if jibing:
        return (_between(sheet, "line", left[0], right[0]),)
    return _between(sheet, "point", left[0], left[0]), _between(sheet, "point", right[0], right[0])


def _between(sheet: Worksheet, kind: DatumKind, a: Position, b: Position) -> Datum:
    bearing, span_nm = a.bearing_and_distance(b)
    centre = a.moved(bearing, span_nm / 2)
    axis_deg = sheet.left.drift.towards_deg if kind == "point" else centre.bearing_and_distance(b)[0]
    return Datum(kind, centre, sheet.total_error_nm, axis_deg, span_nm, unit_error_nm=sheet.unit_error_nm)


def _leg_datums(sheet: Worksheet, leg: int, jibing: bool) -> list[Datum]:
    """The worksheet's error leaves out the divergence, so a line midway between the sides must take it in."""
    left, right = sheet.left.datums[leg : leg + 2], sheet.right.datums[leg : leg + 2]
    a, b = (_between(sheet, "point", *pair).centre for pair in zip(left, right, strict=True))
    first, last, error_nm = leg == 0, leg == len(sheet.left.datums) - 2, sheet.total_error_nm
    ends = round(((sheet.line_length_nm or 0) - (sheet.base_line_nm or 0)) / error_nm)
    open_start, open_end = first and ends == 2, last and ends > 0
    ahead_deg, back_deg = a.bearing_and_distance(b)[0], b.bearing_and_distance(a)[0]
    bearing, divergence_nm = left[0].bearing_and_distance(right[0])
    across_nm, along_nm = map(abs, components(bearing - ahead_deg, divergence_nm))
    if across_nm > WIDE_SEPARATION * error_nm and not jibing:
        lines = [left, right]
    else:
        lines = [(a.moved(ahead_deg, -first * along_nm / 2), b.moved(back_deg, -last * along_nm / 2))]
        # The normal law with the same spread as the two sides together.
        error_nm = math.hypot(error_nm, PROBABLE_ERROR_SIGMAS * across_nm / 2)
    return [
        replace(
            _between(sheet, "line", *line[:: -1 if open_start and not open_end else 1]),
            error_nm=error_nm,
            uncertain_ends=open_start + open_end,
        )
        for line in lines
    ]


def navigable(spacing_nm: float) -> float:
    step = 0.5 if spacing_nm >= 5 else 0.1 if spacing_nm >= 0.5 else 0.01
    return min(round(round(spacing_nm / step) * step, 2), 100.0)


def allocate(
    datum: Datum, facilities: tuple[Facility, ...], earlier_relative_effort: float = 0.0
) -> Allocation:
    limits.counted(Message("The number of units"), facilities, 1, MAX_UNITS)
    limits.within(Message("The earlier relative effort"), earlier_relative_effort, 0, 1e12)
    error, line = datum.error_nm, datum.kind == "line"
    span = 0.0 if datum.kind == "point" else datum.span_nm
    line_nm = span + datum.uncertain_ends * error
    efforts = [each.speed_kt * SEARCHING_SHARE * each.hours * each.width_nm for each in facilities]
    effort, factor = sum(efforts), error * (line_nm if line else error)
    cumulative = earlier_relative_effort + effort / factor
    ideal = all(each.ideal and datum.unit_error_nm <= each.width_nm for each in facilities)
    search_factor, best_pos = optimal_search(cumulative, line=line, ideal=ideal)
    optimal_radius = search_factor * error
    optimal_area = 2 * optimal_radius * (line_nm if line else 2 * optimal_radius + span)
    shares = []
    for each, own in zip(facilities, efforts, strict=True):
        optimal = each.width_nm * optimal_area / effort
        spacing = max(navigable(optimal), each.min_spacing_nm)
        coverage, hours = each.width_nm / spacing, SEARCHING_SHARE * each.hours
        shares.append(
            Share(each, hours, own, optimal, spacing, own / coverage, coverage, pod(coverage, ideal))
        )
    area = sum(share.area_nm2 for share in shares)
    radius = area / (2 * line_nm) if line else (math.sqrt(span**2 + 4 * area) - span) / 4
    ends = datum.uncertain_ends if line else 2
    # Where along the span the object may be centred, from the end that is extended last.
    places = [span * (n + 0.5) / 200 for n in range(200)] if line else [0, span]
    along = sum(
        (within_errors((at + radius) / error) if ends == 2 else 1)
        + (within_errors((span - at + radius) / error) if ends else 1)
        for at in places
    ) / (2 * len(places))
    poc, mean_pod = within_errors(radius / error) * along, sum(s.pod * s.area_nm2 for s in shares) / area
    return Allocation(
        datum=datum,
        shares=tuple(shares),
        effort_nm2=effort,
        effort_factor_nm2=factor,
        relative_effort=effort / factor,
        cumulative_relative_effort=cumulative,
        ideal=ideal,
        search_factor=search_factor,
        optimal_radius_nm=optimal_radius,
        optimal_area_nm2=optimal_area,
        optimal_coverage=effort / optimal_area,
        area_nm2=area,
        radius_nm=radius,
        length_nm=span + ends * radius,
        width_nm=2 * radius,
        centre=datum.centre.moved(datum.axis_deg, radius / 2) if ends == 1 else datum.centre,
        poc=poc,
        pod=mean_pod,
        pos=poc * mean_pod,
        cumulative_pos=None if datum.kind == "divergent" else best_pos,
    )


def lanes_for(track_nm: float, spacing_nm: float, length_nm: float) -> int:
    """The whole number of lanes that brings a sub-area nearest this length, with no leg below one spacing."""
    return max(min(round((track_nm + spacing_nm) / length_nm), int((track_nm / spacing_nm + 1) / 2)), 1)


def sub_areas(allocation: Allocation, *, letter: str = "A", first: int = 1) -> tuple[SubArea, ...]:
    """Strips side by side, with legs along the datum's axis.

    Each is a whole number of spacings wide and as long as its facility's track allows: the ends are uneven.
    """
    frame = Anchored(allocation.centre, (allocation.datum.axis_deg + 90) % 360)
    lanes = [lanes_for(share.track_nm, share.spacing_nm, allocation.length_nm) for share in allocation.shares]
    edge_nm = -sum(n * share.spacing_nm for n, share in zip(lanes, allocation.shares, strict=True)) / 2
    areas = []
    for number, (count, share) in enumerate(zip(lanes, allocation.shares, strict=True), first):
        width_nm = count * share.spacing_nm
        centre = frame.at(edge_nm + width_nm / 2, 0)
        creep_deg = centre.bearing_and_distance(frame.at(edge_nm + width_nm, 0))[0]
        try:
            pattern = Rectangle(
                centre, creep_deg, (share.track_nm + share.spacing_nm) / count, width_nm, share.spacing_nm
            )
        except InputError as error:
            raise InputError("%(unit)s: %(reason)s", unit=share.facility.name, reason=error.message) from None
        areas.append(SubArea(f"{letter}-{number}", share.facility.name, pattern))
        edge_nm += width_nm
    return tuple(areas)


def steps(allocation: Allocation) -> list[tuple[Message, float]]:
    """The lines common to all facilities, in the worksheet's order."""
    a = allocation
    return [
        (Message("Available effort Za (NM²)"), a.effort_nm2),
        (Message("Effort factor fZ (NM²)"), a.effort_factor_nm2),
        (Message("Relative effort Zr"), a.relative_effort),
        (Message("Cumulative relative effort Zrc"), a.cumulative_relative_effort),
        (Message("Optimal search factor fs"), a.search_factor),
        (Message("Optimal radius Ro (NM)"), a.optimal_radius_nm),
        (Message("Optimal area Ao (NM²)"), a.optimal_area_nm2),
        (Message("Optimal coverage Co"), a.optimal_coverage),
        (Message("Adjusted area At (NM²)"), a.area_nm2),
        (Message("Adjusted radius R (NM)"), a.radius_nm),
        (Message("Length of the area (NM)"), a.length_nm),
        (Message("Width of the area (NM)"), a.width_nm),
        (Message("Probability of containment POC"), a.poc),
        (Message("Probability of detection POD"), a.pod),
        (Message("Probability of success POS"), a.pos),
    ]
