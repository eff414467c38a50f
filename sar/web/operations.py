"""Declarations of what can be done and read. ``pages`` and ``rest`` turn them into routes."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.utils.translation import gettext_lazy as _
from rest_framework.serializers import BaseSerializer

from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.web.forms import ActionForm


@dataclass(frozen=True, kw_only=True)
class Route:
    title: Any
    # find(actor, **ids from the URL) gives the target from what the actor may see, or raises Http404.
    find: Callable[..., Any] | None = None
    # Turns a user away before showing them a form. An action checks for itself all the same.
    ability: Ability | None = None
    form: type[ActionForm] = ActionForm

    def target(self, actor: User, ids: dict[str, Any]) -> Any:
        target = self.find(actor, **ids) if self.find else None
        if self.ability:
            require(actor, self.ability)
        return target


@dataclass(frozen=True, kw_only=True)
class Operation(Route):
    """A write: ``action([target,] actor=…, **the form's values)``."""

    action: Callable[..., Any]
    result: type[BaseSerializer[Any]]
    creates: bool = False
    submit: Any = _("Save")
    explanation: Any = ""
    template: str = "forms/operation.html"
    # Where the browser goes afterwards. By default it stays, and the page refreshes itself.
    next_page: Callable[[Any], str] | None = None
    # Fields of the result that are shown once and never stored.
    secret: tuple[str, ...] = ()
    # True where the API takes the form's ``file`` as the request's whole body.
    body_is_file: bool = False
    # guard(actor) surrounds the write and its transaction, so what it stores outlasts a refusal.
    guard: Callable[[User], AbstractContextManager[Any]] = nullcontext

    def run(self, actor: User, target: Any, values: dict[str, Any]) -> Any:
        return self.action(*([target] if self.find else []), actor=actor, **values)


@dataclass(frozen=True, kw_only=True)
class Listing(Route):
    """A paged list: ``query(target or else actor, **the form's filters)``, which must be ordered."""

    query: Callable[..., QuerySet[Any]]
    result: type[BaseSerializer[Any]]


@dataclass(frozen=True, kw_only=True)
class Detail(Route):
    """One thing: the target itself, or ``query(target or else actor, **the form's values)``."""

    result: type[BaseSerializer[Any]]
    query: Callable[..., Any] | None = None


@dataclass(frozen=True, kw_only=True)
class Download(Route):
    """A file: ``respond(target or else actor, **the form's values)``."""

    respond: Callable[..., HttpResponseBase]
    media_type: str
    # What it answers with a 202, where the file may still be in the making.
    pending: type[BaseSerializer[Any]] | None = None
