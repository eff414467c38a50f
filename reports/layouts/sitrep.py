"""The SITREP: IAMSAR Volume III, appendix D; Plan SAR Marítimo Nacional, annex A; PROGEN SAR, appendix 5."""

import zlib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident, LogEntry, Status
from reports import facts, queries
from reports.layouts.base import Draft, Format, Item, Order
from reports.layouts.legs import leg_tables
from reports.models import IssuedMessage
from reports.wording import Block, Labelled, Table
from sar.web.records import show

Form, Series, Style = IssuedMessage.Form, IssuedMessage.Series, IssuedMessage.Style

ITEMS = {
    "a": Item(_("Identity of the casualty"), facts.identity),
    "b": Item(_("Position"), facts.position),
    "c": Item(pgettext_lazy("SITREP item", "Situation"), facts.situation),
    "d": Item(_("Number of persons"), facts.persons),
    "e": Item(_("Assistance required"), lambda incident: [incident.assistance]),
    "f": Item(_("Coordinating centre"), lambda incident: [incident.centre.name]),
    "g": Item(_("Description of the casualty"), facts.description),
    "h": Item(_("Weather on scene"), facts.weather),
    "j": Item(_("Initial actions taken"), facts.actions),
    "k": Item(_("Search area"), facts.areas),
    "l": Item(_("Coordinating instructions"), facts.coordination),
    "m": Item(_("Future plans")),
    "n": Item(_("Additional information"), facts.status),
}
# PROGEN's five parts hold the same items. The first item of each needs no label.
_PROGEN_PARTS = (
    (pgettext_lazy("PROGEN SITREP", "Identification"), "a"),
    (pgettext_lazy("PROGEN SITREP", "Situation"), "cbdgh"),
    (pgettext_lazy("PROGEN SITREP", "Action taken"), "jkl"),
    (pgettext_lazy("PROGEN SITREP", "Future plans"), "me"),
    (pgettext_lazy("PROGEN SITREP", "Status of the case"), "nf"),
)


