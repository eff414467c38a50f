"""The thirteen phase messages of PROGEN SAR, appendix 2. Each blank in their wording is an item."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from django.db.models import Max, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext, pgettext

from alerts.models import Alert, Report
from incidents.models import Craft, Incident, LogEntry, Outcome, Phase, Status
from incidents.queries import entries
from liaison import queries as liaison
from liaison.models import Reply
from procedures.circumstances import Circumstances
from reports import facts, queries
from reports.facts import joined
from reports.layouts.base import Draft, Format, Order, addressee_line
from reports.layouts.progen_wording import BLANKS, OPTIONAL, WORDING
from reports.models import IssuedMessage, Priority
from reports.wording import Block, Parts
from sar.accounts.roles import Role
from sar.web.records import show

ANNOUNCING = {Phase.INCERFA.value: (1, 2), Phase.ALERFA.value: (4, 5, 6), Phase.DETRESFA.value: (9, 10, 11)}
ENDING = {Phase.INCERFA.value: (3,), Phase.ALERFA.value: (7, 8), Phase.DETRESFA.value: (12, 13)}
_TO_THE_RCC = (5, 7, 10, 12)
_FROM_ATS = (4, 9)
# A sub-centre tells its centre and a centre its units, so each end has its own announcement.
_ENDS = {7: 5, 8: 6, 12: 10, 13: 11}
_OF_ONE_MESSAGE = ("sender", "other", "reference", "reference_time", "remaining", "declared_by")
_FOUND = (Outcome.RESCUED, Outcome.ASSISTED, Outcome.SAFE, Outcome.LIVES_LOST)
_RULES = {"I": "IFR", "V": "VFR", "Y": "IFR/VFR", "Z": "VFR/IFR"}


def layouts(numbers: Iterable[int]) -> list[str]:
    return [f"progen_{number}" for number in numbers]


def _time(moment: datetime | str | None) -> str:
    moment = datetime.fromisoformat(moment) if moment and isinstance(moment, str) else moment
    return f"{moment.astimezone(UTC):%d%H%M}" if isinstance(moment, datetime) else ""


def notified(incident: Incident) -> dict[str, Any]:
    """What the case's alerts say, the latest word on each particular."""
    alerts = Alert.objects.filter(incident=incident).order_by("id")
    return {
        name: value
        for alert in alerts
        for name, value in (alert.details | alert.particulars).items()
        if value
    }


def _flight(incident: Incident) -> dict[str, Any]:
    told, own = notified(incident), facts.own_entry(incident.centre)
    craft = incident.craft.filter(craft_kind=Craft.Kind.AIRCRAFT).first() or incident.craft.first() or Craft()
    eet = told.get("eet", "")
    if not eet and told.get("eta") and told.get("departure_time"):
        flight = datetime.fromisoformat(told["eta"]) - datetime.fromisoformat(told["departure_time"])
        hours, minutes = divmod(round(flight.total_seconds() / 60), 60)
        eet = f"{hours:02d}{minutes:02d}" if hours >= 0 else ""
    fix, times = incident.last_fix, Circumstances(incident).flight_times
    where = fix and fix.position and next(iter(facts.position(incident)))
    return {
        **{name: told.get(name) for name in ("departure", "destination", "alternates", "endurance", "pilot")},
        **{name: _time(told.get(name)) for name in ("departure_time", "last_contact_time")},
        "eta": _time(times.get("eta")),
        "craft_type": craft.craft_type,
        "registration": craft.registration or craft.call_sign or craft.name,
        "colours": craft.colours,
        "survival_equipment": craft.survival_equipment,
        "eet": eet,
        "rules": _RULES.get(told.get("rules", "")),
        "last_position": where or incident.place,
        "station": told.get("last_contact_station"),
        "souls": "" if incident.persons_on_board is None else str(incident.persons_on_board),
        "elt": _elt("ELT" if craft.beacon_id else told.get("emergency_radio", "")),
        "remaining": _remaining(incident, times.get("fuel_exhaustion")),
        "asked": _asked_in_vain(incident),
        "other": facts.account(incident),
        "coordinator": incident.centre.name,
        "phone": own.phone,
        "aftn": own.aftn,
        "alerted": _time(incident.alerted_at),
    }


