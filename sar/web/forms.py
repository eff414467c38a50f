"""The base of every form. A form reads and checks input; an action does the writing."""

from collections.abc import Iterator
from typing import Any, ClassVar

from django import forms
from django.db import models
from django.forms.renderers import TemplatesSetting

from sar.accounts.models import User
from sar.web.fields import CountField, ParsedField, field_for


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class ActionForm(forms.Form):
    """The input of one action, from a page or from JSON.

    ``model`` and ``columns`` bring in fields from a model, in that order; a name in ``columns`` may also be a
    field declared here. ``headings`` starts a new section at each field that it names.
    """

    use_required_attribute = False  # the server gives the reasons, in the user's language

    model: ClassVar[type[models.Model] | None] = None
    columns: ClassVar[list[str]] = []
    headings: ClassVar[dict[str, Any]] = {}
    wide: ClassVar[list[str]] = []  # one-line fields that take a whole row
    starred: ClassVar[list[str]] = []  # fields that a page must fill, and a program may leave out
    # True where the form starts from stored values and passes on only those that were changed.
    edits: ClassVar[bool] = False

    def __init__(self, *args: Any, actor: User | None = None, target: Any = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.target = target
        if self.model:
            for name in self.columns:
                if name not in self.fields:
                    self.fields[name] = field_for(self.model._meta.get_field(name))  # type: ignore[arg-type,assignment]
        self.order_fields(self.columns)
        if actor:
            self.actor = actor
            self.prepare()
        if self.edits:
            if target:
                self.initial = self.stored()
            for field in self.fields.values():
                field.show_hidden_initial = not isinstance(field.widget, forms.PasswordInput)
            self.fields["version"] = CountField(widget=forms.HiddenInput, limits=(0, 2**53))
        for name, field in self.fields.items():
            if isinstance(field, ParsedField):
                field.actor, field.name = actor, name

    def prepare(self) -> None:
        """Narrow choices and propose values, from ``self.actor`` and ``self.target``."""

    def stored(self) -> dict[str, Any]:
        """What an edit starts from, with its version."""
        return {name: getattr(self.target, name, None) for name in (*self.fields, "version")}

    def limit(self, name: str, records: models.QuerySet[Any]) -> None:
        self.fields[name].queryset = records  # type: ignore[attr-defined]

    def values(self, *, changed_only: bool = False) -> dict[str, Any]:
        """The action's keyword arguments. What was left empty is left out, unless an edit emptied it."""
        if not self.edits:
            return {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        names = {*self.changed_data, "version"} if changed_only else self.cleaned_data
        return {name: value for name, value in self.cleaned_data.items() if name in names}

    def clean(self) -> dict[str, Any] | None:
        if self.edits and self.model:
            # A column that has a default may be left out of a new record, but never emptied.
            for column in self.model._meta.concrete_fields:
                if (
                    column.has_default()
                    and column.editable
                    and self.cleaned_data.get(column.name, 0) in (None, "")
                ):
                    self.add_error(column.name, self.fields[column.name].error_messages["required"])
        return super().clean()

    def sections(self) -> Iterator[tuple[Any, forms.BoundField]]:
        return ((self.headings.get(field.name), field) for field in self.visible_fields())
