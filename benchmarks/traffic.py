"""Feeds a real installation 5,000 ships at 500 NMEA sentences a second, on loopback, with a screen open.

    python benchmarks/traffic.py [--seconds 60]

It stops by itself, and exits with 1 if a target is missed. It needs Chromium.
"""

import argparse
import os
import socket
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import psycopg
from playwright.sync_api import Page
from traffic_stream import EXPIRING, RATE, SHIPS, Stream

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.browser.rest import Rest
from tests.chromium import chromium, sign_in
from tests.runtime.installation import Installation, eventually, free_port

OURS = "key LIKE '2001%%'"
FILL_S = 14  # every ship has reported by then
WATCHERS = """() => {
  window.frames_ms = [];
  let last, pressed = false;
  addEventListener("pointerdown", ({ target }) => (pressed = Boolean(target.closest("#map"))), true);
  window.rest = () => (pressed = false);
  requestAnimationFrame(function frame(now) {
    if (pressed && last) frames_ms.push(now - last);
    last = now;
    requestAnimationFrame(frame);
  });
  const banner = document.getElementById("banner");
  new MutationObserver(() => {
    if (banner.querySelector(".alarm")) requestAnimationFrame(() => (window.bannerAt ??= Date.now()));
  }).observe(banner, { childList: true });
}"""


def measure_lag(database_url: str, stream: Stream) -> list[float]:
    """From sending a position to finding it stored, for one report after another."""
    lags = []
    with psycopg.connect(database_url, autocommit=True) as database:
        while not stream.over:
            time.sleep(0.37)  # out of step with the batches
            if not stream.latest:
                continue
            mmsi, latitude, sent_at = stream.latest
            # Every ship steams north, so a later report counts too.
            query = "SELECT 1 FROM resources_ship WHERE key = %s AND latitude > %s"
            while not database.execute(query, [mmsi, latitude - 1e-5]).fetchone():
                if time.time() - sent_at > 30:
                    break
                time.sleep(0.05)
            lags.append(time.time() - sent_at)
    return lags


def pan(page: Page) -> None:
    """There and back, with the repaint after each."""
    for start, end in (((900, 330), (1040, 420)), ((1040, 420), (900, 330))):
        page.mouse.move(*start)
        page.mouse.down()
        page.mouse.move(*end, steps=30)
        page.wait_for_timeout(100)
        page.mouse.up()
        page.wait_for_timeout(200)
        page.evaluate("rest()")


def time_distress(page: Page, stream: Stream, number: int) -> float:
    page.evaluate("window.bannerAt = undefined")
    sent_at = stream.send_distress(number)
    page.wait_for_selector("#banner .alarm")
    page.wait_for_timeout(100)
    seconds = float(page.evaluate("window.bannerAt ?? Date.now()")) / 1000 - sent_at
    page.click("#banner .alarm button")
    page.wait_for_selector("#banner .alarm", state="detached")
    page.wait_for_timeout(1300)  # or the next press on that spot counts as a double click
    return seconds


def stored(database_url: str, stream: Stream) -> dict[str, Any]:
    with psycopg.connect(database_url) as database:

        def one(query: str) -> Any:
            return database.execute(query, []).fetchall()[0][0]

        rows = database.execute(f"SELECT key, latitude FROM resources_ship WHERE {OURS}", []).fetchall()
        return {
            "ships": len(rows),
            "current": sum(abs(latitude - stream.sent[key]) < 1e-5 for key, latitude in rows),
            "points": one(
                "SELECT count(*) FROM resources_trackpoint"
                f" WHERE ship_id IN (SELECT id FROM resources_ship WHERE {OURS})"
            ),
            "expiring": one("SELECT count(*) FROM resources_ship WHERE key LIKE '2002%%'"),
            "megabytes": one(
                "SELECT (pg_total_relation_size('resources_ship')"
                " + pg_total_relation_size('resources_trackpoint')) / 1e6"
            ),
        }


