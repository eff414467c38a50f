"""Keeps the screens' own redrawing from crowding out people's work.

After a change, many screens ask for the same panel at once. They take turns, and those that wait together
with the same rights get one answer. Nothing is cached: the answer is begun after all of them have asked.
"""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from channels.db import database_sync_to_async
from django.conf import settings
from django.db import Error as DatabaseError
from django.http import parse_cookie
from django.urls import Resolver404

from sar.accounts import audit
from sar.accounts.models import User
from sar.live.answers import Messages, Scope, answer_of
from sar.live.handler import route_of
from sar.live.viewers import audience, signed_in

GATHER_S = 0.01
LONGEST_TURN_S = 5.0  # so that one slow answer does not hold up the rest
SPARE_S = 0.1  # of rest, before a tab that nobody is looking at is drawn


@dataclass(frozen=True)
class Shared:
    """A route whose answer depends on nothing of a watch keeper but centre, language and ``rights``."""

    rights: Callable[[User], Hashable]
    queue: str = "panels"
    worded: bool = True  # or else the answer is the same in every language
    urgent: bool = False  # or else it is left to the redraw process


class _Request:
    def __init__(self, scope: Scope, headers: dict[bytes, bytes]) -> None:
        self.scope = scope
        cookies = parse_cookie(headers.get(b"cookie", b"").decode("latin-1"))
        self.session_key = cookies.get(settings.SESSION_COOKIE_NAME, "")
        self.browser_language = cookies.get(settings.LANGUAGE_COOKIE_NAME), headers.get(b"accept-language")
        self.answer: asyncio.Future[Messages] = asyncio.get_running_loop().create_future()


class Redraws:
    """ASGI middleware. ``apart`` gives the ids of the users who may be shown something of their own."""

    def __init__(self, app: Any, routes: Mapping[str, Shared], apart: Callable[[], Collection[int]]) -> None:
        self.app, self.routes, self.apart = app, routes, apart
        self.turns: dict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self.waiting: dict[Hashable, list[_Request]] = {}
        self.tasks: set[asyncio.Task[None]] = set()

    def can_wait(self, scope: Scope) -> bool:
        route = self._route(scope, dict(scope["headers"]))
        return bool(route and not route.urgent)

    def _route(self, scope: Scope, headers: dict[bytes, bytes]) -> Shared | None:
        by_script = scope["method"] == "GET" and b"hx-request" in headers and b"authorization" not in headers
        return self.routes.get(_route_name(scope["path"])) if by_script else None

    async def __call__(self, scope: Scope, receive: Any, send: Any) -> None:
        headers = dict(scope["headers"])
        route = self._route(scope, headers)
        if route is None:
            await self.app(scope, receive, send)
            return
        hidden = b"x-hidden-tab" in headers
        address = scope.get("scheme"), headers.get(b"host"), scope["path"], scope["query_string"], hidden
        if address not in self.waiting:
            self.waiting[address] = []
            self._start((self._take_spare_turn if hidden else self._take_turn)(address, route))
        request = _Request(scope, headers)
        self.waiting[address].append(request)
        for message in await request.answer:
            await send(message)

    def _start(self, work: Any) -> asyncio.Task[None]:
        task = asyncio.create_task(work)
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)
        return task

    async def _take_turn(self, address: Hashable, route: Shared) -> None:
        await asyncio.sleep(GATHER_S)
        async with self.turns[route.queue]:
            answering = self._start(self._answer(self.waiting.pop(address), route))
            await asyncio.wait([answering], timeout=LONGEST_TURN_S)

    async def _take_spare_turn(self, address: Hashable, route: Shared) -> None:
        async with self.turns["hidden"]:
            await asyncio.sleep(SPARE_S)
            while self.turns[route.queue].locked():
                await asyncio.sleep(SPARE_S)
            await self._take_turn(address, route)

    async def _answer(self, requests: list[_Request], route: Shared) -> None:
        try:
            for alike in await self._sorted(requests, route) if len(requests) > 1 else [requests]:
                messages: Messages = []
                for request in alike:
                    answer, for_all = (messages, True) if messages else await self._ask(request.scope)
                    messages = answer if for_all else []
                    if not request.answer.done():
                        request.answer.set_result(answer)
        except Exception as error:
            for request in requests:
                if not request.answer.done():
                    request.answer.set_exception(error)

    @database_sync_to_async
    def _sorted(self, requests: list[_Request], route: Shared) -> list[list[_Request]]:
        try:
            users, apart = signed_in({request.session_key for request in requests}), self.apart()
        except (DatabaseError, ValueError):
            users, apart = {}, ()  # each gets Django's own answer
        alike = defaultdict(list)
        for request in requests:
            user = users.get(request.session_key)
            key = user and (
                audience(user, apart),
                route.rights(user),
                route.worded and (user.language or request.browser_language),
            )
            alike[key or request].append(request)
        return sorted(alike.values(), key=len, reverse=True)

    async def _ask(self, scope: Scope) -> tuple[Messages, bool]:
        """Django's answer, and whether others may have it. Each reader of names must be audited."""
        with audit.noting_reads() as cases_read:
            messages = await answer_of(self.app, scope)
        sets_cookie = any(name.lower() == b"set-cookie" for name, _value in messages[0]["headers"])
        return messages, messages[0]["status"] == 200 and not sets_cookie and not cases_read


def _route_name(path: str) -> str:
    try:
        return route_of(path).view_name
    except Resolver404:
        return ""
