import re
from copy import copy
from datetime import datetime, timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from alerts.fixes import time_of
from alerts.formats import aftn
from alerts.models.receipt import Receipt
from incidents.models import Craft, Domain, Incident, Nature, Phase, Status
from incidents.models.incident import MEDICAL_NATURES
from sar.accounts.models import Centre, User
from sar.web.language import marked
from sar.web.records import Editable, Located


class Call(models.TextChoices):
    ALERT = "alert", _("Alert")
    RELAY = "relay", _("Relay")
    ACKNOWLEDGEMENT = "acknowledgement", _("Acknowledgement by another station")
    CANCEL = "cancel", _("Cancellation")
    URGENCY = "urgency", _("Urgency")
    UNKNOWN = "unknown", _("To be read by a person")
    TEST = "test", _("Test")
    ROUTINE = "routine", _("Routine traffic")


RECENT = timedelta(hours=6)  # an older position is shown with its whole date and its age

FORMATS = {
    "icao": _("ATS message"),
    "aftn": "AFTN",
    "sit185": "Cospas-Sarsat SIT 185",
    "beacon": _("Beacon code"),
    "dsc": "DSC",
    "ais": "AIS",
    "nmea": "NMEA",
    "amver": "AMVER",
    "voice": _("Voice call"),
    "form": _("Form"),
    "file": _("Fax or other file"),
}


class Said(models.Model):
    """What a message says, or all the messages of an alert together."""

    received_at = models.DateTimeField()
    format = models.CharField(max_length=30)
    call = models.CharField(max_length=20, choices=Call, default=Call.ALERT)
    identity = models.CharField(
        max_length=100, blank=True, help_text="What the messages of one emergency share."
    )
    text = models.TextField(blank=True, help_text="The message as it came. Empty for a form.")
    particulars = models.JSONField(
        default=dict, help_text="The initial notification form's values, by field."
    )
    fixes = models.JSONField(default=list, help_text="Every position that it gives, the best first.")
    details = models.JSONField(default=dict, help_text="Everything decoded from the message.")
    warnings = models.JSONField(default=list)
    changes = models.JSONField(default=list, help_text="Why the alert sounded again.")

    class Meta:
        abstract = True

    @property
    def format_name(self) -> str:
        name = FORMATS.get(self.format, _("Unread message"))
        return f"{name} {self.details.get('type', '')}" if self.format == "icao" else str(name)

    @property
    def is_quiet(self) -> bool:
        return self.call in (Call.TEST, Call.ROUTINE)


