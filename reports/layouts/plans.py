"""The search action plan and the rescue action plan (IAMSAR Volume III, section 2 and appendix B)."""

from collections.abc import Iterable
from datetime import UTC, datetime

from django.utils.dates import MONTHS
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from incidents import sorties
from incidents.models import Incident, Tasking
from planning.plans.queries import assignments_in_force
from reports import facts
from reports.facts import Lines, joined
from reports.layouts.base import Draft, Format, Item, Order, lettered
from reports.layouts.legs import planned_legs
from reports.layouts.searches import spelt, tasks
from reports.models import IssuedMessage
from reports.wording import Block, Labelled, Table
from sar.web.records import show


def _heading(incident: Incident) -> Lines:
    what = joined(
        incident.get_phase_display(), facts.casualty(incident), incident.get_nature_display(), by=" "
    )
    return [joined(what, incident.place, by=" - ")]


def _situation(incident: Incident) -> Lines:
    fix, where = incident.last_fix, ""
    if fix and fix.position:
        near = gettext("near %(position)s, reported at %(time)s")
        near = near if fix.time_assumed else gettext("near %(position)s at %(time)s")
        where = near % {"position": spelt(fix.position), "time": show(fix.observed_at)}
    what = facts.account(incident).rstrip(". ") or incident.get_nature_display()
    yield joined(facts.casualty(incident), joined(what, where, by=" "), by=": ")
    yield joined(*(joined(craft.craft_type, craft.colours) for craft in incident.craft.all()), by="; ")
    yield facts.on_board(incident)


def _surroundings(incident: Incident) -> Lines:
    if carried := joined(*(craft.survival_equipment for craft in incident.craft.all()), by="; "):
        yield f"{gettext('Survival equipment')}: {carried}"
    yield from (joined(gettext("Weather on scene"), line) for line in facts.weather(incident))
    if there := facts.taskings(incident).filter(state=Tasking.State.ON_SCENE):
        yield f"{gettext('On scene')}: {joined(*(facts.called(tasking.unit) for tasking in there))}"


def _search_situation(incident: Incident) -> Lines:
    yield from _situation(incident)
    if sought := list(dict.fromkeys(name for task in tasks(incident) for name in task.objects)):
        primary = gettext("Primary search objects: %(objects)s") % {"objects": sought[0]}
        others = gettext("Secondary: %(objects)s") % {"objects": joined(*sought[1:], by="; ")}
        yield joined(primary, sought[1:] and others, by=". ")
    yield from _surroundings(incident)


def _request(incident: Incident) -> Lines:
    if names := [tasking.unit.name for tasking in facts.taskings(incident)]:
        units = joined(joined(*names[:-1]), names[-1], by=f" {pgettext('last of a list', 'and')} ")
        yield gettext("Request %(units)s divert to search for survivors") % {"units": units}


def _coordinators(incident: Incident) -> Lines:
    yield gettext("%(centre)s is SMC") % {"centre": incident.centre.name}
    for spell in sorties.coordinators(incident):
        name = facts.called(spell.tasking.unit) if spell.tasking else spell.name
        yield gettext("%(unit)s designated %(role)s") % {"unit": name, "role": spell.role.upper()}


def _search_coordination(incident: Incident) -> Lines:
    yield from _coordinators(incident)
    yield gettext("Commence search upon arrival on-scene")
    spacings = {task.area: f"{task.spacing_nm:.3g}" for task in tasks(incident) if task.spacing_nm}
    for spacing in dict.fromkeys(spacings.values()):
        areas = [area for area, own in spacings.items() if own == spacing]
        desired = gettext("Track spacing %(spacing)s NM desired") % {"spacing": spacing}
        yield desired if len(areas) == len(spacings) else f"{joined(*areas)}: {desired}"
    for tasking in facts.taskings(incident).exclude(instructions=""):
        yield joined(tasking.unit.name, tasking.instructions, by=": ")


def _communications(incident: Incident) -> Lines:
    plan = sorties.communications_plan(incident)
    circuits = (
        (pgettext("channel", "Control"), plan.control, plan.control_secondary),
        (pgettext("channel", "On-scene"), plan.on_scene, plan.on_scene_secondary),
        (pgettext("channel", "Aircraft"), plan.air, plan.air_secondary),
        (gettext("With the casualty"), plan.casualty, ""),
        (gettext("Homing signal"), plan.homing, ""),
    )
    for label, first, second in circuits:
        both = gettext("primary %(first)s, secondary %(second)s") % {"first": first, "second": second}
        if first or second:
            yield f"{label}: {both if first and second else first or second}"
    yield plan.notes


def _sitreps(_incident: Incident) -> Lines:
    yield gettext(
        "OSC send SITREP to SMC upon arrival on-scene, then hourly. Include weather and seas in every SITREP."
    )


def _search_reports(incident: Incident) -> Lines:
    yield from _sitreps(incident)
    yield gettext(
        "OSC report area searched (square NM), hours searched, track spacing used, and corner points if"
        " different from those assigned. Send reports by the fastest means."
    )


