import hashlib
import uuid
from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from sar.accounts.models import User
from sar.web.records import frozen


class Layout(models.TextChoices):
    SITREP = "sitrep", "SITREP"
    SEARCH_ACTION_PLAN = "search_action_plan", _("Search action plan")
    RESCUE_ACTION_PLAN = "rescue_action_plan", _("Rescue action plan")
    URGENT_BROADCAST = "urgent_broadcast", _("Urgent broadcast (AVUR)")
    MAYDAY_RELAY = "mayday_relay", "MAYDAY RELAY"
    NAVTEX = "navtex", _("NAVTEX text")
    BROADCAST_CANCELLATION = "broadcast_cancellation", _("Cancellation of a broadcast")
    AIRSPACE_REQUEST = "airspace_request", _("Request for airspace")
    MCC_ACKNOWLEDGEMENT = "mcc_acknowledgement", _("Acknowledgement to the MCC")
    MCC_CLOSING = "mcc_closing", _("Closing notice to the MCC")
    TRANSFER = "transfer", pgettext_lazy("message", "Transfer of coordination")
    ENTRY_REQUEST = "entry_request", _("Request for entry of units")
    CODE_PHRASE = "code_phrase", _("Code phrases")
    PRESS_STATEMENT = "press_statement", _("Press statement")
    PROGEN_1 = "progen_1", _("PROGEN 1: position not reported")
    PROGEN_2 = "progen_2", _("PROGEN 2: overdue at destination")
    PROGEN_3 = "progen_3", _("PROGEN 3: end of the uncertainty phase")
    PROGEN_4 = "progen_4", _("PROGEN 4: cleared to land and not landed")
    PROGEN_5 = "progen_5", _("PROGEN 5: alert phase (RSC)")
    PROGEN_6 = "progen_6", _("PROGEN 6: alert phase (RCC)")
    PROGEN_7 = "progen_7", _("PROGEN 7: end of the alert phase (RSC)")
    PROGEN_8 = "progen_8", _("PROGEN 8: end of the alert phase (RCC)")
    PROGEN_9 = "progen_9", _("PROGEN 9: distress phase (ATS)")
    PROGEN_10 = "progen_10", _("PROGEN 10: distress phase (RSC)")
    PROGEN_11 = "progen_11", _("PROGEN 11: distress phase (RCC)")
    PROGEN_12 = "progen_12", _("PROGEN 12: end of the distress phase (RSC)")
    PROGEN_13 = "progen_13", _("PROGEN 13: end of the distress phase (RCC)")


BROADCASTS = (Layout.URGENT_BROADCAST, Layout.MAYDAY_RELAY, Layout.NAVTEX)


class Priority(models.TextChoices):
    DISTRESS = "distress", pgettext_lazy("priority", "Distress")
    URGENCY = "urgency", pgettext_lazy("priority", "Urgency")
    SAFETY = "safety", pgettext_lazy("priority", "Safety")
    ROUTINE = "routine", pgettext_lazy("priority", "Routine")


# ICAO Annex 10, Volume II, 4.4.1.1.
AFTN_PRIORITY = {"distress": "SS", "urgency": "DD", "safety": "FF", "routine": "GG"}


class IssuedMessage(models.Model):
    """Anything that a case has issued, with all that its PDF shows. PostgreSQL refuses to change it."""

    class Series(models.TextChoices):
        """Who numbers it. Within a series each layout is numbered apart, but PROGEN's all together."""

        CENTRE = "centre", _("The centre's")
        OSC = "osc", _("The OSC's")

    class Form(models.TextChoices):
        SHORT = "short", pgettext_lazy("SITREP form", "Short")
        FULL = "full", pgettext_lazy("SITREP form", "Full")
        CHANGES = "changes", pgettext_lazy("SITREP form", "Changes")
        NO_CHANGE = "no_change", pgettext_lazy("SITREP form", "No change")
        FINAL = "final", pgettext_lazy("SITREP form", "Final")

    class Style(models.TextChoices):
        IAMSAR = "iamsar", "IAMSAR"
        URUGUAY = "uruguay", "MRCC Uruguay"
        PROGEN = "progen", "PROGEN"

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="issued_messages")
    identifier = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    layout = models.CharField(max_length=30, choices=Layout)
    series = models.CharField(max_length=10, choices=Series, default=Series.CENTRE)
    number = models.PositiveIntegerField()
    form = models.CharField(_("Form"), max_length=10, choices=Form, blank=True, help_text="Of a SITREP.")
    style = models.CharField(max_length=10, choices=Style, blank=True, help_text="The layout of a SITREP.")
    final = models.BooleanField(_("Final SITREP"))
    language = models.CharField(_("Language"), max_length=8, choices=settings.LANGUAGES)
    priority = models.CharField(_("Priority"), max_length=10, choices=Priority)
    aftn_priority = models.CharField(max_length=2)
    to = models.TextField(_("To (for action)"), blank=True)
    info = models.TextField(_("Info"), blank=True)
    items = models.JSONField(help_text="The text of each item.")
    text = models.TextField()
    exercise = models.BooleanField()
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField()
    written_at = models.DateTimeField(null=True, help_text="If it was written before it could be issued.")
    refers_to = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="followed_by",
        help_text="The broadcast that it cancels, or the message whose phase it ends.",
    )
    # The case as it stood: the message's parts, letterhead, signature, leg tables and chart.
    snapshot = models.JSONField()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["incident", "layout", "series", "number"], name="one_message_per_number"
            )
        ]
        triggers = frozen()

    def __str__(self) -> str:
        if self.layout == Layout.SITREP:
            return f"SITREP {'OSC ' if self.series == self.Series.OSC else ''}{self.number:03d}"
        number = f"{self.number:03d}"
        return gettext("%(name)s No. %(number)s") % {"name": self.get_layout_display(), "number": number}

    @property
    def dated_at(self) -> datetime:
        """The time in its heading."""
        return self.written_at or self.issued_at

    @property
    def text_sha256(self) -> str:
        """The log entry of its issue holds this, so the log's chain covers the text."""
        return hashlib.sha256(self.text.encode()).hexdigest()

    @property
    def pdf_url(self) -> str:
        return reverse("api:message-pdf", args=[self.incident_id, self.id])

    @property
    def text_url(self) -> str:
        return reverse("api:message-text", args=[self.incident_id, self.id])

    @property
    def file_stem(self) -> str:
        series = "-osc" if self.series == self.Series.OSC else ""
        return f"{self.incident.number}-{self.layout}{series}-{self.number:03d}"
