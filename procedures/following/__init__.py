"""Keeps a case's checklist and deadlines in step with its log.

Both follow from the log and the case's profile, so following twice changes nothing. Whoever reads them
catches up first, and a sweep does so for cases that nobody is looking at.
"""

import logging
from collections.abc import Callable

from django.db import transaction
from django.db.models import F, QuerySet

from incidents import log
from incidents.models import Incident
from incidents.models.incident import UNFOLLOWED
from procedures.circumstances import Circumstances
from procedures.following import checklist, deadlines
from sar.web.prepared import Prepared

logger = logging.getLogger(__name__)
SOUGHT, AT_A_TIME = 200, 20


def follow(locked: Incident) -> None:
    case = Circumstances(locked)
    checklist.follow(case)
    deadlines.follow(case)
    if locked.followed_seq != locked.last_seq:
        locked.followed_seq = locked.last_seq
        locked.save(update_fields=["followed_seq"])


def caught_up(incident: Incident) -> Incident:
    if Incident.objects.filter(id=incident.id, followed_seq__lt=F("last_seq")).exists():
        with transaction.atomic():
            follow(log.lock_for_system(incident.id))
    return incident


def catch_up(cases: QuerySet[Incident]) -> list[int]:
    """Never waits for a lock, and never raises, because the pulse calls it. Answers the cases that failed."""
    behind = _behind()
    ours = cases.filter(id__in=behind).values_list("id", flat=True)[:AT_A_TIME] if behind else []
    return [id for id in ours if not attempt(id, follow)]


@Prepared
def _behind() -> QuerySet[Incident, int]:
    # PostgreSQL guesses that a third of all cases are behind. Asked for a few, in order and with no other
    # condition, it reads their small index all the same.
    return Incident.objects.filter(UNFOLLOWED).order_by("-id").values_list("id", flat=True)[:SOUGHT]


def attempt(id: int, work: Callable[[Incident], None]) -> bool:
    """Work on a case under its lock, unless somebody holds it. One case's fault must not stop the others."""
    try:
        with transaction.atomic():
            free = Incident.objects.select_for_update(of=["self"], no_key=True, skip_locked=True)
            if locked := free.select_related("centre").filter(id=id).first():
                work(locked)
    except Exception:
        logger.exception("The procedure of case %s could not be followed", id)
        return False
    return True