def _declared_by(incident: Incident, phase: str) -> str:
    """The ATS unit on whose word the case last entered that phase; otherwise the centre."""
    since = queries.phase_since(incident, phase) or timezone.now()
    stating = Report.objects.filter(
        Q(format="icao", details__phase=phase)
        | Q(format="form", particulars__phase=phase, receipt__reported_by__role=Role.ATS),
        alert__incident=incident,
        received_at__lte=since,
        is_repeat=False,
    )
    changes = entries(incident).filter(kind=LogEntry.Kind.PHASE, occurred_at__lt=since)
    # Once the centre has left that phase, a return to it is its own decision.
    left_at = changes.exclude(data__phase=phase).aggregate(at=Max("occurred_at"))["at"]
    report = (stating.filter(received_at__gte=left_at) if left_at else stating).last()
    if report is None:
        return incident.centre.name
    unit = report.particulars.get("reporter_name") or (
        report.receipt.source if report.format == "form" else ""
    )
    listed = facts.contacts(incident.centre).filter(aftn__iexact=unit).first() if unit else None
    return listed.name if listed else unit


def _elt(radio: str) -> str:
    """From a flight plan's item R/, in which E is the ELT, or from words."""
    radio, yes = radio.upper(), pgettext("PROGEN", "YES")
    if letters := re.fullmatch(r"(?:R/)?([UVE ]+)", radio):
        return yes if "E" in letters[1] else "NO"
    if re.search(r"\b(?:NO|SIN|WITHOUT) ELT\b|\bELT[: ]+NO$", radio):
        return "NO"
    return yes if re.search(r"\bELT\b", radio) and not re.search(r"\b(?:NOT?|SIN)\b|\?", radio) else ""


def _asked_in_vain(incident: Incident) -> str:
    """The sentence ends "without positive results", so it is not drafted once anyone has had news."""
    calls = liaison.calls(incident)
    if calls.filter(answers__reply__in=(Reply.NEWS, Reply.THERE)).exists():
        return ""
    reached = calls.filter(answers__reply__in=(Reply.NOTHING, Reply.CHECKING))
    return joined(*dict.fromkeys(call.name for call in reached))


