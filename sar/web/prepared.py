"""Queries that nearly every request makes. Django takes five times as long to build one as to run it."""

from collections.abc import Callable, Hashable
from copy import copy
from functools import lru_cache
from typing import Any, Generic, TypeVar

from django.db import connection, transaction
from django.db.models import QuerySet

Row = TypeVar("Row")
_PLACEHOLDERS = {int: 2**31 - 2, str: "\N{OBJECT REPLACEMENT CHARACTER}"}


class Prepared(Generic[Row]):
    """``build(value, *rest)`` is called once for each ``rest``, and may only compare a column with ``value``.

    The SQL is kept, never the rows.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self.build = build
        self.compiled = lru_cache(maxsize=256)(self._compile)

    def __call__(self, value: int | str, *rest: Hashable) -> list[Row]:
        placeholder = _PLACEHOLDERS[type(value)]
        rows, compiler, sql, params = self.compiled(placeholder, *rest)
        if rows.query.select_for_update and transaction.get_autocommit():
            raise transaction.TransactionManagementError("A lock needs a transaction.")
        rows, compiler = rows.all(), copy(compiler)
        compiler.connection = transaction.get_connection()
        compiler.as_sql = lambda: (sql, [value if each == placeholder else each for each in params])
        rows.query.get_compiler = lambda *args, **kwargs: compiler
        return list(rows)

    def _compile(self, placeholder: int | str, *rest: Hashable) -> tuple[Any, Any, str, Any]:
        rows = self.build(placeholder, *rest)
        compiler = rows.query.get_compiler(connection.alias)
        sql, params = compiler.as_sql()
        assert list(params).count(placeholder) == 1
        return rows, compiler, sql, params
