"""Wake-ups for open screens.

An event says that something changed, never what: each web process then reads it with its screens' rights.
Losing an event is harmless, because the pulse reads PostgreSQL every few seconds anyway.
"""

import asyncio
import logging
from collections.abc import Iterable
from contextvars import ContextVar
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction

logger = logging.getLogger(__name__)

PATIENCE_SECONDS = 1.0
SCREENS = "screens"  # the hub of each web process, which hears every event
# During a write in the web server, which then need not wait for Redis.
web_loop: ContextVar[asyncio.AbstractEventLoop] = ContextVar("web_loop")


def centre_group(centre_id: int) -> str:
    return f"centre.{centre_id}"


def case_group(incident_id: int) -> str:
    return f"case.{incident_id}"


def user_group(user_id: int) -> str:
    return f"user.{user_id}"


def publish(groups: Iterable[str], topic: str, **numbers: float) -> None:
    """Tell the screens in these groups, once the current transaction has committed."""
    names = list(groups)
    event = {"type": "live.event", "groups": names, "event": {"topic": topic, **numbers}}

    def send() -> None:
        if loop := web_loop.get(None):
            asyncio.run_coroutine_threadsafe(_send([SCREENS, *names], event), loop)
        else:
            async_to_sync(_send)([SCREENS, *names], event)

    transaction.on_commit(send, robust=True)


def watch_changed(centre_id: int) -> None:
    publish([centre_group(centre_id)], "watch")


def rights_changed(user_ids: Iterable[int]) -> None:
    """Close these users' sockets, so that they reconnect with the rights they now have."""
    publish(map(user_group, user_ids), "rights")


async def _send(groups: list[str], event: dict[str, Any]) -> None:
    try:
        async with asyncio.timeout(PATIENCE_SECONDS):
            for group in groups:
                await get_channel_layer().group_send(group, event)
    except Exception as error:
        logger.warning("A live event was not sent; screens will catch up by themselves: %r", error)
