from typing import Any

from django import forms
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from incidents.queries import live_taskings, with_live_taskings
from planning import queries
from planning.forms.folding import FoldingForm, filled
from planning.forms.lists import PointsField
from planning.models import SearchPlan
from planning.plans import checks, proposing, wording
from planning.plans.queries import plans, stale_reasons
from planning.search.sweep.signals import SIGNALS
from planning.search.sweep.targets import TARGETS
from resources.models import Unit
from resources.queries import units
from sar.accounts.models import User
from sar.nav.messages import InputError
from sar.nav.regions import polygon
from sar.web.fields import (
    ChoiceField,
    CountField,
    FlagField,
    NumberField,
    RecordField,
    RecordsField,
    TimeField,
    choice,
    long_text,
)
from sar.web.forms import ActionForm
from sar.web.language import localise

SENSORS = [
    ("visual", _("Eye, by day")),
    ("signal", _("The survivors' signals")),
    ("night_vision", _("Night-vision goggles")),
    ("infrared", _("Infrared")),
    ("radar", _("Radar")),
]
TERRAINS = [
    ("open", _("Open ground")),
    ("hilly", _("Hilly")),
    ("mountainous", _("Mountainous")),
    ("dense", _("Dense forest")),
]
WHITECAPS = [
    ("none", pgettext_lazy("whitecaps", "None")),
    ("few", pgettext_lazy("whitecaps", "Few")),
    ("many", pgettext_lazy("whitecaps", "Many")),
]
WEATHER_TABLES = [("volume_2", _("IAMSAR Volume II")), ("volume_3", _("IAMSAR Volume III"))]
NO_FLY = ("no_fly", "no_fly_2", "no_fly_3")
LOOKS_LIKE = "looks_like_"


def usable_units(actor: User, incident: Incident) -> Any:
    return with_live_taskings(units(actor, incident.id).filter(in_service=True))


class UnitsField(RecordsField):
    def label_from_instance(self, unit: Unit) -> str:
        label = f"{unit.name} · {unit.get_kind_display()}"
        return label if unit.available else f"{label} · {unit.get_readiness_display()}"


class PlanForm(FoldingForm):
    """Its target is a case, or the draft to revise. ``looks_like_KEY`` is an object's row in the tables."""

    folds = {
        "sensor": _("What the lookouts can see"),
        "cloud_share": _("Night and land"),
        "strip_nm": _("Separation and no-fly areas"),
        "effort": _("Optimiser"),
    }
    wide = ["signal", "lifejacket", "avoid_land"]

    units = UnitsField(label=_("Units"), required=False)
    start = TimeField(label=_("Search from"), prefer="nearest")
    until = TimeField(label=_("Search until"), prefer="nearest")
    visibility_nm = NumberField(label=_("Visibility (NM)"), limits=(0, 200))
    wind_kt = NumberField(label=_("Wind (kt)"), limits=(0, 200))
    wave_height_m = NumberField(label=_("Wave height (m)"), limits=(0, 30))
    sensor = choice(_("Searching with"), SENSORS, blank=None)
    weather_table = choice(_("Weather factors for rafts"), WEATHER_TABLES, blank=None)
    signal = ChoiceField(
        label=_("Signal expected"),
        required=False,
        choices=lambda: [("", "—"), *((key, localise(each.name)) for key, each in SIGNALS.items())],
    )
    lifejacket = FlagField(label=_("Lifejackets are known to be worn"))
    cloud_share = NumberField(label=_("Cloud cover, from 0 to 1"), limits=(0, 1))
    whitecaps = choice(_("Whitecaps"), WHITECAPS, blank=None)
    terrain = choice(_("Terrain"), TERRAINS, blank=None)
    strip_nm = NumberField(label=_("Strip between aircraft (NM)"), limits=(0, 50))
    avoid_land = FlagField(label=_("Keep ships clear of the land"))
    no_fly = PointsField(_("No-fly area"))
    no_fly_2 = PointsField(_("Another no-fly area"))
    no_fly_3 = PointsField(_("Another no-fly area"))
    effort = CountField(label=_("Trial moves for each unit"), limits=(0, 1_000_000))
    seed = CountField(label=_("Seed"), limits=(0, 10**12))

    def prepare(self) -> None:
        draft = self.target if isinstance(self.target, SearchPlan) else None
        incident = draft.incident if draft else self.target
        self.limit("units", usable_units(self.actor, incident))
        self.problem, self.dark_until = "", None
        if not (run := queries.current_run(incident)):
            return
        names = list(self.fields)
        for key in queries.run_sample(run).object_keys:
            label = gettext("%(object)s looks like") % {"object": wording.object_name(key)}
            rows = [(row, localise(name)) for row, name in TARGETS.items()]
            self.fields[LOOKS_LIKE + key] = choice(label, rows, blank=None)
            self.wide = [*self.wide, LOOKS_LIKE + key]  # type: ignore[misc]
            names.insert(names.index("lifejacket"), LOOKS_LIKE + key)
        self.order_fields(names)
        if self.is_bound:
            return
        try:
            settings = proposing.settings_for(run, draft or plans(incident).exclude(status="draft").first())
        except InputError as error:
            self.problem = localise(error.message)
            return
        self.dark_until = proposing.dark_until(settings)
        chosen = (
            [row.unit for row in draft.units.all()] if draft else proposing.likely_units(incident, self.actor)
        )
        self.initial = {
            **vars(settings),
            **vars(settings.conditions),
            **{LOOKS_LIKE + each.key: each.target.key for each in settings.sought},
            **dict(zip(NO_FLY, (*settings.no_fly, (), (), ()), strict=False)),
            "units": chosen,
            "signal": settings.sought[0].target.signal,
            "lifejacket": {each.target.lifejacket for each in settings.sought if each.target.key == "person"}
            == {True},
        }

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        targets = {
            name.removeprefix(LOOKS_LIKE): given.pop(name) for name in list(given) if LOOKS_LIKE in name
        }
        sent = [given.pop(name) for name in NO_FLY if name in given]
        values = filled(given) | {"targets": filled(targets)}
        if sent:
            values["no_fly"] = tuple(corners for corners in sent if corners and polygon(corners))
        if "signal" in given:
            values["signal"] = given["signal"] or None
        return values

    def shows(self, name: str) -> bool:
        value = self[name].value()
        return (name in NO_FLY and bool(value)) or (name == "sensor" and value not in ("visual", None))


class LayoutForm(ActionForm):
    layout = choice(_("Areas"), SearchPlan.Layout.choices[:2], required=True, blank=None)


class ApprovalForm(ActionForm):
    instructions = long_text(_("Further instructions"))
    version = CountField(widget=forms.HiddenInput, limits=(0, 2**31))

    def prepare(self) -> None:
        self.initial["version"] = self.target.version
        self.warnings = [*checks.present_warnings(self.target), *stale_reasons(self.target)]
        tasked = live_taskings().filter(incident=self.target.incident)
        standing = {tasking.unit_id: tasking.standing_instructions for tasking in tasked}
        self.orders = [
            (row.name, checks.orders(row, row.assignment), standing.get(row.unit_id))
            for row in self.target.units.all()
            if row.assignment
        ]


class EffortForm(ActionForm):
    worksheet = RecordField(label=_("Datum"), required=False, empty_label=_("The drift's mean position"))

    def prepare(self) -> None:
        self.limit("worksheet", queries.worksheets(self.target.incident))
