"""Times the drift engine against OpenDrift's Leeway model, on the same forcing (Linux).

    python benchmarks/drift.py --peer-python OPENDRIFT_VENV/bin/python

Exits with 1 if a target is missed. Each measurement has its own process, and so its own peak memory.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from datetime import timedelta
from pathlib import Path
from typing import Any

from drift_forcing import HOURS, LATITUDE, LONGITUDE, START, write_forcing

from planning.drift.inputs import DriftInputs, PossibleObject, Scenario
from planning.drift.objects import PROBABLE_ERROR_SIGMAS
from planning.drift.origins import LastKnownPosition
from sar.nav.geodesy import METRES_PER_NM, Position

# A raft without ballast; OpenDrift knows it by number.
OBJECT_KEY, OBJECT_NUMBER = "LIFE-RAFT-NB-1", 26


def process_figure(file: str, name: str) -> int:
    lines = Path("/proc/self", file).read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(name))


def measure(case: dict[str, Any]) -> dict[str, Any]:
    from planning.drift.run import run_drift, warm_up

    began = time.perf_counter()
    warm_up()
    figures = {"warm_up": time.perf_counter() - began}
    scenario = Scenario(
        LastKnownPosition(Position(LATITUDE, LONGITUDE), START), (PossibleObject(OBJECT_KEY),)
    )
    inputs = DriftInputs((scenario,), START + timedelta(hours=HOURS), seed=1, particles=case["particles"])
    seconds = []
    for _ in range(case["repeats"]):
        # A changed file is scanned again, so each run pays for all of its reading.
        Path(case["file"]).touch()
        read, began = process_figure("io", "rchar"), time.perf_counter()
        result, _ = run_drift(inputs, [case["file"]])
        seconds.append(time.perf_counter() - began)
        figures["read_mb"] = (process_figure("io", "rchar") - read) / 1e6
        cloud = result.cloud()
        del result
    mean = cloud.mean_position()
    return figures | {
        "seconds": min(seconds),
        "first": seconds[0],
        "peak_mb": process_figure("status", "VmHWM") / 1024,
        "latitude": mean.latitude,
        "longitude": mean.longitude,
        "stranded": cloud.stranded_fraction,
    }


def spawn(label: str, command: list[str], file: Path, particles: int, repeats: int) -> dict[str, Any]:
    case = {
        "file": str(file),
        "particles": particles,
        "repeats": repeats,
        "latitude": LATITUDE,
        "longitude": LONGITUDE,
        "start": START.isoformat(),
        "hours": HOURS,
        "sigma_m": METRES_PER_NM / PROBABLE_ERROR_SIGMAS,
        "object_number": OBJECT_NUMBER,
    }
    output = subprocess.run(
        [*command, json.dumps(case)], check=True, stdout=subprocess.PIPE, text=True
    ).stdout
    run: dict[str, Any] = json.loads(output.splitlines()[-1])
    print(
        f"{label + ' ' + run.get('version', ''):<20}{particles:>10,}"
        f"{run['seconds']:>9.3f} s{run['peak_mb']:>7.0f} MB"
        f"  mean {run['latitude']:.3f} {run['longitude']:.3f}  stranded {run['stranded']:.1%}"
        f"  load {os.getloadavg()[0]:.1f}",
        flush=True,
    )
    return run


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--peer-python", help="an interpreter with OpenDrift; without it, only Vigía is timed"
    )
    parser.add_argument("--repeats", type=int, default=3, help="each side's best of this many runs counts")
    parser.add_argument("--skip-large-file", action="store_true", help="do not write the 2 GB forcing file")
    parser.add_argument("--measure", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.measure:
        print(json.dumps(measure(json.loads(args.measure))))
        return 0
    ours = [sys.executable, __file__, "--measure"]
    peer = [args.peer_python, str(Path(__file__).with_name("drift_peer.py"))]
    checks: list[tuple[str, bool]] = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "forcing.nc"
        write_forcing(file, reach_deg=5)
        # Fills the caches on disk, as the first start after an installation does.
        subprocess.run([sys.executable, "-c", "import planning.drift.run as run; run.warm_up()"], check=True)
        runs = {size: spawn("Vigía", ours, file, size, args.repeats) for size in (10_000, 100_000, 1_000_000)}
        for size in (10_000, 100_000) if args.peer_python else ():
            theirs = spawn("OpenDrift", peer, file, size, args.repeats)
            ratio = theirs["seconds"] / runs[size]["seconds"]
            checks.append((f"{size:,} particles: {ratio:.0f} times faster (at least 30)", ratio >= 30))
            here, there = (Position(run["latitude"], run["longitude"]) for run in (runs[size], theirs))
            apart_nm = here.distance_nm(there)
            checks.append(
                (f"{size:,} particles: mean positions {apart_nm:.2f} NM apart (under 1)", apart_nm < 1)
            )
        growth = runs[1_000_000]["seconds"] / runs[100_000]["seconds"]
        checks.append((f"a million particles cost {growth:.1f} times 100,000 (at most 12)", growth <= 12))
        peak_mb = max(run["peak_mb"] for run in runs.values())
        checks.append((f"peak memory {peak_mb:.0f} MB (under 1000)", peak_mb < 1000))
        first, warm_up = runs[10_000]["first"], runs[10_000]["warm_up"]
        checks.append((f"first run {first:.3f} s, after {warm_up:.1f} s of warm-up (under 1 s)", first < 1))
        if not args.skip_large_file:
            write_forcing(file, reach_deg=72)
            size_mb, run = (
                file.stat().st_size / 1e6,
                spawn("Vigía, large file", ours, file, 10_000, args.repeats),
            )
            text = f"read {run['read_mb']:.0f} MB of a {size_mb:.0f} MB file (under a tenth)"
            checks.append((text, run["read_mb"] < size_mb / 10))
    for text, met in checks:
        print("met   " if met else "MISSED", text)
    return 0 if all(met for _, met in checks) else 1


if __name__ == "__main__":
    sys.exit(main())
