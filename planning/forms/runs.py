from datetime import datetime
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from planning import proposals, queries, starts, wording
from planning.drift.inputs import MAX_PARTICLES
from planning.forms.folding import FoldingForm, filled
from planning.forms.objects import ObjectsField
from planning.forms.series import BuoyField, SeriesField, current_is_field, wind_field
from sar.nav.messages import InputError
from sar.web.fields import CountField, FlagField, NumberField, RecordsField, TimeField, choice
from sar.web.forms import ActionForm

CONFIDENCE = [("low", _("Low confidence")), ("high", _("High confidence")), ("exact", _("Taken as exact"))]


class RunForm(FoldingForm):
    folds = {"buoy": _("Marker buoy"), "wind_confidence": _("Confidence and particles")}
    wide = ["objects", "follow_position", "current_is", "prefer_typed"]

    scenarios = RecordsField(label=_("Scenarios"), required=False)
    objects = ObjectsField()
    follow_position = FlagField(label=_("Start from the case's newer position"))
    until = TimeField(label=_("Drift until"), prefer="nearest")
    wind = wind_field()
    current = SeriesField("current", _("Current towards"))
    current_is = current_is_field()
    prefer_typed = FlagField(label=_("Put the typed wind and current before the forcing files"))
    buoy = BuoyField(_("The buoy's fixes"))
    wind_confidence = choice(_("Wind"), CONFIDENCE, blank=None)
    current_confidence = choice(_("Water current"), CONFIDENCE, blank=None)
    particles = CountField(label=_("Particles"), limits=(100, MAX_PARTICLES))
    step_min = NumberField(label=_("Step (minutes)"), limits=(1, 60))
    seed = CountField(label=_("Seed"), limits=(0, 10**12), help_text=_("Empty: a new one."))

    def prepare(self) -> None:
        incident, fix = self.target, self.target.last_fix
        own = queries.scenarios(incident)
        only = [each for each in own if str(each.id) == self.initial.get("only")]
        chosen = only or [each for each in own if each.in_use and not each.reverse]
        reverse = any(each.reverse for each in chosen)
        offered = (
            own if self.is_bound else own.filter(id__in=[each.id for each in own if each.reverse == reverse])
        )
        self.limit("scenarios", offered)
        latest = starts.together(incident)
        self.starts_from = [
            wording.origin_line(starts.origin_at(each)) + (f" · {100 * share:.0f} %" if share < 1 else "")
            for each, share in ({} if chosen else latest).items()
        ]
        self.needs_choice = bool(chosen)
        if chosen:
            del self.fields["objects"]
        if not offered:
            del self.fields["scenarios"]
        # A page that showed no such box must not be read as having unticked it.
        unasked = not self.is_bound or "idempotency_key" in self.data
        if unasked and all(each.based_on in (None, *latest) for each in own if each.in_use or each in chosen):
            del self.fields["follow_position"]
        if not self.is_bound:
            self.initial = vars(proposals.run_settings(incident)) | {
                "scenarios": chosen,
                "objects": proposals.likely_objects(incident),
                "follow_position": True,
            }
            if origins := [each.origin for each in chosen] or ([starts.origin_at(fix)] if fix else []):
                self.initial["until"] = proposals.until(incident, origins, reverse=reverse)
        if reverse:
            self.fields["until"].label = gettext("Drift back to")
        # Whichever scenarios get ticked, so that a list is stored as it was read back.
        moves = not any(each.in_use and not each.reverse for each in own) or any(
            each.based_on for each in own
        )
        known = [each.origin for each in own] + ([starts.origin_at(fix)] if fix and moves else [])
        if known:
            first, last = proposals.period(known)

            def moments() -> list[datetime]:
                until = self.cleaned_data.get("until") or proposals.until(incident, known, reverse=reverse)
                return [first, last, until]

            self.place_times(moments, start=first, latest=last)

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        if self.needs_choice and given.get("scenarios") == []:
            raise InputError("Tick at least one scenario.")
        # An emptied series is cleared; one that was not sent stays as in the last run.
        return filled(given) | {name: given[name] for name in ("wind", "current", "buoy") if name in given}

    def shows(self, name: str) -> bool:
        return name == "buoy" and bool(self[name].value())


class MomentForm(ActionForm):
    time = TimeField(label=_("Time"), prefer="nearest", help_text=_("Empty: the end of the run."))
