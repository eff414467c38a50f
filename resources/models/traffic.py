"""The traffic picture: the latest that each ship has said, and its track."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from resources import reckoning
from resources.models.entry import text
from sar.accounts.models import Centre
from sar.nav.geodesy import Position
from sar.web.records import Located

# An AIS position older than this is no longer relied on.
STALE_AFTER = timedelta(hours=1)


class Whereabouts(NamedTuple):
    position: Position
    course_deg: float | None
    reckoned: bool = False


class Ship(Located):
    """Its position is the last that it reported. A centre and its sub-centres share one picture."""

    class Source(models.TextChoices):
        AIS = "ais", "AIS"
        AMVER = "amver", "AMVER"

    class Status(models.IntegerChoices):
        """Navigational status, as numbered in ITU-R M.1371."""

        ENGINE = 0, pgettext_lazy("ship", "Under way")
        ANCHORED = 1, pgettext_lazy("ship", "At anchor")
        NOT_UNDER_COMMAND = 2, pgettext_lazy("ship", "Not under command")
        RESTRICTED = 3, pgettext_lazy("ship", "Restricted in manoeuvring")
        DEEP = 4, pgettext_lazy("ship", "Constrained by draught")
        MOORED = 5, pgettext_lazy("ship", "Moored")
        AGROUND = 6, pgettext_lazy("ship", "Aground")
        FISHING = 7, pgettext_lazy("ship", "Fishing")
        SAILING = 8, pgettext_lazy("ship", "Under sail")

    class Kind(models.TextChoices):
        AIRCRAFT = "aircraft", _("SAR aircraft")
        RESCUE = "rescue", _("SAR vessel")
        FISHING = "fishing", _("Fishing vessel")
        TUG = "tug", _("Tug")
        PILOT = "pilot", _("Pilot vessel")
        STATE = "state", _("Naval or patrol vessel")
        SAILING = "sailing", _("Sailing boat")
        PLEASURE = "pleasure", _("Pleasure craft")
        PASSENGER = "passenger", _("Passenger ship")
        CARGO = "cargo", _("Merchant ship")
        TANKER = "tanker", _("Tanker")

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="+", db_index=False)
    key = models.TextField()  # the MMSI, or what ``amver_key`` gives
    source = models.CharField(_("Source"), max_length=5, choices=Source)
    mmsi = text(_("MMSI"), 9)
    name = text(_("Name"))
    call_sign = text(_("Call sign"), 40)
    imo = models.PositiveIntegerField(_("IMO number"), null=True)
    kind = text(_("Kind"), 20, choices=Kind)
    length_m = models.FloatField(_("Length (m)"), null=True)
    destination = text(_("Destination"))
    radios = text(_("Radios"), 200)
    medical = text(_("Medical staff"))
    remarks = text(_("Remarks"), 500)
    described_at = models.DateTimeField(null=True, help_text="The time of its latest particulars.")
    status = models.PositiveSmallIntegerField(_("Navigational status"), null=True, choices=Status)
    speed_kt = models.FloatField(_("Speed (kt)"), null=True)
    course_deg = models.FloatField(_("Course (°T)"), null=True)
    altitude_m = models.FloatField(_("Altitude (m)"), null=True)
    position_at = models.DateTimeField(_("Time of the position"), null=True)
    # What AMVER's dead reckoning runs on: "start", "since", "legs" and "end". Empty once it has arrived.
    voyage = models.JSONField(default=dict)
    tracked_at = models.DateTimeField(null=True)
    expires_at = models.DateTimeField(help_text="When it is forgotten, unless it reports again.")
    words = models.TextField(default="")

    class Meta:
        ordering = ["id"]
        # No index on what each report changes, so that PostgreSQL can update the row in place.
        constraints = [models.UniqueConstraint(fields=["centre", "key"], name="one_ship_per_key")]

    def __str__(self) -> str:
        return self.name or self.call_sign or f"MMSI {self.mmsi}"

    def reckon(self, when: datetime) -> Whereabouts | None:
        """An AIS position is never advanced: a ship that falls silent may be the one that has stopped."""
        if not self.position:
            return None
        if not self.voyage:
            return Whereabouts(self.position, self.course_deg)
        here, course_deg = Position(*self.voyage["start"]), self.course_deg
        hours = max(0, (when - datetime.fromisoformat(self.voyage["since"])) / timedelta(hours=1))
        legs, end = [reckoning.Leg(*leg) for leg in self.voyage["legs"]], self.voyage["end"]
        # A straight line to the port may cross a continent, so a reported course comes before it.
        if end and not legs and course_deg is None:
            legs = [reckoning.Leg(*end)]
        if legs:
            here, course_deg = reckoning.along_legs(here, legs, self.speed_kt, hours)
        elif self.speed_kt and course_deg is not None:
            run_nm = self.speed_kt * hours
            if end:
                run_nm = min(run_nm, here.distance_nm(Position(*end)))
            here = reckoning.along_course(here, course_deg, run_nm)
        return Whereabouts(here, course_deg, reckoned=True)

    @cached_property
    def present(self) -> Whereabouts | None:
        return self.reckon(timezone.now())

    @property
    def stale(self) -> bool:
        """What is reckoned is marked as that instead."""
        return not self.voyage and bool(self.position_at and timezone.now() - self.position_at > STALE_AFTER)


class TrackPoint(models.Model):
    # A cascade would load every ship that a sweep deletes.
    ship = models.ForeignKey(Ship, models.DO_NOTHING, related_name="track")
    latitude = models.FloatField()
    longitude = models.FloatField()
    time = models.DateTimeField(db_index=True)

    class Meta:
        ordering = ["time", "id"]
