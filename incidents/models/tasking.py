from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.models.incident import Incident
from resources.models import Unit
from resources.ranking import turn_back_at
from sar.nav.geodesy import Position
from sar.web.language import pick
from sar.web.records import Located

# Where the register gives none.
AIRCRAFT_CHECK_IN_MIN = 30
SURFACE_CHECK_IN_MIN = 60


class Tasking(Located):
    """A sortie: a unit's part in a case until it is released. Its position is the last that it reported."""

    class State(models.TextChoices):
        ALERTED = "alerted", pgettext_lazy("sortie", "Alerted")
        TASKED = "tasked", _("Tasked")
        ACCEPTED = "accepted", pgettext_lazy("sortie", "Accepted")
        UNDER_WAY = "under_way", _("Under way")
        ON_SCENE = "on_scene", _("On scene")
        RETURNING = "returning", _("Returning")
        RELEASED = "released", _("Released")

    OUT = (State.UNDER_WAY, State.ON_SCENE, State.RETURNING)
    REPORTED = (State.ACCEPTED, *OUT, State.RELEASED)

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="taskings")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="taskings", verbose_name=_("Unit"))
    instructions = models.TextField(_("Instructions"), blank=True)
    # The search that it is to carry out, worded in every language by whoever planned it.
    task = models.JSONField(default=dict)
    reach = models.JSONField(
        default=list, help_text="The latitude and longitude of its search's outer points."
    )
    state = models.CharField(_("State"), max_length=20, choices=State, default=State.TASKED)
    tasked_at = models.DateTimeField()
    state_since = models.DateTimeField()
    heard_at = models.DateTimeField(null=True, help_text="Its latest report or check-in.")
    position_at = models.DateTimeField(null=True)
    fuel_reported_at = models.DateTimeField(null=True)
    fuel_until = models.DateTimeField(null=True, help_text="When its endurance ends, reserve and all.")
    task_version = models.PositiveIntegerField(
        default=0, help_text="Rises with each new task or instruction."
    )
    acknowledged_version = models.PositiveIntegerField(default=0, help_text="The last that its crew took on.")
    answered_at = models.DateTimeField(null=True, help_text="When it acknowledged or declined this task.")
    declined_because = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["incident", "unit"],
                condition=~models.Q(state="released"),
                name="one_live_tasking_per_unit",
            )
        ]

    def __str__(self) -> str:
        return self.unit.name

    @property
    def orders(self) -> str:
        return f"{pick(self.task)}\n{self.instructions}".strip()

    @property
    def standing_instructions(self) -> str:
        """Those that a new search leaves in force. What came with an alert ends with the tasking."""
        return "" if self.state == self.State.ALERTED else self.instructions

    @property
    def awaits_answer(self) -> bool:
        """Whether its crew has yet to acknowledge or decline the task as it now stands."""
        unanswered = self.acknowledged_version < self.task_version and not self.declined_because
        return unanswered and self.state != self.State.RELEASED

    @property
    def never_left(self) -> bool:
        return self.state == self.State.RELEASED and not self.steps.filter(state__in=self.OUT).exists()

    @property
    def next_state(self) -> "Tasking.State | None":
        states = list(self.State)
        return next(iter(states[states.index(self.State(self.state)) + 1 :]), None)

    @property
    def check_in_min(self) -> int:
        return self.unit.check_in_min or (AIRCRAFT_CHECK_IN_MIN if self.unit.flies else SURFACE_CHECK_IN_MIN)

    @property
    def check_in_due_at(self) -> datetime | None:
        if self.state not in self.OUT:
            return None
        return (self.heard_at or self.state_since) + timedelta(minutes=self.check_in_min)

    @property
    def turn_back_at(self) -> datetime | None:
        """Counted from what is farthest from its base: its search, the casualty or its last position."""
        if self.state not in (self.State.UNDER_WAY, self.State.ON_SCENE) or not self.fuel_until:
            return None
        unit, ends = self.unit, [end for end in (self.incident.position, self.position) if end]
        ends += [Position(*point) for point in self.reach]
        if not (ends and unit.position and unit.speed_kt):
            return None
        way_back_nm = max(map(unit.position.distance_nm, ends))
        return turn_back_at(self.fuel_until, unit.reserve_min or 0, way_back_nm, unit.speed_kt)

    def trip_times(self, at: datetime | None = None) -> dict[str, datetime | None]:
        """When it left, came on scene and turned back, on the trip that it had last begun by ``at``."""
        times: dict[str, datetime] = {}
        for step in self.steps.filter(state__in=self.OUT):
            if step.state == self.State.UNDER_WAY and self.State.RETURNING in times:
                if at and step.occurred_at > at:
                    break
                times = {}
            times.pop(self.State.RETURNING, None)  # it was called back to the scene
            times.setdefault(step.state, step.occurred_at)
        return {
            "departed_at": times.get(self.State.UNDER_WAY),
            "began_at": times.get(self.State.ON_SCENE),
            "ended_at": times.get(self.State.RETURNING),
        }


def comes_after(state: str, other: str) -> bool:
    return Tasking.State.values.index(state) > Tasking.State.values.index(other)


def was_left_out(state: str, when: datetime, steps: Iterable[tuple[str, datetime]]) -> bool:
    """Whether a step only fills a gap before those on record, and so does not set the unit back."""
    later = [(other, at) for other, at in steps if not comes_after(state, other)]
    return bool(later) and all(other != state and when < at for other, at in later)


class SortieStep(models.Model):
    tasking = models.ForeignKey(Tasking, models.PROTECT, related_name="steps")
    state = models.CharField(max_length=20, choices=Tasking.State)
    occurred_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]
