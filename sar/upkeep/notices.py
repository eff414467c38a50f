from collections.abc import Iterator
from datetime import UTC, datetime

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from sar.accounts.models import User
from sar.upkeep import queries
from sar.web.notices import Notice


def notices(actor: User) -> Iterator[Notice]:
    """Silent, because only the administrator can put them right, and nobody could answer them."""
    if queries.disk_free_bytes() < queries.LOW_DISK_BYTES:
        yield _notice("disk", _("The server's disk is nearly full."))
    if settings.BACKUP_FOLDER and queries.failed_backup():
        yield _notice("backup", _("The last backup failed."))


def _notice(key: str, title: str) -> Notice:
    text, url = _("Tell the administrator."), reverse("upkeep:status")
    # They have no time of their own, and come before the other silent ones.
    return Notice(
        key=key,
        about=None,
        title=title,
        text=text,
        url=url,
        since=datetime.min.replace(tzinfo=UTC),
        sounding=False,
    )
