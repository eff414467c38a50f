from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from alerts import formats
from alerts.models import Alert, Feed
from alerts.triage import matching
from incidents.forms import PHASES
from incidents.queries import on_watch
from sar.web.fields import CountField, RecordField, TextField, choice, long_text, short_text
from sar.web.forms import ActionForm


class PasteForm(ActionForm):
    text = long_text(_("Message"), rows=16, required=True, max_length=formats.MAX_BYTES)


class SeenForm(ActionForm):
    times_heard = CountField(
        widget=forms.HiddenInput,
        limits=(0, 2**31),
        help_text=_("As it was when the alert was read. News that has sounded since is then not silenced."),
    )

    def prepare(self) -> None:
        self.initial["times_heard"] = self.target.times_heard


class AcceptForm(SeenForm):
    incident = RecordField(label=_("Case"), required=False, empty_label=_("Open a new case"))
    phase = choice(_("Phase of the new case"), PHASES, blank=None)
    title = short_text(_("Title of the new case"))
    wide = ["incident", "title"]

    def prepare(self) -> None:
        super().prepare()
        self.limit("incident", on_watch(self.actor).filter(exercise=self.target.exercise))
        self.fields["incident"].error_messages["invalid_choice"] = _(
            "There is no such open or suspended case."
        )
        self.initial.update({"phase": self.target.phase, "title": self.target.title})
        self.matches = matching.matches(self.target, matching.candidates(self.actor))
        if self.matches and self.matches[0].certain:
            self.initial.setdefault("incident", self.matches[0].incident.id)


class DismissForm(SeenForm):
    verdict = choice(
        _("What it was"),
        Alert.Verdict.choices,
        help_text=_(
            "False alert: interference or another signal that was no call for help. False alarm: set off by"
            " accident, or an honest mistake. Hoax: meant to deceive."
        ),
    )
    reason = long_text(_("Reason"), required=True)
    wide = ["verdict"]


class MergeForm(ActionForm):
    into = RecordField(label=_("The case that carries on"))
    reason = long_text(_("Reason"), required=True)
    wide = ["into"]

    def prepare(self) -> None:
        self.limit(
            "into", on_watch(self.actor).filter(exercise=self.target.exercise).exclude(id=self.target.id)
        )


class FeedForm(ActionForm):
    model = Feed
    columns = [
        *("name", "kind", "silence_min", "enabled", "path", "host", "port", "senders"),
        *("username", "password", "mailbox", "security"),
    ]
    password = TextField(
        label=_("Password"),
        required=False,
        strip=False,
        max_length=500,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("It is never shown again."),
    )
    headings = {"path": _("Watched folder"), "host": _("NMEA link or mailbox"), "username": _("IMAP mailbox")}
    wide = ["path", "senders"]


class EditFeedForm(FeedForm):
    edits = True

    def stored(self) -> dict[str, Any]:
        return super().stored() | {"password": ""}


class AlertFilterForm(ActionForm):
    state = choice(_("State"), Alert.State.choices)
