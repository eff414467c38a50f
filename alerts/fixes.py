"""A position as an alert stores it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from sar.nav.geodesy import Position


def position_of(point: Mapping[str, Any]) -> Position:
    return Position(point["latitude"], point["longitude"])


def time_of(fix: Mapping[str, Any]) -> datetime | None:
    """None where the message gave it no time of its own."""
    return datetime.fromisoformat(fix["time"]) if fix["time"] else None
