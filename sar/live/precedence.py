"""Python runs one thread at a time, and knows no priorities. So redrawing steps aside for what is urgent."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection

PATIENCE_S = 2.0  # of one piece of work in all, so that a slow write cannot stop the screens

_changed = threading.Condition()
_urgent = 0


@contextmanager
def urgent() -> Iterator[None]:
    global _urgent
    with _changed:
        _urgent += 1
    try:
        yield
    finally:
        with _changed:
            _urgent -= 1
            if not _urgent:
                _changed.notify_all()


@contextmanager
def giving_way() -> Iterator[None]:
    """Before each query, this thread waits until nothing urgent is left. It must hold no Python lock."""
    patience_s = PATIENCE_S

    def wait(execute: Callable[..., Any], sql: str, *more: Any) -> Any:
        nonlocal patience_s
        if " UPDATE" in sql or not sql.startswith(("SELECT", "SET")):
            patience_s = 0  # from here on it holds a lock, for which the urgent work may be waiting
        if _urgent and patience_s > 0:
            started = time.monotonic()
            with _changed:
                _changed.wait_for(lambda: not _urgent, patience_s)
            patience_s -= time.monotonic() - started
        return execute(sql, *more)

    with connection.execute_wrapper(wait):
        yield
