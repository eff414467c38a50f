"""The initial notification forms, with the numbers and boxes of their standards.

Maritime: Plan SAR Marítimo Nacional (Uruguay), annex A. Aeronautical: PROGEN SAR (Argentina), appendix 4.
"""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from alerts.fixes import position_of, time_of
from alerts.models import Alert
from alerts.notification import FIELDS, MEANS, labelled
from incidents.models import Craft, Domain, Nature, Phase
from records.printed.paper import Box, Paper, Story, box, boxes, paragraphs, section, ticks, written
from reports.pdf import document as pdf
from resources.readback import reference
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.language import pick

TITLES = {
    Domain.MARITIME.value: _("SAR initial notification form (maritime)"),
    Domain.AERONAUTICAL.value: _("Initial notification form (aeronautical)"),
}
_PERSONAL = ("pilot", "persons", "patient", "symptoms")
_NATURES = (
    "beacon_121 beacon_406 flare collision overdue grounding fire sinking medevac medical person_overboard"
    " not_under_command no_propulsion flooding capsize"
)
_CRAFT = "aircraft merchant fishing tanker sailing yacht pleasure outboard"


class Answers:
    """An alert's particulars. It remembers which were printed, so that the rest can follow them."""

    def __init__(self, particulars: dict[str, Any] | None = None, **beside: object) -> None:
        self.particulars, self.beside = particulars or {}, beside
        self.printed = {"position", "position_time", "notified_at"}

    def __getitem__(self, name: str) -> str:
        if name in self.beside or name not in self.particulars:
            return written(self.beside.get(name))
        self.printed.add(name)
        return "".join(value for _label, value in labelled({name: self.particulars[name]}))

    def row(self, names: str, lines: int = 1) -> Any:
        return boxes(*(Box(FIELDS[name].label, self[name], lines=lines) for name in names.split()))

    def one_of(self, name: str, options: list[tuple[str, Any]], columns: int) -> Any:
        """What the form has no tick for is written beside "Other"."""
        code = self.particulars.get(name)
        said, listed = self[name], code in dict(options)
        other = gettext("Other") + ("" if listed or code == "other" else f": {said}")
        return ticks([*options, ("other", other)], [code if listed or not code else "other"], columns)

    def rest(self) -> str:
        left = {name: value for name, value in self.particulars.items() if name not in self.printed}
        return "\n".join(f"{label}: {value}" for label, value in labelled(left))


def paper(alert: Alert, actor: User, form: str = "") -> Paper:
    form, particulars = form or alert.domain.value, dict(alert.particulars)
    # Whoever does not keep the watch sees only alerts of their own.
    if Ability.WATCH in actor.abilities and Ability.RESTRICTED not in actor.abilities:
        particulars |= {name: f"({gettext('Restricted')})" for name in _PERSONAL if name in particulars}
    position, fixes = alert.position, alert.fixes
    beside = {
        "notified": alert.time_of("notified_at") or alert.received_at,
        "phase": particulars.get("phase") or _declared(alert),
        "position": position,
        "position_time": time_of(fixes[0]) if fixes else alert.time_of("position_time"),
        "reference": reference(position, alert.centre) if position else "",
        "other_positions": "\n".join(str(position_of(fix)) for fix in fixes[1:]),
        "taken_by": alert.acknowledged_by or alert.receipt.reported_by,
    }

    def story() -> Story:
        parts = LAYOUTS[form](Answers(particulars, **beside))
        if alert.warnings:
            parts += [*section(gettext("Warnings")), *paragraphs("\n".join(map(pick, alert.warnings)))]
        if alert.text:
            parts += [*section(gettext("The message as received")), *paragraphs(alert.text, pdf.SMALL)]
        return parts

    case = f" · {alert.incident.number}" if alert.incident else ""
    subject = f"{gettext('Alert')} {alert.id}{case} · {alert.title}"
    return Paper(str(TITLES[form]), f"alert-{alert.id}", alert.centre, story, subject, alert.exercise)


def _declared(alert: Alert) -> str:
    """The phase that its case opened in. What triage only proposed is not ticked."""
    opening = alert.incident and alert.incident.log.filter(data__has_key="phase").first()
    return str(opening.data["phase"]) if opening else ""


