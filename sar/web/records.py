"""Bases for the models that people edit, and for those that lie somewhere."""

from collections.abc import Mapping
from copy import copy
from datetime import datetime
from typing import Any, TypeVar

import pgtrigger
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext

from sar.nav.geodesy import Position
from sar.nav.times import format_dtg
from sar.web.errors import Stale
from sar.web.language import current_language

Record = TypeVar("Record", bound=models.Model)


def between(low: float, high: float) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


def frozen() -> list[pgtrigger.Trigger]:
    """Triggers by which PostgreSQL refuses to change or remove a table's rows."""
    return [
        pgtrigger.Protect(name="frozen", operation=pgtrigger.Update | pgtrigger.Delete),
        pgtrigger.Trigger(
            name="kept",
            when=pgtrigger.Before,
            operation=pgtrigger.Truncate,
            level=pgtrigger.Statement,
            func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
        ),
    ]


def show(value: object) -> str:
    """A value as an officer reads it."""
    if value is None or value == "":
        return "—"
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    if isinstance(value, datetime):
        return format_dtg(value, current_language())
    if isinstance(value, float):
        return f"{round(value, 2):.12g}"
    if isinstance(value, list):
        return ", ".join(map(show, value))
    return str(value)


show_lazily = lazy(show, str)  # for a log entry, which is worded in each language


def label_of(record: models.Model, name: str) -> str:
    if name == "position":
        return gettext("Position")
    return str(getattr(record._meta.get_field(name), "verbose_name", name))


def shown(record: models.Model, name: str, value: object) -> str:
    """``show``, with a choice's label in place of its code."""
    choices = () if name == "position" else getattr(record._meta.get_field(name), "flatchoices", ())
    return show(dict(choices).get(value, value) if choices else value)


def _summary(record: models.Model, values: Mapping[str, Any], before: Mapping[str, Any] | None = None) -> str:
    if before is not None:
        return "; ".join(
            f"{label_of(record, name)}: {shown(record, name, old)} → {shown(record, name, values[name])}"
            for name, old in before.items()
        )
    return "; ".join(
        f"{label_of(record, name)}: {shown(record, name, value)}"
        for name, value in values.items()
        if value not in (None, "")
    )


# "Label: value; …", or "Label: old → new; …". Lazy, so that the log can word it in each language.
summary = lazy(_summary, str)


def unsaved_copy(row: Record, **changes: Any) -> Record:
    """Of the whole row, so that a column added later is carried too."""
    twin = copy(row)
    twin.pk, twin._state.adding = None, True
    twin.__dict__.pop("_prefetched_objects_cache", None)
    for name, value in changes.items():
        setattr(twin, name, value)
    return twin


def clone(row: Record, **changes: Any) -> Record:
    twin = unsaved_copy(row, **changes)
    twin.save()
    return twin


class Editable(models.Model):
    version = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True

    def edit(self, values: Mapping[str, Any], version: int | None = None) -> dict[str, Any]:
        """Save new values on a locked row, unless they were based on an older version of it.

        Returns the former values of the fields that changed.
        """
        before = {name: getattr(self, name) for name, value in values.items() if getattr(self, name) != value}
        if before and version is not None and version != self.version:
            raise Stale(before | {"version": self.version})
        if before:
            for name in before:
                setattr(self, name, values[name])
            self.version += 1
            self.save()
        return before


class Located(models.Model):
    latitude = models.FloatField(null=True, editable=False)
    longitude = models.FloatField(null=True, editable=False)

    class Meta:
        abstract = True

    @property
    def position(self) -> Position | None:
        if self.latitude is None or self.longitude is None:
            return None
        return Position(self.latitude, self.longitude)

    @position.setter
    def position(self, position: Position | None) -> None:
        self.latitude = position.latitude if position else None
        self.longitude = position.longitude if position else None
