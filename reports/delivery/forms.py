import re

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from liaison.models import Party
from reports.delivery import queries
from reports.delivery.models import Delivery, DistributionList, Role
from resources.queries import contacts_of
from sar.outbox.models import Channel
from sar.outbox.queries import channels_for, usable_channels
from sar.web.fields import RecordField, RecordsField, TimeField, choice, long_text, short_text
from sar.web.forms import ActionForm


class ListForm(ActionForm):
    model = DistributionList
    columns = wide = ["name"]


class EditListForm(ListForm):
    edits = True


class _Whom(ActionForm):
    contact = RecordField(label=_("Contact"), required=False, empty_label=_("Not in the register"))
    name = short_text(_("Name, if not a contact"), max_length=100)
    party = choice(_("Counts as telling"), Party.choices, blank=_("As the contact's kind says"))

    def prepare(self) -> None:
        self.limit("contact", contacts_of(self.actor.centre))


class AddresseeForm(_Whom):
    channel = RecordField(
        label=pgettext_lazy("delivery", "Channel"), required=False, empty_label=_("By voice")
    )
    address = short_text(
        pgettext_lazy("delivery", "Address"),
        max_length=254,
        help_text=_("E-mail, AFTN address or fax number. Empty: the contact's, from the register."),
    )
    role = choice(pgettext_lazy("addressee", "Sent"), Role.choices, blank=None)
    columns = ["lists", "contact", "name", "address", "channel", "role", "party"]
    wide = ["address"]

    def prepare(self) -> None:
        super().prepare()
        self.limit("channel", usable_channels(self.actor))


class EditAddresseeForm(AddresseeForm):
    edits = True


class SendForm(AddresseeForm):
    lists = RecordsField(label=_("Distribution lists"), required=False)
    channel = RecordField(
        label=pgettext_lazy("delivery", "Channel"),
        required=False,
        empty_label=_("Whichever suits the address"),
    )
    headings = {"contact": _("One more addressee")}

    def prepare(self) -> None:
        super().prepare()
        self.limit("lists", queries.lists(self.actor))
        self.fields["lists"].label_from_instance = _with_addressees  # type: ignore[attr-defined]
        # PROGEN's messages are addressed by AFTN indicators, which need not be typed again.
        if self.target.layout.startswith("progen") and not self.target.deliveries.exists():
            indicators = re.findall(r"\b[A-Z]{4}[YZ][A-Z]{3}\b", f"{self.target.to} {self.target.info}")
            self.initial.setdefault("address", " ".join(indicators))


def _with_addressees(chosen: DistributionList) -> str:
    return f"{chosen}: {', '.join(map(str, chosen.addressees.all())) or '—'}"


class VoiceForm(_Whom):
    occurred_at = TimeField(label=_("When (UTC)"))
    note = long_text(_("Remarks"), rows=2)


class ReplyForm(ActionForm):
    channel = RecordField(label=_("AFTN gateway"), required=False, empty_label=None)
    wide = ["channel"]

    def prepare(self) -> None:
        self.limit("channel", channels_for(self.target.centre, self.actor).filter(kind=Channel.Kind.AFTN))


class _Answer(ActionForm):
    others = RecordsField(label=_("The same for"), required=False)

    def prepare(self) -> None:
        others = queries.also_undelivered(self.target)
        # One that got through while the form was open is passed over, and is no error.
        self.limit(
            "others", Delivery.objects.filter(letter=self.target.letter_id) if self.is_bound else others
        )
        if not self.is_bound and not others:
            del self.fields["others"]


class RetryForm(_Answer):
    address = short_text(pgettext_lazy("delivery", "Address"), max_length=254)
    columns = wide = ["address"]

    def prepare(self) -> None:
        super().prepare()
        failing = [one.id for one in queries.also_undelivered(self.target) if one.in_trouble and one.address]
        self.initial.update({"address": self.target.address, "others": failing})
        if self.target.channel and self.target.channel.kind == Channel.Kind.WEBHOOK:
            del self.fields["address"]


class AcknowledgeForm(ActionForm):
    occurred_at = TimeField(label=_("When (UTC)"))
    note = long_text(_("Remarks"), rows=2)


class ByVoiceForm(_Answer, AcknowledgeForm):
    columns = ["occurred_at", "note"]


class GiveUpForm(_Answer):
    reason = long_text(_("Reason"), rows=2, required=True)
    columns = ["reason"]


class ReceiptForm(ActionForm):
    identifier = short_text(
        "Identifier", required=True, help_text="The webhook-id, the Message-ID, or the spool file's name."
    )
    note = short_text(_("Remarks"), max_length=500)


class FilterForm(ActionForm):
    state = choice(_("State"), Delivery.State.choices)
