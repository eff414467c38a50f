"""The inputs of the manual method."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from typing import Any

from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from planning import proposals, queries, starts
from planning.drift.descent import Glide, Parachute
from planning.drift.manual import CURRENT_ERROR_KT, GNSS_FIX, Current
from planning.drift.manual_errors import CRAFT, FIX_MEANS, Navigation
from planning.drift.objects import SEARCH_OBJECTS, ManualLeeway
from planning.forms.first_search import search_objects
from planning.forms.folding import FoldingForm, filled
from planning.forms.lists import PointsField, WindsAloftField
from planning.forms.series import BuoyField, SeriesField, current_is_field, wind_field
from planning.models import DatumWorksheet
from planning.run_settings import current_of
from sar.nav.messages import InputError
from sar.web.fields import ChoiceField, CountField, FlagField, NumberField, TimeField, choice
from sar.web.language import localise

CRAFT_CHOICES = [(key, lazy(localise, str)(each.name)) for key, each in CRAFT.items()]
MEANS_CHOICES = [(key, lazy(localise, str)(each.name)) for key, each in FIX_MEANS.items()]
SOURCES = ("sea", "tidal", "other", "observed")
OBSERVED_ERROR_KT = 0.2
# With limits, a field refuses "8.000" as ambiguous.
HEIGHTS_FT = (0, 60_000)
GLIDE = ("from_ft", "to_ft", "airspeed_kt", "glide_ratio", "heading_deg")
NAVIGATION = ("craft", "means", "dr_distance_nm", "inertial_h", "station_distance_nm", "known_error_nm")


def _glide_fields(prefix: str) -> dict[str, Any]:
    labels = (
        _("From height (ft)"),
        _("Down to (ft)"),
        _("True airspeed (kt)"),
        _("Glide ratio"),
        _("Heading (°T), if known"),
    )
    return {
        f"{prefix}_{name}": NumberField(label=label, limits=HEIGHTS_FT if name.endswith("_ft") else None)
        for name, label in zip(GLIDE, labels, strict=True)
    }


def _navigation_fields(prefix: str) -> dict[str, Any]:
    made = (
        choice(_("Kind of craft"), CRAFT_CHOICES, blank=None),
        choice(_("Position fixed by"), MEANS_CHOICES, blank=_("Means unknown")),
        NumberField(label=_("Run since the fix (NM)")),
        NumberField(label=_("Inertial: hours since update")),
        NumberField(label=_("VOR: NM from the station")),
        NumberField(label=_("Known fix error (NM)"), help_text=_("Replaces the table's.")),
    )
    return {f"{prefix}_{name}": field for name, field in zip(NAVIGATION, made, strict=True)}


class WorksheetForm(FoldingForm):
    folds = {
        "tidal_current": _("Other currents"),
        "leeway_kt": _("Leeway by hand"),
        "casualty_craft": _("Position errors"),
        "glide_from_ft": _("Glide and parachute"),
    }
    headings = {
        "casualty_craft": _("Craft in distress"),
        "unit_craft": _("Search unit"),
        "glide_from_ft": _("Aircraft glide"),
        "parachute_from_ft": _("Parachute that does not glide"),
        "canopy_from_ft": _("Gliding parachute"),
    }
    wide = [
        "search_object",
        "on_land",
        "steady_wind",
        "current_is",
        "no_wind_current",
        "use_files",
        "casualty_craft",
        "unit_craft",
    ]

    positions = PointsField(
        _("Starting position"), required=True, help_text=_("Several, one a line, give a line datum.")
    )
    start = TimeField(label=_("Adrift since"), required=True)
    until = TimeField(label=_("Datum for"), prefer="nearest", required=True)
    search_object = ChoiceField(label=_("Search object"), choices=search_objects, required=False)
    on_land = FlagField(label=_("On land: no drift"))
    wind = wind_field()
    steady_wind = FlagField(label=_("The wind was observed, and changed slowly"))
    sea_current = SeriesField("current", _("Current towards"))
    current_is = current_is_field()
    use_files = FlagField(label=_("Take an empty wind or current from the forcing files"))
    tidal_current = SeriesField("current", _("Tidal current towards"))
    other_current = SeriesField("current", _("Other current towards"))
    observed_current = SeriesField(
        "current", _("Observed total current towards"), help_text=_("Replaces all the others.")
    )
    buoy = BuoyField(_("Or a marker buoy's fixes"))
    no_wind_current = FlagField(label=_("Leave out the wind current"))
    sea_error_kt = NumberField(label=_("Sea current's error (kt)"), initial=CURRENT_ERROR_KT)
    tidal_error_kt = NumberField(label=_("Tidal current's error (kt)"), initial=CURRENT_ERROR_KT)
    other_error_kt = NumberField(label=_("Other current's error (kt)"), initial=CURRENT_ERROR_KT)
    observed_error_kt = NumberField(label=_("Observed current's error (kt)"), initial=OBSERVED_ERROR_KT)
    leeway_kt = NumberField(
        label=_("Leeway (kt)"), limits=(0, 10), help_text=_("Empty: the search object's.")
    )
    divergence_deg = NumberField(label=_("Divergence (± °)"))
    leeway_error_kt = NumberField(label=_("Leeway's error (kt)"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields |= _navigation_fields("casualty") | _navigation_fields("unit")
        self.fields["uncertain_ends"] = CountField(label=_("Uncertain ends of a line (0 to 2)"), initial=2)
        self.fields |= _glide_fields("glide")
        self.fields["parachute_from_ft"] = NumberField(label=_("Opens at (ft)"), limits=HEIGHTS_FT)
        self.fields["parachute_to_ft"] = NumberField(label=_("Down to (ft)"), limits=HEIGHTS_FT)
        self.fields |= _glide_fields("canopy")
        self.fields["winds_aloft"] = WindsAloftField(_("Winds aloft"))

    def prepare(self) -> None:
        if not self.is_bound:
            self.initial = _proposed(self.target)
        self.place_times(lambda: [self.cleaned_data.get(name) for name in ("start", "until")])

    def shows(self, name: str) -> bool:
        if name == "no_wind_current":
            return bool(self[name].value())
        rare = ("tidal_current", "other_current", "observed_current", "buoy", "leeway_kt", "divergence_deg")
        return (name in rare or name.endswith("_from_ft")) and self[name].value() not in (None, "")

    def assemble(self, given: dict[str, Any]) -> dict[str, Any]:
        given = filled(given)
        kept = (
            "positions",
            "start",
            "until",
            "search_object",
            "wind",
            "steady_wind",
            "use_files",
            "winds_aloft",
            "uncertain_ends",
        )
        unit = _under("unit", given)
        total = "sea_current" in given and given.get("current_is", "total") == "total"
        return {name: given[name] for name in kept if name in given} | {
            "leeway": None if given.get("on_land") else _leeway(given),
            "currents": _currents(given),
            "wind_current": not (total or given.get("no_wind_current")),
            "craft": Navigation(**_under("casualty", given)),
            "search_unit": Navigation(**unit) if unit else GNSS_FIX,
            "descent": _descent(given),
        }


def _under(prefix: str, given: dict[str, Any]) -> dict[str, Any]:
    return {
        name.removeprefix(f"{prefix}_"): value
        for name, value in given.items()
        if name.startswith(f"{prefix}_")
    }


def _leeway(given: dict[str, Any]) -> ManualLeeway:
    by_hand = filled(
        {"divergence_deg": given.get("divergence_deg"), "error_kt": given.get("leeway_error_kt")}
    )
    by_hand |= {"slope": 0.0, "intercept_kt": given["leeway_kt"]} if "leeway_kt" in given else {}
    if "search_object" in given:
        return replace(SEARCH_OBJECTS[given["search_object"]].manual, **by_hand)
    if len(by_hand) < 4:
        raise InputError("Choose a search object, or give the leeway with its divergence and error.")
    return ManualLeeway(**by_hand)


def _currents(given: dict[str, Any]) -> tuple[Current, ...]:
    if "buoy" in given and "observed_current" in given:
        raise InputError("Give either an observed current or a marker buoy's fixes, not both.")
    if observed := current_of(given["buoy"]) if "buoy" in given else given.get("observed_current"):
        return (Current("observed", observed, given.get("observed_error_kt", OBSERVED_ERROR_KT)),)
    sources: Any = [source for source in SOURCES if f"{source}_current" in given]
    return tuple(
        Current(each, given[f"{each}_current"], given.get(f"{each}_error_kt", CURRENT_ERROR_KT))
        for each in sources
    )


def _descent(given: dict[str, Any]) -> tuple[Glide | Parachute, ...]:
    stages: list[Glide | Parachute] = []
    for prefix in ("glide", "parachute", "canopy"):
        if not (values := _under(prefix, given)):
            continue
        if prefix == "parachute" and "from_ft" not in values:
            raise InputError("A parachute descent needs the height at which it opens.")
        if prefix != "parachute" and not {"from_ft", "airspeed_kt", "glide_ratio"} <= values.keys():
            raise InputError("A glide needs its height, airspeed and glide ratio.")
        stages.append((Parachute if prefix == "parachute" else Glide)(**{"to_ft": 0.0} | values))
    if any(below.from_ft > above.to_ft for above, below in pairwise(stages)):
        raise InputError("Each part of a descent must start no higher than the one before it ends.")
    return tuple(stages)


def _proposed(incident: Incident) -> dict[str, Any]:
    """From the case and its drift runs, or from the last worksheet where nothing newer is known."""
    settings = proposals.run_settings(incident)
    values: dict[str, Any] = {
        "search_object": max(proposals.likely_objects(incident), key=lambda each: each.weight).key,
        "wind": settings.wind,
        "sea_current": settings.current,
        "current_is": settings.current_is,
        "buoy": settings.buoy,
        "use_files": True,
        "casualty_craft": starts.navigation(incident).craft,
        "unit_craft": GNSS_FIX.craft,
        "unit_means": GNSS_FIX.means,
    }
    if last := queries.worksheets(incident).first():
        repeated = _inputs_of(last)
        if proposals.weather_since(incident, last.made_at):
            repeated |= filled({"wind": settings.wind, "sea_current": settings.current})
            repeated |= {"current_is": settings.current_is} if settings.current else {}
        values |= repeated
    if (fix := incident.last_fix) and (not last or last.position_is_newer):
        found = starts.navigation(incident, fix)
        values |= {
            "positions": (fix.position,),
            "start": fix.observed_at,
            "casualty_means": found.means,
            "casualty_known_error_nm": found.known_error_nm,
        }
        values["casualty_dr_distance_nm"] = None
    return values | {"until": timezone.now() + timedelta(hours=1)}


def _inputs_of(sheet: DatumWorksheet) -> dict[str, Any]:
    inputs = sheet.inputs
    values = {
        name: getattr(inputs, name)
        for name in ("positions", "start", "steady_wind", "winds_aloft", "uncertain_ends")
    }
    values |= {"search_object": sheet.search_object, "on_land": not inputs.leeway, "sea_current": None}
    values["wind"] = None if "wind" in sheet.from_files else inputs.wind
    if "current" not in sheet.from_files:
        if any(current.source == "sea" for current in inputs.currents):
            values["current_is"] = "without_wind" if inputs.wind_current else "total"
        else:
            values["no_wind_current"] = not inputs.wind_current
        for current in inputs.currents:
            values[f"{current.source}_error_kt"] = current.error_kt
            values |= {} if current.series.from_buoy else {f"{current.source}_current": current.series}
    usual = SEARCH_OBJECTS[sheet.search_object].manual if sheet.search_object else None
    if (leeway := inputs.leeway) and leeway != usual:
        values |= {"divergence_deg": leeway.divergence_deg, "leeway_error_kt": leeway.error_kt}
        values["leeway_kt"] = None if leeway.slope else leeway.intercept_kt
    parts: list[tuple[str, Any]] = [("casualty", inputs.craft), ("unit", inputs.search_unit)]
    parts += [
        ("parachute" if isinstance(stage, Parachute) else "canopy" if index else "glide", stage)
        for index, stage in enumerate(inputs.descent)
    ]
    zero_matters = ("heading_deg", "known_error_nm")
    return values | {
        f"{prefix}_{name}": value if name in zero_matters else value or None
        for prefix, part in parts
        for name, value in vars(part).items()
    }
