"""What calls for the watch's attention besides alerts. Notices stand under the bar of every screen.

An app offers its own through ``notices(actor)`` in a module named ``notices``. Each screen's pulse calls them
all, so each must cost a few indexed queries at most.

One that shows something in the bar itself has ``next_up(actor)``, so that screens know when to fetch it.

A source that is for some roles only names them in ``ROLES``. A notice for the chief alone never sounds.

A centre's screens share a pulse, read for a stand-in: an unsaved chief, with no id. An app that has notices
for particular people names those people in ``addressees()``, and each then has a pulse of their own.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Protocol

from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role
from sar.web.discovery import modules
from sar.web.language import marked


class Subject(Protocol):
    @property
    def exercise(self) -> bool: ...


@dataclass(kw_only=True)
class Notice:
    key: str  # unique, and the same for as long as the notice stands: "deadline-12"
    # Its case or alert, if it has one. An exercise's notice says so in its title, and gives way to real ones.
    about: Subject | None = field(repr=False)
    title: str
    text: str
    url: str  # the page on which it is dealt with
    since: datetime
    sounding: bool = True
    # The label and the page route of each operation that answers it, opened in the side sheet.
    answers: tuple[tuple[str, str], ...] = ()
    # Likewise, but sent with one click and no form.
    buttons: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        self.title = marked(self.title, self.exercise)

    @property
    def exercise(self) -> bool:
        return bool(self.about and self.about.exercise)


def current(actor: User) -> list[Notice]:
    """Those that sound first, real ones before an exercise's, and then the oldest."""
    found = [notice for _roles, notice in _with_roles(actor)]
    return sorted(found, key=lambda notice: (not notice.sounding, notice.exercise, notice.since, notice.key))


def overview(actor: User) -> tuple[list[Notice], Counter[str]]:
    """What the actor would see as a chief, who sees most, and how many of those sound for each role."""
    sees_most = Role.CHIEF if Ability.WATCH in actor.abilities else actor.role
    found = _with_roles(User(id=actor.id, centre_id=actor.centre_id, role=sees_most))
    sounding = Counter(role for roles, notice in found if notice.sounding for role in roles)
    return sorted((notice for _roles, notice in found), key=lambda notice: notice.key), sounding


def _with_roles(actor: User) -> list[tuple[Collection[str], Notice]]:
    if Ability.WATCH not in actor.abilities:
        return []
    sources = [(source, getattr(source, "ROLES", Role.values)) for source in modules("notices")]
    with audit.unseen_reads():  # a notice holds no names or medical details
        return [
            (roles, one) for source, roles in sources if actor.role in roles for one in source.notices(actor)
        ]


def addressees() -> set[int]:
    return {
        id for source in modules("notices") if hasattr(source, "addressees") for id in source.addressees()
    }


def next_up(actor: User) -> list[object]:
    """Values that change whenever what the bar shows as coming next does."""
    return [source.next_up(actor) for source in modules("notices") if hasattr(source, "next_up")]
