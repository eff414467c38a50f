from datetime import timedelta

import pytest
from django.utils import timezone

from alerts import actions
from sar.accounts.actions import add_region
from sar.nav.regions import parse_points
from tests.alerts.formats import messages as m


@pytest.fixture
def take(cast):
    """``take(text)`` is the first alert that a message raises or is folded into."""
    return lambda text, actor=None: actions.receive_message(text.encode(), actor=actor or cast.ats)[0]


@pytest.fixture
def later(monkeypatch):
    """``later(minutes=5)`` moves the clock on."""

    def move(**span):
        before = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: before() + timedelta(**span))

    return move


@pytest.fixture
def region(cast):
    """``region(south, north, west, east)``, in degrees south and west."""

    def add(south, north, west, east, centre=None):
        corners = [(south, west), (south, east), (north, east), (north, west)]
        points = parse_points("\n".join(f"{lat} S {lon} W" for lat, lon in corners))
        add_region(centre or cast.centre, actor=cast.admin, name="Test", points=points)

    return add


@pytest.fixture
def sounds(cast, take):
    """Whether a message sounds. It is then acknowledged."""

    def send(text):
        alert = take(text)
        actions.acknowledge(alert, actor=cast.officer)
        return alert.state == "new"

    return send


@pytest.fixture
def that_night(monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: m.NOW)
