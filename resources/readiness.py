"""What stands by now, and what should and does not."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from resources import queries
from resources.models import Cover, ReadinessReport, Shift, Unit
from sar.accounts.models import User
from sar.nav.messages import Message
from sar.web.scope import watched_centres

# A unit that is only alerted still stands by. Taskings belong to cases, so their states are spelt out here.
AWAY = ("tasked", "accepted", "under_way", "on_scene", "returning")


@dataclass(frozen=True)
class Gap:
    cover: Cover | None  # None for a gap in the duty roster
    standing_by: int
    message: Message


def away(units: QuerySet[Unit]) -> set[int]:
    """A unit in an exercise can be called off it, so it still stands by."""
    tasked = units.filter(taskings__state__in=AWAY, taskings__incident__exercise=False)
    return set(tasked.values_list("id", flat=True))


def on_duty(actor: User, now: datetime | None = None) -> QuerySet[Shift]:
    return _at(queries.entries(Shift, actor), now)


def _at(shifts: QuerySet[Shift], now: datetime | None) -> QuerySet[Shift]:
    now = now or timezone.now()
    return shifts.filter(starts_at__lte=now, ends_at__gt=now)


def missing_cover(actor: User, now: datetime | None = None) -> list[Gap]:
    """A sub-centre's units count for its parent. Only a centre that keeps a roster is warned of its gaps."""
    units = queries.units(actor)
    at_base = list(units.exclude(id__in=away(units)).select_related("centre"))
    gaps = []
    for cover in queries.entries(Cover, actor):
        own = (unit for unit in at_base if cover.centre_id in (unit.centre_id, unit.centre.parent_id))
        if (count := sum(map(cover.is_met_by, own))) < cover.count:
            text = Message(
                "Cover is missing: %(name)s (%(count)s of %(required)s standing by).",
                name=cover.name,
                count=count,
                required=cover.count,
            )
            gaps.append(Gap(cover, count, text))
    # A gap names nobody, so it shows to those who may not read the roster too.
    shifts = Shift.objects.filter(centre__in=watched_centres(actor))
    unmanned = shifts.exclude(centre__in=_at(shifts, now).values("centre"))
    for name in unmanned.order_by("centre__name").values_list("centre__name", flat=True).distinct():
        gaps.append(Gap(None, 0, Message("Nobody is on the duty roster of %(centre)s now.", centre=name)))
    return gaps


def history(actor: User) -> QuerySet[ReadinessReport]:
    return ReadinessReport.objects.filter(unit__in=queries.units(actor)).select_related("unit")
