"""Times writes on their way to many live screens, on loopback, beside a bare Channels broadcast.

    python -m benchmarks.load [--screens 200] [--cases 20] [--rates 20] [--changing 0.01] [--seconds 60]

It stops by itself, and exits with 1 if a target is missed.
"""

import argparse
import asyncio
import math
import os
import shutil
import sys
import time
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

import psutil
import uvloop
from playwright.async_api import Page, async_playwright

from benchmarks import load_bare
from benchmarks.load_centre import Centre, Write, at_rate, cpu_seconds, installation
from benchmarks.load_screen import Screen
from drills.work import PASSWORD

TARGET_MS = 250
ALARM_TARGET_MS = 1000
WATCHER = r"""() => {
  window.seen = {};
  new MutationObserver((changes) => {
    const text = changes.flatMap((change) => [...change.addedNodes]).map((row) => row.textContent).join();
    requestAnimationFrame(() => {
      for (const [, mark] of text.matchAll(/LOAD-(\d+)-/g)) seen[mark] ??= Date.now() / 1000;
    });
  }).observe(document.getElementById("entries"), { childList: true });
}"""


@asynccontextmanager
async def chromium(centre: Centre) -> AsyncIterator[Page]:
    async with async_playwright() as playwright:
        options = {"args": ["--disable-gpu"], "executable_path": shutil.which("chromium")}
        browser = await playwright.chromium.launch(**options)
        page = await browser.new_page(viewport={"width": 1366, "height": 768})
        await page.goto(f"{centre.vigia.url}/cases/{centre.cases[0]}/")
        await page.fill("#id_username", "smc")
        await page.fill("#id_password", PASSWORD)
        await page.keyboard.press("Enter")
        await page.wait_for_selector("#link[data-state=live]")
        await page.evaluate(WATCHER)
        yield page


def row_delays(
    centre: Centre, writes: dict[int, Write], case: int | None, seen: dict[int, float], *, cleared: bool
) -> list[float]:
    """What never came took for ever. Restricted text must reach those who may read it, and no others."""
    delays = []
    for n, write in writes.items():
        if write.case == case and (cleared or not write.restricted):
            delays.append(seen.get(n, math.inf) - write.sent_at)
        elif n in seen:
            centre.tally.faults["a screen was shown what is not for it"] += 1
    return delays


def alarm_delays(centre: Centre, screen: Screen) -> list[float]:
    return [min((at for at in screen.alarms if at > sent), default=math.inf) - sent for sent in centre.alerts]


def line(name: str, delays_s: list[float], target_ms: int | None = None) -> bool:
    ordered = sorted(delays_s) or [math.nan]
    median, high, worst = (1000 * ordered[math.ceil(share * len(ordered)) - 1] for share in (0.5, 0.95, 1))
    met = target_ms is None or high < target_ms
    aim = f"under {target_ms} ms: {'met' if met else 'MISSED'}" if target_ms else ""
    print(f"| {name} | {len(delays_s):,} | {median:.0f} ms | {high:.0f} ms | {worst:.0f} ms | {aim} |")
    return met


def _stolen_s() -> float:
    return getattr(psutil.cpu_times(), "steal", 0.0)


