from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from django.db.models import Max, QuerySet
from django.shortcuts import get_object_or_404

from incidents.models import Incident
from incidents.queries import find_for_crews, live_taskings
from planning.models import DriftRun, FirstSearch, PlannedUnit, SearchedMap, SearchedTrack, SearchPlan
from planning.models.letters import letter_of
from planning.plans.proposing import PLATFORMS
from planning.queries import current_run, water_corners
from planning.search.plans import PlanRequest
from planning.search.separation import Occupied
from planning.search.shapes import ExpandingSquare
from planning.search.tracks import Search
from planning.search.units import Detection, Unit
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import Message
from sar.web.discovery import modules


def plans(incident: Incident) -> QuerySet[SearchPlan]:
    kept = SearchPlan.objects.filter(incident=incident).exclude(status=SearchPlan.Status.DISCARDED)
    return kept.select_related("run__incident", "incident").prefetch_related("units")


def draft(incident: Incident) -> SearchPlan | None:
    return plans(incident).filter(status=SearchPlan.Status.DRAFT).first()


def next_number(incident: Incident) -> int:
    """Plans and first searches share one series of letters, with a transferred case's tracks too."""
    searches = (plans(incident), FirstSearch.objects.filter(incident=incident), searched_tracks(incident))
    return 1 + max(int(each.aggregate(last=Max("number"))["last"] or 0) for each in searches)


def find_planned_unit(actor: User, id: int, assignment_id: int) -> PlannedUnit:
    """A crew has the patterns too, to load into its own plotter."""
    return get_object_or_404(PlannedUnit, plan__incident=find_for_crews(actor, id), id=assignment_id)


def assignments_in_force(incident: Incident) -> QuerySet[PlannedUnit]:
    """Those that a unit has been given, and has neither finished nor been released from."""
    given = PlannedUnit.objects.filter(taskings__in=live_taskings().filter(incident=incident))
    return given.exclude(searched__withdrawn=False).order_by("plan_id", "area", "member")


def occupied(plan: SearchPlan, rows: list[PlannedUnit]) -> tuple[Occupied, ...]:
    """The areas in force outside this plan, however ordered, but for those of the units in ``rows``."""
    found = [
        Occupied(replace(each.unit, name=f"{row.name} ({row.area})"), each.pattern)
        for row in _in_force_beside(plan, rows)
        if (each := row.assignment)
    ]
    others = live_taskings().filter(incident=plan.incident).exclude(unit__in=[row.unit_id for row in rows])
    for tasking in others:
        for search in FirstSearch.objects.filter(taskings=tasking):
            done = searched_tracks(plan.incident).filter(area=search.name, unit_name=tasking.unit.name)
            if search.datum and not done.exists():
                # Its orders give no altitude, so no aircraft counts as separated from it.
                name, platform = f"{tasking} ({search})", PLATFORMS[tasking.unit.kind][0]
                square = ExpandingSquare(search.datum, search.course_deg, search.spacing_nm, search.leg_count)
                found.append(Occupied(Unit(name, platform, search.speed_kt, Detection(0)), square))
    return *found, *(area for source in modules("occupied") for area in source.occupied(others))


def no_fly_zones(incident: Incident) -> list[tuple[Position, ...]]:
    """Those in force on scene, which hold besides a plan's own."""
    return [corners for source in modules("occupied") for corners in source.no_fly(incident)]


def counted_on(plan: SearchPlan, rows: list[PlannedUnit]) -> tuple[Search, ...]:
    """The failed searches, then the areas of earlier plans that other units are still searching."""
    earlier = _in_force_beside(plan, rows).filter(plan__number__lt=plan.number)
    going_on = (Search(row.area, (row.assignment.sortie(),)) for row in earlier if row.assignment)
    return *failed_searches(plan.after_tracks), *going_on


def _in_force_beside(plan: SearchPlan, rows: list[PlannedUnit]) -> QuerySet[PlannedUnit]:
    others = assignments_in_force(plan.incident).exclude(plan=plan)
    return others.exclude(unit__in=[row.unit_id for row in rows])


def searched_tracks(incident: Incident) -> QuerySet[SearchedTrack]:
    return SearchedTrack.objects.filter(incident=incident, withdrawn=False).defer("sortie_data")


def track_ids(incident: Incident) -> list[int]:
    return list(searched_tracks(incident).values_list("id", flat=True))


def failed_searches(ids: Iterable[int]) -> tuple[Search, ...]:
    tracks = SearchedTrack.objects.filter(id__in=ids).order_by("number", "id")
    return tuple(
        Search(letter_of(number), tuple(track.sortie for track in own))
        for number, own in groupby(tracks, lambda track: track.number)
    )


def searched_map(run: DriftRun) -> SearchedMap | None:
    """The latest that has been worked out for this run."""
    return run.searched_maps.filter(state=SearchedMap.State.DONE).first()


def stale_reasons(plan: SearchPlan) -> list[Message]:
    reasons = (
        (plan.run.position_is_newer, Message("The case's position has changed since this was planned.")),
        (current_run(plan.incident) != plan.run, Message("There is a newer drift run than this plan's.")),
        (
            plan.is_draft and plan.after_tracks != track_ids(plan.incident),
            Message("The record of failed searches has changed since this was planned."),
        ),
    )
    return [reason for applies, reason in reasons if applies]


def request_of(plan: SearchPlan, rows: list[PlannedUnit]) -> PlanRequest:
    settings = plan.settings
    return PlanRequest(
        tuple(row.searcher for row in rows if not row.pinned),
        settings.start,
        settings.until,
        settings.seed,
        pinned=tuple(row.assignment for row in rows if row.pinned and row.assignment),
        earlier=counted_on(plan, rows),
        strip_nm=settings.strip_nm,
        no_fly=(*settings.no_fly, *no_fly_zones(plan.incident)),
        waters=water_corners(plan.incident.centre),
        avoid_land=settings.avoid_land,
        effort=settings.effort,
        occupied=occupied(plan, rows),
    )
