from collections.abc import Callable, Iterable, Mapping
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from resources.models import Aerodrome, Contact, Entry, Place, Registration, Unit
from resources.models.entry import verified_since
from sar.accounts.models import Centre, User
from sar.accounts.roles import Ability
from sar.nav import places as nav
from sar.web.search import MAX_TERMS, squeezed

MAX_MATCHES = 10
_AT_WORK = ("alerted", "tasked", "accepted", "under_way", "on_scene", "returning")


def units(actor: User, case_id: int | None = None) -> QuerySet[Unit]:
    """The register; with ``case_id``, that case's passing ships and the units lent with it too."""
    found = Unit.objects.filter(Q(only_for_case=None) | Q(only_for_case=case_id))
    if Ability.WATCH in actor.abilities:
        ours = Q(centre__in=actor.centre_ids)
        if case_id:
            lent = Unit.objects.filter(taskings__incident=case_id, taskings__state__in=_AT_WORK)
            ours |= Q(only_for_case=case_id) | Q(id__in=lent.values("id"))
        return found.filter(ours)
    return found.filter(crew=actor)


def find_unit(actor: User, id: int, case_id: int | None = None) -> Unit:
    return get_object_or_404(units(actor, case_id), id=id)


def entries(model: type[Entry], actor: User) -> QuerySet[Any]:
    """What the actor may see of a register. Only units and places are open to those off the watch."""
    if model is Unit:
        return units(actor).prefetch_related("crew")
    found = model._default_manager.filter(centre__in=actor.centre_ids)
    needed = Ability.REGISTERS if model.personal else Ability.WATCH
    return found if model is Place or needed in actor.abilities else found.none()


def find_entry(model: type[Entry], actor: User, id: int) -> Any:
    return get_object_or_404(entries(model, actor), id=id)


def search(
    model: type[Entry], actor: User, q: str = "", kind: str = "", unverified: bool = False
) -> QuerySet[Any]:
    """Each word of ``q`` must be somewhere in the entry's text, whatever its accents and punctuation."""
    found = entries(model, actor)
    for word in q.split()[:MAX_TERMS]:
        found = found.filter(words__contains=squeezed(word))
    if kind:
        found = found.filter(kind=kind)
    return found.filter(verified_on__lt=verified_since()) if unverified else found


def _shared_with(centre: Centre) -> Q:
    """The centre's own entries, with those of its sub-centres or of its parent."""
    return Q(centre=centre) | Q(centre__parent=centre) | Q(centre=centre.parent_id or 0)


def known_places(centre: Centre) -> list[nav.Place]:
    shared = Place.objects.filter(_shared_with(centre))
    return [nav.Place(place.name, place.position) for place in shared if place.position]


def contacts_of(centre: Centre) -> QuerySet[Contact]:
    return Contact.objects.filter(_shared_with(centre))


def aerodromes_of(centre: Centre) -> QuerySet[Aerodrome]:
    return Aerodrome.objects.filter(_shared_with(centre))


def marks_on_file(
    centre: Centre, identities: Iterable[Mapping[str, str]]
) -> Callable[[Mapping[str, str]], bool]:
    """Tells, after one query for them all, whether the register has anything on each of these craft."""
    wanted = [mark for identity in identities for mark in Registration.marks_of(identity)]
    entries = Registration.objects.filter(_shared_with(centre), marks__overlap=wanted).order_by()
    known = {mark for each in entries.values_list("marks", flat=True) for mark in each}
    return lambda identity: not known.isdisjoint(Registration.marks_of(identity))


def registrations_for(
    centre: Centre,
    *,
    mmsi: str | None = None,
    beacon_id: str | None = None,
    call_sign: str | None = None,
    registration: str | None = None,
    name: str | None = None,
) -> list[Registration]:
    """The entries that share a whole identifier with a craft, the surest first.

    Each has ``matched_by`` and ``differs_in``, the labels of the identifiers that agree and that do not.
    They hold owners' details: show them only to those who keep the registers.
    """
    wanted = Registration.spelt(
        {
            "beacon_id": beacon_id,
            "mmsi": mmsi,
            "registration": registration,
            "call_sign": call_sign,
            "name": name,
        }
    )
    on_file = Registration.objects.filter(_shared_with(centre)) if wanted else Registration.objects.none()
    found: dict[int, Any] = {}
    for mark in Registration.marks_of(wanted):
        for entry in on_file.filter(marks__contains=[mark]).order_by()[:MAX_MATCHES]:
            found.setdefault(entry.id, entry)
    for entry in found.values():
        shared = {column: value for column, value in entry.identifiers().items() if column in wanted}
        labels = {column: entry._meta.get_field(column).verbose_name for column in shared}
        entry.matched_by = [labels[column] for column in shared if shared[column] == wanted[column]]
        entry.differs_in = [labels[column] for column in shared if shared[column] != wanted[column]]
    return list(found.values())[:MAX_MATCHES]
