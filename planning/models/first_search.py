from django.db import models
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from incidents.models import Fix, Tasking
from planning import starts
from planning.drift.objects import SEARCH_OBJECTS
from planning.models.job import Job
from planning.models.letters import letter_of
from planning.search.patterns import MAX_LEGS, Leg, legs_through
from sar.nav.geodesy import Position
from sar.nav.regions import corners, vertices
from sar.web.language import localise
from sar.web.records import Located, between


class FirstSearch(Job, Located):
    """A datum, a first-response area and an expanding square. Its position is where the drift starts."""

    number = models.PositiveIntegerField()
    based_on = models.ForeignKey(Fix, models.PROTECT, null=True, related_name="+")
    adrift_since = models.DateTimeField(_("Adrift since"))
    search_at = models.DateTimeField(_("Search starts at"))
    search_object = models.CharField(_("Search object"), max_length=40)
    wind_from_deg = models.FloatField(_("Wind from (°T)"), null=True, blank=True, validators=between(0, 360))
    wind_kt = models.FloatField(_("Wind (kt)"), null=True, blank=True, validators=between(0, 200))
    current_towards_deg = models.FloatField(
        _("Current towards (°T)"), null=True, blank=True, validators=between(0, 360)
    )
    current_kt = models.FloatField(_("Current (kt)"), null=True, blank=True, validators=between(0, 20))
    spacing_nm = models.FloatField(
        _("Track spacing (NM)"),
        default=1.0,
        validators=between(0.02, 50),
        help_text=_("Normally the sweep width."),
    )
    speed_kt = models.FloatField(_("Search speed (kt)"), default=10.0, validators=between(0.5, 600))
    search_h = models.FloatField(
        _("Hours of search"),
        null=True,
        blank=True,
        validators=between(0.05, 100),
        help_text=_("Sizes the area. Empty: a radius of 10 NM."),
    )
    course_deg = models.FloatField(
        _("First leg (°T)"), blank=True, validators=between(0, 360), help_text=_("Empty: into the wind.")
    )
    leg_count = models.PositiveIntegerField(
        _("Legs"),
        blank=True,
        validators=between(1, MAX_LEGS),
        help_text=_("Empty: enough to cover the area."),
    )
    radius_nm = models.FloatField()

    leeway_kt = models.FloatField(null=True)
    drift_towards_deg = models.FloatField(null=True)
    drift_kt = models.FloatField(null=True)
    drift_nm = models.FloatField(null=True)
    area = models.JSONField(null=True)
    track = models.JSONField(null=True, help_text="A GeoJSON line that starts at the datum.")
    taskings = models.ManyToManyField(Tasking, related_name="first_searches")
    speeds_kt = models.JSONField(default=dict, help_text="The speed ordered, by the id of each tasking.")

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "number"], name="one_first_search_per_number")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return f"{letter_of(self.number)}-1"

    @property
    def object_name(self) -> str:
        return localise(SEARCH_OBJECTS[self.search_object].name)

    @property
    def adrift_h(self) -> float:
        return (self.search_at - self.adrift_since).total_seconds() / 3600

    @property
    def position_is_newer(self) -> bool:
        assert self.position
        return starts.overtaken(self.incident, self.based_on_id, [(self.position, self.adrift_since)])

    @property
    def datum(self) -> Position | None:
        return vertices(self.track)[0] if self.track else None

    @property
    def corners(self) -> list[Position]:
        return corners(self.area) if self.area else []

    @cached_property
    def legs(self) -> list[Leg]:
        return self.legs_at(self.speed_kt)

    def legs_at(self, speed_kt: float) -> list[Leg]:
        return legs_through(vertices(self.track), speed_kt) if self.track else []

    def speed_of(self, tasking: Tasking) -> float:
        return float(self.speeds_kt.get(str(tasking.id), self.speed_kt))

    @property
    def speeds_ordered_kt(self) -> list[float]:
        """Those of its units, or the planned one until it has any."""
        return sorted({self.speed_of(tasking) for tasking in self.taskings.all()}) or [self.speed_kt]
