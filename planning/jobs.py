"""Running each calculation once, whichever of its wake-ups arrive and whichever workers die."""

import logging
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import timedelta
from typing import Any, TypeVar

from django.db import DatabaseError, transaction
from django.db.models import F, Model, QuerySet
from django.utils import timezone

from incidents import log
from incidents.models import Incident, LogEntry, Status
from planning.models import Job
from sar.nav.messages import InputError, Message
from sar.runtime.queues import wake
from sar.web.language import in_every_language
from sar.web.locks import Lock
from sar.web.outages import DISK_FULL, disk_is_full

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
RESUME_AFTER = timedelta(seconds=5)

J = TypeVar("J", bound=Job)
Outcome = TypeVar("Outcome")


def start(task: Any, job: Model) -> None:
    transaction.on_commit(lambda: wake(task, job.pk), robust=True)


def resume(task: Any, model: type[Job]) -> None:
    """Wake a worker again for each job that is still pending. A wake-up that waits long is dropped."""
    now = timezone.now()
    # One that seems to be from the future was requested before the clock was set back.
    just_asked = (now - RESUME_AFTER, now + RESUME_AFTER)
    waiting = model._default_manager.filter(state=Job.State.PENDING).exclude(requested_at__range=just_asked)
    for job_id in waiting.order_by("pk").values_list("pk", flat=True):
        wake(task, job_id, expires=2 * RESUME_AFTER.seconds)


def cancel(jobs: QuerySet[Any]) -> int:
    """Answers how many of them were still pending."""
    return jobs.filter(state=Job.State.PENDING).update(state=Job.State.CANCELLED, finished_at=timezone.now())


def run(
    model: type[J],
    job_id: int,
    calculate: Callable[[J], Outcome],
    record: Callable[[J, Incident, Outcome], None],
) -> None:
    """``calculate`` runs with no transaction open; ``record`` then runs with the case locked."""
    pending = model._default_manager.filter(pk=job_id, state=Job.State.PENDING)
    with claim(model, job_id) as claimed:
        if not claimed or not pending.update(attempts=F("attempts") + 1) or not (job := pending.first()):
            return
        failure = None
        try:
            if job.attempts > MAX_ATTEMPTS:
                raise InputError("The calculation was interrupted %(count)s times.", count=MAX_ATTEMPTS)
            outcome = calculate(job)
        except InputError as error:
            failure = error.message
        except DatabaseError:
            raise  # the sweep tries again
        except Exception as error:
            logger.exception("%s %s failed", model.__name__, job_id)
            unexpected = Message("The calculation failed unexpectedly. The server's log has the cause.")
            failure = DISK_FULL if disk_is_full(error) else unexpected
        with transaction.atomic():
            incident = log.lock_for_system(job.incident_id)
            if not pending.exists():
                return
            if incident.status == Status.CLOSED:
                job.state = Job.State.CANCELLED
            elif failure:
                job.state, job.warnings = Job.State.FAILED, [in_every_language(failure)]
                failed = Message("Calculation %(name)s failed: %(reason)s", name=job, reason=failure)
                log.append(incident, None, LogEntry.Kind.PLAN, failed)
            else:
                job.state = Job.State.DONE
                record(job, incident, outcome)
            job.finished_at = timezone.now()
            job.save()


def claim(model: type[Model], job_id: int) -> AbstractContextManager[bool]:
    return Lock.JOB.claimed(model._meta.label, job_id)