class ActionPlan(Format):
    """In capitals, with its subject above the numbered parts."""

    charted = True

    def draft(self, order: Order) -> Draft:
        values = super().draft(order).values
        return Draft(values | {name: values[name].upper() for name in self.items})

    def addressing(self, order: Order) -> dict[str, str]:
        units = joined(*(facts.called(tasking.unit) for tasking in facts.taskings(order.incident)))
        return super().addressing(order) | {"to": units}

    def subject(self, order: Order, message: IssuedMessage) -> Labelled:
        day = self.day(order, message).astimezone(UTC)
        dated = gettext("%(name)s for %(date)s") % {
            "name": order.name,
            "date": f"{day.day} {MONTHS[day.month]} {day.year}",
        }
        return [("", line) for line in (message.items["heading"], dated.upper()) if line]

    def day(self, order: Order, message: IssuedMessage) -> datetime:
        return message.dated_at

    def body(self, draft: Draft, message: IssuedMessage) -> list[Block]:
        return [
            Block(
                lettered(message.items[name]) or ("" if draft.tables.get(name) else gettext("NIL")),
                f"{number}.",
                str(self.items[name].label).upper(),
                tables=draft.tables.get(name, []),
            )
            for number, name in enumerate(list(self.items)[1:], 1)
        ]


class SearchActionPlan(ActionPlan):
    items = {
        "heading": Item(pgettext_lazy("message", "Subject"), _heading),
        "situation": Item(pgettext_lazy("action plan", "Situation"), _search_situation),
        "action": Item(pgettext_lazy("action plan", "Action"), _request),
        "areas": Item(pgettext_lazy("action plan", "Search areas"), facts.adjusted_areas),
        "execution": Item(pgettext_lazy("action plan", "Execution")),
        "coordination": Item(pgettext_lazy("action plan", "Coordination"), _search_coordination),
        "communications": Item(pgettext_lazy("action plan", "Communications"), _communications),
        "reports": Item(pgettext_lazy("action plan", "Reports"), _search_reports),
    }

    def draft(self, order: Order) -> Draft:
        draft, given = super().draft(order), list(tasks(order.incident))
        if not given:
            return draft
        areas = [
            [gettext("AREA"), gettext("CORNER POINTS")],
            *map(list, {t.area: t.limits for t in given}.items()),
        ]
        rows = [[gettext("AREA"), gettext("FACILITY"), gettext("PATTERN"), gettext("CREEP"), "CSP"]]
        rows += [[t.area, t.facility.upper(), t.pattern, t.direction, spelt(t.start)] for t in given]
        if any(task.altitudes_ft for task in given):
            heights = [f"{task.altitudes_ft} FT" if task.altitudes_ft else "-" for task in given]
            rows = [[*row, height] for row, height in zip(rows, ["ALT", *heights], strict=True)]
        # The columns define only these patterns. Any other needs its legs.
        legs = [
            table
            for row in assignments_in_force(order.incident)
            if row.assignment and row.assignment.pattern.code not in ("PS", "CS", "SS", "VS")
            for table in planned_legs(row)
        ]
        draft.tables = {"areas": [Table(areas)], "execution": [Table(rows), *legs]}
        draft.values["areas"] = facts.lines(draft.values["areas"], gettext("(READ IN TWO COLUMNS)"))
        five, six = gettext("(READ IN FIVE COLUMNS)"), gettext("(READ IN SIX COLUMNS)")
        draft.values["execution"] = five if len(rows[0]) == 5 else six
        return draft

    def day(self, order: Order, message: IssuedMessage) -> datetime:
        starts = (task.start_at for task in tasks(order.incident))
        return max(message.dated_at, min(starts, default=message.dated_at))

    def cautions(self, order: Order, draft: Draft, message: IssuedMessage) -> Iterable[str]:
        if not draft.tables and not draft.values["areas"]:
            yield gettext("No search is in force. Approve a plan, and its areas will appear here.")


def _rescue_execution(incident: Incident) -> Lines:
    return (joined(facts.unit_line(each), each.instructions, by=": ") for each in facts.taskings(incident))


def _rescue_situation(incident: Incident) -> Lines:
    yield from _situation(incident)
    yield joined(*list(facts.persons(incident))[1:], by="; ")
    yield from _surroundings(incident)


class RescueActionPlan(ActionPlan):
    items = SearchActionPlan.items | {
        "situation": Item(pgettext_lazy("action plan", "Situation"), _rescue_situation),
        "areas": Item(_("Rescue area"), lambda incident: [joined(*facts.position(incident))]),
        "execution": Item(pgettext_lazy("action plan", "Execution"), _rescue_execution),
        "coordination": Item(pgettext_lazy("action plan", "Coordination"), _coordinators),
        "reports": Item(pgettext_lazy("action plan", "Reports"), _sitreps),
    }
    del items["action"]
