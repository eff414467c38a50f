"""Reaching an installation from a command, whether or not ``vigia serve`` is running."""

import os
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path

import django
from django.core.management import execute_from_command_line
from django.db import connections

from sar.nav.messages import InputError
from sar.runtime import addresses
from sar.runtime.embedded import start_missing
from sar.runtime.home import HomeInUse, resolve_home
from sar.runtime.supervisor import supervising

STARTING_TIMEOUT_S = 30


def environment(home: Path, servers: Mapping[str, str]) -> dict[str, str]:
    """The variables that point Django at an installation."""
    return {"DJANGO_SETTINGS_MODULE": "sar.settings", "VIGIA_HOME": str(home), **servers}


def choose_home(demo: bool = False) -> Path:
    """The home that a command means: the demo's, too, when that is the only one with data."""
    home = resolve_home(demo)
    if not _holds_data(home) and "DATABASE_URL" not in addresses.outside():
        demo_home = resolve_home(demo=True)
        return demo_home if _holds_data(demo_home) else home
    return home


def _holds_data(home: Path) -> bool:
    try:
        return (home / "postgres").exists() or (home / addresses.FILE).exists()
    except OSError as error:
        raise InputError("Cannot read %(home)s: %(reason)s.", home=home, reason=error.strerror) from None


def connect(demo: bool = False) -> AbstractContextManager[Path]:
    """``connect_to`` the installation that a command means, which must exist."""
    home = choose_home(demo)
    if not (_holds_data(home) or "DATABASE_URL" in addresses.outside()):
        raise InputError("There is no installation in %(home)s. Run 'vigia serve' first.", home=home)
    return connect_to(home)


@contextmanager
def connect_to(home: Path) -> Iterator[Path]:
    """Sets Django up on a home, which may have no data yet, and yields it."""
    with ExitStack() as stack:
        os.environ.update(environment(home, _servers(home, stack)))
        django.setup()
        stack.callback(_disconnect)
        yield home


def manage(argv: Sequence[str]) -> int:
    """Runs a Django management command on the installation, as ``manage.py`` does."""
    try:
        with connect_to(choose_home()):
            execute_from_command_line(list(argv))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _servers(home: Path, stack: ExitStack) -> dict[str, str]:
    outside = addresses.outside()
    addresses.check(outside)
    if len(outside) == len(addresses.NAMES):
        return outside
    deadline = time.monotonic() + STARTING_TIMEOUT_S
    while True:
        try:
            supervisor = stack.enter_context(supervising(home))
        except HomeInUse:
            if running := addresses.of_running(home):
                return running | outside
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)
        else:
            return start_missing(supervisor, outside)


def _disconnect() -> None:
    for connection in connections.all(initialized_only=True):
        connection.close()
        if getattr(connection, "pool", None):
            connection.close_pool()  # type: ignore[attr-defined]
