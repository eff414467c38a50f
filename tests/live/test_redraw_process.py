import asyncio
import os
import signal
from pathlib import Path

import psutil

from sar.live import redraw_process
from sar.live.answers import answer_of
from tests.live import echo


def test_it_answers_aside_and_the_web_process_stands_in_whenever_it_cannot(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    monkeypatch.setattr(redraw_process, "RESTART_AFTER_S", 0)
    web = os.getpid()
    app = redraw_process.RedrawProcess(
        echo.app, "tests.live.echo.app", lambda scope: scope["path"] != "/write"
    )

    async def ask(path="/panel"):
        (answer,) = await answer_of(app, {"path": path, "web": web})
        assert answer["path"] == path
        return answer

    async def started():
        while (answer := await ask())["pid"] == web:
            await asyncio.sleep(0.05)
        return answer["pid"]

    async def watch():
        assert (await ask())["pid"] == web  # while the other starts
        first = await started()
        answers = await asyncio.gather(*(ask(f"/{n}/{'x' * 20_000}") for n in range(50)))
        assert {(each["pid"], each["niceness"]) for each in answers} == {(first, min(19, os.nice(0) + 10))}
        assert [(await ask(path))["pid"] for path in ("/write", "/fails-aside")] == [web, web]

        os.kill(first, signal.SIGKILL)
        assert (await ask())["pid"] == web
        second = await started()

        with monkeypatch.context() as patch:
            patch.setattr(redraw_process, "SILENCE_S", 0.2)
            await ask()
            os.kill(second, signal.SIGSTOP)
            assert (await ask())["pid"] == web
        third = await started()
        assert not psutil.pid_exists(first) and not psutil.pid_exists(second)
        return third

    assert not psutil.pid_exists(asyncio.run(asyncio.wait_for(watch(), 120)))
