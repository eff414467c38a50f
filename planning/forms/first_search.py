from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from incidents.forms import TaskingForm
from incidents.queries import last_reported
from planning import proposals
from planning.drift.objects import SEARCH_OBJECTS
from planning.models import FirstSearch
from planning.queries import first_searches
from resources.fields import PositionField
from sar.web.fields import ChoiceField, NumberField, TimeField
from sar.web.forms import ActionForm
from sar.web.language import localise


def search_objects() -> list[Any]:
    def group(common: bool) -> list[tuple[str, str]]:
        return [
            (key, localise(found.name)) for key, found in SEARCH_OBJECTS.items() if found.common == common
        ]

    return [("", "—"), (gettext("Most common"), group(True)), (gettext("All others"), group(False))]


class FirstSearchForm(ActionForm):
    model = FirstSearch
    columns = [
        "position",
        "adrift_since",
        "search_at",
        "search_object",
        "wind_from_deg",
        "wind_kt",
        "current_towards_deg",
        "current_kt",
        "spacing_nm",
        "speed_kt",
        "search_h",
        "course_deg",
        "leg_count",
    ]
    headings = {"position": _("Drift"), "spacing_nm": _("Expanding square")}
    position = PositionField()
    adrift_since = TimeField(label=_("Adrift since"))
    search_at = TimeField(label=_("Search starts at"), prefer="nearest", help_text=_("Empty: now."))
    search_object = ChoiceField(label=_("Search object"), choices=search_objects)
    wide = ["search_object"]

    def prepare(self) -> None:
        if last := first_searches(self.target).first():
            kept = ("search_object", "spacing_nm", "speed_kt", "search_h", *self.columns[4:8])
            self.initial.update({name: getattr(last, name) for name in kept})
            self.initial.update(proposals.weather_since(self.target, last.requested_at))
        else:
            self.initial.update(last_reported(self.target))
        if fix := self.target.last_fix:
            self.initial.update({"position": fix.position, "adrift_since": fix.observed_at})


class AssignForm(TaskingForm):
    speed_kt = NumberField(
        label=_("Search speed (kt)"), limits=(0.5, 600), help_text=_("Empty: one that suits the unit.")
    )

    def prepare(self) -> None:
        super().prepare()
        self.fields["instructions"].label = gettext("Further instructions")
