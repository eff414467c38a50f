"""Reading from one moment of the database."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction


@contextmanager
def one_snapshot() -> Iterator[None]:
    """Others write meanwhile, and nothing is locked. A transaction that has begun keeps its own isolation.

    It decorates a page that shows a job beside its result: read apart, the job could end between the two,
    and the page would show neither progress nor result, with nothing to redraw it.
    """
    if connection.in_atomic_block:
        yield
        return
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield
