"""Clouds and units that the search tests make for themselves."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np

from planning.drift.earth import moved
from planning.search.still import still_cloud
from planning.search.units import Detection, Unit
from sar.nav.geodesy import Position

# Mid-morning at OCEAN.
T0 = datetime(2025, 1, 15, 12, tzinfo=UTC)
OCEAN = Position(-40, -40)


def at(hours):
    return T0 + timedelta(hours=hours)


def normal(error_nm=10, place=OCEAN, count=2000, seed=1, hours=12):
    return still_cloud(place, error_nm, T0, at(hours), count, seed=seed)


def placed(east_nm, north_nm, north_kt=0, hours=12):
    """Particles at these offsets from OCEAN, all moving north."""
    east_nm, north_nm = np.array(east_nm, float), np.array(north_nm, float)
    ends = [
        moved(-40, -40, np.degrees(np.arctan2(east_nm, north)), np.hypot(east_nm, north))
        for north in (north_nm, north_nm + north_kt * hours)
    ]
    latitude, longitude = np.array(ends).transpose(1, 0, 2)
    return replace(normal(count=len(east_nm), hours=hours), latitude=latitude, longitude=longitude)


def aircraft(name="Air", width_nm=2, **more):
    return Unit(name, "helicopter", 100, Detection(width_nm), **{"on_scene_h": 2} | more)


def ship(name="Ship", width_nm=2, **more):
    return Unit(name, "vessel", 15, Detection(width_nm), **{"on_scene_h": 5} | more)
