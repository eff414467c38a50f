from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from records.archive.actions import MAX_ARCHIVE_MB
from sar.web.fields import FlagField, TimeField, short_text
from sar.web.forms import ActionForm


class RestrictedForm(ActionForm):
    restricted = FlagField(label=_("With names and medical details"))


class ImportForm(ActionForm):
    wide = ["file"]
    file = forms.FileField(
        label=_("File"),
        help_text=format_lazy("ZIP · ≤ {} MB", MAX_ARCHIVE_MB),
        widget=forms.FileInput({"accept": ".zip"}),
    )


class SearchForm(ActionForm):
    q = short_text(_("Centre, number or words of the log"))


class MomentForm(ActionForm):
    time = TimeField(label=_("Go to a time"))
