"""What the case, its drift and the unit register suggest for a plan, so that nothing is typed twice."""

import secrets
from collections.abc import Iterator
from dataclasses import fields, replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np
from django.utils import timezone

from incidents.candidates import candidates
from incidents.models import Incident, Tasking
from incidents.queries import live_taskings, present_weather
from planning import forcing_files, queries
from planning.drift.earth import Box
from planning.drift.forcing.files import arrows
from planning.models import DriftRun, PlannedUnit, SearchPlan
from planning.plans.settings import PlanSettings, Sought
from planning.search import light, units
from planning.search.sweep import Conditions, Sensor, default_target
from planning.search.sweep.signals import SIGNALS
from resources.models import Unit
from sar.accounts.models import User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.web.records import show_lazily

UNITS_PROPOSED = 3
ASSUMED_VISIBILITY_NM = 10.0
ASSUMED_FLYING_HOURS = 3.0
# A plan runs to the end of the first daylight that lasts this long.
USEFUL_DAYLIGHT = timedelta(hours=4)
LONGEST_PERIOD = timedelta(days=10)
# By kind of unit: its platform, and a search speed for when the register has none.
PLATFORMS: dict[str, tuple[units.Platform, float]] = {
    Unit.Kind.VESSEL: ("vessel", 10),
    Unit.Kind.BOAT: ("small_boat", 10),
    Unit.Kind.HELICOPTER: ("helicopter", 90),
    Unit.Kind.AEROPLANE: ("fixed_wing", 150),
    Unit.Kind.LAND_TEAM: ("ground", 1.5),
    Unit.Kind.DIVERS: ("ground", 0.5),
}
ALTITUDES_FT = {"helicopter": 500.0, "fixed_wing": 1000.0}
CONDITIONS = [field.name for field in fields(Conditions)]


def soon() -> datetime:
    """The next whole five minutes."""
    now = timezone.now().replace(second=0, microsecond=0)
    return now + timedelta(minutes=5 - now.minute % 5)


def likely_units(incident: Incident, actor: User) -> list[Unit]:
    """Those in the case, made up to three with the first that could be there."""
    taskings = live_taskings().filter(incident=incident).exclude(state=Tasking.State.RETURNING)
    own = [each.unit for each in taskings if each.unit.flies or each.unit.sails]
    free = [
        each.unit
        for each in candidates(incident, actor)
        if each.estimate.suitable and (each.unit.flies or each.unit.sails)
    ]
    return own + free[: max(UNITS_PROPOSED - len(own), 0)]


def settings_for(run: DriftRun, former: SearchPlan | None, **given: Any) -> PlanSettings:
    """``given`` holds fields of the settings or their conditions, ``targets``, ``lifejacket`` or ``signal``.

    The rest is as in a ``former`` draft. After an approved plan, the times and the weather are taken anew.
    """
    assert run.starts_at and run.ends_at
    kept = former.settings if former else None
    draft = kept if former and former.is_draft else None
    start = given.pop("start", None) or max(soon(), draft.start if draft else run.starts_at)
    if start >= run.ends_at:
        raise InputError(
            "The drift run ends at %(time)s, before the search would start. Run the drift for longer.",
            time=show_lazily(run.ends_at),
        )
    datum = queries.run_sample(run).cloud(max(start, run.starts_at)).mean_position()
    until = given.pop("until", None) or (
        draft.until if draft and draft.until > start else _nightfall(datum, start, run.ends_at)
    )
    if not start < until <= start + LONGEST_PERIOD:
        raise InputError("The search period must end after it starts, and within ten days.")
    conditions = replace(
        draft.conditions if draft else _weather(run, datum, start),
        moon_share=light.moon_at(datum, _mid_night(datum, start, until)).visible_share,
        **{name: given.pop(name) for name in CONDITIONS if name in given},
    )
    looks: dict[str, Any] = {name: given.pop(name) for name in ("lifejacket", "signal") if name in given}
    sought = tuple(_sought(run, kept, given.pop("targets", {}), looks))
    base = kept or PlanSettings(start, until, datum, conditions, sought, secrets.randbelow(10**9))
    return replace(base, start=start, until=until, datum=datum, conditions=conditions, sought=sought, **given)


def from_register(unit: Unit, plan: SearchPlan, name: str) -> tuple[units.Unit, Sensor]:
    """A unit that is out starts from where it last was, with the endurance that it has left."""
    settings, now = plan.settings, soon()
    platform, usual_kt = PLATFORMS[unit.kind]
    if unit.only_for_case and platform == "vessel":
        platform = "merchant_ship"
    base, ready_at, hours = (
        unit.position,
        now + timedelta(minutes=unit.present_notice_min or 0),
        unit.endurance_h,
    )
    if out := live_taskings().filter(unit=unit, incident=plan.incident, state__in=Tasking.OUT).first():
        on_scene = plan.incident.position if out.state == Tasking.State.ON_SCENE else None
        base, ready_at = out.position or on_scene or base, now
        hours = (out.fuel_until - now) / timedelta(hours=1) if out.fuel_until else hours
    signal = SIGNALS.get(settings.sought[0].target.signal or "")
    by_day = settings.sensor == "visual" or bool(settings.sensor == "signal" and signal and not signal.night)
    searcher = units.Unit(
        name,
        platform,
        min(unit.search_speed_kt or unit.speed_kt or usual_kt, 700),
        units.Detection(0),
        on_scene_h=ASSUMED_FLYING_HOURS if unit.flies and hours is None else None,
        endurance_h=None if hours is None else max(hours - (unit.reserve_min or 0) / 60, 0.01),
        base=base,
        recovery=unit.position,
        ready_at=ready_at,
        transit_kt=unit.speed_kt and min(unit.speed_kt, 700),
        altitude_ft=ALTITUDES_FT.get(platform),
        daylight_only=by_day or unit.night is False,
    )
    return searcher, Sensor(platform, searcher.speed_kt, searcher.altitude_ft or 0, settings.sensor)


