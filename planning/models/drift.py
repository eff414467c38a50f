from datetime import datetime
from typing import Any

from django.db import models
from django.utils.functional import cached_property
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Fix, Incident
from planning import starts
from planning.drift.inputs import DriftInputs, Origin, PossibleObject, Scenario
from planning.drift.manual import WIND_CURRENT
from planning.drift.origins import Area, LastKnownPosition, MissingAircraft, Voyage
from planning.drift.sightings import Bearings, FlareSighting, RadioReception
from planning.drift.storage import from_json
from planning.models.job import Job
from planning.run_settings import RunSettings
from sar.web.records import Editable, between

ORIGINS: dict[str, Any] = {
    "position": LastKnownPosition,
    "area": Area,
    "voyage": Voyage,
    "bearings": Bearings,
    "flare": FlareSighting,
    "radio": RadioReception,
    "aircraft": MissingAircraft,
    "debris": LastKnownPosition,
}


class DriftScenario(Editable):
    """One hypothesis of where and when the distress happened, and of what is adrift."""

    class Kind(models.TextChoices):
        POSITION = "position", _("Last known position")
        AREA = "area", _("Somewhere in an area")
        VOYAGE = "voyage", _("Along a voyage")
        BEARINGS = "bearings", _("Lines of bearing")
        FLARE = "flare", _("Flare sighting")
        RADIO = "radio", _("VHF reception")
        AIRCRAFT = "aircraft", _("Missing aircraft")
        DEBRIS = "debris", _("Found debris (reverse drift)")

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(_("Name"), max_length=100, blank=True)
    weight = models.FloatField(
        _("Weight"), default=1.0, validators=between(0.001, 1000), help_text=_("Against the other scenarios.")
    )
    in_use = models.BooleanField(_("Use in the next runs"), default=True)
    origin_data = models.JSONField()
    objects_data = models.JSONField()
    # Set while the scenario starts at a position of the case, so that it can follow a newer one.
    based_on = models.ForeignKey(Fix, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["incident", "number"], name="one_scenario_per_number")]

    def __str__(self) -> str:
        return f"{self.number}. {self.name or self.get_kind_display()}"

    @property
    def reverse(self) -> bool:
        return self.kind == self.Kind.DEBRIS

    @property
    def origin(self) -> Origin:
        origin: Origin = from_json(ORIGINS[self.kind], self.origin_data)
        return origin

    @property
    def search_objects(self) -> tuple[PossibleObject, ...]:
        return tuple(from_json(PossibleObject, each) for each in self.objects_data)

    def for_engine(self) -> Scenario:
        return Scenario(self.origin, self.search_objects, self.weight, f"{self.number} {self.name}".strip())


class DriftRun(Job):
    """A Monte Carlo drift. Its inputs are a copy, so later changes to a scenario leave it as it was."""

    number = models.PositiveIntegerField()
    reverse = models.BooleanField(default=False)
    automatic = models.BooleanField(default=False, help_text="Started by accepting an alert.")
    based_on = models.ForeignKey(Fix, models.PROTECT, null=True, related_name="+")
    repeats = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    inputs_data = models.JSONField()
    settings_data = models.JSONField()
    last_weather_id = models.BigIntegerField(default=0)
    progress = models.FloatField(default=0, help_text="From 0 to 1.")

    starts_at = models.DateTimeField(null=True, help_text="The earliest moment covered, in either direction.")
    ends_at = models.DateTimeField(null=True)
    seconds = models.FloatField(null=True, help_text="How long the drift took to calculate.")
    wind_sources = models.JSONField(default=list)
    current_sources = models.JSONField(default=list)
    track = models.JSONField(default=list, help_text="The cloud's mean position and size, in order of time.")
    digest = models.CharField(max_length=64, blank=True, help_text="SHA-256 of every particle's positions.")

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "number"], name="one_drift_run_per_number")
        ]

    def __str__(self) -> str:
        name = gettext("Reverse drift %(number)s") if self.reverse else gettext("Drift %(number)s")
        return name % {"number": self.number}

    @cached_property
    def inputs(self) -> DriftInputs:
        return from_json(DriftInputs, self.inputs_data)

    @cached_property
    def settings(self) -> RunSettings:
        return from_json(RunSettings, self.settings_data)

    @property
    def until(self) -> datetime:
        return datetime.fromisoformat(self.inputs_data["until"])

    @property
    def position_is_newer(self) -> bool:
        origins = (each.origin for each in self.inputs.scenarios)
        positions = ((each.position, each.time) for each in origins if isinstance(each, LastKnownPosition))
        return not self.reverse and starts.overtaken(self.incident, self.based_on_id, positions)

    @property
    def wind_current_added(self) -> bool:
        return any(source["en"] == str(WIND_CURRENT) for source in self.current_sources)

    def file_name(self, part: str) -> str:
        return f"drift/{self.incident_id}/{self.id}-{part}.zip"


class FirstDriftRequest(models.Model):
    """A case for a worker to consider. Plain ids, since checking a foreign key can wait on a lock."""

    incident_id = models.BigIntegerField()
    actor_id = models.BigIntegerField()