def maritime(said: Answers) -> Story:
    latitude, _space, longitude = said["position"].partition(" ")
    return [
        box(gettext("Date and time (UTC)"), said["notified"]),
        said.one_of("means", [(code, name) for code, name in MEANS if code != "other"], 4),
        *section(gettext("01 Type of emergency (C)")),
        said.one_of("nature", [(code, Nature(code).label) for code in _NATURES.split()], 4),
        said.row("description", 2),
        *section(gettext("02 Position of the incident, or last known position (B)")),
        boxes(
            Box(gettext("Latitude"), latitude),
            Box(gettext("Longitude"), longitude),
            Box(gettext("Bearing, point and distance"), said["reference"], 2),
        ),
        boxes(
            Box(FIELDS["place"].label, f"{said['place']}\n{said['other_positions']}", 2),
            Box(FIELDS["error_nm"].label, said["error_nm"]),
            Box(FIELDS["position_time"].label, said["position_time"]),
        ),
        *section(gettext("03 Description of the craft in distress (A)")),
        said.one_of("craft_kind", [(code, Craft.Kind(code).label) for code in _CRAFT.split()], 5),
        said.row("name flag call_sign mmsi"),
        boxes(Box(gettext("Colours of hull and superstructure"), said["colours"])),
        said.row("length_m beam_m depth_m gross_tonnage engine"),
        *section(gettext("04 Person, agency, station, vessel or aircraft that reports (C)")),
        said.row("reporter_name reporter_call_sign reporter_phone"),
        said.row("reporter_details"),
        *section(gettext("05 Number of persons in danger (D)")),
        said.row("persons_on_board adults minors"),
        *section(gettext("06 Assistance requested (E)")),
        box("", said["assistance"], 2),
        *section(gettext("07 Weather in the area (H)")),
        box(gettext("Clear, drizzle, rain, fog, thunderstorm or other"), said["conditions"]),
        said.row("wind_from_deg wind_kt sea_from_deg"),
        said.row("wave_height_m visibility_nm water_temperature_c"),
        *section(gettext("08 Survival equipment on board (G)")),
        box(
            gettext("Rafts: number, capacity, colour and type. Lifejackets: number, colour and type."),
            said["survival_equipment"],
            3,
        ),
        *section(gettext("09 Intentions of the master or skipper (J)")),
        box("", said["intentions"], 3),
        *section(gettext("10 Owner or shipping agency (G)")),
        box(gettext("Name, address and telephone"), said["owner"], 3),
        *section(gettext("11 Other information (G) (N)")),
        said.row("departure cruising_speed destination"),
        said.row("route"),
        box(gettext("Remarks"), f"{said['remarks']}\n{said.rest()}", 3),
        *section(gettext("12 Rank and name of whoever takes the call")),
        boxes(Box(gettext("Name"), said["taken_by"]), Box(gettext("Signature"), lines=2)),
        *paragraphs(
            gettext("Insist on 01 to 03. Do not delay the alarm for 07 to 11, and never leave the line."),
            pdf.SMALL,
        ),
    ]


def aeronautical(said: Answers) -> Story:
    return [
        box(gettext("Date and time (UTC)"), said["notified"]),
        *section(gettext("1. Emergency phase")),
        ticks(zip(Phase.values, Phase.values, strict=True), [said["phase"]], 3),
        *section(gettext("2. Agency or person that reports")),
        said.row("reporter_name reporter_phone"),
        said.row("reporter_details witnesses", 2),
        *section(gettext("3. Nature and place of the incident")),
        box(FIELDS["nature"].label, f"{said['nature']}\n{said['description']}", 2),
        said.row("observed_at place"),
        *section(gettext("4. Significant information from the flight plan")),
        said.row("registration craft_type navigation_equipment"),
        said.row("departure departure_time cruising_speed"),
        said.row("route"),
        said.row("destination eta alternates"),
        said.row("endurance endurance_at_position fuel_exhaustion"),
        said.row("emergency_radio survival_equipment", 2),
        said.row("colours owner", 2),
        *section(gettext("5. Communications")),
        said.row("call_sign data_link"),
        said.row("last_contact_time last_contact_station last_contact_frequency"),
        *section(gettext("6. Last position report")),
        boxes(
            Box(
                gettext("Position"),
                "\n".join(said[key] for key in ("position", "reference", "other_positions")),
            ),
            Box(FIELDS["position_time"].label, said["position_time"]),
        ),
        said.row("position_method error_nm"),
        *section(gettext("7. Local action taken")),
        box("", said["action_taken"], 3),
        *section(gettext("8. Type and quantity of survival supplies to be dropped, if needed")),
        box("", said["supplies"], 3),
        *section(gettext("9. Persons affected by the incident")),
        said.row("pilot"),
        said.row("persons", 4),
        said.row("unhurt injured dead persons_on_board"),
        *section(gettext("10. Weather and sea state in the area, as reported")),
        said.row("wind_from_deg wind_kt visibility_nm wave_height_m"),
        said.row("conditions", 2),
        *section(gettext("11. Action taken by whoever received the report")),
        box("", said["own_action"], 3),
        box(FIELDS["remarks"].label, f"{said['remarks']}\n{said.rest()}", 2),
        boxes(Box(gettext("Name"), said["taken_by"]), Box(gettext("Signature"), lines=2)),
    ]


LAYOUTS = {Domain.MARITIME.value: maritime, Domain.AERONAUTICAL.value: aeronautical}
