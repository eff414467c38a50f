"""Runs a Monte Carlo drift.

The kernel releases the interpreter lock and plain threads share out the particles. No thread outlives a
run, so a process may fork before or after one, as Celery's workers do.
"""

import math
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from importlib import import_module
from itertools import pairwise

import numpy as np

from planning.drift import limits
from planning.drift.coast import coast_in
from planning.drift.earth import Array, Box
from planning.drift.forcing.files import File, open_fields
from planning.drift.forcing.series import Series
from planning.drift.forcing.stack import Stack
from planning.drift.forcing.windows import UsedForcing, read_windows
from planning.drift.inputs import CURRENT_HALF_LIFE_S, WIND_HALF_LIFE_S, DriftInputs, PossibleObject, Scenario
from planning.drift.kernel import loop
from planning.drift.manual import WIND_CURRENT, WIND_CURRENT_RATIO
from planning.drift.origins import LastKnownPosition
from planning.drift.result import DriftResult
from planning.drift.seeding import Seeds, error_sizes, seed_particles
from sar.nav.geodesy import Position, wrap_longitude
from sar.nav.messages import InputError, Message

# Called in the caller's thread with the share done. Whatever it raises ends the run.
Progress = Callable[[float], object]
# Particles × output times: 480 MB of positions.
MAX_POSITIONS = 60_000_000
# Forcing and shoreline are read for this much drift; if a particle goes further, the run starts again.
FIRST_MARGIN_NM, FIRST_MARGIN_KT = 30, 2.5
STEPS_PER_TASK = 1_000_000


class Cancelled(Exception):
    """The caller asked for the run to stop."""


class _Escaped(Exception):
    pass


def cores() -> int:
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1


def run_drift(
    inputs: DriftInputs,
    files: Iterable[File] = (),
    *,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    threads: int | None = None,
) -> tuple[DriftResult, UsedForcing]:
    """Drifts on the best of these files and the typed series. Keep the forcing to repeat the run."""
    fields = open_fields(files)
    run = _Run(inputs, progress, cancelled, threads)
    first, last = float(run.edges_s.min()), float(run.edges_s.max())
    margin_nm = FIRST_MARGIN_NM + FIRST_MARGIN_KT * (last - first) / 3600
    for _ in range(5):
        run.report(0)
        box = Box.around(run.seeds.starts.latitude, run.seeds.starts.longitude).widened(margin_nm)
        forcing = read_windows(fields, box, first, last)
        try:
            return run.drift(forcing), forcing
        except _Escaped:
            margin_nm *= 2
    raise InputError("Drift cannot be computed this close to a pole.")


def repeat_drift(
    inputs: DriftInputs,
    forcing: UsedForcing,
    *,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    threads: int | None = None,
) -> DriftResult:
    """The same result again, whatever has become of the forcing files."""
    try:
        return _Run(inputs, progress, cancelled, threads).drift(forcing)
    except _Escaped:
        raise InputError("The saved forcing belongs to another drift run.") from None


def warm_up(*, readers: bool = True) -> None:
    """Compiles or loads the kernel and prepares the shoreline, so that the first real run does not wait."""
    for reader in ("grib", "netcdf") if readers else ():
        import_module(f"planning.drift.forcing.{reader}")
    time = datetime(2000, 1, 1, tzinfo=UTC)
    scenario = Scenario(LastKnownPosition(Position(-35, -55), time, 5), (PossibleObject("PIW-1"),))
    wind = Series.steady("wind", 0, 10)
    run_drift(DriftInputs((scenario,), time + timedelta(hours=1), seed=0, wind=wind, particles=100))


