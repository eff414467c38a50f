"""A demo installation at work, for the load benchmark and the soak: screens, writes, alerts and drifts."""

import asyncio
import json
import math
import os
import random
import resource
import sys
import tempfile
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import django
import psutil

from benchmarks.load_screen import FAILURES, Http, Screen, Tally
from drills.work import drifting_case
from tests.runtime.api import client, everything
from tests.runtime.installation import Installation

ROLES = ["officer"] * 6 + ["observer"] * 2 + ["chief", "doctor"]
LANGUAGES = ["es"] * 4 + ["en"]
TABS = ["checklist", "situation", "situation", "units"]
RESTRICTED_SHARE = 0.02
WATCH_SHARE = 0.1


class Write(NamedTuple):
    case: int
    sent_at: float
    changes: bool
    restricted: bool


class Viewer(NamedTuple):
    session: str
    cleared: bool  # to read restricted entries


@contextmanager
def installation() -> Iterator[Installation]:
    with (
        tempfile.TemporaryDirectory(prefix="vigia-load-") as folder,
        Installation(Path(folder, "home"), demo=True) as vigia,
    ):
        most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 10_000), most))  # the server keeps its own
        try:
            yield vigia
        finally:
            errors = [line for line in vigia.logs.splitlines() if '"traceback":' in line]
            for line in errors[:5]:
                print("The server logged:", line[-1500:], file=sys.stderr)


def processes(vigia: Installation) -> dict[str, list[psutil.Process]]:
    """Each part of the installation, with its children."""
    parts = {name: psutil.Process(pid) for name, pid in vigia.pids.items()}
    return {name: [one, *(one.children() if name != "supervisor" else [])] for name, one in parts.items()}


def cpu_seconds(vigia: Installation) -> dict[str, float]:
    used = dict.fromkeys(vigia.pids, 0.0)
    for name, family in processes(vigia).items():
        for process in family:
            with suppress(psutil.NoSuchProcess):
                used[name] += sum(process.cpu_times()[:4])
    return used | {"the benchmark": time.process_time()}


def signed_in_users(vigia: Installation, users: int) -> list[Viewer]:
    """A session for each new user, made directly: hashing their passwords would take minutes."""
    os.environ.update(vigia.servers, VIGIA_HOME=str(vigia.home), DJANGO_SETTINGS_MODULE="sar.settings")
    django.setup()
    from django.test import Client

    from sar.accounts.models import User

    chance, centre, viewers = random.Random(1), User.objects.get(username="smc").centre, []
    for n in range(users):
        chosen = {"role": chance.choice(ROLES), "language": chance.choice(LANGUAGES)}
        browser = Client()
        browser.force_login(User.objects.create(username=f"screen-{n}", centre=centre, **chosen))
        viewers.append(Viewer(browser.cookies["sessionid"].value, chosen["role"] != "observer"))
    return viewers


async def at_rate(per_second: float, work: Callable[[], Awaitable[None]]) -> None:
    """Until cancelled, whether or not the earlier ones have been answered."""
    started, pending = time.monotonic(), set()
    for n in count():
        await asyncio.sleep(started + n / per_second - time.monotonic())
        pending.add(task := asyncio.ensure_future(work()))
        task.add_done_callback(pending.discard)


class Centre:
    def __init__(self, vigia: Installation, *, users: int, cases: int) -> None:
        self.vigia, self.tally, self.chance = vigia, Tally(), random.Random(2)
        self.users, token = signed_in_users(vigia, users), vigia.token("smc")
        with client(vigia.url, token) as api:
            self.cases = [case["id"] for case in everything(api, "incidents/?status=open")][: cases - 1]
            self.cases += [drifting_case(api, f"FICTICIO {n}") for n in range(cases - len(self.cases))]
        self.api = Http(vigia.port, Authorization=f"Bearer {token}")
        self.api.places = asyncio.Semaphore(100)  # many officers' consoles
        self.writes: list[Write] = []
        self.answered: dict[int, float] = {}
        self.alerts: list[float] = []
        self.drifts = 0

    def screen(self, n: int) -> Screen:
        """A tenth are on the watch and the rest spread over the cases, with maps of two sizes."""
        on_watch = round(WATCH_SHARE * len(self.users))
        place = -1 if n < on_watch else n % len(self.cases)
        reach = self.chance.choice([2, 3])
        # static/resources/traffic.js rounds a view of this size outwards to whole degrees.
        south, north = math.floor(-37 - reach - place / 4), math.ceil(-37 + reach - place / 4)
        box = f"west={-53 - reach}&south={south}&east={-53 + reach}&north={north}"
        case = None if n < on_watch else self.cases[place]
        return Screen(self.vigia.port, self.users[n].session, case, self.chance.choice(TABS), box, self.tally)

    async def call(self, path: str, body: Any = None) -> dict[str, Any]:
        try:
            return json.loads((await self.api.ask(f"/api/v1/{path}", body, fragment=False))[0])
        except FAILURES as error:
            self.tally.faults[f"API: {error!r}"] += 1
            raise

    async def write(self, changing_share: float) -> None:
        """An entry in a log, or a new position, which changes the case."""
        n, case = len(self.writes), self.chance.choice(self.cases)
        changes = int((n + 1) * changing_share) > int(n * changing_share)
        restricted = not changes and self.chance.random() < RESTRICTED_SHARE
        self.writes.append(Write(case, time.time(), changes, restricted))
        with suppress(*FAILURES):
            if changes:
                fix = {"latitude": -36.5 - self.chance.random() / 10, "longitude": -53.25}
                await self.call(f"incidents/{case}/positions/", fix | {"source": f"LOAD-{n}-"})
            else:
                entry = {"text": f"LOAD-{n}- The unit reports no sighting and goes on to the next leg."}
                await self.call(f"incidents/{case}/log/", entry | {"restricted": restricted})
            self.answered[n] = time.time()

    async def raise_alerts(self, every_s: float, times: int) -> None:
        for _ in range(times):
            await asyncio.sleep(every_s / 2)
            self.alerts.append(time.time())
            alert = await self.call("alerts/", {"name": f"FICTICIO A{time.monotonic_ns()}"})
            await asyncio.sleep(every_s / 2)
            await self.call(f"alerts/{alert['id']}/dismiss/", {"reason": "Benchmark"})

    async def drift(self, *, rest_s: float = 0, **settings: Any) -> None:
        """One run after another, 48 h ahead, on the last case."""
        runs = f"incidents/{self.cases[-1]}/drift-runs/"
        while True:
            until = datetime.now(UTC) + timedelta(hours=48)
            run = await self.call(runs, settings | {"until": f"{until:%Y-%m-%dT%H:%M}Z"})
            while run["state"] == "pending":
                await asyncio.sleep(0.5)
                run = await self.call(f"{runs}{run['id']}/")
            if run["state"] != "done":
                self.tally.faults["a drift failed"] += 1
            self.drifts += 1
            await asyncio.sleep(rest_s)

    async def settled(self, patience_s: float = 60) -> None:
        """Until no screen is fetching anything."""
        deadline = time.monotonic() + patience_s
        await asyncio.sleep(0.2)
        while self.tally.at_work and time.monotonic() < deadline:
            await asyncio.sleep(0.1)
