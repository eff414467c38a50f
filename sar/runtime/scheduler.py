"""The scheduler of periodic tasks."""

import time
from typing import Any

from celery import beat

from sar.runtime import pulse
from sar.runtime.queues import wake


class PulsingScheduler(beat.Scheduler):
    """Keeps its timetable in memory: Celery's own file can be left unreadable by a crash.

    It counts on the monotonic clock. Celery would send nothing for as long as the time had been set back.
    """

    max_interval = pulse.INTERVAL_S
    # The inherited producer would block until Redis returned.
    producer = None

    def setup_schedule(self) -> None:
        super().setup_schedule()
        self._due_at = {name: self._next_time(name) for name in self.schedule}

    def _next_time(self, name: str) -> float:
        return time.monotonic() + self.schedule[name].schedule.seconds

    def tick(self, *args: Any, **kwargs: Any) -> float:
        """Sends what is due, and gives the seconds to wait."""
        pulse.send([pulse.SCHEDULER])
        for name, due_at in self._due_at.items():
            if due_at <= time.monotonic():
                self._due_at[name] = self._next_time(name)
                self.apply_entry(self.schedule[name])
        now = time.monotonic()
        return max(0, min([self.max_interval, *(due_at - now for due_at in self._due_at.values())]))

    def apply_entry(self, entry: beat.ScheduleEntry, producer: None = None) -> None:
        wake(self.app.signature(entry.task, entry.args, entry.kwargs), **entry.options)
