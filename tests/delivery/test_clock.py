from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from reports.delivery import actions, outcomes
from reports.delivery.notices import notices
from sar.outbox import sending, sweep


@pytest.fixture
def tries(out, monkeypatch):
    """``tries()`` sweeps, and says how many attempts a receiver that is down has seen."""
    seen = []

    def refuse(channel, parcel):
        seen.append(parcel)
        raise ConnectionRefusedError

    def after_a_sweep():
        for thread in sweep.sweep(outcomes.report):
            thread.join()
        out.run()
        return len(seen)

    monkeypatch.setitem(sending.TRANSPORTS, "aftn", refuse)
    monkeypatch.setattr(sweep, "_lane", lambda *_: None)  # another thread cannot see this test's rows
    return after_a_sweep


@pytest.mark.parametrize("back", [timedelta(minutes=2), timedelta(hours=3)])
def test_a_queued_message_goes_and_sounds_on_time_after_the_clock_is_set_back(back, cast, message, tries):
    with time_machine.travel(timezone.now(), tick=False) as clock:
        actions.send_message(message, actor=cast.officer, address="ZZZZZRZX")
        clock.shift(-back)
        assert [tries(), tries()] == [1, 1]
        clock.shift(60)
        assert [notice.sounding for notice in notices(cast.officer)] == [True]


def test_a_message_that_failed_long_ago_is_still_repeated_after_the_clock_is_set_back(cast, message, tries):
    with time_machine.travel(timezone.now(), tick=False) as clock:
        actions.send_message(message, actor=cast.officer, address="ZZZZZRZX")
        for _ in range(3):
            clock.shift(timedelta(hours=4))
            tries()
        clock.shift(timedelta(hours=-3))
        assert [tries(), tries()] == [4, 4]
