"""What only the OSC reports, and the handing over of either role. The centre is told of each change."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from incidents.models import Designation, Tasking
from people.actions import take_aboard
from reports.actions import Series, issue_sitrep
from sar.web.fields import FlagField, choice, long_text, short_text
from sar.web.forms import ActionForm
from sar.web.language import current_language
from scene.actions.coordination import adjust_area, hand_over
from scene.crews import Crew
from scene.forms import AreaForm, UnitForm, unit_field
from scene.kinds.base import Kind, in_case
from scene.kinds.findings import SurvivorsForm, told_twice
from scene.kinds.sortie import StateForm, set_state
from scene.models import Report

OSC = Designation.Role.OSC
# The items of IAMSAR Volume III, appendix D that the OSC writes. The others come from the case.
_SITREP_ITEMS = {"weather": "h", "actions": "j", "areas": "k", "plans": "m", "assistance": "e", "more": "n"}


class UnitStateForm(UnitForm, StateForm):
    columns = ["tasking", "state"]


class UnitSurvivorsForm(UnitForm, SurvivorsForm):
    columns = ["tasking"]


class SitrepForm(ActionForm):
    situation = long_text(_("Changes in the situation"), rows=2)
    weather = long_text(_("Weather on scene"), rows=2)
    actions = long_text(_("Action taken, and results"), rows=6)
    areas = long_text(_("Search area"), rows=4)
    plans = long_text(_("Future plans"), rows=2, help_text=_("Name any unit that can be released."))
    assistance = long_text(_("Assistance required"), rows=2)
    more = long_text(_("Additional information"))
    final = FlagField(label=_("Final SITREP"))


class HandoverForm(UnitForm):
    columns = ["role", "tasking", "name", "notes"]
    role = choice(_("Role"), Designation.Role.choices, required=True, blank=None)
    tasking = unit_field(required=False)
    name = short_text(_("Or a station"), max_length=100)
    notes = long_text(
        _("What your relief must know"),
        help_text=_(
            "The aim, the search object, persons in distress, units, communications and limitations."
        ),
    )


def _state(crew: Crew, report: Report, tasking: Tasking, state: str) -> None:
    set_state(crew, report, state, tasking)


def _survivors(crew: Crew, report: Report, tasking: Tasking, **values: Any) -> None:
    take_aboard(tasking, actor=crew.deputy, occurred_at=report.made_at, **values)


def _sitrep(crew: Crew, report: Report, *, final: bool = False, situation: str = "", **written: str) -> None:
    items = {letter: written.get(name, "") for name, letter in _SITREP_ITEMS.items()}
    issue_sitrep(
        crew.tasking.incident,
        actor=crew.deputy,
        series=Series.OSC.value,
        written_at=report.made_at,
        language=current_language(),
        final=final,
        **items | ({"c": situation} if situation else {}),
    )


def _hand_over(crew: Crew, report: Report, **values: Any) -> None:
    hand_over(crew.tasking, actor=crew.deputy, at=report.made_at, **values)


KINDS = {
    "area": Kind(
        label=_("Adjust an area"),
        form=AreaForm,
        apply=in_case(adjust_area),
        role=OSC,
        urgent=True,
        listed=False,
    ),
    "unit_state": Kind(label=_("A unit's state"), form=UnitStateForm, apply=_state, role=OSC, listed=False),
    "unit_survivors": Kind(
        label=_("Survivors aboard a unit"),
        form=UnitSurvivorsForm,
        apply=_survivors,
        doubt=told_twice,
        role=OSC,
        urgent=True,
        listed=False,
        private=("names",),
    ),
    "sitrep": Kind(label="SITREP", form=SitrepForm, apply=_sitrep, role=OSC, urgent=True, listed=False),
    "handover": Kind(
        label=_("Hand over the role"), form=HandoverForm, apply=_hand_over, urgent=True, listed=False
    ),
}