class _Run:
    def __init__(
        self,
        inputs: DriftInputs,
        progress: Progress | None,
        cancelled: Callable[[], bool] | None,
        threads: int | None,
    ) -> None:
        self.inputs, self.progress, self.cancelled = inputs, progress, cancelled
        self.threads = threads or cores()
        self.seeds: Seeds = seed_particles(inputs)
        self.sign = -1.0 if inputs.reverse else 1.0
        self.times_s = _output_times(inputs, self.seeds.starts.seconds, self.sign)
        counts = np.ceil(abs(np.diff(self.times_s)) / (60 * inputs.step_min)).astype(int)
        spans = zip(pairwise(self.times_s), counts, strict=True)
        self.edges_s = np.concatenate(
            [self.times_s[:1], *(np.linspace(*span, n + 1)[1:] for span, n in spans)]
        )
        self.output_row = np.zeros(counts.sum(), np.int64)
        self.output_row[counts.cumsum() - 1] = np.arange(1, len(self.times_s))

    def report(self, share: float) -> None:
        if self.cancelled and self.cancelled():
            raise Cancelled
        if self.progress:
            self.progress(share)

    def drift(self, forcing: UsedForcing) -> DriftResult:
        inputs, seeds, count = self.inputs, self.seeds, self.inputs.particles
        box, extent = forcing.box, Box.around(seeds.starts.latitude, seeds.starts.longitude)
        if not (
            box.south < extent.south <= extent.north < box.north
            and box.west < extent.west <= extent.east < box.east
        ):
            raise _Escaped
        wind = Stack("wind", inputs.wind, forcing, self.edges_s)
        current = Stack("current", inputs.current, forcing, self.edges_s)
        start_s = self.sign * (seeds.starts.seconds - self.times_s[0])
        particles = loop.Particles(*seeds.starts[:2], start_s, seeds.leeway, seeds.error, seeds.stream)
        positions = np.empty((2, len(self.times_s), count), np.float32)
        stranded_s = np.where(seeds.ashore, start_s, np.inf)
        tracks = loop.Tracks(positions[0], positions[1], stranded_s, np.zeros((2, count), np.uint32))
        steps = self._steps(current)
        shared = particles, steps, wind.layers, current.layers, coast_in(box, inputs.waters), tracks
        # Whole blocks, so that a particle has the same neighbours however the work is shared out.
        size = min(STEPS_PER_TASK / len(self.output_row), count / (4 * self.threads))
        size = loop.BLOCK * math.ceil(size / loop.BLOCK)
        pool = ThreadPoolExecutor(self.threads)
        try:
            spans = [(first, min(first + size, count)) for first in range(0, count, size)]
            tasks = [pool.submit(loop.advance, shared, *span) for span in spans]
            for done, task in enumerate(tasks, 1):
                outcome, step, latitude, longitude = task.result()
                if outcome == loop.ESCAPED:
                    raise _Escaped
                if outcome != loop.DONE:
                    stack = wind if outcome == loop.NO_WIND else current
                    raise stack.refusal(Position(latitude, wrap_longitude(longitude)), self.edges_s[step])
                self.report(done / len(tasks))
        finally:
            pool.shutdown(cancel_futures=True)
        return self._result(tracks, wind, current)

    def _steps(self, current: Stack) -> loop.Steps:
        lengths = abs(np.diff(self.edges_s))
        kept = 0.5 ** (lengths[:, None] / np.repeat([WIND_HALF_LIFE_S, CURRENT_HALF_LIFE_S], 2))
        return loop.Steps(
            abs(self.edges_s - self.edges_s[0]),
            self.sign,
            self.output_row,
            kept.astype(np.float32),
            (np.sqrt(1 - kept**2) * error_sizes(self.inputs)).astype(np.float32),
            1 - (1 - self.inputs.jibes_per_hour) ** (lengths / 3600),
            WIND_CURRENT_RATIO,
            not current.attempts,
            current.without_wind(),
        )

    def _result(self, tracks: loop.Tracks, wind: Stack, current: Stack) -> DriftResult:
        seeds = self.seeds
        warnings = [*seeds.warnings, *wind.warnings(tracks.used[0], seeds.weight)]
        warnings += current.warnings(tracks.used[1], seeds.weight)
        current_sources = current.sources(tracks.used[1])
        if (tracks.used[1] & current.without_wind()).any():
            current_sources.append(WIND_CURRENT)
        if not current.attempts and tracks.used[0].any():
            current_sources = [WIND_CURRENT]
            warnings.append(
                Message(
                    "No current covers this place and time: the IAMSAR wind current was used, "
                    "without tide or sea current."
                )
            )
        return DriftResult(
            self.times_s,
            tracks.latitude,
            tracks.longitude,
            seeds.weight,
            seeds.scenario,
            seeds.object,
            seeds.object_keys,
            seeds.starts.seconds,
            np.where(np.isinf(tracks.stranded_s), np.nan, self.times_s[0] + self.sign * tracks.stranded_s),
            tuple(wind.sources(tracks.used[0])),
            tuple(current_sources),
            tuple(warnings),
        )


def _output_times(inputs: DriftInputs, starts_s: Array, sign: float) -> Array:
    first, last = (sign * starts_s).min(), sign * inputs.until.timestamp()
    if last <= first:
        if inputs.reverse:
            raise InputError("A reverse drift must end before the object was found.")
        raise InputError("The drift must end after the distress.")
    limits.within(Message("The drift time in hours"), round((last - first) / 3600, 2), 0, limits.MAX_HOURS)
    hours = np.arange(math.floor(first / 3600) + 1, math.ceil(last / 3600)) * 3600.0
    times = sign * np.concatenate([[first], hours, [last]])
    if len(times) * inputs.particles > MAX_POSITIONS:
        raise InputError(
            "A drift this long can have at most %(limit)s particles.", limit=MAX_POSITIONS // len(times)
        )
    return times
