from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVectorField
from django.db import models
from django.urls import reverse

from records.archive.reading import Archive
from sar.accounts.models import Centre, User
from sar.web.language import marked
from sar.web.records import frozen


def _storage_name(_case: "ArchivedCase", _uploaded_name: str) -> str:
    return f"archives/{uuid4().hex}.zip"


class ArchivedCase(models.Model):
    """An imported archive, kept as it came. It is no ``Incident``, so no watch or count takes it for one."""

    centre = models.ForeignKey(
        Centre, models.PROTECT, related_name="+", help_text="The one that imported it."
    )
    imported_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    imported_at = models.DateTimeField(auto_now_add=True)
    file = models.FileField(upload_to=_storage_name)
    fingerprint = models.CharField(max_length=64, help_text="The SHA-256 of its manifest.")

    # What the archive says of itself.
    origin = models.TextField(help_text="The centre that ran the case.")
    number = models.TextField(help_text="In that centre's series.")
    title = models.TextField()
    phase = models.TextField()
    status = models.TextField()
    outcome = models.TextField(blank=True)
    exercise = models.BooleanField()
    alerted_at = models.DateTimeField()
    made_at = models.DateTimeField()
    made_by = models.TextField()
    restricted = models.BooleanField(help_text="It holds names or medical details.")
    last_seq = models.PositiveIntegerField()
    last_hash = models.CharField(max_length=64)
    words = SearchVectorField()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["centre", "fingerprint"], name="one_import_per_archive")
        ]
        indexes = [GinIndex(fields=["words"])]
        triggers = frozen()

    def __str__(self) -> str:
        return marked(f"{self.origin} {self.number} {self.title}", self.exercise)

    def get_absolute_url(self) -> str:
        return reverse("records:archived-case", args=[self.id])

    @contextmanager
    def opened(self) -> Iterator[Archive]:
        with self.file.storage.open(str(self.file.name)) as content:
            yield Archive(content)
