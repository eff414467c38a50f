"""The command of each process of an installation, whoever supervises it."""

import os
import sys

from sar.runtime.logs import chosen_level
from sar.runtime.pulse import FEEDS, PARTS, SCHEDULER

WEB = "web"
NAMES = (WEB, *PARTS)
# -P keeps the current folder's files from being imported in place of ours.
PYTHON = [sys.executable, "-P", "-m"]
# Migrating runs Django's checks, which would slow every start of a worker.
ENVIRONMENT = {"PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8", "CELERY_SKIP_CHECKS": "1"}


def command(name: str, address: str = "", port: int = 0) -> list[str]:
    """The address and port are the web server's."""
    celery = [*PYTHON, "celery", "--app=sar.celery", "--quiet"]
    if name == WEB:
        options = ["--lifespan=off", "--no-access-log", "--no-server-header", "--timeout-graceful-shutdown=2"]
        # Compressing lets go of the interpreter at each message, and 200 screens then wait 200 times for it.
        options.append("--ws-per-message-deflate=false")
        where = [f"--host={address}", f"--port={port}", "--workers=1"]
        return [*PYTHON, "uvicorn", "sar.asgi:application", *where, *options]
    if name == SCHEDULER:
        return [*celery, "beat"]
    if name == FEEDS:
        return [*PYTHON, "alerts.feeds"]
    options = ["--without-gossip", "--without-mingle", "--without-heartbeat", f"--loglevel={chosen_level()}"]
    return [*celery, "worker", *options, f"--queues={name}", f"--hostname={name}-{os.getpid()}@%h"]
