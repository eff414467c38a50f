"""A message in code groups, for a centre or a ship with no language in common."""

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, Nature, Outcome, Status
from planning.queries import searches_in_force
from reports import codes, facts, queries
from reports.facts import Lines, joined
from reports.layouts.base import Draft, Format, Item, Order
from reports.layouts.requests import standing_transfer
from reports.layouts.searches import adjusted_rings, spelt, tasks
from reports.models import IssuedMessage
from reports.wording import Block, Parts
from resources.models import Contact
from sar.nav.messages import InputError

_CASUALTY = {
    Nature.OVERDUE.value: 1,
    Nature.SINKING.value: 2,
    Nature.FIRE.value: 3,
    Nature.GROUNDING.value: 4,
    Nature.FLOODING.value: 5,
}


def _groups(incident: Incident) -> Lines:
    transfer = standing_transfer(incident)
    for craft in incident.craft.all():
        if identity := joined(craft.name or craft.registration, craft.call_sign, craft.flag):
            yield f"RJF {identity}"
    if incident.status == Status.CLOSED:
        yield "" if incident.outcome == Outcome.TRANSFERRED else "RKU"
        return
    yield "" if transfer and transfer.delegated else "RJB"
    yield joined(
        f"RJC{_CASUALTY.get(incident.nature, '')}", incident.position and spelt(incident.position), by=" "
    )
    if incident.persons_on_board is not None:
        yield f"RJE {incident.persons_on_board}"
    for spell in queries.osc_spells(incident):
        yield f"RJP {(spell.tasking and spell.tasking.unit.call_sign) or spell.name}"
    yield from (f"RJR {spelt(search.datum)}" for search in searches_in_force(incident) if search.datum)
    yield from dict.fromkeys(
        f"RJS {joined(task.limits)}" for task in tasks(incident) if task.limits[0].isdigit()
    )
    yield from (f"RJS {joined(*map(spelt, ring))}" for _tasking, ring in adjusted_rings(incident))
    if transfer and transfer.pending:
        yield f"RKW {transfer.to_name}"


class CodePhrases(Format):
    after_closing = True
    contact_kind = Contact.Kind.CENTRE
    items = {"groups": Item(_("Groups, one a line, with commas between their values"), _groups)}

    def parts(self, order: Order, draft: Draft, message: IssuedMessage) -> Parts:
        readings = codes.decode(message.items["groups"])
        if unread := next((reading for reading in readings if not reading.meaning), None):
            raise InputError("%(reason)s", reason=unread.doubt)
        if not readings:
            raise InputError("Write at least one group.")
        groups = Block(facts.lines(*(reading.group.upper() for reading in readings)))
        note = facts.lines(*(f"{reading.group.split()[0]}: {reading.meaning}" for reading in readings))
        return Parts(self.address(order, message), [("SAR", order.incident.number)], [groups], note)

    def cautions(self, order: Order, draft: Draft, message: IssuedMessage) -> Iterable[str]:
        return (reading.doubt for reading in codes.decode(message.items["groups"]) if reading.doubt)
