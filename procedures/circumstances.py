"""What a profile's rules ask of a case: its kinds, what is known of it, and its times."""

from datetime import datetime, time, timedelta

from django.utils.functional import cached_property

from alerts.models import Alert
from incidents import endings
from incidents.models import Incident, Outcome, Phase, Tasking
from incidents.models.incident import KINDS_OF_NATURE
from liaison.queries import alerts_of, tellings, to_tell_again
from people.medical.file import every_patient_has
from people.models import Advice, Assessment, EvacuationDecision
from people.queries import all_families_told
from procedures import flight
from procedures.journal import MERGED, TRANSFERRED, Journal
from sar.accounts.profiles.rules import Rule
from sar.nav import sun
from sar.nav.geodesy import Position

BROADCASTS = ("urgent_broadcast", "mayday_relay", "navtex")
KINDS_IN_LOG = {
    "medical": ["medical_checklist", "medical_advice", "evacuation_decided"],
    "medevac": ["evacuation_decided evacuate=yes"],
    "overdue": ["precom_started"],
    "mission": [
        # A unit that was only alerted may set out, and one that comes with a transfer is already out.
        *(f"tasking state={state}" for state in (Tasking.State.TASKED, *Tasking.OUT)),
        *(f"{kind} phase={Phase.DETRESFA}" for kind in ("phase", "status")),
    ],
    "broadcast": [
        "item_done item=urgent_broadcast",
        *(f"message_issued layout={layout}" for layout in BROADCASTS),
    ],
}
DAWN_BY_THE_CLOCK = time(6)


