from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.forms import UnitField
from planning.forms.first_search import search_objects
from planning.forms.folding import FoldingForm, filled
from planning.forms.lists import PointsField
from planning.forms.plans import SENSORS, UnitsField, usable_units
from planning.plans import kinds, wording
from planning.search.editing import PATTERN_NAMES
from planning.search.patterns import MAX_LEGS
from resources.fields import PositionField
from sar.web.fields import ChoiceField, CountField, FlagField, NumberField, TimeField, choice, short_text
from sar.web.forms import ActionForm
from sar.web.language import localise

SIDES = [("right", _("To the right")), ("left", _("To the left"))]
PLATFORMS = [
    ("fixed_wing", _("Aeroplane")),
    ("helicopter", _("Helicopter")),
    ("vessel", _("Vessel")),
    ("small_boat", _("Boat")),
    ("merchant_ship", _("Merchant ship")),
    ("ground", _("Land team")),
]


class PatternForm(FoldingForm):
    """Only the figures of the ``kind`` apply. ``position`` is the pattern's centre, or where it starts."""

    wide = ["unit"]

    kind = choice(
        _("Pattern"), [(code, code) for code in kinds.KINDS], required=True, widget=forms.HiddenInput
    )
    unit = UnitField(label=_("Unit"))
    others = UnitsField(label=_("Together with"), required=False)
    position = PositionField()
    points = PointsField(_("Points"))
    course_deg = NumberField(label=_("First leg (°T)"), limits=(0, 360))
    spacing_nm = NumberField(label=_("Track spacing (NM)"), limits=(0.002, 100))
    legs = CountField(label=_("Legs"), limits=(1, MAX_LEGS))
    radius_nm = NumberField(label=_("Radius (NM)"), limits=(0.002, 600))
    rounds = CountField(label=_("Rounds"), limits=(1, 2))
    length_nm = NumberField(label=_("Length along the legs (NM)"), limits=(0.002, 999))
    width_nm = NumberField(label=_("Width (NM)"), limits=(0.002, 999))
    sweeps = CountField(label=_("Sweeps"), limits=(1, 100))
    first_turn = choice(_("First turn"), SIDES, blank=None)
    sea_side = choice(_("The sea lies"), SIDES, blank=None)
    passes = CountField(label=_("Passes"), limits=(1, 50))
    top_ft = NumberField(label=_("Highest circuit (ft)"), limits=(0, 30_000))
    step_ft = NumberField(label=_("Step down (ft)"), limits=(0, 5000))
    circuits = CountField(label=_("Circuits"), limits=(1, 50))
    start = TimeField(label=_("Search starts at"), prefer="nearest", help_text=_("Empty: as soon as it can."))

    def prepare(self) -> None:
        plan, rows = self.target, list(self.target.units.all())
        for name in ("unit", "others"):
            self.limit(name, usable_units(self.actor, plan.incident))
        asked = (row for row in rows if str(row.unit_id) == str(self.initial.get("unit")))
        self.row = row = next(asked, None) or min(rows, key=lambda each: bool(each.area))
        now = row.assignment.pattern if row.assignment else None
        code = str(self.data.get("kind") or self.initial.get("kind")).strip().upper()
        self.code = code = code if code in kinds.KINDS else now.code if now else "PS"
        figures = kinds.proposed(code, row.searcher, plan.settings, now)
        figures = {"position" if name == "anchor" else name: value for name, value in figures.items()}
        kept = {"kind", "unit", "start", *figures, *(["others"] if code in kinds.TEAMS else [])}
        self.fields = {name: field for name, field in self.fields.items() if name in kept}
        if code in ("PS", "CS", "CSC"):
            self.fields["course_deg"].label = gettext("Direction of creep (°T)")
            self.fields["position"].label = gettext("Centre of the area")
        self.initial = {
            **{
                name: round(value, 2) if isinstance(value, float) else value
                for name, value in figures.items()
            },
            "kind": code,
            "unit": row.unit_id,
            "others": [each.unit for each in rows if row.area and each.area == row.area and each != row],
        }

    def kind_names(self) -> list[tuple[str, str]]:
        return [(code, localise(PATTERN_NAMES[code])) for code in kinds.KINDS]

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        return {"anchor" if name == "position" else name: value for name, value in filled(given).items()}


