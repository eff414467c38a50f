"""The initial notification forms. No field is required: an alert is never held up for a missing one.

Maritime: Plan SAR Marítimo Nacional (Uruguay), annex. Aeronautical: PROGEN SAR (Argentina), appendix 4.
"""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from django import forms
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.forms import PHASES
from incidents.models import Craft, Domain, Fix, Incident, Weather
from resources.fields import PositionField
from sar.web.fields import (
    CountField,
    NumberField,
    TimeField,
    choice,
    field_for,
    long_text,
    short_text,
    storable,
)
from sar.web.forms import ActionForm
from sar.web.records import show


def _from(model: Any, *names: str) -> dict[str, Any]:
    return {name: field_for(model._meta.get_field(name), required=False) for name in names}


def _count(label: Any) -> CountField:
    return CountField(label=label, limits=(0, 100_000))


MEANS = [
    ("radio", _("Radio")),
    ("telephone", _("Telephone")),
    ("mobile", _("Mobile telephone")),
    ("dsc", "DSC"),
    ("inmarsat", "Inmarsat"),
    ("fax", "Fax"),
    ("telex", _("Telex")),
    ("other", _("Other")),
]

SIGNALS = [
    ("mayday", "MAYDAY"),
    ("pan_pan", "PAN PAN"),
    ("other_words", _("Other words that ask for help")),
]
FLARE_COLOURS = [
    ("red", _("Red")),
    ("orange", _("Orange")),
    ("white", _("White")),
    ("green", _("Green")),
    ("other", _("Another colour")),
]
FLARE_KINDS = [
    ("meteor", _("Meteor: rose and fell fast")),
    ("parachute", _("Parachute: fell slowly")),
    ("hand", _("Hand-held: stayed still")),
]
BEACON_REPORTS = [
    ("audible", _("Heard on the radio")),
    ("first_alert", _("First satellite alert")),
    ("first_composite", _("First composite solution")),
    ("second_composite", _("Second composite solution")),
]
ALARMS = [
    ("morse", _("SOS in Morse")),
    ("synthetic", _("Synthesised MAYDAY")),
    ("two_tone", _("Two-tone alarm on 2182 kHz")),
]

# Every particular that an alert can have.
FIELDS: dict[str, forms.Field] = {
    "form": choice(_("Kind of case"), Domain.choices),
    "phase": choice(_("Phase"), PHASES, blank=_("Propose one")),
    "notified_at": TimeField(label=_("Time of the call"), help_text=_("Empty: now.")),
    "means": choice(_("Received by"), MEANS),
    **_from(Incident, "nature", "description", "place", "persons_on_board", "assistance"),
    "signal": choice(_("The call opened with"), SIGNALS),
    "channel": short_text(_("Channel or frequency")),
    "heard_by": long_text(_("Who heard it, where, at what height and how strongly"), rows=2),
    "alarm_kind": choice(_("Kind of alarm"), ALARMS),
    "beacon_report": choice(_("Kind of beacon report"), BEACON_REPORTS),
    "inmarsat_number": short_text(_("Inmarsat number")),
    "ocean_region": short_text(_("Ocean region and earth station")),
    "course_and_speed": short_text(_("Course and speed")),
    "flare_colour": choice(_("Colour of the flare"), FLARE_COLOURS, blank=_("Not known")),
    "flare_kind": choice(_("Kind of flare"), FLARE_KINDS),
    "flare_count": _count(_("Number of flares")),
    "flare_s": NumberField(label=_("Burned for (s)"), limits=(0, 3600)),
    "seen_from": short_text(_("Where the witness stood")),
    "bearing_deg": NumberField(label=_("Bearing from the witness (°T)"), limits=(0, 360)),
    "elevation_deg": NumberField(label=_("Angle above the horizon (°)"), limits=(0, 90)),
    "patient": short_text(_("Patient's age and sex")),
    "symptoms": long_text(_("Symptoms, vital signs and treatment given"), rows=2),
    "mobile_provider": short_text(_("Mobile network")),
    "battery": short_text(_("Battery left")),
    "position": PositionField(),
    "position_time": TimeField(label=_("Time of the position")),
    "position_method": short_text(_("How it was determined")),
    **_from(Fix, "error_nm"),
    **_from(
        Craft, "craft_kind", *Craft.IDENTITY, "flag", "craft_type", "length_m", "beam_m", "colours", "owner"
    ),
    **_from(Craft, "survival_equipment"),
    "engine": choice(_("Has an engine"), [("yes", _("Yes")), ("no", _("No"))]),
    "depth_m": NumberField(label=_("Moulded depth (m)"), limits=(0, 60)),
    "gross_tonnage": NumberField(label=_("Gross tonnage"), limits=(0, 1_000_000)),
    "adults": _count(_("Adults")),
    "minors": _count(_("Minors")),
    "reporter_name": short_text(_("Reported by")),
    "reporter_call_sign": short_text(_("Reporter's call sign")),
    "reporter_phone": short_text(_("Reporter's telephone")),
    "reporter_details": long_text(_("Address, occupation and other ways to reach them"), rows=2),
    "witnesses": long_text(_("Other witnesses"), rows=2),
    "observed_at": TimeField(label=_("Time observed")),
    **_from(Weather, *Weather.MEASURES),
    "intentions": long_text(_("Master's intentions"), rows=2),
    "departure": short_text(_("Point of departure")),
    "departure_time": TimeField(label=_("Time of departure")),
    "route": long_text(_("Route"), rows=2),
    "cruising_speed": short_text(_("Cruising speed")),
    "destination": short_text(_("Destination")),
    "eta": TimeField(label=_("ETA"), prefer="nearest"),
    "alternates": short_text(_("Alternate aerodromes")),
    "endurance": short_text(_("Fuel endurance (HHMM)")),
    "endurance_at_position": short_text(_("Endurance at the last position (HHMM)")),
    "fuel_exhaustion": TimeField(label=_("Fuel runs out at"), prefer="nearest"),
    "navigation_equipment": short_text(_("Navigation equipment")),
    "emergency_radio": short_text(_("Emergency radio and ELT")),
    "data_link": short_text(_("ADS-C and CPDLC")),
    "last_contact_time": TimeField(label=_("Last contact at")),
    "last_contact_station": short_text(_("Last contact with")),
    "last_contact_frequency": short_text(_("Frequency")),
    "action_taken": long_text(_("Local action taken"), rows=2),
    "supplies": long_text(_("Survival supplies to be dropped"), rows=2),
    "pilot": short_text(_("Pilot in command")),
    "persons": long_text(_("Names of crew, passengers and others"), rows=2),
    "unhurt": _count(_("Unhurt")),
    "injured": _count(_("Injured")),
    "dead": _count(pgettext_lazy("how many", "Dead")),
    "own_action": long_text(_("Action by whoever took the report"), rows=2),
    "remarks": long_text(_("Other information"), rows=2),
}
VOYAGE = (
    "departure",
    "departure_time",
    "route",
    "cruising_speed",
    "destination",
    "eta",
    "alternates",
    "endurance",
    "fuel_exhaustion",
)


