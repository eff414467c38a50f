import re
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from sar.accounts import audit, queries
from sar.accounts.models import Centre, User
from sar.accounts.roles import Ability, require
from sar.chart.models import ChartLayer
from sar.nav.messages import InputError, Message
from sar.web.records import summary


def layers(actor: User) -> QuerySet[ChartLayer]:
    return ChartLayer.objects.filter(centre__in=queries.centres(actor))


def find_layer(actor: User, id: int) -> ChartLayer:
    return get_object_or_404(layers(actor), id=id)


@transaction.atomic
def add_layer(centre: Centre, *, actor: User, **values: Any) -> ChartLayer:
    require(actor, Ability.ADMINISTER)
    layer = ChartLayer(centre=queries.find_centre(actor, centre.id), **values)
    _check(layer)
    layer.save()
    _audit(layer, actor, Message("Added, from %(server)s.", server=_server(layer.url)))
    return layer


@transaction.atomic
def edit_layer(layer: ChartLayer, *, actor: User, version: int | None = None, **values: Any) -> ChartLayer:
    require(actor, Ability.ADMINISTER)
    layer = get_object_or_404(layers(actor).select_for_update(), id=layer.id)
    before = layer.edit(values, version)
    _check(layer)
    if was := before.pop("url", None):
        moved = Message(
            "New URL, at %(target)s. It was at %(before)s.", target=_server(layer.url), before=_server(was)
        )
        _audit(layer, actor, moved)
    if before:
        _audit(layer, actor, summary(layer, values, before))
    return layer


@transaction.atomic
def remove_layer(layer: ChartLayer, *, actor: User) -> ChartLayer:
    require(actor, Ability.ADMINISTER)
    if layers(actor).filter(id=layer.id).delete()[0]:
        _audit(layer, actor, Message("Removed."))
    return layer


def _server(url: str) -> str:
    """The rest of an address often holds a key."""
    return re.split(r"[/?#]", url.partition("://")[2])[0].rpartition("@")[2]


def _audit(layer: ChartLayer, actor: User, what: object) -> None:
    said = Message("Chart layer “%(name)s”. %(what)s", name=layer.name, what=what)
    audit.record_setting(audit.Kind.CHART_LAYER, said, actor=actor, centre_id=layer.centre_id)


def _check(layer: ChartLayer) -> None:
    if not re.fullmatch(r"https?://[^\s/]+\S*", layer.url):
        raise InputError("The address must start with http:// or https:// and have no spaces.")
    places = set(re.findall(r"\{(.*?)\}", layer.url.replace("{-y}", "{y}"))) - {"s", "r"}
    if layer.kind == ChartLayer.Kind.TILES and places != {"z", "x", "y"}:
        raise InputError("A tile address needs {z}, {x} and {y}, and nothing else in braces.")
    if layer.kind == ChartLayer.Kind.WMS and not layer.wms_layers:
        raise InputError("Name at least one WMS layer.")
