from django.contrib.postgres.indexes import GinIndex
from django.db import models
from django.utils.translation import gettext_lazy as _

from sar.accounts.models import Centre, User
from sar.web.entries import ChainedEntry
from sar.web.records import frozen


class Station(models.Model):
    """A centre's watch: who has it, and the head of its log's chain. The row is the lock on both."""

    centre = models.OneToOneField(Centre, models.PROTECT, primary_key=True, related_name="+")
    officer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    since = models.DateTimeField(null=True)
    last_seq = models.PositiveIntegerField(default=0)
    last_hash = models.CharField(max_length=64, blank=True)


class StationEntry(ChainedEntry):
    """One line of what belongs to no case. ``duty.log.append`` is the only way to make one."""

    class Kind(models.TextChoices):
        NOTE = "note", _("Note")
        COMMUNICATION = "communication", _("Communication")
        EQUIPMENT = "equipment", _("Equipment and tests")
        WEATHER = "weather", _("Weather")
        CORRECTION = "correction", _("Correction")
        WATCH = "watch", _("Watch")
        EXERCISE = "exercise", _("Exercise")
        QUALIFICATION = "qualification", _("Qualification")

    WRITTEN = (Kind.NOTE, Kind.COMMUNICATION, Kind.EQUIPMENT, Kind.WEATHER)

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="+", db_index=False)
    kind = models.CharField(max_length=20, choices=Kind)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["centre", "seq"], name="one_station_entry_per_number")]
        indexes = [
            GinIndex(fields=["words"]),
            models.Index(
                fields=["centre", "corrects"], condition=~models.Q(corrects=None), name="station_corrections"
            ),
        ]
        triggers = frozen()
