"""What a user may see of lists and deliveries: only those who keep the watch see any."""

from django.db.models import Prefetch, Q, QuerySet
from django.shortcuts import get_object_or_404

from incidents.queries import delegated_to
from reports.delivery.models import Addressee, Delivery, DistributionList
from sar.accounts.models import User
from sar.web.scope import watched_centres


def lists(actor: User) -> QuerySet[DistributionList]:
    lines = Prefetch("addressees", Addressee.objects.select_related("contact", "channel"))
    return DistributionList.objects.filter(centre__in=watched_centres(actor)).prefetch_related(lines)


def find_list(actor: User, id: int) -> DistributionList:
    return get_object_or_404(lists(actor), id=id)


def find_addressee(actor: User, id: int) -> Addressee:
    return get_object_or_404(Addressee, distribution_list__centre__in=watched_centres(actor), id=id)


def deliveries(actor: User, **exact: object) -> QuerySet[Delivery]:
    ours = Q(centre__in=watched_centres(actor)) | Q(message__incident__in=delegated_to(actor))
    return Delivery.objects.filter(ours, **exact)


def find_delivery(actor: User, id: int) -> Delivery:
    return get_object_or_404(deliveries(actor), id=id)


def also_undelivered(delivery: Delivery) -> QuerySet[Delivery]:
    """The other recipients of the same sending who do not have it yet."""
    return Delivery.objects.filter(letter=delivery.letter_id, state__in=Delivery.UNDELIVERED).exclude(
        id=delivery.id
    )
