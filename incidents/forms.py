from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents import queries
from incidents.actions.entries import MAX_ATTACHMENT_MB
from incidents.models import (
    CommunicationsPlan,
    Craft,
    Designation,
    Fix,
    Incident,
    LogEntry,
    Outcome,
    Phase,
    Status,
    Tasking,
    Weather,
)
from incidents.sorties import communications_plan
from resources.fields import MmsiField, PositionField
from resources.models import Unit
from resources.queries import units
from resources.traffic import ships
from sar.accounts.queries import coordinators
from sar.accounts.roles import Role
from sar.web.fields import (
    CountField,
    DateField,
    FlagField,
    NumberField,
    RecordField,
    TimeField,
    YesNoField,
    choice,
    long_text,
    short_text,
)
from sar.web.forms import ActionForm
from sar.web.language import pick

PHASES = [(phase.value, format_lazy("{} ({})", phase.value, phase.label)) for phase in Phase]
FOR_WHOM = _("For names and medical details: only the chief, duty officers, doctors and you can read it.")
WRITTEN_KINDS = [(kind.value, kind.label) for kind in LogEntry.WRITTEN]


class EditIncidentForm(ActionForm):
    model = Incident
    edits = True
    columns = [
        "title",
        "nature",
        "domain",
        "smc",
        "persons_on_board",
        "assistance",
        "place",
        "description",
    ]
    wide = ["title", "place"]

    def prepare(self) -> None:
        self.limit("smc", coordinators(self.target.centre, including=self.target.smc))
        if self.target.is_medical:
            self.fields["description"].help_text = _(
                "Everyone who sees the case reads this, and it goes in SITREPs. Leave out medical details."
            )


class ReasonForm(ActionForm):
    reason = long_text(_("Reason"), required=True)


class CriteriaInput(forms.CheckboxSelectMultiple):
    """Marks each ground with its phase, so that the page shows only those of the phase chosen."""

    rules: dict[str, Any] = {}

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        rule = self.rules[value]
        option["attrs"]["data-phase"] = rule.phase
        option["label"] = format_html(
            '<span>{} <small class="muted">{}</small></span>', option["label"], rule.source
        )
        return option


class PhaseForm(ReasonForm):
    columns = ["phase", "criteria", "reason"]
    wide = ["criteria"]
    phase = choice(_("New phase"), PHASES, required=True)
    criteria = forms.MultipleChoiceField(label=_("Grounds"), required=False, widget=CriteriaInput)
    from_phase = choice(
        None, PHASES, widget=forms.HiddenInput, help_text="If given, the case must still be in it."
    )

    def prepare(self) -> None:
        self.initial["from_phase"] = self.target.phase
        kinds, rules = self.target.kinds, self.target.procedures.criteria
        offered = {key: rule for key, rule in rules.items() if rule.fits(kinds)}
        field: Any = self.fields["criteria"]
        field.choices = [(key, pick(rule.says)) for key, rule in offered.items()]
        field.widget.rules = offered
        self.fields["reason"].required = self.is_bound and not self.data.get("criteria")


class CloseForm(ReasonForm):
    columns = ["outcome", "source", "reason"]
    wide = ["source"]
    starred = ["outcome"]
    outcome = choice(_("Outcome"), [pair for pair in Outcome.choices if pair[0] != Outcome.TRANSFERRED])
    source = short_text(_("If a hoax or a false alarm: its confirmed source"))

    def clean_outcome(self) -> str:
        """A page always sends the field, and so must choose. A program may leave it out."""
        if not self.cleaned_data["outcome"]:
            raise forms.ValidationError(self.fields["outcome"].error_messages["required"])
        return str(self.cleaned_data["outcome"])


class EntryForm(ActionForm):
    text = long_text(_("Text"))
    kind = choice(_("Kind"), WRITTEN_KINDS, blank=None)
    occurred_at = TimeField(label=_("When it happened"))
    file = forms.FileField(
        label=_("Attachment"), required=False, help_text=format_lazy("≤ {} MB", MAX_ATTACHMENT_MB)
    )
    restricted = FlagField(label=_("Restricted"), help_text=FOR_WHOM)
    wide = ["restricted"]

    def prepare(self) -> None:
        self.initial["restricted"] = self.actor.role == Role.DOCTOR


