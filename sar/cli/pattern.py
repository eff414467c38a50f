"""``vigia pattern KIND …``: lays out one search pattern."""

import argparse
import sys
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from planning.search import exports
from planning.search.drawn import Contour, DrawnArea, Shoreline, TrackLine
from planning.search.editing import PATTERN_NAMES, Pattern, area_nm2
from planning.search.patterns import leg_record, legs_through
from planning.search.plans import team
from planning.search.shapes import (
    RADAR_SPACING_RANGES,
    Abreast,
    Coordinated,
    ExpandingSquare,
    Rectangle,
    Sector,
)
from planning.search.units import Detection, Unit
from sar.cli.arguments import moment, number, position, print_json
from sar.nav.geodesy import Position
from sar.nav.messages import InputError

OPTIONS: dict[str, dict[str, Any]] = {
    "start": {
        "type": position,
        "help": "the commence search point; for ships abreast, the middle of the line",
    },
    "course": {"type": number, "help": "of the first leg, degrees true"},
    "spacing-nm": {"type": number},
    "legs": {"type": int},
    "radius-nm": {"type": number},
    "rounds": {"type": int, "default": 1, "help": "passes or circuits (default 1)"},
    "leg-nm": {"type": number, "help": "the length of each search leg"},
    "lanes": {"type": int, "help": "how many parallel legs"},
    "turn": {"type": str.lower, "choices": ["right", "left"], "default": "right", "help": "the first turn"},
    "ships": {"type": int},
    "range-nm": {"type": number, "help": "the expected detection range"},
    "point": {"type": position, "action": "append", "help": "give it once for each point, in order"},
    "sea": {"type": str.lower, "choices": ["right", "left"], "help": "the side on which the sea lies"},
    "top-ft": {"type": number, "help": "the altitude of the first circuit"},
    "step-ft": {"type": number, "default": 500.0, "help": "the descent between circuits (default 500)"},
}
KINDS = {
    "SS": "start course spacing-nm legs",
    "VS": "start course radius-nm rounds",
    **dict.fromkeys(("PS", "CS", "CSC"), "start course spacing-nm leg-nm lanes turn"),
    **dict.fromkeys(("TSR", "TSN"), "point spacing-nm"),
    "PM": "start course spacing-nm leg-nm ships rounds turn",
    "RADAR": "start course range-nm leg-nm ships rounds turn",
    "SHORE": "point spacing-nm sea rounds",
    "OS": "point spacing-nm top-ft step-ft rounds",
    "AREA": "point spacing-nm course",
}


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", required=True, metavar="KIND")
    for code, names in KINDS.items():
        kind = kinds.add_parser(code, aliases=[code.lower()], help=str(PATTERN_NAMES[code]))
        for name in names.split():
            kind.add_argument(f"--{name}", required="default" not in OPTIONS[name], **OPTIONS[name])
        kind.add_argument("--speed-kt", type=number, required=True)
        kind.add_argument(
            "--format", type=str.lower, choices=["json", "gpx", "kml", "rtz", "text"], default="json"
        )
        kind.add_argument("--time", type=moment, help="of the start, for gpx and text (default now)")
        kind.add_argument("--track", type=int, default=1, help="whose route an rtz file holds (default 1)")


def run(args: argparse.Namespace) -> None:
    pattern = _pattern(args.kind.upper(), args)
    if args.format != "json":
        sys.stdout.buffer.write(_exported(pattern, args))
        return
    tracks = pattern.tracks()
    speeds_kt = [args.speed_kt] * len(tracks)
    if isinstance(pattern, Coordinated):
        speeds_kt[1] = pattern.ship_speed_kt(args.speed_kt)
    records = [_track_record(*each) for each in zip(tracks, speeds_kt, strict=True)]
    area = {"corners": points(pattern.outline()), "area_nm2": round(area_nm2(pattern), 2)}
    print_json(
        {"pattern": pattern.code, **records[0], **area, **({"tracks": records} if records[1:] else {})}
    )


def points(positions: list[Position]) -> list[dict[str, Any]]:
    return [{"latitude": each.latitude, "longitude": each.longitude, "text": str(each)} for each in positions]


def _track_record(waypoints: list[Position], speed_kt: float) -> dict[str, Any]:
    legs = legs_through(waypoints, speed_kt)
    return {
        "waypoints": points(waypoints),
        "legs": [leg_record(leg) for leg in legs],
        "length_nm": round(legs[-1].total_nm, 2),
        "hours": round(legs[-1].total_h, 4),
        "speed_kt": round(speed_kt, 2),
    }


def _pattern(code: str, args: argparse.Namespace) -> Pattern:
    match code:
        case "SS":
            return ExpandingSquare(args.start, args.course, args.spacing_nm, args.legs)
        case "VS":
            return Sector(args.start, args.course, args.radius_nm, args.rounds)
        case "TSR" | "TSN":
            return TrackLine(tuple(args.point), args.spacing_nm, code == "TSR")
        case "PM" | "RADAR":
            spacing_nm = args.spacing_nm if code == "PM" else RADAR_SPACING_RANGES * args.range_nm
            return Abreast(
                args.start,
                args.course,
                args.leg_nm,
                spacing_nm,
                args.ships,
                args.rounds,
                args.turn,
                code == "RADAR",
            )
        case "SHORE":
            return Shoreline(tuple(args.point), args.spacing_nm, args.sea, args.rounds)
        case "OS":
            return Contour(tuple(args.point), args.spacing_nm, args.top_ft, args.step_ft, args.rounds)
        case "AREA":
            return DrawnArea(tuple(args.point), args.spacing_nm, args.course)
    sizes = args.leg_nm + args.spacing_nm, args.lanes * args.spacing_nm, args.spacing_nm
    pattern = (Coordinated if code == "CSC" else Rectangle)(args.start, args.course, *sizes, args.turn)
    side = 1 if args.turn == "right" else -1
    centre = pattern.at(args.leg_nm / 2, side * (args.lanes - 1) * args.spacing_nm / 2)
    convergence_deg = (
        centre.bearing_and_distance(args.start)[0] + 180 - args.start.bearing_and_distance(centre)[0]
    )
    return replace(pattern, anchor=centre, course_deg=(args.course + 90 * side + convergence_deg) % 360)


def _exported(pattern: Pattern, args: argparse.Namespace) -> bytes:
    aloft = isinstance(pattern, Coordinated | Contour)
    units = [
        Unit(f"SRU {n + 1}", "fixed_wing" if aloft and not n else "vessel", args.speed_kt, Detection(0))
        for n in range(len(pattern.tracks()))
    ]
    assignments = team("A-1", units, pattern, args.time or datetime.now(UTC))
    if args.format == "rtz":
        if not 1 <= args.track <= len(units):
            raise InputError("The track must be from 1 to %(count)s.", count=len(units))
        return exports.to_rtz(assignments[args.track - 1])
    if args.format == "text":
        return "\n".join(map(exports.to_text, assignments)).encode()
    return exports.to_gpx(assignments) if args.format == "gpx" else exports.to_kml(assignments, pattern.code)