async def measure_at(
    rate: float, centre: Centre, screens: list[Screen], page: Page | None, wanted: argparse.Namespace
) -> bool:
    tally, first = centre.tally, len(centre.writes)
    for seen in (tally.requests, tally.faults, centre.alerts):
        seen.clear()
    drifts, before, started = centre.drifts, cpu_seconds(centre.vigia), time.monotonic()
    stolen_s = _stolen_s()
    writing = asyncio.create_task(at_rate(rate, lambda: centre.write(wanted.changing)))
    await centre.raise_alerts(every_s=min(20, wanted.seconds), times=max(1, int(wanted.seconds // 20)))
    await asyncio.sleep(started + wanted.seconds - time.monotonic())
    writing.cancel()
    after, elapsed, requests = cpu_seconds(centre.vigia), time.monotonic() - started, tally.requests.copy()
    drifts, stolen_s = centre.drifts - drifts, _stolen_s() - stolen_s
    await asyncio.sleep(3)
    await centre.settled(30)
    sizes = {"screens": wanted.screens, "groups": wanted.cases, "rate": rate}
    bare = await load_bare.delays_s(centre.vigia.servers["REDIS_URL"], seconds=wanted.seconds / 4, **sizes)

    writes = dict(list(enumerate(centre.writes))[first:])
    rows = [
        delay
        for screen, user in zip(screens, centre.users, strict=True)
        for delay in row_delays(centre, writes, screen.case, screen.in_log, cleared=user.cleared)
    ]
    panels = [
        screen.in_panel.get(n, math.inf) - write.sent_at
        for screen in screens
        for n, write in writes.items()
        if write.changes and write.case == screen.case and screen.tab == "situation"
    ]
    alarms = [delay for screen in screens for delay in alarm_delays(centre, screen)]
    print(
        f"\n{wanted.screens} screens, {wanted.cases} cases, {len(writes)} writes in {elapsed:.0f} s"
        f" ({sum(write.changes for write in writes.values())} change the case), {len(centre.alerts)} alerts,"
        f" a drift always running ({drifts} finished)\n"
    )
    print("| From the write to | Count | Median | 95th percentile | Worst | Aim |\n|---|---|---|---|---|---|")
    line("Its answer", [centre.answered.get(n, math.inf) - write.sent_at for n, write in writes.items()])
    met = line("Its row on a screen", rows, TARGET_MS)
    line("A socket, by a bare Channels broadcast", bare)
    if page:
        painted = {int(n): at for n, at in (await page.evaluate("seen")).items()}
        line("Its row in Chromium", row_delays(centre, writes, centre.cases[0], painted, cleared=True))
    line("A new position in the Situation panel", panels)
    met &= line("The alarm on a screen", alarms, ALARM_TARGET_MS)
    used = (f"{name} {(after[name] - before[name]) / elapsed:.2f}" for name in after)
    print("\nCores used:", ", ".join(used))
    print("Requests a second:", ", ".join(f"{kind} {n / elapsed:.1f}" for kind, n in requests.most_common()))
    print(f"Of {os.cpu_count()} cores, the hypervisor withheld {stolen_s / elapsed:.2f}.")
    print(f"Rows that never came: {rows.count(math.inf)}. Faults: {dict(tally.faults) or 'none'}", flush=True)
    return met and math.inf not in rows and not tally.faults


async def measure(centre: Centre, wanted: argparse.Namespace) -> bool:
    screens, opening = [centre.screen(n) for n in range(wanted.screens)], time.monotonic()
    async with AsyncExitStack() as stack:
        page = await stack.enter_async_context(chromium(centre)) if wanted.chromium else None
        for case in (None, *centre.cases):
            await asyncio.gather(*(screen.open() for screen in screens if screen.case == case))
            await centre.settled()
        print(f"The screens opened in {time.monotonic() - opening:.0f} s.", flush=True)
        drifting = asyncio.create_task(centre.drift(particles=wanted.particles, step_min=1))
        met = [await measure_at(rate, centre, screens, page, wanted) for rate in wanted.rates]
    for screen in screens:
        screen.close()
    if drifting.done():
        drifting.result()
    drifting.cancel()
    return all(met)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screens", type=int, default=200)
    parser.add_argument("--cases", type=int, default=20)
    parser.add_argument("--rates", type=float, nargs="+", default=[20], help="writes a second, in turn")
    parser.add_argument("--changing", type=float, default=0.01, help="the share that change the case")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--particles", type=int, default=100_000, help="of each drift")
    parser.add_argument("--chromium", action="store_true", help="add a real screen")
    wanted = parser.parse_args()
    with installation() as vigia:
        centre = Centre(vigia, users=wanted.screens, cases=wanted.cases)
        return 0 if uvloop.run(measure(centre, wanted)) else 1


if __name__ == "__main__":
    sys.exit(main())
