"""The watch as a whole: its map, and the pulse by which every screen checks that it is up to date."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from django.conf import settings
from django.utils import timezone, translation

from alerts import queries
from alerts.features import alert_features
from alerts.models import Alert, Feed
from incidents.features import case_markers
from incidents.models import Status
from incidents.queries import find_for_crews, live_taskings, on_watch, with_summary
from incidents.screens import cases_seen
from planning.features import searches_of
from resources.features import unit_features
from resources.queries import units
from sar.accounts.models import User
from sar.accounts.roles import COORDINATORS, Ability
from sar.live.hub import Screen
from sar.live.viewers import audience
from sar.runtime import health
from sar.web import notices
from sar.web.scope import Scoped

SHOWN = 200  # alerts on the board and its map, those that sound first; the rest are counted and linked


def features(actor: User) -> list[dict[str, Any]]:
    cases = list(with_summary(on_watch(actor)))
    searches = searches_of([case for case in cases if case.status == Status.OPEN])
    return [
        *(found for found in searches if found["properties"]["role"] in ("area", "pattern")),
        *unit_features(units(actor).filter(in_service=True), fit=True),
        *case_markers(cases),
        *alert_features(queries.inbox(actor)[:SHOWN]),
    ]


def pulse(actor: User, case: int | None = None) -> dict[str, Any]:
    """Read from PostgreSQL alone, so that a screen catches up even when no live event reaches it."""
    state = _state(actor, _board(actor), _inbox(actor))
    return state | {"seq": find_for_crews(actor, case).last_seq if case else None}


def pulses(screens: list[Screen]) -> Iterator[tuple[list[Screen], dict[str, Any] | None]]:
    """The same for many screens, read once for each centre. Coordinators hear first."""
    woken = {screen for screen in screens if screen.woken}
    for screen in woken:
        screen.woken = False
    cases, apart = cases_seen(screens), notices.addressees()
    audiences = defaultdict(list)
    for screen in sorted(screens, key=lambda screen: screen.user.role not in COORDINATORS):
        if screen.case and screen not in cases:
            yield [screen], None
        else:
            audiences[audience(screen.user, apart), screen.user.role].append(screen)
    boards, inboxes = {}, {}
    for (shared_by, role), alike in audiences.items():
        user = alike[0].user
        actor = User(centre_id=user.centre_id, role=role) if shared_by[0] == "centre" else user
        sees = audience(user), Ability.RESTRICTED in actor.abilities
        if shared_by not in boards:
            boards[shared_by] = _board(actor)
        if sees not in inboxes:
            inboxes[sees] = _inbox(actor)
        state = {"topic": "pulse"} | _state(actor, boards[shared_by], inboxes[sees])
        listeners = defaultdict(list)
        for screen in alike:
            listeners[cases[screen].last_seq if screen.case else None, screen in woken].append(screen)
        for (seq, was_woken), group in listeners.items():
            yield group, state | {"seq": seq, "woken": was_woken}


class _Board(NamedTuple):
    """What all who keep a centre's watch share."""

    read_at: datetime
    failing: list[str]
    feed_alarms: int
    notices: Counter[str]  # how many sound, by role
    banner: int
    watch: int
    units: int
    next_up: int


class _Inbox(NamedTuple):
    sounding: Counter[bool]  # by whether they are an exercise's
    digest: int


def _board(actor: User) -> _Board:
    read_at, feeds = timezone.now(), _feeds(actor)
    with translation.override(settings.LANGUAGE_CODE):  # so that the digests hold in any language
        standing, sounding = notices.overview(actor)
        banner = _digest(
            standing, [(feed.id, feed.version, feed.health, feed.sounding, feed.problem) for feed in feeds]
        )
        next_up = _digest(notices.next_up(actor))
    parts = health.states() if Ability.WATCH in actor.abilities else {}
    failing = [part for part, answers in parts.items() if not answers]
    of_units = _digest(_unit_versions(actor), _sorties(actor))
    watch = _digest(failing, [_minute(feed) for feed in feeds], _revisions(actor), of_units)
    feed_alarms = sum(feed.sounding for feed in feeds)
    return _Board(read_at, failing, feed_alarms, sounding, banner, watch, of_units, next_up)


def _inbox(actor: User) -> _Inbox:
    pending = _pending(actor)
    new = [exercise for *_, state, exercise in pending if state == Alert.State.NEW]
    digest = _digest(pending, _latest_report(actor))
    return _Inbox(Counter(new if Ability.WATCH in actor.abilities else []), digest)


_feeds = Scoped(queries.feeds)
_revisions = Scoped(lambda actor: on_watch(actor).order_by("id").values_list("id", "revision"))
_unit_versions = Scoped(lambda actor: units(actor).order_by("id").values_list("id", "version"))
_sorties = Scoped(
    lambda actor: live_taskings().filter(unit__in=units(actor)).values_list("id", "state").order_by("id")
)
_pending = Scoped(lambda actor: queries.inbox(actor).values_list("id", "version", "state", "exercise"))
_latest_report = Scoped(lambda actor: queries.reports(actor).values_list("id", flat=True)[:1])


def _state(actor: User, board: _Board, inbox: _Inbox) -> dict[str, Any]:
    banner = _digest(inbox.digest, board.banner)
    return {
        "now": board.read_at,
        "sounding": inbox.sounding[False],
        "feed_alarms": board.feed_alarms,
        # An exercise sounds with the tone of the notices, so that a real alert is heard to break in on it.
        "notices": board.notices[actor.role] + inbox.sounding[True],
        "banner": banner,
        "watch": _digest(banner, board.watch),
        "units": board.units,
        "next": board.next_up,
        "failing": board.failing,
    }


def _digest(*parts: object) -> int:
    return zlib.crc32(repr(parts).encode())


def _minute(feed: Feed) -> str:
    return f"{feed.heard_at:%d%H%M}" if feed.heard_at else ""
