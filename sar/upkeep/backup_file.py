"""The layout of a backup, which docs/operations/backups.md describes. Reading one needs no Django."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from sar.nav.messages import InputError

FORMAT = 1
MANIFEST = "manifest.json"
SECRET_KEY = "secret-key"
FILES = "files/"
CHUNK_BYTES = 2**20


def table_member(table: str) -> str:
    return f"tables/{table}.tsv"


@dataclass
class Manifest:
    made_at: str
    vigia: str
    format: int = FORMAT
    migrations: list[list[str]] = field(default_factory=list)  # each an app and a name
    tables: dict[str, dict[str, Any]] = field(default_factory=dict)  # "columns", "rows" and "last_id"
    sha256: dict[str, str] = field(default_factory=dict)  # of every other member

    @property
    def files(self) -> list[str]:
        return [name for name in self.sha256 if name.startswith(FILES)]

    def __str__(self) -> str:
        return f"{sum(table['rows'] for table in self.tables.values())} rows and {len(self.files)} files"


@dataclass
class BackupFile:
    archive: zipfile.ZipFile
    manifest: Manifest

    def add(self, name: str, chunks: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        with self.archive.open(name, "w", force_zip64=True) as member:
            for chunk in chunks:
                digest.update(chunk)
                member.write(chunk)
        self.manifest.sha256[name] = digest.hexdigest()

    def finish(self) -> None:
        self.archive.writestr(MANIFEST, json.dumps(asdict(self.manifest), indent=1))

    def read(self, name: str) -> Iterator[bytes]:
        with self.archive.open(name) as member:
            while chunk := member.read(CHUNK_BYTES):
                yield chunk


@contextmanager
def opened(path: Path) -> Iterator[BackupFile]:
    """A backup whose every member has been checked."""
    try:
        archive = zipfile.ZipFile(path)
    except OSError as error:
        raise InputError("Cannot read %(file)s: %(reason)s.", file=path, reason=error.strerror) from None
    except zipfile.BadZipFile:
        raise InputError("%(file)s is not a Vigía backup, or its end is missing.", file=path) from None
    with archive:
        backup = BackupFile(archive, _manifest(archive, path))
        needed = {SECRET_KEY, *map(table_member, backup.manifest.tables), *backup.manifest.sha256}
        for name in sorted(needed):
            if not _is_whole(backup, name):
                raise InputError("%(file)s is damaged at %(member)s.", file=path, member=name)
        yield backup


def _manifest(archive: zipfile.ZipFile, path: Path) -> Manifest:
    try:
        values = json.loads(archive.read(MANIFEST))
        later = values["format"] > FORMAT
        if not later:
            return Manifest(**values)
    except (KeyError, TypeError, ValueError, zipfile.BadZipFile, zlib.error):
        raise InputError("%(file)s is not a Vigía backup.", file=path) from None
    raise InputError("%(file)s was made by a later version of Vigía. Upgrade first.", file=path)


def _is_whole(backup: BackupFile, name: str) -> bool:
    if {"..", "/"} & set(PurePosixPath(name.removeprefix(FILES)).parts):
        return False
    digest = hashlib.sha256()
    try:
        for chunk in backup.read(name):
            digest.update(chunk)
    except (KeyError, EOFError, zipfile.BadZipFile, zlib.error):
        return False
    return digest.hexdigest() == backup.manifest.sha256.get(name)
