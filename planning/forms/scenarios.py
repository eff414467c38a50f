"""One form for every kind of scenario. The fields of an origin are named as in the engine's dataclass."""

from contextlib import suppress
from dataclasses import MISSING, fields
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from planning import forcing_files, proposals, queries, starts
from planning.forms.folding import FoldingForm, filled
from planning.forms.lists import BearingsField, PointsField, StationsField
from planning.forms.objects import ObjectsField
from planning.models import DriftScenario
from planning.models.drift import ORIGINS
from resources.fields import PositionField
from resources.queries import known_places
from sar.nav.messages import InputError
from sar.nav.positions import parse_position
from sar.web.fields import FlagField, NumberField, TimeField, choice

MEASURED = [
    ("above", _("Above the horizon")),
    ("below", _("Below the horizon")),
    ("launch", _("From launch to apex")),
]
FLARES = [
    ("unknown", _("Type unknown")),
    ("parachute", _("Parachute rocket")),
    ("meteor", _("Meteor flare")),
    ("hand-held", _("Hand flare")),
]
TIME_LABELS = {
    "position": _("Time of the position"),
    "debris": _("Found at"),
    "aircraft": _("Time at the first point"),
}


class ScenarioForm(FoldingForm):
    model = DriftScenario
    columns = ["name", "weight", "in_use"]

    kind = choice(_("Kind of scenario"), DriftScenario.Kind.choices, blank=None, widget=forms.HiddenInput)
    position = PositionField()
    time = TimeField(label=_("Time"))
    error_nm = NumberField(label=_("Probable error (NM)"))
    time_error_h = NumberField(label=_("Time error (± hours)"))
    corners = PointsField(_("Corners"))
    earliest = TimeField(label=_("Distress not before"))
    latest = TimeField(label=_("Distress not after"), prefer="nearest")
    waypoints = PointsField(_("Route"))
    departure = TimeField(label=_("Departure"))
    speed_kt = NumberField(label=_("Speed (kt)"))
    last_contact = TimeField(label=_("Last contact"))
    route = PointsField(_("Route, from the last known position"))
    endurance_h = NumberField(label=_("Endurance then (hours)"))
    diversion_share = NumberField(label=_("Chance of a diversion (0 to 1)"))
    lines = BearingsField(_("Lines of bearing"))
    observer = PositionField(label=_("Observer's position"))
    bearing_deg = NumberField(label=_("Bearing to the flare (°T)"))
    bearing_error_deg = NumberField(label=_("Bearing error (± °)"))
    eye_height_ft = NumberField(label=_("Height of eye (ft)"), limits=(0, 45_000))
    smallest_angle_deg = NumberField(
        label=_("Smallest angle (°)"), help_text=_("At arm's length a finger is 2°, a fist 8°.")
    )
    largest_angle_deg = NumberField(label=_("Largest angle (°)"))
    measured = choice(_("Angle measured"), MEASURED, blank=None)
    flare = choice(_("Kind of flare"), FLARES, blank=None)
    observer_error_nm = NumberField(label=_("Observer's position error (NM)"))
    stations = StationsField(_("Receiving stations"))
    caller_antenna_ft = NumberField(label=_("Caller's antenna (ft)"), limits=(0, 45_000))
    objects = ObjectsField()
    run = FlagField(label=_("Run the drift now"))
    wide = ["objects"]

    def prepare(self) -> None:
        self.chosen_kind = self._kind()
        own = {field.name: field for field in fields(ORIGINS[self.chosen_kind])}
        own.pop("error_assumed", None)
        names = ["kind", *own, "objects", "name", "weight", "in_use", "run"]
        self.fields = {name: self.fields[name] for name in names if not (self.edits and name == "kind")}
        for name, field in own.items():
            self.fields[name].required = field.default is MISSING
            self.fields[name].initial = None if field.default is MISSING else field.default
        if self.chosen_kind in TIME_LABELS:
            self.fields["time"].label = TIME_LABELS[self.chosen_kind]
        if self.chosen_kind == "position":
            self.fields["error_nm"].initial = None
            self.fields["error_nm"].help_text = gettext("Empty: assumed from the kind of position and craft.")
        if not self.edits:
            del self.fields["in_use"]
            self.initial = {**self._proposed(self.target), **self.initial, "kind": self.chosen_kind}

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        origin = ORIGINS[self.chosen_kind]
        parts = {field.name: given.pop(field.name, None) for field in fields(origin)}
        given.pop("kind", None)
        if self.chosen_kind == "position" and parts["error_nm"] is None:
            incident = self.target.incident if self.edits else self.target
            fix = starts.fix_at(incident, parts["position"], parts["time"])
            parts |= {"error_nm": starts.navigation(incident, fix).error_nm, "error_assumed": True}
        return filled(given) | {"origin": origin(**filled(parts)), "reverse": self.chosen_kind == "debris"}

    def _kind(self) -> str:
        try:
            return str(
                self.fields["kind"].clean(self.data.get("kind") or self.initial.get("kind")) or "position"
            )
        except forms.ValidationError as error:
            raise InputError(
                "%(reason)s", reason=f"{gettext('Kind of scenario')}: {error.messages[0]}"
            ) from None

    def _proposed(self, incident: Incident) -> dict[str, Any]:
        values: dict[str, Any] = {"run": can_run(incident), "bearing_error_deg": 20}
        if self.chosen_kind == "debris":
            return values
        values["objects"] = proposals.likely_objects(incident)
        if fix := incident.last_fix:
            values |= dict.fromkeys(("time", "earliest", "departure"), fix.observed_at)
            values |= dict.fromkeys(("waypoints", "route"), (fix.position,))
            values |= {"position": fix.position} if self.chosen_kind == "position" else {}
            if self.chosen_kind == "position" and fix.error_nm is not None:
                values["error_nm"] = starts.origin_at(fix).error_nm
        if self.chosen_kind == "flare":
            values = {"time": incident.alerted_at} | values | self._sighting(incident)
        return values | (
            {"latest": max(incident.alerted_at, values.get("time", incident.alerted_at))}
            if self.chosen_kind == "area"
            else {}
        )

    def _sighting(self, incident: Incident) -> dict[str, Any]:
        """What the witness said in the latest alert of a flare."""
        alerts = incident.alerts.order_by("-id").values_list("particulars", flat=True)
        told: dict[str, Any] = next(
            (each for each in alerts if each.keys() & {"seen_from", "bearing_deg", "elevation_deg"}), {}
        )
        values = {
            "bearing_deg": told.get("bearing_deg"),
            "flare": "hand-held" if told.get("flare_kind") == "hand" else told.get("flare_kind"),
            **dict.fromkeys(("smallest_angle_deg", "largest_angle_deg"), told.get("elevation_deg")),
        }
        if place := told.get("seen_from"):
            self.fields["observer"].help_text = gettext("The witness stood at: %(place)s") % {"place": place}
            with suppress(InputError):
                values["observer"] = parse_position(place, known_places(incident.centre))
        return filled(values)


