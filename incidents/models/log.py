from uuid import uuid4

from django.contrib.postgres.indexes import GinIndex
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.models.incident import Incident
from sar.web import chain
from sar.web.entries import ChainedEntry, Worded
from sar.web.records import frozen


class LogEntry(ChainedEntry):
    """One line of a case's log. ``incidents.log.append`` is the only way to make one."""

    class Kind(models.TextChoices):
        NOTE = "note", _("Note")
        COMMUNICATION = "communication", _("Communication")
        ACTION = "action", _("Action taken")
        DECISION = "decision", _("Decision")
        CORRECTION = "correction", _("Correction")
        ALERT = "alert", _("Alert")
        PHASE = "phase", _("Phase")
        STATUS = "status", _("Status")
        PARTICULARS = "particulars", _("Particulars")
        POSITION = "position", _("Position")
        WEATHER = "weather", _("Weather")
        PERSONS = "persons", _("Persons")
        PLAN = "plan", _("Plan")
        TASKING = "tasking", _("Tasking")
        PROCEDURE = "procedure", _("Procedure")
        LIAISON = "liaison", _("Liaison")
        MEDICAL = "medical", pgettext_lazy("log entry kind", "Medical")
        SCENE = "scene", pgettext_lazy("log entry kind", "From the scene")
        EXERCISE = "exercise", _("Exercise")
        MESSAGE = "message", pgettext_lazy("log entry kind", "Message")

    # What people write. The other kinds record an action, and mean that the case itself has changed.
    WRITTEN = (Kind.NOTE, Kind.COMMUNICATION, Kind.ACTION, Kind.DECISION)
    TIME_FORMAT = chain.TIME_FORMAT

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="log", db_index=False)
    kind = models.CharField(max_length=20, choices=Kind)

    class Meta:
        ordering = ["seq"]
        constraints = [models.UniqueConstraint(fields=["incident", "seq"], name="one_entry_per_number")]
        indexes = [
            GinIndex(fields=["words"]),
            models.Index(
                fields=["incident", "corrects"], condition=~models.Q(corrects=None), name="corrections"
            ),
        ]
        triggers = frozen()

    @property
    def is_restricted(self) -> bool:
        return "restricted_sha256" in self.data

    @property
    def restricted(self) -> "RestrictedPart | None":
        """Only where ``queries.entries`` fetched it for a reader who may read it."""
        return getattr(self, "disclosed", None)


def _storage_name(attachment: "Attachment | RestrictedPart", _uploaded_name: str) -> str:
    return f"attachments/{attachment.entry.incident_id}/{uuid4().hex}"


class Attachment(models.Model):
    """A file kept with an entry, whose ``data`` holds the file's SHA-256."""

    entry = models.OneToOneField(LogEntry, models.PROTECT, related_name="attachment")
    file = models.FileField(upload_to=_storage_name)
    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        triggers = frozen()


class RestrictedPart(Worded):
    """What only some may read of an entry. The entry holds its hash: the chain verifies without it."""

    entry = models.OneToOneField(LogEntry, models.PROTECT, related_name="restricted_part")
    # Without it, a guessed name could be tested against the entry's hash.
    salt = models.CharField(max_length=32)
    file = models.FileField(upload_to=_storage_name, blank=True)
    file_name = models.CharField(max_length=255, blank=True)
    file_sha256 = models.CharField(max_length=64, blank=True)

    HASHED = ("salt", "text", "wordings", "file_name", "file_sha256")

    class Meta:
        indexes = [GinIndex(fields=["words"])]
        triggers = frozen()

    def digest(self) -> str:
        return chain.sha256({name: getattr(self, name) for name in self.HASHED})
