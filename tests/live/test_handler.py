import asyncio
import json

import pytest
from asgiref.sync import async_to_sync

from sar.accounts.actions import issue_token
from tests.web.asgi import http, in_process, scope_of  # noqa: F401


@pytest.mark.usefixtures("in_process")
def test_writes_are_carried_out_even_if_their_senders_hang_up_while_they_wait(cast, case):
    token = issue_token(actor=cast.officer, name="Test").secret

    async def send_and_hang_up(name):
        body, messages = json.dumps({"text": name}).encode(), asyncio.Queue()
        messages.put_nowait({"type": "http.request", "body": body})
        asyncio.get_running_loop().call_later(0.01, messages.put_nowait, {"type": "http.disconnect"})
        headers = {"authorization": f"Bearer {token}", "content-type": "application/json"}
        headers["content-length"] = str(len(body))
        await http(
            scope_of("http", f"/api/v1/incidents/{case.id}/log/", headers, method="POST"),
            messages.get,
            asyncio.Queue().put,
        )

    async def at_once():
        await asyncio.gather(*(send_and_hang_up(f"FICTICIO {letter}") for letter in "ABCDE"))

    async_to_sync(at_once)()
    assert case.log.filter(text__startswith="FICTICIO ").count() == 5
