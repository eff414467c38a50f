"""What a drift run gives: every particle's track, and the cloud at any moment."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from planning.drift import limits
from planning.drift.earth import Array, mean_longitude, seen_from, unwrapped
from sar.nav.geodesy import Position, wrap_longitude
from sar.nav.messages import InputError, Message


@dataclass(frozen=True, eq=False)
class Cloud:
    """The particles at one moment. For the map after a failed search, ``dataclasses.replace`` the weights."""

    time: datetime
    latitude: Array
    longitude: Array
    weight: Array
    stranded: Array

    @property
    def stranded_fraction(self) -> float:
        return float(self.weight[self.stranded].sum() / self.weight.sum())

    def mean_position(self) -> Position:
        longitude = np.average(unwrapped(self.longitude, mean_longitude(self.longitude)), weights=self.weight)
        return Position(
            float(np.average(self.latitude, weights=self.weight)), wrap_longitude(float(longitude))
        )

    def radius_nm(self, share: float = 0.5) -> float:
        """The circle about the mean position that holds this share of the probability."""
        distance_nm = seen_from(self.mean_position(), self.latitude, self.longitude)[1]
        return float(np.quantile(distance_nm, share, weights=self.weight, method="inverted_cdf"))


@dataclass(frozen=True, eq=False)
class DriftResult:
    """Positions go by (time, particle), the other arrays by particle; ``*_s`` are seconds since 1970.

    Times are the start, each whole hour and the end, latest first in a reverse run. A particle waits at
    its place of distress until its ``start_s``. Particles are in order of scenario and object, so take any
    sample of them at random.
    """

    times_s: Array
    latitude: Array
    longitude: Array
    # Sums to 1.
    weight: Array
    # Indices into the inputs' scenarios, and into ``object_keys``.
    scenario: Array
    object: Array
    object_keys: tuple[str, ...]
    start_s: Array
    # NaN for a particle that stays afloat.
    stranded_s: Array
    wind_sources: tuple[Message, ...]
    current_sources: tuple[Message, ...]
    warnings: tuple[Message, ...]

    @property
    def times(self) -> list[datetime]:
        return [limits.utc(seconds) for seconds in self.times_s]

    def cloud(self, time: datetime | None = None) -> Cloud:
        """At any moment of the run, linear between outputs; by default at its end."""
        limits.aware(time)
        sign = 1 if self.times_s[-1] > self.times_s[0] else -1
        now, times = sign * (time.timestamp() if time else self.times_s[-1]), sign * self.times_s
        if not times[0] <= now <= times[-1]:
            raise InputError(
                "The drift run covers %(first)s to %(last)s.",
                first=limits.stamp(self.times_s.min()),
                last=limits.stamp(self.times_s.max()),
            )
        after = max(int(np.searchsorted(times, now)), 1)
        # Each particle moves only between its start and its stranding.
        begin = np.maximum(times[after - 1], sign * self.start_s)
        end = np.fmin(times[after], sign * self.stranded_s)
        share = np.where(now >= end, 1, ((now - begin) / np.maximum(end - begin, 1e-3)).clip(0, 1))
        latitude, longitude = (
            part[after - 1 : after + 1].astype(float) for part in (self.latitude, self.longitude)
        )
        return Cloud(
            limits.utc(sign * now),
            latitude[0] + share * (latitude[1] - latitude[0]),
            unwrapped(longitude[0] + share * unwrapped(longitude[1] - longitude[0])),
            self.weight,
            sign * self.stranded_s <= now,
        )
