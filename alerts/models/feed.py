from datetime import datetime, timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from sar.accounts.models import Centre, User
from sar.web import sealing
from sar.web.records import Editable, between

# How long a link may be down before it sounds: enough for a restart or a reconnection.
PATIENCE = timedelta(seconds=60)


class Feed(Editable):
    """A way in that needs no person: a folder, a mailbox or an NMEA link."""

    class Kind(models.TextChoices):
        FOLDER = "folder", _("Watched folder")
        MAILBOX = "mailbox", _("IMAP mailbox")
        TCP_CLIENT = "tcp_client", _("NMEA: connect by TCP")
        TCP_LISTENER = "tcp_listener", _("NMEA: listen on TCP")
        UDP = "udp", _("NMEA: listen on UDP")

    class Security(models.TextChoices):
        TLS = "tls", "TLS"
        STARTTLS = "starttls", "STARTTLS"
        NONE = "none", _("Not encrypted")

    class Health(models.TextChoices):
        OFF = "off", pgettext_lazy("feed", "Off")
        CONNECTING = "connecting", pgettext_lazy("feed", "Connecting")
        WORKING = "working", pgettext_lazy("feed", "Working")
        SILENT = "silent", pgettext_lazy("feed", "Silent")
        DOWN = "down", pgettext_lazy("feed", "Down")

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="+")
    name = models.CharField(_("Name"), max_length=100)
    kind = models.CharField(_("Kind of feed"), max_length=20, choices=Kind)
    enabled = models.BooleanField(_("Switched on"), default=True)
    silence_min = models.PositiveIntegerField(
        _("Alarm after silence (min)"),
        default=60,
        validators=between(0, 10_080),
        help_text=_("0: only when the link is down."),
    )
    path = models.CharField(
        _("Folder on the server"),
        max_length=500,
        blank=True,
        help_text=_("Files that have been read are moved to “taken”, inside it."),
    )
    host = models.CharField(
        _("Host"), max_length=253, blank=True, help_text=_("To connect to, or the address to listen on.")
    )
    port = models.PositiveIntegerField(
        pgettext_lazy("network", "Port"), null=True, blank=True, validators=between(1, 65_535)
    )
    senders = models.CharField(
        _("Accept only from"),
        max_length=500,
        blank=True,
        help_text=_("For a listener: addresses or networks, such as 192.0.2.0/24. Empty: anyone."),
    )
    username = models.CharField(_("User name"), max_length=200, blank=True)
    sealed_password = models.TextField(blank=True, editable=False)
    mailbox = models.CharField(_("Mail folder"), max_length=200, default="INBOX")
    security = models.CharField(_("Encryption"), max_length=10, choices=Security, default=Security.TLS)
    configured_at = models.DateTimeField()

    # Written by the feeds process. Health is worked out from these, so it shows that process's death too.
    working_at = models.DateTimeField(null=True, help_text="When the link was last known to be good.")
    heard_at = models.DateTimeField(null=True, help_text="When anything last came.")
    problem = models.JSONField(default=dict)
    traffic_count = models.PositiveBigIntegerField(default=0, help_text="Ordinary reports so far.")
    cursor = models.CharField(max_length=50, blank=True)  # a mailbox's UIDVALIDITY and last UID

    acknowledged_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    acknowledged_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def password(self) -> str:
        return sealing.unseal(self.sealed_password)

    @password.setter
    def password(self, password: str) -> None:
        self.sealed_password = sealing.seal(password)

    @property
    def address(self) -> str:
        return self.path if self.kind == self.Kind.FOLDER else f"{self.host}:{self.port}"

    @property
    def health(self) -> "Feed.Health":
        if not self.enabled:
            return self.Health.OFF
        if faults := self._faults():
            return next(iter(faults))
        working = self.working_at and self.working_at >= self.configured_at and not self.problem
        return self.Health.WORKING if working else self.Health.CONNECTING

    @property
    def health_label(self) -> str:
        return str(self.health.label)

    @property
    def in_fault(self) -> bool:
        return bool(self._faults())

    @property
    def sounding(self) -> bool:
        """Once for each fault: an acknowledgement covers only those that began before it."""
        since = next(iter(self._faults().values()), None)
        return bool(since and not (self.acknowledged_at and self.acknowledged_at >= since))

    def _faults(self) -> dict["Feed.Health", datetime]:
        """Each present fault with its start, the graver first."""
        due = {self.Health.DOWN: max(self.working_at or self.configured_at, self.configured_at) + PATIENCE}
        if self.silence_min:
            last = max(self.heard_at or self.configured_at, self.configured_at)
            due[self.Health.SILENT] = last + timedelta(minutes=self.silence_min)
        return {fault: since for fault, since in due.items() if self.enabled and since <= timezone.now()}
