from datetime import datetime
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.tally import Heads, Tally, reconcile
from sar.accounts.models import Centre, Edition, User
from sar.accounts.profiles import Profile
from sar.nav.geodesy import Position
from sar.web.language import marked
from sar.web.records import Editable, between

if TYPE_CHECKING:
    from incidents.models.particulars import Craft, Fix, Weather
    from incidents.models.persons import Person


class Phase(models.TextChoices):
    """The emergency phases of ICAO Annex 12, 5.2, in rising order."""

    INCERFA = "INCERFA", pgettext_lazy("phase", "Uncertainty")
    ALERFA = "ALERFA", pgettext_lazy("phase", "Alert")
    DETRESFA = "DETRESFA", pgettext_lazy("phase", "Distress")


def is_graver(phase: str, than: str) -> bool:
    """Any phase is graver than none."""
    order = ["", *Phase.values]
    return order.index(phase) > order.index(than)


class Status(models.TextChoices):
    OPEN = "open", pgettext_lazy("case status", "Open")
    SUSPENDED = "suspended", pgettext_lazy("case status", "Suspended")
    CLOSED = "closed", pgettext_lazy("case status", "Closed")


class Domain(models.TextChoices):
    MARITIME = "maritime", _("Maritime")
    AERONAUTICAL = "aeronautical", _("Aeronautical")


class Nature(models.TextChoices):
    FIRE = "fire", _("Fire")
    SINKING = "sinking", _("Sinking")
    FLOODING = "flooding", _("Flooding")
    CAPSIZE = "capsize", _("Capsize")
    LISTING = "listing", _("Listing")
    COLLISION = "collision", _("Collision")
    GROUNDING = "grounding", _("Grounding")
    ABANDONING = "abandoning", _("Abandoning ship")
    PERSON_OVERBOARD = "person_overboard", _("Person overboard")
    NOT_UNDER_COMMAND = "not_under_command", _("Not under command")
    NO_PROPULSION = "no_propulsion", _("No propulsion")
    OVERDUE = "overdue", _("Overdue")
    FLARE = "flare", _("Flare")
    MEDICAL = "medical", _("Medical advice")
    MEDEVAC = "medevac", _("Medical evacuation")
    BEACON_406 = "beacon_406", _("406 MHz beacon")
    BEACON_121 = "beacon_121", _("121.5 MHz beacon")
    AIS_DEVICE = "ais_device", _("AIS distress device")
    AUTOMATIC_ALARM = "automatic_alarm", _("Automatic alarm")
    PIRACY = "piracy", _("Piracy")
    SHIP_SECURITY = "ship_security", _("Ship security alert")
    RADIO_FAILURE = "radio_failure", _("Radio failure")
    AIRCRAFT_EMERGENCY = "aircraft_emergency", _("Emergency in flight")
    FORCED_LANDING = "forced_landing", _("Forced landing or ditching")
    UNLAWFUL_INTERFERENCE = "unlawful_interference", _("Unlawful interference")
    OTHER = "other", _("Other")


KINDS_OF_NATURE: dict[str, tuple[str, ...]] = {
    Nature.OVERDUE: ("overdue",),
    Nature.RADIO_FAILURE: ("overdue",),
    Nature.FLARE: ("flare",),
    Nature.MEDICAL: ("medical",),
    Nature.MEDEVAC: ("medical", "medevac"),
    Nature.BEACON_406: ("beacon",),
    Nature.BEACON_121: ("beacon",),
    Nature.AUTOMATIC_ALARM: ("uncorrelated",),
    Nature.PIRACY: ("unlawful_interference",),
    Nature.SHIP_SECURITY: ("unlawful_interference",),
    Nature.UNLAWFUL_INTERFERENCE: ("unlawful_interference",),
}
# What is said of such a case is a patient's business: see docs/reference/people.md.
MEDICAL_NATURES = (Nature.MEDICAL, Nature.MEDEVAC)


class Outcome(models.TextChoices):
    RESCUED = "rescued", _("Persons rescued")
    ASSISTED = "assisted", _("Craft or persons assisted")
    SAFE = "safe", _("Found safe, no help needed")
    LIVES_LOST = "lives_lost", _("Lives lost")
    NOT_FOUND = "not_found", _("Not found")
    FALSE_ALERT = "false_alert", _("False alert")
    FALSE_ALARM = "false_alarm", _("False alarm")
    HOAX = "hoax", _("Hoax")
    TRANSFERRED = "transferred", _("Transferred to another centre")  # set by a transfer, never chosen
    OTHER = "other", _("Other")


UNFOLLOWED = models.Q(followed_seq__lt=models.F("last_seq"), edition__isnull=False)


