import hashlib
from typing import ClassVar
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from sar.accounts import profiles
from sar.accounts.roles import ABILITIES, Ability, Role
from sar.nav.geodesy import Position
from sar.nav.regions import corners
from sar.web import sealing
from sar.web.language import pick
from sar.web.prepared import Prepared
from sar.web.records import Editable, frozen


class Installation(models.Model):
    """A single row, made when the installation is set up. It keeps demo and real data apart."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    demo = models.BooleanField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]


class Centre(Editable):
    name = models.CharField(_("Name"), max_length=100, unique=True)
    parent = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="sub_centres",
        verbose_name=_("Sub-centre of"),
    )
    profile = models.CharField(
        _("Procedures"), max_length=40, choices=profiles.ProfileName, default=profiles.ProfileName.IAMSAR
    )
    language = models.CharField(
        _("Working language"),
        max_length=8,
        choices=settings.LANGUAGES,
        default="es",
        help_text=_("Of the log and of messages, unless another is chosen."),
    )
    time_zone = models.CharField(_("Time zone"), max_length=64, default="UTC")
    letterhead = models.TextField(
        _("Letterhead"), blank=True, help_text=_("Authority, address and numbers, printed under the name.")
    )
    amendments = models.TextField(
        _("The centre's amendments"), blank=True, help_text=_("TOML, laid over the centre's profile.")
    )

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def procedures(self) -> profiles.Profile:
        return profiles.load(self.profile, self.amendments)


class Edition(models.Model):
    """A profile with a centre's amendments, as it stood when a case was opened. The case keeps to it."""

    digest = models.CharField(max_length=64, primary_key=True)
    content = models.TextField()  # JSON, as text because jsonb would lose the order of the items

    @classmethod
    def of(cls, profile: profiles.Profile) -> "Edition":
        edition = cls(hashlib.sha256(profile.content.encode()).hexdigest(), profile.content)
        Edition.objects.bulk_create([edition], ignore_conflicts=True)
        return edition


class Region(Editable):
    class Kind(models.TextChoices):
        REGION = "region", _("Region")
        SUB_AREA = "sub_area", _("Sub-area")

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="regions")
    name = models.CharField(_("Name"), max_length=100)
    kind = models.CharField(_("Kind"), max_length=10, choices=Kind, default=Kind.REGION)
    geometry = models.JSONField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def points(self) -> list[Position]:
        return corners(self.geometry)


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> models.QuerySet["User"]:
        return super().get_queryset().select_related("centre")

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)


class User(AbstractBaseUser, Editable):
    username = models.CharField(
        _("User name"), max_length=60, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(
        _("Rank and name"), max_length=120, blank=True, help_text=_("As signed in the log.")
    )
    role = models.CharField(_("Role"), max_length=20, choices=Role)
    centre = models.ForeignKey(Centre, models.PROTECT, related_name="users", verbose_name=_("Centre"))
    language = models.CharField(_("Language"), max_length=8, choices=settings.LANGUAGES, blank=True)
    is_active = models.BooleanField(_("May sign in"), default=True)
    # The first administrator, who also keeps the installation's other centres.
    manages_installation = models.BooleanField(default=False)
    times_disabled = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["username"]
        constraints = [models.UniqueConstraint(Lower("username"), name="one_user_per_name")]

    def __str__(self) -> str:
        return self.name or self.username

    def get_session_auth_hash(self) -> str:
        """Sessions that ended when the user was disabled do not come back when they are enabled again."""
        return f"{super().get_session_auth_hash()}.{self.times_disabled}"

    @property
    def abilities(self) -> set[Ability]:
        return ABILITIES[self.role] if self.is_active else set()

    @cached_property
    def centre_ids(self) -> list[int]:
        """The user's centre and its sub-centres."""
        return [self.centre_id, *_sub_centre_ids(centre_id=self.centre_id)]


@Prepared
def _sub_centre_ids(centre_id: int) -> "models.QuerySet[Centre, int]":
    return Centre.objects.filter(parent=centre_id).values_list("id", flat=True)


class ApiToken(models.Model):
    """Only the secret's SHA-256 is kept: 256 random bits need no slow hash."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens", verbose_name=_("User"))
    name = models.CharField(_("What it is for"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    secret: str | None = None  # known only to the call that issues it

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class SecondFactor(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="second_factor")
    sealed_key = models.TextField()
    last_step = models.BigIntegerField()  # of the last code taken: neither it nor an earlier one works again
    recovery_digests = ArrayField(models.CharField(max_length=64), default=list)

    recovery_codes: str | None = None  # known only to the call that makes them

    @property
    def key(self) -> str:
        """Empty once the installation's secret key has changed."""
        return sealing.unseal(self.sealed_key)

    @property
    def recovery_codes_left(self) -> int:
        return len(self.recovery_digests)


class Attempt(models.Model):
    """A wrong password or code, or one being checked, against one of the allowances in ``throttle``."""

    bucket = models.CharField(max_length=64)
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    counts_until = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["bucket", "counts_until"], name="attempts_by_bucket")]


class AuditEntry(models.Model):
    class Kind(models.TextChoices):
        SIGN_IN = "sign_in", _("Sign-in")
        FAILED = "failed_sign_in", _("Failed sign-in")
        THROTTLED = "throttled", _("Sign-in held back")
        SIGN_OUT = "sign_out", _("Sign-out")
        ACCOUNT = "account", _("Account or role")
        PASSWORD = "password", _("Password")
        TOKEN = "token", _("API token")
        TWO_FACTOR = "two_factor", _("Two-factor sign-in")
        CREW = "crew", _("Field users")
        CHANNEL = "channel", _("Delivery channel")
        FEED = "feed", _("Feed")
        CENTRE = "centre", _("Centre or region")
        CHART_LAYER = "chart_layer", _("Chart layer")
        PROCEDURES = "procedures", _("Procedures")
        MEDICAL = "medical_read", _("Read medical data or names")

    occurred_at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=20, choices=Kind)
    wordings = models.JSONField()
    centre = models.ForeignKey(Centre, models.PROTECT, null=True, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    address = models.GenericIPAddressField(null=True)
    incident_id = models.BigIntegerField(null=True)  # no foreign key: cases belong to an app above this one

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["user", "kind", "occurred_at"], name="audit_by_user")]
        triggers = frozen()

    @property
    def text(self) -> str:
        return pick(self.wordings)

    @property
    def is_refusal(self) -> bool:
        return self.kind in (self.Kind.FAILED, self.Kind.THROTTLED)
