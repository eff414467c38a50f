"""``vigia serve`` as a real process, for tests.

with Installation(tmp_path / "home", demo=True) as vigia:
    page.goto(vigia.url)
"""

import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

from sar.runtime import addresses
from sar.runtime.supervisor import recorded_processes

VIGIA = [sys.executable, "-m", "sar.cli"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(condition, timeout_s=60):
    """The condition's first true value."""
    deadline, pause_s = time.monotonic() + timeout_s, 0.05
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {timeout_s} s"
        time.sleep(pause_s)
        pause_s = min(1.3 * pause_s, 0.3)  # asking a server takes CPU from what is being waited for
    return value


def clean_environment(**variables):
    """This process's environment without what points at the tests' own servers and home."""
    ours = ("VIGIA_", "DJANGO_", "CELERY_", *addresses.NAMES)
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(ours) or name == "VIGIA_CACHE"
    }
    return kept | {name: str(value) for name, value in variables.items()}


class Installation:
    """``spawn`` holds options of ``subprocess``. Further keywords are environment variables."""

    def __init__(self, home, *, demo=False, program=VIGIA, spawn=None, **variables):
        self.program = program
        self.spawn = spawn or {}
        self.home = Path(home)
        self.demo = demo
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = clean_environment(VIGIA_HOME=home, **variables)
        self.console = self.home.with_name(f"console-{self.port}.txt")
        self.process = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    def launch(self):
        """Starts it without waiting."""
        command = [*self.program, "serve", f"--port={self.port}", *(["--demo"] if self.demo else [])]
        with self.console.open("wb") as console:
            self.process = subprocess.Popen(
                command, env=self.environment, stdout=console, stderr=console, **self.spawn
            )

    def start(self):
        self.launch()
        try:
            eventually(lambda: "Ctrl-C stops it" in self.output or self.process.poll() is not None, 240)
            assert self.process.poll() is None, f"{self.output}\n{self.logs}"
        except BaseException:
            self.stop()
            raise
        return self

    def stop(self, number=signal.SIGTERM):
        """Signals the supervisor and gives its exit status."""
        self.process.send_signal(number)
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()

    def restart(self):
        """Stops it and starts it again, on the same port and data."""
        self.stop()
        return self.start()

    @property
    def output(self):
        """What the latest start has written to the console."""
        return self.console.read_text(encoding="utf-8", errors="replace")

    @property
    def logs(self):
        """Every child's log, where the server's tracebacks are."""
        files = sorted(self.home.glob("logs/*.log"))
        return "\n".join(f"== {path.name}\n{path.read_text(errors='replace')}" for path in files)

    @property
    def pids(self):
        """By name: supervisor, postgres, valkey, web, calculations, deadlines, scheduler."""
        return {name: process.pid for name, process in recorded_processes(self.home).items()}

    @property
    def servers(self):
        """Its ``DATABASE_URL`` and ``REDIS_URL``."""
        return addresses.of_running(self.home)

    def run(self, *words):
        """Runs another ``vigia`` command on this installation."""
        return subprocess.run(
            [*self.program, *words],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=600,
            **self.spawn,
        )

    def token(self, username):
        result = self.run("token", username)
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    def get(self, path, **headers):
        """The status and body, or ``(None, b"")`` while the web server is down."""
        try:
            with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)) as web:
                web.request("GET", path, headers=headers)
                response = web.getresponse()
                return response.status, response.read()
        except ConnectionError:
            return None, b""

    def health(self):
        status, body = self.get("/healthz")
        return status, json.loads(body or "{}")

    def wait_until_healthy(self):
        eventually(lambda: all(self.health()[1].get("parts", {"web": False}).values()))