class Circumstances:
    def __init__(self, incident: Incident) -> None:
        self.incident, self.profile, self.journal = incident, incident.procedures, Journal.of(incident.id)
        self.alerts = list(alerts_of(incident).defer("text", "details"))

    @cached_property
    def inherited(self) -> list[Journal]:
        return list(self.journal.inherited(MERGED, TRANSFERRED))

    @cached_property
    def with_merged(self) -> list[Journal]:
        return [self.journal, *self.journal.inherited(MERGED)]

    @cached_property
    def from_the_first_centre(self) -> Journal:
        """The log as if the case had never been transferred."""
        return [self.journal, *self.journal.inherited(TRANSFERRED)][-1]

    def fits(self, rule: Rule) -> bool:
        """A patient, or a checklist added by hand, brings steps and takes none from the search."""
        extra = (self._added | {"medical", "medevac"}) - self._own_kinds
        return rule.fits(self.kinds) or rule.fits(self.kinds - extra)

    @cached_property
    def _own_kinds(self) -> set[str]:
        return self.incident.kinds.union(*map(self._kinds_of, self.alerts))

    @cached_property
    def _added(self) -> set[str]:
        return {entry.data["added"] for line in self.with_merged for entry in line.all(["kind_added"])}

    @cached_property
    def kinds(self) -> set[str]:
        incident, journal = self.incident, self.journal
        kinds = self._own_kinds | self._added
        for line in self.with_merged:
            kinds |= {kind for kind, shown in KINDS_IN_LOG.items() if line.first(shown)}
        if (incident.persons_on_board or 0) >= self.profile.settings.mass_rescue_from:
            kinds.add("mass_rescue")
        if (hoax := journal.last(["hoax_assessed"])) and hoax.data["finding"] == "suspected":
            kinds.add("hoax")
        if "medevac" in kinds:
            kinds.add("medical")
        return kinds - {"mission"} if incident.outcome == Outcome.TRANSFERRED else kinds

    def _kinds_of(self, alert: Alert) -> set[str]:
        said = alert.particulars
        by_voice = alert.format == "voice" or "heard_by" in said or "signal" in said
        holds = {
            "dsc": _is_dsc(alert),
            "beacon": alert.format in ("sit185", "beacon")
            or "beacon" in KINDS_OF_NATURE.get(said.get("nature", ""), ()),
            "uncorrelated": by_voice and not _is_dsc(alert) and not (self.position and self._identified),
        }
        return {kind for kind, held in holds.items() if held}

    @cached_property
    def position(self) -> Position | None:
        return self.incident.position

    @cached_property
    def _identified(self) -> bool:
        return any(craft.identity.strip() for craft in self.incident.craft.all())

    @cached_property
    def flight_times(self) -> dict[str, datetime]:
        return flight.times(self.alerts, self.journal)

    @cached_property
    def in_force(self) -> set[int]:
        """The ids of the broadcasts that stand. A cancellation ends only the one that it names."""
        return {
            id
            for case in (self.incident, *self.incident.merged_cases.all())
            for id in case.issued_messages.filter(layout__in=BROADCASTS, followed_by=None).values_list(
                "id", flat=True
            )
        }

    def holds(self, fact: str) -> bool:
        incident = self.incident
        match fact:
            case "position_known":
                return self.position is not None
            case "persons_known":
                return incident.persons_on_board is not None
            case "craft_known":
                return self._identified
            case "flight_times_known":
                return {"eta", "fuel_exhaustion"} <= set(self.flight_times)
            case "all_accounted_for":
                count = incident.tally()
                return bool(count.on_board) and count.reconciled
            case "all_told_again":
                # An empty list may only mean that the calls were never recorded.
                return tellings(incident).exists() and not to_tell_again(incident)
            case "families_told":
                return bool(self.journal.first(["next_of_kin_told"])) and all_families_told(incident)
            case "patients_assessed":
                return every_patient_has(incident, Assessment)
            case "patients_advised":
                return every_patient_has(incident, Advice)
            case "patients_decided":
                return every_patient_has(incident, EvacuationDecision)
            case "broadcasts_cancelled":
                made = [line for line in self.with_merged if line.first(KINDS_IN_LOG["broadcast"])]
                return bool(made) and all(map(_ends_in_cancellation, made)) and not self.in_force
            case "units_debriefed":
                return bool(self.journal.first(["debriefed"])) and not to_debrief(incident)
        return False

    def time(self, name: str) -> datetime | None:
        match name:
            case "first_light":
                return self._first_light()
            case "dsc_alert":
                return next((alert.received_at for alert in self.alerts if _is_dsc(alert)), None)
            case "closing_allowed":
                return endings.closing_allowed_at(self.incident)
        return self.flight_times.get(name)

    def _first_light(self) -> datetime:
        """The first civil dawn after the flare was reported; with no position or no dawn, 06:00 local."""
        added = None if "flare" in self._own_kinds else self.journal.first(["kind_added added=flare"])
        moment = reported_at = added.occurred_at if added else self.incident.alerted_at
        while self.position and (change := sun.next_change(self.position, moment, sun.CIVIL_TWILIGHT_DEG)):
            if sun.is_daylight(self.position, change, sun.CIVIL_TWILIGHT_DEG):
                return change.replace(second=0, microsecond=0)
            moment = change
        local = reported_at.astimezone(self.incident.centre.zone)
        dawn = datetime.combine(local.date(), DAWN_BY_THE_CLOCK, local.tzinfo)
        return dawn if dawn > local else dawn + timedelta(days=1)


def to_debrief(incident: Incident) -> list[Tasking]:
    """The sorties that set out and have not been debriefed."""
    done = incident.log.filter(data__event="debriefed").values_list("data__tasking", flat=True)
    return list(incident.taskings.filter(steps__state__in=Tasking.OUT).exclude(id__in=list(done)).distinct())


def _ends_in_cancellation(journal: Journal) -> bool:
    cancelled = journal.last(["message_issued layout=broadcast_cancellation"])
    return cancelled is not None and not journal.first(KINDS_IN_LOG["broadcast"], cancelled.seq)


def _is_dsc(alert: Alert) -> bool:
    return "dsc" in (alert.format, alert.particulars.get("means"))
