"""Writing a backup while the installation runs."""

import os
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from psycopg import sql

from sar.upkeep.backup_file import CHUNK_BYTES, FILES, SECRET_KEY, BackupFile, Manifest, table_member
from sar.web.storage import nothing_removed, settle

# The manifest lists the migrations, and a session would let whoever holds a backup into the running system.
LEFT_OUT = {"django_migrations", "django_session"}


def save(path: Path) -> Manifest:
    """The file appears whole or not at all, readable by its owner alone."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as draft:
        try:
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
                manifest = _fill(archive)
            draft.flush()
            os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)
    settle(path)
    return manifest


def _fill(archive: zipfile.ZipFile) -> Manifest:
    """The tables come from one snapshot. A file is whole before a row names it, so the files come after."""
    with nothing_removed():
        with transaction.atomic(durable=True), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            applied = sorted(map(list, MigrationRecorder(connection).applied_migrations()))
            made_at = f"{timezone.now():%Y-%m-%dT%H:%M:%SZ}"
            backup = BackupFile(archive, Manifest(made_at, version("vigia"), migrations=applied))
            for table in sorted(set(connection.introspection.table_names(cursor)) - LEFT_OUT):
                _add_table(backup, cursor, table)
        root = Path(settings.MEDIA_ROOT)
        for file in _files_in(root):
            _add_file(backup, FILES + file.relative_to(root).as_posix(), file)
    backup.add(SECRET_KEY, [settings.SECRET_KEY.encode()])
    backup.finish()
    return backup.manifest


def _add_table(backup: BackupFile, cursor: Any, table: str) -> None:
    cursor.execute(
        "SELECT attname FROM pg_attribute WHERE attrelid = %s::regclass"
        " AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attname",
        [connection.ops.quote_name(table)],
    )
    columns = [name for (name,) in cursor.fetchall()]
    statement = sql.SQL("COPY (SELECT {} FROM {} ORDER BY {}) TO STDOUT").format(
        sql.SQL(", ").join(map(sql.Identifier, columns)),
        sql.Identifier(table),
        sql.Identifier(connection.introspection.get_primary_key_column(cursor, table) or columns[0]),
    )
    with cursor.cursor.copy(statement) as rows:
        backup.add(table_member(table), _gathered(rows))
    facts = {"columns": columns, "rows": cursor.rowcount, "last_id": None}
    for sequence in connection.introspection.get_sequences(cursor, table):
        cursor.execute("SELECT pg_sequence_last_value(%s)", [connection.ops.quote_name(sequence["name"])])
        facts["last_id"] = cursor.fetchone()[0]
    backup.manifest.tables[table] = facts


def _gathered(rows: Iterator[bytes]) -> Iterator[bytes]:
    """PostgreSQL sends one row at a time, which is slow to compress."""
    chunk = bytearray()
    for row in rows:
        chunk += row
        if len(chunk) >= CHUNK_BYTES:
            yield bytes(chunk)
            chunk.clear()
    yield bytes(chunk)


def _files_in(path: Path) -> Iterator[Path]:
    """Links are followed, since part may be on another disk. What cannot be read fails the backup."""
    if path.is_file():
        yield path
    elif (path.is_dir() or path.is_symlink()) and path.name != "lost+found":
        for inner in sorted(path.iterdir()):
            yield from _files_in(inner)


def _add_file(backup: BackupFile, name: str, file: Path) -> None:
    try:
        content = file.open("rb")
    except FileNotFoundError:
        return  # a draft that was still being written, which no row of the snapshot names
    with content:
        backup.add(name, iter(lambda: content.read(CHUNK_BYTES), b""))