def spread(values: Sequence[float], unit: str, digits: int = 2) -> str:
    median, high, worst = np.percentile(values, [50, 95, 100])
    figures = f"median {median:.{digits}f}, 95th percentile {high:.{digits}f}, worst {worst:.{digits}f}"
    return f"{figures} {unit} (n = {len(values)})"


def open_watch(page: Page, url: str) -> None:
    page.goto(url)
    sign_in(page, "smc")
    page.wait_for_selector(".leaflet-traffic-pane canvas[data-ships]", state="attached")
    page.evaluate(WATCHERS)


def run(vigia: Installation, page: Page, seconds: int) -> bool:
    stream, port, database_url = Stream(seconds), free_port(), vigia.servers["DATABASE_URL"]
    admin = Rest(vigia.url, vigia.token("admin"))
    admin.post("feeds/", name="Benchmark", kind="tcp_listener", host="127.0.0.1", port=port)
    eventually(lambda: admin.get("feeds/")["results"][-1]["working_at"])
    open_watch(page, vigia.url)
    for _ in range(3):
        pan(page)
    unladen_ms = page.evaluate("frames_ms.splice(0)")

    banners, load = [], os.getloadavg()[0]
    with socket.create_connection(("127.0.0.1", port)) as link, ThreadPoolExecutor() as threads:
        sending = threads.submit(stream.send, link)
        lagging = threads.submit(measure_lag, database_url, stream)
        page.wait_for_timeout(4000)
        early = stored(database_url, stream)
        page.wait_for_timeout((FILL_S - 4) * 1000)
        while not stream.over:
            banners.append(time_distress(page, stream, len(banners)))
            pan(page)
        rate, lags = sending.result(), lagging.result()
        time.sleep(2)
    frames_ms, kept = page.evaluate("frames_ms"), stored(database_url, stream)
    painted = int(page.get_attribute(".leaflet-traffic-pane canvas", "data-ships") or 0)
    allowed = SHIPS * (1 + seconds // 300)

    results = [
        (rate > 0.99 * RATE, f"Sent: {rate:.0f} sentences a second for {seconds} s"),
        (max(lags) < 3, f"Lag to the database: {spread(lags, 's')}"),
        (kept["current"] == SHIPS, f"Ships at their last position: {kept['current']} of {SHIPS}"),
        (
            kept["ships"] == SHIPS and kept["points"] <= allowed,
            f"Rows: {kept['ships']} ships, {kept['points']} track points (at most {allowed}),"
            f" {kept['megabytes']:.1f} MB",
        ),
        (
            (early["expiring"], kept["expiring"]) == (EXPIRING, 0),
            f"Ships that passed 24 h in the run: {early['expiring']} stored, {kept['expiring']} left",
        ),
        (
            painted >= SHIPS and np.percentile(frames_ms, 95) < 34,
            f"Frames while panning, {painted} ships painted: {spread(frames_ms, 'ms', 0)}",
        ),
        (max(banners) < 1, f"Distress sentence to banner: {spread(banners, 's')}"),
    ]
    for met, line in results:
        print("met   " if met else "MISSED", line)
    print(f"Frames before the stream: {spread(unladen_ms, 'ms', 0)}")
    print(f"Load average on {os.cpu_count()} cores: {load:.1f} before, {os.getloadavg()[0]:.1f} after")
    return all(met for met, _line in results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=60, help="of streaming, from 50 to 900 (%(default)s)")
    seconds = parser.parse_args().seconds
    if not 50 <= seconds <= 900:
        parser.error("--seconds must be from 50, to see a sweep, to 900")
    with (
        tempfile.TemporaryDirectory(prefix="vigia-traffic-") as folder,
        Installation(Path(folder, "home"), demo=True) as vigia,
        chromium() as browser,
    ):
        return 0 if run(vigia, browser.new_page(viewport={"width": 1366, "height": 768}), seconds) else 1


if __name__ == "__main__":
    sys.exit(main())
