"""Whom a communication search asks (Plan SAR Marítimo Nacional, 3.12.2; PROGEN SAR, 7.6.2.8, 7.6.3.2)."""

from collections.abc import Iterator
from math import inf

from django.db.models import Q
from django.utils.translation import gettext

from incidents.models import Domain, Incident
from liaison.models import Call, CommunicationSearch
from liaison.route import Route
from resources.models import Contact, Registration, Unit
from resources.queries import aerodromes_of, contacts_of, registrations_for
from sar.nav.geodesy import Position

Kind = Contact.Kind
# The standards give no distances. These are proposals, which the officer changes on the form.
WITHIN_NM = {CommunicationSearch.Kind.PRECOM.value: 20.0, CommunicationSearch.Kind.EXCOM.value: 50.0}
# A PRECOM asks the main facilities; an EXCOM, every likely source.
MAIN = {
    Domain.MARITIME.value: (Kind.COAST_STATION, Kind.ALERTING_POST, Kind.HARBOUR, Kind.MARINA),
    Domain.AERONAUTICAL.value: (Kind.ATS, Kind.ALERTING_POST),
}
NEVER = (Kind.MCC, Kind.WEATHER)
# These hear a craft from far beyond where they stand.
LISTENING = {Domain.MARITIME.value: Kind.COAST_STATION, Domain.AERONAUTICAL.value: Kind.ATS}
LISTENS_WITHIN_NM = 200
SAME_PLACE_NM = 2


def proposed_calls(incident: Incident, kind: str, route: Route, within_nm: float) -> list[Call]:
    """Unsaved: the craft's own contacts, then the places in the order of the route, then the unplaced."""
    placed = []
    for call, reach_nm in _candidates(incident, kind, within_nm):
        along_nm = inf
        if call.position and route.lines:
            call.off_route_nm, along_nm = route.nearest(call.position)
        if (call.off_route_nm or 0) <= reach_nm:
            placed.append((along_nm, call))
    for stop in route.stops:
        if not any(c.position and c.position.distance_nm(stop.position) < SAME_PLACE_NM for _nm, c in placed):
            placed.append((route.nearest(stop.position)[1], _call(stop.name, stop.position, [], [])))
    placed += [(inf, _call(name, None, [], [])) for name in route.unplaced]
    return [*_own_contacts(incident), *(call for _nm, call in sorted(placed, key=lambda pair: pair[0]))]


def call_to(contact: Contact) -> Call:
    details = [contact.get_kind_display(), contact.person, contact.frequencies, contact.hours]
    return _call(contact.name, contact.position, [contact.phone, contact.other_phone], details)


def registrations(incident: Incident) -> list[Registration]:
    """Only those that no identifier contradicts: a namesake's family must not be called."""
    return [
        entry
        for craft in incident.craft.all()
        for entry in registrations_for(
            incident.centre, **{key: getattr(craft, key) for key in craft.IDENTITY}
        )
        if not getattr(entry, "differs_in", None)
    ]


def _candidates(incident: Incident, kind: str, within_nm: float) -> Iterator[tuple[Call, float]]:
    """Each with how far from the route it may lie. A main facility with no position is always asked."""
    extended, flying = kind == CommunicationSearch.Kind.EXCOM, incident.domain == Domain.AERONAUTICAL
    for contact in contacts_of(incident.centre).exclude(kind__in=NEVER):
        if contact.kind in MAIN[incident.domain] or (extended and contact.position):
            listens = contact.kind == LISTENING[incident.domain]
            yield call_to(contact), max(within_nm, LISTENS_WITHIN_NM if listens else 0)
    for field in aerodromes_of(incident.centre) if flying else ():
        details = [gettext("Aerodrome"), field.icao, field.frequencies, field.hours]
        yield _call(field.name, field.position, [field.phone], details), within_nm
    ours = Q(centre=incident.centre) | Q(centre__parent=incident.centre)
    for unit in Unit.objects.filter(ours, in_service=True, only_for_case=None).exclude(latitude=None):
        if extended or (unit.flies if flying else unit.sails):
            details = [unit.get_kind_display(), unit.base, unit.radios]
            yield _call(unit.name, unit.position, [unit.phone], details), within_nm


def _own_contacts(incident: Incident) -> Iterator[Call]:
    """Named by their part, since a call's name goes into the log and a relative's must not."""
    for entry in registrations(incident):
        for part, person, phone in (
            (gettext("Owner or operator"), entry.owner, entry.owner_phone),
            (gettext("Emergency contact"), entry.emergency_contact, entry.emergency_phone),
            (gettext("Second contact"), entry.second_contact, entry.second_phone),
        ):
            if person or phone:
                yield _call(f"{part} ({entry})", None, [phone], [person])


def _call(name: str, position: Position | None, phones: list[str], details: list[str]) -> Call:
    call = Call(
        name=name[:200], phone=" / ".join(filter(None, phones)), details=" · ".join(filter(None, details))
    )
    call.position = position
    return call
