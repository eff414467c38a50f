"""Django's ASGI handler, for a project whose views and middleware are all synchronous."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import lru_cache
from typing import Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from django.core.handlers.asgi import ASGIHandler
from django.http import HttpRequest, HttpResponseBase
from django.urls import ResolverMatch, resolve

from sar.live import web_loop

KEPT_THREADS = 20
# More writes at once would only fight over the interpreter. A slow one gives up its turn, and goes on.
WRITES_AT_ONCE, WRITE_TURN_S = 2, 0.2


class Handler(ASGIHandler):
    """Django's own would pass each request between the event loop and its thread ten more times."""

    def __init__(self, *, never_queued: tuple[str, ...]) -> None:
        """A write to a path that starts with one of these waits for no other."""
        super().__init__()
        self.never_queued = never_queued
        self.idle: list[ThreadPoolExecutor] = []
        self.write_turns = asyncio.Semaphore(WRITES_AT_ONCE)

    async def __call__(self, *args: Any) -> None:
        """A request has a thread to itself, as in Django, but one that is already there."""
        thread = self.idle.pop() if self.idle else ThreadPoolExecutor(1)
        async with ThreadSensitiveContext(executor=thread):
            await super().__call__(*args)
        if len(self.idle) < KEPT_THREADS:
            self.idle.append(thread)

    def load_middleware(self, is_async: bool = False) -> None:
        super().load_middleware(is_async=False)

    async def get_response_async(self, request: HttpRequest) -> HttpResponseBase:
        if request.method in ("GET", "HEAD"):
            return await self._respond(request)
        writing = asyncio.ensure_future(self._write(request))
        try:
            return await asyncio.shield(writing)
        except asyncio.CancelledError:
            await writing  # an alert that has arrived is taken, even if its sender has hung up
            raise

    async def _write(self, request: HttpRequest) -> HttpResponseBase:
        web_loop.set(asyncio.get_running_loop())
        async with nullcontext() if request.path.startswith(self.never_queued) else self.write_turns:
            writing = asyncio.ensure_future(self._respond(request))
            await asyncio.wait([writing], timeout=WRITE_TURN_S)
        return await writing

    @sync_to_async
    def _respond(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def resolve_request(self, request: HttpRequest) -> ResolverMatch:
        request.resolver_match = route_of(request.path_info)
        return request.resolver_match


@lru_cache(maxsize=1024)
def route_of(path: str) -> ResolverMatch:
    """Django tries the routes one by one, and there are hundreds."""
    match = resolve(path)
    match.tried = None
    return match
