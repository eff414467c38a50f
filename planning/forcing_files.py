"""The life of a forcing file: it arrives, a worker checks it, runs use it, and it is retired."""

import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from planning import jobs
from planning.drift.forcing.files import File, describe
from planning.models import ForcingFile
from sar.nav.messages import InputError
from sar.web.language import in_every_language

logger = logging.getLogger(__name__)
State = ForcingFile.State

MAX_UPLOAD_MB = 500
MAX_WATCHED_FILES = 2000
# A file in the watched folder is taken once it has not changed for this long, or the clock is set back.
SETTLES_IN = timedelta(seconds=8)
KEPT_FOR = timedelta(days=30)
# Files of one forecast are joined in time, so a run also needs those just outside its period.
NEIGHBOURS = timedelta(hours=36)
# What downloaders call a file that they are still writing, and the indexes that come with GRIB.
IGNORED_SUFFIXES = (".part", ".partial", ".tmp", ".crdownload", ".download", ".filepart", ".idx", "~")


def watched_folder() -> Path:
    return Path(os.environ.get("VIGIA_FORCING") or settings.VIGIA_HOME / "forcing").expanduser().absolute()


def scan_folder() -> None:
    """Brings the rows into line with the folder. It opens no file, so it is quick."""
    known = {file.location: file for file in ForcingFile.objects.filter(centre=None).defer("coverage")}
    now = timezone.now()
    for path, size, signature in _watched():
        file = known.pop(str(path), None)
        if file is None or file.signature != signature:
            fresh = {"name": path.name, "size_bytes": size, "signature": signature, "received_at": now}
            blank = {"attempts": 0, "reason": {}, "coverage": [], "first_time": None, "last_time": None}
            ForcingFile.objects.update_or_create(
                location=str(path), defaults={**fresh, **blank, "state": State.ARRIVING}
            )
        elif file.state == State.ARRIVING and abs(now - file.received_at) >= SETTLES_IN:
            _same(file).filter(state=State.ARRIVING).update(state=State.CHECKING)
    ForcingFile.objects.filter(id__in=[file.id for file in known.values()]).delete()


def check(file_id: int) -> None:
    """Accepts or refuses a file. The outcome is dropped if the file was replaced meanwhile."""
    with jobs.claim(ForcingFile, file_id) as claimed:
        file = ForcingFile.objects.filter(id=file_id, state=State.CHECKING).first()
        if not claimed or not file:
            return
        waiting = _same(file).filter(state=State.CHECKING)
        waiting.update(attempts=F("attempts") + 1)
        try:
            found = _described(file)
        except InputError as error:
            waiting.update(state=State.REFUSED, reason=in_every_language(error.message))
            _discard_upload(file)
            return
        if is_unchanged(file):
            waiting.update(state=State.ACCEPTED, **found)


def _described(file: ForcingFile) -> dict[str, Any]:
    unreadable = InputError("%(file)s could not be read. The server's log has the cause.", file=file.name)
    if file.attempts >= jobs.MAX_ATTEMPTS:
        raise unreadable  # it has killed a worker each time
    try:
        found = describe((file.path, file.name))
    except InputError:
        raise
    except Exception:
        logger.exception("Forcing file %s could not be described", file.name)
        raise unreadable from None
    coverage = [
        {
            "kind": each.kind,
            "first_time": each.times[0].isoformat(),
            "last_time": each.times[-1].isoformat(),
            "time_count": len(each.times),
            "resolution_nm": round(float(each.resolution_nm), 2),
            "outline": each.outline,
        }
        for each in found
    ]
    times = [time for each in found for time in each.times]
    return {"coverage": coverage, "first_time": min(times), "last_time": max(times)}


def retire(file: ForcingFile) -> None:
    """An upload's bytes are deleted. The watched folder belongs to whoever fills it, and is never changed."""
    _same(file).update(state=State.RETIRED)
    _discard_upload(file)


def retire_old() -> None:
    """Old data that has only just arrived was brought for a purpose, so it gets the same time."""
    limit = timezone.now() - KEPT_FOR
    old = ForcingFile.objects.filter(Q(last_time__lt=limit) | Q(last_time=None), received_at__lt=limit)
    for file in old.exclude(state=State.RETIRED):
        retire(file)


def for_period(files: QuerySet[ForcingFile], first: datetime, last: datetime) -> list[ForcingFile]:
    near = files.filter(
        state=State.ACCEPTED, first_time__lte=last + NEIGHBOURS, last_time__gte=first - NEIGHBOURS
    )
    return list(near.order_by("id"))


def readable(files: Iterable[ForcingFile]) -> list[File]:
    """For the engine: those that are still the files that were checked."""
    return [(file.path, file.name) for file in files if is_unchanged(file)]


def is_unchanged(file: ForcingFile) -> bool:
    try:
        signature = _signature(file.path.stat())
    except OSError:
        return False
    return file.centre_id is not None or signature == file.signature


def _same(file: ForcingFile) -> QuerySet[ForcingFile]:
    return ForcingFile.objects.filter(id=file.id, signature=file.signature)


def _discard_upload(file: ForcingFile) -> None:
    if file.centre_id:
        transaction.on_commit(lambda: default_storage.delete(file.location), robust=True)


def _signature(status: os.stat_result) -> str:
    return f"{status.st_ino}:{status.st_size}:{status.st_mtime_ns}"


def _watched() -> Iterator[tuple[Path, int, str]]:
    """The newest files of the folder and its subfolders."""
    folder, found = watched_folder(), []
    with suppress(OSError):
        folder.mkdir(exist_ok=True)
    for path in folder.rglob("*"):
        hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        # PostgreSQL cannot hold a name that is not valid text.
        if not hidden and str(path).isprintable() and not path.name.lower().endswith(IGNORED_SUFFIXES):
            with suppress(OSError):
                found += [(path, path.stat())] if path.is_file() else []
    for path, status in sorted(found, key=lambda each: each[1].st_mtime)[-MAX_WATCHED_FILES:]:
        yield path, status.st_size, _signature(status)