def assumptions(plan: SearchPlan, rows: list[PlannedUnit]) -> Iterator[Message]:
    visibility_nm = plan.settings.conditions.visibility_nm
    if visibility_nm == ASSUMED_VISIBILITY_NM and "visibility_nm" not in present_weather(plan.incident):
        yield Message(
            "No visibility has been reported lately: %(miles)s NM is assumed.", miles=f"{visibility_nm:g}"
        )
    for row in rows:
        unit, searcher, listed = row.unit, row.searcher, not row.by_hand
        doubts = (
            (listed and not (unit.search_speed_kt or unit.speed_kt), Message("Its speed is assumed.")),
            (listed and unit.flies and not unit.endurance_h, Message("Its time on scene is assumed.")),
            (not searcher.base, Message("Its position is not known, so it is taken to be on scene.")),
            (
                row.sensor.kind == "visual" and not searcher.daylight_only,
                Message("It may search in the dark, but its sweep width is the one for daylight."),
            ),
        )
        for reason in (reason for applies, reason in doubts if applies):
            yield Message("%(unit)s: %(reason)s", unit=row.name, reason=reason)


def light_of(settings: PlanSettings) -> dict[str, Any]:
    time = _mid_night(settings.datum, settings.start, settings.until)
    moon = light.moon_at(settings.datum, time)
    return {
        "daylight": light.daylight_periods(settings.datum, settings.start, settings.until),
        "moon_time": time,
        "moon_lit_share": moon.lit_share,
        "moon_elevation_deg": moon.elevation_deg,
    }


def dark_until(settings: PlanSettings) -> datetime | None:
    """The sunrise that a search by eye must wait for, if it must."""
    periods = light.daylight_periods(settings.datum, settings.start, settings.until)
    first = periods[0][0] if periods else settings.until
    return first if first > settings.start else None


def _mid_night(datum: Position, start: datetime, until: datetime) -> datetime:
    """When the moon matters: the middle of the period's first darkness, or of the period if it has none."""
    edges = [
        start,
        *(time for period in light.daylight_periods(datum, start, until) for time in period),
        until,
    ]
    nights = ((dusk, dawn) for dusk, dawn in zip(edges[::2], edges[1::2], strict=True) if dusk < dawn)
    first, last = next(nights, (start, until))
    return first + (last - first) / 2


def _nightfall(datum: Position, start: datetime, latest: datetime) -> datetime:
    periods = light.daylight_periods(datum, start, min(latest, start + timedelta(hours=36)))
    end = next((last for first, last in periods if last - first >= USEFUL_DAYLIGHT), latest)
    return min(end, start + timedelta(hours=36)).replace(second=0, microsecond=0)


def _weather(run: DriftRun, datum: Position, start: datetime) -> Conditions:
    reported = present_weather(run.incident)
    return Conditions(
        reported.get("visibility_nm", ASSUMED_VISIBILITY_NM),
        reported["wind_kt"] if "wind_kt" in reported else _drift_wind_kt(run, datum, start),
        min(reported.get("wave_height_m", 0), 30),
    )


def _drift_wind_kt(run: DriftRun, datum: Position, time: datetime) -> float:
    files = forcing_files.for_period(queries.accepted_files(run.incident.centre), time, time)
    box = Box.around(np.array([datum.latitude]), np.array([datum.longitude])).widened(1)
    typed = run.inputs.wind
    if not (typed and typed.preferred) and (
        found := arrows(forcing_files.readable(files), "wind", time, box, 1)
    ):
        return float(round(found[0].speed_kt))
    readings = typed.readings if typed else ()
    nearest = min(readings, key=lambda each: abs((each.time or time) - time), default=None)
    return nearest.speed_kt if nearest else 0.0


def _sought(
    run: DriftRun, kept: PlanSettings | None, targets: dict[str, str], looks: dict[str, Any]
) -> Iterator[Sought]:
    result = queries.run_sample(run)
    shares = np.bincount(result.object, result.weight, len(result.object_keys))
    former = {each.key: each.target for each in kept.sought} if kept else {}
    signal = kept.sought[0].target.signal if kept else None
    for key, share in zip(result.object_keys, shares.tolist(), strict=True):
        target = former.get(key) or replace(default_target(key), signal=signal)
        yield Sought(key, share, replace(target, key=targets.get(key, target.key), **looks))
