from django.db import models
from django.utils.functional import cached_property
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from planning.drift.storage import from_json
from planning.models.drift import DriftRun
from planning.models.job import Job
from planning.models.plans import PlannedUnit
from planning.search.tracks import Sortie
from sar.accounts.models import User


class SearchedTrack(models.Model):
    """Where a unit searched and found nothing. It applies to every drift run of the case."""

    class Source(models.TextChoices):
        PLAN = "plan", _("As planned")
        POSITIONS = "positions", _("Reported positions")
        GPX = "gpx", _("GPX file")

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField(help_text="That of its plan or first search.")
    planned = models.ForeignKey(PlannedUnit, models.PROTECT, null=True, related_name="searched")
    area = models.CharField(max_length=12)
    unit_name = models.CharField(max_length=250, blank=True)
    source = models.CharField(max_length=10, choices=Source)
    length_nm = models.FloatField()
    began_at = models.DateTimeField()
    ended_at = models.DateTimeField()
    sortie_data = models.JSONField()
    outline = models.JSONField(help_text="The track as GeoJSON, thinned for the map.")
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)
    withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.area} {self.unit_name}".strip()

    @cached_property
    def sortie(self) -> Sortie:
        return from_json(Sortie, self.sortie_data)


class SearchedMap(Job):
    """What the failed searches took from one drift run. The particles' new weights are in a file."""

    run = models.ForeignKey(DriftRun, models.PROTECT, related_name="searched_maps")
    tracks = models.JSONField(help_text="The ids of the searched tracks.")
    scores_data = models.JSONField(default=list, help_text="Each search's letter and score, in order.")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return gettext("Cumulative POS")

    @property
    def file_name(self) -> str:
        return f"drift/{self.incident_id}/{self.run_id}-searched-{self.id}.npy"
