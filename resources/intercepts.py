"""The intercept calculators: their input, and their answers with clock times."""

from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from resources.fields import PositionField
from sar.accounts.models import User
from sar.nav import intercept, regions
from sar.nav.geodesy import Position, components, polar
from sar.web.fields import NumberField, TimeField
from sar.web.forms import ActionForm


def _speed(label: Any, least: float = 0.1) -> NumberField:
    return NumberField(label=label, required=True, limits=(least, 1000))


class DirectForm(ActionForm):
    headings = {"casualty": _("The craft in distress"), "rescuer": _("The unit")}
    casualty = PositionField(required=True)
    course_deg = NumberField(label=_("Course made good (°T)"), required=True, limits=(0, 360))
    casualty_speed_kt = _speed(_("Ground speed (kt)"), 0)
    rescuer = PositionField(required=True)
    speed_kt = _speed(_("Air or water speed (kt)"))
    time = TimeField(label=_("Time of both positions"), prefer="nearest", help_text=_("Now, if left empty."))
    wind_from_deg = NumberField(label=_("Wind from (°T)"), limits=(0, 360), help_text=_("For an aircraft."))
    wind_kt = NumberField(label=_("Wind (kt)"), limits=(0, 200))
    current_towards_deg = NumberField(
        label=_("Current towards (°T)"), limits=(0, 360), help_text=_("For a vessel.")
    )
    current_kt = NumberField(label=_("Current (kt)"), limits=(0, 20))

    def clean(self) -> dict[str, Any] | None:
        given = self.cleaned_data
        for direction, speed in (("wind_from_deg", "wind_kt"), ("current_towards_deg", "current_kt")):
            if given.get(speed) and given.get(direction) is None:
                self.add_error(None, gettext("A wind or a current needs its direction."))
        return super().clean()


class MinimumTimeForm(ActionForm):
    headings = {"distance_nm": _("The craft in distress"), "out_kt": _("The unit")}
    distance_nm = NumberField(label=_("Distance to the aerodrome (NM)"), required=True, limits=(0, 5000))
    casualty_speed_kt = _speed(_("Ground speed (kt)"))
    time = TimeField(label=_("Time of the position"), prefer="nearest", help_text=_("Now, if left empty."))
    out_kt = _speed(_("Ground speed out (kt)"))
    back_kt = _speed(_("Ground speed back (kt)"))
    endurance_h = NumberField(label=_("Endurance (h)"), required=True, limits=(0.1, 48))
    reserve_min = NumberField(label=_("Reserve (min)"), limits=(0, 600))
    on_scene_min = NumberField(label=_("Least time on scene (min)"), limits=(0, 1440))


def direct(
    actor: User,
    time: datetime | None = None,
    wind_from_deg: float = 0,
    wind_kt: float = 0,
    current_towards_deg: float = 0,
    current_kt: float = 0,
    **craft: Any,
) -> dict[str, Any]:
    wind, current = components(wind_from_deg + 180, wind_kt), components(current_towards_deg, current_kt)
    towards_deg, set_kt = polar(wind[0] + current[0], wind[1] + current[1])
    found = intercept.direct(set_towards_deg=towards_deg, set_kt=set_kt, **craft)
    return vars(found) | {"time": (time or timezone.now()) + timedelta(hours=found.hours)}


def direct_features(actor: User, rescuer: Position, casualty: Position, **rest: Any) -> list[dict[str, Any]]:
    meeting = direct(actor, rescuer=rescuer, casualty=casualty, **rest)["position"]
    return [
        *(regions.feature(regions.line([start, meeting]), "route") for start in (rescuer, casualty)),
        regions.feature(regions.point(rescuer), "unit", label=gettext("The unit")),
        regions.feature(regions.point(casualty), "position", label=gettext("The craft in distress")),
        regions.feature(
            regions.point(meeting), "datum", label=gettext("Meeting point"), lines=[str(meeting)]
        ),
    ]


def minimum_time(
    actor: User,
    endurance_h: float,
    reserve_min: float = 0,
    on_scene_min: float = 0,
    time: datetime | None = None,
    **craft: Any,
) -> dict[str, Any]:
    found = intercept.minimum_time_to_scene(usable_h=endurance_h - (reserve_min + on_scene_min) / 60, **craft)
    launch_at = (time or timezone.now()) + timedelta(minutes=found.launch_after_min)
    return vars(found) | {
        "launch_at": launch_at,
        "turn_at": launch_at + timedelta(minutes=found.turn_after_min),
    }