class Incident(Editable):
    """A case."""

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="incidents")
    year = models.PositiveSmallIntegerField()
    serial = models.PositiveIntegerField()
    title = models.CharField(_("Title"), max_length=200)
    domain = models.CharField(_("Kind of case"), max_length=20, choices=Domain, default=Domain.MARITIME)
    nature = models.CharField(_("Nature of the emergency"), max_length=30, choices=Nature, blank=True)
    description = models.TextField(_("What happened"), blank=True)
    place = models.CharField(_("Place, in words"), max_length=500, blank=True)
    persons_on_board = models.PositiveIntegerField(
        _("Persons on board"), null=True, blank=True, validators=between(0, 100_000)
    )
    assistance = models.CharField(_("Assistance required"), max_length=500, blank=True)
    smc = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("SMC"))
    phase = models.CharField(_("Phase"), max_length=10, choices=Phase)
    status = models.CharField(_("Status"), max_length=10, choices=Status, default=Status.OPEN)
    outcome = models.CharField(_("Outcome"), max_length=20, choices=Outcome, blank=True)
    alerted_at = models.DateTimeField(_("Alerted"))
    opened_at = models.DateTimeField(_("Opened"))
    status_since = models.DateTimeField()
    exercise = models.BooleanField(_("Exercise"), default=False)
    merged_into = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        editable=False,
        related_name="merged_cases",
        help_text="The case in which this duplicate goes on.",
    )

    # The head of the log's chain. It numbers the next entry, and shows up a log whose end was cut off.
    last_seq = models.PositiveIntegerField(default=0)
    last_hash = models.CharField(max_length=64, blank=True)
    # The number of the last entry that changed more than the log: screens redraw when it moves.
    revision = models.PositiveIntegerField(default=0)
    edition = models.ForeignKey(
        Edition, models.PROTECT, null=True, editable=False, related_name="+", db_index=False
    )
    # The last entry that the checklist and the deadlines have taken into account.
    followed_seq = models.PositiveIntegerField(default=0, editable=False)

    craft: models.Manager["Craft"]
    fixes: models.Manager["Fix"]
    persons: models.Manager["Person"]
    weather: models.Manager["Weather"]

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["centre", "year", "serial"], name="one_case_per_number")
        ]
        indexes = [
            models.Index(fields=["centre"], condition=~models.Q(status="closed"), name="cases_on_watch"),
            models.Index(fields=["alerted_at"]),
            models.Index(fields=["id"], condition=UNFOLLOWED, name="cases_unfollowed"),
        ]

    def __str__(self) -> str:
        return f"{self.marked_number} {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("incidents:case", args=[self.id])

    @property
    def number(self) -> str:
        return f"{self.year}-{self.serial:04d}"

    @property
    def marked_number(self) -> str:
        return marked(self.number, self.exercise)

    @property
    def working_case(self) -> "Incident":
        """Itself, unless it is a duplicate that goes on in another."""
        return self.merged_into or self

    def ids_with_merged(self) -> list[int]:
        """The records of a duplicate that was merged into it count as its own."""
        return [self.id, *self.merged_cases.values_list("id", flat=True)]

    def with_forerunners(self) -> list["Incident"]:
        """Itself, then each case that was transferred to make it or a duplicate of it.

        Alerts stay with the one that took them.
        """
        made = models.Q(transfers__continued_as=self) | models.Q(transfers__continued_as__merged_into=self)
        return [
            self,
            *(one for earlier in Incident.objects.filter(made) for one in earlier.with_forerunners()),
        ]

    @property
    def first_opened_at(self) -> datetime:
        """At whichever centre had it first."""
        transfer = getattr(self, "received_by", None)
        return transfer.incident.first_opened_at if transfer else self.opened_at

    @property
    def procedures(self) -> Profile:
        """The centre's, as they stood when the case was opened."""
        return Profile.read(self.edition.content) if self.edition else self.centre.procedures

    @property
    def kinds(self) -> set[str]:
        """The kinds of case, as profiles name them, that its particulars alone make it."""
        flies = self.domain == Domain.AERONAUTICAL or self.craft.filter(craft_kind="aircraft").exists()
        return {"aircraft" if flies else "vessel", *KINDS_OF_NATURE.get(self.nature, ())}

    @property
    def is_medical(self) -> bool:
        return self.nature in MEDICAL_NATURES

    @property
    def last_fix(self) -> "Fix | None":
        """The latest position that stands."""
        return next((fix for fix in self.fixes.all() if not fix.withdrawn), None)

    @property
    def position(self) -> Position | None:
        return fix.position if (fix := self.last_fix) else None

    @property
    def persons_accounted_for(self) -> int:
        counted: int | None = getattr(self, "accounted", None)  # by queries.with_summary
        return self.tally().accounted if counted is None else counted

    def tally(self) -> Tally:
        persons = self.persons.annotate(on_manifest=~models.Q(listed_as=""))
        rows = persons.values_list("state", "named", "on_manifest").annotate(models.Sum("count")).order_by()
        return reconcile(self.persons_on_board, map(Heads._make, rows))
