"""Boxes that take one item a line. In JSON each also takes a list of lines."""

import re
from collections.abc import Callable, Sequence
from dataclasses import astuple
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from planning import rows
from planning.drift.descent import WindAloft
from planning.drift.sightings import LineOfBearing, RadioStation
from resources.queries import known_places
from sar.nav.geodesy import Position, format_bearing
from sar.nav.messages import InputError
from sar.nav.places import Place
from sar.nav.positions import parse_position
from sar.nav.regions import parse_points
from sar.nav.spelling import plain
from sar.web.fields import ParsedField
from sar.web.records import show

PLACE = "35 14.2 S 054 08.9 W"
# A slash joins a direction to its speed, and nothing else: 220/18/25 and 220/18 25 have a gust.
STRAY_SLASH = re.compile(r"/ *[\d.,]*\d[^\d.,:]+[\d.,]+\D*$")
VECTOR_HEADING = r"(DIR|FROM|TOWARDS|DESDE|HACIA|RUMBO|SET).*(SPEED|VEL|KT|KN|NUDOS|INTENS|RATE)"
THOUSANDS = r"[1-9]\d?\.\d{3}"


def figure(value: float) -> str:
    return f"{round(value, 3):.10g}"


class ListInput(forms.Textarea):
    template_name = "planning/widgets/list.html"
    # What the read-back must be told, besides the form's own times.
    query: dict[str, str] = {}

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        context["widget"]["query"] = urlencode(self.query)
        return context


class PointsInput(ListInput):
    template_name = "planning/widgets/points.html"


class ListField(ParsedField):
    widget: Any = ListInput({"rows": 2, "spellcheck": "false"})
    kind: Any = ""
    example = ""
    hint: Any = ""
    # What a spreadsheet's row of column names looks like, in the right order.
    heading = r"LAT.*LON|POSI"

    def __init__(self, label: Any, **options: Any) -> None:
        super().__init__(**{"label": label, "required": False, "help_text": self.hint} | options)
        self.widget.attrs["placeholder"] = self.example
        self.widget.query = {"kind": self.kind}
        self.schema = {"example": self.example}
        # The form gives the moments that bound its drift, once it has read them.
        self.moments: Callable[[], Sequence[datetime | None]] = tuple

    def read(self, line: str) -> Any:
        raise NotImplementedError

    def write(self, item: Any) -> str:
        raise NotImplementedError

    def describe(self, item: Any) -> str:
        raise NotImplementedError

    def understood(self, value: Any) -> list[str]:
        return [self.describe(item) for item in value]

    def to_python(self, value: Any) -> Any:
        return super().to_python("\n".join(map(str, value)) if isinstance(value, list) else value)

    def parse(self, text: str) -> Any:
        return tuple(rows.read_rows(text, self.read, self.heading))

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(map(self.write, value)) if isinstance(value, tuple) else value

    @cached_property
    def places(self) -> Sequence[Place]:
        return known_places(self.actor.centre) if self.actor else ()

    def position(self, text: str) -> Position:
        return parse_position(text, self.places)


class PointsField(ListField):
    widget = PointsInput({"rows": 2, "spellcheck": "false"})
    kind = "points"
    example = PLACE
    hint = _("One position a line, in order.")

    def read(self, line: str) -> Position:
        try:
            return parse_points(line)[0]
        except InputError:
            return self.position(line)

    def describe(self, item: Position) -> str:
        return str(item)

    def write(self, item: Position) -> str:
        return item.format(2)


class BearingsField(ListField):
    kind = "bearings"
    widget = PointsField.widget
    example = f"{PLACE}; 135; 2; 40"
    hint = _(
        "One a line: the station's position; bearing (°T); then, if known, its error (°) and range (NM)."
    )

    def read(self, line: str) -> LineOfBearing:
        station, figures = rows.head_and_figures(line, self.position, [3, 2, 1], self.example)
        return LineOfBearing(station, *figures)

    def describe(self, item: LineOfBearing) -> str:
        return gettext("%(position)s: bearing %(bearing)s ± %(error)s°, out to %(range)s NM") % {
            "position": item.station,
            "bearing": format_bearing(item.bearing_deg),
            "error": show(float(item.error_deg)),
            "range": show(float(item.range_nm)),
        }

    def write(self, item: LineOfBearing) -> str:
        return "; ".join(
            [item.station.format(2), *map(figure, (item.bearing_deg, item.error_deg, item.range_nm))]
        )


class StationsField(ListField):
    kind = "stations"
    widget = PointsField.widget
    example = f"{PLACE}; 150"
    hint = _("One a line: position; antenna height (ft). End with “no” for a station that heard nothing.")

    def read(self, line: str) -> RadioStation:
        answer = re.fullmatch(r"(.*\d(?: ?FT| ?PIES)?)[\s;,|]+(NO|YES|SI)", plain(line))
        position, (antenna_ft,) = rows.head_and_figures(
            answer[1] if answer else line, self.position, [1], self.example
        )
        if re.search(rf"[\s;|]{THOUSANDS}\D*$", line):
            raise rows.two_ways(line, self.example)
        return RadioStation(position, antenna_ft, heard=not answer or answer[2] != "NO")

    def describe(self, item: RadioStation) -> str:
        heard = gettext("heard the call") if item.heard else gettext("heard nothing")
        return f"{item.position}: {show(float(item.antenna_ft))} ft, {heard}"

    def write(self, item: RadioStation) -> str:
        return f"{item.position.format(2)}; {figure(item.antenna_ft)}{'' if item.heard else '; no'}"


class WindsAloftField(ListField):
    kind = "aloft"
    example = "5000 270/35"
    hint = _("One a line: height (ft), direction from (°T) / knots.")
    heading = rf"(HEIGHT|ALT).*{VECTOR_HEADING}"

    def read(self, line: str) -> WindAloft:
        def nothing(text: str) -> None:
            if text:
                raise InputError(
                    "“%(text)s” cannot be read. Write it like %(example)s.",
                    text=line[:60],
                    example=self.example,
                )

        height_ft, from_deg, speed_kt = rows.head_and_figures(line, nothing, [3], self.example)[1]
        # 050 may be a flight level, and 270 35 45 a wind with its gust.
        no_height = 0 < height_ft <= 360 and not re.search(r"/|FT|PIES", plain(line))
        if no_height or STRAY_SLASH.search(line) or re.match(rf"({THOUSANDS}|0[1-9]\d|00[1-9])\b", line):
            raise rows.two_ways(line, self.example)
        return WindAloft(height_ft, from_deg, speed_kt)

    def describe(self, item: WindAloft) -> str:
        wind = {"direction": format_bearing(item.from_deg), "speed": show(float(item.speed_kt))}
        return f"{item.height_ft:.0f} ft: {gettext('from %(direction)s at %(speed)s kt') % wind}"

    def write(self, item: WindAloft) -> str:
        return "{} {}/{}".format(*map(figure, astuple(item)))
