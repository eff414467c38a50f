"""``vigia plan``: the best search about a datum that does not move, in ideal conditions."""

import argparse
import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

from planning.search.patterns import leg_record
from planning.search.plans import Assignment, PlanRequest
from planning.search.still import still_cloud
from planning.search.units import MIN_SPACING_NM, Detection, Platform, Unit
from sar.cli.arguments import argument, number, position, print_json
from sar.cli.pattern import points
from sar.nav.messages import InputError
from sar.nav.spelling import parse_number

PARTICLES, FRESH_PARTICLES = 20_000, 100_000
SLOWEST_AIRCRAFT_KT, FASTEST_HELICOPTER_KT = 50, 140


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--at", required=True, type=position, metavar="POSITION", help="the datum")
    add("--error-nm", required=True, type=number, metavar="E", help="its probable error")
    add(
        "--unit",
        required=True,
        action="extend",
        nargs="+",
        type=argument(_unit),
        metavar="SPEED_KT/HOURS_ON_SCENE/SWEEP_NM",
        help="from 50 kt it is an aircraft, and /ALTITUDE_FT may follow",
    )
    add("--strip-nm", type=number, default=0.0, help="kept clear between aircraft at one level (default 0)")
    add("--avoid-land", action="store_true", help="keep ships off the land (default: assume open water)")
    add("--seed", type=int, default=0, metavar="N", help="default 0")


def run(args: argparse.Namespace) -> None:
    units = tuple(replace(unit, name=f"SRU {n}") for n, unit in enumerate(args.unit, 1))
    start = datetime(2000, 1, 1, tzinfo=UTC)
    until = start + timedelta(hours=max(unit.on_scene_h for unit in units))
    request = PlanRequest(units, start, until, args.seed, strip_nm=args.strip_nm, avoid_land=args.avoid_land)
    seen = still_cloud(args.at, args.error_nm, start, until, PARTICLES, seed=args.seed)
    fresh = still_cloud(args.at, args.error_nm, start, until, FRESH_PARTICLES, seed=args.seed + 1)
    # Numba loads only once the arguments are known to be good.
    from planning.search.optimiser import optimise

    began = time.perf_counter()
    proposal = optimise(seen, request, fresh=fresh)
    warnings = [str(warning) for warning in proposal.best.warnings]
    if not args.avoid_land and any(unit.sails for unit in units):
        warnings.append("Open water was assumed. Add --avoid-land to keep ships off the land.")
    print_json(
        {
            "pos": round(proposal.best.score.pos, 4),
            "worksheet_pos": round(proposal.worksheet.score.pos, 4),
            "assignments": [_record(each) for each in proposal.best.assignments],
            "warnings": warnings,
            "seed": args.seed,
            "seconds": round(time.perf_counter() - began, 2),
        }
    )


def _unit(text: str) -> Unit:
    parts = text.split("/")
    if len(parts) not in (3, 4):
        raise InputError("Write a unit as knots, hours on scene and sweep width in NM, like 120/3/2.5.")
    speed_kt, hours, width_nm, *altitude_ft = map(parse_number, parts)
    if not width_nm > 0:
        raise InputError("The sweep width must be above zero.")
    aircraft: Platform = "helicopter" if speed_kt <= FASTEST_HELICOPTER_KT else "fixed_wing"
    platform: Platform = "vessel" if speed_kt < SLOWEST_AIRCRAFT_KT else aircraft
    return Unit(
        "",
        platform,
        speed_kt,
        Detection(width_nm),
        on_scene_h=hours,
        altitude_ft=altitude_ft[0] if altitude_ft else None,
        # The platform is only a guess, so it must not forbid tracks one sweep width apart.
        min_spacing_nm=max(min(MIN_SPACING_NM[platform], width_nm), 0.01),
        daylight_only=False,
    )


def _record(each: Assignment) -> dict[str, Any]:
    return {
        "area": each.area,
        "unit": each.unit.name,
        "platform": each.unit.platform,
        "pattern": each.pattern.code,
        "spacing_nm": getattr(each.pattern, "spacing_nm", None),
        "coverage": round(each.coverage(), 2),
        "length_nm": round(each.length_nm, 2),
        "hours": round(each.hours, 4),
        "corners": points(each.pattern.outline()),
        "waypoints": points(each.waypoints),
        "legs": [leg_record(leg) for leg in each.legs],
    }
