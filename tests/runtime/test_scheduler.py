from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from celery import Celery

from sar.runtime import scheduler


@pytest.mark.parametrize("step", [timedelta(hours=-3), timedelta(seconds=-40), timedelta(days=2)])
def test_sweeps_keep_their_pace_when_the_clock_is_set(step, monkeypatch):
    app, sent, second = Celery(set_as_current=False), [], 0
    app.conf.beat_schedule = {f"every {n}": {"task": f"every {n}", "schedule": n} for n in (5, 20)}
    monkeypatch.setattr(scheduler, "wake", lambda task, **options: sent.append((task.task, second)))
    monkeypatch.setattr("time.monotonic", lambda: second)
    with time_machine.travel(datetime(2030, 12, 31, 23, 59, 50, tzinfo=UTC), tick=False) as clock:
        beat = scheduler.PulsingScheduler(app)
        for second in range(1, 31):
            clock.shift(timedelta(seconds=1) + step * (second == 12))
            assert beat.tick() == 1
    assert [at for name, at in sent if name == "every 5"] == [5, 10, 15, 20, 25, 30]
    assert [at for name, at in sent if name == "every 20"] == [20]
