"""Closed cases of the past year, for the statistics and the replay."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta
from threading import get_ident
from typing import Any, NamedTuple
from unittest.mock import patch

from django.utils import timezone

from alerts import actions as alerts
from incidents import actions
from resources.models import Unit
from sar.accounts.models import User
from sar.nav.geodesy import Position

STEP = 45


class Past(NamedTuple):
    days_ago: int
    name: str
    nature: str
    position: Position
    persons: int
    outcome: str
    transit_min: int = 0  # none where no unit went


CASES = [
    Past(310, "CHALANA SUPUESTA", "capsize", Position(-34.98, -56.05), 3, "rescued", 35),
    Past(240, "YATE DE FÁBULA", "no_propulsion", Position(-35.1, -54.9), 4, "assisted", 80),
    Past(175, "BALIZA QUIMÉRICA", "beacon_406", Position(-35.9, -53.4), 0, "false_alert"),
    Past(110, "PESQUERO DE MENTIRA", "flooding", Position(-35.45, -55.6), 7, "rescued", 125),
    Past(40, "KAYAK HIPOTÉTICO", "overdue", Position(-34.55, -57.9), 1, "safe"),
]


def create(users: dict[str, User]) -> None:
    vessels = list(Unit.objects.filter(kind__in=[Unit.Kind.VESSEL, Unit.Kind.BOAT]).exclude(latitude=None))
    for past in CASES:
        nearest = min(vessels, key=lambda unit: past.position.distance_nm(unit.position or past.position))
        _run(past, users["smc"], nearest, timezone.now() - timedelta(days=past.days_ago))


@contextmanager
def clock_at(moment: datetime) -> Iterator[None]:
    """The actions date everything themselves, so the clock is what must go back: for this thread alone.

    The demo is loaded by ``vigia prepare``, in a process that serves nothing.
    """
    true_now, loader = timezone.now, get_ident()
    with patch.object(timezone, "now", lambda: moment if get_ident() == loader else true_now()):
        yield


def _run(past: Past, smc: User, unit: Unit, start: datetime) -> None:
    def after(minutes: int) -> AbstractContextManager[None]:
        return clock_at(start + timedelta(minutes=minutes))

    with after(0):
        known: dict[str, Any] = {"persons_on_board": past.persons} if past.persons else {}
        alert = alerts.report_alert(actor=smc, form="maritime", nature=past.nature, name=past.name, **known)
    with after(2):
        case = alerts.accept(alert, actor=smc).incident
        assert case
        actions.add_fix(case, actor=smc, position=past.position, error_nm=2)
    if past.transit_min:
        with after(4 + past.persons):
            sortie = actions.task_unit(case, actor=smc, unit=unit)
        with after(20):
            actions.report_state(sortie, actor=smc, state="under_way")
            actions.check_in(sortie, actor=smc, position=unit.position)
        with after(20 + past.transit_min):
            actions.report_state(sortie, actor=smc, state="on_scene")
            actions.check_in(sortie, actor=smc, position=past.position.moved(320, 0.5))
        with after(60 + 2 * past.transit_min):
            actions.add_person(case, actor=smc, count=past.persons, state="landed")
    with after(75 + 2 * past.transit_min):
        actions.close(case, actor=smc, reason="Caso ficticio, terminado.", outcome=past.outcome)
