"""Each register, declared once. Its pages, forms, map layer, REST routes, import and export follow."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from resources import models
from sar.accounts.roles import Ability


@dataclass(frozen=True, eq=False, kw_only=True)
class Register:
    slug: str  # its part of every address
    model: type[models.Entry]
    title: Any
    purpose: Any  # shown while it is empty
    own_columns: str
    listed: str  # the columns of its list, after the name
    map_role: str = ""
    needs_position: bool = False
    verifies: bool = True
    headings: dict[str, Any] = field(default_factory=dict)

    @property
    def columns(self) -> list[str]:
        """What people enter, import and export."""
        return ["name", *self.own_columns.split(), "notes", *(["verified_on"] if self.verifies else [])]

    @property
    def read_with(self) -> Ability:
        return Ability.REGISTERS if self.model.personal else Ability.WATCH

    @property
    def exported_with(self) -> Ability:
        return Ability.COORDINATE if self.model.personal else Ability.WATCH

    @property
    def kinds(self) -> list[Any]:
        columns = {column.name: column for column in self.model._meta.fields}
        return list(columns["kind"].choices or ()) if "kind" in columns else []

    @property
    def routes(self) -> dict[str, str]:
        """The names of its routes, for templates."""
        pages = ("list", "show", "add", "edit", "verify", "remove", "import", "preview")
        return {name: f"resources:{name}-{self.slug}" for name in pages} | {
            name: f"api:{name}-{self.slug}" for name in ("map", "export", "template")
        }


UNITS = Register(
    slug="units",
    model=models.Unit,
    title=_("Units"),
    purpose=_("No units yet. Add those that the centre can send."),
    own_columns="kind agency base position call_sign mmsi phone radios speed_kt search_speed_kt endurance_h"
    " reserve_min notice_min check_in_min survivor_capacity max_wind_kt max_wave_m min_visibility_nm night"
    " hoist in_service",
    listed="kind base speed_kt endurance_h notice_min",
    map_role="unit",
    headings={"call_sign": _("Communications"), "speed_kt": _("Performance and limits")},
)
CONTACTS = Register(
    slug="contacts",
    model=models.Contact,
    title=_("Contacts"),
    purpose=_("Add the centres, ATS units, stations, operators, hospitals and harbours that you may call."),
    own_columns="kind person phone other_phone email aftn call_sign mmsi frequencies hours address position",
    listed="kind phone frequencies",
    map_role="position",
)
CALL_OUT = Register(
    slug="call-out",
    model=models.CallOut,
    title=_("Call-out list"),
    purpose=_("Add those to call in when the watch needs more hands, in order."),
    own_columns="order duty phone other_phone",
    listed="order duty phone other_phone",
)
ROSTER = Register(
    slug="roster",
    model=models.Shift,
    title=_("Duty roster"),
    purpose=_("Add who is on duty and when. The readiness board then warns of a gap."),
    own_columns="duty starts_at ends_at phone",
    listed="duty starts_at ends_at phone",
    verifies=False,
)
COVER = Register(
    slug="cover",
    model=models.Cover,
    title=_("Required cover"),
    purpose=_("Add the units that must always stand by, such as one helicopter at 30 minutes' notice."),
    own_columns="kind count notice_min position radius_nm",
    listed="kind count notice_min radius_nm",
    map_role="position",
)
STORES = Register(
    slug="stores",
    model=models.Store,
    title=_("Survival stores"),
    purpose=_("Add the places where rafts, pumps and other survival equipment are kept."),
    own_columns="keeper phone droppable position contents",
    listed="contents droppable phone",
    map_role="position",
)
WRECKS = Register(
    slug="wrecks",
    model=models.Wreck,
    title=_("Known wrecks"),
    purpose=_("Add the wrecks and objects that searchers could take for a casualty."),
    own_columns="marked position appearance",
    listed="position appearance",
    map_role="position",
    needs_position=True,
)
PLACES = Register(
    slug="places",
    model=models.Place,
    title=_("Places"),
    purpose=_("Add local names, to give positions by bearing and distance from them."),
    own_columns="position",
    listed="position",
    map_role="place",
    needs_position=True,
)
AERODROMES = Register(
    slug="aerodromes",
    model=models.Aerodrome,
    title=_("Aerodromes"),
    purpose=_("Add the aerodromes and landing sites that search aircraft can use."),
    own_columns="icao position runway_m lit fuel phone frequencies hours",
    listed="icao runway_m fuel phone",
    map_role="position",
)
DOCUMENTS = Register(
    slug="documents",
    model=models.Document,
    title=_("Agreements and plans"),
    purpose=_("Add the centre's agreements and plans of operations, each with its file."),
    own_columns="kind parties valid_until",
    listed="kind parties valid_until",
)
REGISTRATIONS = Register(
    slug="registrations",
    model=models.Registration,
    title=_("Craft and beacons"),
    purpose=_("Import the registrations of craft and beacons, so that an alert finds whom to call."),
    own_columns="beacon_id mmsi registration call_sign craft_type flag length_m colours home"
    " survival_equipment owner owner_phone emergency_contact emergency_phone second_contact second_phone",
    listed="beacon_id mmsi registration call_sign owner",
    headings={"owner": _("Whom to call")},
)

REGISTERS = (
    *(UNITS, CONTACTS, CALL_OUT, ROSTER, COVER, STORES),
    *(WRECKS, PLACES, AERODROMES, DOCUMENTS, REGISTRATIONS),
)
