"""The server's clock is set back an hour in mid-case."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from alerts import actions as alerts
from incidents import actions
from incidents.models import Incident
from sar.nav.geodesy import Position

NOON, HOUR = datetime(2031, 5, 4, 12, tzinfo=UTC), timedelta(hours=1)
FIRST, SECOND = Position(-35.5, -54.25), Position(-36, -54)


@pytest.fixture
def clock():
    with time_machine.travel(NOON, tick=False) as clock:
        yield clock


@pytest.mark.parametrize("timed", [{}, {"position_time": NOON}])
def test_an_earlier_alert_is_still_accepted(clock, cast, timed):
    alert = alerts.report_alert(actor=cast.officer, form="maritime", position=FIRST, wind_kt=10, **timed)
    clock.shift(-HOUR)
    case = alerts.accept(alert, actor=cast.officer).incident
    assert [(fix.position, fix.observed_at) for fix in case.fixes.all()] == [(FIRST, NOON - HOUR)]
    assert case.weather.get().wind_kt == 10


def test_the_log_says_why_a_new_position_does_not_stand(clock, cast, case):
    def warnings():
        return [entry.wording for entry in case.log.all() if "ahead of the clock" in entry.wording]

    ahead = actions.add_fix(case, actor=cast.officer, position=FIRST)
    assert warnings() == []
    clock.shift(-HOUR)
    actions.add_fix(case, actor=cast.officer, position=SECOND)
    (warning,) = warnings()
    assert "35°30.0'S 054°15.0'W: its time, 041200Z MAY 31," in warning
    for fix in case.fixes.filter(observed_at=ahead.observed_at):
        actions.withdraw_fix(fix, actor=cast.officer, reason="The clock was fast")
    assert Incident.objects.get(id=case.id).position == SECOND


def test_a_unit_is_where_it_last_checked_in(clock, cast, case, unit):
    sortie = actions.task_unit(case, actor=cast.officer, unit=unit)
    actions.check_in(sortie, actor=cast.officer, position=FIRST, endurance_h=5)
    clock.shift(-HOUR)
    sortie = actions.check_in(sortie, actor=cast.officer, position=SECOND, endurance_h=2)
    assert (sortie.position, sortie.fuel_until) == (SECOND, NOON + HOUR)
