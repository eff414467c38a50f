import pgtrigger
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from planning.models import Job
from sar.web.records import Editable


class Narrative(Editable):
    """What an officer writes for the mission report. The case supplies the rest."""

    incident = models.OneToOneField(Incident, models.PROTECT, related_name="+")
    summary = models.TextField(
        _("Account of the mission"),
        blank=True,
        help_text=_("Optional: the report already has the particulars, units, searches and chronology."),
    )
    difficulties = models.TextField(_("Difficulties"), blank=True)
    lessons = models.TextField(_("Lessons and recommended changes"), blank=True)
    written_by = models.CharField(max_length=250, blank=True, editable=False)

    COLUMNS = ("summary", "difficulties", "lessons")


class Printing(Job):
    """One making of the mission report: a chief's approval, or the draft of a very long one."""

    number = models.PositiveIntegerField(null=True, help_text="Of the approval. A draft has none.")
    seq = models.PositiveIntegerField(help_text="The last entry of the log that it holds.")
    narrative_version = models.PositiveIntegerField()
    editions = models.JSONField(help_text="The language of each file, and whether it is the restricted one.")
    contents = models.JSONField(default=list, help_text="What each edition is to say, until it is made.")
    progress = models.FloatField(default=0, help_text="From 0 to 1.")

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["incident", "number"],
                condition=models.Q(state__in=["pending", "done"]),
                name="one_mission_report_per_number",
            )
        ]

    def __str__(self) -> str:
        return gettext("Mission report")

    @property
    def has_annex(self) -> bool:
        return any(restricted for _language, restricted in self.editions)

    @property
    def pdf_url(self) -> str:
        which = f"number={self.number}" if self.number else "draft=true"
        return f"{reverse('api:mission-report-pdf', args=[self.incident_id])}?{which}"


class ReportFile(models.Model):
    """The PDF itself. PostgreSQL refuses to change or remove an approved one."""

    printing = models.ForeignKey(Printing, models.CASCADE, related_name="files")
    language = models.CharField(max_length=8)
    restricted = models.BooleanField(help_text="It has names and medical details.")
    approved = models.BooleanField()
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]
        triggers = [
            pgtrigger.Protect(
                name="approved",
                operation=pgtrigger.Update | pgtrigger.Delete,
                condition=pgtrigger.Q(old__approved=True),
            )
        ]

    @property
    def log_key(self) -> str:
        """Under which the log entry of its approval holds its hash."""
        return f"sha256_{self.language}{'_restricted' * self.restricted}"
