"""What a profile holds, once its layers are one."""

import json
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from sar.accounts.profiles.vocabulary import PHASES


@dataclass(frozen=True)
class PhaseRule:
    """The first phase for the alerts that meet every condition in ``when`` (docs/operations/profiles.md)."""

    when: dict[str, Any]
    phase: str
    source: str
    says: dict[str, str]  # by language


@dataclass(frozen=True, kw_only=True)
class Rule:
    says: dict[str, str]
    source: str = ""
    when: list[str] = field(default_factory=list)

    def fits(self, kinds: set[str]) -> bool:
        """One entry of ``when`` must hold: all of its words are kinds of the case, bar those after a "-"."""
        return not self.when or any(
            all((word.removeprefix("-") in kinds) != word.startswith("-") for word in words.split())
            for words in self.when
        )


@dataclass(frozen=True, kw_only=True)
class Criterion(Rule):
    phase: str


@dataclass(frozen=True, kw_only=True)
class ItemRule(Rule):
    stage: str
    tool: str = ""
    done_by: list[str] = field(default_factory=list)
    anew: bool = False  # only what is done after its phase is reached, or after the latest ending, counts


@dataclass(frozen=True, kw_only=True)
class DeadlineRule(Rule):
    starts: list[str]
    minutes: int
    tool: str = ""
    phases: list[str] = field(default_factory=lambda: list(PHASES))
    statuses: list[str] = field(default_factory=lambda: ["open"])
    met_by: list[str] = field(default_factory=list)
    met_earlier: bool = False  # what was done before it started counts too
    ended_by: list[str] = field(default_factory=list)
    repeats: bool = False
    for_minutes: int = 0
    only_ahead: bool = False  # left out if it had passed when the case was opened
    for_chief: bool = False  # goes up to the chief as soon as it falls due
    suggests: str = ""


@dataclass(frozen=True)
class Settings:
    escalate_minutes: int
    postpone_minutes: int
    postponements: int
    mass_rescue_from: int
    check_in_grace_minutes: int
    hoax_needs_source: bool
    closing_notice_hours: int


@dataclass(frozen=True)
class Profile:
    form: str  # the initial notification form that opens first
    sitrep_layout: str  # "iamsar", "uruguay" or "progen"
    authority: dict[str, list[str]]  # the roles that may "suspend", "close" and "reopen"
    first_phase: list[PhaseRule]  # the first that fits applies; a nation's own come before the general ones
    settings: Settings
    criteria: dict[str, Criterion]
    items: dict[str, ItemRule]
    deadlines: dict[str, DeadlineRule]
    content: str = field(repr=False)  # all of it as JSON, which a case keeps

    @staticmethod
    @lru_cache(maxsize=64)
    def read(content: str) -> "Profile":
        values = json.loads(content)
        return Profile(
            form=values["form"],
            sitrep_layout=values["sitrep_layout"],
            authority=values["authority"],
            first_phase=[PhaseRule(**{"source": ""} | rule) for rule in values["first_phase"]],
            settings=Settings(**values["settings"]),
            criteria=_rules(Criterion, values["criterion"]),
            items=_rules(ItemRule, values["item"]),
            deadlines=_rules(DeadlineRule, values["deadline"]),
            content=content,
        )


def _rules(kind: type[Rule], tables: dict[str, dict[str, Any]]) -> dict[str, Any]:
    return {key: kind(**table) for key, table in tables.items() if not table.pop("off", False)}
