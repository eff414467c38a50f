"""Every advisory lock of PostgreSQL's that the product takes. They are freed when their holder dies."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum, unique

from django.db import connection


@unique
class Lock(IntEnum):
    """A method's ``subject`` tells apart the locks of one kind."""

    INBOX = 1
    FEEDS = 2  # held by the one process that runs them
    TRAFFIC = 3
    REGISTERS = 4  # by centre
    FILES = 5  # held by a backup, and shared by whatever removes a file
    JOB = 6  # by model and id
    LANE = 7  # by channel and number
    RECIPIENT = 8  # by channel and address

    def key(self, *subject: int | str) -> int:
        """The kind is the first byte, so that two kinds never share a key."""
        return int.from_bytes(bytes([self]) + hashlib.sha256(repr(subject).encode()).digest()[:7])

    def take(self, *subject: int | str) -> None:
        """Waits for it, and holds it until the transaction ends."""
        _call("pg_advisory_xact_lock", self.key(*subject))

    def try_to_share(self) -> bool:
        """Until the transaction ends."""
        return _call("pg_try_advisory_xact_lock_shared", self.key())

    def try_to_keep(self) -> bool:
        """Until the connection closes."""
        return _call("pg_try_advisory_lock", self.key())

    @contextmanager
    def held(self) -> Iterator[None]:
        """Waits for it, and holds it across transactions."""
        _call("pg_advisory_lock", self.key())
        try:
            yield
        finally:
            _free(self.key())

    @contextmanager
    def claimed(self, *subject: int | str) -> Iterator[bool]:
        """Likewise, but it does not wait: it says whether it got it."""
        got = _call("pg_try_advisory_lock", self.key(*subject))
        try:
            yield got
        finally:
            if got:
                _free(self.key(*subject))


def _free(key: int) -> None:
    if connection.is_usable():  # or else it has gone with the connection
        _call("pg_advisory_unlock", key)


def _call(function: str, key: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [key])
        return bool(cursor.fetchone()[0])
