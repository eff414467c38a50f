"""What calls for the watch's attention besides alerts. Notices stand under the bar of every screen.

An app offers its own through ``notices(actor)`` in a module named ``notices``. Each screen's pulse calls them
all, so each must cost a few indexed queries at most.

Those of one centre and role share a pulse, read for a stand-in: an unsaved user, with no id. An app that has
notices for particular people names those people in ``addressees()``, and each then has a pulse of their own.
"""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Protocol

from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability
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
    if Ability.WATCH not in actor.abilities:
        return []
    with audit.unseen_reads():  # a notice holds no names or medical details
        found = [notice for source in modules("notices") for notice in source.notices(actor)]
    return sorted(found, key=lambda notice: (not notice.sounding, notice.exercise, notice.since, notice.key))


def addressees() -> set[int]:
    return {
        id for source in modules("notices") if hasattr(source, "addressees") for id in source.addressees()
    }
