"""Asking an ASGI application for a whole answer, to be passed on."""

import asyncio
from typing import Any

Scope = dict[str, Any]
Messages = list[dict[str, Any]]


async def answer_of(app: Any, scope: Scope) -> Messages:
    """For a request with no body, whose sender never hangs up."""
    messages: Messages = []
    body: asyncio.Queue[dict[str, Any]] = asyncio.Queue()
    body.put_nowait({"type": "http.request"})

    async def keep(message: dict[str, Any]) -> None:
        messages.append(message)

    await app(scope, body.get, keep)
    return messages
