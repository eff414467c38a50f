from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from planning.forms.folding import FoldingForm, filled
from planning.forms.series import FixesField
from sar.web.fields import NumberField, RecordField, TimeField
from sar.web.forms import ActionForm


def _completed(**options: Any) -> NumberField:
    return NumberField(label=_("Per cent of the pattern completed"), limits=(1, 100), **options)


class SearchedPlanForm(ActionForm):
    wide = ["completed_percent"]
    completed_percent = _completed(
        initial=100, help_text=_("A unit released without getting under way is left out.")
    )


class SearchedForm(FoldingForm):
    folds = {"sweep_width_nm": _("If conditions were not as planned")}
    wide = ["completed_percent", "file", "tasking"]

    completed_percent = _completed()
    positions = FixesField(_("Or the positions that it reported"))
    file = forms.FileField(label=_("Or its track as a GPX file"), required=False)
    began_at = TimeField(label=_("Began searching at"), help_text=_("Leaves out the transit."))
    ended_at = TimeField(label=_("Stopped searching at"))
    sweep_width_nm = NumberField(label=_("Sweep width (NM)"), limits=(0.001, 200))
    gap_min = NumberField(
        label=_("Longest gap to join (min)"), limits=(1, 720), help_text=_("Empty: 30 minutes.")
    )

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        return filled(given)


class SearchedFirstForm(SearchedForm):
    folds = {}
    columns = ["tasking", "sweep_width_nm"]

    tasking = RecordField(label=_("Unit"), required=False)
    sweep_width_nm = NumberField(label=_("Sweep width (NM)"), limits=(0.001, 200), required=True)

    def prepare(self) -> None:
        self.limit("tasking", self.target.incident.taskings.filter(id__in=list(self.target.speeds_kt)))
        self.initial["tasking"] = next(
            (one for one in self.target.taskings.all() if not one.never_left), None
        )
