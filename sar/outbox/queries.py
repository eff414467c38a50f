from django.db.models import Case, QuerySet, When
from django.shortcuts import get_object_or_404

from sar.accounts.models import Centre, User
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


def channels_for(centre: Centre, actor: User) -> QuerySet[Channel]:
    """Those switched on, the centre's own first and then its parent's: each sends under its own address."""
    nearness = Case(When(centre=centre.id, then=0), When(centre=centre.parent_id or 0, then=1), default=2)
    return usable_channels(actor).filter(enabled=True).order_by(nearness, "id")


def find_channel(actor: User, id: int) -> Channel:
    return get_object_or_404(channels(actor), id=id)


def last_test(channel: Channel) -> Parcel | None:
    return channel.parcels.filter(letter__is_test=True).last()
