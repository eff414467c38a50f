"""Whom the centre calls (ICAO Annex 12, 4.1.1 and 4.1.2)."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from resources.models.entry import Entry, text
from sar.nav.messages import InputError
from sar.web.records import Located, between


class Contact(Entry, Located):
    personal = True

    class Kind(models.TextChoices):
        CENTRE = "centre", _("Adjacent centre")
        MCC = "mcc", _("Cospas-Sarsat MCC")
        ATS = "ats", _("ATS unit")
        COAST_STATION = "coast_station", _("Coast station")
        ALERTING_POST = "alerting_post", _("Alerting post")
        OPERATOR = "operator", _("Craft operator")
        HOSPITAL = "hospital", _("Hospital")
        HARBOUR = "harbour", _("Harbour")
        MARINA = "marina", _("Marina")
        WEATHER = "weather", _("Weather office")
        AUTHORITY = "authority", _("Authority")
        OTHER = "other", _("Other")

    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    person = text(_("Ask for"))
    phone = text(_("Telephone"))
    other_phone = text(_("Other telephone"))
    email = text(_("E-mail"), 254)
    aftn = text(_("AFTN address"), 40)
    call_sign = text(_("Call sign"), 40)
    mmsi = text(_("MMSI"), 9)
    frequencies = text(_("Frequencies"), 200)
    hours = text(_("Hours of service"))
    address = text(_("Street address"), 200)


class CallOut(Entry):
    """Someone to call in when the watch needs more hands."""

    personal = True

    order = models.PositiveIntegerField(_("Order of call"), default=1, validators=between(1, 999))
    duty = text(_("Duty"))
    phone = text(_("Telephone"))
    other_phone = text(_("Other telephone"))

    class Meta(Entry.Meta):
        ordering = ["order", "name", "id"]


class Shift(Entry):
    """A line of the duty roster."""

    IDENTITY = ("name", "starts_at")
    personal = True

    duty = text(_("Duty"))
    starts_at = models.DateTimeField(_("Starts (UTC)"))
    ends_at = models.DateTimeField(_("Ends (UTC)"))
    phone = text(_("Telephone"))

    class Meta(Entry.Meta):
        ordering = ["-starts_at", "id"]

    def identifiers(self) -> dict[str, str]:
        start = int(self.starts_at.timestamp() // 60) if self.starts_at else ""
        return {"name": f"{super().identifiers()['name']} {start}"}

    def complete(self) -> None:
        if self.ends_at <= self.starts_at:
            raise InputError("A shift must end after it starts.")
        super().complete()
