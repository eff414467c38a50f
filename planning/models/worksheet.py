from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property
from django.utils.translation import gettext

from incidents.models import Fix, Incident
from planning import starts
from planning.drift.manual import ManualInputs, Worksheet
from planning.drift.storage import from_json
from sar.accounts.models import User


class DatumWorksheet(models.Model):
    """The manual method, with its inputs and every step as they were worked out."""

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)
    based_on = models.ForeignKey(Fix, models.PROTECT, null=True, related_name="+")
    search_object = models.CharField(max_length=40, blank=True)
    from_files = models.JSONField(
        default=list, help_text="Which of wind and current came from forcing files."
    )
    inputs_data = models.JSONField()
    steps_data = models.JSONField()
    warnings = models.JSONField(default=list)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "number"], name="one_worksheet_per_number")
        ]

    def __str__(self) -> str:
        return gettext("Datum worksheet %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("planning:worksheet", args=[self.incident_id, self.id])

    @property
    def pdf_url(self) -> str:
        return reverse("api:worksheet-pdf", args=[self.incident_id, self.id])

    @cached_property
    def inputs(self) -> ManualInputs:
        return from_json(ManualInputs, self.inputs_data)

    @cached_property
    def steps(self) -> Worksheet:
        return from_json(Worksheet, self.steps_data)

    @property
    def position_is_newer(self) -> bool:
        origins = ((position, self.inputs.start) for position in self.inputs.positions)
        return starts.overtaken(self.incident, self.based_on_id, origins)
