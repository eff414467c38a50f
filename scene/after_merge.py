"""What was set up on scene goes on in the case that a duplicate is merged into, whose own records stand."""

from django.utils import timezone

from incidents import log
from incidents.models import Incident, LogEntry, Tasking
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.records import clone, summary
from scene import merges, searches
from scene.air import queries
from scene.models import AirPlan, AirPoint, AirZone, Flight, TrackPoint


def after_merge(duplicate: Incident, into: Incident, carried: dict[Tasking, Tasking], actor: User) -> None:
    """``carried`` gives the sortie that goes on for each of the duplicate's."""
    for old, new in carried.items():
        _carry_sortie(old, new)
    places: list[AirPoint | AirZone] = [*queries.points(duplicate), *queries.zones(duplicate)]
    for place in places:
        namesakes = type(place).objects.filter(incident=into, kind=place.kind, name__iexact=place.name)
        name = f"{duplicate.number} {place.name}".strip()[:40] if namesakes.exists() else place.name
        clone(place, incident=into, name=name)
    if (plan := queries.air_plan(duplicate)).pk:
        _carry_air_plan(plan, into, actor)


def _carry_sortie(old: Tasking, new: Tasking) -> None:
    flight, search = queries.flight_of(old), searches.ordered(old)
    goes_on = new.task == old.task and not searches.ordered(new)
    if search and goes_on:
        # Its plan stays behind, so its route and its altitude are kept as an area of the scene's.
        new.scene_searches.create(
            own=False,
            name=search.area,
            made_at=search.start or timezone.now(),
            spacing_nm=search.spacing_nm,
            area=searches.pairs(search.outline),
            track=searches.pairs(search.waypoints),
            task=new.task,
        )
        if flight.assigned_at is None and search.altitude_ft is not None and old.unit.flies:
            flight.assigned_ft = round(search.altitude_ft)
    # A device that goes over to a sortie which the other case already had starts with no pattern.
    if (own := searches.laid(old, own=True)) and merges.first_id(new) == merges.first_id(old):
        clone(own, tasking=new, task=new.task)
    if (flight.pk or flight.assigned_ft is not None) and not Flight.objects.filter(tasking=new).exists():
        clone(flight, tasking=new)
    points = old.track.values("time", "latitude", "longitude")
    TrackPoint.objects.bulk_create((TrackPoint(tasking=new, **one) for one in points), ignore_conflicts=True)


def _carry_air_plan(theirs: AirPlan, into: Incident, actor: User) -> None:
    plan = queries.air_plan(into)
    given = {name: value for name in AirPlan.COLUMNS if (value := getattr(theirs, name)) not in (None, "")}
    plan.edit({name: value for name, value in given.items() if getattr(plan, name) in (None, "")})
    plan.set_at, plan.checklist = theirs.set_at | plan.set_at, theirs.checklist | plan.checklist
    plan.save()
    if differing := {name: value for name, value in given.items() if getattr(plan, name) != value}:
        said = Message(
            "Case %(number)s also had this; check it. %(values)s",
            number=theirs.incident.number,
            values=summary(theirs, differing),
        )
        log.append(log.lock(into, actor), actor, LogEntry.Kind.SCENE, said)
