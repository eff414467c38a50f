"""The patterns that a planner can lay by hand, and the figures proposed for each."""

import math
from dataclasses import fields
from typing import Any

from planning.plans.effort import mean_width_nm
from planning.plans.settings import PlanSettings
from planning.search import drawn, shapes
from planning.search.allocation import navigable
from planning.search.editing import Pattern
from planning.search.units import SEARCHING_SHARE, Unit
from sar.nav.messages import InputError

KINDS: dict[str, Any] = {
    "SS": shapes.ExpandingSquare,
    "VS": shapes.Sector,
    "PS": shapes.Rectangle,
    "CS": shapes.Rectangle,
    "TSR": drawn.TrackLine,
    "TSN": drawn.TrackLine,
    "PM": shapes.Abreast,
    "CSC": shapes.Coordinated,
    "RADAR": shapes.Abreast,
    "SHORE": drawn.Shoreline,
    "OS": drawn.Contour,
    "AREA": drawn.DrawnArea,
}
TEAMS = ("PM", "CSC", "RADAR")
PROPOSED_HOURS = 2.0
MOST_LANES_PROPOSED = 40


def figures_of(kind: str) -> list[str]:
    """The pattern's fields that the planner gives. The others follow from its kind and its units."""
    return [field.name for field in fields(KINDS[kind]) if field.name not in ("returning", "radar", "ships")]


def proposed(kind: str, unit: Unit, settings: PlanSettings, now: Pattern | None) -> dict[str, Any]:
    """The figures of the pattern that the unit has ``now``, or else two hours' search at a coverage of 1."""
    if now and now.code == kind:
        return {name: getattr(now, name) for name in figures_of(kind)}
    width_nm = mean_width_nm(unit.detection, settings)
    wanted_nm = width_nm / 2 * shapes.RADAR_SPACING_RANGES if kind == "RADAR" else width_nm
    spacing_nm = max(navigable(wanted_nm), unit.closest_spacing_nm)
    track_nm = SEARCHING_SHARE * unit.speed_kt * min(unit.on_scene_h or PROPOSED_HOURS, PROPOSED_HOURS)
    side = min(max(math.sqrt(track_nm / spacing_nm), 2), MOST_LANES_PROPOSED)
    lanes = max(round(side * (0.75 if kind == "PS" else 1.4)), 2)
    length_nm = max(round(track_nm / lanes, 1), 2 * spacing_nm)
    figures = {
        "anchor": now.anchor if now else settings.datum,
        "points": getattr(now, "points", None),
        "course_deg": 0.0,
        "spacing_nm": spacing_nm,
        "legs": 2 * round(side) - 1,
        "radius_nm": round(min(max(track_nm / 9, 0.1), 5), 1),
        "length_nm": round(track_nm, 1) if kind in ("PM", "RADAR") else length_nm,
        "width_nm": round(lanes * spacing_nm, 2),
        "first_turn": "right",
        "sea_side": "right",
        "top_ft": unit.altitude_ft or 500.0,
        "step_ft": 500.0,
    } | dict.fromkeys(("rounds", "sweeps", "passes", "circuits"), 1)
    return {name: figures[name] for name in figures_of(kind)}


def built(kind: str, figures: dict[str, Any], units: int) -> Pattern:
    if "points" in figures and not figures["points"]:
        raise InputError("Give the points of the line or area, or pick them on the map.")
    implied: dict[str, Any] = {}
    if KINDS[kind] is drawn.TrackLine:
        implied = {"returning": kind == "TSR"}
    elif KINDS[kind] is shapes.Abreast:
        implied = {"ships": units, "radar": kind == "RADAR"}
    pattern: Pattern = KINDS[kind](**figures, **implied)
    return pattern
