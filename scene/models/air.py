"""What the ACO keeps (IAMSAR Volume III, section 5 and appendix H)."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, Tasking
from resources.models.entry import text
from sar.nav.geodesy import Position
from sar.web.records import Editable, Located, between


def feet(label: Any) -> "models.PositiveIntegerField[int | None, int | None]":
    return models.PositiveIntegerField(label, null=True, blank=True, validators=between(0, 50_000))


class AirPlan(Editable):
    """What holds for every aircraft of a case."""

    class Method(models.TextChoices):
        VISUAL = "visual", _("Visual separation")
        FLOW = "flow", _("Flow separation")
        COORDINATION_ZONES = "coordination_zones", _("Coordination zones")
        NO_FLY_ZONES = "no_fly_zones", _("No-fly zones")

    incident = models.OneToOneField(Incident, models.PROTECT, related_name="air_plan")
    qnh_hpa = models.FloatField(_("Common QNH (hPa)"), null=True, blank=True, validators=between(850, 1090))
    method = models.CharField(_("Safety method"), max_length=20, choices=Method, blank=True)
    entry_altitude_ft = feet(_("En route and entry (ft)"))
    holding_altitude_ft = feet(_("Holding (ft)"))
    exit_altitude_ft = feet(_("At the exit point (ft)"))
    leaving_altitude_ft = feet(_("En route, leaving (ft)"))
    missed_approach = models.TextField(_("Missed approach procedure"), blank=True)
    set_at = models.JSONField(default=dict, help_text="When each column was set: a late report undoes none.")
    checklist = models.JSONField(default=dict, help_text="When each item was ticked, by its number.")

    COLUMNS = (
        *("qnh_hpa", "method", "entry_altitude_ft", "holding_altitude_ft"),
        *("exit_altitude_ft", "leaving_altitude_ft", "missed_approach"),
    )


class Place(models.Model):
    """Its kind and name identify it, so a device with no link can move or remove one that it made."""

    name = models.CharField(_("Name"), max_length=40, blank=True)
    set_at = models.DateTimeField()
    removed = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.name}".strip()  # type: ignore[attr-defined]


class AirPoint(Place, Located):
    class Kind(models.TextChoices):
        ENTRY = "entry", _("Entry point")
        HOLDING = "holding", _("Holding point")
        EXIT = "exit", _("Exit point")
        REFERENCE = "reference", _("Reference point")
        EVACUATION = "evacuation", _("Evacuation site")
        REFUELLING = "refuelling", _("Refuelling site")

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="air_points")
    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    altitude_ft = feet(_("Altitude (ft)"))

    class Meta:
        ordering = ["id"]


class AirZone(Place):
    """A circle round one position, a strip between two, or the polygon of three or more."""

    class Kind(models.TextChoices):
        ACTION_AREA = "action_area", _("SAR action area")
        COORDINATION = "coordination", _("Coordination zone")
        NO_FLY = "no_fly", _("No-fly zone")

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="air_zones")
    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    points = models.JSONField(default=list, help_text="The latitude and longitude of each position.")
    size_nm = models.FloatField(
        _("Radius of the circle, or width of the strip (NM)"),
        null=True,
        blank=True,
        validators=between(0.1, 300),
    )
    ceiling_ft = feet(_("Up to (ft)"))

    class Meta:
        ordering = ["id"]

    @property
    def positions(self) -> list[Position]:
        return [Position(*point) for point in self.points]


class Flight(models.Model):
    """An aircraft's sortie as the ACO knows it: its altitude, and its latest entry and exit reports."""

    tasking = models.OneToOneField(Tasking, models.PROTECT, related_name="flight")
    assigned_ft = feet(_("Assigned altitude (ft)"))
    assigned_at = models.DateTimeField(null=True)

    entered_at = models.DateTimeField(null=True)
    nationality = text(_("Nationality"))
    aircraft_type = text(_("Aircraft type"))
    altitude_ft = feet(_("Altitude (ft)"))
    qnh_hpa = models.FloatField(_("Its QNH (hPa)"), null=True, blank=True, validators=between(850, 1090))
    arrives_at = models.DateTimeField(_("ETA on scene"), null=True, blank=True)
    persons = models.PositiveIntegerField(
        _("Persons on board"), null=True, blank=True, validators=between(0, 999)
    )
    remarks = text(_("Remarks"))

    leaves_at = models.DateTimeField(null=True, help_text="When its endurance on scene ends.")
    endurance_at = models.DateTimeField(null=True, help_text="When that was reported.")
    called_at = models.DateTimeField(null=True, help_text="Its 30-minute call.")
    refuelling_place = text(_("Expects fuel at"))

    exited_at = models.DateTimeField(null=True)
    destination = text(_("Destination"))
    lands_at = models.DateTimeField(_("ETA at the destination"), null=True, blank=True)
    needs = text(_("Needs at the destination"))
    back_at = models.DateTimeField(_("Back on scene at"), null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.tasking)

    @property
    def has_left(self) -> bool:
        return bool(self.exited_at and self.exited_at >= (self.entered_at or self.exited_at))
