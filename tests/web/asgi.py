"""Calls the web server's own entry point inside the test's process and transaction."""

import asyncio
import json
import os
from contextlib import asynccontextmanager, nullcontext
from unittest import mock

import pytest
from asgiref.testing import ApplicationCommunicator
from django.core import signals
from django.db import close_old_connections

with mock.patch.dict(os.environ):
    from sar.asgi import LARGE_UPLOADS_MB, SOCKETS, application, http, redrawn_aside

__all__ = [
    "LARGE_UPLOADS_MB",
    "SOCKETS",
    "application",
    "http",
    "in_process",
    "is_let_in",
    "scope_of",
    "socket",
]


@pytest.fixture
def in_process(db, settings, monkeypatch):
    settings.CHANNEL_LAYERS = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
    monkeypatch.setattr("channels.db.close_old_connections", lambda: None)
    monkeypatch.setattr("sar.live.hub.ThreadSensitiveContext", nullcontext)
    monkeypatch.setattr("sar.live.handler.ThreadSensitiveContext", lambda executor: nullcontext())
    monkeypatch.setattr(redrawn_aside, "takes", lambda scope: False)  # it cannot see into the transaction
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def scope_of(kind, url, headers, **more):
    path, _, query = url.partition("?")
    sent = {"host": "localhost:8000"} | headers
    pairs = [(name.encode(), value.encode()) for name, value in sent.items() if value is not None]
    return {"type": kind, "path": path, "query_string": query.encode(), "headers": pairs, **more}


@asynccontextmanager
async def socket(client, url="/ws/live/", scheme="ws", **headers):
    """A socket with that test client's cookies. ``.accepted`` says whether it was let in."""
    cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in client.cookies.items())
    headers = {"origin": "http://localhost:8000", "cookie": cookies} | headers
    opened = ApplicationCommunicator(application, scope_of("websocket", url, headers, scheme=scheme))
    await opened.send_input({"type": "websocket.connect"})
    opened.accepted = (await opened.receive_output(30))["type"] == "websocket.accept"
    yield opened
    await opened.send_input({"type": "websocket.disconnect", "code": 1000})
    await opened.wait(30)


async def next_message(opened, topic=None):
    """The next of that topic, or None once the socket is closed."""
    async with asyncio.timeout(30):  # in all, because pulses never stop
        while (output := await opened.receive_output(30))["type"] != "websocket.close":
            if (message := json.loads(output["text"]))["topic"] == topic:
                return message
    return None


async def is_let_in(client, url="/ws/live/", greeting=None, **options):
    async with socket(client, url, **options) as opened:
        if not (opened.accepted and greeting):
            return opened.accepted
        await opened.send_input({"type": "websocket.receive", "text": greeting})
        return (await opened.receive_output(30))["type"] == "websocket.send"
