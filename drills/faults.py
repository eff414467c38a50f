"""Kills each part of an installation in turn, under steady writes and with a screen open in Chromium.

    python -m drills.faults [--rounds 20]

A round takes about half a minute. It kills only the processes of the installation that it starts.
"""

import argparse
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import psutil
import psycopg
import redis
from playwright.sync_api import Page, expect

from drills import work
from drills.steady import PATIENCE_S, SteadyWriter
from sar.runtime.supervisor import recorded_processes
from tests.chromium import chromium, sign_in
from tests.runtime.api import answer, client
from tests.runtime.installation import Installation, eventually

MARK = "vigia:drill"


class Drill:
    def __init__(self, vigia: Installation, writer: SteadyWriter, screen: Page) -> None:
        self.vigia, self.writer, self.screen = vigia, writer, screen
        self.drifting = work.drifting_case(writer.api, "A LA DERIVA")
        writer.note_earlier_alerts()

    def kill(self, name: str, meanwhile: Callable[[], None] = lambda: None) -> None:
        processes = recorded_processes(self.vigia.home)
        family = [processes[name], *processes[name].children(recursive=True)]
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        meanwhile()
        eventually(lambda: self.vigia.pids.get(name, family[0].pid) != family[0].pid, PATIENCE_S)

    def web(self) -> None:
        self.kill("web")

    def postgres(self) -> None:
        self.kill("postgres")

    def redis(self) -> None:
        """The supervisor is held back, so that an alert surely comes while there is no Redis."""
        server = redis.Redis.from_url(self.vigia.servers["REDIS_URL"], retry=None)
        server.set(MARK, 1)
        supervisor = recorded_processes(self.vigia.home)["supervisor"]

        def alert_without_redis() -> None:
            try:
                eventually(lambda: "redis" in self.vigia.health()[1].get("failing", ()))
                self.writer.raise_alert()
                self.show_on_screen()
                assert "redis" in self.vigia.health()[1]["failing"]
            finally:
                supervisor.resume()

        supervisor.suspend()
        self.kill("valkey", alert_without_redis)
        self.vigia.wait_until_healthy()
        assert redis.Redis.from_url(self.vigia.servers["REDIS_URL"]).get(MARK) is None

    def calculations(self) -> None:
        api = self.writer.api
        run = work.ask_for_drift(api, self.drifting, particles=100_000, step_min=2)
        eventually(lambda: 0 < answer(api.get(run))["progress"] < 1, PATIENCE_S)
        self.kill("calculations")
        assert answer(api.get(run))["state"] == "pending", "the drift ended before the kill"
        assert work.finished(api, run)["state"] == "done"
        with psycopg.connect(self.vigia.servers["DATABASE_URL"]) as database:
            query = "SELECT attempts FROM planning_driftrun WHERE id = %s"
            assert database.execute(query, [run.split("/")[-2]]).fetchone() == (2,)

    def show_on_screen(self) -> None:
        text = f"On the screen {time.monotonic_ns()}"
        self.writer.write_entry(text)
        expect(self.screen.locator("#entries").get_by_text(text)).to_have_count(1)

    def recover(self) -> None:
        self.vigia.wait_until_healthy()
        self.show_on_screen()
        expect(self.screen.locator("#link")).to_have_attribute("data-state", "live")


def run(vigia: Installation, api: httpx.Client, admin: httpx.Client, screen: Page, rounds: int) -> None:
    writer = SteadyWriter(api, admin)
    screen.goto(f"{vigia.url}/cases/{writer.case}/")
    sign_in(screen, "smc")
    drill, seconds = Drill(vigia, writer, screen), defaultdict(list)
    drill.recover()
    screen.evaluate("window.neverReloaded = true")
    with ThreadPoolExecutor() as pool:
        writing = pool.submit(writer.run)
        try:
            for number in range(1, rounds + 1):
                for fault in (drill.web, drill.calculations, drill.redis, drill.postgres):
                    started = time.monotonic()
                    fault()
                    drill.recover()
                    seconds[fault.__name__].append(time.monotonic() - started)
                    if writing.done():
                        writing.result()
                work.passed(f"round {number}")
        finally:
            writer.done.set()
        writing.result()
    work.passed(writer.check())
    expect(screen.locator("#entries").get_by_text("Steady ")).to_have_count(
        len(writer.entries) - 5 * rounds - 1
    )
    assert screen.evaluate("window.neverReloaded") and vigia.run("verify").returncode == 0
    work.passed("the screen, never reloaded, shows each entry once, and the logs verify")
    for name, taken in seconds.items():
        print(f"{name}: whole after {statistics.median(taken):.0f} s (median), {max(taken):.0f} s at worst")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=20)
    rounds = parser.parse_args().rounds
    expect.set_options(timeout=PATIENCE_S * 1000)
    with (
        tempfile.TemporaryDirectory(prefix="vigia-faults-") as folder,
        Installation(Path(folder, "home"), demo=True) as vigia,
        client(vigia.url, vigia.token("smc")) as api,
        client(vigia.url, vigia.token("admin")) as admin,
        chromium() as browser,
    ):
        try:
            run(vigia, api, admin, browser.new_page(), rounds)
        except BaseException:
            print(vigia.output, *(log.read_text()[-3000:] for log in vigia.home.glob("logs/*.log")), sep="\n")
            raise


if __name__ == "__main__":
    main()
