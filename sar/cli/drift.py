"""``vigia drift``: a Monte Carlo drift from one position."""

import argparse
import secrets
import time
from collections.abc import Callable
from datetime import timedelta

from planning.drift import limits
from planning.drift.forcing.files import check_files
from planning.drift.forcing.series import Kind, Series
from planning.drift.inputs import Confidence, DriftInputs, PossibleObject, Scenario
from planning.drift.origins import LastKnownPosition
from sar.cli.arguments import argument, moment, number, position, print_json
from sar.nav.messages import InputError, Message
from sar.nav.spelling import parse_number, plain


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--at", required=True, type=position, metavar="POSITION", help="the last known position")
    add("--time", required=True, type=moment, metavar="ISO", help="when it was there, in UTC")
    add(
        "--hours",
        required=True,
        type=number,
        metavar="H",
        help="how long it drifts; negative goes back in time",
    )
    add("--object", required=True, type=argument(PossibleObject), metavar="KEY", help="such as PIW-1")
    add("--error-nm", type=number, default=1.0, metavar="E", help="probable position error (default 1)")
    add("--particles", type=int, default=10_000, metavar="N", help="default 10000")
    add("--step-min", type=number, default=15.0, metavar="M", help="default 15")
    add("--seed", type=int, metavar="N", help="repeats an earlier run (default random)")
    add("--forcing", action="extend", nargs="+", default=[], metavar="FILE", help="NetCDF or GRIB2")
    add("--wind", type=_steady("wind"), metavar="FROM/KT", help="a steady wind, where no file has one")
    add(
        "--current",
        type=_steady("current"),
        metavar="TO/KT",
        help="a steady total current, where no file has one",
    )
    add("--exact-forcing", action="store_true", help="add no error to the wind and current")


def run(args: argparse.Namespace) -> None:
    limits.within(Message("The drift time in hours"), args.hours, -limits.MAX_HOURS, limits.MAX_HOURS)
    confidence: Confidence = "exact" if args.exact_forcing else "low"
    inputs = DriftInputs(
        scenarios=(Scenario(LastKnownPosition(args.at, args.time, args.error_nm), (args.object,)),),
        until=args.time + timedelta(hours=args.hours),
        seed=secrets.randbits(31) if args.seed is None else args.seed,
        wind=args.wind,
        current=args.current,
        reverse=args.hours < 0,
        particles=args.particles,
        step_min=args.step_min,
        wind_confidence=confidence,
        current_confidence=confidence,
    )
    check_files(args.forcing)
    # Numba loads only once the arguments are known to be good.
    from planning.drift.run import run_drift, warm_up

    warm_up(readers=False)
    began = time.perf_counter()
    result, _ = run_drift(inputs, args.forcing)
    cloud = result.cloud()
    mean = cloud.mean_position()
    print_json(
        {
            "latitude": round(mean.latitude, 6),
            "longitude": round(mean.longitude, 6),
            "radius_50_nm": round(cloud.radius_nm(), 3),
            "stranded_fraction": round(cloud.stranded_fraction, 6),
            "warnings": [str(warning) for warning in result.warnings],
            "seconds": round(time.perf_counter() - began, 3),
            "text": str(mean),
            "time": cloud.time.isoformat(),
            "wind": [str(source) for source in result.wind_sources],
            "current": [str(source) for source in result.current_sources],
            "seed": inputs.seed,
        }
    )


def _steady(kind: Kind) -> Callable[[str], Series]:
    def parse(text: str) -> Series:
        direction, slash, speed = plain(text).partition("/")
        if not slash:
            raise InputError("Write the direction and the knots like 270/15.")
        knots = speed.removesuffix("S").removesuffix("KT")
        return Series.steady(kind, parse_number(direction.rstrip("°T ")), parse_number(knots))

    return argument(parse)