class CorrectionForm(ActionForm):
    text = long_text(_("What the entry should have said"), required=True, rows=5)
    occurred_at = TimeField(label=_("When it happened"), help_text=_("Only if the time was wrong too."))
    restricted = FlagField(label=_("Restricted"), help_text=FOR_WHOM)
    wide = ["restricted"]

    def prepare(self) -> None:
        self.initial["text"] = (self.target.restricted or self.target).wording
        self.initial["restricted"] = self.target.is_restricted


class LogFilterForm(ActionForm):
    q = short_text(_("Search the log"))
    kind = choice(_("Kind"), [*LogEntry.Kind.choices, ("attachment", _("Attachment"))], blank=_("All kinds"))
    after = CountField(limits=(0, 2**31), help_text="Only entries with a higher number.")
    before = CountField(limits=(0, 2**31), help_text="Only entries with a lower number.")

    def values(self, *, changed_only: bool = False) -> dict[str, Any]:
        return super().values() | {"reader": self.actor}


class CraftForm(ActionForm):
    model = Craft
    columns = [
        "craft_kind",
        *Craft.IDENTITY,
        "flag",
        "craft_type",
        "length_m",
        "beam_m",
        "colours",
        "owner",
        "survival_equipment",
        "voyage",
    ]


class EditCraftForm(CraftForm):
    edits = True


class FixForm(ActionForm):
    model = Fix
    columns = ["position", "observed_at", "error_nm", "source"]
    position = PositionField(required=True)


class WeatherForm(ActionForm):
    model = Weather
    columns = [*Weather.MEASURES, "observed_at"]


class UnitField(RecordField):
    """Says where a unit is already at work, so that it is not sent twice unawares."""

    def label_from_instance(self, unit: Any) -> str:
        busy = ", ".join(tasking.incident.marked_number for tasking in unit.live_taskings)
        label = f"{unit.name} · {unit.get_kind_display()}"
        return f"{label} · {gettext('in case %(number)s') % {'number': busy}}" if busy else label


class TaskingForm(ActionForm):
    model = Tasking
    columns = ["unit", "instructions"]
    unit = UnitField(label=_("Unit"))

    @property
    def case_id(self) -> int:
        return getattr(self.target, "incident_id", self.target.id)  # the target may be a part of a case

    def prepare(self) -> None:
        in_service = units(self.actor, self.case_id).filter(in_service=True)
        self.limit("unit", queries.with_live_taskings(in_service))


class PassingShipForm(ActionForm):
    model = Unit
    columns = ["name", "call_sign", "mmsi", "speed_kt", "position", "phone", "radios", "instructions"]
    mmsi = MmsiField(label=_("MMSI"))
    position = PositionField()
    instructions = long_text(_("Instructions"))


class NearbyShipForm(ActionForm):
    ship = RecordField(label=_("Ship"), widget=forms.HiddenInput)
    instructions = long_text(_("Instructions"))

    def prepare(self) -> None:
        self.limit("ship", ships(self.actor))


class NearbyForm(ActionForm):
    radius_nm = NumberField(limits=(1, 3000), help_text="200 unless given.")
    count = CountField(limits=(1, 50), help_text="How many to list: 10 unless given.")


class StateForm(ActionForm):
    state = choice(_("State"), [(state.value, state.label) for state in Tasking.REPORTED], required=True)
    occurred_at = TimeField(label=_("When it happened"))


class CheckInForm(ActionForm):
    position = PositionField()
    endurance_h = NumberField(
        label=_("Endurance left (h)"),
        limits=(0, 5000),
        help_text=_("With the reserve. It resets the time to turn back."),
    )
    occurred_at = TimeField(label=_("When it happened"))
    text = long_text(_("Text"))


class DesignationForm(ActionForm):
    model = Designation
    columns = ["role", "tasking", "name"]
    wide = ["role"]

    def prepare(self) -> None:
        self.limit("tasking", queries.live_taskings().filter(incident=self.target))


class CommunicationsForm(ActionForm):
    model = CommunicationsPlan
    edits = True
    columns = list(CommunicationsPlan.COLUMNS)

    def stored(self) -> dict[str, Any]:
        plan = communications_plan(self.target)
        return {name: getattr(plan, name) for name in (*self.columns, "version")}


class SearchForm(ActionForm):
    q = short_text(_("Words in the case or its log"))
    identity = short_text(_("Name, call sign, MMSI or beacon"))
    since = DateField(label=_("From"))
    until = DateField(label=_("To"))
    status = choice(_("Status"), Status.choices)
    phase = choice(_("Phase"), PHASES)
    exercise = YesNoField(label=_("Exercise"), required=False)
