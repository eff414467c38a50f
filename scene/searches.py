"""The searches that a sortie has been given, whichever way they were planned."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext

from incidents.models import Tasking
from planning.models import FirstSearch, PlannedUnit, SearchPlan
from planning.search.drawn import Contour
from planning.search.patterns import waypoints_of
from planning.search.shapes import ExpandingSquare, Rectangle, Sector
from sar.nav.geodesy import Position
from scene.models import SceneSearch

Search = FirstSearch | PlannedUnit
Shape = ExpandingSquare | Sector | Rectangle
# Keys that a device can give with no link: the unit's latest own pattern, and wherever it went.
OWN_PATTERN, OWN_TRACK = "own", "track"
DROP_PATTERN = "drop_pattern"  # the kind of report


def present(tasking: Tasking) -> Search | None:
    return tasking.planned_units.first() or tasking.first_searches.first()


def ever_given(tasking: Tasking) -> dict[str, Search]:
    first = FirstSearch.objects.filter(incident=tasking.incident_id, speeds_kt__has_key=str(tasking.id))
    planned = PlannedUnit.objects.filter(
        plan__incident=tasking.incident_id, plan__status=SearchPlan.Status.APPROVED, unit=tasking.unit_id
    )
    found: list[Search] = [*first, *planned.exclude(area="")]
    return {key_of(search): search for search in found}


def key_of(search: Search | SceneSearch) -> str:
    if isinstance(search, SceneSearch):
        return f"scene-{search.id}"
    return f"{'first' if isinstance(search, FirstSearch) else 'plan'}-{search.id}"


def name_of(search: Search | SceneSearch) -> str:
    if isinstance(search, SceneSearch) and search.own:
        return f"{gettext('Own pattern')} {search.name}"
    return f"{gettext('Area')} {search.area if isinstance(search, PlannedUnit) else search.name}"


def layout(search: Search) -> tuple[list[Position], list[Position]]:
    """The area's outline and the waypoints."""
    if isinstance(search, FirstSearch):
        return search.corners, waypoints_of(search.legs)
    assert search.assignment
    return list(search.assignment.pattern.outline()), search.assignment.waypoints


def laid(tasking: Tasking, *, own: bool) -> SceneSearch | None:
    """The area as the OSC adjusted it, or the unit's own pattern, until the unit is given another search.

    A crew may also drop its own.
    """
    search = tasking.scene_searches.filter(own=own, task=tasking.task).last()
    drops = tasking.reports.filter(kind=DROP_PATTERN, applied=True)
    return None if search and own and drops.filter(made_at__gte=search.made_at).exists() else search


def given_since(tasking: Tasking, version: int) -> bool:
    """Whether its search came with a later task than that. New instructions alone raise the version too."""
    orders = tasking.incident.log.filter(data__tasking=tasking.id, data__state="tasked").reverse()
    return any(
        words.strip() in entry.wordings.get(language, "")
        for entry in orders[: max(tasking.task_version - version, 0)]
        for language, words in tasking.task.items()
    )


@dataclass(frozen=True)
class Ordered:
    """The search that a unit is to carry out now, whoever ordered it."""

    key: str
    area: str
    outline: list[Position]
    waypoints: list[Position]
    spacing_nm: float | None
    altitude_ft: float | None = None
    start: datetime | None = None
    given_at: datetime | None = None
    descends: bool = False  # a contour search, which follows the ground and has no one altitude

    @property
    def name(self) -> str:
        return f"{gettext('Area')} {self.area}"


def ordered(tasking: Tasking) -> Ordered | None:
    search = present(tasking)
    if isinstance(search, FirstSearch):
        return Ordered(key_of(search), search.name, *layout(search), search.spacing_nm)
    if search and (placed := search.assignment):
        spacing_nm: float | None = getattr(placed.pattern, "spacing_nm", None)
        descends = isinstance(placed.pattern, Contour)
        altitude_ft = None if descends else placed.unit.altitude_ft
        figures = spacing_nm, altitude_ft, placed.start, search.plan.approved_at, descends
        outline, waypoints = layout(search)
        return Ordered(key_of(search), search.area, outline, waypoints, *figures)
    if area := laid(tasking, own=False):
        return Ordered(key_of(area), area.name, area.corners, area.waypoints, area.spacing_nm)
    return None


def for_debriefing(tasking: Tasking) -> dict[str, str]:
    """The name of each search that its debriefing may be about, by key."""
    found: list[Search | SceneSearch] = [*ever_given(tasking).values(), *tasking.scene_searches.all()]
    return {key_of(search): name_of(search) for search in found} | {OWN_TRACK: gettext("Its own track")}


def keep(
    tasking: Tasking, pattern: Shape, *, own: bool, name: str, at: datetime, replaced: bool = False
) -> SceneSearch:
    """One that is already ``replaced`` by the unit's present search is kept only to be debriefed."""
    return tasking.scene_searches.create(
        own=own,
        name=name,
        made_at=at,
        spacing_nm=getattr(pattern, "spacing_nm", None),
        area=pairs(pattern.outline()),
        track=pairs(pattern.tracks()[0]),
        task={} if replaced else tasking.task,
    )


def next_name(tasking: Tasking, prefix: str) -> str:
    """Those that came with a merge or a transfer keep their names, so counting them is not enough."""
    names = SceneSearch.objects.filter(tasking__incident=tasking.incident_id).values_list("name", flat=True)
    numbers = [int(number) for name in names if (number := name.removeprefix(f"{prefix}-")).isdigit()]
    return f"{prefix}-{max([len(names), *numbers]) + 1}"


def pairs(positions: Iterable[Position]) -> list[list[float]]:
    """Latitude and longitude, to about a metre."""
    return [[round(each.latitude, 5), round(each.longitude, 5)] for each in positions]
