from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from duty import standing, summary
from duty.models import Qualification, StationEntry
from sar.accounts.models import Centre, User
from sar.accounts.queries import coordinators
from sar.web.fields import (
    CountField,
    DateField,
    RecordField,
    TextField,
    TimeField,
    choice,
    long_text,
    short_text,
)
from sar.web.forms import ActionForm
from sar.web.scope import watched_centres


class EntryForm(ActionForm):
    text = long_text(_("Text"), required=True)
    kind = choice(_("Kind"), [(kind.value, kind.label) for kind in StationEntry.WRITTEN], blank=None)
    occurred_at = TimeField(label=_("When it happened"))


class CorrectionForm(ActionForm):
    text = long_text(_("What the entry should have said"), required=True, rows=5)
    occurred_at = TimeField(label=_("When it happened"), help_text=_("Only if the time was wrong too."))

    def prepare(self) -> None:
        self.initial["text"] = self.target.wording


class LogFilterForm(ActionForm):
    q = short_text(_("Search the log"))
    kind = choice(_("Kind"), StationEntry.Kind.choices, blank=_("All kinds"))
    since = DateField(label=_("From"))
    until = DateField(label=_("To"))
    centre = RecordField(label=_("Centre"), required=False)
    after = CountField(limits=(0, 2**31), widget=forms.HiddenInput, help_text="Only higher numbers.")

    def prepare(self) -> None:
        self.limit("centre", Centre.objects.filter(id__in=watched_centres(self.actor)))
        if len(self.actor.centre_ids) == 1:
            self.fields["centre"].widget = forms.HiddenInput()


class TakeWatchForm(ActionForm):
    reason = long_text(_("Reason"), help_text=_("Needed only if another officer has the watch."))

    def prepare(self) -> None:
        self.warnings = standing.warnings(self.actor)


class HandoverForm(ActionForm):
    relieving = RecordField(label=_("Relieving officer"))
    remarks = long_text(_("Remarks"), rows=5, help_text=_("What the summary does not say."))
    wide = ["relieving"]

    def prepare(self) -> None:
        centre = self.actor.centre
        self.limit("relieving", coordinators(centre).filter(centre=centre).exclude(id=self.actor.id))

    @property
    def summary(self) -> summary.Summary:
        return summary.take(self.actor)


class SignForm(ActionForm):
    remarks = long_text(_("Remarks"))
    password = TextField(
        required=False, strip=False, max_length=500, widget=forms.PasswordInput({"autocomplete": "off"})
    )
    code = short_text(_("Code from your app"), max_length=20)
    seen = short_text(
        None, widget=forms.HiddenInput, help_text="If given, the watch must still be as it was."
    )
    wide = ["password"]

    def prepare(self) -> None:
        relieving, password = self.target.relieving, self.fields["password"]
        now = summary.take(relieving)
        self.initial["seen"] = summary.outline(now)
        self.changes, self.warnings = summary.changes(self.target.summary, now), standing.warnings(relieving)
        password.label = gettext("Password of %(name)s") % {"name": relieving}
        password.help_text = gettext("The relieving officer types it, and so signs at this computer.")
        if self.actor == relieving:
            password.widget = forms.HiddenInput()
        if self.actor == relieving or not hasattr(relieving, "second_factor"):
            self.fields["code"].widget = forms.HiddenInput()


class EditQualificationForm(ActionForm):
    model = Qualification
    edits = True
    columns = ["kind", "level", "course", "issuer", "issued_on", "expires_on", "withdrawn"]


class QualificationForm(ActionForm):
    model = Qualification
    columns = ["holder", *EditQualificationForm.columns[:-1]]
    wide = ["holder"]

    def prepare(self) -> None:
        self.limit("holder", User.objects.filter(centre__in=self.actor.centre_ids, is_active=True))
