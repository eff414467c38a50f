"""Papers on file: agreements and plans, and who owns each craft and beacon."""

from collections.abc import Mapping
from uuid import uuid4

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.db import models
from django.utils.translation import gettext_lazy as _

from resources.models.entry import Entry, text, today
from sar.nav.messages import InputError
from sar.web.records import between
from sar.web.search import squeezed


def _storage_name(document: "Document", _uploaded_name: str) -> str:
    return f"documents/{document.centre_id}/{uuid4().hex}"


class Document(Entry):
    class Kind(models.TextChoices):
        AGREEMENT = "agreement", _("Agreement")
        PLAN = "plan", _("Plan of operations")
        OTHER = "other", _("Other")

    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    parties = text(_("Parties"), 200)
    valid_until = models.DateField(_("Valid until"), null=True, blank=True)
    file = models.FileField(upload_to=_storage_name, blank=True)
    file_name = text(_("File"), 255)

    @property
    def expired(self) -> bool:
        return self.valid_until is not None and self.valid_until < today()


class Registration(Entry):
    """A craft or a beacon. A craft with two beacons has two entries."""

    IDENTITY = ("beacon_id", "mmsi", "registration", "call_sign", "name")
    personal = True

    name = text(_("Name"))
    beacon_id = text(_("Beacon hex ID"), 23)
    mmsi = text(_("MMSI"), 9)
    registration = text(_("Registration"), 40)
    call_sign = text(_("Call sign"), 40)
    craft_type = text(_("Type of craft"))
    flag = text(_("Flag"), 60)
    length_m = models.FloatField(_("Length (m)"), null=True, blank=True, validators=between(0, 500))
    colours = text(_("Colours and markings"), 200)
    home = text(_("Home port or base"))
    survival_equipment = models.TextField(_("Survival equipment"), blank=True)
    owner = text(_("Owner or operator"), 200)
    owner_phone = text(_("Owner's telephone"))
    emergency_contact = text(_("Emergency contact"), 200)
    emergency_phone = text(_("Emergency telephone"))
    second_contact = text(_("Second contact"), 200)
    second_phone = text(_("Second contact's telephone"))
    # What an alert looks up: "column:value" for each identifier.
    marks = ArrayField(models.TextField(), default=list, editable=False)

    class Meta(Entry.Meta):
        indexes = [GinIndex(fields=["marks"]), models.Index(fields=["centre", "name", "id"])]

    def __str__(self) -> str:
        return self.name or next(filter(None, (getattr(self, name) for name in reversed(self.IDENTITY))), "")

    @staticmethod
    def spelt(given: Mapping[str, object]) -> dict[str, str]:
        """Identifiers as they are compared. A 23-digit beacon ID is also sent as its first 15."""
        known = {name: squeezed(str(value or "")) for name, value in given.items()}
        return {name: value[:15] if name == "beacon_id" else value for name, value in known.items() if value}

    @classmethod
    def marks_of(cls, given: Mapping[str, object]) -> list[str]:
        return [f"{name}:{value}" for name, value in cls.spelt(given).items()]

    def identifiers(self) -> dict[str, str]:
        return self.spelt({name: getattr(self, name) for name in self.IDENTITY})

    def complete(self) -> None:
        self.marks = self.marks_of(self.identifiers())
        if not self.marks:
            raise InputError("Give a name, beacon, MMSI, registration or call sign.")
        super().complete()
