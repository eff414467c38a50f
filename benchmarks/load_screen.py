"""A screen without a browser. It asks for what the scripts in static/ ask for, when they do."""

import asyncio
import html
import json
import re
import time
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from websockets.asyncio.client import connect
from websockets.exceptions import WebSocketException

MARK = re.compile(r"LOAD-(\d+)-")
PANEL = r'(data-lazy )?data-live="(\w+)"[^>]* data-url="([^"]+)"'
HIDDEN_WAIT_S, HIDDEN_TIMEOUT_S = 30, 120  # as in static/js/panels.js
ROWS_WAIT_S = 1  # as in static/js/link.js
FAILURES = (OSError, EOFError, WebSocketException)


def until_next(period_s: float) -> float:
    return period_s + 0.1 - (time.time() + 0.1) % period_s


class Http:
    """HTTP/1.1 over six kept connections at most, like a browser, at a tenth of a library's cost."""

    def __init__(self, port: int, **headers: str) -> None:
        self.port, self.idle, self.places = port, [], asyncio.Semaphore(6)
        self.head = f"Host: 127.0.0.1:{port}\r\n" + "".join(
            f"{name.replace('_', '-')}: {value}\r\n" for name, value in headers.items()
        )

    async def ask(
        self, path: str, body: Any = None, *, fragment: bool = True, hidden: bool = False
    ) -> tuple[str, dict[str, str]]:
        """A POST if there is a body. Anything but success raises ``OSError``."""
        sent = b"" if body is None else json.dumps(body).encode()
        head = f"{'POST' if sent else 'GET'} {path} HTTP/1.1\r\n{self.head}"
        head += f"Content-Type: application/json\r\nContent-Length: {len(sent)}\r\n" if sent else ""
        head += "HX-Request: true\r\n" if fragment else ""
        head += "X-Hidden-Tab: true\r\n" if hidden else ""
        async with self.places:
            status, headers, text = await self._exchange(f"{head}\r\n".encode() + sent)
        if not status.split()[1].startswith("2"):
            raise OSError(f"{path}: {status} {text[:200]}")
        return text, headers

    async def _exchange(self, request: bytes) -> tuple[str, dict[str, str], str]:
        kept = bool(self.idle)
        reader, writer = self.idle.pop() if kept else await asyncio.open_connection("127.0.0.1", self.port)
        try:
            if reader.at_eof() or writer.is_closing():
                raise EOFError
            writer.write(request)
            status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode("latin-1").strip().split("\r\n")
            headers = {name.lower(): value for name, value in (line.split(": ", 1) for line in lines)}
            text = (await reader.readexactly(int(headers["content-length"]))).decode()
        except BaseException as error:
            writer.close()
            if kept and isinstance(error, EOFError | ConnectionError):
                return await self._exchange(request)  # the server hangs up on an idle connection
            raise
        self.idle.append((reader, writer))
        return status, headers, text

    def close(self) -> None:
        while self.idle:
            self.idle.pop()[1].close()


@dataclass
class Tally:
    """What all the screens saw."""

    requests: Counter[str] = field(default_factory=Counter)
    faults: Counter[str] = field(default_factory=Counter)
    at_work: int = 0


class Screen:
    def __init__(self, port: int, session: str, case: int | None, tab: str, box: str, tally: Tally) -> None:
        self.port, self.case, self.tab, self.box, self.tally = port, case, tab, box, tally
        self.cookie = f"sessionid={session}"
        self.http = Http(port, Cookie=self.cookie)
        self.query = f"case={case}" if case else ""
        self.listeners: dict[str, list[Callable[[], None]]] = defaultdict(list)
        self.tasks: set[asyncio.Task[None]] = set()
        self.state: dict[str, Any] = {}
        self.seq, self.revision, self.heard_at, self.drawn_at = 0, "", 0.0, time.time()
        self.panels: dict[str, str] = {}
        self.run_shown = ""
        self.hidden_tabs = asyncio.Lock()
        # When each marked write first showed, and when the alarm began.
        self.in_log: dict[int, float] = {}
        self.in_panel: dict[int, float] = {}
        self.alarms: list[float] = []

    async def open(self) -> None:
        """Its panels and overlays are those that the real page names."""
        page, _headers = await self.http.ask(f"/cases/{self.case}/" if self.case else "/", fragment=False)
        self.language = re.findall(r'<html lang="(\w+)"', page)[0]
        for lazy, follows, url in re.findall(PANEL, page):
            if lazy and not url.endswith(f"/{self.tab}/"):
                self._follow_hidden(follows, html.unescape(url))
            else:
                self._follow(follows, [html.unescape(url)], at_once=follows == "case")
        ((overlays, follows),) = re.findall(r'data-overlays="([^"]+)" data-follows="(\w+)"', page)
        self._follow(follows, overlays.split(), at_once=True)
        if self.case:
            ((seq, self.revision),) = re.findall(r'data-seq="(\d+)" data-revision="(\d+)"', page)
            self.seq, self.catch_up = int(seq), self._persistent(self._fetch_rows)
            self._start(self._follow_drift())
        for work in (self._listen(), self._ask_when_silent(), self._follow_traffic()):
            self._start(work)

    def close(self) -> None:
        for task in self.tasks:
            task.cancel()
        self.http.close()

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        self.tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self.tasks.discard)

    async def _get(self, kind: str, url: str, seconds: float = 20) -> tuple[str, dict[str, str]]:
        self.tally.requests[kind] += 1
        try:
            async with asyncio.timeout(seconds):
                return await self.http.ask(url, hidden=kind == "hidden tabs")
        except FAILURES as error:
            self.tally.faults[f"{kind}: {error!r}"] += 1
            raise

    def _emit(self, name: str) -> None:
        if name in (("case", "ranking") if self.case else ("watch",)):
            self.drawn_at = time.time()
        for listener in self.listeners[name]:
            listener()

    def _persistent(self, work: Callable[[], Awaitable[Any]]) -> Callable[[], None]:
        """As in events.js."""
        wanted = running = False

        async def run() -> None:
            nonlocal wanted, running
            self.tally.at_work += 1
            try:
                while wanted:
                    wanted = False
                    await work()
            except FAILURES:
                wanted = True
            finally:
                running = False
                self.tally.at_work -= 1

        def want(again: bool = True) -> None:
            nonlocal wanted, running
            wanted |= again
            if wanted and not running:
                running = True
                self._start(run())

        self.listeners["pulse"].append(lambda: want(again=False))
        return want

    def _follow(self, follows: str, urls: list[str], *, at_once: bool) -> None:
        async def redraw(url: str) -> None:
            self.panels[url], _headers = await self._get("panels and overlays", url)
            if url.endswith("/situation/"):
                self._note(self.in_panel, self.panels[url])

        refresh = self._persistent(lambda: asyncio.gather(*map(redraw, urls)))
        self.listeners[follows].append(refresh)
        if urls[0].endswith("/units/"):
            self.listeners["ranking"].append(refresh)
        if at_once:
            refresh()

    def _follow_hidden(self, follows: str, url: str) -> None:
        waiting = False

        async def meanwhile() -> None:
            nonlocal waiting
            try:
                await asyncio.sleep(HIDDEN_WAIT_S)
                async with self.hidden_tabs:
                    waiting = False
                    await self._get("hidden tabs", url, HIDDEN_TIMEOUT_S)
            except FAILURES:
                later()

        def later() -> None:
            nonlocal waiting
            if not waiting:
                self._start(meanwhile())
            waiting = True

        self.listeners[follows].append(later)
        later()

    def _note(self, seen: dict[int, float], text: str) -> None:
        for mark in MARK.findall(text):
            seen.setdefault(int(mark), time.time())

    async def _listen(self) -> None:
        origin = f"http://127.0.0.1:{self.port}"
        address = f"ws://127.0.0.1:{self.port}/ws/live/?language={self.language}&{self.query}"
        options = {"additional_headers": {"Cookie": self.cookie}, "ping_interval": None, "proxy": None}
        while True:
            with suppress(*FAILURES):
                async with connect(address, origin=origin, open_timeout=60, **options) as socket:
                    async for text in socket:
                        self._told(json.loads(text))
            self.tally.faults["a socket closed"] += 1
            await asyncio.sleep(4)

    def _told(self, event: dict[str, Any]) -> None:
        if event["topic"] == "pulse":
            self.heard_at = time.time()
            self._heard(event)
        elif "rows" in event and event["after"] <= self.seq:
            self._extend(event["rows"], event["seq"], str(event["revision"]))
        else:
            self._log_ahead(event["seq"])

    async def _ask_when_silent(self) -> None:
        while True:
            with suppress(*FAILURES):
                self._heard(json.loads((await self._get("pulses", f"/watch/pulse/?{self.query}", 4))[0]))
            await asyncio.sleep(3)
            while (wait := self.heard_at + 4 - time.time()) > 0:
                await asyncio.sleep(wait)

    def _heard(self, state: dict[str, Any]) -> None:
        if state["now"] < self.state.get("now", ""):
            return
        if state["sounding"] > self.state.get("sounding", 0):
            self.alarms.append(time.time())
        self._emit("pulse")
        for name in ("banner", "watch", "next"):
            if state[name] != self.state.get(name):
                self._emit(name)
        # As in static/resources/timed.js.
        if time.time() - self.drawn_at > 60 or (self.state and state["units"] != self.state["units"]):
            self._emit("ranking" if self.case else "watch")
        self.state = state
        wait_s = ROWS_WAIT_S if "topic" in state else 0
        asyncio.get_running_loop().call_later(wait_s, self._log_ahead, state["seq"] or 0)

    def _log_ahead(self, seq: int) -> None:
        if seq > self.seq and self.tasks:
            self.catch_up()

    async def _fetch_rows(self) -> None:
        rows, headers = await self._get("rows", f"/cases/{self.case}/log/?q=&kind=&after={self.seq}")
        self._extend(rows, int(headers["x-log-seq"]), headers["x-case-revision"])

    def _extend(self, rows: str, seq: int, revision: str) -> None:
        if seq > self.seq:
            self._note(self.in_log, rows)
            if revision != self.revision:
                self._emit("case")
            self.seq, self.revision = seq, revision

    async def _follow_traffic(self) -> None:
        refresh = self._persistent(lambda: self._get("ship traffic", f"/api/v1/ships/map/?{self.box}"))
        while True:
            refresh()
            await asyncio.sleep(until_next(5))

    async def _follow_drift(self) -> None:
        """The progress of a run, and then its cloud."""
        while True:
            await asyncio.sleep(until_next(0.4))
            panel = next((text for url, text in self.panels.items() if url.endswith("/plan/")), "")
            with suppress(*FAILURES):
                for url in re.findall(r'data-progress="([^"]+)"', panel):
                    await self._get("drift", url)
                latest = next(iter(re.findall(r'data-run="([^"]+)"', panel)), "")
                if latest != self.run_shown:
                    self.run_shown = latest
                    await self._get("drift", latest)
                    await self._get("drift", f"{latest}cloud/")
