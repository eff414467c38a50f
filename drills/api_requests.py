"""Requests that get past a form. A schema calls a position a string and a record an integer, so what is
generated from it alone is nearly always refused before an action sees it."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404
from django.urls import resolve
from django.utils import timezone

from sar.nav.messages import InputError
from sar.web.fields import ChoiceField, ParsedField

POSITIONS = ["35 30 S 054 15 W", "35 40 S 054 15 W", "35 40 S 054 30 W"]


def form_of(operation: Any, ids: dict[str, Any], user: Any) -> Any:
    """The operation's form as that user's page would show it, if it has one."""
    match = resolve(operation.path.format(**ids))
    route = getattr(getattr(match.func.cls, operation.method), "route", None)
    try:
        form = route and route.form(actor=user, target=route.target(user, match.kwargs))
    except (Http404, InputError):
        return None
    return form if form and form.fields else None


def accepts(field: forms.Field, value: Any) -> bool:
    try:
        field.clean(value)
    except ValidationError:
        return False
    return True


def _guesses(field: forms.Field) -> Iterator[Any]:
    if isinstance(field, forms.ModelChoiceField):
        ids = [record.pk for record in field.queryset[:1]] if field.queryset is not None else []
        yield from [ids] if isinstance(field, forms.ModelMultipleChoiceField) else ids
    elif isinstance(field, ChoiceField):
        yield from (code for code, _label in field.options())
    elif isinstance(field, forms.MultipleChoiceField):
        yield from ([code] for code, _label in ChoiceField(choices=field.choices).options())
    elif isinstance(field, forms.BooleanField):
        yield True
    else:
        when = timezone.now() + timedelta(hours=2 if getattr(field, "prefer", "") == "future" else 0)
        yield from ("Drill", when.isoformat(timespec="seconds"), when.date().isoformat(), POSITIONS[0])
        yield from (10, 1, 1000, "\n".join(POSITIONS), "180/10", "yes")


def sound_values(form: forms.Form) -> dict[str, Any]:
    """For each field, the value that its page proposes, or else the first guess that it takes."""
    values: dict[str, Any] = {}
    form.cleaned_data = {}  # some fields read those before them
    for name, field in form.fields.items():
        if not isinstance(field, forms.FileField):
            proposed = form[name].value()
            plain = [proposed] if proposed and isinstance(proposed, str | int | float) else []
            values[name] = next((one for one in (*plain, *_guesses(field)) if accepts(field, one)), None)
    return {name: value for name, value in values.items() if value is not None}


def sound_requests(form: forms.Form, values: Mapping[str, Any]) -> list[dict[str, Any]]:
    """What is required alone; with what the page proposes; with the usual few; and with everything."""
    required = {name for name, field in form.fields.items() if field.required}
    proposed = required | {name for name in values if form[name].value()}
    usual = proposed | {"name", "text", "position", "count"}
    sets = dict.fromkeys(frozenset(names & values.keys()) for names in (required, proposed, usual, {*values}))
    return [{name: value for name, value in values.items() if name in names} for names in sets]


def mended(generated: Mapping[str, Any], form: forms.Form, values: Mapping[str, Any]) -> dict[str, Any]:
    """Generated values, but sound ones where a parser or a choice of records would refuse them."""
    kept = {name: value for name, value in generated.items() if name in form.fields}
    for name, field in form.fields.items():
        is_read = isinstance(field, ParsedField | forms.ModelChoiceField)
        if is_read and name in values and not accepts(field, kept.get(name)):
            kept[name] = values[name]
    return kept