class EditScenarioForm(ScenarioForm):
    edits = True

    def stored(self) -> dict[str, Any]:
        scenario = self.target
        kept = {name: getattr(scenario, name) for name in (*self.columns, "version")}
        return (
            kept
            | vars(scenario.origin)
            | {"objects": scenario.search_objects, "run": can_run(scenario.incident)}
        )

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        # A page sends every field as it was shown, which is rounded: only what was changed is taken.
        shown = "initial-weight" in self.data
        changed = {
            name: value
            for name, value in given.items()
            if not shown or name in (*self.changed_data, "version", "run")
        }
        stored = vars(self.target.origin)
        if "error_assumed" in stored and changed.get("error_nm", stored["error_nm"]) != stored["error_nm"]:
            changed["error_assumed"] = False
        values = super().assemble(stored | changed)
        del values["reverse"]
        return values | ({"name": changed["name"]} if "name" in changed else {})

    def _kind(self) -> str:
        return str(self.target.kind)


def can_run(incident: Incident) -> bool:
    """Whether there seems to be wind, so that saving a scenario can go straight on to a run."""
    files = forcing_files.for_period(
        queries.accepted_files(incident.centre), incident.alerted_at, incident.alerted_at
    )
    return bool(proposals.run_settings(incident).wind) or any(
        each["kind"] == "wind" for file in files for each in file.coverage
    )
