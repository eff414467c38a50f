"""How the installation stands."""

import shutil
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import connection
from django.db.models import FileField, QuerySet

from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.runtime import health
from sar.upkeep.models import Backup

LOW_DISK_BYTES = 10**9


@dataclass(frozen=True)
class Status:
    version: str
    parts: dict[str, bool]
    disk_free_bytes: int
    database_bytes: int
    backups_scheduled: bool
    last_backup: Backup | None
    failed_backup: Backup | None

    @property
    def disk_is_low(self) -> bool:
        return self.disk_free_bytes < LOW_DISK_BYTES


def status(actor: User) -> Status:
    require(actor, Ability.WATCH)
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        (database_bytes,) = cursor.fetchone()
    return Status(
        version=version("vigia"),
        parts=health.states(),
        disk_free_bytes=disk_free_bytes(),
        database_bytes=database_bytes,
        backups_scheduled=bool(settings.BACKUP_FOLDER),
        last_backup=Backup.objects.exclude(size_bytes=None).first(),
        failed_backup=failed_backup(),
    )


def disk_free_bytes() -> int:
    return shutil.disk_usage(settings.VIGIA_HOME).free


def backup_folder() -> Path:
    return Path(settings.BACKUP_FOLDER).expanduser().absolute()


def scheduled_backups() -> QuerySet[Backup]:
    """This installation's attempts in the schedule's folder, the latest first."""
    in_folder = Backup.objects.filter(file__startswith=str(backup_folder() / "vigia-"))
    return in_folder.filter(file__regex=r"/vigia-\d{8}T\d{6}Z\.zip$")


def failed_backup() -> Backup | None:
    """The latest attempt to have ended, if it failed. Beside a schedule, those made by hand do not count."""
    attempts = scheduled_backups() if settings.BACKUP_FOLDER else Backup.objects.all()
    latest = attempts.exclude(finished_at=None).first()
    return latest if latest and latest.size_bytes is None else None


def count_missing_files() -> int:
    """Those that a record names and the home does not hold."""
    return sum(
        not column.storage.exists(name)
        for model in apps.get_models()
        for column in model._meta.local_fields
        if isinstance(column, FileField)
        for name in model._base_manager.exclude(**{column.name: ""}).values_list(column.name, flat=True)
    )
