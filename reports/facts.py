"""What a case knows, as the lines of a message in the active language."""

from collections.abc import Collection, Iterable

from django.db.models import QuerySet
from django.utils.translation import gettext

from incidents import queries, sorties
from incidents.forms import CraftForm
from incidents.models import Craft, Incident, LogEntry, Person, Status, Tasking, Weather
from planning.plans.queries import assignments_in_force, searched_tracks
from planning.plans.wording import area_lines
from planning.queries import searches_in_force
from resources.models import Contact, Unit
from resources.readback import reference
from sar.accounts.models import Centre
from sar.nav.times import format_hours
from sar.web.language import pick
from sar.web.records import show, summary

Lines = Iterable[str]
ACTION_KINDS = (LogEntry.Kind.ACTION, LogEntry.Kind.DECISION, LogEntry.Kind.TASKING)


def lines(*parts: object) -> str:
    """One below the other, without those that are empty."""
    return "\n".join(str(part) for part in parts if part)


def joined(*parts: object, by: str = ", ") -> str:
    return by.join(" ".join(str(part).split()) for part in parts if part)


def account(incident: Incident) -> str:
    """What happened. That of a medical case describes the patient, so it stays out of messages."""
    return "" if incident.is_medical else incident.description


def casualty(incident: Incident) -> str:
    """In a few words: "Fishing vessel NOWHERE STAR/ZZ123"."""
    return joined(*map(_named, incident.craft.all()))


def _named(craft: Craft) -> str:
    names = joined(*dict.fromkeys([craft.name, craft.registration, craft.call_sign]), by="/")
    known = names or (craft.mmsi and f"MMSI {craft.mmsi}") or craft.beacon_id
    return joined(craft.get_craft_kind_display(), known, craft.flag and f"({craft.flag})", by=" ")


def on_board(incident: Incident) -> str:
    count = incident.persons_on_board
    return gettext("Persons on board: %(count)s") % {"count": gettext("Unknown") if count is None else count}


def taskings(incident: Incident) -> QuerySet[Tasking]:
    return queries.live_taskings().filter(incident=incident)


def called(unit: Unit) -> str:
    return joined(unit.name, unit.call_sign, by="/")


def unit_line(tasking: Tasking) -> str:
    unit = tasking.unit
    return f"{called(unit)} ({joined(unit.get_kind_display(), unit.agency, tasking.get_state_display())})"


def unit_names(incident: Incident) -> str:
    return joined(*(tasking.unit.name for tasking in taskings(incident)))


def contacts(centre: Centre) -> QuerySet[Contact]:
    """A sub-centre uses its parent's directory too."""
    return Contact.objects.filter(centre__in=[centre.id, centre.parent_id or centre.id])


def addressees(incident: Incident, kind: str) -> str:
    """The directory's contact of that kind, if there is no choice to make."""
    found = list(contacts(incident.centre).filter(kind=kind)[:2])
    return found[0].name if len(found) == 1 else ""


def own_entry(centre: Centre) -> Contact:
    """The centre's own numbers, if its directory lists it under its name."""
    return contacts(centre).filter(name__iexact=centre.name).first() or Contact()


def _facts(record: Craft | Weather, names: Iterable[str]) -> str:
    return str(summary(record, {name: getattr(record, name) for name in names}))


def identity(incident: Incident) -> Lines:
    for craft in incident.craft.all():
        name = " ".join(filter(None, [craft.get_craft_kind_display(), craft.name and f'"{craft.name}"']))
        yield "; ".join(filter(None, [name, _facts(craft, [*Craft.IDENTITY[1:], "flag"])]))


def position(incident: Incident) -> Lines:
    if (fix := incident.last_fix) and fix.position:
        when = gettext("reported at %(time)s") if fix.time_assumed else gettext("at %(time)s")
        error = f" ±{show(fix.error_nm)} {gettext('NM')}" if fix.error_nm else ""
        yield f"{fix.position}{error} {when % {'time': show(fix.observed_at)}}"
        yield reference(fix.position, incident.centre)
    yield incident.place


def situation(incident: Incident) -> Lines:
    alerted = gettext("Alert received at %(time)s.") % {"time": show(incident.alerted_at)}
    return [f"{incident.get_nature_display()}. {alerted}".removeprefix(". "), account(incident)]


