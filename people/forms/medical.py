from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from people.forms.persons import CaseForm
from people.medical.checklist import CHECKLIST, standing
from people.medical.file import Chart, medical_file
from people.models import Advice, EvacuationDecision, Memorandum, Patient
from sar.accounts.roles import Role
from sar.web.fields import CountField, TimeField, YesNoField
from sar.web.forms import ActionForm


class PatientForm(CaseForm):
    @cached_property
    def chart(self) -> Chart:
        return medical_file(self.incident, self.actor).chart_of(self.target)


class _Checklist(PatientForm):
    wide = ["occurred_at"]
    occurred_at = TimeField(label=_("When it happened"))

    def prepare(self) -> None:
        if isinstance(self.target, Patient):
            self.initial.update(standing(self.chart.answers))

    def reported(self) -> list[str]:
        return medical_file(self.incident, self.actor).reported

    def values(self, *, changed_only: bool = False) -> dict[str, Any]:
        """With what was emptied, or the earlier answer would carry over."""
        return dict(self.cleaned_data)


ChecklistForm: type[ActionForm] = type(
    "ChecklistForm", (_Checklist,), CHECKLIST.form_attributes(bilingual=True)
)


class AdviceForm(PatientForm):
    model = Advice
    columns = [*Advice.COLUMNS, "occurred_at"]
    wide = ["diagnosis"]

    def prepare(self) -> None:
        if self.actor.role == Role.DOCTOR:
            self.initial["doctor"] = str(self.actor)
        elif self.chart.advice:
            self.initial["doctor"] = self.chart.advice[-1].doctor


class DecisionForm(PatientForm):
    model = EvacuationDecision
    columns = [*EvacuationDecision.COLUMNS, "occurred_at"]
    evacuate = YesNoField(label=_("Evacuate"))
    advice_seen = CountField(
        widget=forms.HiddenInput,
        limits=(0, 2**31),
        help_text="If given, there must be no more advice than this.",
    )

    def prepare(self) -> None:
        super().prepare()
        self.initial["advice_seen"] = len(self.chart.advice)
        for advice in self.chart.advice:
            self.initial.update(
                {name: said for name in ("urgency", "precautions") if (said := getattr(advice, name))}
            )


class MemorandumForm(ActionForm):
    model = Memorandum
    columns = ["delivered_to", "occurred_at", "text", "file"]
    file = forms.FileField(label=_("Attachment"), required=False)
