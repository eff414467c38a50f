"""Backups, by hand and on schedule."""

from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone

from sar.accounts.models import Installation
from sar.nav.messages import InputError
from sar.upkeep import queries
from sar.upkeep.backup_file import Manifest
from sar.upkeep.models import Backup
from sar.upkeep.saving import save
from sar.web.locks import Lock

RETRY_AFTER = timedelta(minutes=30)


def back_up(path: Path) -> Manifest:
    path = path.expanduser().absolute()
    if Backup._meta.db_table not in connection.introspection.table_names():
        raise InputError("The database is not ready. Run 'vigia serve' first.")
    if path.resolve().is_relative_to(Path(settings.MEDIA_ROOT).resolve()):
        raise InputError("A backup cannot go among the files that it copies.")
    attempt = Backup.objects.create(file=str(path), started_at=timezone.now())
    try:
        manifest = save(path)
        attempt.size_bytes = path.stat().st_size
    except OSError as error:
        attempt.problem = error.strerror or str(error)
        if error.filename and Path(error.filename).is_relative_to(settings.MEDIA_ROOT):
            attempt.problem += f" ({error.filename})"
        raise InputError("Cannot write %(file)s: %(reason)s.", file=path, reason=attempt.problem) from None
    finally:
        attempt.finished_at = timezone.now()
        attempt.save()
    return manifest


def backup_is_due() -> bool:
    """An attempt counts from its start, so that a running one is not started again.

    None is due before the first run: an empty backup must not pass for the latest of a lost installation.
    """
    if not settings.BACKUP_FOLDER or not Installation.objects.exists():
        return False
    now = timezone.now()
    past = queries.scheduled_backups().filter(started_at__lte=now)  # the clock may have been set back
    good = past.filter(started_at__gt=now - settings.BACKUP_INTERVAL).exclude(size_bytes=None)
    return not (good.exists() or past.filter(started_at__gt=now - RETRY_AFTER).exists())


def back_up_on_schedule() -> None:
    """Old backups go only after a new one has been written, and only those that this installation made."""
    # A second worker does not wait for a long backup, which would leave none for calculations.
    with Lock.FILES.claimed() as claimed:
        if not claimed or not backup_is_due():
            return
        folder = queries.backup_folder()
        _note_interrupted(folder)
        back_up(folder / f"vigia-{timezone.now():%Y%m%dT%H%M%SZ}.zip")
        present = [str(path) for path in folder.glob("vigia-*.zip")]
        own = queries.scheduled_backups().filter(file__in=present).values_list("file", flat=True)
        for old in list(dict.fromkeys(own))[settings.BACKUPS_KEPT :]:
            Path(old).unlink()


def _note_interrupted(folder: Path) -> None:
    """A worker that was killed left its draft behind, and recorded no failure."""
    for attempt in queries.scheduled_backups().filter(finished_at=None):
        for draft in folder.glob(f".{Path(attempt.file).name}.*"):
            attempt.finished_at, attempt.problem = timezone.now(), "Interrupted"
            attempt.save()
            draft.unlink()
