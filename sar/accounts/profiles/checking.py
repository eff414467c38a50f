"""What a layer of a profile may say. A misspelt word would silently drop a step, so none is let through."""

import re
from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import Any

from sar.accounts.profiles import vocabulary as words
from sar.accounts.profiles.lines import Fault, Path
from sar.accounts.roles import COORDINATORS
from sar.nav.messages import Message

Check = Callable[[Any, Path], None]
YEAR_MINUTES = 366 * 24 * 60
OWN_DEADLINES = ("reminder", "check_in", "turn_back")


def _one_of(known: Collection[str]) -> Check:
    def check(value: Any, path: Path) -> None:
        if isinstance(value, str) and value in known:
            return
        typed = str(value)[:40]
        if close := get_close_matches(typed, known, 1):
            reason = Message("“%(value)s” is not known. Did you mean %(word)s?", value=typed, word=close[0])
            raise Fault(path, reason)
        choices = ", ".join(filter(None, map(str, known)))
        raise Fault(path, Message("“%(value)s” is not one of: %(choices)s.", value=typed, choices=choices))

    return check


def _text(longest: int, shortest: int = 0) -> Check:
    def check(value: Any, path: Path) -> None:
        if not isinstance(value, str) or "\0" in value or len(value.strip()) < shortest or value[longest:]:
            reason = Message("This must be text in quotes, of up to %(limit)s characters.", limit=longest)
            raise Fault(path, reason)

    return check


def _whole(low: int, high: int) -> Check:
    def check(value: Any, path: Path) -> None:
        if type(value) is not int or not low <= value <= high:
            reason = Message("This must be a whole number from %(low)s to %(high)s.", low=low, high=high)
            raise Fault(path, reason)

    return check


def _flag(value: Any, path: Path) -> None:
    if not isinstance(value, bool):
        raise Fault(path, Message("This must be true or false."))


def _list(each: Check, *, empty: bool = True) -> Check:
    def check(value: Any, path: Path) -> None:
        if not isinstance(value, list):
            raise Fault(path, Message("This must be a list in square brackets."))
        if not (value or empty):
            raise Fault(path, Message("This list cannot be empty."))
        for index, member in enumerate(value):
            each(member, (*path, index))

    return check


def _require_table(value: Any, path: Path) -> None:
    if not isinstance(value, dict):
        raise Fault(path, Message("This must be a table of names and values."))


def _table(**checks: Check) -> Check:
    def check(value: Any, path: Path) -> None:
        _require_table(value, path)
        for key, member in value.items():
            _one_of(checks)(key, (*path, key))
            checks[key](member, (*path, key))

    return check


def _named(each: Check) -> Check:
    def check(value: Any, path: Path) -> None:
        _require_table(value, path)
        for key, member in value.items():
            if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", key) or key in OWN_DEADLINES:
                reason = Message("Choose another name, of small letters, digits and underscores.")
                raise Fault((*path, key), reason)
            each(member, (*path, key))

    return check


def _kinds(value: Any, path: Path) -> None:
    _text(200, 1)(value, path)
    for word in value.split():
        _one_of(words.KINDS)(word.removeprefix("-"), path)


def _conditions(*others: str, empty: bool = True) -> Check:
    def check(value: Any, path: Path) -> None:
        _text(200, 1)(value, path)
        event, *qualifiers = value.split()
        _one_of((*words.EVENTS, *others))(event, path)
        for name, _, wanted in (qualifier.partition("=") for qualifier in qualifiers):
            if name == "party":
                _one_of(words.PARTIES)(wanted, path)

    return _list(check, empty=empty)


_SAYS = _table(en=_text(500, 1), es=_text(500, 1))
_PHASE, _TOOL = _one_of(words.PHASES), _one_of(("", *words.TOOLS))
_RULE = {"says": _SAYS, "source": _text(200), "when": _list(_kinds), "off": _flag}
_ROLES = _list(_one_of([role.value for role in COORDINATORS]), empty=False)
_ALERT = _table(
    **{name: _list(_one_of(known), empty=False) for name, known in words.ALERT_FACTS.items()},
    only_doppler_b=_list(_flag, empty=False),
    b_percent_below=_whole(0, 100),
)
_LAYER = _table(
    form=_one_of(("maritime", "aeronautical")),
    sitrep_layout=_one_of(("iamsar", "uruguay", "progen")),
    authority=_table(suspend=_ROLES, close=_ROLES, reopen=_ROLES),
    settings=_table(
        escalate_minutes=_whole(1, 240),
        postpone_minutes=_whole(1, 1440),
        postponements=_whole(0, 20),
        mass_rescue_from=_whole(2, 100_000),
        check_in_grace_minutes=_whole(0, 60),
        hoax_needs_source=_flag,
        closing_notice_hours=_whole(0, 240),
    ),
    first_phase=_list(_table(when=_ALERT, phase=_PHASE, source=_text(200), says=_SAYS)),
    criterion=_named(_table(**_RULE, phase=_PHASE)),
    item=_named(
        _table(
            **_RULE, stage=_one_of(words.STAGES), tool=_TOOL, done_by=_conditions(*words.FACTS), anew=_flag
        )
    ),
    deadline=_named(
        _table(
            **_RULE,
            tool=_TOOL,
            starts=_conditions(*words.TIMES, empty=False),
            minutes=_whole(0, YEAR_MINUTES),
            phases=_list(_PHASE, empty=False),
            statuses=_list(_one_of(words.STATUSES), empty=False),
            met_by=_conditions(),
            met_earlier=_flag,
            ended_by=_conditions(),
            repeats=_flag,
            for_minutes=_whole(0, YEAR_MINUTES),
            only_ahead=_flag,
            for_chief=_flag,
            suggests=_one_of(("", "next", *words.PHASES)),
        )
    ),
)
_REQUIRED = {
    "first_phase": ("when", "phase", "says"),
    "criterion": ("phase", "says"),
    "item": ("stage", "says"),
    "deadline": ("starts", "minutes", "says"),
}


def check_layer(values: dict[str, Any]) -> None:
    _LAYER(values, ())


def check_whole(values: dict[str, Any]) -> None:
    """What only shows once the layers are one: a rule that is incomplete, or that would never rest."""
    for section, required in _REQUIRED.items():
        rules = values[section]
        for key, rule in rules.items() if isinstance(rules, dict) else enumerate(rules):
            if missing := [name for name in required if name not in rule]:
                reason = Message(
                    "The profile has no rule of this name, and a new one needs: %(names)s.",
                    names=", ".join(missing),
                )
                raise Fault((section, key), reason)
            if not rule["says"]:
                raise Fault((section, key, "says"), Message("Word it in at least one language."))
            if rule.get("repeats") and not rule["minutes"]:
                reason = Message("A deadline that repeats needs at least one minute.")
                raise Fault((section, key, "minutes"), reason)
