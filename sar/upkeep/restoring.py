"""Bringing a backup back: the schema as it then was, the rows, the files, and then any later migrations."""

import os
from pathlib import Path
from typing import Any

import psycopg
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from psycopg import sql

from sar.nav.messages import InputError
from sar.runtime.home import write_private
from sar.upkeep.backup_file import FILES, SECRET_KEY, BackupFile, table_member
from sar.web.storage import settle


def restore(backup: BackupFile, home: Path) -> None:
    """A failure leaves the database empty, so that it can be tried again."""
    if connection.introspection.table_names():
        raise InputError(
            "%(home)s, or its database, already holds an installation. Restore into an empty one.", home=home
        )
    key = b"".join(backup.read(SECRET_KEY)).decode()
    if os.environ.get("VIGIA_SECRET_KEY", key) not in (key, ""):
        raise InputError("VIGIA_SECRET_KEY is not the backup's, which its stored passwords need. Unset it.")
    if key != settings.SECRET_KEY and any(Path(settings.MEDIA_ROOT).glob("*")):
        raise InputError(
            "%(home)s holds another installation's files. Restore into an empty home.", home=home
        )
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            _build_schema(backup)
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
            for table, facts in backup.manifest.tables.items():
                _load_table(backup, cursor, table, facts)
            cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
            write_private(home / SECRET_KEY, key)  # first, so that a second try knows the files for its own
            for name in backup.manifest.files:
                _write_file(backup, name)
    except (OSError, DatabaseError, psycopg.Error) as error:
        raise InputError("Nothing was restored: %(reason)s", reason=str(error).partition("\n")[0]) from None
    settings.SECRET_KEY = key  # for a migration that reads a stored password
    call_command("migrate", interactive=False, verbosity=0)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")


def _build_schema(backup: BackupFile) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    applied = {(app, name) for app, name in backup.manifest.migrations}
    if unknown := applied - set(graph.nodes) - {old for new in graph.nodes.values() for old in new.replaces}:
        raise InputError(
            "The backup is of Vigía %(version)s, whose migration %(name)s this one lacks. Upgrade first.",
            version=backup.manifest.vigia,
            name=".".join(min(unknown)),
        )
    known = applied & set(graph.nodes)
    last = [
        node
        for node in sorted(known)
        if not any(child.key in known for child in graph.node_map[node].children)
    ]
    executor.migrate(last)


def _load_table(backup: BackupFile, cursor: Any, table: str, facts: dict[str, Any]) -> None:
    name, columns = sql.Identifier(table), sql.SQL(", ").join(map(sql.Identifier, facts["columns"]))
    cursor.cursor.execute(sql.SQL("DELETE FROM {}").format(name))  # what a migration put there
    with cursor.cursor.copy(sql.SQL("COPY {} ({}) FROM STDIN").format(name, columns)) as rows:
        for chunk in backup.read(table_member(table)):
            rows.write(chunk)
    if facts["last_id"]:
        for sequence in connection.introspection.get_sequences(cursor, table):
            cursor.execute(
                "SELECT setval(%s, %s)", [connection.ops.quote_name(sequence["name"]), facts["last_id"]]
            )


def _write_file(backup: BackupFile, name: str) -> None:
    path = Path(settings.MEDIA_ROOT, name.removeprefix(FILES))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(mode=0o600)
    with path.open("wb") as file:
        file.writelines(backup.read(name))
    settle(path)
