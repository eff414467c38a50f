"""The kinds of report that a unit can make.

A `Kind` named in `KINDS` gets a button, a form that is checked offline, the queue and the API, with no
JavaScript. Its `apply` runs under the case's lock; raising `InputError` undoes it and keeps the report for
the SMC. Pass `crew.deputy` to other apps' actions: it bears the unit's name and has a coordinator's rights,
so give the kind a `role` if it is only for the OSC or the ACO. With `listed=False`, open it from a `<button
data-open="KIND">`.
"""

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext

from sar.nav.messages import InputError
from sar.web.fields import FlagField, TimeField, storable
from sar.web.forms import ActionForm
from sar.web.language import pick_lazily
from sar.web.pages import first_error
from scene.actions.coordination import require_role
from scene.crews import Crew
from scene.kinds import aco, findings, observations, osc, patterns, sortie
from scene.kinds.base import Kind, note
from scene.models import Deputy, Report

__all__ = ["KINDS", "Kind", "apply", "facts_of", "label_of", "note", "open_summary"]

# In the order of their buttons.
KINDS: dict[str, Kind] = {
    "sighting": findings.SIGHTING,
    "survivors": findings.SURVIVORS,
    "text": observations.TEXT,
    "check_in": sortie.CHECK_IN,
    "weather": observations.WEATHER,
    "buoy": observations.BUOY,
    "debriefing": sortie.DEBRIEFING,
    "photo": observations.PHOTO,
    "own_pattern": patterns.OWN_PATTERN,
    "drop_pattern": patterns.DROP_PATTERN,
    "acknowledge": sortie.ACKNOWLEDGE,
    "decline": sortie.DECLINE,
    "state": sortie.STATE,
    **osc.KINDS,
    **aco.KINDS,
}
SUMMARY_LENGTH = 20_000


def apply(crew: Crew, report: Report) -> None:
    if not (kind := KINDS.get(report.kind)):
        raise InputError("This kind of report is unknown.")
    if kind.role:
        require_role(crew.tasking, kind.role, report.made_at)
    form = _read(kind, crew, report)
    if unknown := report.values.keys() - form.fields.keys():
        raise InputError("It has a field that is unknown: %(name)s.", name=storable(min(unknown))[:40])
    if not form.is_valid():
        # A form words its faults as it reads, so it reads again for each language.
        reasons = {}
        for code, _name in settings.LANGUAGES:
            with translation.override(code):
                again = _read(kind, crew, report)
                reasons[code] = first_error(again if again.errors else form)
        raise InputError("%(reason)s", reason=pick_lazily(reasons))
    kind.apply(crew, report, **form.values())


def _read(kind: Kind, crew: Crew, report: Report) -> ActionForm:
    form = kind.form(report.values, actor=crew.deputy, target=crew.tasking)
    for field in form.fields.values():
        if isinstance(field, TimeField):
            field.now = report.made_at  # "1430" is the last before it was typed, however late it arrives
    return form


def label_of(report: Report) -> str:
    return str(KINDS[report.kind].label) if report.kind in KINDS else gettext("Unknown report")


def facts_of(report: Report, *, private: bool) -> list[tuple[str, str]]:
    """Its values as they were sent, each with its label. An unknown field or kind counts as private."""
    kind = KINDS.get(report.kind)
    reader = Deputy(centre=report.tasking.incident.centre)  # a form names its choices only for an actor
    fields, found = kind.form(actor=reader, target=report.tasking).fields if kind else {}, []
    for name, value in report.values.items():
        field = fields.get(name)
        if value in (None, "") or not (private or (kind and field and name not in kind.private)):
            continue
        words = {str(key): word for key, word in getattr(field and field.widget, "choices", ())}
        if isinstance(field, FlagField):
            words = dict.fromkeys(("true", "True"), gettext("Yes")) | {"False": gettext("No")}
        found.append(
            (storable(str(field.label if field else name)), storable(str(words.get(str(value), value))))
        )
    return found


def open_summary(report: Report) -> str:
    return "; ".join(f"{label}: {value}" for label, value in facts_of(report, private=False))[:SUMMARY_LENGTH]
