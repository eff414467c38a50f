"""Django's ASGI handler, for a project whose views and middleware are all synchronous."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import lru_cache
from typing import Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from django.core.handlers.asgi import ASGIHandler, ASGIRequest
from django.http import HttpRequest, HttpResponseBase
from django.urls import ResolverMatch, resolve

from sar.live import precedence

REDRAW = "vigia.redraw"  # in the scope of a request that a screen made by itself
KEPT_THREADS = 20


class Handler(ASGIHandler):
    """Django's own would pass each request between the event loop and its thread ten more times."""

    def __init__(self) -> None:
        super().__init__()
        self.idle: list[ThreadPoolExecutor] = []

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
        assert isinstance(request, ASGIRequest)
        manner: Any = precedence.giving_way if request.scope.get(REDRAW) else nullcontext
        if request.method not in ("GET", "HEAD"):
            manner = precedence.urgent

        def respond() -> HttpResponseBase:
            with manner():
                return self.get_response(request)

        return await sync_to_async(respond)()

    def resolve_request(self, request: HttpRequest) -> ResolverMatch:
        request.resolver_match = route_of(request.path_info)
        return request.resolver_match


@lru_cache(maxsize=1024)
def route_of(path: str) -> ResolverMatch:
    """Django tries the routes one by one, and there are hundreds."""
    match = resolve(path)
    match.tried = None
    return match
