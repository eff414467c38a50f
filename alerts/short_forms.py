"""A short form for each kind of call, with what to ask first at the top."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from alerts.notification import form_of
from sar.web.forms import ActionForm


@dataclass(frozen=True)
class ShortForm:
    sections: list[tuple[Any, str]]
    implies: dict[str, Any] = field(default_factory=dict)  # what goes without asking

    @property
    def form(self) -> type[ActionForm]:
        return form_of("ShortForm", [*self.sections, (_("Other information"), "phase remarks")])


_POSITION = (_("Position"), "position position_time error_nm place")
_CRAFT = (_("Craft"), "name craft_kind call_sign mmsi colours persons_on_board")
_REPORTER = (_("Who reports"), "reporter_name reporter_phone notified_at")

SHORT_FORMS = {
    "voice": ShortForm(
        [(_("Emergency"), "signal nature description assistance channel"), _POSITION, _CRAFT, _REPORTER],
        {"means": "radio"},
    ),
    "inmarsat": ShortForm(
        [
            (_("Emergency"), "nature inmarsat_number ocean_region course_and_speed"),
            _POSITION,
            _CRAFT,
            _REPORTER,
        ],
        {"form": "maritime", "means": "inmarsat"},
    ),
    "flare": ShortForm(
        [
            (_("Flare"), "flare_colour flare_kind flare_count flare_s observed_at description"),
            (_("Witness"), "seen_from bearing_deg elevation_deg visibility_nm"),
            _POSITION,
            _REPORTER,
        ],
        {"form": "maritime", "nature": "flare"},
    ),
    "overdue": ShortForm(
        [
            (_("Craft"), "name craft_kind call_sign registration mmsi colours persons_on_board form"),
            (_("Voyage or flight"), "departure departure_time destination eta route cruising_speed"),
            (_("Communications"), "last_contact_time last_contact_station survival_equipment action_taken"),
            (_("Last known position"), "position position_time error_nm place"),
            _REPORTER,
        ],
        {"nature": "overdue"},
    ),
    "medical": ShortForm(
        [
            (_("Patient"), "patient nature symptoms assistance"),
            _POSITION,
            _CRAFT,
            (_("Voyage or flight"), "course_and_speed destination eta channel"),
            _REPORTER,
        ],
        {"form": "maritime", "nature": "medical"},
    ),
    # The number comes first, since the call may drop (PROGEN SAR, 6.1.2.1).
    "mobile": ShortForm(
        [
            (_("Who reports"), "reporter_phone reporter_name mobile_provider battery reporter_details"),
            _POSITION,
            (_("Emergency"), "nature form description notified_at"),
            _CRAFT,
        ],
        {"means": "mobile"},
    ),
    "audible": ShortForm(
        [(_("Emergency"), "beacon_report channel observed_at form heard_by"), _POSITION, _REPORTER],
        {"nature": "beacon_121"},
    ),
    "automatic": ShortForm(
        [(_("Emergency"), "alarm_kind channel observed_at heard_by"), _POSITION, _REPORTER],
        {"form": "maritime", "nature": "automatic_alarm"},
    ),
}

UpdateForm = form_of(
    "UpdateForm",
    [
        (_("Emergency"), "phase nature description persons_on_board assistance"),
        _POSITION,
        (_("Communications"), "last_contact_time last_contact_station last_contact_frequency"),
        (_("Other information"), "eta fuel_exhaustion action_taken remarks"),
    ],
)
