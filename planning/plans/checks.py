"""What can turn against a plan after it is calculated. It is checked at display and at approval."""

from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from incidents.queries import live_taskings, present_weather
from planning.models import PlannedUnit, SearchPlan
from planning.plans import queries, wording
from planning.search.plans import Assignment
from planning.search.separation import conflicts
from resources import ranking
from resources.models import Readiness, Unit
from sar.nav.messages import Message
from sar.web.records import show_lazily

# The plan counts from the next whole five minutes.
ROUNDING = timedelta(minutes=10)


def present_warnings(plan: SearchPlan) -> list[Message]:
    """For a draft's areas, or those of an approved plan that are still in force."""
    rows = (
        plan.units.all() if plan.is_draft else queries.assignments_in_force(plan.incident).filter(plan=plan)
    )
    placed = [(row, row.assignment) for row in rows.select_related("unit") if row.assignment]
    if not placed:
        return []
    # A unit that the draft leaves without an area keeps the one that it has.
    others = queries.occupied(plan, [row for row, _ in placed])
    scene, strip_nm = _worst_weather(plan), plan.settings.strip_nm
    found: list[Message] = []
    for row, each in placed:
        found += conflicts(each.occupied, others, strip_nm)
        reasons = (
            _start_passed(plan, each),
            _short_of_fuel(row, each),
            *_unready(plan, row.unit),
            *_beyond_limits(row.unit, scene),
        )
        found += [Message("%(unit)s: %(reason)s", unit=row.name, reason=why) for why in reasons if why]
    return found


def orders(row: PlannedUnit, each: Assignment) -> Message:
    text, refuel = wording.orders(each), refuelling(row, each)
    return Message("%(text)s %(more)s", text=refuel, more=text) if refuel else text


def refuelling(row: PlannedUnit, each: Assignment) -> Message | None:
    """What its crew must be told first."""
    if not _short_of_fuel(row, each):
        return None
    return Message("REFUEL FIRST: the fuel on board does not last this search and the way back.")


def _start_passed(plan: SearchPlan, each: Assignment) -> Message | None:
    """An area is placed for where the object is while it is searched."""
    if not plan.is_draft or timezone.now() <= each.start + ROUNDING:
        return None
    return Message(
        "Its search was to start at %(time)s, and the object has drifted since. Plan its area again.",
        time=show_lazily(each.start),
    )


def _short_of_fuel(row: PlannedUnit, each: Assignment) -> Message | None:
    """The engine lets a unit wait for daylight at no cost, which holds only for one still at its base."""
    tasking = live_taskings().filter(incident=row.incident_id, unit=row.unit_id).first()
    if not (tasking and tasking.fuel_until):
        return None
    way_back = timedelta(hours=each.unit.hours_back(each.waypoints[-1]))
    needed_until = each.end + way_back + timedelta(minutes=row.unit.reserve_min or 0) - ROUNDING
    if tasking.state in tasking.OUT or not tasking.fuel_reported_at:
        empty_at = tasking.fuel_until
        reason = Message("It is already out, and must refuel before it can finish this search.")
    else:
        leaves_at = each.start - timedelta(hours=each.unit.hours_out(each.waypoints[0]))
        empty_at = tasking.fuel_until + max(leaves_at - tasking.fuel_reported_at, timedelta())
        reason = Message("The endurance that it reported does not last this search.")
    return reason if needed_until > empty_at else None


def _unready(plan: SearchPlan, unit: Unit) -> Iterator[Message]:
    if not unit.available:
        yield Message("It is reported unavailable.")
    elif unit.readiness == Readiness.LIMITED:
        yield Message("Reported limited. %(note)s", note=unit.readiness_note)
    if live_taskings().filter(unit=unit).exclude(incident=plan.incident).exists():
        yield Message("It is also in another case.")


def _worst_weather(plan: SearchPlan) -> ranking.Scene:
    """Of the plan's own figures and the case's latest reports."""
    settings, reported = plan.settings, present_weather(plan.incident)
    planned, seen_nm = settings.conditions, reported.get("visibility_nm")
    return ranking.Scene(
        position=settings.datum,
        now=settings.start,
        wind_kt=max(planned.wind_kt, reported.get("wind_kt", 0)),
        wave_height_m=max(planned.wave_height_m, reported.get("wave_height_m", 0)),
        visibility_nm=planned.visibility_nm if seen_nm is None else min(planned.visibility_nm, seen_nm),
    )


def _beyond_limits(unit: Unit, scene: ranking.Scene) -> list[Message]:
    limits = ranking.Facility(
        id=unit.id,
        max_wind_kt=unit.max_wind_kt,
        max_wave_m=unit.max_wave_m,
        min_visibility_nm=unit.min_visibility_nm,
    )
    return ranking.estimate(limits, scene).obstacles
