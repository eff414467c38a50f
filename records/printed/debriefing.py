"""A unit's debriefing (IAMSAR Volume III, appendix E) and final report (Plan SAR Marítimo Nacional, annex A).

Both start from the sortie's times and orders, so a unit that has not been debriefed gets a form half filled.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from reportlab.platypus import PageBreak

from incidents.models import Tasking
from incidents.privacy import disclose
from records.printed.briefing import search_figures
from records.printed.paper import Box, Paper, Story, box, boxes, of_case, restricted_mark, section
from reports import facts
from sar.accounts.models import User
from sar.web.records import label_of
from scene import searches
from scene.models import Debriefing

TITLE = _("Unit debriefing")
FINAL_TITLE = _("Final report of a SAR operation")
Answers = Mapping[str, Any]


def paper(tasking: Tasking, actor: User) -> Paper:
    return _paper(tasking, actor, TITLE, "debriefing", layout)


def final_paper(tasking: Tasking, actor: User) -> Paper:
    return _paper(tasking, actor, FINAL_TITLE, "unit-report", final_layout)


def _paper(
    tasking: Tasking, actor: User, title: object, stem: str, form: Callable[[Answers], Story]
) -> Paper:
    """One form for each time that the sortie was debriefed."""
    readable = {one.id for one in disclose(tasking.debriefings.exclude(survivors=""), actor)}
    answers = list(_answers(tasking, readable))

    def story() -> Story:
        return [part for said in answers for part in (PageBreak(), *form(said))][1:]

    marks = [restricted_mark()] if readable else []
    return of_case(tasking.incident, f"{title}: {tasking}", f"{stem}-{tasking.id}", story, *marks)


def _answers(tasking: Tasking, readable: set[int]) -> Iterator[Answers]:
    incident, unit = tasking.incident, tasking.unit
    known = {
        "case": incident.number,
        "title": f"{incident.number} / {incident.title}",
        "centre": incident.centre.name,
        "from": unit.agency or unit.name,
        "unit": f"{facts.called(unit)} / {unit.get_kind_display()}",
        "orders": tasking.orders,
        "tasked_at": tasking.tasked_at,
        "departure_point": unit.base,
    }
    if not (debriefings := list(tasking.debriefings.select_related("searched"))):
        ordered = search_figures(tasking, searches.present(tasking))
        # What was really searched is for the unit to say.
        yield defaultdict(str, known | tasking.trip_times() | {"object": ordered.get("object")})
    given = {searches.name_of(one): one for one in searches.ever_given(tasking).values()}
    for debriefing in debriefings:
        said = {name: getattr(debriefing, name) for name in (*Debriefing.COLUMNS, "made_at")}
        if debriefing.survivors and debriefing.id not in readable:
            said["survivors"] = f"({gettext('Restricted')})"
        said["located"] = debriefing.position is not None
        if track := debriefing.searched:
            search = given.get(f"{gettext('Area')} {track.area}")
            said["area"] = facts.lines(said["area"], f"{track.area}: {track.length_nm:.1f} {gettext('NM')}")
        else:
            search = next(iter(given.values())) if len(given) == 1 else None
        ordered = search_figures(tasking, search)
        planned = {name: ordered.get(name) for name in ("object", "pattern", "spacing")}
        answered = {name: value for name, value in said.items() if value not in (None, "")}
        yield defaultdict(str, known | tasking.trip_times(debriefing.made_at) | planned | answered)


def _row(said: Answers, names: str, lines: int = 1) -> Any:
    return boxes(*(Box(label_of(Debriefing(), name), said[name], lines=lines) for name in names.split()))


def layout(said: Answers) -> Story:
    return [
        boxes(
            Box(gettext("SAR incident No."), said["case"]),
            Box(gettext("Unit"), said["unit"], 2),
            Box(gettext("Date and time (UTC)"), said["made_at"]),
        ),
        _row(said, "departure_point arrival_point"),
        _row(said, "departed_at began_at ended_at landed_at"),
        _row(said, "area", 3),
        _row(said, "search_type altitude_ft visibility_nm"),
        _row(said, "surface observers"),
        _row(said, "weather", 2),
        box(gettext("Search object located at"), said["position"]),
        *(_row(said, name, 3) for name in ("survivors", "sightings", "communications")),
        _row(said, "remarks", 5),
        boxes(Box(gettext("Completed by"), said["signed_by"]), Box(gettext("Signature"), lines=2)),
    ]


def final_layout(said: Answers) -> Story:
    return [
        boxes(
            Box(gettext("Date and time (UTC)"), said["made_at"]),
            Box("FM", said["from"]),
            Box("TO", said["centre"]),
        ),
        boxes(
            Box(gettext("Unit and type"), said["unit"], 3),
            Box(gettext("SAR incident No. and title"), said["title"], 3),
            Box(gettext("Date"), said["tasked_at"], 2),
        ),
        box(gettext("Action required"), said["orders"]),
        _row(said, "departure_point departed_at"),
        boxes(
            Box(gettext("Arrived in the area at"), said["began_at"]),
            Box(gettext("Left the area at"), said["ended_at"]),
        ),
        _row(said, "arrival_point landed_at"),
        *section(gettext("The search")),
        _row(said, "area", 2),
        boxes(
            Box(gettext("Type of search"), said["search_type"]),
            Box(gettext("Altitude (ft)"), said["altitude_ft"]),
            Box(gettext("Pattern"), said["pattern"]),
            Box(gettext("Track spacing (NM)"), said["spacing"]),
        ),
        boxes(Box(gettext("Lookouts"), said["observers"]), Box(gettext("Night-vision equipment"), share=3)),
        boxes(
            Box(gettext("Weather in the area"), facts.lines(said["weather"], said["surface"]), 3),
            Box(gettext("Visibility (NM)"), said["visibility_nm"]),
        ),
        boxes(Box(gettext("Search object"), said["object"], 3), Box(gettext("POD, as the unit judges it"))),
        boxes(Box(gettext("Object located"), said["located"]), Box(gettext("Position"), said["position"], 3)),
        _row(said, "survivors sightings", 2),
        *section(gettext("Communications")),
        boxes(
            Box(gettext("Means used")), Box(gettext("Quality and difficulties"), said["communications"], 2)
        ),
        boxes(
            Box(gettext("Hours in service")),
            Box(gettext("Hours out of service")),
            Box(gettext("Radio operators")),
        ),
        box(gettext("Remarks"), said["remarks"], 3),
        boxes(
            Box(gettext("Master, skipper or commander"), said["signed_by"]),
            Box(gettext("Signature"), lines=2),
        ),
    ]
