"""The ACO procedure form and the pilot's card (IAMSAR Volume III, appendix H)."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents import queries, sorties
from incidents.features import case_features
from incidents.models import Designation, Incident, Tasking
from planning.features import search_features
from planning.plans.queries import assignments_in_force
from planning.plans.wording import object_name
from planning.queries import searches_in_force
from records.printed import airspace
from records.printed.briefing import laid_on_scene, search_figures, search_of
from records.printed.listing import Listing
from records.printed.paper import Box, Paper, Story, box, boxes, of_case, paragraphs, section, written
from reports import facts
from reports.pdf import document as pdf
from sar.accounts.models import User
from sar.nav.geodesy import format_bearing
from sar.web.records import show
from sar.web.templatetags.console import clock
from scene.air.aircraft import Aircraft
from scene.air.queries import flight_of

TITLE = _("ACO procedure form")
CARD_TITLE = _("Pilot information card")
_SAFETY = _(
    "The ACO only advises. Each pilot in command answers for the safety of their aircraft at all times, and "
    "tells the ACO at once if an instruction cannot be followed."
)
_ENTRY_REPORT = (
    _("Call sign"),
    _("Nationality"),
    _("Type: aeroplane or helicopter, and model"),
    _("Position"),
    _("Altitude and altimeter setting"),
    _("ETA at the point or the search area"),
    _("Endurance on scene"),
    _("Remarks: equipment and limitations"),
    _("Persons on board: crew and others"),
)
_EXIT_REPORT = (
    _("Call sign"),
    _("Persons on board: crew, others and rescued"),
    _("ETA at the destination"),
    _("Needs at the destination: fuel, medical care, food"),
    _("Estimated time back on scene"),
    _("Remarks: hoisting position, weather"),
)
_CALLS = (
    _("On reaching or leaving an assigned point or altitude."),
    _("On starting a search, an approach, a missed approach, a hoist or a landing."),
    _("On finishing one, with its result."),
    _("10 minutes before the end of a hoist or a search."),
    _("With 30 minutes of endurance left on scene, saying where you will refuel."),
)
_SEPARATION = (
    _("Visual: no restrictions, only traffic reports."),
    _("Flow: aircraft are spaced by their ETA at the commence search point."),
    _("Coordination zone, such as 1 NM each side of a border: call the neighbour on entering and leaving."),
    _("No-fly zone: keep out of the buffer."),
)


def paper(incident: Incident, actor: User) -> Paper:
    said = _answers(incident)
    fixes = [each for each in case_features(incident) if each["properties"]["role"] == "position"]
    areas = [*search_features(incident), *laid_on_scene(facts.taskings(incident))]
    chart = pdf.chart([*areas, *airspace.features(incident), *fixes])
    return of_case(incident, TITLE, "aco", lambda: layout(said, chart()))


def card(incident: Incident, actor: User) -> Paper:
    said = _answers(incident)
    return of_case(incident, CARD_TITLE, "pilot-card", lambda: card_layout(said))


def _answers(incident: Incident) -> Mapping[str, Any]:
    plan, weather = sorties.communications_plan(incident), queries.present_weather(incident)
    roles = {one.role: one for one in sorties.coordinators(incident)}
    aco = roles.get(Designation.Role.ACO)
    sought = [search.object_name for search in searches_in_force(incident)]
    sought += [object_name(key) for row in assignments_in_force(incident) for key in row.widths_data]
    wind_from, wind_kt = weather.get("wind_from_deg"), weather.get("wind_kt")
    said = {
        "operation": f"{incident.number} {incident.title}",
        "position": facts.lines(*facts.position(incident)),
        "version": timezone.now(),
        "zone": "UTC",
        "aco": aco and aco.name,
        "phone": aco and aco.tasking and aco.tasking.unit.phone,
        "organisation": facts.lines(*roles.values(), f"SMC: {incident.smc}"),
        "air": facts.joined(plan.air, plan.air_secondary),
        "control": facts.joined(plan.control, plan.control_secondary),
        "surface": facts.joined(plan.on_scene, plan.on_scene_secondary),
        "other_channels": facts.lines(plan.casualty, plan.homing, plan.notes),
        "nature": facts.lines(*facts.situation(incident), facts.casualty(incident), *dict.fromkeys(sought)),
        "wind": facts.joined(
            wind_from is not None and format_bearing(wind_from),
            wind_kt is not None and f"{show(wind_kt)} kt ({_wind_time(incident)})",
        ),
        "visibility": weather.get("visibility_nm"),
        "sky": weather.get("conditions"),
        "units": [_unit(tasking) for tasking in facts.taskings(incident)],
    }
    return defaultdict(str, said | airspace.answers(incident))


def _wind_time(incident: Incident) -> str:
    return clock(incident.weather.exclude(wind_kt=None)[0].observed_at)


def _unit(tasking: Tasking) -> list[str]:
    ordered = search_figures(tasking, search_of(tasking))
    task = facts.joined(ordered.get("area", "").partition("\n")[0], ordered.get("pattern"), by="; ")
    flight = flight_of(tasking)
    assigned_ft = Aircraft(tasking, flight).assigned_ft
    altitude_ft = ordered.get("altitude") if assigned_ft is None else assigned_ft
    leaves_at = min(filter(None, (flight.leaves_at, tasking.turn_back_at)), default=None)
    return [facts.unit_line(tasking), written(altitude_ft), written(leaves_at), task or tasking.orders]


def _channels(said: Mapping[str, Any]) -> Any:
    return boxes(
        Box("ACO", said["air"]),
        Box("RCC / OSC", said["control"]),
        Box(gettext("With surface craft"), said["surface"]),
        Box(gettext("Other"), said["other_channels"]),
    )


def _points(said: Mapping[str, Any]) -> Story:
    return [
        boxes(Box(gettext("Reference point"), said["reference"]), Box(gettext("Entry point"), said["entry"])),
        boxes(Box(gettext("Holding points"), said["holding"]), Box(gettext("Exit point"), said["exit"])),
    ]


def _zones(said: Mapping[str, Any]) -> Any:
    return boxes(Box(gettext("Safety method"), said["method"]), Box(gettext("Zones"), said["zones"], 3))


def _altitudes(said: Mapping[str, Any]) -> Any:
    return boxes(
        Box(gettext("En route and entry (ft)"), said["entry_altitude_ft"]),
        Box(gettext("Holding (ft)"), said["holding_altitude_ft"]),
        Box(gettext("At the exit point (ft)"), said["exit_altitude_ft"]),
        Box(gettext("En route, leaving (ft)"), said["leaving_altitude_ft"]),
    )


def _weather(said: Mapping[str, Any]) -> list[Box]:
    return [
        Box(gettext("Wind"), said["wind"]),
        Box(gettext("Visibility (NM)"), said["visibility"]),
        Box(gettext("Cloud"), said["sky"], 1.5),
    ]


def layout(said: Mapping[str, Any], chart: Story | None = None) -> Story:
    header = [gettext("Unit"), gettext("Altitude (ft)"), gettext("Turn back by"), gettext("Instructions")]
    units = [*section(gettext("Units")), Listing([header, *said["units"]], (3, 1.2, 2, 4))()]
    return [
        boxes(Box(gettext("Operation"), said["operation"]), Box(gettext("Position"), said["position"])),
        boxes(
            Box(gettext("Version"), said["version"]),
            Box(gettext("Time zone"), said["zone"]),
            Box(gettext("ACO's telephone or e-mail"), said["phone"]),
            Box("ACO, OSC, SMC", said["organisation"]),
        ),
        box(gettext("Nature of the emergency, and search objects"), said["nature"]),
        *section(gettext("Control points")),
        *_points(said),
        boxes(
            Box(gettext("Evacuation sites"), said["evacuation"]),
            Box(gettext("Refuelling and crew support"), said["refuelling"]),
        ),
        _zones(said),
        *section(gettext("Altitudes")),
        _altitudes(said),
        box(gettext("Missed approach procedure"), said["missed_approach"]),
        *section(gettext("Communications plan")),
        _channels(said),
        *section(gettext("Weather on scene")),
        boxes(*_weather(said), Box(gettext("Air temperature")), Box("QNH (hPa)", said["qnh_hpa"])),
        *section(gettext("Safety briefing")),
        *paragraphs(_SAFETY),
        *(units if said["units"] else []),
        *(chart or [*section(gettext("Picture of the procedure")), box("", lines=7)]),
    ]


def card_layout(said: Mapping[str, Any]) -> Story:
    def numbered(lines: tuple[Any, ...]) -> str:
        return "\n".join(f"{number}. {line}" for number, line in enumerate(lines, 1))

    return [
        boxes(Box(gettext("Aircraft coordinator (ACO)"), said["aco"], 3), Box("QNH (hPa)", said["qnh_hpa"])),
        _channels(said),
        _altitudes(said),
        *_points(said),
        _zones(said),
        boxes(*_weather(said)),
        *section(gettext("Reports to the ACO")),
        boxes(
            Box(gettext("Entry: 20 NM or 10 minutes before the area"), numbered(_ENTRY_REPORT)),
            Box(gettext("Exit: before leaving the area"), numbered(_EXIT_REPORT)),
        ),
        *section(gettext("Call the ACO")),
        *paragraphs("\n".join(f"• {call}" for call in _CALLS), pdf.SMALL),
        *section(gettext("Separation in a search")),
        *paragraphs(numbered(_SEPARATION), pdf.SMALL),
        *section(gettext("Safety briefing")),
        *paragraphs(_SAFETY, pdf.STRONG),
    ]
