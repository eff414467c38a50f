"""Setting channels up, and testing them."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from sar.accounts import audit
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError, Message
from sar.outbox import addresses, network, queries, telegram
from sar.outbox.models import Channel, Letter, Parcel
from sar.outbox.transports import webhook
from sar.web.errors import Forbidden
from sar.web.records import summary

SPOOL = "spool"  # the one folder of the home that a gateway may be given
TEST = "TEST / PRUEBA"
_SERVER = {"host", "port", "username", "security", "url"}


@transaction.atomic
def add_channel(*, actor: User, **values: Any) -> Channel:
    require(actor, Ability.ADMINISTER)
    channel = Channel(centre=actor.centre, **values)
    _check(channel, actor)
    channel.save()
    _audit(channel, actor, Message("Added, sending to %(target)s.", target=_where(channel)))
    return channel


@transaction.atomic
def edit_channel(
    channel: Channel, *, actor: User, version: int | None = None, secret: str = "", **values: Any
) -> Channel:
    channel = _locked(channel, actor)
    was = _where(channel)
    # The secret stays out of ``edit``, whose refusal of a stale copy would quote it.
    changed = channel.edit(values, version)
    if secret or not _SERVER.isdisjoint(changed):
        channel.secret = secret  # the old one is never used with a new server
    _check(channel, actor)
    channel.save()
    if told := {name: getattr(channel, name) for name in changed if name != "url"}:
        _audit(channel, actor, Message("%(values)s", values=summary(channel, told, changed)))
    if "url" in changed:
        moved = Message("New URL, at %(target)s. It was at %(before)s.", target=_where(channel), before=was)
        _audit(channel, actor, moved)
    if secret:
        _audit(channel, actor, Message("New password or signing secret."))
    return channel


@transaction.atomic
def send_test(channel: Channel, *, actor: User, address: str = "") -> Parcel:
    """Tried once, even on a channel that is switched off. Without an address it goes to the centre's own."""
    channel = _locked(channel, actor)
    address = addresses.read(channel.kind, address or channel.sender)[0]
    text = f"{TEST}\n{channel.centre}: {channel}\nNO ACTION REQUIRED / NO REQUIERE ACCIÓN"
    letter = Letter.objects.create(
        subject=f"{TEST}: {channel.centre}", text=text, priority="KK", is_test=True
    )
    return Parcel.objects.create(
        letter=letter,
        channel=channel,
        name=address or channel.name,
        address=address,
        for_action=False,
        next_attempt_at=timezone.now(),
    )


def _where(channel: Channel) -> str:
    """A URL's path and query are left out, because they often hold a token."""
    return urlsplit(channel.url).netloc.rpartition("@")[2] or channel.target


def _audit(channel: Channel, actor: User, what: Message) -> None:
    said = Message("Channel “%(name)s”. %(what)s", name=channel.name, what=what)
    audit.record_setting(audit.Kind.CHANNEL, said, actor=actor, centre_id=channel.centre_id)


def _locked(channel: Channel, actor: User) -> Channel:
    queries.find_channel(actor, channel.id)
    require(actor, Ability.ADMINISTER)
    return Channel.objects.select_for_update(no_key=True).get(id=channel.id)


def _check(channel: Channel, actor: User) -> None:
    if channel.kind == Channel.Kind.EMAIL:
        network.check_host(channel.host)
        addresses.mailbox(channel.sender)
        if bool(channel.username) != bool(channel.secret):
            raise InputError(
                "Give the user name and the password. A change of server needs the password again."
            )
        if channel.username and channel.security == Channel.Security.NONE:
            raise InputError("A password is sent only with STARTTLS or TLS.")
    elif channel.kind == Channel.Kind.WEBHOOK:
        network.check_url(channel.url)
        webhook.key(channel.secret)
    else:
        _check_folder(Path(channel.path), actor)
    if channel.kind == Channel.Kind.AFTN:
        channel.sender, *others = telegram.indicators(channel.sender)
        if others:
            raise InputError("A telegram has only one originator.")


def _check_folder(folder: Path, actor: User) -> None:
    if not actor.manages_installation:
        raise Forbidden("Only the installation's administrator may open a folder of the server.")
    if not folder.is_absolute():
        raise InputError("Give the folder's whole path, such as /srv/aftn/out.")
    home = Path(settings.VIGIA_HOME).resolve()
    if folder.resolve().is_relative_to(home) and not folder.resolve().is_relative_to(home / SPOOL):
        raise InputError("That folder holds Vigía's own data. Choose another.")
