"""The stored files. One is on the disk before a row names it, and none goes while a backup reads them."""

import os
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage
from django.db import transaction

from sar.web.locks import Lock


class Storage(FileSystemStorage):
    def _save(self, name: str, content: Any) -> str:
        try:
            name = super()._save(name, content)  # type: ignore[misc]
            settle(Path(self.path(name)))
        except OSError:
            # Half a file would only keep a full disk full.
            with suppress(OSError):
                super().delete(name)
            raise
        return name

    def delete(self, name: str) -> None:
        """During a backup the file stays behind, unused."""
        with transaction.atomic():
            if Lock.FILES.try_to_share():
                super().delete(name)


def settle(path: Path) -> None:
    """Waits until a new file, and its name, would outlast a power cut."""
    flush(path)
    flush(path.parent)


def flush(file_or_folder: Path) -> None:
    descriptor = os.open(file_or_folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def nothing_removed() -> AbstractContextManager[None]:
    return Lock.FILES.held()
