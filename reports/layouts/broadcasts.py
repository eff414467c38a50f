"""Texts for a coast station (Plan SAR Marítimo Nacional, 3.6.3 and 3.8.4; Radio Regulations, article 32)."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, Outcome, Phase, Status
from reports import facts, queries
from reports.facts import Lines, joined
from reports.layouts.base import Draft, Format, Item, Order
from reports.models import IssuedMessage, Layout, Priority
from reports.wording import Block
from resources.models import Contact
from sar.web.errors import Refused
from sar.web.records import show

_TEXT, _INSTRUCTIONS = _("Text to broadcast"), _("Instructions to the station")


def _thrice(words: str) -> str:
    return ", ".join([words] * 3)


def _call(signal: str, incident: Incident) -> list[str]:
    this_is = gettext("THIS IS %(station)s") % {"station": _thrice(incident.centre.name)}
    return [signal, _thrice(gettext("ALL STATIONS")), this_is]


def _identity(incident: Incident) -> str:
    numbers = (f"MMSI {craft.mmsi}" for craft in incident.craft.exclude(mmsi=""))
    named = facts.casualty(incident) or gettext("Unidentified craft")
    return joined(named, *(number for number in numbers if number not in named))


def _particulars(incident: Incident) -> Lines:
    """Never the account of what happened: anyone may be listening."""
    yield _identity(incident)
    yield f"{gettext('Position')}: {joined(*facts.position(incident)) or gettext('Unknown')}"
    yield joined(incident.get_nature_display(), facts.on_board(incident), by=". ")
    for craft in incident.craft.all():
        yield joined(craft.craft_type, craft.length_m and f"{show(craft.length_m)} m", craft.colours)
    if incident.assistance:
        yield f"{gettext('Assistance required')}: {incident.assistance}"


def _look_out(incident: Incident) -> str:
    asked = gettext(
        "Vessels in the vicinity keep a sharp lookout, assist if possible and report to %(centre)s"
    )
    phone = facts.own_entry(incident.centre).phone
    return asked % {"centre": joined(incident.centre.name, phone and f"TEL {phone}")}


def _urgent(incident: Incident) -> Lines:
    yield from (*_call(_thrice("PAN PAN"), incident), *_particulars(incident), _look_out(incident))
    yield gettext(
        "Any station that received the alert report its position at the time, and any other distress signal"
        " seen or heard in the area"
    )


def _relay(incident: Incident) -> Lines:
    identity, *rest = _particulars(incident)
    return [*_call(_thrice("MAYDAY RELAY"), incident), f"MAYDAY {identity}", *rest, _look_out(incident)]


def _navtex(incident: Incident) -> Lines:
    signal = "MAYDAY RELAY" if incident.phase == Phase.DETRESFA else "PAN PAN"
    return [signal, *_particulars(incident), _look_out(incident)]


def _every_quarter(_incident: Incident) -> Lines:
    return [gettext("Broadcast on VHF channel 16 now, and every 15 minutes for at least one hour.")]


class Broadcast(Format):
    contact_kind: str = Contact.Kind.COAST_STATION

    def draft(self, order: Order) -> Draft:
        values = super().draft(order).values
        return Draft(values | {"broadcast": values["broadcast"].upper()})

    def body(self, draft: Draft, message: IssuedMessage) -> list[Block]:
        return [
            Block(text, title=str(self.items[name].label).upper())
            for name, text in message.items.items()
            if text
        ]


class UrgentBroadcast(Broadcast):
    items = {"instructions": Item(_INSTRUCTIONS, _every_quarter), "broadcast": Item(_TEXT, _urgent)}
    priority = Priority.URGENCY.value


class MaydayRelay(Broadcast):
    items = {
        "instructions": Item(_INSTRUCTIONS, lambda _incident: [gettext("Broadcast now.")]),
        "broadcast": Item(_TEXT, _relay),
    }
    priority = Priority.DISTRESS.value

    def cautions(self, order: Order, draft: Draft, message: IssuedMessage) -> Iterable[str]:
        if order.incident.phase != Phase.DETRESFA:
            yield gettext("The case is not in the distress phase.")


class Navtex(Broadcast):
    """The NAVTEX coordinator adds the preamble and the serial number."""

    items = {
        "instructions": Item(
            _INSTRUCTIONS, lambda _incident: [gettext("Broadcast by NAVTEX until cancelled.")]
        ),
        "broadcast": Item(_TEXT, _navtex),
    }
    contact_kind = ""


class Cancellation(Broadcast):
    items = {
        "instructions": Item(
            _INSTRUCTIONS,
            lambda _incident: [gettext("Stop the repeats and broadcast this by the same means.")],
        ),
        "broadcast": Item(_TEXT),
    }
    options = ("language", "about")
    after_closing = True

    def settle(self, order: Order) -> Order:
        in_force = queries.broadcasts_in_force(order.incident)
        broadcast = (in_force.filter(id=order.about) if order.about else in_force).first()
        if broadcast:
            return replace(order, about=broadcast.id, language=order.language or broadcast.language)
        if order.about:
            raise Refused("That broadcast is not in force in this case.")
        return order  # one that was made by voice may need cancelling too

    def draft(self, order: Order) -> Draft:
        incident, draft = order.incident, super().draft(order)
        broadcast = queries.broadcasts_in_force(incident).filter(id=order.about or 0).first()
        layout = broadcast.layout if broadcast else Layout.URGENT_BROADCAST
        about = {
            "signal": {Layout.MAYDAY_RELAY.value: "MAYDAY RELAY", Layout.NAVTEX.value: "NAVTEX"}.get(
                layout, "PAN PAN"
            ),
            "time": show(broadcast.dated_at) if broadcast else "",
            "craft": _identity(incident),
        }
        cancel = gettext("Cancel my %(signal)s of %(time)s concerning %(craft)s")
        lines = [(cancel if broadcast else gettext("Cancel my %(signal)s concerning %(craft)s")) % about]
        if layout == Layout.MAYDAY_RELAY:
            # SEELONCE FEENEE frees the frequency, so it waits until the distress traffic is over (32.51).
            over = incident.status == Status.CLOSED and incident.outcome != Outcome.TRANSFERRED
            lines = [*_call("MAYDAY", incident), *lines, "SEELONCE FEENEE" if over else ""]
        elif layout == Layout.URGENT_BROADCAST:
            lines = [*_call(_thrice("PAN PAN"), incident), *lines]
        draft.values["broadcast"] = facts.lines(*lines).upper()
        if broadcast:
            draft.values |= {name: getattr(broadcast, name) for name in ("priority", "to", "info")}
        draft.refers_to = broadcast
        return draft
