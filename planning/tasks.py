"""Web processes import this module to wake the tasks, so whatever loads Numba is imported on use."""

import logging
import threading
from importlib import import_module
from typing import Any

from celery.signals import worker_process_init
from django.conf import settings

from planning import first_search, forcing_files, jobs
from planning.models import DriftRun, FirstDriftRequest, FirstSearch, ForcingFile, PlanJob, SearchedMap
from sar.celery import app
from sar.runtime import priority
from sar.runtime.pulse import CALCULATIONS
from sar.runtime.queues import wake
from sar.sweeps import every

logger = logging.getLogger(__name__)

# Checks share the workers with drift runs, so a forecast of many files is taken a few at a time.
CHECKS_PER_SWEEP = 4


def _drifting() -> Any:
    return import_module("planning.drifting")


def _planning() -> Any:
    return import_module("planning.plans.calculating")


@app.task
def calculate_first_search(search_id: int) -> None:
    jobs.run(FirstSearch, search_id, first_search.calculate, first_search.record)


@app.task
def calculate_drift(run_id: int) -> None:
    _drifting().carry_out(run_id)


@app.task
def calculate_first_drift(request_id: int) -> None:
    _drifting().consider_first_drift(request_id)


@app.task
def calculate_coverage(file_id: int) -> None:
    forcing_files.check(file_id)


@app.task
def calculate_plan(job_id: int) -> None:
    _planning().carry_out(job_id)


@app.task
def calculate_searched_map(map_id: int) -> None:
    _planning().map_searches(map_id)


@every(seconds=5)
def resume_calculations() -> None:
    jobs.resume(calculate_first_search, FirstSearch)
    jobs.resume(calculate_drift, DriftRun)
    jobs.resume(calculate_plan, PlanJob)
    jobs.resume(calculate_searched_map, SearchedMap)
    for request in FirstDriftRequest.objects.all():
        wake(calculate_first_drift, request.id, expires=5)
    for file in ForcingFile.objects.filter(state=ForcingFile.State.CHECKING).order_by("id")[
        :CHECKS_PER_SWEEP
    ]:
        wake(calculate_coverage, file.id, expires=5)


@every(seconds=10)
def watch_forcing_folder() -> None:
    forcing_files.scan_folder()
    forcing_files.retire_old()


@worker_process_init.connect
def warm_up_drift(**_signal: Any) -> None:
    """In a thread, so that the process takes other calculations while the kernel compiles."""

    def warm_up() -> None:
        try:
            _drifting().warm_up()
            _planning().warm_up()
        except Exception:
            logger.exception("A kernel could not be prepared; the first run will try again")

    if CALCULATIONS in app.amqp.queues.consume_from:
        priority.give_way()
        if settings.WARM_UP:
            threading.Thread(target=warm_up, name="drift-warm-up", daemon=True).start()
