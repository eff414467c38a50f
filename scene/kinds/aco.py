"""What the ACO reports. An aircraft may also make its own entry, exit and 30-minute call."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from incidents.models import Designation, Tasking
from scene.actions.coordination import require_role
from scene.air import actions, forms
from scene.crews import Crew
from scene.kinds.base import Kind, in_case
from scene.models import Report

ACO = Designation.Role.ACO
_unlisted = partial(Kind, listed=False)
_of_aco = partial(_unlisted, role=ACO)


def _own_or_aco(action: Callable[..., object]) -> Callable[..., object]:
    def apply(crew: Crew, report: Report, tasking: Tasking, **values: Any) -> None:
        if tasking != crew.tasking:
            require_role(crew.tasking, ACO, report.made_at)
        in_case(action)(crew, report, tasking=tasking, **values)

    return apply


KINDS = {
    "air_entry": _unlisted(
        label=_("Entry report"), form=forms.EntryForm, apply=_own_or_aco(actions.report_entry)
    ),
    "air_exit": _unlisted(
        label=_("Exit report"), form=forms.ExitForm, apply=_own_or_aco(actions.report_exit)
    ),
    "air_call": _unlisted(
        label=_("30-minute call"), form=forms.CallForm, apply=_own_or_aco(actions.report_call)
    ),
    "altitude": _of_aco(
        label=_("Assign an altitude"), form=forms.AltitudeForm, apply=in_case(actions.assign_altitude)
    ),
    "air_plan": _of_aco(
        label=_("QNH and procedure"), form=forms.AirPlanForm, apply=in_case(actions.set_air_plan)
    ),
    "air_point": _of_aco(label=_("Set a point"), form=forms.PointForm, apply=in_case(actions.set_point)),
    "air_zone": _of_aco(label=_("Set a zone"), form=forms.ZoneForm, apply=in_case(actions.set_zone)),
    "air_removal": _of_aco(
        label=_("Cancel a point or zone"), form=forms.RemovalForm, apply=in_case(actions.remove_place)
    ),
    "air_checklist": _of_aco(
        label=_("Multi-aircraft checklist"), form=forms.TickForm, apply=in_case(actions.tick)
    ),
}
