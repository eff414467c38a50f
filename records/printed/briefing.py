"""A unit's briefing (IAMSAR Volume III, appendix E), with its chart and legs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents import sorties
from incidents.features import case_features
from incidents.models import Tasking
from planning.models import FirstSearch, PlannedUnit
from planning.plans.features import assignment_features
from planning.plans.queries import assignments_in_force
from planning.plans.wording import area_lines, object_name
from planning.search.editing import PATTERN_NAMES
from planning.search.patterns import legs_through
from records.archive.searches import scene_search_features
from records.printed.paper import Box, Paper, Story, box, boxes, of_case, section, written
from reports import facts
from reports.layouts.legs import first_search_legs, leg_table, planned_legs
from reports.pdf import document as pdf
from sar.accounts.models import User
from sar.nav.geodesy import format_bearing
from sar.nav.regions import feature
from sar.nav.times import format_hours
from sar.web.language import localise
from sar.web.records import show
from scene import searches
from scene.models import SceneSearch

TITLE = _("Unit briefing")
ASSUMED_SPEED_KT = 10.0  # the table's title states it
Search = FirstSearch | PlannedUnit | SceneSearch


def search_of(tasking: Tasking) -> Search | None:
    """One that was laid out or adjusted on scene takes the place of the centre's."""
    return searches.laid(tasking, own=True) or searches.laid(tasking, own=False) or searches.present(tasking)


def laid_on_scene(taskings: Iterable[Tasking]) -> list[dict[str, Any]]:
    laid = (search for search in map(search_of, taskings) if isinstance(search, SceneSearch))
    return [drawn for search in laid for drawn in scene_search_features(search)]


def paper(tasking: Tasking, actor: User) -> Paper:
    incident, search = tasking.incident, search_of(tasking)
    said = defaultdict(str, _of_case(tasking) | search_figures(tasking, search))
    if isinstance(search, FirstSearch):
        tables = [first_search_legs(search, search.speed_of(tasking))]
        own = [feature(search.area, "area", label=search.name), feature(search.track, "pattern")]
    elif isinstance(search, SceneSearch):
        speed_kt = tasking.unit.search_speed_kt or tasking.unit.speed_kt or ASSUMED_SPEED_KT
        title = gettext("Legs of %(name)s at %(speed)s kt") % {"name": search, "speed": show(speed_kt)}
        tables = [leg_table(title, legs_through(search.waypoints, speed_kt), 2)]
        own = scene_search_features(search)
    else:
        tables = list(planned_legs(search)) if search else []
        own = assignment_features([search.assignment] if search else [])
    others = assignments_in_force(incident).exclude(unit=tasking.unit_id)
    beside = assignment_features(row.assignment for row in others)
    beside += laid_on_scene(facts.taskings(incident).exclude(id=tasking.id))
    around = [_aside(each) for each in beside if each["properties"]["role"] == "area"]
    around += [each for each in case_features(incident) if each["properties"]["role"] == "position"]
    chart = pdf.chart([*around, *own])

    def story() -> Story:
        parts = [*layout(said), *chart()]
        for table in tables:
            parts += [*section(table.title), pdf.figures_table(table.rows)]
        return parts

    return of_case(incident, f"{TITLE}: {tasking}", f"briefing-{tasking.id}", story)


def _aside(area: dict[str, Any]) -> dict[str, Any]:
    """Another unit's area is drawn where it borders this one's, and does not widen the chart."""
    return area | {"properties": area["properties"] | {"faded": True, "fit": False}}


def _of_case(tasking: Tasking) -> dict[str, Any]:
    incident, plan = tasking.incident, sorties.communications_plan(tasking.incident)
    craft = list(incident.craft.all())
    ends = {gettext("Endurance ends"): tasking.fuel_until, gettext("Turn back by"): tasking.turn_back_at}
    return {
        "case": incident.number,
        "date": timezone.now(),
        "unit": facts.called(tasking.unit),
        "agency": tasking.unit.agency,
        "nature": facts.lines(*facts.situation(incident), incident.assistance),
        "position": facts.lines(*facts.position(incident)),
        "craft_kind": facts.lines(
            *(facts.joined(one.get_craft_kind_display(), one.craft_type) for one in craft)
        ),
        "craft": facts.lines(*facts.identity(incident)),
        "length": facts.lines(*(written(one.length_m) for one in craft)),
        "beam": facts.lines(*(written(one.beam_m) for one in craft)),
        "on_board": incident.persons_on_board,
        "description": facts.lines(*facts.description(incident, owner=False)),
        "casualty": facts.joined(plan.casualty, plan.homing),
        "weather": facts.lines(*facts.weather(incident)),
        "control": facts.joined(plan.control, plan.control_secondary),
        "air": facts.joined(plan.air, plan.air_secondary),
        "surface": facts.joined(plan.on_scene, plan.on_scene_secondary),
        "other_channels": plan.notes,
        "report_to": facts.lines(*sorties.coordinators(incident), incident.centre.name),
        "every": format_hours(tasking.check_in_min / 60),
        "others": facts.lines(*(facts.unit_line(one) for one in facts.taskings(incident) if one != tasking)),
        "orders": facts.lines(tasking.orders, *(f"{label}: {show(at)}" for label, at in ends.items() if at)),
    }


