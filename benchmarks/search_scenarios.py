"""The cases of the search benchmark. Sweep widths are typical table values."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from planning.drift.forcing.series import Series
from planning.drift.inputs import DriftInputs, Origin, PossibleObject, Scenario
from planning.drift.origins import Area, LastKnownPosition, Voyage
from planning.search.plans import PlanRequest
from planning.search.units import Detection, Platform, Unit
from sar.nav.geodesy import Position

RAFT, PERSON, TRAWLER = "LIFE-RAFT-DB-10", "PIW-1", "FISHING-VESSEL-1"
OFFSHORE, FIJI = Position(-36.5, -52.5), Position(-21, 179.95)
# Early morning off Uruguay.
DAWN = datetime(2025, 1, 15, 10, tzinfo=UTC)
# Speed, hours on scene, and sweep widths for a raft, a person and a trawler.
PLATFORMS: dict[str, tuple[Platform, float, float, tuple[float, float, float]]] = {
    "F": ("fixed_wing", 160, 3, (1.8, 0.1, 5.0)),
    "H": ("helicopter", 90, 2, (2.3, 0.4, 5.7)),
    "V": ("vessel", 14, 6, (4.0, 0.5, 5.6)),
    "B": ("small_boat", 18, 4, (3.1, 0.3, 4.3)),
}


@dataclass(frozen=True)
class Case:
    name: str
    drift: DriftInputs
    request: PlanRequest
    # The worksheet plan for this request is flown first, and fails.
    first: PlanRequest | None = None


def fleet(
    letters: str, *, ideal: bool = True, levels: int = 1, base: Position | None = None
) -> tuple[Unit, ...]:
    units = []
    for number, letter in enumerate(letters):
        platform, speed_kt, hours, (raft, person, trawler) = PLATFORMS[letter]
        small, large = (1, 1) if ideal else (0.5, 0.9)
        detection = Detection(raft * small, ((PERSON, person * small), (TRAWLER, trawler * large)), ideal)
        unit = Unit(f"{letter}{number + 1}", platform, speed_kt, detection, hours)
        if unit.flies:
            unit = replace(unit, altitude_ft=500 + 500 * (number % levels))
        units.append(replace(unit, base=base, on_scene_h=None, endurance_h=hours + 1.5) if base else unit)
    return tuple(units)


def case(
    name: str,
    origins: list[Origin],
    objects: list[str],
    units: tuple[Unit, ...],
    wind: tuple[float, float] = (200, 14),
    current: tuple[float, float] = (40, 0.5),
    start: datetime = DAWN,
    strip_nm: float = 0,
) -> Case:
    until = start + timedelta(hours=9)
    scenarios = tuple(Scenario(origin, tuple(map(PossibleObject, objects))) for origin in origins)
    drift = DriftInputs(scenarios, until, 1, Series.steady("wind", *wind), Series.steady("current", *current))
    return Case(name, drift, PlanRequest(units, start, until, seed=1, strip_nm=strip_nm))


def ago(hours: float) -> datetime:
    return DAWN - timedelta(hours=hours)


def lost(hours: float, error_nm: float, place: Position = OFFSHORE) -> list[Origin]:
    return [LastKnownPosition(place, ago(hours), error_nm)]


def cases() -> list[Case]:
    route = Voyage((Position(-35.6, -54), Position(-36.4, -52.6), Position(-36, -51)), ago(26), 8, 4)
    grounds = Area(
        tuple(OFFSHORE.offset(*nm) for nm in ((0, 0), (70, 10), (80, 50), (20, 70))), ago(20), ago(8)
    )
    second = case("Second search", lost(14, 14), [RAFT], fleet("FHV"), start=DAWN + timedelta(hours=4))
    coast, port, fiji_dawn = Position(-34.85, -54.1), Position(-34.68, -54.13), DAWN + timedelta(hours=9)
    return [
        case("Point datum", lost(10, 10), [RAFT], fleet("H")),
        case("Person overboard", lost(3, 1), [PERSON], fleet("HB")),
        case("Divergent datums, rough", lost(30, 6), [TRAWLER], fleet("FH", ideal=False), (190, 30)),
        case(
            "Two reported positions", lost(8, 7) + lost(8, 10, OFFSHORE.offset(55, 25)), [RAFT], fleet("FHV")
        ),
        case("Route with a turn", [route], [RAFT], fleet("FFHV")),
        case("Coast, from a port", lost(6, 7, coast), [RAFT, PERSON], fleet("HVB", base=port), (140, 14)),
        case("Fast current", lost(8, 6), [RAFT], fleet("HV", ideal=False), (200, 18), (30, 3.5)),
        replace(second, first=PlanRequest(fleet("FH"), DAWN, DAWN + timedelta(hours=4), seed=1, effort=0)),
        case("Across 180°", lost(6, 14, FIJI), [RAFT], fleet("FVV"), (100, 12), (90, 0.5), fiji_dawn),
        case("Raft or person", lost(20, 4), [RAFT, PERSON], fleet("FHHV", levels=2), (250, 14)),
        case("Fishing grounds, strips", [grounds], [RAFT], fleet("FFHHV"), strip_nm=2),
        case("Wide datum, six units", lost(24, 22), [RAFT], fleet("FFHHVV", ideal=False), (200, 20)),
        case(
            "Coast, six units",
            lost(12, 12, coast),
            [RAFT, PERSON],
            fleet("FHHVBB", levels=2, base=port),
            (60, 12),
        ),
        case(
            "Route, eight units",
            [replace(route, error_nm=12)],
            [RAFT, TRAWLER],
            fleet("FFHHVVBB", ideal=False, levels=2),
        ),
    ]
