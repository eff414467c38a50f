from typing import Any

import segno
from django import forms, template
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import QuerySet
from django.http import HttpRequest

from incidents.models import Tasking
from resources.fields import PositionField
from sar.web.fields import CountField, NumberField, TimeField
from sar.web.templatetags.console import facts
from scene import kinds, merges, queries
from scene.air.forms import PositionsField
from scene.models import Debriefing, Link, Report

register = template.Library()

register.filter("kind_label", kinds.label_of)


@register.filter
def absolute(url: str, request: HttpRequest) -> str:
    return request.build_absolute_uri(url)


@register.filter
def qr_code(url: str) -> str:
    return segno.make(url, error="m").svg_data_uri(scale=6, light="#fff")


@register.filter
def working_links(tasking: Tasking) -> list[Link]:
    """Those that followed it through a merge or a transfer too."""
    found = queries.links(tasking.incident).filter(revoked_at=None).select_related("tasking__incident")
    return [link for link in found if link.works and tasking.id in merges.onwards(link.tasking)]


@register.filter
def contents(report: Report, private: bool) -> list[tuple[str, str]]:
    return kinds.facts_of(report, private=private)


@register.filter
def answers(debriefing: Debriefing, private: bool) -> list[tuple[str, str]]:
    hidden = () if private else kinds.KINDS["debriefing"].private
    return facts(debriefing, " ".join(name for name in Debriefing.COLUMNS if name not in hidden))


@register.filter
def seen_together(report: Report) -> list[Report] | QuerySet[Report]:
    """Those that marking this one as seen takes off the screens."""
    if report.urgent or not report.unseen:
        return [report]
    return report.tasking.reports.filter(unseen=True, urgent=False, id__lte=report.id)


@register.filter
def clock_error_min(report: Report | None) -> int:
    return abs(round(report.clock_error_s / 60)) if report else 0


@register.filter
def on_device(bound: forms.BoundField) -> str:
    """A field's widget, marked so that the device can check it with no server."""
    field = bound.field
    attrs: dict[str, Any] = {"required": field.required, "autocomplete": "off"}
    if isinstance(field, PositionsField):
        return bound.as_widget(attrs=attrs | {"data-reads": "positions"})
    readers = {PositionField: "position", TimeField: "time", CountField: "count", NumberField: "number"}
    reader = next((name for kind, name in readers.items() if isinstance(field, kind)), None)
    if not reader:
        limit = not isinstance(field.widget, forms.Select) and getattr(field, "max_length", None)
        return bound.as_widget(attrs=attrs | {"maxlength": limit or False})
    if isinstance(field, TimeField) and field.prefer != "past":
        reader = "coming"
    for check in field.validators:
        if isinstance(check, MinValueValidator | MaxValueValidator):
            attrs.setdefault(f"data-{check.code[:3]}", check.limit_value)
    kept = {name: value for name, value in field.widget.attrs.items() if name in ("inputmode", "placeholder")}
    return bound.as_widget(forms.TextInput(kept), attrs | {"data-reads": reader})


@register.filter
def is_position(bound: forms.BoundField) -> bool:
    return isinstance(bound.field, PositionField)
