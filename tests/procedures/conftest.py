from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from incidents import log
from incidents.models import Incident
from procedures import actions
from sar.accounts.actions import edit_centre
from sar.web import notices

START = datetime(2026, 6, 21, 2, 0, tzinfo=UTC)


class Desk:
    """A duty officer's desk, worked through the API on a clock that moves only when told."""

    def __init__(self, cast, api, clock):
        self.cast, self.api, self.clock, self.minute = cast, api, clock, 0
        self.officer, self.chief = api(cast.officer), api(cast.chief)

    def open(self, profile="iamsar", **particulars):
        edit_centre(self.cast.centre, actor=self.cast.admin, profile=profile)
        alert = self.officer.post("/api/v1/alerts/", particulars)
        assert alert.status_code == 201, alert.data
        self.id = self.officer.post(f"/api/v1/alerts/{alert.data['id']}/accept/").data["incident"]
        return self.id

    @property
    def case(self):
        return Incident.objects.get(id=self.id)

    def at(self, minutes, sweep=True):
        self.minute = minutes
        self.clock.move_to(START + timedelta(minutes=minutes))
        if sweep:
            actions.sweep()

    def get(self, route):
        return self.officer.get(f"/api/v1/incidents/{self.id}/{route}").data

    def post(self, route, expect=(200, 201), by=None, **body):
        answer = (by or self.officer).post(f"/api/v1/incidents/{self.id}/{route}/", body)
        assert answer.status_code in (expect if isinstance(expect, tuple) else [expect]), answer.data
        return answer.data

    def happens(self, event, **data):
        log.append(log.lock_for_system(self.id), self.cast.officer, "liaison", event, event=event, **data)

    def items(self):
        return {item["key"]: item for item in self.get("checklist/")["results"]}

    def pending(self):
        return {one["key"]: one for one in self.get("deadlines/?state=pending")["results"]}

    def due(self):
        """Minutes from the start, by rule."""
        return {
            key: (datetime.fromisoformat(one["due_at"]) - START) / timedelta(minutes=1)
            for key, one in self.pending().items()
        }

    def answer(self, key, how, **body):
        return self.post(f"deadlines/{self.pending()[key]['id']}/{how}", **body)

    def notices(self, user=None):
        found = notices.current(user or self.cast.officer)
        return [notice for notice in found if notice.key.startswith(("deadline", "escalated", "unfollowed"))]

    def sounding(self):
        keys = {f"deadline-{one['id']}": key for key, one in self.pending().items()}
        return {keys[notice.key] for notice in self.notices() if notice.sounding}

    def logged(self, event):
        return list(self.case.log.filter(data__event=event))


@pytest.fixture
def desk(cast, api):
    with time_machine.travel(START, tick=False) as clock:
        yield Desk(cast, api, clock)
