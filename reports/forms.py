from contextlib import suppress
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext_lazy as _

from reports.drafting import Composer, order_for
from reports.layouts import FORMATS
from reports.layouts.base import Order
from reports.models import IssuedMessage, Layout, Priority
from sar.accounts.roles import FIELD_ROLES
from sar.web.errors import Refused
from sar.web.fields import CountField, FlagField, TimeField, choice, long_text, short_text
from sar.web.forms import ActionForm

MAX_ITEM = 200_000
MAX_ADDRESSEES = 20_000
_LONG_BLANKS = ("other", "survival_equipment", "asked", "last_position")


class _HiddenFlag(FlagField.FlagInput):
    input_type = "hidden"


class OptionsForm(ActionForm):
    """What chooses the draft. Its target is an ``Order``, whose layout says which of these apply."""

    language = choice(_("Language"), settings.LANGUAGES)
    form = choice(_("Form"), IssuedMessage.Form.choices)
    style = choice(_("SITREP layout"), IssuedMessage.Style.choices)
    series = choice(_("Series"), IssuedMessage.Series.choices)
    final = FlagField(label=_("Final SITREP"))
    written_at = TimeField(label=_("Written at"))
    about = CountField(label=_("Broadcast to cancel"), limits=(1, 2**53))

    def prepare(self) -> None:
        options = FORMATS[self.target.layout].options
        for name in OptionsForm.base_fields.keys() - set(options):
            del self.fields[name]


class DraftForm(OptionsForm):
    def values(self, *, changed_only: bool = False) -> dict[str, Any]:
        """Who asks decides the series: the OSC's crew has its own."""
        return super().values() | {"actor": self.actor}


class MessageForm(OptionsForm):
    edits = True
    priority = choice(_("Priority"), Priority.choices, blank=None)
    to = long_text(_("To (for action)"), rows=1, max_length=MAX_ADDRESSEES)
    info = long_text(_("Info"), rows=1, max_length=MAX_ADDRESSEES)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.target:  # for the API's description
            for layout in reversed(FORMATS):
                self._add_items(layout, None)

    def prepare(self) -> None:
        super().prepare()
        self.options, asked = FORMATS[self.target.layout].options, {}
        for name in self.options:
            # Links above the form change them.
            self.fields[name].widget = _HiddenFlag() if name == "final" else forms.HiddenInput()
            with suppress(ValidationError):
                asked[name] = self.fields[name].clean(self.initial.get(name))
        self.asked = {name: value for name, value in asked.items() if value}
        try:
            self.order = order_for(self.target.incident, self.target.layout, self.actor, asked)
        except Refused:  # the action gives the reason
            self.order = Order(self.target.incident, self.target.layout, self.target.incident.centre.language)
        self._add_items(self.order.layout, self.order)

    def _add_items(self, layout: str, order: Order | None) -> None:
        for name, label in FORMATS[layout].labels(order).items():
            if layout.startswith("progen_") and name not in _LONG_BLANKS:
                self.fields[name] = short_text(label, max_length=2000)
            else:
                self.fields[name] = long_text(label, rows=1, max_length=MAX_ITEM)

    def stored(self) -> Any:
        """Drafted only if it is read: the API passes on what was sent, and the action drafts for itself."""
        return SimpleLazyObject(lambda: Composer(self.order, self.actor).editable)

    def values(self, *, changed_only: bool = False) -> dict[str, Any]:
        edits = super().values(changed_only=changed_only)
        return {name: value for name, value in edits.items() if name not in self.options} | self.asked

    def tabs(self) -> list[list[tuple[Any, dict[str, Any], bool]]]:
        """For each option, its choices: the label, the query that chooses it and whether it is chosen."""
        shown = [name for name in ("form", "language", "style", "series") if name in self.options]
        if self.actor.role in FIELD_ROLES or not self.order.incident.designations.filter(role="osc"):
            shown = [name for name in shown if name != "series"]
        kept = {name: value for name, value in self.asked.items() if name != "written_at"}
        return [
            [
                (label, kept | {name: code}, code == getattr(self.order, name))
                for code, label in self.fields[name].options()  # type: ignore[attr-defined]
            ]
            for name in shown
        ]


class FilterForm(ActionForm):
    layout = choice(_("Kind of message"), Layout.choices)
    series = choice(_("Series"), IssuedMessage.Series.choices)


class SeriesForm(ActionForm):
    series = choice(_("Series"), IssuedMessage.Series.choices)


class RepeatForm(ActionForm):
    occurred_at = TimeField(label=_("Broadcast at"), help_text=_("Empty: now."))
    channel = short_text(_("Channel or frequency"))


class ReleaseForm(ActionForm):
    names = FlagField(label=_("Their names too"))


class DecodeForm(ActionForm):
    text = long_text(_("Groups received"), rows=5)
