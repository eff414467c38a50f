"""Works a real installation for half an hour, and checks that no process's memory keeps growing.

    python -m benchmarks.soak [--minutes 30] [--screens 40] [--rate 4]

It stops by itself, and exits with 1 if memory is not flat, a process was restarted or a request failed.
"""

import argparse
import asyncio
import math
import sys
import time
from contextlib import suppress
from statistics import median

import psutil
import uvloop

from benchmarks.load_centre import Centre, at_rate, cpu_seconds, installation, processes
from tests.runtime.installation import Installation

PERIODS = 6
WARM_PERIOD = 2  # the two before it are for warming up
SAMPLES = 30  # in each period
ALLOWED_SHARE, ALLOWED_MB = 0.05, 5
REPLACED_EVERY_S = 2


def memory_mb(vigia: Installation) -> dict[str, float]:
    """Resident and private: mapped files and PostgreSQL's shared buffers fill up, but have a fixed size."""
    used = dict.fromkeys(vigia.pids, 0.0)
    for name, family in processes(vigia).items():
        for process in family:
            with suppress(psutil.NoSuchProcess):
                memory = process.memory_info()
                used[name] += (memory.rss - getattr(memory, "shared", 0)) / 1e6
    return used


async def come_and_go(centre: Centre) -> None:
    screens = [centre.screen(n) for n in range(len(centre.users))]
    try:
        for screen in screens:
            await screen.open()
        while True:
            await asyncio.sleep(REPLACED_EVERY_S)
            n = centre.chance.randrange(len(screens))
            screens[n].close()
            screens[n] = centre.screen(n)
            await screens[n].open()
    finally:
        for screen in screens:
            screen.close()


async def soak(centre: Centre, wanted: argparse.Namespace) -> bool:
    vigia, period_s = centre.vigia, 60 * wanted.minutes / PERIODS
    work = (
        come_and_go(centre),
        at_rate(wanted.rate, lambda: centre.write(changing_share=0.02)),
        centre.raise_alerts(every_s=60, times=math.ceil(wanted.minutes)),
        centre.drift(rest_s=30, particles=10_000),
    )
    tasks = [asyncio.create_task(each) for each in work]
    pids, before, started, periods = vigia.pids, cpu_seconds(vigia), time.monotonic(), []
    for _ in range(PERIODS):
        samples = []
        for _ in range(SAMPLES):
            await asyncio.sleep(period_s / SAMPLES)
            samples.append(memory_mb(vigia))
        periods.append({name: median(sample.get(name, 0) for sample in samples) for name in pids})
        print(f"{(time.monotonic() - started) / 60:.0f} min: {sum(periods[-1].values()):.0f} MB", flush=True)
        for task in filter(asyncio.Task.done, tasks):
            task.result()
    cores = (sum(cpu_seconds(vigia).values()) - sum(before.values())) / (time.monotonic() - started)
    for task in tasks:
        task.cancel()

    print(
        f"\n{wanted.screens} screens, one replaced every {REPLACED_EVERY_S} s; {len(centre.writes):,} writes,"
        f" {len(centre.alerts)} alerts and {centre.drifts} drifts; {cores:.2f} cores in all\n"
    )
    ends = " | ".join(f"to {(n + 1) * period_s / 60:.3g} min" for n in range(PERIODS))
    print(f"| Median MB | {ends} | Growth once warm |\n{'|---' * (PERIODS + 2)}|")
    flat = True
    for name in pids:
        sizes = [period[name] for period in periods]
        growth = sizes[-1] - sizes[WARM_PERIOD]
        met = growth <= max(ALLOWED_MB, ALLOWED_SHARE * sizes[WARM_PERIOD])
        flat &= met
        figures = " | ".join(f"{size:.0f}" for size in sizes)
        print(f"| {name} | {figures} | {growth:+.1f}: {'flat' if met else 'GROWING'} |")
    restarted = [name for name, pid in pids.items() if vigia.pids.get(name) != pid]
    print(f"\nRestarted: {restarted or 'none'}. Faults: {dict(centre.tally.faults) or 'none'}")
    return flat and not restarted and not centre.tally.faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=30)
    parser.add_argument("--screens", type=int, default=40)
    parser.add_argument("--cases", type=int, default=10)
    parser.add_argument("--rate", type=float, default=4, help="writes a second")
    wanted = parser.parse_args()
    with installation() as vigia:
        return 0 if uvloop.run(soak(Centre(vigia, users=wanted.screens, cases=wanted.cases), wanted)) else 1


if __name__ == "__main__":
    sys.exit(main())
