import uuid
from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from sar.accounts.models import Centre
from sar.web import sealing
from sar.web.records import Editable, between, frozen

# How long a parcel may wait before the watch must hear of it: enough for a restart and four attempts.
PATIENCE = timedelta(seconds=60)


class Channel(Editable):
    """A way out: a mail server, a webhook, or the folder of a gateway."""

    class Kind(models.TextChoices):
        EMAIL = "email", _("E-mail")
        WEBHOOK = "webhook", _("Webhook")
        AFTN = "aftn", _("AFTN gateway")
        FAX = "fax", _("Fax gateway")

    class Security(models.TextChoices):
        STARTTLS = "starttls", "STARTTLS"
        TLS = "tls", "TLS"
        NONE = "none", _("Not encrypted")

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="+")
    name = models.CharField(_("Name"), max_length=100)
    kind = models.CharField(_("Kind"), max_length=10, choices=Kind)
    enabled = models.BooleanField(_("Switched on"), default=True)
    for_exercises = models.BooleanField(_("Also carries exercises"), default=False)
    host = models.CharField(_("Host"), max_length=253, blank=True)
    port = models.PositiveIntegerField(
        pgettext_lazy("network", "Port"),
        null=True,
        blank=True,
        validators=between(1, 65_535),
        help_text=_("Empty: 587 for STARTTLS, 465 for TLS, otherwise 25."),
    )
    security = models.CharField(_("Encryption"), max_length=10, choices=Security, default=Security.STARTTLS)
    username = models.CharField(_("User name"), max_length=200, blank=True)
    sender = models.CharField(_("The centre's own address"), max_length=254, blank=True)
    url = models.CharField(_("Receiver's URL"), max_length=500, blank=True)
    path = models.CharField(_("Folder on the server"), max_length=500, blank=True)
    sealed_secret = models.TextField(blank=True, editable=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def secret(self) -> str:
        """The mail server's password, or the key that signs a webhook."""
        return sealing.unseal(self.sealed_secret)

    @secret.setter
    def secret(self, secret: str) -> None:
        self.sealed_secret = sealing.seal(secret)

    @property
    def mail_port(self) -> int:
        return self.port or {"starttls": 587, "tls": 465}.get(self.security, 25)

    @property
    def target(self) -> str:
        return f"{self.host}:{self.mail_port}" if self.kind == self.Kind.EMAIL else self.url or self.path


class Letter(models.Model):
    """What is sent. It never changes, so every recipient and every repeat gets the same."""

    subject = models.TextField()
    text = models.TextField()
    priority = models.CharField(max_length=2, default="GG", help_text="As on the AFTN, from SS to KK.")
    pdf = models.BinaryField(default=b"")
    pdf_name = models.CharField(max_length=200, blank=True)
    facts = models.JSONField(default=dict, help_text="More keys for a webhook's data.")
    exercise = models.BooleanField(default=False)
    is_test = models.BooleanField(default=False, help_text="A channel's test, which is tried once.")
    filed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        triggers = frozen()

    def __str__(self) -> str:
        return self.subject


class Parcel(models.Model):
    """A letter on its way to one recipient."""

    class State(models.TextChoices):
        QUEUED = "queued", pgettext_lazy("delivery", "Queued")
        SENT = "sent", pgettext_lazy("delivery", "Sent")
        FAILED = "failed", pgettext_lazy("delivery", "Failed")
        ACKNOWLEDGED = "acknowledged", pgettext_lazy("delivery", "Acknowledged")
        TO_CALL = "to_call", pgettext_lazy("delivery", "To pass by voice")
        BY_VOICE = "by_voice", pgettext_lazy("delivery", "Passed by voice")
        GIVEN_UP = "given_up", pgettext_lazy("delivery", "Given up")
        SIMULATED = "simulated", pgettext_lazy("delivery", "Simulated")

    UNDELIVERED = (State.QUEUED, State.FAILED, State.TO_CALL)

    identifier = models.UUIDField(default=uuid.uuid4, unique=True, help_text="The same on every repeat.")
    letter = models.ForeignKey(Letter, models.PROTECT, related_name="parcels")
    channel = models.ForeignKey(Channel, models.PROTECT, null=True, related_name="parcels")
    name = models.CharField(max_length=254)
    address = models.CharField(max_length=254, blank=True)
    for_action = models.BooleanField(default=True, help_text="Otherwise, for information.")
    state = models.CharField(max_length=12, choices=State, default=State.QUEUED)
    state_since = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(default=0)
    next_attempt_at = models.DateTimeField(null=True, help_text="Null once nothing more will be tried.")
    sent_at = models.DateTimeField(null=True)
    problem = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(
                fields=["next_attempt_at"],
                condition=models.Q(next_attempt_at__isnull=False),
                name="parcels_to_try",
            ),
            models.Index(fields=["state"]),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def undelivered(self) -> bool:
        return self.state in self.UNDELIVERED

    @property
    def in_trouble(self) -> bool:
        """Worked out from the clock, so that a dead worker or a dead Redis shows too."""
        late = self.state == self.State.QUEUED and timezone.now() - self.state_since >= PATIENCE
        return late or self.state == self.State.FAILED

    def become(self, state: "Parcel.State") -> None:
        """Only a queued parcel has an attempt ahead of it, unless the caller then sets one."""
        self.state, self.state_since = state, timezone.now()
        self.next_attempt_at = self.state_since if state == self.State.QUEUED else None
