"""Django's ASGI handler, for a project whose views and middleware are all synchronous."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from contextvars import copy_context
from functools import lru_cache
from typing import IO, Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler, get_script_prefix
from django.core.signals import request_started
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.urls import ResolverMatch, resolve, set_script_prefix

from sar.live import web_loop

KEPT_THREADS = 20
# More writes at once would only fight over the interpreter. A slow one gives up its turn, and goes on.
WRITES_AT_ONCE, WRITE_TURN_S = 2, 0.2


class Handler(ASGIHandler):
    """Django's own would pass each request between the event loop and its thread a dozen times."""

    def __init__(self, *, never_queued: tuple[str, ...]) -> None:
        """A write to a path that starts with one of these waits for no other."""
        super().__init__()
        self.never_queued = never_queued
        self.idle: list[ThreadPoolExecutor] = []
        self.write_turns = asyncio.Semaphore(WRITES_AT_ONCE)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        """A request that has arrived whole is carried out even if its sender hangs up. It may be an alert."""
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        # It has a thread to itself, as in Django, but one that is already there.
        thread = self.idle.pop() if self.idle else ThreadPoolExecutor(1)
        async with ThreadSensitiveContext(executor=thread):
            with body:
                reads = scope["method"] in ("GET", "HEAD")
                response = await (self._respond if reads else self._write)(scope, body)
            try:
                await self.send_response(response, send)
            finally:
                if response.streaming:
                    await sync_to_async(response.close)()
        if len(self.idle) < KEPT_THREADS:
            self.idle.append(thread)

    def load_middleware(self, is_async: bool = False) -> None:
        super().load_middleware(is_async=False)

    async def _write(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        context = copy_context()
        context.run(web_loop.set, asyncio.get_running_loop())
        async with nullcontext() if scope["path"].startswith(self.never_queued) else self.write_turns:
            writing = asyncio.create_task(self._respond(scope, body), context=context)
            await asyncio.wait([writing], timeout=WRITE_TURN_S)
        return await writing

    @sync_to_async
    def _respond(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        set_script_prefix(get_script_prefix(scope))
        request_started.send(sender=type(self), scope=scope)
        request, refusal = self.create_request(scope, body)
        response = self.get_response(request) if request else refusal
        assert response is not None
        if isinstance(response, FileResponse):
            response.block_size = self.chunk_size
        if not response.streaming:
            response.close()  # which frees the database connection
        return response

    def resolve_request(self, request: HttpRequest) -> ResolverMatch:
        request.resolver_match = route_of(request.path_info)
        return request.resolver_match


@lru_cache(maxsize=1024)
def route_of(path: str) -> ResolverMatch:
    """Django tries the routes one by one, and there are hundreds."""
    match = resolve(path)
    match.tried = None
    return match
