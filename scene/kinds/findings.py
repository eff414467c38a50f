"""What a unit finds. Both reports sound at the centre."""

from datetime import timedelta
from typing import Any

from django.utils.translation import gettext_lazy as _

from liaison.actions import record_lead
from liaison.models import Lead
from people.actions import take_aboard
from resources.fields import PositionField
from sar.nav.messages import Message
from sar.web.fields import CountField, long_text, short_text
from sar.web.forms import ActionForm
from scene.crews import Crew
from scene.kinds.base import Kind
from scene.models import Report

SAME_RESCUE = timedelta(hours=3)


class SightingForm(ActionForm):
    model = Lead
    columns = ["text", "position", "kind"]
    position = PositionField(help_text=_("Of what you saw."))


class SurvivorsForm(ActionForm):
    count = CountField(
        label=_("Survivors taken aboard"),
        limits=(0, 100_000),
        help_text=_("Since your last report of survivors."),
    )
    names = long_text(_("Their names, one a line"))
    dead = CountField(label=_("Dead recovered"), limits=(0, 100_000))
    bound_for = short_text(_("Bound for"), max_length=100)


def _sighting(crew: Crew, report: Report, **values: Any) -> None:
    source = crew.tasking.unit.name[:200]
    record_lead(crew.tasking.incident, actor=crew.deputy, observed_at=report.made_at, source=source, **values)


def _survivors(crew: Crew, report: Report, **values: Any) -> None:
    take_aboard(crew.tasking, actor=crew.deputy, occurred_at=report.made_at, **values)


def told_twice(report: Report) -> Message | None:
    """The unit, the OSC and the centre, by radio, may each record the same rescue."""
    tasking, about = report.tasking, str(report.values.get("tasking", report.tasking_id))
    others = tasking.incident.log.filter(
        data__event="taken_aboard",
        occurred_at__range=(report.made_at - SAME_RESCUE, report.made_at + SAME_RESCUE),
    ).exclude(author_name=tasking.unit.name[:120])
    if entry := next((one for one in others if str(one.data.get("tasking")) == about), None):
        return Message(
            "%(name)s also recorded survivors aboard that unit. Check that nobody is counted twice.",
            name=entry.author_name,
        )
    return None


SIGHTING = Kind(label=_("Sighting"), form=SightingForm, apply=_sighting, urgent=True, takes_photo=True)
SURVIVORS = Kind(
    label=_("Survivors aboard"),
    form=SurvivorsForm,
    apply=_survivors,
    doubt=told_twice,
    urgent=True,
    private=("names",),
)
