"""Setting feeds up, and answering their alarms."""

import ipaddress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from alerts import queries
from alerts.models import Feed
from sar import live
from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden
from sar.web.records import summary

_SERVER = {"kind", "host", "port", "username", "security"}


@transaction.atomic
def add_feed(*, actor: User, **values: Any) -> Feed:
    require(actor, Ability.ADMINISTER)
    feed = Feed(centre=actor.centre, configured_at=timezone.now(), **values)
    _check(feed, actor)
    feed.save()
    names = ("kind", "enabled", "silence_min", "path", "host", "port", "senders", "username")
    facts = summary(feed, {name: getattr(feed, name) for name in names})
    _audit(feed, actor, Message("Added. %(values)s", values=facts))
    live.watch_changed(feed.centre_id)
    return feed


@transaction.atomic
def edit_feed(
    feed: Feed, *, actor: User, version: int | None = None, password: str = "", **values: Any
) -> Feed:
    feed = _locked(feed, actor, Ability.ADMINISTER)
    # The password stays out of ``edit``, whose refusal of a stale copy would quote it.
    changed = feed.edit(values, version)
    if password or not _SERVER.isdisjoint(changed):
        feed.password = password  # the old one is never sent to a new server
    if not {*_SERVER, "mailbox"}.isdisjoint(changed):
        feed.cursor = ""
    _check(feed, actor)
    feed.configured_at, feed.problem = timezone.now(), {}
    feed.save()
    if changed:
        _audit(feed, actor, summary(feed, values, changed))
    if password:
        _audit(feed, actor, Message("New password."))
    live.watch_changed(feed.centre_id)
    return feed


@transaction.atomic
def acknowledge_feed(feed: Feed, *, actor: User) -> Feed:
    """Silence its alarm. The fault stays on every screen until it is over."""
    feed = _locked(feed, actor, Ability.COORDINATE)
    feed.acknowledged_by, feed.acknowledged_at = actor, timezone.now()
    feed.save()
    live.watch_changed(feed.centre_id)
    return feed


def _audit(feed: Feed, actor: User, what: object) -> None:
    said = Message("Feed “%(name)s”. %(what)s", name=feed.name, what=what)
    audit.record_setting(audit.Kind.FEED, said, actor=actor, centre_id=feed.centre_id)


def _locked(feed: Feed, actor: User, ability: Ability) -> Feed:
    queries.find_feed(actor, feed.id)
    require(actor, ability)
    return Feed.objects.select_for_update(no_key=True).get(id=feed.id)


def _check(feed: Feed, actor: User) -> None:
    if feed.kind == Feed.Kind.FOLDER:
        if not actor.manages_installation:
            raise Forbidden("Only the installation's administrator may open a folder of the server.")
        folder = Path(feed.path)
        if not folder.is_absolute():
            raise InputError("Give the folder's whole path, such as /srv/aftn/in.")
        if folder.resolve().is_relative_to(Path(settings.VIGIA_HOME).resolve()):
            raise InputError("That folder holds Vigía's own data. Choose another.")
    elif not (feed.host and feed.port):
        raise InputError("Give the host and the port.")
    if feed.kind == Feed.Kind.MAILBOX and not (feed.username and feed.password):
        raise InputError("Give the user name and the password. A change of server needs the password again.")
    for sender in feed.senders.replace(",", " ").split():
        try:
            ipaddress.ip_network(sender, strict=False)
        except ValueError:
            raise InputError("“%(text)s” is not an IP address or network.", text=sender) from None
