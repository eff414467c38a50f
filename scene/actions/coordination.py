"""What the OSC does, or the centre for it, and the handing over of either role."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from incidents import log
from incidents.actions import designate, task_unit
from incidents.models import Designation, Incident, LogEntry, Status, Tasking
from planning.search.editing import PATTERN_NAMES
from planning.search.shapes import Rectangle
from sar.accounts.models import User
from sar.nav.geodesy import Position, format_bearing
from sar.nav.messages import Message
from sar.web.errors import Forbidden, Refused
from scene import searches
from scene.models import Flight

# A device's corrected clock may still be this far behind the centre's.
CLOCK_DOUBT = timedelta(seconds=5)


def require_role(tasking: Tasking, role: str, at: datetime) -> None:
    if not _spells(tasking, role, at).exists():
        raise Forbidden(
            "%(unit)s was not the %(role)s at that time.", unit=tasking.unit.name, role=role.upper()
        )


def _spells(tasking: Tasking, role: str, at: datetime) -> QuerySet[Designation]:
    return tasking.designations.filter(
        Q(until=None) | Q(until__gte=at), role=role, since__lte=at + CLOCK_DOUBT
    )


@transaction.atomic
def adjust_area(
    incident: Incident,
    *,
    actor: User,
    tasking: Tasking,
    position: Position,
    length_nm: float,
    width_nm: float,
    course_deg: float,
    spacing_nm: float,
    reason: str = "",
    at: datetime | None = None,
) -> Incident:
    """Gives the unit a rectangle in place of its search. It must acknowledge, as with any changed task."""
    incident, at = log.lock(incident, actor, statuses=[Status.OPEN]), at or timezone.now()
    if not incident.taskings.exclude(state=Tasking.State.RELEASED).filter(id=tasking.id):
        raise Refused("%(unit)s is not tasked to this case.", unit=tasking.unit.name)
    since = incident.log.filter(data__tasking=tasking.id, data__state="tasked", entered_at__gt=at)
    if since.exclude(author_name=str(actor)).exists():
        raise Refused("%(unit)s has been given a later task, which stands.", unit=tasking.unit.name)
    area, name = (
        Rectangle(position, course_deg, length_nm, width_nm, spacing_nm),
        searches.next_name(tasking, "OSC"),
    )
    task = Message(
        "Area %(name)s, adjusted by the OSC: %(pattern)s. Corners: %(corners)s. Start at %(start)s. "
        "Track spacing %(spacing)s NM, creep %(course)sT. %(reason)s",
        name=name,
        pattern=PATTERN_NAMES[area.code],
        corners=", ".join(map(str, area.outline())),
        start=area.tracks()[0][0],
        spacing=f"{spacing_nm:g}",
        course=format_bearing(course_deg),
        reason=reason,
    )
    if (before := searches.ordered(tasking)) and before.altitude_ft is not None and tasking.unit.flies:
        # The plan's altitude would go with the plan's area.
        Flight.objects.get_or_create(tasking=tasking)
        Flight.objects.filter(tasking=tasking, assigned_at=None).update(assigned_ft=round(before.altitude_ft))
    tasking = task_unit(incident, actor=actor, unit=tasking.unit, task=task, reach=area.outline())
    tasking.planned_units.clear()
    tasking.first_searches.clear()
    searches.keep(tasking, area, own=False, name=name, at=at)
    return incident


@transaction.atomic
def hand_over(
    giver: Tasking,
    *,
    actor: User,
    role: str,
    at: datetime,
    tasking: Tasking | None = None,
    name: str = "",
    notes: str = "",
) -> None:
    """The OSC may also name an ACO where there is none (IAMSAR Volume III, section 3)."""
    incident = log.lock(giver.incident, actor, statuses=[Status.OPEN])
    spells = incident.designations.filter(role=role)
    held = _spells(giver, role, at).last()
    if not held:
        vacant = not spells.filter(Q(until=None) | Q(until__gte=at)).exists()
        require_role(giver, Designation.Role.OSC if vacant else role, at)
    elif held.until:
        raise Refused("%(unit)s has already been relieved.", unit=held.name)
    new = designate(incident, actor=actor, role=role, tasking=tasking, name=name)
    # The role passed when it was handed over, however late the centre hears of it.
    since = min(new.since, max(at, held.since) if held else at)
    spells.filter(id=new.id).update(since=since)
    if held:
        spells.filter(id=held.id).update(until=since)
    said = Message(
        "%(unit)s handed over to %(other)s as %(role)s. %(notes)s",
        unit=giver,
        other=new.name,
        role=role.upper(),
        notes=notes,
    )
    incident = log.lock_for_system(incident.id)
    log.append(incident, actor, LogEntry.Kind.SCENE, said, occurred_at=at, event="handed_over", spell=new.id)