class Sitrep(Format):
    items = ITEMS
    options = ("language", "series", "form", "style", "final", "written_at")
    charted = True

    def settle(self, order: Order) -> Order:
        closed = order.incident.status == Status.CLOSED and order.series == Series.CENTRE
        final = order.final or order.form == Form.FINAL or closed
        form = order.form or (Form.FINAL if final else Form.FULL).value
        style = order.style or order.incident.centre.procedures.sitrep_layout
        return replace(order, form=form, style=style, final=final)

    def labels(self, order: Order | None) -> dict[str, Any]:
        if order is None:
            return {name: format_lazy("{}. {}", name.upper(), item.label) for name, item in ITEMS.items()}
        progen = order.style == Style.PROGEN
        carried = {
            Form.SHORT.value: "abcdefn" if order.final or progen else "abcdef",
            Form.NO_CHANGE.value: "an",
        }.get(order.form, "".join(ITEMS))
        if progen:
            return {
                name: ITEMS[name].label for _part, names in _PROGEN_PARTS for name in names if name in carried
            }
        return {name: label for name, label in self.labels(None).items() if name in carried}

    def draft(self, order: Order) -> Draft:
        incident, reported = order.incident, self._reported(order)
        is_open = incident.status == Status.OPEN
        whole = {name: facts.lines(*item.write(incident)) for name, item in ITEMS.items()}
        if order.series == Series.OSC:  # the centre's own doings are neither the OSC's to report nor to read
            whole["j"] = facts.lines(*facts.actions(incident, kinds=[LogEntry.Kind.TASKING]))
        whole["m"] = reported.get("m", "") if is_open and not order.final else ""
        legs = list(leg_tables(incident)) if is_open and order.series == Series.CENTRE else []
        whole["legs"] = " ".join(map(_digest, legs))
        written = whole
        if order.form == Form.CHANGES:
            written = _changes(whole, reported) | {"a": whole["a"]}
            legs = [table for table in legs if _digest(table) not in reported.get("legs", "").split()]
        values = {name: written.get(name, "") for name in self.labels(order)}
        if "b" in values:
            earlier = self.numbered_with(order).filter(language=order.language)
            values["b"] = facts.lines(values["b"], *_retractions(incident, earlier, whole["b"]))
        tables = {"l": legs} if "l" in values and not order.final else {}
        return Draft(self.addressing(order) | values, tables, whole=whole)

    def _reported(self, order: Order) -> dict[str, str]:
        """Each item as it was when the readers of this series and language last had it."""
        last = self.numbered_with(order).filter(language=order.language).last()
        return dict(last.snapshot["reported"]) if last else {}

    def kept(self, order: Order, draft: Draft, message: IssuedMessage) -> dict[str, Any]:
        reported = self._reported(order)
        reported |= {name: draft.whole[name] for name, text in message.items.items() if text}
        if "l" in draft.tables:
            reported["legs"] = draft.whole["legs"]
        if "m" in message.items and (message.items["m"] or order.form != Form.CHANGES):
            reported["m"] = message.items["m"]
        return {"reported": reported}

    def cautions(self, order: Order, draft: Draft, message: IssuedMessage) -> Iterable[str]:
        changed = _changes(draft.whole, self._reported(order))
        if order.form == Form.NO_CHANGE and (
            news := [ITEMS[name].label for name in ITEMS if name in changed]
        ):
            yield gettext("Not yet reported: %(items)s. Consider “Changes”.") % {"items": facts.joined(*news)}
        if order.final and order.incident.status == Status.OPEN:
            yield gettext("The case is still open. The final SITREP normally follows its closing.")

    def first_addressees(self, order: Order) -> str:
        return order.incident.centre.name if order.series == Series.OSC else facts.unit_names(order.incident)

    def sender(self, order: Order) -> str:
        if order.series != Series.OSC:
            return super().sender(order)
        spell = queries.osc_spells(order.incident, order.written_at).last()
        return f"OSC {spell.name}" if spell else "OSC"

    def address(self, order: Order, message: IssuedMessage) -> Labelled:
        (priority, time), *rest = super().address(order, message)
        if order.style == Style.URUGUAY:
            return [(priority, ""), (pgettext("message heading", "DTG"), time), *rest]
        return [(priority, time), *rest]

    def subject(self, order: Order, message: IssuedMessage) -> Labelled:
        incident = order.incident
        number = facts.joined(
            f"{message.number:03d}",
            order.final and gettext("AND FINAL"),
            order.series == Series.OSC and "(OSC)",
            by=" ",
        )
        code = "" if order.style == Style.URUGUAY else f" ({incident.phase})"
        return [
            super().subject(order, message)[0],
            (gettext("SAR SITREP No."), number),
            (gettext("PHASE"), incident.get_phase_display().upper() + code),
            *self._since(order),
        ]

    def _since(self, order: Order) -> Labelled:
        last = self.numbered_with(order).filter(language=order.language).last()
        if order.form == Form.NO_CHANGE:
            since = last and gettext("SINCE %(name)s OF %(time)s") % {
                "name": last,
                "time": show(last.dated_at),
            }
            return [(gettext("NO CHANGE"), since or "")]
        if order.form == Form.CHANGES and last:
            return [("", gettext("ONLY CHANGES SINCE %(name)s") % {"name": last})]
        return []

    def body(self, draft: Draft, message: IssuedMessage) -> list[Block]:
        partial = message.form in (Form.CHANGES, Form.NO_CHANGE)
        if message.style == Style.PROGEN:
            return list(_progen_body(draft, message, gettext("NO CHANGE") if partial else gettext("NIL")))
        return [
            Block(
                text or ("" if draft.tables.get(name) else gettext("NIL")),
                f"{name.upper()}.",
                str(ITEMS[name].label).upper(),
                title_sent=message.style == Style.IAMSAR,
                tables=draft.tables.get(name, []),
            )
            for name, text in message.items.items()
            if text or draft.tables.get(name) or not partial
        ]


def _progen_body(draft: Draft, message: IssuedMessage, nothing: str) -> Iterable[Block]:
    for number, (title, names) in enumerate(_PROGEN_PARTS, 1):
        said = [
            text if name == names[0] else f"{ITEMS[name].label}: {text}"
            for name in names
            if (text := message.items.get(name))
        ]
        tables = [table for name in names for table in draft.tables.get(name, [])]
        text = facts.lines(*said) or ("" if tables else nothing)
        yield Block(text, f"{number}.", str(title).upper(), tables=tables)


def _retractions(incident: Incident, earlier: Iterable[IssuedMessage], present: str) -> Iterable[str]:
    """Or its readers would take a wrong position for an earlier one, or go on using it."""
    for position in dict.fromkeys(map(str, incident.fixes.filter(withdrawn=True))):
        believed = False
        for sitrep in earlier:
            # One that names a position without reporting it has retracted it.
            retracted = position in sitrep.items.get("b", "")
            believed = position in sitrep.snapshot["reported"].get("b", "") or (believed and not retracted)
        if believed and position not in present:
            yield gettext("Disregard position %(position)s, reported earlier.") % {"position": position}


def _digest(table: Table) -> str:
    return str(zlib.crc32(repr(table).encode()))


def _changes(whole: dict[str, str], reported: dict[str, str]) -> dict[str, str]:
    """What has been sent is not repeated (IAMSAR Volume III, appendix D, note 4)."""
    gone = gettext("What was reported earlier no longer stands.")
    changed = {name: text or gone for name, text in whole.items() if text != reported.get(name, "")}
    sent = set(reported.get("j", "").splitlines())
    changed["j"] = facts.lines(*(line for line in whole["j"].splitlines() if line not in sent))
    return {name: text for name, text in changed.items() if text}
