"""Filters and tags that every template has."""

from datetime import UTC, datetime
from typing import Any

from django import template
from django.db.models import Model
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.safestring import SafeString

from sar.accounts.models import Installation
from sar.nav import geodesy, times
from sar.web import language, records

register = template.Library()

register.filter("show", records.show)
register.filter("cite", language.cite)
register.filter("pick", language.pick)
register.filter("localise", language.localise)
register.filter("bearing", geodesy.format_bearing)
register.filter("duration", times.format_duration)
register.filter("hours", times.format_hours)


@register.filter
def clock(moment: datetime) -> str:
    """``231500Z``."""
    return f"{moment.astimezone(UTC):%d%H%M}Z"


@register.filter
def tenths(value: float) -> str:
    """With a decimal point in both languages, as in positions."""
    return f"{value:.1f}"


@register.filter
def facts(record: Model, names: str) -> list[tuple[str, str]]:
    """Labels and values of those of the named fields that are known."""
    known = {name: value for name in names.split() if (value := getattr(record, name)) not in (None, "")}
    return [
        (records.label_of(record, name), records.shown(record, name, value)) for name, value in known.items()
    ]


@register.simple_tag
def sheet(route: str, *ids: Any, **query: Any) -> SafeString:
    """The attributes of a link that opens an operation's form in the side sheet."""
    url = reverse(route, args=ids) + (f"?{urlencode(query)}" if query else "")
    return format_html('id="open:{0}" href="{0}" hx-get="{0}" hx-target="#sheet" hx-swap="innerHTML"', url)


@register.simple_tag(takes_context=True)
def section(context: template.RequestContext, route: str, *below: str) -> SafeString:
    """The attributes of a link that is marked on its own page, and on any whose path starts as given."""
    url, path = reverse(route), context.request.path
    marked = path == url or path.startswith(below)
    return format_html('href="{}" aria-current="page"' if marked else 'href="{}"', url)


@register.simple_tag
def is_demo() -> bool:
    return Installation.objects.filter(demo=True).exists()
