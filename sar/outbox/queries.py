from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.outbox.models import Channel, Parcel
from sar.web.scope import watched_centres


def channels(actor: User) -> QuerySet[Channel]:
    """Those of the user's centre and its sub-centres."""
    return Channel.objects.filter(centre__in=watched_centres(actor))


def usable_channels(actor: User) -> QuerySet[Channel]:
    """A sub-centre may also send by its parent's channels."""
    centres = [*actor.centre_ids, actor.centre.parent_id or 0] if Ability.WATCH in actor.abilities else []
    return Channel.objects.filter(centre__in=centres)


def find_channel(actor: User, id: int) -> Channel:
    return get_object_or_404(channels(actor), id=id)


def last_test(channel: Channel) -> Parcel | None:
    return channel.parcels.filter(letter__is_test=True).last()
