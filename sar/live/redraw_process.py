"""A second process for the panels that screens redraw by themselves.

Python runs one thread at a time and knows no priorities, so in the web process a redraw would hold up every
write. The two talk over a socket pair of their own. Whatever the second does not answer, the first does.
"""

import asyncio
import logging
import os
import pickle
import signal
import socket
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any

from django.utils.module_loading import import_string

from sar.live.answers import Messages, Scope, answer_of
from sar.runtime import priority
from sar.runtime.processes import PYTHON

logger = logging.getLogger(__name__)

BEAT_S, SILENCE_S, START_S = 1.0, 10.0, 120.0
RESTART_AFTER_S = 5.0
CONNECTIONS = 8  # to the database, at most


class RedrawProcess:
    """ASGI middleware. The other process starts when first wanted, and imports ``app`` by its ``name``."""

    def __init__(self, app: Any, name: str, takes: Callable[[Scope], bool]) -> None:
        self.app, self.name, self.takes = app, name, takes
        self.running: asyncio.Task[None] | None = None
        self.link: asyncio.StreamWriter | None = None
        self.asked: dict[int, asyncio.Future[Messages | None]] = {}
        self.numbers = count()

    async def __call__(self, scope: Scope, receive: Any, send: Any) -> None:
        if self.takes(scope) and (messages := await self._ask(scope)):
            for message in messages:
                await send(message)
        else:
            await self.app(scope, receive, send)

    async def _ask(self, scope: Scope) -> Messages | None:
        if not self.running or self.running.done():
            self.running = asyncio.create_task(self._run())
        if not self.link:
            return None
        number = next(self.numbers)
        answer = self.asked[number] = asyncio.get_running_loop().create_future()
        _write(self.link, (number, scope))
        return await asyncio.shield(answer)

    async def _run(self) -> None:
        try:
            ours, theirs = socket.socketpair()
            with ours, theirs:
                environment = os.environ | {"VIGIA_DATABASE_POOL": str(CONNECTIONS)}
                process = subprocess.Popen(
                    [*PYTHON, __name__, self.name], stdin=theirs.fileno(), env=environment
                )
                theirs.close()
                try:
                    await self._listen(*await asyncio.open_connection(sock=ours.dup()))
                finally:
                    process.kill()
                    await asyncio.to_thread(process.wait)
        except (OSError, EOFError) as error:
            logger.warning("The redraw process failed; the web process draws until it is back: %r", error)
        await asyncio.sleep(RESTART_AFTER_S)

    async def _listen(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        try:
            while True:
                async with asyncio.timeout(SILENCE_S if self.link else START_S):
                    answered = await _read(reader)
                self.link = writer
                if answered:
                    number, messages = answered
                    self.asked.pop(number).set_result(messages)
        finally:
            self.link = None
            writer.transport.abort()
            while self.asked:
                self.asked.popitem()[1].set_result(None)


def _write(writer: asyncio.StreamWriter, value: object) -> None:
    if not writer.is_closing():
        data = pickle.dumps(value)
        writer.write(len(data).to_bytes(4) + data)


async def _read(reader: asyncio.StreamReader) -> Any:
    size = int.from_bytes(await reader.readexactly(4))
    return pickle.loads(await reader.readexactly(size))


async def _serve(app: Any) -> None:
    reader, writer = await asyncio.open_connection(sock=socket.socket(fileno=os.dup(sys.stdin.fileno())))

    async def beat() -> None:
        while True:
            _write(writer, None)
            await asyncio.sleep(BEAT_S)

    async def answer(number: int, scope: Scope) -> None:
        try:
            _write(writer, (number, await answer_of(app, scope)))
        except Exception:
            logger.exception("A panel is left to the web process")
            _write(writer, (number, None))

    async with asyncio.TaskGroup() as tasks:
        tasks.create_task(beat())
        with suppress(OSError, EOFError):
            while True:
                tasks.create_task(answer(*await _read(reader)))
        os._exit(0)  # the web process has gone, and nobody waits for what is being drawn


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the web process
    priority.give_way()
    asyncio.run(_serve(import_string(sys.argv[1])))