class NotificationForm(ActionForm):
    def clean(self) -> dict[str, Any] | None:
        """On the second button, what cannot be read goes into the remarks as it was typed."""
        if self.data.get("anyway"):
            unread = [f"{self[name].label}: {self.data.get(name)}" for name in self.errors]
            self.cleaned_data["remarks"] = storable(
                "\n".join([self.cleaned_data.get("remarks", ""), *unread]).strip()
            )
            self.errors.clear()
        return super().clean()


def form_of(name: str, sections: list[tuple[Any, str]]) -> type[ActionForm]:
    """A form from headings, each with the names of its fields."""
    fields = {field: FIELDS[field] for _heading, names in sections for field in names.split()}
    fields.setdefault("remarks", FIELDS["remarks"])
    headings = {names.split()[0]: heading for heading, names in sections}
    return type(name, (NotificationForm,), fields | {"headings": headings, "wide": ["place"]})


MaritimeForm = form_of(
    "MaritimeForm",
    [
        (_("Emergency"), "nature phase description"),
        (_("Position"), "position position_time error_nm place"),
        (_("Persons in danger"), "persons_on_board assistance adults minors"),
        (
            _("Craft"),
            "name craft_kind call_sign mmsi flag registration colours length_m beam_m depth_m"
            " gross_tonnage engine beacon_id",
        ),
        (
            _("Who reports"),
            "reporter_name reporter_phone reporter_call_sign means notified_at reporter_details",
        ),
        (
            _("Weather"),
            "wind_from_deg wind_kt sea_from_deg wave_height_m visibility_nm water_temperature_c conditions",
        ),
        (_("Equipment, intentions and owner"), "survival_equipment intentions owner"),
        (_("Voyage and other information"), "departure destination route remarks"),
    ],
)
AeronauticalForm = form_of(
    "AeronauticalForm",
    [
        (_("Emergency"), "phase nature description place observed_at notified_at"),
        (_("Who reports"), "reporter_name reporter_phone reporter_details witnesses"),
        (
            _("Flight plan"),
            "call_sign registration craft_type navigation_equipment departure departure_time route"
            " cruising_speed destination eta alternates endurance endurance_at_position fuel_exhaustion"
            " emergency_radio survival_equipment colours owner",
        ),
        (_("Communications"), "last_contact_time last_contact_station last_contact_frequency data_link"),
        (_("Last position report"), "position position_time position_method error_nm"),
        (_("Persons"), "persons_on_board pilot unhurt injured dead persons"),
        (_("Weather"), "wind_from_deg wind_kt visibility_nm wave_height_m conditions"),
        (_("Action"), "action_taken supplies own_action remarks"),
    ],
)
AnyAlertForm = form_of("AnyAlertForm", [(None, " ".join(FIELDS))])


def as_json(value: object) -> object:
    return value.isoformat() if isinstance(value, datetime) else value


def labelled(particulars: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Stored particulars as an officer reads them, in the form's order."""
    for name, field in FIELDS.items():
        if name in particulars and name not in ("form", "phase"):
            value = particulars[name]
            if isinstance(field, TimeField):
                value = datetime.fromisoformat(value)
            yield str(field.label), show(dict(getattr(field, "options", list)()).get(value, value))


def _summary(particulars: Mapping[str, Any]) -> str:
    stated = [(str(FIELDS["phase"].label), particulars["phase"])] if "phase" in particulars else []
    return "; ".join(f"{label}: {value}" for label, value in (*stated, *labelled(particulars)))


summary = lazy(_summary, str)  # worded in whichever language is active when it is read
