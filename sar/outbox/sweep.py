"""Finds what is due and sends it in threads, so that a slow server holds up no task and no other channel.

Threads agree through advisory locks, which PostgreSQL frees by itself when a process dies.
"""

import logging
import threading
from collections import Counter
from datetime import datetime, timedelta

from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Least
from django.utils import timezone

from sar.outbox import sending, telegram
from sar.outbox.models import Parcel
from sar.web.locks import Lock

logger = logging.getLogger(__name__)

LANES = 4  # recipients of one channel that are served at once, over all workers
SKEW = timedelta(seconds=5)  # between the clocks of two machines


def sweep(report: sending.Report) -> list[threading.Thread]:
    """Returns at once, with the threads that it started."""
    _follow_the_clock_back()
    due = Parcel.objects.filter(next_attempt_at__lte=timezone.now()).values_list("channel", "address")
    threads = [
        threading.Thread(target=_lane, args=[channel_id, report], name="outbox", daemon=True)
        for channel_id, recipients in Counter(channel_id for channel_id, _address in set(due)).items()
        for _ in range(min(recipients, LANES))
    ]
    for thread in threads:
        thread.start()
    return threads


@transaction.atomic
def _follow_the_clock_back() -> None:
    """Once the clock is set back, what waits would neither go nor sound until the clock had caught up."""
    now = timezone.now()
    ahead = Parcel.objects.filter(
        Q(state_since__gt=now + SKEW)
        | Q(next_attempt_at__gt=now + SKEW + timedelta(seconds=sending.LONGEST_WAIT_S)),
        next_attempt_at__isnull=False,
    )
    if free := list(ahead.select_for_update(no_key=True, skip_locked=True).values_list("id", flat=True)):
        Parcel.objects.filter(id__in=free).update(next_attempt_at=now, state_since=Least("state_since", now))


def drain(channel_id: int, report: sending.Report) -> None:
    """Serve each recipient that has something due and that no other thread is serving."""
    waiting = Parcel.objects.filter(channel=channel_id, next_attempt_at__isnull=False)
    served: set[str] = set()
    while due := list(
        waiting.filter(next_attempt_at__lte=timezone.now())
        .exclude(address__in=served)
        .values_list("attempts", "letter__priority", "id", "address")
    ):
        # First tries before repeats, then by priority.
        address = min(due, key=lambda row: (row[0] > 0, telegram.PRIORITIES.index(row[1]), row[2]))[3]
        served.add(address)
        own = waiting.filter(address=address)
        with Lock.RECIPIENT.claimed(channel_id, address) as claimed:
            if claimed and own.filter(next_attempt_at__lte=timezone.now()).exists():
                _serve(own, report)


def _serve(own: QuerySet[Parcel], report: sending.Report) -> None:
    """Earlier letters go first, due or not, so that a cancellation does not overtake its alert.

    One that has to be tried again holds back the later ones of its case, unless they are more urgent.
    """
    stuck: list[tuple[object, int, datetime]] = []
    for id, case, priority in list(
        own.order_by("id").values_list("id", "letter__facts__case", "letter__priority")
    ):
        rank = telegram.PRIORITIES.index(priority)
        if waits := [until for its_case, its_rank, until in stuck if its_case == case and its_rank <= rank]:
            own.filter(id=id).update(next_attempt_at=min(waits))
            continue
        sending.attempt(id, report)
        if case and (again_at := own.filter(id=id).values_list("next_attempt_at", flat=True).first()):
            stuck.append((case, rank, again_at))


def release_behind(parcel: Parcel) -> None:
    """In the transaction that answers for it: what it held back need wait no longer."""
    later = Parcel.objects.filter(
        channel=parcel.channel_id,
        address=parcel.address,
        id__gt=parcel.id,
        next_attempt_at__gt=timezone.now(),
    )
    free = list(later.select_for_update(no_key=True, skip_locked=True).values_list("id", flat=True))
    Parcel.objects.filter(id__in=free).update(next_attempt_at=timezone.now())


def _lane(channel_id: int, report: sending.Report) -> None:
    try:
        for lane in range(LANES):
            with Lock.LANE.claimed(channel_id, lane) as claimed:
                if claimed:
                    drain(channel_id, report)
                    return
    except Exception:
        logger.exception("Channel %s was not served; the next sweep tries again", channel_id)
    finally:
        connection.close()