def _remaining(incident: Incident, exhausted_at: datetime | None) -> str:
    """At the declaration of the phase; 0000 once the fuel is held to be exhausted."""
    if not exhausted_at:
        return ""
    since = queries.phase_since(incident, incident.phase) or incident.opened_at
    minutes = max(0, int((exhausted_at - since).total_seconds() // 60))
    return f"{minutes // 60:02d}{minutes % 60:02d}"


class PhaseMessage(Format):
    def __init__(self, number: int) -> None:
        self.number = number
        self.after_closing = any(number in numbers for numbers in ENDING.values())
        self.phase = next(phase for phase in ENDING if number in ANNOUNCING[phase] + ENDING[phase])
        self.priority = (Priority.DISTRESS if self.phase == Phase.DETRESFA else Priority.URGENCY).value

    def numbered_with(self, order: Order) -> QuerySet[IssuedMessage]:
        return order.incident.issued_messages.filter(layout__startswith="progen_")

    def labels(self, order: Order | None) -> dict[str, Any]:
        return {"sender": pgettext("message heading", "From")} | {
            name: BLANKS[name] for name in _blanks(WORDING[self.number])
        }

    def first_addressees(self, order: Order) -> str:
        centre = order.incident.centre
        if self.number in _FROM_ATS:
            return centre.name
        return centre.parent.name if centre.parent and self.number in (1, 2, 3, *_TO_THE_RCC) else ""

    def draft(self, order: Order) -> Draft:
        incident = order.incident
        earlier = self.numbered_with(order)
        # What an officer added to an earlier message is not typed again. What came from the case is not
        # carried over, because the case may have withdrawn it since.
        known = {name: text for one in earlier for name, text in one.snapshot.get("added", {}).items()}
        known |= {name: value for name, value in _flight(incident).items() if value}
        known["sender"] = (
            notified(incident).get("reporter_name") if self.number in _FROM_ATS else incident.centre.name
        )
        known["declared_by"] = _declared_by(incident, self.phase)
        known["since"] = _time(queries.phase_since(incident, self.phase))
        announcements = earlier.filter(layout__in=layouts(ANNOUNCING[self.phase]))
        own = announcements.filter(layout=f"progen_{_ENDS.get(self.number)}")
        announced = own.last() or announcements.last()
        addressing = self.addressing(order)
        if self.after_closing and announced:
            known |= {"reference": _subject(announced), "reference_time": show(announced.dated_at)}
            known |= _located(incident, announced.dated_at)
            addressing |= {"to": announced.to, "info": announced.info}
        if addressing["to"] == incident.centre.name:  # the earlier one was an ATS unit's, to this centre
            addressing["to"] = ""
        if first := self.first_addressees(order):
            addressing["to"] = (addressing["to"] if self.after_closing and announced else "") or first
        values = {name: joined(known.get(name)).upper() for name in self.labels(order)}
        return Draft(addressing | values, refers_to=announced if self.after_closing else None)

    def kept(self, order: Order, draft: Draft, message: IssuedMessage) -> dict[str, Any]:
        of_case = _flight(order.incident)
        added = {
            name: text
            for name, text in message.items.items()
            if text != draft.values[name] and not of_case.get(name) and name not in _OF_ONE_MESSAGE
        }
        return {"added": added}

    def parts(self, order: Order, draft: Draft, message: IssuedMessage) -> Parts:
        filled = {
            name: joined(text) or pgettext("PROGEN", "(UNKNOWN)") for name, text in message.items.items()
        }
        text = " ".join(map(str, self._sentences(message))) % filled
        address = [
            (pgettext("PROGEN", "PRIORITY:"), message.aftn_priority),
            (pgettext("PROGEN", "FROM:"), _with_aftn(order.incident, message.items["sender"])),
            (pgettext("PROGEN", "TO:"), _with_aftn(order.incident, message.to)),
            ("CC:", _with_aftn(order.incident, message.info)),
            (pgettext("PROGEN", "SUBJECT: No."), _subject(message)),
            (pgettext("PROGEN", "DTG"), show(message.dated_at)),
        ]
        return Parts([line for line in address if line[1]], [], [Block(" ".join(text.split()))])

    def _sentences(self, message: IssuedMessage) -> list[Any]:
        return [
            sentence
            for sentence in WORDING[self.number]
            if sentence not in OPTIONAL or any(message.items[name] for name in _blanks([sentence]))
        ]

    def cautions(self, order: Order, draft: Draft, message: IssuedMessage) -> Iterable[str]:
        labels = self.labels(order)
        if blank := [labels[name] for name in _blanks(self._sentences(message)) if not message.items[name]]:
            yield gettext("Left blank: %(items)s.") % {"items": joined(*blank, by="; ")}
        if not self.after_closing and order.incident.phase != self.phase:
            yield gettext("The case is in phase %(phase)s, not this message's.") % {
                "phase": order.incident.phase
            }


def _blanks(sentences: Iterable[Any]) -> list[str]:
    return list(dict.fromkeys(re.findall(r"%\((\w+)\)s", " ".join(map(str, sentences)))))


def _subject(message: IssuedMessage) -> str:
    return f"{message.incident.number}/{message.number:03d}"


def _located(incident: Incident, announced_at: datetime) -> dict[str, str]:
    """Only a position that came after the announcement can be where the aircraft was found."""
    fix = incident.last_fix
    found = incident.status == Status.CLOSED and incident.outcome in _FOUND
    if not (found and fix and fix.observed_at > announced_at):
        return {}
    return {"located": str(fix.position), "located_time": _time(fix.observed_at), "informant": fix.source}


def _with_aftn(incident: Incident, addressees: str) -> str:
    listed = {
        contact.name.upper(): contact.aftn for contact in facts.contacts(incident.centre).exclude(aftn="")
    }
    names = (name.strip() for name in re.split("[,;]", addressee_line(addressees)))
    return joined(*(f"{name} ({listed[name.upper()]})" if name.upper() in listed else name for name in names))
