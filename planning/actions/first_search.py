from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.actions import task_unit
from incidents.models import Incident, LogEntry, Status, Tasking
from planning import first_search, jobs, tasks
from planning.drift.objects import search_object as find_object
from planning.models import FirstSearch, Job
from planning.plans.queries import next_number
from planning.search import first_response
from planning.search.patterns import expanding_square
from resources.models import Unit
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused

MAX_HOURS_ADRIFT = 240


@transaction.atomic
def request_first_search(
    incident: Incident,
    *,
    actor: User,
    search_object: str,
    position: Position | None = None,
    adrift_since: datetime | None = None,
    search_at: datetime | None = None,
    **values: Any,
) -> FirstSearch:
    """Position and time default to the case's last known position, and the search to now."""
    incident = log.lock(incident, actor)
    fix = incident.last_fix
    position, adrift_since = position or incident.position, adrift_since or (fix.observed_at if fix else None)
    if position is None or adrift_since is None:
        raise InputError(
            "The case has no position yet: give the position and the time that the drift starts from."
        )
    search = FirstSearch(
        incident=incident,
        requested_by=actor,
        number=next_number(incident),
        based_on=fix,
        adrift_since=adrift_since,
        search_at=search_at or max(timezone.now(), adrift_since),
        search_object=find_object(search_object).key,
        **values,
    )
    search.position = position
    _check(search)
    search.radius_nm = first_response.search_radius_nm(search.spacing_nm, search.speed_kt, search.search_h)
    search.leg_count = search.leg_count or first_response.legs_to_cover(search.radius_nm, search.spacing_nm)
    if search.course_deg is None:
        search.course_deg = search.wind_from_deg or 0
    # Laid out once here only so that an impossible pattern is refused on the form, not later by the worker.
    expanding_square(position, course_deg=0, spacing_nm=search.spacing_nm, legs=search.leg_count, speed_kt=1)
    search.save()
    asked = Message(
        "Search %(name)s requested from %(position)s. Search object: %(object)s.",
        name=search.name,
        position=position,
        object=find_object(search_object).name,
    )
    log.append(incident, actor, LogEntry.Kind.PLAN, asked, first_search=search.id)
    jobs.start(tasks.calculate_first_search, search)
    return search


@transaction.atomic
def assign_search(
    search: FirstSearch, *, actor: User, unit: Unit, instructions: str = "", speed_kt: float | None = None
) -> Tasking:
    """Task a unit with the search, at a speed that suits it. ``instructions`` add to the pattern's own."""
    incident = log.lock(search.incident, actor, statuses=[Status.OPEN])
    search.refresh_from_db()
    if search.state != Job.State.DONE:
        raise Refused("Search %(name)s has not been calculated.", name=search.name)
    speed_kt = speed_kt or first_search.speed_for(search, unit)
    task = first_search.orders(search, unit, speed_kt)
    reach = [*search.corners, *(leg.end for leg in search.legs)]
    tasking = task_unit(incident, actor=actor, unit=unit, instructions=instructions, task=task, reach=reach)
    tasking.planned_units.clear()
    tasking.first_searches.set([search])
    search.speeds_kt[str(tasking.id)] = speed_kt
    search.save(update_fields=["speeds_kt"])
    return tasking


def _check(search: FirstSearch) -> None:
    if search.adrift_h < -1 / 60:
        raise InputError("The search would start before the drift does. Check both times.")
    search.search_at = max(search.search_at, search.adrift_since)
    if search.adrift_h > MAX_HOURS_ADRIFT:
        raise InputError(
            "This method takes at most %(limit)s hours of drift. Check both times.", limit=MAX_HOURS_ADRIFT
        )
    for direction, speed in (
        (search.wind_from_deg, search.wind_kt),
        (search.current_towards_deg, search.current_kt),
    ):
        if (direction is None) != (speed is None) and speed != 0:
            raise InputError("Wind and current each need both a direction and a speed.")