class AdjustForm(ActionForm):
    position = PositionField()
    turn_deg = NumberField(label=_("Turn clockwise by (°)"), limits=(-360, 360))
    factor = NumberField(label=_("Multiply its size by"), limits=(0.05, 20))

    def prepare(self) -> None:
        if placed := self.target.assignment:
            self.fields["position"].help_text = gettext("Empty: it stays at %(position)s.") % {
                "position": placed.pattern.anchor
            }


class PinForm(ActionForm):
    pinned = FlagField(label=_("Pinned"))


class UnitFiguresForm(FoldingForm):
    folds = {"base": _("Where it starts and ends"), "range_nm": _("Sensors and crew")}
    wide = ["daylight_only", "illuminated", "fatigued"]
    may_be_empty = (
        "on_scene_h endurance_h base recovery ready_at transit_kt altitude_ft min_spacing_nm range_nm"
    )

    platform = choice(_("Kind"), PLATFORMS, blank=None)
    kind = choice(_("Searching with"), SENSORS, blank=None)
    speed_kt = NumberField(label=_("Search speed (kt)"), limits=(0.1, 700))
    altitude_ft = NumberField(label=_("Search altitude (ft)"), limits=(0, 30_000))
    on_scene_h = NumberField(label=_("Time on scene (h)"), limits=(0.01, 240))
    endurance_h = NumberField(label=_("Endurance less reserve (h)"), limits=(0.01, 10_000))
    ready_at = TimeField(label=_("Ready at"), prefer="nearest")
    min_spacing_nm = NumberField(label=_("Closest tracks (NM)"), limits=(0.01, 50))
    daylight_only = FlagField(label=_("Searches only by day"))
    base = PositionField()
    recovery = PositionField()
    transit_kt = NumberField(label=_("Transit speed (kt)"), limits=(0.1, 700))
    range_nm = NumberField(label=_("Range of sure detection (NM)"), limits=(0, 100))
    scanner_m = NumberField(label=_("Radar scanner height (m)"), limits=(1, 100))
    observers = CountField(label=_("Lookouts"), limits=(1, 50))
    on_task_h = NumberField(label=_("Hours already on task"), limits=(0, 240))
    navigation_error_nm = NumberField(label=_("Navigation error (NM)"), limits=(0, 100))
    fatigued = FlagField(label=_("The crew is tired"))
    illuminated = FlagField(label=_("Lights or an infrared lamp are on"))

    def prepare(self) -> None:
        known = vars(self.target.sensor) | vars(self.target.searcher)
        self.initial = {
            name: round(each, 2) if isinstance(each, float) else each for name, each in known.items()
        }
        self.fields["base"].label, self.fields["recovery"].label = (
            gettext("Leaves from"),
            gettext("Returns to"),
        )

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        return filled(given) | {name: given[name] for name in self.may_be_empty.split() if name in given}


class OverrideForm(ActionForm):
    wide = ["search_object"]

    search_object = ChoiceField(label=_("Search object"), choices=search_objects)
    figure = short_text(_("Figure to replace"), max_length=20, widget=forms.Select)
    value = NumberField(label=_("Value"), limits=(0, 200), help_text=_("Empty: the table's own."))

    def prepare(self) -> None:
        widths = self.target.widths
        names = {each.key: localise(each.name) for width in widths.values() for each in width.figures}
        self.fields["search_object"].choices = [(key, wording.object_name(key)) for key in widths]  # type: ignore[attr-defined]
        self.fields["figure"].widget.choices = list(({"width": gettext("Sweep width (NM)")} | names).items())
        if not self.is_bound:
            own = self.target.overrides.get(self.initial.get("search_object"), {})
            self.initial["value"] = own.get(self.initial.get("figure", "width"))
