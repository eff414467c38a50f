"""What the socket tells the screens that are open on cases."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Any

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import translation

from incidents import queries
from incidents.models import Incident, LogEntry
from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.live.hub import Screen
from sar.live.viewers import audience
from sar.web.prepared import Prepared, among
from sar.web.scope import Scoped

MAX_ROWS = 50  # a screen that is further behind fetches them


def cases_seen(screens: list[Screen]) -> dict[Screen, Incident]:
    """The case of each screen that has one, if its user may still see it."""
    audiences = defaultdict(list)
    for screen in screens:
        if screen.case:
            audiences[audience(screen.user)].append(screen)
    seen: dict[Screen, Incident] = {}
    for alike in audiences.values():
        found = _log_ends(alike[0].user, ids=list({screen.case for screen in alike if screen.case}))
        cases = {case.id: case for case in found}
        seen |= {screen: cases[screen.case] for screen in alike if screen.case in cases}
    return seen


@Scoped
def _log_ends(actor: User, ids: list[int]) -> QuerySet[Incident]:
    cases = queries.incidents(actor).select_related(None).only("last_seq", "revision")
    return cases.filter(among("id", ids)).order_by()


def new_rows(screens: list[Screen]) -> Iterator[tuple[list[Screen], dict[str, Any] | None]]:
    """A screen that is sent no rows, but only the last number, fetches them with its own rights."""
    cases = cases_seen(screens)
    yield [screen for screen in screens if screen not in cases], None
    behind = defaultdict(list)
    for screen, case in cases.items():
        if screen.seq < case.last_seq:
            behind[case, screen.seq].append(screen)
            screen.seq = case.last_seq
    for (case, after), readers in behind.items():
        news = {"topic": "case", "seq": case.last_seq}
        near = case.last_seq - after <= MAX_ROWS
        entries = _open_entries(id=case.id, after=after, before=case.last_seq + 1) if near else []
        served = set()
        for sharing, rows in _readable(case, entries, readers) if entries else ():
            served.update(sharing)
            for alike in _shown_alike(sharing, rows):
                rendered = _rendered(case, rows, alike[0])
                yield alike, news | {"after": after, "revision": case.revision, "rows": rendered}
        yield [screen for screen in readers if screen not in served], news


def _readable(
    case: Incident, entries: list[LogEntry], screens: list[Screen]
) -> Iterator[tuple[list[Screen], list[LogEntry]]]:
    """The watch keepers, with the entries as they may read them. Crews read only what is theirs."""
    watch = [screen for screen in screens if Ability.WATCH in screen.user.abilities]
    authors = {entry.author_id for entry in entries if entry.is_restricted}
    if not authors:
        yield watch, entries
        return
    cleared = [screen for screen in watch if Ability.RESTRICTED in screen.user.abilities]
    yield [screen for screen in watch if screen not in cleared and screen.user.id not in authors], entries
    if cleared:
        first, *others = dict.fromkeys(screen.user for screen in cleared)
        whole = queries.entries(case, after=entries[-1].seq - 1, before=entries[0].seq + 1, reader=first)
        disclosed, named = list(whole.order_by("-seq")), Incident.objects.get(id=case.id)
        for user in others:
            audit.record_medical_read(user, named)
        yield cleared, disclosed


@Prepared
def _open_entries(id: int, after: int, before: int) -> QuerySet[LogEntry]:
    return queries.entries(Incident(id=id), after=after, before=before).order_by("-seq")


def _shown_alike(screens: list[Screen], entries: list[LogEntry]) -> list[list[Screen]]:
    """A row offers "Correct" to coordinators and to its author."""
    authors = {entry.author_id for entry in entries}
    alike: dict[Hashable, list[Screen]] = defaultdict(list)
    for screen in screens:
        user = screen.user
        corrects = "all" if Ability.COORDINATE in user.abilities else user.id if user.id in authors else None
        alike[screen.language, corrects].append(screen)
    return list(alike.values())


def _rendered(case: Incident, entries: list[LogEntry], screen: Screen) -> str:
    coordinates = Ability.COORDINATE in screen.user.abilities
    context = {"incident": case, "entries": entries, "user": screen.user, "coordinates": coordinates}
    with translation.override(screen.language):
        return render_to_string("incidents/log_rows.html", context)
