"""The ACO's forms, the same on a device and at the centre."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from resources.fields import PositionField
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.regions import parse_points
from sar.web.fields import CountField, ParsedField, TextField, TimeField, YesNoField, choice
from sar.web.forms import ActionForm
from scene.air import checklist, queries
from scene.forms import UnitForm, case_of
from scene.models import AirPlan, AirPoint, AirZone, Flight

MAX_CORNERS = 40


class PositionsField(ParsedField):
    widget = forms.Textarea({"rows": 4, "placeholder": "35 14.2 S 054 08.9 W"})

    def parse(self, text: str) -> list[Position]:
        if len(positions := parse_points(text)) > MAX_CORNERS:
            raise InputError("At most %(limit)s points are allowed.", limit=MAX_CORNERS)
        return positions


class AirPlanForm(ActionForm):
    model = AirPlan
    columns = list(AirPlan.COLUMNS)


class TickForm(ActionForm):
    item = choice(_("Step"), [(key, step) for key, (step, _who) in checklist.ITEMS.items()], required=True)
    done = YesNoField(label=_("Done"), required=True)


class PointForm(ActionForm):
    model = AirPoint
    columns = ["kind", "name", "position", "altitude_ft"]
    position = PositionField(required=True, help_text=_("It replaces any of the same kind and name."))


class ZoneForm(ActionForm):
    model = AirZone
    columns = ["kind", "name", "positions", "size_nm", "ceiling_ft"]
    positions = PositionsField(
        label=_("Positions, one a line"),
        help_text=_("One for a circle, two for a strip (2 NM wide unless you say), or the corners in order."),
    )


class RemovalForm(ActionForm):
    place = TextField(label=_("Point or zone"), max_length=80, widget=forms.Select)

    def prepare(self) -> None:
        incident = case_of(self.target)
        places: list[Any] = [*queries.points(incident), *queries.zones(incident)]
        if incident != self.target:  # a report is still read once its place has gone
            places = [*incident.air_points.all(), *incident.air_zones.all()]
        choices = [(f"{place.kind}:{place.name}", str(place)) for place in places]
        self.fields["place"].widget = forms.Select(choices=[("", "—"), *choices])


class SeparationForm(ActionForm):
    warning = TextField(required=False, max_length=16, widget=forms.HiddenInput)


class AircraftForm(UnitForm):
    model = Flight
    aircraft_only = True


class AltitudeForm(AircraftForm):
    columns = ["tasking", "assigned_ft"]
    assigned_ft = CountField(label=_("Assigned altitude (ft)"), limits=(0, 50_000), required=True)


class EntryForm(AircraftForm):
    """In the order of IAMSAR Volume III, appendix H."""

    columns = [
        *("tasking", "nationality", "aircraft_type", "position", "altitude_ft", "qnh_hpa", "arrives_at"),
        *("endurance_min", "remarks", "persons"),
    ]
    position = PositionField()
    arrives_at = TimeField(label=_("ETA on scene"), prefer="nearest")
    endurance_min = CountField(label=_("Endurance on scene (min)"), limits=(0, 1800))


class ExitForm(AircraftForm):
    columns = ["tasking", "persons", "destination", "lands_at", "needs", "back_at", "remarks"]
    lands_at = TimeField(label=_("ETA at the destination"), prefer="nearest")
    back_at = TimeField(label=_("Back on scene at"), prefer="nearest")


class CallForm(AircraftForm):
    columns = ["tasking", "endurance_min", "refuelling_place"]
    endurance_min = CountField(label=_("Endurance on scene (min)"), limits=(0, 60), initial=30)