def persons(incident: Incident) -> Lines:
    yield gettext("Unknown") if incident.persons_on_board is None else str(incident.persons_on_board)
    tally = incident.tally()
    counted = tally.by_state
    yield from (f"{state.label}: {counted[state]}" for state in Person.State if counted[state])
    if tally.listed and tally.unaccounted:
        yield f"{gettext('Not accounted for')}: {tally.unaccounted}"
    if tally.to_match:
        yield gettext("Names not yet matched to those counted: %(count)s") % {"count": tally.to_match}
    if tally.discrepancy:
        yield gettext("The count does not agree: %(count)s more than were on board.") % {
            "count": tally.discrepancy
        }


def description(incident: Incident, *, owner: bool = True) -> Lines:
    left_out = {*Craft.IDENTITY, "craft_kind", "flag", *(() if owner else ["owner"])}
    described = [name for name in CraftForm.columns if name not in left_out]
    several = len(incident.craft.all()) > 1
    for craft in incident.craft.all():
        if facts := _facts(craft, described):
            yield f"{craft}: {facts}" if several else facts


def weather(incident: Incident) -> Lines:
    if weather := incident.weather.first():
        yield f"{show(weather.observed_at)}: {_facts(weather, Weather.MEASURES)}"


def actions(incident: Incident, kinds: Collection[str] = ACTION_KINDS) -> Lines:
    """Actions, decisions and units' movements, each as last corrected, and the searches that failed."""
    log = queries.entries(incident)
    corrections = {entry.corrects: entry for entry in log.exclude(corrects=None)}
    reported = []
    for entry in log.filter(kind__in=kinds):
        if entry.data.get("event") == "communications_set":
            continue  # item L has the channels in force, and those that they replaced would only mislead
        if entry.seq not in corrections and entry.data.get("state") == "tasked":
            # Its instructions are item L's business.
            text = gettext("%(unit)s tasked.") % {"unit": entry.data["unit"]}
        else:
            while entry.seq in corrections:
                entry = corrections[entry.seq]
            text = entry.wording
        reported.append((entry.occurred_at, text))
    for track in searched_tracks(incident):
        hours = (track.ended_at - track.began_at).total_seconds() / 3600
        figures = {"area": track, "length": f"{track.length_nm:.0f}", "duration": format_hours(hours)}
        text = gettext("%(area)s: searched for %(duration)s over %(length)s NM, nothing found.") % figures
        # A search that was finished early is still timed as it was planned.
        reported.append((min(track.ended_at, track.recorded_at), text))
    return [f"{when:%d%H%M}Z {text}" for when, text in sorted(reported, key=lambda item: item[0])]


def adjusted(incident: Incident) -> QuerySet[Tasking]:
    """The sorties whose search is none of the centre's, because the OSC has given them another area."""
    return taskings(incident).exclude(task={}).filter(planned_units=None, first_searches=None)


def adjusted_areas(incident: Incident) -> Lines:
    return [joined(tasking.unit.name, pick(tasking.task), by=": ") for tasking in adjusted(incident)]


def areas(incident: Incident) -> Lines:
    for search in searches_in_force(incident):
        yield gettext("%(name)s: datum %(datum)s for %(time)s, radius %(radius)s NM") % {
            "name": search.name,
            "datum": search.datum,
            "time": show(search.search_at),
            "radius": f"{search.radius_nm:.1f}",
        }
        for number, corner in enumerate(search.corners, 1):
            yield gettext("Corner %(number)s: %(position)s") % {"number": number, "position": corner}
    for row in assignments_in_force(incident):
        yield from area_lines(row.assignment) if row.assignment else ()
    yield from adjusted_areas(incident)


def coordination(incident: Incident) -> Lines:
    for tasking in taskings(incident):
        yield f"{tasking.unit} ({tasking.get_state_display()}): {tasking.orders}".removesuffix(": ")
    yield from sorties.coordination_lines(incident)


def status(incident: Incident) -> Lines:
    sentences = {
        Status.OPEN.value: gettext("Case open."),
        Status.SUSPENDED.value: gettext("Case suspended at %(time)s."),
        Status.CLOSED.value: gettext("Case closed at %(time)s."),
    }
    return [
        sentences[incident.status] % {"time": show(incident.status_since)},
        incident.get_outcome_display(),
    ]