class Alert(Editable, Located, Said):
    """One line of the inbox: an emergency, with every message about it."""

    class State(models.TextChoices):
        NEW = "new", pgettext_lazy("alert state", "New")
        ACKNOWLEDGED = "acknowledged", pgettext_lazy("alert state", "Acknowledged")
        ACCEPTED = "accepted", pgettext_lazy("alert state", "In a case")
        DISMISSED = "dismissed", pgettext_lazy("alert state", "Dismissed")
        LOGGED = "logged", pgettext_lazy("alert state", "Logged with no alarm")

    class Verdict(models.TextChoices):
        """After Uruguay's Plan SAR Marítimo Nacional, 3.3.1 and 3.10.1."""

        FALSE_ALERT = "false_alert", _("False alert")
        FALSE_ALARM = "false_alarm", _("False alarm")
        HOAX = "hoax", _("Hoax")
        DUPLICATE = "duplicate", _("Duplicate")
        PASSED_ON = "passed_on", _("Taken over by another centre")
        OTHER = "other", _("Other")

    PENDING = (State.NEW, State.ACKNOWLEDGED)

    visible_reports: models.QuerySet["Report"]  # set by queries.find_reports

    receipt = models.ForeignKey(Receipt, models.PROTECT, related_name="alerts")
    centre = models.ForeignKey(Centre, models.PROTECT, related_name="alerts")
    exercise = models.BooleanField(default=False, help_text="Not a real emergency. It never changes.")
    phase = models.CharField(
        max_length=10, choices=Phase, blank=True, help_text="Proposed: an officer decides."
    )
    rule = models.JSONField(default=dict, help_text="Why that phase is proposed.")
    route = models.JSONField(default=list, help_text="A flight's known points.")
    # The positions as they stood when it last sounded, so that small steps cannot add up unnoticed.
    announced = models.JSONField(default=list)
    times_heard = models.PositiveIntegerField(default=1)
    last_heard_at = models.DateTimeField(null=True)
    cancelled_at = models.DateTimeField(null=True, help_text="When its sender cancelled or ended it.")

    state = models.CharField(max_length=20, choices=State, default=State.NEW)
    acknowledged_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    acknowledged_at = models.DateTimeField(null=True)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    incident = models.ForeignKey(Incident, models.PROTECT, null=True, related_name="alerts")
    verdict = models.CharField(max_length=20, choices=Verdict, blank=True)
    dismissal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(
                fields=["centre"],
                condition=models.Q(state__in=["new", "acknowledged"]),
                name="alerts_pending",
            ),
            models.Index(fields=["identity"]),
        ]

    def __str__(self) -> str:
        return marked(self.title, self.exercise)

    @property
    def title(self) -> str:
        """Who, and what is wrong."""
        who = next(filter(None, map(self.particulars.get, Craft.IDENTITY)), "")
        nature = self.particulars.get("nature")
        what = (
            Nature(nature).label
            if nature and nature != Nature.OTHER
            else self.particulars.get("description", "")
        )
        known = [" ".join(str(part).split())[:90] for part in (who, what) if part]
        if self.is_quiet:
            return " / ".join(filter(None, [who or self.identity.partition(":")[2], self.format_name]))
        return " / ".join(known) or (
            gettext("Unidentified alert") if self.format == "form" else self.format_name
        )

    def get_absolute_url(self) -> str:
        return reverse("alerts:alert", args=[self.id])

    def as_seen(self) -> "Alert":
        """For an outside sender, a copy that holds only what that sender said. It cannot be saved."""
        sender = getattr(self, "outsider_id", None)  # set by queries.alerts
        if sender is None or not self.reports.exclude(receipt__reported_by=sender).exists():
            return self
        own = list(self.reports.filter(receipt__reported_by=sender).reverse())
        seen = copy(self)
        vars(seen).update(outsider_id=None, save=None)
        seen.receipt, seen.route, seen.changes, seen.times_heard = own[0].receipt, [], [], len(own)
        for name in ("received_at", "format", "call", "text", "details", "warnings"):
            setattr(seen, name, getattr(own[0], name))
        seen.particulars = {name: value for report in own for name, value in report.particulars.items()}
        seen.fixes = next((report.fixes for report in reversed(own) if report.fixes), [])
        best = seen.fixes[0] if seen.fixes else {}
        seen.latitude, seen.longitude = best.get("latitude"), best.get("longitude")
        return seen

    @property
    def domain(self) -> Domain:
        return Domain(self.particulars.get("form", self.centre.procedures.form))

    @property
    def is_pending(self) -> bool:
        return self.state in self.PENDING

    @property
    def live_case(self) -> Incident | None:
        return self.incident if self.incident and self.incident.status != Status.CLOSED else None

    @property
    def old_position_at(self) -> datetime | None:
        """The time of the best position, unless it is recent."""
        time = time_of(self.fixes[0]) if self.fixes else None
        return time if time and timezone.now() - time > RECENT else None

    @property
    def persons_on_board(self) -> int | None:
        return self.particulars.get("persons_on_board")

    def known(self, *names: str) -> dict[str, Any]:
        return {name: self.particulars[name] for name in names if name in self.particulars}

    @property
    def is_medical(self) -> bool:
        return self.particulars.get("nature") in MEDICAL_NATURES or bool(
            self.incident and self.incident.is_medical
        )

    def for_case(self) -> dict[str, Any]:
        """What a case takes over. A medical call's description stays in the restricted part of the log."""
        names = ["nature", "place", "assistance", "persons_on_board"]
        return self.known(*names, *([] if self.is_medical else ["description"]))

    @property
    def called_at(self) -> datetime:
        return min(self.received_at, self.time_of("notified_at") or self.received_at)

    def time_of(self, name: str) -> datetime | None:
        return datetime.fromisoformat(self.particulars[name]) if name in self.particulars else None

    def end_of(self, endurance: str, *, since: str) -> datetime | None:
        """Only HHMM, HH:MM and 3h30 are read: a bare 130 or 3.30 could mean two things."""
        typed, start = str(self.particulars.get(endurance, "")).strip().lower(), self.time_of(since)
        parts = re.fullmatch(r"(\d\d|\d(?= ?[:h])) ?[:h]? ?([0-5]\d)(?: ?min)?", typed)
        return start + timedelta(hours=int(parts[1]), minutes=int(parts[2])) if parts and start else None


class Report(Said):
    """One message, and the alert that it raised or was folded into."""

    receipt = models.ForeignKey(Receipt, models.PROTECT, related_name="reports")
    alert = models.ForeignKey(Alert, models.PROTECT, related_name="reports")
    duplicate_key = models.CharField(max_length=64, blank=True)
    copies = models.PositiveIntegerField(default=1, help_text="How often it came in a row in its receipt.")
    is_repeat = models.BooleanField(default=False, help_text="The same message had come before.")
    sounded = models.BooleanField(default=False)
    needs_reply = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["duplicate_key", "-id"]),
            models.Index(fields=["identity", "received_at"]),
        ]

    @property
    def reply(self) -> str | None:
        """The acknowledgement of an SS telegram, ready to be sent now."""
        if not self.needs_reply:
            return None
        envelope = self.details["aftn"]
        # YC is the designator of a rescue coordination centre. Among several addressees, nothing is guessed.
        ours = [name for name in envelope["addressees"] if name[4:6] == "YC"] or envelope["addressees"]
        return aftn.acknowledgement(
            envelope, station=ours[0] if len(ours) == 1 else "?" * 8, now=timezone.now()
        )
