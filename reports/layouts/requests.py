"""Requests and notices to other authorities. The standards say what they tell, and prescribe no wording."""

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from alerts.models import Report
from incidents import sorties
from incidents.models import Incident, Status
from liaison.models import Transfer
from liaison.queries import alerts_of
from reports import facts
from reports.facts import Lines, joined
from reports.layouts.base import Format, Item, Order
from reports.layouts.searches import tasks
from reports.layouts.sitrep import ITEMS
from reports.models import Priority
from resources.models import Contact
from sar.web.records import show

# As in the Plan SAR Marítimo Nacional's example SITREP.
AIRSPACE_RADIUS_NM = 20
_REQUEST = pgettext_lazy("message", "Request")


def _mission(incident: Incident) -> Lines:
    return [
        joined(facts.casualty(incident), incident.get_nature_display(), facts.on_board(incident), by=". ")
    ]


def _search_areas(incident: Incident) -> Lines:
    yield from dict.fromkeys(joined(task.area, task.limits, by=": ") for task in tasks(incident))
    yield from facts.adjusted_areas(incident)


def _coordination(incident: Incident) -> Lines:
    own = facts.own_entry(incident.centre)
    yield "SMC: " + joined(
        incident.centre.name, own.phone and f"TEL {own.phone}", own.aftn and f"AFTN {own.aftn}"
    )
    yield from sorties.coordination_lines(incident)


def _airspace(incident: Incident) -> Lines:
    if incident.position:
        circle = {"radius": AIRSPACE_RADIUS_NM, "position": incident.position}
        yield gettext("Within %(radius)s NM of %(position)s") % circle
    if areas := list(_search_areas(incident)):
        yield from (gettext("Including the whole of these search areas:"), *areas)


def _levels(incident: Incident) -> Lines:
    heights = (task for task in tasks(incident) if task.altitudes_ft)
    return (f"{task.facility} ({task.area}): {task.altitudes_ft} ft" for task in heights)


def _until_cancelled(_incident: Incident) -> Lines:
    return [gettext("From now until this centre cancels it.")]


class AirspaceRequest(Format):
    charted = True
    contact_kind = Contact.Kind.ATS
    items = {
        "request": Item(
            _REQUEST,
            lambda _incident: [
                gettext("Request a temporary airspace reservation for SAR operations, and its NOTAM.")
            ],
        ),
        "mission": Item(pgettext_lazy("message", "Mission"), _mission),
        "limits": Item(_("Lateral limits"), _airspace),
        "levels": Item(_("Altitudes"), _levels),
        "period": Item(pgettext_lazy("message", "Period"), _until_cancelled),
        "units": Item(
            _("SAR aircraft"),
            lambda incident: (facts.unit_line(each) for each in facts.taskings(incident) if each.unit.flies),
        ),
        "coordination": Item(pgettext_lazy("action plan", "Coordination"), _coordination),
    }


class EntryRequest(Format):
    """ICAO Annex 12, 3.1.3.1: the projected mission in full, and the need for it."""

    charted = True
    contact_kind = Contact.Kind.CENTRE
    items = {
        "request": Item(
            _REQUEST,
            lambda _incident: [
                gettext(
                    "Request permission for the units below to enter your territory, waters and airspace for"
                    " search and rescue only. Please acknowledge and state any conditions."
                )
            ],
        ),
        "mission": Item(pgettext_lazy("message", "Mission"), _mission),
        "limits": Item(
            _("Area of operations"), lambda incident: [*facts.position(incident), *_search_areas(incident)]
        ),
        "units": Item(_("Units"), lambda incident: map(facts.unit_line, facts.taskings(incident))),
        "entry": Item(_("Point and time of entry, crews and services needed")),
        "period": Item(pgettext_lazy("message", "Period"), _until_cancelled),
        "coordination": Item(pgettext_lazy("action plan", "Coordination"), _coordination),
    }


def _beacon_reports(incident: Incident) -> list[Report]:
    return list(Report.objects.filter(alert__in=alerts_of(incident), format="sit185").order_by("id"))


def has_mcc_alert(incident: Incident) -> bool:
    return bool(_beacon_reports(incident))


def _references(incident: Incident) -> Lines:
    for report in _beacon_reports(incident)[-10:]:
        number = joined(report.details.get("mcc"), report.details.get("msg_no"), by=" ")
        received = {"number": number or "SIT 185", "time": show(report.received_at)}
        yield gettext("Your message %(number)s, received at %(time)s") % received


def _beacons(incident: Incident) -> Lines:
    heard = (report.particulars.get("beacon_id", "") for report in _beacon_reports(incident))
    return dict.fromkeys([*heard, *(craft.beacon_id for craft in incident.craft.all())])


class MccAcknowledgement(Format):
    """PROGEN SAR's procedure for a satellite alert opens with this and ends with the closing notice."""

    after_closing = True
    contact_kind = Contact.Kind.MCC
    items = {
        "reference": Item(_("Receipt acknowledged of"), _references),
        "beacon": Item(_("Beacon hex ID"), _beacons),
        "coordination": Item(_("Coordinating centre"), lambda incident: list(_coordination(incident))[:1]),
    }


class MccClosing(Format):
    after_closing = True
    contact_kind = Contact.Kind.MCC
    priority = Priority.URGENCY.value
    items = {
        "reference": Item(pgettext_lazy("message", "Reference"), _references),
        "beacon": Item(_("Beacon hex ID"), _beacons),
        "status": Item(pgettext_lazy("PROGEN SITREP", "Status of the case"), facts.status),
        "craft": ITEMS["a"],
        "last_position": ITEMS["b"],
        "persons": ITEMS["d"],
        "request": Item(_REQUEST, lambda _incident: [gettext("Please acknowledge.")]),
    }


def standing_transfer(incident: Incident) -> Transfer | None:
    states = (Transfer.State.OFFERED, Transfer.State.ACCEPTED)
    return incident.transfers.filter(state__in=states).last()


def _handing_over(incident: Incident) -> Lines:
    transfer = standing_transfer(incident)
    if transfer and transfer.state == Transfer.State.ACCEPTED:
        done = {"centre": transfer.to_name, "time": show(transfer.answered_at)}
        if transfer.delegated:
            yield gettext("%(centre)s coordinates this case by delegation from %(time)s.") % done
        else:
            yield gettext("%(centre)s took over the coordination of this case at %(time)s.") % done
    elif incident.status != Status.CLOSED:
        yield gettext(
            "Request you take over the coordination of this case. %(centre)s remains responsible until you"
            " formally accept. Please answer with the time of your acceptance."
        ) % {"centre": incident.centre.name}
    yield transfer.reason if transfer else ""


class TransferOfCoordination(Format):
    """PROGEN SAR, 7.7.1.6: every detail of the operation goes with it."""

    after_closing = True
    charted = True
    contact_kind = Contact.Kind.CENTRE
    items = {
        "request": Item(pgettext_lazy("message", "Transfer of coordination"), _handing_over),
        "phase": Item(_("Phase"), lambda incident: [f"{incident.get_phase_display()} ({incident.phase})"]),
        **{name: ITEMS[name] for name in "abcdeghjkl"},
    }

    def addressing(self, order: Order) -> dict[str, str]:
        values, transfer = super().addressing(order), standing_transfer(order.incident)
        if transfer:
            values["to"] = transfer.to_name
        return values | {"info": values["info"] or facts.unit_names(order.incident)}
