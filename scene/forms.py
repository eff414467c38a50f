from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, Tasking
from resources.fields import PositionField
from sar.web.fields import CountField, NumberField, RecordField, TextField, long_text
from sar.web.forms import ActionForm
from scene import searches
from scene.actions.links import USUAL_HOURS
from scene.models import Debriefing


def case_of(target: Incident | Tasking) -> Incident:
    """A form's target is the case at the centre, and the sender's sortie in a report."""
    return target if isinstance(target, Incident) else target.incident


def unit_field(*, required: bool = True) -> RecordField:
    return RecordField(Tasking.objects.none(), label=_("Unit"), required=required)


class UnitForm(ActionForm):
    """About one of the case's sorties. A device fills in the choices from its picture."""

    aircraft_only: ClassVar[bool] = False
    tasking = unit_field()

    def prepare(self) -> None:
        found = case_of(self.target).taskings.select_related("unit")
        if isinstance(self.target, Incident):
            live = found.exclude(state=Tasking.State.RELEASED)
            found = found.filter(id__in=[one.id for one in live if one.unit.flies or not self.aircraft_only])
        self.limit("tasking", found)


class AreaForm(UnitForm):
    position = PositionField(label=_("Centre of the area"), required=True)
    length_nm = NumberField(label=_("Along the legs (NM)"), limits=(0.1, 200), required=True)
    width_nm = NumberField(label=_("Along the creep (NM)"), limits=(0.1, 200), required=True)
    course_deg = NumberField(label=_("Direction of creep (°T)"), limits=(0, 360), required=True)
    spacing_nm = NumberField(label=_("Track spacing (NM)"), limits=(0.02, 50), required=True)
    reason = long_text(_("Reason"), rows=2)


class LinkForm(ActionForm):
    hours = NumberField(label=_("Works for (hours)"), limits=(0.25, 168), initial=USUAL_HOURS)


class AcknowledgementForm(ActionForm):
    task_version = CountField(widget=forms.HiddenInput, limits=(0, 2**31 - 1))


class DebriefingForm(ActionForm):
    model = Debriefing
    columns = ["search", "completed_percent", "sweep_width_nm", *Debriefing.COLUMNS]

    search = TextField(label=_("Search carried out"), required=False, max_length=40, widget=forms.Select)
    completed_percent = NumberField(
        label=_("Per cent of the pattern completed"),
        limits=(1, 100),
        help_text=_("Empty: the positions that the unit shared while searching."),
    )
    sweep_width_nm = NumberField(
        label=_("Sweep width (NM)"),
        limits=(0.01, 100),
        help_text=_("Empty: as planned for this unit, or else the track spacing."),
    )
    position = PositionField(label=_("Search object located at"), help_text=_("Empty if nothing was found."))

    def prepare(self) -> None:
        given = searches.for_debriefing(self.target).items()
        self.fields["search"].widget = forms.Select(choices=[("", "—"), *given])


class CentreDebriefingForm(DebriefingForm):
    """For a unit that has no device: the SMC takes its answers down."""

    columns = ["search", "completed_percent", "file", "sweep_width_nm", *Debriefing.COLUMNS]
    file = forms.FileField(label=_("Or its track as a GPX file"), required=False)

    def prepare(self) -> None:
        super().prepare()
        tasking, search = self.target, searches.ordered(self.target)
        proposed: dict[str, Any] = {
            "search": search.key if search else searches.OWN_TRACK,
            "departure_point": tasking.unit.base,
            **tasking.trip_times(),
        }
        self.initial = proposed | dict(self.initial)
