import pgtrigger
from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, Tasking
from planning.drift.storage import from_json, to_json
from planning.models.drift import DriftRun
from planning.models.job import Job
from planning.models.letters import letter_of
from planning.plans.settings import PlanSettings
from planning.search import sweep, units
from planning.search.editing import pattern_from_json
from planning.search.plans import Assignment, Proposal, Score
from resources.models import Unit
from sar.accounts.models import User


class SearchPlan(models.Model):
    """Areas and patterns for several units. PostgreSQL refuses any change once it is approved."""

    class Status(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("plan", "Draft")
        APPROVED = "approved", pgettext_lazy("plan", "Approved")
        DISCARDED = "discarded", pgettext_lazy("plan", "Discarded")

    class Layout(models.TextChoices):
        OPTIMISED = "optimised", _("Optimised")
        WORKSHEET = "worksheet", _("IAMSAR worksheet")
        BY_HAND = "by_hand", _("Changed by hand")

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField(help_text="In one series with the case's first searches.")
    run = models.ForeignKey(DriftRun, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    layout = models.CharField(max_length=10, choices=Layout, default=Layout.OPTIMISED)
    version = models.PositiveIntegerField(default=0)
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)
    approved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    approved_at = models.DateTimeField(null=True)
    settings_data = models.JSONField()
    after_tracks = models.JSONField(default=list, help_text="The searched tracks that it allows for.")
    proposal_data = models.JSONField(null=True)
    score_data = models.JSONField(null=True)
    # Each is a sentence in every language: what was assumed, and what the last calculation found.
    assumptions = models.JSONField(default=list)
    findings = models.JSONField(default=list)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["incident", "number"],
                condition=~models.Q(status="discarded"),
                name="one_plan_per_number",
            ),
            models.UniqueConstraint(
                fields=["incident"], condition=models.Q(status="draft"), name="one_draft_plan_per_case"
            ),
        ]
        triggers = [
            pgtrigger.Protect(
                name="approved",
                operation=pgtrigger.Update | pgtrigger.Delete,
                condition=pgtrigger.Q(old__status="approved"),
            )
        ]

    def __str__(self) -> str:
        return gettext("Plan %(letter)s") % {"letter": self.letter}

    def get_absolute_url(self) -> str:
        return reverse("planning:plan", args=[self.incident_id, self.id])

    @property
    def letter(self) -> str:
        return letter_of(self.number)

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def settings(self) -> PlanSettings:
        return from_json(PlanSettings, self.settings_data)

    @property
    def proposal(self) -> Proposal | None:
        return from_json(Proposal, self.proposal_data) if self.proposal_data else None

    @property
    def score(self) -> Score | None:
        return from_json(Score, self.score_data) if self.score_data else None

    @property
    def job(self) -> "PlanJob | None":
        return self.jobs.first()

    @property
    def warnings(self) -> list[dict[str, str]]:
        return [*self.findings, *self.assumptions, *self.run.warnings]


class PlannedUnit(models.Model):
    """A unit as a plan takes it, with its sweep widths and, once it is placed, its pattern."""

    plan = models.ForeignKey(SearchPlan, models.PROTECT, related_name="units")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    by_hand = models.BooleanField(default=False, help_text="Its figures no longer follow the register.")
    unit_data = models.JSONField()
    sensor_data = models.JSONField()
    overrides = models.JSONField(default=dict, help_text="By search object, then by figure.")
    widths_data = models.JSONField(default=dict)
    area = models.CharField(max_length=12, blank=True)
    pattern_data = models.JSONField(null=True)
    start = models.DateTimeField(null=True)
    member = models.PositiveSmallIntegerField(default=0, help_text="Its track in a pattern for several.")
    speed_kt = models.FloatField(null=True)
    pinned = models.BooleanField(default=False)
    pos = models.FloatField(null=True, help_text="Its part of the plan's probability of success.")
    taskings = models.ManyToManyField(Tasking, related_name="planned_units")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["plan", "unit"], name="each_unit_once_in_a_plan")]
        triggers = [
            pgtrigger.Trigger(
                name="approved",
                when=pgtrigger.Before,
                operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
                func="IF EXISTS (SELECT FROM planning_searchplan WHERE status = 'approved'"
                " AND id IN (OLD.plan_id, NEW.plan_id))"
                " THEN RAISE EXCEPTION 'An approved plan cannot change'; END IF;"
                " RETURN COALESCE(NEW, OLD);",
            )
        ]

    def __str__(self) -> str:
        return f"{self.area} {self.name}".strip()

    @property
    def name(self) -> str:
        return str(self.unit_data["name"])

    @property
    def incident_id(self) -> int:
        return self.plan.incident_id

    @property
    def searcher(self) -> units.Unit:
        return from_json(units.Unit, self.unit_data)

    @property
    def sensor(self) -> sweep.Sensor:
        return from_json(sweep.Sensor, self.sensor_data)

    @property
    def widths(self) -> dict[str, sweep.SweepWidth]:
        return {key: from_json(sweep.SweepWidth, data) for key, data in self.widths_data.items()}

    @cached_property
    def assignment(self) -> Assignment | None:
        if not (self.pattern_data and self.start):
            return None
        pattern = pattern_from_json(self.pattern_data)
        return Assignment(self.area, self.searcher, pattern, self.start, self.member, self.speed_kt)

    def equip(self, searcher: units.Unit, sensor: sweep.Sensor, settings: PlanSettings) -> None:
        """Takes these figures, unsaved, and works out the sweep widths from them."""
        widths = {
            each.key: sweep.sweep_width(
                sensor, each.target, settings.conditions, self.overrides.get(each.key)
            )
            for each in settings.sought
        }
        self.unit_data = to_json(searcher) | {"detection": to_json(sweep.detection(widths))}
        self.sensor_data = to_json(sensor)
        self.widths_data = {key: to_json(width) for key, width in widths.items()}
        vars(self).pop("assignment", None)

    def place(self, placed: Assignment | None, *, pinned: bool = False, pos: float | None = None) -> None:
        self.area, self.start, self.member, self.speed_kt = (
            (placed.area, placed.start, placed.member, placed.speed_kt) if placed else ("", None, 0, None)
        )
        self.pattern_data = to_json(placed.pattern) if placed else None
        self.pinned, self.pos = pinned, pos
        vars(self).pop("assignment", None)
        self.save()


class PlanJob(Job):
    """Optimises a draft, or only scores and checks it. Any later change to the draft cancels it."""

    plan = models.ForeignKey(SearchPlan, models.PROTECT, related_name="jobs")
    optimises = models.BooleanField()
    progress = models.FloatField(default=0, help_text="From 0 to 1.")
    improvements = models.PositiveIntegerField(default=0)
    best_data = models.JSONField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.plan)

    @property
    def best(self) -> Proposal | None:
        return from_json(Proposal, self.best_data) if self.best_data else None
