"""What a user's queries start from."""

from collections.abc import Callable, Hashable
from typing import Any, Generic, NamedTuple

from django.db.models import QuerySet

from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.prepared import Given, Prepared, Row


def watched_centres(actor: User) -> list[int]:
    """The ids of the centres whose watch the user keeps: none, for a field user or an ATS unit."""
    return actor.centre_ids if Ability.WATCH in actor.abilities else []


class _Scope(NamedTuple):
    role: str
    is_active: bool
    centre_ids: tuple[int, ...]
    user_id: int | None  # none on the watch, where all of one role see the same

    def stand_in(self) -> User:
        user = User(id=self.user_id, centre_id=self.centre_ids[0], role=self.role, is_active=self.is_active)
        user.centre_ids = list(self.centre_ids)
        return user


class Scoped(Generic[Row]):
    """A ``Prepared`` query whose first argument is the actor. It is built once for all who see the same.

    So ``build`` gets a stand-in, and must run no query of its own: what it read would be kept.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self.prepared = Prepared(lambda scope, *shape, **values: build(scope.stand_in(), *shape, **values))

    def __call__(self, actor: User, *shape: Hashable, **values: Given) -> list[Row]:
        own = None if Ability.WATCH in actor.abilities else actor.id
        return self.prepared(
            _Scope(actor.role, actor.is_active, tuple(actor.centre_ids), own), *shape, **values
        )