def search_figures(tasking: Tasking, search: Search | None) -> dict[str, Any]:
    """What was ordered, which the unit's own reports start from too."""
    if isinstance(search, SceneSearch):
        start, second = search.waypoints[:2]
        course = f"{format_bearing(start.bearing_and_distance(second)[0])}T"
        return {"area": _area(search), "spacing": search.spacing_nm, "start": start, "course": course}
    if isinstance(search, FirstSearch):
        return {
            "area": _area(search),
            "object": search.object_name,
            "pattern": f"{localise(PATTERN_NAMES['SS'])} (SS)",
            "spacing": search.spacing_nm,
            "start": search.datum,
            "course": f"{format_bearing(search.course_deg)}T",
            "on_task": format_hours(search.legs_at(search.speed_of(tasking))[-1].total_h),
        }
    if not (search and (each := search.assignment)):
        return {}
    return {
        "area": facts.lines(*area_lines(each)),
        "object": facts.joined(*(object_name(key) for key, _width in each.unit.detection.by_object), by="; "),
        "pattern": f"{localise(PATTERN_NAMES[each.pattern.code])} ({each.pattern.code})",
        "spacing": getattr(each.pattern, "spacing_nm", None),
        "altitude": each.altitudes_ft or None,
        "visibility": search.plan.settings.conditions.visibility_nm,
        "start": each.waypoints[0],
        "course": f"{format_bearing(each.legs[0].course_deg)}T",
        "on_task": format_hours(each.hours),
    }


def _area(search: FirstSearch | SceneSearch) -> str:
    corner = gettext("Corner %(number)s: %(position)s")
    corners = (corner % {"number": n, "position": at} for n, at in enumerate(search.corners, 1))
    return facts.lines(search.name, *corners)


def layout(said: Mapping[str, Any]) -> Story:
    return [
        boxes(
            Box(gettext("SAR incident No."), said["case"]), Box(gettext("Date and time (UTC)"), said["date"])
        ),
        boxes(
            Box(gettext("Unit"), said["unit"]),
            Box(gettext("Agency"), said["agency"]),
            Box(gettext("Captain")),
        ),
        boxes(
            Box(gettext("Nature of the emergency"), said["nature"], lines=2),
            Box(gettext("Last known position"), said["position"]),
        ),
        *section(gettext("Description of the search object")),
        boxes(
            Box(gettext("Type of aircraft or vessel"), said["craft_kind"]),
            Box(gettext("Name or number of the craft"), said["craft"], 2),
        ),
        boxes(
            Box(gettext("Length (m)"), said["length"]),
            Box(gettext("Beam or wingspan (m)"), said["beam"]),
            Box(gettext("Persons on board"), said["on_board"]),
            Box(gettext("Its frequencies"), said["casualty"]),
        ),
        box(gettext("Full description, with colours and markings"), said["description"], 2),
        *section(gettext("Assigned search area")),
        boxes(Box(gettext("Area"), said["area"], lines=3), Box(gettext("Search object"), said["object"])),
        boxes(
            Box(gettext("Type of search"), said["pattern"], 2),
            Box(gettext("Altitude (ft)"), said["altitude"]),
            Box(gettext("Visibility (NM)"), said["visibility"]),
            Box(gettext("Time on task"), said["on_task"]),
        ),
        boxes(
            Box(gettext("Commence search at"), said["start"], 3),
            Box(gettext("First leg (°T)"), said["course"]),
            Box(gettext("Track spacing (NM)"), said["spacing"]),
        ),
        boxes(Box(gettext("Weather on scene"), said["weather"]), Box(gettext("Other units"), said["others"])),
        *section(gettext("Frequencies and progress reports")),
        boxes(
            Box(gettext("Coordinating centre"), said["control"]),
            Box(gettext("With aircraft"), said["air"]),
            Box(gettext("With surface craft"), said["surface"]),
            Box(gettext("Other"), said["other_channels"]),
        ),
        boxes(
            Box(gettext("Report to"), said["report_to"], 2),
            Box(gettext("Every"), said["every"]),
            Box(gettext("With the weather every")),
        ),
        *section(gettext("Special instructions")),
        box("", said["orders"], 4),
    ]
