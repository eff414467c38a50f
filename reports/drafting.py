"""From an order to a message that is ready to issue. A preview and the real thing take the same path."""

import zlib
from dataclasses import asdict, dataclass, replace
from typing import Any

from django.utils import timezone, translation
from django.utils.functional import cached_property
from django.utils.translation import gettext

from incidents.models import Incident
from reports import wording
from reports.discretion import TheDead
from reports.layouts import FORMATS
from reports.layouts.base import Draft, Format, Order
from reports.models import AFTN_PRIORITY, IssuedMessage, Layout
from sar.accounts.models import User
from sar.accounts.roles import FIELD_ROLES, Ability
from sar.nav.messages import InputError

ADDRESSING = ("priority", "to", "info")


def order_for(incident: Incident, layout: str, actor: User, values: dict[str, Any]) -> Order:
    """Takes the layout's options from ``values``, and decides those that are not there."""
    options = {name: value for name in FORMATS[layout].options if (value := values.get(name))}
    if actor.role in FIELD_ROLES and layout == Layout.SITREP:
        options["series"] = IssuedMessage.Series.OSC.value
    order = FORMATS[layout].settle(Order(incident, layout, **options))
    return replace(order, language=order.language or incident.centre.language)


@dataclass
class Composer:
    order: Order
    actor: User

    @property
    def format(self) -> Format:
        return FORMATS[self.order.layout]

    @cached_property
    def _dead(self) -> TheDead:
        return TheDead(self.order.incident)

    @cached_property
    def _number(self) -> int:
        return self.format.numbered_with(self.order).count() + 1

    @cached_property
    def draft(self) -> Draft:
        with translation.override(self.order.language):
            draft = self.format.draft(self.order)
            if not (self.order.layout == Layout.PRESS_STATEMENT and self._dead.names_released):
                draft.values = {name: self._dead.withheld(text) for name, text in draft.values.items()}
        return draft

    @property
    def editable(self) -> dict[str, Any]:
        """The options and the draft. ``version`` changes whenever the message would."""
        draft, incident = self.draft, self.order.incident
        seen = (draft.values, draft.tables, incident.phase, incident.title, self._number)
        options = {name: getattr(self.order, name) for name in self.format.options}
        return options | draft.values | {"version": zlib.crc32(repr(seen).encode())}

    def message(self, edits: dict[str, Any]) -> IssuedMessage:
        """Unsaved. ``edits`` take the place of what was drafted."""
        order, labels = self.order, self.format.labels(self.order)
        edits = {name: text for name, text in edits.items() if name not in self.format.options}
        if stray := [name for name, text in edits.items() if text and name not in self.draft.values]:
            raise InputError("This form of the message has no item “%(name)s”.", name=stray[0])
        values = self.draft.values | {name: text or "" for name, text in edits.items()}
        values["priority"] = values["priority"] or self.draft.values["priority"]
        message = IssuedMessage(
            **{name: getattr(order, name) for name in ("incident", "layout", "series", "form", "style")},
            **{name: getattr(order, name) for name in ("final", "language", "written_at")},
            **{name: values[name] for name in ADDRESSING},
            number=self._number,
            aftn_priority=AFTN_PRIORITY[values["priority"]],
            items={name: values[name] for name in labels},
            refers_to=self.draft.refers_to,
            exercise=order.incident.exercise,
            issued_by=self.actor,
            issued_at=timezone.now(),
        )
        with translation.override(order.language):
            parts = self.format.parts(order, self.draft, message)
            if message.layout != Layout.PRESS_STATEMENT:
                parts.subject = [(label, self._dead.withheld(line)) for label, line in parts.subject]
            message.text = wording.text(parts, exercise=message.exercise)
            message.snapshot = {
                **asdict(parts),
                **self.format.kept(order, self.draft, message),
                "title": f"{order.incident.number} · {message}",
                "centre": order.incident.centre.name,
                "letterhead": order.incident.centre.letterhead,
                "signature": [str(self.actor), f"{self.actor.get_role_display()}, {self.actor.centre}"],
            }
        return message

    def cautions(self, message: IssuedMessage) -> list[str]:
        found = list(self.format.cautions(self.order, self.draft, message))
        if message.layout != Layout.PRESS_STATEMENT:
            if not message.to:
                found.append(gettext("It has no addressee yet."))
            # To anyone else, this caution would itself tell who has died.
            if (
                Ability.RESTRICTED in self.actor.abilities
                and self._dead.withheld(message.text) != message.text
            ):
                found.append(gettext("It names someone who has died. Names do not belong in messages."))
        return found
