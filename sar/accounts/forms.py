import re
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import pyotp
import segno
from django import forms
from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from sar.accounts import queries
from sar.accounts.models import ApiToken, AuditEntry, Centre, Region, User
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.nav.regions import parse_points, polygon
from sar.web.fields import DateField, ParsedField, RecordField, TextField, choice, field_for, short_text
from sar.web.forms import ActionForm


def new_password(
    label: Any, *, required: bool = True, help_text: Any = _("At least 10 characters.")
) -> TextField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    options = {"max_length": 200, "strip": False, "validators": [validate_password]}
    return TextField(label=label, required=required, help_text=help_text, widget=widget, **options)  # type: ignore[arg-type]


@cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


class TimeZoneField(ParsedField):
    def parse(self, text: str) -> str:
        wanted = text.lower().replace(" ", "_")
        by_city = [name for key, name in _zones().items() if key.endswith(f"/{wanted}")]
        if zone := _zones().get(wanted) or (by_city[0] if len(by_city) == 1 else None):
            return zone
        raise InputError("“%(text)s” is not a time zone. Write it like America/Montevideo.", text=text[:60])


class PointsInput(forms.Textarea):
    """Typed, or drawn on the page's map by static/resources/points.js."""

    template_name = "forms/points.html"


class PointsField(ParsedField):
    widget = PointsInput({"rows": 10})
    schema = {"description": "One position a line, in order round the edge."}

    def to_python(self, value: Any) -> Any:
        return super().to_python("\n".join(map(str, value)) if isinstance(value, list) else value)

    def parse(self, text: str) -> list[Position]:
        points = parse_points(text)
        polygon(points)
        return points

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(point.format(3) for point in value) if isinstance(value, list) else value


class CentreForm(ActionForm):
    model = Centre
    columns = ["name", "profile", "language", "time_zone", "letterhead"]
    time_zone = TimeZoneField(
        label=_("Time zone"),
        required=False,
        initial="UTC",
        help_text=_("For the local clock. For example, America/Montevideo."),
    )


class NewCentreForm(CentreForm):
    columns = ["name", "parent", "profile", "language", "time_zone", "letterhead"]

    def prepare(self) -> None:
        self.limit("parent", queries.centres(self.actor).filter(parent=None))
        home = self.actor.centre
        self.initial.update({"profile": home.profile, "language": home.language, "time_zone": home.time_zone})


class EditCentreForm(CentreForm):
    edits = True


class TypedTwice(ActionForm):
    """For a password with which a slip would shut its own user out."""

    again = TextField(label=_("Password again"), strip=False, widget=forms.PasswordInput)

    def clean_again(self) -> None:
        if self.data.get("password") != self.data.get("again"):
            raise forms.ValidationError(gettext("The two passwords differ."))


class SetupForm(TypedTwice, CentreForm):
    columns = [
        "name",
        "profile",
        "language",
        "time_zone",
        "username",
        "full_name",
        "password",
        "again",
        "code",
    ]
    headings = {"name": _("The centre"), "username": _("Its administrator")}
    username = field_for(User._meta.get_field("username"))
    full_name = short_text(_("Rank and name"), max_length=120)
    password = new_password(_("Password"))
    code = short_text(
        _("Set-up code"), required=True, help_text=_("Printed on the server's console at start.")
    )


class RegionForm(ActionForm):
    model = Region
    columns = ["name", "kind", "points"]
    points = PointsField(
        label=_("Limits"),
        help_text=_("One position a line, in order round the edge. Sides follow parallels and meridians."),
    )


class EditRegionForm(RegionForm):
    edits = True


class ImportRegionsForm(ActionForm):
    model = Region
    columns = ["file", "kind"]
    wide = ["file"]
    file = forms.FileField(label=_("File"), help_text=_("GeoJSON, KML or KMZ, with polygons on WGS84."))


class NewUserForm(ActionForm):
    model = User
    columns = ["username", "name", "role", "centre", "password"]
    password = new_password(
        _("Password"),
        required=False,
        help_text=_("At least 10 characters. Leave it empty for an API-only client."),
    )

    def prepare(self) -> None:
        self.limit("centre", queries.centres(self.actor))
        self.fields["centre"].required = self.edits
        self.initial["centre"] = self.actor.centre_id


class EditUserForm(NewUserForm):
    edits = True
    columns = ["name", "role", "centre", "password", "is_active"]
    password = new_password(
        _("New password"), required=False, help_text=_("Leave it empty to keep the present one.")
    )

    def stored(self) -> dict[str, Any]:
        return super().stored() | {"password": ""}


class OwnPasswordForm(ActionForm):
    current_password = TextField(label=_("Current password"), strip=False, widget=forms.PasswordInput)


class PasswordForm(OwnPasswordForm):
    password = new_password(_("New password"))


class TypedPasswordForm(TypedTwice, PasswordForm):
    columns = ["current_password", "password", "again"]


class KeyField(ParsedField):
    widget = forms.HiddenInput
    schema = {"pattern": "^[A-Z2-7]{32}$", "description": "160 random bits in Base32, made by the caller."}

    def parse(self, text: str) -> str:
        if not re.fullmatch(self.schema["pattern"], text):
            raise InputError("The key must be 32 characters of Base32.")
        return text


class TwoFactorForm(OwnPasswordForm):
    columns = ["code", "current_password"]
    key = KeyField()
    code = short_text(_("Code from your app"), max_length=20, required=True)

    def prepare(self) -> None:
        self.initial["key"] = pyotp.random_base32()  # never one that a link proposes

    def qr_code(self) -> str:
        if "key" in self.errors:
            return ""
        issuer = f"Vigía {self.actor.centre}".replace(":", " ")
        uri = pyotp.TOTP(self["key"].value()).provisioning_uri(self.actor.username, issuer_name=issuer)
        return segno.make(uri).svg_data_uri(scale=4, light="white")

    def key_in_groups(self) -> str:
        return " ".join(re.findall("....", self["key"].value()))


class AuditForm(ActionForm):
    kind = choice(_("Event"), AuditEntry.Kind.choices)
    user = RecordField(label=_("User"), required=False)
    until = DateField(label=_("Until"))

    def prepare(self) -> None:
        self.limit("user", queries.users(self.actor))


class LanguageForm(ActionForm):
    language = choice(_("Language"), settings.LANGUAGES, required=True)


class TokenForm(ActionForm):
    model = ApiToken
    columns = ["name", "user"]
    user = RecordField(
        label=_("User"),
        required=False,
        empty_label=None,
        help_text=_("Each person issues their own. An administrator also issues those of ATS units."),
    )

    def prepare(self) -> None:
        self.limit("user", queries.token_holders(self.actor).filter(is_active=True))
        self.initial.setdefault("user", self.actor.id)
