"""The search objects and their leeway. Light to import: no NumPy, no Numba."""

import math
import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from typing import NamedTuple

from planning.drift.object_names import COMMON_NAMES, OTHER_NAMES
from planning.drift.object_synonyms import SYNONYMS
from sar.nav.geodesy import METRES_PER_NM
from sar.nav.messages import InputError, Message
from sar.nav.spelling import plain

MS_PER_KT = METRES_PER_NM / 3600
# A circular normal law holds half its weight within this many standard deviations.
PROBABLE_ERROR_SIGMAS = math.sqrt(2 * math.log(2))
LIGHT_WIND_KT, CALM_KT = 6.0, 0.5
NOMINAL_WIND_KT = 20.0
# Allen's ratio between the divergence angle and the mean angle off downwind.
DIVERGENCE_RATIO = 1.35


class Component(NamedTuple):
    """One leeway component as a straight line in the 10 m wind, and the scatter about that line."""

    slope_percent: float
    offset_cm_s: float
    error_cm_s: float

    def speed_kt(self, wind_kt: float) -> float:
        return (self.slope_percent * wind_kt + self.offset_cm_s / MS_PER_KT) / 100


@dataclass(frozen=True)
class ManualLeeway:
    """Leeway as the manual method takes it. ``derived`` means worked out from the components."""

    slope: float
    intercept_kt: float
    divergence_deg: float
    error_kt: float
    derived: bool = False

    def speed_kt(self, wind_kt: float) -> float:
        """A calm gives none. A line's intercept fades out in light wind; a speed with no slope holds."""
        if not self.slope:
            return self.intercept_kt if wind_kt >= CALM_KT else 0.0
        return max(0.0, self.slope * wind_kt + self.intercept_kt * min(1.0, wind_kt / LIGHT_WIND_KT))


@dataclass(frozen=True)
class SearchObject:
    """Crosswind components are positive to the right of downwind."""

    key: str
    name: Message
    common: bool
    downwind: Component
    crosswind_right: Component
    crosswind_left: Component
    manual: ManualLeeway


def search_object(key: str) -> SearchObject:
    """The object with this key, in any case."""
    for candidate in SEARCH_OBJECTS.values():
        if candidate.key.upper() == plain(key):
            return candidate
    likely = find_objects(key) or list(SEARCH_OBJECTS.values())
    raise InputError(
        "“%(key)s” is not a search object. Try %(keys)s.",
        key=key[:40],
        keys=", ".join(candidate.key for candidate in likely[:4]),
    )


def find_objects(query: str, translate: Callable[[str], str] = str) -> list[SearchObject]:
    """Objects whose key, English name or translated name has a word starting with each word typed.

    What an everyday word stands for comes first if that word was typed whole, and otherwise last.
    """
    wanted = _words(query[:200])

    def found_in(text: str) -> bool:
        words = _words(text)
        return all(any(word.startswith(start) for word in words) for start in wanted)

    def matches(candidate: SearchObject) -> bool:
        # "liferaft" is as usual a spelling as "life raft".
        english = str(candidate.name).replace("ife raft", "ife raft liferaft")
        return found_in(f"{candidate.key} {english} {candidate.name.render(translate)}")

    named = [key for key, candidate in SEARCH_OBJECTS.items() if matches(candidate)]
    whole = [key for text, keys in SYNONYMS.items() if wanted in map(_words, text.split(",")) for key in keys]
    begun = [key for text, keys in SYNONYMS.items() if found_in(text) for key in keys]
    return [SEARCH_OBJECTS[key] for key in dict.fromkeys([*whole, *named, *begun])]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", plain(text))


def _derived_manual(down: Component, right: Component, left: Component) -> ManualLeeway:
    along = down.speed_kt(NOMINAL_WIND_KT)
    across = (abs(right.speed_kt(NOMINAL_WIND_KT)) + abs(left.speed_kt(NOMINAL_WIND_KT))) / 2
    sigma_cm_s = math.sqrt((down.error_cm_s**2 + max(right.error_cm_s, left.error_cm_s) ** 2) / 2)
    return ManualLeeway(
        slope=round(math.hypot(along, across) / NOMINAL_WIND_KT, 3),
        intercept_kt=0.0,
        divergence_deg=min(90, round(DIVERGENCE_RATIO * math.degrees(math.atan2(across, along)))),
        # IAMSAR gives no object less than 0.1 kt.
        error_kt=max(0.1, round(PROBABLE_ERROR_SIGMAS * sigma_cm_s / 100 / MS_PER_KT, 2)),
        derived=True,
    )


def _load() -> dict[str, SearchObject]:
    figures = tomllib.loads(files("planning.drift").joinpath("leeway.toml").read_text(encoding="utf-8"))
    objects = {}
    for key, name in (COMMON_NAMES | OTHER_NAMES).items():
        row = figures[key]
        down, right = Component(*row["down"]), Component(*row["right"])
        left = Component(*row.get("left", (-right.slope_percent, -right.offset_cm_s, right.error_cm_s)))
        manual = ManualLeeway(*row["manual"]) if "manual" in row else _derived_manual(down, right, left)
        objects[key] = SearchObject(key, name, key in COMMON_NAMES, down, right, left, manual)
    return objects


SEARCH_OBJECTS = _load()
