"""Queries that nearly every request makes. Django takes several times as long to build one as to run it."""

from collections.abc import Callable, Hashable
from copy import copy
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any, Generic, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import connection, transaction
from django.db.models import BooleanField, F, Field, Func, QuerySet, Subquery, Value

Row = TypeVar("Row")
Given = int | str | datetime | list[Any]


class Prepared(Generic[Row]):
    """``build(*shape, **values)`` is called once for each ``shape``, with placeholders for the values.

    It may only compare columns with them: a whole number, a text or a time, or a list with ``among``.
    The SQL is kept, never the rows.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self.build = build
        self.compiled = lru_cache(maxsize=256)(self._compile)

    def __call__(self, *shape: Hashable, **values: Given) -> list[Row]:
        kinds: tuple[Any, ...] = tuple((name, type(value)) for name, value in values.items())
        rows, compiler, sql, slots = self.compiled(shape, kinds)
        if not sql:
            return []
        if rows.query.select_for_update and transaction.get_autocommit():
            raise transaction.TransactionManagementError("A lock needs a transaction.")
        rows, compiler = rows.all(), copy(compiler)
        compiler.connection = transaction.get_connection()
        compiler.as_sql = lambda: (sql, [values[name] if name else fixed for name, fixed in slots])
        rows.query.get_compiler = lambda *args, **kwargs: compiler
        return list(rows)

    def _compile(self, shape: tuple[Hashable, ...], kinds: tuple[tuple[str, type], ...]) -> tuple[Any, ...]:
        marks = {name: _placeholder(kind, n) for n, (name, kind) in enumerate(kinds)}
        rows = self.build(*shape, **marks)
        compiler = rows.query.get_compiler(connection.alias)
        try:
            sql, params = compiler.as_sql()
        except EmptyResultSet:
            return rows, compiler, "", []
        slots = [(next((name for name in marks if marks[name] == each), None), each) for each in params]
        assert {name for name, _fixed in slots} >= set(marks), "a value does not reach the SQL as it is"
        return rows, compiler, sql, slots


def among(column: str, values: list[Any] | Subquery) -> Func:
    """Like ``__in``, but with one array, so that the SQL is the same for any number of values."""
    array = Value(values, Field()) if isinstance(values, list) else values
    return Func(
        F(column), array, arg_joiner=" = ANY(", template="%(expressions)s)", output_field=BooleanField()
    )


def _placeholder(kind: type, n: int) -> Any:
    text = f"\N{OBJECT REPLACEMENT CHARACTER}{n}"
    if issubclass(kind, datetime):
        return datetime(1001 + n, 1, 1, tzinfo=UTC)
    return {int: 2**31 - 2 - n, str: text, list: [text]}[kind]
