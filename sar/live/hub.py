"""All the open screens of one web process. What many of them need is read once, and sent to each."""

import asyncio
import json
import logging
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from asgiref.sync import ThreadSensitiveContext
from channels.db import database_sync_to_async
from channels.layers import get_channel_layer
from django.core.serializers.json import DjangoJSONEncoder

from sar import live
from sar.accounts.models import User
from sar.live.viewers import signed_in

logger = logging.getLogger(__name__)

PULSE_S = 2.0  # static/js/link.js asks for itself after twice as long
BETWEEN_PULSES_S = 0.1
BETWEEN_ROWS_S = 0.06  # so that at a busy centre several rows share a round
MAX_UNSENT = 100


@dataclass(eq=False, kw_only=True)
class Screen:
    session_key: str
    user: User  # read again before each message
    language: str
    groups: set[str]
    case: int | None = None
    seq: int = 0  # how far it has been told that the case's log reaches
    woken: bool = False  # by an event, since its last pulse
    unsent: asyncio.Queue[str | None] = field(default_factory=asyncio.Queue)
    closed: bool = False

    def tell(self, text: str | None) -> None:
        """None closes the socket. So does a backlog, after which the screen catches up by itself."""
        if not self.closed:
            self.closed = text is None or self.unsent.qsize() >= MAX_UNSENT
            self.unsent.put_nowait(None if self.closed else text)


# Answers, for screens whose users are signed in, what to send to which. None turns them away.
Reader = Callable[[list[Screen]], Iterable[tuple[list[Screen], dict[str, Any] | None]]]


class Rounds:
    """Reads for the screens that are due. Those that fall due meanwhile share the next round."""

    def __init__(self, reader: Reader, rest_s: float) -> None:
        self.reader, self.rest_s = reader, rest_s
        self.due: set[Screen] = set()
        self.wanted = asyncio.Event()

    def want(self, screens: Iterable[Screen]) -> None:
        self.due.update(screens)
        self.wanted.set()

    async def run(self) -> None:
        loop = asyncio.get_running_loop()
        async with ThreadSensitiveContext():  # a thread of its own
            while await self.wanted.wait():
                self.wanted.clear()
                screens, self.due = [screen for screen in self.due if not screen.closed], set()
                if not screens:
                    continue
                try:
                    await database_sync_to_async(self._read)(screens, loop)
                except Exception:
                    logger.exception("Screens were not updated; they will ask for themselves")
                await asyncio.sleep(self.rest_s)

    def _read(self, screens: list[Screen], loop: asyncio.AbstractEventLoop) -> None:
        users = signed_in({screen.session_key for screen in screens})
        allowed = []
        for screen in screens:
            if user := users.get(screen.session_key):
                screen.user = user
                allowed.append(screen)
            else:
                loop.call_soon_threadsafe(screen.tell, None)
        for listeners, message in self.reader(allowed):
            text = json.dumps(message, cls=DjangoJSONEncoder, ensure_ascii=False) if message else None
            loop.call_soon_threadsafe(_tell, listeners, text)


def _tell(screens: Iterable[Screen], text: str | None) -> None:
    for screen in screens:
        screen.tell(text)


class Hub:
    """It works only while a screen is open."""

    def __init__(self, *, pulses: Reader, rows: Reader) -> None:
        self.readers = pulses, rows
        self.screens: set[Screen] = set()

    def join(self, screen: Screen) -> None:
        if not self.screens:
            self.pulses = Rounds(self.readers[0], BETWEEN_PULSES_S)
            self.rows = Rounds(self.readers[1], BETWEEN_ROWS_S)
            work = (self.pulses.run(), self.rows.run(), self._beat(), self._listen())
            self.tasks = [asyncio.create_task(each) for each in work]
        self.screens.add(screen)
        self.pulses.want([screen])

    def leave(self, screen: Screen) -> None:
        screen.closed = True
        self.screens.discard(screen)
        if not self.screens:
            for task in self.tasks:
                task.cancel()

    async def _beat(self) -> None:
        while True:
            await asyncio.sleep(PULSE_S)
            self.pulses.want(self.screens)

    async def _listen(self) -> None:
        layer = get_channel_layer()
        while True:
            channel = None
            try:
                channel = await layer.new_channel()
                await layer.group_add(live.SCREENS, channel)
                while True:
                    self._hear(await layer.receive(channel))
            except Exception as error:
                logger.warning("Live events are not heard; the pulse goes on: %r", error)
            finally:
                with suppress(Exception):
                    await layer.group_discard(live.SCREENS, channel)
            await asyncio.sleep(PULSE_S)

    def _hear(self, message: dict[str, Any]) -> None:
        concerned = [screen for screen in self.screens if not screen.groups.isdisjoint(message["groups"])]
        match message["event"]["topic"]:
            case "rights":
                _tell(concerned, None)
            case "case":
                self.rows.want(concerned)
            case "watch":
                for screen in concerned:
                    screen.woken = True
                self.pulses.want(concerned)
